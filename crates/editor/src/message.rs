//! Everything that can be said to the editor.

use deltahat_diagram::Point;
use deltahat_formats::{Document, Notation};

use crate::{Command, Edit, Key};

/// One input.
#[derive(Clone, Debug, PartialEq)]
#[allow(clippy::large_enum_variant, reason = "messages are handled one at a time, never stored")]
pub enum Message {
    /// Takes back the last step.
    Undo,
    /// Does the last undone step again.
    Redo,
    /// Puts another document in place of this one, as an undo step.
    Replace {
        /// The new document.
        document: Box<Document>,
        /// Whether it was typed. Consecutive typing is one step, and leaves the view alone if it can.
        typing: bool,
    },
    /// Changes how the machine is written, not the machine.
    SetNotation(Notation),
    /// A change from outside the canvas, such as the table.
    Edit(Edit),
    /// A button.
    Command(Command),
    /// A key pressed on the canvas. While a prompt is open it is typed there, since the prompt's own
    /// box may get the focus a moment too late for a quick typist.
    Key(Key),
    /// A pointer was pressed.
    Down(Pointer),
    /// A pressed pointer moved.
    Move(Pointer),
    /// A pointer was released.
    Up(Pointer),
    /// The system took the pointers away.
    LostPointers,
    /// A mouse's double click, whose timing is the system's business. The editor times double taps itself.
    DoubleClick(Point),
    /// The text in the open [`Prompt`](crate::Prompt) changed.
    Type(String),
    /// Enter in the prompt: keeps its text, or stays open and says what is wrong with it.
    Submit,
    /// The prompt lost the focus: keeps its text if that makes sense, and closes.
    Leave,
    /// Adds the machine that this text holds, in any format.
    Paste(String),
    /// The canvas has this width and height.
    Resize(Point),
    /// Slides the drawing across the screen, but never right out of sight.
    Pan(Point),
    /// Magnifies the drawing.
    Zoom {
        /// By how much.
        factor: f64,
        /// The place on the screen that stays still.
        at: Point,
    },
}

/// What a pointer is.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Device {
    /// A mouse or a touchpad.
    #[default]
    Mouse,
    /// A stylus.
    Pen,
    /// A finger.
    Touch,
}

/// A pointer at one moment.
#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Pointer {
    /// Tells fingers apart.
    pub id: i32,
    /// What it is.
    pub device: Device,
    /// Its place on the screen.
    pub at: Point,
    /// Milliseconds since any fixed moment.
    pub time: f64,
    /// Whether it adds to the selection (Shift).
    pub extend: bool,
    /// Whether it moves without snapping (Alt).
    pub free: bool,
    /// Whether it pans, whatever lies under it (the middle button, or Space).
    pub pan: bool,
}

impl Device {
    /// How far, on the screen, it may miss its target.
    pub(crate) fn reach(self) -> f64 {
        match self {
            Self::Mouse => 10.0,
            Self::Pen => 12.0,
            Self::Touch => 18.0,
        }
    }

    /// How far, on the screen, it may wander before a press becomes a drag.
    pub(crate) fn slack(self) -> f64 {
        match self {
            Self::Mouse => 3.0,
            Self::Pen => 6.0,
            Self::Touch => 8.0,
        }
    }
}
