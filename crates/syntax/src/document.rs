//! A whole input, and what the jobs take from it.

use crate::error::Fault;
use crate::expression::Parser;
use crate::limits::allow;
use crate::sum::DIVISION;
use crate::token::tokens;
use crate::variables::Variables;
use crate::{Condition, Error, Limits, Relation};
use crate::{advice, foreign};
use std::fmt;
use zeroset_poly::{BiPoly, Rational, UniPoly};

/// What one entry of an input describes.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Item {
    /// A polynomial, or an equation as its left side minus its right, times a positive number.
    Curve(BiPoly),
    /// `f = 0 where condition`
    Restricted(BiPoly, Condition),
    /// `segment (0, 0) (3, 1/2)`
    Segment([Rational; 2], [Rational; 2]),
    /// `bezier (0, 0) (1, 2) (3, 2) (4, 0)`
    Bezier(Vec<[Rational; 2]>),
    /// `point (1, 1)`
    Point([Rational; 2]),
    /// Any condition but a single equation.
    Condition(Condition),
}

/// Writes text that reads back as the same item.
impl fmt::Display for Item {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (word, points) = match self {
            Self::Curve(f) => return write!(out, "{f}"),
            Self::Restricted(f, condition) => return write!(out, "{f} = 0 where {condition}"),
            Self::Condition(condition) => return write!(out, "{condition}"),
            Self::Segment(a, b) => ("segment", vec![a, b]),
            Self::Bezier(points) => ("bezier", points.iter().collect()),
            Self::Point(point) => ("point", vec![point]),
        };
        out.write_str(word)?;
        points.into_iter().try_for_each(|[x, y]| write!(out, " ({x}, {y})"))
    }
}

/// An [`Item`] with its label and its place.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Entry {
    item: Item,
    name: Option<String>,
    place: (usize, usize),
    text: Option<String>,
}

impl Entry {
    pub(crate) fn new(
        item: Item,
        name: Option<String>,
        place: (usize, usize),
        text: Option<&str>,
    ) -> Self {
        let short = text.filter(|text| text.len() < 200 && !text.contains('#'));
        Self {
            item,
            name,
            place,
            text: short.map(|text| text.split_whitespace().collect::<Vec<_>>().join(" ")),
        }
    }

    /// The entry as it was written, with its label, if that is short.
    pub fn text(&self) -> Option<&str> {
        self.text.as_deref()
    }

    /// What it describes.
    pub fn item(&self) -> &Item {
        &self.item
    }

    /// What it describes, by value.
    pub fn into_item(self) -> Item {
        self.item
    }

    /// The label, as in `f := x^2 - y`.
    pub fn name(&self) -> Option<&str> {
        self.name.as_deref()
    }

    /// An error at the start of this entry, for a program that cannot use it.
    pub fn error(&self, cause: impl Into<String>) -> Error {
        Error::new(self.place.0, self.place.1, cause)
    }

    /// The polynomial of a whole curve.
    ///
    /// # Errors
    /// If the entry is anything else, or the polynomial is zero.
    pub fn curve(&self) -> Result<&BiPoly, Error> {
        match &self.item {
            Item::Curve(f) if f.is_zero() => {
                Err(self.error("this polynomial is zero, so it describes the whole plane"))
            }
            Item::Curve(f) => Ok(f),
            Item::Condition(_) => {
                Err(self.error("expected a polynomial or an equation, not a condition"))
            }
            _ => Err(self.error("expected a polynomial or an equation, not a piece of a curve")),
        }
    }

    /// The polynomial, if it has one variable only, on either axis.
    ///
    /// # Errors
    /// If the entry is anything else, or the polynomial is zero.
    pub fn univariate(&self) -> Result<UniPoly, Error> {
        match self.curve()? {
            f if f.degree_y() == 0 => Ok(f.coefficient(0).clone()),
            f if f.degree_x() == 0 => Ok(f.transpose().coefficient(0).clone()),
            _ => Err(self.error("expected a polynomial in one variable, not in two")),
        }
    }

    /// The entry as a condition. A polynomial stands for the equation that sets it to zero.
    ///
    /// # Errors
    /// If the entry is a segment, a Bézier curve or a point.
    pub fn condition(&self) -> Result<Condition, Error> {
        let equation = |f: &BiPoly| Condition::compare(f.clone(), Relation::Equal);
        match &self.item {
            Item::Curve(f) => Ok(equation(f)),
            Item::Restricted(f, condition) => Ok(equation(f) & condition.clone()),
            Item::Condition(condition) => Ok(condition.clone()),
            _ => Err(self.error("expected a condition, such as `x^2 + y^2 < 1`")),
        }
    }
}

