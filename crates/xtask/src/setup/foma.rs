//! foma, the finite-state toolkit that the engine is measured against.

use std::path::PathBuf;
use std::process::Command;

use anyhow::{Context, Result};

use super::apt::Apt;
use super::cache;
use crate::files;
use crate::process::{say, which};

/// The program, and the folders of any libraries that were unpacked with it.
pub struct Foma {
    program: PathBuf,
    libraries: Vec<PathBuf>,
}

impl Foma {
    /// Finds foma on `PATH`, or else unpacks Debian's package.
    pub fn set_up() -> Result<Self> {
        if let Some(program) = which("foma") {
            return Ok(Self { program, libraries: Vec::new() });
        }
        let prefix = cache::get("foma", |prefix| {
            which("apt-get").context("this benchmark needs foma: install it, so that `foma` is on PATH")?;
            say("fetching foma");
            Apt::new(prefix)?.unpack(&["foma"])
        })?;
        let mut libraries = files::under(&prefix)?;
        libraries.retain(|file| file.file_name().is_some_and(|name| name.to_string_lossy().contains(".so")));
        libraries.iter_mut().for_each(|file| _ = file.pop());
        libraries.dedup();
        Ok(Self { program: prefix.join("usr/bin/foma"), libraries })
    }

    /// The command that runs these lines of foma's language and stops.
    pub fn command(&self, lines: &[String]) -> Result<Command> {
        let mut command = Command::new(&self.program);
        if !self.libraries.is_empty() {
            command.env("LD_LIBRARY_PATH", std::env::join_paths(&self.libraries)?);
        }
        command.args(lines.iter().flat_map(|line| ["-e", line])).arg("-s");
        Ok(command)
    }
}
