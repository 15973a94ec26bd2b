//! Changes to whole arrows, and the kind of machine that they leave.

use deltahat_engine::StateId;
use deltahat_formats::{Anchor, Document, Kind, Notation};

/// An arrow, by the state left and the state entered.
pub(crate) type Ends = (StateId, StateId);

pub(crate) fn exists(document: &Document, ends: Ends) -> bool {
    document.moves.iter().any(|m| (m.from, m.to) == ends)
}

pub(crate) fn remove(document: &mut Document, ends: Ends) {
    document.moves.retain(|m| (m.from, m.to) != ends);
}

/// Gives an arrow other ends. Its label joins that of any arrow already there, and its comments follow.
pub(crate) fn reattach(document: &mut Document, old: Ends, new: Ends) {
    for m in document.moves.iter_mut().filter(|m| (m.from, m.to) == old) {
        (m.from, m.to) = new;
    }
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
    let name = |q| &document.state(q).name;
    let fork = document.moves.windows(2).find(|m| (m[0].from, m[0].read) == (m[1].from, m[1].read));
    let cause = if let Some(m) = document.moves.iter().find(|m| m.read.is_none()) {
        format!("{} has a move on {}", name(m.from), notation.empty_word())
    } else if let Some((from, Some(symbol))) = fork.map(|m| (m[0].from, m[0].read)) {
        format!("{} has more than one move on {}", name(from), document.alphabet.symbol(symbol))
    } else if document.states.iter().filter(|state| state.start).count() > 1 {
        "it has more than one start state".to_owned()
    } else {
        return None;
    };
    document.kind = Kind::Nfa;
    Some(format!("This is now an NFA: {cause}."))
}
