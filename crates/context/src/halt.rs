//! Ending a computation early.

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

/// Why a computation on valid input ended without an answer.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Halt {
    /// The [`CancelToken`] was cancelled.
    #[error("cancelled")]
    Cancelled,
    /// The time limit passed.
    #[error("the time limit was reached")]
    TimedOut,
    /// The work is beyond a limit on its size, which the text names.
    #[error("too large: {0}")]
    TooLarge(String),
    /// The back end for resultants and gcds failed, for the reason in the text.
    #[error("the back end failed: {0}")]
    Backend(String),
}

/// A switch that cancels work from another thread. Clones share the switch.
#[derive(Clone, Debug, Default)]
pub struct CancelToken(Arc<AtomicBool>);

impl CancelToken {
    /// A token that is not cancelled.
    pub fn new() -> Self {
        Self::default()
    }

    /// Cancels the work, for good.
    pub fn cancel(&self) {
        self.0.store(true, Ordering::Relaxed);
    }

    /// Whether [`Self::cancel`] was called.
    #[inline]
    pub fn is_cancelled(&self) -> bool {
        self.0.load(Ordering::Relaxed)
    }
}
