//! What a machine still lacks, and the edits that supply it.

use deltahat_engine::pushdown::Acceptance;
use deltahat_engine::{Move, Nfa, StateId, SymbolId};
use deltahat_formats::{Document, Kind};

use crate::describe::count;
use crate::{Edit, states};

const DEAD: &str = "dead";

/// Completing a machine multiplies its states by its symbols; past this many moves it is refused.
const MAX_MOVES: usize = 5_000_000;

/// How many states or symbols a hint names before it counts the rest.
const NAMED: usize = 3;

/// A quiet remark on something missing.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Hint {
    /// One sentence.
    pub text: String,
    /// The states that it is about.
    pub states: Vec<StateId>,
    /// A button's caption, and the edit that settles the matter.
    pub fix: Option<(String, Edit)>,
}

pub(crate) fn find(document: &Document) -> Vec<Hint> {
    if document.states.is_empty() {
        return Vec::new();
    }
    let nfa = document.to_nfa();
    let reach = if nfa.starts().is_empty() { Some(no_start(document)) } else { unreachable(document, &nfa) };
    let marks = if document.kind.is_transducer() { no_output(document) } else { no_final(document) };
    let choice = document.nondeterministic.then(|| document.first_choice(Default::default())).flatten();
    let choice = choice.map(|cause| Hint {
        text: format!("It cannot run while {cause}."),
        states: Vec::new(),
        fix: None,
    });
    [choice, reach, marks, missing_moves(document, &nfa)].into_iter().flatten().collect()
}

fn no_start(document: &Document) -> Hint {
    let fix = (format!("Start at {}", document.states[0].name), Edit::ToggleStart(StateId::new(0)));
    Hint { text: "No start state.".to_owned(), states: Vec::new(), fix: Some(fix) }
}

fn no_final(document: &Document) -> Option<Hint> {
    let lacking = document.stack.acceptance != Acceptance::Empty
        && !document.moves.is_empty()
        && !document.states.iter().any(|state| state.is_final);
    lacking.then(|| Hint { text: "No final state.".to_owned(), states: Vec::new(), fix: None })
}

fn no_output(document: &Document) -> Option<Hint> {
    let states: Vec<_> = document.state_ids().filter(|&q| document.state(q).output.is_empty()).collect();
    (document.kind == Kind::Moore && !states.is_empty()).then(|| {
        let text =
            format!("No output in {}: type it after the name, as in q0/1.", list_states(document, &states));
        Hint { text, states, fix: None }
    })
}

fn unreachable(document: &Document, nfa: &Nfa) -> Option<Hint> {
    let reachable = nfa.reachable();
    let states: Vec<_> = document.state_ids().filter(|q| !reachable[q.index()]).collect();
    // Before the first arrow, every state but the start is unreachable as a matter of course.
    if states.is_empty() || document.moves.is_empty() {
        return None;
    }
    let text = format!("{} cannot be reached.", list_states(document, &states));
    Some(Hint { text, states, fix: Some(("Remove".to_owned(), Edit::RemoveUnreachable)) })
}

fn missing_moves(document: &Document, nfa: &Nfa) -> Option<Hint> {
    if !document.kind.is_deterministic() {
        return None;
    }
    let lacks = |q: StateId| document.alphabet.len().saturating_sub(nfa.moves_from(q).len());
    let states: Vec<_> = document.state_ids().filter(|&q| lacks(q) > 0).collect();
    let text = match states[..] {
        [] => return None,
        [q] => {
            let symbols: Vec<_> = missing(document, nfa, q).map(|a| document.alphabet.symbol(a)).collect();
            format!("{} has no move on {}.", document.state(q).name, list(&symbols, "or"))
        }
        _ => {
            let total = states.iter().map(|&q| lacks(q)).fold(0, usize::saturating_add);
            format!("{} lack {}.", list_states(document, &states), count(total, "move"))
        }
    };
    let caption = match dead_state(document, nfa) {
        Some(dead) => format!("Send to {}", document.state(dead).name),
        None => "Add dead state".to_owned(),
    };
    // Only its author can say what a transducer should print on the way to a dead state.
    Some(Hint { text, states, fix: (document.kind == Kind::Dfa).then_some((caption, Edit::AddDeadState)) })
}

fn missing<'a>(document: &Document, nfa: &'a Nfa, q: StateId) -> impl Iterator<Item = SymbolId> + use<'a> {
    document.alphabet.ids().filter(move |&a| nfa.targets(q, Some(a)).next().is_none())
}

/// A state that plainly serves as the dead one, rather than one whose arrows are yet to be drawn.
fn dead_state(document: &Document, nfa: &Nfa) -> Option<StateId> {
    document.state_ids().find(|&q| {
        let state = document.state(q);
        let trapped = !state.is_final && nfa.moves_from(q).iter().all(|m| m.to == q);
        trapped && (state.name == DEAD || !state.start && missing(document, nfa, q).next().is_none())
    })
}

pub(crate) fn add_dead_state(document: &mut Document) -> Result<(), String> {
    if document.states.len().saturating_mul(document.alphabet.len()) > MAX_MOVES {
        return Err(format!(
            "Completed, this machine would have over {} million moves.",
            MAX_MOVES / 1_000_000
        ));
    }
    let nfa = document.to_nfa();
    let gaps: Vec<_> =
        document.state_ids().flat_map(|q| missing(document, &nfa, q).map(move |a| (q, a))).collect();
    if gaps.is_empty() {
        return Ok(());
    }
    let to = dead_state(document, &nfa)
        .unwrap_or_else(|| states::add_named(document, states::primed_name(document, DEAD)));
    let loops = document.alphabet.ids().map(|a| (to, a));
    document.moves.extend(gaps.into_iter().chain(loops).map(|(from, a)| Move { from, read: Some(a), to }));
    Ok(())
}

pub(crate) fn remove_unreachable(document: &mut Document) -> Result<(), String> {
    let nfa = document.to_nfa();
    if nfa.starts().is_empty() {
        return Err("Choose a start state first: without one, no state can be reached.".to_owned());
    }
    let reachable = nfa.reachable();
    states::retain(document, |q| reachable[q.index()]);
    Ok(())
}

fn list_states(document: &Document, states: &[StateId]) -> String {
    list(&states.iter().map(|&q| document.state(q).name.as_str()).collect::<Vec<_>>(), "and")
}

fn list(names: &[&str], conjunction: &str) -> String {
    match names {
        [rest @ .., last] if (1..=NAMED).contains(&rest.len()) => {
            format!("{} {conjunction} {last}", rest.join(", "))
        }
        _ if names.len() > NAMED => {
            format!("{} {conjunction} {} more", names[..NAMED].join(", "), names.len() - NAMED)
        }
        _ => names.concat(),
    }
}
