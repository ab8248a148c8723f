//! Big integers modulo one vector of primes: sums of digits times powers of the base.

use crate::lanes::{Kernel, Lanes, MAX_WIDTH};
use zeroset_poly::{Integer, Sign};

/// A digit is less than half of every prime. Four of them make three words.
const DIGIT_BITS: usize = 48;

/// Some integers, each as a multiple of three digits from the lowest up.
#[derive(Debug, Default)]
pub(crate) struct Digits {
    triples: Vec<[u64; 3]>,
    /// The number of triples of each integer, and whether it is negative.
    numbers: Vec<(usize, bool)>,
}

impl Digits {
    pub(crate) fn new<'a>(integers: impl Iterator<Item = &'a Integer> + Clone) -> Self {
        let triples = |integer: &Integer| (integer.bits() as usize).div_ceil(3 * DIGIT_BITS);
        let mut digits = Self::default();
        digits.triples.reserve(integers.clone().map(triples).sum());
        for integer in integers {
            let count = triples(integer);
            let (small, large) = match integer.to_i64() {
                Some(word) => ([word.unsigned_abs()], Vec::new()),
                None => ([0], integer.magnitude_words()),
            };
            let words = if large.is_empty() { &small[..] } else { &large };
            let word = |k: usize| u128::from(words.get(k).copied().unwrap_or(0));
            let digit = |bit: usize| {
                ((word(bit / 64 + 1) << 64 | word(bit / 64)) >> (bit % 64)) as u64
                    & ((1 << DIGIT_BITS) - 1)
            };
            digits
                .triples
                .extend((0..count).map(|k| [0, 1, 2].map(|j| digit((3 * k + j) * DIGIT_BITS))));
            digits.numbers.push((count, integer.sign() == Sign::Negative));
        }
        digits
    }
}

pub(crate) struct Reduce<'a> {
    pub(crate) digits: &'a Digits,
    pub(crate) primes: [u64; MAX_WIDTH],
}

impl Kernel for Reduce<'_> {
    /// For each integer in turn, its residue in each lane.
    type Output = Vec<u64>;

    #[inline(always)]
    fn run<L: Lanes>(self, lanes: L) -> Vec<u64> {
        let lanes = lanes.with_primes(&self.primes);
        let (base, mut power) = (lanes.import(&[1 << DIGIT_BITS; MAX_WIDTH]), lanes.one());
        let longest = self.digits.numbers.iter().map(|number| number.0).max().unwrap_or(0);
        let mut powers = vec![[power; 3]; longest];
        for entry in powers.as_flattened_mut() {
            (*entry, power) = (power, lanes.mul(power, base));
        }
        let mut residues = vec![0; self.digits.numbers.len() * L::WIDTH];
        let mut rest = &self.digits.triples[..];
        for (&(count, is_negative), out) in
            self.digits.numbers.iter().zip(residues.chunks_mut(L::WIDTH))
        {
            let mut sum = lanes.zero();
            for (&[a, b, c], &powers) in rest[..count].iter().zip(&powers) {
                sum = lanes
                    .add(sum, lanes.dot([lanes.plain(a), lanes.plain(b), lanes.plain(c)], powers));
            }
            lanes.export_plain(if is_negative { lanes.neg(sum) } else { sum }, out);
            rest = &rest[count..];
        }
        residues
    }
}
