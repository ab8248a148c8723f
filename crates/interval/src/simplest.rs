//! The simplest double between two intervals.

use crate::{Interval, Wide};

impl Interval {
    /// What [`Dyadic::simplest_between`](crate::Dyadic::simplest_between) gives for the gap between
    /// this interval and a `higher` one, if there is a gap and doubles find it without rounding.
    #[doc(hidden)]
    #[inline]
    pub fn simplest_below(self, higher: Self) -> Option<f64> {
        simplest_double(self.high(), higher.low())
    }
}

fn simplest_double(low: f64, high: f64) -> Option<f64> {
    if high <= 0.0 && low < high {
        return simplest_double(-high, -low).map(|value| -value);
    }
    // At most one multiple of the first unit is inside, unless it is 1.
    let mut unit = Wide::new(1.0, Wide::from(high - low).exponent()?.min(0)).to_f64();
    while low < high && unit > 1e-200 && low < unit * 1e15 {
        let next = ((low / unit).floor() + 1.0).max(0.0) * unit;
        if next < high {
            return Some(next);
        }
        unit /= 2.0;
    }
    None
}
