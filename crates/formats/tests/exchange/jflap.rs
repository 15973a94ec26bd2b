//! JFLAP 8, and the export for JFLAP 7.

use crate::common::clean;
use crate::{accepted, assert_opens, assert_refused, export};

fn eight(symbols: &[&str], input: &str) -> String {
    let symbols: String = symbols.iter().map(|symbol| format!("<symbol>{symbol}</symbol>")).collect();
    let (p, q) = ("<name>p</name><id>3</id>", "<name>q</name><id>1</id>");
    format!(
        r#"<structure type="fsa"><structure type="final_states"><state>{q}</state></structure>
        <structure type="transition_set"><fsa_trans><input>{input}</input><from>{p}</from><to>{q}</to></fsa_trans></structure>
        <structure type="start_state"><state>{p}</state></structure><structure type="input_alph">{symbols}</structure>
        <structure type="state_set"><state>{p}</state><state>{q}</state></structure></structure>"#
    )
}

#[test]
fn version_8_has_parts_in_any_order_and_an_alphabet() {
    assert_opens(&eight(&[], ""), "nfa; start p; final q; p -> q : ε", 0);
    assert_opens(&eight(&["a", "b"], "a"), "dfa; alphabet a, b; start p; final q; p -> q : a", 0);
    assert_opens(&eight(&["0", ",", "1"], "0,1"), "dfa; start p; final q; p -> q : 0, 1", 1);
    assert_opens(&eight(&["coin"], "coin"), "dfa; start p; final q; p -> q : coin", 0);
    assert_opens(
        &eight(&["go", "on"], "go on"),
        "dfa; states p, q, q2; start p; final q; p -> q2 : go; q2 -> q : on",
        1,
    );
    assert_refused(
        "<structure type=\"lsystem\"/>",
        "1:1: Deltahat does not open JFLAP files of the type “lsystem”",
    );
}

#[test]
fn the_export_means_the_same_to_jflap_itself() {
    let written = export("jff", &clean("nfa\nstart p, q\nfinal r\np -> r : a, b\nq -> r : c\nat p -50, -50"));
    assert_eq!(written.matches("<initial/>").count(), 1);
    assert!(!written.contains(">-"), "{written}");
    let plain = clean(written.replace("<deltahat", "<other").replace(" added=\"true\"", ""));
    assert_eq!(
        ["a", "b", "c", "", "ab"].map(|word| accepted(&plain, word)),
        [true, true, true, false, false]
    );
}

#[test]
fn the_export_keeps_the_drawing() {
    let document = clean(
        "dfa\nstart p\np -> q : a\nq -> q : b\nat p 10, 100\nat q 300, 150\nbend p -> q : -40\nbend q -> q : 270\n\
         note 100, 200 : \"odd\\none\"",
    );
    assert_eq!(clean(export("jff", &document)), document);
}
