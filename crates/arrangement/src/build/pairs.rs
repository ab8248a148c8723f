//! The analyses of those pairs of supports that may meet.

use super::{Support, bounds, box_tree};
use crate::Arrangement;
use crate::pieces::key;
use zeroset_context::{Context, Halt};
use zeroset_curve_pair::{Intersection, intersect_all};
use zeroset_interval::Interval;

/// From this many supports on, a full box for each is likely to spare more than it costs.
const MANY: usize = 6;

/// Ascending pairs of supports, with their intersections.
pub(super) type Pairs = Vec<([usize; 2], Vec<Intersection>)>;

/// Also gives a range of y for each support, which holds its pieces.
pub(super) fn analyse(
    supports: &[Support],
    filters: bool,
    known: &[&Arrangement],
    cx: &Context,
) -> Result<(Pairs, Vec<Interval>), Halt> {
    let count = supports.len();
    let mut heights = vec![Interval::ENTIRE; count];
    let wanted = if filters && count > 1 {
        let boxes =
            cx.map_range_if(count > 20, count, |k| bounds::boxes(&supports[k], count >= MANY, cx))?;
        let owned = boxes
            .into_iter()
            .zip(0..)
            .flat_map(|(boxes, k)| boxes.into_iter().map(move |b| (b, k)));
        let owned: Vec<_> = owned.collect();
        for own in owned.chunk_by(|a, b| a.1 == b.1) {
            heights[own[0].1] = box_tree::hull(own)[1];
        }
        box_tree::meeting_pairs(&owned, cx)?
    } else {
        (0..count).flat_map(|a| (a + 1..count).map(move |b| [a, b])).collect()
    };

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
                old.pairs.binary_search_by_key(&[position[a]?, position[b]?], |pair| pair.0);
            Some(&old.pairs[found.ok()?].1)
        })
    };
    let new = wanted.iter().filter(|&&pair| recall(pair).is_none());
    let new: Vec<_> = new.map(|pair| pair.map(|k| supports[k].curve)).collect();
    let mut fresh = intersect_all(&new, cx)?.into_iter();
    let result = |pair| (pair, recall(pair).cloned().or_else(|| fresh.next()).unwrap_or_default());
    Ok((wanted.into_iter().map(result).collect(), heights))
}
