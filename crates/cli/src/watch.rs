//! What runs beside a job: the progress line, the time limit and Ctrl-C.
//!
//! The last two end the process, and so need not wait for a call into FLINT to return.

use crate::failure::Failure;
use std::io::{IsTerminal, Write};
use std::sync::{Arc, Mutex, PoisonError};
use std::time::{Duration, Instant};
use zeroset::context::{Counter, Phase};
use zeroset::{Context, Halt};

const TICK: Duration = Duration::from_millis(100);

/// Work that is over sooner shows no progress.
const PATIENCE: Duration = Duration::from_millis(400);

pub(crate) fn shows_progress() -> bool {
    std::io::stderr().is_terminal()
}

#[derive(Default)]
struct State {
    is_drawn: bool,
    is_done: bool,
}

#[derive(Clone, Default)]
pub(crate) struct Watch(Arc<Mutex<State>>);

impl Watch {
    pub(crate) fn start(cx: &Arc<Context>, timeout: Option<Duration>) -> Self {
        let (watch, start) = (Self::default(), Instant::now());
        let on_signal = watch.clone();
        // Without a handler or a thread, Ctrl-C still ends the process, only less politely.
        let _ = ctrlc::set_handler(move || on_signal.stop(Halt::Cancelled));
        if timeout.is_some() || shows_progress() {
            let (watch, cx) = (watch.clone(), cx.clone());
            let _ = std::thread::Builder::new().spawn(move || {
                loop {
                    let left =
                        timeout.map_or(TICK, |timeout| timeout.saturating_sub(start.elapsed()));
                    std::thread::sleep(left.min(TICK));
                    if left.is_zero() {
                        return watch.stop(Halt::TimedOut);
                    }
                    if shows_progress() && start.elapsed() > PATIENCE {
                        watch.draw(&cx, start.elapsed());
                    }
                }
            });
        }
        watch
    }

    /// Clears the progress line and runs `last`, which nothing interrupts.
    pub(crate) fn finish<R>(&self, last: impl FnOnce() -> R) -> R {
        let mut state = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        if std::mem::take(&mut state.is_drawn) {
            let _ = write!(std::io::stderr(), "\r\x1b[K");
        }
        state.is_done = true;
        last()
    }

    fn stop(&self, halt: Halt) {
        self.finish(|| std::process::exit(Failure::from(halt).report().into()))
    }

    fn draw(&self, cx: &Context, elapsed: Duration) {
        let mut state = self.0.lock().unwrap_or_else(PoisonError::into_inner);
        if !state.is_done {
            // How much is left is not known, so the bar swings.
            let step = (elapsed.as_millis() / TICK.as_millis()) as usize % 18;
            let (before, after) = (step.min(18 - step), step.abs_diff(9));
            let bar = format!("{:before$}==={:after$}", "", "");
            let _ = write!(
                std::io::stderr(),
                "\r\x1b[K[{bar}] {:.0} s, {}",
                elapsed.as_secs_f64(),
                progress(cx)
            );
            state.is_drawn = true;
        }
    }
}

/// The phase, and what has been done.
pub(crate) fn progress(cx: &Context) -> String {
    let phase = cx.phase().map_or("working", Phase::name);
    match [Counter::Curves, Counter::Pairs].map(|counter| cx.total(counter)) {
        [0 | 1, 0] => phase.to_owned(),
        [curves, pairs] => format!("{phase}; {curves} curves, {pairs} pairs"),
    }
}

pub(crate) fn print_stats(cx: &Context) {
    let times = Phase::ALL.iter().filter(|&&phase| !cx.time_in(phase).is_zero());
    let times = times.map(|&phase| {
        format!("{:>12.3} ms  {}\n", cx.time_in(phase).as_secs_f64() * 1e3, phase.name())
    });
    let counts = Counter::ALL.iter().filter(|&&counter| cx.total(counter) > 0);
    let counts = counts.map(|&counter| format!("{:>15}  {}\n", cx.total(counter), counter.name()));
    let _ = write!(std::io::stderr(), "{}", times.chain(counts).collect::<String>());
}
