//! Turing machines in every format.

use deltahat_engine::turing::{Computation, Direction, Outcome, Scan};
use deltahat_engine::{Move, StateId};
use deltahat_formats::export::{Context, Exporter};
use deltahat_formats::turing::TapeAction;
use deltahat_formats::{Document, Effect, Kind, Position, State, View, text};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;
use proptest::test_runner::RngSeed;

use crate::common::{clean, open};
use crate::samples::{are_absent, sample};
use crate::{assert_opens, assert_refused, assert_table_reads_back, export};

/// What is left on the first tape, if `word` is accepted.
fn result(document: &Document, word: &str) -> Option<String> {
    let (machine, symbols) = document.to_turing();
    let mut run =
        Computation::new(&machine, symbols.split(word).iter().map(|token| token.symbol.unwrap()).collect());
    let (outcome, tape) = (run.advance(&machine, 10_000), &run.last().tapes[0]);
    (outcome == Outcome::Accepts).then(|| tape.written().map(|cell| symbols.symbol(tape.get(cell))).collect())
}

#[test]
fn the_books_spellings_of_a_move_are_one_move() {
    for label in ["a / b, R", "a/b,R", "a -> b, r", "a→b,→", "a, b, R", "a;b,R", "a / b right"] {
        assert_opens(&format!("tm\np -> p : {label}"), "tm; blank _; p -> p : a / b, R", 0);
    }
    assert_opens(
        "tm\np -> p : a → R | | / L, L, b/b,S",
        r#"tm; blank _; p -> p : a / a, R; p -> p : b / b, S; p -> p : "|" / L, L"#,
        0,
    );
    assert_opens("tm\np -> p : □ / 1, S", "tm; blank _; p -> p : □ / 1, S", 1);
}

#[test]
fn a_faulty_move_is_refused_at_its_place() {
    assert_refused("tm\np -> p : a / b", "2:15: Expected the head’s move L, R or S");
    assert_refused("tm\np -> p : ε / b, R", "2:10: A cell always holds a symbol");
    assert_refused(
        "tm\np -> p : a / b, R\np -> p : a / b, R ; a / b, R",
        "3:10: This move uses 2 tapes, but",
    );
    assert_refused(&format!("tm\np -> p : {}a, R", "a, R;".repeat(5)), "2:10: This move uses 6 tapes");
    assert_refused("dfa\nblank _", "2:7: Only a Turing machine has a blank.");
}

fn jflap(head: &str, states: &str, transitions: &[&str]) -> String {
    let transitions: String = transitions
        .iter()
        .map(|fields| format!("<transition><from>0</from><to>0</to>{fields}</transition>"))
        .collect();
    format!("<structure><type>turing</type>{head}<automaton>{states}{transitions}</automaton></structure>")
}

#[test]
fn jflap_shorthands_keep_their_meaning() {
    let state = r#"<state id="0"/>"#;
    let on = |read, write| format!("<read>{read}</read><write>{write}</write><move>R</move>");
    for (read, write, moves) in [
        ("~", "~", "blank _; q0 -> q0 : any, R"),
        ("!□", "", "blank _; q0 -> q0 : not _ / _, R"),
        ("_", "□", "blank □; q0 -> q0 : _ / □, R"),
        ("a,b}w", "w", "blank _; q0 -> q0 : a / a, R; q0 -> q0 : b / b, R"),
    ] {
        assert_opens(&jflap("", state, &[&on(read, write)]), &format!("tm; {moves}"), 0);
    }
    let carried = open(jflap("", state, &[&on("a,b}w", ""), &on("c", "w")])).unwrap_err();
    assert!(carried.message.starts_with("The variable “w”"), "{carried}");
    let two = r#"<read tape="2"/><read tape="1">a</read><write tape="1">~</write><write tape="2">a</write><move tape="1">R</move><move tape="2">S</move>"#;
    assert_opens(&jflap("<tapes>2</tapes>", state, &[two]), "tm; blank _; q0 -> q0 : a / a, R ; _ / a, S", 0);
    assert_refused(&jflap("<tapes>6</tapes>", state, &[]), "1:31: The number of tapes");
}

