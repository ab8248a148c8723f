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
    // The extra thousandth covers the few roundings here and in the residual.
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::guess::exact;
    use num_complex::Complex64;

    /// The guesses are close together, far apart, and beyond the range of their shadows.
    #[test]
    fn radii_hold_against_balls() {
        let mut rng = fastrand::Rng::with_seed(13);
        for round in 0..400 {
            let reach = [2, 60, 250, 3000][round % 4];
            let mut offset =
                || exact(Complex64::from_polar(1.0, rng.f64() * 7.0), rng.i64(-reach..reach));
            let centre = offset();
            let z: Vec<_> =
                (0..2 + round % 9).map(|_| centre.add(&offset(), 7000).centre()).collect();
            let guesses = Guesses::new(z.iter().map(|z| (z.clone(), Wide::from(1.0))), 0);
            let square = z[1..].iter().map(|other| z[0].sub(other, 7000)).fold(
                Ball::from(1.0),
                |product, d| {
                    product.mul(&d.re().mul(d.re(), 99).add(&d.im().mul(d.im(), 99), 99), 99)
                },
            );
            let ratio = radius(&guesses, 0, 3.0)
                .mul(&square.sqrt(99), 99)
                .div(&(3.0 * z.len() as f64).into(), 99);
            assert!(Ball::from(1.0).is_below(&ratio) && ratio.is_below(&1.01.into()), "{round}");
        }
    }
}
