//! The page with an exercise open: the machine being edited is the student's work on it.

use std::rc::Rc;

use deltahat_editor::Message;
use deltahat_engine::Limit;
use deltahat_formats::exercise::{Exercise, Sheet};
use deltahat_formats::{Document, Step, View, link};
use deltahat_lesson::exercise::{Grade, Mark, check, may_be_bounded};
use deltahat_lesson::practice::Drill;
use deltahat_lesson::prose;

use super::{Machine, Page};
use crate::exercise::{CHECK_LIMIT, ExerciseAction};

/// The link parameter that says which exercise of a sheet is open, from 1.
const NUMBER: &str = "exercise";
/// The link parameter that marks a lesson as a random problem.
const PRACTICE: &str = "practice";
/// Ticks are found again as a sheet opens, where that is quick.
const QUICK: Limit = Limit::states(2000);

/// A sheet that is being worked on.
pub struct Assignment {
    sheet: Rc<Sheet>,
    index: usize,
    /// For each exercise, its last mark and the work that got it.
    marks: Vec<Option<(Mark, Rc<Document>)>>,
    /// The other exercises' machines, with their undo histories.
    parked: Vec<Option<Machine>>,
}

impl Assignment {
    /// The sheet, with all work so far.
    pub fn sheet(&self) -> &Rc<Sheet> {
        &self.sheet
    }

    /// Which exercise is open, from 0.
    pub fn index(&self) -> usize {
        self.index
    }

    /// The open exercise.
    pub fn exercise(&self) -> &Exercise {
        &self.sheet.exercises[self.index]
    }

    /// The last mark of an exercise, and whether it still holds for the work.
    pub fn mark(&self, index: usize) -> Option<(&Mark, bool)> {
        let (mark, checked) = self.marks.get(index)?.as_ref()?;
        let work = self.sheet.exercises[index].work.as_deref();
        Some((mark, work.map_or(mark.grade == Grade::Unreadable, |work| behave_alike(work, checked))))
    }

    /// Whether an exercise's work was found correct.
    pub fn is_solved(&self, index: usize) -> bool {
        self.mark(index).is_some_and(|(mark, holds)| holds && mark.grade == Grade::Correct)
    }
}

/// Whether two documents differ at most in names, layout, notes and tests.
fn behave_alike(one: &Document, other: &Document) -> bool {
    let bare = |document: &Document| {
        let mut bare = document.clone();
        (bare.title, bare.notes, bare.tests, bare.comments, bare.bends) = Default::default();
        bare.states.iter_mut().for_each(|state| (state.name, state.position) = Default::default());
        bare
    };
    std::ptr::eq(one, other) || bare(one) == bare(other)
}

impl Page {
    /// The open sheet.
    pub fn assignment(&self) -> Option<&Assignment> {
        self.assignment.as_ref()
    }

