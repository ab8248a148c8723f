//! Neumaier's discs, merged into disjoint boxes.

use crate::guess::Guesses;
use zeroset_context::{Context, Halt};
use zeroset_interval::{Ball, ComplexBall, Interval, Wide};

/// A box that holds a known number of roots, none of them on its boundary.
#[derive(Clone, Debug)]
pub struct Cluster {
    region: ComplexBall,
    /// Encloses the two parts of the region.
    enclosure: [Interval; 2],
    members: Vec<usize>,
}

impl Cluster {
    fn new(mut region: ComplexBall, members: Vec<usize>) -> Self {
        if region.im().contains_zero() {
            region = ComplexBall::new(region.re().clone(), Ball::zero().widen(region.im()));
        }
        Self { enclosure: [region.re(), region.im()].map(Ball::enclosure), region, members }
    }

    /// The box, which may be the whole plane while the guesses are poor.
    pub fn region(&self) -> &ComplexBall {
        &self.region
    }

    /// The number of roots in the box, with multiplicity.
    pub fn count(&self) -> usize {
        self.members.len()
    }

    /// Whether the box meets the real axis. It is then its own mirror image, so if it holds only
    /// one distinct root, that root is real.
    pub fn meets_real_axis(&self) -> bool {
        self.region.im().contains_zero()
    }

    pub(crate) fn members(&self) -> &[usize] {
        &self.members
    }

    fn overlaps(&self, other: &Self) -> bool {
        [0, 1].iter().all(|&part| self.enclosure[part].overlaps(other.enclosure[part]))
            && self.region.overlaps(&other.region)
    }
}

/// Each box holds whole components of the union of the discs, and so as many roots as discs.
pub(crate) fn certify(guesses: &Guesses, margin: f64, cx: &Context) -> Result<Vec<Cluster>, Halt> {
    let mut clusters: Vec<Cluster> = Vec::with_capacity(guesses.len());
    for i in 0..guesses.len() {
        cx.check()?;
        let disc = guesses[i].z.clone().widen(&radius(guesses, i, margin));
        let mut cluster = Cluster::new(disc, vec![i]);
        while let Some(k) = clusters.iter().position(|other| other.overlaps(&cluster)) {
            let Cluster { region, mut members, .. } = clusters.swap_remove(k);
            members.append(&mut cluster.members);
            let (top, finest) = (
                region.upper_exponent().max(cluster.region.upper_exponent()),
                region.radius_exponent().max(cluster.region.radius_exponent()),
            );
            let precision = top.saturating_sub(finest).clamp(0, 1 << 30) + 32;
            cluster = Cluster::new(region.hull(&cluster.region, precision), members);
        }
        clusters.push(cluster);
    }
    Ok(clusters)
}

/// More than `margin`·n·|ωᵢ|, and never zero.
pub(crate) fn radius(guesses: &Guesses, i: usize, margin: f64) -> Ball {
    // Each factor is shrunk by more than its error and the rounding of the product.
    let shrink = 1.0 - 0.5f64.powi(20);
    let square = guesses.differences(i).fold(Wide::from(1.0), |product, (difference, exponent)| {
        product * Wide::new(difference.norm_sqr() * shrink, 2 * exponent)
    });
    let half = square.exponent().unwrap_or(0).div_euclid(2);
    let product = Wide::new(square.mul_2exp(-2 * half).to_f64().sqrt(), half);
    let radius = guesses[i].residual * Wide::from(1.001 * margin * guesses.len() as f64) / product;
    if radius.exponent().is_some() {
        radius.into()
    } else if radius.to_f64() == 0.0 {
        let bits = guesses[i].settled.max(64);
        Ball::from(1.0).mul_2exp(guesses[i].z.upper_exponent().max(-bits) - bits)
    } else {
        f64::INFINITY.into()
    }
}
