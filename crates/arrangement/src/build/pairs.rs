//! The analyses of those pairs of supports that may meet.

use super::box_tree::{self, Bounds};
use super::{Support, bounds};
use crate::Arrangement;
use crate::pieces::key;
use zeroset_context::{Context, Halt};
use zeroset_curve_pair::{Intersection, intersect_all};
use zeroset_interval::Interval;

/// From this many supports on, a full box for each is likely to spare more than it costs.
const MANY: usize = 6;

/// Two supports, ascending, and at least those of their intersections that are in a range of x.
#[derive(Clone, Debug)]
pub(crate) struct Pair {
    pub(super) supports: [usize; 2],
    range: Interval,
    pub(super) intersections: Vec<Intersection>,
}

/// The pairs in ascending order, and for each support a box around its pieces.
pub(super) fn analyse(
    supports: &[Support],
    filters: bool,
    known: &[&Arrangement],
    cx: &Context,
) -> Result<(Vec<Pair>, Vec<Bounds>), Halt> {
    let count = supports.len();
    let mut hulls = vec![[Interval::ENTIRE; 2]; count];
    let wanted = if filters && count > 1 {
        let boxes =
            cx.map_range_if(count > 20, count, |k| bounds::boxes(&supports[k], count >= MANY, cx))?;
        let owned = boxes
            .into_iter()
            .zip(0..)
            .flat_map(|(boxes, k)| boxes.into_iter().map(move |b| (b, k)));
        let owned: Vec<_> = owned.collect();
        for own in owned.chunk_by(|a, b| a.1 == b.1) {
            hulls[own[0].1] = box_tree::hull(own);
        }
        box_tree::meeting_pairs(&owned, cx)?
    } else {
        (0..count).flat_map(|a| (a + 1..count).map(move |b| [a, b])).collect()
    };
    let range =
        |[a, b]: [usize; 2]| hulls[a][0].intersection(hulls[b][0]).unwrap_or(Interval::ENTIRE);

    // Supports are sorted alike everywhere, so a pair keeps its order.
    let position = |old: &Arrangement, support: &Support| {
        old.supports().binary_search_by(|curve| key(curve).cmp(&key(support.curve))).ok()
    };
    let positions: Vec<Vec<_>> = known
        .iter()
        .map(|old| supports.iter().map(|support| position(old, support)).collect())
        .collect();
    let recall = |[a, b]: [usize; 2]| {
        known.iter().zip(&positions).find_map(|(old, position)| {
            let found =
                old.pairs.binary_search_by_key(&[position[a]?, position[b]?], |pair| pair.supports);
            Some(&old.pairs[found.ok()?]).filter(|old| old.range.hull(range([a, b])) == old.range)
        })
    };
    let new: Vec<_> = wanted.iter().filter(|&&pair| recall(pair).is_none()).collect();
    let curves: Vec<_> = new.iter().map(|pair| pair.map(|k| supports[k].curve)).collect();
    // Whole curves have no intersections beyond their boxes, so what is found holds for good.
    let is_whole = cx.tabulate(count, |k| supports[k].pieces.iter().any(|piece| piece.1.is_whole));
    let searched = |pair: [usize; 2]| {
        if pair.iter().all(|&k| is_whole[k]) { Interval::ENTIRE } else { range(pair) }
    };
    let mut fresh = intersect_all(&curves, |k| searched(*new[k]), cx)?.into_iter();
    let result = |&supports: &[usize; 2]| match recall(supports) {
        Some(old) => Pair { supports, ..old.clone() },
        None => Pair {
            supports,
            range: searched(supports),
            intersections: fresh.next().unwrap_or_default(),
        },
    };
    let pairs = wanted.iter().map(result).collect();
    Ok((pairs, hulls))
}
