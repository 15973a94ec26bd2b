//! A finite automaton as the complete DFA that complement, products and the pair table need.

use std::rc::Rc;

use deltahat_engine::{Dfa, StateId};
use deltahat_formats::{Document, Kind, Notation, State};

use crate::{ItemLook, Lesson, Picture, Refusal, Request, Stage, automaton, names, subset};

/// A complete DFA, and how it came from the machine given.
pub(crate) struct Completed {
    pub dfa: Dfa,
    /// The same, with names.
    pub document: Document,
    /// The state that was added for the missing moves.
    pub dead: Option<StateId>,
    /// Whether the subset construction made it.
    pub is_converted: bool,
    /// The drawing that the subset construction ended on.
    pub model: Option<Rc<Picture>>,
}

impl Completed {
    /// The machine of `request`. If it has choices, `lesson` gains the subset construction.
    pub fn of(request: &Request, lesson: Option<&mut Lesson>) -> Result<Self, Refusal> {
        let is_converted = !automaton(&request.document)?.is_deterministic();
        let (request, mut model) = (request.about(request.document.clone()), None);
        let mut document = match lesson {
            _ if !is_converted => (*request.document).clone(),
            None => subset::apply(&request)?,
            Some(lesson) => {
                lesson.append(subset::teach(&request)?);
                model = lesson.result_picture().cloned();
                (**lesson.result().ok_or(Refusal::NoStates)?).clone()
            }
        };
        let dfa = Dfa::complete(&document.to_nfa(), request.limit)?.ok_or(Refusal::NoStates)?;
        let dead = (dfa.state_count() > document.states.len()).then(|| StateId::new(document.states.len()));
        if dead.is_some() {
            document.states.push(State::new(names::dead_name(&document)));
            document.moves = dfa.moves().collect();
        }
        document.kind = Kind::Dfa;
        Ok(Self { dfa, document, dead, is_converted, model })
    }

    /// Its drawing, laid out as in the chapter before if there was one.
    pub fn picture(&self, notation: Notation) -> Rc<Picture> {
        let document = Rc::new(self.document.clone());
        match &self.model {
            Some(model) => Picture::like(document, model),
            None => Picture::new(document, notation),
        }
    }
}

impl Stage {
    /// Gives `look` to the moves into `dead`, and hides or lights the state with them.
    pub(crate) fn set_dead_state(&mut self, dead: StateId, look: ItemLook) {
        let document = self.picture.document().clone();
        self.set_moves(document.moves.iter().copied().filter(|m| m.to == dead), look);
        self.mark([dead], |state| {
            (state.hidden, state.reached) = (look == ItemLook::Hidden, look == ItemLook::Lit)
        });
    }
}
