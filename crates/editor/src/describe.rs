//! The selection in words, for screen readers.

use crate::{Editor, Item, label};

/// `1 move`, `2 moves`.
pub(crate) fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}

impl Editor {
    pub(crate) fn describe(&self, item: Item) -> String {
        let document = &self.document;
        match item {
            Item::State(q) => {
                let state = document.state(q);
                let start = if state.start { ", start" } else { "" };
                let is_final = if state.is_final { ", final" } else { "" };
                let output = if state.output.is_empty() {
                    String::new()
                } else {
                    format!(", output {}", state.output)
                };
                format!("State {}{start}{is_final}{output}.", state.name)
            }
            Item::Arrow(from, to) => {
                let label = label::write(document, (from, to), self.notation);
                format!("Arrow from {} to {} on {label}.", document.state(from).name, document.state(to).name)
            }
            Item::Note(index) => format!("Note: {}", document.notes[index].text),
        }
    }

    pub(crate) fn describe_selection(&self) -> String {
        match self.selection.only() {
            Some(item) => self.describe(item),
            None if self.selection.is_empty() => "Nothing selected.".to_owned(),
            None => format!("{} selected.", count(self.selection.items().len(), "thing")),
        }
    }

    pub(crate) fn announce_selection(&mut self) {
        self.status = self.describe_selection();
    }
}
