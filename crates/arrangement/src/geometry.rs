//! Where the edges are: their supports, and the lexicographic order of their ends.

use crate::pieces::is_vertical;
use zeroset_algebraic::{Real, RealAlgebraic, between};
use zeroset_bisolve::Point;
use zeroset_context::{Context, Halt};
use zeroset_curve::{Curve, Slab};
use zeroset_interval::{Dyadic, Interval};

/// The height of a [`Node`] in its column.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Level {
    Down,
    Vertex(usize),
    Up,
    /// All of x = −∞ or x = +∞.
    Side,
}

/// Where edges end: a vertex, or a place at infinity.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Node {
    /// 0 is x = −∞, and one more than the number of columns is x = +∞.
    pub(crate) column: usize,
    pub(crate) level: Level,
}

#[derive(Clone, Debug)]
pub(crate) struct EdgeData {
    pub(crate) support: usize,
    pub(crate) track: usize,
    /// The arcs that follow, where a Bézier curve passes singular points of its support.
    pub(crate) further: Box<[usize]>,
    /// Two nodes, ascending.
    pub(crate) ends: [usize; 2],
    pub(crate) inputs: usize,
    /// The face below it, or to its right if it is vertical, and the other.
    pub(crate) faces: [usize; 2],
}

#[derive(Clone, Debug)]
pub(crate) struct Geometry {
    pub(crate) supports: Vec<Curve>,
    /// The distinct x of the nodes, ascending.
    pub(crate) columns: Vec<RealAlgebraic>,
    /// In lexicographic order, from x = −∞ to x = +∞.
    pub(crate) nodes: Vec<Node>,
}

impl Geometry {
    pub(crate) fn x(&self, column: usize) -> Option<&RealAlgebraic> {
        self.columns.get(column.wrapping_sub(1))
    }

    /// A short number strictly between two columns.
    pub(crate) fn between(&self, left: usize, right: usize) -> Dyadic {
        let x = |column| self.x(column).map(|x| x as &dyn Real);
        between(x(left), x(right))
    }

    pub(crate) fn is_vertical(&self, edge: &EdgeData) -> bool {
        is_vertical(&self.supports[edge.support])
    }

    /// The position of the edge among its support's points above a slab that it reaches.
    pub(crate) fn position(&self, edge: &EdgeData, slab: Slab) -> Option<usize> {
        let curve = &self.supports[edge.support];
        [edge.track].iter().chain(&edge.further).find_map(|&arc| curve.position_of(arc, slab))
    }

    /// Encloses the heights of the edge above `x`, which is in its range, if doubles can.
    pub(crate) fn height_in_doubles(&self, edge: &EdgeData, x: Interval) -> Option<Interval> {
        let curve = &self.supports[edge.support];
        let position = self.position(edge, curve.slab_in_doubles(x)?)?;
        curve.heights_in_doubles(x)?.get(position).copied()
    }

    /// The point of the edge above `x`, which is in its range; `None` at a vertical asymptote.
    pub(crate) fn point(
        &self,
        edge: &EdgeData,
        x: &RealAlgebraic,
        cx: &Context,
    ) -> Result<Option<Point>, Halt> {
        let curve = &self.supports[edge.support];
        if let Some(y) = self.height_in_doubles(edge, x.enclosure()) {
            return Ok(Some(Point::from_interval(x, curve.without_vertical_lines(), y)));
        }
        let slab = curve.slab(x);
        let Some(position) = self.position(edge, slab) else { return Ok(None) };
        Ok(curve.points_in_slab(x, slab, cx)?.into_iter().nth(position))
    }

    /// The point of the edge above an `x` strictly inside its range.
    pub(crate) fn inner_point(
        &self,
        edge: &EdgeData,
        x: &RealAlgebraic,
        cx: &Context,
    ) -> Result<Point, Halt> {
        Ok(self.point(edge, x, cx)?.expect("an edge is finite inside its range"))
    }

    /// Whether the edge comes from y = −∞ in this column. If it has no point there and does not,
    /// it goes to y = +∞.
    pub(crate) fn rises_in(&self, edge: &EdgeData, column: usize) -> bool {
        self.nodes[edge.ends[0]] == Node { column, level: Level::Down }
    }
}
