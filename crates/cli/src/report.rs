//! The short report for a person.

use crate::input::Input;
use zeroset::algebraic::ComplexRoot;
use zeroset::{Point, Real, Sign};

/// A list shows this many entries, and says how many more there are.
const SHOWN: usize = 20;

pub(crate) struct Report {
    text: String,
    digits: u32,
}

/// Users' text, with nothing in it that a terminal would act on.
pub(crate) fn plain(text: &str) -> String {
    let is_active =
        |c: char| c.is_control() || matches!(c, '\u{202a}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
    text.chars()
        .map(|c| if is_active(c) { c.escape_default().to_string() } else { c.into() })
        .collect()
}

/// "1 vertex", "2 vertices".
pub(crate) fn count(number: usize, noun: &str) -> String {
    match (number, noun.strip_suffix("vertex")) {
        (1, _) => format!("1 {noun}"),
        (_, Some(start)) => format!("{number} {start}vertices"),
        _ => format!("{number} {noun}s"),
    }
}

/// The labels of the shapes at these positions, or else the positions.
pub(crate) fn curves(positions: &[usize], labels: &[Option<String>]) -> String {
    let name = |&k: &usize| labels[k].clone().unwrap_or_else(|| k.to_string());
    let names: Vec<_> = positions.iter().take(8).map(name).collect();
    let plural = if positions.len() == 1 { "" } else { "s" };
    format!("curve{plural} {}{}", names.join(", "), if positions.len() > 8 { ", …" } else { "" })
}

/// A sign, or a dot for a piece of a curve.
pub(crate) fn symbol(sign: Option<Sign>) -> char {
    match sign {
        Some(Sign::Negative) => '-',
        Some(Sign::Zero) => '0',
        Some(Sign::Positive) => '+',
        None => '.',
    }
}

impl Report {
    pub(crate) fn new(digits: u32) -> Self {
        Self { text: String::new(), digits }
    }

    /// Says which name has which axis and what its digits mean, unless that is obvious.
    pub(crate) fn reading(&mut self, input: &Input) {
        self.powers(input);
        if input.variables() != ["x", "y"] {
            let [horizontal, vertical] = input.variables().map(plain);
            self.line(format!(
                "The horizontal axis is {horizontal}, and the vertical axis is {vertical}."
            ));
        }
    }

    pub(crate) fn powers(&mut self, input: &Input) {
        if input.has_short_powers() {
            self.line("Digits after a letter are read as its power, as in Singular; --vars overrides that.");
        }
    }

    pub(crate) fn line(&mut self, line: impl AsRef<str>) {
        self.text += line.as_ref();
        self.text.push('\n');
    }

    pub(crate) fn number(&self, value: &impl Real) -> String {
        value.to_decimal(self.digits).to_string()
    }

    pub(crate) fn complex(&self, root: &ComplexRoot) -> String {
        root.to_string_with_digits(self.digits)
    }

    pub(crate) fn point(&self, point: &Point) -> String {
        format!("({}, {})", self.number(point.x()), self.number(point.y()))
    }

    /// The first of some items in two columns, under a title unless that is empty.
    pub(crate) fn list<T>(
        &mut self,
        title: &str,
        items: &[T],
        row: impl Fn(&Self, &T) -> [String; 2],
    ) {
        if !items.is_empty() && !title.is_empty() {
            self.line(format!("\n{title} ({})", items.len()));
        }
        // One more line would say no less than the note does.
        let shown = if items.len() > SHOWN + 1 { &items[..SHOWN] } else { items };
        let rows: Vec<_> = shown.iter().map(|item| row(self, item)).collect();
        let width = rows.iter().map(|row| row[0].chars().count()).max().unwrap_or(0).min(60);
        for [first, second] in rows {
            self.line(format!("  {first:width$}  {second}").trim_end());
        }
        if shown.len() < items.len() {
            self.line(format!("  … and {} more; --json has them all", items.len() - shown.len()));
        }
    }

    pub(crate) fn into_bytes(self) -> Vec<u8> {
        self.text.into_bytes()
    }
}
