//! The list of operations. Each has one name, the same in links, embeds and the command line.

use std::rc::Rc;

use deltahat_engine::{Limit, Nfa, OverLimit};
use deltahat_formats::{Document, Notation};

use crate::{Lesson, grouped, minimize, run, subset};

/// A machine, and how an operation is to be done on it.
#[derive(Clone, Debug)]
pub struct Request {
    /// The machine.
    pub document: Rc<Document>,
    /// The word to run. After a construction, it is run on the given machine and the result.
    pub word: Option<String>,
    /// How to write and name things.
    pub notation: Notation,
    /// How large a result may grow.
    pub limit: Limit,
}

/// Why an operation was not done.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
pub enum Refusal {
    /// There is no operation of this name.
    #[error("There is no operation “{0}”. The operations are {names}.", names = Operation::names())]
    Unknown(String),
    /// A drawing that is still under way.
    #[error(
        "The machine has no start state. Mark one as the start; in text, add a line such as “start {0}”."
    )]
    NoStart(String),
    /// An empty canvas.
    #[error("The machine has no states yet, and so no start state.")]
    NoStates,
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
        other => other.to_string(),
    }
}

type Apply = fn(&Request) -> Result<Document, Refusal>;

/// Something that can be done to a machine.
#[derive(Debug)]
pub struct Operation {
    /// Its name in links, embeds and the command line.
    pub name: &'static str,
    /// Its name on a button.
    pub label: &'static str,
    /// What it does, in a line.
    pub summary: &'static str,
    /// Whether the page offers it for a machine.
    pub fits: fn(&Document) -> bool,
    /// The operation that a course goes on with.
    pub then: Option<&'static str>,
    apply: Option<Apply>,
    teach: fn(&Request) -> Result<Lesson, Refusal>,
}

/// Every operation, in the order of a course.
pub static OPERATIONS: &[Operation] = &[
    Operation {
        name: "subset",
        label: "Convert to DFA",
        summary: "The subset construction, over the reachable sets",
        fits: |document| document.kind != deltahat_formats::Kind::Dfa,
        then: Some("minimize"),
        apply: Some(subset::apply),
        teach: subset::teach,
    },
    Operation {
        name: "minimize",
        label: "Minimize",
        summary: "The smallest complete DFA, by rounds of partitions",
        fits: |_| true,
        then: None,
        apply: Some(minimize::apply),
        teach: minimize::teach,
    },
    Operation {
        name: "run",
        label: "Run a word",
        summary: "The run on a word, a symbol at a time",
        fits: |_| false,
        then: None,
        apply: None,
        teach: run::teach,
    },
];

impl Operation {
    /// The operation of this name.
    pub fn named(name: &str) -> Result<&'static Self, Refusal> {
        let found = OPERATIONS.iter().find(|operation| operation.name.eq_ignore_ascii_case(name.trim()));
        found.ok_or_else(|| Refusal::Unknown(name.to_owned()))
    }

    fn names() -> String {
        OPERATIONS.iter().map(|operation| operation.name).collect::<Vec<_>>().join(", ")
    }

    /// The result alone, by the fastest method. It is the machine that the lesson ends with.
    pub fn apply(&self, request: &Request) -> Result<Document, Refusal> {
        self.apply.ok_or(Refusal::NoResult(self.name))?(request)
    }

    /// The lesson.
    pub fn teach(&self, request: &Request) -> Result<Lesson, Refusal> {
        let mut lesson = (self.teach)(request)?;
        if let (Some(word), Some(result)) = (&request.word, lesson.result_picture().cloned()) {
            lesson.push(run::on_both(request, word, &result)?);
        }
        if lesson.step_count() > Lesson::MAX_STEPS { Err(Refusal::TooLong) } else { Ok(lesson) }
    }
}

impl Request {
    /// `document` in the default notation, with no word.
    pub fn new(document: Rc<Document>, limit: Limit) -> Self {
        Self { document, word: None, notation: Notation::default(), limit }
    }
}

/// The machine of `document`, once it has a start state.
pub fn automaton(document: &Document) -> Result<Nfa, Refusal> {
    let first = document.states.first().ok_or(Refusal::NoStates)?;
    if !document.states.iter().any(|state| state.start) {
        return Err(Refusal::NoStart(deltahat_formats::text::write_name(&first.name).to_string()));
    }
    Ok(document.to_nfa())
}
