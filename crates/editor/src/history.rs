//! Undo and redo, as whole documents.

use std::collections::VecDeque;
use std::rc::Rc;

use deltahat_formats::Document;

const MAX_STEPS: usize = 500;

/// The most states and moves kept over all steps, so that editing a huge machine cannot fill the memory.
const MAX_SIZE: usize = 4_000_000;

/// Small changes that count as one step while nothing else comes between them.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Streak {
    Typing,
    Title,
    Nudging,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct History {
    past: VecDeque<Rc<Document>>,
    future: Vec<Rc<Document>>,
    streak: Option<Streak>,
}

impl History {
    /// Remembers `before`, which is about to be replaced.
    pub fn record(&mut self, before: Rc<Document>, streak: Option<Streak>) {
        self.future.clear();
        if streak.is_none() || streak != self.streak {
            self.past.push_back(before);
            let mut size = 0;
            let fits = |document: &&Rc<Document>| {
                size += document.states.len() + document.moves.len();
                size <= MAX_SIZE
            };
            let kept = self.past.iter().rev().take(MAX_STEPS).take_while(fits).count().max(1);
            self.past.drain(..self.past.len() - kept);
        }
        self.streak = streak;
    }

    pub fn end_streak(&mut self) {
        self.streak = None;
    }

    pub fn undo(&mut self, current: &Rc<Document>) -> Option<Rc<Document>> {
        self.end_streak();
        self.past.pop_back().inspect(|_| self.future.push(current.clone()))
    }

    pub fn redo(&mut self, current: &Rc<Document>) -> Option<Rc<Document>> {
        self.end_streak();
        self.future.pop().inspect(|_| self.past.push_back(current.clone()))
    }

    pub fn can_undo(&self) -> bool {
        !self.past.is_empty()
    }

    pub fn can_redo(&self) -> bool {
        !self.future.is_empty()
    }
}
