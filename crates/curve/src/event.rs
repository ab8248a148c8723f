//! What a curve does above one special x.

use zeroset_algebraic::RealAlgebraic;
use zeroset_bisolve::Point;

/// A side of a vertical line.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Side {
    /// Towards smaller x.
    Left,
    /// Towards greater x.
    Right,
}

impl Side {
    pub(crate) const BOTH: [Self; 2] = [Self::Left, Self::Right];
}

/// What a point is to its curve f, taken square-free and without vertical lines.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Kind {
    /// f_y ≠ 0: one branch passes through.
    Regular,
    /// f_y = 0 and f_x ≠ 0: the tangent is vertical.
    Extreme,
    /// f_x = f_y = 0, and some branch reaches the point.
    Singular,
    /// No branch reaches the point.
    Isolated,
}

impl Kind {
    /// The name in lower case.
    pub fn name(self) -> &'static str {
        match self {
            Self::Regular => "regular",
            Self::Extreme => "extreme",
            Self::Singular => "singular",
            Self::Isolated => "isolated",
        }
    }
}

/// A point of a curve above an event.
#[derive(Clone, Debug)]
pub struct EventPoint {
    point: Point,
    branches: [usize; 2],
    multiplicity: usize,
    kind: Kind,
}

impl EventPoint {
    /// A root of this `multiplicity` in its fibre, with its `branches` to the left and the right.
    #[doc(hidden)]
    pub fn new(point: Point, branches: [usize; 2], multiplicity: usize, is_singular: bool) -> Self {
        let kind = match (branches, multiplicity) {
            ([0, 0], _) => Kind::Isolated,
            _ if is_singular => Kind::Singular,
            (_, 1) => Kind::Regular,
            _ => Kind::Extreme,
        };
        Self { point, branches, multiplicity, kind }
    }

    /// Where it is.
    #[inline]
    pub fn point(&self) -> &Point {
        &self.point
    }

    /// The number of branches that reach it from one side.
    #[inline]
    pub fn branches(&self, side: Side) -> usize {
        self.branches[side as usize]
    }

    /// The number of branches that reach it from the left.
    pub fn left(&self) -> usize {
        self.branches(Side::Left)
    }

    /// The number of branches that reach it from the right.
    pub fn right(&self) -> usize {
        self.branches(Side::Right)
    }

    /// Its multiplicity as a root of the fibre.
    pub fn multiplicity(&self) -> usize {
        self.multiplicity
    }

    /// What it is to the curve.
    #[inline]
    pub fn kind(&self) -> Kind {
        self.kind
    }
}

/// How many branches have a vertical line as their asymptote.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Asymptotes {
    down: [usize; 2],
    up: [usize; 2],
}

impl Asymptotes {
    /// From the counts of the branches that go `down` and `up`, each on the left and on the right.
    #[doc(hidden)]
    pub fn new(down: [usize; 2], up: [usize; 2]) -> Self {
        Self { down, up }
    }

    /// The branches on one side that go to y = −∞.
    pub fn down(&self, side: Side) -> usize {
        self.down[side as usize]
    }

    /// The branches on one side that go to y = +∞.
    pub fn up(&self, side: Side) -> usize {
        self.up[side as usize]
    }

    /// All of them.
    pub fn total(&self) -> usize {
        self.down.iter().chain(&self.up).sum()
    }
}

impl std::ops::Add for Asymptotes {
    type Output = Self;

    fn add(self, other: Self) -> Self {
        let sum = |a: [usize; 2], b: [usize; 2]| [a[0] + b[0], a[1] + b[1]];
        Self::new(sum(self.down, other.down), sum(self.up, other.up))
    }
}

/// An x with a real critical point (f = f_y = 0), a vertical asymptote or a vertical line.
#[derive(Clone, Debug)]
pub struct Event {
    x: RealAlgebraic,
    has_vertical_line: bool,
    asymptotes: Asymptotes,
    points: Vec<EventPoint>,
}

impl Event {
    /// An event with these `points`, bottom up.
    #[doc(hidden)]
    pub fn new(
        x: RealAlgebraic,
        has_vertical_line: bool,
        asymptotes: Asymptotes,
        points: Vec<EventPoint>,
    ) -> Self {
        Self { x, has_vertical_line, asymptotes, points }
    }

    /// Where it is.
    #[inline]
    pub fn x(&self) -> &RealAlgebraic {
        &self.x
    }

    /// Whether the whole vertical line belongs to the curve.
    pub fn has_vertical_line(&self) -> bool {
        self.has_vertical_line
    }

    /// The branches that go to infinity along the vertical line.
    pub fn asymptotes(&self) -> Asymptotes {
        self.asymptotes
    }

    /// Every point of the curve above this x, the vertical line aside, bottom up.
    #[inline]
    pub fn points(&self) -> &[EventPoint] {
        &self.points
    }

    /// The number of branches on one side.
    pub fn branches(&self, side: Side) -> usize {
        let finite: usize = self.points.iter().map(|point| point.branches(side)).sum();
        self.asymptotes.down(side) + finite + self.asymptotes.up(side)
    }
}
