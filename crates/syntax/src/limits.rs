//! How large an input may be.

use crate::error::Fault;

/// Bounds on the input, each checked before the work that it guards.
///
/// ```
/// let mut limits = zeroset_syntax::Limits::default();
/// limits.degree = 10;
/// let reader = zeroset_syntax::Reader::new().with_limits(limits);
/// assert!(reader.read("x^11 = y").unwrap_err().is_limit());
/// ```
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub struct Limits {
    /// The degree in each variable. 100,000 by default.
    pub degree: u64,
    /// The bits of one number. 2^20 by default, which is 315,652 digits.
    pub coefficient_bits: u64,
    /// The bytes that multiplying out may produce, beyond a share for each byte of the text. A
    /// polynomial takes eight or more for each pair of powers up to its degrees.
    /// 32 MiB by default, which allows `(x + y + 1)^400`.
    pub expanded_bytes: u64,
    /// The depth of brackets. 10,000 by default.
    pub nesting: u64,
    /// The bytes of the text. 256 MiB by default.
    pub file_bytes: u64,
}

impl Default for Limits {
    fn default() -> Self {
        Self {
            degree: 100_000,
            coefficient_bits: 1 << 20,
            expanded_bytes: 32 << 20,
            nesting: 10_000,
            file_bytes: 256 << 20,
        }
    }
}

/// Whatever the limits say, no one step may come near `zeroset_poly::MAX_BITS`.
const LARGEST_STEP: f64 = (1u64 << 29) as f64;

/// What is left of the limits while a text is read.
pub(crate) struct Budget {
    limits: Limits,
    bytes_left: f64,
}

impl Budget {
    pub(crate) fn new(limits: Limits, text: &str) -> Self {
        Self::for_part(limits, text.len(), 1)
    }

    /// The share of one of `count` parts of a text, which has `length` bytes.
    pub(crate) fn for_part(limits: Limits, length: usize, count: usize) -> Self {
        Self {
            limits,
            bytes_left: limits.expanded_bytes as f64 / count as f64 + 64.0 * length as f64,
        }
    }

    pub(crate) fn allow_degree(&self, degree: f64, at: usize) -> Result<(), Fault> {
        let limit = self.limits.degree.min(1 << 26);
        allow(degree, limit, at, "the degree")
    }

    pub(crate) fn allow_bits(&self, bits: f64, at: usize) -> Result<(), Fault> {
        let limit = self.limits.coefficient_bits.min(1 << 31);
        allow(bits, limit, at, "the number of bits in a coefficient")
    }

    /// Pays for `count` coefficients of `bits` bits each.
    pub(crate) fn spend(&mut self, count: f64, bits: f64, at: usize) -> Result<(), Fault> {
        self.allow_bits(bits, at)?;
        let bytes = count * (8.0 + bits / 8.0);
        self.bytes_left -= bytes;
        let used = if self.bytes_left < 0.0 || bytes > LARGEST_STEP { f64::INFINITY } else { 0.0 };
        allow(used, self.limits.expanded_bytes, at, "the expanded size in bytes")
    }
}

pub(crate) fn allow(size: f64, limit: u64, at: usize, what: &str) -> Result<(), Fault> {
    if size <= limit as f64 {
        return Ok(());
    }
    Err(Fault::limit(at, format!("{what} would exceed the limit of {limit}")))
}
