//! Lift, the complete method: Bisolve finds the multiple roots, and Bitstream Descartes the rest.

use crate::lifted::{Critical, Lifted};
use zeroset_algebraic::{Prepared, Real};
use zeroset_bisolve::{Point, System};
use zeroset_context::{Context, Halt};
use zeroset_descartes::{isolate_between, root_bound};
use zeroset_interval::{Ball, Dyadic};
use zeroset_poly::Sign;

/// The points above abscissa `k` of the `system` f = f_y = 0.
pub(crate) fn lift(
    Critical { f, x, fibre, .. }: Critical,
    system: &System,
    k: usize,
    cx: &Context,
) -> Result<Vec<Lifted>, Halt> {
    let mut points = Vec::new();
    let add_simple = |points: &mut Vec<_>, low: &Dyadic, high: &Dyadic| {
        let brackets = isolate_between(&fibre, low, high, cx)?;
        points.extend(brackets.into_iter().map(|y| Lifted::new(Point::from_bracket(x, f, y), 1)));
        Ok::<_, Halt>(())
    };
    let bound = root_bound(&fibre, cx)?;
    let mut done = -&bound;
    for point in system.above(k, cx)? {
        let mut multiplicity = 2;
        while point.sign_of(f.nth_derivative_y(multiplicity), cx)? == Sign::Zero {
            multiplicity += 1;
        }
        let (low, high) = clearing(&point, f.nth_derivative_y(multiplicity), cx)?;
        add_simple(&mut points, &done, &low)?;
        points.push(Lifted::new(point, multiplicity));
        done = high;
    }
    add_simple(&mut points, &done, &bound)?;
    Ok(points)
}

/// An interval around a root of multiplicity k where the k-th `derivative` does not vanish. By
/// Rolle's theorem it holds no other root.
fn clearing(point: &Point, derivative: &Prepared, cx: &Context) -> Result<(Dyadic, Dyadic), Halt> {
    let top = point.y().ball(64).upper_exponent().max(0);
    let mut shrink = 6;
    loop {
        cx.check()?;
        let (unit, precision) = (top - shrink, (2 * shrink).max(64));
        let range = point.y().ball(precision).widen(&Ball::from(1.0).mul_2exp(unit));
        let (low, high) = range.ends().expect("a number's ball is finite");
        let (low, high) = (low.floor_to(unit), high.ceil_to(unit));
        let (x, y) = (point.x().ball(precision), Ball::spanning(&low, &high));
        if !derivative.ball(&x, &y, precision).contains_zero() {
            return Ok((low, high));
        }
        shrink *= 2;
    }
}
