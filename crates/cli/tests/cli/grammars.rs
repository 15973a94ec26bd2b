//! The commands on grammars.

use serde_json::{Value, json};

use crate::{deltahat, printed};

const NESTED: &str = "course/grammar-an-bn.dh";
const ENDLESS: &str = "grammar\nvariables S, A\nS -> AS | a | bA\nAAA -> ε\nbA -> A";

#[test]
fn info_gives_the_class_and_what_is_known_of_the_language() {
    let fields = |file, input, names: &[&str]| -> Value {
        let info = crate::json(&["info", file, "--json"], input);
        names.iter().map(|&name| info[name].clone()).collect()
    };
    assert_eq!(
        fields(NESTED, "", &["kind", "class", "finite", "shortest"]),
        json!(["grammar", "context-free", false, ""])
    );
    assert_eq!(
        fields("course/grammar-left-linear-even-as.dh", "", &["class", "minimal_states"]),
        json!(["left-linear", 2])
    );
    assert_eq!(fields("-", ENDLESS, &["class", "finite"]), json!(["unrestricted", null]));
    assert!(
        printed(&["info", "-"], "grammar\nS -> aSS\nB -> b")
            .contains("useless: S, B\nempty: yes\nfinite: yes\nshortest: (none)")
    );
}

#[test]
fn words_are_listed_run_and_traced() {
    assert_eq!(printed(&["words", NESTED, "--max-length", "5"], ""), "ε\nab\naabb\n");
    assert_eq!(printed(&["run", NESTED, "", "aab", "c"], ""), "accept\nreject\nreject\n");
    assert_eq!(
        printed(&["run", NESTED, "ab", "--trace"], "").replace('\u{332}', ""),
        "accept\n  S\n  ⇒ aSb\n  ⇒ ab\n"
    );
    assert_eq!(printed(&["run", "-", "a", "aa", "--max-steps", "1000"], ENDLESS), "accept\nundecided\n");
}

#[test]
fn equiv_never_claims_what_it_did_not_prove() {
    let answer =
        crate::json(&["equiv", NESTED, "-", "--json", "--max-length", "8"], "grammar\nS -> ε | aTb\nT -> S");
    assert_eq!((&answer["equivalent"], &answer["checked_up_to"]), (&Value::Null, &json!(8)));
    let outcome = deltahat(&["equiv", NESTED, "course/grammar-with-unit-rule.dh"], "");
    assert!(outcome.code == 1 && outcome.out.starts_with("different: a is accepted by course/grammar-with"));
    let linear = ["equiv", "course/grammar-left-linear-even-as.dh", "course/grammar-right-linear-even-as.dh"];
    assert_eq!(printed(&linear, ""), "equivalent\n");
}

#[test]
fn trees_are_printed_in_each_format() {
    assert_eq!(printed(&["tree", NESTED, "ab"], ""), "S(a S(ε) b)\n");
    assert_eq!(printed(&["tree", NESTED, "ab", "--to", "svg"], "").matches("class=\"node\"").count(), 5);
    assert_eq!(printed(&["tree", NESTED, "ab", "--to", "tikz"], "").matches("\\draw").count(), 4);
    assert_eq!(deltahat(&["tree", NESTED, "ba"], "").code, 1);
}

#[test]
fn a_regular_language_in_writing_is_drawn_as_its_automaton() {
    for written in ["regex\na*b", "grammar\nS -> aS | b"] {
        let table = printed(&["convert", "-", "--to", "csv"], written);
        assert_eq!(table, "\u{feff}δ,a,b\n→q0,q0,q1\n*q1,–,–\n");
        assert_eq!(printed(&["convert", "-", "--to", "svg"], written).matches("data-state=").count(), 2);
    }
    assert_eq!(deltahat(&["convert", "-", "--to", "svg"], "grammar\nS -> aSb | ε").code, 2);
}

#[test]
fn a_run_on_a_context_free_grammar_is_its_derivation() {
    let steps =
        |op| crate::json(&["explain", op, "course/grammar-an-bn.dh", "--word", "aabb", "--to", "json"], "");
    assert_eq!(steps("run")["steps"], steps("derive")["steps"]);
}
