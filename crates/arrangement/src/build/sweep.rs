//! The sweep over the nodes of a strip, which orders its edges and finds what lies between them.
//!
//! The sweep line is tilted ever so slightly, so that it meets the nodes in lexicographic order.
//! A vertical edge is then the highest to leave its lower end, and the lowest to reach its upper.

use super::box_tree::Bounds;
use super::fans;
use super::samples::Trapezoid;
use super::sightings::Trait;
use super::status::{NONE, Status};
use super::strips::Strip;
use crate::buckets::Buckets;
use crate::cells::VertexData;
use crate::geometry::{EdgeData, Geometry, Level, Node};
use crate::union_find::UnionFind;
use std::collections::HashMap;
use zeroset_algebraic::{Real, cmp_distinct};
use zeroset_bisolve::Point;
use zeroset_context::{Context, Halt};
use zeroset_interval::Interval;

/// The space above an edge, or at the bottom, up to the next edge.
#[derive(Clone, Copy)]
struct Gap {
    /// The edge below, and its rank.
    edge: usize,
    rank: usize,
    /// A part of a face. Parts are joined where edges end.
    part: usize,
    /// The column since which it has had the same two edges, and no vertex.
    since: usize,
    /// Holds the heights of the edge.
    heights: Interval,
}

/// What the sweeps of all strips read.
#[derive(Clone, Copy)]
pub(super) struct Scene<'a> {
    pub(super) geometry: &'a Geometry,
    /// For each support, a box around its edges.
    pub(super) hulls: &'a [Bounds],
    pub(super) vertices: &'a [VertexData],
    pub(super) traits: &'a [Trait],
    pub(super) edges: &'a [EdgeData],
    /// The edges that leave each node.
    pub(super) leaving: &'a Buckets,
}

/// How the edges cut a strip into *parts* of faces.
#[derive(Default)]
pub(super) struct Swept {
    /// The edges that enter the strip or start in it, bottom up.
    pub(super) order: Vec<usize>,
    /// For each edge that starts in it, the parts below and above.
    pub(super) parts: Vec<[usize; 2]>,
    /// The parts along its left and its right side, bottom up.
    pub(super) sides: [Vec<usize>; 2],
    /// Each isolated vertex with its part.
    pub(super) isolated: Vec<[usize; 2]>,
    /// For each part, the widest trapezoid seen in it.
    pub(super) widest: Vec<Option<Trapezoid>>,
}

/// It lists edges by *rank*: those that enter the strip come first, and then its own.
struct Sweep<'a> {
    scene: Scene<'a>,
    strip: &'a Strip,
    status: Status<Gap>,
    bottom: Gap,
    slot_of: Vec<usize>,
    parts: UnionFind,
    /// For each edge the next in a bottom-up order of all so far, with the first at the end.
    successor: Vec<usize>,
    /// The points of supports above the current column, with the position of each edge's.
    fibres: HashMap<usize, (zeroset_curve::Slab, Vec<Point>)>,
    /// Its parts are not yet joined.
    found: Swept,
}

impl Strip {
    fn edge(&self, rank: usize) -> usize {
        let own = || self.edges.start + rank - self.entering.len();
        self.entering.get(rank).copied().unwrap_or_else(own)
    }
}

impl Scene<'_> {
    pub(super) fn sweep(self, strip: &Strip, cx: &Context) -> Result<Swept, Halt> {
        let Self { geometry, vertices, traits, edges, .. } = self;
        let mut sweep = Sweep::new(self, strip);
        let mut one_arriving = vec![NONE; strip.nodes.len()];
        for rank in 0..sweep.slot_of.len() {
            let end = edges[strip.edge(rank)].ends[1];
            if let Some(arriving) = one_arriving.get_mut(end - strip.nodes.start) {
                *arriving = rank;
            }
        }
        let (mut arriving, mut fan, mut column) = (Vec::new(), Vec::new(), 0);
        for (n, rank) in strip.nodes.clone().zip(one_arriving) {
            cx.check()?;
            let node = geometry.nodes[n];
            if std::mem::replace(&mut column, node.column) != column && !sweep.fibres.is_empty() {
                sweep.fibres.clear();
            }
            let lower = match node.level {
                _ if rank != NONE => sweep.collect_arriving(n, rank, &mut arriving),
                Level::Vertex(v) => sweep.locate(node.column, &vertices[v].point, cx)?,
                Level::Up => sweep.status.below(NONE),
                Level::Down | Level::Side => NONE,
            };
            fan.clear();
            fan.extend(self.leaving.get(n));
            if fans::is_crossing(node, traits) && !sweep.reverse(&arriving, &mut fan) {
                fans::sort(geometry, edges, node, &mut fan, cx)?;
            }
            if let (Level::Vertex(v), true) = (node.level, arriving.is_empty() && fan.is_empty()) {
                let part = sweep.gap(lower).part;
                sweep.found.isolated.push([v, part]);
            }
            sweep.pass(node, lower, &arriving, &fan);
            arriving.clear();
        }
        Ok(sweep.finish())
    }
}

