//! Starting a lesson, and moving about in it.

use deltahat_editor::Message;
use deltahat_formats::Step;
use deltahat_lesson::pumping::GAME;
use deltahat_lesson::{Operation, Refusal, grammar};

use super::{Alert, Page};
use crate::hierarchy::HIERARCHY;
use crate::job::{self, Job};
use crate::{Options, Study, Turn};

impl Page {
    pub(super) fn teach(&mut self, name: &'static str, options: Options) {
        let titles = |study: &Study| study.lesson.chapters().map(|(title, _)| title).collect::<Vec<_>>();
        let seen = self.study.as_ref().map(titles).unwrap_or_default();
        let mut view = self.plain_view();
        (view.op, view.turn) = (Some(name.to_owned()), self.view.turn);
        options.store(&mut view);
        self.travel(view);
        // Going on from one lesson to the next skips the chapters that they share.
        let unseen = self
            .study
            .iter()
            .flat_map(|study| study.lesson.chapters())
            .find(|(title, _)| !seen.contains(title));
        self.view.step = unseen.map(|(_, steps)| Step::At(steps.start));
    }

    /// A value that the lesson refuses leaves the lesson as it was, under a message.
    pub(super) fn set_option(&mut self, name: &str, value: Option<String>) {
        let before = self.study.clone();
        Options::of(&self.view).with(name, value).store(&mut self.view);
        self.alerts.clear();
        self.rework();
        // While the steps stay the same in number, the reader sees the change where they are.
        let [old, new] = [&before, &self.study].map(|study| Some(study.as_ref()?.lesson.step_count()));
        self.view.step.take_if(|_| old != new);
        // A rule that is picked by hand is the next step.
        self.view.step = (name == grammar::PICKS.name).then_some(Step::Last).or(self.view.step);
        self.study = self.study.take().or(before);
    }

    pub(super) fn set_word(&mut self, word: Option<String>) {
        self.view.word = word;
        self.alerts.clear();
        self.rework();
        self.view.step = match (&self.study, &self.view.word) {
            (Some(study), Some(_)) => study.lesson.chapters().last().map(|(_, steps)| Step::At(steps.start)),
            (Some(_), None) => Some(Step::Last),
            (None, _) => None,
        };
    }

    /// In "your turn", the first request for the next step gets its question, and the second the step.
    pub(super) fn go_to(&mut self, step: usize) {
        if step == self.step() + 1 && self.turn.asking().is_none() {
            self.ask();
            if self.turn.asking().is_some() {
                return;
            }
        }
        (self.view.step, self.turn) = (Some(Step::At(step)), Turn::Watching);
    }

    pub(super) fn ask(&mut self) {
        let study = self.study.as_ref().filter(|_| self.view.turn);
        self.turn = study.map(|study| Turn::before(&study.lesson, self.step() + 1)).unwrap_or_default();
    }

    /// Works out again whatever depends on the machine and the view.
    pub(super) fn rework(&mut self) {
        if self.machine.editor.notation() != self.view.notation {
            self.machine.editor.update(Message::SetNotation(self.view.notation));
        }
        self.trial.take();
        (self.study, self.job, self.turn) = (None, None, Turn::Watching);
        self.preview.take();
        let stands_alone = self.shows_workbench() || self.shows(GAME) || self.shows(HIERARCHY);
        let Some(name) = self.view.op.clone().filter(|_| !stands_alone) else { return };
        let taught = Operation::find(&name, self.document()).and_then(|operation| {
            let request = self.request_with(&Options::of(&self.view))?;
            // The editor shows runs itself, beside the machine's other views.
            let lesson = (operation.name != "run").then(|| job::teach(operation, request)).transpose();
            if matches!(lesson, Err(Refusal::TooLong)) {
                self.job = Job::start(operation, self.document(), &self.view);
            }
            let lesson = lesson?;
            Ok(lesson.map(|lesson| Study::new(operation, lesson)))
        });
        match taught.map_err(Alert::from) {
            Ok(study) => self.study = study,
            Err(_) if self.job.is_some() => {}
            Err(alert) if self.alerts.contains(&alert) => {}
            Err(alert) => self.alerts.push(alert),
        }
    }
}
