//! What a student is asked at each step.

use deltahat_engine::StateId;

use super::{Beat, SubsetChapter};
use crate::Question;
use crate::reach::pick_states;

impl SubsetChapter {
    pub(super) fn ask(&self, beat: Beat) -> Option<Question> {
        let (terms, names) = (self.source.terms(), self.result.terms());
        let (dfa, rows) = (&self.subsets.dfa, self.result.states());
        let (prompt, hint, task) = match beat {
            Beat::Cell(index) if self.has_closing_step(self.cells[index]) => {
                let reach = self.reach_of(self.cells[index]);
                (
                    prose!("Pick the states of {}.", terms.closure(terms.set(&reach.moved))),
                    prose!(
                        "Keep those states, and follow {} moves until they find nothing new.",
                        terms.epsilon()
                    ),
                    reach.task(terms, true),
                )
            }
            Beat::Moves(index) | Beat::Cell(index) => {
                let cell = self.cells[index];
                let (set, symbol) = (terms.set(self.subsets.set(cell.from)), terms.symbol(cell.symbol));
                let prompt = if self.nfa.has_epsilon() {
                    prose!("Pick the states that one move on {} reaches from {}.", symbol, set)
                } else {
                    prose!("Pick the states of the next set, $δ′({}, {})$.", names.state(cell.from), symbol)
                };
                let hint =
                    prose!("Follow every arrow on {} from each state of {}. There may be none.", symbol, set);
                (prompt, hint, self.reach_of(cell).task(terms, false))
            }
            Beat::Finals if !rows.is_empty() => (
                prose!("Pick the final states of the DFA."),
                prose!("A set is final if it holds at least one final state of the NFA."),
                pick_states(names, rows, &|row| match self
                    .subsets
                    .set(row)
                    .iter()
                    .find(|&&q| self.nfa.is_final(q))
                {
                    Some(&held) => (true, prose!("it holds the final state {}", terms.state(held))),
                    None => (false, prose!("it holds no final state")),
                }),
            ),
            Beat::Prune if !rows.is_empty() => (
                prose!("Pick the rows that can be reached from the start."),
                prose!("Begin at the start's row, and tick every set that stands in a ticked row."),
                pick_states(names, rows, &|row| {
                    let leads_here = |&q: &StateId| dfa.row(q).contains(&row);
                    match dfa.reachable().into_iter().find(leads_here) {
                        _ if row == dfa.start() => (true, prose!("it is the start")),
                        Some(before) => (true, prose!("it stands in the row of {}", names.state(before))),
                        None => (false, prose!("it stands in no row that can be reached")),
                    }
                }),
            ),
            _ => return None,
        };
        Some(Question { prompt, hint, task: task? })
    }
}
