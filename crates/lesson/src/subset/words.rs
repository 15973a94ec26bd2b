//! What is said and written at each step.

use deltahat_engine::{FirstRows, StateId, SubsetStep};

use super::{Beat, Reach, SubsetChapter};
use crate::prose::agree;
use crate::{Prose, count, grouped};

impl SubsetChapter {
    /// The caption and the working.
    pub(super) fn words(&self, beat: Beat) -> (Prose, Vec<Prose>) {
        match beat {
            Beat::Start => self.start_words(),
            Beat::Moves(index) => self.moves_words(self.cells[index]),
            Beat::Cell(index) => self.cell_words(self.cells[index]),
            Beat::DeadRow(_) => {
                let symbols = self.source.document().alphabet.ids();
                let cells = symbols.map(|a| math!("δ′(∅, {})", self.source.terms().symbol(a)));
                (
                    prose!(
                        "With no state left there is no move to take, so every symbol leads from $∅$ back to $∅$."
                    ),
                    vec![math!("{} = ∅", Prose::join(cells, " = "))],
                )
            }
            Beat::Finals => self.finals_words(),
            Beat::Prune => self.prune_words(),
            Beat::Done => (self.summary(), Vec::new()),
        }
    }

    fn set(&self, state: StateId) -> Prose {
        self.source.terms().set(self.subsets.set(state))
    }

    /// The state's name, after its set if the name does not show it.
    fn outcome(&self, state: StateId) -> Prose {
        let name = self.result.terms().state(state);
        if self.is_lettered && !self.subsets.set(state).is_empty() {
            math!("{} = {}", self.set(state), name)
        } else {
            name
        }
    }

    fn start_words(&self) -> (Prose, Vec<Prose>) {
        let (terms, start, reach) = (self.source.terms(), self.subsets.dfa.start(), self.reach_of_start());
        let idea = prose!("Each state of the DFA is a set: all the states that the NFA could be in. ");
        let begins = terms.list(&reach.moved);
        let first = if self.form == FirstRows::All {
            let sets = count(self.subsets.first_rows, "set");
            prose!("All {} get a row, by size and with $∅$ last. The start is {}.", sets, self.set(start))
        } else if self.form == FirstRows::Singletons {
            let each = if self.nfa.has_epsilon() { "The closure of each" } else { "Each" };
            prose!(
                "{} single state gets a row now, and other sets as they appear. The start is {}.",
                each,
                self.set(start)
            )
        } else if reach.epsilon_moves.is_empty() {
            prose!("Before any symbol it is in {}, so {} gets the first row.", begins, self.set(start))
        } else {
            let added = terms.list(&reach.added());
            prose!(
                "It starts in {}, and {} moves reach {} without reading anything.",
                begins,
                terms.epsilon(),
                added
            )
        };
        let working = if self.nfa.has_epsilon() {
            math!("$start$ = {} = {}", terms.closure(terms.set(&reach.moved)), self.outcome(start))
        } else {
            math!("$start$ = {}", self.outcome(start))
        };
        (idea.then(first), vec![working])
    }

    fn equation(&self, cell: SubsetStep, forms: impl IntoIterator<Item = Prose>) -> Vec<Prose> {
        let (row, symbol) = (self.result.terms().state(cell.from), self.source.terms().symbol(cell.symbol));
        vec![math!("δ′({}, {}) = {}", row, symbol, Prose::join_all(forms, " = "))]
    }

    fn where_it_goes(&self, cell: SubsetStep, reach: &Reach) -> Prose {
        let terms = self.source.terms();
        let symbol = terms.symbol(cell.symbol);
        match self.subsets.set(cell.from) {
            [only] if reach.moved.is_empty() => prose!("{} has no move on {}.", terms.state(*only), symbol),
            _ if reach.moved.is_empty() => {
                prose!("No state in {} has a move on {}.", self.set(cell.from), symbol)
            }
            _ => prose!(
                "On {}, the NFA can go from {} to {}.",
                symbol,
                self.set(cell.from),
                terms.set(&reach.moved)
            ),
        }
    }

    fn moves_words(&self, cell: SubsetStep) -> (Prose, Vec<Prose>) {
        let (terms, reach) = (self.source.terms(), self.reach_of(cell));
        let caption = prose!(
            "{} Next, see where {} moves lead from there.",
            self.where_it_goes(cell, &reach),
            terms.epsilon()
        );
        let forms = reach.union(terms).into_iter().take(1).chain([terms.set(&reach.moved)]);
        (caption, self.equation(cell, forms.map(|form| terms.closure(form))))
    }

