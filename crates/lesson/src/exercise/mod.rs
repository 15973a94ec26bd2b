//! Checking a student's work against an exercise's answer.
//!
//! The check is exact wherever that is decidable here: for regular languages, and for Moore and
//! Mealy machines. Otherwise `bounded` tries words, and the mark says so.

mod bounded;
mod form;
mod routine;

use std::rc::Rc;

use deltahat_engine::Limit;
use deltahat_formats::exercise::{Exercise, Submit};
use deltahat_formats::{Document, Notation};

pub use form::{check_key, demand, fits};
pub use routine::{RoutineStep, routine};

use crate::{Difference, Prose, Refusal, Terms, equivalence, is_regular, output_difference};

/// What a check comes to.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Grade {
    /// No fault was found.
    Correct,
    /// A fault was found.
    Wrong,
    /// The check ran into a limit.
    Undecided,
    /// There is nothing that could be run.
    Unreadable,
}

/// The outcome of one check.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Mark {
    /// What it comes to.
    pub grade: Grade,
    /// The word that the work is wrong or undecided on; empty for ε.
    pub word: Option<String>,
    /// Whether only some words were tried.
    pub is_bounded: bool,
    /// Why, in a sentence or two that suit the student and the teacher alike.
    pub detail: Prose,
}

impl Grade {
    /// Its name in a table of marks.
    pub fn name(self) -> &'static str {
        ["correct", "wrong", "undecided", "unreadable"][self as usize]
    }
}

impl Mark {
    /// A mark that no word bears out.
    pub fn new(grade: Grade, detail: Prose) -> Self {
        Self { grade, word: None, is_bounded: false, detail }
    }

    fn wrong_on(word: &str, detail: Prose) -> Self {
        Self { word: Some(word.to_owned()), ..Self::new(Grade::Wrong, detail) }
    }
}

/// One piece of work beside its exercise.
struct Check<'a> {
    exercise: &'a Exercise,
    work: &'a Rc<Document>,
    terms: Terms<'a>,
    limit: Limit,
}

/// Marks `work`: first its kind, then what it does, then its size.
pub fn check(exercise: &Exercise, work: &Rc<Document>, notation: Notation, limit: Limit) -> Mark {
    let check = Check { exercise, work, terms: Terms { document: work, notation }, limit };
    if let Err(refusal) = form::runnable(work) {
        return Mark::new(Grade::Unreadable, prose!("{}", refusal.to_string()));
    }
    if let Some(fault) = check.wrong_kind() {
        return Mark::new(Grade::Wrong, fault);
    }
    let marked = check.behaviour().and_then(|mark| match mark.grade {
        Grade::Correct => Ok(check.wrong_size()?.map_or(mark, |fault| Mark::new(Grade::Wrong, fault))),
        _ => Ok(mark),
    });
    marked.unwrap_or_else(|refusal| {
        let grade =
            if matches!(refusal, Refusal::OverLimit(_)) { Grade::Undecided } else { Grade::Unreadable };
        Mark::new(grade, prose!("{}", refusal.to_string()))
    })
}

/// Whether some work that `exercise` allows can be checked only on some words.
pub fn may_be_bounded(exercise: &Exercise) -> bool {
    let is_exact = exercise.answer.kind.is_transducer()
        || (is_regular(&exercise.answer)
            && exercise.submit != Submit::Any
            && form::is_always_regular(exercise.kind()));
    !is_exact
}

impl Check<'_> {
    fn behaviour(&self) -> Result<Mark, Refusal> {
        let answer = &self.exercise.answer;
        if answer.kind.is_transducer() {
            return self.outputs();
        }
        if !is_regular(answer) || !is_regular(self.work) {
            return self.bounded();
        }
        match equivalence(self.work, answer, self.limit) {
            Ok(None) => Ok(Mark::new(Grade::Correct, prose!("It is right on every word."))),
            Ok(Some(Difference { word, accepted_by })) => Ok(self.misjudged(&word, accepted_by == 1)),
            // Too large to compare, it may still be wrong on a short word.
            Err(refusal @ Refusal::OverLimit(_)) => {
                self.bounded().ok().filter(|mark| mark.grade == Grade::Wrong).ok_or(refusal)
            }
            Err(refusal) => Err(refusal),
        }
    }

    fn outputs(&self) -> Result<Mark, Refusal> {
        let Some(difference) = output_difference(self.work, &self.exercise.answer, self.limit)? else {
            return Ok(Mark::new(Grade::Correct, prose!("It prints the right output on every word.")));
        };
        let told = |output: &Option<String>, verb: &str, stop: &str| match output {
            Some(output) => prose!("{} {}", verb, self.terms.typed(output)),
            None => prose!("{} for lack of a move", stop),
        };
        let [found, wanted] = &difference.outputs;
        let (found, wanted) = (told(found, "prints", "stops"), told(wanted, "print", "stop"));
        let detail = prose!("On {} it {}, but should {}.", self.terms.typed(&difference.word), found, wanted);
        Ok(Mark::wrong_on(&difference.word, detail))
    }

    /// The mark for a word that the work wrongly has, or wrongly lacks.
    fn misjudged(&self, word: &str, has_it: bool) -> Mark {
        let shown = self.terms.typed(word);
        let detail = match (self.work.kind.is_written(), has_it) {
            (false, true) => prose!("It accepts {}, but should reject it.", shown),
            (false, false) => prose!("It rejects {}, but should accept it.", shown),
            (true, true) => prose!("Its language has {}, but should not.", shown),
            (true, false) => prose!("Its language lacks {}, but should have it.", shown),
        };
        Mark::wrong_on(word, detail)
    }
}
