//! Benchmarks, each beside a peer. Their results stand in `docs/performance.md`.

mod layout;

use anyhow::{Result, bail};
use pico_args::Arguments;

const LIST: &str = "\
Usage: cargo xtask bench NAME

  layout [--seed N] [--count N]   Flaws, crossings and time of diagrams, beside Graphviz";

/// Runs the benchmark that the next argument names.
pub fn run(mut arguments: Arguments) -> Result<()> {
    match arguments.subcommand()?.as_deref() {
        Some("layout") => layout::run(arguments),
        Some(name) => bail!("there is no benchmark `{name}`\n\n{LIST}"),
        None => {
            println!("{LIST}");
            Ok(())
        }
    }
}
