//! What is worked out from the machine: the open lesson, and the word being tried.

use std::rc::Rc;

use deltahat_engine::Limit;
use deltahat_engine::grammar::Effort;
use deltahat_formats::Kind;
use deltahat_lesson::grammar::Membership;
use deltahat_lesson::{Lesson, Operation, PushdownRun, Refusal, Request, Trace, TuringRun, Verdict};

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
    /// The same for a Turing machine, whose run may be unfinished.
    pub turing: Option<(Rc<TuringRun>, Rc<Lesson>)>,
    /// The same for a pushdown automaton.
    pub pushdown: Option<(Rc<PushdownRun>, Rc<Lesson>)>,
}

impl Trial {
    /// So much of a Turing machine's run is done at once, and the rest in slices between paints.
    const FIRST_SLICE: usize = 20_000;
    /// A word is parsed after every key.
    const PARSING: Effort = Effort(4 * Effort::QUICK.0);
    /// So is a pushdown automaton's.
    const SATURATING: usize = 100_000;
    const SLICE_OF_STEPS: usize = 1_000_000;
    const SLICE_OF_CONFIGURATIONS: usize = 50_000;

    /// The run's steps.
    pub fn lesson(&self) -> Option<&Rc<Lesson>> {
        let run = self.run.as_ref().map(|(_, lesson)| lesson);
        run.or(self.turing.as_ref().map(|(_, lesson)| lesson))
            .or(self.pushdown.as_ref().map(|(_, lesson)| lesson))
    }

    /// Whether the run is still on its way to the step limit.
    pub fn is_working(&self) -> bool {
        self.turing.as_ref().is_some_and(|(run, _)| run.can_go_on() && run.work() < Limit::STEPS)
    }

    /// The trial after another slice of its run, if it can go on.
    pub(crate) fn continued(&self, past_limit: bool) -> Option<Self> {
        let (run, _) = self.turing.as_ref().filter(|(run, _)| run.can_go_on())?;
        let slice = if run.has_branches() { Self::SLICE_OF_CONFIGURATIONS } else { Self::SLICE_OF_STEPS };
        let ceiling = if past_limit { usize::MAX - 1 } else { Limit::STEPS };
        Some(Self::of_turing(run.clone(), run.work().saturating_add(slice).min(ceiling)))
    }

    fn of_turing(run: Rc<TuringRun>, limit: usize) -> Self {
        run.advance(limit);
        Self {
            verdict: Ok(run.verdict()),
            run: None,
            turing: Some((run.clone(), Rc::new(run.lesson()))),
            pushdown: None,
        }
    }

    pub(crate) fn new(request: &Request) -> Self {
        if request.document.kind == Kind::Grammar {
            let word = request.word.as_deref().unwrap_or("");
            let membership = Membership::of(&request.document, request.notation, word, Self::PARSING);
            return Self {
                verdict: membership.map(|membership| membership.verdict),
                run: None,
                turing: None,
                pushdown: None,
            };
        }
        if request.document.kind == Kind::Pda {
            let request = Request { limit: request.limit.with_steps(Self::SATURATING), ..request.clone() };
            let run = PushdownRun::new(&request, request.word.as_deref().unwrap_or("")).map(Rc::new);
            let pushdown = run.as_ref().ok().map(|run| (run.clone(), Rc::new(run.lesson())));
            return Self { verdict: run.map(|run| run.verdict().clone()), run: None, turing: None, pushdown };
        }
        if request.document.kind == Kind::Tm {
            return match TuringRun::new(request, request.word.as_deref().unwrap_or("")) {
                Ok(run) => Self::of_turing(Rc::new(run), Self::FIRST_SLICE),
                Err(refusal) => Self { verdict: Err(refusal), run: None, turing: None, pushdown: None },
            };
        }
        let trace = request.word.as_ref().and_then(|word| Trace::new(request, word).ok()).map(Rc::new);
        Self {
            verdict: Verdict::of(&request.document, request.notation, request.word.as_deref().unwrap_or("")),
            run: trace.map(|trace| (trace.clone(), Rc::new(trace.lesson()))),
            turing: None,
            pushdown: None,
        }
    }
}
