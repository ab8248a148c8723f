//! Shifts and scalings of a polynomial's variable.
//!
//! These can take seconds at high precision. So each has a form that calls `check` between its
//! products, and stops at the first error.

use crate::{Ball, BallPoly, Dyadic};
use std::convert::Infallible;
use zeroset_poly::Sign;

/// Up to this precision, a product costs too little to be worth a check of its own.
const CHEAP: i64 = 2048;

impl BallPoly {
    /// The first `terms` coefficients of p(`a` + t), by synthetic division.
    pub fn taylor(&self, a: &Ball, terms: usize, precision: i64) -> Self {
        let Ok(shifted) = self.try_taylor::<Infallible>(a, terms, precision, || Ok(()));
        shifted
    }

    /// p(`factor`·t).
    pub fn scale_variable(&self, factor: &Ball, precision: i64) -> Self {
        let Ok(scaled) = self.try_scale_variable::<Infallible>(factor, precision, || Ok(()));
        scaled
    }

    #[doc(hidden)]
    pub fn try_taylor<E>(
        &self,
        a: &Ball,
        terms: usize,
        precision: i64,
        check: impl Fn() -> Result<(), E>,
    ) -> Result<Self, E> {
        let mut coefficients = self.coefficients.clone();
        for done in 0..terms.min(self.degree()) {
            for i in (done..self.degree()).rev() {
                if precision > CHEAP {
                    check()?;
                }
                let (lower, upper) = coefficients.split_at_mut(i + 1);
                lower[i].add_product(&upper[0], a, precision);
            }
        }
        coefficients.truncate(terms);
        Ok(Self { coefficients })
    }

    #[doc(hidden)]
    pub fn try_scale_variable<E>(
        &self,
        factor: &Ball,
        precision: i64,
        check: impl Fn() -> Result<(), E>,
    ) -> Result<Self, E> {
        let (mut power, mut coefficients) =
            (Ball::from(1.0), Vec::with_capacity(self.degree() + 1));
        for c in &self.coefficients {
            if precision > CHEAP {
                check()?;
            }
            coefficients.push(c.mul(&power, precision));
            power = power.mul(factor, precision);
        }
        Ok(Self { coefficients })
    }

    /// As [`Self::taylor`], with a linear number of products: scale by `a`, shift by one in
    /// fixed point, and scale back. The error in coefficient j is near 2^−`precision` times the
    /// largest term of p(a), times (n + 1 choose j + 1) / |a|^j.
    #[doc(hidden)]
    pub fn try_taylor_by_scaling<E>(
        &self,
        a: &Dyadic,
        terms: usize,
        precision: i64,
        check: impl Fn() -> Result<(), E>,
    ) -> Result<Self, E> {
        let terms = terms.min(self.coefficients.len());
        if a.sign() == Sign::Zero {
            return Ok(self.coefficients[..terms].iter().cloned().collect());
        }
        let a = Ball::from(a);
        let scaled = self.try_scale_variable(&a, precision + 16, &check)?;
        let top = scaled.coefficients.iter().map(Ball::upper_exponent).max().unwrap_or(0);
        if top.abs() >= 1 << 60 {
            return self.try_taylor(&a, terms, precision, check);
        }
        let unit = top - precision;
        let (fixed, mut error) = scaled.to_fixed_point(unit);
        let shifted = fixed.shift_by_one(terms);
        let length = self.coefficients.len();
        // Coefficient j sums the inputs with weights (i choose j), which add up to the binomial.
        let coefficient = |j| {
            error = error
                .mul(&((length - j) as f64).into(), 64)
                .div(&((j + 1) as f64).into(), 64)
                .upper_abs();
            Ball::from(shifted.coefficient(j)).mul_2exp(unit).widen(&error)
        };
        let shifted: Self = (0..terms).map(coefficient).collect();
        shifted.try_scale_variable(&Ball::from(1.0).div(&a, precision + 16), precision + 16, check)
    }
}
