//! Numbers rounded to some significant decimal digits.

use std::fmt;
use zeroset_poly::{Integer, Rational, Sign};

/// A number rounded to a given count of significant digits. It prints without trailing zeros, and
/// with an exponent when it is very large or very small. Equal decimals have the same value and count.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Decimal {
    /// Zero, or of exactly that many digits.
    mantissa: Integer,
    exponent: i64,
}

impl Decimal {
    /// The nearest to `value` with `digits` significant digits (at least one). Ties go to even.
    pub fn nearest(value: &Rational, digits: u32) -> Self {
        if value.is_zero() {
            return Self { mantissa: Integer::ZERO, exponent: 0 };
        }
        let digits = digits.max(1);
        let bits = value.numerator().bits() as f64 - value.denominator().bits() as f64;
        // Never too large, so that the first exponent to give few enough digits is the right one.
        let mut exponent = ((bits - 1.0) * std::f64::consts::LOG10_2) as i64 - i64::from(digits);
        let limit = Integer::from(10).pow(digits);
        let mut scaled = value.abs() * Rational::power_of_ten(-exponent);
        loop {
            let raised = &scaled + Rational::ONE.mul_2exp(-1);
            let mut mantissa = raised.floor();
            if raised.denominator().is_one() && mantissa.residue(2) == 1 {
                mantissa -= Integer::ONE;
            }
            if mantissa < limit {
                let is_negative = value.sign() == Sign::Negative;
                return Self {
                    mantissa: if is_negative { -&mantissa } else { mantissa },
                    exponent,
                };
            }
            (scaled, exponent) = (scaled / Rational::from(10), exponent + 1);
        }
    }

    /// The rounded value.
    pub fn to_rational(&self) -> Rational {
        Rational::from(self.mantissa.clone()) * self.unit()
    }

    /// The value of the last digit's place.
    pub(crate) fn unit(&self) -> Rational {
        Rational::power_of_ten(self.exponent)
    }
}

impl fmt::Display for Decimal {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let all = self.mantissa.abs().to_string();
        let digits = all.trim_end_matches('0');
        // The place of the decimal point, counted from the first digit.
        let point = all.len() as i64 + self.exponent;
        let zeros = |count: i64| "0".repeat(count as usize);
        let body = match digits.len() as i64 {
            0 => "0".to_owned(),
            length if point < -4 || point > (all.len() as i64).max(9) => {
                let dot = if length > 1 { "." } else { "" };
                format!("{}{dot}{}e{}", &digits[..1], &digits[1..], point - 1)
            }
            _ if point <= 0 => format!("0.{}{digits}", zeros(-point)),
            length if point >= length => format!("{digits}{}", zeros(point - length)),
            _ => format!("{}.{}", &digits[..point as usize], &digits[point as usize..]),
        };
        f.pad_integral(self.mantissa.sign() != Sign::Negative, "", &body)
    }
}
