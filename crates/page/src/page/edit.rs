//! Changing the open machine, by drawing or by typing.

use std::rc::Rc;

use deltahat_editor::Message;
use deltahat_formats::{Document, Format, Problem, ReadOptions, Reading, link, read_str, text};

use super::Page;
use crate::Typing;

impl Page {
    pub(super) fn edit(&mut self, message: Message) {
        self.machine.editor.update(message);
        if let Some(typing) = self.machine.typing.following(self.document()) {
            self.note_change(typing);
        }
    }

    pub(super) fn retype(&mut self, text: String) {
        let reading = read_str(&text, ReadOptions::default());
        self.take_typed(text, reading);
    }

    pub(super) fn rewrite(&mut self, document: &Document, body: &str) {
        // A whole file or a link that is pasted into the box is opened.
        if (body.trim().contains('\n') || link::has_document(body))
            && let Ok(reading) = read_str(body, ReadOptions::default())
        {
            return self.open_reading(reading, true);
        }
        let rewriting = text::rewrite(document, body);
        self.take_typed(rewriting.text, rewriting.reading);
        Rc::make_mut(&mut self.machine.typing).body_place = Some(rewriting.body);
    }

    fn take_typed(&mut self, text: String, reading: Result<Reading, Problem>) {
        match reading {
            Ok(reading) if reading.format != Format::Text || reading.sheet.is_some() => {
                self.open_reading(reading, true)
            }
            Ok(Reading { document, warnings, .. }) => {
                self.machine.editor.update(Message::Replace { document: Box::new(document), typing: true });
                let mut typing = Typing::typed(self.document(), text);
                typing.warnings = warnings;
                self.note_change(typing);
            }
            Err(problem) => {
                let error = if text.trim().is_empty() {
                    Problem::new("The text is empty. Begin with the kind of machine, such as dfa or nfa.")
                } else {
                    problem
                };
                let mut typing = Typing::typed(self.document(), text);
                typing.error = Some(error);
                (self.machine.typing, self.machine.is_own) = (Rc::new(typing), true);
            }
        }
    }

    pub(super) fn note_change(&mut self, typing: Typing) {
        (self.machine.typing, self.machine.is_own) = (Rc::new(typing), true);
        self.machine.encoded.take();
        if self.assignment.is_some() {
            self.keep_work();
        }
        self.alerts.clear();
        // A lesson that was refused is not tried again behind the user's back.
        self.view.op = None;
        self.rework();
    }
}
