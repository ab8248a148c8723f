//! From the points that the analyses name to distinct nodes in lexicographic order.
//!
//! Two points above one x are the same if some support has them at the same place. If they are on
//! different supports, the pair's analysis names that point on both, and so links them.

use super::Support;
use super::pairs::Pairs;
use crate::cells::VertexData;
use crate::geometry::{Level, Node};
use crate::pieces::End;
use crate::union_find::UnionFind;
use std::cmp::Ordering;
use zeroset_algebraic::{Real, RealAlgebraic, cmp_distinct};
use zeroset_bisolve::Point;
use zeroset_context::{Context, Halt};
use zeroset_curve::{Kind, Slab};
use zeroset_curve_pair::Place;

/// What holds of every sighting of a vertex.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Trait {
    /// Two arcs change places.
    Crossing,
    /// A shape passes from one span to the next.
    Passage,
    Other,
}

/// A span, between nodes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Stretch {
    pub(super) support: usize,
    pub(super) track: usize,
    pub(super) ends: [usize; 2],
    pub(super) input: usize,
}

#[derive(Default)]
pub(super) struct Skeleton {
    pub(super) columns: Vec<RealAlgebraic>,
    pub(super) nodes: Vec<Node>,
    pub(super) vertices: Vec<VertexData>,
    pub(super) traits: Vec<Trait>,
    pub(super) stretches: Vec<Stretch>,
    /// A support, one of its tracks, and a node inside that track.
    pub(super) stops: Vec<[u32; 3]>,
    /// A node, and an input that has it as a dot.
    pub(super) dots: Vec<[usize; 2]>,
}

#[derive(Clone, Copy)]
struct Sighting<'a> {
    x: &'a RealAlgebraic,
    seen: Seen<'a>,
}

#[derive(Clone, Copy)]
enum Seen<'a> {
    Down,
    /// A point on two supports, or twice on one.
    Point(&'a Point, [(usize, Place); 2], Trait),
    Up,
}

pub(super) fn find(supports: &[Support], pairs: &Pairs, cx: &Context) -> Result<Skeleton, Halt> {
    let mut skeleton = Skeleton::default();
    let mut sightings = sight_pieces(supports, &mut skeleton);
    sightings.reserve(pairs.iter().map(|pair| pair.1.len()).sum());
    for (pair, intersections) in pairs {
        cx.check()?;
        for at in intersections {
            let on = [0, 1].map(|k| (pair[k], at.places()[k]));
            if covers(&supports[on[0].0], at.point(), on[0].1, cx)?
                && covers(&supports[on[1].0], at.point(), on[1].1, cx)?
            {
                let mark = if at.is_known_to_cross() { Trait::Crossing } else { Trait::Other };
                sightings
                    .push(Sighting { x: at.point().x(), seen: Seen::Point(at.point(), on, mark) });
            }
        }
    }

    let mut node_of = vec![0; sightings.len()];
    skeleton.nodes.push(Node { column: 0, level: Level::Side });
    let (order, starts) = by_x(&sightings, cx)?;
    skeleton.columns.reserve(starts.len());
    skeleton.vertices.reserve(starts.len());
    for range in starts.windows(2) {
        cx.check()?;
        add_column(&mut skeleton, &sightings, &order[range[0]..range[1]], &mut node_of, cx)?;
    }
    let last = skeleton.nodes.len();
    skeleton.nodes.push(Node { column: skeleton.columns.len() + 1, level: Level::Side });

    for stretch in &mut skeleton.stretches {
        let [from, to] = stretch.ends.map(|sighting| node_of.get(sighting).copied());
        stretch.ends = [from.unwrap_or(0), to.unwrap_or(last)];
    }
    skeleton.dots.iter_mut().for_each(|dot| dot[0] = node_of[dot[0]]);
    for (sighting, &node) in sightings.iter().zip(&node_of) {
        let Seen::Point(_, on, mark) = sighting.seen else { continue };
        if let Level::Vertex(v) = skeleton.nodes[node].level {
            let is_singular = |(support, place): (usize, Place)| {
                matches!(place, Place::Fibre(Slab::At(k), i)
                    if matches!(supports[support].curve.events()[k].points()[i].kind(), Kind::Singular | Kind::Isolated))
            };
            skeleton.vertices[v].is_singular |=
                mark == Trait::Other && on.into_iter().any(is_singular);
        }
        skeleton.stops.extend(on.into_iter().filter_map(|(support, place)| {
            let track = match place {
                Place::Fibre(slab, i) => supports[support].curve.arc_through(slab, i)?,
                Place::VerticalLine(k) => k,
            };
            Some([support, track, node].map(|index| index as u32))
        }));
    }
    Ok(skeleton)
}

