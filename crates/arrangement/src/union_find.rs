//! Disjoint sets of numbers, each named by its least member.

#[derive(Clone, Debug, Default)]
pub(crate) struct UnionFind(Vec<usize>);

impl UnionFind {
    pub(crate) fn new(count: usize) -> Self {
        Self((0..count).collect())
    }

    /// Adds a set of one.
    pub(crate) fn add(&mut self) -> usize {
        self.add_many(1)
    }

    /// Adds sets of one, and returns the first.
    pub(crate) fn add_many(&mut self, count: usize) -> usize {
        let first = self.0.len();
        self.0.extend(first..first + count);
        first
    }

    pub(crate) fn find(&mut self, mut member: usize) -> usize {
        while self.0[member] != member {
            self.0[member] = self.0[self.0[member]];
            member = self.0[member];
        }
        member
    }

    pub(crate) fn join(&mut self, a: usize, b: usize) {
        let (a, b) = (self.find(a), self.find(b));
        self.0[a.max(b)] = a.min(b);
    }

    /// The number of each member's set, counted in the order of their least members, and how many
    /// sets there are.
    pub(crate) fn into_labels(mut self) -> (Vec<usize>, usize) {
        let mut count = 0;
        for member in 0..self.0.len() {
            // A parent is less than its child, so it has its label already.
            let parent = self.0[member];
            self.0[member] = if parent == member { count } else { self.0[parent] };
            count += usize::from(parent == member);
        }
        (self.0, count)
    }
}
