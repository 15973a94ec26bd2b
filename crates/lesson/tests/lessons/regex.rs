//! Regular expressions: to automata and back, and their identities.

use std::collections::BTreeSet;

use deltahat_formats::{Document, Kind, View, json, link, text};
use deltahat_lesson::{Answer, Language, Operation, Request, equivalence};
use proptest::prelude::*;

use crate::common::{
    LIMIT, accepts, all_words, any_nfa, apply, case, cases, document, request, seeded, teach, written,
};

const LONGEST: usize = 4;
const TO_REGEX: [(&str, &[(&str, &str)]); 6] = [
    ("state-elimination", &[]),
    ("state-elimination", &[("new-final", "")]),
    ("state-elimination", &[("fold", "start"), ("order", "q0")]),
    ("state-elimination", &[("fold", "final")]),
    ("arden", &[]),
    ("kleene", &[]),
];

type Words = BTreeSet<String>;

fn regex(expression: &str) -> Document {
    document(&format!("regex\n{expression}"))
}

fn with(given: &Document, options: &[(&str, &str)]) -> Request {
    Request {
        options: options.iter().map(|&(name, value)| (name.to_owned(), value.to_owned())).collect(),
        ..request(given)
    }
}

fn assert_same_language(first: &Document, second: &Document) {
    assert_eq!(equivalence(first, second, LIMIT), Ok(None), "{}{}", text::write(first), text::write(second));
}

fn product(left: &Words, right: &Words) -> Words {
    left.iter()
        .flat_map(|u| right.iter().map(move |v| format!("{u}{v}")))
        .filter(|word| word.len() <= LONGEST)
        .collect()
}

fn repeated(body: &Words) -> Words {
    (0..LONGEST).fold(body.clone(), |so_far, _| &so_far | &product(&so_far, body))
}

/// An expression over `a` and `b`, with its short words worked out from the definitions.
fn any_regex() -> impl Strategy<Value = (String, Words)> {
    let leaf = prop::sample::select(&["a", "b", "a", "b", "a", "ε", "∅"][..]).prop_map(|sign| {
        (sign.to_owned(), (sign != "∅").then(|| sign.replace('ε', "")).into_iter().collect())
    });
    leaf.prop_recursive(5, 24, 2, |inner: BoxedStrategy<(String, Words)>| {
        (0..8, inner.clone(), inner).prop_map(|(operator, (r, left), (s, right))| match operator {
            0 | 1 => (format!("({r}+{s})"), &left | &right),
            2..=4 => (format!("({r}{s})"), product(&left, &right)),
            5 | 6 => (format!("{r}*"), &repeated(&left) | &Words::from([String::new()])),
            _ => (format!("{r}^+"), repeated(&left)),
        })
    })
}

fn short_words(given: &Document) -> Words {
    let nfa = apply("thompson", &request(given));
    all_words(LONGEST as u32).into_iter().filter(|word| accepts(&nfa, word)).collect()
}

proptest! {
    #![proptest_config(seeded(150))]

    #[test]
    fn automata_and_simplified_forms_have_the_words_of_the_expression((source, words) in any_regex()) {
        let given = regex(&source);
        prop_assert_eq!(short_words(&given), words);
        let direct = apply("thompson", &with(&given, &[("direct", "")]));
        prop_assert!(direct.moves.iter().all(|m| m.read.is_some()));
        assert_same_language(&given, &direct);
        let simplified = apply("simplify", &request(&given));
        assert_same_language(&given, &simplified);
        for stored in [text::write(&simplified), json::write(&simplified), link::write(&simplified, &View::default())] {
            prop_assert_eq!(&deltahat_formats::read_str(&stored, Default::default()).unwrap().document, &simplified);
        }
        let lesson = teach("simplify", &request(&given));
        (0..lesson.step_count()).for_each(|step| drop(lesson.frame(step)));
        assert_same_language(&given, &apply("state-elimination", &request(&given)));
    }
}

proptest! {
    #![proptest_config(seeded(60))]

    #[test]
    fn every_way_to_an_expression_keeps_the_language(given in any_nfa()) {
        for (name, options) in TO_REGEX {
            assert_same_language(&given, &document(&text::write(&apply(name, &with(&given, options)))));
        }
    }
}

