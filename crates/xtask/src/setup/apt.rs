//! Getting Debian packages: unpacked into a folder, which anyone may do, or installed, which needs root.

use std::collections::BTreeSet;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result};

use crate::files;
use crate::process::{Run, which};

/// Whether this system has apt and the user is root.
pub fn can_install() -> bool {
    which("apt-get").is_some() && Command::new("id").arg("-u").read().is_ok_and(|user| user.trim() == "0")
}

/// Installs a package for the whole system.
pub fn install(package: &str) -> Result<()> {
    let apt_get = || {
        let mut command = Command::new("apt-get");
        command.env("DEBIAN_FRONTEND", "noninteractive");
        command.args(["-o", "Acquire::Retries=3", "-o", "DPkg::Lock::Timeout=600"]);
        command
    };
    apt_get().arg("update").read()?;
    apt_get().args(["install", "--yes", "--no-install-recommends", package]).read().map(drop)
}

/// Apt with package lists of its own, so it needs neither root nor the system's lock.
pub struct Apt {
    scratch: PathBuf,
    prefix: PathBuf,
}

impl Apt {
    /// Fetches the package lists, ready to unpack into `prefix`.
    pub fn new(prefix: &Path) -> Result<Self> {
        let apt = Self { scratch: prefix.join("apt"), prefix: prefix.to_owned() };
        for folder in ["lists/partial", "cache/archives/partial", "debs"] {
            files::create_folder(&apt.scratch.join(folder))?;
        }
        apt.command("apt-get").arg("update").read()?;
        Ok(apt)
    }

    /// The dependency of `package` whose name starts with `stem`, for names that hold a version.
    pub fn dependency(&self, package: &str, stem: &str) -> Result<String> {
        let listing = self.command("apt-cache").args(["depends", package]).read()?;
        let found = named_after("Depends:", &listing).find(|name| name.starts_with(stem));
        found.map(str::to_owned).with_context(|| format!("Debian's {package} does not depend on a {stem}*"))
    }

    /// Unpacks `packages`, and whatever they need that the system lacks.
    pub fn unpack(self, packages: &[&str]) -> Result<()> {
        let simulate = ["install", "--simulate", "--no-install-recommends"];
        let plan = self.command("apt-get").args(simulate).args(packages).read()?;
        let wanted: BTreeSet<_> = named_after("Inst", &plan).chain(packages.iter().copied()).collect();
        let debs = self.scratch.join("debs");
        self.command("apt-get").arg("download").args(wanted).current_dir(&debs).read()?;
        for deb in files::under(&debs)? {
            Command::new("dpkg-deb").arg("--extract").arg(deb).arg(&self.prefix).read()?;
        }
        files::remove_folder(&self.scratch)
    }

    fn command(&self, program: &str) -> Command {
        let mut command = Command::new(program);
        // The output is parsed, so it must not be translated.
        command.env("LC_ALL", "C").args(["-o", "Acquire::Retries=3"]);
        for (option, folder) in [("Dir::State::Lists", "lists"), ("Dir::Cache", "cache")] {
            command.arg("-o").arg(format!("{option}={}", self.scratch.join(folder).display()));
        }
        command
    }
}

/// The second word of each line whose first word is `keyword`.
fn named_after<'a>(keyword: &'a str, listing: &'a str) -> impl Iterator<Item = &'a str> {
    listing.lines().filter_map(move |line| {
        let mut words = line.split_whitespace();
        (words.next()? == keyword).then(|| words.next())?
    })
}
