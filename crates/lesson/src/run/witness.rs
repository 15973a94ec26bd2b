//! Membership, with the path that proves it, and the questions of a run.

use std::rc::Rc;

use deltahat_engine::{Move, StateId};

use super::Trace;
use crate::reach::{MOST_CHOICES, Reach};
use crate::{Chapter, Choice, Frame, Operation, Prose, Question, Setting, Stage, Task, kind_name};

pub(crate) static MEMBER: Operation = Operation {
    name: "member",
    label: "Is a word in it?",
    summary: "Whether a word is accepted, with an accepting path",
    settings: &[Setting::WORD],
    teach: |request| {
        let trace = Rc::new(Trace::new(request, request.word.as_deref().unwrap_or_default())?);
        let mut lesson = trace.lesson();
        lesson.push(WitnessChapter(trace));
        Ok(lesson)
    },
    ..Operation::PLAIN
};

struct WitnessChapter(Rc<Trace>);

impl Chapter for WitnessChapter {
    fn title(&self) -> &'static str {
        "Membership"
    }

    fn step_count(&self) -> usize {
        1
    }

    fn frame(self: Rc<Self>, _: usize) -> Frame {
        let (trace, terms) = (&self.0, self.0.picture.terms());
        let (length, mut stage) =
            (trace.word.cells.len(), Stage::showing(kind_name(terms.document), &trace.picture));
        let word = trace.word.part(terms, 0..length);
        let (caption, working) = match trace.active(length).iter().find(|&&q| trace.nfa.is_final(q)) {
            Some(&end) => {
                let path = trace.path_to(end);
                stage.light(path.iter().copied());
                stage.activate([end]);
                let line = terms.path(path.first().map_or(end, |m| m.from), &path);
                let reason = "This path reads the whole word from the start, and ends in a final state.";
                (
                    prose!("{} {}", Prose::strong("The word is in the language."), reason),
                    math!("{} ∈ L:  {}", word, line),
                )
            }
            None => {
                stage.light(trace.configurations.iter().flat_map(|now| now.moves.iter().copied()));
                stage.activate(trace.active(length).iter().copied());
                let reason = match (trace.is_deterministic, trace.active(length).is_empty()) {
                    (true, true) => "Its only path gets stuck before the word is read.",
                    (true, false) => "Its only path ends in a state that is not final.",
                    (false, true) => "Every path gets stuck before the word is read.",
                    (false, false) => "The run followed every path at once, and none ends in a final state.",
                };
                (
                    prose!("{} {}", Prose::strong("The word is not in the language."), reason),
                    math!("{} ∉ L", word),
                )
            }
        };
        Frame { caption, working: vec![working], source: Some(stage), ..Frame::default() }
    }
}

impl Trace {
    /// One path that reads the whole word and ends in `state`.
    fn path_to(&self, mut state: StateId) -> Vec<Move> {
        let mut path = Vec::new();
        for now in self.configurations.iter().rev() {
            // Only the ε moves that added a state are kept, so this never goes round a cycle.
            while let Some(&m) = now.moves.iter().find(|m| m.to == state) {
                path.push(m);
                state = m.from;
                if m.read.is_some() {
                    break;
                }
            }
        }
        path.reverse();
        path
    }

    /// Where the symbol read at `step` leads.
    pub(super) fn question(&self, step: usize) -> Option<Question> {
        let read = step.checked_sub(1).filter(|_| self.nfa.state_count() <= MOST_CHOICES)?;
        let terms = self.picture.terms();
        let (symbol, before) = (self.word.symbols[read]?, self.active(read));
        let (from, on) = (self.position(read), terms.symbol(symbol));
        if !self.is_deterministic {
            let closing = if self.nfa.has_epsilon() {
                prose!(", then any {} moves", terms.epsilon())
            } else {
                Prose::default()
            };
            return Some(Question {
                prompt: prose!(
                    "The machine is in {} and reads {}. Pick the states of the next set.",
                    from,
                    on
                ),
                hint: prose!(
                    "Follow every arrow on {} from each of those states{}. There may be none.",
                    on,
                    closing
                ),
                task: Reach::on(&self.nfa, before, symbol).task(terms, true)?,
            });
        }
        let next = self.active(step).first().copied();
        let choice = |state: Option<StateId>| Choice {
            label: state.map_or_else(|| prose!("It gets stuck"), |q| terms.state(q)),
            right: state == next,
            correction: match state {
                Some(q) => prose!("No arrow on {} leads from {} to {}.", on, from, terms.state(q)),
                None => prose!("{} does have an arrow on {}.", from, on),
            },
        };
        Some(Question {
            prompt: prose!("The machine is in {} and reads {}. Where does it go?", from, on),
            hint: prose!("Find the arrow that leaves {} with {} in its label.", from, on),
            task: Task::PickOne(terms.document.state_ids().map(Some).chain([None]).map(choice).collect()),
        })
    }
}
