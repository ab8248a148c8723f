//! Newton steps into a cluster of roots, in place of one bisection for each bit.

use crate::evaluator::Evaluator;
use crate::local::{Local, Source};
use crate::search::Task;
use crate::subdivide::Facts;
use zeroset_context::{Context, Counter, Halt};
use zeroset_interval::{Ball, Dyadic};

/// A much shorter interval that holds all the real roots of the task's, if one is found.
///
/// The guess needs no proof. Sign changes on disjoint parts add up to no more than those on the
/// whole, so if the guess is seen to have them all, the parts beside it have no root.
pub(crate) fn step(
    source: &Source,
    task: &Task,
    cx: &Context,
) -> Result<Option<(Task, Local)>, Halt> {
    let k = task.facts.bound;
    let width = (&task.high - &task.low).exponent().unwrap_or(0);
    let Some((centre, radius, precision)) = locate(source, task, width, cx)? else {
        return Ok(None);
    };
    // Roots count as sign changes from within about 1/√n of the middle.
    let unit = radius + 3 + source.degree_bits() / 2;
    if unit > width - 4 {
        return Ok(None);
    }
    let (reach, slack) = (Dyadic::power_of_two(unit), Dyadic::power_of_two(unit - 3));
    let centre = centre.floor_to(unit - 4);
    let mut evaluator = Evaluator::new(source.p);
    let mut end = |point: Dyadic, limit: &Dyadic, side: usize| {
        let is_inside = task.low < point && &point + &slack < task.high;
        if is_inside {
            evaluator.end_near(&point, &slack, precision, cx)
        } else {
            Ok((limit.clone(), task.facts.ends[side]))
        }
    };
    let ((low, first), (high, last)) =
        (end(&centre - &reach, &task.low, 0)?, end(&centre + &reach, &task.high, 1)?);
    let guess = Task { low, high, facts: Facts { ends: [first, last], bound: k, streak: 0 } };
    let local = source.localise(&guess, k as i64 * source.degree_bits(), cx)?;
    if local.coefficients.variations(first.sign, last.sign).0 < k {
        return Ok(None);
    }
    cx.count(Counter::NewtonSteps);
    Ok(Some((guess, local)))
}

/// The centre of the cluster, the exponent of its radius, and a precision that resolves it.
/// The centre of k close roots is near a simple root of the (k − 1)-th derivative.
fn locate(
    source: &Source,
    task: &Task,
    width: i64,
    cx: &Context,
) -> Result<Option<(Dyadic, i64, i64)>, Halt> {
    let k = task.facts.bound;
    let reach = Ball::from(&task.low.abs().max(task.high.abs()));
    let at_ends = task.facts.ends[0].exponent.max(task.facts.ends[1].exponent);
    let base = (source.term_sum(&reach).upper_exponent() - at_ends).max(0) + 48;

    let (mut centre, mut best) = (task.low.mean(&task.high), None);
    let mut depth = 0;
    loop {
        cx.check()?;
        let precision = base + k as i64 * (2 * depth + 8 + source.degree_bits());
        let balls = source.p.balls(precision);
        let taylor = if k < 3 {
            balls.try_taylor(&(&centre).into(), k + 1, precision, || cx.check())?
        } else {
            balls.try_taylor_by_scaling(&centre, k + 1, precision, || cx.check())?
        };
        let q = taylor.coefficients();
        let Some(leading) = q[k].lower_exponent() else { return Ok(best) };
        let bound = |j: usize| (q[j].upper_exponent() - leading).div_euclid((k - j) as i64) + 1;
        let widest = (0..k).max_by_key(|&j| bound(j)).unwrap_or(0);
        let radius = bound(widest).max(width - 4 * depth - 64);
        if best.as_ref().is_some_and(|&(_, before, _)| radius > before - 2) {
            return Ok(best);
        }
        best = Some((centre.clone(), radius, precision));
        depth = (width - radius).max(0);

        let step = q[k - 1].div(&q[k].mul(&(k as f64).into(), precision), precision);
        if step.upper_exponent() < radius - 4 - i64::from(k.ilog2()) && !q[widest].contains_zero() {
            return Ok(best);
        }
        centre = (&centre - &step.midpoint())
            .floor_to(width - 3 * depth - 32)
            .clamp(task.low.clone(), task.high.clone());
    }
}
