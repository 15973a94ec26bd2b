//! Putting a document together from another tool's file, which need not keep our invariants.

use deltahat_engine::{Move, StateId};
use hashbrown::{HashMap, HashSet};

use crate::problem::{Quoted, Warnings};
use crate::{Document, Format, Kind, Problem, Reading, State};

/// A short label can stand for many moves, so the size of the file does not bound these.
const MAX_MOVES: usize = 10_000_000;
const MAX_STATES: usize = 2_000_000;

/// Whether a document may have this many moves.
pub(crate) fn has_room_for(moves: usize) -> bool {
    moves <= MAX_MOVES
}

/// Refuses a document that has outgrown the limits on reading.
pub(crate) fn check_growth(states: usize, moves: usize) -> Result<(), Problem> {
    let over = |limit| Err(Problem::new(format!("The machine is over the limit of {limit}.")));
    match (states > MAX_STATES, moves > MAX_MOVES) {
        (true, _) => over("2,000,000 states"),
        (_, true) => over("10,000,000 moves"),
        _ => Ok(()),
    }
}

/// A document under way, whose names may be missing or repeated until [`finish`](Self::finish).
#[derive(Default)]
pub(crate) struct Builder {
    pub document: Document,
    pub warnings: Warnings,
    /// For each state, whether the importer made up its name, which then gives way to the author's.
    made_up: Vec<bool>,
}

impl Builder {
    /// Adds a state. If its name is blank it is called `fallback`, or something like it.
    pub fn add_state(&mut self, mut state: State, fallback: &str) -> Result<StateId, Problem> {
        check_growth(self.made_up.len() + 1, 0)?;
        let blank = state.name.trim().is_empty();
        if blank {
            fallback.clone_into(&mut state.name);
        }
        self.made_up.push(blank);
        self.document.states.push(state);
        Ok(StateId::new(self.made_up.len() - 1))
    }

    /// Adds a move on `symbol`, which is ε if it is empty.
    pub fn add_move(&mut self, from: StateId, symbol: &str, to: StateId) -> Result<(), Problem> {
        let read = (!symbol.is_empty()).then(|| self.document.alphabet.insert(symbol));
        self.document.moves.push(Move { from, read, to });
        check_growth(0, self.document.moves.len())
    }

    /// The finished document: a DFA if it can be one, else an NFA.
    pub fn finish(mut self, format: Format) -> Reading {
        self.make_names_distinct();
        self.document.normalize();
        self.document.kind = if self.document.is_deterministic() { Kind::Dfa } else { Kind::Nfa };
        Reading::new(self.document, format, self.warnings.finish())
    }

    fn make_names_distinct(&mut self) {
        let states = &mut self.document.states;
        let given = (0..states.len()).filter(|&index| !self.made_up[index]);
        let made_up = (0..states.len()).filter(|&index| self.made_up[index]);
        let mut taken = HashSet::new();
        let repeats: Vec<_> =
            given.chain(made_up).filter(|&q| !taken.insert(states[q].name.clone())).collect();
        let mut last_suffix: HashMap<String, usize> = HashMap::new();
        for index in repeats {
            let name = &mut states[index].name;
            let suffix = last_suffix.entry(name.clone()).or_insert(1);
            let fresh = loop {
                *suffix += 1;
                let candidate = format!("{name}_{suffix}");
                if taken.insert(candidate.clone()) {
                    break candidate;
                }
            };
            if !self.made_up[index] {
                self.warnings.add(|| {
                    let (old, new) = (Quoted(name), Quoted(&fresh));
                    Problem::new(format!("Two states are called {old}, so the later one is now {new}."))
                });
            }
            *name = fresh;
        }
    }
}
