//! Files as people save them, files that are something else, and JSON.

mod common;

use common::{clean, open};
use deltahat_formats::{MAX_FILE_BYTES, json, text};

const SOURCE: &str = "dfa\ntitle Café\nstart p\np -> q : “a”\n";

fn refusal(source: impl AsRef<[u8]>) -> String {
    open(source).unwrap_err().located("f")
}

#[test]
fn encodings_and_line_ends_do_not_matter() {
    let expected = clean(SOURCE);
    for source in [SOURCE.replace('\n', "\r\n"), SOURCE.replace('\n', "\r"), SOURCE.replace(' ', "\u{a0}")] {
        for text in [format!("\u{feff}{source}"), source] {
            assert_eq!(clean(&text), expected);
            for unit in [u16::to_le_bytes, u16::to_be_bytes] {
                assert_eq!(clean(text.encode_utf16().flat_map(unit).collect::<Vec<_>>()), expected);
            }
        }
    }
    let guessed = open(b"dfa\ntitle Caf\xe9\nstart p\np -> q : \x93a\x94\n").unwrap();
    assert_eq!(guessed.document, expected);
    assert!(guessed.warnings[0].located("f").starts_with("f:2:10: The file is not UTF-8"));
}

#[test]
fn other_files_are_named() {
    let files: [(&[u8], &str); 9] = [
        (b"", "The file is empty."),
        (b"\xef\xbb\xbf \r\n", "The file is empty."),
        (b"\x89PNG\r\n\x1a\n\0\0", "a picture"),
        (b"%PDF-1.7", "a PDF document"),
        (b"PK\x03\x04\0", "a zip archive"),
        (b"\x7fELF\x02\0\0\0\0\0", "binary data"),
        (b"<?xml version=\"1.0\"?><svg/>", "an SVG picture"),
        (b"<!DOCTYPE html><p>", "a web page"),
        (b"dfa\ntitle \xce\xb5 \xe9", "f:2:9: The character here is not UTF-8"),
    ];
    for (bytes, named) in files {
        assert!(refusal(bytes).contains(named), "{}", refusal(bytes));
    }
    assert!(refusal(vec![b' '; MAX_FILE_BYTES + 1]).contains("limit of 20 MB"));
}

#[test]
fn json_is_written_as_the_manual_shows() {
    let manual = include_str!("../../../docs/json.md");
    let example = manual.split("```json\n").nth(1).unwrap().split("```").next().unwrap();
    assert_eq!(json::write(&clean(example)), example);
}

#[test]
fn json_from_scripts_may_be_loose() {
    let source = r#"{"kind": "NFA", "later": {}, "states": [{"name": 1, "x": 1.6e1, "y": "-2.5"}, {"name": "b", "x": null}],
        "transitions": [{"from": 1, "to": "b", "read": 0}, {"from": 1, "to": "b", "read": ""}]}"#;
    assert_eq!(text::write(&clean(source)), "nfa\n1 -> b : 0, ε\n\nat 1 16, -3\n");
}

#[test]
fn json_errors_have_places() {
    let with = |rest: &str| {
        format!("{{\"kind\": \"dfa\", \"states\": [{{\"name\": \"p\"}}, {{\"name\": \"q\"}}],\n{rest}}}")
    };
    let moves = |moves: &str| with(&format!("\"transitions\": [{moves}]"));
    for (source, located) in [
        ("{\"nodes\": []}".to_owned(), "1:1: This JSON is not a Deltahat document"),
        ("{\"kind\": \"tm\"}".to_owned(), "1:1: This object needs a field \"states\"."),
        ("{\"kind\": ".to_owned(), "1:9: The JSON ends too soon"),
        ("// mine\n{}".to_owned(), "1:1: The JSON is not well formed: expected value. JSON has no comments."),
        ("[[]]".to_owned(), "1:1: Expected an object"),
        ("[".repeat(100_000) + &"]".repeat(100_000), "1:251: Lists and objects are nested more than 250"),
        (with("\"é\": “x”"), "2:6: The JSON is not well formed: expected value. JSON needs straight"),
        (with("\"version\": 2"), "2:12: This version of Deltahat reads only version 1"),
        (moves(r#"{"from": "p", "to": "r"}"#), "2:37: No state is called “r”."),
        (moves(r#"{"from": "p", "to": "q"}"#), "2:17: This object needs a field \"read\"."),
        (moves(r#"{"from": "p", "to": "q", "read": null}"#), "2:17: A DFA cannot have an ε move."),
        (
            moves(
                "{\"from\": \"p\", \"to\": \"q\", \"read\": 0},\n{\"from\": \"p\", \"to\": \"p\", \"read\": 0}",
            ),
            "3:1: A DFA cannot have two moves from “p” on “0”.",
        ),
    ] {
        assert!(refusal(&source).starts_with(&format!("f:{located}")), "{}", refusal(&source));
    }
}
