//! A run with a loop in it.

use deltahat_engine::{Dfa, Limit, Move, Nfa, SymbolId};

use crate::{Prose, Refusal, Terms, count};

/// The most symbols of a word that a sentence spells out.
pub(super) const MOST_SHOWN: usize = 40;

/// An accepting run, on which the state after `again` symbols is the first to have been seen before.
#[derive(Default)]
pub(super) struct Looping {
    pub path: Vec<Move>,
    pub first: usize,
    pub again: usize,
}

/// The run of `word`, or why it cannot be pumped.
pub(super) fn looping(dfa: &Nfa, terms: Terms<'_>, word: &[SymbolId]) -> Result<Looping, Prose> {
    let (mut state, mut run, shown) = (dfa.starts()[0], Looping::default(), terms.clipped(word, MOST_SHOWN));
    let rejected = |why| prose!("{} is rejected: {}. The lemma speaks only of accepted words.", shown, why);
    let mut seen = vec![None; dfa.state_count()];
    seen[state.index()] = Some(0);
    for &symbol in word {
        let stuck = || rejected(prose!("{} has no move on {}", terms.state(state), terms.symbol(symbol)));
        let to = dfa.targets(state, Some(symbol)).next().ok_or_else(stuck)?;
        run.path.push(Move { from: state, read: Some(symbol), to });
        if let Some(first) = seen[to.index()].replace(run.path.len()).filter(|_| run.again == 0) {
            (run.first, run.again) = (first, run.path.len());
        }
        state = to;
    }
    if !dfa.is_final(state) {
        return Err(rejected(prose!("it ends in {}, which is not final", terms.state(state))));
    }
    if run.again == 0 {
        let length = count(word.len(), "symbol");
        return Err(prose!(
            "{} is too short: it has {}, fewer than $p$, and its run repeats no state.",
            shown,
            length
        ));
    }
    Ok(run)
}

/// The run of a word that is long enough; `None` if the language is finite.
pub(super) fn offered(dfa: &Nfa, terms: Terms<'_>, limit: Limit) -> Result<Option<Looping>, Refusal> {
    let words = Dfa::complete(dfa, limit)?.map(|whole| whole.long_words(dfa.state_count()));
    // The clearest picture has a way to the loop, a loop of several moves and a way on.
    let clarity = |run: &Looping| {
        usize::from(run.first > 0)
            + usize::from(run.again > run.first + 1)
            + usize::from(run.again < run.path.len())
    };
    Ok(words.iter().flatten().rev().filter_map(|word| looping(dfa, terms, word).ok()).max_by_key(clarity))
}
