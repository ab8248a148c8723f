//! Polynomials as text.

use crate::{BiPoly, Integer, Sign, UniPoly};
use std::fmt;

fn write_terms<'a>(
    f: &mut fmt::Formatter<'_>,
    terms: impl Iterator<Item = (&'a Integer, usize, usize)>,
) -> fmt::Result {
    let mut first = true;
    for (c, i, j) in terms {
        f.write_str(match (first, c.sign() == Sign::Negative) {
            (true, false) => "",
            (true, true) => "-",
            (false, false) => " + ",
            (false, true) => " - ",
        })?;
        first = false;
        let (magnitude, mut star) = (c.abs(), "");
        if !magnitude.is_one() || i + j == 0 {
            write!(f, "{magnitude}")?;
            star = "*";
        }
        for (name, power) in [('x', i), ('y', j)] {
            match power {
                0 => continue,
                1 => write!(f, "{star}{name}")?,
                _ => write!(f, "{star}{name}^{power}")?,
            }
            star = "*";
        }
    }
    if first { f.write_str("0") } else { Ok(()) }
}

/// Writes `2*x^3 - x + 1`.
impl fmt::Display for UniPoly {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let terms = self.coefficients().iter().enumerate().rev().filter(|(_, c)| !c.is_zero());
        write_terms(f, terms.map(|(i, c)| (c, i, 0)))
    }
}

/// Writes `x^2 - 3*x*y + y - 1`, by falling total degree.
impl fmt::Display for BiPoly {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut terms: Vec<_> = self.terms().collect();
        terms.sort_by_key(|&(_, i, j)| (i + j, i));
        write_terms(f, terms.into_iter().rev())
    }
}

impl fmt::Debug for UniPoly {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}

impl fmt::Debug for BiPoly {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        fmt::Display::fmt(self, f)
    }
}
