//! Vertical strips of the plane, which can be swept at the same time.

use super::fans;
use crate::geometry::{EdgeData, Geometry};
use std::ops::Range;
use zeroset_context::{Context, Halt};

/// The fewest nodes that are worth a strip.
pub(super) const STRIP_NODES: usize = 10_000;

const MOST_STRIPS: usize = 32;

/// Some whole columns.
pub(super) struct Strip {
    pub(super) nodes: Range<usize>,
    /// The edges that start in it.
    pub(super) edges: Range<usize>,
    /// The edges that come in from the left, bottom up.
    pub(super) entering: Vec<usize>,
}

/// Strips of about `least` nodes or more, for edges in the order of their first ends. They do not
/// depend on the threads, since the samples of the faces depend on them.
pub(super) fn cut(
    geometry: &Geometry,
    edges: &[EdgeData],
    least: usize,
    cx: &Context,
) -> Result<Vec<Strip>, Halt> {
    let nodes = &geometry.nodes;
    let count = (nodes.len() / least).clamp(1, MOST_STRIPS);
    let width = nodes.len() / count;
    let column_start = |n: usize| nodes.partition_point(|node| node.column < nodes[n].column);
    let mut cuts: Vec<_> = (0..count).map(|k| column_start(k * width)).collect();
    cuts.dedup();
    let first_edge = |node: usize| edges.partition_point(|edge| edge.ends[0] < node);

    // For each strip, the edges that start in it and end beyond it.
    let leaving = cx.map_range(cuts.len() - 1, |k| {
        let own = first_edge(cuts[k])..first_edge(cuts[k + 1]);
        Ok::<_, Halt>(own.filter(|&e| edges[e].ends[1] >= cuts[k + 1]).collect::<Vec<_>>())
    })?;
    let (mut starts, mut entering) = (vec![(0, Vec::new())], Vec::new());
    for (&cut, leaving) in cuts[1..].iter().zip(leaving) {
        entering.retain(|&e: &usize| edges[e].ends[1] >= cut);
        entering.extend(leaving);
        // To sort many edges would cost more than the cut gains.
        if entering.len() <= (width / 8).max(64) {
            starts.push((cut, entering.clone()));
        }
    }
    cx.map_range(starts.len(), |k| {
        let (start, mut entering) = starts[k].clone();
        let end = starts.get(k + 1).map_or(nodes.len(), |next| next.0);
        if entering.len() > 1 {
            let columns = [nodes[start].column - 1, nodes[start].column];
            fans::sort_between(geometry, edges, columns, &mut entering, cx)?;
        }
        Ok(Strip { nodes: start..end, edges: first_edge(start)..first_edge(end), entering })
    })
}

#[cfg(test)]
mod tests {
    use crate::{Arrangement, Builder, Shape};
    use fastrand::Rng;
    use zeroset_context::Context;

    /// On a grid so small that shapes often touch, overlap and share columns.
    fn any_shape(rng: &mut Rng) -> Shape {
        let [a, b, c, d] = [(); 4].map(|()| rng.i32(-2..3));
        let (x, y) = (format!("(x + {a})"), format!("(y + {b})"));
        let text = match rng.usize(..10) {
            0 => format!("point ({a}, {b})"),
            1 | 2 => format!("segment ({a}, {b}) ({c}, {d})"),
            3 => format!("bezier ({a}, {b}) ({c}, {d}) ({b}, {c}) ({d}, {a})"),
            4 => format!("{x}*{y} - 1"),
            5 => format!("({x}^2 - 2)*{y}^2 + ({c})"),
            6 => format!("{y}^2 - {x}^3 + ({c})*{x}^2"),
            7 => format!("{x} + ({c})*{y}"),
            _ => format!("{x}^2 + {y}^2 - ({c})^2"),
        };
        text.replace("+ -", "- ").parse().unwrap()
    }

    fn cells(arrangement: &Arrangement) -> impl PartialEq + std::fmt::Debug {
        let Arrangement { vertices, edges, faces, .. } = arrangement;
        (
            vertices.iter().map(|vertex| vertex.face).collect::<Vec<_>>(),
            edges.iter().map(|e| (e.support, e.track, e.ends, e.faces)).collect::<Vec<_>>(),
            faces.iter().map(|face| face.is_bounded).collect::<Vec<_>>(),
        )
    }

    #[test]
    fn many_strips_give_the_cells_of_one() {
        let (mut rng, cx) = (Rng::with_seed(5), Context::new().with_threads(2));
        for round in 0..300 {
            let shapes: Vec<_> = (0..round % 9).map(|_| any_shape(&mut rng)).collect();
            let whole = Arrangement::new(shapes.clone(), &cx).unwrap();
            let builder = Builder { strip_nodes: rng.usize(1..5), ..Builder::new() };
            let cut = builder.build(shapes.clone(), &cx).unwrap();
            assert_eq!(cells(&cut), cells(&whole), "{shapes:?}");
            assert_eq!(cut.validate(&cx), Ok(()), "{shapes:?}");
        }
    }
}
