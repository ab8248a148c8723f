//! Bounds on Milnor numbers from enclosures alone.

use zeroset_algebraic::{Prepared, Real, RealAlgebraic};
use zeroset_interval::{BallPoly, ComplexBall};

/// The derivatives of a curve above one x, to bound ∑μ over boxes of complex y.
#[derive(Clone, Debug)]
pub struct MilnorBounds {
    f_x: BallPoly,
    /// f_xx, f_xy and f_yy.
    hessian: [BallPoly; 3],
    precision: i64,
}

impl MilnorBounds {
    /// Encloses the derivatives of `f` above `x`.
    pub fn new(f: &Prepared, x: &RealAlgebraic, precision: i64) -> Self {
        let above = |g: &Prepared| g.balls(&x.ball(precision), precision);
        let (f_x, f_y) = (above(f.derivative_x()), above(f.derivative_y()));
        let f_xx = above(f.derivative_x().derivative_x());
        Self {
            hessian: [f_xx, f_x.derivative(precision), f_y.derivative(precision)],
            f_x,
            precision,
        }
    }

    /// An upper bound on the sum of the Milnor numbers in `region`, if enclosures show one.
    ///
    /// It is 0 if f_x does not vanish there. It is 1 if every matrix in the enclosure of the
    /// Hessian is regular: the gradient then vanishes at most once, and simply.
    pub fn within(&self, region: &ComplexBall) -> Option<u32> {
        let precision = self.precision;
        if !self.f_x.evaluate_complex(region, precision).contains_zero() {
            return Some(0);
        }
        let [a, b, c] = self.hessian.each_ref().map(|p| p.evaluate_complex(region, precision));
        let determinant = a.mul(&c, precision).sub(&b.mul(&b, precision), precision);
        (!determinant.contains_zero()).then_some(1)
    }
}
