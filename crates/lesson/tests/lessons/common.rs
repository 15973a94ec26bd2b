//! Machines to teach, and ways to look at a lesson.

use std::fs;
use std::rc::Rc;

use deltahat_engine::Limit;
use deltahat_formats::{Document, text};
use deltahat_lesson::handout::{Handout, MARKDOWN};
use deltahat_lesson::{Lesson, Operation, Request};
use proptest::prelude::*;
use proptest::test_runner::{Config, RngSeed};
use serde_json::{Map, Value};

const CASES: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../../tests/cases");

pub const LIMIT: Limit = Limit::states(100_000);

pub fn document(source: &str) -> Document {
    text::read(source).unwrap_or_else(|problem| panic!("{problem}\n{source}")).document
}

/// The case in a file such as `course/nfa-ends-in-01.dh`.
pub fn case(name: &str) -> Document {
    document(&fs::read_to_string(format!("{CASES}/{name}")).unwrap())
}

/// Every case that opens, with its name and its expected answers.
pub fn cases() -> Vec<(String, Document, Value)> {
    let expected: Map<String, Value> =
        serde_json::from_slice(&fs::read(format!("{CASES}/expected.json")).unwrap()).unwrap();
    let open = |(name, answers): (String, Value)| {
        let reading = text::read(&fs::read_to_string(format!("{CASES}/{name}")).unwrap()).ok()?;
        Some((name, reading.document, answers))
    };
    expected.into_iter().filter_map(open).collect()
}

pub fn request(document: &Document) -> Request {
    Request::new(Rc::new(document.clone()), LIMIT)
}

pub fn teach(name: &str, request: &Request) -> Lesson {
    Operation::find(name, &request.document).unwrap().teach(request).unwrap()
}

pub fn apply(name: &str, request: &Request) -> Document {
    Operation::find(name, &request.document).unwrap().apply(request).unwrap()
}

/// The worked solution, for snapshots.
pub fn written(name: &str, request: &Request) -> String {
    let operation = Operation::find(name, &request.document).unwrap();
    (MARKDOWN.write)(&Handout::solution(operation, request, &teach(name, request)))
}

/// The same `cases` inputs on every run.
pub fn seeded(cases: u32) -> Config {
    Config { cases, rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..Config::default() }
}

/// ε-NFAs of up to five states over `a` and `b`, some with two start states.
pub fn any_nfa() -> impl Strategy<Value = Document> {
    (1..=5_usize).prop_flat_map(|n| {
        let moves = prop::collection::vec((0..n, 0..5_usize, 0..n), 0..=2 * n + 1);
        (moves, prop::collection::vec(0..n, 0..=2), prop::option::weighted(0.2, 0..n)).prop_map(
            move |(moves, finals, start)| {
                let list = |states: &mut dyn Iterator<Item = usize>| {
                    let states: std::collections::BTreeSet<_> = states.collect();
                    states.iter().map(|q| format!("q{q}")).collect::<Vec<_>>().join(", ")
                };
                let mut source = format!(
                    "nfa\nalphabet a, b\nstates {}\nstart {}\nfinal {}\n",
                    list(&mut (0..n)),
                    list(&mut [0].into_iter().chain(start)),
                    list(&mut finals.into_iter()),
                );
                for (from, symbol, to) in moves {
                    source += &format!("q{from} -> q{to} : {}\n", ["a", "b", "a", "b", "ε"][symbol]);
                }
                document(&source)
            },
        )
    })
}

/// Every word over `a` and `b` up to a length, shortest first.
pub fn all_words(longest: u32) -> Vec<String> {
    let spell = |length, bits: u32| (0..length).rev().map(|i| ['a', 'b'][(bits >> i & 1) as usize]).collect();
    (0..=longest).flat_map(|length| (0..1 << length).map(move |bits| spell(length, bits))).collect()
}

/// Whether a finite automaton accepts `word`.
pub fn accepts(document: &Document, word: &str) -> bool {
    let tokens = document.alphabet.split(word);
    deltahat_engine::accepts(&document.to_nfa(), tokens.iter().map(|token| token.symbol))
}
