//! The suite that every [`Backend`] must pass: seeded problems, held against FLINT.

use crate::{Backend, ResultantProblem, WithBackend, gcd, square_free_factors};
use std::sync::Arc;
use zeroset_context::{Context, Counter, Halt};
use zeroset_poly::{BiPoly, Integer, UniPoly, reference};

/// How a back end failed the suite.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Failure {
    /// It gave a wrong result for the problem in the text.
    #[error("wrong result for {0}")]
    Wrong(String),
    /// It gave no result.
    #[error(transparent)]
    Halted(#[from] Halt),
}

/// Runs the suite, which takes about a second on a CPU.
///
/// # Errors
/// The first failure.
pub fn check(backend: Arc<dyn Backend>) -> Result<(), Failure> {
    let primes: Vec<Integer> =
        backend.gcd_primes(0, 4)?.primes().iter().map(|&p| p.into()).collect();
    let cx = Context::new().with_backend(backend);
    let mut source = Source(1);
    resultants(&mut source, &primes, &cx)?;
    gcds(&mut source, &primes, &cx)
}

fn require(holds: bool, problem: impl FnOnce() -> String) -> Result<(), Failure> {
    if holds { Ok(()) } else { Err(Failure::Wrong(problem())) }
}

fn resultants(source: &mut Source, primes: &[Integer], cx: &Context) -> Result<(), Failure> {
    let (x, y) = (BiPoly::x(), BiPoly::y());
    let mut pairs = Vec::new();
    for (m, n, bits) in [
        (1, 1, 5),
        (2, 1, 70),
        (1, 4, 20),
        (3, 3, 1),
        (3, 4, 200),
        (7, 2, 30),
        (6, 5, 64),
        (9, 8, 10),
        (3, 2, 3000),
    ] {
        pairs.push((source.curve(m, m, bits), source.curve(n, n, bits)));
    }
    // Numbers of points on both sides of the powers of two.
    for points in [1, 2, 3, 15, 16, 17, 31, 32, 33, 63, 64, 65, 127, 128, 129, 255, 256, 257] {
        pairs.push((source.curve(points - 1, 2, 8), source.curve(0, 1, 8)));
    }
    // Degrees that drop in all lanes, and common factors.
    let (f, g, h) = (source.curve(2, 3, 9), source.curve(3, 2, 9), source.curve(1, 1, 9));
    pairs.push((f.compose(&x, &y.pow(2)), g.compose(&x, &y.pow(2))));
    pairs.push((f.compose(&x, &y.pow(3)), f.compose(&x, &y.pow(3)).derivative_y()));
    pairs.push((y.pow(7) + &x, y.pow(5) - x.pow(2) * &y));
    pairs.push((&f * &h, &g * &h));
    pairs.push((f.clone(), f.clone()));
    // Leading coefficients and remainders that vanish modulo single primes.
    for p in primes {
        let (top, next) = (y.pow(4).scale(p), (&x * &y.pow(3)).scale(p));
        pairs.push((&top + &f, &f + &h));
        pairs.push((&f + &h, &top + &g));
        pairs.push((&top + &f, &next + &g));
        pairs.push((&f * &h + g.scale(p), f.clone()));
        pairs.push((f.scale(p), g.clone()));
    }
    let problems: Vec<_> =
        pairs.into_iter().filter_map(|(f, g)| ResultantProblem::new(f, g)).collect();
    let together = cx.backend().resultants(&problems, cx)?;
    require(together.len() == problems.len(), || "the size of a batch".into())?;
    for (k, (problem, found)) in problems.iter().zip(together).enumerate() {
        let expected = reference::resultant(problem.f(), problem.g());
        let bounded = expected.degree() <= problem.degree() && expected.bits() <= problem.bits();
        let alone = k % 4 != 0
            || cx.backend().resultants(std::slice::from_ref(problem), cx)? == [expected.clone()];
        require(found == expected && bounded && alone, || {
            format!("res({}, {})", problem.f(), problem.g())
        })?;
    }
    Ok(())
}

fn gcds(source: &mut Source, primes: &[Integer], cx: &Context) -> Result<(), Failure> {
    let mut pairs = Vec::new();
    for (m, n, common, bits) in [
        (1, 1, 0, 4),
        (3, 3, 1, 9),
        (9, 2, 7, 100),
        (2, 40, 8, 30),
        (0, 5, 9, 700),
        (31, 32, 0, 9),
        (30, 31, 33, 9),
        (120, 119, 8, 9),
        (130, 3, 127, 9),
        (256, 255, 1, 9),
    ] {
        let h = source.polynomial(common, bits);
        pairs.push((source.polynomial(m, bits) * &h, source.polynomial(n, bits) * &h));
    }
    let (f, h) = (source.polynomial(4, 20), source.polynomial(3, 200));
    pairs.push((f.inflate(3) * &h, source.polynomial(6, 20).inflate(3) * &h));
    // Unlucky primes: the first, a later one, and several in a row.
    for p in [
        primes[0].clone(),
        primes[2].clone(),
        primes.iter().fold(Integer::ONE, |product, p| product * p),
    ] {
        let near = &f + UniPoly::constant(p.clone());
        pairs.push((f.clone(), near.clone()));
        pairs.push((&f * &h, near * &h));
        pairs.push((
            &f * UniPoly::new(vec![Integer::ONE, p.clone()]),
            &h * UniPoly::new(vec![Integer::ONE, p]),
        ));
    }
    for (f, g) in pairs {
        require(gcd(&f, &g, cx)? == f.gcd(&g), || format!("gcd({f}, {g})"))?;
    }
    require(cx.total(Counter::UnluckyPrimes) > 0, || "the count of unlucky primes".into())?;

    let factors = [1, 2, 5].map(|exponent| (source.polynomial(4, 60).primitive_part(), exponent));
    let product = factors
        .iter()
        .fold(UniPoly::constant(-6), |product, (factor, exponent)| product * factor.pow(*exponent));
    require(square_free_factors(&product, cx)? == factors, || {
        format!("the square-free factors of {product}")
    })
}

/// Seeded polynomials, from a linear congruential generator.
struct Source(u64);

impl Source {
    /// Odd, so that no degree drops.
    fn integer(&mut self, bits: u64) -> Integer {
        let mut value = Integer::ZERO;
        for _ in 0..bits.div_ceil(32) {
            self.0 = self
                .0
                .wrapping_mul(6_364_136_223_846_793_005)
                .wrapping_add(1_442_695_040_888_963_407);
            value = (&value << 32) + Integer::from((self.0 >> 32) as i32);
        }
        (&(&value >> (32 * bits.div_ceil(32) - bits)) << 1) + Integer::ONE
    }

    fn polynomial(&mut self, degree: usize, bits: u64) -> UniPoly {
        (0..=degree).map(|_| self.integer(bits)).collect()
    }

    fn curve(&mut self, degree_x: usize, degree_y: usize, bits: u64) -> BiPoly {
        (0..=degree_y).map(|_| self.polynomial(degree_x, bits)).collect()
    }
}
