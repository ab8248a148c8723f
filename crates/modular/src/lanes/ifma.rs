//! Eight lanes of AVX-512 IFMA: Montgomery's form with the radix 2^52, reduced to `0..p`.

use super::{Kernel, Lanes, montgomery_square, word_inverse};
use std::arch::x86_64::*;

#[derive(Clone, Copy)]
pub(crate) struct Ifma {
    p: __m512i,
    inverse: __m512i,
    square: __m512i,
}

pub(crate) fn is_available() -> bool {
    is_x86_feature_detected!("avx512f") && is_x86_feature_detected!("avx512ifma")
}

/// The only place where an [`Ifma`] comes to be.
#[target_feature(enable = "avx512f,avx512ifma")]
pub(crate) fn run<K: Kernel>(kernel: K) -> K::Output {
    let zero = _mm512_setzero_si512();
    kernel.run(Ifma { p: zero, inverse: zero, square: zero })
}

impl Lanes for Ifma {
    type Vector = __m512i;

    const WIDTH: usize = 8;

    #[inline(always)]
    fn with_primes(self, primes: &[u64]) -> Self {
        let inverses: [u64; 8] = std::array::from_fn(|lane| word_inverse(primes[lane]));
        let squares: [u64; 8] = std::array::from_fn(|lane| montgomery_square(52, primes[lane]));
        Self { p: self.load(primes), inverse: self.load(&inverses), square: self.load(&squares) }
    }

    #[inline(always)]
    fn load(self, words: &[u64]) -> __m512i {
        // SAFETY: `self` proves the instructions, and the slice has eight words.
        unsafe { _mm512_loadu_si512(words[..8].as_ptr().cast()) }
    }

    #[inline(always)]
    fn store(self, value: __m512i, words: &mut [u64]) {
        // SAFETY: `self` proves the instructions, and the slice has eight words.
        unsafe { _mm512_storeu_si512(words[..8].as_mut_ptr().cast(), value) }
    }

    #[inline(always)]
    fn splat(self, word: u64) -> __m512i {
        // SAFETY: `self` proves the instructions.
        unsafe { _mm512_set1_epi64(word as i64) }
    }

    #[inline(always)]
    fn import(self, residues: &[u64]) -> __m512i {
        self.mul(self.load(residues), self.square)
    }

    #[inline(always)]
    fn export(self, value: __m512i, residues: &mut [u64]) {
        self.store(self.mul(value, self.splat(1)), residues);
    }

    #[inline(always)]
    fn add(self, a: __m512i, b: __m512i) -> __m512i {
        // SAFETY: `self` proves the instructions.
        unsafe {
            let sum = _mm512_add_epi64(a, b);
            _mm512_min_epu64(sum, _mm512_sub_epi64(sum, self.p))
        }
    }

    #[inline(always)]
    fn sub(self, a: __m512i, b: __m512i) -> __m512i {
        // SAFETY: `self` proves the instructions.
        unsafe {
            let difference = _mm512_sub_epi64(a, b);
            _mm512_min_epu64(difference, _mm512_add_epi64(difference, self.p))
        }
    }

    #[inline(always)]
    fn dot<const N: usize>(self, a: [__m512i; N], b: [__m512i; N]) -> __m512i {
        const { assert!(N <= 3) };
        let zero = self.zero();
        // SAFETY: `self` proves the instructions.
        unsafe {
            let (mut low, mut high) = (zero, zero);
            for k in 0..N {
                low = _mm512_madd52lo_epu64(low, a[k], b[k]);
                high = _mm512_madd52hi_epu64(high, a[k], b[k]);
            }
            // The sum over 2^52 is below 3p/4. The multiple of p has the same low 52 bits.
            if N > 1 {
                high = _mm512_add_epi64(high, _mm512_srli_epi64::<52>(low));
            }
            let factor = _mm512_madd52lo_epu64(zero, low, self.inverse);
            self.sub(high, _mm512_madd52hi_epu64(zero, factor, self.p))
        }
    }

    #[inline(always)]
    fn zeros(self, a: __m512i) -> u32 {
        // SAFETY: `self` proves the instructions.
        unsafe { _mm512_testn_epi64_mask(a, a) }.into()
    }
}
