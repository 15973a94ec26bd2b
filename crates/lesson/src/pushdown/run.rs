//! A word on a pushdown automaton: its verdict, the run that shows it, and the other branches.

use std::ops::Range;
use std::rc::Rc;

use deltahat_engine::pushdown::{Acceptance, Configuration, Fate, Recognizer};
use deltahat_engine::{Limit, StateId, SymbolId};
use deltahat_formats::Document;

use super::run_frames::RunChapter;
use super::{Pda, is_pushdown};
use crate::operation::started;
use crate::{
    Decision, Input, Lesson, Operands, Operation, Picture, Prose, Refusal, Request, Setting, Verdict, Word,
    count, grouped,
};

const BRANCHES: Setting =
    Setting { name: "branches", label: "Every branch", input: Input::Flag, required: false };

pub(crate) static RUN: Operation = Operation {
    name: "run",
    label: "Run a word",
    summary: "The run of a pushdown automaton, a move at a time",
    operands: Operands::One(is_pushdown),
    settings: &[Setting::WORD, BRANCHES],
    teach: |request| {
        let run = PushdownRun::new(request, request.word.as_deref().unwrap_or_default())?;
        Ok(Lesson::of(RunChapter::new(Rc::new(run), request.flag(BRANCHES.name))))
    },
    ..Operation::PLAIN
};

/// Saturation always ends, so even the short runs that follow each edit get this many steps for it.
const FEWEST_STEPS: usize = 2_000;
/// The most moves in a run that is shown.
const LONGEST_RUN: usize = 100_000;
/// The most configurations in the tree of branches.
const MOST_BRANCHES: usize = 150;

/// A machine ready to decide any word.
pub(crate) struct Runner(Rc<Document>, Recognizer);

impl Runner {
    pub fn new(document: &Rc<Document>) -> Result<Self, Refusal> {
        started(document)?;
        Ok(Self(document.clone(), Recognizer::new(document.to_pushdown().0)))
    }

    pub fn decide(&self, typed: &str, limit: Limit) -> Decision {
        let word: Option<Vec<_>> = Word::read(&self.0, typed).symbols.into_iter().collect();
        let Some(word) = word else { return Decision::Reject };
        let outcome = self.1.decide(&word, limit.steps().max(FEWEST_STEPS), 0);
        outcome.map_or(Decision::Undecided, |outcome| outcome.accepted.into())
    }
}

/// A line in the tree of branches.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct BranchLine {
    /// How many choices were made on the way.
    pub depth: usize,
    /// Whether it begins one of the alternatives of a choice.
    pub is_choice: bool,
    /// The configuration, after `⊢` unless it is the first.
    pub text: Prose,
    /// How its branch ends here; empty if it does not.
    pub ending: &'static str,
}

/// A pushdown automaton's verdict on one word, with a shortest accepting run or one that reads furthest.
pub struct PushdownRun {
    pub(super) pda: Rc<Pda>,
    pub(super) picture: Rc<Picture>,
    pub(super) recognizer: Recognizer,
    pub(super) typed: Word,
    pub(super) word: Vec<SymbolId>,
    pub(super) start: StateId,
    pub(super) rules: Vec<usize>,
    pub(super) verdict: Verdict,
    /// Whether `rules` is the run that the verdict speaks of.
    pub(super) has_run: bool,
}

impl PushdownRun {
    /// The machine of `request` on `typed`.
    pub fn new(request: &Request, typed: &str) -> Result<Self, Refusal> {
        started(&request.document)?;
        let pda = Rc::new(Pda::new(&request.document, request.notation));
        Ok(Self::on(&pda, pda.picture(), typed, request.limit))
    }

    /// The same for a machine with a start state.
    pub(super) fn on(pda: &Rc<Pda>, picture: Rc<Picture>, typed: &str, limit: Limit) -> Self {
        let typed = Word::read(&pda.document, typed);
        let over_alphabet = typed.over_alphabet(pda.terms());
        let mut run = Self {
            pda: pda.clone(),
            picture,
            recognizer: Recognizer::new(pda.machine.clone()),
            typed,
            word: over_alphabet.clone().unwrap_or_default(),
            start: pda.machine.starts[0],
            rules: Vec::new(),
            verdict: Verdict { decision: Decision::Reject, output: None, reason: Prose::default() },
            has_run: false,
        };
        run.verdict.reason = over_alphabet.err().unwrap_or_else(|| run.search(limit));
        run
    }

