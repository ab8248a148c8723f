//! Running a contestant, with a time limit.

use crate::Result;
use std::fs::File;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::time::{Duration, Instant};

/// A folder beside this program, for the drivers and for files in passing.
pub(crate) fn scratch(name: impl AsRef<Path>) -> Result<PathBuf> {
    let folder = std::env::current_exe()?.with_file_name("bench-files");
    std::fs::create_dir_all(&folder)?;
    Ok(folder.join(name))
}

/// Runs the commands side by side on the same input. Returns what the first to succeed printed,
/// and after how many seconds; `None` if all fail or pass the limit.
pub(crate) fn first_of(
    commands: Vec<Command>,
    input: &str,
    limit: Duration,
) -> Result<Option<(String, f64)>> {
    let file = |k: usize| scratch(format!("{}-{k}.txt", std::process::id()));
    std::fs::write(file(0)?, input)?;
    let (start, mut children) = (Instant::now(), Vec::new());
    for (mut command, k) in commands.into_iter().zip(1..) {
        children.push(
            command
                .stdin(File::open(file(0)?)?)
                .stdout(File::create(file(k)?)?)
                .stderr(Stdio::null())
                .spawn()?,
        );
    }
    let mut result = None;
    while start.elapsed() < limit && result.is_none() {
        std::thread::sleep(Duration::from_micros(200).max(start.elapsed() / 100));
        let states = children
            .iter_mut()
            .map(|child| child.try_wait())
            .collect::<std::io::Result<Vec<_>>>()?;
        match states.iter().position(|state| state.is_some_and(|status| status.success())) {
            Some(k) => {
                result =
                    Some((std::fs::read_to_string(file(k + 1)?)?, start.elapsed().as_secs_f64()))
            }
            None if states.iter().all(Option::is_some) => break,
            None => {}
        }
    }
    for child in &mut children {
        child.kill()?;
        child.wait()?;
    }
    (0..=children.len())
        .try_for_each(|k| Ok::<_, Box<dyn std::error::Error>>(std::fs::remove_file(file(k)?)?))?;
    Ok(result)
}
