//! Bisolve's certificate, which accepts a solution of any multiplicity.
//!
//! Let R = uf + vg and S = u′f + v′g be the two resultants, and take discs around their roots α
//! and β that hold no other root. Suppose that |f| and |g| are so small at (α, β) that |uf + vg| is
//! below the least |R| on the first circle, and likewise for S. As t goes from 1 to 0, the solution
//! (α, β) of f = t·f(α, β), g = t·g(α, β) then cannot reach either circle. So it ends at a solution
//! of f = g = 0 inside, and (α, β) is the only one possible.

use crate::System;
use zeroset_algebraic::{Real, RealAlgebraic, Roots};
use zeroset_context::{Context, Halt};
use zeroset_interval::{Ball, BallPoly, ComplexBall};
use zeroset_poly::BiPoly;

/// A candidate is a solution if |f| and |g| are at most 2^`threshold` there.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Certificate {
    threshold: i64,
}

/// A disc around a root of a resultant that holds no other root.
struct Disc {
    /// All its points are at most 2^`reach` from zero, and `reach` ≥ 0.
    reach: i64,
    /// The resultant is at least 2^`least` on its boundary.
    least: i64,
}

impl Certificate {
    /// For the candidate (`x`, `y`), neither of which is a known fraction.
    pub(crate) fn new(
        system: &System,
        x: &RealAlgebraic,
        ys: &Roots,
        y: &RealAlgebraic,
        cx: &Context,
    ) -> Result<Self, Halt> {
        let (across, up) = (separate(&system.xs, x, cx)?, separate(ys, y, cx)?);
        let [f, g] = system.polynomials().map(|f| f.polynomial());
        let first = across.least - cofactor_bound([f, g], across.reach, up.reach);
        let second =
            up.least - cofactor_bound([&f.transpose(), &g.transpose()], up.reach, across.reach);
        Ok(Self { threshold: first.min(second) - 2 })
    }

    /// Whether values below 2^`exponent` are small enough.
    pub(crate) fn accepts(self, exponent: i64) -> bool {
        exponent <= self.threshold
    }
}

/// Shrinks a disc around `root` until the real part of each other factor, and of its own
/// factor's derivative, keeps away from zero. Its own factor is (z − root) times a mean of that
/// derivative, and so at least the radius times that distance on the circle.
fn separate(roots: &Roots, root: &RealAlgebraic, cx: &Context) -> Result<Disc, Halt> {
    let (own, top) = (root.polynomial(), root.ball(64).upper_exponent());
    let mut shrink = 8;
    loop {
        cx.check()?;
        let (radius, precision) = (top - shrink, 64 + shrink);
        let square =
            ComplexBall::from(root.ball(precision)).widen(&Ball::from(1.0).mul_2exp(radius));
        let least = roots.factors().iter().map(|(factor, exponent)| {
            let p = BallPoly::from_integers(factor, precision);
            let (p, radius) =
                if *factor == own { (p.derivative(precision), radius) } else { (p, 0) };
            let lower = p.evaluate_complex(&square, precision).re().lower_exponent()?;
            Some((lower + radius) * i64::from(*exponent))
        });
        if let Some(least) = least.sum() {
            return Ok(Disc { reach: (top + 1).max(0), least });
        }
        shrink += shrink / 2;
    }
}

/// An e such that both cofactors of res_y(f, g) are at most 2^e, for |x| ≤ 2^`x` and |y| ≤ 2^`y`.
///
/// A cofactor is the Sylvester determinant with powers of y in its last column. Expanded along
/// that column, each minor is at most the product of the rows' sums, by Hadamard's inequality.
fn cofactor_bound([f, g]: [&BiPoly; 2], x: i64, y: i64) -> i64 {
    let bits = |count: usize| i64::from(count.max(1).ilog2()) + 1;
    let row = |f: &BiPoly| f.bits() as i64 + bits(f.terms().count()) + f.degree_x() as i64 * x;
    let (m, n) = (f.degree_y(), g.degree_y());
    bits(m + n) + m.max(n) as i64 * y + n as i64 * row(f) + m as i64 * row(g)
}
