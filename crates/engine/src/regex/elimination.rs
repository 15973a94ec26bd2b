//! State elimination: from an automaton to an expression by removing one state after another.

use super::generalized::{Generalized, Order};
use super::{Arrow, RegexId, Simplifier, TooLarge, useful_states};
use crate::{Nfa, Observer, StateId};

/// With more final states, solving for each would repeat too much, so one new final state is added.
pub const MOST_FINALS_SOLVED: usize = 8;

/// Where the cycle between the last two states becomes a loop.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Fold {
    /// Wherever the result is shorter.
    #[default]
    Shorter,
    /// At the start state.
    Start,
    /// At the final state.
    Final,
}

/// The choices that the method leaves open.
#[derive(Clone, Debug, Default)]
pub struct EliminationPlan {
    /// The states to remove first, in order.
    pub order: Vec<StateId>,
    /// Whether to add one new final state, rather than solve for each.
    pub new_final: bool,
    /// Where the last cycle is folded.
    pub fold: Fold,
}

/// The paths through one state, between two others.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Bypass {
    /// The state before, the state passed and the state after.
    pub states: [StateId; 3],
    /// The arrow that there was from the first to the last.
    pub old: RegexId,
    /// The arrow in, the loop and the arrow out.
    pub path: [RegexId; 3],
    /// The arrow that there is now.
    pub new: RegexId,
}

/// One event of state elimination. A new start state has the id after the automaton's last, and a
/// new final state the id after that.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum EliminationStep {
    /// The work begins on this automaton.
    Prepared {
        /// Its only start state.
        start: StateId,
        /// Its final states.
        finals: Vec<StateId>,
        /// Its arrows.
        arrows: Vec<Arrow>,
    },
    /// The work starts afresh for one of several final states, from the automaton that has only those and the start.
    Goal(StateId),
    /// This state is next to go.
    Chosen(StateId),
    /// One of its paths became an arrow.
    Bypassed(Bypass),
    /// Only the start and one final state are left.
    Read {
        /// The final state.
        goal: StateId,
        /// The start's loop, the arrow forth, the final state's loop and the arrow back.
        arrows: [RegexId; 4],
        /// Whether the cycle was folded at the start.
        at_start: bool,
        /// The words that lead from the one to the other.
        result: RegexId,
    },
}

/// An expression for the language of `nfa`.
pub fn eliminate_states(
    nfa: &Nfa,
    plan: &EliminationPlan,
    simplifier: &mut Simplifier,
    observer: &mut dyn Observer<EliminationStep>,
) -> Result<RegexId, TooLarge> {
    let (useful, count) = (useful_states(nfa), nfa.state_count());
    let states: Vec<_> = StateId::all(count).filter(|q| useful[q.index()]).collect();
    let starts: Vec<_> = nfa.starts().iter().copied().filter(|q| useful[q.index()]).collect();
    let mut finals: Vec<_> = states.iter().copied().filter(|&q| nfa.is_final(q)).collect();
    let mut graph = Generalized::new(nfa, &useful, simplifier);
    let start = match starts[..] {
        [] => return Ok(RegexId::EMPTY),
        [only] => only,
        _ => StateId::new(count),
    };
    starts.iter().filter(|&&q| q != start).for_each(|&q| graph.push(start, q, RegexId::EPSILON, simplifier));
    if plan.new_final || finals.len() > MOST_FINALS_SOLVED {
        let end = StateId::new(count + 1);
        finals.iter().for_each(|&q| graph.push(q, end, RegexId::EPSILON, simplifier));
        finals = vec![end];
    }
    observer.observe(EliminationStep::Prepared {
        start,
        finals: finals.clone(),
        arrows: graph.arrows(simplifier),
    });

    let inner: Vec<_> = states.into_iter().filter(|q| *q != start && !finals.contains(q)).collect();
    remove(&mut graph, &inner, plan, simplifier, observer)?;
    let mut results = Vec::new();
    for &goal in &finals {
        if finals.len() > 1 {
            observer.observe(EliminationStep::Goal(goal));
        }
        let (mut graph, others) =
            (graph.clone(), finals.iter().copied().filter(|&q| q != goal && q != start));
        remove(&mut graph, &others.collect::<Vec<_>>(), plan, simplifier, observer)?;
        let arrows = [(start, start), (start, goal), (goal, goal), (goal, start)]
            .map(|(p, q)| graph.label(p, q, simplifier));
        let (at_start, result) = if goal == start {
            (true, simplifier.star(arrows[0]))
        } else {
            read_off(arrows, plan.fold, simplifier)
        };
        observer.observe(EliminationStep::Read { goal, arrows, at_start, result });
        results.push(simplifier.checked(result)?);
    }
    let sum = simplifier.sum(&results);
    simplifier.checked(sum)
}

fn remove(
    graph: &mut Generalized,
    states: &[StateId],
    plan: &EliminationPlan,
    simplifier: &mut Simplifier,
    observer: &mut dyn Observer<EliminationStep>,
) -> Result<(), TooLarge> {
    let mut order = Order::new(states, &plan.order, graph, simplifier);
    while let Some(state) = order.next(graph, simplifier) {
        observer.observe(EliminationStep::Chosen(state));
        let (sources, targets, around) =
            (graph.sources(state), graph.targets(state), graph.take(state, state, simplifier));
        let (star, outs): (_, Vec<_>) =
            (simplifier.star(around), targets.iter().map(|&to| graph.take(state, to, simplifier)).collect());
        for &from in &sources {
            let into = graph.take(from, state, simplifier);
            for (&to, &out) in targets.iter().zip(&outs) {
                let path = simplifier.product(&[into, star, out]);
                let (old, new) = graph.add(from, to, path, simplifier)?;
                observer.observe(EliminationStep::Bypassed(Bypass {
                    states: [from, state, to],
                    old,
                    path: [into, around, out],
                    new,
                }));
            }
        }
        order.reconsider(&[sources, targets].concat(), graph, simplifier);
    }
    Ok(())
}

/// `(R + SU*T)* SU*` or `R*S (U + TR*S)*`, and whether it is the first.
fn read_off([r, s, u, t]: [RegexId; 4], fold: Fold, simplifier: &mut Simplifier) -> (bool, RegexId) {
    let mut folded = |own: RegexId, [out, around, back]: [RegexId; 3]| {
        let star = simplifier.star(around);
        let cycle = simplifier.product(&[out, star, back]);
        let sum = simplifier.sum(&[own, cycle]);
        (simplifier.star(sum), star)
    };
    let ((at_start, u_star), (at_final, r_star)) = (folded(r, [s, u, t]), folded(u, [t, r, s]));
    let (first, second) =
        (simplifier.product(&[at_start, s, u_star]), simplifier.product(&[r_star, s, at_final]));
    let is_first = match fold {
        Fold::Shorter => simplifier.regexes.size(first) <= simplifier.regexes.size(second),
        other => other == Fold::Start,
    };
    (is_first, if is_first { first } else { second })
}
