//! Comparing two languages, and the closure constructions.

use std::collections::BTreeSet;
use std::rc::Rc;

use deltahat_formats::{Document, Kind, text};
use deltahat_lesson::{Answer, Lesson, Operation, Request, equivalence, is_automaton};
use proptest::prelude::*;

use crate::common::{
    LIMIT, accepts, all_words, any_nfa, apply, case, cases, document, request, seeded, teach, written,
};

fn on(first: &Document, second: &Document, options: &[(&str, &str)]) -> Request {
    let options = options.iter().map(|&(name, value)| (name.to_owned(), value.to_owned())).collect();
    Request { second: Some(Rc::new(second.clone())), options, ..request(first) }
}

/// The result, once it has been saved and opened again: that would merge states of one name.
fn saved(name: &str, request: &Request) -> Document {
    let result = apply(name, request);
    let opened = document(&text::write(&result));
    assert_eq!((opened.states.len(), opened.alphabet.len()), (result.states.len(), result.alphabet.len()));
    opened
}

/// The accepted words over `a` and `b` of up to five symbols.
fn language(document: &Document) -> BTreeSet<String> {
    such(|word| accepts(document, word))
}

fn such(test: impl Fn(&str) -> bool) -> BTreeSet<String> {
    all_words(5).into_iter().filter(|word| test(word)).collect()
}

fn is_repetition(word: &str, parts: &BTreeSet<String>) -> bool {
    word.is_empty()
        || (1..=word.len()).any(|at| parts.contains(&word[..at]) && is_repetition(&word[at..], parts))
}

/// The word that a "no" replays.
fn replayed(lesson: &Lesson) -> Option<String> {
    lesson.frame(lesson.step_count() - 1).tape.map(|tape| tape.cells.concat())
}

proptest! {
    #![proptest_config(seeded(64))]

    #[test]
    fn two_operands_give_the_right_language(first in any_nfa(), second in any_nfa()) {
        let (one, other) = (language(&first), language(&second));
        let result = |name, options| language(&saved(name, &on(&first, &second, options)));
        for options in [&[("by", "pairs")], &[("by", "new-start")], &[("all-pairs", "")]] {
            prop_assert_eq!(result("union", options), &one | &other);
        }
        prop_assert_eq!(result("intersection", &[]), &one & &other);
        prop_assert_eq!(result("difference", &[]), &one - &other);
        let joined = such(|word| (0..=word.len()).any(|at| one.contains(&word[..at]) && other.contains(&word[at..])));
        prop_assert_eq!(result("concat", &[]), joined);
    }

    #[test]
    fn one_operand_gives_the_right_language(given in any_nfa()) {
        let (words, result) = (language(&given), |name| saved(name, &request(&given)));
        let complement = result("complement");
        prop_assert_eq!((complement.kind, complement.moves.len()), (Kind::Dfa, 2 * complement.states.len()));
        prop_assert_eq!(language(&complement), such(|word| !words.contains(word)));
        prop_assert_eq!(language(&result("reverse")), words.iter().map(|word| word.chars().rev().collect()).collect());
        prop_assert_eq!(language(&result("star")), such(|word| is_repetition(word, &words)));
        let plus = such(|word| if word.is_empty() { words.contains(word) } else { is_repetition(word, &words) });
        prop_assert_eq!(language(&result("plus")), plus);
    }

    #[test]
    fn homomorphisms_give_the_right_language(given in any_nfa(), a in "[ab]{0,3}", b in "[ab]{0,2}") {
        let request = on(&given, &given, &[("map", &format!("a={a},b={b}"))]);
        let h = |word: &str| word.chars().map(|c| if c == 'a' { a.as_str() } else { &b }).collect::<String>();
        prop_assert_eq!(language(&saved("inverse-homomorphism", &request)), such(|word| accepts(&given, &h(word))));
        // Searches for a path whose images spell the word, since erased symbols leave no bound on its length.
        let is_image = |word: &str| {
            let mut pending: Vec<_> = given.state_ids().filter(|&q| given.state(q).start).map(|q| (q, word)).collect();
            let mut seen = BTreeSet::new();
            while let Some((state, rest)) = pending.pop() {
                if seen.insert((state, rest)) {
                    pending.extend(given.moves.iter().filter(|m| m.from == state).filter_map(|m| {
                        Some((m.to, rest.strip_prefix(&h(m.read.map_or("", |symbol| given.alphabet.symbol(symbol))))?))
                    }));
                }
            }
            seen.iter().any(|&(state, rest)| rest.is_empty() && given.state(state).is_final)
        };
        prop_assert_eq!(language(&saved("homomorphism", &request)), such(is_image));
    }

    #[test]
    fn a_no_replays_the_first_word_that_shows_it(first in any_nfa(), second in any_nfa()) {
        let (request, words) = (on(&first, &second, &[]), all_words(7));
        let found = |name| replayed(&teach(name, &request)).filter(|word| word.len() <= 7);
        let differing = words.iter().find(|word| accepts(&first, word) != accepts(&second, word));
        prop_assert_eq!(found("compare"), differing.cloned());
        let outside = words.iter().find(|word| accepts(&first, word) && !accepts(&second, word));
        prop_assert_eq!(found("inclusion"), outside.cloned());

        let fast = equivalence(&first, &second, LIMIT).unwrap();
        prop_assert_eq!(fast.as_ref().map(|d| d.word.len()), replayed(&teach("compare", &request)).map(|word| word.len()));
        prop_assert!(fast.is_none_or(|d| [1, 2].map(|side| side == d.accepted_by) == [&first, &second].map(|m| accepts(m, &d.word))));
    }
}

