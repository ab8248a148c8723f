//! What all exact real numbers share: correct rounding, and order.

use crate::Decimal;
use std::cmp::Ordering;
use zeroset_interval::{Ball, Dyadic, Interval, precisions};
use zeroset_poly::{Rational, Sign};

/// A real number that can be enclosed as closely as asked, and compared with any fraction.
///
/// No result depends on what was asked before, or on other threads. Other types may implement it:
/// it will gain no method without a default.
pub trait Real {
    /// A hardware interval around the number. It costs nothing.
    fn enclosure(&self) -> Interval;

    /// A finite ball around the number, whose radius falls like 2^−`precision`.
    fn ball(&self, precision: i64) -> Ball;

    /// The number, if it is known to be a fraction. `None` does not prove that it is irrational.
    fn known_rational(&self) -> Option<Rational>;

    /// Whether the number is `value`.
    fn equals(&self, value: &Rational) -> bool;

    /// The order of the number and `value`.
    fn cmp_rational(&self, value: &Rational) -> Ordering {
        if let Some(order) = self.enclosure().compare(value.into()) {
            return order;
        }
        if let Some(own) = self.known_rational() {
            return own.cmp(value);
        }
        let at = |precision| {
            let order = order(&self.ball(precision), &Ball::from_rational(value, precision));
            order.or_else(|| (precision == 64 && self.equals(value)).then_some(Ordering::Equal))
        };
        precisions().find_map(at).expect("the precisions do not run out")
    }

    /// The sign.
    fn sign(&self) -> Sign {
        self.cmp_rational(&Rational::ZERO).into()
    }

    /// The nearest double, with ties to even. It is infinite on overflow, and never −0.
    fn to_f64(&self) -> f64 {
        // Rounding treats infinity as the double after the greatest.
        let exact = |value: f64| {
            let beyond = || &Dyadic::power_of_two(1024) * &Dyadic::from(value.signum() as i64);
            Dyadic::from_f64(value).unwrap_or_else(beyond)
        };
        let tie = |low: &f64, high: &f64| {
            let tie = (low.next_up() == *high).then(|| exact(*low).mean(&exact(*high)))?;
            Some((tie.to_rational(), tie.to_f64()))
        };
        round(self, 53, Dyadic::to_f64, tie) + 0.0
    }

    /// The nearest number of `digits` significant digits, with ties to even.
    fn to_decimal(&self, digits: u32) -> Decimal {
        if let Some(value) = self.known_rational() {
            return Decimal::nearest(&value, digits);
        }
        let tie = |low: &Decimal, high: &Decimal| {
            let tie = (low.to_rational() + high.to_rational()).mul_2exp(-1);
            let rounded = Decimal::nearest(&tie, digits);
            // Any number between the two would be nearer.
            (rounded == *low || rounded == *high).then_some((tie, rounded))
        };
        let bits = i64::from(digits) * 10 / 3;
        round(self, bits, |end| Decimal::nearest(&end.to_rational(), digits), tie)
    }

    /// Two fractions around the number that agree with it to `digits` significant digits. They
    /// are equal for zero, and for a [known fraction](Self::known_rational).
    fn interval(&self, digits: u32) -> [Rational; 2] {
        if let Some(value) = self.known_rational() {
            return [value.clone(), value];
        }
        let decimal = self.to_decimal(digits.saturating_add(1));
        let (middle, reach) = (decimal.to_rational(), decimal.unit());
        if middle.is_zero() { [middle.clone(), middle] } else { [&middle - &reach, middle + reach] }
    }
}

/// Refines until both ends round alike, or to neighbours whose `tie` can be compared exactly.
fn round<T: PartialEq>(
    number: &(impl Real + ?Sized),
    bits: i64,
    nearest: impl Fn(&Dyadic) -> T,
    tie: impl Fn(&T, &T) -> Option<(Rational, T)>,
) -> T {
    if number.sign() == Sign::Zero {
        return nearest(&Dyadic::zero());
    }
    let free = (bits < 34).then(|| Ball::from(number.enclosure()));
    let balls = precisions().filter(|&precision| precision > bits).map(|p| number.ball(p));
    let attempt = |ball: Ball| {
        let (low, high) = ball.ends().filter(|_| !ball.contains_zero())?;
        let (low, high) = (nearest(&low), nearest(&high));
        if low == high {
            return Some(low);
        }
        let (tie, even) = tie(&low, &high)?;
        Some(match number.cmp_rational(&tie) {
            Ordering::Less => low,
            Ordering::Equal => even,
            Ordering::Greater => high,
        })
    };
    free.into_iter().chain(balls).find_map(attempt).expect("the precisions do not run out")
}

pub(crate) fn order(a: &Ball, b: &Ball) -> Option<Ordering> {
    if a.is_below(b) { Some(Ordering::Less) } else { b.is_below(a).then_some(Ordering::Greater) }
}

/// The order of two numbers that are known to differ. On equal ones this may not end.
#[doc(hidden)]
pub fn cmp_distinct(a: &(impl Real + ?Sized), b: &(impl Real + ?Sized)) -> Ordering {
    a.enclosure()
        .compare(b.enclosure())
        .or_else(|| precisions().find_map(|p| order(&a.ball(p), &b.ball(p))))
        .expect("the precisions do not run out")
}

/// A short number strictly between `low` and `high`, where `None` is no bound. If the two are
/// equal this may not end.
///
/// # Panics
/// If `low` is greater than `high`.
#[doc(hidden)]
pub fn between(low: Option<&dyn Real>, high: Option<&dyn Real>) -> Dyadic {
    let attempt = |precision: Option<i64>| {
        let ends = |number: &dyn Real| match (precision, number.enclosure()) {
            (Some(precision), _) => number.ball(precision).ends(),
            (None, free) => Dyadic::from_f64(free.low()).zip(Dyadic::from_f64(free.high())),
        };
        let ends = |number: Option<&dyn Real>| number.map(|n| ends(n).ok_or(())).transpose();
        let (low, high) = (ends(low).ok()?, ends(high).ok()?);
        if let (Some(low), Some(high)) = (&low, &high) {
            assert!(low.0 <= high.1, "the lower bound is greater than the upper one");
            if low.1 >= high.0 {
                return None;
            }
        }
        Some(Dyadic::simplest_between(low.map(|e| e.1).as_ref(), high.map(|e| e.0).as_ref()))
    };
    (low.zip(high).and_then(|(low, high)| {
        Dyadic::from_f64(low.enclosure().simplest_below(high.enclosure())?)
    }))
    .or_else(|| [None].into_iter().chain(precisions().map(Some)).find_map(attempt))
    .expect("the precisions do not run out")
}

/// The [intervals](Real::interval) of strictly ascending numbers, with more digits where they
/// would meet.
#[doc(hidden)]
pub fn disjoint_intervals<R: Real>(numbers: &[&R], digits: u32) -> Vec<[Rational; 2]> {
    let mut intervals: Vec<_> = numbers.iter().map(|number| number.interval(digits)).collect();
    for k in 1..numbers.len() {
        let mut digits = digits.max(1);
        while intervals[k - 1][1] >= intervals[k][0] {
            digits = digits.saturating_mul(2);
            for i in [k - 1, k] {
                let [low, high] = numbers[i].interval(digits);
                let [old_low, old_high] = intervals[i].clone();
                intervals[i] = [low.max(old_low), high.min(old_high)];
            }
        }
    }
    intervals
}
