//! What is wrong with a text, and where.

/// A fault in the input, with its place.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("line {line}, column {column}: {cause}")]
pub struct Error {
    line: usize,
    column: usize,
    cause: String,
    is_limit: bool,
}

impl Error {
    pub(crate) fn new(line: usize, column: usize, cause: impl Into<String>) -> Self {
        Self { line, column, cause: cause.into(), is_limit: false }
    }

    /// The line, from 1.
    pub fn line(&self) -> usize {
        self.line
    }

    /// The character in that line, from 1.
    pub fn column(&self) -> usize {
        self.column
    }

    /// The cause, without the place.
    pub fn cause(&self) -> &str {
        &self.cause
    }

    /// Whether the text may be valid, but is beyond one of the [`Limits`](crate::Limits).
    pub fn is_limit(&self) -> bool {
        self.is_limit
    }
}

/// An [`Error`] whose place is still a byte offset.
#[derive(Debug)]
pub(crate) struct Fault {
    pub(crate) offset: usize,
    pub(crate) cause: String,
    is_limit: bool,
}

impl Fault {
    pub(crate) fn new(offset: usize, cause: impl Into<String>) -> Self {
        Self { offset, cause: cause.into(), is_limit: false }
    }

    pub(crate) fn limit(offset: usize, cause: impl Into<String>) -> Self {
        Self { is_limit: true, ..Self::new(offset, cause) }
    }

    pub(crate) fn locate(self, text: &str) -> Error {
        let (line, column) = Places::new(text).advance(self.offset);
        Error { line, column, cause: self.cause, is_limit: self.is_limit }
    }
}

/// Turns rising byte offsets into lines and columns, in one pass over the text.
#[derive(Clone)]
pub(crate) struct Places<'a> {
    text: &'a str,
    offset: usize,
    place: (usize, usize),
}

impl<'a> Places<'a> {
    pub(crate) fn new(text: &'a str) -> Self {
        Self { text, offset: 0, place: (1, 1) }
    }

    pub(crate) fn advance(&mut self, offset: usize) -> (usize, usize) {
        let bytes = self.text.as_bytes();
        for at in self.offset..offset.min(bytes.len()) {
            match bytes[at] {
                b'\r' if bytes.get(at + 1) == Some(&b'\n') => {}
                b'\n' | b'\r' => self.place = (self.place.0 + 1, 1),
                _ => self.place.1 += usize::from(self.text.is_char_boundary(at)),
            }
        }
        self.offset = self.offset.max(offset);
        self.place
    }
}

/// The user's text for a message: short, and without control characters.
pub(crate) fn quote(text: &str) -> String {
    let shown: String = text.chars().take(24).flat_map(escape).collect();
    format!("`{shown}{}`", if text.chars().nth(24).is_some() { "…" } else { "" })
}

fn escape(c: char) -> Vec<char> {
    if c.is_ascii_graphic() { vec![c] } else { c.escape_debug().collect() }
}
