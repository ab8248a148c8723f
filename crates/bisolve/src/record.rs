//! The serialised form of numbers and points.
//!
//! A document keeps each polynomial and each x once, in its [`Tables`]. A [`Writer`] fills them
//! as it makes records, and a [`Loader`] turns records back into exact numbers.

use crate::Point;
use serde::{Deserialize, Serialize};
use std::collections::HashMap;
use std::sync::Arc;
use zeroset_algebraic::{Prepared, Real, RealAlgebraic};
use zeroset_descartes::Bracket;
use zeroset_interval::Dyadic;
use zeroset_poly::{BiPoly, Rational, Sign, UniPoly};
use zeroset_syntax::{Item, Limits, Reader};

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

/// Makes the records of one document.
#[derive(Debug)]
pub struct Writer {
    digits: u32,
    tables: Tables,
    polynomials: HashMap<BiPoly, usize>,
    in_x: HashMap<Arc<UniPoly>, usize>,
    positions: HashMap<Isolation, usize>,
    xs: Vec<(RealAlgebraic, Number)>,
}

impl Writer {
    /// Enclosures will fix this many significant digits.
    pub fn new(digits: u32) -> Self {
        let (tables, polynomials, in_x, positions, xs) = Default::default();
        Self { digits, tables, polynomials, in_x, positions, xs }
    }

    /// The position of a polynomial in the table.
    pub fn polynomial(&mut self, f: &BiPoly) -> usize {
        self.polynomials.get(f).copied().unwrap_or_else(|| {
            self.polynomials.insert(f.clone(), self.tables.polynomials.len());
            self.tables.polynomials.push(f.to_string());
            self.tables.polynomials.len() - 1
        })
    }

    /// The position of `x` in the table, and its number.
    pub fn abscissa(&mut self, x: &RealAlgebraic) -> (usize, Number) {
        let isolation = match x.bracket() {
            Some(bracket) => {
                let p = x.polynomial();
                let known = self.in_x.get(&p).copied();
                let position =
                    known.unwrap_or_else(|| self.polynomial(&BiPoly::in_x((*p).clone())));
                self.in_x.insert(p, position);
                let between = [bracket.low(), bracket.high()].map(Dyadic::to_string);
                Isolation { polynomial: Some(position), between }
            }
            None => {
                Isolation { polynomial: None, between: x.interval(1).map(|end| end.to_string()) }
            }
        };
        let position = *self.positions.entry(isolation).or_insert_with_key(|isolation| {
            self.tables.abscissae.push(isolation.clone());
            self.xs.push((x.clone(), Number::new(x, self.digits)));
            self.xs.len() - 1
        });
        (position, self.xs[position].1.clone())
    }

    /// The record of a point, with `x` to describe its x-coordinate, which it must equal.
    pub fn point(&mut self, x: &RealAlgebraic, point: &Point) -> PointRecord {
        let (position, number) = self.abscissa(x);
        let (h, between) = point.y().isolation();
        // Whether y is known to be a fraction must not depend on how x was once described.
        let point = rebuild(&self.xs[position].0, &h, &between).unwrap_or_else(|| point.clone());
        let (y, isolation) = match point.y().known_rational() {
            Some(y) => (Number::new(&RealAlgebraic::from(y.clone()), 1), (None, [y.clone(), y])),
            None => (
                Number::new(point.y(), self.digits),
                (Some(self.polynomial(h.polynomial())), between),
            ),
        };
        let isolation =
            Isolation { polynomial: isolation.0, between: isolation.1.map(|end| end.to_string()) };
        PointRecord { x: number, y, exact: Exact { x: position, y: isolation } }
    }

    /// The tables that the records refer to.
    pub fn finish(self) -> Tables {
        self.tables
    }
}

fn bracket([low, high]: &[Rational; 2]) -> Option<Bracket> {
    (low < high).then_some(Bracket::new(Dyadic::from_rational(low)?, Dyadic::from_rational(high)?))
}

fn rebuild(x: &RealAlgebraic, h: &Prepared, between: &[Rational; 2]) -> Option<Point> {
    Some(Point::from_exact_bracket(x, h, bracket(between)?))
}

