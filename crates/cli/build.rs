//! Puts the standalone script into the binary when `DELTAHAT_PAGE` names it, as `cargo xtask build` does.

use std::path::PathBuf;
use std::{env, fs, io};

fn main() -> io::Result<()> {
    println!("cargo::rerun-if-env-changed=DELTAHAT_PAGE");
    let script = match env::var_os("DELTAHAT_PAGE").map(PathBuf::from) {
        Some(file) => {
            println!("cargo::rerun-if-changed={}", file.display());
            fs::read_to_string(file)?
        }
        None => String::new(),
    };
    let folder = env::var_os("OUT_DIR").ok_or(io::ErrorKind::NotFound)?;
    fs::write(PathBuf::from(folder).join("page.js"), script)
}
