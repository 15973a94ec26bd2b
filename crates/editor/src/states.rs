//! Adding, naming, marking and removing states.

use deltahat_engine::{Move, StateId};
use deltahat_formats::{Anchor, Document, Kind, Position, State};

/// Adds a state with the next free name. A machine's first state is its start.
pub(crate) fn add(document: &mut Document, position: Option<Position>) -> StateId {
    let id = add_named(document, next_name(document));
    let state = &mut document.states[id.index()];
    (state.start, state.position) = (id.index() == 0, position);
    id
}

pub(crate) fn add_named(document: &mut Document, name: String) -> StateId {
    document.states.push(State::new(name));
    StateId::new(document.states.len() - 1)
}

/// Carries on the author's scheme: `D` after `A, B, C`, `s3` after `s1, s2`, and else `q0`, `q1`, …
pub(crate) fn next_name(document: &Document) -> String {
    let names = || document.states.iter().map(|state| state.name.as_str());
    let capital = |name: &str| matches!(name.as_bytes(), [b'A'..=b'Z']);
    if document.states.first().is_some_and(|state| state.name == "A") && names().all(capital) {
        let mut letters = ('A'..='Z').map(String::from);
        if let Some(letter) = letters.find(|letter| document.find_state(letter).is_none()) {
            return letter;
        }
    }
    let stem = names().rev().find_map(numbered).map_or("q", |(stem, _)| stem);
    let mut taken: Vec<u64> =
        names().filter_map(numbered).filter(|name| name.0 == stem).map(|name| name.1).collect();
    taken.sort_unstable();
    let first = taken.first().map_or(0, |&least| least.min(1));
    let number = taken.iter().fold(first, |free, &number| free + u64::from(number == free));
    format!("{stem}{number}")
}

/// Splits a name such as `q12` into its stem and its number.
fn numbered(name: &str) -> Option<(&str, u64)> {
    let stem = name.trim_end_matches(|c: char| c.is_ascii_digit());
    let plain = stem.chars().count() <= 5 && stem.chars().all(|c| c.is_alphabetic() || c == '_');
    plain.then_some((stem, name[stem.len()..].parse().ok()?))
}

/// `name`, with as many primes as make it new.
pub(crate) fn primed_name(document: &Document, name: &str) -> String {
    let mut name = name.to_owned();
    while document.find_state(&name).is_some() {
        name.push('\'');
    }
    name
}

/// Typed text as one trimmed line.
pub(crate) fn one_line(text: &str) -> String {
    text.replace(char::is_control, " ").trim().to_owned()
}

pub(crate) fn rename(document: &mut Document, state: StateId, name: &str) -> Result<(), String> {
    if document.state(state).name == name {
        return Ok(());
    }
    let name = one_line(name);
    if name.is_empty() {
        return Err("A state needs a name.".to_owned());
    }
    if document.find_state(&name).is_some_and(|other| other != state) {
        return Err(format!("Another state is already called {name}."));
    }
    document.states[state.index()].name = name;
    Ok(())
}

/// Makes all of `states` start states, or none if all were. Except in an NFA, the one start arrow moves instead.
pub(crate) fn toggle_start(document: &mut Document, states: &[StateId]) {
    let start = !states.iter().all(|&q| document.state(q).start);
    if start && document.kind != Kind::Nfa {
        document.states.iter_mut().for_each(|state| state.start = false);
    }
    states.iter().for_each(|q| document.states[q.index()].start = start);
}

/// Makes all of `states` final, or none if all were.
pub(crate) fn toggle_final(document: &mut Document, states: &[StateId]) {
    let is_final = !states.iter().all(|&q| document.state(q).is_final);
    states.iter().for_each(|q| document.states[q.index()].is_final = is_final);
}

/// Removes every other state, with its arrows. Their comments go to the end of the text.
pub(crate) fn retain(document: &mut Document, keep: impl Fn(StateId) -> bool) {
    let mut fresh = document.state_ids();
    let ids: Vec<_> = document.state_ids().map(|q| if keep(q) { fresh.next() } else { None }).collect();
    let ends = |from: StateId, to: StateId| ids[from.index()].zip(ids[to.index()]);
    let mut kept = ids.iter();
    document.states.retain(|_| kept.next().is_some_and(Option::is_some));
    document.change_moves(&|m| ends(m.from, m.to).map(|(from, to)| Move { from, to, ..m }));
    for ((from, to), bend) in std::mem::take(&mut document.bends) {
        if let Some(ends) = ends(from, to) {
            document.bends.insert(ends, bend);
        }
    }
    for comment in &mut document.comments {
        let anchor = match comment.anchor {
            Anchor::Arrow(from, to) => ends(from, to).map(|(from, to)| Anchor::Arrow(from, to)),
            Anchor::Position(q) => ids[q.index()].map(Anchor::Position),
            Anchor::Output(q) => ids[q.index()].map(Anchor::Output),
            other => Some(other),
        };
        comment.trailing &= anchor.is_some();
        comment.anchor = anchor.unwrap_or(Anchor::End);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn new_names_carry_on_the_scheme() {
        for (names, next) in [
            ("", "q0"),
            ("q0 q2", "q1"),
            ("q1 q2", "q3"),
            ("q5", "q1"),
            ("s1 s2 dead", "s3"),
            ("1 2", "3"),
            ("A B D", "C"),
            ("even odd", "q0"),
            ("{q0,q1} q00 q0", "q1"),
            ("q99999999999999999999999", "q0"),
        ] {
            let mut document = Document::default();
            document.states = names.split_whitespace().map(State::new).collect();
            assert_eq!(next_name(&document), next, "after {names}");
        }
    }
}
