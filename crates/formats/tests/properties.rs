//! Every document survives every format, and no input causes a panic.

mod common;

use common::{clean, open};
use deltahat_engine::{Move, StateId, SymbolId};
use deltahat_formats::{
    Anchor, Comment, Document, Kind, Notation, Note, Position, State, Step, TestWord, View, json, link, text,
};
use proptest::collection::vec;
use proptest::option;
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::RngSeed;

#[rustfmt::skip]
const PIECES: &[&str] = &[
    "q0", "q1", "q9", "q10", "a", "b", "z", "A", "0", "1", "007", " ", "\t", "\n", "\r", "\0", "\u{a0}", "\u{200b}",
    "\u{feff}", "\u{1a}", "\u{2028}", ",", ":", "=", "\"", "“", "”", "\\", "\\n", "\\u{41}", "/", "//", "-", ">", "->",
    "→", "–", "(", ")", "[", "]", "{", "}", "{a,b}", "a-z", "|", "+", ".", "ε", "λ", "eps", "Lambda", "final", "AT",
    "title", "nfa", "accept", "é", "∅", "😀", "#", "&", "%20", "<", "'", "#v1=",
];

const JFLAP: &str = r#"<structure><type>fa</type><automaton><state id="0" name="p"><x>1.5</x><y>2</y><initial/>
<label>é</label></state><state id="1"><x>90</x><y>2</y><final/></state><transition><from>0</from><to>1</to>
<controlx>4</controlx><controly>50</controly><read>a,b</read></transition><transition><from>1</from><to>1</to>
<read>[0-3]</read></transition><note><text>n</text><x>0</x><y>0</y></note></automaton></structure>"#;

fn config() -> ProptestConfig {
    ProptestConfig { rng_seed: RngSeed::Fixed(7), failure_persistence: None, ..ProptestConfig::default() }
}

fn nasty(least: usize) -> impl Strategy<Value = String> {
    vec(select(PIECES), least..4).prop_map(|pieces| pieces.concat())
}

fn coordinate() -> impl Strategy<Value = i32> {
    prop_oneof![-500..500, (0..5).prop_map(|n| n * 120), Just(Position::LIMIT), Just(-Position::LIMIT)]
}

fn position() -> impl Strategy<Value = Position> {
    (coordinate(), coordinate()).prop_map(|(x, y)| Position { x, y })
}

prop_compose! {
    fn document()(
        (title, symbols, declared) in (nasty(0), vec(nasty(1), 0..4), any::<bool>()),
        states in vec((nasty(1), prop::bool::weighted(0.3), any::<bool>(), option::of(position())), 0..6),
        moves in vec((any::<[Index; 3]>(), option::weighted(0.2, coordinate())), 0..9),
        notes in vec((nasty(0), position()), 0..3),
        tests in vec((nasty(0), any::<bool>()), 0..4),
        comments in vec((nasty(0), any::<Index>(), any::<bool>()), 0..5),
    ) -> Document {
        let mut document = Document::new(Kind::Nfa);
        document.title = title;
        (document.alphabet, document.alphabet_declared) = (symbols.iter().collect(), declared);
        for (name, start, is_final, position) in states {
            if document.find_state(&name).is_none() {
                let mut state = State::new(name);
                (state.start, state.is_final, state.position) = (start, is_final, position);
                document.states.push(state);
            }
        }
        let count = document.states.len();
        for ([from, read, to], bend) in moves.into_iter().filter(|_| count > 0) {
            let [from, to] = [from, to].map(|index| StateId::new(index.index(count)));
            let read = read.index(document.alphabet.len() + 1).checked_sub(1).map(SymbolId::new);
            document.moves.push(Move { from, read, to });
            document.bends.extend(bend.map(|bend| ((from, to), bend)));
        }
        document.notes = notes.into_iter().map(|(text, position)| Note { text, position }).collect();
        document.tests = tests.into_iter().map(|(word, accept)| TestWord { word, accept }).collect();
        let mut anchors = vec![Anchor::Kind, Anchor::Title, Anchor::Alphabet, Anchor::States, Anchor::Start];
        anchors.extend([Anchor::Final, Anchor::Tests, Anchor::Notes, Anchor::End]);
        anchors.extend(document.moves.iter().map(|m| Anchor::Arrow(m.from, m.to)));
        anchors.extend(document.state_ids().map(Anchor::Position));
        for (text, anchor, trailing) in comments {
            document.comments.push(Comment { text, anchor: *anchor.get(&anchors), trailing });
        }
        document.normalize();
        if document.is_deterministic() {
            document.kind = Kind::Dfa;
        }
        document
    }
}

prop_compose! {
    fn view()(
        (op, word) in (option::of(nasty(1)), option::of(nasty(0))),
        step in option::of(option::of(0..50_usize)),
        flags in any::<[bool; 4]>(),
        options in vec((select(&["map", "all-subsets", "é &"][..]), nasty(0)), 0..3),
    ) -> View {
        let mut view = View::default();
        (view.op, view.word, view.step) = (op, word, step.map(|step| step.map_or(Step::Last, Step::At)));
        [view.embed, view.notation.lambda, view.notation.braces, view.notation.hide_dead] = flags;
        view.options = options.into_iter().map(|(name, value)| (name.to_owned(), value)).collect();
        view
    }
}

