//! One lane: Montgomery's form with the radix 2^64, reduced to `0..p`.

use super::{Lanes, montgomery_square, word_inverse};

#[derive(Clone, Copy, Default)]
pub(crate) struct Portable {
    p: u64,
    inverse: u64,
    square: u64,
}

impl Lanes for Portable {
    type Vector = u64;

    const WIDTH: usize = 1;

    fn with_primes(self, primes: &[u64]) -> Self {
        Self {
            p: primes[0],
            inverse: word_inverse(primes[0]),
            square: montgomery_square(64, primes[0]),
        }
    }

    #[inline(always)]
    fn load(self, words: &[u64]) -> u64 {
        words[0]
    }

    #[inline(always)]
    fn store(self, value: u64, words: &mut [u64]) {
        words[0] = value;
    }

    #[inline(always)]
    fn splat(self, word: u64) -> u64 {
        word
    }

    #[inline(always)]
    fn import(self, residues: &[u64]) -> u64 {
        self.mul(residues[0], self.square)
    }

    #[inline(always)]
    fn export(self, value: u64, residues: &mut [u64]) {
        residues[0] = self.mul(value, 1);
    }

    #[inline(always)]
    fn add(self, a: u64, b: u64) -> u64 {
        self.sub(a + b, self.p)
    }

    #[inline(always)]
    fn sub(self, a: u64, b: u64) -> u64 {
        let difference = a.wrapping_sub(b);
        difference.min(difference.wrapping_add(self.p))
    }

    #[inline(always)]
    fn dot<const N: usize>(self, a: [u64; N], b: [u64; N]) -> u64 {
        let sum: u128 = a.into_iter().zip(b).map(|(a, b)| u128::from(a) * u128::from(b)).sum();
        // The multiple of p has the same low word as the sum, and both high words are below p.
        let multiple = u128::from((sum as u64).wrapping_mul(self.inverse)) * u128::from(self.p);
        self.sub((sum >> 64) as u64, (multiple >> 64) as u64)
    }

    #[inline(always)]
    fn zeros(self, a: u64) -> u32 {
        u32::from(a == 0)
    }
}
