//! Reading a word, one symbol at a time.

use crate::{ClosureStep, Move, Nfa, Observer, StateId, StateSet, SymbolId, close_under_epsilon};

/// A move taken in a run: first those on the symbol, then the ε moves that add a state.
pub type RunStep = Move;

/// The states that an automaton can be in after the symbols read so far.
#[derive(Clone, Debug)]
pub struct Run<'a> {
    nfa: &'a Nfa,
    active: StateSet,
    spare: StateSet,
}

impl<'a> Run<'a> {
    /// The run before any symbol: the ε-closure of the start states.
    pub fn start(nfa: &'a Nfa, observer: &mut impl Observer<RunStep>) -> Self {
        Self::resume(nfa, nfa.starts(), observer)
    }

    /// A run that is in the ε-closure of `states`.
    pub fn resume(nfa: &'a Nfa, states: &[StateId], observer: &mut impl Observer<RunStep>) -> Self {
        let spare = StateSet::new(nfa.state_count());
        let mut run = Self { nfa, active: spare.clone(), spare };
        run.active.extend(states.iter().copied());
        run.close(observer);
        run
    }

    /// Reads one symbol. `None` is a symbol outside the alphabet, on which there is no move.
    pub fn read(&mut self, symbol: Option<SymbolId>, observer: &mut impl Observer<RunStep>) {
        std::mem::swap(&mut self.active, &mut self.spare);
        self.active.clear();
        if symbol.is_none() {
            return;
        }
        for &from in self.spare.members() {
            for to in self.nfa.targets(from, symbol) {
                self.active.insert(to);
                observer.observe(Move { from, read: symbol, to });
            }
        }
        self.close(observer);
    }

    /// The active states, in order.
    pub fn active(&self) -> &[StateId] {
        self.active.members()
    }

    /// Whether the symbols read so far are a word of the language.
    pub fn is_accepting(&self) -> bool {
        self.active().iter().any(|&q| self.nfa.is_final(q))
    }

    fn close(&mut self, observer: &mut impl Observer<RunStep>) {
        close_under_epsilon(self.nfa, &mut self.active, &mut NewStatesOnly(observer));
        self.active.sort();
    }
}

struct NewStatesOnly<'o, O>(&'o mut O);

impl<O: Observer<RunStep>> Observer<ClosureStep> for NewStatesOnly<'_, O> {
    fn observe(&mut self, ClosureStep { from, to, new }: ClosureStep) {
        if new {
            self.0.observe(Move { from, read: None, to });
        }
    }
}

/// Whether `nfa` accepts `word`, in which `None` is a symbol outside the alphabet.
pub fn accepts(nfa: &Nfa, word: impl IntoIterator<Item = Option<SymbolId>>) -> bool {
    let mut run = Run::start(nfa, &mut ());
    for symbol in word {
        run.read(symbol, &mut ());
    }
    run.is_accepting()
}
