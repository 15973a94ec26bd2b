//! Machines that print, and machines that may not halt.

use serde_json::json as value;

use crate::{deltahat, json, printed};

#[test]
fn transducers_are_compared_by_their_outputs() {
    let mealy = "course/mealy-binary-mod-3.dh";
    let moore = printed(&["apply", "to-moore", mealy, "--method", "splitting"], "");
    assert_eq!(printed(&["run", "-", "101"], &moore), "0122\n");
    assert_eq!(printed(&["equiv", mealy, "-"], &moore), "equivalent\n");
    let outcome = deltahat(&["equiv", mealy, "course/mealy-twos-complement.dh", "--json"], "");
    let answer: serde_json::Value = serde_json::from_str(&outcome.out).unwrap();
    assert_eq!(
        (outcome.code, answer),
        (1, value!({"equivalent": false, "word": "10", "outputs": ["12", "11"]}))
    );
    assert_eq!(deltahat(&["run", "-", "a"], "mealy\nnondeterministic\nstart p\np -> p : a/0, a/1").code, 2);
}

#[test]
fn a_turing_machine_accepts_rejects_loops_or_is_undecided() {
    let machine = "tm\nstart p\nfinal f\np -> f : a / b, R\np -> p : c / c, S\np -> p : _ / _, R";
    let outcome = deltahat(&["run", "-", "aa", "b", "c", "", "--tape", "--max-steps", "50"], machine);
    assert_eq!((outcome.code, &*outcome.out), (0, "accept\tba\nreject\tb\nreject\tc\nundecided\t\n"));
    assert!(outcome.err.contains("It loops") && outcome.err.contains("after 50 steps"), "{}", outcome.err);
    assert_eq!(printed(&["run", "-", "ab", "--trace"], machine), "accept\n  p ab\n  ⊢ b f b\n");
    assert_eq!(json(&["info", "-", "--json"], machine)["deterministic"], true);
    assert_eq!(
        printed(&["words", "traps/tm-walks-left-of-the-input.dh", "--max-length", "2"], ""),
        "a\naa\nab\n"
    );
}

#[test]
fn a_pushdown_automaton_is_decided_although_it_can_push_for_ever() {
    let machine = "traps/pda-epsilon-loop-grows-stack.dh";
    assert_eq!(printed(&["run", machine, "baa", "b", "", "bab"], ""), "accept\nreject\nreject\nreject\n");
    assert_eq!(
        printed(&["run", machine, "ba", "--trace"], ""),
        "accept\n  (p, ba, Z)\n  ⊢ (p, ba, XZ)\n  ⊢ (q, a, XZ)\n  ⊢ (q, ε, Z)\n  ⊢ (f, ε, Z)\n"
    );
    assert_eq!(printed(&["words", machine, "--max-length", "4"], ""), "ba\nbaa\nbaaa\n");
    let info = json(&["info", machine, "--json"], "");
    assert_eq!([&info["transitions"], &info["deterministic"]], [&value!(5), &value!(false)]);
    assert!(printed(&["equiv", machine, "-"], "regex\nbaa*").starts_with("undecided: no difference"));
    assert_eq!(deltahat(&["equiv", machine, "-"], "regex\nba*").code, 1);
}
