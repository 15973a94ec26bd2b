//! Every gesture, with no browser. [`desk::Desk`] checks the invariants after each message.

mod desk;
mod edits;
mod keyboard;
mod mouse;
mod random;
mod touch;
