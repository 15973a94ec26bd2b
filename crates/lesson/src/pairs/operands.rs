//! Two machines made ready to run side by side, and the names of their pairs.

use std::rc::Rc;

use deltahat_engine::{Dfa, Pair, StateId};
use deltahat_formats::Document;

use crate::closure::operands;
use crate::completed::Completed;
use crate::names::{self, DEAD};
use crate::{Lesson, Refusal, Request};

/// Two complete DFAs over one alphabet.
pub(super) struct Both {
    /// The machines as given, over the union of their alphabets.
    pub given: [Rc<Document>; 2],
    /// Whether that union is more than one of them had.
    pub is_widened: bool,
    pub sides: [Completed; 2],
    /// The states that were sets and got letters, each with the name it had.
    pub renamed: [Vec<(StateId, String)>; 2],
    /// Each state's name as half of a pair's.
    halves: [Vec<String>; 2],
}

impl Both {
    /// The operands of `request`. `lesson` gains the subset construction for each that needs it.
    pub fn of(request: &Request, mut lesson: Option<&mut Lesson>) -> Result<Self, Refusal> {
        let (given, is_widened) = operands(request)?;
        let mut complete =
            |side: usize| Completed::of(&request.about(given[side].clone()), lesson.as_deref_mut());
        let mut sides = [complete(0)?, complete(1)?];
        // A pair of sets is too long a name. The second machine's letters go on from the first's.
        let taken: hashbrown::HashSet<String> = (sides.iter().filter(|side| !side.is_converted))
            .flat_map(|side| side.document.states.iter().map(|state| state.name.clone()))
            .collect();
        let mut letters = names::letters().filter(|letter| !taken.contains(letter));
        let renamed = sides.each_mut().map(|side| {
            let mut renamed = Vec::new();
            for (id, state) in side.document.state_ids().zip(&mut side.document.states) {
                if side.is_converted && state.name != DEAD {
                    let old = std::mem::replace(&mut state.name, letters.next().unwrap_or_default());
                    renamed.extend((old != state.name).then_some((id, old)));
                }
            }
            renamed
        });
        let halves = sides.each_ref().map(|side| {
            side.document.states.iter().map(|state| names::member(&state.name).into_owned()).collect()
        });
        Ok(Self { given, is_widened, sides, renamed, halves })
    }

    pub fn dfas(&self) -> [&Dfa; 2] {
        self.sides.each_ref().map(|side| &side.dfa)
    }

    /// Whether each state of `pair` is final in its machine.
    pub fn finals(&self, pair: Pair) -> [bool; 2] {
        [0, 1].map(|side| self.sides[side].dfa.is_final(pair[side]))
    }

    /// `(p,q)`.
    pub fn name(&self, [p, q]: Pair) -> String {
        ["(", &self.halves[0][p.index()], ",", &self.halves[1][q.index()], ")"].concat()
    }

    /// The pair of this name, which may have spaces round its halves.
    pub fn find(&self, name: &str) -> Result<Pair, Refusal> {
        let inner = name.strip_prefix('(').and_then(|rest| rest.strip_suffix(')')).unwrap_or_default();
        let state = |side: usize, half: &str| {
            let place = |half: &str| self.halves[side].iter().position(|known| known == half);
            place(half).or_else(|| place(half.trim())).map(StateId::new)
        };
        let mut splits = inner.match_indices(',').map(|(at, _)| (&inner[..at], &inner[at + 1..]));
        splits.find_map(|(p, q)| Some([state(0, p)?, state(1, q)?])).ok_or_else(|| {
            Refusal::Invalid(format!(
                "“{name}” is not a pair of a state of the first machine and one of the second, such as {}.",
                self.name(self.dfas().map(Dfa::start))
            ))
        })
    }
}
