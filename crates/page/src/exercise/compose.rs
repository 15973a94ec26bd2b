//! Making an exercise of the open machine, and collecting exercises on a sheet.

use std::rc::Rc;

use deltahat_formats::exercise::{
    Answers, Exercise, MAX_BUDGET, MAX_LENGTH, Sheet, Submit, read_number, read_words,
};
use deltahat_formats::{Document, Kind, text};
use deltahat_lesson::exercise::{check_key, fits, may_be_bounded};

use super::CHECK_LIMIT;
use crate::Store;

/// Where the sheet in the making is kept, as text, while the teacher draws the next answer.
const DRAFT_KEY: &str = "deltahat.sheet";

/// What the teacher has filled in. A field that does not apply is passed over.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Form {
    /// The open machine.
    pub answer: Rc<Document>,
    /// The exercise's title.
    pub title: String,
    /// The task.
    pub prompt: String,
    /// What is handed in.
    pub submit: Submit,
    /// The state budget, as typed.
    pub max_states: String,
    /// The length bound, as typed.
    pub max_length: String,
    /// The test words, as typed.
    pub words: String,
    /// Whether the tape counts too.
    pub compares_tape: bool,
    /// Whether the design routine is shown.
    pub is_guided: bool,
    /// Whether the open machine is shown, as in "convert this NFA".
    pub shows_machine: bool,
}

impl Form {
    /// Asks for a machine of the same kind as `answer`.
    pub fn new(answer: Rc<Document>) -> Self {
        Self {
            title: answer.title.clone(),
            prompt: String::new(),
            submit: Submit::Kind(answer.kind),
            max_states: String::new(),
            max_length: String::new(),
            words: String::new(),
            compares_tape: false,
            is_guided: false,
            shows_machine: false,
            answer,
        }
    }

    fn bare(&self) -> Exercise {
        Exercise { submit: self.submit, ..Exercise::new(self.answer.clone()) }
    }

    /// What can be asked for with this answer.
    pub fn choices(&self) -> Vec<Submit> {
        Submit::all().into_iter().filter(|&submit| fits(submit, &self.answer)).collect()
    }

    /// Whether the work has states to limit.
    pub fn takes_budget(&self) -> bool {
        !matches!(self.submit, Submit::Any | Submit::MinimalDfa) && !self.bare().kind().is_written()
    }

    /// Whether the length bound and the test words apply.
    pub fn is_bounded(&self) -> bool {
        may_be_bounded(&self.bare())
    }

    /// Whether tapes can be compared.
    pub fn takes_tape(&self) -> bool {
        self.answer.kind == Kind::Tm && self.submit == Submit::Kind(Kind::Tm)
    }

    /// Whether the design routine applies.
    pub fn takes_guide(&self) -> bool {
        matches!(self.submit, Submit::MinimalDfa | Submit::Kind(Kind::Dfa | Kind::Nfa))
    }

    /// The exercise, or why it cannot be set.
    pub fn exercise(&self) -> Result<Exercise, String> {
        let number = |applies: bool, name, typed: &str, least, most| {
            let read = || read_number(name, typed, least, most).map_err(|problem| problem.message);
            (applies && !typed.trim().is_empty()).then(read).transpose()
        };
        let words = if self.is_bounded() { &*self.words } else { "" };
        let given = self.shows_machine.then(|| {
            let mut given = Document::clone(&self.answer);
            (given.title, given.tests, given.comments) = Default::default();
            Rc::new(given)
        });
        let exercise = Exercise {
            title: self.title.trim().to_owned(),
            prompt: self.prompt.trim().to_owned(),
            max_states: number(self.takes_budget(), "Most states", &self.max_states, 1, MAX_BUDGET)?,
            max_length: number(self.is_bounded(), "Longest word", &self.max_length, 0, MAX_LENGTH)?,
            words: read_words(words).map_err(|problem| format!("In the test words: {problem}"))?,
            compares_tape: self.compares_tape && self.takes_tape(),
            is_guided: self.is_guided && self.takes_guide(),
            given,
            ..self.bare()
        };
        check_key(&exercise, CHECK_LIMIT).map_err(|refusal| refusal.to_string())?;
        Ok(exercise)
    }
}

/// The sheet in the making; it may have no exercise yet.
pub fn load_draft(store: &impl Store) -> Sheet {
    let sheet = store.get(DRAFT_KEY).and_then(|saved| text::read(&saved).ok()?.sheet);
    sheet.map(|sheet| *sheet).unwrap_or_default()
}

/// Keeps the sheet in the making, and says whether that worked.
pub fn save_draft(store: &impl Store, sheet: &Sheet) -> bool {
    if sheet.exercises.is_empty() {
        store.remove(DRAFT_KEY);
        return true;
    }
    store.set(DRAFT_KEY, &sheet.to_text(Answers::Shown))
}
