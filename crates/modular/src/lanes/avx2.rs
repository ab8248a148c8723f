//! Four lanes of AVX2 with FMA: residues as integers in doubles, of magnitude below p.
//!
//! Every step is exact. For |a|, |b| < p < 2^50, h = fl(ab) is below 2^100 and one FMA gives
//! l = ab − h. The rounded quotient q is within 1/2 + 1/4 of h/p, so h − qp is an integer below
//! 3p/4 and a second FMA gives it exactly. With |l| ≤ 2^−53·p² < p/8, the product's residue
//! (h − qp) + l is below 7p/8. Three of them add up exactly, as they stay below 2^52.

use super::{Kernel, Lanes};
use std::arch::x86_64::*;

#[derive(Clone, Copy)]
pub(crate) struct Avx2 {
    p: __m256d,
    reciprocal: __m256d,
}

pub(crate) fn is_available() -> bool {
    is_x86_feature_detected!("avx2") && is_x86_feature_detected!("fma")
}

/// The only place where an [`Avx2`] comes to be.
#[target_feature(enable = "avx2,fma")]
pub(crate) fn run<K: Kernel>(kernel: K) -> K::Output {
    kernel.run(Avx2 { p: _mm256_setzero_pd(), reciprocal: _mm256_setzero_pd() })
}

/// An integer below 2^52 is the low bits of its sum with this.
const TWO_52: f64 = (1u64 << 52) as f64;

impl Avx2 {
    /// `a` less the multiple of p that is nearest, or nearly so.
    #[inline(always)]
    fn reduce(self, a: __m256d) -> __m256d {
        // SAFETY: `self` proves the instructions.
        unsafe {
            let quotient = _mm256_round_pd::<{ _MM_FROUND_TO_NEAREST_INT | _MM_FROUND_NO_EXC }>(
                _mm256_mul_pd(a, self.reciprocal),
            );
            _mm256_fnmadd_pd(quotient, self.p, a)
        }
    }
}

impl Lanes for Avx2 {
    type Vector = __m256d;

    const WIDTH: usize = 4;

    #[inline(always)]
    fn with_primes(self, primes: &[u64]) -> Self {
        let p = self.import(primes);
        // SAFETY: `self` proves the instructions.
        Self { p, reciprocal: unsafe { _mm256_div_pd(_mm256_set1_pd(1.0), p) } }
    }

    #[inline(always)]
    fn load(self, words: &[u64]) -> __m256d {
        // SAFETY: `self` proves the instructions, and the slice has four words.
        unsafe { _mm256_loadu_pd(words[..4].as_ptr().cast()) }
    }

    #[inline(always)]
    fn store(self, value: __m256d, words: &mut [u64]) {
        // SAFETY: `self` proves the instructions, and the slice has four words.
        unsafe { _mm256_storeu_pd(words[..4].as_mut_ptr().cast(), value) }
    }

    #[inline(always)]
    fn splat(self, word: u64) -> __m256d {
        // SAFETY: `self` proves the instructions.
        unsafe { _mm256_set1_pd(f64::from_bits(word)) }
    }

    #[inline(always)]
    fn import(self, residues: &[u64]) -> __m256d {
        let offset = self.splat(TWO_52.to_bits());
        // SAFETY: `self` proves the instructions.
        unsafe { _mm256_sub_pd(_mm256_or_pd(self.load(residues), offset), offset) }
    }

    #[inline(always)]
    fn export(self, value: __m256d, residues: &mut [u64]) {
        let offset = self.splat(TWO_52.to_bits());
        // SAFETY: `self` proves the instructions.
        unsafe {
            let negative = _mm256_cmp_pd::<_CMP_LT_OQ>(value, self.zero());
            let residue = _mm256_add_pd(value, _mm256_and_pd(negative, self.p));
            self.store(_mm256_xor_pd(_mm256_add_pd(residue, offset), offset), residues);
        }
    }

    #[inline(always)]
    fn plain(self, word: u64) -> __m256d {
        self.splat((word as i64 as f64).to_bits())
    }

    #[inline(always)]
    fn export_plain(self, value: __m256d, residues: &mut [u64]) {
        self.export(value, residues);
    }

    #[inline(always)]
    fn add(self, a: __m256d, b: __m256d) -> __m256d {
        // SAFETY: `self` proves the instructions.
        self.reduce(unsafe { _mm256_add_pd(a, b) })
    }

    #[inline(always)]
    fn sub(self, a: __m256d, b: __m256d) -> __m256d {
        // SAFETY: `self` proves the instructions.
        self.reduce(unsafe { _mm256_sub_pd(a, b) })
    }

    #[inline(always)]
    fn dot<const N: usize>(self, a: [__m256d; N], b: [__m256d; N]) -> __m256d {
        const { assert!(N <= 3) };
        let mut sum = self.zero();
        for k in 0..N {
            // SAFETY: `self` proves the instructions.
            unsafe {
                let high = _mm256_mul_pd(a[k], b[k]);
                let residue = _mm256_add_pd(self.reduce(high), _mm256_fmsub_pd(a[k], b[k], high));
                sum = if k == 0 { residue } else { _mm256_add_pd(sum, residue) };
            }
        }
        if N > 1 { self.reduce(sum) } else { sum }
    }

    #[inline(always)]
    fn zeros(self, a: __m256d) -> u32 {
        // SAFETY: `self` proves the instructions.
        unsafe { _mm256_movemask_pd(_mm256_cmp_pd::<_CMP_EQ_OQ>(a, self.zero())) as u32 }
    }
}
