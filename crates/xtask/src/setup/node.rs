//! Node.js and the npm packages, which only the checks need.

use std::path::PathBuf;
use std::process::Command;

use anyhow::{Context, Result, ensure};

use crate::files;
use crate::process::{Run, say, which};

const OLDEST_VERSION: u32 = 20;
/// A copy of the lock file that the packages were installed from.
const INSTALLED_LOCK: &str = "node_modules/.installed-lock.json";

/// Node.js, with the project's packages installed.
pub struct Node(PathBuf);

impl Node {
    /// Finds Node.js, and installs the packages unless they already match the lock file.
    pub fn set_up() -> Result<Self> {
        let advice = || format!("the checks need Node.js {OLDEST_VERSION} or later, with npm, on PATH");
        let node = Self(which("node").with_context(advice)?);
        let version = node.command().args(["--print", "parseInt(process.versions.node) + ''"]).read()?;
        let version: u32 = version.trim().parse().with_context(advice)?;
        ensure!(version >= OLDEST_VERSION, "{}; this is {version}", advice());

        let lock = files::read("package-lock.json")?;
        if !files::read(INSTALLED_LOCK).is_ok_and(|installed| installed == lock) {
            say("installing the npm packages");
            let npm = which("npm").with_context(advice)?;
            Command::new(npm)
                .args(["ci", "--include=dev", "--ignore-scripts", "--no-audit", "--no-fund"])
                .run()?;
            files::write(INSTALLED_LOCK, lock)?;
        }
        Ok(node)
    }

    /// The `node` command.
    pub fn command(&self) -> Command {
        Command::new(&self.0)
    }
}
