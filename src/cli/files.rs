//! Writes files whole or not at all.

use std::fs;
use std::io::{self, Write};
use std::path::{Path, PathBuf};

use tempfile::NamedTempFile;

/// Writes every file beside its place first, and moves them there only when all are complete.
/// `input` is never overwritten. The error is a message for the user.
pub fn write_whole(files: &[(&Path, &[u8])], input: &Path) -> Result<(), String> {
    let failure =
        |path: &Path, error: io::Error| format!("cannot write {}: {error}", path.display());
    let input = fs::canonicalize(input).ok();
    let mut staged: Vec<(NamedTempFile, PathBuf)> = Vec::new();
    let mut devices = Vec::new();
    for &(path, bytes) in files {
        if fs::metadata(path).is_ok_and(|found| !found.is_file() && !found.is_dir()) {
            devices.push((path, bytes));
            continue;
        }
        let target = resolve(path).map_err(|error| failure(path, error))?;
        if Some(&target) == input.as_ref() {
            return Err(format!("refusing to overwrite the input file {}", path.display()));
        }
        if staged.iter().any(|(_, other)| *other == target) {
            return Err(format!("two outputs are both called {}", path.display()));
        }
        staged.push((stage(&target, bytes).map_err(|error| failure(path, error))?, target));
    }
    for (path, bytes) in devices {
        fs::write(path, bytes).map_err(|error| failure(path, error))?;
    }
    for (file, target) in staged {
        file.persist(&target).map_err(|error| failure(&target, error.error))?;
    }
    Ok(())
}

/// The file that a path leads to, so that a link is written through and not replaced.
fn resolve(path: &Path) -> io::Result<PathBuf> {
    if path.is_dir() {
        return Err(io::ErrorKind::IsADirectory.into());
    }
    fs::canonicalize(path).or_else(|error| {
        let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty());
        Ok(fs::canonicalize(folder.unwrap_or(Path::new(".")))?.join(path.file_name().ok_or(error)?))
    })
}

fn stage(target: &Path, bytes: &[u8]) -> io::Result<NamedTempFile> {
    // Created as any new file is, since a temporary file's usual permissions are private.
    let create = |path: &Path| fs::File::create_new(path);
    let mut file = tempfile::Builder::new().make_in(target.parent().unwrap_or(target), create)?;
    file.write_all(bytes)?;
    if let Ok(old) = fs::metadata(target) {
        file.as_file().set_permissions(old.permissions())?;
    }
    Ok(file)
}
