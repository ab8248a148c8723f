//! The Taylor shift by one, with carries put off so that the additions run in vector lanes.

use crate::{Integer, UniPoly, check_size};

/// Bits of a digit. It is kept in 64, so it may double [`STEPS`] times before a carry is due.
const DIGIT: u32 = 32;
const STEPS: usize = 30;

impl UniPoly {
    /// The first `terms` coefficients of p(x + 1).
    ///
    /// ```
    /// # use zeroset_poly::UniPoly;
    /// assert_eq!(UniPoly::from([0, 0, 0, 1]).shift_by_one(3), UniPoly::from([1, 3, 3]));
    /// ```
    #[doc(hidden)]
    pub fn shift_by_one(&self, terms: usize) -> Self {
        let length = self.coefficients().len();
        let terms = terms.min(length);
        if terms == 0 {
            return Self::ZERO;
        }
        // Coefficient j grows by at most the binomial (length, j + 1).
        let growth = length.min(terms * (length.ilog2() as usize + 1));
        let limbs = (self.bits() as usize + growth) / 64 + 1;
        check_size(terms, 128 * limbs as u64);

        // Plane k holds digit k of every coefficient. Horner's rule is linear, so the planes
        // take their steps independently, each in the first-level cache.
        let mut planes = vec![0i64; 2 * limbs * terms];
        let mut spare = vec![0i64; terms];
        let mut incoming = vec![0u64; STEPS * limbs];
        let mut used = 0;
        for block in self.coefficients().rchunks(STEPS) {
            for (c, out) in block.iter().rev().zip(incoming.chunks_mut(limbs)) {
                c.write_limbs(out);
            }
            for (k, plane) in planes.chunks_mut(terms).enumerate() {
                let digits = incoming.chunks(limbs).take(block.len()).map(|c| digit(c, k));
                horner_steps(plane, &mut spare, used, digits);
            }
            used = terms.min(used + block.len());
            carry(&mut planes, terms, used);
        }

        let mut gathered = vec![0u64; limbs];
        let coefficient = |j: usize| {
            for (limb, pair) in gathered.iter_mut().zip(planes.chunks(2 * terms)) {
                *limb = pair[j] as u64 | (pair[terms + j] as u64) << DIGIT;
            }
            Integer::from_limbs(&gathered)
        };
        (0..terms).map(coefficient).collect()
    }
}

/// Digit `k` of a number in two's complement. The top digit carries the sign.
fn digit(limbs: &[u64], k: usize) -> i64 {
    let bits = (limbs[k / 2] >> (DIGIT as usize * (k % 2))) as u32;
    if k + 1 == 2 * limbs.len() { i64::from(bits as i32) } else { i64::from(bits) }
}

/// q ← q·(x + 1) + c for each c, where only the first `used` entries of q are not zero.
fn horner_steps(
    plane: &mut [i64],
    spare: &mut [i64],
    mut used: usize,
    constants: impl ExactSizeIterator<Item = i64>,
) {
    let steps = constants.len();
    let end = plane.len().min(used + steps);
    spare[used..end].fill(0);
    let (mut from, mut to) = (plane, spare);
    for constant in constants {
        used = end.min(used + 1);
        to[0] = from[0] + constant;
        for ((sum, a), b) in to[1..used].iter_mut().zip(&from[1..]).zip(&*from) {
            *sum = a + b;
        }
        std::mem::swap(&mut from, &mut to);
    }
    if steps % 2 == 1 {
        to[..end].copy_from_slice(&from[..end]);
    }
}

/// Brings every digit but the top one back into `0..2^DIGIT`.
fn carry(planes: &mut [i64], terms: usize, used: usize) {
    let mut planes = planes.chunks_mut(terms);
    let mut lower = planes.next().expect("there are at least two planes");
    for upper in planes {
        for (low, high) in lower[..used].iter_mut().zip(upper.iter_mut()) {
            *high += *low >> DIGIT;
            *low &= (1 << DIGIT) - 1;
        }
        lower = upper;
    }
}
