//! The sweep over the nodes, which orders the edges from the bottom up and finds the faces.
//!
//! The sweep line is tilted ever so slightly, so that it meets the nodes in lexicographic order.
//! A vertical edge is then the highest to leave its lower end, and the lowest to reach its upper.

use super::box_tree::Bounds;
use super::fans;
use super::samples::{Trapezoid, sample};
use super::sightings::Trait;
use super::status::{NONE, Status};
use crate::cells::{FaceData, VertexData};
use crate::geometry::{EdgeData, Geometry, Level, Node};

use crate::union_find::UnionFind;
use std::collections::HashMap;
use zeroset_algebraic::{Real, cmp_distinct};
use zeroset_bisolve::Point;
use zeroset_context::{Context, Halt, Phase};
use zeroset_interval::Interval;

/// The space above an edge, or at the bottom, up to the next edge.
#[derive(Clone, Copy)]
struct Gap {
    /// The edge below.
    edge: usize,
    /// A part of a face. Parts are joined where edges end.
    part: usize,
    /// The column since which it has had the same two edges, and no vertex.
    since: usize,
    /// Holds the heights of the edge.
    heights: Interval,
}

struct Sweep<'a> {
    geometry: &'a Geometry,
    /// For each support, a box around its edges.
    hulls: &'a [Bounds],
    edges: &'a mut [EdgeData],
    status: Status<Gap>,
    bottom: Gap,
    slot_of: Vec<usize>,
    parts: UnionFind,
    /// For each part, the widest trapezoid seen in it.
    widest: Vec<Option<Trapezoid>>,
    /// For each edge the next in a bottom-up order of all so far, with the first at the end.
    successor: Vec<usize>,
    /// The points of supports above the current column, with the position of each edge's.
    fibres: HashMap<usize, (zeroset_curve::Slab, Vec<Point>)>,
}

/// Sorts the edges, and gives them and the isolated vertices their faces.
pub(super) fn sweep(
    geometry: &Geometry,
    hulls: &[Bounds],
    vertices: &mut [VertexData],
    traits: &[Trait],
    edges: &mut Vec<EdgeData>,
    cx: &Context,
) -> Result<Vec<FaceData>, Halt> {
    let (count, nodes) = (edges.len(), &geometry.nodes);
    let leaving = fans::leaving(geometry, edges, traits, cx)?;
    let mut one_arriving = vec![NONE; nodes.len()];
    edges.iter().enumerate().for_each(|(e, edge)| one_arriving[edge.ends[1]] = e);
    let mut sweep = Sweep {
        geometry,
        hulls,
        edges,
        status: Status::new(),
        bottom: Gap { edge: NONE, part: 0, since: 0, heights: Interval::ENTIRE },
        slot_of: vec![NONE; count],
        parts: UnionFind::new(1),
        widest: vec![None],
        successor: vec![NONE; count + 1],
        fibres: HashMap::new(),
    };
    let (mut arriving, mut fan) = (Vec::new(), Vec::new());
    for (n, &node) in nodes.iter().enumerate() {
        cx.check()?;
        if n > 0 && nodes[n - 1].column != node.column && !sweep.fibres.is_empty() {
            sweep.fibres.clear();
        }
        let lower = match node.level {
            _ if one_arriving[n] != NONE => sweep.collect_arriving(one_arriving[n], &mut arriving),
            Level::Vertex(v) => sweep.locate(node.column, &vertices[v].point, cx)?,
            Level::Up => sweep.status.below(NONE),
            Level::Down | Level::Side => NONE,
        };
        fan.clear();
        fan.extend(leaving.get(n));
        if fans::is_crossing(node, traits) && !sweep.reverse(&arriving, &mut fan) {
            fans::sort(geometry, sweep.edges, node, &mut fan, cx)?;
        }
        if let (Level::Vertex(v), true) = (node.level, arriving.is_empty() && fan.is_empty()) {
            vertices[v].face = Some(sweep.gap(lower).part);
        }
        sweep.pass(node, lower, &arriving, &fan);
        arriving.clear();
    }

    let Sweep { parts, widest, successor, .. } = sweep;
    let (face_of, face_count) = parts.into_labels();
    let mut trapezoids = vec![None; face_count];
    for (part, trapezoid) in widest.into_iter().enumerate() {
        trapezoid.inspect(|trapezoid| trapezoid.offer(&mut trapezoids[face_of[part]]));
    }
    let _phase = cx.enter(Phase::Sample);
    let mut faces = cx.map_range_if(face_count > 200, face_count, |face| {
        let trapezoid = trapezoids[face].expect("a face has some width");
        Ok::<_, Halt>(FaceData {
            is_bounded: face > 0,
            sample: sample(geometry, edges, trapezoid, cx)?,
        })
    })?;
    vertices.iter_mut().for_each(|vertex| vertex.face = vertex.face.map(|part| face_of[part]));
    let order = std::iter::successors(Some(successor[count]), |&e| successor.get(e).copied());
    let order: Vec<_> = order.take(count).collect();
    *edges = cx.tabulate(count, |k| {
        let edge = &edges[order[k]];
        EdgeData { faces: edge.faces.map(|part| face_of[part]), ..edge.clone() }
    });
    for edge in edges {
        if edge.ends.iter().any(|&node| !matches!(nodes[node].level, Level::Vertex(_))) {
            edge.faces.iter().for_each(|&face| faces[face].is_bounded = false);
        }
    }
    Ok(faces)
}

