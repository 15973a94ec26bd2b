//! Pushdown automata in every format.

use deltahat_engine::pushdown::Recognizer;
use deltahat_engine::{Move, StateId};
use deltahat_formats::pushdown::{ACCEPTANCES, Stack, StackString};
use deltahat_formats::{Document, Effect, Kind, State, jflap, text};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;

use crate::common::{clean, open};
use crate::samples::{are_absent, sample};
use crate::{assert_opens, assert_refused, assert_table_reads_back, export};

fn accepts(document: &Document, word: &str) -> bool {
    let word: Option<Vec<_>> = document.alphabet.split(word).iter().map(|token| token.symbol).collect();
    word.is_some_and(|word| {
        Recognizer::new(document.to_pushdown().0).decide(&word, 10_000, 0).unwrap().accepted
    })
}

#[track_caller]
fn assert_words(document: &Document, accepted: &[&str], rejected: &[&str]) {
    for word in accepted.iter().chain(rejected) {
        assert_eq!(accepts(document, word), accepted.contains(word), "{word} on {}", text::write(document));
    }
}

#[test]
fn the_books_spellings_of_a_move_are_one_move() {
    for label in ["a, Z / AZ", "a,Z/AZ", "a, Z -> A Z", "a,Z→AZ", "a, Z; AZ", r#""a", "Z" / "A""Z""#] {
        assert_opens(&format!("pda\np -> p : {label}"), "pda; stack Z; accept final; p -> p : a, Z / AZ", 0);
    }
    assert_opens(
        "PDA\nSTACK: λ\nAccept = Both\naccept -> stack : (, eps / ( | λ, (( / ϵ // c",
        "pda; stack ε; accept both; accept -> stack : (, ε / (  // c; accept -> stack : ε, (( / ε",
        0,
    );
}

#[test]
fn long_stack_symbols_are_known_from_any_line() {
    assert_opens(
        "pda\np -> p : a, Z0 / AZ0\nstack Z0",
        "pda; stack Z0; accept final; p -> p : a, Z0 / A Z0",
        0,
    );
    assert_opens(
        "pda\np -> p : a, Expr / ε\np -> p : b, Z / Expr + Z",
        r#"pda; stack Z; accept final; p -> p : a, "Expr" / ε; p -> p : b, Z / Expr + Z"#,
        0,
    );
    for bottom in ["Z0", "$"] {
        let warnings = open(format!("pda\np -> p : a, {bottom} / A{bottom}")).unwrap().warnings;
        assert!(warnings[0].message.ends_with(&format!("add “stack {bottom}”.")));
    }
    clean("pda\np -> q : ε, ε / $\nq -> p : ε, $ / ε");
}

#[test]
fn a_faulty_line_is_refused_at_its_place() {
    assert_refused("pda\np -> p : a", "2:11: Expected a comma and what to pop");
    assert_refused("pda\np -> p : a, Z", "2:14: Expected “/” and what to push");
    assert_refused("pda\np -> p : a, Z /", "2:16: Expected what to push, or ε");
    assert_refused("pda\np -> p : a, Z / A, b", "2:18: Expected the end of the move");
    assert_refused("pda\nstack A Z", "2:9: Expected only one symbol");
    assert_refused("pda\naccept empty\naccept both", "3:1: An earlier line says otherwise.");
    assert_refused("pda\nalphabet a\np -> p : b, Z / Z", "3:10: “b” is not in the alphabet.");
}

#[test]
fn each_editor_has_its_own_stack_and_acceptance() {
    let forge = r#"{"_format": "stateforge-v1", "mode": "pda", "states": [{"id": 1, "label": "p", "isInitial": true,
        "isAccepting": true}], "transitions": [{"from": 1, "to": 1, "symbols": ["a, Z → AZ", "ε, A -> ε"]}]}"#;
    assert_opens(
        forge,
        "pda; start p; final p; stack Z; accept final; p -> p : a, Z / AZ; p -> p : ε, A / ε",
        0,
    );
    let automatarium = r#"{"projectType": "PDA", "initialState": 0, "states": [{"id": 0, "isFinal": true}],
        "transitions": [{"from": 0, "to": 0, "read": "ab", "pop": "", "push": "XY"}]}"#;
    let moves = r#"q0 -> q0 : a, ε / "XY"; q0 -> q0 : b, ε / "XY""#;
    assert_opens(automatarium, &format!("pda; start q0; final q0; stack ε; accept both; {moves}"), 0);
    let simulator = r#"{"type": "PDA", "pda": {"startState": "s", "acceptStates": ["s"], "transitions": {"s": {"a":
        {"": [{"state": "s", "stackPushChars": "XY"}]}, "": {"X": [{"state": "s", "stackPushChar": ""}]}}}}}"#;
    assert_opens(
        simulator,
        "pda; start s; final s; stack ε; accept final; s -> s : a, ε / XY; s -> s : ε, X / ε",
        0,
    );
    let state = "<name>p</name><id>0</id>";
    let eight = format!(
        r#"<structure type="pda"><structure type="BOS_symbol"><value>$</value></structure>
        <structure type="transition_set"><transition><from>{state}</from><to>{state}</to><input>a</input><pop>$</pop>
        <push>A$</push></transition></structure><structure type="state_set"><state>{state}</state></structure>
        <structure type="start_state"><state>{state}</state></structure></structure>"#
    );
    assert_opens(&eight, "pda; start p; stack $; accept empty; p -> p : a, $ / A$", 1);
}

