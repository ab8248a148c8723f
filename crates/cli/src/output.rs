//! Writing the result, whole or not at all.

use crate::failure::Failure;
use crate::report::plain;
use std::io::{self, Write};
use std::path::Path;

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

/// Writes beside the file and renames, so that the old one stays until the new one is whole.
fn write_file(bytes: &[u8], path: &Path) -> io::Result<()> {
    let old = std::fs::metadata(path).ok();
    if old.as_ref().is_some_and(|old| !old.is_file()) {
        // A device or a pipe cannot be replaced.
        return std::fs::File::options().write(true).open(path)?.write_all(bytes);
    }
    let path = &path.canonicalize().unwrap_or_else(|_| path.to_owned());
    let draft = path.with_file_name(format!(".zeroset-{}.part", std::process::id()));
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
