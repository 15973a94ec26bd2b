//! The drawing tools as a state machine: [`Message`]s in, a new document out, with undo. No DOM.
//!
//! There are no modes. What a press does depends on what lies under it, one gesture is one undo
//! step, and a gesture that is cancelled leaves no trace.
//!
//! Messages give places on the *screen*: CSS pixels from the canvas's top left corner. Scenes are
//! in the *world*, and the [`Viewport`] converts between the two.

mod arrows;
mod clipboard;
mod commands;
mod describe;
mod drag;
mod drawing;
mod edit;
mod editor;
mod follow;
mod glide;
mod hints;
mod history;
mod hit;
mod keys;
mod label;
mod link;
mod message;
mod navigate;
mod outputs;
mod pointer;
mod prompt;
mod pushdown;
mod selection;
mod space;
mod states;
mod tapes;
mod viewport;

pub use drawing::{Drawing, Ghost, Overlay};
pub use edit::{Edit, cell_text};
pub use editor::{Editor, Notice};
pub use glide::Glide;
pub use hints::Hint;
pub use hit::{End, Target};
pub use keys::{Command, Direction, KEYS, Key};
pub use message::{Device, Message, Pointer};
pub use outputs::output_text;
pub use prompt::{Prompt, Subject};
pub use selection::{Item, Selection};
pub use tapes::tape_cell_text;
pub use viewport::Viewport;
