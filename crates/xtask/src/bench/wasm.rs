//! The WebAssembly build beside npm's refa, both in Node.js.

use anyhow::Result;
use pico_args::Arguments;

use crate::process::Run;
use crate::setup::node::Node;
use crate::site::{self, Mode};

/// Builds the site and prints the table.
pub fn run(arguments: Arguments) -> Result<()> {
    crate::finish(arguments)?;
    let node = Node::set_up()?;
    site::build(Mode::Release)?;
    node.command().arg("tests/bench/wasm.js").run()
}