#[test]
fn a_block_is_a_state_unless_it_holds_a_machine() {
    let block = |inside| {
        format!(
            r#"<block id="0" name="go"><tag>Machine0</tag><initial/></block><Machine0>{inside}</Machine0>"#
        )
    };
    assert_opens(
        &jflap("", &block(""), &["<read/><write/><move>L</move>"]),
        "tm; start go; blank _; go -> go : _ / _, L",
        0,
    );
    assert_refused(&jflap("", &block(r#"<block id="0"/>"#), &[]), "1:42: The block “go” holds a machine");
}

#[test]
fn jflap_8_the_web_editors_and_dot_each_have_their_blank() {
    let state = "<name>p</name><id>0</id>";
    let eight = format!(
        r#"<structure type="turing"><tapes>2</tapes><structure type="blank_symbol"><value>B</value></structure>
           <structure type="state_set"><state>{state}</state></structure>
           <structure type="transition_set"><transition><from>{state}</from><to>{state}</to><read0>a</read0><write0>B</write0>
           <move0>R</move0><read1>B</read1><write1>a</write1><move1>L</move1></transition></structure></structure>"#
    );
    assert_opens(&eight, "tm; blank _; p -> p : a / _, R ; _ / a, L", 0);
    let automatarium = r#"{"projectType": "TM", "states": [{"id": 0}],
        "transitions": [{"from": 0, "to": 0, "read": "ab", "write": "", "direction": "L"}]}"#;
    assert_opens(automatarium, "tm; blank _; q0 -> q0 : a / _, L; q0 -> q0 : b / _, L", 0);
    let stateforge = r#"{"_format": "stateforge-v1", "mode": "tm", "states": [{"id": "s", "label": "p"}],
        "transitions": [{"from": "s", "to": "s", "symbols": ["a → b, R", "⊔/a,L"]}]}"#;
    let expected = "tm; blank ⊔; p -> p : a / b, R; p -> p : ⊔ / a, L";
    assert_opens(stateforge, expected, 0);
    assert_opens(r#"digraph { p -> p [label="a → b, R\n⊔/a,L"] }"#, expected, 1);
}

#[test]
fn a_table_has_a_column_for_each_tape_symbol() {
    let written = export("csv", &clean("tm\nstart p\nfinal f\np -> p : a / b, R\np -> f : _ / _, S"));
    assert_eq!(written, "\u{feff}δ/write/move,a,b,_\n→p,\"p, b, R\",–,\"f, _, S\"\n*f,–,–,–\n");
    let typed = "Δ/Write/Move\ta\t\t□\n→p\tp, b, R or f, L\t\tf, S\n*f\nBlank: □\nInput: a";
    let moves = "p -> p : a / b, R; p -> f : a / a, L; p -> f : □ / □, S";
    assert_opens(typed, &format!("tm; alphabet a; start p; final f; blank □; {moves}"), 0);
    assert_refused("δ/write/move;a\n→p;q, b, R", "2:4: “q” has no row.");
    assert_refused("δ/write/move;a\n→p;p, b", "2:4: Expected the head’s move");
}

#[test]
fn the_samples_compute_what_their_names_say() {
    if are_absent() {
        return;
    }
    for (name, word, left, rejected) in [
        ("jflap/turing-automatarium-simple-tm.jff", "A", "A", None),
        ("jflap/turing-jauto-tm-binary-increment.jff", "1011", "1100", None),
        ("jflap/turing-opendsa-TMPlusone.jff", "II", "III", None),
        ("jflap/turing-opendsa-TMabc.jff", "abbc", "abbc", Some("cba")),
        ("jflap/turing-opendsa-TManbncn.jff", "aabbcc", "aabbcc", Some("aabbc")),
        ("jflap/turing-opendsa-TMexample1.jff", "aaa", "", None),
        ("jflap/turing-utils-test_tm.jff", "0011", "XXYY", Some("011")),
        ("editors/automatarium-shuffleLeft.json", "AAZ", "AAZ", Some("AA")),
    ] {
        let mut document = sample(name);
        // Two were made for a simulator whose blank is #, as the warning on opening them suggests.
        if document.alphabet.id("#").is_some() {
            document = clean(text::write(&document).replace("blank _", "blank #"));
        }
        assert_eq!(result(&document, word).as_deref(), Some(left), "{name}");
        assert_eq!(rejected.and_then(|word| result(&document, word)), None, "{name}");
        assert_eq!(
            result(&clean(text::write(&document)), word),
            result(&open(export("jff", &document)).unwrap().document, word)
        );
    }
}

#[rustfmt::skip]
const SYMBOLS: &[&str] = &[
    "a", "_", "L", "R", "□", "~", "!", "}", "{", "(", ")", "/", ";", "|", ",", " ", "\"", "\\", "→", "<", "-", ":", "=", "#", "ε", "&",
    "any", "not", "a->b", "a-z", "\n",
];

prop_compose! {
    fn machine()(
        (tapes, blank) in (1..=3_usize, select(SYMBOLS)),
        moves in vec((0..2_usize, 0..2_usize, vec((0..4, select(SYMBOLS), prop::option::of(select(SYMBOLS)), 0..3_usize), 3)), 0..3),
    ) -> Document {
        let mut document = Document::new(Kind::Tm);
        document.blank = blank.to_owned();
        for (x, name) in [(0, "p"), (200, "blank")] {
            let mut state = State::new(name);
            (state.start, state.position) = (x == 0, Some(Position { x, y: 0 }));
            document.states.push(state);
        }
        for (from, to, actions) in moves {
            let actions = actions[..tapes].iter().map(|&(how, read, write, direction)| TapeAction {
                scan: match how { 0 => Scan::Any, 1 => Scan::Except(read.to_owned()), _ => Scan::Symbol(read.to_owned()) },
                write: write.map(str::to_owned),
                direction: [Direction::Left, Direction::Right, Direction::Stay][direction],
            });
            let m = Move { from: StateId::new(from), read: None, to: StateId::new(to) };
            document.add_move(m, Some(Effect::on_tapes(actions.collect())));
        }
        document.normalize();
        document
    }
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(3), failure_persistence: None, cases: 600, ..ProptestConfig::default() })]

    #[test]
    fn machines_come_back_whatever_their_symbols(document in machine()) {
        for format in ["text", "json", "link", "dot", "jff"] {
            let context = Context { view: &View::default(), base: "" };
            match Exporter::find(format).unwrap().write(&document, context) {
                Ok(written) => prop_assert_eq!(open(&written).map(|reading| reading.document), Ok(document.clone()), "{}", written),
                Err(refusal) => prop_assert!(format == "jff" && refusal.message.contains("needs another name")),
            }
        }
        for format in ["table", "csv"] {
            assert_table_reads_back(format, &document);
        }
        for arrow in document.arrows() {
            let label = text::write_moves(&document, &arrow, Default::default());
            let effects: Vec<_> = text::read_moves(Kind::Tm, &label).unwrap().into_iter().flat_map(|m| m.1).collect();
            prop_assert_eq!(effects, arrow.effects, "{}", label);
        }
    }
}
