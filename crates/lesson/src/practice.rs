//! Random machines that make good problems. A seed always gives the same machine.

use std::ops::RangeInclusive;

use deltahat_engine::{Dfa, Limit, Move, StateId, SymbolId, minimize, subset_construction};
use deltahat_formats::{Document, Kind, State};
use fastrand::Rng;

use crate::Refusal;

const SYMBOLS: [&str; 2] = ["a", "b"];

/// A kind of problem.
#[derive(Debug)]
pub struct Drill {
    /// The name of the operation that solves it.
    pub operation: &'static str,
    /// Its name on a button.
    pub label: &'static str,
    /// The numbers of states that it comes in.
    pub sizes: RangeInclusive<usize>,
    /// The size to begin with.
    pub usual_size: usize,
    /// One try, which fails unless the machine is instructive.
    draw: fn(&mut Rng, usize) -> Option<Document>,
}

/// Every kind of problem.
pub static DRILLS: [Drill; 2] = [
    Drill { operation: "subset", label: "Subset construction", sizes: 2..=6, usual_size: 3, draw: nfa },
    Drill { operation: "minimize", label: "Minimization", sizes: 4..=10, usual_size: 6, draw: dfa },
];

impl Drill {
    /// The problem that the operation of this name solves.
    pub fn find(operation: &str) -> Option<&'static Self> {
        DRILLS.iter().find(|drill| drill.operation == operation)
    }

    /// The problem with this many states and this seed.
    pub fn problem(&self, states: usize, seed: u32) -> Result<Document, Refusal> {
        if !self.sizes.contains(&states) {
            let (least, most) = (self.sizes.start(), self.sizes.end());
            return Err(Refusal::Invalid(format!("These problems have from {least} to {most} states.")));
        }
        let mut random = Rng::with_seed(seed.into());
        // At every size a fair share of the tries succeeds.
        loop {
            if let Some(mut document) = (self.draw)(&mut random, states) {
                document.title = format!("Problem {seed}");
                return Ok(document);
            }
        }
    }
}

/// Drawn as 32 bits, since `usize` differs between the page and the command line.
fn below(random: &mut Rng, bound: usize) -> usize {
    random.u32(..bound as u32) as usize
}

/// `moves` are (from, symbol, to). States are numbered as a breadth-first search meets them; `None` if it misses one.
fn machine(kind: Kind, finals: &[bool], moves: &[(usize, usize, usize)]) -> Option<Document> {
    let (mut order, mut explored) = (vec![0], 0);
    while let Some(&state) = order.get(explored) {
        for &(_, _, to) in moves.iter().filter(|(from, ..)| *from == state) {
            order.extend((!order.contains(&to)).then_some(to));
        }
        explored += 1;
    }
    let id = |state| order.iter().position(|&met| met == state).map(StateId::new);
    let mut document = Document::new(kind);
    (document.alphabet, document.alphabet_declared) = (SYMBOLS.into_iter().collect(), true);
    for (index, &old) in order.iter().enumerate() {
        let mut state = State::new(format!("q{index}"));
        (state.start, state.is_final) = (index == 0, finals[old]);
        document.states.push(state);
    }
    for &(from, symbol, to) in moves {
        document.add_move(Move { from: id(from)?, read: Some(SymbolId::new(symbol)), to: id(to)? }, None);
    }
    document.normalize();
    (order.len() == finals.len()).then_some(document)
}

/// A sparse NFA with no useless state, whose table has more rows than it has states but still fits a page.
fn nfa(random: &mut Rng, size: usize) -> Option<Document> {
    let mut moves = Vec::new();
    for (from, symbol) in (0..size).flat_map(|from| (0..SYMBOLS.len()).map(move |symbol| (from, symbol))) {
        for _ in 0..[0, 1, 1, 1, 2][below(random, 5)] {
            moves.push((from, symbol, below(random, size)));
        }
    }
    let accepting = 1 + below(random, size - 1);
    let document =
        machine(Kind::Nfa, &(0..size).map(|state| state == accepting).collect::<Vec<_>>(), &moves)?;
    let nfa = document.to_nfa();
    let dfa = subset_construction(&nfa, Limit::states(2 * size), &mut ()).ok()?.dfa;
    let uses_both =
        document.alphabet.ids().all(|symbol| document.moves.iter().any(|m| m.read == Some(symbol)));
    let is_good = uses_both && !nfa.is_deterministic() && !nfa.live().contains(&false);
    (is_good && minimize(&dfa).dfa.state_count() > size).then_some(document)
}

/// A smaller DFA with some states doubled, which takes more than one round to find again once it has four classes.
fn dfa(random: &mut Rng, size: usize) -> Option<Document> {
    let classes = (2 * size).div_ceil(3);
    let class: Vec<_> =
        (0..size).map(|state| if state < classes { state } else { below(random, classes) }).collect();
    let accepts: Vec<_> = (0..classes).map(|_| below(random, 3) == 0).collect();
    let next: Vec<_> = (0..classes).map(|_| SYMBOLS.map(|_| below(random, classes))).collect();
    let mut moves = Vec::new();
    for from in 0..size {
        for (symbol, &target) in next[class[from]].iter().enumerate() {
            let members: Vec<_> = (0..size).filter(|&state| class[state] == target).collect();
            moves.push((from, symbol, members[below(random, members.len())]));
        }
    }
    let document =
        machine(Kind::Dfa, &class.iter().map(|&class| accepts[class]).collect::<Vec<_>>(), &moves)?;
    let dfa = Dfa::complete(&document.to_nfa(), Limit::states(size + 1)).ok()??;
    let looks = |class: usize| (accepts[class], next[class].map(|to| accepts[to]));
    let needs_two_rounds = (0..classes).any(|one| (0..one).any(|other| looks(one) == looks(other)));
    (minimize(&dfa).dfa.state_count() == classes && (needs_two_rounds || classes < 4)).then_some(document)
}
