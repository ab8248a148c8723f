//! A root that refines itself while it is shared.

use crate::Bracket;
use std::sync::{Mutex, PoisonError};
use zeroset_interval::{Ball, Bitstream, Dyadic, Interval};

/// The [`Bracket`]s of one root at 64, 128, 256, … bits, each computed when it is first needed.
///
/// A request is always answered by the same rung, however far other threads have climbed. So
/// whatever is derived from the answers is the same in every run.
#[doc(hidden)]
#[derive(Debug)]
pub struct Ladder {
    enclosure: Interval,
    /// The first bracket, then the rungs. While this is empty, the enclosure is the first.
    brackets: Mutex<Vec<Bracket>>,
}

impl Ladder {
    /// Starts from `bracket`.
    pub fn new(bracket: Bracket) -> Self {
        Self { enclosure: bracket.enclosure(), brackets: Mutex::new(vec![bracket]) }
    }

    /// Starts from a bounded interval that isolates a root as a [`Bracket`] does.
    #[inline]
    pub fn from_interval(enclosure: Interval) -> Self {
        Self { enclosure, brackets: Mutex::default() }
    }

    /// A hardware interval around the first bracket.
    #[inline]
    pub fn enclosure(&self) -> Interval {
        self.enclosure
    }

    /// The bracket that this started from.
    pub fn first(&self) -> Bracket {
        self.with_brackets(|brackets| brackets[0].clone())
    }

    /// A ball around the root of `p`, of radius about 2^−`precision` times the magnitude of the
    /// first bracket. Every call must pass the same `p`.
    pub fn ball(&self, p: &dyn Bitstream, precision: i64) -> Ball {
        let rung = ((precision.max(1) + 63) as u64 / 64).next_power_of_two().ilog2() as usize + 1;
        self.with_brackets(|brackets| {
            while brackets.len() <= rung {
                let mut next = brackets[brackets.len() - 1].clone();
                next.refine(p, brackets[0].magnitude_exponent() - (32 << brackets.len()));
                brackets.push(next);
            }
            brackets[rung].ball().round(precision.saturating_add(8))
        })
    }

    fn with_brackets<R>(&self, work: impl FnOnce(&mut Vec<Bracket>) -> R) -> R {
        let mut brackets = self.brackets.lock().unwrap_or_else(PoisonError::into_inner);
        if brackets.is_empty() {
            let nothing = || Bracket::new(Dyadic::zero(), Dyadic::zero());
            brackets.push(Bracket::from_interval(self.enclosure).unwrap_or_else(nothing));
        }
        work(&mut brackets)
    }
}
