//! A Turing machine as a tuple and a δ list.

use deltahat_engine::StateId;
use deltahat_engine::turing::Scan;
use deltahat_formats::text::write_direction;
use deltahat_formats::turing::TapeAction;

use crate::{Prose, Terms};

/// `δ(q0, a, b)`.
fn argument(terms: Terms<'_>, from: StateId, actions: &[TapeAction]) -> Prose {
    let scans = actions.iter().map(|action| match &action.scan {
        Scan::Symbol(symbol) => terms.output(symbol),
        Scan::Except(symbol) => prose!("not {}", terms.output(symbol)),
        Scan::Any => prose!("any"),
    });
    math!("δ({}, {})", terms.state(from), Prose::join(scans, ", "))
}

/// `(q1, b, R)`.
fn value(terms: Terms<'_>, to: StateId, actions: &[TapeAction]) -> Prose {
    let written =
        actions.iter().map(|action| action.write.as_ref().map_or(prose!("same"), |b| terms.output(b)));
    let directions = actions.iter().map(|action| math!(write_direction(action.direction)));
    math!("({}, {})", terms.state(to), Prose::join(written.chain(directions), ", "))
}

/// The tuple, then δ a line at a time, up to `most` lines of it.
pub(crate) fn definition(terms: Terms<'_>, most: usize) -> (Vec<Prose>, Vec<Prose>) {
    let document = terms.document;
    let all: Vec<_> = document.state_ids().collect();
    let starts: Vec<_> = document.state_ids().filter(|&q| document.state(q).start).collect();
    let finals: Vec<_> = document.state_ids().filter(|&q| document.state(q).is_final).collect();
    let start = if let [only] = starts[..] { terms.state(only) } else { terms.set(&starts) };
    let (machine, tape_alphabet) = document.to_turing();
    let mut symbols: Vec<_> = tape_alphabet.symbols().iter().map(|symbol| terms.output(symbol)).collect();
    symbols.rotate_left(1);
    let tuple = vec![
        math!("M = (Q, Σ, Γ, δ, {}, {}, F)", start, terms.output(document.blank())),
        math!("Q = {}", terms.set(&all)),
        math!("Σ = {}", Prose::set(document.alphabet.ids().map(|symbol| terms.symbol(symbol)))),
        math!("Γ = {}", Prose::set(symbols)),
        math!("F = {}", terms.set(&finals)),
    ];
    let sign = if starts.is_empty() || machine.is_deterministic() { "=" } else { "∋" };
    let delta = document.tape_moves().take(most).map(|(m, actions)| {
        math!("{} {} {}", argument(terms, m.from, actions), sign, value(terms, m.to, actions))
    });
    (tuple, delta.collect())
}
