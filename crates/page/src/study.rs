//! What is worked out from the machine: the open lesson, and the word being tried.

use std::rc::Rc;

use deltahat_lesson::{Lesson, Operation, Refusal, Request, Trace, Verdict};

/// An operation on the machine.
#[derive(Clone)]
pub struct Study {
    /// The operation.
    pub operation: &'static Operation,
    /// Its lesson.
    pub lesson: Rc<Lesson>,
    /// Whether it has questions for "your turn".
    pub asks: bool,
}

impl Study {
    pub(crate) fn new(operation: &'static Operation, lesson: Lesson) -> Self {
        let asks = (1..lesson.step_count()).any(|step| lesson.question(step).is_some());
        Self { operation, lesson: Rc::new(lesson), asks }
    }
}

/// A word on the machine. With no word typed, it is the empty word's verdict alone.
#[derive(Clone)]
pub struct Trial {
    /// The verdict, or why there is none.
    pub verdict: Result<Verdict, Refusal>,
    /// The run and its steps, unless it is too long to step through.
    pub run: Option<(Rc<Trace>, Rc<Lesson>)>,
}

impl Trial {
    pub(crate) fn new(request: &Request) -> Self {
        let trace = request.word.as_ref().and_then(|word| Trace::new(request, word).ok()).map(Rc::new);
        Self {
            verdict: Verdict::of(&request.document, request.notation, request.word.as_deref().unwrap_or("")),
            run: trace.map(|trace| (trace.clone(), Rc::new(trace.lesson()))),
        }
    }
}
