//! Whether a word is in the language of a document, whatever its kind.

use std::rc::Rc;

use deltahat_engine::{Alphabet, Limit, Nfa, SymbolId};
use deltahat_formats::{Document, Kind};

use crate::turing::Runner;
use crate::{Refusal, Request, Word, as_automaton, automaton, grammar};

/// The answer for one word.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Decision {
    /// It is in the language.
    Accept,
    /// It is not: the machine halts without accepting, or provably never halts.
    Reject,
    /// The run reached its limit first.
    Undecided,
}

/// A document made ready to decide many words.
pub struct Decider {
    method: Method,
    limit: Limit,
}

enum Method {
    Finite(Rc<Document>, Nfa),
    Turing(Runner),
    Pushdown(crate::pushdown::Runner),
    Grammar(Rc<Document>),
}

/// The answer of `document` for one typed word. For many words, make a [`Decider`].
pub fn decide(document: &Document, typed: &str, limit: Limit) -> Result<Decision, Refusal> {
    Ok(Decider::new(&Rc::new(document.clone()), limit)?.decide(typed))
}

impl Decision {
    /// `accept`, `reject` or `undecided`.
    pub fn name(self) -> &'static str {
        ["accept", "reject", "undecided"][self as usize]
    }
}

impl From<bool> for Decision {
    fn from(accepted: bool) -> Self {
        if accepted { Self::Accept } else { Self::Reject }
    }
}

impl Decider {
    /// Refuses a document without a language, or without a start state.
    pub fn new(document: &Rc<Document>, limit: Limit) -> Result<Self, Refusal> {
        let method = match document.kind {
            Kind::Pda => Method::Pushdown(crate::pushdown::Runner::new(document)?),
            Kind::Tm => Method::Turing(Runner::new(document)?),
            _ if grammar::is_nonlinear(document) => Method::Grammar(document.clone()),
            kind if kind.is_transducer() => return Err(Refusal::NoLanguage(kind.noun())),
            _ => {
                let finite = as_automaton(&Request::new(document.clone(), limit), "run")?;
                Method::Finite(finite.clone(), automaton(&finite)?)
            }
        };
        Ok(Self { method, limit })
    }

    /// The answer for a word as typed.
    pub fn decide(&self, typed: &str) -> Decision {
        match &self.method {
            Method::Finite(document, nfa) => Word::read(document, typed).is_accepted_by(nfa).into(),
            Method::Grammar(document) => {
                grammar::derives(document, &Word::read(document, typed), grammar::effort(self.limit))
            }
            Method::Pushdown(runner) => runner.decide(typed, self.limit),
            Method::Turing(runner) => runner.decide(typed, self.limit.steps()),
        }
    }
}

/// Every word over `alphabet` up to a length, shortest first, spelled so that it reads back.
pub fn all_words(alphabet: &Alphabet, max_length: usize) -> impl Iterator<Item = String> + '_ {
    let words = std::iter::successors(Some(Vec::new()), move |word: &Vec<SymbolId>| {
        let (mut next, first) = (word.clone(), alphabet.ids().next()?);
        for symbol in next.iter_mut().rev() {
            *symbol = SymbolId::new((symbol.index() + 1) % alphabet.len());
            if *symbol != first {
                return Some(next);
            }
        }
        next.push(first);
        (next.len() <= max_length).then_some(next)
    });
    words.map(|word| alphabet.spell(&word))
}