fn all_forms(document: &Document) -> [String; 3] {
    [text::write(document), json::write(document), link::write_document(document)]
}

/// Whatever opens must be a sound document, which the formats then keep.
fn check_anything(source: &[u8]) {
    match open(source) {
        Ok(reading) => {
            for form in all_forms(&reading.document) {
                assert_eq!(open(&form).unwrap().document, reading.document, "{form}");
            }
        }
        Err(problem) => assert!(problem.message.ends_with(['.', '?']), "{problem}"),
    }
}

proptest! {
    #![proptest_config(config())]

    #[test]
    fn documents_round_trip(document in document()) {
        for form in all_forms(&document) {
            prop_assert_eq!(&clean(&form), &document, "{}", form);
        }
    }

    #[test]
    fn views_round_trip(view in view()) {
        let fragment = link::write(&Document::default(), &view);
        prop_assert_eq!(&open(format!("https://example.edu/#{fragment}")).unwrap().view, &view);
        prop_assert_eq!(link::read_view(&link::write_view(&view)), view);
    }

    #[test]
    fn fields_round_trip(items in prop::collection::btree_set(option::weighted(0.9, nasty(1)), 1..5)) {
        let reads: Vec<_> = items.iter().map(Option::as_deref).collect();
        let label = text::write_label(&reads, Notation::default());
        prop_assert_eq!(text::read_label(&label).unwrap(), Vec::from_iter(items.clone()));
        let names: Vec<String> = items.into_iter().flatten().collect();
        let list: Vec<_> = names.iter().map(|name| text::write_name(name)).collect();
        prop_assert_eq!(text::read_names(&list.join(", ")).unwrap(), names);
    }

    #[test]
    fn mutated_files_open_or_are_refused(
        document in document(),
        edits in vec((any::<Index>(), 0..4_usize, nasty(0)), 1..4),
    ) {
        for form in all_forms(&document).into_iter().chain([JFLAP.to_owned()]) {
            let mut bytes = form.into_bytes();
            for (at, removed, added) in &edits {
                let at = at.index(bytes.len() + 1);
                bytes.splice(at..bytes.len().min(at + removed), added.bytes());
                check_anything(&bytes);
            }
        }
    }

    #[test]
    fn jumbled_lines_open_or_are_refused(
        start in select(&["", "nfa\n", "dfa\np -> q :", "nfa\nalphabet", "nfa\nstates ", "#text=", "#v1="][..]),
        pieces in vec(select(PIECES), 0..12),
        bytes in vec(any::<u8>(), 0..12),
    ) {
        let line = pieces.concat();
        check_anything(format!("{start}{line}").as_bytes());
        check_anything(&bytes);
        _ = (text::read_label(&line), text::read_names(&line), link::read_view(&line));
    }
}

/// Lines of plain words, some of them not quite arrows.
fn plain_lines() -> impl Strategy<Value = Vec<String>> {
    let name = "q[0-9]{1,2}|q00?7|[0-9]|p1|_|start|final|a_long_name_[12]";
    let line = format!("({name}) {{0,2}}-> ?({name}) ?:( ?,? ?(a|b|0|ab|eps|LAMBDA|a_1)?){{0,3}}");
    prop::collection::vec(prop::string::string_regex(&line).unwrap(), 0..6)
}

proptest! {
    #![proptest_config(ProptestConfig { rng_seed: RngSeed::Fixed(1), failure_persistence: None, ..ProptestConfig::default() })]

    /// The reader takes a short cut through plain lines, but not through one that ends in a tab.
    #[test]
    fn plain_lines_read_as_any_others_do(head in "(dfa|nfa)(\nstates q1, \"q2\")?(\nalphabet b a 0)?(\n// c)?", lines in plain_lines()) {
        let read = |end: &str| {
            let source = lines.iter().fold(head.clone(), |source, line| format!("{source}\n{line}{end}")) + "\n";
            text::read(&source).map_err(|mut problem| {
                problem.fix.iter_mut().for_each(|fix| fix.text = fix.text.replace('\t', " "));
                problem
            })
        };
        prop_assert_eq!(read(" "), read("\t"));
    }
}

#[test]
fn a_long_run_of_plain_lines_reads_as_any_others_do() {
    let line = |q: usize| match q % 70 {
        69 => "// a comment".to_owned(),
        _ => format!("q{q} -> {}{} : a, b{}", ["q", "p", "longer_name"][q % 3], q * 37 % 101, q % 5),
    };
    let read =
        |end| text::read(&format!("nfa\n{}", (0..300).map(line).collect::<Vec<_>>().join(end))).unwrap();
    assert_eq!(read("\n").document.moves.len(), 2 * 296);
    assert_eq!(read("\n"), read("\t\n"));
}
