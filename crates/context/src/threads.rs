//! Running independent work in parallel.
//!
//! Never call into this module while holding a lock or initialising a lazy value: a stolen
//! task that needs the same value would deadlock.

use crate::{Context, Halt};
use rayon::prelude::*;
use rayon::{ThreadPool, ThreadPoolBuilder};
use std::sync::OnceLock;

#[derive(Debug)]
pub(crate) struct Threads {
    count: usize,
    pool: OnceLock<Option<ThreadPool>>,
}

impl Threads {
    pub(crate) fn new(count: usize) -> Self {
        Self { count, pool: OnceLock::new() }
    }

    /// `None` for one thread, and where the system grants no more.
    fn pool(&self) -> Option<&ThreadPool> {
        let start = || {
            let count = match self.count {
                0 => std::thread::available_parallelism().map_or(1, usize::from),
                count => count,
            };
            let builder = ThreadPoolBuilder::new()
                .num_threads(count)
                .exit_handler(|_| zeroset_poly::release_thread_caches());
            (count > 1).then(|| builder.build().ok())?
        };
        self.pool.get_or_init(start).as_ref()
    }
}

impl Context {
    /// Applies `work` to each item, in parallel, and returns the results in order.
    ///
    /// # Errors
    /// One of the errors of `work`, or of [`Self::check`] before an item.
    pub fn map<T: Sync, R: Send, E: From<Halt> + Send>(
        &self,
        items: &[T],
        work: impl Fn(&T) -> Result<R, E> + Sync,
    ) -> Result<Vec<R>, E> {
        self.map_range(items.len(), |i| work(&items[i]))
    }

    /// As [`Self::map`], on the numbers in `0..count`.
    ///
    /// # Errors
    /// As for [`Self::map`].
    pub fn map_range<R: Send, E: From<Halt> + Send>(
        &self,
        count: usize,
        work: impl Fn(usize) -> Result<R, E> + Sync,
    ) -> Result<Vec<R>, E> {
        self.map_range_if(true, count, work)
    }

    /// As [`Self::map_range`], but on the calling thread unless the work is `heavy` enough to
    /// pay for a hand-over, which takes some microseconds.
    ///
    /// # Errors
    /// As for [`Self::map`].
    pub fn map_range_if<R: Send, E: From<Halt> + Send>(
        &self,
        heavy: bool,
        count: usize,
        work: impl Fn(usize) -> Result<R, E> + Sync,
    ) -> Result<Vec<R>, E> {
        let checked = |i| {
            self.check()?;
            work(i)
        };
        if let Some(pool) = (heavy && count > 1).then(|| self.threads.pool()).flatten() {
            // Items differ widely in cost, so the ranges that can be stolen are kept short.
            let longest = count.div_ceil(64 * pool.current_num_threads());
            return pool.install(|| {
                (0..count).into_par_iter().with_max_len(longest).map(checked).collect()
            });
        }
        let mut results = Vec::with_capacity(count);
        for i in 0..count {
            results.push(checked(i)?);
        }
        Ok(results)
    }

    /// Runs two pieces of work, in parallel if they are `heavy`.
    pub fn join_if<A: Send, B: Send>(
        &self,
        heavy: bool,
        a: impl FnOnce() -> A + Send,
        b: impl FnOnce() -> B + Send,
    ) -> (A, B) {
        match heavy.then(|| self.threads.pool()).flatten() {
            Some(pool) => pool.join(a, b),
            None => (a(), b()),
        }
    }
}