/// The ends and dots of all pieces. The stretches and dots get sightings in place of nodes.
fn sight_pieces<'a>(supports: &[Support<'a>], skeleton: &mut Skeleton) -> Vec<Sighting<'a>> {
    let mut sightings = Vec::new();
    for (support, Support { curve, pieces }) in supports.iter().enumerate() {
        let mut add = |x, seen| {
            sightings.push(Sighting { x, seen });
            sightings.len() - 1
        };
        for &(input, piece) in pieces {
            for span in &piece.spans {
                let ends = span.ends.each_ref().map(|end| match end {
                    End::Sideways => usize::MAX,
                    End::Down(k) => add(curve.events()[*k].x(), Seen::Down),
                    End::Up(k) => add(curve.events()[*k].x(), Seen::Up),
                    End::At(at) | End::Through(at) => {
                        let mark =
                            if matches!(end, End::At(_)) { Trait::Other } else { Trait::Passage };
                        add(at.point.x(), Seen::Point(&at.point, [(support, at.place); 2], mark))
                    }
                });
                skeleton.stretches.push(Stretch { support, track: span.track, ends, input });
            }
            for dot in &piece.dots {
                let seen = Seen::Point(&dot.point, [(support, dot.place); 2], Trait::Other);
                skeleton.dots.push([add(dot.point.x(), seen), input]);
            }
        }
    }
    sightings
}

fn covers(support: &Support, point: &Point, place: Place, cx: &Context) -> Result<bool, Halt> {
    for (_, piece) in &support.pieces {
        if piece.covers(point, place, cx)? {
            return Ok(true);
        }
    }
    Ok(false)
}

/// The sightings by ascending x, and where each column starts, with the end last. Doubles split
/// them into runs; only within a run are numbers compared.
fn by_x(sightings: &[Sighting], cx: &Context) -> Result<(Vec<usize>, Vec<usize>), Halt> {
    let mut keys: Vec<_> = sightings.iter().map(|s| s.x.enclosure()).zip(0..).collect();
    keys.sort_unstable_by(|a, b| a.0.low().total_cmp(&b.0.low()).then(a.1.cmp(&b.1)));
    let mut order: Vec<usize> = keys.iter().map(|key| key.1).collect();
    let (mut starts, mut start, mut reach) = (Vec::new(), 0, f64::NEG_INFINITY);
    for end in 1..=keys.len() {
        reach = reach.max(keys[end - 1].0.high());
        if keys.get(end).is_some_and(|next| next.0.low() <= reach) {
            continue;
        }
        let x = |k: &usize| sightings[*k].x;
        let run = &mut order[start..end];
        if run[1..].iter().all(|k| x(k) == x(&run[0])) {
            starts.push(start);
        } else {
            cx.check()?;
            run.sort_by(|a, b| x(a).cmp(x(b)));
            starts.extend(
                (0..run.len())
                    .filter(|&k| k == 0 || x(&run[k - 1]) != x(&run[k]))
                    .map(|k| start + k),
            );
        }
        start = end;
    }
    starts.push(keys.len());
    Ok((order, starts))
}

/// One point, and the sightings of it.
struct Group<'a> {
    point: &'a Point,
    on: (usize, Place),
    mark: Trait,
    members: Vec<usize>,
}

