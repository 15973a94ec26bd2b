//! The operations on grammars.

use std::rc::Rc;

use deltahat_engine::grammar::Effort;
use deltahat_formats::{Document, text};
use deltahat_lesson::grammar::{GrammarFacts, GrammarTerms, is_nonlinear};
use deltahat_lesson::{Answer, Decision, Lesson, Operation, Request, decide, equivalence};
use proptest::prelude::*;

use crate::common::{LIMIT, any_nfa, apply, case, cases, document, request, seeded, teach, written};

fn grammar(body: &str) -> Document {
    document(&format!("grammar\n{body}"))
}

fn asking(given: &Document, word: Option<&str>, options: &[(&str, &str)]) -> Request {
    let options = options.iter().map(|&(name, value)| (name.to_owned(), value.to_owned())).collect();
    Request { word: word.map(str::to_owned), options, ..request(given) }
}

fn conclusion(lesson: &Lesson) -> String {
    lesson.frame(usize::MAX).caption.to_string()
}

#[test]
fn every_method_gives_the_cases_their_expected_verdicts() {
    let cases: Vec<_> = cases().into_iter().filter(|(name, ..)| name.contains("/grammar-")).collect();
    assert_eq!(cases.len(), 15);
    for (name, given, answers) in cases {
        let mut forms = vec![given.clone(), document(&text::write(&apply("cnf", &request(&given))))];
        assert!(forms[1].grammar.as_ref().unwrap().is_in_cnf(), "{name}");
        forms.extend((!is_nonlinear(&given)).then(|| apply("minimize", &request(&given))));
        for (verdict, accepted) in [("accept", true), ("reject", false)] {
            for word in answers[verdict].as_array().unwrap().iter().map(|word| word.as_str().unwrap()) {
                for form in &forms {
                    assert_eq!(decide(form, word, LIMIT), Ok(Decision::from(accepted)), "{name}: {word}");
                }
                for operation in ["derive", "cyk"] {
                    let said = conclusion(&teach(operation, &asking(&given, Some(word), &[])));
                    assert!(
                        said.contains(if accepted { "is in the language" } else { "is not in the language" }),
                        "{name}: {said}"
                    );
                }
            }
        }
    }
}

#[test]
fn solutions_read_as_on_paper() {
    let sums = case("course/grammar-sums-and-products.dh");
    let solutions = [
        written("derive", &asking(&sums, Some("i+i"), &[("rightmost", "")])),
        written("derive", &asking(&sums, Some("i+*"), &[])),
        written("ambiguity", &request(&sums)),
        written("cyk", &asking(&case("course/grammar-an-bn.dh"), Some("ab"), &[])),
        written("to-nfa", &request(&grammar("S -> Sab | A\nA -> ba"))),
        written("to-grammar", &request(&case("course/nfa-ends-in-01.dh"))),
    ];
    insta::assert_snapshot!(solutions.join("\n"));
}

#[test]
fn bounded_searches_say_how_far_they_went() {
    let nested = case("course/grammar-an-bn.dh");
    let said = conclusion(&teach("ambiguity", &asking(&nested, None, &[("max-length", "9")])));
    assert!(said.contains("none up to length 9, with 5 words") && !said.contains("unambiguous"), "{said}");
    let against = |first: &Document, second: &Document| {
        conclusion(&teach("compare", &Request { second: Some(Rc::new(second.clone())), ..request(first) }))
    };
    assert!(against(&nested, &grammar("S -> ε | aTb\nT -> S")).contains("agree up to length 20"));
    assert!(against(&grammar("S -> abS | ε"), &nested).contains("no word shorter than aabb"));
    assert!(against(&nested, &document("regex\na*b*")).contains("no word shorter than a "));
    assert!(against(&grammar("S -> AA\nA -> a"), &grammar("S -> aa")).contains("are the same"));
}

