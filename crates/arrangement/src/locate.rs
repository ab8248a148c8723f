//! Point location and vertical ray shooting.
//!
//! The gaps between consecutive nodes are the leaves of a segment tree, which holds each edge in
//! a logarithmic number of lists. The edges are numbered bottom up, so each list is sorted, and
//! what one list has shown narrows the search in the next without any geometry.

use crate::buckets::Buckets;
use crate::geometry::{Level, Node};
use crate::{Arrangement, Cell, EdgeId, FaceId, VertexId};
use std::cmp::Ordering;
use zeroset_algebraic::{Real, cmp_distinct};
use zeroset_bisolve::Point;
use zeroset_context::{Context, Halt};

/// Where a vertical ray goes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Direction {
    /// Towards y = −∞.
    Down,
    /// Towards y = +∞.
    Up,
}

/// Leaf `nodes + n` is the gap after node n, and the parent of k is k / 2.
#[derive(Clone, Debug)]
pub(crate) struct Locator(Buckets);

/// A point's place in the lexicographic order.
#[derive(Clone, Copy)]
struct Moment {
    /// The last node that is not after it.
    node: usize,
    /// The column that it is in, if any.
    column: Option<usize>,
    /// The vertex that it is, if any.
    vertex: Option<usize>,
}

impl Locator {
    fn new(arrangement: &Arrangement) -> Self {
        let (leaves, mut entries) = (arrangement.geometry.nodes.len(), Vec::new());
        for (e, edge) in arrangement.edges.iter().enumerate() {
            let [mut from, mut to] = edge.ends.map(|node| node + leaves);
            while from < to {
                entries.extend((from % 2 == 1).then_some((from, e)));
                entries.extend((to % 2 == 1).then_some((to - 1, e)));
                (from, to) = (from.div_ceil(2), to / 2);
            }
        }
        Self(Buckets::new(2 * leaves, entries.iter().copied()))
    }
}

impl Arrangement {
    /// The cell that holds a point.
    ///
    /// # Errors
    /// If the context stops the work.
    pub fn locate(&self, point: &Point, cx: &Context) -> Result<Cell, Halt> {
        let moment = self.moment(point, cx)?;
        if let Some(vertex) = moment.vertex {
            return Ok(VertexId::new(vertex).into());
        }
        let mut hit = None;
        let neighbours = self.neighbours(moment.node, |e| {
            let order = self.compare(e, moment, point, false, cx)?;
            hit = hit.or(order.is_eq().then_some(e));
            Ok(order.is_lt())
        })?;
        let face = match (hit, neighbours) {
            (Some(e), _) => return Ok(EdgeId::new(e).into()),
            (_, [Some(below), _]) => self.edges[below].faces[1],
            (_, [_, Some(above)]) => self.edges[above].faces[0],
            _ => self.face_after(moment.node),
        };
        Ok(FaceId::new(face).into())
    }

    /// The first vertex or edge that the open vertical ray from a point meets, if any.
    ///
    /// # Errors
    /// If the context stops the work.
    pub fn shoot(
        &self,
        point: &Point,
        direction: Direction,
        cx: &Context,
    ) -> Result<Option<Cell>, Halt> {
        self.shoot_from(self.moment(point, cx)?, point, direction, cx)
    }

    /// The vertical decomposition: for each vertex, what the rays down and up from it meet first.
    ///
    /// # Errors
    /// If the context stops the work.
    pub fn vertical_decomposition(&self, cx: &Context) -> Result<Vec<[Option<Cell>; 2]>, Halt> {
        self.locator();
        cx.map_range_if(self.vertices.len() > 200, self.vertices.len(), |v| {
            let (node, point) = (self.vertices[v].node, &self.vertices[v].point);
            let moment =
                Moment { node, column: Some(self.geometry.nodes[node].column), vertex: Some(v) };
            let [down, up] =
                [Direction::Down, Direction::Up].map(|way| self.shoot_from(moment, point, way, cx));
            Ok([down?, up?])
        })
    }

    fn locator(&self) -> &Locator {
        self.locator.get_or_init(|| Locator::new(self))
    }

