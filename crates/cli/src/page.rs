//! The script that makes `--to html` a live page.

use std::borrow::Cow;
use std::path::{Path, PathBuf};
use std::{env, fs};

use crate::failure::Failure;

/// Empty unless the build was given the script.
const BUILT_IN: &str = include_str!(concat!(env!("OUT_DIR"), "/page.js"));

/// The standalone script: the one in `file`, in `$DELTAHAT_PAGE` or in this binary.
pub fn script(file: Option<&Path>) -> Result<Cow<'static, str>, Failure> {
    let fail = |message: String| Failure::Input(format!("deltahat: {message}"));
    let named = env::var_os("DELTAHAT_PAGE").filter(|name| !name.is_empty()).map(PathBuf::from);
    match file.or(named.as_deref()) {
        Some(file) => match fs::read_to_string(file) {
            Ok(script) if script.starts_with("/*! Deltahat") && script.contains("{ packed: \"") => {
                Ok(script.into())
            }
            Ok(_) => Err(fail(format!("{} is not deltahat.standalone.js.", file.display()))),
            Err(error) => Err(fail(format!("Could not read {}: {error}.", file.display()))),
        },
        None if BUILT_IN.is_empty() => Err(fail(
            "This binary was built without the page, which --to html needs. Name a copy of \
             deltahat.standalone.js with --page FILE or DELTAHAT_PAGE; every Deltahat site and the npm \
             package have one. Or use the binary that “cargo xtask build” makes."
                .to_owned(),
        )),
        None => Ok(BUILT_IN.into()),
    }
}
