//! The automaton that is shown for a written document while it is typed.

use std::rc::Rc;

use deltahat_engine::{Limit, Move, StateId};
use deltahat_formats::export::{Context, Exporter};
use deltahat_formats::{Document, Kind, Problem, State};

use crate::operation::is_regular;
use crate::{Language, Refusal, Request, as_automaton};

/// It is worked out after every key, so it must be quick.
const LIVE_LIMIT: Limit = Limit::quick(2_000);

/// An automaton for the language of a document that is not one.
#[derive(Clone, Debug)]
pub struct Preview {
    /// What it is, such as "Minimal DFA".
    pub title: &'static str,
    /// The automaton.
    pub automaton: Rc<Document>,
}

impl Preview {
    /// The minimal DFA without its dead state if that is quick to find, else the NFA as it is built.
    pub fn of(request: &Request) -> Result<Self, Refusal> {
        let built = as_automaton(request, "run")?;
        let Ok(Language { dfa, .. }) = Language::of(&built, LIVE_LIMIT) else {
            return Ok(Self { title: "NFA", automaton: built });
        };
        let is_dead = |q: StateId| !dfa.is_final(q) && dfa.row(q).iter().all(|&to| to == q);
        let kept: Vec<_> =
            StateId::all(dfa.state_count()).filter(|&q| q == dfa.start() || !is_dead(q)).collect();
        let mut document = Document::new(Kind::Dfa);
        (document.alphabet, document.alphabet_declared) = (built.alphabet.clone(), true);
        for (index, &q) in kept.iter().enumerate() {
            let mut state = State::new(format!("q{index}"));
            (state.start, state.is_final) = (q == dfa.start(), dfa.is_final(q));
            document.states.push(state);
            let moves = built.alphabet.ids().zip(dfa.row(q)).filter(|&(_, &to)| !is_dead(to));
            document.moves.extend(moves.filter_map(|(symbol, to)| {
                let to = StateId::new(kept.binary_search(to).ok()?);
                Some(Move { from: StateId::new(index), read: Some(symbol), to })
            }));
        }
        let title = if kept.len() < dfa.state_count() {
            "Minimal DFA, without its dead state"
        } else {
            "Minimal DFA"
        };
        Ok(Self { title, automaton: Rc::new(document) })
    }

    /// Whether `exporter` needs states and arrows, which `document` has only by way of its preview.
    pub fn stands_in(document: &Document, exporter: &Exporter) -> bool {
        !(exporter.takes)(document) && is_regular(document)
    }

    /// The document of `request` in the format of `exporter`, or its preview if that [stands in](Self::stands_in).
    pub fn export(request: &Request, exporter: &Exporter, context: Context) -> Result<String, Problem> {
        if !Self::stands_in(&request.document, exporter) {
            return exporter.write(&request.document, context);
        }
        let preview = Self::of(request).map_err(|refusal| Problem::new(refusal.to_string()))?;
        let mut automaton = Rc::unwrap_or_clone(preview.automaton);
        automaton.title.clone_from(&request.document.title);
        exporter.write(&automaton, context)
    }
}
