//! Opening another machine: from a link, a file, the gallery or a lesson's result.

use std::rc::Rc;

use deltahat_formats::{Document, Format, Kind, Problem, ReadOptions, Reading, link, read_str};
use deltahat_lesson::lettered;

use super::{Alert, Machine, Page};
use crate::Typing;
use crate::job::JobEvent;

impl Page {
    pub(super) fn navigate(&mut self, fragment: &str) {
        self.alerts.clear();
        self.follow_grading(Some(fragment));
        if !link::has_document(fragment) {
            self.view = link::read_view(fragment);
            return self.rework();
        }
        let Reading { document, sheet, view, warnings, .. } = match link::read(fragment) {
            Ok(reading) => reading,
            Err(problem) => return self.salvage(fragment, &problem),
        };
        if let Some(sheet) = sheet {
            self.open_sheet(*sheet, view, false);
            return self.warn(&warnings);
        }
        self.view = view;
        if self.assignment.take().is_some() || **self.document() != document {
            self.machine = match self.originals.pop_if(|original| **original.editor.document() == document) {
                Some(original) => original,
                None => {
                    self.originals.clear();
                    self.fresh(document)
                }
            };
        }
        self.warn(&warnings);
        self.rework();
        self.ask();
    }

    /// A link's text with an error goes into the text box, where it can be mended.
    fn salvage(&mut self, fragment: &str, problem: &Problem) {
        let Some(text) = link::text_of(fragment) else {
            return self.fail("Could not open the link", problem);
        };
        self.view = self.plain_view();
        (self.machine, self.assignment) = (self.fresh(Document::new(Kind::Dfa)), None);
        self.originals.clear();
        self.rework();
        let mut typing = Typing::typed(self.document(), text);
        typing.error = Some(problem.clone());
        self.machine.typing = Rc::new(typing);
        let text = "The link's text has an error. It is in the text box, where you can mend it.".to_owned();
        self.alerts = vec![Alert { text, is_error: false }];
    }

    pub(super) fn fresh(&mut self, document: Document) -> Machine {
        self.identities += 1;
        Machine::new(document, &self.view, self.identities)
    }

    pub(super) fn open(&mut self, document: Document, is_own: bool) {
        self.machine = Machine { is_own, ..self.fresh(document) };
        self.originals.clear();
        self.assignment = None;
        self.travel(self.plain_view());
    }

    pub(super) fn open_text(&mut self, text: &str, is_own: bool) {
        match read_str(text, ReadOptions::default()) {
            Ok(reading) if reading.sheet.is_some() => self.open_reading(reading, is_own),
            Ok(reading) => self.open(reading.document, is_own),
            Err(problem) => self.fail("Could not open the machine", &problem),
        }
    }

    pub(super) fn open_reading(&mut self, reading: Reading, is_own: bool) {
        if let Some(sheet) = reading.sheet {
            let view = if reading.format == Format::Link { reading.view } else { self.plain_view() };
            self.travel(self.plain_view());
            // A sheet becomes the student's own with the first work on it.
            let is_own = is_own && sheet.has_work();
            self.open_sheet(*sheet, view, is_own);
        } else if self.assignment.is_some() {
            self.replace_work(reading.document);
        } else {
            self.open(reading.document, is_own);
            if reading.format == Format::Link {
                self.view = reading.view;
                self.rework();
            }
        }
        self.warn(&reading.warnings);
    }

    pub(super) fn open_result(&mut self, rename: bool) {
        if let Some(result) = self.study.as_ref().and_then(|study| study.lesson.result()) {
            self.descend(if rename { lettered(result) } else { Document::clone(result) });
        }
    }

    /// Opens a result, with a way back to the machine that it came from.
    fn descend(&mut self, result: Document) {
        let result = self.fresh(result);
        self.originals.push(std::mem::replace(&mut self.machine, result));
        self.travel(self.plain_view());
    }

    pub(super) fn follow_job(&mut self, event: JobEvent) {
        if let Some(result) = self.job.as_mut().and_then(|job| job.follow(event)) {
            self.descend(result);
        }
    }
}