#[test]
fn the_cases_give_their_expected_answers_and_survive_the_way_to_an_expression() {
    let mut expressions = 0;
    for (name, given, answers) in cases() {
        if given.kind == Kind::Regex {
            let nfa = apply("thompson", &request(&given));
            for (verdict, wanted) in [("accept", true), ("reject", false)] {
                for word in answers[verdict].as_array().unwrap() {
                    assert_eq!(accepts(&nfa, word.as_str().unwrap()), wanted, "{name}: {word}");
                }
            }
            assert_eq!(
                answers["minimal_states"],
                Language::of(&given, LIMIT).unwrap().dfa.state_count(),
                "{name}"
            );
            expressions += 1;
        }
        for operation in ["state-elimination", "arden", "kleene"]
            .into_iter()
            .filter(|_| deltahat_lesson::is_regular(&given))
        {
            assert_same_language(&given, &document(&text::write(&apply(operation, &request(&given)))));
        }
    }
    assert_eq!(expressions, 16);
}

#[test]
fn results_are_as_short_as_a_student_writes_them() {
    for operation in ["state-elimination", "arden", "kleene"] {
        for (name, wanted) in [
            ("dfa-contains-0", "1*0(0+1)*"),
            ("nfa-ends-in-01", "(0+1)*01"),
            ("nfa-epsilon-zeros-ones-twos", "0*1*2*"),
        ] {
            assert_eq!(
                apply(operation, &request(&case(&format!("course/{name}.dh")))).body,
                wanted,
                "{operation}"
            );
        }
    }
    for (given, wanted) in [
        ("(1+00*1)+(1+00*1)(0+10*1)*(0+10*1)", "0*1(0+10*1)*"),
        ("∅*+a∅b*+(∅+ε)ba", "ε+ba"),
        ("ε+1*(011)*(1*(011)*)*", "(1+011)*"),
        ("(a*b*)*a*", "(a+b)*"),
        ("a+b+(a+b)c*c", "(a+b)c*"),
        ("(ab*)*ab*c", "a(a+b)*c"),
        ("cb*a(b*a)*", "c(a+b)*a"),
        ("ε+a(ba)*b", "(ab)*"),
    ] {
        assert_eq!(apply("simplify", &request(&regex(given))).body, wanted, "{given}");
    }
}

#[test]
fn odd_and_long_symbols_read_back() {
    for symbols in [
        &[
            "+", "*", "(", "]", "\\", "|", "?", ".", "^", "/", "/", "\"", "ε", "∅", " ", "Σ", "⁺", "\u{a0}",
            "\t",
        ][..],
        &["e", "p", "s"],
        &["t", "i", "t", "l", "e", ":", "x"],
        &["a", "b", "ab", "eps", "a b", "a+", "//", "0", "00", "x-eps"],
        &["title", "x"],
        &["alphabet"],
        &["plus", "union"],
        &["test", "accept"],
    ] {
        let mut source = format!("dfa\nstart q0\nfinal q{}\n", symbols.len());
        for (index, symbol) in symbols.iter().enumerate() {
            source += &format!("q{index} -> q{} : {}\n", index + 1, text::write_symbol(symbol));
        }
        let given = document(&source);
        assert_same_language(&given, &document(&text::write(&apply("state-elimination", &request(&given)))));
    }
}

#[test]
fn long_flat_expressions_and_deep_ones_work() {
    let large =
        |given: &Document| Request { limit: deltahat_engine::Limit::states(2_000_000), ..request(given) };
    let word = "ab".repeat(50_000);
    assert!(accepts(&apply("thompson", &large(&regex(&word))), &word));
    assert_eq!(apply("simplify", &large(&regex(&["a"; 100_000].join("+")))).body, "a");
    for operation in ["state-elimination", "arden", "kleene"] {
        assert!(apply(operation, &large(&regex(&word[..4_000]))).body == word[..4_000], "{operation}");
    }
    let deep = regex(&format!("{}a{}", "(b+a".repeat(250), ")*^+".repeat(250)));
    assert!(accepts(&apply("thompson", &large(&deep)), "aab"));
    assert!(accepts(&apply("thompson", &with(&deep, &[("direct", "")])), "aab"));
    assert!(apply("simplify", &large(&deep)).body.len() < deep.body.len());
}

