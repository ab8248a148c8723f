//! Doubles with a running error bound, which need no change of the rounding mode.

use crate::{Ball, Interval, Wide};
use zeroset_poly::{Integer, Sign};

/// A real number known to lie within `error` of `value`. An error that is infinite or NaN
/// says that nothing is known.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Estimate {
    value: f64,
    error: f64,
}

/// The relative error of one rounding.
const UNIT: f64 = f64::EPSILON / 2.0;

/// Covers the error of any few roundings that underflow, and keeps bounds clear of subnormals.
const FLOOR: f64 = f64::from_bits((1023 - 1000) << 52);

impl Estimate {
    /// A number within `error` of `value`.
    #[inline]
    pub fn new(value: f64, error: f64) -> Self {
        Self { value, error: if value.is_finite() { error.abs() } else { f64::INFINITY } }
    }

    /// `value`·2^`exponent`.
    #[inline]
    pub fn from_integer(value: &Integer, exponent: i64) -> Self {
        let scaled = Wide::from(value).mul_2exp(exponent).to_f64();
        // The mantissa errs by less than 2^−52, and scaling only rounds where it underflows. The least
        // normal double may be the result of such a rounding.
        let exact = value.is_zero() || value.bits() <= 53 && scaled.abs() > f64::MIN_POSITIVE;
        Self::new(scaled, if exact { 0.0 } else { scaled.abs() * 2.0 * f64::EPSILON + FLOOR })
    }

    /// `ball`·2^`exponent`.
    pub fn from_ball(ball: &Ball, exponent: i64) -> Self {
        if ball.sign() == Some(Sign::Zero) {
            return Self::default();
        }
        let (value, radius) = (
            ball.wide_midpoint().mul_2exp(exponent).to_f64(),
            ball.wide_radius().mul_2exp(exponent).to_f64(),
        );
        // The midpoint is rounded to 53 bits and the radius is exact, but both may underflow. The last
        // factor outweighs the roundings of the bound.
        Self::new(value, (value.abs() * f64::EPSILON + radius) * (1.0 + 4.0 * UNIT) + FLOOR)
    }

    /// The approximation.
    #[inline]
    pub fn value(self) -> f64 {
        self.value
    }

    /// The bound on its error.
    #[inline]
    pub fn error(self) -> f64 {
        self.error
    }

    /// The sign, if it is certain.
    #[inline]
    pub fn sign(self) -> Option<Sign> {
        if self.value > self.error {
            Some(Sign::Positive)
        } else if -self.value > self.error {
            Some(Sign::Negative)
        } else {
            (self.error == 0.0).then_some(Sign::Zero)
        }
    }

    /// `self`·`factor` + `term`.
    #[inline]
    pub fn mul_add(self, factor: Self, term: Self) -> Self {
        let product = self.value * factor.value;
        let value = product + term.value;
        // The inputs' errors carry over as e₁(|v₂| + e₂) + |v₁|e₂ + e₃. Each of the two roundings
        // adds a unit of its result. The bound itself takes at most seven roundings in a row, of
        // sums of positive terms, which the last factor outweighs. An overflow makes it infinite.
        let carried = self.error * (factor.value.abs() + factor.error)
            + (self.value.abs() * factor.error + term.error);
        let rounding = (product.abs() + value.abs()) * UNIT + FLOOR;
        Self { value, error: (carried + rounding) * (1.0 + 16.0 * UNIT) }
    }

    /// `self` / `divisor`. Nothing is known of it unless the divisor is clear of zero.
    #[inline]
    pub fn over(self, divisor: Self) -> Self {
        // |a/b − a′/b′| ≤ (e₁ + |a′/b′|·e₂) / (|b′| − e₂), and the quotient rounds once. Each floor
        // covers the underflows before it, and the last factor the other roundings.
        let (value, least) = (self.value / divisor.value, divisor.value.abs() - divisor.error);
        let carried = (self.error + (value.abs() + FLOOR) * divisor.error + FLOOR) / least.max(0.0);
        Self::new(value, (carried + value.abs() * UNIT + FLOOR) * (1.0 + 16.0 * UNIT))
    }

    /// The square root. Nothing is known of it unless the number is certainly positive.
    #[inline]
    pub fn sqrt(self) -> Self {
        // |√a − √a′| = |a − a′| / (√a + √a′).
        let value = if self.value > self.error { self.value.sqrt() } else { f64::NAN };
        Self::new(value, (self.error / value + value * UNIT + FLOOR) * (1.0 + 16.0 * UNIT))
    }

    /// The value at `x` of the polynomial with these coefficients, from the constant term up.
    #[inline]
    pub fn horner(coefficients: &[Self], x: Self) -> Self {
        coefficients.iter().rev().copied().reduce(|sum, c| sum.mul_add(x, c)).unwrap_or_default()
    }
}

impl std::ops::Neg for Estimate {
    type Output = Self;

    #[inline]
    fn neg(self) -> Self {
        Self { value: -self.value, ..self }
    }
}

impl From<f64> for Estimate {
    #[inline]
    fn from(value: f64) -> Self {
        Self::new(value, 0.0)
    }
}

impl From<Interval> for Estimate {
    #[inline]
    fn from(interval: Interval) -> Self {
        if interval.low() == interval.high() {
            return interval.low().into();
        }
        // Each difference is rounded once, by less than a step.
        let value = interval.midpoint();
        Self::new(value, (value - interval.low()).max(interval.high() - value).next_up())
    }
}
