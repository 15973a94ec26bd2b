//! Diagrams beside those of Graphviz, both judged in a browser.

use anyhow::{Context, Result, ensure};
use pico_args::Arguments;

use crate::process::{Run, say, which};
use crate::setup::apt;
use crate::setup::browser::Browser;
use crate::setup::node::Node;

/// Prints the tables, and writes contact sheets to `target/bench/layout`.
pub fn run(mut arguments: Arguments) -> Result<()> {
    let mut number = |option: &'static str, default: u32| -> Result<String> {
        let value =
            arguments.opt_value_from_str(option).with_context(|| format!("{option} takes a whole number"))?;
        Ok(value.unwrap_or(default).to_string())
    };
    let (seed, count) = (number("--seed", 1)?, number("--count", 36)?);
    crate::finish(arguments)?;
    if which("dot").is_none() {
        ensure!(apt::can_install(), "this benchmark needs Graphviz: install it, so that `dot` is on PATH");
        apt::install("graphviz")?;
    }
    let node = Node::set_up()?;
    let mut command = node.command();
    Browser::set_up(&node)?.offer_to(&mut command);
    say("measuring layout");
    command.args(["tests/bench/layout.js", &seed, &count]).run()
}