/// The entries of a text, of which there is at least one.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Document {
    entries: Vec<Entry>,
    variables: [String; 2],
}

impl Document {
    /// The entries, in order.
    pub fn entries(&self) -> &[Entry] {
        &self.entries
    }

    /// The names on the horizontal and the vertical axis.
    pub fn variables(&self) -> [&str; 2] {
        self.variables.each_ref().map(String::as_str)
    }

    /// The [curve](Entry::curve) of each entry.
    ///
    /// # Errors
    /// If one is not a whole curve.
    pub fn curves(&self) -> Result<Vec<BiPoly>, Error> {
        self.entries.iter().map(|entry| entry.curve().cloned()).collect()
    }

    /// The entry, where only one is wanted.
    ///
    /// # Errors
    /// If there is a second.
    pub fn into_only_entry(mut self) -> Result<Entry, Error> {
        match self.entries.get(1) {
            Some(second) => Err(second.error("expected only one polynomial, and here is a second")),
            None => Ok(self.entries.remove(0)),
        }
    }
}

/// Reads [`Document`]s.
///
/// ```
/// let document = zeroset_syntax::Reader::new().read("f := u² + v² − 1\n[u*v, u - 2v]")?;
/// assert_eq!(document.variables(), ["u", "v"]);
/// assert_eq!(document.entries()[0].name(), Some("f"));
/// assert_eq!(document.curves()?[2].to_string(), "x - 2*y");
/// # Ok::<(), zeroset_syntax::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Reader {
    limits: Limits,
    variables: Option<[String; 2]>,
    is_univariate: bool,
}

impl Reader {
    /// A reader with the default limits, which finds the variables itself.
    pub fn new() -> Self {
        Self::default()
    }

    /// Sets the limits.
    pub fn with_limits(self, limits: Limits) -> Self {
        Self { limits, ..self }
    }

    /// Names the horizontal and the vertical axis.
    pub fn with_variables(self, horizontal: &str, vertical: &str) -> Self {
        Self { variables: Some([horizontal.into(), vertical.into()]), ..self }
    }

    /// Expects one variable, so that the `p` in `p = x^2 - 2` is a label.
    pub fn with_one_variable(self) -> Self {
        Self { is_univariate: true, ..self }
    }

    /// Reads a text.
    ///
    /// # Errors
    /// At the first fault, if the text has no entry, or if it is beyond the limits.
    pub fn read(&self, text: &str) -> Result<Document, Error> {
        self.parse_any(text).map_err(|mut fault| {
            let is_root = fault.cause.contains("sqrt` is a function");
            if is_root || fault.cause == DIVISION {
                let start = text
                    .get(..fault.offset)
                    .and_then(|before| before.rfind(['\n', '\r']))
                    .map_or(0, |end| end + 1);
                let line = text[start..].lines().next().unwrap_or_default();
                fault.cause += &format!("; {}", advice::polynomial_form(line, is_root));
            }
            fault.locate(text)
        })
    }

    fn parse_any(&self, text: &str) -> Result<Document, Fault> {
        allow(
            text.len() as f64,
            self.limits.file_bytes.min(1 << 30),
            0,
            "the size of the file in bytes",
        )?;
        if let Some(entries) = foreign::entries(text, self.limits) {
            return Ok(Document { entries: entries?, variables: ["x".into(), "y".into()] });
        }
        let Some((list, axes)) = foreign::msolve::as_list(text).transpose()? else {
            return self.parse(text, text);
        };
        Self { variables: self.variables.clone().or(Some(axes)), ..self.clone() }.parse(&list, text)
    }

    /// Places are those of the `original`, in which each entry has the same offset as in `text`.
    fn parse(&self, text: &str, original: &str) -> Result<Document, Fault> {
        let tokens = tokens(text, self.limits)?;
        let room = if self.is_univariate { 1 } else { 2 };
        let variables = Variables::find(&tokens, text, self.variables.as_ref(), room)?;
        let entries = Parser::new(text, &tokens, &variables, self.limits).entries(original)?;
        if entries.is_empty() {
            return Err(Fault::new(0, "the input has no polynomial"));
        }
        Ok(Document { entries, variables: variables.axes })
    }
}