impl Sweep<'_> {
    fn gap(&mut self, slot: usize) -> &mut Gap {
        self.status.get_mut(slot).unwrap_or(&mut self.bottom)
    }

    fn edge_in(&self, slot: usize) -> usize {
        self.status.get(slot).map_or(NONE, |gap| gap.edge)
    }

    /// Lists the slots of the edges that end where `edge` does, and returns the slot below them.
    fn collect_arriving(&self, edge: usize, arriving: &mut Vec<usize>) -> usize {
        let node = self.edges[edge].ends[1];
        let arrives = |slot: usize| slot != NONE && self.edges[self.edge_in(slot)].ends[1] == node;
        let mut lower = self.slot_of[edge];
        while arrives(lower) {
            lower = self.status.below(lower);
        }
        let slots = std::iter::successors(Some(lower), |&slot| Some(self.status.above(slot)));
        arriving.extend(slots.skip(1).take_while(|&slot| arrives(slot)));
        lower
    }

    /// The slot below a vertex that is on none of the edges.
    fn locate(&mut self, column: usize, point: &Point, cx: &Context) -> Result<usize, Halt> {
        let Self { geometry, edges, status, fibres, .. } = self;
        let (x, y) = (point.x(), point.y());
        status.search(|gap| {
            if let Some(order) = gap.heights.compare(y.enclosure()) {
                return Ok(order.is_lt());
            }
            let edge = &edges[gap.edge];
            let height = geometry.height_in_doubles(edge, x.enclosure());
            if let Some(order) = height.and_then(|height| height.compare(y.enclosure())) {
                return Ok(order.is_lt());
            }
            let (slab, points) = match fibres.entry(edge.support) {
                std::collections::hash_map::Entry::Occupied(known) => known.into_mut(),
                std::collections::hash_map::Entry::Vacant(unknown) => {
                    let curve = &geometry.supports[edge.support];
                    let slab = curve.slab(x);
                    unknown.insert((slab, curve.points_in_slab(x, slab, cx)?))
                }
            };
            Ok(match geometry.position(edge, *slab) {
                Some(position) => cmp_distinct(points[position].y(), y).is_lt(),
                None => geometry.rises_in(edge, column),
            })
        })
    }

    /// Where arcs only cross, they leave in the reverse order. Says whether that is the case.
    fn reverse(&self, arriving: &[usize], fan: &mut [usize]) -> bool {
        if arriving.len() != fan.len() {
            return false;
        }
        for (k, &slot) in arriving.iter().rev().enumerate() {
            let before = &self.edges[self.edge_in(slot)];
            let goes_on = |&e: &usize| {
                (self.edges[e].support, self.edges[e].track) == (before.support, before.track)
            };
            let Some(next) = fan[k..].iter().position(goes_on) else { return false };
            fan.swap(k, k + next);
        }
        true
    }

    fn new_part(&mut self) -> usize {
        self.widest.push(None);
        self.parts.add()
    }

    /// Replaces the `arriving` slots above `lower` by the edges of the `fan`.
    ///
    /// ```text
    ///    upper part   ╲   ╱   upper part
    ///       ends       ╲ ╱    starts
    ///                   ●
    ///    lower part   ╱   ╲   lower part
    /// ```
    /// At y = −∞ the lower part ends too, and at y = +∞ the upper one.
    fn pass(&mut self, node: Node, lower: usize, arriving: &[usize], fan: &[usize]) {
        for &slot in [lower].iter().chain(arriving) {
            let (gap, upper) = (*self.gap(slot), self.edge_in(self.status.above(slot)));
            if gap.since < node.column {
                let trapezoid =
                    Trapezoid::new(self.geometry, [gap.since, node.column], [gap.edge, upper]);
                trapezoid.offer(&mut self.widest[gap.part]);
            }
        }
        let (mut part, mut top) =
            (self.gap(lower).part, self.gap(*arriving.last().unwrap_or(&lower)).part);
        match node.level {
            Level::Vertex(_) if fan.is_empty() => self.parts.join(part, top),
            Level::Down => part = if fan.is_empty() { top } else { self.new_part() },
            Level::Up | Level::Side if !fan.is_empty() => top = self.new_part(),
            _ => {}
        }
        let gap = self.gap(lower);
        (gap.part, gap.since) = (part, node.column);

        arriving.iter().skip(fan.len()).for_each(|&slot| self.status.remove(slot));
        let mut slot = lower;
        for (k, &edge) in fan.iter().enumerate() {
            let above = if k + 1 == fan.len() { top } else { self.new_part() };
            self.edges[edge].faces = [std::mem::replace(&mut part, above), above];
            let previous = self.edge_in(slot).min(self.edges.len());
            self.successor[edge] = std::mem::replace(&mut self.successor[previous], edge);
            let heights = self.hulls[self.edges[edge].support][1];
            let gap = Gap { edge, part, since: node.column, heights };
            slot = arriving.get(k).copied().unwrap_or_else(|| self.status.insert_above(slot, gap));
            (*self.gap(slot), self.slot_of[edge]) = (gap, slot);
        }
    }
}
