//! Finding a compiler that has the WebAssembly target.

use std::env;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::{Context, Result};

use super::debian;
use crate::process::{Run, cargo, say, which};

/// The target that the page is compiled for.
pub const TARGET: &str = "wasm32-unknown-unknown";

/// A compiler for [`TARGET`].
pub enum Wasm {
    /// The user's own.
    Installed,
    /// One made from Debian's packages.
    Debian(debian::Toolchain),
}

impl Wasm {
    /// Uses what is there; failing that asks rustup; failing that turns to Debian's packages.
    pub fn set_up() -> Result<Self> {
        if is_installed() {
            return Ok(Self::Installed);
        }
        if let Some(toolchain) = debian::Toolchain::find() {
            return Ok(Self::Debian(toolchain));
        }
        if which("rustup").is_some() {
            say(format!("adding the {TARGET} target with rustup (once)"));
            match Command::new("rustup").args(["target", "add", TARGET]).read() {
                Ok(_) if is_installed() => return Ok(Self::Installed),
                Ok(_) => say("the compiler in use is not rustup's"),
                Err(error) => say(error.to_string().lines().take(3).collect::<Vec<_>>().join("\n  ")),
            }
        }
        let advice =
            || format!("Rust's {TARGET} target is missing; install it with `rustup target add {TARGET}`");
        which("apt-get").with_context(advice)?;
        debian::Toolchain::set_up().map(Self::Debian).with_context(advice)
    }

    /// `cargo SUBCOMMAND` for the page's crate.
    pub fn cargo(&self, subcommand: &str) -> Result<Command> {
        let mut command = match self {
            Self::Debian(toolchain) => toolchain.cargo(subcommand)?,
            Self::Installed => {
                let mut command = cargo();
                command.arg(subcommand);
                command
            }
        };
        command.args(["--package", "deltahat-web", "--target", TARGET, "--target-dir"]).arg(target_dir());
        Ok(command)
    }

    /// Compiles the page with a Cargo profile, and returns the module's file.
    pub fn build(&self, profile: &str) -> Result<PathBuf> {
        let mut command = self.cargo(if profile == RELEASE { "rustc" } else { "build" })?;
        command.args(["--profile", profile]);
        if profile == RELEASE {
            // The split needs names that include type arguments, and the linker's list of addresses.
            let names = format!(r#"target.{TARGET}.rustflags=["-Csymbol-mangling-version=v0"]"#);
            command.args(["--config", &names, "--", "-Clink-arg=--emit-relocs"]);
        }
        command.run()?;
        Ok(target_dir().join(TARGET).join(profile).join("deltahat_web.wasm"))
    }
}

/// The Cargo profile of the published page.
pub const RELEASE: &str = "wasm-release";
/// Apart from native builds, or two compilers would keep rebuilding each other's build scripts.
fn target_dir() -> PathBuf {
    PathBuf::from(env::var_os("CARGO_TARGET_DIR").unwrap_or_else(|| "target".into())).join("wasm")
}

fn is_installed() -> bool {
    let mut rustc = Command::new(env::var_os("RUSTC").unwrap_or_else(|| "rustc".into()));
    let libraries = rustc.args(["--print", "target-libdir", "--target", TARGET]).read();
    libraries.is_ok_and(|folder| Path::new(folder.trim()).is_dir())
}
