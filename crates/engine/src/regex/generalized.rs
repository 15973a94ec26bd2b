//! Automata whose arrows carry expressions: the ground of state elimination and of Arden's equations.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet, BinaryHeap};

use super::{RegexId, Simplifier};
use crate::{Nfa, StateId};

/// The most symbols and operators in an expression that is built.
pub const MAX_SIZE: usize = 1_000_000;

/// Why an expression was given up.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the expression is too large")]
pub struct TooLarge;

/// An arrow with its expression.
pub type Arrow = (StateId, StateId, RegexId);

/// With more states, parallel arrows are added up only when read, which keeps a wide fan linear.
const MOST_SUMMED_AT_ONCE: usize = 300;
/// With more states, the order of removal is not searched.
const MOST_PERMUTED: usize = 5;

impl Simplifier {
    /// `regex`, unless it or the store has outgrown the limits.
    pub(super) fn checked(&self, regex: RegexId) -> Result<RegexId, TooLarge> {
        let regexes = &self.regexes;
        let fits = regexes.size(regex) <= MAX_SIZE
            && regexes.depth(regex) <= 1000
            && regexes.weight() <= 12 * MAX_SIZE;
        if fits { Ok(regex) } else { Err(TooLarge) }
    }
}

/// The arrows into or out of one state, its loop apart.
#[derive(Clone, Default)]
struct Side {
    states: BTreeSet<StateId>,
    /// Of all their expressions.
    size: usize,
}

/// An automaton with at most one arrow for each pair of states.
#[derive(Clone)]
pub(super) struct Generalized {
    /// The terms of each arrow's expression.
    labels: BTreeMap<(StateId, StateId), Vec<RegexId>>,
    entering: Vec<Side>,
    leaving: Vec<Side>,
    size: usize,
}

/// Which of some states to remove next: the user's choices in turn, then always the cheapest.
pub(super) struct Order {
    chosen: Vec<StateId>,
    is_waiting: Vec<bool>,
    cheapest: BinaryHeap<Reverse<((u64, usize), StateId)>>,
}

/// For each state, whether it lies on a path from a start state to a final state.
pub fn useful_states(nfa: &Nfa) -> Vec<bool> {
    nfa.reachable().into_iter().zip(nfa.live()).map(|(reachable, live)| reachable && live).collect()
}

impl Generalized {
    /// The arrows of `nfa` between its `useful` states, with room for two states more.
    pub fn new(nfa: &Nfa, useful: &[bool], simplifier: &mut Simplifier) -> Self {
        let sides = vec![Side::default(); nfa.state_count() + 2];
        let mut graph = Self { labels: BTreeMap::new(), entering: sides.clone(), leaving: sides, size: 0 };
        for m in nfa.moves().iter().filter(|m| useful[m.from.index()] && useful[m.to.index()]) {
            let term = m.read.map_or(RegexId::EPSILON, |symbol| simplifier.regexes.symbol(symbol));
            graph.push(m.from, m.to, term, simplifier);
        }
        graph
    }

    /// Adds `term` to an arrow as it is.
    pub fn push(&mut self, from: StateId, to: StateId, term: RegexId, simplifier: &Simplifier) {
        let size = simplifier.regexes.size(term);
        self.labels.entry((from, to)).or_default().push(term);
        self.size += size;
        if from != to {
            for (side, other) in
                [(&mut self.leaving[from.index()], to), (&mut self.entering[to.index()], from)]
            {
                side.states.insert(other);
                side.size += size;
            }
        }
    }

    /// Adds `term` to an arrow and simplifies. Gives the arrow's expression before and after, which
    /// in a large automaton are ∅ and `term`.
    pub fn add(
        &mut self,
        from: StateId,
        to: StateId,
        term: RegexId,
        simplifier: &mut Simplifier,
    ) -> Result<(RegexId, RegexId), TooLarge> {
        let old = if self.entering.len() <= MOST_SUMMED_AT_ONCE {
            self.take(from, to, simplifier)
        } else {
            RegexId::EMPTY
        };
        let sum = if old == RegexId::EMPTY { term } else { simplifier.sum(&[old, term]) };
        self.push(from, to, simplifier.checked(sum)?, simplifier);
        // Every arrow ends up in the result, so there is no point in going on.
        if self.size > 4 * MAX_SIZE { Err(TooLarge) } else { Ok((old, sum)) }
    }

    /// The expression of an arrow; ∅ if there is none.
    pub fn label(&self, from: StateId, to: StateId, simplifier: &mut Simplifier) -> RegexId {
        self.labels.get(&(from, to)).map_or(RegexId::EMPTY, |terms| simplifier.sum(terms))
    }

