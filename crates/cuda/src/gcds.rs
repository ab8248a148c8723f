//! Modular gcds on the device, one prime a block.

use crate::plan::{self, Operands};
use crate::radices::PRIME_BITS;
use crate::{Cuda, Error};
use zeroset_context::{Context, Halt};
use zeroset_modular::{Backend, GcdImage, GcdProblem};
use zeroset_poly::{Moduli, UniPoly};

/// The fresh primes that may all be unlucky before the device is blamed.
const TRIES: usize = 8;

pub(crate) fn operands([f, g]: [&UniPoly; 2]) -> Operands<'_> {
    Operands {
        degrees: [f.degree(), g.degree()],
        width: 1,
        rows: f.coefficients().chunks(1).chain(g.coefficients().chunks(1)).collect(),
        bits: f.bits().max(g.bits()),
        points: 0,
    }
}

pub(crate) fn run(
    cuda: &Cuda,
    problem: &GcdProblem,
    primes: &Moduli,
    cx: &Context,
) -> Result<Vec<Option<GcdImage>>, Halt> {
    if primes.primes().iter().any(|&p| p >> PRIME_BITS != 1) {
        return Err(Halt::Backend("the primes are not this back end's".into()));
    }
    let primes: Vec<_> = primes.primes().iter().map(|&p| p as u32).collect();
    let [f, g] = problem.polynomials();
    let task = [(operands([f, g]), &primes[..])];
    let words = plan::run_tasks(&*cuda.executor, &task, cx)?.remove(0);
    let image = |(words, &p): (&[u32], &u32)| match words[1..].get(..words[0] as usize) {
        Some([]) if [f, g].iter().any(|f| f.leading().residue(p.into()) == 0) => Ok(None),
        Some(image @ [.., 1]) if image.iter().all(|&c| c < p) => {
            Ok(Some(image.iter().map(|&c| c.into()).collect()))
        }
        _ => Err(Error::Mismatch),
    };
    let images: Vec<Option<GcdImage>> =
        words.chunks(task[0].0.result_words()).zip(&primes).map(image).collect::<Result<_, _>>()?;

    // The caller verifies a gcd by division, but takes the least degree on trust. No prime gives
    // less than the true degree, so one that gives no more than the device confirms it.
    let Some(least) = images.iter().flatten().map(Vec::len).min() else { return Ok(images) };
    for fresh in 0..TRIES {
        let own = cuda.cpu.gcd_images(problem, &*cuda.cpu.gcd_primes(fresh, 1)?, cx)?;
        if own.iter().flatten().any(|image| image.len() <= least) {
            return Ok(images);
        }
    }
    Err(Error::Mismatch.into())
}
