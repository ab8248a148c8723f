//! The input of a case, in the form that the CGAL drivers read too.

use zeroset::{BiPoly, Integer, Rational};

/// Some integers, whose meaning depends on the job, and a polynomial.
#[derive(Clone, Debug)]
pub(crate) struct Line {
    pub(crate) numbers: Vec<i64>,
    pub(crate) f: BiPoly,
}

impl From<BiPoly> for Line {
    fn from(f: BiPoly) -> Self {
        Self { numbers: Vec::new(), f }
    }
}

/// Ends of arcs and points to locate come in units of 2 to the minus this.
pub(crate) const UNIT_BITS: i64 = 20;

pub(crate) fn coordinate(units: i64) -> Rational {
    Rational::from(units).mul_2exp(-UNIT_BITS)
}

pub(crate) fn write(lines: &[Line]) -> String {
    let line = |line: &Line| {
        let numbers: String = line.numbers.iter().map(|number| format!("{number} ")).collect();
        let terms: String = line.f.terms().map(|(c, i, j)| format!(" {c} {i} {j}")).collect();
        format!("{numbers};{terms}\n")
    };
    lines.iter().map(line).collect()
}

pub(crate) fn read(text: &str) -> Option<Vec<Line>> {
    let line = |line: &str| {
        let (numbers, terms) = line.split_once(';')?;
        let words: Vec<_> = terms.split_whitespace().collect();
        let term = |&[c, i, j]: &[&str; 3]| {
            Some((c.parse::<Integer>().ok()?, i.parse().ok()?, j.parse().ok()?))
        };
        Some(Line {
            numbers: numbers
                .split_whitespace()
                .map(|word| word.parse().ok())
                .collect::<Option<_>>()?,
            f: BiPoly::from_terms(
                words.as_chunks().0.iter().map(term).collect::<Option<Vec<_>>>()?,
            ),
        })
    };
    text.lines().map(line).collect()
}
