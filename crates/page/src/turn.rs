//! "Your turn": the lesson asks for its next step instead of showing it.

use std::rc::Rc;

use deltahat_lesson::{Answer, Frame, Lesson, Prose, Question, Task};

/// What a student does about a question.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Reply {
    /// Picks a choice or lets it go; in a sorting, moves an item on to the next group.
    Press(usize),
    /// The same, for the choice that has the name of a state on the diagram.
    PressState(String),
    /// The answer box now holds this.
    Write(String),
    /// Has the answer judged.
    Check,
    /// Asks how to go about it.
    Hint,
}

/// A question that is open.
#[derive(Clone)]
pub struct Asking {
    /// The question.
    pub question: Rc<Question>,
    /// The answer so far.
    pub answer: Answer,
    /// What was wrong when it was last checked.
    pub fault: Option<Prose>,
    /// Whether the hint is shown.
    pub is_hinted: bool,
}

/// Where a student stands in a lesson.
#[derive(Clone, Default)]
pub enum Turn {
    /// Reading a step.
    #[default]
    Watching,
    /// Working out the next one.
    Asked(Asking),
    /// Reading the step that they have just got right.
    Right,
}

impl Turn {
    /// Asks for `step`, if it has a question.
    pub(crate) fn before(lesson: &Lesson, step: usize) -> Self {
        match (step < lesson.step_count()).then(|| lesson.question(step)).flatten() {
            Some(question) => Self::Asked(Asking {
                answer: question.blank(),
                question: Rc::new(question),
                fault: None,
                is_hinted: false,
            }),
            None => Self::Watching,
        }
    }

    /// The open question.
    pub fn asking(&self) -> Option<&Asking> {
        if let Self::Asked(asking) = self { Some(asking) } else { None }
    }

    /// Takes `reply`, and says whether the question is now answered.
    pub(crate) fn take(&mut self, reply: Reply) -> bool {
        let Self::Asked(asking) = self else { return false };
        match reply {
            Reply::Press(index) => asking.press(index),
            Reply::PressState(name) => {
                let index = asking.labels().iter().position(|label| label.to_string() == name);
                index.into_iter().for_each(|index| asking.press(index));
            }
            Reply::Write(text) => (asking.answer, asking.fault) = (Answer::Written(text), None),
            Reply::Hint => asking.is_hinted = true,
            Reply::Check => {
                asking.fault = asking.question.check(&asking.answer).err();
                if asking.fault.is_none() {
                    *self = Self::Right;
                    return true;
                }
            }
        }
        false
    }
}

impl Asking {
    /// What there is to pick or to sort.
    pub fn labels(&self) -> Vec<&Prose> {
        match &self.question.task {
            Task::PickAll(choices) | Task::PickOne(choices) => choices.iter().map(|c| &c.label).collect(),
            Task::Sort { items, .. } => items.iter().map(|(label, _)| label).collect(),
            Task::Write { .. } => Vec::new(),
        }
    }

    fn press(&mut self, index: usize) {
        self.fault = None;
        match (&self.question.task, &mut self.answer) {
            (Task::PickOne(_), Answer::Picked(picked)) => *picked = vec![index],
            (_, Answer::Picked(picked)) if picked.contains(&index) => picked.retain(|&other| other != index),
            (_, Answer::Picked(picked)) => picked.push(index),
            (_, Answer::Sorted(groups)) if index < groups.len() => {
                // Round the groups that others are in, and one more of its own.
                let others = groups.iter().enumerate().filter(|&(other, _)| other != index);
                let fresh = others.map(|(_, &group)| group + 1).max().unwrap_or(0);
                groups[index] = if groups[index] >= fresh { 0 } else { groups[index] + 1 };
            }
            _ => {}
        }
    }

    /// Puts out the lights of the step before, which would mislead, and lights the states picked.
    pub fn light(&self, frame: &mut Frame) {
        let labels = self.labels();
        let picked = if let Answer::Picked(picked) = &self.answer { &picked[..] } else { &[] };
        frame.result.iter_mut().for_each(|stage| stage.dim());
        frame.table.iter_mut().chain(&mut frame.triangle).for_each(|table| table.dim());
        if let Some(stage) = &mut frame.source {
            let document = stage.picture.document().clone();
            stage.dim();
            stage.reach(picked.iter().filter_map(|&i| document.find_state(&labels.get(i)?.to_string())));
        }
    }
}
