//! Running a Turing machine on a word: its verdict, and the run step by step.

mod facts;
mod frames;
mod words;

use std::borrow::Cow;
use std::cell::RefCell;
use std::rc::Rc;

use deltahat_engine::turing::{Computation, Machine, Outcome, Scan};
use deltahat_engine::{Alphabet, SymbolId};
use deltahat_formats::{Document, Kind};

pub(crate) use facts::definition;
pub use frames::Strip;

use crate::operation::started;
use crate::terms::is_epsilon;
use crate::{Decision, Lesson, Operands, Operation, Picture, Refusal, Request, Setting};

pub(crate) static RUN: Operation = Operation {
    name: "run",
    label: "Run a word",
    summary: "The run of a Turing machine, a move at a time",
    operands: Operands::One(|document| document.kind == Kind::Tm),
    settings: &[Setting::WORD],
    teach: |request| {
        let run = TuringRun::new(request, request.word.as_deref().unwrap_or_default())?;
        run.advance(request.limit.steps());
        Ok(Rc::new(run).lesson())
    },
    ..Operation::PLAIN
};

/// A machine ready to run on any word.
pub(crate) struct Runner {
    machine: Machine,
    /// Γ.
    symbols: Alphabet,
    /// What a word may be made of: Σ if the author listed it, and else all of Γ.
    input: Alphabet,
    /// Whether it may hold other symbols too, since no Σ is listed and some move reads any.
    is_open: bool,
}

impl Runner {
    pub fn new(document: &Document) -> Result<Self, Refusal> {
        started(document)?;
        let (machine, symbols) = document.to_turing();
        let mut actions = machine.rules().iter().flat_map(|rule| &rule.actions);
        let is_open =
            !document.alphabet_declared && actions.any(|action| !matches!(action.scan, Scan::Symbol(_)));
        let input = if document.alphabet_declared { document.alphabet.clone() } else { symbols.clone() };
        Ok(Self { machine, symbols, input, is_open })
    }

    /// The word, and Γ with any symbols that it brings; or else its first piece that is not allowed.
    fn read<'a>(&self, typed: &'a str) -> Result<(Vec<SymbolId>, Cow<'_, Alphabet>), &'a str> {
        let is_empty = is_epsilon(typed.trim()) && self.input.id(typed.trim()).is_none();
        let (mut word, mut symbols) = (Vec::new(), Cow::Borrowed(&self.symbols));
        for token in self.input.split(if is_empty { "" } else { typed }) {
            if token.symbol.is_none() && !self.is_open {
                return Err(token.text);
            }
            word.push(symbols.id(token.text).unwrap_or_else(|| symbols.to_mut().insert(token.text)));
        }
        Ok((word, symbols))
    }

    pub fn decide(&self, typed: &str, limit: usize) -> Decision {
        let Ok((word, _)) = self.read(typed) else { return Decision::Reject };
        decision(Computation::new(&self.machine, word).advance(&self.machine, limit))
    }
}

fn decision(outcome: Outcome) -> Decision {
    match outcome {
        Outcome::Accepts => Decision::Accept,
        Outcome::Halts | Outcome::Loops { .. } | Outcome::Exhausted => Decision::Reject,
        Outcome::Unfinished | Outcome::OutOfRoom => Decision::Undecided,
    }
}

/// The run of a Turing machine on one word, as far as it has been taken.
pub struct TuringRun {
    picture: Rc<Picture>,
    machine: Machine,
    symbols: Alphabet,
    /// The piece of the word that is outside Σ, in which case the machine is never started.
    stranger: Option<String>,
    computation: RefCell<Computation>,
}

impl TuringRun {
    /// The machine of `request` about to start on `typed`.
    pub fn new(request: &Request, typed: &str) -> Result<Self, Refusal> {
        let runner = Runner::new(&request.document)?;
        let (word, symbols, stranger) = match runner.read(typed) {
            Ok((word, symbols)) => (word, symbols.into_owned(), None),
            Err(stranger) => (Vec::new(), runner.symbols.clone(), Some(stranger.to_owned())),
        };
        Ok(Self {
            picture: Picture::new(request.document.clone(), request.notation),
            computation: RefCell::new(Computation::new(&runner.machine, word)),
            machine: runner.machine,
            symbols,
            stranger,
        })
    }

    /// Goes on until it has an answer or has done `limit` [work](Self::work) in all.
    pub fn advance(&self, limit: usize) {
        if self.stranger.is_none() {
            self.computation.borrow_mut().advance(&self.machine, limit);
        }
    }

    /// The moves taken, or with branches the configurations found.
    pub fn work(&self) -> usize {
        let computation = self.computation.borrow();
        computation.searched().unwrap_or(computation.steps())
    }

    /// Whether it met a choice, so that its branches are searched.
    pub fn has_branches(&self) -> bool {
        self.computation.borrow().searched().is_some()
    }

    /// Whether a higher limit would take it further.
    pub fn can_go_on(&self) -> bool {
        self.stranger.is_none() && self.computation.borrow().outcome() == Outcome::Unfinished
    }

    /// The answer so far.
    pub fn decision(&self) -> Decision {
        if self.stranger.is_some() { Decision::Reject } else { decision(self.computation.borrow().outcome()) }
    }

    /// Whether it is rejected although the machine was never seen to halt.
    pub fn is_rejected_unseen(&self) -> bool {
        self.stranger.is_some() || matches!(self.computation.borrow().outcome(), Outcome::Loops { .. })
    }

    /// One step for each move and one before them.
    pub fn step_count(&self) -> usize {
        self.computation.borrow().steps().saturating_add(1)
    }

    /// What each tape holds at the end, without the blanks round it.
    pub fn output(&self) -> Vec<String> {
        let computation = self.computation.borrow();
        let symbols = |tape: &deltahat_engine::turing::Tape| {
            tape.written().map(|cell| tape.get(cell)).collect::<Vec<_>>()
        };
        computation.last().tapes.iter().map(|tape| self.symbols.spell(&symbols(tape))).collect()
    }

    /// The run so far as a lesson.
    pub fn lesson(self: &Rc<Self>) -> Lesson {
        let mut lesson = Lesson::default();
        lesson.push(frames::TuringChapter(self.clone()));
        lesson
    }
}
