//! Fresh guesses for a cluster that the iteration approaches a bit at a time, or not at all.

use crate::cluster::{Cluster, radius};
use crate::guess::{Guesses, exact, logarithms};
use crate::polygon;
use num_complex::Complex64;
use zeroset_context::{Context, Halt};
use zeroset_interval::{Ball, BallPoly, ComplexBall};

/// Finds the centre of k close roots as a root of the (k − 1)-th derivative, and puts the guesses
/// on the Newton polygon around it, if that draws them in. Each cluster gets one try a precision.
pub(crate) fn shrink(
    guesses: &mut Guesses,
    cluster: &Cluster,
    p: &BallPoly,
    precision: i64,
    cx: &Context,
) -> Result<(), Halt> {
    let (members, k) = (cluster.members(), cluster.count());
    if k < 2 || members.iter().all(|&i| guesses[i].restarted == (precision, k)) {
        return Ok(());
    }
    members.iter().for_each(|&i| guesses.mark_restarted(i, (precision, k)));
    let count = ComplexBall::from(Ball::from(k as f64));
    let sum = members.iter().fold(ComplexBall::default(), |s, &i| s.add(&guesses[i].z, precision));
    let mut centre = sum.div(&count, precision).centre();
    let distance = |&i: &usize| guesses[i].z.sub(&centre, 64).upper_exponent();
    let spread = members.iter().map(distance).max().unwrap_or(0).max(-(1 << 40));

    let (mut best, mut best_radius) = (None, spread + 2);
    loop {
        let taylor = taylor(p, &centre, k + 1, precision, cx)?;
        if taylor[k].contains_zero() || !taylor.iter().all(ComplexBall::is_finite) {
            break;
        }
        let floor = centre.upper_exponent().max(spread) - precision + 16;
        let heights = logarithms(taylor.iter().map(ComplexBall::upper_abs));
        let offsets = polygon::guesses(&heights, floor as f64);
        let radius = offsets[k - 1].1;
        if radius >= best_radius {
            break;
        }
        (best, best_radius) = (Some((centre.clone(), offsets)), radius);
        let step = taylor[k - 1].div(&taylor[k].mul(&count, precision), precision);
        if step.contains_zero() || step.upper_exponent() < radius - 3 - i64::from(k.ilog2()) {
            break;
        }
        centre = centre.sub(&step, precision).centre();
    }
    if let Some((centre, offsets)) = best.filter(|_| best_radius < spread - 3) {
        for (&i, (mantissa, exponent)) in members.iter().zip(offsets) {
            guesses.set(i, &centre.add(&exact(mantissa, exponent), precision));
        }
    }
    Ok(())
}

/// Puts the unsettled guesses whose discs make a cluster large on a circle around it. A few of
/// them can circle each other for ever, far inside the roots that they should find.
pub(crate) fn scatter(guesses: &mut Guesses, cluster: &Cluster, precision: i64) {
    let region = cluster.region();
    let is_lost = |&i: &usize| {
        guesses[i].settled < precision
            && radius(guesses, i, 1.0).upper_exponent() > region.radius_exponent() - 40
    };
    let lost: Vec<_> = cluster.members().iter().copied().filter(is_lost).collect();
    for (k, &i) in lost.iter().enumerate().filter(|_| region.is_finite()) {
        let turn =
            Complex64::from_polar(1.0, 0.7 + std::f64::consts::TAU * k as f64 / lost.len() as f64);
        guesses.set(i, &region.centre().add(&exact(turn, region.radius_exponent() - 1), precision));
        // A restart at the next precision would undo this.
        cluster
            .members()
            .iter()
            .for_each(|&j| guesses.mark_restarted(j, (2 * precision, cluster.count())));
    }
}

/// The first `terms` coefficients of p(`centre` + t).
fn taylor(
    p: &BallPoly,
    centre: &ComplexBall,
    terms: usize,
    precision: i64,
    cx: &Context,
) -> Result<Vec<ComplexBall>, Halt> {
    let mut derivative = p.clone();
    let mut factorial = Ball::from(1.0);
    let term = |j: usize| {
        cx.check()?;
        if j > 0 {
            derivative = derivative.derivative(precision);
            factorial = factorial.mul(&(j as f64).into(), precision);
        }
        Ok(derivative.evaluate_complex(centre, precision).div(&factorial.clone().into(), precision))
    };
    (0..terms).map(term).collect()
}
