//! Changes to whole arrows, and the kind of machine that they leave.

use deltahat_engine::{Move, StateId};
use deltahat_formats::{Anchor, Document, Kind, Notation};

/// An arrow, by the state left and the state entered.
pub(crate) type Ends = (StateId, StateId);

pub(crate) fn exists(document: &Document, ends: Ends) -> bool {
    document.moves.iter().any(|m| (m.from, m.to) == ends)
}

pub(crate) fn remove(document: &mut Document, ends: Ends) {
    document.change_moves(&|m| ((m.from, m.to) != ends).then_some(m));
}

/// Gives an arrow other ends. Its label joins that of any arrow already there, and its comments follow.
pub(crate) fn reattach(document: &mut Document, old: Ends, new: Ends) {
    document.change_moves(&|m| {
        Some(if (m.from, m.to) == old { Move { from: new.0, to: new.1, ..m } } else { m })
    });
    for comment in &mut document.comments {
        if comment.anchor == Anchor::Arrow(old.0, old.1) {
            comment.anchor = Anchor::Arrow(new.0, new.1);
        }
    }
}

/// Turns a normalized DFA that has gained a choice into an NFA, and says why.
pub(crate) fn promote(document: &mut Document, notation: Notation) -> Option<String> {
    if document.kind != Kind::Dfa {
        return None;
    }
    let cause = document.first_choice(notation)?;
    document.kind = Kind::Nfa;
    Some(format!("This is now an NFA: {cause}."))
}

/// Refuses a transducer that has gained a choice: it has no nondeterministic kind to turn into.
/// Refuses a Turing machine whose moves disagree on its tapes.
pub(crate) fn check(document: &mut Document) -> Result<(), String> {
    if !document.kind.is_transducer() {
        return crate::tapes::check(document);
    }
    document.normalize();
    document
        .first_choice(Notation::default())
        .filter(|_| !document.nondeterministic)
        .map_or(Ok(()), |cause| {
            Err(format!("A {} must be deterministic, but after this {cause}.", document.kind.noun()))
        })
}
