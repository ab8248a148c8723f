//! Reduction modulo many primes, and Chinese remaindering, by product trees.

use crate::Integer;
use flint3_sys as flint;
use std::fmt;
use std::mem::MaybeUninit;

/// Whether `n` is prime. The answer is proven, not probable.
pub fn is_prime(n: u64) -> bool {
    // SAFETY: defined for all words.
    unsafe { flint::n_is_prime(n) != 0 }
}

/// A set of word-size primes, with FLINT's comb for moving between integers and residues.
pub struct Moduli {
    primes: Vec<u64>,
    comb: flint::fmpz_comb_struct,
}

// SAFETY: the comb owns its memory and is only read after it is built.
unsafe impl Send for Moduli {}
// SAFETY: as above; each call brings its own scratch space.
unsafe impl Sync for Moduli {}

impl Moduli {
    /// Prepares for these primes, unless there are none, or they are not distinct primes.
    pub fn new(primes: Vec<u64>) -> Option<Self> {
        let mut sorted = primes.clone();
        sorted.sort_unstable();
        sorted.dedup();
        if primes.is_empty() || sorted.len() < primes.len() || !primes.iter().all(|&p| is_prime(p))
        {
            return None;
        }
        let mut comb = MaybeUninit::zeroed();
        // SAFETY: there is at least one modulus, and they are pairwise coprime.
        let comb = unsafe {
            flint::fmpz_comb_init(comb.as_mut_ptr(), primes.as_ptr(), primes.len() as i64);
            comb.assume_init()
        };
        Some(Self { primes, comb })
    }

    /// The primes, in the order given.
    pub fn primes(&self) -> &[u64] {
        &self.primes
    }

    /// The residues of each number in turn, one for each prime.
    pub fn reduce<'a>(&self, numbers: impl IntoIterator<Item = &'a Integer>) -> Vec<u64> {
        let mut scratch = None;
        let mut residues = Vec::new();
        for number in numbers {
            // The tree pays once a division by one prime takes many steps.
            if number.bits() <= 512 {
                residues.extend(self.primes.iter().map(|&p| number.residue(p)));
                continue;
            }
            let start = residues.len();
            residues.resize(start + self.primes.len(), 0);
            let scratch = scratch.get_or_insert_with(|| Scratch::new(self));
            // SAFETY: there is room for one residue a prime, and the scratch space is this comb's.
            unsafe {
                flint::fmpz_multi_mod_ui(
                    residues[start..].as_mut_ptr(),
                    number.as_raw(),
                    &self.comb,
                    &mut scratch.0,
                )
            };
        }
        residues
    }

    /// The integers of least magnitude with these residues: the inverse of [`Self::reduce`].
    ///
    /// # Panics
    /// Unless the residues are reduced and come in whole sets.
    pub fn combine(&self, residues: &[u64]) -> Vec<Integer> {
        let mut scratch = Scratch::new(self);
        let combine = |set: &[u64]| {
            assert!(
                set.len() == self.primes.len() && set.iter().zip(&self.primes).all(|(r, p)| r < p)
            );
            if set.iter().all(|&r| r == 0) {
                return Integer::ZERO;
            }
            // SAFETY: there is one reduced residue a prime, and the scratch space is this comb's.
            Integer::written_by(|out| unsafe {
                flint::fmpz_multi_CRT_ui(out, set.as_ptr(), &self.comb, &mut scratch.0, 1)
            })
        };
        residues.chunks(self.primes.len()).map(combine).collect()
    }
}

impl Drop for Moduli {
    fn drop(&mut self) {
        // SAFETY: the comb is initialised and owned.
        unsafe { flint::fmpz_comb_clear(&mut self.comb) }
    }
}

impl fmt::Debug for Moduli {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Moduli").field(&self.primes).finish()
    }
}

struct Scratch(flint::fmpz_comb_temp_struct);

impl Scratch {
    fn new(moduli: &Moduli) -> Self {
        let mut raw = MaybeUninit::zeroed();
        // SAFETY: the comb is initialised, and this initialises `raw`.
        unsafe {
            flint::fmpz_comb_temp_init(raw.as_mut_ptr(), &moduli.comb);
            Self(raw.assume_init())
        }
    }
}

impl Drop for Scratch {
    fn drop(&mut self) {
        // SAFETY: the scratch space is initialised and owned.
        unsafe { flint::fmpz_comb_temp_clear(&mut self.0) }
    }
}
