//! The editor's state, and the one way in which a change reaches the document.

use std::cell::OnceCell;
use std::rc::Rc;

use deltahat_diagram::{MAX_STATES, Point, Scene};
use deltahat_formats::{Document, Notation};

use crate::history::{History, Streak};
use crate::link::Link;
use crate::pointer::Gesture;
use crate::{
    Drawing, Edit, Glide, Hint, Message, Overlay, Pointer, Prompt, Selection, Viewport, arrows, drawing,
    hints,
};

/// Something that the user should know about their last action.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Notice {
    /// One or two sentences.
    pub text: String,
    /// Whether the action was refused.
    pub is_error: bool,
}

/// A document being edited.
///
/// The document changes only when a gesture ends. Until then the gesture shows a preview, so
/// cancelling it is a matter of dropping that.
#[derive(Clone, Debug)]
pub struct Editor {
    pub(crate) document: Rc<Document>,
    pub(crate) notation: Notation,
    pub(crate) history: History,
    /// Found only when looked at.
    hints: OnceCell<Rc<[Hint]>>,
    /// The document as drawn; `None` if it is too large.
    pub(crate) settled: Option<Drawing>,
    pub(crate) preview: Option<Drawing>,
    pub(crate) overlay: Overlay,
    pub(crate) gesture: Gesture,
    /// The arrow being drawn, by pointer or by keys.
    pub(crate) link: Option<Link>,
    pub(crate) prompt: Option<Prompt>,
    pub(crate) selection: Selection,
    /// The last click or tap, which the next may make a double one.
    pub(crate) last_tap: Option<Pointer>,
    pub(crate) viewport: Viewport,
    /// Whether the view keeps fitting the drawing. It stops as soon as the user takes hold of either.
    pub(crate) fitted: bool,
    pub(crate) glide: Option<Rc<Glide>>,
    pub(crate) notice: Option<Notice>,
    pub(crate) status: String,
}

impl Editor {
    /// An editor with nothing to undo and the whole of `document` in view.
    pub fn new(document: Document, notation: Notation) -> Self {
        let mut editor = Self {
            hints: OnceCell::new(),
            settled: Drawing::new(&document, notation),
            document: Rc::new(document),
            notation,
            history: History::default(),
            preview: None,
            overlay: Overlay::default(),
            gesture: Gesture::Idle,
            link: None,
            prompt: None,
            selection: Selection::default(),
            last_tap: None,
            viewport: Viewport::default(),
            fitted: true,
            glide: None,
            notice: None,
            status: String::new(),
        };
        editor.fit();
        editor
    }

    /// Acts on one input.
    pub fn update(&mut self, message: Message) {
        self.glide = None;
        match message {
            Message::Undo => self.travel(History::undo, "Undone."),
            Message::Redo => self.travel(History::redo, "Redone."),
            Message::Replace { document, typing } => self.replace(*document, typing),
            Message::SetNotation(notation) => self.set_notation(notation),
            Message::Edit(edit) => self.edit(edit),
            Message::Command(command) => self.run(command),
            Message::Key(key) if self.prompt.is_some() => self.type_key(&key),
            Message::Key(key) => key.meaning().into_iter().for_each(|message| self.update(message)),
            Message::Down(pointer) => self.press(pointer),
            Message::Move(pointer) => self.drag(pointer),
            Message::Up(pointer) => self.release(pointer),
            Message::LostPointers if self.gesture != Gesture::Idle => self.abort(),
            Message::LostPointers => {}
            Message::DoubleClick(at) => self.double_click(at),
            Message::Type(text) => self.type_text(text),
            Message::Submit => self.submit(),
            Message::Leave => self.leave_prompt(),
            Message::Paste(text) => self.paste(&text),
            Message::Resize(size) => self.resize(size),
            Message::Pan(by) => self.pan(by),
            Message::Zoom { factor, at } => self.steer(|viewport| viewport.magnify(factor, at)),
        }
    }

    /// The document as of the last finished gesture. It is a new `Rc` only when it has changed.
    pub fn document(&self) -> &Rc<Document> {
        &self.document
    }

    /// The notation in use.
    pub fn notation(&self) -> Notation {
        self.notation
    }

    /// What to show, including any gesture under way; `None` past [`MAX_STATES`].
    pub fn drawing(&self) -> Option<&Drawing> {
        self.preview.as_ref().or(self.settled.as_ref())
    }

    /// The shapes of [`drawing`](Self::drawing).
    pub fn scene(&self) -> Option<&Rc<Scene>> {
        self.drawing().map(|drawing| &drawing.scene)
    }

    /// What to show on top of the drawing.
    pub fn overlay(&self) -> &Overlay {
        &self.overlay
    }

    /// The text being edited in place.
    pub fn prompt(&self) -> Option<&Prompt> {
        self.prompt.as_ref()
    }

    /// What is selected.
    pub fn selection(&self) -> &Selection {
        &self.selection
    }

    /// The part of the world in view.
    pub fn viewport(&self) -> Viewport {
        self.viewport
    }

    /// The way from how things looked to how they look now, if the last message is best shown as motion.
    pub fn glide(&self) -> Option<&Rc<Glide>> {
        self.glide.as_ref()
    }

    /// Whether a pointer is dragging something.
    pub fn is_dragging(&self) -> bool {
        !matches!(self.gesture, Gesture::Idle | Gesture::Pressed(..))
    }

    /// Whether a drag, an arrow or a prompt is unfinished.
    pub fn is_busy(&self) -> bool {
        self.is_dragging() || self.link.is_some() || self.prompt.is_some()
    }

    /// Whether to show the selection's bar and handles.
    pub(crate) fn offers_actions(&self) -> bool {
        !(self.selection.is_empty() || self.selection.incidental || self.is_busy())
    }

