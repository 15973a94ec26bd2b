//! The command line beside foma, each as a whole process. Prints Markdown tables.

mod machines;
mod measure;

use std::path::Path;
use std::process::Command;

use anyhow::{Context, Result, ensure};
use pico_args::Arguments;

use crate::files;
use crate::process::Run;
use crate::setup::foma::Foma;
use machines::Machine::{self, Chain, FromTheEnd, RandomDfa, RandomNfa};
use measure::{Cost, measure};

const FOLDER: &str = "target/bench/engine";

const fn from_the_end(place: usize) -> Machine {
    FromTheEnd { place, symbols: 2, copies: 1 }
}

const LARGE_DFA: Machine = RandomDfa { states: 200_000, symbols: 2 };

/// Determinized and minimized. The seeds are explained in `docs/performance.md`.
const MINIMIZED: &[(&str, Machine)] = &[
    ("20th symbol from the end", from_the_end(20)),
    ("Random NFA, 110 states, seed 25", RandomNfa { states: 110, seed: 25 }),
    ("Random NFA, 110 states, seed 9", RandomNfa { states: 110, seed: 9 }),
    ("Random NFA, 110 states, seed 38", RandomNfa { states: 110, seed: 38 }),
    ("Random DFA, 200,000 states", LARGE_DFA),
    ("1,000 symbols: 10th from the end", FromTheEnd { place: 10, symbols: 1000, copies: 1 }),
    ("1,000 symbols: random DFA, 500 states", RandomDfa { states: 500, symbols: 1000 }),
];

/// The same families at another scale. A DFA ten times as large is over the limit on files, so that one shrinks.
const SCALED: &[(&str, Machine)] = &[
    ("Random NFA, 150 states, seed 1", RandomNfa { states: 150, seed: 1 }),
    ("Random DFA, 20,000 states", RandomDfa { states: 20_000, symbols: 2 }),
];

/// Each compared with a renumbered copy.
const COMPARED: &[(&str, Machine)] = &[
    ("Equivalence: 18th from the end", from_the_end(18)),
    ("Equivalence: random DFA, 200,000 states", LARGE_DFA),
];

/// Without a peer: the machine, the words before its file, and the exit code.
const ALONE: &[(&str, Machine, &str, i32)] = &[
    ("20th from the end", from_the_end(20), "apply subset", 0),
    ("20th from the end", from_the_end(20), "apply minimize", 0),
    // foma stops with "Stack full!" from the 22nd on.
    ("23rd from the end", from_the_end(23), "info --max-states 20000000", 0),
    ("Random DFA, 200,000 states", LARGE_DFA, "apply minimize", 0),
    ("Chain, 200,000 states", Chain { states: 200_000 }, "info", 0),
    ("Chain, 200,000 states", Chain { states: 200_000 }, "apply minimize", 0),
    ("30th from the end, refused", from_the_end(30), "info", 2),
    ("The same with 3,001 states, refused", FromTheEnd { place: 30, symbols: 2, copies: 100 }, "info", 2),
];

struct Bench {
    foma: Foma,
    runs: usize,
}

/// Builds the command line and prints the tables.
pub fn run(mut arguments: Arguments) -> Result<()> {
    let scaled = arguments.contains("--scaled");
    let runs = arguments.opt_value_from_str("--runs").context("--runs takes a whole number")?.unwrap_or(3);
    crate::finish(arguments)?;
    ensure!(runs > 0, "--runs must be at least 1");
    let bench = Bench { foma: Foma::set_up()?, runs };
    crate::build_command_line()?;
    files::create_folder(Path::new(FOLDER))?;

    println!(
        "| Workload | Minimal states | Deltahat | CPU | Memory | foma | CPU | Memory | Faster | By CPU |"
    );
    println!("|---|{}", "--:|".repeat(9));
    for &(name, machine) in MINIMIZED.iter().chain(SCALED.iter().filter(|_| scaled)) {
        bench.minimize(name, machine).context(name)?;
    }
    for &(name, machine) in COMPARED {
        bench.compare(name, machine).context(name)?;
    }
    println!("\n| Machine | Command | Time | CPU | Memory |\n|---|---|--:|--:|--:|");
    for &(name, machine, words, code) in ALONE {
        let mut command = deltahat(words, &[&save(machine, false)?]);
        let costs = (0..runs).map(|_| Ok(measure(&mut command, code)?.0)).collect::<Result<_>>()?;
        println!("| {name} | `{words}` | {} |", Cost::median(costs).cells());
    }
    Ok(())
}

