//! A chapter that reveals its result a few states and moves at a time.

use std::rc::Rc;

use deltahat_engine::{Move, StateId};
use deltahat_formats::Kind;

use super::{MOST_CHOICES, conclude, title, with_words};
use crate::table::transition_widths;
use crate::{
    Cell, Chapter, Choice, Frame, ItemLook, Lesson, Picture, Prose, Question, Refusal, Request, Row, Stage,
    Table, Task,
};

/// What is lit in one diagram.
#[derive(Default)]
pub(super) struct Lights {
    pub active: Vec<StateId>,
    pub reached: Vec<StateId>,
    pub moves: Vec<Move>,
}

/// What one step says and lights.
#[derive(Default)]
pub(super) struct Step {
    caption: Prose,
    pub working: Vec<Prose>,
    pub given: [Lights; 2],
    /// The states and moves lit here are revealed too.
    pub result: Lights,
    /// Whether the given machine's added dead state is still hidden, or is lit.
    pub dead: Option<(StateId, ItemLook)>,
    pub question: Option<Question>,
}

/// The chapter, written a step at a time.
pub(super) struct Building {
    title: &'static str,
    pub given: Vec<Rc<Picture>>,
    pub result: Rc<Picture>,
    /// Where the copies of the given states begin among the result's.
    offset: usize,
    steps: Vec<Step>,
    /// The step that reveals each state of the result, and each of its moves.
    state_steps: Vec<usize>,
    move_steps: Vec<usize>,
    /// The step from which final states are drawn as such.
    finals_step: usize,
}

impl Building {
    /// A chapter without steps. The result has `offset` new states, then copies of the given ones.
    pub fn new(title: &'static str, given: Vec<Rc<Picture>>, result: Rc<Picture>, offset: usize) -> Self {
        let (states, moves) = (result.document().states.len(), result.document().moves.len());
        let (state_steps, move_steps) = (vec![usize::MAX; states], vec![usize::MAX; moves]);
        Self { title, given, result, offset, steps: Vec::new(), state_steps, move_steps, finals_step: 0 }
    }

    /// Adds a step, to be filled in.
    pub fn say(&mut self, caption: Prose) -> &mut Step {
        let index = self.steps.len();
        self.steps.push(Step { caption, ..Step::default() });
        &mut self.steps[index]
    }

    /// The result's copy of a given state.
    pub fn copy_of(&self, side: usize, state: StateId) -> StateId {
        let before: usize = self.given[..side].iter().map(|given| given.document().states.len()).sum();
        StateId::new(self.offset + before + state.index())
    }

    /// Reveals, unlit, the copies of a given machine's states at the next step, and those of its moves if asked.
    pub fn copy(&mut self, side: usize, with_moves: bool) {
        let given = self.given[side].document().clone();
        let states: Vec<_> = given.state_ids().map(|q| self.copy_of(side, q)).collect();
        let copied = |m: &Move| Move { from: states[m.from.index()], read: m.read, to: states[m.to.index()] };
        let moves: Vec<_> = given.moves.iter().filter(|_| with_moves).map(copied).collect();
        self.reveal(self.steps.len(), &states, &moves);
    }

    /// Keeps every state from being drawn as final before the next step.
    pub fn decide_finals(&mut self) {
        self.finals_step = self.steps.len();
    }

    fn reveal(&mut self, step: usize, states: &[StateId], moves: &[Move]) {
        for state in states.iter().chain(moves.iter().flat_map(|m| [&m.from, &m.to])) {
            self.state_steps[state.index()] = step.min(self.state_steps[state.index()]);
        }
        for index in moves.iter().filter_map(|m| self.result.document().moves.binary_search(m).ok()) {
            self.move_steps[index] = step.min(self.move_steps[index]);
        }
    }

    /// The lesson: these steps, then one with `summary` and the first words of the result, `name`.
    pub fn finish(mut self, request: &Request, summary: Prose, name: Prose) -> Result<Lesson, Refusal> {
        let working = with_words(&self.given, name, &self.result);
        self.say(summary).working = working;
        let steps = std::mem::take(&mut self.steps);
        for (index, step) in steps.iter().enumerate() {
            self.reveal(index, &step.result.active, &step.result.moves);
        }
        self.steps = steps;
        let (mut lesson, given, result) = (Lesson::default(), self.given.clone(), self.result.clone());
        lesson.push(self);
        conclude(&mut lesson, request, &given, &result)?;
        Ok(lesson)
    }

    fn originals(&self, side: usize, state: StateId) -> Vec<StateId> {
        let states = self.given.get(side).into_iter().flat_map(|given| given.document().state_ids());
        states.filter(|&q| self.copy_of(side, q) == state).collect()
    }

    fn given_stage(&self, side: usize, step: &Step) -> Option<Stage> {
        let mut stage = Stage::showing("", self.given.get(side)?);
        stage.title = title(&self.given, side);
        step.dead.into_iter().for_each(|(dead, look)| stage.set_dead_state(dead, look));
        Some(step.given[side].on(stage))
    }

