//! Documents, and the files and links that hold them.

mod document;
mod figure;
pub mod svg;
mod view;

pub use document::{Anchor, Comment, Document, Kind, Note, Position, State, TestWord};
pub use figure::{ArrowGroup, LabelItem};
pub use view::{Notation, Step, View};
