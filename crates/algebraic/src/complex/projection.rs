//! The complete method behind Aberth's iteration: the parts of the roots, by two resultants.

use crate::{Real, RealAlgebraic, Roots};
use std::ops::{Add, Mul, Sub};
use zeroset_context::{Context, Halt};
use zeroset_interval::{BallPoly, ComplexBall, precisions};
use zeroset_modular::resultant;
use zeroset_poly::{BiPoly, Integer, UniPoly};

/// The real and the imaginary part of dⁿ·p((u + iv)/d), for polynomials u and v.
pub(super) fn parts<P>(
    p: &UniPoly,
    [u, v]: [P; 2],
    d: &Integer,
    constant: fn(Integer) -> P,
) -> [P; 2]
where
    for<'a> &'a P: Mul<Output = P>,
    P: Add<Output = P> + Sub<Output = P>,
{
    let mut power = Integer::ONE;
    let step = |[re, im]: [P; 2], c: &Integer| {
        let term = constant(c * &power);
        power = &power * d;
        [&re * &u - &im * &v + term, &re * &v + &im * &u]
    };
    p.coefficients().iter().rev().fold([Integer::ZERO, Integer::ZERO].map(constant), step)
}

/// The roots of a square-free polynomial. All pairs of a candidate real part and a candidate
/// imaginary part are refined until as many remain as there are roots.
pub(super) fn roots(p: &UniPoly, cx: &Context) -> Result<Vec<[RealAlgebraic; 2]>, Halt> {
    let [re, im] = parts(p, [BiPoly::x(), BiPoly::y()], &Integer::ONE, BiPoly::constant);
    let xs = Roots::new(resultant(&re, &im, cx)?, cx)?.into_vec();
    let ys = Roots::new(resultant(&re.transpose(), &im.transpose(), cx)?, cx)?.into_vec();
    let mut candidates: Vec<_> =
        xs.iter().flat_map(|x| ys.iter().map(|y| [x.0.clone(), y.0.clone()])).collect();
    for precision in precisions() {
        cx.check()?;
        let balls = BallPoly::from_integers(p, precision);
        candidates.retain(|[x, y]| {
            let z = ComplexBall::new(x.ball(precision), y.ball(precision));
            balls.evaluate_complex(&z, precision).contains_zero()
        });
        if candidates.len() == p.degree() {
            break;
        }
    }
    Ok(candidates)
}
