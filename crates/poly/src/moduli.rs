//! Chinese remaindering: by Lagrange's sum for few primes, and by FLINT's product tree for many.

use crate::Integer;
use flint3_sys as flint;
use gmp_mpfr_sys::gmp;
use std::fmt;
use std::mem::MaybeUninit;
use std::sync::OnceLock;

/// Up to this many primes the quadratic sum is used. At 50 bits a prime, its table is 1 MB there.
const MOST_FOR_SUM: usize = 400;

/// Whether `n` is prime. The answer is proven, not probable.
pub fn is_prime(n: u64) -> bool {
    // SAFETY: defined for all words.
    unsafe { flint::n_is_prime(n) != 0 }
}

/// A set of word-size primes, for moving between integers and residues.
pub struct Moduli {
    primes: Vec<u64>,
    sum: OnceLock<Lagrange>,
    comb: OnceLock<Comb>,
}

impl Moduli {
    /// These primes, unless there are none, or they are not distinct primes below 2^63.
    pub fn new(primes: Vec<u64>) -> Option<Self> {
        let mut sorted = primes.clone();
        sorted.sort_unstable();
        sorted.dedup();
        let is_sound = sorted.len() == primes.len()
            && *sorted.last()? < 1 << 63
            && primes.iter().all(|&p| is_prime(p));
        is_sound.then(|| Self { primes, sum: OnceLock::new(), comb: OnceLock::new() })
    }

    /// The primes, in the order given.
    pub fn primes(&self) -> &[u64] {
        &self.primes
    }

    /// The residues of each number in turn, one for each prime.
    pub fn reduce<'a>(&self, numbers: impl IntoIterator<Item = &'a Integer>) -> Vec<u64> {
        numbers
            .into_iter()
            .flat_map(|number| self.primes.iter().map(|&p| number.residue(p)))
            .collect()
    }

    /// The integers of least magnitude with these residues: the inverse of [`Self::reduce`].
    ///
    /// # Panics
    /// Unless the residues are reduced and come in whole sets.
    pub fn combine(&self, residues: &[u64]) -> Vec<Integer> {
        let sets = residues.chunks(self.primes.len()).inspect(|set| {
            assert!(
                set.len() == self.primes.len() && set.iter().zip(&self.primes).all(|(r, p)| r < p)
            );
        });
        if self.primes.len() > MOST_FOR_SUM {
            return self.comb.get_or_init(|| Comb::new(&self.primes)).combine(sets);
        }
        let lagrange = self.sum.get_or_init(|| Lagrange::new(&self.primes));
        let mut words = vec![0; lagrange.modulus_words.len()];
        sets.map(|set| lagrange.combine(set, &mut words)).collect()
    }
}

impl fmt::Debug for Moduli {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Moduli").field(&self.primes).finish()
    }
}

/// The number is ∑ yᵢ·M/pᵢ modulo M, where yᵢ is its residue over M/pᵢ, modulo pᵢ.
struct Lagrange {
    modulus: Integer,
    /// With a word to spare, as in each cofactor.
    modulus_words: Vec<u64>,
    terms: Vec<Term>,
}

struct Term {
    p: u64,
    cofactor: Vec<u64>,
    /// The cofactor's inverse modulo p, and 2^64 times that over p, for Shoup's product.
    inverse: [u64; 2],
}

impl Lagrange {
    fn new(primes: &[u64]) -> Self {
        let modulus = primes.iter().fold(Integer::ONE, |product, &p| product * Integer::from(p));
        let words = |value: &Integer| {
            let mut words = vec![0; modulus.bits() as usize / 64 + 2];
            value.write_limbs(&mut words);
            words
        };
        let term = |&p: &u64| {
            let cofactor = modulus.div_exact(&p.into()).expect("each prime divides the product");
            // SAFETY: the primes are distinct, so the residue is a unit.
            let inverse = unsafe { flint::n_invmod(cofactor.residue(p), p) };
            Term {
                p,
                cofactor: words(&cofactor),
                inverse: [inverse, ((u128::from(inverse) << 64) / u128::from(p)) as u64],
            }
        };
        Self { terms: primes.iter().map(term).collect(), modulus_words: words(&modulus), modulus }
    }

    fn combine(&self, residues: &[u64], sum: &mut [u64]) -> Integer {
        sum.fill(0);
        let (mut quotient, length) = (0.5, sum.len() as gmp::size_t);
        for (&residue, Term { p, cofactor, inverse }) in
            residues.iter().zip(&self.terms).filter(|(r, _)| **r != 0)
        {
            let high = ((u128::from(residue) * u128::from(inverse[1])) >> 64) as u64;
            let y = residue.wrapping_mul(inverse[0]).wrapping_sub(high.wrapping_mul(*p));
            // SAFETY: both have `length` words, which is not zero.
            unsafe { gmp::mpn_addmul_1(sum.as_mut_ptr(), cofactor.as_ptr(), length, y) };
            quotient += y as f64 / *p as f64;
        }
        // SAFETY: as above. A borrow leaves the two's complement of a negative number.
        unsafe {
            gmp::mpn_submul_1(
                sum.as_mut_ptr(),
                self.modulus_words.as_ptr(),
                length,
                quotient as u64,
            )
        };
        // The quotient is only a guess, which can be off by one next to ±M/2.
        let mut value = Integer::from_limbs(sum);
        while value.bits() + 1 >= self.modulus.bits() && &value.abs() << 1 > self.modulus {
            value =
                if value > Integer::ZERO { value - &self.modulus } else { value + &self.modulus };
        }
        value
    }
}

struct Comb(flint::fmpz_comb_struct);

// SAFETY: the comb owns its memory and is only read after it is built.
unsafe impl Send for Comb {}
// SAFETY: as above; each call brings its own scratch space.
unsafe impl Sync for Comb {}

impl Comb {
    fn new(primes: &[u64]) -> Self {
        crate::caches::release_with_thread();
        let mut comb = MaybeUninit::zeroed();
        // SAFETY: there is at least one modulus, and they are pairwise coprime.
        unsafe {
            flint::fmpz_comb_init(comb.as_mut_ptr(), primes.as_ptr(), primes.len() as i64);
            Self(comb.assume_init())
        }
    }

    /// Each set has one reduced residue a prime.
    fn combine<'a>(&self, sets: impl Iterator<Item = &'a [u64]>) -> Vec<Integer> {
        let (sets, mut scratch): (Vec<_>, _) = (sets.collect(), MaybeUninit::zeroed());
        let scratch = scratch.as_mut_ptr();
        // SAFETY: the scratch space is this comb's, initialised first and cleared last.
        unsafe {
            flint::fmpz_comb_temp_init(scratch, &self.0);
            let combine = |set: &&[u64]| {
                Integer::written_by(|out| {
                    flint::fmpz_multi_CRT_ui(out, set.as_ptr(), &self.0, scratch, 1)
                })
            };
            let numbers = sets.iter().map(combine).collect();
            flint::fmpz_comb_temp_clear(scratch);
            numbers
        }
    }
}

impl Drop for Comb {
    fn drop(&mut self) {
        // SAFETY: the comb is initialised and owned.
        unsafe { flint::fmpz_comb_clear(&mut self.0) }
    }
}
