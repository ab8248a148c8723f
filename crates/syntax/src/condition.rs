//! Comparisons of polynomials with zero, joined by `and`, `or` and `not`.

use std::fmt;
use zeroset_poly::{BiPoly, Rational, Sign};

/// How a polynomial compares with zero.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Relation {
    /// `<`
    Less,
    /// `<=`
    AtMost,
    /// `=`
    Equal,
    /// `!=`
    NotEqual,
    /// `>=`
    AtLeast,
    /// `>`
    Greater,
}

impl Relation {
    /// Whether a value of this sign stands in the relation to zero.
    pub fn holds(self, sign: Sign) -> bool {
        match sign {
            Sign::Negative => matches!(self, Self::Less | Self::AtMost | Self::NotEqual),
            Sign::Zero => matches!(self, Self::AtMost | Self::Equal | Self::AtLeast),
            Sign::Positive => matches!(self, Self::NotEqual | Self::AtLeast | Self::Greater),
        }
    }
}

impl fmt::Display for Relation {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(["<", "<=", "=", "!=", ">=", ">"][*self as usize])
    }
}

/// A condition on the points of the plane. Build one with [`compare`](Self::compare) and the
/// operators `&`, `|` and `!`, or parse it.
///
/// ```
/// use zeroset_syntax::Condition;
///
/// let ring: Condition = "1 < x^2 + y^2 < 4".parse()?;
/// assert!(ring.holds_at(&1.into(), &1.into()));
/// assert!((!ring).holds_at(&1.into(), &0.into()));
/// # Ok::<(), zeroset_syntax::Error>(())
/// ```
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Condition {
    /// In postfix order, so that no depth of nesting overflows the stack.
    steps: Vec<Step>,
}

#[derive(Clone, Debug, PartialEq, Eq, Hash)]
enum Step {
    Compare(BiPoly, Relation),
    And,
    Or,
    Not,
}

impl Condition {
    /// The condition that `f` stands in this relation to zero.
    pub fn compare(f: BiPoly, relation: Relation) -> Self {
        Self { steps: vec![Step::Compare(f, relation)] }
    }

    /// The polynomial of each comparison, in the order of the text.
    pub fn polynomials(&self) -> impl Iterator<Item = &BiPoly> {
        self.steps.iter().filter_map(|step| match step {
            Step::Compare(f, _) => Some(f),
            _ => None,
        })
    }

    /// Whether it holds where polynomial k of [`Self::polynomials`] has the sign `sign(k)`.
    pub fn holds(&self, mut sign: impl FnMut(usize) -> Sign) -> bool {
        let (mut stack, mut positions) = (Vec::new(), 0..);
        for step in &self.steps {
            let mut pop = || stack.pop() == Some(true);
            let value = match step {
                Step::Compare(_, relation) => relation.holds(sign(positions.next().unwrap_or(0))),
                Step::And => pop() & pop(),
                Step::Or => pop() | pop(),
                Step::Not => !pop(),
            };
            stack.push(value);
        }
        stack == [true]
    }

    /// Whether it holds at the point (`x`, `y`).
    pub fn holds_at(&self, x: &Rational, y: &Rational) -> bool {
        let signs: Vec<_> = self.polynomials().map(|f| f.sign_at(x, y)).collect();
        self.holds(|k| signs[k])
    }

    /// Whether it only asks that polynomials vanish, none of which is zero.
    pub(crate) fn is_system(&self) -> bool {
        let fits = |step: &Step| matches!(step, Step::Compare(f, Relation::Equal) if !f.is_zero());
        self.steps.iter().all(|step| *step == Step::And || fits(step))
    }

    fn then(mut self, steps: impl IntoIterator<Item = Step>) -> Self {
        self.steps.extend(steps);
        self
    }
}

impl std::ops::BitAnd for Condition {
    type Output = Self;

    fn bitand(self, other: Self) -> Self {
        self.then(other.steps).then([Step::And])
    }
}

impl std::ops::BitOr for Condition {
    type Output = Self;

    fn bitor(self, other: Self) -> Self {
        self.then(other.steps).then([Step::Or])
    }
}

impl std::ops::Not for Condition {
    type Output = Self;

    fn not(self) -> Self {
        self.then([Step::Not])
    }
}

impl std::str::FromStr for Condition {
    type Err = crate::Error;

    fn from_str(text: &str) -> Result<Self, crate::Error> {
        crate::condition(text)
    }
}

/// Writes text that reads back as the same condition.
impl fmt::Display for Condition {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        // Each part has its text and how tightly it binds.
        let mut stack: Vec<(String, u8)> = Vec::new();
        for step in &self.steps {
            let mut pop = |least| match stack.pop().unwrap_or_default() {
                (text, binding) if binding < least => format!("({text})"),
                (text, _) => text,
            };
            let part = match step {
                Step::Compare(f, relation) => (format!("{f} {relation} 0"), 3),
                Step::Not => (format!("not {}", pop(2)), 2),
                Step::And | Step::Or => {
                    let (word, binding) =
                        if *step == Step::And { (" and ", 1) } else { (" or ", 0) };
                    let right = pop(binding + 1);
                    (pop(binding) + word + &right, binding)
                }
            };
            stack.push(part);
        }
        f.write_str(&stack.pop().unwrap_or_default().0)
    }
}
