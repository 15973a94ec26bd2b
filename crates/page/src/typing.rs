//! The text view: what the user typed, for as long as the machine is the one that it describes.

use std::cell::OnceCell;
use std::ops::Range;
use std::rc::Rc;

use deltahat_formats::{Document, Problem, text};

use crate::Body;

/// The text of a machine, and what is wrong with it.
#[derive(Clone, Debug)]
pub struct Typing {
    document: Rc<Document>,
    /// Written only when looked at, unless the user typed it.
    text: OnceCell<Rc<str>>,
    is_typed: bool,
    /// Where the body stands in the text, if it was typed in its own box.
    pub(crate) body_place: Option<Range<usize>>,
    /// Why the text is not the machine shown.
    pub error: Option<Problem>,
    /// What is odd about it.
    pub warnings: Vec<Problem>,
    /// Text with an error that an edit elsewhere replaced, kept so that nothing typed is lost.
    pub set_aside: Option<Rc<str>>,
}

impl Typing {
    pub(crate) fn of(document: &Rc<Document>) -> Self {
        Self {
            document: document.clone(),
            text: OnceCell::new(),
            is_typed: false,
            body_place: None,
            error: None,
            warnings: Vec::new(),
            set_aside: None,
        }
    }

    pub(crate) fn typed(document: &Rc<Document>, text: String) -> Self {
        Self { text: Rc::<str>::from(text).into(), is_typed: true, ..Self::of(document) }
    }

    /// The text for `document`, if that is no longer the machine that this one belongs to.
    pub(crate) fn following(&self, document: &Rc<Document>) -> Option<Self> {
        let set_aside = || self.error.as_ref().map(|_| self.text().clone()).or(self.set_aside.clone());
        (!Rc::ptr_eq(&self.document, document)).then(|| Self { set_aside: set_aside(), ..Self::of(document) })
    }

    /// What the text box holds.
    pub fn text(&self) -> &Rc<str> {
        self.text.get_or_init(|| text::write(&self.document).into())
    }

    /// What the large box of a written kind holds.
    pub fn body(&self) -> Body {
        let text = self.text();
        let place = self.body_place.clone().or_else(|| text::find_body(self.document.kind, text));
        Body::of(text, place.unwrap_or(text.len()..text.len()), self.error.as_ref(), &self.warnings)
    }

    /// Whether the last change was typed in the large box, which then tells of the problems.
    pub fn is_from_body(&self) -> bool {
        self.body_place.is_some()
    }

    /// The text, if it is the user's own rather than written from the machine.
    pub fn draft(&self) -> Option<&str> {
        self.text.get().filter(|_| self.is_typed).map(|text| &**text)
    }
}
