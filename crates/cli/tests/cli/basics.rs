//! The commands, their exit codes and their messages, on finite automata.

use std::fs;
use std::io::Write;
use std::path::Path;

use serde_json::{Map, Value, json};

use crate::{deltahat, json, printed};

const NFA: &str = "course/nfa-ends-in-01.dh";

#[test]
fn every_finite_automaton_gets_its_expected_answers() {
    let expected: Map<String, Value> =
        serde_json::from_str(include_str!("../../../../tests/cases/expected.json")).unwrap();
    let automata = expected.iter().filter(|(name, _)| name.contains("/dfa-") || name.contains("/nfa-"));
    let mut checked = 0;
    for (name, answers) in automata {
        for verdict in ["accept", "reject"] {
            let words = answers[verdict].as_array().unwrap();
            let list: String = words.iter().map(|word| format!("{}\n", word.as_str().unwrap())).collect();
            if !words.is_empty() {
                let verdicts = printed(&["run", name, "--words", "-"], &list);
                assert_eq!(verdicts, format!("{verdict}\n").repeat(words.len()), "{name}");
            }
        }
        if let Some(states) = answers.get("minimal_states") {
            assert_eq!(json(&["info", name, "--json"], "")["minimal_states"], *states, "{name}");
        }
        checked += 1;
    }
    assert!(checked >= 49, "only {checked} cases were found");
}

#[test]
fn info_and_words_describe_the_language() {
    let info = json(&["info", NFA, "--json"], "");
    let wanted = json!({"kind": "nfa", "states": 3, "transitions": 4, "alphabet": ["0", "1"], "deterministic": false,
        "empty": false, "finite": false, "universal": false, "shortest": "01", "minimal_states": 3});
    for (key, value) in wanted.as_object().unwrap() {
        assert_eq!(info[key], *value, "{key}");
    }
    assert_eq!(
        printed(&["words", "-", "--max-length", "2"], "dfa\nstart p\nfinal p\np -> p : a"),
        "ε\na\naa\n"
    );
}

#[test]
fn results_and_links_work_as_files() {
    let dfa = printed(&["apply", "subset", NFA], "");
    assert!(dfa.starts_with("dfa\n"));
    let link = printed(&["convert", "-", "--to", "link", "--base", "https://example.edu/d/"], &dfa);
    assert!(link.starts_with("https://example.edu/d/#v1="));
    assert_eq!(json(&["equiv", NFA, link.trim(), "--json"], "")["equivalent"], true);
    assert!(printed(&["convert", NFA, "--to", "svg"], "").contains(r#"data-state="q2""#));
    assert!(json(&["explain", "minimize", NFA, "--to", "json"], "")["steps"][0]["text"].is_string());
}

#[test]
fn a_difference_is_exit_1_with_a_shortest_word() {
    let outcome = deltahat(&["equiv", NFA, "course/dfa-contains-0.dh", "--json"], "");
    let answer: Value = serde_json::from_str(&outcome.out).unwrap();
    assert_eq!((outcome.code, answer), (1, json!({"equivalent": false, "word": "0", "accepted_by": 2})));
}

#[test]
fn bad_input_is_exit_2_with_the_place_and_the_cause() {
    for (arguments, input, cause) in [
        (&["info", "-"][..], "dfa\nstart p\np -> p : a\np -> q : a", ":4:10: "),
        (&["info", "-"], "", "empty"),
        (&["info", "no-such-file.dh"], "", "no-such-file.dh"),
        (&["run", "-", "a"], "dfa\np -> p : a", "no start state"),
        (&["apply", "subsets", NFA], "", "no operation “subsets”"),
        (&["apply", "subset", NFA, "--max-states", "2"], "", "limit of 2 states"),
    ] {
        let outcome = deltahat(arguments, input);
        assert_eq!((outcome.code, outcome.out.as_str()), (2, ""), "{arguments:?}");
        assert!(outcome.err.contains(cause), "{arguments:?}: {}", outcome.err);
    }
}

#[test]
fn every_jflap_sample_opens_or_is_said_to_lack_a_start_state() {
    let Ok(samples) =
        fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("../../../shared/samples/jflap"))
    else {
        return writeln!(std::io::stderr(), "skipped: there is no ../shared/samples").unwrap();
    };
    let mut opened = 0;
    for sample in
        samples.map(Result::unwrap).filter(|file| file.file_name().to_string_lossy().starts_with("fa-"))
    {
        let outcome = deltahat(&["run", sample.path().to_str().unwrap(), ""], "");
        assert!(
            outcome.code == 0 || outcome.code == 2 && outcome.err.contains("no start state"),
            "{}",
            outcome.err
        );
        opened += usize::from(outcome.code == 0);
    }
    assert!(opened >= 22, "only {opened} opened");
}