/// Reads the records of one document. It checks that each interval has a change of sign, but not
/// that it has only one.
#[derive(Debug)]
pub struct Loader {
    polynomials: Vec<Prepared>,
    xs: Vec<RealAlgebraic>,
}

impl Loader {
    /// Reads the tables.
    ///
    /// # Errors
    /// If an entry describes nothing.
    pub fn new(tables: &Tables) -> Result<Self, Damage> {
        let parse = |text: &String| match Self::item(text)? {
            Item::Curve(f) if !f.is_zero() => Ok(Prepared::new(f)),
            _ => Err(Damage::new("the table of polynomials holds something else")),
        };
        let polynomials: Vec<_> = tables.polynomials.iter().map(parse).collect::<Result<_, _>>()?;
        let in_x = |f: &Prepared| {
            (f.polynomial().degree_y() == 0).then(|| Arc::new(f.polynomial().leading().clone()))
        };
        let in_x: Vec<_> = polynomials.iter().map(in_x).collect();
        let x = |isolation: &Isolation| {
            let ends = isolation.ends()?;
            let Some(position) = isolation.polynomial else { return Some(ends[0].clone().into()) };
            let (p, bracket) = (in_x.get(position)?.clone()?, bracket(&ends)?);
            let [low, high] = ends.map(|end| RealAlgebraic::from(end).sign_of(&p));
            (low * high == Sign::Negative).then(|| RealAlgebraic::from_bracket(p, bracket))
        };
        let xs = tables.abscissae.iter().map(x).collect::<Option<_>>();
        Ok(Self {
            polynomials,
            xs: xs.ok_or_else(|| Damage::new("an x is not a root in its interval"))?,
        })
    }

    /// One line of input in x and y, which may be as large as a resultant.
    ///
    /// # Errors
    /// If it does not parse.
    pub fn item(text: &str) -> Result<Item, Damage> {
        let mut limits = Limits::default();
        limits.coefficient_bits += 4 * text.len() as u64;
        // It was written under other limits, and a short text may have any degree. A fuzzer would
        // only find that large polynomials take memory.
        if !cfg!(fuzzing) {
            (limits.degree, limits.expanded_bytes, limits.nesting) = (u64::MAX, 1 << 30, u64::MAX);
        }
        limits.file_bytes = u64::MAX;
        let reader = Reader::new().with_limits(limits).with_variables("x", "y");
        Ok(reader
            .read(text)
            .and_then(|text| text.into_only_entry())
            .map_err(Damage::new)?
            .into_item())
    }

    /// The polynomial at a position in the table.
    ///
    /// # Errors
    /// If there is none.
    pub fn polynomial(&self, position: usize) -> Result<&Prepared, Damage> {
        self.polynomials
            .get(position)
            .ok_or_else(|| Damage::new(format!("there is no polynomial {position}")))
    }

    /// The x at a position in the table.
    ///
    /// # Errors
    /// If there is none.
    pub fn abscissa(&self, position: usize) -> Result<&RealAlgebraic, Damage> {
        self.xs.get(position).ok_or_else(|| Damage::new(format!("there is no x {position}")))
    }

    /// The point of a record.
    ///
    /// # Errors
    /// If it describes none.
    pub fn point(&self, record: &PointRecord) -> Result<Point, Damage> {
        let (x, y) = (self.abscissa(record.exact.x)?, &record.exact.y);
        let damage = || Damage::new("a y is not a root in its interval");
        let ends = y.ends().ok_or_else(damage)?;
        let Some(position) = y.polynomial else {
            return Ok(Point::new(x.clone(), ends[0].clone()));
        };
        let h = self.polynomial(position)?;
        let [low, high] = ends.each_ref().map(|end| x.sign_of(&h.polynomial().substitute_y(end)));
        rebuild(x, h, &ends).filter(|_| low * high == Sign::Negative).ok_or_else(damage)
    }
}

impl Isolation {
    fn ends(&self) -> Option<[Rational; 2]> {
        Some([self.between[0].parse().ok()?, self.between[1].parse().ok()?])
    }
}