#[test]
fn an_enormous_result_is_refused() {
    let moves =
        (0..300).map(|q| format!("q{q} -> q{} : a\nq{q} -> q{} : b\n", (q + 1) % 300, (q * 7 + 3) % 300));
    let given = document(&format!("dfa\nstart q0\nfinal q1\n{}", moves.collect::<String>()));
    for name in ["state-elimination", "arden", "kleene"] {
        let refusal = Operation::find(name, &given).unwrap().apply(&request(&given)).unwrap_err();
        assert!(refusal.to_string().contains("enormous"), "{name}: {refusal}");
    }
}

#[test]
fn the_order_of_elimination_is_the_users() {
    let given = document("dfa\nstart s\nfinal f\ns -> p : a\np -> q : b\nq -> p : c\nq -> f : d");
    let result = |order| apply("state-elimination", &with(&given, &[("order", order)])).body;
    assert_eq!([result("p"), result("q")], ["ab(cb)*d", "a(bc)*bd"]);
}

#[test]
fn a_chain_of_rewrites_is_checked_line_by_line() {
    let given = case("course/regex-identity-long-side.dh");
    let lines =
        "(1+00*1)(ε+(0+10*1)*(0+10*1)) = (1+00*1)(0+10*1)* = (ε+00*)1(0+10*1)* = 0*1(10*1+0)* = 0*(0+10*1)*";
    let lesson = teach("check-rewrites", &with(&given, &[("lines", lines)]));
    let table = lesson.frame(usize::MAX).table.unwrap();
    let margins: Vec<_> = table.rows().skip(1).map(|row| row.cells[1].content.to_string()).collect();
    assert_eq!(margins, ["✓ P+PQ = P(ε+Q)", "✓ ε+R*R = R*", "✓ P+QP = (ε+Q)P", "✓ ε+RR* = R*", "✗ gains ε"]);
}

#[test]
fn closure_is_worked_on_the_expression_unless_the_other_operand_is_an_automaton() {
    let given = regex("ab*+c");
    let paired =
        |second: Document| Request { second: Some(second.into()), ..with(&given, &[("map", "a=01,b=,c=a")]) };
    for (name, wanted) in [
        ("union", "ab*+c+d+a"),
        ("concat", "(ab*+c)(d+a)"),
        ("star", "(ab*+c)*"),
        ("plus", "(ab*+c)⁺"),
        ("reverse", "b*a+c"),
        ("homomorphism", "01ε*+a"),
    ] {
        assert_eq!(apply(name, &paired(regex("d+a"))).body, wanted);
    }
    let mixed = apply("concat", &paired(document("dfa\nstart p\nfinal q\np -> q : d")));
    assert_same_language(&mixed, &regex("(ab*+c)d"));
}

#[test]
fn answers_are_judged_by_their_language() {
    let lesson = teach("state-elimination", &request(&case("course/dfa-contains-0.dh")));
    let question = (0..lesson.step_count()).find_map(|step| lesson.question(step)).unwrap();
    let check =
        |answer: &str| question.check(&Answer::Written(answer.to_owned())).map_err(|fault| fault.to_string());
    assert_eq!(check("(0|1)*0[0-1]*"), Ok(()));
    assert!(check("1*0").unwrap_err().starts_with("Your expression lacks the word 00."));
    assert!(check("(1*0").unwrap_err().contains("never closed"));
}

#[test]
fn the_worked_solutions_read_as_they_should() {
    let machine = request(&case("course/nfa-three-states-for-equations.dh"));
    insta::assert_snapshot!("state_elimination", written("state-elimination", &machine));
    insta::assert_snapshot!("arden", written("arden", &machine));
    insta::assert_snapshot!("kleene", written("kleene", &request(&case("course/dfa-contains-0.dh"))));
    insta::assert_snapshot!("thompson", written("thompson", &request(&regex("a(b+c)*"))));
    insta::assert_snapshot!(
        "simplify",
        written("simplify", &request(&case("course/regex-identity-long-side.dh")))
    );
}
