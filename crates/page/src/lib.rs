//! The page as a state machine: [`Action`]s in; what to show, and the link to it, out. No DOM.

mod action;
pub mod api;
mod blanks;
mod body;
mod embed;
pub mod exercise;
pub mod gallery;
pub mod hierarchy;
pub mod job;
pub mod menu;
mod options;
mod page;
pub mod pumping;
pub mod share;
mod shelf;
mod study;
mod turn;
mod typing;

pub use action::Action;
pub use blanks::{BLANKS, Blank};
pub use body::Body;
pub use embed::{Embedding, Manner};
pub use options::{Options, SECOND};
pub use page::{Alert, Page};
pub use shelf::{Entry, Shelf, Store};
pub use study::{Study, Trial};
pub use turn::{Asking, Reply, Turn};
pub use typing::Typing;
