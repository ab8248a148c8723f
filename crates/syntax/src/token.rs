//! Text to tokens. The many spellings of one operator end here.

use crate::error::{Fault, quote};
use crate::limits::{Limits, allow};
use crate::{Relation, number};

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

impl Token {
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
const SYMBOLS: &[(&[&str], Kind)] = &[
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
fn word(word: &str) -> Option<Kind> {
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
        r"\quad" | r"\qquad" | r"\displaystyle" => return None,
        _ => Kind::Name,
    })
}

pub(crate) const SUPERSCRIPTS: [char; 11] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹', '⁻'];

/// What an open bracket is part of.
#[derive(Clone, Copy, PartialEq)]
enum Role {
    Plain,
    Numerator,
    Denominator,
}

struct Lexer<'a> {
    source: &'a str,
    at: usize,
    tokens: Vec<Token>,
    /// The position of each open bracket's token, the bracket that closes it, and its role.
    open: Vec<(usize, char, Role)>,
    /// The role of the next bracket, after `\frac`.
    expected: Role,
    limits: Limits,
}

/// The tokens of a text, with [`Kind::End`] last.
pub(crate) fn tokens(source: &str, limits: Limits) -> Result<Vec<Token>, Fault> {
    // Offsets have 32 bits.
    allow(source.len() as f64, 1 << 31, 0, "the size of the text in bytes")?;
    let mut lexer = Lexer {
        source,
        at: 0,
        tokens: Vec::new(),
        open: Vec::new(),
        expected: Role::Plain,
        limits,
    };
    while let Some(c) = source[lexer.at..].chars().next() {
        lexer.step(c)?;
    }
    if let Some(&(position, ..)) = lexer.open.last() {
        let token = lexer.tokens[position];
        return Err(Fault::new(
            token.offset(),
            format!("this {} is never closed", quote(token.text(source))),
        ));
    }
    lexer.at = source.trim_end().len();
    lexer.push(Kind::End, 0);
    Ok(lexer.tokens)
}

