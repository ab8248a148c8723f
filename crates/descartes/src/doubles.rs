//! The filter that isolates all real roots in doubles alone.

use crate::bernstein::{Bernstein, FLOOR};
use crate::subdivide::{End, Facts, Outcome, subdivide};
use zeroset_interval::{Estimate, Interval, Wide};
use zeroset_poly::Sign;

/// Ascending intervals around the real roots of the polynomial with these coefficients, from the
/// constant term up, or `None` where doubles cannot decide.
///
/// Each interval has exactly one root, simple and strictly inside, of every polynomial that the
/// estimates allow. It is usually some 2^−45 of the root wide.
pub fn isolate_in_doubles(coefficients: &[Estimate]) -> Option<Vec<Interval>> {
    coefficients.last()?.sign().filter(|&sign| sign != Sign::Zero)?;
    let roots = match *coefficients {
        [_] => Vec::new(),
        [b, a] => vec![strictly((-b).over(a))],
        [c, b, a] => quadratic(a, b, c)?,
        _ => descartes(coefficients)?,
    };
    roots.iter().all(|root| root.is_bounded()).then_some(roots)
}

/// Strictly around the estimate, whose error is never zero.
fn strictly(estimate: Estimate) -> Interval {
    estimate.into()
}

fn quadratic(a: Estimate, b: Estimate, c: Estimate) -> Option<Vec<Interval>> {
    let (zero, half) = (Estimate::default(), Estimate::from(-0.5));
    let b = b.mul_add(half, zero);
    let discriminant = b.mul_add(b, (-a).mul_add(c, zero));
    if discriminant.sign()? == Sign::Negative {
        return Some(Vec::new());
    }
    // The form that does not cancel.
    let q = discriminant.sqrt().mul_add(1f64.copysign(b.value()).into(), b);
    let (u, v) = (strictly(q.over(a)), strictly(c.over(q)));
    Some(if u.compare(v)?.is_lt() { vec![u, v] } else { vec![v, u] })
}

fn descartes(coefficients: &[Estimate]) -> Option<Vec<Interval>> {
    let n = coefficients.len() - 1;
    let (first, last) =
        (coefficients[0].sign().filter(|&sign| sign != Sign::Zero)?, coefficients[n].sign()?);
    let upper = |c: &Estimate| Wide::from((c.value().abs() + c.error()).max(FLOOR)).exponent();
    if !coefficients.iter().all(|c| (c.value() + c.error()).is_finite()) {
        return None;
    }
    // A sum that rounds below a power of two was below it; the lower bound gives up a bit more.
    let leading = Wide::from(
        (coefficients[n].value().abs() - coefficients[n].error()) * (1.0 - f64::EPSILON),
    )
    .exponent()?
        - 1;
    let exponents = coefficients.iter().map(upper).collect::<Option<Vec<_>>>()?;
    let bound = fujiwara(&exponents[..n], leading);
    if bound.abs() > 900 {
        return None;
    }
    let top = exponents.iter().zip(0..).map(|(e, i)| e + i * bound).max()?;
    let scale = |value: f64, i: i64| Wide::new(value, i * bound - top).to_f64();
    // No term exceeds 1, so scaling is exact unless it underflows, which the floors cover.
    let mut scaled: Vec<_> = coefficients
        .iter()
        .zip(0..)
        .map(|(c, i)| {
            Estimate::new(scale(c.value(), i), scale(c.error(), i).next_up().max(FLOOR) + FLOOR)
        })
        .collect();

    let mut roots = Vec::new();
    for side in [-1.0, 1.0] {
        scaled.iter_mut().skip(1).step_by(2).for_each(|c| *c = -*c);
        let far = if side < 0.0 && n % 2 == 1 { -last } else { last };
        let facts =
            Facts { ends: [first, far].map(|sign| End { sign, exponent: 0 }), bound: n, streak: 0 };
        let unit = Wide::new(side, bound).to_f64();
        for part in subdivide(Bernstein::from_powers(&scaled), 0, facts, None).ok()? {
            let Outcome::Root(low, high) = part.outcome else { return None };
            // Two roundings, each within half a step of the sum.
            let at = |t: f64| part.from + t * (part.to - part.from);
            let (low, high) = (
                at(low).next_down().next_down().max(part.from),
                at(high).next_up().next_up().min(part.to),
            );
            let (low, high) = (low * unit, high * unit);
            // Scaling is exact unless it underflows.
            if [low, high].iter().any(|end| end.abs() <= f64::MIN_POSITIVE) {
                return None;
            }
            roots.push(Interval::new(low.min(high), low.max(high)));
        }
        if side < 0.0 {
            roots.reverse();
        }
    }
    Some(roots)
}

/// A k such that all roots are less than 2^k in modulus, by Fujiwara's bound, when the lower
/// coefficients are less than 2^`upper[i]` and the leading one is at least 2^`leading`.
pub(crate) fn fujiwara(upper: &[i64], leading: i64) -> i64 {
    let exponent = |(e, distance): (&i64, i64)| (e - leading + distance - 1).div_euclid(distance);
    1 + upper.iter().rev().zip(1..).map(exponent).max().unwrap_or(0)
}