    /// The kind of random problem that the open lesson is, if it is one.
    pub fn drill(&self) -> Option<&'static Drill> {
        self.view.options.iter().find(|(name, _)| name == PRACTICE)?;
        Drill::find(self.study.as_ref()?.operation.name)
    }

    /// The fragment of a link to the open exercise.
    pub(super) fn sheet_fragment(&self, Assignment { sheet, index, .. }: &Assignment) -> String {
        let number = if *index == 0 { String::new() } else { format!("&{NUMBER}={}", index + 1) };
        let encoded = self
            .machine
            .encoded
            .get_or_init(|| sheet.check_link_size().map(|()| sheet.to_fragment()).unwrap_or_default());
        if encoded.is_empty() {
            return String::new();
        }
        format!("{encoded}{number}{}", link::write_view(&self.view))
    }

    /// Opens `sheet` at the exercise that `view` names.
    pub(crate) fn open_sheet(&mut self, sheet: Sheet, mut view: View, is_own: bool) {
        let number =
            view.options.iter().find(|(name, _)| name == NUMBER).and_then(|(_, value)| value.parse().ok());
        let index = number.unwrap_or(1_usize).min(sheet.exercises.len()).saturating_sub(1);
        let Some(exercise) = sheet.exercises.get(index) else { return };
        (view.op, view.options) = (None, Vec::new());
        self.view = view;
        self.machine = Machine { is_own, ..self.fresh(exercise.work_or_blank()) };
        self.originals.clear();
        let tick = |exercise: &Exercise| {
            let work = exercise.work.as_ref().filter(|_| !may_be_bounded(exercise))?;
            let mark = check(exercise, work, self.view.notation, QUICK);
            (mark.grade == Grade::Correct).then(|| (mark, work.clone()))
        };
        let (marks, parked) = sheet.exercises.iter().map(|exercise| (tick(exercise), None)).unzip();
        self.assignment = Some(Assignment { sheet: Rc::new(sheet), index, marks, parked });
        self.alerts.clear();
        self.rework();
    }

    /// Puts the machine into the sheet, after a change.
    pub(super) fn keep_work(&mut self) {
        let work = self.document().clone();
        if let Some(Assignment { sheet, index, .. }) = &mut self.assignment {
            Rc::make_mut(sheet).exercises[*index].work = Some(work);
        }
    }

    /// Makes a machine from a file the work on the open exercise, as a step that can be undone.
    pub(super) fn replace_work(&mut self, document: Document) {
        self.edit(Message::Replace { document: Box::new(document), typing: false });
    }

    pub(super) fn update_exercise(&mut self, action: ExerciseAction) {
        match action {
            ExerciseAction::Check => self.check_work(),
            ExerciseAction::GoTo(index) => self.go_to_exercise(index),
            ExerciseAction::Sign(name) => {
                if let Some(assignment) = &mut self.assignment {
                    Rc::make_mut(&mut assignment.sheet).student = name.trim().replace(char::is_control, " ");
                    self.machine.encoded.take();
                    // Autosave knows a change by a new text.
                    (self.machine.typing, self.machine.is_own) = (Rc::new((**self.typing()).clone()), true);
                }
            }
            ExerciseAction::Resume(sheet) => {
                let mut view = self.view.clone();
                let index = self.assignment.as_ref().map_or(0, Assignment::index);
                view.options = vec![(NUMBER.to_owned(), (index + 1).to_string())];
                self.open_sheet(*sheet, view, true);
            }
            ExerciseAction::Leave => self.open(Document::clone(self.document()), false),
            ExerciseAction::Practise { operation, states, seed } => self.practise(operation, states, seed),
        }
    }

    fn check_work(&mut self) {
        let work = self.document().clone();
        let Some(assignment) = &mut self.assignment else { return };
        let mark = match self.machine.typing.error {
            Some(_) => {
                Mark::new(Grade::Unreadable, prose!("The text has an error. Mend it, then check again."))
            }
            None => check(assignment.exercise(), &work, self.view.notation, CHECK_LIMIT),
        };
        let word = mark.word.clone();
        assignment.marks[assignment.index] = Some((mark, work));
        self.replay(word);
    }

    /// Shows where the run on `word` ends; the player goes back from there.
    pub(super) fn replay(&mut self, word: Option<String>) {
        let is_shown = word.is_some();
        self.set_word(word);
        self.view.step = is_shown.then_some(Step::Last);
    }

    fn go_to_exercise(&mut self, index: usize) {
        let Some(mut assignment) = self.assignment.take() else { return };
        if let Some(exercise) = assignment.sheet.exercises.get(index).filter(|_| index != assignment.index) {
            let mut next =
                assignment.parked[index].take().unwrap_or_else(|| self.fresh(exercise.work_or_blank()));
            next.is_own = self.machine.is_own;
            next.encoded.take();
            assignment.parked[assignment.index] = Some(std::mem::replace(&mut self.machine, next));
            assignment.index = index;
            // Not a journey: the browser's Back button would lead to a link with older work in it.
            self.view = self.plain_view();
            self.alerts.clear();
            self.rework();
        }
        self.assignment = Some(assignment);
    }

    fn practise(&mut self, operation: &'static str, states: usize, seed: u32) {
        let Some(drill) = Drill::find(operation) else { return };
        match drill.problem(states, seed) {
            Ok(problem) => self.open(problem, false),
            Err(refusal) => return self.alerts = vec![refusal.into()],
        }
        (self.view.op, self.view.turn) = (Some(operation.to_owned()), true);
        self.view.options.push((PRACTICE.to_owned(), String::new()));
        self.rework();
        self.ask();
    }
}
