//! Tokens, and the many spellings of one operator.

use crate::Relation;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Number,
    Name,
    /// Raised digits, which stand for `^` and a number.
    Superscript,
    Plus,
    Minus,
    Times,
    Over,
    Power,
    /// An opening bracket, and the position of the token that closes it.
    Open(u32),
    Close,
    Comma,
    /// `;`, or Maple's `:`.
    Semicolon,
    /// The end of a line that does not go on.
    Newline,
    /// The end of a line that turned out to go on.
    Wrap,
    Compare(Relation),
    /// `:=`
    Define,
    And,
    Or,
    Not,
    Where,
    End,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Token {
    pub(crate) kind: Kind,
    start: u32,
    end: u32,
}

impl Kind {
    /// Whether an expression can end with such a token.
    pub(crate) fn ends_operand(self) -> bool {
        matches!(self, Self::Number | Self::Name | Self::Superscript | Self::Close)
    }

    pub(crate) fn separates(self) -> bool {
        matches!(self, Self::Newline | Self::Semicolon | Self::Comma)
    }
}

impl Token {
    pub(crate) fn new(kind: Kind, start: usize, length: usize) -> Self {
        Self { kind, start: start as u32, end: (start + length) as u32 }
    }

    pub(crate) fn offset(self) -> usize {
        self.start as usize
    }

    pub(crate) fn end(self) -> usize {
        self.end as usize
    }

    pub(crate) fn text(self, source: &str) -> &str {
        &source[self.start as usize..self.end as usize]
    }

    pub(crate) fn touches(self, next: Self) -> bool {
        self.end == next.start
    }
}

/// Longer spellings come before their beginnings.
pub(crate) const SYMBOLS: &[(&[&str], Kind)] = &[
    (&["**", "^"], Kind::Power),
    (&["+"], Kind::Plus),
    (&["-", "−", "–", "‐", "‑"], Kind::Minus),
    (&["*", "·", "⋅", "×", "∗", "∙"], Kind::Times),
    (&["!=", "<>", "/=", "≠"], Kind::Compare(Relation::NotEqual)),
    (&["/", "÷", "⁄", "∕"], Kind::Over),
    (&["<=", "≤", "⩽"], Kind::Compare(Relation::AtMost)),
    (&[">=", "≥", "⩾"], Kind::Compare(Relation::AtLeast)),
    (&["<"], Kind::Compare(Relation::Less)),
    (&[">"], Kind::Compare(Relation::Greater)),
    (&["==", "="], Kind::Compare(Relation::Equal)),
    (&[":=", "≔"], Kind::Define),
    (&[","], Kind::Comma),
    (&[";", ":"], Kind::Semicolon),
    (&["&&", "∧"], Kind::And),
    (&["||", "∨"], Kind::Or),
    (&["¬"], Kind::Not),
];

/// What a word stands for. LaTeX's spacing and sizing stand for nothing.
pub(crate) fn word(word: &str) -> Option<Kind> {
    Some(match word {
        "and" | "AND" | "And" | r"\land" | r"\wedge" => Kind::And,
        "or" | "OR" | "Or" | r"\lor" | r"\vee" => Kind::Or,
        "not" | "NOT" | "Not" | r"\neg" | r"\lnot" => Kind::Not,
        "where" | "WHERE" | "Where" => Kind::Where,
        r"\cdot" | r"\times" | r"\ast" => Kind::Times,
        r"\le" | r"\leq" | r"\leqslant" => Kind::Compare(Relation::AtMost),
        r"\ge" | r"\geq" | r"\geqslant" => Kind::Compare(Relation::AtLeast),
        r"\ne" | r"\neq" => Kind::Compare(Relation::NotEqual),
        r"\left" | r"\right" | r"\big" | r"\bigl" | r"\bigr" | r"\Big" | r"\Bigl" | r"\Bigr" => {
            return None;
        }
        r"\displaystyle" | r"\nonumber" | r"\notag" | r"\mathit" | r"\mathrm" => return None,
        r"\quad" | r"\qquad" => Kind::Newline,
        _ => Kind::Name,
    })
}

pub(crate) const SUPERSCRIPTS: [char; 11] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹', '⁻'];
