//! Everything that a user can ask of the page.

use deltahat_editor::Message;
use deltahat_formats::Notation;
use deltahat_formats::regex::Plus;

/// One request to the [`Page`](crate::Page).
#[derive(Clone, Debug)]
pub enum Action {
    /// A gesture on the diagram, or an edit in the table.
    Edit(Message),
    /// The text view now holds this.
    Type(String),
    /// The large box of a written kind now holds this.
    Write(String),
    /// Say what `+` means in the expression, or leave that to its form.
    SetPlus(Option<Plus>),
    /// The address changed from outside: Back, Forward or a pasted link.
    Navigate(String),
    /// A file was picked, dropped or pasted.
    OpenFile {
        /// Its name, for messages.
        name: String,
        /// Its content.
        bytes: Vec<u8>,
    },
    /// An example was chosen, by its text.
    OpenExample(&'static str),
    /// One of "My machines" was chosen.
    OpenSaved(crate::Entry),
    /// Start on an empty canvas.
    New,
    /// Open the lesson of the operation with this name.
    Teach(&'static str, crate::Options),
    /// Give a setting of the open lesson a value, or none.
    SetOption(&'static str, Option<String>),
    /// Leave the lesson for the editor.
    CloseLesson,
    /// Go to a step of the lesson, or of the word's run.
    GoTo(usize),
    /// Takes a Turing machine's unfinished run a slice further.
    RunOn {
        /// Whether to go past the step limit, showing the latest step.
        past_limit: bool,
    },
    /// Switch "your turn" on or off.
    SetTurn(bool),
    /// Work on the open question.
    Reply(crate::Reply),
    /// Try a word, or none.
    SetWord(Option<String>),
    /// Open the lesson's result as a machine.
    OpenResult {
        /// Whether to rename its states A, B, C.
        lettered: bool,
    },
    /// Something happened to the work in the background.
    Job(crate::job::JobEvent),
    /// Return from a result to the machine that it came from.
    Back,
    /// Change the notation.
    SetNotation(Notation),
    /// Show the machine in another way, as an embed does when its attributes change.
    SetView(deltahat_formats::View),
    /// Work on an exercise.
    Exercise(crate::exercise::ExerciseAction),
    /// Mark a class.
    Grade(crate::exercise::GradeAction),
    /// Tell the user of something that failed outside the page's logic.
    Warn(String),
    /// Close the messages.
    Dismiss,
}
