//! Exercises on the page: what can be asked of them, and how a teacher makes and gives them out.

mod compose;

use deltahat_engine::Limit;
use deltahat_formats::exercise::{Answers, Sheet};

pub use compose::{Form, load_draft, save_draft};

pub use crate::page::{Assignment, Grading};
use crate::{Action, share};

/// The sheet of design tasks that the gallery offers.
pub const PRACTICE_SHEET: &str = include_str!("../../../../examples/exercises/designing-automata.dh");

/// A check runs between two paints, and a bounded one makes thousands of runs.
pub(crate) const CHECK_LIMIT: Limit = crate::page::LIMIT.with_steps(50_000);

/// What a student can ask.
#[derive(Clone, Debug)]
pub enum ExerciseAction {
    /// Mark the work, and replay a word that it is wrong on.
    Check,
    /// Open another exercise of the sheet, by its index.
    GoTo(usize),
    /// Put this name on the work.
    Sign(String),
    /// Go on with this saved copy of the open sheet.
    Resume(Box<Sheet>),
    /// Put the sheet away, and keep the machine open.
    Leave,
    /// Open a random problem, with "your turn" on.
    Practise {
        /// The operation that solves it.
        operation: &'static str,
        /// Its size.
        states: usize,
        /// Which problem.
        seed: u32,
    },
}

/// What a teacher can ask of the table of marks.
#[derive(Clone, Debug)]
pub enum GradeAction {
    /// Show the table. The open machine or sheet becomes the key, unless it came from the table.
    Show,
    /// Go back to the table that was left.
    Return,
    /// The same as [`Show`](Self::Show), and mark these files, each with its name.
    Add(Vec<(String, Vec<u8>)>),
    /// Mark everything against this file instead.
    SetKey {
        /// Its name, for messages.
        name: String,
        /// Its content.
        bytes: Vec<u8>,
    },
    /// Mark only the exercise of this number, or all.
    Choose(Option<usize>),
    /// Open the work of this row, on its wrong word.
    Replay(usize),
    /// Forget the class.
    Close,
}

impl From<ExerciseAction> for Action {
    fn from(action: ExerciseAction) -> Self {
        Self::Exercise(action)
    }
}

impl From<GradeAction> for Action {
    fn from(action: GradeAction) -> Self {
        Self::Grade(action)
    }
}

/// A sheet, to be opened by the copy of Deltahat at `base`. Its answers are hidden in every form.
#[derive(Clone, Copy, Debug)]
pub struct SharedSheet<'a> {
    /// The sheet.
    pub sheet: &'a Sheet,
    /// The page's address, without a fragment.
    pub base: &'a str,
}

impl SharedSheet<'_> {
    /// The link.
    pub fn link(self) -> String {
        format!("{}#{}", self.base, self.sheet.to_fragment())
    }

    /// The script and the element, for HTML or Markdown.
    pub fn element(self) -> String {
        share::element(self.base, "", &self.sheet.to_text(Answers::Hidden))
    }

    /// A frame, for learning platforms that strip scripts.
    pub fn iframe(self) -> String {
        share::iframe(
            &self.link(),
            if self.sheet.name().is_empty() { "Exercise" } else { self.sheet.name() },
            760,
        )
    }

    /// A name for its file, which begins with the student's.
    pub fn file_name(self, extension: &str) -> String {
        share::name_for(&format!("{} {}", self.sheet.student, self.sheet.name()), "exercise", extension)
    }
}
