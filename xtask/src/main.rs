//! `cargo xtask TASK`. Every task installs the tools that it needs, or names them.

mod gallery;
mod installs;
mod kernels;
mod shell;

use shell::{Result, cargo, command, need, run};
use std::process::ExitCode;

const USAGE: &str = "\
cargo xtask TASK

  demo       build the command, and run it on a bundled fixture
  test       the lints, the tests and the kernels: all that CI runs but the browser
  browser    the viewer's lints and its tests in Chromium
  kernels    compile the CUDA kernels, and print what they use
  bench      the benchmarks; --help lists their options
  gallery    draw the pictures of docs/ again
  installs   install from Git, from packages, and as a dependency";

/// Checks for the workspace alone. A profile of its own would build FLINT once more.
const CHECKED: &str = "--release --workspace --all-features --config profile.release.debug-assertions=true \
                       --config profile.release.overflow-checks=true";

fn main() -> ExitCode {
    let arguments: Vec<_> = std::env::args().skip(1).collect();
    let Some((task, rest)) = arguments.split_first() else {
        eprintln!("{USAGE}");
        return ExitCode::FAILURE;
    };
    let result = need(&shell::FOR_FLINT).and_then(|()| match task.as_str() {
        "demo" => demo(),
        "test" => test(),
        "browser" => browser(),
        "kernels" => kernels::check(),
        "bench" => build().and_then(|()| run(command(shell::built("zeroset-bench")).args(rest))),
        "gallery" => gallery::draw(),
        "installs" => installs::check(),
        _ => Err(format!("there is no task {task:?}\n\n{USAGE}").into()),
    });
    result.map_or_else(
        |error| {
            eprintln!("xtask: {error}");
            ExitCode::FAILURE
        },
        |()| ExitCode::SUCCESS,
    )
}

/// Always the whole workspace, so that dependencies keep their features and are built once.
fn build() -> Result<()> {
    run(&mut cargo("build --release --workspace"))
}

fn demo() -> Result<()> {
    build()?;
    run(command(shell::built("zeroset"))
        .args(["arrange", "fixtures/arrange/cubic-and-circles.txt"]))
}

fn test() -> Result<()> {
    need(&[("shellcheck", "shellcheck"), ("cppcheck", "cppcheck")])?;
    run(&mut cargo("fmt --all --check"))?;
    run(command("shellcheck").args([".cargo/cc.sh", ".ci/run"]))?;
    let flags = "--quiet --error-exitcode=1 --enable=warning,portability,performance --language=c++ \
                 -DKERNEL=void -D__device__= -D__shared__=static --include=kernels-cuda/field.cuh";
    run(command("cppcheck").args(flags.split_whitespace()).args(kernels::sources()?))?;
    let flags = "--quiet --error-exitcode=1 --enable=warning,portability,performance benches/peers crates/cuda/src/tests";
    run(command("cppcheck").args(flags.split_whitespace()))?;
    run(&mut cargo(
        "clippy --release --workspace --all-targets --all-features -- --deny warnings",
    ))?;
    run(cargo("doc --release --workspace --no-deps").env("RUSTDOCFLAGS", "--deny warnings"))?;
    run(&mut cargo(&format!("test {CHECKED}")))?;
    kernels::check()
}

fn browser() -> Result<()> {
    need(&[("node", "nodejs"), ("npm", "npm"), ("chromium", "chromium")])?;
    build()?;
    for step in ["ci --no-audit --no-fund", "run lint", "test"] {
        let mut npm = command("npm");
        run(npm
            .args(step.split(' '))
            .current_dir(shell::root().join("crates/cli"))
            .env("ZEROSET", shell::built("zeroset")))?;
    }
    Ok(())
}
