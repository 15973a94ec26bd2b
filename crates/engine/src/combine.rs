//! The regular operations and reversal on automata, by ε moves.
//!
//! A result lists its new start state first, if it has one, then the given states in their order.
//! Two operands have the same alphabet.

use crate::{Move, Nfa, StateId};

/// An automaton being put together from copies of others.
struct Assembly {
    finals: Vec<bool>,
    moves: Vec<Move>,
}

/// Where the start and the final states of a copy are.
struct Ends {
    starts: Vec<StateId>,
    finals: Vec<StateId>,
}

const NEW_START: StateId = StateId::new(0);

impl Assembly {
    /// With no state, or with a new start that is final or not.
    fn new(start_is_final: Option<bool>) -> Self {
        Self { finals: Vec::from_iter(start_is_final), moves: Vec::new() }
    }

    fn copy(&mut self, nfa: &Nfa) -> Ends {
        let offset = self.finals.len();
        let shift = |q: StateId| StateId::new(offset + q.index());
        let states = StateId::all(nfa.state_count());
        self.finals.extend(states.clone().map(|q| nfa.is_final(q)));
        self.moves.extend(nfa.moves().iter().map(|m| Move {
            from: shift(m.from),
            read: m.read,
            to: shift(m.to),
        }));
        Ends {
            starts: nfa.starts().iter().copied().map(shift).collect(),
            finals: states.filter(|&q| nfa.is_final(q)).map(shift).collect(),
        }
    }

    /// An ε move from each of `sources` to each of `targets`, but for loops, which would do nothing.
    fn link(&mut self, sources: &[StateId], targets: &[StateId]) {
        for &from in sources {
            self.moves.extend(targets.iter().filter(|&&to| to != from).map(|&to| Move {
                from,
                read: None,
                to,
            }));
        }
    }

    fn finish(self, like: &Nfa, starts: Vec<StateId>) -> Nfa {
        Nfa::new(like.symbol_count(), starts, self.finals, self.moves)
    }
}

impl Nfa {
    /// L1 ∪ L2: a new start, with ε moves into both.
    pub fn union(&self, other: &Self) -> Self {
        let mut result = Assembly::new(Some(false));
        for nfa in [self, other] {
            let copy = result.copy(nfa);
            result.link(&[NEW_START], &copy.starts);
        }
        result.finish(self, vec![NEW_START])
    }

    /// L1 L2: ε moves from this one's final states, which are final no more, to the other's start.
    pub fn concat(&self, other: &Self) -> Self {
        let mut result = Assembly::new(None);
        let first = result.copy(self);
        result.finals.fill(false);
        let second = result.copy(other);
        result.link(&first.finals, &second.starts);
        result.finish(self, first.starts)
    }

    /// L⁺: ε moves from the final states back to the start.
    pub fn plus(&self) -> Self {
        let mut result = Assembly::new(None);
        let copy = result.copy(self);
        result.link(&copy.finals, &copy.starts);
        result.finish(self, copy.starts)
    }

    /// L*: L⁺ behind a new start that is final. The old start cannot serve, as arrows may enter it.
    pub fn star(&self) -> Self {
        self.plus().behind_new_start(true)
    }

    /// The reversal, with a new start unless there is exactly one final state to start from.
    pub fn reversal(&self) -> Self {
        let reversed = self.reversed();
        if reversed.starts().len() == 1 { reversed } else { reversed.behind_new_start(false) }
    }

    fn behind_new_start(&self, is_final: bool) -> Self {
        let mut result = Assembly::new(Some(is_final));
        let copy = result.copy(self);
        result.link(&[NEW_START], &copy.starts);
        result.finish(self, vec![NEW_START])
    }
}
