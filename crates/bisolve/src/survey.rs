//! Candidates from the complex roots of one polynomial above x, at which the other may vanish.

use crate::{Point, System};
use zeroset_aberth::{Aberth, Cluster};
use zeroset_algebraic::{Prepared, Real, RealAlgebraic};
use zeroset_context::{Context, Halt};
use zeroset_descartes::Bracket;

/// Beyond this precision, the second resultant is likely the cheaper way.
const PATIENCE: i64 = 512;

/// Candidates that include all real solutions above `x`, bottom up, if for one polynomial each
/// real cluster that the other does not exclude is a single root. With `real_only`, the other
/// must also exclude all clusters off the real axis.
pub(crate) fn candidates(
    system: &System,
    x: &RealAlgebraic,
    real_only: bool,
    cx: &Context,
) -> Result<Option<Vec<Point>>, Halt> {
    let fibres = [(&system.g, &system.f), (&system.f, &system.g)]
        .map(|(own, other)| own.fibre(x).map(|fibre| (fibre, own, other)));
    let mut attempts: Vec<Aberth> = Vec::new();
    for _ in 0..40 {
        for (n, (fibre, own, other)) in fibres.iter().flatten().enumerate() {
            if attempts.len() == n {
                attempts.push(Aberth::new(fibre, cx)?);
            }
            let aberth = &mut attempts[n];
            let precision = aberth.precision().max(64);
            if precision > PATIENCE {
                continue;
            }
            let x_ball = if precision == 64 { x.enclosure().into() } else { x.ball(precision) };
            let other = other.balls(&x_ball, precision);
            let survives = |cluster: &Cluster| {
                (real_only || cluster.meets_real_axis())
                    && other.evaluate_complex(cluster.region(), precision).contains_zero()
            };
            let is_plain = |cluster: &Cluster| cluster.count() == 1 && cluster.meets_real_axis();
            let survivors: Vec<_> = aberth.clusters().iter().filter(|c| survives(c)).collect();
            if survivors.iter().all(|cluster| is_plain(cluster))
                && let Some(points) = points(x, own, &survivors)
            {
                return Ok(Some(points));
            }
            aberth.refine(|cluster| !is_plain(cluster) && survives(cluster), cx)?;
        }
    }
    Ok(None)
}

fn points(x: &RealAlgebraic, h: &Prepared, clusters: &[&Cluster]) -> Option<Vec<Point>> {
    let mut ends = clusters.iter().map(|c| c.region().re().ends()).collect::<Option<Vec<_>>>()?;
    ends.sort();
    Some(ends.into_iter().map(|(a, b)| Point::from_bracket(x, h, Bracket::new(a, b))).collect())
}