    fn result_stage(&self, step: usize) -> Stage {
        let (document, undecided) = (self.result.document(), step < self.finals_step);
        let mut stage =
            Stage::empty(if document.kind == Kind::Dfa { "New DFA" } else { "New NFA" }, &self.result);
        stage.mark(self.shown_states(step), |look| (look.hidden, look.undecided) = (false, undecided));
        let moves = document.moves.iter().zip(&self.move_steps).filter(|(_, at)| **at <= step);
        stage.set_moves(moves.map(|(m, _)| *m), ItemLook::Plain);
        self.steps[step].result.on(stage)
    }

    fn shown_states(&self, step: usize) -> Vec<StateId> {
        self.result.document().state_ids().filter(|q| self.state_steps[q.index()] <= step).collect()
    }

    fn table(self: Rc<Self>, step: usize) -> Table {
        let (terms, lights, rows) = (self.result.terms(), &self.steps[step].result, self.shown_states(step));
        let has_epsilon = terms.document.moves.iter().any(|m| m.read.is_none());
        let reads: Vec<_> =
            terms.document.alphabet.ids().map(Some).chain(has_epsilon.then_some(None)).collect();
        let columns = [math!("δ′")].into_iter().chain(reads.iter().map(|&read| terms.read(read)));
        let mut widths = transition_widths(terms.document);
        widths.extend(has_epsilon.then_some(widths[0] + 1));
        let focus = lights.moves.first().map(|m| &m.from).or(lights.active.first());
        Table {
            title: "Transition table of the result",
            columns: columns.map(Cell::from).collect(),
            widths,
            len: rows.len(),
            focus: focus.and_then(|state| rows.binary_search(state).ok()),
            row: Rc::new(move |index| {
                let (state, terms) = (rows[index], self.result.terms());
                let active = self.steps[step].result.active.contains(&state);
                let head = Cell { active, ..terms.state(state).into() };
                Row {
                    start: terms.document.state(state).start,
                    is_final: terms.document.state(state).is_final && step >= self.finals_step,
                    state: Some(state),
                    cells: [head]
                        .into_iter()
                        .chain(
                            reads.iter().map(|&read| self.cell(step, Move { from: state, read, to: state })),
                        )
                        .collect(),
                    ..Row::default()
                }
            }),
        }
    }

    /// The cell that holds moves like `like`. It is blank while none is known but some are to come.
    fn cell(&self, step: usize, like: Move) -> Cell {
        let (terms, key) = (self.result.terms(), (like.from, like.read));
        let moves = &terms.document.moves;
        let range = moves.partition_point(|m| (m.from, m.read) < key)
            ..moves.partition_point(|m| (m.from, m.read) <= key);
        let targets: Vec<_> =
            range.clone().filter(|&i| self.move_steps[i] <= step).map(|i| moves[i].to).collect();
        let content = match (&targets[..], terms.document.kind) {
            ([], _) if step + 1 < self.steps.len() => Prose::default(),
            ([], Kind::Dfa) => math!("–"),
            ([only], Kind::Dfa) => terms.state(*only),
            _ => terms.set(&targets),
        };
        let reached = self.steps[step].result.moves.iter().any(|m| (m.from, m.read) == key);
        Cell { content, reached, ..Cell::default() }
    }
}

impl Lights {
    fn on(&self, mut stage: Stage) -> Stage {
        stage.activate(self.active.iter().copied());
        stage.reach(self.reached.iter().copied());
        stage.light(self.moves.iter().copied());
        stage
    }
}

impl Chapter for Building {
    fn title(&self) -> &'static str {
        self.title
    }

    fn step_count(&self) -> usize {
        self.steps.len()
    }

    fn frame(self: Rc<Self>, index: usize) -> Frame {
        let step = &self.steps[index];
        Frame {
            caption: step.caption.clone(),
            working: step.working.clone(),
            source: self.given_stage(0, step),
            second: self.given_stage(1, step),
            result: Some(self.result_stage(index)),
            prints_table: index + 1 == self.steps.len(),
            table: Some(self.clone().table(index)),
            ..Frame::default()
        }
    }

    fn question(self: Rc<Self>, step: usize) -> Option<Question> {
        self.steps[step].question.clone()
    }

    fn members(&self, state: StateId) -> Vec<StateId> {
        self.originals(0, state)
    }

    fn second_members(&self, state: StateId) -> Vec<StateId> {
        self.originals(1, state)
    }
}

/// Asks which states of `picture` are the `right` ones. `why` says of a state why it is or is not.
pub(super) fn ask_states(
    picture: &Picture,
    [prompt, hint]: [Prose; 2],
    right: &[StateId],
    why: &dyn Fn(Prose, bool) -> Prose,
) -> Option<Question> {
    let choice = |state| {
        let (label, right) = (picture.terms().state(state), right.contains(&state));
        Choice { correction: why(label.clone(), right), label, right }
    };
    let document = picture.document();
    (document.states.len() <= MOST_CHOICES).then(|| Question {
        prompt,
        hint,
        task: Task::PickAll(document.state_ids().map(choice).collect()),
    })
}

/// The start states of `picture`, and its final states.
pub(super) fn ends(picture: &Picture) -> [Vec<StateId>; 2] {
    let document = picture.document();
    let states = || document.state_ids();
    [
        states().filter(|&q| document.state(q).start).collect(),
        states().filter(|&q| document.state(q).is_final).collect(),
    ]
}
