//! The `zeroset` command: the only place for files, terminals and exit codes.

#![forbid(unsafe_code)]

mod args;
mod failure;
mod input;
mod jobs;
mod output;
mod report;
mod watch;

use args::{Arguments, Common};
use clap::Parser;
use failure::Failure;
use std::process::ExitCode;
use zeroset::Context;

fn main() -> ExitCode {
    let arguments = Arguments::parse();
    // A broken invariant is a failure like any other, and its message is already printed.
    match std::panic::catch_unwind(|| jobs::run(&arguments.job)) {
        Ok(Ok(())) => ExitCode::SUCCESS,
        Ok(Err(failure)) => failure.report().into(),
        Err(_) => {
            Failure::Other("this is a bug; please report it with the input".into()).report().into()
        }
    }
}

fn context(common: &Common) -> Result<Context, Failure> {
    let cx = Context::new()
        .with_threads(common.threads.unwrap_or(0).into())
        .with_lift_only(common.lift_only);
    Ok(if common.stats || watch::shows_progress() { cx.with_phases() } else { cx })
}
