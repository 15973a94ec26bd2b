//! Where an NFA can go from a set of states, and the questions that are answered by picking states.

use deltahat_engine::{ClosureStep, Move, Nfa, StateId, StateSet, SymbolId, close_under_epsilon};

use crate::{Choice, Prose, Task, Terms};

/// A longer list of choices is a chore rather than a question.
pub(crate) const MOST_CHOICES: usize = 48;
/// In a larger set, only the states that have a move get a term of the union.
const MOST_TERMS: usize = 6;

/// What an NFA does on one symbol and the ε moves after it, or on ε moves alone.
pub(crate) struct Reach {
    from: Vec<StateId>,
    symbol: Option<SymbolId>,
    /// The moves on the symbol.
    pub moves: Vec<Move>,
    /// Where they lead, in order; with no symbol, the states given.
    pub moved: Vec<StateId>,
    /// The ε moves that add a state, breadth first.
    pub epsilon_moves: Vec<Move>,
}

impl Reach {
    /// The ε-closure of `states`.
    pub fn closure(nfa: &Nfa, states: &[StateId]) -> Self {
        let mut closure = StateSet::new(nfa.state_count());
        closure.extend(states.iter().copied());
        let mut steps: Vec<ClosureStep> = Vec::new();
        close_under_epsilon(nfa, &mut closure, &mut steps);
        let adding = steps.into_iter().filter(|step| step.new);
        let epsilon_moves = adding.map(|step| Move { from: step.from, read: None, to: step.to }).collect();
        Self { from: states.to_vec(), symbol: None, moves: Vec::new(), moved: states.to_vec(), epsilon_moves }
    }

    /// The moves from `states` on `symbol`, and the ε-closure of their targets.
    pub fn on(nfa: &Nfa, states: &[StateId], symbol: SymbolId) -> Self {
        let read = Some(symbol);
        let moves: Vec<Move> = (states.iter())
            .flat_map(|&from| nfa.targets(from, read).map(move |to| Move { from, read, to }))
            .collect();
        let moved = in_order(moves.iter().map(|m| m.to));
        Self { from: states.to_vec(), symbol: read, moves, ..Self::closure(nfa, &moved) }
    }

    /// The states that only ε moves bring in, in order.
    pub fn added(&self) -> Vec<StateId> {
        in_order(self.epsilon_moves.iter().map(|m| m.to))
    }

    /// All the states reached, in order.
    pub fn states(&self) -> Vec<StateId> {
        in_order(self.moved.iter().copied().chain(self.added()))
    }

    /// Every move taken.
    pub fn all_moves(&self) -> impl Iterator<Item = Move> + '_ {
        self.moves.iter().chain(&self.epsilon_moves).copied()
    }

    /// `δ(p, a) ∪ δ(q, a)`, and the same with each term's value if there are several.
    pub fn union(&self, terms: Terms<'_>) -> Vec<Prose> {
        let targets = |q| self.moves.iter().filter(move |m| m.from == q).map(|m| m.to).collect::<Vec<_>>();
        let is_long = self.from.len() > MOST_TERMS;
        let states = if is_long { in_order(self.moves.iter().map(|m| m.from)) } else { self.from.clone() };
        let mut forms = Vec::new();
        if !states.is_empty() {
            forms.push(Prose::join(states.iter().map(|&q| terms.delta(q, self.symbol)), " ∪ "));
        }
        if (2..=MOST_TERMS).contains(&states.len()) {
            forms.push(Prose::join(states.iter().map(|&q| terms.set(&targets(q))), " ∪ "));
        }
        forms
    }

    /// Picking the states reached: with `closed`, ε moves included.
    pub fn task(&self, terms: Terms<'_>, closed: bool) -> Option<Task> {
        let states: Vec<_> = terms.document.state_ids().take(MOST_CHOICES + 1).collect();
        pick_states(terms, &states, &|q| self.judge(terms, q, closed))
    }

    fn judge(&self, terms: Terms<'_>, state: StateId, closed: bool) -> (bool, Prose) {
        let (epsilon, from) = (terms.epsilon(), terms.set(&self.from));
        match (self.all_moves().find(|m| m.to == state), self.symbol) {
            (Some(m), _) if m.read.is_some() => {
                (true, prose!("{} has a move on {} to it", terms.state(m.from), terms.read(m.read)))
            }
            (Some(m), _) if closed => (true, prose!("{} has an {} move to it", terms.state(m.from), epsilon)),
            (Some(_), _) => (false, prose!("it takes an {} move, and those come next", epsilon)),
            (None, None) if self.from.contains(&state) => {
                (true, prose!("a state reaches itself with no move at all"))
            }
            (None, None) => (false, prose!("no chain of {} moves leads to it from {}", epsilon, from)),
            (None, Some(symbol)) => {
                let reason = prose!("no move on {} leads to it from {}", terms.symbol(symbol), from);
                let has_epsilon = closed && terms.document.moves.iter().any(|m| m.read.is_none());
                (
                    false,
                    if has_epsilon {
                        prose!("{}, even with {} moves after it", reason, epsilon)
                    } else {
                        reason
                    },
                )
            }
        }
    }
}

/// `states`, sorted and without repeats.
pub(crate) fn in_order(states: impl Iterator<Item = StateId>) -> Vec<StateId> {
    let mut states: Vec<_> = states.collect();
    states.sort_unstable();
    states.dedup();
    states
}

/// A member of a set to pick, with a clause that says why it belongs or does not.
pub(crate) fn member_choice(label: Prose, (right, reason): (bool, Prose)) -> Choice {
    let fault = if right { "is missing" } else { "does not belong" };
    Choice { correction: prose!("{} {}: {}.", label, fault, reason), label, right }
}

/// Picking among `states`, unless they are too many. `judge` is as for [`member_choice`].
pub(crate) fn pick_states(
    terms: Terms<'_>,
    states: &[StateId],
    judge: &dyn Fn(StateId) -> (bool, Prose),
) -> Option<Task> {
    (states.len() <= MOST_CHOICES)
        .then(|| Task::PickAll(states.iter().map(|&q| member_choice(terms.state(q), judge(q))).collect()))
}
