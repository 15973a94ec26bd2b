//! Copy and paste, as the text format, so that pieces travel between tabs and into notes.

use deltahat_diagram::{MAX_STATES, Point};
use deltahat_engine::{Move, StateId};
use deltahat_formats::{Document, Kind, Note, ReadOptions, Reading, read_str, text};

use crate::{Drawing, Editor, Item, Selection, states};

/// The step of the search for a place to paste.
const PASTE_STEP: f64 = 40.0;

impl Editor {
    /// The selection in the text format, if there is one. To cut, follow it with [`Command::Delete`](crate::Command).
    pub fn copy(&self) -> Option<String> {
        self.selected_piece().map(|piece| text::write(&piece))
    }

    /// The selected states with the arrows between them, the selected arrows with their ends, and the selected notes.
    fn selected_piece(&self) -> Option<Document> {
        if self.selection.is_empty() {
            return None;
        }
        let mut piece = self.pinned();
        let selected = |q| self.selection.contains(Item::State(q));
        piece.moves.retain(|m| {
            selected(m.from) && selected(m.to) || self.selection.contains(Item::Arrow(m.from, m.to))
        });
        let mut kept: Vec<bool> = piece.state_ids().map(selected).collect();
        for m in &piece.moves {
            (kept[m.from.index()], kept[m.to.index()]) = (true, true);
        }
        if kept.contains(&false) {
            (piece.title, piece.tests, piece.comments) = Default::default();
            piece.alphabet_declared = false;
        }
        states::retain(&mut piece, |q| kept[q.index()]);
        self.selection.retain_notes(&mut piece, true);
        piece.normalize();
        Some(piece)
    }

    pub(crate) fn duplicate(&mut self) {
        if let Some(piece) = self.selected_piece() {
            self.insert(piece);
        }
    }

    pub(crate) fn paste(&mut self, text: &str) {
        if self.is_busy() {
            return;
        }
        match read_str(text, ReadOptions::default()).and_then(Reading::machine) {
            Ok(reading) => self.insert(reading.document),
            Err(problem) => self.refuse(format!("What was pasted is not a machine. {}", problem.message)),
        }
    }

    fn insert(&mut self, piece: Document) {
        if self.document.states.is_empty() && self.document.notes.is_empty() {
            self.abort();
            self.commit(in_place_of(&self.document, piece), None);
            return self.fit();
        }
        let kinds = [piece.kind, self.document.kind];
        if kinds[0] != kinds[1] && !kinds.iter().all(|kind| matches!(kind, Kind::Dfa | Kind::Nfa)) {
            let [pasted, here] = kinds.map(Kind::noun);
            return self.refuse(format!("The {pasted} that was pasted cannot be part of this {here}."));
        }
        if piece.blank() != self.document.blank() {
            let [pasted, here] = [piece.blank(), self.document.blank()];
            return self.refuse(format!("The blank of what was pasted is {pasted}, but here it is {here}."));
        }
        let fits = self.document.states.len() + piece.states.len() <= MAX_STATES;
        let Some(drawn) = fits.then(|| Drawing::of(piece.figure(self.notation))) else {
            return self.refuse(format!("A drawing holds at most {MAX_STATES} states."));
        };
        let Some(bounds) = Selection::of(drawn.items()).bounds(&drawn) else { return };
        // What was cut goes back where it was, as long as that is in view.
        let visible = self.viewport.visible();
        let first = if visible.contains(bounds.center()) { bounds.center() } else { visible.center() };
        let size = bounds.max - bounds.min + Point::new(24.0, 24.0);
        let shift = self.free_place(first, size, PASTE_STEP.max(size.x.min(size.y) / 6.0)) - bounds.center();

        let mut draft = self.pinned();
        let items = merge(&mut draft, &piece, &drawn, shift);
        self.commit_drawn(draft, None);
        self.selection = Selection::of(items);
        self.status = format!("Pasted. {}", self.describe_selection());
        if !(visible.contains(bounds.min + shift) && visible.contains(bounds.max + shift)) {
            self.gliding(Self::fit);
        }
    }
}

/// `piece` as a whole document, keeping what the author had written in one with nothing drawn.
fn in_place_of(blank: &Document, mut piece: Document) -> Document {
    if !blank.title.is_empty() {
        piece.title.clone_from(&blank.title);
    }
    if !blank.tests.is_empty() {
        piece.tests.clone_from(&blank.tests);
    }
    for comment in &blank.comments {
        if piece.comments.iter().all(|other| other.text != comment.text) {
            piece.comments.push(comment.clone());
        }
    }
    piece
}

/// Adds `piece` to `document` and lists what is new. Names that clash change, and so does a second start.
fn merge(document: &mut Document, piece: &Document, drawn: &Drawing, shift: Point) -> Vec<Item> {
    let (first, has_start) = (document.states.len(), document.states.iter().any(|state| state.start));
    let id = |q: StateId| StateId::new(first + q.index());
    let clashes: Vec<_> =
        piece.state_ids().filter(|&q| document.find_state(&piece.state(q).name).is_some()).collect();
    for (state, center) in piece.states.iter().zip(drawn.centers()) {
        let mut state = state.clone();
        (state.start, state.position) = (state.start && !has_start, Some((center + shift).into()));
        document.states.push(state);
    }
    for q in clashes {
        let name = &piece.state(q).name;
        let counted = name.ends_with(|c: char| c.is_ascii_digit());
        document.states[id(q).index()].name =
            if counted { states::next_name(document) } else { states::primed_name(document, name) };
    }
    for m in &piece.moves {
        let read = m.read.map(|a| document.alphabet.insert(piece.alphabet.symbol(a)));
        for effect in piece.effects_of(*m) {
            document.add_move(Move { from: id(m.from), read, to: id(m.to) }, effect.cloned());
        }
    }
    document.bends.extend(piece.bends.iter().map(|(&(from, to), &bend)| ((id(from), id(to)), bend)));
    let mut items: Vec<_> = piece.state_ids().map(|q| Item::State(id(q))).collect();
    for note in &piece.notes {
        items.push(Item::Note(document.notes.len()));
        document
            .notes
            .push(Note { text: note.text.clone(), position: (Point::from(note.position) + shift).into() });
    }
    items
}
