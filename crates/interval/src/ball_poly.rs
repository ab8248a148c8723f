//! Polynomials whose coefficients are balls.

use crate::{Ball, ComplexBall, Dyadic, Estimate, checked};
use flint3_sys as flint;
use zeroset_poly::{BiPoly, Integer, Sign, UniPoly};

/// A polynomial in one variable whose real coefficients are known to lie in balls.
#[derive(Clone, Debug, Default)]
pub struct BallPoly {
    coefficients: Vec<Ball>,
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

    /// The first `terms` coefficients of p(`a` + t), by synthetic division.
    pub fn taylor(&self, a: &Ball, terms: usize, precision: i64) -> Self {
        let mut coefficients = self.coefficients.clone();
        for done in 0..terms.min(self.degree()) {
            for i in (done..self.degree()).rev() {
                let (lower, upper) = coefficients.split_at_mut(i + 1);
                lower[i].add_product(&upper[0], a, precision);
            }
        }
        coefficients.truncate(terms);
        Self { coefficients }
    }

    /// As [`Self::taylor`], with a linear number of products: scale by `a`, shift by one in
    /// fixed point, and scale back. The error in coefficient j is near 2^−`precision` times the
    /// largest term of p(a), times (n + 1 choose j + 1) / |a|^j.
    #[doc(hidden)]
    pub fn taylor_by_scaling(&self, a: &Dyadic, terms: usize, precision: i64) -> Self {
        let terms = terms.min(self.coefficients.len());
        if a.sign() == Sign::Zero {
            return self.coefficients[..terms].iter().cloned().collect();
        }
        let a = Ball::from(a);
        let scaled = self.scale_variable(&a, precision + 16);
        let top = scaled.coefficients.iter().map(Ball::upper_exponent).max().unwrap_or(0);
        if top.abs() >= 1 << 60 {
            return self.taylor(&a, terms, precision);
        }
        let unit = top - precision;
        let (fixed, error) = scaled.to_fixed_point(unit);
        let shifted = fixed.shift_by_one(terms);
        let mut error = error;
        let length = self.coefficients.len();
        // Coefficient j sums the inputs with weights (i choose j), which add up to the binomial.
        let coefficient = |j| {
            error = error
                .mul(&((length - j) as f64).into(), 64)
                .div(&((j + 1) as f64).into(), 64)
                .upper_abs();
            Ball::from(shifted.coefficient(j)).mul_2exp(unit).widen(&error)
        };
        (0..terms)
            .map(coefficient)
            .collect::<Self>()
            .scale_variable(&Ball::from(1.0).div(&a, precision + 16), precision + 16)
    }

    /// p(`factor`·t).
    pub fn scale_variable(&self, factor: &Ball, precision: i64) -> Self {
        let mut power = Ball::from(1.0);
        let scale = |c: &Ball| {
            let product = c.mul(&power, precision);
            power = power.mul(factor, precision);
            product
        };
        self.coefficients.iter().map(scale).collect()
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