#[test]
fn the_cases_agree_with_their_expected_words() {
    for (name, given, answers) in cases().into_iter().filter(|(_, given, _)| is_automaton(given)) {
        let (complement, reversal) =
            (saved("complement", &request(&given)), saved("reverse", &request(&given)));
        let same = saved("difference", &on(&given, &complement, &[]));
        for (verdict, is_member) in [("accept", true), ("reject", false)] {
            for word in answers[verdict].as_array().unwrap().iter().map(|word| word.as_str().unwrap()) {
                let backwards: Vec<_> =
                    given.alphabet.split(word).iter().rev().map(|token| token.text).collect();
                let verdicts = [
                    !accepts(&complement, word),
                    accepts(&reversal, &backwards.join(" ")),
                    accepts(&same, word),
                ];
                assert_eq!(verdicts, [is_member; 3], "{name}: {word}");
            }
        }
        let minimal = apply("minimize", &request(&given));
        assert_eq!(replayed(&teach("compare", &on(&given, &minimal, &[]))), None, "{name}");
        assert_eq!(replayed(&teach("compare", &on(&given, &complement, &[]))).as_deref(), Some(""), "{name}");
    }
}

#[test]
fn operands_are_taken_over_both_alphabets_and_keep_their_own_states() {
    let first = document("dfa\nstart s\nfinal s\ns -> s : coin");
    let second = document("dfa\nstart s\nfinal s'\ns -> s' : push");
    let verdicts = |name, options: &[_]| {
        let result = saved(name, &on(&first, &second, options));
        ["", "coin coin", "push", "coin push", "push coin"].map(|word| u8::from(accepts(&result, word)))
    };
    assert_eq!(verdicts("union", &[]), [1, 1, 1, 0, 0]);
    assert_eq!(verdicts("union", &[("by", "new-start")]), [1, 1, 1, 0, 0]);
    assert_eq!(verdicts("intersection", &[]), [0; 5]);
    assert_eq!(verdicts("concat", &[]), [0, 0, 1, 1, 0]);
    assert_eq!(verdicts("product", &[("pairs", "(∅, s'), (s,∅)")]), [0, 1, 1, 0, 0]);
}

#[test]
fn pairs_of_names_with_commas_stay_apart() {
    let first = document("dfa\nstart a\na -> \"a,b\" : 0\n\"a,b\" -> a : 0");
    let second = document("dfa\nstart \"b,c\"\n\"b,c\" -> c : 0\nc -> \"b,c\" : 0");
    let picked = text::write_name("(\"a,b\",c)");
    let result = saved("product", &on(&first, &second, &[("pairs", &picked)]));
    assert_eq!(["", "0", "00"].map(|word| accepts(&result, word)), [false, true, false]);
}

#[test]
fn bad_settings_are_refused_with_their_cause() {
    let given = case("course/dfa-contains-0.dh");
    let refusal = |name, option| {
        Operation::find(name, &given).unwrap().apply(&on(&given, &given, &[option])).unwrap_err().to_string()
    };
    assert_eq!(
        refusal("homomorphism", ("map", "0=a")),
        "In the map: 1 has no rule. Add 1=1 to keep it, or 1= to erase it."
    );
    assert!(refusal("product", ("pairs", "(x,y)")).starts_with("“(x,y)” is not a pair"));
}

#[test]
fn any_shortest_word_answers_the_last_question() {
    let (first, second) =
        (document("dfa\nstart p\nfinal q\np -> q : a, b\nq -> q : a"), document("dfa\nstart r"));
    let lesson = teach("compare", &on(&first, &second, &[]));
    let question = (0..lesson.step_count()).rev().find_map(|step| lesson.question(step)).unwrap();
    let check =
        |word: &str| question.check(&Answer::Written(word.to_owned())).map_err(|fault| fault.to_string());
    assert_eq!([check("a"), check("b")], [Ok(()), Ok(())]);
    assert_eq!(check("aa").unwrap_err(), "That word shows it, but so does one of 1 symbol.");
    assert_eq!(check("ab").unwrap_err(), "That word leads to (∅,∅), where neither of its states is final.");
}

#[test]
fn the_solutions_read_as_on_paper() {
    let (three, four) = (case("course/dfa-cd-three-states.dh"), case("course/dfa-cd-four-states.dh"));
    let (zero, partial) = (case("course/dfa-contains-0.dh"), case("course/dfa-partial-starts-1-ends-0.dh"));
    let tried = Request { word: Some("01".to_owned()), ..request(&partial) };
    let solutions = [
        written("compare", &on(&three, &four, &[])),
        written("inclusion", &on(&zero, &partial, &[])),
        written("difference", &on(&zero, &case("course/dfa-contains-00.dh"), &[])),
        written("union", &on(&zero, &case("course/nfa-ends-in-01.dh"), &[])),
        written("concat", &on(&zero, &partial, &[])),
        written("complement", &tried),
        written("star", &request(&partial)),
        written("reverse", &request(&partial)),
        written("homomorphism", &on(&partial, &zero, &[("map", "0=ab,1=")])),
        written("inverse-homomorphism", &on(&zero, &zero, &[("map", "a=10,b=")])),
    ];
    insta::assert_snapshot!(solutions.join("\n"));
}