impl Lexer<'_> {
    fn push(&mut self, kind: Kind, length: usize) {
        self.tokens.push(Token { kind, start: self.at as u32, end: (self.at + length) as u32 });
        self.at += length;
    }

    fn step(&mut self, c: char) -> Result<(), Fault> {
        let rest = &self.source[self.at..];
        let run = |belongs: &dyn Fn(char) -> bool| rest.find(|c| !belongs(c)).unwrap_or(rest.len());
        if self.expected != Role::Plain && c != '{' && !c.is_whitespace() {
            return Err(Fault::new(self.at, r"expected `{`, as in `\frac{1}{2}`"));
        }
        match c {
            '\n' | '\r' => self.newline(1),
            '#' | '%' if c == '#' || self.at_line_start() => {
                self.at += run(&|c| c != '\n' && c != '\r')
            }
            '$' | '\u{feff}' | '\u{200b}' | '\u{2062}' => self.at += c.len_utf8(),
            _ if c.is_whitespace() => self.at += c.len_utf8(),
            '(' | '[' | '{' => self.open(c, 1)?,
            ')' | ']' | '}' => self.close(c)?,
            '\\' => self.backslash(rest)?,
            _ if number::length(rest) > 0 => self.push(Kind::Number, number::length(rest)),
            _ if SUPERSCRIPTS.contains(&c) => {
                self.push(Kind::Superscript, run(&|c| SUPERSCRIPTS.contains(&c)))
            }
            _ if c.is_alphabetic() => self.word(name_length(rest)),
            _ => {
                let spelled = |&(spellings, kind): &(&[&str], Kind)| {
                    spellings.iter().find(|&s| rest.starts_with(s)).map(|s| (kind, s.len()))
                };
                let (kind, length) = SYMBOLS.iter().find_map(spelled).ok_or_else(|| {
                    Fault::new(
                        self.at,
                        format!("{} has no meaning in a polynomial", quote(&rest[..c.len_utf8()])),
                    )
                })?;
                self.push(kind, length);
            }
        }
        Ok(())
    }

    fn at_line_start(&self) -> bool {
        self.tokens.last().is_none_or(|token| token.kind == Kind::Newline)
    }

    /// A line goes on after an operator, and inside parentheses.
    fn newline(&mut self, length: usize) {
        let is_complete = |token: &Token| {
            matches!(
                token.kind,
                Kind::Number | Kind::Name | Kind::Superscript | Kind::Close | Kind::Semicolon
            )
        };
        if self.tokens.last().is_some_and(is_complete)
            && self.open.last().is_none_or(|open| open.1 != ')')
        {
            self.push(Kind::Newline, length);
        } else {
            self.at += length;
        }
    }

    fn word(&mut self, length: usize) {
        match word(&self.source[self.at..self.at + length]) {
            Some(kind) => self.push(kind, length),
            None => self.at += length,
        }
    }

    fn backslash(&mut self, rest: &str) -> Result<(), Fault> {
        let letters = rest[1..].bytes().take_while(u8::is_ascii_alphabetic).count();
        match (&rest[1..=letters], rest[1..].chars().next()) {
            // A fraction becomes ({a}/{b}).
            ("frac" | "dfrac" | "tfrac", _) => {
                self.open('(', letters + 1)?;
                self.expected = Role::Numerator;
            }
            ("", Some('\\')) => self.newline(2),
            ("", Some('{' | '}')) => self.at += 1,
            ("", Some('\r')) if rest[2..].starts_with('\n') => self.at += 3,
            ("", Some(',' | ';' | ':' | '!' | ' ' | '(' | ')' | '[' | ']' | '\n' | '\r')) => {
                self.at += 2
            }
            ("", _) => return Err(Fault::new(self.at, r"`\` has no meaning in a polynomial")),
            _ if word(&rest[..=letters]) == Some(Kind::Name) => {
                self.word(1 + name_length(&rest[1..]))
            }
            _ => self.word(1 + letters),
        }
        Ok(())
    }

    fn open(&mut self, bracket: char, length: usize) -> Result<(), Fault> {
        allow(self.open.len() as f64 + 1.0, self.limits.nesting, self.at, "the depth of brackets")?;
        let closer = match bracket {
            '(' => ')',
            '[' => ']',
            _ => '}',
        };
        let role = std::mem::replace(&mut self.expected, Role::Plain);
        self.open.push((self.tokens.len(), closer, role));
        self.push(Kind::Open(0), length);
        Ok(())
    }

    fn close(&mut self, bracket: char) -> Result<(), Fault> {
        let (position, closer, role) = self
            .open
            .pop()
            .ok_or_else(|| Fault::new(self.at, format!("this `{bracket}` closes nothing")))?;
        if closer != bracket {
            return Err(Fault::new(self.at, format!("expected `{closer}`, not `{bracket}`")));
        }
        self.tokens[position].kind = Kind::Open(self.tokens.len() as u32);
        self.push(Kind::Close, 1);
        match role {
            Role::Plain => {}
            Role::Numerator => {
                self.push(Kind::Over, 0);
                self.expected = Role::Denominator;
            }
            Role::Denominator => {
                self.at -= 1;
                self.close(')')?;
            }
        }
        Ok(())
    }
}

/// Letters, digits and subscripts, also LaTeX's `x_{1}`.
fn name_length(text: &str) -> usize {
    let belongs =
        |c: char| c.is_alphabetic() || c.is_ascii_digit() || c == '_' || ('₀'..='₉').contains(&c);
    let length = text.find(|c| !belongs(c)).unwrap_or(text.len());
    let subscript = text[length..]
        .strip_prefix('{')
        .filter(|_| text[..length].ends_with('_'))
        .and_then(|inner| {
            let count = inner.bytes().take_while(u8::is_ascii_alphanumeric).count();
            inner[count..].starts_with('}').then_some(count + 2)
        });
    length + subscript.unwrap_or(0)
}
