//! What a student is asked about a table of pairs.

use std::rc::Rc;

use deltahat_engine::{Pair, StateId, SymbolId};

use super::{Beat, Goal, PairChapter};
use crate::closure::{MOST_CHOICES, machine};
use crate::{Choice, Prose, Question, Task, Word, count};

impl PairChapter {
    pub(super) fn ask(self: Rc<Self>, beat: Beat) -> Option<Question> {
        match beat {
            Beat::Start => self.ask_pair(None, self.pair(self.pairs.start)),
            Beat::Cell(index) => {
                let cell = self.cells[index];
                self.ask_pair(Some((cell.from, cell.symbol)), self.pair(cell.to))
            }
            Beat::Finals if self.goal != Goal::Picked => self.ask_finals(),
            Beat::Done => self.pairs.found.map(|found| self.ask_word(found)),
            _ => None,
        }
    }

    /// The pair in a cell, or else the start pair, among pairs that are wrong in one half or both.
    fn ask_pair(&self, cell: Option<(StateId, SymbolId)>, right: Pair) -> Option<Question> {
        let [firsts, seconds] = [0, 1].map(|side| {
            let all = self.both.sides[side].document.state_ids();
            // Staying put is the likeliest slip, so it is always on offer.
            let likely = [right[side]].into_iter().chain(cell.map(|(from, _)| self.pair(from)[side]));
            let mut offered = Vec::new();
            for state in likely.chain(all.take(3)) {
                if offered.len() < 3 && !offered.contains(&state) {
                    offered.push(state);
                }
            }
            offered.sort_unstable();
            offered
        });
        let symbol = |symbol| self.product.terms().symbol(symbol);
        let choice = |pair: Pair| {
            let side = usize::from(pair[0] == right[0]);
            let state = |pair: Pair| self.given[side].terms().state(pair[side]);
            let correction = match cell {
                Some((from, read)) => prose!(
                    "In {}, the arrow from {} on {} leads to {}, not to {}.",
                    machine(side),
                    state(self.pair(from)),
                    symbol(read),
                    state(right),
                    state(pair)
                ),
                None => prose!("{} starts in {}, not in {}.", machine(side), state(right), state(pair)),
            };
            Choice { label: Prose::state(&self.both.name(pair)), right: pair == right, correction }
        };
        let choices: Vec<_> =
            firsts.iter().flat_map(|&p| seconds.iter().map(move |&q| [p, q])).map(choice).collect();
        let (prompt, hint) = match cell {
            Some((from, read)) => (
                prose!("Which pair does {} go to on {}?", self.name(from), symbol(read)),
                prose!(
                    "Follow the arrow from the first state in {}, and from the second in {}.",
                    machine(0),
                    machine(1)
                ),
            ),
            None => {
                (prose!("Which pair do the two machines begin in?"), prose!("Find the start arrow of each."))
            }
        };
        (choices.len() > 1).then_some(Question { prompt, hint, task: Task::PickOne(choices) })
    }

    fn ask_finals(&self) -> Option<Question> {
        let product = self.product.document();
        let choice = |state| {
            let (label, right) = (self.name(state), product.state(state).is_final);
            let verdict = if right { "is final" } else { "is not final" };
            Choice {
                correction: prose!("{} {}: {}.", label, verdict, self.standing(self.pair(state))),
                label,
                right,
            }
        };
        (product.states.len() <= MOST_CHOICES).then(|| Question {
            prompt: prose!("Which pairs are final?"),
            hint: self.rule(),
            task: Task::PickAll(product.state_ids().map(choice).collect()),
        })
    }

    /// Any shortest word counts, not only the one in the table.
    fn ask_word(self: Rc<Self>, found: StateId) -> Question {
        let word: Vec<_> = self.path_to(found).iter().map(|cell| cell.symbol).collect();
        let prompt = match self.goal {
            Goal::Inclusion => {
                prose!("Write a shortest word that {} accepts and {} does not.", machine(0), machine(1))
            }
            _ => prose!("Write a shortest word that only one of the machines accepts."),
        };
        let hint =
            prose!("Go back from the last pair to the cell where its row was new, and so on to the start.");
        let model = self.product.document().alphabet.spell(&word);
        let judge = move |typed: &str| {
            let given = Word::read(self.product.document(), typed);
            if let Some(stranger) = given.stranger() {
                return Err(prose!("“{}” is not in the alphabet.", Prose::symbol(stranger)));
            }
            let end = self
                .both
                .dfas()
                .map(|dfa| given.symbols.iter().flatten().fold(dfa.start(), |q, &a| dfa.next(q, a)));
            if !self.goal.singles_out(self.both.finals(end)) {
                Err(prose!(
                    "That word leads to {}, where {}.",
                    Prose::state(&self.both.name(end)),
                    self.standing(end)
                ))
            } else if given.symbols.len() > word.len() {
                Err(prose!("That word shows it, but so does one of {}.", count(word.len(), "symbol")))
            } else {
                Ok(())
            }
        };
        Question { prompt, hint, task: Task::Write { model, judge: Rc::new(judge) } }
    }
}
