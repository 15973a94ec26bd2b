//! Builds, serves and tests Deltahat, and fetches whatever that needs.

mod bench;
mod checks;
mod files;
mod order;
mod process;
mod serve;
mod setup;
mod site;
mod split;

use std::env;
use std::path::{Path, PathBuf};
use std::process::ExitCode;

use anyhow::{Context, Result, bail};
use pico_args::Arguments;

use process::{Run, cargo, say};
use site::Mode;

const USAGE: &str = "\
Usage: cargo xtask TASK

  serve [--dev] [--port N]   Build the site and serve it on this computer
  build [--dev]              Build the site into dist/, then the command line
  site [--dev]               Build the site alone
  test                       Lint, then run the Rust tests and the browser tests
  lint                       Run rustfmt, Clippy, ESLint and tsc
  browser [--dev] [FILE...]  Build the site, then run all or some browser tests
  bench [NAME [OPTION...]]   Run all benchmarks, or one: engine, grade, wasm or layout

--dev rebuilds quickly: no optimization, no standalone script, no service worker and no command line.
--dev --complete adds the script and the worker.";

fn main() -> ExitCode {
    match run(Arguments::from_env()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("error: {error:#}");
            ExitCode::FAILURE
        }
    }
}

fn run(mut arguments: Arguments) -> Result<()> {
    let task = arguments.subcommand()?.unwrap_or_else(|| "help".to_owned());
    if task == "help" || arguments.contains(["-h", "--help"]) {
        println!("{USAGE}");
        return Ok(());
    }
    // Every task names files from the workspace's root; the user names them from where they stand.
    let here = env::current_dir()?;
    env::set_current_dir(workspace_root(&here)?)?;
    match task.as_str() {
        "build" => {
            let mode = mode(&mut arguments);
            finish(arguments)?;
            site::build(mode)?;
            if mode == Mode::Release {
                build_command_line()?;
            }
            Ok(())
        }
        "site" => {
            let mode = mode(&mut arguments);
            finish(arguments).and_then(|()| site::build(mode))
        }
        "serve" => {
            let mode = mode(&mut arguments);
            let port = arguments.opt_value_from_str("--port").context("--port takes a number up to 65535")?;
            finish(arguments)?;
            site::build(mode)?;
            serve::serve(Path::new(site::DIST), port)
        }
        "bench" => bench::run(arguments),
        "lint" => finish(arguments).and_then(|()| checks::lint()),
        "test" => finish(arguments).and_then(|()| checks::all()),
        "browser" => {
            let mode = mode(&mut arguments);
            let names = arguments.finish();
            let tests = names.iter().map(|name| existing_file(&here, Path::new(name)));
            checks::browser_tests(mode, tests.collect::<Result<_>>()?)
        }
        _ => bail!("there is no task `{task}`\n\n{USAGE}"),
    }
}

fn mode(arguments: &mut Arguments) -> Mode {
    match (arguments.contains("--dev"), arguments.contains("--complete")) {
        (true, false) => Mode::Dev,
        (true, true) => Mode::Complete,
        (false, _) => Mode::Release,
    }
}

fn finish(arguments: Arguments) -> Result<()> {
    match arguments.finish().first() {
        Some(extra) => bail!("unexpected argument `{}`\n\n{USAGE}", extra.display()),
        None => Ok(()),
    }
}

fn existing_file(folder: &Path, name: &Path) -> Result<PathBuf> {
    let file = Some(folder.join(name)).filter(|file| file.is_file());
    file.with_context(|| format!("there is no file {}", name.display()))
}

fn workspace_root(here: &Path) -> Result<&Path> {
    let root = here.ancestors().find(|folder| folder.join("crates/xtask/Cargo.toml").is_file());
    root.context("run this inside Deltahat's source folder")
}

fn build_command_line() -> Result<()> {
    say("building the command line");
    let page = std::path::absolute(Path::new(site::DIST).join(site::STANDALONE))?;
    cargo().env("DELTAHAT_PAGE", page).args(["build", "--release", "--package", "deltahat"]).run()
}
