//! Moore and Mealy machines: each into the other, minimized and compared.

mod compare;
mod minimize;
mod table;
mod to_mealy;
mod to_moore;

use deltahat_engine::{Alphabet, Limit, Move, StateId, SymbolId, Transducer};
use deltahat_formats::{Document, Kind};

pub use compare::{OutputDifference, output_difference};

use crate::operation::started;
use crate::{Operation, Prose, Refusal, Terms};

pub(crate) static OPERATIONS: &[&Operation] =
    &[&to_mealy::TO_MEALY, &to_moore::TO_MOORE, &minimize::MINIMIZE, &compare::COMPARE];

/// The machine of `document` for the engine. Its outputs join `outputs`, the empty one too.
fn transducer(document: &Document, outputs: &mut Alphabet, limit: Limit) -> Result<Transducer, Refusal> {
    let nfa = started(document)?;
    for symbol in document.output_alphabet().symbols() {
        outputs.insert(symbol);
    }
    let silent = outputs.insert("");
    let id = |output: &str| outputs.id(output).unwrap_or(silent);
    let own = (document.kind == Kind::Moore).then(|| document.states.iter().map(|q| id(&q.output)).collect());
    Ok(Transducer::new(&nfa, own, &|m| id(document.output_of(m)), limit)?)
}

/// A machine without states, with the title and the alphabet of `source`.
fn blank_like(source: &Document, kind: Kind) -> Document {
    let mut document = Document::new(kind);
    document.title.clone_from(&source.title);
    (document.alphabet, document.alphabet_declared) = (source.alphabet.clone(), source.alphabet_declared);
    document
}

fn find_move(document: &Document, from: StateId, symbol: SymbolId) -> Option<Move> {
    let index = document.moves.binary_search_by_key(&(from, Some(symbol)), |m| (m.from, m.read)).ok()?;
    Some(document.moves[index])
}

/// What is printed on taking `m`.
fn printed(terms: Terms<'_>, m: Move) -> Prose {
    terms.output(terms.document.output_of(m))
}
