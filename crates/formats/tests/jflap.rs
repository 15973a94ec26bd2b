//! JFLAP's finite automata.

mod common;

use std::fs;
use std::io::Write;

use common::{clean, open};
use deltahat_engine::accepts;
use deltahat_formats::{Document, ReadOptions, read_str, text};

const STATES: &str = r#"<state id="0" name="p"><initial/></state><state id="7" name="q"><final/></state>"#;

fn file(body: &str) -> String {
    format!("<structure><type>fa</type><automaton>\n{body}</automaton></structure>")
}

fn labelled(labels: &[&str]) -> String {
    let transition = |label| format!("<transition><from>0</from><to>7</to><read>{label}</read></transition>");
    file(&labels.iter().fold(STATES.to_owned(), |body, label| body + &transition(label)))
}

fn accepted(document: &Document, word: &str) -> bool {
    accepts(&document.to_nfa(), document.alphabet.split(word).iter().map(|token| token.symbol))
}

#[test]
fn labels_are_symbols_choices_ranges_or_sequences() {
    let cases: [(&[&str], &str, &str, usize); 8] = [
        (&["a", ","], "dfa", "p -> q : \",\", a\n", 0),
        (&["", "&lt;"], "nfa", "p -> q : <, ε\n", 0),
        (&["λ"], "nfa", "p -> q : ε\n", 1),
        (&[" "], "dfa", "p -> q : \" \"\n", 1),
        (&["0, 1,λ"], "nfa", "p -> q : 0, 1, ε\n", 1),
        (&["[8-;]"], "dfa", "p -> q : 8, 9, \":\", ;\n", 0),
        (&["a", "[z-a]"], "dfa", "p -> q : a\n", 1),
        (&["x", "ab", "ac"], "dfa", "p -> q : x\np -> q2 : a\nq2 -> q : b, c\n", 2),
    ];
    for (labels, kind, arrows, warnings) in cases {
        let reading = open(labelled(labels)).unwrap();
        assert_eq!(text::write(&reading.document), format!("{kind}\nstart p\nfinal q\n{arrows}"));
        assert_eq!(reading.warnings.len(), warnings, "{labels:?}");
    }
}

#[test]
fn literal_labels_read_commas_as_jflap_does() {
    let document = read_str(&labelled(&["0,1"]), ReadOptions { literal_labels: true }).unwrap().document;
    assert!(accepted(&document, "0,1") && !accepted(&document, "0"));
}

#[test]
fn the_drawing_is_kept() {
    let source = r#"
        <?xml version="1.0"?><structure>&#13;<type>fa</type>
        <state id="0"><x>100.4</x><y>100,0</y><label>even</label></state>
        <state id="5" name=" "><x>300.0</x><y>100.0</y></state>
        <transition><from> 0 </from><to>5</to><controlx>200</controlx><controly>20</controly><read>a</read></transition>
        <transition><from>5</from><to>5</to><controlx>300</controlx><controly>190</controly><read>b</read></transition>
        <note><text>ab&#13;&#10;cd</text><x>10.0</x><y>20.0</y></note></structure>"#;
    assert_eq!(
        text::write(&clean(source)),
        "dfa\nq0 -> q5 : a\nq5 -> q5 : b\n\nat q0 100, 100\nat q5 300, 100\nbend q0 -> q5 : 40\nbend q5 -> q5 : 270\n\
         note 100, 144 : \"even\"\nnote 17, 36 : \"ab\\ncd\"\n"
    );
}

#[test]
fn repeated_names_are_made_distinct() {
    let states =
        r#"<state id="1"/><state id="2" name="q1"/><state id="3" name="q1"/><state id="4" name="q1_2"/>"#;
    let reading = open(file(states)).unwrap();
    assert_eq!(text::write(&reading.document), "dfa\nstates q1_4, q1, q1_3, q1_2\n");
    assert_eq!(reading.warnings.len(), 1);
}

#[test]
fn errors_have_places() {
    for (source, located) in [
        (file("<transition><from>3</from></transition>"), "2:13: No state has the id “3”"),
        (file("<state id=\"1\"/><state id=\"1\"/>"), "2:16: Two states have the id “1”."),
        (file("<state></x>"), "2:8: The XML is not well formed"),
        (file(&"<a>".repeat(100_000)), "2:745: The XML is nested deeper than the limit of 250"),
        ("<structure><type>fa".to_owned(), "1:20: The XML ends too soon"),
        ("<structure><type>re</type></structure>".to_owned(), "1:1: This JFLAP file has no <expression>."),
        ("<graphml/>".to_owned(), "1:1: This XML is not a JFLAP file"),
    ] {
        let found = open(source).unwrap_err().located("f");
        assert!(found.starts_with(&format!("f:{located}")), "{found}");
    }
}

/// The strings on a file's transitions, found without our reader, spell the paths of the machine.
#[test]
fn real_files_open_with_their_states_and_paths() {
    let Ok(folder) = fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/../../../shared/samples/jflap"))
    else {
        // Not `eprintln!`, whose output the test harness hides.
        return writeln!(std::io::stderr(), "skipped: there is no ../shared/samples").unwrap();
    };
    let between = |text: &str, open: &str, close: char| {
        text.split_once(open).and_then(|(_, rest)| rest.split(close).next()).unwrap_or_default().to_owned()
    };
    for path in folder.map(|entry| entry.unwrap().path()) {
        let source = fs::read_to_string(&path).unwrap();
        if !source.contains("<type>fa</type>") {
            continue;
        }
        let mut document = read_str(&source, ReadOptions { literal_labels: true }).unwrap().document;
        let states: Vec<_> = source.split("<state ").skip(1).collect();
        for (state, element) in document.states.iter().zip(&states) {
            assert_eq!(
                [state.start, state.is_final],
                ["<initial", "<final"].map(|tag| element.contains(tag))
            );
            assert!(state.position.is_some(), "{path:?}");
        }
        for transition in source.split("<transition>").skip(1) {
            let [from, to, read] = ["<from>", "<to>", "<read>"].map(|tag| between(transition, tag, '<'));
            for (state, element) in document.states.iter_mut().zip(&states) {
                let id = between(element, "id=\"", '"');
                (state.start, state.is_final) = (id == from, id == to);
            }
            assert!(accepted(&document, &read.replace('λ', "")), "{path:?}: {from} to {to} on {read}");
        }
    }
}
