//! Whether two documents have the same language.

use std::rc::Rc;

use deltahat_engine::{Limit, Move, shortest_difference};
use deltahat_formats::Document;

use crate::{Language, Refusal, Request, as_automaton, is_automaton};

/// A shortest word that one of two machines accepts and the other does not.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Difference {
    /// The word; empty for ε.
    pub word: String,
    /// The machine that accepts it: 1 or 2.
    pub accepted_by: u8,
}

/// Both automata over the union of their alphabets: the first's symbols and then the second's,
/// or all sorted if neither declares its own.
pub(crate) fn over_common_alphabet(first: &Document, second: &Document) -> [Document; 2] {
    let is_declared = first.alphabet_declared || second.alphabet_declared;
    let mut symbols: Vec<&String> =
        first.alphabet.symbols().iter().chain(second.alphabet.symbols()).collect();
    if !is_declared {
        symbols.sort_unstable();
    }
    [first, second].map(|given| {
        let mut document = given.clone();
        document.alphabet = symbols.iter().collect();
        if document.alphabet != given.alphabet {
            let ids: Vec<_> =
                given.alphabet.symbols().iter().map(|symbol| document.alphabet.id(symbol)).collect();
            document.change_moves(&|m| Some(Move { read: m.read.and_then(|a| ids[a.index()]), ..m }));
            document.alphabet_declared = true;
            document.normalize();
        }
        document
    })
}

/// `None` if the two have the same regular language, over the union of their alphabets.
pub fn equivalence(first: &Document, second: &Document, limit: Limit) -> Result<Option<Difference>, Refusal> {
    // A large machine takes longer to copy than to compare.
    if is_automaton(first) && is_automaton(second) && first.alphabet == second.alphabet {
        return compare(first, second, limit);
    }
    let [first, second] =
        [first, second].map(|given| as_automaton(&Request::new(Rc::new(given.clone()), limit), "equiv"));
    let [first, second] = over_common_alphabet(&*first?, &*second?);
    compare(&first, &second, limit)
}

/// As [`equivalence`], for two automata over one alphabet.
fn compare(first: &Document, second: &Document, limit: Limit) -> Result<Option<Difference>, Refusal> {
    let (one, other) = (Language::any_dfa(first, limit)?.1, Language::any_dfa(second, limit)?.1);
    Ok(shortest_difference(&one, &other).map(|word| {
        let end = word.iter().fold(one.start(), |state, &symbol| one.next(state, symbol));
        Difference { word: first.alphabet.spell(&word), accepted_by: if one.is_final(end) { 1 } else { 2 } }
    }))
}
