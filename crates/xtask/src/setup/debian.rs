//! A Rust compiler for WebAssembly from Debian's packages, for machines that cannot reach rustup's server.
//!
//! Debian 12's own wasm library is for Rust 1.63, too old for Yew. Its `rustc-web` is current and comes with
//! the standard library's source, so the library is built for wasm once. The packages are unpacked instead of
//! installed because they conflict with other toolchains.

use std::env;
use std::path::{Path, PathBuf};
use std::process::Command;

use anyhow::Result;

use super::apt::Apt;
use super::cache;
use super::wasm::TARGET;
use crate::files;
use crate::process::{Run, cargo, path_with, say};

/// The cache entry. Raise the number when the recipe changes.
const ENTRY: &str = "wasm-toolchain-1";
const LINKER: &str = "bin/wasm-ld";

/// The unpacked compiler.
pub struct Toolchain {
    usr: PathBuf,
}

impl Toolchain {
    /// The compiler that an earlier run set up.
    pub fn find() -> Option<Self> {
        cache::find(ENTRY).map(|prefix| Self::at(&prefix))
    }

    /// Downloads the compiler and builds its standard library.
    pub fn set_up() -> Result<Self> {
        let prefix = cache::get(ENTRY, |prefix| {
            say(format!("downloading Debian's Rust compiler into {} (once)", prefix.display()));
            let toolchain = Self::at(prefix);
            toolchain.unpack(Apt::new(prefix)?)?;
            say("building the standard library for WebAssembly (once, a few minutes)");
            toolchain.build_std(&prefix.join("std"))
        })?;
        Ok(Self::at(&prefix))
    }

    /// The user's Cargo, running `subcommand` with this compiler.
    pub fn cargo(&self, subcommand: &str) -> Result<Command> {
        // Cargo would prefer rustup's Clippy, which belongs to another compiler.
        let mut command = match subcommand {
            "clippy" => Command::new(self.usr.join("bin/cargo-clippy")),
            _ => cargo(),
        };
        let libraries = [format!("lib/{}-linux-gnu", env::consts::ARCH), "lib".to_owned()];
        command
            .arg(subcommand)
            .env("PATH", path_with(&self.usr.join("bin"))?)
            .env("LD_LIBRARY_PATH", env::join_paths(libraries.map(|folder| self.usr.join(folder)))?)
            .env("RUSTC", self.usr.join("bin/rustc"))
            .env("CARGO_TARGET_WASM32_UNKNOWN_UNKNOWN_LINKER", self.usr.join(LINKER));
        Ok(command)
    }

    fn at(prefix: &Path) -> Self {
        Self { usr: prefix.join("usr") }
    }

    fn unpack(&self, apt: Apt) -> Result<()> {
        let std = apt.dependency("libstd-rust-web-dev", "libstd-rust-web-")?;
        let llvm = apt.dependency(&std, "libllvm")?;
        let version = llvm.trim_start_matches("libllvm");
        let lld = format!("lld-{version}");
        apt.unpack(&[
            "rustc-web",
            "libstd-rust-web-dev",
            "rust-web-src",
            "rust-web-clippy",
            &std,
            &llvm,
            &lld,
        ])?;
        let linker = format!("../lib/llvm-{version}/{LINKER}");
        Command::new("ln").arg("-sf").arg(linker).arg(self.usr.join(LINKER)).run()
    }

    /// Builds the library as a dependency of an empty crate, and moves it to where the compiler looks.
    fn build_std(&self, scratch: &Path) -> Result<()> {
        let manifest = "[package]\nname = \"empty\"\nedition = \"2024\"\n[workspace]\n";
        files::write(scratch.join("Cargo.toml"), manifest)?;
        files::write(scratch.join("src/lib.rs"), "")?;
        self.cargo("build")?
            .args(["--release", "--target", TARGET, "--target-dir", "target"])
            .arg("-Zbuild-std=std,panic_abort,test")
            .env("RUSTC_BOOTSTRAP", "1")
            // Link-time optimization needs the bitcode. This variable wins over the user's RUSTFLAGS.
            .env("CARGO_ENCODED_RUSTFLAGS", "-Cembed-bitcode=yes")
            .current_dir(scratch)
            .run()?;
        let sysroot = self.usr.join("lib/rustlib").join(TARGET).join("lib");
        for file in files::under(scratch.join("target").join(TARGET).join("release/deps"))? {
            let name = file.file_name().unwrap_or_default().to_string_lossy();
            if (name.ends_with(".rlib") || name.ends_with(".rmeta")) && !name.starts_with("libempty-") {
                files::write(sysroot.join(&*name), files::read(&file)?)?;
            }
        }
        files::remove_folder(scratch)
    }
}
