//! Every data format gives the same machine back, and no damage to a file causes a panic.

use deltahat_engine::{Move, StateId, SymbolId};
use deltahat_formats::export::Exporter;
use deltahat_formats::{Document, Effect, Kind, Position, State, text};
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::RngSeed;

use crate::common::open;
use crate::export;

const FORMATS: [&str; 4] = ["dot", "jff", "table", "csv"];

#[rustfmt::skip]
const PIECES: &[&str] = &[
    "q0", "Q0", "q₀", "a", "b", "0", "1", "007", " ", "\t", "\n", "\r", "\0", "\u{a0}", "\u{200b}", "\u{feff}", "\u{1a}",
    "\u{2028}", "\u{ffff}", ",", ";", ":", "=", "\"", "“", "”", "\\", "\\n", "\\N", "/", "//", "-", ">", "->", "→", "*", "**",
    "(", ")", "[", "]", "{", "}", "{a,b}", "[a,b]", "(a,b)", "{a}", "[a-z]", "a-z", "0,1", "|", "+", "@", ".", "ε", "λ", "eps",
    "∅", "φ", "none", "final", "start", "state", "output", "input", "to", "node", "nfa", "δ", "x", "F", "é", "😀", "#", "&",
    "&amp;", "<", "<b>", "'", "`", "$", "%", "_", "_0", "^", "~", "__start0", "#v1=",
];

fn config() -> ProptestConfig {
    ProptestConfig { rng_seed: RngSeed::Fixed(7), failure_persistence: None, ..ProptestConfig::default() }
}

fn odd(least: usize) -> impl Strategy<Value = String> {
    prop_oneof![vec(select(PIECES), least..2), vec(select(PIECES), least..4)]
        .prop_map(|pieces| pieces.concat())
}

prop_compose! {
    fn document()(
        kind in select(&[Kind::Dfa, Kind::Nfa, Kind::Moore, Kind::Mealy][..]),
        (title, symbols, declared) in (odd(0), vec(odd(1), 0..4), any::<bool>()),
        states in vec((odd(1), prop::bool::weighted(0.4), any::<bool>(), odd(0)), 0..6),
        moves in vec((any::<[Index; 3]>(), odd(0)), 0..9),
    ) -> Document {
        let mut document = Document::new(kind);
        document.title = title;
        (document.alphabet, document.alphabet_declared) = (symbols.iter().collect(), declared);
        for (name, start, is_final, output) in states {
            if document.find_state(&name).is_none() {
                let (mut state, index) = (State::new(name), document.states.len() as i32);
                state.start = start && (kind == Kind::Nfa || document.states.iter().all(|other| !other.start));
                (state.is_final, state.output) = (is_final, output);
                state.position = Some(Position { x: 150 * index, y: 7 * index * index });
                document.states.push(state);
            }
        }
        let count = document.states.len();
        for ([from, read, to], output) in moves.into_iter().filter(|_| count > 0) {
            let [from, to] = [from, to].map(|index| StateId::new(index.index(count)));
            let read = read.index(document.alphabet.len() + 1).checked_sub(1).map(SymbolId::new);
            let is_new = read.is_some() && document.moves.iter().all(|m| (m.from, m.read) != (from, read));
            if is_new || kind == Kind::Nfa {
                document.add_move(Move { from, read, to }, Some(Effect::Output(output)));
            }
        }
        document.normalize();
        document
    }
}

fn forms(document: &Document) -> impl Iterator<Item = (&'static str, String)> {
    let formats = FORMATS.into_iter().filter(|name| (Exporter::find(name).unwrap().takes)(document));
    formats.map(|format| (format, export(format, document)))
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn machines_come_back(document in document()) {
        for (format, written) in forms(&document) {
            let mut back = open(&written).unwrap_or_else(|problem| panic!("{problem}\n{written}")).document;
            if ["table", "csv"].contains(&format) {
                // A table has no drawing, and only its sets tell an NFA from a DFA.
                back.states.iter_mut().zip(&document.states).for_each(|(new, old)| new.position = old.position);
                (back.title, back.alphabet_declared) = (document.title.clone(), document.alphabet_declared);
                if document.kind == Kind::Nfa && document.moves.is_empty() {
                    back.kind = Kind::Nfa;
                }
            }
            prop_assert_eq!(text::write(&back), text::write(&document), "{}", written);
            prop_assert_eq!(&back, &document);
        }
    }

    #[test]
    fn no_cell_starts_a_formula(document in document()) {
        let written = export("csv", &document);
        for line in written.lines() {
            let mut is_quoted = false;
            let cells = line.split(|c| {
                is_quoted ^= c == '"';
                c == ';' || (c == ',' && !is_quoted)
            });
            for cell in cells {
                let cell = cell.strip_prefix('"').unwrap_or(cell);
                prop_assert!(!cell.starts_with(['=', '+', '-', '@', '\t', '\r']), "{}", written);
            }
        }
    }

    #[test]
    fn damaged_files_open_or_are_refused(
        document in document(),
        edits in vec((any::<Index>(), 0..4_usize, odd(0)), 1..4),
    ) {
        for (_, written) in forms(&document) {
            let mut bytes = written.into_bytes();
            for (at, removed, added) in &edits {
                let at = at.index(bytes.len() + 1);
                bytes.splice(at..bytes.len().min(at + removed), added.bytes());
                match open(&bytes) {
                    Ok(reading) => prop_assert_eq!(open(text::write(&reading.document)).unwrap().document, reading.document),
                    Err(problem) => prop_assert!(problem.message.ends_with(['.', '?']), "{}", problem),
                }
            }
        }
    }

    #[test]
    fn jumbled_links_open_or_are_refused(
        start in select(&["#", "#BAQ", "#D", "#L", "#N4Ig", "/share/raw/H4sIAAAAAAAAA"][..]),
        rest in vec(select(&b"AABCQgw019az+-$_"[..]), 0..40),
    ) {
        if let Err(problem) = open([b"https://example.edu", start.as_bytes(), &rest].concat()) {
            prop_assert!(problem.message.ends_with('.'), "{}", problem);
        }
    }
}
