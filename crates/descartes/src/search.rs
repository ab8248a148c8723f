//! The search for the roots in an interval: doubles as far as they go, then more precision.

use crate::evaluator::Evaluator;
use crate::local::Source;
use crate::subdivide::{Facts, Outcome, subdivide};
use crate::{Bracket, newton};
use zeroset_context::{Context, Halt};
use zeroset_interval::{Ball, Dyadic};

/// An open interval that is still to be searched.
#[derive(Clone, Debug)]
pub(crate) struct Task {
    pub(crate) low: Dyadic,
    pub(crate) high: Dyadic,
    pub(crate) facts: Facts,
}

/// A root, with an isolating interval and another strictly inside that.
pub(crate) struct Found {
    pub(crate) low: Dyadic,
    pub(crate) high: Dyadic,
    pub(crate) bracket: Bracket,
}

/// After this many splits that separate nothing, a Newton step is tried.
const STREAK: u32 = 3;

/// From this degree on, one interval is worth handing to another thread.
pub(crate) const HEAVY_DEGREE: usize = 200;

/// The roots between `low` and `high`, ascending. Neither end may be a root, the roots between
/// must be simple, and the Bernstein coefficients have at most `bound` sign changes.
pub(crate) fn search(
    source: &Source,
    low: Dyadic,
    high: Dyadic,
    bound: usize,
    cx: &Context,
) -> Result<Vec<Found>, Halt> {
    let mut evaluator = Evaluator::new(source.p);
    let mut facts = Facts {
        ends: [evaluator.end_at(&low, cx)?, evaluator.end_at(&high, cx)?],
        bound,
        streak: 0,
    };
    facts.limit(bound);
    let mut tasks = if facts.bound == 0 { Vec::new() } else { vec![Task { low, high, facts }] };
    let mut roots = Vec::new();
    while !tasks.is_empty() {
        let results = cx.map_range_if(source.p.degree() >= HEAVY_DEGREE, tasks.len(), |k| {
            work(source, tasks[k].clone(), cx)
        })?;
        tasks.clear();
        for (found, undecided) in results {
            roots.extend(found);
            tasks.extend(undecided);
        }
    }
    roots.sort_by(|a, b| a.low.cmp(&b.low));
    Ok(roots)
}

/// Every task that this returns is shorter by a fixed share, and short intervals around simple
/// roots are decided by the two-circle theorem. So the search ends.
fn work(source: &Source, mut task: Task, cx: &Context) -> Result<(Vec<Found>, Vec<Task>), Halt> {
    let mut entered = None;
    if task.facts.streak >= STREAK && task.facts.bound > 1 {
        entered = newton::step(source, &task, cx)?;
        task.facts.streak = 0;
    }
    let (local, task) = match entered {
        Some((task, local)) => (local, task),
        None => (source.localise(&task, 0, cx)?, task),
    };

    let exact = |t: f64| Dyadic::from_f64(t).expect("a fraction is finite");
    let between = |low: &Dyadic, high: &Dyadic, t: f64| low + &(&exact(t) * &(high - low));
    let reach = Ball::from(&task.low.abs().max(task.high.abs()));
    let at_ends = task.facts.ends[0].exponent.max(task.facts.ends[1].exponent);
    let cancelled = (source.term_sum(&reach).upper_exponent() - at_ends).max(0);

    let (mut roots, mut tasks) = (Vec::new(), Vec::new());
    for part in subdivide(local.coefficients, local.scale, task.facts, Some(cx))? {
        let (low, high) =
            (between(&task.low, &task.high, part.from), between(&task.low, &task.high, part.to));
        match part.outcome {
            Outcome::Root(from, to) => {
                let depth =
                    reach.upper_exponent() - (&task.high - &task.low).exponent().unwrap_or(0);
                let mut bracket =
                    Bracket::new(between(&low, &high, from), between(&low, &high, to))
                        .with_loss((cancelled - depth).max(0));
                let mut gain = 4;
                while *bracket.low() == low || *bracket.high() == high {
                    cx.check()?;
                    bracket.refine(source.p, bracket.width_exponent().unwrap_or(0) - gain);
                    gain *= 2;
                }
                roots.push(Found { low, high, bracket });
            }
            Outcome::Undecided(facts) if part.to - part.from < 1.0 => {
                tasks.push(Task { low, high, facts })
            }
            Outcome::Undecided(facts) => {
                // The values span more than doubles do, so a precise value has to split it.
                let unit = (&high - &low).exponent().unwrap_or(0) - 4;
                let (middle, slack) = (low.mean(&high).floor_to(unit), Dyadic::power_of_two(unit));
                let (middle, end) =
                    Evaluator::new(source.p).end_near(&middle, &slack, 64 + cancelled, cx)?;
                for (low, high, ends) in [
                    (low, middle.clone(), [facts.ends[0], end]),
                    (middle, high, [end, facts.ends[1]]),
                ] {
                    let mut facts = Facts { ends, streak: facts.streak + 1, ..facts };
                    facts.limit(facts.bound);
                    tasks.extend((facts.bound > 0).then_some(Task { low, high, facts }));
                }
            }
        }
    }
    Ok((roots, tasks))
}