    /// Whether there is a step to take back.
    pub fn can_undo(&self) -> bool {
        self.history.can_undo()
    }

    /// Whether there is an undone step to do again.
    pub fn can_redo(&self) -> bool {
        self.history.can_redo()
    }

    /// What the user should know about their last action.
    pub fn notice(&self) -> Option<&Notice> {
        self.notice.as_ref()
    }

    /// What the machine still lacks.
    pub fn hints(&self) -> &[Hint] {
        self.hints.get_or_init(|| hints::find(&self.document).into())
    }

    /// What just happened, for those who cannot see it.
    pub fn status(&self) -> &str {
        &self.status
    }

    pub(crate) fn inform(&mut self, text: &str) {
        self.notice = Some(Notice { text: text.to_owned(), is_error: false });
    }

    pub(crate) fn refuse(&mut self, text: String) {
        self.notice = Some(Notice { text, is_error: true });
    }

    /// Drops whatever is unfinished.
    pub(crate) fn abort(&mut self) {
        (self.gesture, self.link, self.prompt) = (Gesture::Idle, None, None);
        (self.preview, self.overlay) = (None, Overlay::default());
    }

    /// A copy of the document to draw on, with every state pinned where it now is.
    pub(crate) fn pinned(&self) -> Document {
        let mut document = Document::clone(&self.document);
        for (state, center) in document.states.iter_mut().zip(self.settled.iter().flat_map(Drawing::centers))
        {
            state.position.get_or_insert(center.into());
        }
        document
    }

    /// Ends a gesture with `draft`, a changed [`pinned`](Self::pinned) copy, leaving the view still.
    /// Returns false, having said why, if the result could not be drawn.
    pub(crate) fn commit_drawn(&mut self, mut draft: Document, streak: Option<Streak>) -> bool {
        self.abort();
        if draft.states.len() > MAX_STATES {
            self.refuse(format!("A drawing holds at most {MAX_STATES} states."));
            return false;
        }
        if let Err(cause) = arrows::check(&mut draft) {
            self.refuse(cause);
            return false;
        }
        draft.normalize();
        if draft != self.pinned() {
            self.fitted = false;
            self.commit(self.without_needless_pins(draft), streak);
        }
        true
    }

    /// Leaves positions to the layout if it would choose the same, so that the text gains no `at` lines.
    fn without_needless_pins(&self, draft: Document) -> Document {
        let old = &self.document.states;
        if old.len() != draft.states.len() || old.iter().any(|state| state.position.is_some()) {
            return draft;
        }
        let pins = || draft.states.iter().filter_map(|state| state.position).map(Point::from);
        if !pins().eq(self.settled.iter().flat_map(Drawing::centers)) {
            return draft;
        }
        let mut loose = draft.clone();
        loose.states.iter_mut().for_each(|state| state.position = None);
        if pins().eq(drawing::centers(&loose.figure(self.notation))) { loose } else { draft }
    }

    /// Makes `document` the next undo step, unless it changes nothing. The caller sees to the selection.
    pub(crate) fn commit(&mut self, mut document: Document, streak: Option<Streak>) {
        document.normalize();
        self.notice =
            arrows::promote(&mut document, self.notation).map(|text| Notice { text, is_error: false });
        if document != *self.document {
            self.history.record(self.document.clone(), streak);
            self.install(Rc::new(document));
        }
    }

    fn install(&mut self, document: Rc<Document>) {
        self.hints.take();
        self.document = document;
        self.redraw();
    }

    fn redraw(&mut self) {
        let figure = (self.document.states.len() <= MAX_STATES).then(|| self.document.figure(self.notation));
        if figure.as_ref() != self.settled.as_ref().map(|drawing| &*drawing.figure) {
            self.settled = figure.map(Drawing::of);
        }
    }

    /// Makes a change that does not come from the canvas, keeping the selection and the drawing in view.
    fn change_from_outside(&mut self, change: impl FnOnce(&mut Self)) {
        self.abort();
        self.notice = None;
        let (before, seen) = (self.document.clone(), self.sight());
        change(self);
        if !Rc::ptr_eq(&before, &self.document) {
            let drawn = self.settled.is_some();
            self.selection =
                if drawn { self.selection.carry(&before, &self.document) } else { Selection::default() };
            self.keep_in_view(seen);
        }
    }

    fn travel(&mut self, step: fn(&mut History, &Rc<Document>) -> Option<Rc<Document>>, done: &str) {
        // In mid-gesture, the step to take back is the gesture itself.
        if self.is_busy() {
            return self.abort();
        }
        self.change_from_outside(|editor| {
            if let Some(document) = step(&mut editor.history, &editor.document) {
                editor.install(document);
                editor.status = done.to_owned();
            }
        });
    }

    fn replace(&mut self, document: Document, typing: bool) {
        if !typing {
            (self.selection, self.fitted) = (Selection::default(), true);
        }
        self.change_from_outside(|editor| editor.commit(document, typing.then_some(Streak::Typing)));
        if self.fitted {
            self.fit();
        }
    }

    fn edit(&mut self, edit: Edit) {
        let streak = matches!(edit, Edit::SetTitle(_)).then_some(Streak::Title);
        self.change_from_outside(|editor| {
            let mut document = Document::clone(&editor.document);
            match edit.apply(&mut document) {
                Ok(()) => editor.commit(document, streak),
                Err(cause) => editor.refuse(cause),
            }
        });
    }

    fn set_notation(&mut self, notation: Notation) {
        if std::mem::replace(&mut self.notation, notation) != notation {
            self.abort();
            self.redraw();
        }
    }
}
