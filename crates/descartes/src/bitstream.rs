//! The Bitstream Descartes method.

use crate::doubles::fujiwara;
use crate::local::Source;
use crate::search::search;
use crate::{Bracket, isolate_in_doubles};
use zeroset_context::{Context, Halt};
use zeroset_interval::{Ball, Bitstream, Dyadic};

/// A power of two that exceeds the modulus of every complex root.
///
/// # Errors
/// If the context stops the work, which is the only end if the leading coefficient is zero.
pub fn root_bound(p: &dyn Bitstream, cx: &Context) -> Result<Dyadic, Halt> {
    let mut precision = 64;
    loop {
        cx.check()?;
        let balls = p.balls(precision);
        let (lower, leading) = balls.coefficients().split_at(p.degree());
        if let (Some(leading), true) =
            (leading[0].lower_exponent(), lower.iter().all(Ball::is_finite))
        {
            let upper: Vec<_> = lower.iter().map(Ball::upper_exponent).collect();
            // Exact zeros have hugely negative exponents, and any bound holds if all are zero.
            let exponent = fujiwara(&upper, leading);
            return Ok(Dyadic::power_of_two(if exponent < -(1 << 34) { 0 } else { exponent }));
        }
        precision *= 2;
    }
}

/// The real roots of `p`, ascending. They must all be simple; complex ones need not be.
///
/// # Errors
/// If the context stops the work, which is the only end if a real root is multiple.
pub fn isolate_bitstream(p: &dyn Bitstream, cx: &Context) -> Result<Vec<Bracket>, Halt> {
    if let Some(roots) = isolate_in_doubles(&p.estimates()) {
        return Ok(roots.into_iter().filter_map(Bracket::from_interval).collect());
    }
    let bound = root_bound(p, cx)?;
    isolate_between(p, &-&bound, &bound, cx)
}

/// The roots of `p` between `low` and `high`, ascending, in intervals strictly inside. Those
/// roots must be simple, and neither end may be a root.
///
/// # Errors
/// If the context stops the work, which is the only end if one of the conditions fails.
pub fn isolate_between(
    p: &dyn Bitstream,
    low: &Dyadic,
    high: &Dyadic,
    cx: &Context,
) -> Result<Vec<Bracket>, Halt> {
    if low >= high || p.degree() == 0 {
        return Ok(Vec::new());
    }
    let roots = search(&Source::new(p), low.clone(), high.clone(), p.degree(), cx)?;
    Ok(roots.into_iter().map(|root| root.bracket).collect())
}
