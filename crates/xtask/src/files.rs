//! File operations whose errors name the file.

use std::fs;
use std::io::ErrorKind;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};

/// Reads a whole file.
pub fn read(file: impl AsRef<Path>) -> Result<Vec<u8>> {
    let file = file.as_ref();
    fs::read(file).with_context(|| format!("cannot read {}", file.display()))
}

/// Reads a whole UTF-8 file.
pub fn read_text(file: impl AsRef<Path>) -> Result<String> {
    let file = file.as_ref();
    String::from_utf8(read(file)?).with_context(|| format!("{} is not UTF-8", file.display()))
}

/// Writes a file, creating its folder. An unchanged file keeps its date, so nothing that embeds it is rebuilt.
pub fn write(file: impl AsRef<Path>, content: impl AsRef<[u8]>) -> Result<()> {
    let (file, content) = (file.as_ref(), content.as_ref());
    if fs::read(file).is_ok_and(|old| old == content) {
        return Ok(());
    }
    file.parent().map_or(Ok(()), create_folder)?;
    fs::write(file, content).with_context(|| format!("cannot write {}", file.display()))
}

/// Creates a folder and its parents.
pub fn create_folder(folder: &Path) -> Result<()> {
    fs::create_dir_all(folder).with_context(|| format!("cannot create {}", folder.display()))
}

/// Removes a folder and all in it, if it exists.
pub fn remove_folder(folder: &Path) -> Result<()> {
    match fs::remove_dir_all(folder) {
        Err(error) if error.kind() == ErrorKind::NotFound => Ok(()),
        result => result.with_context(|| format!("cannot remove {}", folder.display())),
    }
}

/// The files at any depth under `folder`, sorted. A missing folder has none.
pub fn under(folder: impl AsRef<Path>) -> Result<Vec<PathBuf>> {
    let (mut files, mut pending) = (Vec::new(), vec![folder.as_ref().to_owned()]);
    while let Some(path) = pending.pop() {
        if path.is_dir() {
            for entry in fs::read_dir(&path).with_context(|| format!("cannot list {}", path.display()))? {
                pending.push(entry?.path());
            }
        } else if path.is_file() {
            files.push(path);
        }
    }
    files.sort();
    Ok(files)
}
