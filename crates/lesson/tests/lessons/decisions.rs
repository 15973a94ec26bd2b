//! Emptiness, finiteness, universality, membership and minimality, held against lists of words.

use deltahat_formats::Document;
use deltahat_lesson::{Request, equivalence};
use proptest::prelude::*;

use crate::common::{
    LIMIT, accepts, all_words, any_nfa, case, cases, document, request, seeded, teach, written,
};
use crate::finite::{any_dfa, ending, starting_at};

fn decide(operation: &str, given: &Document) -> (String, String) {
    let lesson = teach(operation, &request(given));
    assert!(lesson.result().is_none(), "a decision makes no machine");
    ending(&lesson)
}

fn member(given: &Document, word: &str) -> (String, String) {
    ending(&teach("member", &Request { word: Some(word.to_owned()), ..request(given) }))
}

/// The word that a line such as `ab ∈ L:  p –a→ q –b→ r` is about, once its path is checked.
fn witness(given: &Document, line: &str) -> String {
    let (claim, path) = line.split_once(":  ").unwrap();
    let steps: Vec<_> = path.split(' ').collect();
    let state = |name| given.find_state(name).unwrap();
    let mut word = String::new();
    for hop in steps.windows(3).step_by(2) {
        let symbol = hop[1].trim_matches(['–', '→']);
        let wanted = (state(hop[0]), given.alphabet.id(symbol), state(hop[2]));
        assert!(given.moves.iter().any(|m| (m.from, m.read, m.to) == wanted), "{line}");
        word += &symbol.replace('ε', "");
    }
    assert!(
        given.state(state(steps[0])).start && given.state(state(steps[steps.len() - 1])).is_final,
        "{line}"
    );
    assert_eq!(claim.split(' ').next().unwrap().replace('ε', ""), word);
    word
}

#[test]
fn the_cases_get_their_expected_verdicts() {
    let automata = cases().into_iter().filter(|(name, ..)| name.contains("/dfa-") || name.contains("/nfa-"));
    for (name, given, answers) in automata {
        let [accepted, rejected] = ["accept", "reject"].map(|verdict| answers[verdict].as_array().unwrap());
        for (words, verdict) in [(accepted, "The word is in"), (rejected, "The word is not in")] {
            assert!(
                words.iter().all(|word| member(&given, word.as_str().unwrap()).0.starts_with(verdict)),
                "{name}"
            );
        }
        assert_eq!(
            decide("empty", &given).0.starts_with("The language is empty"),
            accepted.is_empty(),
            "{name}"
        );
        assert_eq!(
            decide("universal", &given).0.starts_with("The language is universal"),
            rejected.is_empty(),
            "{name}"
        );
        let size = format!(" {} state", answers["minimal_states"]);
        assert!(decide("minimal", &given).0.contains(&size), "{name}");
    }
}

#[test]
fn a_count_is_exact_past_any_machine_integer() {
    let chain: String = (0..200).map(|q| format!("q{q} -> q{} : a, b\n", q + 1)).collect();
    let (caption, _) = decide("finite", &document(&format!("dfa\nstart q0\nfinal q200\n{chain}")));
    let two_to_the_200 = "1,606,938,044,258,990,275,541,962,092,341,162,602,522,202,993,782,792,835,301,376";
    assert!(
        caption.starts_with(&format!("The language is finite, with {two_to_the_200} words.")),
        "{caption}"
    );
}

#[test]
fn a_word_with_two_paths_counts_once_and_an_epsilon_cycle_adds_none() {
    let given = document("nfa\nstart p\nfinal q, r\np -> q : a\np -> r : a\nq -> r : ε\nr -> q : ε");
    let (caption, line) = decide("finite", &given);
    assert!(caption.starts_with("The language is finite, with 1 word."), "{caption}");
    assert_eq!(line, "L = {a}");
}

#[test]
fn the_solutions_read_as_reviewed() {
    let few =
        document("dfa\nstart p\nfinal q, r\np -> q : a\np -> r : b\nq -> r : a, b\nr -> s : a\ns -> s : a");
    let partial = case("course/dfa-partial-starts-1-ends-0.dh");
    let solutions = [
        ("empty", &case("course/nfa-epsilon-odd-as-or-odd-bs.dh")),
        ("empty", &case("traps/dfa-no-final-states.dh")),
        ("universal", &case("course/dfa-zeros-then-ones.dh")),
        ("finite", &few),
        ("finite", &partial),
        ("minimal", &case("course/dfa-ends-in-abb-five-states.dh")),
        ("minimal", &partial),
    ];
    insta::assert_snapshot!(
        "decisions",
        solutions.map(|(name, given)| written(name, &request(given))).join("\n")
    );
}

proptest! {
    #![proptest_config(seeded(200))]

    #[test]
    fn a_witness_is_a_shortest_word_and_its_path_exists(given in prop_oneof![any_nfa(), any_dfa()]) {
        let first = |verdict| all_words(8).into_iter().find(|word| accepts(&given, word) == verdict);
        let (_, line) = decide("empty", &given);
        match first(true) {
            Some(word) => {
                prop_assert_eq!(witness(&given, &line).len(), word.len());
                prop_assert_eq!(witness(&given, &member(&given, &word).1), word);
            }
            None => prop_assert_eq!(line, "L = ∅"),
        }
        let claim = first(false).map_or("L = Σ*".into(), |word| format!("{} ∉ L", if word.is_empty() { "ε" } else { &word }));
        prop_assert!(decide("universal", &given).1.starts_with(&claim));
    }

    #[test]
    fn a_language_is_finite_unless_it_has_a_word_as_long_as_its_machine(given in any_nfa()) {
        let states = given.states.len();
        let words: Vec<_> = all_words(2 * states as u32).into_iter().filter(|word| accepts(&given, word)).collect();
        let (caption, line) = decide("finite", &given);
        if words.iter().any(|word| word.len() >= states) {
            let pumped = line.strip_prefix("x y* z = {").unwrap().split(", ").take(3);
            let pumped: Vec<_> = pumped.map(|word| word.replace('ε', "")).collect();
            prop_assert!(pumped[0] != pumped[1] && pumped.iter().all(|word| accepts(&given, word)), "{}", line);
        } else {
            let claim = format!("The language is finite, with {} word", words.len());
            prop_assert!(caption.starts_with(&claim), "{}", caption);
        }
    }

    #[test]
    fn a_dfa_is_minimal_unless_a_state_can_go_or_merge(given in any_dfa()) {
        let from: Vec<_> = (0..given.states.len()).map(|q| starting_at(&given, q)).collect();
        let has_twins = (0..from.len()).any(|q| (0..q).any(|p| equivalence(&from[p], &from[q], LIMIT).unwrap().is_none()));
        let (nfa, is_partial) = (given.to_nfa(), given.moves.len() < 2 * from.len());
        let has_spare = nfa.reachable().contains(&false) || (is_partial && from.len() > 1 && nfa.live().contains(&false));
        prop_assert_eq!(decide("minimal", &given).0.starts_with("The DFA is not minimal"), has_twins || has_spare);
    }
}
