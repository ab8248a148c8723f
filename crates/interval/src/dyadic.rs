//! Exact binary fractions.

use crate::{Interval, checked};
use flint3_sys as flint;
use std::cmp::Ordering;
use std::fmt;
use std::ops::{Add, Mul, Neg, Sub};
use zeroset_poly::{Integer, Rational, Sign};

pub(crate) const FLOOR: flint::arf_rnd_t = 2;
pub(crate) const CEILING: flint::arf_rnd_t = 3;
pub(crate) const NEAREST: flint::arf_rnd_t = 4;
pub(crate) const EXACT: i64 = i64::MAX;

/// An exact number m·2^e with integers m and e.
///
/// An operation panics if its result would exceed [`MAX_BITS`](zeroset_poly::MAX_BITS) when
/// written as a fraction.
#[repr(transparent)]
pub struct Dyadic(flint::arf_struct);

// SAFETY: an `arf` owns its limbs, and FLINT lets any thread read or free them.
unsafe impl Send for Dyadic {}
// SAFETY: as above; nothing is written through a shared reference.
unsafe impl Sync for Dyadic {}

impl Dyadic {
    /// 0.
    #[inline]
    pub fn zero() -> Self {
        // SAFETY: all zero bits are FLINT's initialised zero.
        Self(unsafe { std::mem::zeroed() })
    }

    /// `mantissa`·2^`exponent`.
    pub fn new(mantissa: &Integer, exponent: i64) -> Self {
        checked(exponent.saturating_abs());
        // SAFETY: both are valid `fmpz`.
        Self::written_by(|out| unsafe {
            flint::arf_set_fmpz_2exp(out, mantissa.as_raw(), Integer::from(exponent).as_raw())
        })
    }

    /// 2^`exponent`.
    pub fn power_of_two(exponent: i64) -> Self {
        Self::new(&Integer::ONE, exponent)
    }

    /// The value of a finite double.
    #[inline]
    pub fn from_f64(value: f64) -> Option<Self> {
        // SAFETY: defined for all doubles.
        value.is_finite().then(|| Self::written_by(|out| unsafe { flint::arf_set_d(out, value) }))
    }

    /// The value of a fraction whose denominator is a power of two.
    pub fn from_rational(value: &Rational) -> Option<Self> {
        let shift = value.denominator().bits() - 1;
        (&Integer::ONE << shift == *value.denominator())
            .then(|| Self::new(value.numerator(), -(shift as i64)))
    }

    #[inline]
    pub(crate) fn as_raw(&self) -> *const flint::arf_struct {
        &self.0
    }

    /// What `write` stores, which must be finite.
    #[inline]
    pub(crate) fn written_by<R>(write: impl FnOnce(*mut flint::arf_struct) -> R) -> Self {
        zeroset_poly::caches::release_with_thread();
        let mut result = Self::zero();
        write(&mut result.0);
        result
    }

    /// The sign.
    #[inline]
    pub fn sign(&self) -> Sign {
        // The field holds twice the number of limbs, plus one for a negative number.
        match self.0.size {
            0 => Sign::Zero,
            size if size % 2 == 1 => Sign::Negative,
            _ => Sign::Positive,
        }
    }

    /// The absolute value.
    pub fn abs(&self) -> Self {
        if self.sign() == Sign::Negative { -self } else { self.clone() }
    }

    /// The e with 2^(e−1) ≤ |self| < 2^e; `None` for zero.
    #[inline]
    pub fn exponent(&self) -> Option<i64> {
        // SAFETY: `self` is a valid `arf`.
        (self.sign() != Sign::Zero).then(|| unsafe { flint::arf_abs_bound_lt_2exp_si(&self.0) })
    }

    /// The bits of the odd mantissa; 0 for zero.
    pub fn bits(&self) -> i64 {
        // SAFETY: `self` is a valid `arf`.
        unsafe { flint::arf_bits(&self.0) }
    }

    /// A bound on the bits of the numerator and of the denominator.
    #[inline]
    fn span(&self) -> i64 {
        self.exponent().map_or(0, |e| e.saturating_abs().saturating_add(32 * self.0.size))
    }

    /// The product with 2^`exponent`.
    pub fn mul_2exp(&self, exponent: i64) -> Self {
        checked(self.span().saturating_add(exponent.saturating_abs()));
        // SAFETY: defined for all values.
        Self::written_by(|out| unsafe { flint::arf_mul_2exp_si(out, &self.0, exponent) })
    }

    /// The mean of the two.
    pub fn mean(&self, other: &Self) -> Self {
        (self + other).mul_2exp(-1)
    }

    /// ⌊self / 2^`exponent`⌋.
    pub fn floor_in_units(&self, exponent: i64) -> Integer {
        let scaled = self.mul_2exp(exponent.saturating_neg());
        Integer::written_by(|out| {
            // SAFETY: the value is finite, and `mul_2exp` checked its size.
            unsafe { flint::arf_get_fmpz(out, &scaled.0, FLOOR) };
        })
    }

    /// The greatest multiple of 2^`exponent` that is not greater.
    pub fn floor_to(&self, exponent: i64) -> Self {
        Self::new(&self.floor_in_units(exponent), exponent)
    }

    /// The least multiple of 2^`exponent` that is not less.
    pub fn ceil_to(&self, exponent: i64) -> Self {
        -&(-self).floor_to(exponent)
    }

    /// The same number as a fraction.
    pub fn to_rational(&self) -> Rational {
        let unit = self.exponent().unwrap_or(0) - self.bits();
        Rational::from(self.floor_in_units(unit)).mul_2exp(unit)
    }