    fn cell_words(&self, cell: SubsetStep) -> (Prose, Vec<Prose>) {
        let (terms, reach) = (self.source.terms(), self.reach_of(cell));
        let name = self.result.terms().state(cell.to);
        let fate = match (reach.moved.is_empty(), cell.new, self.is_lettered) {
            (true, ..) if terms.notation.hide_dead => {
                prose!("That leaves the empty set, so no arrow is drawn.")
            }
            (true, true, _) => {
                prose!("That leaves the empty set, a dead state: it gets a row, but can never accept.")
            }
            (true, false, _) => prose!("That leads to the dead state $∅$."),
            (false, true, true) => prose!("This set is new, so it gets a row and the name {}.", name),
            (false, true, false) => prose!("This set is new, so it gets a row."),
            (false, false, true) => prose!("This set already has a row: it is {}.", name),
            (false, false, false) => prose!("This set already has a row, so only the arrow is new."),
        };
        if !self.nfa.has_epsilon() || reach.moved.is_empty() {
            let forms = reach.union(terms).into_iter().chain([self.outcome(cell.to)]);
            return (prose!("{} {}", self.where_it_goes(cell, &reach), fate), self.equation(cell, forms));
        }
        let (moved, epsilon) = (terms.set(&reach.moved), terms.epsilon());
        let closing = if reach.epsilon_moves.is_empty() {
            prose!("No {} move leads out of {}.", epsilon, moved)
        } else {
            prose!("From {}, {} moves also reach {}.", moved, epsilon, terms.list(&reach.added()))
        };
        (prose!("{} {}", closing, fate), self.equation(cell, [terms.closure(moved), self.outcome(cell.to)]))
    }

    fn finals_words(&self) -> (Prose, Vec<Prose>) {
        let (finals, sets) = (self.final_states(), self.final_sets());
        let rule = match finals[..] {
            [] => prose!("The NFA has no final state, so the DFA has none."),
            _ if sets.is_empty() => {
                prose!("No set holds a final state of the NFA, so the DFA has no final state.")
            }
            [only] => prose!(
                "The NFA accepts if it could be in a final state, so each set that holds {} is final.",
                self.source.terms().state(only)
            ),
            _ => prose!(
                "The NFA accepts if it could be in a final state, so each set that holds any of {} is final.",
                self.source.terms().list(&finals)
            ),
        };
        (prose!("Every row is full. {}", rule), vec![math!("F′ = {}", self.result.terms().set(&sets))])
    }

    fn prune_words(&self) -> (Prose, Vec<Prose>) {
        let (terms, lost) = (self.result.terms(), self.unreachable.len());
        if lost == 0 {
            return (
                prose!("Follow the table from the start: every row is reached, so there is none to prune."),
                Vec::new(),
            );
        }
        let caption = prose!(
            "Follow the table from the start: {} {} never reached, so no word depends on {}.",
            count(lost, "row"),
            agree(lost, "is", "are"),
            agree(lost, "it", "them")
        );
        (
            caption,
            vec![prose!(
                "Unreachable: {}",
                Prose::join(self.unreachable.iter().map(|&q| terms.state(q)), ", ")
            )],
        )
    }

    fn summary(&self) -> Prose {
        let (given, rows) = (self.nfa.state_count(), self.subsets.dfa.reachable());
        let found = rows.len();
        if self.form == FirstRows::All && !self.unreachable.is_empty() {
            return prose!(
                "Done: the DFA accepts the same words as the NFA. The full table keeps all {}; pruned, it would have {}.",
                count(self.subsets.first_rows, "state"),
                found
            );
        }
        let possible = match given {
            ..=20 => math!("2^{} = {}", given, grouped(1 << given)),
            _ => math!("2^{}", given),
        };
        let has_dead = rows.iter().any(|&q| self.subsets.set(q).is_empty());
        let dead = match (has_dead, self.source.terms().notation.hide_dead) {
            (true, true) => ", counting the hidden dead state",
            (true, false) => ", counting the dead state",
            (false, _) => "",
        };
        let share = if given < 20 && found == 1 << given {
            prose!("all {} sets can be reached", possible)
        } else {
            prose!("the rest of the {} sets cannot be reached", possible)
        };
        prose!(
            "Done: the DFA accepts the same words as the NFA. It has {}{}; {}.",
            count(found, "state"),
            dead,
            share
        )
    }
}
