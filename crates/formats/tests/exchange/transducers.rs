//! Moore and Mealy machines from JFLAP, and those that have a choice of moves.

use deltahat_formats::{json, text};

use crate::common::clean;
use crate::samples::{are_absent, sample};
use crate::{assert_opens, export};

#[test]
fn jflap_7_has_outputs_on_states_and_transitions() {
    let file = |kind: &str, moves: &str| {
        let states =
            r#"<state id="0"><initial/><output>x</output></state><state id="1"><output>y</output></state>"#;
        format!(
            "<structure><type>{kind}</type><automaton>{states}<transition><from>0</from><to>1</to>{moves}</transition></automaton></structure>"
        )
    };
    assert_opens(&file("mealy", "<read>a</read><transout/>"), "mealy; start q0; q0 -> q1 : a/ε", 0);
    assert_opens(
        &file("mealy", "<read>0,1</read><transout>z</transout>"),
        "mealy; start q0; q0 -> q1 : 0/z, 1/z",
        1,
    );
    let moore = "moore; start q0; output q0 : x; output q1 : y; q0 -> q1 : a";
    assert_opens(&file("moore", "<read>a</read>"), moore, 0);
    assert_opens(&file("moore", "<read>a</read><transout>z</transout>"), &moore.replace(": y", ": z"), 0);
    let written = export("jff", &clean(moore.replace("; ", "\n")));
    assert!(
        written.contains("<output>y</output>") && written.contains("<transout>y</transout>"),
        "{written}"
    );
}

#[test]
fn jflap_8_lists_its_outputs_apart() {
    let state = "<name>p</name><id>0</id>";
    let file = |kind: &str, input: &str| {
        format!(
            r#"<structure type="{kind}_machine">
              <structure type="output_set"><output_func><state>{state}</state>{input}<output>1</output></output_func></structure>
              <structure type="transition_set"><fsa_trans><from>{state}</from><to>{state}</to><input>a</input></fsa_trans></structure>
              <structure type="state_set"><state>{state}</state></structure>
              <structure type="start_state"><state>{state}</state></structure></structure>"#
        )
    };
    assert_opens(&file("mealy", "<input>a</input>"), "mealy; start p; p -> p : a/1", 0);
    assert_opens(&file("moore", ""), "moore; start p; output p : 1; p -> p : a", 0);
}

#[test]
fn a_choice_is_kept_and_marked_until_it_is_gone() {
    let marked = "mealy; start p; nondeterministic; p -> p : a/b; p -> q : a/b";
    assert_opens(r#"digraph { s [shape=none]; s -> p; p -> {p q} [label="a/b"] }"#, marked, 1);
    let document = clean(marked.replace("; ", "\n"));
    assert_eq!(clean(json::write(&document)), document);
    assert_opens("mealy\nstart p\nnondeterministic\np -> p : a/b", "mealy; start p; p -> p : a/b", 0);
}

#[test]
fn the_samples_open_with_every_transition() {
    if are_absent() {
        return;
    }
    for (name, transitions) in [("Monster_MDP", 4), ("UnityChanFighter", 26)] {
        let document = sample(&format!("jflap/mealy-tocode-{name}.jff"));
        assert_eq!(document.effects.len(), transitions, "{name}");
        assert_eq!(clean(text::write(&document)), document);
    }
}
