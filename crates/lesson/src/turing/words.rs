//! What is said and written about a Turing machine's run.

use std::ops::Range;

use deltahat_engine::SymbolId;
use deltahat_engine::turing::{BLANK, Computation, Configuration, Direction, Outcome, Tape};

use super::TuringRun;
use crate::run::outside_alphabet;
use crate::{Decision, Prose, Verdict, count, grouped};

/// A configuration is written only this many cells either side of the head.
const CONTEXT: isize = 40;
/// A longer tape is described rather than spelled out.
const LONGEST_OUTPUT: usize = 60;

const HALTING_PROBLEM: &str = "It may yet halt, or never: no program can tell for every machine, as the halting problem is undecidable.";

impl TuringRun {
    /// The verdict so far, with its reason.
    pub fn verdict(&self) -> Verdict {
        Verdict { decision: self.decision(), output: None, reason: self.reason() }
    }

    /// The configurations after these numbers of moves, as on paper: `⊢ Xa q1 bc`.
    pub fn lines(&self, steps: Range<usize>) -> Vec<Prose> {
        let computation = self.computation.borrow();
        let (mut now, first) = (computation.at(&self.machine, steps.start), steps.start);
        let steps = steps.take_while(|&step| step <= computation.steps() && self.stranger.is_none());
        let line = |step: usize| {
            if step > first {
                now.apply(&self.machine, computation.rule_after(&self.machine, step - 1, &now));
            }
            self.line(step, &now)
        };
        steps.map(line).collect()
    }

    pub(super) fn line(&self, step: usize, now: &Configuration) -> Prose {
        let tapes = now.tapes.iter().map(|tape| {
            let (written, head) = (tape.written(), tape.head());
            let (first, end) = (written.start.min(head), written.end.max(head + 1));
            let dots = |is_cut: bool| if is_cut { "…" } else { "" };
            math!(
                "{}{}{}{} {}{}",
                dots(first < head - CONTEXT),
                self.cells(tape, first.max(head - CONTEXT)..head),
                if first < head { " " } else { "" },
                self.picture.terms().state(now.state),
                self.cells(tape, head..end.min(head + CONTEXT)),
                dots(end > head + CONTEXT)
            )
        });
        math!("{}{}", if step > 0 { "⊢ " } else { "" }, Prose::join(tapes, " ; "))
    }

    fn cells(&self, tape: &Tape, cells: Range<isize>) -> Prose {
        let symbols: Vec<_> = cells.map(|cell| tape.get(cell)).collect();
        if symbols.is_empty() { Prose::default() } else { Prose::symbol(&self.symbols.spell(&symbols)) }
    }

    fn symbol(&self, symbol: SymbolId) -> Prose {
        if symbol == BLANK {
            prose!("a blank")
        } else {
            self.picture.terms().output(self.symbols.symbol(symbol))
        }
    }

    fn scanned(&self, now: &Configuration) -> Prose {
        Prose::list(now.tapes.iter().map(|tape| self.symbol(tape.scanned())))
    }

    pub(super) fn opening(&self, now: &Configuration) -> Prose {
        let place = match (now.tapes.len(), now.tapes[0].written().is_empty()) {
            (1, true) => "on a blank tape",
            (1, false) => "with its head on the first symbol of the word",
            (_, true) => "with every tape blank",
            (_, false) => "with the word on the first tape and the others blank",
        };
        let branch = match (self.has_branches(), self.decision()) {
            (false, _) => "",
            (true, Decision::Accept) => " It has choices: this is a shortest branch that accepts.",
            (true, _) => " It has choices: this is one of the longest branches found.",
        };
        prose!("The machine starts in {}, {}.{}", self.picture.terms().state(now.state), place, branch)
    }

