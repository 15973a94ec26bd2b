//! Benchmarks, each beside a peer. Their results stand in `docs/performance.md`.

mod engine;
mod grade;
mod layout;
mod page;
mod size;
mod wasm;

use anyhow::{Result, bail, ensure};
use pico_args::Arguments;

const LIST: &str = "\
Usage: cargo xtask bench [NAME]

  engine [--runs N] [--scaled]    Time and memory of the command line, beside foma
  wasm                            Time and memory of the WebAssembly build, beside refa
  layout [--seed N] [--count N]   Flaws, crossings and time of diagrams, beside Graphviz
  page                            Download and time before the first diagram
  size                            What each crate adds to the download
  grade [--count N]               Time of marking a class of 500

Without NAME, all run in turn.";

type Benchmark = fn(Arguments) -> Result<()>;

const BENCHMARKS: &[(&str, Benchmark)] = &[
    ("engine", engine::run),
    ("wasm", wasm::run),
    ("layout", layout::run),
    ("page", page::run),
    ("size", size::run),
    ("grade", grade::run),
];

/// Runs the benchmark that the next argument names, or all of them.
pub fn run(mut arguments: Arguments) -> Result<()> {
    let Some(wanted) = arguments.subcommand()? else {
        ensure!(arguments.finish().is_empty(), "options need the name of a benchmark\n\n{LIST}");
        return BENCHMARKS.iter().try_for_each(|(name, run)| {
            println!("\n## {name}\n");
            run(Arguments::from_vec(Vec::new()))
        });
    };
    match BENCHMARKS.iter().find(|(name, _)| *name == wanted) {
        Some((_, run)) => run(arguments),
        None => bail!("there is no benchmark `{wanted}`\n\n{LIST}"),
    }
}
