//! One word on two or three machines whose languages differ, each run to its own end.

use std::rc::Rc;

use super::{Trace, Word};
use crate::{Chapter, Frame, Picture, Prose, Refusal, Stage, Tape};

/// A machine that takes part.
pub(crate) struct Runner {
    /// What stands above its diagram.
    pub title: &'static str,
    /// Its name in a sentence.
    pub name: Prose,
    pub picture: Rc<Picture>,
}

/// The runs, in the order of a frame's diagrams.
pub(crate) struct Together {
    title: &'static str,
    cells: Rc<[String]>,
    runs: Vec<(Runner, Trace)>,
    /// Whether the last machine is a result, rather than given.
    has_result: bool,
    /// What the word proves, written at its end.
    pub conclusion: Vec<Prose>,
}

impl Together {
    /// The word with the symbols `cells` on each of `runners`, of which there are at least two.
    pub fn new(
        title: &'static str,
        cells: Rc<[String]>,
        runners: Vec<Runner>,
        has_result: bool,
    ) -> Result<Self, Refusal> {
        let mut runs = Vec::new();
        for runner in runners {
            let symbols = cells.iter().map(|cell| runner.picture.document().alphabet.id(cell)).collect();
            let trace = Trace::on(runner.picture.clone(), Word { cells: cells.clone(), symbols })?;
            runs.push((runner, trace));
        }
        Ok(Self { title, cells, runs, has_result, conclusion: Vec::new() })
    }

    fn clauses(&self, clause: &dyn Fn(&Trace) -> Prose) -> Prose {
        Prose::list(self.runs.iter().map(|(runner, trace)| prose!("{} {}", runner.name, clause(trace))))
    }

    fn event(&self, step: usize) -> Prose {
        let Some(before) = step.checked_sub(1) else {
            let when = if self.cells.is_empty() {
                "The word is empty, so nothing is read:"
            } else {
                "At the start,"
            };
            return prose!("{} {}.", when, self.clauses(&|trace| prose!("is in {}", trace.position(0))));
        };
        let moves = self.clauses(&|trace| match (trace.active(before), trace.active(step)) {
            ([], _) => prose!("is still stuck"),
            (_, []) => prose!("has no move"),
            (then, now) if then == now => prose!("stays in {}", trace.position(step)),
            _ => prose!("goes to {}", trace.position(step)),
        });
        prose!("On {}, {}.", self.runs[0].1.picture.terms().typed(&self.cells[before]), moves)
    }
}

impl Chapter for Together {
    fn title(&self) -> &'static str {
        self.title
    }

    fn step_count(&self) -> usize {
        self.runs.iter().map(|(_, trace)| trace.step_count()).max().unwrap_or(1)
    }

    fn frame(self: Rc<Self>, step: usize) -> Frame {
        let (mut caption, mut working) = (self.event(step), Vec::new());
        if step + 1 == self.step_count() {
            let verdicts =
                self.clauses(&|trace| Prose::strong(if trace.is_accepted() { "accepts" } else { "rejects" }));
            caption = prose!("{} So {}.", caption, verdicts);
            working.clone_from(&self.conclusion);
        }
        let mut stages: Vec<Stage> = self
            .runs
            .iter()
            .map(|(runner, trace)| Stage { title: runner.title, ..trace.stage(step) })
            .collect();
        let result = stages.pop_if(|_| self.has_result);
        let mut given = stages.into_iter();
        let shown = self.runs.iter().take(2).map(|(_, trace)| trace.position(step));
        let control = match self.runs.last() {
            Some((_, trace)) if self.has_result => trace.position(step),
            _ => math!("({})", Prose::join(shown, ", ")),
        };
        Frame {
            caption,
            working,
            source: given.next(),
            second: given.next(),
            result,
            tape: Some(Tape { cells: self.cells.clone(), read: step, control, tracks: Rc::default() }),
            ..Frame::default()
        }
    }
}
