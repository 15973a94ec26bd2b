//! Work that is too long for the thread that draws.
//!
//! Every lesson is tried at once, under a small limit. Past it, the page holds a [`Job`], whose
//! [`Order`] a worker carries out with [`work`], under the page's full limit.

use std::rc::Rc;

use deltahat_engine::Limit;
use deltahat_formats::{Document, View, link, text};
use deltahat_lesson::{Lesson, Operation, Refusal, Request, count, equivalence, is_regular};

use crate::Options;
use crate::page::LIMIT;

/// The most states in a result on the page, for a bar that shows progress.
pub const MOST_STATES: usize = 500_000;
/// What a lesson may build on its way.
const QUICK: Limit = Limit::quick(30_000).with_steps(Limit::STEPS / 10);
/// The largest operand of a lesson, in states, moves and bytes of a written body.
const LARGEST_TAUGHT: usize = 30_000;
/// A result with a longer text is offered as a file alone, since opening it would freeze the page.
const LONGEST_OPENED: usize = 10_000_000;

/// The lesson, or [`Refusal::TooLong`] as soon as that is clear.
pub(crate) fn teach(operation: &Operation, request: Request) -> Result<Lesson, Refusal> {
    let size = |given: &Rc<Document>| given.states.len() + given.moves.len() + given.body.len();
    if request.second.iter().chain([&request.document]).any(|given| size(given) > LARGEST_TAUGHT) {
        return Err(Refusal::TooLong);
    }
    operation.teach(&Request { limit: QUICK, ..request }).map_err(|refusal| match refusal {
        Refusal::OverLimit(_) => Refusal::TooLong,
        other => other,
    })
}

/// What a worker is to do.
#[derive(Debug)]
pub struct Order {
    /// The machine, as text.
    pub machine: String,
    /// The operation and its options, as in a link.
    pub view: String,
}

/// What came of an [`Order`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Report {
    /// What to tell the user.
    pub sentence: String,
    /// The result as text, if there is one.
    pub result: Option<Rc<str>>,
}

/// How far a job has come.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Phase {
    /// A worker is at it.
    Running,
    /// The user stopped it.
    Cancelled,
    /// No worker could do it, as under a host's policy on scripts.
    Stranded,
    /// It is over.
    Done(Report),
}

/// What can happen to a job.
#[derive(Clone, Debug)]
pub enum JobEvent {
    /// The worker ended or failed, or the user stopped or restarted it.
    Enter(Phase),
    /// The user would rather wait on a frozen page than do without.
    WorkHere,
    /// The user asks for the result.
    Open,
}

/// An operation whose lesson is too long to step through.
#[derive(Clone, Debug)]
pub struct Job {
    /// What is to be done. It is another one, by address, for each job.
    pub order: Rc<Order>,
    /// How far that has come.
    pub phase: Phase,
}

impl Job {
    /// The job for `operation`, if it has anything to give without its lesson.
    pub(crate) fn start(operation: &Operation, document: &Document, view: &View) -> Option<Self> {
        (operation.has_result() || operation.name == "compare" && is_regular(document)).then(|| Self {
            order: Rc::new(Order { machine: text::write(document), view: link::write_view(view) }),
            phase: Phase::Running,
        })
    }

    /// What to tell the user.
    pub fn message(&self) -> String {
        let rest = match &self.phase {
            Phase::Running => "Working out the result alone…",
            Phase::Cancelled => "The work on its result was cancelled.",
            Phase::Stranded => {
                "Its result cannot be worked out in the background here, so that may freeze the page."
            }
            Phase::Done(report) => &report.sentence,
        };
        format!("The lesson is too long to step through. {rest}")
    }

    /// The result as text, once there is one.
    pub fn result(&self) -> Option<&Rc<str>> {
        if let Phase::Done(report) = &self.phase { report.result.as_ref() } else { None }
    }

    /// Whether there is a result that the page can show.
    pub fn can_open(&self) -> bool {
        self.result().is_some_and(|text| text.len() <= LONGEST_OPENED)
    }

    /// Takes `event`, and gives the machine to open if it asks for that.
    pub(crate) fn follow(&mut self, event: JobEvent) -> Option<Document> {
        match event {
            JobEvent::Enter(phase) => self.phase = phase,
            JobEvent::WorkHere => self.phase = Phase::Done(work(&self.order, |_| {})),
            JobEvent::Open => {
                return Some(text::read(self.result().filter(|_| self.can_open())?).ok()?.document);
            }
        }
        None
    }
}

/// Carries out `order`, and tells `watcher` the number of states as they are found.
pub fn work(order: &Order, watcher: fn(usize)) -> Report {
    try_work(order, LIMIT.watched_by(watcher))
        .unwrap_or_else(|refusal| Report { sentence: refusal.to_string(), result: None })
}

fn try_work(order: &Order, limit: Limit) -> Result<Report, Refusal> {
    let reading = text::read(&order.machine).map_err(|problem| Refusal::Invalid(problem.message))?;
    let view = link::read_view(&order.view);
    let mut request = Request { notation: view.notation, ..Request::new(Rc::new(reading.document), limit) };
    Options::of(&view).fill(&mut request)?;
    let operation = Operation::find(view.op.as_deref().unwrap_or_default(), &request.document)?;
    if let Some(second) = request.second.as_ref().filter(|_| !operation.has_result()) {
        return Ok(Report { sentence: comparison(&request, second)?, result: None });
    }
    let result = operation.apply(&request)?;
    let written = text::write(&result);
    let size = match result.kind.is_written() {
        true => count(result.body.chars().count(), "character"),
        false => count(result.states.len(), "state"),
    };
    let aside = if written.len() > LONGEST_OPENED { ", which is too large to show here" } else { "" };
    Ok(Report { sentence: format!("Its result has {size}{aside}."), result: Some(written.into()) })
}

fn comparison(request: &Request, second: &Document) -> Result<String, Refusal> {
    const LONGEST_QUOTED: usize = 200;
    let Some(difference) = equivalence(&request.document, second, request.limit)? else {
        return Ok("The two machines are equivalent.".to_owned());
    };
    let word = match difference.word.chars().count() {
        0 => request.notation.empty_word().to_owned(),
        1..=LONGEST_QUOTED => difference.word,
        length => format!("a word of {}", count(length, "character")),
    };
    let which = if difference.accepted_by == 1 { "first" } else { "second" };
    Ok(format!("The two machines differ: only the {which} accepts {word}."))
}
