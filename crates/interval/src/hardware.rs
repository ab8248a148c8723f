//! Intervals of doubles.

use crate::{Estimate, Wide};
use std::cmp::Ordering;
use std::ops::{Add, Div, Mul, Neg, Sub};
use zeroset_poly::{Integer, Rational, Sign};

#[cfg(any(target_arch = "aarch64", all(target_feature = "avx", target_feature = "fma")))]
mod rounded {
    type Ends = (f64, f64);

    #[inline]
    fn apply(
        a: Ends,
        b: Ends,
        operation: impl Fn(inari::Interval, inari::Interval) -> inari::Interval,
    ) -> Ends {
        let [a, b] = [a, b].map(|ends| ends.try_into().unwrap_or(inari::Interval::ENTIRE));
        let result = operation(a, b);
        (result.inf(), result.sup())
    }

    #[inline]
    pub(super) fn add(a: Ends, b: Ends) -> Ends {
        apply(a, b, |a, b| a + b)
    }

    #[inline]
    pub(super) fn mul(a: Ends, b: Ends) -> Ends {
        apply(a, b, |a, b| a * b)
    }

    #[inline]
    pub(super) fn div(a: Ends, b: Ends) -> Ends {
        apply(a, b, |a, b| a / b)
    }

    #[inline]
    pub(super) fn sqrt(a: Ends) -> Ends {
        apply(a, a, |a, _| a.sqrt())
    }
}

#[cfg(not(any(
    target_arch = "aarch64",
    all(target_feature = "avx", target_feature = "fma")
)))]
use crate::portable as rounded;

/// A closed, non-empty interval of real numbers. An infinite end means that there is no bound.
///
/// The arithmetic is inari's where that compiles, and otherwise rounds outwards by one step.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Interval {
    low: f64,
    high: f64,
}

impl Interval {
    /// The whole line.
    pub const ENTIRE: Self = Self { low: f64::NEG_INFINITY, high: f64::INFINITY };

    /// The interval with these ends, or the whole line if they bound no real number.
    #[inline]
    pub fn new(low: f64, high: f64) -> Self {
        if low <= high && low < f64::INFINITY && high > f64::NEG_INFINITY {
            Self { low, high }
        } else {
            Self::ENTIRE
        }
    }

    /// One double.
    #[inline]
    pub fn point(value: f64) -> Self {
        Self::new(value, value)
    }

    /// The lower end.
    #[inline]
    pub fn low(self) -> f64 {
        self.low
    }

    /// The upper end.
    #[inline]
    pub fn high(self) -> f64 {
        self.high
    }

    /// A double near the middle. Not finite for an unbounded interval.
    #[inline]
    pub fn midpoint(self) -> f64 {
        0.5 * self.low + 0.5 * self.high
    }

    /// The width, roughly.
    #[inline]
    pub fn width(self) -> f64 {
        self.high - self.low
    }

    /// The greatest absolute value.
    #[inline]
    pub fn magnitude(self) -> f64 {
        self.low.abs().max(self.high.abs())
    }

    /// Whether both ends are finite.
    #[inline]
    pub fn is_bounded(self) -> bool {
        self.magnitude().is_finite()
    }

    /// The sign that all members share.
    #[inline]
    pub fn sign(self) -> Option<Sign> {
        self.compare(Self { low: 0.0, high: 0.0 }).map(Sign::from)
    }

    /// The order in which every member stands to every member of `other`.
    #[inline]
    pub fn compare(self, other: Self) -> Option<Ordering> {
        if self.high < other.low {
            Some(Ordering::Less)
        } else if self.low > other.high {
            Some(Ordering::Greater)
        } else {
            (self.low == self.high && self == other).then_some(Ordering::Equal)
        }
    }

    /// Whether the two share a point.
    #[inline]
    pub fn overlaps(self, other: Self) -> bool {
        self.low <= other.high && other.low <= self.high
    }

    /// The least interval that holds both.
    #[inline]
    pub fn hull(self, other: Self) -> Self {
        Self { low: self.low.min(other.low), high: self.high.max(other.high) }
    }

    /// The common part, if there is one.
    #[inline]
    pub fn intersection(self, other: Self) -> Option<Self> {
        self.overlaps(other)
            .then(|| Self { low: self.low.max(other.low), high: self.high.min(other.high) })
    }

    /// One step wider at each end, so that every member is strictly inside.
    #[inline]
    pub fn widen(self) -> Self {
        Self { low: self.low.next_down(), high: self.high.next_up() }
    }

    /// Encloses the square roots of the members that are not negative.
    #[inline]
    pub fn sqrt(self) -> Self {
        Self::from_ends(rounded::sqrt((self.low.max(0.0), self.high.max(0.0))))
    }

    #[inline]
    fn from_ends((low, high): (f64, f64)) -> Self {
        Self::new(low, high)
    }
}

impl Add for Interval {
    type Output = Self;

    #[inline]
    fn add(self, other: Self) -> Self {
        Self::from_ends(rounded::add((self.low, self.high), (other.low, other.high)))
    }
}

impl Neg for Interval {
    type Output = Self;

    #[inline]
    fn neg(self) -> Self {
        Self { low: -self.high, high: -self.low }
    }
}

impl Sub for Interval {
    type Output = Self;

    #[inline]
    fn sub(self, other: Self) -> Self {
        self.add(other.neg())
    }
}

impl Mul for Interval {
    type Output = Self;

    #[inline]
    fn mul(self, other: Self) -> Self {
        Self::from_ends(rounded::mul((self.low, self.high), (other.low, other.high)))
    }
}

/// A divisor that holds zero gives the whole line.
impl Div for Interval {
    type Output = Self;

    #[inline]
    fn div(self, other: Self) -> Self {
        if other.low <= 0.0 && other.high >= 0.0 {
            return Self::ENTIRE;
        }
        Self::from_ends(rounded::div((self.low, self.high), (other.low, other.high)))
    }
}

impl From<Estimate> for Interval {
    #[inline]
    fn from(estimate: Estimate) -> Self {
        let (value, error) = (estimate.value(), estimate.error());
        if error == 0.0 {
            Self::point(value)
        } else {
            Self::new((value - error).next_down(), (value + error).next_up())
        }
    }
}

impl From<&Integer> for Interval {
    #[inline]
    fn from(value: &Integer) -> Self {
        Estimate::from_integer(value, 0).into()
    }
}

impl From<&Rational> for Interval {
    #[inline]
    fn from(value: &Rational) -> Self {
        let (p, q) = (value.numerator(), value.denominator());
        if let (Some(p), Some(q), true) = (p.to_i64(), q.to_i64(), p.bits().max(q.bits()) <= 53) {
            // Both convert exactly, and the one division is correctly rounded.
            let quotient = Self::point(p as f64 / q as f64);
            return if q.count_ones() == 1 { quotient } else { quotient.widen() };
        }
        // Two conversions within 2^−52 and a division within 2^−53.
        let quotient = (Wide::from(p) / Wide::from(q)).to_f64();
        match quotient {
            f64::INFINITY => Self::new(f64::MAX / 2.0, quotient),
            f64::NEG_INFINITY => Self::new(quotient, f64::MIN / 2.0),
            _ => Estimate::new(quotient, quotient.abs() * 3.0 * f64::EPSILON + f64::MIN_POSITIVE)
                .into(),
        }
    }
}
