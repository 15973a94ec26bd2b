//! Documents, and the files and links that hold them.
//!
//! [`read`] opens anything, telling the formats apart by content. Each format also has a module
//! of its own.

mod builder;
mod decode;
mod document;
pub mod dot;
mod editors;
mod effect;
pub mod exercise;
pub mod export;
mod field;
mod figure;
mod free_label;
pub mod grammar;
pub mod jflap;
pub mod json;
mod kind;
pub mod link;
mod problem;
pub mod pumping;
pub mod pushdown;
mod reading;
pub mod regex;
pub mod svg;
pub mod table;
pub mod text;
pub mod tikz;
pub mod tree;
pub mod turing;
mod view;
pub mod web_page;
mod xml;

pub use decode::{MAX_FILE_BYTES, decode};
pub use document::{Anchor, Comment, Document, Kind, Note, Position, State, TestWord};
pub use effect::Effect;
pub use figure::{ArrowGroup, LabelItem};
pub use problem::{Fix, Problem, Span};
pub use reading::{Format, ReadOptions, Reading, read, read_str};
pub use view::{Notation, Step, View};
