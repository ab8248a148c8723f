//! An isolating interval, and its quadratic refinement (Abbott, "Quadratic interval refinement
//! for real roots").

use crate::evaluator::Evaluator;
use zeroset_interval::{Ball, Bitstream, Dyadic, Interval};
use zeroset_poly::Sign;

/// A closed interval that holds exactly one root of some polynomial. Either the root is simple
/// and strictly inside, or both ends are the root.
#[derive(Clone, Debug)]
pub struct Bracket {
    low: Dyadic,
    high: Dyadic,
    /// The bits that the next secant step tries to gain; 0 before the first.
    gain: i64,
    /// The bits that evaluation was seen to lose to cancellation.
    loss: i64,
}

impl Bracket {
    /// The interval between `a` and `b`, which the caller knows to isolate a root as above.
    /// Otherwise [`Self::refine`] narrows it to some meaningless part, or does not end.
    pub fn new(a: Dyadic, b: Dyadic) -> Self {
        let (low, high) = if a <= b { (a, b) } else { (b, a) };
        Self { low, high, gain: 0, loss: 0 }
    }

    /// As [`Self::new`], unless the interval is unbounded.
    pub fn from_interval(interval: Interval) -> Option<Self> {
        Some(Self::new(Dyadic::from_f64(interval.low())?, Dyadic::from_f64(interval.high())?))
    }

    /// The lower end.
    #[inline]
    pub fn low(&self) -> &Dyadic {
        &self.low
    }

    /// The upper end.
    #[inline]
    pub fn high(&self) -> &Dyadic {
        &self.high
    }

    /// The e with 2^(e−1) ≤ width < 2^e; `None` if both ends are the root.
    pub fn width_exponent(&self) -> Option<i64> {
        (&self.high - &self.low).exponent()
    }

    /// An e such that both ends are less than 2^e in magnitude.
    pub fn magnitude_exponent(&self) -> i64 {
        self.low.exponent().max(self.high.exponent()).unwrap_or(0)
    }

    /// A ball that holds the interval.
    pub fn ball(&self) -> Ball {
        Ball::spanning(&self.low, &self.high)
    }

    /// A hardware interval that holds this one.
    pub fn enclosure(&self) -> Interval {
        self.low.enclosure().hull(self.high.enclosure())
    }

    /// The interval of the negated numbers.
    pub(crate) fn mirror(&self) -> Self {
        Self { low: -&self.high, high: -&self.low, ..*self }
    }

    pub(crate) fn loss(&self) -> i64 {
        self.loss
    }

    pub(crate) fn with_loss(self, loss: i64) -> Self {
        Self { loss, ..self }
    }

    /// Narrows the interval around its root of `p` to a width of at most 2^`unit`. Near the root
    /// each step doubles the number of known bits.
    pub fn refine(&mut self, p: &dyn Bitstream, unit: i64) {
        let Some(mut width) = self.width_exponent().filter(|&width| width > unit) else { return };
        let mut evaluator = Evaluator::new(p);
        if self.gain == 0 {
            self.gain = (self.magnitude_exponent() - width - 4).clamp(2, 40);
        }
        let mut values = [Ball::from(f64::NAN), Ball::from(f64::NAN)];
        while width > unit {
            let gain = self.gain.min(width - unit);
            let grid = width - 1 - gain.max(2);
            let known = self.magnitude_exponent() - width;
            let (fraction, first) = self.secant(&mut evaluator, &mut values, known, gain);

            // The values at the new ends serve the next secant, if there is to be one.
            let bits = known + gain + (2 * gain).min(grid - unit).max(0) + 16;
            let (step, fraction) = (
                Dyadic::power_of_two(grid),
                if self.gain == 1 { Dyadic::power_of_two(-1) } else { fraction },
            );
            let guess =
                &(&self.low + &(&fraction * &(&self.high - &self.low))) + &step.mul_2exp(-1);
            let inside = (&self.low.floor_to(grid) + &step, &self.high.ceil_to(grid) - &step);
            let guess = guess.floor_to(grid).clamp(inside.0, inside.1);
            let root_is_above = self.cut(&mut evaluator, &mut values, first, &guess, grid, bits);
            let neighbour = if root_is_above { &guess + &step } else { &guess - &step };
            if self.gain > 1 && self.low < neighbour && neighbour < self.high {
                self.cut(&mut evaluator, &mut values, first, &neighbour, grid, bits);
            }

            let Some(narrower) = self.width_exponent() else { return };
            let success = self.gain == 1 || narrower <= grid + 1;
            self.gain = if success { self.gain.max(2 * gain) } else { (gain / 2).max(1) };
            width = narrower;
        }
    }

    /// Where the secant meets zero, as a fraction of the interval, and the sign at the lower end.
    fn secant(
        &mut self,
        evaluator: &mut Evaluator,
        values: &mut [Ball; 2],
        known: i64,
        gain: i64,
    ) -> (Dyadic, Sign) {
        let mut fresh = false;
        loop {
            let rise = values[0].sub(&values[1], gain + 32);
            let lacking = gain + 3 - rise.accuracy();
            if let (Some(first), true) = (rise.sign(), lacking <= 0) {
                return (values[0].div(&rise, gain + 32).midpoint(), first);
            }
            let bits = known + gain + 16;
            if fresh {
                self.loss +=
                    if rise.contains_zero() { bits + self.loss + 64 } else { lacking + 32 };
            }
            *values = [&self.low, &self.high].map(|end| evaluator.value(end, bits + self.loss));
            fresh = true;
        }
    }

    /// Moves one end to `point`, and says whether that was the lower one. The sign at the root
    /// itself may never be found, so a point just beyond it is tried in turn.
    fn cut(
        &mut self,
        evaluator: &mut Evaluator,
        values: &mut [Ball; 2],
        first: Sign,
        point: &Dyadic,
        grid: i64,
        bits: i64,
    ) -> bool {
        let mut precision = bits + self.loss;
        for attempt in 0.. {
            let point = if attempt % 2 == 0 {
                point.clone()
            } else {
                (point + &Dyadic::power_of_two(grid - 2)).min(point.mean(&self.high))
            };
            let value = evaluator.value(&point, precision);
            match value.sign() {
                Some(Sign::Zero) => (self.low, self.high) = (point.clone(), point),
                Some(sign) if sign == first => (self.low, values[0]) = (point, value),
                Some(_) => {
                    (self.high, values[1]) = (point, value);
                    return false;
                }
                None => {
                    precision <<= attempt % 2;
                    continue;
                }
            }
            break;
        }
        true
    }
}
