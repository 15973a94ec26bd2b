//! What a student is asked at each step.

use std::rc::Rc;

use deltahat_engine::{StateId, SymbolId};

use super::{Beat, MinimizeChapter};
use crate::reach::{MOST_CHOICES, in_order, pick_states};
use crate::{Choice, Prose, Question, Task};

impl MinimizeChapter {
    pub(super) fn ask(self: Rc<Self>, step: usize) -> Option<Question> {
        let (terms, beat) = (self.source.terms(), &self.beats[step]);
        let (states, symbols) = self.compared(beat);
        let states = in_order(states.into_iter());
        let (prompt, hint, task) = match *beat {
            Beat::Unreachable => (
                prose!("Pick the states that no word leads to."),
                prose!("Follow the arrows from the start, and see which states you never meet."),
                pick_states(terms, &self.in_play(&Beat::Idea), &|q| self.judge_unreachable(q)),
            ),
            Beat::Partition { round: 0 } => (
                prose!("Sort the states into the blocks of $Π_{}$.", 0),
                prose!("The empty word tells apart only the final states and the others."),
                self.sort(self.in_play(beat), &|q| usize::from(self.dfa.is_final(q)), Self::by_finality),
            ),
            // A block that stays whole is asked about in the same words as one that splits.
            Beat::Split { round, .. } | Beat::Kept { round, .. } => {
                let symbol = *symbols.first()?;
                (
                    prose!(
                        "Split {} by where {} takes its states, or leave it whole.",
                        terms.set(&states),
                        terms.symbol(symbol)
                    ),
                    prose!("States stay together if they move into the same block of $Π_{}$.", round - 1),
                    self.sort(states, &|q| self.target_place(round, q, symbol), move |chapter, p, q| {
                        chapter.by_target(round, symbol, p, q)
                    }),
                )
            }
            Beat::Row(state) => {
                let symbol = *symbols.get(state.index() % symbols.len())?;
                (
                    prose!("Where does {} take {}?", terms.symbol(symbol), self.result.terms().state(state)),
                    prose!(
                        "Follow the symbol from any one of its members, and find the state that holds the target."
                    ),
                    self.pick_target(state, symbol),
                )
            }
            _ => return None,
        };
        Some(Question { prompt, hint, task: task? })
    }

    /// Sorting `states` by `group`, if there are enough of them and not too many.
    pub(super) fn sort(
        self: &Rc<Self>,
        states: Vec<StateId>,
        group: &dyn Fn(StateId) -> usize,
        reason: impl Fn(&Self, StateId, StateId) -> Prose + 'static,
    ) -> Option<Task> {
        let chapter = self.clone();
        (2..=MOST_CHOICES).contains(&states.len()).then(|| Task::Sort {
            items: states.iter().map(|&q| (self.source.terms().state(q), group(q))).collect(),
            reason: Rc::new(move |i, j| reason(&chapter, states[i], states[j])),
        })
    }

    fn judge_unreachable(&self, state: StateId) -> (bool, Prose) {
        let terms = self.source.terms();
        match self.dfa.reachable().into_iter().find(|&q| self.dfa.row(q).contains(&state)) {
            _ if state == self.dfa.start() => (false, prose!("it is the start")),
            Some(before) => (false, prose!("{} can be reached, and has an arrow to it", terms.state(before))),
            None => (true, prose!("no reachable state has an arrow to it")),
        }
    }

    fn by_finality(&self, p: StateId, q: StateId) -> Prose {
        let (terms, both) = (self.source.terms(), self.source.terms().list(&[p, q]));
        match (self.dfa.is_final(p), self.dfa.is_final(q)) {
            (true, true) => prose!("{} belong together: both are final.", both),
            (false, false) => prose!("{} belong together: neither is final.", both),
            (first, _) => {
                prose!("{} must part: only {} is final.", both, terms.state(if first { p } else { q }))
            }
        }
    }

    fn target_place(&self, round: usize, state: StateId, symbol: SymbolId) -> usize {
        self.partitions[round - 1].place[self.dfa.next(state, symbol).index()].unwrap_or_default()
    }

    fn by_target(&self, round: usize, symbol: SymbolId, p: StateId, q: StateId) -> Prose {
        let terms = self.source.terms();
        let block = |q| self.partitions[round - 1].blocks[self.target_place(round, q, symbol)].0;
        let goes = |q| {
            math!(
                "{} = {} ∈ {}",
                terms.delta(q, Some(symbol)),
                terms.state(self.dfa.next(q, symbol)),
                block(q)
            )
        };
        let (verdict, joint) =
            if block(p) == block(q) { ("stay together", "and") } else { ("must part", "but") };
        prose!("{} {}: {}, {} {}.", terms.list(&[p, q]), verdict, goes(p), joint, goes(q))
    }

    fn pick_target(&self, state: StateId, symbol: SymbolId) -> Option<Task> {
        let (given, terms, member) =
            (self.source.terms(), self.result.terms(), self.merged[state.index()][0]);
        let (target, moved) =
            (self.quotient.dfa.next(state, symbol), given.state(self.dfa.next(member, symbol)));
        let choice = |q| Choice {
            label: terms.state(q),
            right: q == target,
            correction: prose!(
                "${} = {}$, which is not in {}.",
                given.delta(member, Some(symbol)),
                moved,
                terms.state(q)
            ),
        };
        (2..=MOST_CHOICES)
            .contains(&self.merged.len())
            .then(|| Task::PickOne(terms.document.state_ids().map(choice).collect()))
    }
}
