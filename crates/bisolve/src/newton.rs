//! The interval Newton test, which proves a transversal solution in a small box.

use zeroset_algebraic::Prepared;
use zeroset_interval::{Ball, BallPoly};

/// f and g above a ball of x, and their derivatives above that ball widened by `reach`.
pub(crate) struct Jacobian {
    values: [BallPoly; 2],
    gradients: [[BallPoly; 2]; 2],
    reach: Ball,
    precision: i64,
}

impl Jacobian {
    pub(crate) fn new(system: [&Prepared; 2], x: &Ball, reach: Ball, precision: i64) -> Self {
        let wide = x.clone().widen(&reach);
        let gradient =
            |f: &Prepared| [f.derivative_x(), f.derivative_y()].map(|d| d.balls(&wide, precision));
        let values = system.map(|f| f.balls(x, precision));
        Self { values, gradients: system.map(gradient), reach, precision }
    }

    /// Whether a solution is proven within `reach` of a point c of the balls, in each coordinate.
    ///
    /// With J(p) the mean Jacobian between c and p, the map p ↦ c − J(p)⁻¹F(c) then takes that
    /// box into itself. By Brouwer's theorem it has a fixed point, and there F vanishes.
    pub(crate) fn has_solution_near(&self, y: &Ball) -> bool {
        let (precision, wide) = (self.precision, y.clone().widen(&self.reach));
        let [f, g] = self.values.each_ref().map(|p| p.evaluate(y, precision));
        let [[f_x, f_y], [g_x, g_y]] = self
            .gradients
            .each_ref()
            .map(|row| row.each_ref().map(|p| p.evaluate(&wide, precision)));
        let cross = |a: &Ball, b: &Ball, c: &Ball, d: &Ball| {
            a.mul(d, precision).sub(&b.mul(c, precision), precision)
        };
        let determinant = cross(&f_x, &f_y, &g_x, &g_y);
        [cross(&f, &f_y, &g, &g_y), cross(&f_x, &f, &g_x, &g)].iter().all(|numerator| {
            let step = numerator.div(&determinant, precision);
            step.is_finite() && step.upper_abs().is_below(&self.reach)
        })
    }
}
