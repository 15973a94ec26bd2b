//! A Turing machine's run as frames: the tapes, the state and the move just taken.

use std::rc::Rc;

use deltahat_engine::turing::{BLANK, Configuration};

use super::TuringRun;
use crate::{Chapter, Frame, Prose, Stage, kind_name};

/// The part of a two-way tape that is in view.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Strip {
    /// The number of the first of `cells`; the input began in cell 0.
    pub first: isize,
    /// Each symbol, and whether it is the blank. There are some more than are in view, to slide in.
    pub cells: Vec<(String, bool)>,
    /// The number of the cell in the middle of the view.
    pub middle: isize,
    /// The number of the cell under the head.
    pub head: isize,
    /// The number of the cell that this step changed.
    pub changed: Option<isize>,
    /// The state, which is shown at the head.
    pub control: Prose,
}

impl Strip {
    /// How many cells are in view on each side of the middle, on the narrowest screen.
    pub const REACH: isize = 6;
    const KEPT: isize = 20;
}

pub(super) struct TuringChapter(pub Rc<TuringRun>);

impl Chapter for TuringChapter {
    fn title(&self) -> &'static str {
        "Run"
    }

    fn step_count(&self) -> usize {
        self.0.step_count()
    }

    fn frame(self: Rc<Self>, step: usize) -> Frame {
        let (run, computation) = (&self.0, self.0.computation.borrow());
        let before = computation.at(&run.machine, step.saturating_sub(1));
        let rule = step.checked_sub(1).map(|earlier| computation.rule_after(&run.machine, earlier, &before));
        let mut now = before.clone();
        let mut stage = Stage::showing(kind_name(run.picture.document()), &run.picture);
        if let Some(rule) = rule {
            now.apply(&run.machine, rule);
            stage.light_effect(rule);
        }
        stage.activate([now.state]);
        let mut caption = rule.map_or_else(|| run.opening(&now), |rule| run.event(&before, rule));
        let mut working = vec![run.line(step, &now)];
        if run.stranger.is_some() {
            let caption = prose!("{} {}", run.reason(), run.conclusion());
            return Frame { caption, source: Some(stage), ..Frame::default() };
        } else if step == computation.steps() {
            caption = prose!("{} {}", caption, run.conclusion());
            working.push(run.reason());
        }
        Frame { caption, working, source: Some(stage), strips: run.strips(&before, &now), ..Frame::default() }
    }
}

impl TuringRun {
    fn strips(&self, before: &Configuration, now: &Configuration) -> Vec<Strip> {
        let computation = self.computation.borrow();
        let tapes = before.tapes.iter().zip(&now.tapes).zip(&computation.last().tapes);
        let strips = tapes.map(|((before, tape), last)| {
            // The tape lies still and the head moves, except so far as the head would leave the view.
            let (used, head) = (last.visited(), tape.head());
            let resting = ((used.start + used.end - 1) / 2).clamp(-Strip::REACH, Strip::REACH - 1);
            let middle = resting.clamp(head - Strip::REACH + 1, head + Strip::REACH - 1);
            let cell = |cell| (self.symbols.symbol(tape.get(cell)).to_owned(), tape.get(cell) == BLANK);
            Strip {
                first: middle - Strip::KEPT,
                cells: (middle - Strip::KEPT..=middle + Strip::KEPT).map(cell).collect(),
                middle,
                head,
                changed: Some(before.head()).filter(|&cell| before.get(cell) != tape.get(cell)),
                control: self.picture.terms().state(now.state),
            }
        });
        strips.collect()
    }
}
