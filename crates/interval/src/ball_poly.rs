//! Polynomials whose coefficients are balls.

use crate::{Ball, ComplexBall, Estimate, checked};
use flint3_sys as flint;
use zeroset_poly::{BiPoly, Integer, UniPoly};

/// A polynomial in one variable whose real coefficients are known to lie in balls.
#[derive(Clone, Debug, Default)]
pub struct BallPoly {
    pub(crate) coefficients: Vec<Ball>,
}

impl BallPoly {
    /// `p`, with its coefficients rounded.
    pub fn from_integers(p: &UniPoly, precision: i64) -> Self {
        let round = |c: &Integer| {
            // SAFETY: each coefficient is a valid `fmpz`.
            Ball::written_by(|out| unsafe {
                flint::arb_set_round_fmpz(out, c.as_raw(), checked(precision))
            })
        };
        p.coefficients().iter().map(round).collect()
    }

    /// f(`x`, y), as a polynomial in y with the coefficients of y⁰ to y^`degree`.
    pub fn fibre(f: &BiPoly, x: &Ball, degree: usize, precision: i64) -> Self {
        let precision = checked(precision);
        let powers: Vec<_> =
            std::iter::successors(Some(Ball::from(1.0)), |power| Some(power.mul(x, precision)))
                .take(f.degree_x() + 1)
                .collect();
        let dot = |row: &[Integer]| {
            // SAFETY: there are at least as many powers as coefficients in a row.
            Ball::written_by(|out| unsafe {
                flint::arb_dot_fmpz(
                    out,
                    std::ptr::null(),
                    0,
                    powers.as_ptr().cast(),
                    1,
                    row.as_ptr().cast(),
                    1,
                    row.len() as i64,
                    precision,
                );
            })
        };
        (0..=degree).map(|j| dot(f.coefficient(j).coefficients())).collect()
    }

    /// The coefficients, from the constant term up.
    #[inline]
    pub fn coefficients(&self) -> &[Ball] {
        &self.coefficients
    }

    /// One less than the number of coefficients. The leading one may hold zero.
    pub fn degree(&self) -> usize {
        self.coefficients.len().saturating_sub(1)
    }

    fn as_raw(&self) -> (flint::arb_srcptr, i64) {
        (self.coefficients.as_ptr().cast(), self.coefficients.len() as i64)
    }

    /// The derivative.
    pub fn derivative(&self, precision: i64) -> Self {
        self.coefficients
            .iter()
            .enumerate()
            .skip(1)
            .map(|(i, c)| c.mul(&(i as f64).into(), precision))
            .collect()
    }

    /// The polynomial of upper bounds on the coefficients' magnitudes.
    pub fn upper_abs(&self) -> Self {
        self.coefficients.iter().map(Ball::upper_abs).collect()
    }

    /// The coefficients in doubles, all times one power of two that brings the largest near 1.
    pub fn estimates(&self) -> Vec<Estimate> {
        let top = self.coefficients.iter().map(Ball::upper_exponent).max().unwrap_or(0);
        self.coefficients.iter().map(|c| Estimate::from_ball(c, -top)).collect()
    }

    /// The value at `x`.
    pub fn evaluate(&self, x: &Ball, precision: i64) -> Ball {
        let (coefficients, length) = self.as_raw();
        // SAFETY: the slice holds that many balls, and FLINT accepts none.
        Ball::written_by(|out| unsafe {
            flint::_arb_poly_evaluate(out, coefficients, length, x.as_raw(), checked(precision))
        })
    }

    /// The value at `z`.
    pub fn evaluate_complex(&self, z: &ComplexBall, precision: i64) -> ComplexBall {
        let (coefficients, length) = self.as_raw();
        // SAFETY: the slice holds that many balls, and FLINT accepts none.
        ComplexBall::written_by(|out| unsafe {
            flint::_arb_poly_evaluate_acb(out, coefficients, length, z.as_raw(), checked(precision))
        })
    }

    /// The values of the polynomial and of its derivative at `z`.
    pub fn evaluate_with_derivative(
        &self,
        z: &ComplexBall,
        precision: i64,
    ) -> (ComplexBall, ComplexBall) {
        let (coefficients, length) = self.as_raw();
        zeroset_poly::caches::release_with_thread();
        let (mut value, mut slope) = (ComplexBall::default(), ComplexBall::default());
        // SAFETY: the slice holds that many balls, and FLINT accepts none.
        unsafe {
            flint::_arb_poly_evaluate2_acb(
                value.as_raw_mut(),
                slope.as_raw_mut(),
                coefficients,
                length,
                z.as_raw(),
                checked(precision),
            )
        };
        (value, slope)
    }

    /// The coefficients as multiples of 2^`unit`, and a bound on the error of each.
    #[doc(hidden)]
    pub fn to_fixed_point(&self, unit: i64) -> (UniPoly, Ball) {
        let fixed = self.coefficients.iter().map(|c| c.midpoint().floor_in_units(unit)).collect();
        let exponent = self
            .coefficients
            .iter()
            .map(|c| if c.is_finite() { c.radius_exponent() } else { 1 << 61 })
            .fold(unit, i64::max);
        (fixed, Ball::from(2.0).mul_2exp(exponent))
    }
}

/// Collects coefficients, from the constant term up.
impl FromIterator<Ball> for BallPoly {
    fn from_iter<I: IntoIterator<Item = Ball>>(coefficients: I) -> Self {
        Self { coefficients: coefficients.into_iter().collect() }
    }
}
