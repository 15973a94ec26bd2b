//! A run as frames: the tape, the active states and the moves just taken.

use std::rc::Rc;

use super::{RunForm, Trace, ending, no_move, outside_alphabet};
use crate::{Chapter, Frame, Prose, Question, Stage, Tape, Track, kind_name};

pub(crate) struct RunChapter {
    given: Rc<Trace>,
    /// The same word on the result of a construction.
    result: Option<Trace>,
    tracks: Rc<[Track]>,
}

impl RunChapter {
    pub(super) fn new(given: Rc<Trace>, result: Option<Trace>) -> Self {
        let mut tracks = given.tracks(Track::NAMES);
        // The caption has the result's state, so its outputs can stand right under the given ones.
        tracks.extend(result.as_ref().and_then(|result| result.tracks(["", "Result"]).pop()));
        Self { given, result, tracks: tracks.into() }
    }
}

impl Chapter for RunChapter {
    fn title(&self) -> &'static str {
        if self.result.is_some() { "A word on both" } else { "Run" }
    }

    fn step_count(&self) -> usize {
        self.given.step_count()
    }

    fn question(self: Rc<Self>, step: usize) -> Option<Question> {
        self.given.question(step)
    }

    fn frame(self: Rc<Self>, step: usize) -> Frame {
        let given = &self.given;
        let is_last = step + 1 == self.step_count();
        let mut caption = given.event(step);
        if let Some(output) = given.output(step) {
            caption = match step {
                0 => prose!("{} It prints {} before anything is read.", caption, output),
                _ => prose!("{} This prints {}.", caption, output),
            };
        }
        if let Some(result) = self.result.as_ref().filter(|result| !result.active(step).is_empty()) {
            caption = prose!("{} The result is in {}.", caption, result.position(step));
        }
        if is_last && given.kind().is_transducer() {
            caption = prose!("{} {}", caption, given.outcome_of_printing(self.result.as_ref()));
        } else if is_last {
            if !given.active(step).is_empty() {
                caption =
                    prose!("{} {}", caption, ending(given.picture.terms(), &given.nfa, given.active(step)));
            }
            let verdict = match (given.is_accepted(), self.result.as_ref().map(Trace::is_accepted)) {
                (true, Some(true)) => "Both accept the word.",
                (false, Some(false)) => "Both reject the word.",
                (true, Some(false)) => "Only the given machine accepts the word.",
                (false, Some(true)) => "Only the result accepts the word.",
                (true, None) => "The word is accepted.",
                (false, None) => "The word is rejected.",
            };
            caption = prose!("{} {}", caption, Prose::strong(verdict));
        }
        Frame {
            caption,
            working: Vec::from_iter(given.line(RunForm::Moves, step)),
            source: Some(given.stage(step)),
            result: self.result.as_ref().map(|result| result.stage(step)),
            tape: Some(Tape {
                cells: given.word.cells.clone(),
                read: step,
                control: given.position(step),
                tracks: self.tracks.clone(),
            }),
            ..Frame::default()
        }
    }
}

impl Trace {
    pub(super) fn stage(&self, step: usize) -> Stage {
        let mut stage = Stage::showing(kind_name(self.picture.document()), &self.picture);
        stage.activate(self.active(step).iter().copied());
        stage.light(self.configurations.get(step).iter().flat_map(|now| now.moves.iter().copied()));
        stage
    }

    /// What happens at this step.
    fn event(&self, step: usize) -> Prose {
        let (terms, now) = (self.picture.terms(), &self.configurations[step]);
        let mut by_epsilon: Vec<_> = now.moves.iter().filter(|m| m.read.is_none()).map(|m| m.to).collect();
        by_epsilon.sort_unstable();
        let direct: Vec<_> =
            now.active.iter().copied().filter(|q| by_epsilon.binary_search(q).is_err()).collect();
        let closing = if by_epsilon.is_empty() {
            Prose::default()
        } else {
            prose!(", and {} moves also reach {}", terms.epsilon(), terms.list(&by_epsilon))
        };
        let Some(before) = step.checked_sub(1) else {
            return prose!("The run starts in {}{}.", terms.list(&direct), closing);
        };
        match self.word.symbols[before] {
            None => outside_alphabet(terms, &self.word.cells[before]),
            Some(symbol) if direct.is_empty() => no_move(terms, self.active(before), symbol),
            Some(symbol) if self.is_deterministic && self.active(before) == direct => {
                prose!("On {}, stay in {}.", terms.symbol(symbol), self.position(step))
            }
            Some(symbol) => {
                let target = if self.is_deterministic { self.position(step) } else { terms.set(&direct) };
                prose!(
                    "On {}, go from {} to {}{}.",
                    terms.symbol(symbol),
                    self.position(before),
                    target,
                    closing
                )
            }
        }
    }
}