    /// Decides the word, and says why.
    fn search(&mut self, limit: Limit) -> Prose {
        let steps = limit.steps().max(FEWEST_STEPS);
        let Some(outcome) = self.recognizer.decide(&self.word, steps, LONGEST_RUN) else {
            self.verdict.decision = Decision::Undecided;
            return prose!(
                "The word is too long for this machine: the search is over the limit of {} steps.",
                grouped(steps)
            );
        };
        self.verdict.decision = outcome.accepted.into();
        let Some(run) = outcome.run else {
            let which = if outcome.accepted {
                "The shortest run that accepts"
            } else {
                "No run accepts, and the one that reads furthest"
            };
            return prose!("{} has over {} moves, too many to show.", which, grouped(LONGEST_RUN));
        };
        ((self.start, self.rules), self.has_run) = (run, true);
        self.reason(&self.at(self.rules.len()))
    }

    fn reason(&self, last: &Configuration) -> Prose {
        let (pda, machine) = (&self.pda, &self.pda.machine);
        let (state, is_alone) = (pda.state(last.state), machine.is_deterministic());
        if self.verdict.decision == Decision::Accept {
            let end = match machine.acceptance {
                Acceptance::Final => prose!("in the final state {}", state),
                Acceptance::Empty => prose!("with an empty stack"),
                Acceptance::Both => prose!("in the final state {} with an empty stack", state),
            };
            let subject = if is_alone { "The run" } else { "One branch" };
            return prose!(
                "{} reads the word and ends {}, after {}.",
                subject,
                end,
                count(self.rules.len(), "move")
            );
        }
        let top =
            last.stack.last().map_or(prose!("an empty stack"), |&top| prose!("{} on top", pda.symbol(top)));
        let can_move = !machine.choices(last, &self.word).is_empty();
        let wanted = ["in a final state", "with an empty stack", "in a final state with an empty stack"]
            [machine.acceptance as usize];
        match self.word.get(last.read).map(|&next| pda.terms().symbol(next)) {
            Some(next) if !is_alone => prose!("No branch can read the {} at place {}.", next, last.read + 1),
            Some(next) if can_move => {
                prose!("It moves for ever without reading the {} at place {}.", next, last.read + 1)
            }
            Some(next) => prose!("It is stuck: {} has no move on {} with {}.", state, next, top),
            None if !is_alone => prose!("No branch that reads the whole word ends {}.", wanted),
            None if can_move => {
                prose!("It reads the word and then moves for ever, without arriving {}.", wanted)
            }
            None => prose!(
                "The run reads the word and stops in {} with {}, but it must end {}.",
                state,
                top,
                wanted
            ),
        }
    }

    /// The verdict, with its reason.
    pub fn verdict(&self) -> &Verdict {
        &self.verdict
    }

    /// One step for each move and one before them.
    pub fn step_count(&self) -> usize {
        self.rules.len() + 1
    }

    /// Whether it is decided without a run to show for it.
    pub fn lacks_run(&self) -> bool {
        !self.has_run
    }

    /// The configuration after `step` moves.
    pub(super) fn at(&self, step: usize) -> Configuration {
        let mut now = self.pda.machine.initial(self.start);
        self.rules.iter().take(step).for_each(|&rule| now.apply(&self.pda.machine.rules[rule]));
        now
    }

    /// The configurations after these numbers of moves, as on paper: `⊢ (q1, b, AZ)`.
    pub fn lines(&self, steps: Range<usize>) -> Vec<Prose> {
        let mut now = self.at(steps.start);
        let line = |step: usize| {
            let line =
                math!("{}{}", if step > 0 { "⊢ " } else { "" }, self.pda.configuration(&now, &self.word));
            self.rules.get(step).into_iter().for_each(|&rule| now.apply(&self.pda.machine.rules[rule]));
            line
        };
        steps.take_while(|&step| self.has_run && step <= self.rules.len()).map(line).collect()
    }

    /// The first part of the tree of all runs, accepting branches first; empty if there is only one run.
    pub fn branches(&self) -> Vec<BranchLine> {
        let branches =
            if self.has_run { self.pda.machine.branches(&self.word, MOST_BRANCHES) } else { Vec::new() };
        let (is_tree, roots) =
            (branches.iter().any(|branch| branch.is_choice), self.pda.machine.starts.len());
        let lines = branches.iter().enumerate().filter(|_| is_tree).map(|(index, branch)| {
            let is_root = index == 0 || (roots > 1 && branch.is_choice && branch.forks == 1);
            BranchLine {
                depth: branch.forks,
                is_choice: branch.is_choice,
                text: math!(
                    "{}{}",
                    if is_root { "" } else { "⊢ " },
                    self.pda.configuration(&branch.configuration, &self.word)
                ),
                ending: match branch.fate {
                    None => "",
                    Some(Fate::Accepts) => "accepts",
                    Some(Fate::Stuck) => "stuck",
                    Some(Fate::Repeats) => "as elsewhere",
                    Some(Fate::GoesOn) => "goes on",
                },
            }
        });
        lines.collect()
    }

    /// The run as a lesson.
    pub fn lesson(self: &Rc<Self>) -> Lesson {
        Lesson::of(RunChapter::new(self.clone(), false))
    }
}
