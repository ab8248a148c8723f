//! The device's primes, from 2^31 down, and their constants.

use std::sync::{Mutex, PoisonError};
use zeroset_context::Halt;
use zeroset_poly::is_prime;

/// Each prime exceeds 2 to this power.
pub(crate) const PRIME_BITS: u64 = 30;

/// The words in `struct Radix`.
const RADIX_WORDS: usize = 4;

/// The words of `struct Field`.
pub(crate) fn field(p: u32) -> [u32; 3] {
    let inverse = (0..4)
        .fold(p, |inverse, _| inverse.wrapping_mul(2u32.wrapping_sub(p.wrapping_mul(inverse))));
    [p, inverse.wrapping_neg(), ((1u128 << 64) % u128::from(p)) as u32]
}

#[derive(Debug, Default)]
pub(crate) struct Radices {
    primes: Mutex<Vec<u32>>,
    table: Mutex<Vec<u32>>,
}

impl Radices {
    pub(crate) fn primes(&self, count: usize) -> Result<Vec<u32>, Halt> {
        let mut primes = self.primes.lock().unwrap_or_else(PoisonError::into_inner);
        let below = primes.last().copied().unwrap_or(1 << 31);
        let missing = count.saturating_sub(primes.len());
        primes.extend((1 << PRIME_BITS..below).rev().filter(|&n| is_prime(n.into())).take(missing));
        let too_many =
            || Halt::TooLarge("a coefficient would need more primes than there are".into());
        primes.get(..count).map(<[u32]>::to_vec).ok_or_else(too_many)
    }

    /// A `struct Radix` for each of the first `count` primes.
    pub(crate) fn table(&self, count: usize) -> Result<Vec<u32>, Halt> {
        let primes = self.primes(count)?;
        let mut table = self.table.lock().unwrap_or_else(PoisonError::into_inner);
        for k in table.len() / RADIX_WORDS..count {
            let p = u64::from(primes[k]);
            let product = primes[..k].iter().fold(1, |product, &q| product * u64::from(q) % p);
            let inverse = (0..31).rev().fold(1, |power, bit| {
                power * power % p * if (p - 2) >> bit & 1 == 1 { product } else { 1 } % p
            });
            table.extend(field(primes[k]).into_iter().chain([((inverse << 32) % p) as u32]));
        }
        Ok(table[..count * RADIX_WORDS].to_vec())
    }
}
