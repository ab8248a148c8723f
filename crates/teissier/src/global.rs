//! The bound from the resultant of the two derivatives.

use std::sync::{Arc, Mutex, PoisonError};
use zeroset_algebraic::RealAlgebraic;
use zeroset_context::{Context, Counter, Halt};
use zeroset_modular::{gcd, resultant};
use zeroset_poly::{BiPoly, Sign, UniPoly};

/// The resultant Q of f_x and f_y, with their common factor removed. That factor vanishes at no
/// point of a square-free curve, so the multiplicity of α in Q is at least ∑μ.
#[derive(Debug)]
pub struct Teissier {
    degree: usize,
    q: UniPoly,
    /// For each polynomial r met so far, the parts of r that divide Q once, twice, and so on.
    chains: Mutex<Vec<(Arc<UniPoly>, Chain)>>,
}

type Chain = Arc<[UniPoly]>;

impl Teissier {
    /// Computes Q for a square-free `f`.
    ///
    /// # Errors
    /// If the context stops the work.
    pub fn new(f: &BiPoly, cx: &Context) -> Result<Self, Halt> {
        cx.count(Counter::TeissierResultants);
        let (f_x, f_y) = (f.derivative_x(), f.derivative_y());
        let common = f_x.gcd(&f_y);
        let q = match (f_x.div_exact(&common), f_y.div_exact(&common)) {
            (Some(f_x), Some(f_y)) if !f_x.is_zero() && !f_y.is_zero() => {
                resultant(&f_x, &f_y, cx)?
            }
            _ => UniPoly::constant(1),
        };
        Ok(Self { degree: f.degree_y(), q, chains: Mutex::default() })
    }

    /// An upper bound on the number of distinct complex roots of f(`x`, y), where `x` has this
    /// `multiplicity` in res(f, f_y) and is not a root of the leading coefficient.
    ///
    /// It is the true number unless f_x = f_y = 0 at a point above `x` that is off the curve, or
    /// at infinity.
    ///
    /// # Errors
    /// If the context stops the work.
    pub fn bound(&self, x: &RealAlgebraic, multiplicity: u32, cx: &Context) -> Result<usize, Halt> {
        let chain = self.chain(x.polynomial(), cx)?;
        let milnor = chain.partition_point(|part| x.sign_of(part) == Sign::Zero);
        Ok((self.degree + milnor).saturating_sub(multiplicity as usize).min(self.degree))
    }

    fn chain(&self, r: Arc<UniPoly>, cx: &Context) -> Result<Chain, Halt> {
        let chains = || self.chains.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some((_, chain)) = chains().iter().find(|(known, _)| *known == r) {
            return Ok(chain.clone());
        }
        let (mut chain, mut rest) = (Vec::new(), self.q.clone());
        loop {
            let part = gcd(chain.last().unwrap_or(&*r), &rest, cx)?.primitive_part();
            let Some(quotient) = (!part.is_constant()).then(|| rest.div_exact(&part)).flatten()
            else {
                break;
            };
            rest = quotient;
            chain.push(part);
        }
        let chain: Arc<[_]> = chain.into();
        chains().push((r, chain.clone()));
        Ok(chain)
    }
}
