//! The linters and the tests.

use std::path::{Path, PathBuf};

use anyhow::{Result, ensure};

use crate::files;
use crate::process::{Run, cargo, say};
use crate::setup::browser::Browser;
use crate::setup::node::Node;
use crate::setup::wasm::Wasm;
use crate::site::{self, Mode};

const CLIPPY_ARGUMENTS: [&str; 5] = ["--all-targets", "--locked", "--", "-D", "warnings"];

/// Everything that must pass.
pub fn all() -> Result<()> {
    lint()?;
    say("running the Rust tests");
    cargo().args(["test", "--workspace", "--locked"]).run()?;
    browser_tests(Mode::Release, Vec::new())?;
    say("all checks passed");
    Ok(())
}

/// The checks that run none of the code.
pub fn lint() -> Result<()> {
    say("running rustfmt");
    cargo().args(["fmt", "--all", "--check"]).run()?;
    say("running Clippy");
    cargo().args(["clippy", "--workspace"]).args(CLIPPY_ARGUMENTS).run()?;
    say("running Clippy for WebAssembly");
    Wasm::set_up()?.cargo("clippy")?.args(CLIPPY_ARGUMENTS).run()?;
    let node = Node::set_up()?;
    say("running ESLint");
    node.command().args(["node_modules/eslint/bin/eslint.js", "--max-warnings=0"]).run()?;
    say("running tsc");
    // A service worker has other globals than a page.
    let check =
        |project| node.command().args(["node_modules/typescript/bin/tsc", "--project", project]).run();
    [".", "web/offline"].into_iter().try_for_each(check)
}

/// Builds the site and runs `tests` against it; with none named, all of `tests/*.test.js`.
pub fn browser_tests(mode: Mode, mut tests: Vec<PathBuf>) -> Result<()> {
    if tests.is_empty() {
        tests = files::under("tests")?;
        tests.retain(|file| is_browser_test(file));
        ensure!(!tests.is_empty(), "there is no tests/*.test.js");
    }
    let node = Node::set_up()?;
    let browser = Browser::set_up(&node)?;
    site::build(mode)?;
    say("running the browser tests");
    let mut command = node.command();
    browser.offer_to(&mut command);
    command.env("DELTAHAT_BUILD", mode.to_string()).args(["--test", "--test-reporter=spec"]).args(tests).run()
}

fn is_browser_test(file: &Path) -> bool {
    file.to_string_lossy().ends_with(".test.js")
}
