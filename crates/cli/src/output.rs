//! Writing the result, whole or not at all.

use crate::failure::Failure;
use crate::report::plain;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

pub(crate) fn write(bytes: &[u8], path: Option<&Path>) -> Result<(), Failure> {
    let (result, name) = match path.filter(|path| *path != Path::new("-")) {
        Some(path) => (write_file(bytes, path), plain(&path.to_string_lossy())),
        None => {
            let mut stdout = io::stdout().lock();
            (stdout.write_all(bytes).and_then(|()| stdout.flush()), "the result".to_owned())
        }
    };
    match result {
        // The reader has seen enough, as `head` does.
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => Ok(()),
        result => result.map_err(|error| Failure::Other(format!("cannot write {name}: {error}"))),
    }
}

/// Fails now if the result could not be written later.
pub(crate) fn check(path: &Path) -> Result<(), Failure> {
    // Past the limit on a file's size, a write then fails instead of ending the process.
    #[cfg(unix)]
    let _ = nix::sys::signal::SigSet::from(nix::sys::signal::SIGXFSZ).thread_block();
    let result = match path {
        _ if path.is_dir() => Err(io::ErrorKind::IsADirectory.into()),
        _ if path == Path::new("-") || is_stream(path) => Ok(()),
        _ => std::fs::File::create_new(draft(path)).and_then(|_| std::fs::remove_file(draft(path))),
    };
    result.map_err(|error| {
        Failure::Other(format!("cannot write {}: {error}", plain(&path.to_string_lossy())))
    })
}

/// A device, a pipe or a file that is already open cannot be replaced.
fn is_stream(path: &Path) -> bool {
    ["/dev/stdout", "/dev/stderr", "/dev/fd", "/proc"].iter().any(|start| path.starts_with(start))
        || std::fs::metadata(path).is_ok_and(|old| !old.is_file())
}

fn draft(path: &Path) -> PathBuf {
    let path = path.canonicalize().unwrap_or_else(|_| path.to_owned());
    path.with_file_name(format!(".zeroset-{}.part", std::process::id()))
}

/// Writes beside the file and renames, so that the old one stays until the new one is whole.
fn write_file(bytes: &[u8], path: &Path) -> io::Result<()> {
    if is_stream(path) {
        return std::fs::File::options().append(true).open(path)?.write_all(bytes);
    }
    let (old, draft) = (std::fs::metadata(path).ok(), draft(path));
    let path = &path.canonicalize().unwrap_or_else(|_| path.to_owned());
    let mut file = std::fs::File::create_new(&draft)?;
    (file.write_all(bytes))
        .and_then(|()| old.map_or(Ok(()), |old| file.set_permissions(old.permissions())))
        .and_then(|()| file.sync_all())
        .and_then(|()| std::fs::rename(&draft, path))
        .inspect_err(|_| drop(std::fs::remove_file(&draft)))
}

/// A document on one line.
pub(crate) fn json(document: &impl serde::Serialize) -> Result<Vec<u8>, Failure> {
    let mut bytes =
        serde_json::to_vec(document).map_err(|error| Failure::Other(error.to_string()))?;
    bytes.push(b'\n');
    Ok(bytes)
}