    /// Removes an arrow, and gives its expression.
    pub fn take(&mut self, from: StateId, to: StateId, simplifier: &mut Simplifier) -> RegexId {
        let Some(terms) = self.labels.remove(&(from, to)) else { return RegexId::EMPTY };
        let size: usize = terms.iter().map(|&term| simplifier.regexes.size(term)).sum();
        self.size -= size;
        if from != to {
            for (side, other) in
                [(&mut self.leaving[from.index()], to), (&mut self.entering[to.index()], from)]
            {
                side.states.remove(&other);
                side.size -= size;
            }
        }
        simplifier.sum(&terms)
    }

    /// The other states with an arrow to `state`.
    pub fn sources(&self, state: StateId) -> Vec<StateId> {
        self.entering[state.index()].states.iter().copied().collect()
    }

    /// The other states that `state` has an arrow to.
    pub fn targets(&self, state: StateId) -> Vec<StateId> {
        self.leaving[state.index()].states.iter().copied().collect()
    }

    /// Every arrow, in order.
    pub fn arrows(&self, simplifier: &mut Simplifier) -> Vec<Arrow> {
        self.labels.iter().map(|(&(from, to), terms)| (from, to, simplifier.sum(terms))).collect()
    }

    /// How much removing `state` lengthens the arrows, and then how long its own are. The second
    /// makes a chain shrink by halves, not one state at a time.
    fn cost(&self, state: StateId, simplifier: &Simplifier) -> (u64, usize) {
        let (entering, leaving) = (&self.entering[state.index()], &self.leaving[state.index()]);
        let around: usize = self
            .labels
            .get(&(state, state))
            .into_iter()
            .flatten()
            .map(|&term| simplifier.regexes.size(term))
            .sum();
        let (ins, outs) = (entering.states.len() as u64, leaving.states.len() as u64);
        let copies = [(entering.size, outs), (leaving.size, ins), (around, ins * outs)];
        let growth = copies.iter().fold(0_u64, |sum, &(size, count)| {
            sum.saturating_add(count.saturating_sub(1).saturating_mul(size as u64))
        });
        (growth, entering.size + leaving.size + around)
    }
}

impl Order {
    /// The order for `states`, where those that are `chosen` go first.
    pub fn new(states: &[StateId], chosen: &[StateId], graph: &Generalized, simplifier: &Simplifier) -> Self {
        let mut order = Self {
            chosen: chosen.iter().rev().copied().collect(),
            is_waiting: vec![false; graph.entering.len()],
            cheapest: BinaryHeap::new(),
        };
        states.iter().for_each(|state| order.is_waiting[state.index()] = true);
        order.reconsider(states, graph, simplifier);
        order
    }

    /// Takes note that the arrows of `states` have changed.
    pub fn reconsider(&mut self, states: &[StateId], graph: &Generalized, simplifier: &Simplifier) {
        for &state in states.iter().filter(|state| self.is_waiting[state.index()]) {
            self.cheapest.push(Reverse((graph.cost(state, simplifier), state)));
        }
    }

    /// The next state to remove.
    pub fn next(&mut self, graph: &Generalized, simplifier: &Simplifier) -> Option<StateId> {
        loop {
            let (cost, state) = match self.chosen.pop() {
                Some(state) => (None, state),
                None => self.cheapest.pop().map(|Reverse((cost, state))| (Some(cost), state))?,
            };
            if self.is_waiting[state.index()] && cost.is_none_or(|cost| cost == graph.cost(state, simplifier))
            {
                self.is_waiting[state.index()] = false;
                return Some(state);
            }
        }
    }
}

/// `chosen`, and after it the order of the other useful states of `nfa` for which `size` is least,
/// if they are few enough to try every order and one beats leaving them to the method.
pub fn best_order(nfa: &Nfa, chosen: &[StateId], size: &mut dyn FnMut(&[StateId]) -> usize) -> Vec<StateId> {
    let useful = useful_states(nfa);
    let free: Vec<_> =
        StateId::all(useful.len()).filter(|q| useful[q.index()] && !chosen.contains(q)).collect();
    let mut best = chosen.to_vec();
    if free.len() > MOST_PERMUTED || chosen.len() > 2 * MOST_PERMUTED || nfa.moves().len() > 200 {
        return best;
    }
    let mut least = size(chosen);
    for mut code in 0..(1..=free.len()).product() {
        let (mut order, mut left) = (chosen.to_vec(), free.clone());
        for count in (1..=free.len()).rev() {
            order.push(left.remove(code % count));
            code /= count;
        }
        let size = size(&order);
        if size < least {
            (best, least) = (order, size);
        }
    }
    best
}
