//! FLINT's sparse polynomials, which its bivariate gcds and factorisations work on.

use crate::{BiPoly, Integer};
use flint3_sys as flint;
use std::mem::MaybeUninit;

/// An `fmpz_mpoly` in y and x, in that lexicographic order, with its context.
pub(crate) struct Sparse {
    pub(crate) raw: flint::fmpz_mpoly_struct,
    pub(crate) ring: flint::fmpz_mpoly_ctx_struct,
}

impl Sparse {
    pub(crate) fn new(f: &BiPoly) -> Self {
        crate::caches::release_with_thread();
        let (mut raw, mut ring) = (MaybeUninit::zeroed(), MaybeUninit::zeroed());
        // SAFETY: both are initialised before use. The terms arrive distinct, not zero and in
        // descending order, which is FLINT's canonical form.
        unsafe {
            flint::fmpz_mpoly_ctx_init(ring.as_mut_ptr(), 2, flint::ordering_t_ORD_LEX);
            flint::fmpz_mpoly_init(raw.as_mut_ptr(), ring.as_ptr());
            for (c, i, j) in f.terms().rev() {
                let exponents = [j as u64, i as u64];
                flint::fmpz_mpoly_push_term_fmpz_ui(
                    raw.as_mut_ptr(),
                    c.as_raw(),
                    exponents.as_ptr(),
                    ring.as_ptr(),
                );
            }
            Self { raw: raw.assume_init(), ring: ring.assume_init() }
        }
    }

    /// The polynomial that `write` stores, if it reports success by a value other than zero.
    pub(crate) fn written_by(
        write: impl FnOnce(*mut flint::fmpz_mpoly_struct, *const flint::fmpz_mpoly_ctx_struct) -> i32,
    ) -> Option<BiPoly> {
        let mut result = Self::new(&BiPoly::ZERO);
        (write(&mut result.raw, &result.ring) != 0).then(|| result.to_dense())
    }

    fn to_dense(&self) -> BiPoly {
        BiPoly::from_terms((0..self.raw.length).map(|k| {
            let mut exponents = [0u64; 2];
            // SAFETY: `k` is a term, and its exponents came from dense polynomials, so they fit.
            let c = Integer::written_by(|out| unsafe {
                flint::fmpz_mpoly_get_term_exp_ui(exponents.as_mut_ptr(), &self.raw, k, &self.ring);
                flint::fmpz_mpoly_get_term_coeff_fmpz(out, &self.raw, k, &self.ring);
            });
            (c, exponents[1] as usize, exponents[0] as usize)
        }))
    }
}

impl Drop for Sparse {
    fn drop(&mut self) {
        // SAFETY: both are initialised and owned.
        unsafe {
            flint::fmpz_mpoly_clear(&mut self.raw, &self.ring);
            flint::fmpz_mpoly_ctx_clear(&mut self.ring);
        }
    }
}
