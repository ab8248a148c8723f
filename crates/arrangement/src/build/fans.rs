//! The order in which edges leave a node.

use super::sightings::Trait;
use crate::buckets::Buckets;
use crate::geometry::{EdgeData, Geometry, Level, Node};
use zeroset_algebraic::{RealAlgebraic, cmp_distinct};
use zeroset_context::{Context, Halt};

/// Whether arcs only cross here, so that the sweep can tell their order from the one before.
pub(super) fn is_crossing(node: Node, traits: &[Trait]) -> bool {
    matches!(node.level, Level::Vertex(v) if traits[v] == Trait::Crossing)
}

/// The edges that leave each node, bottom up unless it is a crossing.
pub(super) fn leaving(
    geometry: &Geometry,
    edges: &[EdgeData],
    traits: &[Trait],
    cx: &Context,
) -> Result<Buckets, Halt> {
    let nodes = &geometry.nodes;
    let mut fans = Buckets::new(nodes.len(), edges.iter().map(|edge| edge.ends[0]).zip(0..));
    let open: Vec<_> = (0..nodes.len())
        .filter(|&n| fans.get(n).len() > 1 && !is_crossing(nodes[n], traits))
        .collect();
    let sorted = cx.gather(open.len(), |k, sorted| {
        let start = sorted.len();
        sorted.extend(fans.get(open[k]));
        sort(geometry, edges, nodes[open[k]], &mut sorted[start..], cx)
    })?;
    let mut sorted = sorted.into_iter();
    for n in open {
        fans.get_mut(n).iter_mut().zip(&mut sorted).for_each(|(slot, edge)| *slot = edge);
    }
    Ok(fans)
}

/// Sorts the edges that leave a node by their heights before any of them ends.
pub(super) fn sort(
    geometry: &Geometry,
    edges: &[EdgeData],
    node: Node,
    fan: &mut [usize],
    cx: &Context,
) -> Result<(), Halt> {
    // The arcs of a curve that start together are numbered from the bottom up.
    fan.sort_unstable_by_key(|&e| {
        (geometry.is_vertical(&edges[e]), edges[e].support, edges[e].track)
    });
    let sloped = fan.partition_point(|&e| !geometry.is_vertical(&edges[e]));
    let fan = &mut fan[..sloped];
    if fan.iter().all(|&e| edges[e].support == edges[fan[0]].support) {
        return Ok(());
    }
    let end = fan.iter().map(|&e| geometry.nodes[edges[e].ends[1]].column).min().unwrap_or(0);
    sort_between(geometry, edges, [node.column, end], fan, cx)
}

/// Sorts edges that reach from one column to another, bottom up.
pub(super) fn sort_between(
    geometry: &Geometry,
    edges: &[EdgeData],
    [left, right]: [usize; 2],
    fan: &mut [usize],
    cx: &Context,
) -> Result<(), Halt> {
    let x = RealAlgebraic::from(&geometry.between(left, right));
    let height = |&e: &usize| Ok((geometry.inner_point(&edges[e], &x, cx)?, e));
    let mut heights = fan.iter().map(height).collect::<Result<Vec<_>, Halt>>()?;
    heights.sort_by(|a, b| cmp_distinct(a.0.y(), b.0.y()));
    fan.iter_mut().zip(heights).for_each(|(e, height)| *e = height.1);
    Ok(())
}
