//! The serialised form of numbers and points.
//!
//! A document keeps each polynomial and each x once, in its [`Tables`]. A [`Writer`] fills them
//! as it makes records, and a [`Loader`] turns records back into exact numbers.

mod loader;
mod writer;

pub use loader::Loader;
pub use writer::{Record, Renumbering, Writer};

use crate::Point;
use serde::{Deserialize, Serialize};
use zeroset_algebraic::{Prepared, Real, RealAlgebraic};
use zeroset_descartes::Bracket;
use zeroset_interval::Dyadic;
use zeroset_poly::Rational;

/// A record that describes nothing, and why.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("{0}")]
pub struct Damage(String);

impl Damage {
    /// With this cause.
    pub fn new(cause: impl ToString) -> Self {
        Self(cause.to_string())
    }
}

/// The nearest double, or none on overflow, and a rational enclosure.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Number {
    approx: Option<f64>,
    interval: [String; 2],
}

impl Number {
    /// With an enclosure that fixes this many significant digits.
    pub fn new(value: &impl Real, digits: u32) -> Self {
        Self::within(value, &value.interval(digits))
    }

    /// With this enclosure.
    pub fn within(value: &impl Real, interval: &[Rational; 2]) -> Self {
        let approx = Some(value.to_f64()).filter(|approx| approx.is_finite());
        Self { approx, interval: interval.each_ref().map(Rational::to_string) }
    }
}

/// The only root of a polynomial in an interval. A fraction needs no polynomial.
#[derive(Clone, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
struct Isolation {
    #[serde(default, skip_serializing_if = "Option::is_none")]
    polynomial: Option<usize>,
    between: [String; 2],
}

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
struct Exact {
    x: usize,
    y: Isolation,
}

/// A point: two [`Number`]s, and its exact description.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct PointRecord {
    x: Number,
    y: Number,
    exact: Exact,
}

impl PointRecord {
    /// The position of its x in the table.
    pub fn abscissa(&self) -> usize {
        self.exact.x
    }
}

/// The polynomials and the x-values of a document.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Tables {
    polynomials: Vec<String>,
    abscissae: Vec<Isolation>,
}

fn bracket([low, high]: &[Rational; 2]) -> Option<Bracket> {
    (low < high).then_some(Bracket::new(Dyadic::from_rational(low)?, Dyadic::from_rational(high)?))
}

fn rebuild(x: &RealAlgebraic, h: &Prepared, between: &[Rational; 2]) -> Option<Point> {
    Some(Point::from_exact_bracket(x, h, bracket(between)?))
}
