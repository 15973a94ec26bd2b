//! Other people's files, which lie beside the checkout because they are not ours to ship.

use std::fs;
use std::io::Write;

use deltahat_formats::{Document, ReadOptions, read_str};

use crate::accepted;
use crate::common::open;

const SAMPLES: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../../../shared/samples");

pub fn are_absent() -> bool {
    // Not `eprintln!`, whose output the test harness hides.
    !fs::exists(SAMPLES).unwrap()
        && writeln!(std::io::stderr(), "skipped: there is no ../shared/samples").is_ok()
}

pub fn sample(name: &str) -> Document {
    open(fs::read(format!("{SAMPLES}/{name}")).unwrap()).unwrap().document
}

#[test]
fn drawings_have_their_kinds_sizes_and_words() {
    if are_absent() {
        return;
    }
    // The file; its kind, states, moves and start states; a word in its language and one outside.
    for (name, kind, sizes, words) in [
        ("dot/aalpy-tomita_3.dot", "dfa", [5, 10, 1], Some(["100", "101"])),
        ("dot/automatalib-dfa.dot", "dfa", [3, 3, 1], Some(["abcab", "abc"])),
        ("dot/automatalib-nfa.dot", "nfa", [3, 6, 1], Some(["acb", "a"])),
        ("dot/automatalib-nfa2.dot", "dfa", [3, 3, 0], None),
        ("dot/pysimple-nfa_dot_importer_test_01.dot", "nfa", [4, 9, 2], Some(["gum", "5c"])),
        ("dot/aalpy-Angluin_Mealy.dot", "mealy", [4, 8, 1], None),
        ("dot/aalpy-coffee_mealy.dot", "mealy", [2, 4, 1], None),
        ("dot/automatalib-mealy.dot", "mealy", [3, 3, 1], None),
        ("dot/aalpy-Angluin_Moore.dot", "moore", [4, 8, 1], None),
        ("dot/aalpy-coffee_moore.dot", "moore", [3, 6, 1], None),
        ("dot/automatalib-moore.dot", "moore", [3, 6, 1], None),
        ("dot/pysimple-dfa_importing_intersection.dot", "dfa", [24, 15, 1], Some(["5c 10c gum", "5c"])),
        ("editors/automatarium-exclusionTransitions.json", "dfa", [4, 61 + 59 + 36, 1], Some(["b4A", "b1A"])),
        ("editors/wallace-fsm.json", "dfa", [13, 167, 0], None),
    ] {
        let document = sample(name);
        let starts = document.states.iter().filter(|state| state.start).count();
        assert_eq!(
            (document.kind.name(), [document.states.len(), document.moves.len(), starts]),
            (kind, sizes),
            "{name}"
        );
        assert!(
            words.is_none_or(|[good, bad]| accepted(&document, good) && !accepted(&document, bad)),
            "{name}"
        );
    }
}

/// The strings on a file's transitions, found without our reader, spell the paths of the machine.
#[test]
fn jflap_8_files_open_with_their_marks_positions_and_paths() {
    if are_absent() {
        return;
    }
    let inside = |text: &str, open: &str, close: &str| {
        text.split_once(open).and_then(|(_, rest)| rest.split(close).next()).unwrap_or_default().to_owned()
    };
    let paths = fs::read_dir(format!("{SAMPLES}/jflap")).unwrap().map(|entry| entry.unwrap().path());
    let sources: Vec<_> = paths
        .map(|path| fs::read_to_string(path).unwrap())
        .filter(|source| source.contains("\"fsa\""))
        .collect();
    assert_eq!(sources.len(), 8);
    for source in sources {
        let mut document = read_str(&source, ReadOptions::default()).unwrap().document;
        let [all, start, finals] =
            ["state_set", "start_state", "final_states"].map(|part| inside(&source, part, "structure"));
        for state in &document.states {
            let named = |part: &str| part.contains(&format!("<name>{}</name>", state.name));
            assert_eq!(
                [state.position.is_some(), state.start, state.is_final],
                [&all, &start, &finals].map(|part| named(part))
            );
        }
        for transition in source.split("<fsa_trans>").skip(1) {
            let transition = transition.split("</fsa_trans>").next().unwrap();
            let [from, to] =
                ["<from>", "<to>"].map(|end| inside(&inside(transition, end, "</name>"), "<name>", "<"));
            for state in &mut document.states {
                (state.start, state.is_final) = (state.name == from, state.name == to);
            }
            assert!(accepted(&document, &inside(transition, "<input>", "<")), "{transition}");
        }
    }
}
