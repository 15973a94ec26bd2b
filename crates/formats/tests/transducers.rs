//! Moore and Mealy machines in every stored form.

use deltahat_formats::{Document, ReadOptions, json, link, read_str, text};

fn open(source: &str) -> Document {
    read_str(source, ReadOptions::default())
        .unwrap_or_else(|problem| panic!("{problem} in {source}"))
        .document
}

/// Symbols that are signs of some format.
const ODD: [&str; 14] = ["a", "/", "//", "a/b", ",", " ", "ε", "\"", "\\", "a-z", "->", "(", "{x}", "coin"];

#[test]
fn odd_symbols_survive_text_json_and_links() {
    for (input, output) in ODD.iter().flat_map(|a| ODD.iter().chain(&[""]).map(move |x| (a, x))) {
        let [a, x] = [input, output].map(|symbol| text::write_output(symbol, Default::default()));
        let mealy = open(&format!("mealy\nstart p\np -> q : {a}/{x}, z/{x} // why\nq -> p : z/1"));
        let moore = open(&format!("moore\nstart p\noutput q : 1\noutput p : {x} // why\nq -> p : {a}"));
        for document in [mealy, moore] {
            let read = document.alphabet.id(input);
            let m = document.moves.iter().find(|m| m.read == read).unwrap();
            assert_eq!(document.output_of(*m), *output);
            for stored in [text::write(&document), json::write(&document), link::write_document(&document)] {
                assert_eq!(open(&stored), document, "{stored}");
            }
        }
    }
}

#[test]
fn inputs_share_the_next_output() {
    let written = text::write(&open("mealy\np -> p : b, a / x 0-2/eps"));
    assert_eq!(written, "mealy\np -> p : 0/ε, 1/ε, 2/ε, a/x, b/x\n");
}

#[test]
fn outputs_follow_their_moves_when_states_and_symbols_are_reordered() {
    let written = text::write(&open("mealy\np -> q : a/1\nq -> p : b/2, a/3\nalphabet b, a\nstates q, p"));
    assert!(written.ends_with("q -> p : b/2, a/3\np -> q : a/1\n"), "{written}");
}

#[test]
fn mistakes_are_named_at_their_line() {
    for (source, line, cause) in [
        ("mealy\np -> q : 0", 2, "“0” has no output"),
        ("mealy\np -> q : 0/1, 1", 2, "“1” has no output"),
        ("mealy\np -> q : 0/", 2, "Expected an output"),
        ("mealy\np -> q : 0/1/2", 2, "Expected an input"),
        ("mealy\np -> q : ε/1", 2, "A Mealy machine cannot have an ε move."),
        ("mealy\np -> q : 0/1\np -> q : 0/0", 3, "two outputs for one move"),
        ("moore\np -> q : 0\np -> p : 0", 3, "A Moore machine cannot have two moves"),
        ("moore\noutput p : 0\noutput p : 1", 3, "another output"),
        ("dfa\noutput p : 0", 2, "Only a Moore machine"),
    ] {
        let problem = text::read(source).unwrap_err();
        assert!(problem.message.contains(cause) && !problem.message.contains("nfa"), "{problem}");
        assert_eq!(problem.span.map(|span| span.line), Some(line), "{source}");
    }
}

#[test]
fn what_does_not_belong_or_is_missing_gets_a_warning() {
    let reading = text::read("moore\nstart p\nfinal p\np -> p : a").unwrap();
    let warnings: Vec<_> = reading.warnings.iter().map(|warning| &*warning.message).collect();
    assert!(matches!(warnings[..], [a, b] if a.contains("has no output") && b.contains("accepts nothing")));
    assert_eq!(text::write(&reading.document), "moore\nstart p\noutput p : ε\np -> p : a\n");
}