    fn shoot_from(
        &self,
        moment: Moment,
        point: &Point,
        direction: Direction,
        cx: &Context,
    ) -> Result<Option<Cell>, Halt> {
        let is_up = direction == Direction::Up;
        // The gap in which the ray starts, and the node at its far end.
        let gap = moment.node - usize::from(!is_up && moment.vertex.is_some());
        let next = gap + usize::from(is_up);
        let mut along = None;
        let neighbours = self.neighbours(gap, |e| {
            let edge = &self.edges[e];
            along = along.or(self.geometry.is_vertical(edge).then_some(e));
            if moment.vertex.is_some() && edge.ends.contains(&moment.node) && along != Some(e) {
                return Ok(is_up);
            }
            let order = self.compare(e, moment, point, moment.vertex.is_some(), cx)?;
            Ok(if order.is_eq() { is_up != (along == Some(e)) } else { order.is_lt() })
        })?;
        let Some(e) = along.or(neighbours[usize::from(is_up)]) else {
            return Ok(self.vertex_in(next, moment).map(Cell::from));
        };
        let edge = &self.edges[e];
        if along.is_none()
            && let Some(vertex) = self.vertex_in(next, moment)
            && (edge.ends.contains(&next)
                || self.compare(e, moment, self.vertex(vertex).point(), true, cx)?.is_gt() == is_up)
        {
            return Ok(Some(vertex.into()));
        }
        // An edge that only has the ray's line as its asymptote is not met.
        let is_met = along.is_some()
            || edge.ends.iter().all(|&end| Some(self.geometry.nodes[end].column) != moment.column);
        Ok(is_met.then(|| EdgeId::new(e).into()))
    }

    /// The vertex at a node, if it is in the moment's column.
    fn vertex_in(&self, node: usize, moment: Moment) -> Option<VertexId> {
        match self.geometry.nodes[node] {
            Node { column, level: Level::Vertex(v) } if Some(column) == moment.column => {
                Some(VertexId::new(v))
            }
            _ => None,
        }
    }

    fn moment(&self, point: &Point, cx: &Context) -> Result<Moment, Halt> {
        let nodes = &self.geometry.nodes;
        let first_in = |column| nodes.partition_point(|node| node.column < column);
        let column = match self.geometry.columns.binary_search_by(|x| x.cmp(point.x())) {
            Ok(k) => k + 1,
            Err(k) => return Ok(Moment { node: first_in(k + 1) - 1, column: None, vertex: None }),
        };
        let (mut low, mut high) = (first_in(column), first_in(column + 1));
        while low < high {
            let middle = (low + high) / 2;
            let is_before = match nodes[middle].level {
                Level::Vertex(v) => match self.vertices[v].point.cmp_y(point, cx)? {
                    Ordering::Equal => {
                        return Ok(Moment { node: middle, column: Some(column), vertex: Some(v) });
                    }
                    order => order.is_lt(),
                },
                level => level == Level::Down,
            };
            (low, high) = if is_before { (middle + 1, high) } else { (low, middle) };
        }
        Ok(Moment { node: low - 1, column: Some(column), vertex: None })
    }

    /// Among the edges that span the gap after a node, the highest that `is_below` and the next.
    fn neighbours(
        &self,
        node: usize,
        mut is_below: impl FnMut(usize) -> Result<bool, Halt>,
    ) -> Result<[Option<usize>; 2], Halt> {
        let (leaf, mut found) = (node + self.geometry.nodes.len(), [None; 2]);
        for shift in (0..=leaf.ilog2()).rev() {
            let mut list = self.locator().0.get(leaf >> shift);
            list = &list[list.partition_point(|&e| Some(e) < found[0])..];
            list = &list[..list.partition_point(|&e| found[1].is_none_or(|above| e < above))];
            while let Some(&e) = list.get(list.len() / 2) {
                let side = is_below(e)?;
                found[usize::from(!side)] = Some(e);
                list = if side { &list[list.len() / 2 + 1..] } else { &list[..list.len() / 2] };
            }
        }
        Ok(found)
    }

    /// The height of an edge that spans the moment, against that of the point.
    fn compare(
        &self,
        e: usize,
        moment: Moment,
        point: &Point,
        is_off: bool,
        cx: &Context,
    ) -> Result<Ordering, Halt> {
        let (edge, geometry) = (&self.edges[e], &self.geometry);
        if geometry.is_vertical(edge) {
            return Ok(Ordering::Equal);
        }
        let height = geometry.height_in_doubles(edge, point.x().enclosure());
        if let Some(order) = height.and_then(|height| height.compare(point.y().enclosure())) {
            return Ok(order);
        }
        Ok(match geometry.point(edge, point.x(), cx)? {
            Some(own) if is_off => cmp_distinct(own.y(), point.y()),
            Some(own) => own.cmp_y(point, cx)?,
            None if moment.column.is_some_and(|column| geometry.rises_in(edge, column)) => {
                Ordering::Less
            }
            None => Ordering::Greater,
        })
    }

    /// The face of the gap after a node, if no edge spans that gap.
    fn face_after(&self, node: usize) -> usize {
        let arriving = self.around().get(node);
        match (self.geometry.nodes[node].level, arriving.first(), arriving.last()) {
            (Level::Up, _, Some(lowest)) => self.edges[lowest / 2].faces[0],
            (_, Some(highest), _) => self.edges[highest / 2].faces[1],
            (Level::Vertex(v), ..) => self.vertices[v].face.unwrap_or(0),
            _ => 0,
        }
    }
}
