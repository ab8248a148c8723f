//! Connection: how many branches reach each point of a fibre from either side.

use crate::lifted::{Lifted, Nature};
use crate::{Asymptotes, Event, EventPoint, Side};
use zeroset_algebraic::{Prepared, Real, RealAlgebraic, between, cmp_distinct};
use zeroset_bisolve::Point;
use zeroset_context::{Context, Halt};
use zeroset_interval::{Ball, Dyadic, precisions};
use zeroset_poly::Sign;

/// A fibre that may be an event.
pub(crate) struct Column {
    pub(crate) x: RealAlgebraic,
    pub(crate) has_vertical_line: bool,
    /// If so, there is no vertical asymptote.
    pub(crate) keeps_degree: bool,
    pub(crate) points: Vec<Lifted>,
}

/// An x beside a column, with no other column between, and the number of branches there.
pub(crate) type Sample = (Dyadic, usize);

pub(crate) fn connect(
    f: &Prepared,
    column: &Column,
    samples: [&Sample; 2],
    cx: &Context,
) -> Result<Event, Halt> {
    let by_counting = if column.keeps_degree { by_counting(f, column, samples, cx)? } else { None };
    let (branches, asymptotes) = match by_counting {
        Some(branches) => (branches, Asymptotes::default()),
        None => by_separators(f, column, samples, cx)?,
    };
    let point = |(lifted, branches): (&Lifted, [usize; 2])| {
        let is_singular = match lifted.nature {
            Nature::Smooth => false,
            Nature::Node | Nature::Singular => true,
            // A smooth point has one branch, which turns back if the multiplicity is even.
            _ if branches[0] + branches[1] != 2 => true,
            _ if (branches[0] == 1) != (lifted.multiplicity % 2 == 1) => true,
            _ => lifted.point.sign_of(f.derivative_x(), cx)? == Sign::Zero,
        };
        Ok(EventPoint::new(lifted.point.clone(), branches, lifted.multiplicity, is_singular))
    };
    let points = column.points.iter().zip(branches).map(point).collect::<Result<_, Halt>>()?;
    let event = Event::new(column.x.clone(), column.has_vertical_line, asymptotes, points);
    assert_eq!(Side::BOTH.map(|side| event.branches(side)), samples.map(|sample| sample.1));
    Ok(event)
}

/// If derivatives show the branches at all points but one, that one has the rest.
fn by_counting(
    f: &Prepared,
    column: &Column,
    samples: [&Sample; 2],
    cx: &Context,
) -> Result<Option<Vec<[usize; 2]>>, Halt> {
    let is_alone = column.points.iter().filter(|lifted| lifted.multiplicity > 1).count() == 1;
    let local = |lifted: &Lifted| match lifted.multiplicity {
        1 => Ok(Some([1, 1])),
        _ if is_alone => Ok(None),
        _ => by_derivatives(f, lifted, cx),
    };
    let known = column.points.iter().map(local).collect::<Result<Vec<_>, Halt>>()?;
    if known.iter().filter(|branches| branches.is_none()).count() > 1 {
        return Ok(None);
    }
    let rest =
        |side: usize| samples[side].1 - known.iter().flatten().map(|b| b[side]).sum::<usize>();
    Ok(Some(known.iter().map(|branches| branches.unwrap_or_else(|| [0, 1].map(rest))).collect()))
}

fn by_derivatives(f: &Prepared, lifted: &Lifted, cx: &Context) -> Result<Option<[usize; 2]>, Halt> {
    let (point, k) = (&lifted.point, lifted.multiplicity);
    let slope = match lifted.nature {
        Nature::Smooth => Some(point.sign_of_nonzero(f.derivative_x(), cx)?),
        Nature::Unknown => point.sign_within(f.derivative_x(), 64).filter(|&s| s != Sign::Zero),
        Nature::Node => return Ok(Some(if is_saddle(f, point) { [2, 2] } else { [0, 0] })),
        Nature::Singular => None,
    };
    // Near a smooth point the curve is f_x·Δx + c·Δy^k = 0, with c of the k-th derivative's sign.
    Ok(match slope {
        None => None,
        Some(_) if k % 2 == 1 => Some([1, 1]),
        Some(slope) if slope == point.sign_of_nonzero(f.nth_derivative_y(k), cx)? => Some([2, 0]),
        Some(_) => Some([0, 2]),
    })
}

/// Whether the determinant of the Hessian, which is not zero, is negative.
fn is_saddle(f: &Prepared, point: &Point) -> bool {
    let f_x = f.derivative_x();
    let hessian = [f_x.derivative_x(), f_x.derivative_y(), f.nth_derivative_y(2)];
    let sign = |x: Ball, y: Ball, precision| {
        let [a, b, c] = hessian.map(|entry| entry.ball(&x, &y, precision));
        a.mul(&c, precision).sub(&b.mul(&b, precision), precision).sign()
    };
    sign(point.x().enclosure().into(), point.y().enclosure().into(), 64)
        .or_else(|| precisions().find_map(|p| sign(point.x().ball(p), point.y().ball(p), p)))
        == Some(Sign::Negative)
}

/// Puts horizontal lines between the points, and moves in from both sides until the curve crosses
/// none of them. Each branch then reaches the point of its band, or infinity in an outer band.
fn by_separators(
    f: &Prepared,
    column: &Column,
    samples: [&Sample; 2],
    cx: &Context,
) -> Result<(Vec<[usize; 2]>, Asymptotes), Halt> {
    let y_of = |k: usize| column.points.get(k).map(|lifted| lifted.point.y() as &dyn Real);
    let separators: Vec<_> =
        (0..=column.points.len()).map(|k| between(y_of(k.wrapping_sub(1)), y_of(k))).collect();
    let rows: Vec<_> =
        separators.iter().map(|y| f.polynomial().substitute_y(&y.to_rational())).collect();
    let top = column.x.ball(64).upper_exponent().max(0);
    let mut shrink = 4;
    let sides = loop {
        cx.check()?;
        let (unit, precision) = (top - shrink, 64 + shrink);
        let range = column.x.ball(precision).widen(&Ball::from(1.0).mul_2exp(unit));
        let (low, high) = range.ends().expect("a number's ball is finite");
        let low = low.floor_to(unit).max(samples[0].0.clone());
        let high = high.ceil_to(unit).min(samples[1].0.clone());
        let range = Ball::spanning(&low, &high);
        if rows.iter().all(|row| !range.evaluate(row, precision).contains_zero()) {
            break [low, high];
        }
        shrink += shrink / 2;
    };

    let separators: Vec<_> = separators.iter().map(RealAlgebraic::from).collect();
    let mut bands = vec![[0, 0]; separators.len() + 1];
    for (side, x) in sides.iter().enumerate() {
        for point in Point::all_above(&x.into(), f, cx)? {
            bands[separators.partition_point(|y| cmp_distinct(y, point.y()).is_lt())][side] += 1;
        }
    }
    let asymptotes = Asymptotes::new(bands[0], bands[separators.len()]);
    Ok((bands[1..separators.len()].to_vec(), asymptotes))
}
