//! Polynomials whose coefficients can be approximated as closely as asked.

use crate::{Ball, BallPoly, Estimate};
use zeroset_poly::UniPoly;

/// A real polynomial with "bitstream" coefficients: known to any precision, but not exactly.
pub trait Bitstream: Sync {
    /// The degree. The coefficient of that power is not zero, unless the polynomial is.
    fn degree(&self) -> usize;

    /// Balls around all [`degree`](Self::degree) + 1 coefficients. Their radii tend to zero as
    /// `precision` grows, and should be near 2^−`precision` relative to the coefficients.
    fn balls(&self, precision: i64) -> BallPoly;

    /// The coefficients of some positive multiple of the polynomial, in doubles.
    fn estimates(&self) -> Vec<Estimate> {
        self.balls(64).estimates()
    }

    /// The coefficients, if they are integers, which are cheaper to work with.
    fn as_integers(&self) -> Option<&UniPoly> {
        None
    }
}

impl Bitstream for UniPoly {
    fn degree(&self) -> usize {
        UniPoly::degree(self)
    }

    fn balls(&self, precision: i64) -> BallPoly {
        if self.is_zero() {
            std::iter::once(Ball::zero()).collect()
        } else {
            BallPoly::from_integers(self, precision)
        }
    }

    fn estimates(&self) -> Vec<Estimate> {
        let top = self.bits() as i64;
        (0..=self.degree()).map(|i| Estimate::from_integer(self.coefficient(i), -top)).collect()
    }

    fn as_integers(&self) -> Option<&UniPoly> {
        Some(self)
    }
}
