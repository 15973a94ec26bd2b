//! Listing the words of a DFA's language.

use hashbrown::HashMap;

use crate::sources::Sources;
use crate::{Dfa, StateId, SymbolId};

/// The length of a word that does not exist.
const NEVER: usize = usize::MAX;

impl Dfa {
    /// The accepted words of up to `max_length` symbols, shortest first, then in alphabet order.
    pub fn words(&self, max_length: usize) -> Words<'_> {
        let distances = self.distances_to_final();
        Words {
            dfa: self,
            max_length: max_length.min(NEVER - 1),
            length: distances[self.start.index()],
            distances,
            barren: HashMap::new(),
            path: Vec::new(),
        }
    }

    /// For each state, the length of the shortest word that leads from it to a final state.
    fn distances_to_final(&self) -> Vec<usize> {
        let mut queue: Vec<_> = StateId::all(self.state_count()).collect();
        let sources = Sources::new(self, &queue);
        queue.retain(|&q| self.is_final(q));
        let mut distances: Vec<_> =
            self.finals.iter().map(|&is_final| if is_final { 0 } else { NEVER }).collect();
        let mut explored = 0;
        while let Some(&to) = queue.get(explored) {
            for &from in
                (0..self.symbol_count).flat_map(|a| sources.of_cell(to.index() * self.symbol_count + a))
            {
                if distances[from.index()] == NEVER {
                    distances[from.index()] = distances[to.index()] + 1;
                    queue.push(from);
                }
            }
            explored += 1;
        }
        distances
    }
}

/// The iterator of [`Dfa::words`].
///
/// It searches depth first for the words of one length, and learns on the way which length has the
/// next word. It never follows a prefix that is too far from a final state, nor a fruitless one twice.
#[derive(Clone, Debug)]
pub struct Words<'a> {
    dfa: &'a Dfa,
    max_length: usize,
    /// The length being listed.
    length: usize,
    distances: Vec<usize>,
    /// The states found to accept no word of some length, with their [`Visit::excess`].
    barren: HashMap<(StateId, usize), usize>,
    /// The run on the prefix being followed.
    path: Vec<Visit>,
}

#[derive(Clone, Copy, Debug)]
struct Visit {
    state: StateId,
    /// How many symbols have been tried from here.
    tried: usize,
    has_word: bool,
    /// The fewest symbols by which a word through here is too long.
    excess: usize,
}

impl Words<'_> {
    /// Lengthens the path, and gives its word if that is now long enough.
    fn enter(&mut self, state: StateId) -> Option<Vec<SymbolId>> {
        let has_word = self.path.len() == self.length;
        let word = has_word.then(|| self.path.iter().map(|visit| SymbolId::new(visit.tried - 1)).collect());
        self.path.push(Visit { state, tried: 0, has_word, excess: NEVER });
        word
    }

    /// Shortens the path by `done`, its last visit.
    fn leave(&mut self, done: Visit) {
        self.path.pop();
        if !done.has_word {
            self.barren.insert((done.state, self.length - self.path.len()), done.excess);
        }
        match self.path.last_mut() {
            Some(visit) => {
                visit.has_word |= done.has_word;
                visit.excess = visit.excess.min(done.excess);
            }
            None => self.length = self.length.saturating_add(done.excess),
        }
    }
}

impl Iterator for Words<'_> {
    type Item = Vec<SymbolId>;

    fn next(&mut self) -> Option<Self::Item> {
        while self.length <= self.max_length {
            let depth = self.path.len();
            let mut to = self.dfa.start;
            if let Some(visit) = self.path.last_mut() {
                let Some(&next) = self.dfa.row(visit.state).get(visit.tried) else {
                    let done = *visit;
                    self.leave(done);
                    continue;
                };
                (to, visit.tried) = (next, visit.tried + 1);
                let excess = match self.distances[to.index()] {
                    NEVER => Some(NEVER),
                    distance if depth + distance > self.length => Some(depth + distance - self.length),
                    _ => self.barren.get(&(to, self.length - depth)).copied(),
                };
                if let Some(excess) = excess {
                    visit.excess = visit.excess.min(excess);
                    continue;
                }
            }
            if let Some(word) = self.enter(to) {
                return Some(word);
            }
        }
        None
    }
}
