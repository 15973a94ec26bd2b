//! Why an operation is not done.

use deltahat_engine::OverLimit;

use crate::{Lesson, grouped};

/// Why an operation was not done.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Refusal {
    /// There is no operation of this name.
    #[error("There is no operation “{0}”. The operations are {names}.", names = super::names())]
    Unknown(String),
    /// A drawing that is still under way.
    #[error(
        "The machine has no start state. Mark one as the start; in text, add a line such as “start {0}”."
    )]
    NoStart(String),
    /// An empty canvas.
    #[error("The machine has no states yet, and so no start state.")]
    NoStates,
    /// A Moore or Mealy machine where a language is needed.
    #[error("This needs a language, but a {0} prints outputs and accepts no words.")]
    NoLanguage(&'static str),
    /// A machine with a tape or a stack where a regular language is needed.
    #[error("This needs a regular language, and that of a {0} need not be one.")]
    NotFinite(&'static str),
    /// The result is too large.
    #[error("{}", over_limit(*.0))]
    OverLimit(#[from] OverLimit),
    /// The result may exist, but nobody would step through it.
    #[error(
        "The lesson is too long to step through: the limit is {} steps, and {} states to minimize.",
        grouped(Lesson::MAX_STEPS),
        grouped(deltahat_diagram::MAX_STATES)
    )]
    TooLong,
    /// The operation explains something and builds nothing.
    #[error("“{0}” is a lesson that makes no new machine. Use “explain”.")]
    NoResult(&'static str),
    /// The operation is not for this kind of machine.
    #[error("“{operation}” does not apply to {kind}.")]
    WrongKind {
        /// The operation.
        operation: &'static str,
        /// The kind, with its article.
        kind: String,
    },
    /// A setting or an operand is unusable; the sentence says why.
    #[error("{0}")]
    Invalid(String),
    /// The operation lacks an argument.
    #[error("“{operation}” needs {what}.")]
    Needs {
        /// The operation.
        operation: &'static str,
        /// What is missing.
        what: &'static str,
    },
}

fn over_limit(limit: OverLimit) -> String {
    match limit {
        OverLimit::States(most) => format!("The result is over the limit of {} states.", grouped(most)),
        OverLimit::Entries(most) => {
            format!("The result is over the limit of {} table entries.", grouped(most))
        }
        OverLimit::Work(most) => format!("The work is over the limit of {} moves followed.", grouped(most)),
        other => other.to_string(),
    }
}
