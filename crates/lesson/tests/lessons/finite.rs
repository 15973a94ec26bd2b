//! ε-removal, the forms of subset construction, tidying, table filling and Myhill–Nerode.

use deltahat_formats::{Document, text};
use deltahat_lesson::{Answer, Lesson, Operation, Refusal, Request, equivalence};
use proptest::prelude::*;

use crate::common::{
    LIMIT, accepts, all_words, any_nfa, apply, case, cases, document, request, seeded, teach, written,
};

/// Every construction here, with each of its variants.
const CONSTRUCTIONS: [(&str, &str); 10] = [
    ("remove-epsilon", ""),
    ("remove-epsilon", "finals=start"),
    ("subset", "singletons-first="),
    ("subset", "all-subsets="),
    ("complete", ""),
    ("trim", ""),
    ("minimize", "keep-unreachable="),
    ("table-filling", ""),
    ("table-filling", "keep-unreachable="),
    ("myhill-nerode", ""),
];

/// A request with the option `name=value`, if there is one.
pub fn with(given: &Document, option: &str) -> Request {
    let options = option.split_once('=').map(|(name, value)| (name.to_owned(), value.to_owned()));
    Request { options: Vec::from_iter(options), ..request(given) }
}

/// The last step's sentence and working.
pub fn ending(lesson: &Lesson) -> (String, String) {
    let frame = lesson.frame(usize::MAX);
    (frame.caption.to_string(), frame.working.iter().map(ToString::to_string).collect())
}

/// Partial DFAs of up to seven states over `a` and `b`.
pub fn any_dfa() -> impl Strategy<Value = Document> {
    (1..=7_usize).prop_flat_map(|n| {
        let target = || prop::option::weighted(0.75, 0..n);
        prop::collection::vec((any::<bool>(), target(), target()), n).prop_map(move |rows| {
            let names: Vec<_> = (0..n).map(|q| format!("q{q}")).collect();
            let finals: Vec<_> = (0..n).filter(|&q| rows[q].0).map(|q| &*names[q]).collect();
            let mut source = format!(
                "dfa\nalphabet a, b\nstates {}\nstart q0\nfinal {}\n",
                names.join(" "),
                finals.join(" ")
            );
            for (from, &(_, a, b)) in rows.iter().enumerate() {
                for (symbol, to) in [("a", a), ("b", b)] {
                    source.extend(to.map(|to| format!("q{from} -> q{to} : {symbol}\n")));
                }
            }
            document(&source)
        })
    })
}

pub fn starting_at(given: &Document, start: usize) -> Document {
    let mut moved = given.clone();
    moved.states.iter_mut().enumerate().for_each(|(index, state)| state.start = index == start);
    moved
}

fn names(document: &Document) -> Vec<&str> {
    document.states.iter().map(|state| state.name.as_str()).collect()
}

fn finals(document: &Document) -> Vec<&str> {
    document.states.iter().filter(|state| state.is_final).map(|state| state.name.as_str()).collect()
}

#[test]
fn the_cases_keep_their_verdicts_and_get_their_expected_sizes() {
    let automata = cases().into_iter().filter(|(name, ..)| name.contains("/dfa-") || name.contains("/nfa-"));
    for (name, given, answers) in automata {
        for (operation, option) in CONSTRUCTIONS {
            let result = document(&text::write(&apply(operation, &with(&given, option))));
            let place = format!("{operation} {option} on {name}");
            assert_eq!(result.alphabet, given.alphabet, "{place}");
            for (verdict, wanted) in [("accept", true), ("reject", false)] {
                for word in answers[verdict].as_array().unwrap() {
                    assert_eq!(accepts(&result, word.as_str().unwrap()), wanted, "{place}: {word}");
                }
            }
            match (operation, option) {
                ("table-filling" | "myhill-nerode", "") => {
                    assert_eq!(answers["minimal_states"], result.states.len(), "{place}")
                }
                (_, "singletons-first=") => {
                    assert_eq!(answers["subset_states"], result.states.len(), "{place}")
                }
                (_, "all-subsets=") => assert_eq!(result.states.len(), 1 << given.states.len(), "{place}"),
                _ => {}
            }
        }
    }
}

