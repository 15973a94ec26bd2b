//! From an automaton to an expression by equations and Arden's rule.

use super::generalized::{Generalized, Order};
use super::{MOST_FINALS_SOLVED, RegexId, Simplifier, TooLarge, useful_states};
use crate::{Nfa, Observer, StateId};

/// A sum of terms: each a state followed by an expression, or with `None` an expression alone.
pub type Side = Vec<(Option<StateId>, RegexId)>;

/// Longer right sides are reported empty: nobody reads them, and copying them would be quadratic.
const MOST_REPORTED: usize = 300;

/// How an equation came about.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Derivation {
    /// From the arrows into its state.
    Given,
    /// By Arden's rule, from the equation that had its state on both sides.
    Rule,
    /// By putting in the latest equation of this state.
    Substituted(StateId),
}

/// An equation for the words that lead to a state. The id two after the automaton's last stands for
/// the language, when there are too many final states to solve for each.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Equation {
    /// Its left side.
    pub state: StateId,
    /// Its right side.
    pub side: Side,
    /// Where it comes from.
    pub derivation: Derivation,
}

struct System<'a> {
    /// An arrow from p to q is a term of q's equation that begins with p.
    graph: Generalized,
    /// Where the terms without a state come from.
    origin: StateId,
    simplifier: &'a mut Simplifier,
    observer: &'a mut dyn Observer<Equation>,
}

/// An expression for the language of `nfa`. The states in `order` are solved for first.
///
/// With a cycle of ε moves an equation has many solutions. The rule then gives the least, which is
/// the right one.
pub fn solve_equations(
    nfa: &Nfa,
    order: &[StateId],
    simplifier: &mut Simplifier,
    observer: &mut dyn Observer<Equation>,
) -> Result<RegexId, TooLarge> {
    let (useful, origin) = (useful_states(nfa), StateId::new(nfa.state_count()));
    let mut states: Vec<_> = StateId::all(useful.len()).filter(|q| useful[q.index()]).collect();
    let mut goals: Vec<_> = states.iter().copied().filter(|&q| nfa.is_final(q)).collect();
    let mut graph = Generalized::new(nfa, &useful, simplifier);
    nfa.starts()
        .iter()
        .filter(|q| useful[q.index()])
        .for_each(|&q| graph.push(origin, q, RegexId::EPSILON, simplifier));
    if goals.len() > MOST_FINALS_SOLVED {
        let language = StateId::new(origin.index() + 1);
        goals.iter().for_each(|&q| graph.push(q, language, RegexId::EPSILON, simplifier));
        states.push(language);
        goals = vec![language];
    }
    let mut system = System { graph, origin, simplifier, observer };
    states.iter().for_each(|&state| system.report(state, Derivation::Given));
    states.retain(|q| !goals.contains(q));
    system.solve(&states, order, false)?;
    // The last goal has no state left on its right side. The others follow from it, backwards.
    for state in system.solve(&goals, order, true)?.into_iter().rev() {
        for target in system.graph.targets(state) {
            system.substitute(state, target)?;
        }
    }
    let solutions: Vec<_> = goals.iter().map(|&q| system.graph.label(origin, q, system.simplifier)).collect();
    let sum = simplifier.sum(&solutions);
    simplifier.checked(sum)
}

impl System<'_> {
    /// Takes each of `states` out of the equations not solved yet, and gives the order taken.
    fn solve(
        &mut self,
        states: &[StateId],
        chosen: &[StateId],
        are_goals: bool,
    ) -> Result<Vec<StateId>, TooLarge> {
        let (mut order, mut solved) = (Order::new(states, chosen, &self.graph, self.simplifier), Vec::new());
        while let Some(state) = order.next(&self.graph, self.simplifier) {
            let (sources, mut targets) = (self.graph.sources(state), self.graph.targets(state));
            let around = self.graph.take(state, state, self.simplifier);
            if around != RegexId::EMPTY {
                let star = self.simplifier.star(around);
                for &source in &sources {
                    let label = self.graph.take(source, state, self.simplifier);
                    let product = self.simplifier.product(&[label, star]);
                    self.graph.add(source, state, product, self.simplifier)?;
                }
                self.report(state, Derivation::Rule);
            }
            targets.retain(|target| !are_goals || !solved.contains(target));
            targets.iter().try_for_each(|&target| self.substitute(state, target))?;
            for &source in sources.iter().filter(|_| !are_goals) {
                self.graph.take(source, state, self.simplifier);
            }
            order.reconsider(&[sources, targets].concat(), &self.graph, self.simplifier);
            solved.push(state);
        }
        Ok(solved)
    }

    fn substitute(&mut self, state: StateId, target: StateId) -> Result<(), TooLarge> {
        let after = self.graph.take(state, target, self.simplifier);
        for source in self.graph.sources(state) {
            let before = self.graph.label(source, state, self.simplifier);
            let product = self.simplifier.product(&[before, after]);
            self.graph.add(source, target, product, self.simplifier)?;
        }
        self.report(target, Derivation::Substituted(state));
        Ok(())
    }

    fn report(&mut self, state: StateId, derivation: Derivation) {
        let mut side = Side::new();
        if self.origin.index() <= MOST_REPORTED {
            for source in self.graph.sources(state).into_iter().chain([state]) {
                let label = self.graph.label(source, state, self.simplifier);
                side.extend(
                    (label != RegexId::EMPTY).then_some(((source != self.origin).then_some(source), label)),
                );
            }
            side.sort_unstable();
        }
        self.observer.observe(Equation { state, side, derivation });
    }
}
