//! The pairs of boxes that meet, in time that follows their number.

use zeroset_context::{Context, Halt};
use zeroset_interval::Interval;

/// A range of x and a range of y.
pub(super) type Bounds = [Interval; 2];

const LEAF: usize = 8;

struct Tree<'a> {
    bounds: Bounds,
    items: &'a [(Bounds, usize)],
    halves: Option<Box<[Tree<'a>; 2]>>,
}

fn meet(a: &Bounds, b: &Bounds) -> bool {
    a[0].overlaps(b[0]) && a[1].overlaps(b[1])
}

pub(super) fn hull(items: &[(Bounds, usize)]) -> Bounds {
    items.iter().fold(items[0].0, |hull, (bounds, _)| [0, 1].map(|k| hull[k].hull(bounds[k])))
}

/// Orders the items so that each half, and each half of that, is compact.
fn arrange(items: &mut [(Bounds, usize)], cx: &Context) {
    if items.len() <= LEAF {
        return;
    }
    let centre = |item: &(Bounds, usize), axis: usize| {
        item.0[axis].low().max(-1e300) + item.0[axis].high().min(1e300)
    };
    let spread = |axis| {
        let centres = || items.iter().map(move |item| centre(item, axis));
        centres().fold(f64::MIN, f64::max) - centres().fold(f64::MAX, f64::min)
    };
    let (axis, middle) = (usize::from(spread(1) > spread(0)), items.len() / 2);
    items.select_nth_unstable_by(middle, |a, b| centre(a, axis).total_cmp(&centre(b, axis)));
    let (first, second) = items.split_at_mut(middle);
    cx.join_if(middle > 1000, || arrange(first, cx), || arrange(second, cx));
}

impl<'a> Tree<'a> {
    fn new(items: &'a [(Bounds, usize)]) -> Self {
        let (first, second) = items.split_at(items.len() / 2);
        let halves = (items.len() > LEAF).then(|| Box::new([first, second].map(Self::new)));
        let bounds = match halves.as_deref() {
            Some([a, b]) => [0, 1].map(|k| a.bounds[k].hull(b.bounds[k])),
            None => hull(items),
        };
        Self { bounds, items, halves }
    }

    fn search(&self, item: &(Bounds, usize), found: &mut Vec<usize>) {
        match &self.halves {
            _ if !meet(&self.bounds, &item.0) => {}
            Some(halves) => halves.iter().for_each(|half| half.search(item, found)),
            None => found.extend(
                (self.items.iter()).filter(|o| o.1 > item.1 && meet(&o.0, &item.0)).map(|o| o.1),
            ),
        }
    }
}

/// The ascending pairs of different owners of which some two boxes meet. The items come with
/// ascending owners.
pub(super) fn meeting_pairs(
    items: &[(Bounds, usize)],
    cx: &Context,
) -> Result<Vec<[usize; 2]>, Halt> {
    if items.is_empty() {
        return Ok(Vec::new());
    }
    let mut arranged = items.to_vec();
    arrange(&mut arranged, cx);
    let tree = Tree::new(&arranged);
    let owners: Vec<_> = items.chunk_by(|a, b| a.1 == b.1).collect();
    cx.gather(owners.len(), |k, pairs| {
        let mut found = Vec::new();
        owners[k].iter().for_each(|item| tree.search(item, &mut found));
        found.sort_unstable();
        found.dedup();
        pairs.extend(found.into_iter().map(|other| [owners[k][0].1, other]));
        Ok(())
    })
}
