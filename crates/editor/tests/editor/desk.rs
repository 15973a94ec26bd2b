//! An editor with hands on it.

use std::collections::BTreeSet;
use std::rc::Rc;

use deltahat_diagram::{EdgeShape, Point};
use deltahat_editor::{Command, Device, Edit, Editor, Key, Message, Pointer};
use deltahat_engine::StateId;
use deltahat_formats::{Document, Kind, Notation, text};

/// Two pinned states and an arrow.
pub const PAIR: &str = "dfa\nstart p\nfinal q\np -> q : a\nat p 100, 100\nat q 300, 100";

/// Three pinned states in a triangle.
pub const TRIO: &str = "dfa\nstart p\np -> q : a\nq -> r : b\nat p 100, 100\nat q 300, 100\nat r 200, 250";

/// A machine left to the layout.
pub const LOOSE: &str = "dfa\nstates p, q, r\nstart p\nfinal r\np -> q : a\nq -> r : b\nr -> p : a";

pub struct Desk {
    pub editor: Editor,
    pub pointer: Pointer,
}

pub fn read(source: &str) -> Document {
    text::read(source).unwrap().document
}

pub fn at(x: f64, y: f64) -> Point {
    Point::new(x, y)
}

impl Desk {
    pub fn new(source: &str) -> Self {
        let mut desk =
            Self { editor: Editor::new(read(source), Notation::default()), pointer: Pointer::default() };
        desk.send(Message::Resize(at(930.0, 900.0)));
        desk
    }

    pub fn using(device: Device, source: &str) -> Self {
        Self { pointer: Pointer { device, ..Pointer::default() }, ..Self::new(source) }
    }

    pub fn send(&mut self, message: Message) {
        let before = self.editor.document().clone();
        let travels =
            matches!(message, Message::Undo | Message::Redo | Message::Key(Key { control: true, .. }));
        self.editor.update(message);
        let after = self.editor.document();
        assert!(Rc::ptr_eq(&before, after) || before != *after || travels, "a new Rc for no change");
        check(&self.editor);
    }

    pub fn edit(&mut self, edit: Edit) {
        self.send(Message::Edit(edit));
    }

    /// Sends a pointer message for a place in the world, a moment after the last.
    pub fn point(&mut self, message: fn(Pointer) -> Message, world: Point) {
        self.pointer.at = self.editor.viewport().to_screen(world);
        self.pointer.time += 20.0;
        self.send(message(self.pointer));
    }

    pub fn wait(&mut self) {
        self.pointer.time += 1000.0;
    }

    pub fn click(&mut self, place: Point) {
        self.point(Message::Down, place);
        self.point(Message::Up, place);
    }

    pub fn double_click(&mut self, place: Point) {
        self.wait();
        self.click(place);
        self.click(place);
        self.send(Message::DoubleClick(self.pointer.at));
    }

    /// Presses and moves, without letting go.
    pub fn pull(&mut self, from: Point, to: Point) {
        self.point(Message::Down, from);
        for step in 1..=4 {
            self.point(Message::Move, from.lerp(to, f64::from(step) / 4.0));
        }
    }

    pub fn drag(&mut self, from: Point, to: Point) {
        self.pull(from, to);
        self.point(Message::Up, to);
    }

    pub fn answer(&mut self, text: &str) {
        assert!(self.editor.prompt().is_some(), "nothing was asked");
        self.send(Message::Type(text.to_owned()));
        self.send(Message::Submit);
    }

    /// Presses keys such as `n Shift+ArrowLeft Ctrl+z`.
    pub fn keys(&mut self, keys: &str) {
        for chord in keys.split(' ') {
            let name = chord.trim_start_matches("Ctrl+").trim_start_matches("Shift+").to_owned();
            self.send(Message::Key(Key {
                name,
                shift: chord.contains("Shift+"),
                control: chord.contains("Ctrl+"),
            }));
        }
    }

    pub fn document(&self) -> &Document {
        self.editor.document()
    }

    pub fn id(&self, name: &str) -> StateId {
        self.document().find_state(name).unwrap()
    }

    pub fn center(&self, name: &str) -> Point {
        self.editor.scene().unwrap().states[self.id(name).index()].center
    }

    pub fn centers(&self) -> Vec<Point> {
        self.editor.scene().unwrap().states.iter().map(|state| state.center).collect()
    }

    /// The lowest point of a state's outline.
    pub fn rim(&self, name: &str) -> Point {
        self.center(name) + at(0.0, 24.0)
    }

    pub fn edge(&self, from: &str, to: &str) -> EdgeShape {
        let drawing = self.editor.drawing().unwrap();
        drawing.scene.edges[drawing.edge_index((self.id(from), self.id(to))).unwrap()].clone()
    }

    /// The states as in a table, such as `>p *q`.
    pub fn states(&self) -> String {
        let mark = |on, sign| if on { sign } else { "" };
        let states = self.document().states.iter();
        let shown = states
            .map(|state| format!("{}{}{}", mark(state.start, ">"), mark(state.is_final, "*"), state.name));
        shown.collect::<Vec<_>>().join(" ")
    }

    /// δ, such as `p-a-q q-ε-p`.
    pub fn moves(&self) -> String {
        let document = self.document();
        let shown = document.moves.iter().map(|m| {
            let read = m.read.map_or("ε", |a| document.alphabet.symbol(a));
            format!("{}-{read}-{}", document.state(m.from).name, document.state(m.to).name)
        });
        shown.collect::<Vec<_>>().join(" ")
    }

    pub fn notice(&self) -> &str {
        self.editor.notice().map_or("", |notice| &notice.text)
    }

    /// How many steps there are to undo.
    pub fn steps(&self) -> usize {
        let mut editor = self.editor.clone();
        editor.update(Message::Command(Command::Cancel));
        std::iter::from_fn(|| editor.can_undo().then(|| editor.update(Message::Undo))).count()
    }
}

fn check(editor: &Editor) {
    let document = editor.document();
    let names: BTreeSet<_> = document.states.iter().map(|state| &state.name).collect();
    assert_eq!(names.len(), document.states.len(), "names clash");
    assert!(names.into_iter().chain(document.alphabet.symbols()).all(|name| !name.is_empty()));
    assert!(document.to_nfa().is_deterministic() || document.kind != Kind::Dfa);
    let mut normal = Document::clone(document);
    normal.normalize();
    assert_eq!(&normal, &**document);

    let view = editor.viewport();
    assert!(view.zoom > 0.0 && view.origin.length().is_finite());
    let Some(drawing) = editor.drawing() else { return };
    assert_eq!(drawing.figure.nodes.len(), drawing.scene.states.len());
    assert_eq!(drawing.figure.edges.len(), drawing.scene.edges.len());
    // A preview lacks the arrow being re-attached, and may have a state more.
    if !editor.is_busy() {
        assert!(editor.selection().items().all(|item| drawing.bounds_of(item).is_some()), "stale selection");
        assert_eq!(*drawing.figure, document.figure(editor.notation()));
        assert_eq!(editor.overlay(), &Default::default());
    }
}