    pub(super) fn event(&self, before: &Configuration, rule: usize) -> Prose {
        let (terms, rule) = (self.picture.terms(), &self.machine.rules()[rule]);
        let tapes = before.tapes.iter().zip(&rule.actions).enumerate().map(|(index, (tape, action))| {
            let written = action.write.filter(|&symbol| symbol != tape.scanned());
            let writes =
                written.map_or(prose!("leaves it"), |symbol| prose!("writes {}", self.symbol(symbol)));
            let moves = match action.direction {
                Direction::Left => "moves left",
                Direction::Right => "moves right",
                Direction::Stay => "does not move",
            };
            match before.tapes.len() {
                1 => prose!(
                    "{} reads {}, {} and {}.",
                    terms.state(rule.from),
                    self.symbol(tape.scanned()),
                    writes,
                    moves
                ),
                _ => prose!(
                    "Head {} reads {}, {} and {}.",
                    index + 1,
                    self.symbol(tape.scanned()),
                    writes,
                    moves
                ),
            }
        });
        let onward = if rule.from == rule.to { "It stays in" } else { "It goes to" };
        let choices = match before.choices(&self.machine).0 {
            ..2 => String::new(),
            choices => format!(" That is one of {choices} choices."),
        };
        let told = tapes.fold(Prose::default(), |told, tape| prose!("{}{} ", told, tape));
        prose!("{}{} {}.{}", told, onward, terms.state(rule.to), choices)
    }

    /// The sentence at the last step.
    pub(super) fn conclusion(&self) -> Prose {
        let verdict = match self.decision() {
            Decision::Accept => "The word is accepted.",
            Decision::Reject => "The word is rejected.",
            Decision::Undecided => "The word is undecided.",
        };
        Prose::strong(verdict)
    }

    pub(super) fn reason(&self) -> Prose {
        let (terms, computation) = (self.picture.terms(), self.computation.borrow());
        if let Some(stranger) = &self.stranger {
            return outside_alphabet(terms, stranger);
        }
        let (last, steps) = (computation.last(), count(computation.steps(), "step"));
        let (state, searched) =
            (terms.state(last.state), computation.searched().map(|n| count(n, "configuration")));
        match (computation.outcome(), searched) {
            (Outcome::Accepts, searched) => prose!(
                "{} reaches the final state {} in {}, {}.",
                if searched.is_some() { "One branch" } else { "It" },
                state,
                steps,
                self.leaving(last)
            ),
            (Outcome::Halts, None) => {
                prose!(
                    "It halts after {}, {}: {} has no move on {}.",
                    steps,
                    self.leaving(last),
                    state,
                    self.scanned(last)
                )
            }
            (Outcome::Loops { since }, _) => prose!(
                "It loops: step {} repeats the configuration of step {}, so it never halts.",
                grouped(computation.steps()),
                grouped(since)
            ),
            (Outcome::Halts, Some(found)) => {
                prose!("Every branch halts outside the final states ({} in all).", found)
            }
            (Outcome::Exhausted, found) => prose!(
                "Every branch halts or repeats a configuration, and none reaches a final state ({} in all).",
                found.unwrap_or_default()
            ),
            (Outcome::Unfinished, None) => prose!("It is still running after {}. {}", steps, HALTING_PROBLEM),
            (Outcome::OutOfRoom, None) => prose!(
                "After {} it needs more than the limit of {} cells. {}",
                steps,
                grouped(Computation::MOST_CELLS),
                HALTING_PROBLEM
            ),
            (Outcome::Unfinished | Outcome::OutOfRoom, Some(found)) => {
                prose!("No branch has accepted in {}. {}", found, HALTING_PROBLEM)
            }
        }
    }

    /// `leaving 1100 on the tape`.
    fn leaving(&self, last: &Configuration) -> Prose {
        let content = |tape: &Tape| match tape.written() {
            cells if cells.is_empty() => prose!("nothing"),
            cells if cells.len() <= LONGEST_OUTPUT => self.cells(tape, cells),
            cells => prose!("{}", count(cells.filter(|&cell| tape.get(cell) != BLANK).count(), "symbol")),
        };
        match &last.tapes[..] {
            [only] => prose!("leaving {} on the tape", content(only)),
            tapes => {
                let each = tapes
                    .iter()
                    .enumerate()
                    .map(|(index, tape)| prose!("{} on tape {}", content(tape), index + 1));
                prose!("leaving {}", Prose::list(each))
            }
        }
    }
}
