//! What is said and written at each step.

use deltahat_engine::{Pair, PairStep, StateId};

use super::{Beat, Goal, PairChapter};
use crate::closure::{languages, machine, shared_alphabet, with_words};
use crate::prose::agree;
use crate::{Prose, count};

impl PairChapter {
    /// The caption and the working.
    pub(super) fn words(&self, beat: Beat) -> (Prose, Vec<Prose>) {
        match beat {
            Beat::Idea => {
                let alphabet = shared_alphabet(self.product.terms(), self.both.is_widened);
                (self.idea().then(alphabet), languages(&self.given))
            }
            Beat::Rename(side) => {
                let terms = self.given[side].terms();
                let renamed = self.both.renamed[side].iter();
                let lines =
                    renamed.map(|(state, old)| math!("{} = {}", terms.state(*state), Prose::state(old)));
                let caption = prose!(
                    "{} is the DFA from the subset construction. Its states get letters of their own, to keep the pairs short.",
                    machine(side)
                );
                (caption, vec![Prose::join(lines, ",  ")])
            }
            Beat::DeadStates => (self.dead_states(), Vec::new()),
            Beat::List => self.list_words(),
            Beat::Start => self.start_words(),
            Beat::Cell(index) => self.cell_words(self.cells[index]),
            Beat::Finals => {
                let finals = self.final_pairs();
                let rule = match (self.goal, finals.is_empty()) {
                    (Goal::Picked, true) => {
                        prose!("No pair has been picked as final, so no word is accepted yet.")
                    }
                    (Goal::Picked, false) => prose!("The final pairs are the ones picked by hand."),
                    (_, true) => prose!("{} Here there is none.", self.rule()),
                    (_, false) => self.rule(),
                };
                (
                    prose!("Every row is full. {}", rule),
                    vec![math!("F = {}", self.product.terms().set(&finals))],
                )
            }
            Beat::Done if self.goal.is_test() => self.verdict(),
            Beat::Done => self.summary(),
        }
    }

    pub(super) fn name(&self, state: StateId) -> Prose {
        self.product.terms().state(state)
    }

    fn idea(&self) -> Prose {
        let [first, second] = [0, 1].map(machine);
        match self.goal {
            Goal::Equivalence => prose!(
                "Run {} and {} side by side. They differ exactly if some word leads only one of them to a final state.",
                first,
                second
            ),
            Goal::Inclusion => prose!(
                "Is $L_{} ⊆ L_{}$? Run both machines side by side, and look for a word that ends in a final state in {} but not in {}.",
                1,
                2,
                first,
                second
            ),
            _ => prose!(
                "One DFA can run {} and {} side by side: its states are pairs, which say where each of them is.",
                first,
                second
            ),
        }
    }

    /// Which pairs are final.
    pub(super) fn rule(&self) -> Prose {
        match self.goal {
            Goal::Union => prose!("For the union, a pair is final if at least one of its states is."),
            Goal::Intersection => prose!("For the intersection, a pair is final if both of its states are."),
            _ => prose!("For the difference, a pair is final if its first state is and its second is not."),
        }
    }

    fn dead_states(&self) -> Prose {
        let partial: Vec<_> = (0..2).filter_map(|side| Some((side, self.both.sides[side].dead?))).collect();
        let reason = "A pair needs a move in both machines.";
        match partial[..] {
            [(side, dead)] => prose!(
                "{} {} lacks some, so they go to a new dead state, {}.",
                reason,
                machine(side),
                self.given[side].terms().state(dead)
            ),
            _ => prose!("{} Both lack some, so each gets a dead state for them to go to.", reason),
        }
    }

    fn list_words(&self) -> (Prose, Vec<Prose>) {
        /// A longer list loses its end.
        const MOST_LISTED: usize = 16;
        let [rows, columns] = self.both.dfas().map(|dfa| dfa.state_count());
        let all = StateId::all(rows).flat_map(|p| StateId::all(columns).map(move |q| [p, q]));
        let listed = all.take(MOST_LISTED).map(|pair| Prose::state(&self.both.name(pair)));
        let total = rows.saturating_mul(columns);
        let rest = (total > MOST_LISTED).then(|| math!("…"));
        let rows_for =
            if self.lists_all { "Each gets a row." } else { "A pair gets a row once some word leads to it." };
        (
            prose!(
                "Pairing each state of {} with each of {} gives {}. {}",
                machine(0),
                machine(1),
                count(total, "pair"),
                rows_for
            ),
            vec![math!("Q_{} × Q_{} = {}", 1, 2, Prose::set(listed.chain(rest)))],
        )
    }

    /// `p is final and q is not`.
    pub(super) fn standing(&self, pair: Pair) -> Prose {
        let [p, q] = [0, 1].map(|side| self.given[side].terms().state(pair[side]));
        match self.both.finals(pair) {
            [true, true] => prose!("both of its states are final"),
            [false, false] => prose!("neither of its states is final"),
            [true, false] => {
                prose!("{} is final in {} and {} is not final in {}", p, machine(0), q, machine(1))
            }
            [false, true] => {
                prose!("{} is not final in {} and {} is final in {}", p, machine(0), q, machine(1))
            }
        }
    }

