//! Running independent work in parallel.
//!
//! Never call into this module while holding a lock or initialising a lazy value: a stolen
//! task that needs the same value would deadlock.

use crate::{Context, Halt};
use rayon::prelude::*;
use rayon::{ThreadPool, ThreadPoolBuilder};
use std::cmp::Ordering;
use std::ops::Range;
use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};

/// From this many items on, work of some ten nanoseconds each pays for a hand-over.
const MANY: usize = 2000;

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
            (count > 1).then(|| ThreadPoolBuilder::new().num_threads(count).build().ok())?
        };
        self.pool.get_or_init(start).as_ref()
    }
}

impl Context {
    /// Applies `work` to each item, in parallel, and returns the results in order.
    ///
    /// # Errors
    /// The first error of `work`, or of [`Self::check`] before an item.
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
    #[doc(hidden)]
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
            // After a failure, only the items before it still run, so the first error is found.
            let failed = AtomicUsize::new(usize::MAX);
            let attempt = |i| {
                let result = (i < failed.load(Relaxed)).then(|| checked(i));
                result.map(|result| result.inspect_err(|_| _ = failed.fetch_min(i, Relaxed)))
            };
            let results: Vec<_> = pool.install(|| {
                (0..count).into_par_iter().with_max_len(longest).map(attempt).collect()
            });
            return results.into_iter().map(|result| result.expect("no failure yet")).collect();
        }
        let mut results = Vec::with_capacity(count);
        for i in 0..count {
            results.push(checked(i)?);
        }
        Ok(results)
    }

    /// The values of a function that is too quick to fail or to be stopped, on `0..count`.
    #[doc(hidden)]
    pub fn tabulate<R: Send>(&self, count: usize, value: impl Fn(usize) -> R + Sync) -> Vec<R> {
        match (count >= MANY).then(|| self.threads.pool()).flatten() {
            Some(pool) => pool.install(|| (0..count).into_par_iter().map(&value).collect()),
            None => (0..count).map(value).collect(),
        }
    }

    /// All that `work` adds to a list for each number in `0..count`, in that order. The work may
    /// be given a list of its own.
    ///
    /// # Errors
    /// As for [`Self::map`].
    #[doc(hidden)]
    pub fn gather<R: Send, E: From<Halt> + Send>(
        &self,
        count: usize,
        work: impl Fn(usize, &mut Vec<R>) -> Result<(), E> + Sync,
    ) -> Result<Vec<R>, E> {
        let run = |range: Range<usize>| {
            let mut list = Vec::with_capacity(range.len());
            for i in range {
                self.check()?;
                work(i, &mut list)?;
            }
            Ok::<_, E>(list)
        };
        let Some(pool) = (count >= MANY / 20).then(|| self.threads.pool()).flatten() else {
            return run(0..count);
        };
        let blocks = 16 * pool.current_num_threads();
        let lists =
            self.map_range(blocks, |k| run(count * k / blocks..count * (k + 1) / blocks))?;
        let mut all = Vec::with_capacity(lists.iter().map(Vec::len).sum());
        lists.into_iter().for_each(|list| all.extend(list));
        Ok(all)
    }

    /// Sorts `items`. Equal ones end up in an order that may depend on the threads.
    #[doc(hidden)]
    pub fn sort_by<T: Send>(&self, items: &mut [T], order: impl Fn(&T, &T) -> Ordering + Sync) {
        match (items.len() >= MANY).then(|| self.threads.pool()).flatten() {
            Some(pool) => pool.install(|| items.par_sort_unstable_by(&order)),
            None => items.sort_unstable_by(order),
        }
    }

    /// Runs two pieces of work, in parallel if they are `heavy`.
    #[doc(hidden)]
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

#[cfg(test)]
mod tests {
    use super::*;
    use crate::CancelToken;
    use std::time::Duration;

    #[test]
    fn results_and_errors_come_in_order() {
        for cx in [1, 3].map(|count| Context::new().with_threads(count)) {
            let mut all = cx
                .gather(5000, |k, list| {
                    list.extend([2 * k, 2 * k + 1]);
                    Ok::<_, Halt>(())
                })
                .unwrap();
            assert!(all.iter().copied().eq(0..10_000));
            cx.sort_by(&mut all, |a, b| b.cmp(a));
            assert_eq!(all, cx.tabulate(10_000, |k| 9999 - k));
            let fail = |k| if k >= 2400 { Err(Halt::TooLarge(format!("{k}"))) } else { Ok(k) };
            assert_eq!(cx.map_range(5000, fail), Err(Halt::TooLarge("2400".into())));
        }
    }

    #[test]
    fn a_token_or_a_time_limit_stops_the_work() {
        let (token, work) = (CancelToken::default(), |cx: Context| cx.map_range(9, Ok::<_, Halt>));
        token.cancel();
        assert_eq!(work(Context::new().with_cancel_token(token)), Err(Halt::Cancelled));
        assert_eq!(work(Context::new().with_timeout(Duration::ZERO)), Err(Halt::TimedOut));
    }
}