#[test]
fn any_rule_that_reaches_the_word_is_a_right_answer() {
    let lesson = teach("derive", &asking(&case("course/grammar-sums-and-products.dh"), Some("i+i*i"), &[]));
    let question = lesson.question(1).unwrap();
    let verdicts =
        [0, 1, 2].map(|rule| question.check(&Answer::Picked(vec![rule])).map_err(|fault| fault.to_string()));
    assert_eq!(verdicts, [Ok(()), Ok(()), Err("i has no variable left, and is not i+i*i.".to_owned())]);
}

#[test]
fn deriving_by_hand_follows_the_picks() {
    let nested = case("course/grammar-an-bn.dh");
    let picking = |rules| asking(&nested, Some("ab"), &[("rules", rules)]);
    for (rules, said) in [
        ("1", "ab can still be reached"),
        ("1,1", "A dead end. Every word from aaSbb begins"),
        ("1, 2", "Derived in 2 steps"),
    ] {
        assert!(conclusion(&teach("derive-by-hand", &picking(rules))).starts_with(said), "{rules}");
    }
    for rules in ["3", "0", "x", "2,1"] {
        assert!(
            Operation::find("derive-by-hand", &nested).unwrap().teach(&picking(rules)).is_err(),
            "{rules}"
        );
    }
}

#[test]
fn fresh_names_never_clash() {
    let given = grammar("S -> a S X1 b T_a | S0 \"X2\" | ε\nS0 -> c\nX1 -> d\nT_a -> e");
    let normal = document(&text::write(&apply("cnf", &request(&given))));
    let words = |of: &Document| of.grammar.as_ref().unwrap().words(10, Effort::QUICK).collect::<Vec<_>>();
    assert_eq!((words(&normal), words(&given).len()), (words(&given), 6));
    assert_eq!(
        apply("to-nfa", &request(&grammar("F -> abq1 | cd\nq1 -> F")))
            .states
            .iter()
            .map(|q| &*q.name)
            .collect::<Vec<_>>(),
        ["F", "q1", "F'", "q1'", "q2"]
    );
}

#[test]
fn facts_give_their_reasons() {
    let said = |body| {
        let grammar = grammar(body).grammar.unwrap();
        let facts = GrammarFacts::of(GrammarTerms::new(&grammar, Default::default()), 3);
        [facts.reason]
            .iter()
            .chain(&facts.properties)
            .chain([&facts.words])
            .map(|line| format!("{line}\n"))
            .collect::<String>()
    };
    let bodies = [
        "S -> aA | ε\nA -> Sb",
        "S -> A | aB\nA -> S | a\nC -> c",
        "S -> aS",
        "variables S, B\nS -> aSBc | abc\ncB -> Bc\nbB -> bb",
    ];
    insta::assert_snapshot!(bodies.map(said).join("\n"));
}

#[test]
fn every_operation_survives_grammars_with_next_to_nothing_in_them() {
    for body in ["", "start S", "S -> S", "S -> ε", "S -> SS | ε", "S -> A", "variables S\nSS -> ε\nS -> SSS"]
    {
        let given = grammar(body);
        for operation in Operation::all().filter(|operation| operation.takes(&given)) {
            for word in ["", "a"] {
                let request = Request {
                    second: Some(Rc::new(given.clone())),
                    limit: LIMIT.with_steps(1000),
                    ..asking(&given, Some(word), &[])
                };
                let Ok(lesson) = operation.teach(&request) else { continue };
                for step in 0..lesson.step_count() {
                    assert!(!lesson.frame(step).caption.is_empty(), "{} on {body:?}", operation.name);
                    assert!(
                        lesson
                            .question(step)
                            .is_none_or(|question| question.check(&question.solution()).is_ok())
                    );
                }
            }
        }
    }
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn an_automaton_and_each_of_its_grammars_have_one_language(given in any_nfa()) {
        for operation in ["to-grammar", "to-left-grammar"] {
            for options in [&[][..], &[("ending", "empty"), ("variables", "states")]] {
                let result = document(&text::write(&apply(operation, &asking(&given, None, options))));
                prop_assert_eq!(equivalence(&given, &result, LIMIT), Ok(None));
            }
        }
    }
}