    /// What becomes of a pair that is met for the first time.
    fn fate(&self, state: StateId) -> Prose {
        let standing = self.standing(self.pair(state));
        match self.goal {
            _ if self.pairs.found == Some(state) => prose!("{} {}.", Prose::strong("Stop:"), standing),
            Goal::Inclusion if !self.both.finals(self.pair(state))[0] => {
                prose!("The pair is new, and its first state is not final, so it gets a row.")
            }
            Goal::Equivalence | Goal::Inclusion => {
                prose!("The pair is new, and {}, so it gets a row.", standing)
            }
            _ => prose!("The pair is new, so it gets a row."),
        }
    }

    fn start_words(&self) -> (Prose, Vec<Prose>) {
        let start = self.pairs.start;
        let fate = if self.goal.is_test() { self.fate(start) } else { prose!("This pair is the start.") };
        (
            prose!("Before any symbol, each machine is in its start state. {}", fate),
            vec![math!("$start$ = {}", self.name(start))],
        )
    }

    fn cell_words(&self, cell: PairStep) -> (Prose, Vec<Prose>) {
        let (from, to, symbol) =
            (self.pair(cell.from), self.pair(cell.to), self.product.terms().symbol(cell.symbol));
        let state = |side: usize, pair: Pair| self.given[side].terms().state(pair[side]);
        let [first, second] = [0, 1].map(|side| match from[side] == to[side] {
            true => prose!("{} stays in {}", machine(side), state(side, to)),
            false => prose!("{} goes from {} to {}", machine(side), state(side, from), state(side, to)),
        });
        let [one, other] = [0, 1].map(|side| math!("δ_{}({}, {})", side + 1, state(side, from), symbol));
        let fate = if cell.new { self.fate(cell.to) } else { prose!("That pair already has a row.") };
        (
            prose!("On {}, {} and {}. {}", symbol, first, second, fate),
            vec![math!(
                "δ({}, {}) = ({}, {}) = {}",
                self.name(cell.from),
                symbol,
                one,
                other,
                self.name(cell.to)
            )],
        )
    }

    fn verdict(&self) -> (Prose, Vec<Prose>) {
        let is_inclusion = self.goal == Goal::Inclusion;
        let Some(found) = self.pairs.found else {
            let (none, verdict, sign) = if is_inclusion {
                (
                    "a final first state with a second that is not",
                    "The second machine accepts every word of the first.",
                    "⊆",
                )
            } else {
                ("one final state and one that is not", "The machines are equivalent.", "=")
            };
            return (
                prose!(
                    "Every row is full, so no word leads to any other pair, and none of these has {}. {}",
                    none,
                    Prose::strong(verdict)
                ),
                vec![math!("L_{} {} L_{}", 1, sign, 2)],
            );
        };
        let (terms, path) = (self.product.terms(), self.path_to(found));
        let word = terms.word(&path.iter().map(|cell| cell.symbol).collect::<Vec<_>>());
        let accepts = usize::from(!self.both.finals(self.pair(found))[0]);
        let verdict =
            if is_inclusion { "The inclusion does not hold." } else { "The machines are not equivalent." };
        let source = if path.is_empty() {
            "No symbol has been read, so the word is"
        } else {
            "The cells that led here spell"
        };
        (
            prose!(
                "{} {} {}: {} accepts it and {} does not. No shorter word shows this.",
                Prose::strong(verdict),
                source,
                word,
                machine(accepts),
                machine(1 - accepts)
            ),
            vec![
                math!("δ̂({}, {}) = {}", self.name(self.pairs.start), word, self.name(found)),
                math!("{} ∈ L_{} $but$ {} ∉ L_{}", word, accepts + 1, word, 2 - accepts),
            ],
        )
    }

    fn summary(&self) -> (Prose, Vec<Prose>) {
        let (sign, words) = match self.goal {
            Goal::Union => ("∪", "that at least one of the machines accepts"),
            Goal::Intersection => ("∩", "that both machines accept"),
            Goal::Difference => ("−", "that the first machine accepts and the second does not"),
            _ => ("", "that lead to a picked pair"),
        };
        let name = if sign.is_empty() { math!("L") } else { math!("L_{} {} L_{}", 1, sign, 2) };
        let [rows, columns] = self.both.dfas().map(|dfa| dfa.state_count());
        let size = self.pairs.pairs.len();
        let unreached = match rows.saturating_mul(columns) - size {
            0 => Prose::default(),
            left => prose!("; no word leads to the {}", agree(left, "other pair", "other pairs")),
        };
        (
            prose!(
                "Done: the product accepts the words {}. It has {}{}.",
                words,
                count(size, "state"),
                unreached
            ),
            with_words(&self.given, name, &self.product),
        )
    }
}
