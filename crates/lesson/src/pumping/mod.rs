//! The pumping lemma: a lesson on a regular language, and a game on any language.

mod braces;
mod catalogue;
mod ending;
mod game;
mod lesson;
mod looping;
mod proof;
mod subject;

pub use braces::{Brace, Braced};
pub use catalogue::{CATALOGUE, Entry};
pub use ending::Ending;
pub use game::{Ask, Game, LARGEST_P, MOVES, Said};
pub(crate) use lesson::PUMP;
pub use proof::ProofStep;
pub use subject::{OPEN_MACHINE, Subject};

use crate::{Filler, Prose};

/// What stands for the game in place of an operation's name.
pub const GAME: &str = "pumping";

/// English with `$…$` for mathematics, in which `^{…}` is raised.
fn typeset(text: &str) -> Prose {
    let mut pieces = text.split("^{");
    let (mut template, mut raised) = (pieces.next().unwrap_or_default().to_owned(), Vec::new());
    for (exponent, after) in pieces.filter_map(|piece| piece.split_once('}')) {
        template = template + "^{}" + after;
        raised.push(exponent);
    }
    Prose::fill(&template, false, &raised.iter().map(|exponent| exponent as &dyn Filler).collect::<Vec<_>>())
}
