//! Yun's square-free decomposition.

use crate::gcd::common_divisor;
use zeroset_context::{Context, Halt, Phase};
use zeroset_poly::{Integer, UniPoly};

/// Square-free, pairwise coprime and primitive polynomials whose powers multiply to `p`, up to
/// a constant. They come by rising exponent, with the factor x on its own and first. A constant,
/// also zero, has none.
///
/// # Errors
/// If the context stops the work, or the back end fails.
pub fn square_free_factors(p: &UniPoly, cx: &Context) -> Result<Vec<(UniPoly, u32)>, Halt> {
    let _phase = cx.enter(Phase::Gcd);
    let valuation = p.valuation();
    let rest = UniPoly::new(p.coefficients()[valuation..].to_vec()).primitive_part();
    // Away from zero, q(x^k) has the multiplicities of q.
    let mut factors = match rest.stride() {
        0 => Vec::new(),
        1 => yun(rest, cx)?,
        k => yun(rest.deflate(k), cx)?
            .into_iter()
            .map(|(factor, exponent)| (factor.inflate(k), exponent))
            .collect(),
    };
    if valuation > 0 {
        factors.insert(0, (UniPoly::from([0, 1]), valuation as u32));
    }
    Ok(factors)
}

fn yun(p: UniPoly, cx: &Context) -> Result<Vec<(UniPoly, u32)>, Halt> {
    match p.coefficients() {
        [_, _] => return Ok(vec![(p, 1)]),
        [c, b, a] if b * b != Integer::from(4) * a * c => return Ok(vec![(p, 1)]),
        [_, _, _] => return Ok(vec![(p.derivative().primitive_part(), 2)]),
        _ => {}
    }
    let Some(split) = common_divisor(&p, &p.derivative(), cx)? else { return Ok(vec![(p, 1)]) };
    // `rest` is the product of the factors r_i with i ≥ exponent, and `weighted` is the sum of
    // (i − exponent + 1)·r_i′·rest/r_i.
    let [mut rest, mut weighted] = split.cofactors;
    let mut factors = Vec::new();
    for exponent in 1.. {
        weighted -= rest.derivative();
        if weighted.is_zero() {
            factors.push((rest.primitive_part(), exponent));
            break;
        }
        if let Some(split) = common_divisor(&rest, &weighted, cx)? {
            factors.push((split.gcd, exponent));
            [rest, weighted] = split.cofactors;
        }
    }
    Ok(factors)
}