impl<'a> Sweep<'a> {
    /// Stands just left of the strip's first column.
    fn new(scene: Scene<'a>, strip: &'a Strip) -> Self {
        let count = strip.entering.len() + strip.edges.len();
        let since = scene.geometry.nodes[strip.nodes.start].column.saturating_sub(1);
        let mut sweep = Self {
            scene,
            strip,
            status: Status::new(),
            bottom: Gap { edge: NONE, rank: count, part: 0, since, heights: Interval::ENTIRE },
            slot_of: vec![NONE; count],
            parts: UnionFind::default(),
            successor: vec![NONE; count + 1],
            fibres: HashMap::new(),
            found: Swept { parts: vec![[0; 2]; strip.edges.len()], ..Swept::default() },
        };
        sweep.new_part();
        let mut slot = NONE;
        for rank in 0..strip.entering.len() {
            let part = sweep.new_part();
            slot = sweep.put_above(slot, None, rank, part, since);
        }
        sweep.found.sides[0] = sweep.parts_met();
        sweep
    }

    /// The parts that the sweep line meets, bottom up.
    fn parts_met(&self) -> Vec<usize> {
        let slots = std::iter::successors(Some(NONE), |&slot| Some(self.status.above(slot)));
        let gaps = slots.skip(1).map_while(|slot| self.status.get(slot));
        [&self.bottom].into_iter().chain(gaps).map(|gap| gap.part).collect()
    }

    fn finish(mut self) -> Swept {
        self.found.sides[1] = self.parts_met();
        let Self { strip, parts, successor, mut found, .. } = self;
        let ranks = std::iter::successors(successor.last(), |&&rank| successor.get(rank));
        found.order = ranks.take(successor.len() - 1).map(|&rank| strip.edge(rank)).collect();

        let (labels, count) = parts.into_labels();
        let parts = found.parts.iter_mut().flatten().chain(found.sides.iter_mut().flatten());
        for part in parts.chain(found.isolated.iter_mut().map(|[_, part]| part)) {
            *part = labels[*part];
        }
        let seen = std::mem::replace(&mut found.widest, vec![None; count]);
        for (widest, label) in seen.into_iter().zip(labels) {
            widest.inspect(|trapezoid| trapezoid.offer(&mut found.widest[label]));
        }
        found
    }

    fn gap(&mut self, slot: usize) -> &mut Gap {
        self.status.get_mut(slot).unwrap_or(&mut self.bottom)
    }

    fn edge_in(&self, slot: usize) -> usize {
        self.status.get(slot).map_or(NONE, |gap| gap.edge)
    }

    /// Lists the slots of the edges that end at `node`, as that of this `rank` does, and returns
    /// the slot below them.
    fn collect_arriving(&self, node: usize, rank: usize, arriving: &mut Vec<usize>) -> usize {
        let edges = self.scene.edges;
        let arrives = |slot: usize| slot != NONE && edges[self.edge_in(slot)].ends[1] == node;
        let mut lower = self.slot_of[rank];
        while arrives(lower) {
            lower = self.status.below(lower);
        }
        let slots = std::iter::successors(Some(lower), |&slot| Some(self.status.above(slot)));
        arriving.extend(slots.skip(1).take_while(|&slot| arrives(slot)));
        lower
    }

    /// The slot below a vertex that is on none of the edges.
    fn locate(&mut self, column: usize, point: &Point, cx: &Context) -> Result<usize, Halt> {
        let Self { scene: Scene { geometry, edges, .. }, status, fibres, .. } = self;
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
        let track = |e: usize| (self.scene.edges[e].support, self.scene.edges[e].track);
        for (k, &slot) in arriving.iter().rev().enumerate() {
            let goes_on = |&e: &usize| track(e) == track(self.edge_in(slot));
            let Some(next) = fan[k..].iter().position(goes_on) else { return false };
            fan.swap(k, k + next);
        }
        true
    }

    fn new_part(&mut self) -> usize {
        self.found.widest.push(None);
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
                Trapezoid::new(self.scene.geometry, [gap.since, node.column], [gap.edge, upper])
                    .offer(&mut self.found.widest[gap.part]);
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
            let own = edge - self.strip.edges.start;
            self.found.parts[own] = [std::mem::replace(&mut part, above), above];
            let rank = self.strip.entering.len() + own;
            slot = self.put_above(slot, arriving.get(k).copied(), rank, part, node.column);
        }
    }

    /// Puts an edge right above `lower`, into the `free` slot or a new one, which it returns.
    fn put_above(
        &mut self,
        lower: usize,
        free: Option<usize>,
        rank: usize,
        part: usize,
        since: usize,
    ) -> usize {
        let (edge, previous) = (self.strip.edge(rank), self.gap(lower).rank);
        self.successor[rank] = std::mem::replace(&mut self.successor[previous], rank);
        let heights = self.scene.hulls[self.scene.edges[edge].support][1];
        let gap = Gap { edge, rank, part, since, heights };
        let slot = free.unwrap_or_else(|| self.status.insert_above(lower, gap));
        (*self.gap(slot), self.slot_of[rank]) = (gap, slot);
        slot
    }
}
