//! Pushdown automata: exact verdicts, and constructions that keep the language.

use std::collections::HashSet;
use std::rc::Rc;

use deltahat_engine::grammar::Effort;
use deltahat_engine::pushdown::Recognizer;
use deltahat_formats::{Document, Notation, text};
use deltahat_lesson::{Decider, Decision, PushdownRun, Terms, decide, determinism};
use proptest::prelude::*;

use crate::common::{LIMIT, all_words, apply, case, cases, document, request, seeded, teach, written};

const TRAP: &str = "traps/pda-epsilon-loop-grows-stack.dh";
const AS_THEN_BS: &str = include_str!("../../../../examples/pushdown/as-then-as-many-bs.dh");
const MIRROR: &str = include_str!("../../../../examples/pushdown/word-then-its-mirror.dh");

/// The words over `a` and `b` up to a length that `given` accepts, once written and read back.
fn language(given: &Document, longest: u32) -> Vec<String> {
    let decider = Decider::new(&Rc::new(document(&text::write(given))), LIMIT).unwrap();
    let is_accepted = |word: &String| {
        let decision = decider.decide(word);
        assert_ne!(decision, Decision::Undecided);
        decision == Decision::Accept
    };
    all_words(longest).into_iter().filter(is_accepted).collect()
}

fn reason(source: &str, word: &str) -> String {
    PushdownRun::new(&request(&document(source)), word).unwrap().verdict().reason.to_string()
}

fn string(
    symbols: &'static [&'static str],
    lengths: std::ops::RangeInclusive<usize>,
) -> impl Strategy<Value = String> {
    let symbols = prop::collection::vec(prop::sample::select(symbols), lengths);
    symbols.prop_map(|symbols| if symbols.is_empty() { "ε".to_owned() } else { symbols.concat() })
}

fn any_pda() -> impl Strategy<Value = Document> {
    let pop = prop_oneof![string(&["Z", "A"], 1..=1), string(&["Z", "A"], 0..=2)];
    let moves = prop::collection::vec(
        (0..3, 0..3, string(&["a", "b"], 0..=1), pop, string(&["Z", "A"], 0..=3)),
        2..10,
    );
    let settings =
        (prop::sample::select(&["Z", "Z", "ε"][..]), prop::sample::select(&["final", "empty", "both"][..]));
    (moves, settings, prop::sample::select(&["q0", "q0, q1"][..])).prop_map(|(moves, (bottom, mode), starts)| {
        let mut source = format!("pda\nalphabet a, b\nstates q0, q1, q2\nstart {starts}\nfinal q2\nstack {bottom}\naccept {mode}\n");
        source.extend(moves.iter().map(|(from, to, read, pop, push)| format!("q{from} -> q{to} : {read}, {pop} / {push}\n")));
        document(&source)
    })
}

fn any_grammar() -> impl Strategy<Value = Document> {
    let rule =
        (prop::sample::select(&["S", "A", "Z"][..]), string(&["a", "b", "a", "b", "S", "A", "Z"], 0..=3));
    prop::collection::vec(rule, 1..8).prop_map(|rules| {
        let rules: String = rules.iter().map(|(left, right)| format!("{left} -> {right}\n")).collect();
        document(&format!("grammar\nvariables S, A, Z\nstart S\n{rules}"))
    })
}

proptest! {
    #![proptest_config(seeded(150))]

    /// Breadth first to a depth finds an accepting run just when the shortest one is no longer.
    #[test]
    fn saturation_agrees_with_a_bounded_search_and_its_runs_are_real(given in any_pda()) {
        const DEPTH: usize = 6;
        let recognizer = Recognizer::new(given.to_pushdown().0);
        let machine = recognizer.machine();
        for typed in all_words(3) {
            let word: Vec<_> = given.alphabet.split(&typed).iter().flat_map(|token| token.symbol).collect();
            let mut layer: HashSet<_> = machine.starts.iter().map(|&q| machine.initial(q)).collect();
            let (mut found, mut furthest) = (None, 0);
            for depth in 0..=DEPTH {
                furthest = layer.iter().fold(furthest, |most, now| most.max(now.read));
                if layer.iter().any(|now| now.read == word.len() && machine.accepts_in(now.state, now.stack.is_empty())) {
                    found = Some(depth);
                    break;
                }
                let steps = layer.iter().flat_map(|now| machine.choices(now, &word).into_iter().map(move |rule| (now, rule)));
                layer = steps.map(|(now, rule)| {
                    let mut next = now.clone();
                    next.apply(&machine.rules[rule]);
                    next
                }).collect();
            }
            let outcome = recognizer.decide(&word, 100_000, 100_000).unwrap();
            let (start, rules) = outcome.run.unwrap();
            prop_assert_eq!(found, Some(rules.len()).filter(|&moves| outcome.accepted && moves <= DEPTH), "{}", typed);
            let mut now = machine.initial(start);
            for rule in rules {
                prop_assert!(now.allows(&machine.rules[rule], &word));
                now.apply(&machine.rules[rule]);
            }
            prop_assert!(machine.starts.contains(&start) && now.read >= furthest);
            prop_assert_eq!(outcome.accepted, now.read == word.len() && machine.accepts_in(now.state, now.stack.is_empty()));
        }
    }
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn every_conversion_of_a_machine_keeps_its_words(given in any_pda()) {
        let words = language(&given, 4);
        for name in ["to-empty-stack", "to-final-state", "to-grammar"] {
            let result = apply(name, &request(&given));
            prop_assert_eq!(&language(&result, 4), &words, "{}", name);
            if let Some(grammar) = result.grammar.filter(|grammar| !grammar.rules().is_empty()) {
                prop_assert!(!grammar.context_free().unwrap().useful().contains(&false));
            }
        }
        let grammar = given.to_pushdown().0.to_grammar(&given.alphabet, LIMIT).unwrap();
        prop_assert_eq!(grammar.words(4, Effort::FULL).map(|word| given.alphabet.spell(&word)).collect::<Vec<_>>(), words);
    }

    #[test]
    fn a_grammar_keeps_its_words_through_a_machine_and_back(given in any_grammar(), mode in "final|empty") {
        let mut asked = request(&given);
        asked.options.push(("accept".to_owned(), mode));
        let (words, machine) = (language(&given, 5), apply("to-pda", &asked));
        prop_assert_eq!(&language(&machine, 5), &words);
        prop_assert_eq!(&language(&apply("to-grammar", &request(&machine)), 5), &words);
    }
}