impl Bench {
    fn minimize(&self, name: &str, machine: Machine) -> Result<()> {
        let stem = save(machine, false)?;
        let ours = deltahat("info --json --max-states 20000000", &[&stem]);
        // foma keeps unreachable states, which a product with Σ* drops. This run is not timed.
        let reachable = ["regex ?*;", "intersect net", "minimize net"].map(str::to_owned);
        let theirs = self.foma.command(&[&foma_minimize(&stem)[..], &reachable].concat())?.read()?;
        let size = theirs.lines().rfind(|line| line.contains(" states, ")).unwrap_or_default();
        let (live, arcs) = (number_after(". ", size).zip(number_after(" states, ", size)))
            .with_context(|| format!("foma printed no count:\n{theirs}"))?;
        // It also leaves out the dead state.
        let complete = live + usize::from(arcs < live * machine.symbol_count());
        self.race(name, ours, &foma_minimize(&stem), |ours, _| {
            let states = number_after("\"minimal_states\":", ours).context("Deltahat printed no count")?;
            ensure!(states == complete, "Deltahat finds {states} states, but foma {complete}");
            Ok(grouped(states))
        })
    }

    fn compare(&self, name: &str, machine: Machine) -> Result<()> {
        let (one, other) = (save(machine, false)?, save(machine, true)?);
        // foma's test is only for minimal machines.
        let script =
            [foma_minimize(&one), foma_minimize(&other), vec!["test equivalent".to_owned()]].concat();
        self.race(name, deltahat("equiv", &[&one, &other]), &script, |_, theirs| {
            ensure!(theirs.contains("1 (1 = TRUE"), "foma finds the machines different:\n{theirs}");
            Ok(String::new())
        })
    }

    /// Runs the two by turns and prints a row. `agreed` checks what they printed, and gives the size.
    fn race(
        &self,
        name: &str,
        mut command: Command,
        script: &[String],
        agreed: impl Fn(&str, &str) -> Result<String>,
    ) -> Result<()> {
        let (mut ours, mut theirs, mut size) = (Vec::new(), Vec::new(), String::new());
        for _ in 0..self.runs {
            let (our, their) = (measure(&mut command, 0)?, measure(&mut self.foma.command(script)?, 0)?);
            size = agreed(&our.1, &their.1)?;
            ours.push(our.0);
            theirs.push(their.0);
        }
        let (ours, theirs) = (Cost::median(ours), Cost::median(theirs));
        let (wall, cpu) = (theirs.wall / ours.wall, theirs.cpu / ours.cpu);
        println!("| {name} | {size} | {} | {} | {wall:.1}× | {cpu:.1}× |", ours.cells(), theirs.cells());
        Ok(())
    }
}

/// Writes the machine's files, and returns their name without the ending.
fn save(machine: Machine, mirrored: bool) -> Result<String> {
    let stem = format!("{FOLDER}/{}", if mirrored { "mirrored" } else { "machine" });
    machine.write(&stem, mirrored).map(|()| stem)
}

fn deltahat(words: &str, stems: &[&str]) -> Command {
    let mut command = Command::new("target/release/deltahat");
    command.args(words.split(' ')).args(stems.iter().map(|stem| format!("{stem}.dh")));
    command
}

fn foma_minimize(stem: &str) -> Vec<String> {
    vec![format!("read att {stem}.att"), "determinize net".to_owned(), "minimize net".to_owned()]
}

fn number_after(label: &str, text: &str) -> Option<usize> {
    text.split_once(label)?.1.trim_start().split(|c: char| !c.is_ascii_digit()).next()?.parse().ok()
}

fn grouped(number: usize) -> String {
    match number {
        ..1000 => number.to_string(),
        _ => format!("{},{:03}", grouped(number / 1000), number % 1000),
    }
}
