//! Doubles with an exponent of their own.

use std::ops::{Div, Mul};
use zeroset_poly::Integer;

/// A double times a power of two, for magnitudes beyond the range of doubles. It is not an
/// enclosure: a product or quotient is rounded as for doubles, but never overflows or underflows.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Wide {
    /// Of magnitude in [1/2, 1), unless it is zero or not finite.
    mantissa: f64,
    exponent: i64,
}

const EXPONENT_FIELD: u64 = 0x7ff << 52;

/// 2^k for k in −1022..=1023.
#[inline]
fn power_of_two(k: i64) -> f64 {
    f64::from_bits(((k + 1023) as u64) << 52)
}

impl Wide {
    /// `value`·2^`exponent`, exactly.
    #[inline]
    pub fn new(value: f64, exponent: i64) -> Self {
        if value.is_subnormal() {
            return Self::new(value * power_of_two(64), exponent.saturating_sub(64));
        }
        if !value.is_normal() {
            return Self { mantissa: value, exponent: 0 };
        }
        let bits = value.to_bits();
        let shift = ((bits & EXPONENT_FIELD) >> 52) as i64 - 1022;
        Self {
            mantissa: f64::from_bits(bits & !EXPONENT_FIELD | 1022 << 52),
            exponent: exponent.saturating_add(shift),
        }
    }

    /// The e with 2^(e−1) ≤ |self| < 2^e. `None` for zero, and if this is not finite.
    #[inline]
    pub fn exponent(self) -> Option<i64> {
        self.mantissa.is_normal().then_some(self.exponent)
    }

    /// The binary logarithm of the absolute value, roughly.
    pub fn log2(self) -> f64 {
        self.mantissa.abs().log2() + self.exponent as f64
    }

    /// The product with 2^`exponent`, exactly.
    #[inline]
    pub fn mul_2exp(self, exponent: i64) -> Self {
        Self { exponent: self.exponent.saturating_add(exponent), ..self }
    }

    /// The value, which is exact unless it overflows or falls below the normal doubles.
    #[inline]
    pub fn to_f64(self) -> f64 {
        let exponent = self.exponent.clamp(-1200, 1200);
        self.mantissa * power_of_two(exponent / 2) * power_of_two(exponent - exponent / 2)
    }
}

impl From<f64> for Wide {
    #[inline]
    fn from(value: f64) -> Self {
        Self::new(value, 0)
    }
}

/// Within a relative 2^−52.
impl From<&Integer> for Wide {
    #[inline]
    fn from(value: &Integer) -> Self {
        let (mantissa, exponent) = value.to_f64_and_exponent();
        Self::new(mantissa, exponent)
    }
}

impl Mul for Wide {
    type Output = Self;

    #[inline]
    fn mul(self, other: Self) -> Self {
        Self::new(self.mantissa * other.mantissa, self.exponent.saturating_add(other.exponent))
    }
}

impl Div for Wide {
    type Output = Self;

    #[inline]
    fn div(self, other: Self) -> Self {
        Self::new(self.mantissa / other.mantissa, self.exponent.saturating_sub(other.exponent))
    }
}
