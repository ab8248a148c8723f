//! The lexicographic order of the sightings.
//!
//! Two points above one x are the same if some support has them at the same place. If they are on
//! different supports, the pair's analysis names that point on both, and so links them.

use super::sightings::Sighting;
use crate::union_find::UnionFind;
use std::cmp::Ordering;
use zeroset_algebraic::{Real, cmp_distinct};
use zeroset_bisolve::Point;
use zeroset_context::{Context, Halt};
use zeroset_curve_pair::Place;

/// How a sighting differs from the one before.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum Step {
    None,
    /// It is of the next node above the same x.
    Up,
    /// It has a greater x.
    Right,
}

/// The positions of the sightings, in order. Of one vertex, the first has a place in a fibre if any
/// has.
pub(super) fn order(sightings: &[Sighting], cx: &Context) -> Result<Vec<(usize, Step)>, Halt> {
    // Doubles split the sightings into runs, and only within a run are numbers compared.
    let mut keys = cx.tabulate(sightings.len(), |k| (sightings[k].x().enclosure(), k));
    cx.sort_by(&mut keys, |a, b| a.0.low().total_cmp(&b.0.low()).then(a.1.cmp(&b.1)));
    let (mut starts, mut reach) = (vec![0], f64::NEG_INFINITY);
    for end in 1..=keys.len() {
        reach = reach.max(keys[end - 1].0.high());
        if keys.get(end).is_none_or(|next| next.0.low() > reach) {
            starts.push(end);
        }
    }
    cx.gather(starts.len() - 1, |k, order| {
        let keys = &keys[starts[k]..starts[k + 1]];
        if let [(_, only)] = keys {
            order.push((*only, Step::Right));
            return Ok(());
        }
        let mut run: Vec<_> = keys.iter().map(|key| key.1).collect();
        let x = |k: &usize| sightings[*k].x();
        if run[1..].iter().all(|k| x(k) == x(&run[0])) {
            return add_column(sightings, &run, order, cx);
        }
        cx.sort_by(&mut run, |a, b| x(a).cmp(x(b)).then(a.cmp(b)));
        run.chunk_by(|a, b| x(a) == x(b))
            .try_for_each(|column| add_column(sightings, column, order, cx))
    })
}

fn add_column(
    sightings: &[Sighting],
    members: &[usize],
    order: &mut Vec<(usize, Step)>,
    cx: &Context,
) -> Result<(), Halt> {
    cx.check()?;
    let start = order.len();
    let mut add_node = |members: &mut dyn Iterator<Item = &usize>| {
        order.extend(
            members.copied().zip([Step::Up].into_iter().chain(std::iter::repeat(Step::None))),
        );
    };
    add_node(&mut members.iter().filter(|&&k| matches!(sightings[k], Sighting::Down(_))));
    groups(sightings, members, cx)?.iter().for_each(|group| add_node(&mut group.members.iter()));
    add_node(&mut members.iter().filter(|&&k| matches!(sightings[k], Sighting::Up(_))));
    order[start].1 = Step::Right;
    Ok(())
}

/// One point, and the sightings of it.
struct Group<'a> {
    point: &'a Point,
    is_in_fibre: bool,
    members: Vec<usize>,
}

/// The distinct points of a column, bottom up.
fn groups<'a>(
    sightings: &[Sighting<'a>],
    members: &[usize],
    cx: &Context,
) -> Result<Vec<Group<'a>>, Halt> {
    let (mut places, mut singles) = (Vec::new(), Vec::new());
    for &k in members {
        let Some(seen) = sightings[k].seen() else { continue };
        for (support, place) in seen.on {
            if let Place::Fibre(_, position) = place {
                places.push((support, position, singles.len()));
            }
        }
        singles.push((k, seen.point, matches!(seen.on_fibre().1, Place::Fibre(..))));
    }
    let mut sets = UnionFind::new(singles.len());
    places.sort_unstable();
    for pair in places.windows(2).filter(|pair| (pair[0].0, pair[0].1) == (pair[1].0, pair[1].1)) {
        sets.join(pair[0].2, pair[1].2);
    }
    let mut groups: Vec<Group> = Vec::new();
    for ((k, point, is_in_fibre), label) in singles.into_iter().zip(sets.into_labels().0) {
        match groups.get_mut(label) {
            Some(group) => group.absorb(point, &[k]),
            None => groups.push(Group { point, is_in_fibre, members: vec![k] }),
        }
    }

    // A point on a vertical line alone has no place in a fibre, so its y is compared exactly.
    let loose: Vec<_> = groups.extract_if(.., |group| !group.is_in_fibre).collect();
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
            Ok(k) => groups[k].absorb(new.point, &new.members),
            Err(k) => groups.insert(k, new),
        }
    }
    Ok(groups)
}

impl<'a> Group<'a> {
    fn absorb(&mut self, point: &'a Point, members: &[usize]) {
        self.point = sharper(self.point, point);
        self.members.extend(members);
    }
}

/// Of two forms of one point, the first unless the second has a narrower enclosure of y.
pub(super) fn sharper<'a>(first: &'a Point, second: &'a Point) -> &'a Point {
    if second.y().enclosure().width() < first.y().enclosure().width() { second } else { first }
}