    /// The nearest double, with ties to even. Infinite on overflow.
    pub fn to_f64(&self) -> f64 {
        // Below the normal range, round to the grid of subnormals in one step.
        if self.exponent().is_some_and(|e| e < -1021) {
            let scaled = self.mul_2exp(1074);
            let units = Integer::written_by(|out| {
                // SAFETY: the value is finite and below 2^53.
                unsafe { flint::arf_get_fmpz(out, &scaled.0, NEAREST) };
            });
            return units.to_f64_and_exponent().0 * f64::from_bits(1);
        }
        // SAFETY: defined for all values.
        let rounded =
            Self::written_by(|out| unsafe { flint::arf_set_round(out, &self.0, 53, NEAREST) });
        match rounded.exponent() {
            Some(1025..) => f64::INFINITY * f64::from(self.sign() as i8),
            // SAFETY: the value is a double.
            _ => unsafe { flint::arf_get_d(&rounded.0, NEAREST) },
        }
    }

    /// The doubles next to this number on either side, or the one that equals it.
    #[inline]
    pub fn enclosure(&self) -> Interval {
        // SAFETY: defined for all values.
        let [low, high] = [FLOOR, CEILING].map(|mode| unsafe { flint::arf_get_d(&self.0, mode) });
        // FLINT rounds twice among the subnormals.
        let tiny = self.exponent().is_some_and(|e| e < -1020);
        if tiny { Interval::new(low, high).widen() } else { Interval::new(low, high) }
    }

    /// The simplest number strictly between the two, where `None` is no bound: the integer of
    /// least magnitude if there is one, else the fraction with the least denominator.
    ///
    /// # Panics
    /// Unless `low < high`.
    pub fn simplest_between(low: Option<&Self>, high: Option<&Self>) -> Self {
        assert!(low.zip(high).is_none_or(|(low, high)| low < high), "the interval is empty");
        if high.is_some_and(|high| high.sign() != Sign::Positive) {
            return -&Self::simplest_between(
                high.map(Neg::neg).as_ref(),
                low.map(Neg::neg).as_ref(),
            );
        }
        let Some(low) = low.filter(|low| low.sign() != Sign::Negative) else { return Self::zero() };
        let next = |unit| Self::new(&(low.floor_in_units(unit) + Integer::ONE), unit);
        let integer = next(0);
        let Some(high) = high.filter(|&high| *high <= integer) else { return integer };
        // On a grid finer than the width, the points inside are first..=last. The roundest of
        // them keeps the leading bits of `last` down to where it differs from first − 1.
        let unit = (high - low).exponent().unwrap_or(0) - 2;
        let (before, last) =
            (low.floor_in_units(unit), -&(-high).floor_in_units(unit) - Integer::ONE);
        // SAFETY: defined for all integers.
        let difference = Integer::written_by(|out| unsafe {
            flint::fmpz_xor(out, before.as_raw(), last.as_raw())
        });
        let shift = difference.bits() - 1;
        Self::new(&(&last >> shift), unit + shift as i64)
    }
}

impl Drop for Dyadic {
    #[inline]
    fn drop(&mut self) {
        // Up to two limbs are stored in place, and a tagged exponent is a pointer.
        if self.0.size > 5 || self.0.exp >> 62 == 1 {
            // SAFETY: `self` owns its `arf`.
            unsafe { flint::arf_clear(&mut self.0) }
        }
    }
}

impl Clone for Dyadic {
    #[inline]
    fn clone(&self) -> Self {
        // SAFETY: `self` is a valid `arf`.
        Self::written_by(|out| unsafe { flint::arf_set(out, &self.0) })
    }
}

impl Default for Dyadic {
    fn default() -> Self {
        Self::zero()
    }
}

impl From<i64> for Dyadic {
    fn from(value: i64) -> Self {
        Self::new(&value.into(), 0)
    }
}

impl Ord for Dyadic {
    #[inline]
    fn cmp(&self, other: &Self) -> Ordering {
        // SAFETY: both are valid `arf`.
        unsafe { flint::arf_cmp(&self.0, &other.0) }.cmp(&0)
    }
}

impl PartialOrd for Dyadic {
    #[inline]
    fn partial_cmp(&self, other: &Self) -> Option<Ordering> {
        Some(self.cmp(other))
    }
}

impl PartialEq for Dyadic {
    fn eq(&self, other: &Self) -> bool {
        self.cmp(other).is_eq()
    }
}

impl Eq for Dyadic {}

macro_rules! operator {
    ($trait:ident $method:ident $function:ident) => {
        impl $trait for &Dyadic {
            type Output = Dyadic;

            #[inline]
            fn $method(self, other: Self) -> Dyadic {
                checked(self.span().saturating_add(other.span()));
                // SAFETY: the size of the exact result was checked.
                Dyadic::written_by(|out| unsafe {
                    flint::$function(out, &self.0, &other.0, EXACT, FLOOR)
                })
            }
        }
    };
}

operator!(Add add arf_add);
operator!(Sub sub arf_sub);
operator!(Mul mul arf_mul_rnd_any);

impl Neg for &Dyadic {
    type Output = Dyadic;

    fn neg(self) -> Dyadic {
        // SAFETY: defined for all values.
        Dyadic::written_by(|out| unsafe { flint::arf_neg(out, &self.0) })
    }
}

/// Writes the fraction.
impl fmt::Display for Dyadic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.to_rational().fmt(f)
    }
}

impl fmt::Debug for Dyadic {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
