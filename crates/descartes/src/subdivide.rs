//! The Descartes method on [0, 1], as far as doubles carry it.

use crate::bernstein::Bernstein;
use zeroset_context::{Context, Halt};
use zeroset_interval::Wide;
use zeroset_poly::Sign;

/// What is known of the polynomial at an end of an interval, where it is never zero.
#[derive(Clone, Copy, Debug)]
pub(crate) struct End {
    pub(crate) sign: Sign,
    /// About the binary logarithm of the magnitude.
    pub(crate) exponent: i64,
}

/// What is known of an interval, whatever its coordinates.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Facts {
    pub(crate) ends: [End; 2],
    /// The Bernstein coefficients have at most this many sign changes.
    pub(crate) bound: usize,
    /// For how many splits in a row that bound has stayed the same: the mark of a cluster.
    pub(crate) streak: u32,
}

impl Facts {
    /// Takes in another bound. The true number has the parity of the ends.
    pub(crate) fn limit(&mut self, bound: usize) {
        let odd = usize::from(self.ends[0].sign != self.ends[1].sign);
        let bound = self.bound.min(bound);
        self.bound = bound.saturating_sub(usize::from(bound % 2 != odd));
    }
}

#[derive(Debug)]
pub(crate) enum Outcome {
    /// One simple root, strictly between these fractions of the part.
    Root(f64, f64),
    Undecided(Facts),
}

/// A part of [0, 1] that may hold roots. Its ends and its width are exact.
#[derive(Debug)]
pub(crate) struct Part {
    pub(crate) from: f64,
    pub(crate) to: f64,
    pub(crate) outcome: Outcome,
}

/// Where to split, and how many bits that adds to the ends. The later ones step around a root.
const SPLITS: [(f64, u32); 5] = [(0.5, 1), (0.375, 3), (0.625, 3), (0.28125, 5), (0.71875, 5)];

/// The parts, ascending. The polynomial is the one with these `coefficients`, times 2^`scale`.
pub(crate) fn subdivide(
    coefficients: Bernstein,
    scale: i64,
    mut facts: Facts,
    cx: Option<&Context>,
) -> Result<Vec<Part>, Halt> {
    facts.limit(coefficients.variations(facts.ends[0].sign, facts.ends[1].sign).1);
    let mut parts = Vec::new();
    let mut stack = vec![(coefficients, 0.0, 1.0, 0, facts)];
    while let Some((coefficients, from, to, bits, facts)) = stack.pop() {
        cx.map_or(Ok(()), Context::check)?;
        if facts.bound <= 1 {
            if facts.bound == 1 {
                let (low, high) = coefficients.narrow(facts.ends[0].sign);
                parts.push(Part { from, to, outcome: Outcome::Root(low, high) });
            }
            continue;
        }
        let clear = |(t, more): (f64, u32)| {
            let value = coefficients.evaluate(t).0;
            let exponent = Wide::from(value.value()).exponent()? + scale;
            (value.value().abs() > 4.0 * value.error()).then_some((
                t,
                bits + more,
                End { sign: value.sign()?, exponent },
            ))
        };
        let Some((t, bits, end)) =
            SPLITS.into_iter().filter(|&(_, more)| bits + more <= 52).find_map(clear)
        else {
            parts.push(Part { from, to, outcome: Outcome::Undecided(facts) });
            continue;
        };
        let (left, right) = coefficients.split(t);
        let counts = [
            left.variations(facts.ends[0].sign, end.sign),
            right.variations(end.sign, facts.ends[1].sign),
        ];
        // The sign changes of the halves add up to no more than those of the whole.
        let half = |ends, own: usize| {
            let mut half = Facts { ends, ..facts };
            half.limit(counts[own].1.min(facts.bound - counts[1 - own].0));
            Facts { streak: if half.bound == facts.bound { facts.streak + 1 } else { 0 }, ..half }
        };
        let middle = from + t * (to - from);
        stack.push((right, middle, to, bits, half([end, facts.ends[1]], 1)));
        stack.push((left, from, middle, bits, half([facts.ends[0], end], 0)));
    }
    Ok(parts)
}