fn add_column(
    skeleton: &mut Skeleton,
    sightings: &[Sighting],
    members: &[usize],
    node_of: &mut [usize],
    cx: &Context,
) -> Result<(), Halt> {
    let xs = members.iter().map(|&k| sightings[k].x);
    let simplest = xs.min_by(|a, b| a.degree().cmp(&b.degree()));
    skeleton.columns.extend(simplest.cloned());
    let column = skeleton.columns.len();
    let mut add_node = |nodes: &mut Vec<Node>, level, members: &mut dyn Iterator<Item = &usize>| {
        if members.map(|&k| node_of[k] = nodes.len()).count() > 0 {
            nodes.push(Node { column, level });
        }
    };
    let mut add_vertex = |nodes: &mut Vec<Node>, point: &Point, on: (usize, Place), mark| {
        let (point, node) = (point.clone(), nodes.len());
        skeleton.vertices.push(VertexData {
            point,
            node,
            on,
            dots: 0,
            is_singular: false,
            face: None,
        });
        skeleton.traits.push(mark);
        Level::Vertex(skeleton.vertices.len() - 1)
    };
    let nodes = &mut skeleton.nodes;
    if let &[only] = members
        && let Seen::Point(point, on, mark) = sightings[only].seen
    {
        let level = add_vertex(nodes, point, on_fibre(on), mark);
        add_node(nodes, level, &mut members.iter());
        return Ok(());
    }
    add_node(
        nodes,
        Level::Down,
        &mut members.iter().filter(|&&k| matches!(sightings[k].seen, Seen::Down)),
    );
    for group in groups(sightings, members, cx)? {
        let level = add_vertex(nodes, group.point, group.on, group.mark);
        add_node(nodes, level, &mut group.members.iter());
    }
    add_node(
        nodes,
        Level::Up,
        &mut members.iter().filter(|&&k| matches!(sightings[k].seen, Seen::Up)),
    );
    Ok(())
}

/// The place that names a point's y, if one does.
fn on_fibre(on: [(usize, Place); 2]) -> (usize, Place) {
    if matches!(on[0].1, Place::Fibre(..)) { on[0] } else { on[1] }
}

/// The distinct points of a column, bottom up.
fn groups<'a>(
    sightings: &[Sighting<'a>],
    members: &[usize],
    cx: &Context,
) -> Result<Vec<Group<'a>>, Halt> {
    let (mut places, mut singles) = (Vec::new(), Vec::new());
    for &k in members {
        let Seen::Point(point, on, mark) = sightings[k].seen else { continue };
        for (support, place) in on {
            if let Place::Fibre(_, position) = place {
                places.push((support, position, singles.len()));
            }
        }
        singles.push((k, point, on_fibre(on), mark));
    }
    let mut sets = UnionFind::new(singles.len());
    places.sort_unstable();
    for pair in places.windows(2).filter(|pair| (pair[0].0, pair[0].1) == (pair[1].0, pair[1].1)) {
        sets.join(pair[0].2, pair[1].2);
    }
    let mut groups: Vec<Group> = Vec::new();
    for ((k, point, on, mark), label) in singles.into_iter().zip(sets.into_labels().0) {
        match groups.get_mut(label) {
            Some(group) => group.absorb(point, mark, &[k]),
            None => groups.push(Group { point, on, mark, members: vec![k] }),
        }
    }

    // A point on a vertical line alone has no place in a fibre, so its y is compared exactly.
    let loose: Vec<_> =
        groups.extract_if(.., |group| matches!(group.on.1, Place::VerticalLine(_))).collect();
    groups.sort_by(|a, b| cmp_distinct(a.point.y(), b.point.y()));
    for new in loose {
        let mut failure = Ok(());
        let found = groups.binary_search_by(|group| {
            group.point.cmp_y(new.point, cx).unwrap_or_else(|halt| {
                failure = Err(halt);
                Ordering::Equal
            })
        });
        failure?;
        match found {
            Ok(k) => groups[k].absorb(new.point, new.mark, &new.members),
            Err(k) => groups.insert(k, new),
        }
    }
    Ok(groups)
}

impl<'a> Group<'a> {
    fn absorb(&mut self, point: &'a Point, mark: Trait, members: &[usize]) {
        if point.y().enclosure().width() < self.point.y().enclosure().width() {
            self.point = point;
        }
        if mark != self.mark {
            self.mark = Trait::Other;
        }
        self.members.extend(members);
    }
}
