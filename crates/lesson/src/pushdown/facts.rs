//! A pushdown automaton as a tuple and a δ list, and whether it is deterministic.

use std::rc::Rc;

use deltahat_engine::pushdown::{Acceptance, Rule};
use deltahat_formats::pushdown::ACCEPTANCES;

use super::Pda;
use crate::{Prose, Terms};

/// The tuple, then δ a line at a time, up to `most` lines of it.
pub(crate) fn definition(terms: Terms<'_>, most: usize) -> (Vec<Prose>, Vec<Prose>) {
    let pda = Pda::new(&Rc::new(terms.document.clone()), terms.notation);
    let (document, machine) = (terms.document, &pda.machine);
    let all: Vec<_> = document.state_ids().collect();
    let finals: Vec<_> = document.state_ids().filter(|&q| document.state(q).is_final).collect();
    let start = if let [only] = machine.starts[..] { terms.state(only) } else { terms.set(&machine.starts) };
    let has_finals = machine.acceptance != Acceptance::Empty;
    let mut tuple = vec![
        math!(
            "M = (Q, Σ, Γ, δ, {}, {}{})",
            start,
            terms.output(&document.stack.bottom),
            if has_finals { ", F" } else { "" }
        ),
        math!("Q = {}", terms.set(&all)),
        math!("Σ = {}", Prose::set(document.alphabet.ids().map(|symbol| terms.symbol(symbol)))),
        math!("Γ = {}", Prose::set(pda.symbols.ids().map(|symbol| pda.symbol(symbol)))),
    ];
    tuple.extend(has_finals.then(|| math!("F = {}", terms.set(&finals))));
    tuple.push(prose!("It accepts by {}.", ACCEPTANCES[machine.acceptance as usize].2));
    let rules: Vec<&Rule> = machine.rules_by_pop().into_iter().map(|(_, rule)| rule).collect();
    let cells = rules.chunk_by(|a, b| (a.from, a.read, &a.pop) == (b.from, b.read, &b.pop));
    let delta = cells.map(|cell| {
        math!("{} = {}", pda.argument(cell[0]), Prose::set(cell.iter().map(|rule| pda.value(rule))))
    });
    (tuple, delta.take(most).collect())
}

/// A sentence for each of the first `most` places where the machine has a choice; none if it is deterministic.
pub fn determinism(terms: Terms<'_>, most: usize) -> Vec<Prose> {
    let pda = Pda::new(&Rc::new(terms.document.clone()), terms.notation);
    let machine = &pda.machine;
    let starts =
        (machine.starts.len() > 1).then(|| prose!("It can start in {}.", terms.list(&machine.starts)));
    let conflicts = machine.conflicts(most).into_iter().map(|pair| {
        let [first, second] = pair.map(|index| &machine.rules[index]);
        let next = first.read.or(second.read).map(|symbol| prose!("{} next", terms.symbol(symbol)));
        let top = (!second.pop.is_empty()).then(|| prose!("{} on top", pda.string(&second.pop)));
        let when = Some(Prose::list(next.into_iter().chain(top))).filter(|when| !when.is_empty());
        let when = when.map(|when| prose!(", with {}", when)).unwrap_or_default();
        prose!(
            "In {}{}, both {} and {} apply.",
            terms.state(first.from),
            when,
            pda.rule(first),
            pda.rule(second)
        )
    });
    starts.into_iter().chain(conflicts).take(most).collect()
}
