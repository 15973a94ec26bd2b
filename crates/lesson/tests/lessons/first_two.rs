//! Subset construction and minimization, and the comparison that checks them.

use deltahat_lesson::equivalence;
use proptest::prelude::*;

use crate::common::{
    LIMIT, accepts, all_words, any_nfa, apply, case, cases, document, request, seeded, teach, written,
};

#[test]
fn the_cases_get_their_expected_sizes_and_verdicts() {
    let automata = cases().into_iter().filter(|(name, ..)| name.contains("/dfa-") || name.contains("/nfa-"));
    let mut checked = 0;
    for (name, given, answers) in automata {
        for (operation, size) in [("subset", "subset_states"), ("minimize", "minimal_states")] {
            let lesson = teach(operation, &request(&given));
            let result = lesson.result().unwrap();
            assert_eq!(answers[size], result.states.len(), "{operation} on {name}");
            for (verdict, wanted) in [("accept", true), ("reject", false)] {
                for word in answers[verdict].as_array().unwrap() {
                    assert_eq!(
                        accepts(result, word.as_str().unwrap()),
                        wanted,
                        "{operation} on {name}: {word}"
                    );
                }
            }
        }
        checked += 1;
    }
    assert!(checked >= 49, "only {checked} cases were found");
}

#[test]
fn the_solutions_read_as_reviewed() {
    for (snapshot, operation, name) in [
        ("subset", "subset", "course/nfa-ends-in-01.dh"),
        ("subset_with_epsilon", "subset", "course/nfa-epsilon-a-then-bs.dh"),
        ("minimize", "minimize", "course/dfa-eight-states-with-unreachable.dh"),
    ] {
        insta::assert_snapshot!(snapshot, written(operation, &request(&case(name))));
    }
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn both_keep_the_language(given in any_nfa()) {
        for operation in ["subset", "minimize"] {
            let result = apply(operation, &request(&given));
            prop_assert!(result.is_deterministic());
            for word in all_words(5) {
                prop_assert_eq!(accepts(&result, &word), accepts(&given, &word), "{} on {:?}", operation, word);
            }
            prop_assert_eq!(equivalence(&given, &result, LIMIT).unwrap(), None);
        }
    }

    #[test]
    fn a_difference_is_the_first_word_on_which_two_disagree(first in any_nfa(), second in any_nfa()) {
        let naive = all_words(7).into_iter().find(|word| accepts(&first, word) != accepts(&second, word));
        let found = equivalence(&first, &second, LIMIT).unwrap();
        if let Some(found) = &found {
            prop_assert_eq!(accepts(&first, &found.word), found.accepted_by == 1);
            prop_assert_eq!(accepts(&second, &found.word), found.accepted_by == 2);
        }
        prop_assert_eq!(found.map(|found| found.word).filter(|word| word.len() <= 7), naive);
    }
}

#[test]
fn only_a_large_result_is_seen_through_a_window() {
    for (place, is_whole) in [(3, true), (7, false)] {
        let chain: String = (1..place).map(|i| format!("q{i} -> q{} : a, b\n", i + 1)).collect();
        let nfa = document(&format!("nfa\nstart q0\nfinal q{place}\nq0 -> q0 : a, b\nq0 -> q1 : a\n{chain}"));
        let lesson = teach("subset", &request(&nfa));
        let stage = lesson.frame(lesson.step_count() / 2).result.unwrap();
        let reached = stage.states.iter().position(|look| look.reached).unwrap();
        assert!(stage.window().contains(stage.picture.scene().states[reached].center));
        assert_eq!(stage.window() == stage.bounds(), is_whole);
        let (legible, states) = (stage.legible().unwrap(), &stage.picture.scene().states);
        assert!(legible.contains(states[reached].center));
        assert_eq!(states.iter().all(|state| legible.contains(state.center)), is_whole);
    }
}
