//! The commands of keys and buttons.

use deltahat_diagram::Point;

use crate::{End, Message};

/// Every key and what it does, for the list that `?` opens. Ctrl stands for ⌘ on a Mac.
pub const KEYS: &[(&str, &str)] = &[
    ("← ↑ → ↓", "Select the nearest thing that way"),
    (", .", "Select the previous or next thing"),
    ("Ctrl+arrows", "Add a state to the selection"),
    ("Ctrl+A", "Select all"),
    ("Shift+arrows", "Move or bend the selection, or pan"),
    ("N", "New state"),
    ("A", "Draw an arrow, or re-attach its head: choose a state, or N for a new one, then Enter"),
    ("Shift+A", "Re-attach an arrow’s tail"),
    ("L", "Draw a loop"),
    ("Enter", "Edit the name, label or note"),
    ("S", "Start state"),
    ("F", "Final state"),
    ("R", "Reset an arrow’s shape"),
    ("W", "Write a note"),
    ("Delete", "Delete; so does Backspace"),
    ("Ctrl+C X V", "Copy, cut, paste"),
    ("Ctrl+D", "Duplicate"),
    ("Ctrl+Z", "Undo"),
    ("Ctrl+Shift+Z", "Redo"),
    ("T", "Tidy the layout"),
    ("+ − 0", "Zoom in, zoom out, fit"),
    ("Esc", "Cancel, or select nothing"),
];

/// The way that an arrow key points.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Direction {
    /// ←
    Left,
    /// ↑
    Up,
    /// →
    Right,
    /// ↓
    Down,
}

impl Direction {
    pub(crate) fn vector(self) -> Point {
        match self {
            Self::Left => Point::new(-1.0, 0.0),
            Self::Up => Point::new(0.0, -1.0),
            Self::Right => Point::new(1.0, 0.0),
            Self::Down => Point::new(0.0, 1.0),
        }
    }
}

/// What a key or a button asks for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Command {
    /// Selects, or aims an arrow at, the nearest thing that way.
    Go(Direction),
    /// Selects, or aims at, the next thing in the document's order.
    Next,
    /// The same, backwards.
    Previous,
    /// Adds the nearest state that way to the selection.
    Extend(Direction),
    /// Selects every state and note.
    SelectAll,
    /// Moves or bends the selection a little; pans if there is none.
    Nudge(Direction),
    /// Adds a state in a free place, and ends an arrow being drawn there.
    AddState,
    /// Starts an arrow from the selected state, or loosens this end of the selected arrow.
    Link(End),
    /// Starts a loop on the selected state.
    AddLoop,
    /// Starts a note in a free place.
    AddNote,
    /// Edits the selected item's text, or ends an arrow being drawn.
    Enter,
    /// Makes the selected states start states, or no longer so.
    ToggleStart,
    /// Makes the selected states final, or no longer so.
    ToggleFinal,
    /// Leaves the selected arrows' shapes to the layout again.
    ResetShape,
    /// Deletes the selection.
    Delete,
    /// Copies the selection and pastes it at once.
    Duplicate,
    /// Leaves all positions and shapes to the layout again.
    Tidy,
    /// Magnifies a step.
    ZoomIn,
    /// Shrinks a step.
    ZoomOut,
    /// Brings the whole drawing into view.
    Fit,
    /// Drops what is unfinished, or else the selection.
    Cancel,
}

/// A key with its modifiers.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Key {
    /// Its name in the DOM, such as `a` or `ArrowUp`.
    pub name: String,
    /// Whether Shift is held.
    pub shift: bool,
    /// Whether Ctrl or ⌘ is held.
    pub control: bool,
}

impl Key {
    /// Whether it types a character.
    pub fn is_character(&self) -> bool {
        !self.control && self.name.chars().count() == 1
    }

    /// What it means when no prompt is open.
    ///
    /// Copy, cut and paste are not here, since a browser reports them with the clipboard's content.
    pub fn meaning(&self) -> Option<Message> {
        let (key, shift, control) = (self.name.to_ascii_lowercase(), self.shift, self.control);
        let towards = |direction| match (shift, control) {
            (true, _) => Command::Nudge(direction),
            (false, true) => Command::Extend(direction),
            (false, false) => Command::Go(direction),
        };
        Some(Message::Command(match (key.as_str(), control) {
            ("z", true) if !shift => return Some(Message::Undo),
            ("z" | "y", true) => return Some(Message::Redo),
            ("a", true) => Command::SelectAll,
            ("d", true) => Command::Duplicate,
            ("arrowleft", _) => towards(Direction::Left),
            ("arrowup", _) => towards(Direction::Up),
            ("arrowright", _) => towards(Direction::Right),
            ("arrowdown", _) => towards(Direction::Down),
            ("delete" | "backspace", _) => Command::Delete,
            (_, true) => return None,
            (".", _) => Command::Next,
            (",", _) => Command::Previous,
            ("n", _) => Command::AddState,
            ("a", _) => Command::Link(if shift { End::Tail } else { End::Head }),
            ("l", _) => Command::AddLoop,
            ("w", _) => Command::AddNote,
            ("enter" | "f2", _) => Command::Enter,
            ("s", _) => Command::ToggleStart,
            ("f", _) => Command::ToggleFinal,
            ("r", _) => Command::ResetShape,
            ("t", _) => Command::Tidy,
            ("+" | "=", _) => Command::ZoomIn,
            ("-" | "_", _) => Command::ZoomOut,
            ("0", _) => Command::Fit,
            ("escape", _) => Command::Cancel,
            _ => return None,
        }))
    }
}
