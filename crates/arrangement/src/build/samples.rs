//! A short rational point inside each face.

use crate::geometry::{EdgeData, Geometry};
use zeroset_algebraic::{Real, RealAlgebraic, between};
use zeroset_context::{Context, Halt};
use zeroset_interval::{Dyadic, Interval};
use zeroset_poly::Rational;

/// A part of a face between two columns and two edges, of which either may be missing.
#[derive(Clone, Copy, Debug)]
pub(super) struct Trapezoid {
    columns: [usize; 2],
    edges: [usize; 2],
    /// Only a guide.
    width: f64,
}

impl Trapezoid {
    pub(super) fn new(geometry: &Geometry, columns: [usize; 2], edges: [usize; 2]) -> Self {
        let width = match columns.map(|column| geometry.x(column)) {
            [Some(left), Some(right)] => right.enclosure().low() - left.enclosure().high(),
            _ => f64::INFINITY,
        };
        Self { columns, edges, width }
    }

    /// Takes the place of `best` if it is wider.
    pub(super) fn offer(self, best: &mut Option<Self>) {
        if best.is_none_or(|best| best.width < self.width) {
            *best = Some(self);
        }
    }
}

pub(super) fn sample(
    geometry: &Geometry,
    edges: &[EdgeData],
    trapezoid: Trapezoid,
    cx: &Context,
) -> Result<[Rational; 2], Halt> {
    if let Some(point) = in_doubles(geometry, edges, trapezoid) {
        return Ok(point.map(|value| Dyadic::from_f64(value).unwrap_or_default().to_rational()));
    }
    let x = RealAlgebraic::from(&geometry.between(trapezoid.columns[0], trapezoid.columns[1]));
    let [low, high] =
        trapezoid.edges.map(|e| edges.get(e).map(|edge| geometry.inner_point(edge, &x, cx)));
    let (low, high) = (low.transpose()?, high.transpose()?);
    let [low, high] = [&low, &high].map(|point| point.as_ref().map(|point| point.y() as &dyn Real));
    Ok([x.known_rational().unwrap_or_default(), between(low, high).to_rational()])
}

/// The same point, if the trapezoid has four sides and enclosures show them apart.
fn in_doubles(geometry: &Geometry, edges: &[EdgeData], trapezoid: Trapezoid) -> Option<[f64; 2]> {
    let [left, right] = trapezoid.columns;
    let x = geometry.x(left)?.enclosure().simplest_below(geometry.x(right)?.enclosure())?;
    let height =
        |k: usize| geometry.height_in_doubles(edges.get(trapezoid.edges[k])?, Interval::point(x));
    Some([x, height(0)?.simplest_below(height(1)?)?])
}
