//! The image of a regular language under a homomorphism h, and its inverse image.

use crate::{Limit, Move, Nfa, Observer, OverLimit, StateId, StateSet, SymbolId, close_under_epsilon};

/// One move of the path that spells h(a).
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ImageStep {
    /// The move on a, or on ε, that the path replaces.
    pub given: Move,
    /// The move of the result.
    pub made: Move,
}

/// An NFA for h(L), over `symbol_count` symbols. `images` has h(a) for each symbol a of `nfa`.
///
/// The given states keep their ids. The states inside the paths follow.
pub fn image(
    nfa: &Nfa,
    images: &[Vec<SymbolId>],
    symbol_count: usize,
    limit: Limit,
    observer: &mut impl Observer<ImageStep>,
) -> Result<Nfa, OverLimit> {
    let mut finals: Vec<bool> = StateId::all(nfa.state_count()).map(|q| nfa.is_final(q)).collect();
    let mut moves = Vec::new();
    for &given in nfa.moves() {
        let word = given.read.map_or(&[][..], |symbol| &images[symbol.index()]);
        limit.check(finals.len() + word.len().saturating_sub(1), moves.len())?;
        let mut from = given.from;
        for index in 0..word.len().max(1) {
            let is_inner = index + 1 < word.len();
            let to = if is_inner { StateId::new(finals.len()) } else { given.to };
            finals.extend(is_inner.then_some(false));
            let made = Move { from, read: word.get(index).copied(), to };
            observer.observe(ImageStep { given, made });
            moves.push(made);
            from = to;
        }
    }
    Ok(Nfa::new(symbol_count, nfa.starts().to_vec(), finals, moves))
}

/// Finds where words lead from single states, without allocating for each.
#[derive(Debug)]
pub struct Walker<'a> {
    nfa: &'a Nfa,
    now: StateSet,
    next: StateSet,
}

impl<'a> Walker<'a> {
    /// A walker on `nfa`.
    pub fn new(nfa: &'a Nfa) -> Self {
        Self { nfa, now: StateSet::new(nfa.state_count()), next: StateSet::new(nfa.state_count()) }
    }

    /// δ̂(`state`, `word`), in order. `None` is a symbol outside the alphabet, which leads nowhere.
    /// The moves on symbols are reported.
    pub fn walk(
        &mut self,
        state: StateId,
        word: &[Option<SymbolId>],
        observer: &mut impl Observer<Move>,
    ) -> &[StateId] {
        self.now.clear();
        self.now.insert(state);
        close_under_epsilon(self.nfa, &mut self.now, &mut ());
        for &read in word {
            self.next.clear();
            for &from in self.now.members().iter().filter(|_| read.is_some()) {
                for to in self.nfa.targets(from, read) {
                    observer.observe(Move { from, read, to });
                    self.next.insert(to);
                }
            }
            close_under_epsilon(self.nfa, &mut self.next, &mut ());
            std::mem::swap(&mut self.now, &mut self.next);
        }
        self.now.sort();
        self.now.members()
    }
}

/// An automaton for h⁻¹(L), on the same states, with a symbol for each of `images`:
/// δ′(q, a) = δ̂(q, h(a)). The ε moves stay, and a DFA stays deterministic.
pub fn inverse_image(nfa: &Nfa, images: &[Vec<Option<SymbolId>>], limit: Limit) -> Result<Nfa, OverLimit> {
    let mut moves: Vec<Move> = nfa.moves().iter().copied().filter(|m| m.read.is_none()).collect();
    let (states, mut walker) = (StateId::all(nfa.state_count()), Walker::new(nfa));
    for from in states.clone() {
        for (symbol, word) in SymbolId::all(images.len()).zip(images) {
            moves.extend(walker.walk(from, word, &mut ()).iter().map(|&to| Move {
                from,
                read: Some(symbol),
                to,
            }));
            limit.check(nfa.state_count(), moves.len())?;
        }
    }
    Ok(Nfa::new(images.len(), nfa.starts().to_vec(), states.map(|q| nfa.is_final(q)).collect(), moves))
}
