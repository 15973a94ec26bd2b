//! A lesson's steps as data, for `explain --to json`.

use serde::Serialize;

use crate::{Lesson, Prose};

/// The solution as data. The field names are public.
#[derive(Debug, Serialize)]
pub struct Solution {
    steps: Vec<SolutionStep>,
}

#[derive(Debug, Serialize)]
struct SolutionStep {
    text: String,
    working: Vec<String>,
    chapter: &'static str,
}

impl From<&Lesson> for Solution {
    fn from(lesson: &Lesson) -> Self {
        let steps = lesson.chapters().flat_map(|(chapter, steps)| {
            steps.map(move |step| {
                let frame = lesson.frame(step);
                let working = frame.working.iter().map(Prose::to_string).collect();
                SolutionStep { text: frame.caption.to_string(), working, chapter }
            })
        });
        Self { steps: steps.collect() }
    }
}