#[test]
fn the_two_conventions_differ_only_in_the_final_states() {
    let given = document("nfa\nstart p\nfinal r\np -> p : 0\np -> q : ε\nq -> q : 1\nq -> r : ε\nr -> r : 2");
    let [usual, other] = ["", "finals=start"].map(|option| apply("remove-epsilon", &with(&given, option)));
    assert_eq!(usual.moves, other.moves);
    assert_eq!((finals(&usual).len(), usual.moves.len()), (3, 10));
    assert!(finals(&other).contains(&"p") && !finals(&other).contains(&"q"));
}

#[test]
fn the_full_table_goes_by_size_and_is_refused_when_huge() {
    let result = apply("subset", &with(&case("course/nfa-ends-in-01.dh"), "all-subsets="));
    assert_eq!(names(&result), ["[q0]", "[q1]", "[q2]", "[q0,q1]", "[q0,q2]", "[q1,q2]", "[q0,q1,q2]", "∅"]);
    for size in [20, 64, 600] {
        let states: String = (0..size).map(|q| format!(" q{q}")).collect();
        let large = with(&document(&format!("nfa\nstates{states}\nstart q0")), "all-subsets=");
        let operation = Operation::find("subset", &large.document).unwrap();
        assert!(matches!(operation.apply(&large), Err(Refusal::OverLimit(_))));
        assert!(matches!(operation.teach(&large), Err(Refusal::TooLong)));
    }
}

#[test]
fn single_states_come_first_in_a_machine_too_large_for_narrow_sets() {
    let chain: String =
        (0..600).map(|q| format!("q{q} -> q{} : {}\n", q + 1, ["a", "ε", "b"][q % 3])).collect();
    let given = document(&format!("nfa\nstart q0\nfinal q600\n{chain}"));
    let result = apply("subset", &with(&given, "singletons-first="));
    assert_eq!(result.states.len(), apply("subset", &request(&given)).states.len());
    assert_eq!(equivalence(&given, &result, LIMIT).unwrap(), None);
}

#[test]
fn a_kept_unreachable_state_joins_its_class_or_makes_one() {
    let given = case("course/dfa-eight-states-with-unreachable.dh");
    assert!(names(&apply("table-filling", &with(&given, "keep-unreachable="))).contains(&"[q3,q5]"));
    let island = with(&document("dfa\nstart p\nfinal p\np -> p : a\nq -> p : a"), "keep-unreachable=");
    let (caption, _) = ending(&teach("minimize", &island));
    assert!(caption.ends_with("no word leads to q, so the minimal DFA has only 1."), "{caption}");
}

#[test]
fn separate_names_what_is_wrong_with_its_states() {
    let given = case("course/nfa-ends-in-01.dh");
    let refusal = |states| {
        Operation::find("separate", &given).unwrap().teach(&with(&given, states)).err().unwrap().to_string()
    };
    assert_eq!(refusal("states=q0,q9"), "There is no state “q9”. The states are q0, q1 and q2.");
    assert_eq!(refusal("states=q0"), "“separate” needs two states. Pick another.");
}

#[test]
fn a_correction_names_the_state_and_the_move() {
    let correction = |operation, given: &str, step, answer| {
        let lesson = teach(operation, &Request { word: Some("a".into()), ..request(&document(given)) });
        lesson.question(step).unwrap().check(&answer).unwrap_err().to_string()
    };
    let nfa = "nfa\nstates q0 q1 q2\nstart q0\nq0 -> q1 : a\nq1 -> q2 : ε";
    assert_eq!(
        correction("subset", nfa, 1, Answer::Picked(vec![])),
        "q1 is missing: q0 has a move on a to it."
    );
    assert_eq!(
        correction("subset", nfa, 2, Answer::Picked(vec![1])),
        "q2 is missing: q1 has an ε move to it."
    );
    assert_eq!(
        correction("run", nfa, 1, Answer::Picked(vec![0, 1, 2])),
        "q0 does not belong: no move on a leads to it from {q0}, even with ε moves after it."
    );
    let dfa = "dfa\nstates p q r\nstart p\nfinal r\np -> q : a\nq -> r : a\nr -> r : a";
    assert_eq!(correction("run", dfa, 1, Answer::Picked(vec![2])), "No arrow on a leads from p to r.");
    assert_eq!(
        correction("minimize", dfa, 2, Answer::Sorted(vec![0, 0])),
        "p and q must part: δ(p, a) = q ∈ Q₂⁰, but δ(q, a) = r ∈ Q₁⁰."
    );
    assert_eq!(
        correction("table-filling", dfa, 2, Answer::Picked(vec![])),
        "a is missing: it leads to (q, r), which is marked."
    );
}

