//! From records to exact numbers.

use super::{Damage, Isolation, PointRecord, Tables, bracket, rebuild};
use crate::Point;
use std::sync::Arc;
use zeroset_algebraic::{Prepared, RealAlgebraic};
use zeroset_poly::{Rational, Sign};
use zeroset_syntax::{Item, Limits, Reader};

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