proptest! {
    #![proptest_config(seeded(12))]

    #[test]
    fn every_step_on_an_odd_machine_speaks_and_takes_its_own_answer(given in any_pda()) {
        let mut asked = request(&given);
        asked.word = language(&given, 3).pop().or(Some("ab".to_owned()));
        for name in ["run", "to-empty-stack", "to-final-state", "to-grammar"] {
            let lesson = teach(name, &asked);
            for step in 0..lesson.step_count() {
                prop_assert!(!lesson.frame(step).caption.is_empty());
                prop_assert!(lesson.question(step).is_none_or(|question| question.check(&question.solution()).is_ok()));
            }
        }
    }
}

#[test]
fn the_loop_that_pushes_for_ever_has_the_expected_words() {
    let (_, given, answers) = cases().into_iter().find(|(name, ..)| name == TRAP).unwrap();
    assert_eq!(serde_json::json!(language(&given, 6)), answers["accept"]);
    assert_eq!(decide(&given, &format!("b{}", "a".repeat(3000)), LIMIT), Ok(Decision::Accept));
}

#[test]
fn long_pushes_are_cut_up_before_they_swell_the_grammar() {
    let mut source = "pda\nstart p\naccept empty\np -> p : a, Z / AAAAAAAAAAAA\n".to_owned();
    for (from, to) in ["p", "q", "r"].into_iter().flat_map(|from| ["p", "q", "r"].map(|to| (from, to))) {
        source += &format!("{from} -> {to} : b, A / ε\n");
    }
    let grammar = apply("to-grammar", &request(&document(&source)));
    assert!(grammar.grammar.as_ref().unwrap().rules().len() < 200);
    let verdicts = [11, 12].map(|count| decide(&grammar, &format!("a{}", "b".repeat(count)), LIMIT).unwrap());
    assert_eq!(verdicts, [Decision::Reject, Decision::Accept]);
}

#[test]
fn a_verdict_says_why() {
    assert_eq!(reason(AS_THEN_BS, "abb"), "It is stuck: q3 has no move on b with Z on top.");
    assert_eq!(
        reason(AS_THEN_BS, "aab"),
        "The run reads the word and stops in q2 with A on top, but it must end in a final state."
    );
    assert_eq!(reason(MIRROR, "ab"), "No branch that reads the whole word ends in a final state.");
    assert_eq!(
        reason("pda\nalphabet a\nstart p\np -> p : ε, Z / ZZ", "a"),
        "It moves for ever without reading the a at place 1."
    );
    let doubling: String =
        ('A'..'Y').zip('B'..).map(|(x, y)| format!("p -> p : ε, {x} / {y}{y}\n")).collect();
    assert_eq!(
        reason(&format!("pda\nstart p\nstack A\naccept empty\np -> p : ε, Y / ε\n{doubling}"), ""),
        "The shortest run that accepts has over 100,000 moves, too many to show."
    );
}

#[test]
fn each_choice_is_named_with_its_place() {
    let choices = |given: &Document| -> Vec<String> {
        determinism(Terms { document: given, notation: Notation::default() }, 9)
            .iter()
            .map(ToString::to_string)
            .collect()
    };
    assert!(choices(&document(AS_THEN_BS)).is_empty());
    assert_eq!(
        choices(&case(TRAP)),
        ["In p, with b next and X on top, both δ(p, ε, X) ∋ (p, XX) and δ(p, b, X) ∋ (q, X) apply."]
    );
    assert_eq!(choices(&document("pda\np -> p : a, AB / ε | a, AC / ε | a, A / ε | b, A / ε")).len(), 2);
}

#[test]
fn the_tuple_gathers_the_moves_of_one_argument() {
    let given = document("pda\nstart p\naccept empty\np -> q : a, Z / ε | b, Z / Z\np -> p : a, Z / AZ");
    let (tuple, delta) =
        deltahat_lesson::definition(Terms { document: &given, notation: Notation::default() }, 9);
    assert_eq!(tuple[0].to_string(), "M = (Q, Σ, Γ, δ, p, Z)");
    assert_eq!(
        delta.iter().map(ToString::to_string).collect::<Vec<_>>(),
        ["δ(p, a, Z) = {(p, AZ), (q, ε)}", "δ(p, b, Z) = {(q, Z)}"]
    );
}

#[test]
fn the_solutions_read_as_on_paper() {
    let mut run = request(&document(MIRROR));
    (run.word, run.options) = (Some("aa".to_owned()), vec![("branches".to_owned(), "1".to_owned())]);
    let solutions = [
        written("run", &run),
        written("to-pda", &request(&case("course/grammar-an-bn.dh"))),
        written("to-grammar", &request(&document(AS_THEN_BS))),
        written("to-final-state", &request(&document("pda\nstart p\naccept empty\np -> p : a, Z / ε"))),
    ];
    insta::assert_snapshot!(solutions.join("\n"));
}