#[test]
fn the_solutions_read_as_reviewed() {
    for (snapshot, operation, option, name) in [
        ("remove_epsilon", "remove-epsilon", "", "course/nfa-epsilon-zeros-ones-twos.dh"),
        ("singletons_first", "subset", "singletons-first=", "course/nfa-ends-in-01.dh"),
        ("complete", "complete", "", "course/dfa-partial-starts-1-ends-0.dh"),
        ("trim", "trim", "", "course/nfa-with-dead-end-state.dh"),
        ("table_filling", "table-filling", "", "course/dfa-ends-in-abb-five-states.dh"),
        ("separate", "separate", "states=q0,q6", "course/dfa-eight-states-with-unreachable.dh"),
        ("myhill_nerode", "myhill-nerode", "", "course/dfa-contains-00.dh"),
    ] {
        insta::assert_snapshot!(snapshot, written(operation, &with(&case(name), option)));
    }
}

proptest! {
    #![proptest_config(seeded(120))]

    #[test]
    fn each_construction_keeps_the_language_and_its_promise(given in prop_oneof![any_nfa(), any_dfa()]) {
        for (operation, option) in CONSTRUCTIONS {
            let result = apply(operation, &with(&given, option));
            prop_assert_eq!(equivalence(&given, &result, LIMIT).unwrap(), None, "{} {}", operation, option);
            let lesson = teach(operation, &with(&given, option));
            prop_assert_eq!(&**lesson.result().unwrap(), &result, "{} {}", operation, option);
            let is_kept = match operation {
                "remove-epsilon" => !result.to_nfa().has_epsilon() && names(&result) == names(&given),
                "trim" => !result.to_nfa().useful().contains(&false) || (result.states.len(), result.moves.len()) == (1, 0),
                _ => result.is_deterministic() && result.moves.len() == 2 * result.states.len(),
            };
            prop_assert!(is_kept, "{} {}", operation, option);
        }
    }

    #[test]
    fn a_closure_is_what_accepts_the_empty_word_when_made_final(given in any_nfa()) {
        let lesson = teach("epsilon-closure", &request(&given));
        for from in 0..given.states.len() {
            let is_reached = |&to: &usize| {
                let mut probe = starting_at(&given, from);
                probe.states.iter_mut().enumerate().for_each(|(index, state)| state.is_final = index == to);
                accepts(&probe, "")
            };
            let closure: Vec<_> = (0..given.states.len()).filter(is_reached).map(|q| format!("q{q}")).collect();
            let line = format!("ε-closure(q{from}) = {{{}}}", closure.join(", "));
            prop_assert_eq!(lesson.frame(from + 1).working[0].to_string(), line);
        }
    }

    #[test]
    fn separate_finds_the_first_word_that_tells_two_states_apart(given in prop_oneof![any_nfa(), any_dfa()], pair: [u8; 2]) {
        let [p, q] = pair.map(|index| usize::from(index) % given.states.len());
        let (first, second) = (starting_at(&given, p), starting_at(&given, q));
        let (caption, _) = ending(&teach("separate", &with(&given, &format!("states=q{p},q{q}"))));
        match all_words(7).into_iter().find(|word| accepts(&first, word) != accepts(&second, word)) {
            Some(word) => {
                let shown = if word.is_empty() { "ε" } else { &word };
                let accepting = if accepts(&first, &word) { p } else { q };
                let claim = format!("The word {shown} is accepted from q{accepting} but");
                prop_assert!(caption.contains(&claim), "{}", caption);
            }
            None => prop_assert!(caption.starts_with("No word tells them apart."), "{}", caption),
        }
    }

    #[test]
    fn a_class_is_named_by_the_first_word_that_leads_to_it(given in any_dfa()) {
        let classes = apply("myhill-nerode", &request(&given));
        for (index, class) in classes.states.iter().enumerate() {
            let mut probe = classes.clone();
            probe.states.iter_mut().enumerate().for_each(|(other, state)| state.is_final = other == index);
            let word = all_words(7).into_iter().find(|word| accepts(&probe, word)).unwrap();
            prop_assert_eq!(&class.name, &format!("[{}]", if word.is_empty() { "ε" } else { &word }));
        }
    }
}
