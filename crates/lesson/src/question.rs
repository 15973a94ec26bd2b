//! What a student can be asked at a step, in three kinds that serve every lesson.

use std::rc::Rc;

use crate::Prose;

/// Asked in place of a step, while the step before it is still shown.
#[derive(Clone)]
pub struct Question {
    /// What to work out. It must not give the answer away.
    pub prompt: Prose,
    /// How to go about it.
    pub hint: Prose,
    /// What the student does, and how that is judged.
    pub task: Task,
}

/// Judges a written answer, and says what is wrong with it.
pub type Judge = Rc<dyn Fn(&str) -> Result<(), Prose>>;

/// The kinds of question.
#[derive(Clone)]
pub enum Task {
    /// Tick all the right choices, of which there may be none.
    PickAll(Vec<Choice>),
    /// Choose one; any right one counts.
    PickOne(Vec<Choice>),
    /// Sort items into groups, whose order and names do not matter.
    Sort {
        /// Each item, and the group that it belongs in.
        items: Vec<(Prose, usize)>,
        /// Why two items, by their indices, belong together or apart.
        reason: Rc<dyn Fn(usize, usize) -> Prose>,
    },
    /// Write an expression, a word or a number.
    Write {
        /// One right answer.
        model: String,
        /// Accepts every right answer, however it is spelled.
        judge: Judge,
    },
}

/// Something to pick.
#[derive(Clone)]
pub struct Choice {
    /// What it is called.
    pub label: Prose,
    /// Whether it belongs to the answer.
    pub right: bool,
    /// A sentence for one who gets it wrong: "q2 is missing: q1 has an ε move to it."
    pub correction: Prose,
}

/// What a student gives.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Answer {
    /// The indices of the choices picked.
    Picked(Vec<usize>),
    /// A group for each item.
    Sorted(Vec<usize>),
    /// Text.
    Written(String),
}

impl Question {
    /// A right answer.
    pub fn solution(&self) -> Answer {
        let right = |choices: &[Choice]| (0..choices.len()).filter(|&i| choices[i].right).collect::<Vec<_>>();
        match &self.task {
            Task::PickAll(choices) => Answer::Picked(right(choices)),
            Task::PickOne(choices) => Answer::Picked(right(choices).into_iter().take(1).collect()),
            Task::Sort { items, .. } => Answer::Sorted(items.iter().map(|&(_, group)| group).collect()),
            Task::Write { model, .. } => Answer::Written(model.clone()),
        }
    }

    /// Where a student begins: nothing picked or written, and everything in one group.
    pub fn blank(&self) -> Answer {
        match &self.task {
            Task::PickAll(_) | Task::PickOne(_) => Answer::Picked(Vec::new()),
            Task::Sort { items, .. } => Answer::Sorted(vec![0; items.len()]),
            Task::Write { .. } => Answer::Written(String::new()),
        }
    }

    /// Accepts `answer`, or names its first fault.
    pub fn check(&self, answer: &Answer) -> Result<(), Prose> {
        let fault = match (&self.task, answer) {
            (Task::PickAll(choices), Answer::Picked(picked)) => (choices.iter().enumerate())
                .find(|(index, choice)| choice.right != picked.contains(index))
                .map(|(_, choice)| choice.correction.clone()),
            (Task::PickOne(choices), Answer::Picked(picked)) => match picked[..] {
                [index] if index < choices.len() => {
                    (!choices[index].right).then(|| choices[index].correction.clone())
                }
                _ => Some(prose!("Choose one.")),
            },
            (Task::Sort { items, reason }, Answer::Sorted(groups)) if groups.len() == items.len() => (0
                ..items.len())
                .flat_map(|j| (0..j).map(move |i| (i, j)))
                .find(|&(i, j)| (items[i].1 == items[j].1) != (groups[i] == groups[j]))
                .map(|(i, j)| reason(i, j)),
            (Task::Write { judge, .. }, Answer::Written(text)) => judge(text.trim()).err(),
            _ => Some(prose!("That does not answer this question.")),
        };
        fault.map_or(Ok(()), Err)
    }
}
