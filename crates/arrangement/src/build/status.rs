//! The edges that cross the sweep line, bottom up: a treap whose slots are also a linked list.
//! It is only searched for a vertex that no edge arrives at.

/// No slot. As a lower neighbour it is the bottom, and as an upper one the top.
pub(super) const NONE: usize = usize::MAX;

#[derive(Clone, Copy)]
struct Slot<T> {
    value: T,
    priority: u64,
    parent: usize,
    children: [usize; 2],
    neighbours: [usize; 2],
}

pub(super) struct Status<T> {
    slots: Vec<Slot<T>>,
    /// Slots to use again, which keeps the tree in the cache.
    free: Vec<usize>,
    insertions: u64,
    root: usize,
    /// The lowest slot and the highest.
    ends: [usize; 2],
}

/// A hash of the insertion's number serves as a random priority.
fn priority(insertion: u64) -> u64 {
    let mixed = insertion.wrapping_mul(0x9e37_79b9_7f4a_7c15);
    (mixed ^ mixed >> 32).wrapping_mul(0xd6e8_feb8_6659_fd93)
}

impl<T> Status<T> {
    pub(super) fn new() -> Self {
        Self { slots: Vec::new(), free: Vec::new(), insertions: 0, root: NONE, ends: [NONE; 2] }
    }

    pub(super) fn get(&self, slot: usize) -> Option<&T> {
        self.slots.get(slot).map(|slot| &slot.value)
    }

    pub(super) fn get_mut(&mut self, slot: usize) -> Option<&mut T> {
        self.slots.get_mut(slot).map(|slot| &mut slot.value)
    }

    /// The slot below, or the highest if `slot` is none.
    pub(super) fn below(&self, slot: usize) -> usize {
        self.slots.get(slot).map_or(self.ends[1], |slot| slot.neighbours[0])
    }

    /// The slot above, or the lowest if `slot` is none.
    pub(super) fn above(&self, slot: usize) -> usize {
        self.slots.get(slot).map_or(self.ends[0], |slot| slot.neighbours[1])
    }

    /// The highest slot whose value `is_below` something.
    pub(super) fn search<E>(
        &self,
        mut is_below: impl FnMut(&T) -> Result<bool, E>,
    ) -> Result<usize, E> {
        let (mut slot, mut found) = (self.root, NONE);
        while let Some(here) = self.slots.get(slot) {
            let side = is_below(&here.value)?;
            found = if side { slot } else { found };
            slot = here.children[usize::from(side)];
        }
        Ok(found)
    }

    pub(super) fn insert_above(&mut self, lower: usize, value: T) -> usize {
        let (slot, upper) = (self.free.pop().unwrap_or(self.slots.len()), self.above(lower));
        // Of two neighbours, one has no child on the side of the other.
        let has_room = self.slots.get(lower).is_some_and(|lower| lower.children[1] == NONE);
        let (parent, side) = if has_room { (lower, 1) } else { (upper, 0) };
        self.insertions += 1;
        let priority = priority(self.insertions);
        let new = Slot { value, priority, parent, children: [NONE; 2], neighbours: [NONE; 2] };
        match self.slots.get_mut(slot) {
            Some(old) => *old = new,
            None => self.slots.push(new),
        }
        self.adopt(parent, side, slot);
        self.link(lower, slot);
        self.link(slot, upper);
        while self.slots.get(self.slots[slot].parent).is_some_and(|above| above.priority < priority)
        {
            self.rotate_up(slot);
        }
        slot
    }

    pub(super) fn remove(&mut self, slot: usize) {
        let children =
            |status: &Self| status.slots[slot].children.into_iter().filter(|&c| c != NONE);
        while let Some(child) = children(self).max_by_key(|&child| self.slots[child].priority) {
            self.rotate_up(child);
        }
        self.adopt(self.slots[slot].parent, self.side_of(slot), NONE);
        let [lower, upper] = self.slots[slot].neighbours;
        self.link(lower, upper);
        self.free.push(slot);
    }

    fn link(&mut self, lower: usize, upper: usize) {
        *self.slots.get_mut(lower).map_or(&mut self.ends[0], |slot| &mut slot.neighbours[1]) =
            upper;
        *self.slots.get_mut(upper).map_or(&mut self.ends[1], |slot| &mut slot.neighbours[0]) =
            lower;
    }

    fn side_of(&self, slot: usize) -> usize {
        self.slots
            .get(self.slots[slot].parent)
            .map_or(0, |parent| usize::from(parent.children[1] == slot))
    }

    fn adopt(&mut self, parent: usize, side: usize, child: usize) {
        *self.slots.get_mut(parent).map_or(&mut self.root, |slot| &mut slot.children[side]) = child;
        if let Some(child) = self.slots.get_mut(child) {
            child.parent = parent;
        }
    }

    fn rotate_up(&mut self, slot: usize) {
        let (parent, side) = (self.slots[slot].parent, self.side_of(slot));
        self.adopt(self.slots[parent].parent, self.side_of(parent), slot);
        self.adopt(parent, side, self.slots[slot].children[1 - side]);
        self.adopt(slot, 1 - side, parent);
    }
}
