//! How soon the page shows a link's first diagram, and how long it ever blocks.

use anyhow::Result;
use pico_args::Arguments;

use crate::process::Run;
use crate::setup::browser::Browser;
use crate::setup::node::Node;
use crate::site::{self, Mode};

/// Builds the site and prints the table.
pub fn run(arguments: Arguments) -> Result<()> {
    crate::finish(arguments)?;
    let node = Node::set_up()?;
    let mut command = node.command();
    Browser::set_up(&node)?.offer_to(&mut command);
    site::build(Mode::Release)?;
    command.arg("tests/bench/page.js").run()
}
