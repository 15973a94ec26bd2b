//! Editing a name, a label or a note in place.

use std::rc::Rc;

use deltahat_diagram::Point;
use deltahat_engine::StateId;
use deltahat_formats::{Document, Kind, Note, text};

use crate::arrows::{self, Ends};
use crate::{Command, Editor, Ghost, Item, Key, Selection, label, outputs, states};

/// What a prompt's text is for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Subject {
    /// The name, label or text of something that is there.
    Existing(Item),
    /// Moves to add from one state to another.
    NewArrow(StateId, StateId),
    /// A note to add.
    NewNote,
}

/// A text box over the thing edited.
#[derive(Clone, Debug, PartialEq)]
pub struct Prompt {
    /// What the text is for.
    pub subject: Subject,
    /// Its accessible name.
    pub title: String,
    /// The text so far.
    pub text: String,
    /// Whether nothing has been typed yet, so that typing replaces the text.
    pub is_untouched: bool,
    /// One line on what may be typed; may be empty.
    pub help: String,
    /// Why the text was not taken.
    pub error: Option<String>,
    /// Its centre in the world.
    pub center: Point,
    /// Whether it stands above its arrow, so that the room for help is above it too.
    pub is_above: bool,
    /// The pinned document that the text goes into, which may have a state more than the editor's.
    draft: Rc<Document>,
}

impl Prompt {
    /// Whether the text may have several lines.
    pub fn is_note(&self) -> bool {
        matches!(self.subject, Subject::NewNote | Subject::Existing(Item::Note(_)))
    }

    /// The document with the text in it, and what to select there.
    fn apply(&self) -> Result<(Document, Option<Item>), String> {
        let mut draft = Document::clone(&self.draft);
        let note =
            || self.text.lines().map(states::one_line).collect::<Vec<_>>().join("\n").trim().to_owned();
        let item = match self.subject {
            Subject::Existing(item @ Item::State(q)) => {
                outputs::rename(&mut draft, q, &self.text)?;
                Some(item)
            }
            Subject::Existing(item @ Item::Arrow(from, to)) => {
                arrows::remove(&mut draft, (from, to));
                label::add(&mut draft, (from, to), &self.text)?;
                Some(item)
            }
            Subject::NewArrow(from, to) => {
                label::add(&mut draft, (from, to), &self.text)?;
                Some(Item::State(to))
            }
            Subject::Existing(Item::Note(index)) if note().is_empty() => {
                draft.notes.remove(index);
                None
            }
            Subject::Existing(item @ Item::Note(index)) => {
                draft.notes[index].text = note();
                Some(item)
            }
            Subject::NewNote if note().is_empty() => None,
            Subject::NewNote => {
                draft.notes.push(Note { text: note(), position: self.center.into() });
                Some(Item::Note(draft.notes.len() - 1))
            }
        };
        Ok((draft, item))
    }
}

impl Editor {
    fn ask(&mut self, subject: Subject, draft: Document, center: Point) {
        let label_of =
            |from, to| format!("Label from {} to {}", draft.state(from).name, draft.state(to).name);
        let note = |text| ("Note".to_owned(), text, "Shift+Enter starts a new line".to_owned());
        let (title, text, help) = match subject {
            Subject::Existing(Item::State(q)) if draft.kind == Kind::Moore => (
                "State name and output".to_owned(),
                text::write_name_and_output(&draft.state(q).name, &draft.state(q).output, self.notation),
                "name/output, as in q0/1".to_owned(),
            ),
            Subject::Existing(Item::State(q)) => {
                ("State name".to_owned(), draft.state(q).name.clone(), String::new())
            }
            Subject::Existing(Item::Arrow(from, to)) => (
                label_of(from, to),
                label::write(&draft, (from, to), self.notation),
                text::label_help(draft.kind, self.notation),
            ),
            Subject::NewArrow(from, to) if arrows::exists(&draft, (from, to)) => {
                let help = format!("Adds to {}", label::write(&draft, (from, to), self.notation));
                (label_of(from, to), String::new(), help)
            }
            Subject::NewArrow(from, to) => {
                (label_of(from, to), String::new(), text::label_help(draft.kind, self.notation))
            }
            Subject::Existing(Item::Note(index)) => note(draft.notes[index].text.clone()),
            Subject::NewNote => note(String::new()),
        };
        let arrow = match subject {
            Subject::Existing(Item::Arrow(from, to)) => self
                .settled
                .as_ref()
                .and_then(|drawing| Some(&drawing.scene.edges[drawing.edge_index((from, to))?].arrow)),
            _ => self.overlay.ghost.as_ref().map(|ghost| &ghost.arrow),
        };
        let is_above = arrow.is_some_and(|arrow| center.y < arrow.middle().y);
        self.prompt = Some(Prompt {
            is_above,
            subject,
            title,
            text,
            is_untouched: true,
            help,
            error: None,
            center,
            draft: Rc::new(draft),
        });
    }

    pub(crate) fn edit_text(&mut self, item: Item) {
        if let Some(bounds) = self.settled.as_ref().and_then(|drawing| drawing.bounds_of(item)) {
            self.ask(Subject::Existing(item), self.pinned(), bounds.center());
        }
    }

    pub(crate) fn ask_label(&mut self, draft: Document, ends: Ends) {
        let (preview, edge) = self.with_ghost(&draft, ends);
        self.overlay.ghost =
            Some(Ghost { arrow: edge.arrow, target: preview.state(ends.1).clone(), is_new: false });
        self.preview = Some(preview);
        self.ask(Subject::NewArrow(ends.0, ends.1), draft, edge.label.bounds.center());
    }

    pub(crate) fn ask_note(&mut self, center: Point) {
        self.ask(Subject::NewNote, self.pinned(), center);
    }

    pub(crate) fn type_text(&mut self, text: String) {
        if let Some(prompt) = &mut self.prompt {
            (prompt.text, prompt.is_untouched, prompt.error) = (text, false, None);
        }
    }

    pub(crate) fn type_key(&mut self, key: &Key) {
        let typed = self.prompt.as_ref().filter(|prompt| !prompt.is_untouched);
        let mut text = typed.map(|prompt| prompt.text.clone()).unwrap_or_default();
        match key.name.as_str() {
            "Enter" => return self.submit(),
            "Escape" => return self.run(Command::Cancel),
            "Backspace" => _ = text.pop(),
            name if key.is_character() => text.push_str(name),
            _ => return,
        }
        self.type_text(text);
    }

    pub(crate) fn submit(&mut self) {
        let Some(prompt) = &mut self.prompt else { return };
        match prompt.apply() {
            Err(cause) => prompt.error = Some(cause),
            Ok((draft, item)) => {
                let described = match prompt.subject {
                    Subject::NewArrow(from, to) => Some(Item::Arrow(from, to)),
                    _ => item,
                };
                if self.commit_drawn(draft, None) {
                    self.selection = item.map(Selection::incidental).unwrap_or_default();
                    self.status = described.map(|item| self.describe(item)).unwrap_or_default();
                }
            }
        }
    }

    pub(crate) fn leave_prompt(&mut self) {
        let Some(prompt) = &self.prompt else { return };
        // Only Enter makes an empty label ε: walking away from one means that the arrow was a slip.
        if prompt.is_note() || !prompt.text.trim().is_empty() {
            self.submit();
        }
        if let Some(Prompt { error: Some(cause), text, .. }) = self.prompt.take() {
            self.refuse(format!("“{text}” was not kept. {cause}"));
        }
        self.abort();
    }
}
