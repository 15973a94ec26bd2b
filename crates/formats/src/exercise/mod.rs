//! Exercises, and sheets of them. `docs/exercises.md` is the reference for their stored forms.

pub(crate) mod json;
pub(crate) mod reader;
mod writer;

use std::rc::Rc;

use crate::problem::Quoted;
use crate::text::scanner::Scanner;
use crate::{Document, Format, Kind, Problem, Reading, link, text};

/// The most exercises on a sheet.
pub const MAX_EXERCISES: usize = 200;
/// The longest words that a bounded check may be asked to try.
pub const MAX_LENGTH: usize = 1000;
/// The largest state budget.
pub const MAX_BUDGET: usize = 1_000_000;

/// One exercise or more. A lone exercise is a sheet of one without a title.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Sheet {
    /// One line; empty if there is none.
    pub title: String,
    /// Whose work it holds; empty if nobody signed it.
    pub student: String,
    /// In order. A sheet that was read has at least one.
    pub exercises: Vec<Exercise>,
}

/// A task, its answer, and a student's work on it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Exercise {
    /// One line; empty if there is none.
    pub title: String,
    /// What the student is asked, in plain text of any number of lines.
    pub prompt: String,
    /// The form that the work must have.
    pub submit: Submit,
    /// The most states that the work may have.
    pub max_states: Option<usize>,
    /// Where no exact check exists, every word up to this length is tried.
    pub max_length: Option<usize>,
    /// More words to try there, as typed; empty for ε. The answer says what is right for each.
    pub words: Vec<String>,
    /// Whether a Turing machine must also leave on its first tape what the answer leaves.
    pub compares_tape: bool,
    /// Whether the design routine is shown beside it.
    pub is_guided: bool,
    /// A machine shown with the prompt.
    pub given: Option<Rc<Document>>,
    /// Any machine, expression or grammar that behaves as the work must.
    pub answer: Rc<Document>,
    /// What the student has made so far.
    pub work: Option<Rc<Document>>,
}

/// What is to be handed in.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Submit {
    /// Anything that behaves as the answer does.
    Any,
    /// A DFA with no state to spare. Its dead state may be left out.
    MinimalDfa,
    /// A document of this kind.
    Kind(Kind),
}

/// Whether a stored form shows the answers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Answers {
    /// Encoded as in a link: unreadable at a glance, but no secret.
    Hidden,
    /// Written out.
    Shown,
}

impl Submit {
    /// Every choice, in the order of a course.
    pub fn all() -> Vec<Self> {
        let mut all: Vec<_> = Kind::ALL.map(Self::Kind).into();
        all.insert(1, Self::MinimalDfa);
        all.push(Self::Any);
        all
    }

    /// Its stored name.
    pub fn name(self) -> &'static str {
        match self {
            Self::Any => "any",
            Self::MinimalDfa => "minimal dfa",
            Self::Kind(kind) => kind.name(),
        }
    }

    /// What a teacher calls it.
    pub fn noun(self) -> &'static str {
        match self {
            Self::Any => "solution of any kind",
            Self::MinimalDfa => "minimal DFA",
            Self::Kind(kind) => kind.noun(),
        }
    }

    fn named(typed: &str) -> Result<Self, Problem> {
        let words: Vec<_> = typed.split([' ', '\t', '-', '_']).filter(|word| !word.is_empty()).collect();
        let found = Self::all().into_iter().find(|known| known.name().eq_ignore_ascii_case(&words.join(" ")));
        found.ok_or_else(|| {
            let names: Vec<_> = Self::all().into_iter().map(Self::name).collect();
            Problem::new(format!("{} cannot be asked for. These can: {}.", Quoted(typed), names.join(", ")))
        })
    }
}

impl Exercise {
    /// Asks for anything that behaves as `answer` does.
    pub fn new(answer: Rc<Document>) -> Self {
        Self {
            title: String::new(),
            prompt: String::new(),
            submit: Submit::Any,
            max_states: None,
            max_length: None,
            words: Vec::new(),
            compares_tape: false,
            is_guided: false,
            given: None,
            answer,
            work: None,
        }
    }

    /// The kind of document that the student begins with.
    pub fn kind(&self) -> Kind {
        match self.submit {
            Submit::Any => self.answer.kind,
            Submit::MinimalDfa => Kind::Dfa,
            Submit::Kind(kind) => kind,
        }
    }

    /// What the student begins with: nothing but the alphabet.
    pub fn blank(&self) -> Document {
        let mut blank = Document::new(self.kind());
        // The symbols on a Turing machine's arrows would give its markers away.
        if self.answer.alphabet_declared || (self.answer.kind != Kind::Tm && !self.answer.alphabet.is_empty())
        {
            (blank.alphabet, blank.alphabet_declared) = (self.answer.alphabet.clone(), true);
        }
        // Read back, it is the same document as after any reload.
        text::read(&text::write(&blank)).map_or(blank, |reading| reading.document)
    }

