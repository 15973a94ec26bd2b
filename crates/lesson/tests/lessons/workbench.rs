//! The workbench for strings and languages.

use std::collections::BTreeSet;

use deltahat_formats::Document;
use deltahat_lesson::{Request, workbench};
use proptest::prelude::*;

use crate::common::{request, seeded};

/// A line for each finding or fault.
fn lines(options: &[(&str, &str)]) -> Vec<String> {
    let options = options.iter().map(|&(name, value)| (name.to_owned(), value.to_owned())).collect();
    let benches = workbench(&Request { options, ..request(&Document::default()) });
    let lines = benches.into_iter().flat_map(|bench| match bench.findings {
        Ok(findings) => findings.iter().map(|f| format!("{}: {} ({})", f.name, f.value, f.note)).collect(),
        Err(fault) => vec![fault],
    });
    lines.collect()
}

fn shows(options: &[(&str, &str)], line: &str) {
    let lines = lines(options);
    assert!(lines.iter().any(|shown| shown.contains(line)), "{line} is not in {lines:#?}");
}

fn written(words: impl Iterator<Item = String>) -> String {
    let sorted: BTreeSet<_> = words.map(|word| (word.len(), word)).collect();
    let shown: Vec<_> = sorted.iter().map(|(_, word)| if word.is_empty() { "ε" } else { word }).collect();
    format!("{{{}}} ({} word", shown.join(", "), shown.len())
}

#[test]
fn the_examples_read_as_on_paper() {
    insta::assert_snapshot!(lines(&[]).join("\n"));
}

proptest! {
    #![proptest_config(seeded(24))]

    #[test]
    fn the_parts_of_a_word_are_those_of_the_definitions(w in "[abc]{0,6}") {
        let (options, n) = ([("w", w.as_str())], w.len());
        shows(&options, &format!("Prefixes: {}", written((0..=n).map(|end| w[..end].to_owned()))));
        shows(&options, &format!("Suffixes: {}", written((0..=n).map(|at| w[at..].to_owned()))));
        let ranges = (0..=n).flat_map(|end| (0..=end).map(move |at| at..end));
        shows(&options, &format!("Substrings: {}", written(ranges.map(|range| w[range].to_owned()))));
        let pick = |bits: usize| w.char_indices().filter(|(at, _)| bits >> at & 1 == 1).map(|(_, c)| c).collect();
        shows(&options, &format!("Subsequences: {}", written((0..1 << n).map(pick))));
    }
}

#[test]
fn the_empty_word_and_the_empty_language_stay_apart() {
    shows(&[("w", "λ")], "Proper prefixes: ∅ (0 words");
    shows(&[("l1", "∅")], "Concatenation: L1L2 = ∅");
    shows(&[("l1", "{}")], "Star: L1* = {ε} (1 word)");
    shows(&[("l1", "{ε}")], "Concatenation: L1L2 = {b, ab}");
    shows(&[("sigma", ""), ("k", "0")], "Σ⁰ = {ε} (1 word)");
    shows(&[("w", "coin push")], "w^R = push coin");
}

#[test]
fn large_sets_are_counted_and_limits_are_named() {
    let symbols = "abcdefghijklmnopqrstuvwxyz0123456789ABCD";
    shows(&[("w", symbols)], &format!("…}} ({} words)", 1_u64 << 40));
    shows(&[("w", &format!("{symbols}E"))], "at most 40 symbols");
    shows(&[("sigma", "0 1 2"), ("k", "8")], "(6561 words)");
    shows(&[("k", "9")], "from 0 to 8");
    shows(&[("sigma", "a, ε")], "not a symbol");
    shows(&[("l2", "a, aa, ...")], "finite");
}
