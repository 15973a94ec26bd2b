//! The sets of machines that layout is tested and measured on.

use std::fs;

use deltahat_diagram::Figure;
use deltahat_engine::{Limit, StateId, subset_construction};
use deltahat_formats::{Document, Kind, Notation, ReadOptions, State, read_str};

/// The most states for which a diagram must have no flaw.
pub const SMALL: usize = 12;

/// A stream of random numbers that depends on its seed alone.
pub struct Dice(pub u64);

impl Dice {
    /// A whole number from 0 up to, but not including, `bound`.
    pub fn roll(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1_442_695_040_888_963_407);
        (self.0 >> 33) as usize % bound
    }
}

pub fn parse(text: &str) -> Document {
    read_str(text, ReadOptions::default()).unwrap_or_else(|problem| panic!("{problem:?} in {text}")).document
}

/// The machine on `q0`, `q1`, … that starts in the first, ends in the last and has these moves.
pub fn machine<'a>(states: usize, moves: impl IntoIterator<Item = (usize, &'a str, usize)>) -> Document {
    let names: Vec<_> = (0..states).map(|q| format!("q{q}")).collect();
    let mut text = format!("nfa\nstates {}\nstart q0\nfinal q{}\n", names.join(", "), states - 1);
    let mut moves: Vec<_> = moves.into_iter().collect();
    moves.sort_unstable();
    moves.dedup();
    moves.iter().for_each(|(from, read, to)| text += &format!("q{from} -> q{to} : {read}\n"));
    parse(&text)
}

/// A complete DFA with every move chosen at random.
pub fn random_dfa(dice: &mut Dice, states: usize, symbols: usize) -> Document {
    let cells = (0..states).flat_map(|q| ["a", "b", "c", "d"].into_iter().take(symbols).map(move |a| (q, a)));
    machine(states, cells.map(|(q, a)| (q, a, dice.roll(states))))
}

/// An NFA with a way to every state, and as many moves again at random.
fn random_nfa(dice: &mut Dice, states: usize) -> Document {
    let moves = (1..2 * states + 2).map(|i| {
        let (from, to) = if i < states { (dice.roll(i), i) } else { (dice.roll(states), dice.roll(states)) };
        (from, ["a", "b", "a", "b", "ε"][dice.roll(5)], to)
    });
    machine(states, moves)
}

/// The DFA of the subset construction, with its states named by their sets.
fn subsets(nfa: &Document) -> Document {
    let subsets = subset_construction(&nfa.to_nfa(), Limit::states(1 << SMALL), &mut ()).unwrap();
    let state = |q: StateId| {
        let names: Vec<_> = subsets.set(q).iter().map(|&member| &*nfa.state(member).name).collect();
        let mut state =
            State::new(if names.is_empty() { "∅".into() } else { format!("[{}]", names.join(",")) });
        (state.start, state.is_final) = (q == subsets.dfa.start(), subsets.dfa.is_final(q));
        state
    };
    let mut dfa = Document::new(Kind::Dfa);
    dfa.states = StateId::all(subsets.dfa.state_count()).map(state).collect();
    dfa.alphabet = nfa.alphabet.clone();
    dfa.moves = subsets.dfa.moves().collect();
    dfa
}

/// Every DFA and NFA in `tests/cases`.
pub fn cases() -> Vec<Document> {
    let folder =
        |name| fs::read_dir(format!("{}/../../tests/cases/{name}", env!("CARGO_MANIFEST_DIR"))).unwrap();
    let mut files: Vec<_> = folder("course").chain(folder("traps")).map(Result::unwrap).collect();
    files.retain(|file| {
        ["dfa-", "nfa-"].iter().any(|kind| file.file_name().to_string_lossy().starts_with(kind))
    });
    files.sort_by_key(fs::DirEntry::path);
    files.iter().map(|file| parse(&fs::read_to_string(file.path()).unwrap())).collect()
}

/// A random DFA's figure with labels that are drawn from `items`.
fn relabelled(dice: &mut Dice, states: usize, items: &[&str], stacked: bool) -> Figure {
    let mut figure = random_dfa(dice, states, if stacked { 3 } else { 2 }).figure(Notation::default());
    for edge in &mut figure.edges {
        edge.labels.iter_mut().for_each(|label| *label = items[dice.roll(items.len())].to_owned());
        edge.stacked = stacked;
    }
    figure
}

/// Named sets of figures of at most [`SMALL`] states. Each random set has `count` figures.
pub fn sets(seed: u64, count: usize) -> Vec<(&'static str, Vec<Figure>)> {
    let figure = |document: &Document| document.figure(Notation::default());
    let (cases, dice) = (cases(), &mut Dice(seed));
    let mut random = |make: &dyn Fn(&mut Dice, usize) -> Figure| -> Vec<Figure> {
        let figures = (0..).map(|i| make(dice, SMALL - i % 9));
        figures.filter(|figure| (4..=SMALL).contains(&figure.nodes.len())).take(count).collect()
    };
    let expressions = ["a", "b", "ab*a", "(a+b)*abb", "b+ab*a(a+b)", "a+ba*b(a+ba*b)*ba"];
    let rules = ["a, Z → AZ", "a, A → AA", "b, A → ε", "ε, Z → Z"];
    vec![
        ("Course machines", cases.iter().map(figure).collect()),
        (
            "Their subset DFAs",
            cases.iter().filter(|case| case.kind == Kind::Nfa).map(|nfa| figure(&subsets(nfa))).collect(),
        ),
        ("Random DFAs, 2 symbols", random(&|dice, states| figure(&random_dfa(dice, states, 2)))),
        ("Random DFAs, 3 symbols", random(&|dice, states| figure(&random_dfa(dice, states, 3)))),
        ("Random NFAs", random(&|dice, states| figure(&random_nfa(dice, states)))),
        ("Subset DFAs of random NFAs", random(&|dice, states| figure(&subsets(&random_nfa(dice, states))))),
        ("Expressions as labels", random(&|dice, states| relabelled(dice, states, &expressions, false))),
        ("Stacked labels", random(&|dice, states| relabelled(dice, states, &rules, true))),
    ]
}
