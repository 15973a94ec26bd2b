//! The shared corpus of machines, through every format.

mod common;

use std::fs;

use common::{clean, open};
use deltahat_engine::{Limit, accepts, minimize, subset_construction};
use deltahat_formats::{Document, View, json, link, text};
use serde_json::{Map, Value};

const CASES: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../../tests/cases");

fn assert_survives_every_format(document: &Document, name: &str) {
    for written in [text::write(document), json::write(document), link::write(document, &View::default())] {
        assert_eq!(&clean(written), document, "{name}");
    }
}

#[test]
fn cases_survive_every_format_and_finite_automata_give_the_expected_answers() {
    let expected: Map<String, Value> =
        serde_json::from_slice(&fs::read(format!("{CASES}/expected.json")).unwrap()).unwrap();
    let mut checked = 0;
    for (name, answers) in &expected {
        let source = fs::read(format!("{CASES}/{name}")).unwrap();
        if !name.contains("/dfa-") && !name.contains("/nfa-") {
            assert_survives_every_format(&open(source).unwrap().document, name);
            continue;
        }
        let document = clean(source);
        let nfa = document.to_nfa();
        for (verdict, wanted) in [("accept", true), ("reject", false)] {
            for word in answers[verdict].as_array().unwrap() {
                let tokens = document.alphabet.split(word.as_str().unwrap());
                assert_eq!(accepts(&nfa, tokens.iter().map(|token| token.symbol)), wanted, "{name}: {word}");
            }
        }
        let dfa = subset_construction(&nfa, Limit::states(1000), &mut ()).unwrap().dfa;
        assert_eq!(answers["subset_states"], dfa.state_count(), "{name}");
        assert_eq!(answers["minimal_states"], minimize(&dfa).dfa.state_count(), "{name}");
        assert_survives_every_format(&document, name);
        checked += 1;
    }
    assert!(checked >= 49, "only {checked} cases were found");
}
