//! What an exercise asks besides behaviour: a kind, and a size.

use std::rc::Rc;

use deltahat_engine::{Limit, StateId};
use deltahat_formats::exercise::{Exercise, Submit};
use deltahat_formats::{Document, Kind};

use super::Check;
use crate::operation::started;
use crate::{Language, Prose, Refusal, count, is_automaton, is_regular};

/// `a DFA`, `an NFA`.
fn with_article(noun: &str) -> String {
    format!("{} {noun}", if noun.starts_with("NFA") { "an" } else { "a" })
}

/// What is to be handed in: `a DFA with at most 3 states`.
pub fn demand(exercise: &Exercise) -> String {
    let budget = exercise.max_states.map(|most| format!(" with at most {}", count(most, "state")));
    with_article(exercise.submit.noun()) + &budget.unwrap_or_default()
}

pub(super) fn is_always_regular(kind: Kind) -> bool {
    matches!(kind, Kind::Dfa | Kind::Nfa | Kind::Regex)
}

/// Whether it makes sense to ask for `submit` when the answer is `answer`.
pub fn fits(submit: Submit, answer: &Document) -> bool {
    match submit {
        Submit::Any => true,
        Submit::MinimalDfa => is_regular(answer),
        Submit::Kind(kind) if kind.is_transducer() => answer.kind.is_transducer(),
        Submit::Kind(kind) if is_always_regular(kind) => is_regular(answer),
        Submit::Kind(_) => !answer.kind.is_transducer(),
    }
}

/// Refuses a drawing without a start state, and a box with nothing in it.
pub(super) fn runnable(document: &Document) -> Result<(), Refusal> {
    if !document.kind.is_written() {
        return started(document).map(|_| ());
    }
    if document.body.trim().is_empty() {
        return Err(Refusal::Invalid(format!("The {} is not written yet.", document.kind.noun())));
    }
    Ok(())
}

/// Refuses an exercise that nothing could be checked against, or that nobody could solve.
pub fn check_key(exercise: &Exercise, limit: Limit) -> Result<(), Refusal> {
    let (answer, asked) = (&exercise.answer, with_article(exercise.submit.noun()));
    let invalid = |message: String| Err(Refusal::Invalid(message));
    runnable(answer)?;
    if answer.kind.is_transducer() != exercise.kind().is_transducer() {
        return invalid(format!(
            "The answer is {}, so {asked} cannot match it.",
            with_article(answer.kind.noun())
        ));
    }
    if exercise.compares_tape && (answer.kind != Kind::Tm || exercise.submit != Submit::Kind(Kind::Tm)) {
        return invalid(
            "Tapes can be compared only if the answer and the work are Turing machines.".to_owned(),
        );
    }
    if exercise.max_states.is_some() && exercise.kind().is_written() {
        return invalid(format!("A {} has no states to limit.", exercise.kind().noun()));
    }
    if !is_regular(answer) {
        return Ok(());
    }
    let fewest = fewest_states(&Language::of(answer, limit)?, false);
    match (exercise.submit, exercise.max_states) {
        (Submit::MinimalDfa | Submit::Kind(Kind::Dfa), Some(most)) if most < fewest => {
            invalid(format!("No DFA for this language has fewer than {}.", count(fewest, "state")))
        }
        _ => Ok(()),
    }
}

/// The size of the minimal DFA, with or without the dead state that it may have.
fn fewest_states(language: &Language, keeps_dead: bool) -> usize {
    let dfa = &language.dfa;
    let has_dead = StateId::all(dfa.state_count()).any(|state| dfa.is_trap(state));
    (dfa.state_count() - usize::from(has_dead && !keeps_dead)).max(1)
}

impl Check<'_> {
    /// Why the work is not of the kind asked for, if it is not.
    pub(super) fn wrong_kind(&self) -> Option<Prose> {
        let (work, exercise) = (self.work, self.exercise);
        let (found, asked) = (with_article(work.kind.noun()), with_article(exercise.submit.noun()));
        match exercise.submit {
            Submit::Any if work.kind.is_transducer() == exercise.answer.kind.is_transducer() => None,
            Submit::Any if work.kind.is_transducer() => {
                Some(prose!("It is {}, which has no language.", found))
            }
            Submit::Any => Some(prose!("It is {}, which prints no outputs.", found)),
            Submit::Kind(Kind::Nfa) if is_automaton(work) => None,
            Submit::MinimalDfa | Submit::Kind(Kind::Dfa) if is_automaton(work) => {
                self.choice().map(|choice| prose!("It is not a DFA: {}.", choice))
            }
            Submit::Kind(kind) if kind == work.kind => None,
            _ => Some(prose!("It is {}, but {} is asked for.", found, asked)),
        }
    }

    /// The first place where an automaton has a choice.
    fn choice(&self) -> Option<Prose> {
        let (work, terms) = (self.work, self.terms);
        let starts: Vec<_> = work.state_ids().filter(|&state| work.state(state).start).collect();
        if starts.len() > 1 {
            return Some(prose!("{} are start states", terms.list(&starts)));
        }
        if let Some(m) = work.moves.iter().find(|m| m.read.is_none()) {
            return Some(prose!("{} has a move on {}", terms.state(m.from), terms.epsilon()));
        }
        let pair = work
            .moves
            .windows(2)
            .find(|pair| (pair[0].from, pair[0].read) == (pair[1].from, pair[1].read))?;
        Some(prose!("{} has more than one move on {}", terms.state(pair[0].from), terms.read(pair[0].read)))
    }

    /// Why work that behaves rightly is too large, if it is.
    pub(super) fn wrong_size(&self) -> Result<Option<Prose>, Refusal> {
        let (work, states): (&Rc<Document>, _) = (self.work, self.work.states.len());
        if let Some(most) = self.exercise.max_states.filter(|&most| states > most) {
            let has = count(states, "state");
            return Ok(Some(prose!(
                "No wrong word was found, but it has {} and may have only {}.",
                has,
                most
            )));
        }
        if self.exercise.submit != Submit::MinimalDfa {
            return Ok(None);
        }
        let nfa = work.to_nfa();
        if let Some(state) = nfa.reachable().iter().position(|&is_reached| !is_reached) {
            let state = self.terms.state(StateId::new(state));
            return Ok(Some(prose!(
                "The language is right, but it is not minimal: no word reaches {}.",
                state
            )));
        }
        let fewest = fewest_states(&Language::of(work, self.limit)?, nfa.live().contains(&false));
        Ok((states > fewest).then(|| {
            prose!(
                "The language is right, but it is not minimal: it has {}, and {} would do.",
                count(states, "state"),
                fewest
            )
        }))
    }
}
