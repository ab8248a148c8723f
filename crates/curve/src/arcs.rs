//! The arcs of a curve: its branches, followed through the events that they merely pass.

use crate::{Event, Kind, Side};

/// A part of the x-axis above which a curve keeps its shape.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Slab {
    /// The open interval before the event at this position, or after the last one.
    Before(usize),
    /// The x of the event at this position.
    At(usize),
}

/// Where an arc ends.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum ArcEnd {
    /// x goes to infinity.
    Sideways,
    /// y goes to −∞, at the event with this position.
    Down(usize),
    /// y goes to +∞, at the event with this position.
    Up(usize),
    /// At a critical point, given by the positions of its event and of the point there.
    Point(usize, usize),
}

/// A piece of a curve on which f_y ≠ 0, as long as can be. It is the graph of a smooth function.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Arc {
    ends: [ArcEnd; 2],
}

impl Arc {
    /// Its left or its right end.
    pub fn end(&self, side: Side) -> ArcEnd {
        self.ends[side as usize]
    }
}

/// Where each branch on one side of event `k` ends, bottom up.
pub(crate) fn ends(k: usize, event: &Event, side: Side) -> impl Iterator<Item = ArcEnd> {
    use std::iter::repeat_n;
    let points = event.points().iter().enumerate();
    repeat_n(ArcEnd::Down(k), event.asymptotes().down(side))
        .chain(
            points.flat_map(move |(i, point)| repeat_n(ArcEnd::Point(k, i), point.branches(side))),
        )
        .chain(repeat_n(ArcEnd::Up(k), event.asymptotes().up(side)))
}

/// The arcs, and for each interval the arcs above it, bottom up. The first has `count`.
pub(crate) fn follow(count: usize, events: &[Event]) -> (Vec<Arc>, Vec<Vec<usize>>) {
    let mut arcs = vec![Arc { ends: [ArcEnd::Sideways; 2] }; count];
    let mut branches = vec![(0..count).collect::<Vec<_>>()];
    for (k, event) in events.iter().enumerate() {
        let passes =
            |end| matches!(end, ArcEnd::Point(_, i) if event.points()[i].kind() == Kind::Regular);
        let mut passing = Vec::new();
        for (end, &arc) in ends(k, event, Side::Left).zip(&branches[k]) {
            if passes(end) { passing.push(arc) } else { arcs[arc].ends[1] = end }
        }
        passing.reverse();
        let next = |end| {
            passes(end).then(|| passing.pop()).flatten().unwrap_or_else(|| {
                arcs.push(Arc { ends: [end, ArcEnd::Sideways] });
                arcs.len() - 1
            })
        };
        branches.push(ends(k, event, Side::Right).map(next).collect());
    }
    (arcs, branches)
}
