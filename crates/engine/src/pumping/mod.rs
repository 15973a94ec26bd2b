//! The pumping lemma: membership of words that are too long to spell out, and what becomes of
//! each split w = xyz as y is repeated.
//!
//! Every test has three answers. `None` means that a number or the work grew too large.

mod formula;
mod language;
mod pattern;
mod runs;
mod splits;

pub use formula::{Binary, Formula, Unary};
pub use language::Language;
pub use pattern::{Block, Pattern};
pub use runs::Runs;
pub use splits::{Fate, Split, Survey};

/// The steps that the tests behind one move may still take.
#[derive(Debug)]
pub struct Work(u64);

impl Default for Work {
    fn default() -> Self {
        Self(20_000_000)
    }
}

impl Work {
    fn spend(&mut self, steps: u64) -> Option<()> {
        self.0 = self.0.saturating_sub(steps);
        (self.0 > 0).then_some(())
    }
}
