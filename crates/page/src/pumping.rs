//! The pumping game on the page. Its moves are the link's parameters, so Back takes one back.

use deltahat_formats::{Problem, View};
use deltahat_lesson::pumping::{GAME, Game, MOVES};

use crate::{Action, Options, Page};

/// The link parameter that names the language.
const LANGUAGE: &str = "game";

/// The language that `view` names, as it was given.
pub fn language(view: &View) -> Option<String> {
    Options::of(view).get(LANGUAGE).filter(|given| !given.trim().is_empty()).map(str::to_owned)
}

/// The game that `page` shows; `None` until a language is chosen.
pub fn game(page: &Page) -> Option<Result<Game, Problem>> {
    Some(Game::new(&language(page.view())?, &page.request()))
}

/// Opens the game on `language`, or the list of languages.
pub fn open(language: Option<&str>) -> Action {
    Action::Teach(GAME, Options::default().with(LANGUAGE, language.map(str::to_owned)))
}

/// Makes the move of this number, or takes it back. Later moves go with it.
pub fn play(view: &View, number: usize, value: Option<String>) -> Action {
    let mut options = Options::of(view);
    MOVES[number..].iter().for_each(|name| options.set(name, None));
    Action::Teach(GAME, options.with(MOVES[number], value))
}

/// Starts again on the same language, on one side or the other.
pub fn take_side(view: &View, defends: bool) -> Action {
    let options = Options::default().with(LANGUAGE, language(view));
    Action::Teach(GAME, options.with("side", defends.then(|| "defend".to_owned())))
}
