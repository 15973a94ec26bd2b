//! `deltahat grade` on a large class, as a whole process.

use std::fmt::Write;
use std::fs;
use std::process::Command;
use std::time::Instant;

use anyhow::{Context, Result, ensure};
use pico_args::Arguments;

use crate::process::Run;

const FOLDER: &str = "target/bench/grade";
const RUNS: usize = 5;

/// Builds the command line, writes the class, and prints the time of marking it.
pub fn run(mut arguments: Arguments) -> Result<()> {
    let count =
        arguments.opt_value_from_str("--count").context("--count takes a whole number")?.unwrap_or(500);
    crate::finish(arguments)?;
    ensure!(count > 0, "--count must be at least 1");
    crate::build_command_line()?;
    let (key, class) = (format!("{FOLDER}/key.dh"), format!("{FOLDER}/class-of-{count}"));
    fs::create_dir_all(&class).with_context(|| format!("cannot create {class}"))?;
    fs::write(&key, "regex\n(0+1)*1(0+1)(0+1)(0+1)\n")?;
    for number in 0..count {
        fs::write(format!("{class}/{number:04}"), submission(number))?;
    }

    let mut times = Vec::new();
    for _ in 0..RUNS {
        let begun = Instant::now();
        let table = Command::new("target/release/deltahat").args(["grade", &key, &class]).read()?;
        times.push(begun.elapsed().as_secs_f64());
        let verdicts: Vec<_> = table.lines().skip(1).filter_map(|row| row.split(',').nth(1)).collect();
        let wanted = (0..count).map(|number| if is_wrong(number) { "wrong" } else { "correct" });
        ensure!(verdicts.into_iter().eq(wanted), "the verdicts are not those that the class was made to get");
    }
    times.sort_by(f64::total_cmp);
    let cores = std::thread::available_parallelism().map_or(1, usize::from);
    println!("| Submissions | Cores | Wall time, median of {RUNS} |\n|---|---|---|");
    println!("| {count} | {cores} | {:.3} s |", times[RUNS / 2]);
    Ok(())
}

fn is_wrong(number: usize) -> bool {
    number.is_multiple_of(3)
}

/// "The fourth symbol from the end is 1", or the third: in turn as an expression, an NFA, a DFA and a JFLAP file.
fn submission(number: usize) -> String {
    let place = if is_wrong(number) { 3 } else { 4 };
    let states = 1_usize << place;
    let moves = (0..states).flat_map(|from| [0, 1].map(|read| (from, read, (2 * from + read) % states)));
    let mut text = String::new();
    match number % 4 {
        0 => text = format!("regex\n(0+1)*1{}\n", "(0+1)".repeat(place - 1)),
        1 => {
            text = format!("nfa\nstart q0\nfinal q{place}\nq0 -> q0 : 0, 1\nq0 -> q1 : 1\n");
            (1..place).for_each(|from| _ = writeln!(text, "q{from} -> q{} : 0, 1", from + 1));
        }
        2 => {
            text.push_str("dfa\nstart q0\nfinal");
            (states / 2..states).for_each(|state| _ = write!(text, " q{state}"));
            moves.for_each(|(from, read, to)| _ = write!(text, "\nq{from} -> q{to} : {read}"));
        }
        _ => {
            text.push_str("<?xml version=\"1.0\"?>\n<structure><type>fa</type><automaton>\n");
            for id in 0..states {
                let mark = if id == 0 {
                    "<initial/>"
                } else if id >= states / 2 {
                    "<final/>"
                } else {
                    ""
                };
                _ = writeln!(
                    text,
                    "<state id=\"{id}\" name=\"q{id}\"><x>{}</x><y>80</y>{mark}</state>",
                    90 * id
                );
            }
            for (from, read, to) in moves {
                _ = writeln!(
                    text,
                    "<transition><from>{from}</from><to>{to}</to><read>{read}</read></transition>"
                );
            }
            text.push_str("</automaton></structure>\n");
        }
    }
    text
}