    /// The student's work, or the blank.
    pub fn work_or_blank(&self) -> Document {
        self.work.as_deref().cloned().unwrap_or_else(|| self.blank())
    }
}

impl Sheet {
    /// A lone exercise.
    pub fn of(exercise: Exercise) -> Self {
        Self { exercises: vec![exercise], ..Self::default() }
    }

    /// Its title, or that of its only exercise.
    pub fn name(&self) -> &str {
        match &self.exercises[..] {
            [only] if self.title.is_empty() => &only.title,
            _ => &self.title,
        }
    }

    /// Whether a student has begun on it.
    pub fn has_work(&self) -> bool {
        self.exercises.iter().any(|exercise| exercise.work.is_some())
    }

    /// The sheet as the teacher gave it out.
    pub fn without_work(&self) -> Self {
        let exercises = self.exercises.iter().map(|exercise| Exercise { work: None, ..exercise.clone() });
        Self { title: self.title.clone(), student: String::new(), exercises: exercises.collect() }
    }

    /// The text form.
    pub fn to_text(&self, answers: Answers) -> String {
        writer::write(self, answers)
    }

    /// The JSON form.
    pub fn to_json(&self, answers: Answers) -> String {
        json::write(self, answers)
    }

    /// The part of a link's fragment that holds it: `v1=…`.
    pub fn to_fragment(&self) -> String {
        link::write_text(&self.to_text(Answers::Hidden))
    }

    /// Refuses a sheet so large that its link would not open.
    pub fn check_link_size(&self) -> Result<(), Problem> {
        if self.to_text(Answers::Hidden).len() > link::MAX_LINK_BYTES {
            return Err(Problem::new("This is over the limit of 4 MB for a link. Share it as a file."));
        }
        Ok(())
    }

    fn is_lone_exercise(&self) -> bool {
        self.exercises.len() == 1 && self.title.is_empty()
    }

    fn into_reading(self, format: Format, warnings: Vec<Problem>) -> Result<Reading, Problem> {
        let first = self.exercises.first().ok_or_else(|| Problem::new("The sheet has no exercise."))?;
        let reading = Reading::new(first.work_or_blank(), format, warnings);
        Ok(Reading { sheet: Some(Box::new(self)), ..reading })
    }
}

impl Reading {
    /// The same reading, unless it holds exercises where one machine is needed.
    pub fn machine(self) -> Result<Self, Problem> {
        if self.sheet.is_some() { Err(not_a_machine()) } else { Ok(self) }
    }
}

fn not_a_machine() -> Problem {
    Problem::new("This is an exercise, but a machine, an expression or a grammar is needed here.")
}

fn too_many() -> Problem {
    Problem::new(format!("A sheet holds at most {MAX_EXERCISES} exercises."))
}

/// A whole number within `least..=most`, as the value of the field `name`.
pub fn read_number(name: &str, typed: &str, least: usize, most: usize) -> Result<usize, Problem> {
    typed.trim().parse().ok().filter(|number| (least..=most).contains(number)).ok_or_else(|| {
        Problem::new(format!("“{name}” is a whole number from {least} to {most}, not {}.", Quoted(typed)))
    })
}

/// The words of a list typed as after `words`.
pub fn read_words(typed: &str) -> Result<Vec<String>, Problem> {
    reader::words(&mut Scanner::new(typed, 0..typed.len()))
}

/// `words` as [`read_words`] reads them.
pub fn write_words(words: &[String]) -> String {
    let written = |word: &String| if word.is_empty() { "ε".to_owned() } else { text::write_symbol(word) };
    words.iter().map(written).collect::<Vec<_>>().join(", ")
}

/// Reads a machine inside an exercise. It cannot be an exercise itself, so nothing nests.
fn read_machine(source: &str) -> Result<Reading, Problem> {
    let source = crate::decode::tidy(source);
    if text::holds_exercises(&source) { Err(not_a_machine()) } else { text::read(&source) }
}

/// The answer without what does not bear on its behaviour, as a link's payload.
fn hide(answer: &Document) -> String {
    let mut bare = answer.clone();
    (bare.title, bare.notes, bare.comments, bare.bends) = Default::default();
    bare.states.iter_mut().for_each(|state| state.position = None);
    link::write_payload(&bare)
}

fn reveal(payload: &str) -> Result<Rc<Document>, Problem> {
    let damaged = |_| Problem::new("The hidden answer is damaged: part of it was changed or cut short.");
    Ok(Rc::new(link::read_payload(payload, read_machine).map_err(damaged)?.document))
}
