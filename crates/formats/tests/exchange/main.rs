//! Other tools' formats, in and out.

#[path = "../common/mod.rs"]
mod common;

mod dot;
mod editors;
mod exercises;
mod grammars;
mod jflap;
mod pushdown;
mod regex;
mod round_trips;
mod samples;
mod tables;
mod tikz;
mod transducers;
mod turing;

use deltahat_engine::accepts;
use deltahat_formats::export::{Context, Exporter};
use deltahat_formats::{Document, Kind, View, text};

/// What `source` opens as, in the text format on one line, and the number of warnings.
fn opened(source: &str) -> (String, usize) {
    let reading = common::open(source).unwrap_or_else(|problem| panic!("{}\n{source}", problem.located("f")));
    let written = text::write(&reading.document);
    let lines: Vec<_> = written.lines().filter(|line| !line.is_empty()).collect();
    (lines.join("; "), reading.warnings.len())
}

#[track_caller]
fn assert_opens(source: &str, machine: &str, warnings: usize) {
    assert_eq!(opened(source), (machine.to_owned(), warnings), "{source}");
}

#[track_caller]
fn assert_refused(source: &str, located: &str) {
    let found = common::open(source).unwrap_err().located("f");
    assert!(found.starts_with(&format!("f:{located}")), "{found}");
}

fn export(format: &str, document: &Document) -> String {
    let context = Context { view: &View::default(), base: "https://example.edu/" };
    Exporter::find(format).unwrap().write(document, context).unwrap()
}

/// A table has no drawing, and does not say whether a PDA's alphabet was listed.
#[track_caller]
fn assert_table_reads_back(format: &str, document: &Document) {
    let written = export(format, document);
    let mut back = common::open(&written).unwrap_or_else(|problem| panic!("{problem}\n{written}")).document;
    back.states.iter_mut().zip(&document.states).for_each(|(new, old)| new.position = old.position);
    back.alphabet_declared |= document.kind == Kind::Pda && document.alphabet_declared;
    assert_eq!(&back, document, "{written}");
}

fn accepted(document: &Document, word: &str) -> bool {
    accepts(&document.to_nfa(), document.alphabet.split(word).iter().map(|token| token.symbol))
}