#[test]
fn a_jflap_move_reads_its_whole_string_or_nothing() {
    let source = r#"<structure><type>pda</type><state id="0"><initial/></state><state id="1"/><state id="2"/>
        <transition><from>0</from><to>1</to><read>a</read><pop>Z</pop><push/></transition>
        <transition><from>1</from><to>2</to><read>bcd</read><pop/><push/></transition></structure>"#;
    assert_words(&open(source).unwrap().document, &["a", "abcd"], &["", "ab", "abc"]);
}

#[test]
fn jflap_gets_a_machine_that_it_runs_alike_or_a_refusal() {
    let document = clean("pda\nstart p\nfinal q\nstack $\np -> q : a, $ / Z\nq -> q : b, Z / ε");
    let written = export("jff", &document);
    let as_jflap_sees_it = written.replace(" added=\"true\"", "").replace("<deltahat", "<other");
    assert_words(&clean(as_jflap_sees_it), &["a", "ab"], &["", "abb"]);
    assert_eq!(clean(written).stack, document.stack);
    for (line, cause) in [("accept both", "but not by both"), ("stack Z0", "“Z0” needs another name")] {
        assert!(jflap::write(&clean(format!("pda\n{line}"))).unwrap_err().message.contains(cause));
    }
}

#[test]
fn tables_and_figures_show_every_move() {
    let document = clean("pda\nstart p\np -> p : a, Z / AZ\np -> p : a, A / ε");
    assert!(export("table", &document).contains("p, A / ε or p, Z / AZ"));
    assert_eq!(
        export("tikz", &document).matches('/').count()
            - export("tikz", &clean("pda\nstart p")).matches('/').count(),
        2
    );
}

#[test]
fn the_samples_accept_their_languages() {
    if are_absent() {
        return;
    }
    let samples: [(&str, &[&str], &[&str]); 8] = [
        ("automatarium-multicharacter-pda", &["", "A", "AAB", "ABAB"], &["B", "ABB"]),
        ("jauto-pda-anbn", &["", "ab", "aab"], &["b", "abb", "aba"]),
        ("opendsa-EmptyStack", &["abcc", "aabccc"], &["", "abc", "ac", "abccc"]),
        ("opendsa-NonDeterministicPDA", &[], &["", "a", "ab", "abb"]),
        ("opendsa-PDAExample1", &["ab", "aabb"], &["", "aab", "abb"]),
        ("opendsa-PDAwcwR", &["c", "abcba"], &["", "abcab"]),
        // Despite its name, it has no move that pops a second symbol.
        ("opendsa-WwrPDA", &["aa", "bb"], &["", "aba", "abba"]),
        ("utils-test_pda", &["", "1010", "0011", "10"], &["1", "0", "011"]),
    ];
    for (name, accepted, rejected) in samples {
        assert_words(&sample(&format!("jflap/pda-{name}.jff")), accepted, rejected);
    }
    assert_eq!(sample("jflap/pda-opendsa-transitions.jff").effects.len(), 3);
    assert_words(&sample("editors/automatarium-evenAs.json"), &["", "AA", "AAAA"], &["A", "AAA"]);
}

const SYMBOLS: [&str; 24] = [
    "a", "Z", "e", "p", "s", "-", ">", "/", "|", ";", ",", "(", ")", "\"", " ", "ε", "=", ":", "<", "\\",
    "Z0", "eps", "a-c", "=Z",
];

fn any_machine() -> impl Strategy<Value = Document> {
    // Some machines have only short symbols, since those are written without spaces.
    select(vec![7, 20, 24]).prop_flat_map(|kinds| {
        let symbols = move |most| vec(select(&SYMBOLS[..kinds]).prop_map(str::to_owned), 0..=most);
        (vec((0..2_usize, symbols(1), symbols(2), symbols(3), 0..2_usize), 0..5), symbols(1), 0..3_usize)
            .prop_map(|(moves, bottom, mode)| {
                let mut document = Document::new(Kind::Pda);
                document.states = vec![State::new("stack"), State::new("q")];
                document.states[0].start = true;
                document.stack = Stack { bottom: bottom.concat(), acceptance: ACCEPTANCES[mode].0 };
                for (from, read, pop, push, to) in moves {
                    let read = read.first().map(|symbol| document.alphabet.insert(symbol));
                    let m = Move { from: StateId::new(from), read, to: StateId::new(to) };
                    document.add_move(m, Some(Effect::on_stack([pop, push].map(StackString::new))));
                }
                document.normalize();
                document
            })
    })
}

proptest! {
    #![proptest_config(ProptestConfig { cases: 300, rng_seed: RngSeed::Fixed(8), failure_persistence: None, ..ProptestConfig::default() })]

    #[test]
    fn what_is_written_reads_back(document in any_machine()) {
        for format in ["text", "json", "link", "dot"] {
            prop_assert_eq!(&clean(export(format, &document)), &document, "{}", export(format, &document));
        }
        for format in ["table", "csv"] {
            assert_table_reads_back(format, &document);
        }
        if let Ok(written) = jflap::write(&document) {
            let mut read = clean(&written);
            read.states.iter_mut().for_each(|state| state.position = None);
            prop_assert_eq!(&read, &document, "{}", written);
        }
    }
}
