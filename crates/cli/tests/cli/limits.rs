//! Input that is too deep, too large or no machine at all, and input that is merely long.

use std::fs;

use deltahat_formats::{link, text};

use crate::{deltahat, json, printed};

const DEEP: usize = 100_000;

fn nested(before: &str, open: &str, inside: &str, close: &str, after: &str) -> Vec<u8> {
    [before, &open.repeat(DEEP), inside, &close.repeat(DEEP), after].concat().into()
}

/// A few kilobytes that inflate to five megabytes.
fn bomb() -> Vec<u8> {
    let mut document = text::read("regex\na").unwrap().document;
    document.title = "a".repeat(5_000_000);
    let link = format!("#{}", link::write_document(&document));
    assert!(link.len() < 50_000);
    link.into()
}

#[test]
fn hostile_input_is_exit_2_with_its_cause() {
    let link = printed(&["convert", "course/nfa-ends-in-01.dh", "--to", "link"], "");
    let tail: String = (1..30).map(|q| format!("q{q} -> q{} : a, b\n", q + 1)).collect();
    let explosion = format!("nfa\nstart q0\nfinal q30\nq0 -> q0 : a, b\nq0 -> q1 : a\n{tail}");
    let folder = tempfile::tempdir().unwrap();
    let file = folder.path().join("input");
    for (content, cause) in [
        (nested("regex\n", "(", "a", ")", ""), "250"),
        (nested("<structure>", "<a>", "", "</a>", "</structure>"), "250"),
        (nested(r#"{"format": "deltahat", "states": "#, "[", "", "]", "}"), "deep"),
        (nested("digraph {", "subgraph {", "a", "}", "}"), "100"),
        (bomb(), "limit of 4 MB"),
        (link[..link.len() - 6].into(), "cut short"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR".into(), "picture"),
        (Vec::new(), "empty"),
        (vec![b' '; (20 << 20) + 1], "20 MB"),
        (explosion.into(), "limit of 2,000,000 states"),
    ] {
        fs::write(&file, content).unwrap();
        let outcome = deltahat(&["info", file.to_str().unwrap()], "");
        assert_eq!((outcome.code, outcome.out.as_str()), (2, ""), "{cause}: {}", outcome.err);
        let message = outcome.err.replace(file.to_str().unwrap(), "");
        assert!(message.contains(cause) && message.len() < 400, "{cause}: {message}");
    }
}

#[test]
fn a_long_chain_and_a_long_flat_expression_are_ordinary_input() {
    let moves: String = (1..200_000).map(|q| format!("q{} -> q{q} : a\n", q - 1)).collect();
    let chain = format!("dfa\nstart q0\nfinal q199999\n{moves}");
    assert_eq!(json(&["info", "-", "--json"], &chain)["minimal_states"], 200_001);
    let flat = format!("regex\n{}", "ab".repeat(50_000));
    assert_eq!(json(&["info", "-", "--json"], &flat)["minimal_states"], 100_002);
}

#[test]
fn a_search_with_more_rows_than_a_lesson_has_steps_is_refused() {
    let moves: String = (0..20_000).map(|q| format!("q{q} -> q{} : ε\n", q + 1)).collect();
    let outcome = deltahat(&["explain", "empty", "-"], &format!("nfa\nstart q0\n{moves}"));
    assert!(outcome.code == 2 && outcome.err.contains("too long"), "{}", outcome.err);
}
