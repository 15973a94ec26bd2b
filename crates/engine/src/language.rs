//! Questions about the language of a DFA.

use crate::{Dfa, StateId, SymbolId};

impl Dfa {
    /// The shortest accepted word, the first in alphabet order among equals; `None` if there is none.
    pub fn shortest_word(&self) -> Option<Vec<SymbolId>> {
        let order = self.search(|q| self.is_final(q));
        let end = order.last().copied().filter(|&q| self.is_final(q))?;
        // The number of the first cell that leads to each state, which is on its shortest path.
        let mut entered_by = vec![0_u32; self.state_count()];
        for &from in order.iter().rev() {
            for (symbol, to) in self.row(from).iter().enumerate().rev() {
                entered_by[to.index()] = (from.index() * self.symbol_count + symbol) as u32;
            }
        }
        let (mut state, mut word) = (end, Vec::new());
        while state != self.start {
            let cell = entered_by[state.index()] as usize;
            word.push(SymbolId::new(cell % self.symbol_count));
            state = StateId::new(cell / self.symbol_count);
        }
        word.reverse();
        Some(word)
    }

    /// Whether every word over the alphabet is accepted.
    pub fn is_universal(&self) -> bool {
        self.search(|q| !self.is_final(q)).into_iter().all(|q| self.is_final(q))
    }

    /// Whether only finitely many words are accepted.
    pub fn is_finite(&self) -> bool {
        // Peel off the states that no remaining arrow enters. What is left lies on or after a
        // cycle, so infinitely many words lead to it.
        let reachable = self.reachable();
        let mut arrows_in = vec![0_u32; self.state_count()];
        for to in reachable.iter().flat_map(|&q| self.row(q)) {
            arrows_in[to.index()] += 1;
        }
        let mut free = Vec::from_iter((arrows_in[self.start.index()] == 0).then_some(self.start));
        while let Some(state) = free.pop() {
            for &to in self.row(state) {
                arrows_in[to.index()] -= 1;
                if arrows_in[to.index()] == 0 {
                    free.push(to);
                }
            }
        }
        reachable.into_iter().all(|q| arrows_in[q.index()] == 0 || !self.is_final(q))
    }
}
