//! Lessons, their chapters and their frames.

use std::rc::Rc;

use deltahat_engine::StateId;
use deltahat_formats::Document;

use crate::grammar::GrammarStage;
use crate::{Picture, Prose, Question, Stage, Table, TreeStage};

/// Everything that one step shows.
#[derive(Clone, Default)]
pub struct Frame {
    /// What happens and why, in a plain sentence or two.
    pub caption: Prose,
    /// The step as it is written on paper.
    pub working: Vec<Prose>,
    /// Lines from earlier steps that are still needed.
    pub earlier: Vec<Prose>,
    /// The machine given.
    pub source: Option<Stage>,
    /// The other given machine, in an operation on two.
    pub second: Option<Stage>,
    /// The machine being built.
    pub result: Option<Stage>,
    /// One or two grammars, shown after the given machine.
    pub grammars: Vec<GrammarStage>,
    /// One or two trees, shown between the given machine and the result.
    pub trees: Vec<TreeStage>,
    /// A cell for each pair of states, shown in place of a result. Row i uses i + 1 of its cells.
    pub triangle: Option<Table>,
    /// The table so far.
    pub table: Option<Table>,
    /// The word being read.
    pub tape: Option<Tape>,
    /// A word with a brace under each of its parts.
    pub braced: Option<crate::pumping::Braced>,
    /// The stack of a pushdown automaton.
    pub pile: Option<crate::Pile>,
    /// The tapes of a Turing machine.
    pub strips: Vec<crate::Strip>,
    /// In a written solution, the heading of the part that begins here.
    pub heading: Option<Prose>,
    /// Whether a written solution prints the table after this step.
    pub prints_table: bool,
    /// Whether it prints the triangle too, after the table.
    pub prints_triangle: bool,
}

impl Frame {
    /// What a written solution prints after this step: its table, or else the grammar being worked on.
    pub fn printed_table(&self) -> Option<Table> {
        self.prints_table
            .then(|| self.table.clone().or_else(|| self.grammars.last().map(GrammarStage::table)))?
    }

    /// How many milliseconds the player stays on it at normal speed.
    pub fn reading_time(&self) -> u32 {
        if !self.strips.is_empty() {
            // One move is much like another, and the tape shows it.
            return 800;
        }
        800 + 18 * self.caption.to_string().chars().count().min(200) as u32
    }
}

/// A word under a reading head.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Tape {
    /// The symbols.
    pub cells: Rc<[String]>,
    /// How many have been read; the head is on the next.
    pub read: usize,
    /// What the control box holds.
    pub control: Prose,
    /// For a transducer, the rows aligned under the input, which take the place of the control box.
    pub tracks: Rc<[Track]>,
}

/// A row of a transducer's run.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Track {
    /// What stands before it.
    pub name: &'static str,
    /// A cell before the first symbol, then one under each symbol read.
    pub cells: Vec<Prose>,
}

impl Track {
    /// The names of the two rows of a run.
    pub const NAMES: [&str; 2] = ["State", "Output"];
}

/// One construction, as steps from which each frame is made on demand.
pub trait Chapter {
    /// Its name, such as "Subset construction".
    fn title(&self) -> &'static str;

    /// How many steps it has; at least one.
    fn step_count(&self) -> usize;

    /// The frame of one step.
    fn frame(self: Rc<Self>, step: usize) -> Frame;

    /// What a student can be asked instead of being shown `step`, if there is something to work out.
    fn question(self: Rc<Self>, _step: usize) -> Option<Question> {
        None
    }

    /// The given machine's states that a state of the result stands for.
    fn members(&self, _state: StateId) -> Vec<StateId> {
        Vec::new()
    }

    /// Likewise the second given machine's.
    fn second_members(&self, _state: StateId) -> Vec<StateId> {
        Vec::new()
    }
}

/// An operation worked step by step: its own chapter, after the conversions that it needs.
#[derive(Clone, Default)]
pub struct Lesson {
    chapters: Vec<Rc<dyn Chapter>>,
    result: Option<Rc<Picture>>,
    /// Whether a word can be run on both the given machine and the result, as a closing chapter.
    pub takes_word: bool,
}

impl Lesson {
    /// The most steps in a lesson.
    pub const MAX_STEPS: usize = 10_000;

    /// A lesson of one chapter.
    pub(crate) fn of(chapter: impl Chapter + 'static) -> Self {
        Self { chapters: vec![Rc::new(chapter)], ..Self::default() }
    }

    pub(crate) fn push(&mut self, chapter: impl Chapter + 'static) {
        self.chapters.push(Rc::new(chapter));
    }

    /// Goes on with the chapters of `next`, whose result replaces this one's.
    pub(crate) fn append(&mut self, next: Self) {
        self.chapters.extend(next.chapters);
        (self.result, self.takes_word) = (next.result, next.takes_word);
    }

    pub(crate) fn set_result(&mut self, picture: &Rc<Picture>) {
        self.result = Some(picture.clone());
    }

    pub(crate) fn result_picture(&self) -> Option<&Rc<Picture>> {
        self.result.as_ref()
    }

    /// The machine that it builds, if it builds one.
    pub fn result(&self) -> Option<&Rc<Document>> {
        self.result.as_ref().map(|picture| picture.document())
    }

    /// How many steps it has; at least one.
    pub fn step_count(&self) -> usize {
        self.chapters.iter().map(|chapter| chapter.step_count()).sum()
    }

    /// The title and the steps of each chapter.
    pub fn chapters(&self) -> impl Iterator<Item = (&'static str, std::ops::Range<usize>)> + '_ {
        self.chapters.iter().scan(0, |next, chapter| {
            let first = std::mem::replace(next, *next + chapter.step_count());
            Some((chapter.title(), first..*next))
        })
    }

    /// The frame of `step`, counted from 0; past the end, the last.
    pub fn frame(&self, step: usize) -> Frame {
        self.locate(step).map(|(chapter, step)| chapter.clone().frame(step)).unwrap_or_default()
    }

    /// The question that `step` answers.
    pub fn question(&self, step: usize) -> Option<Question> {
        self.locate(step).and_then(|(chapter, step)| chapter.clone().question(step))
    }

    /// The same frame while the reader points at a state of the result: only that state is lit,
    /// with the given states that it stands for.
    pub fn frame_pointing_at(&self, step: usize, state: StateId) -> Frame {
        let mut frame = self.frame(step);
        let (Some((chapter, _)), Some(source), Some(result)) =
            (self.locate(step), &mut frame.source, &mut frame.result)
        else {
            return frame;
        };
        if state.index() < result.picture.document().states.len() {
            source.dim();
            source.activate(chapter.members(state));
            if let Some(second) = &mut frame.second {
                second.dim();
                second.activate(chapter.second_members(state));
            }
            result.dim();
            result.activate([state]);
        }
        frame
    }

    fn locate(&self, step: usize) -> Option<(&Rc<dyn Chapter>, usize)> {
        let step = step.min(self.step_count().checked_sub(1)?);
        let mut chapters = self.chapters.iter().zip(self.chapters());
        chapters.find(|(_, (_, steps))| steps.contains(&step)).map(|(c, (_, steps))| (c, step - steps.start))
    }
}
