//! The user's cache folder, where downloads outlive a checkout.

use std::env;
use std::fs::File;
use std::path::{Path, PathBuf};

use anyhow::{Context, Result};

use crate::files;
use crate::process::say;

/// Written last, so that an interrupted setup is never taken for a finished one.
const STAMP: &str = ".complete";

/// The entry `name`, if it has been filled.
pub fn find(name: &str) -> Option<PathBuf> {
    Some(root().ok()?.join(name)).filter(|entry| entry.join(STAMP).exists())
}

/// The entry `name`, after calling `fill` on an empty folder if this is the first time.
pub fn get(name: &str, fill: impl FnOnce(&Path) -> Result<()>) -> Result<PathBuf> {
    fill_once(&root()?, name, fill)
}

fn root() -> Result<PathBuf> {
    let base = env::var_os("XDG_CACHE_HOME").map(PathBuf::from).filter(|folder| folder.is_absolute());
    let base = base.or_else(|| Some(env::home_dir()?.join(".cache")));
    Ok(base
        .context("there is no home folder; set XDG_CACHE_HOME to a folder for downloads")?
        .join("deltahat"))
}

fn fill_once(root: &Path, name: &str, fill: impl FnOnce(&Path) -> Result<()>) -> Result<PathBuf> {
    files::create_folder(root)?;
    let lock = File::create(root.join(format!("{name}.lock"))).with_context(|| {
        format!("cannot write to {}; set XDG_CACHE_HOME to another folder", root.display())
    })?;
    if lock.try_lock().is_err() {
        say(format!("waiting for another process to set up {name}"));
        lock.lock()?;
    }
    let entry = root.join(name);
    if !entry.join(STAMP).exists() {
        files::remove_folder(&entry)?;
        files::create_folder(&entry)?;
        fill(&entry)?;
        files::write(entry.join(STAMP), "")?;
    }
    Ok(entry)
}

#[cfg(test)]
mod tests {
    use anyhow::bail;

    use super::*;

    #[test]
    fn a_failed_entry_starts_afresh_and_a_finished_one_is_kept() {
        let root = env::temp_dir().join(format!("deltahat-cache-test-{}", std::process::id()));
        let interrupted = fill_once(&root, "tool", |entry| {
            files::write(entry.join("half"), "")?;
            bail!("the network went down")
        });
        assert!(interrupted.is_err());
        fill_once(&root, "tool", |entry| files::write(entry.join("whole"), "")).unwrap();
        let entry = fill_once(&root, "tool", |_| bail!("filled twice")).unwrap();
        assert_eq!(files::under(&entry).unwrap(), [entry.join(STAMP), entry.join("whole")]);
        files::remove_folder(&root).unwrap();
    }
}
