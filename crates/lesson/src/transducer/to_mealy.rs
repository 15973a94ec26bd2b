//! From a Moore machine to a Mealy machine: each move takes the output of its target.

use std::rc::Rc;

use deltahat_engine::{Move, StateId};
use deltahat_formats::{Document, Effect, Kind};

use super::table::{Entry, table};
use super::{blank_like, printed};
use crate::operation::started;
use crate::{
    Cell, Chapter, Choice, Frame, ItemLook, Lesson, Operands, Operation, Picture, Prose, Question, Refusal,
    Request, Stage, Task,
};

pub(super) static TO_MEALY: Operation = Operation {
    name: "to-mealy",
    label: "Convert to Mealy",
    summary: "Move each state’s output onto the arrows that enter it",
    operands: Operands::One(|document| document.kind == Kind::Moore),
    featured: |_| true,
    apply: Some(apply),
    teach,
    ..Operation::PLAIN
};

/// The idea, a step for each move, and the summary.
struct ToMealy {
    source: Rc<Picture>,
    result: Rc<Picture>,
}

fn apply(request: &Request) -> Result<Document, Refusal> {
    let given = &*request.document;
    started(given)?;
    let mut result = blank_like(given, Kind::Mealy);
    (result.states, result.bends) = (given.states.clone(), given.bends.clone());
    for &m in &given.moves {
        result.add_move(m, Some(Effect::Output(given.output_of(m).to_owned())));
    }
    result.normalize();
    Ok(result)
}

fn teach(request: &Request) -> Result<Lesson, Refusal> {
    let source = Picture::new(request.document.clone(), request.notation);
    let result = Picture::like(Rc::new(apply(request)?), &source);
    let mut lesson = Lesson::default();
    lesson.set_result(&result);
    lesson.push(ToMealy { source, result });
    Ok(lesson)
}

impl ToMealy {
    fn move_at(&self, step: usize) -> Option<Move> {
        self.source.document().moves.get(step.checked_sub(1)?).copied()
    }

    fn words(&self, step: usize) -> (Prose, Vec<Prose>) {
        let terms = self.source.terms();
        let Some(m) = self.move_at(step) else {
            let first =
                terms.document.states.iter().find(|state| state.start).map_or("", |state| &state.output);
            let caption = match step {
                0 => prose!(
                    "A Moore machine prints on entering a state. Keep the states and the arrows, and let each \
                     arrow print the output of the state that it enters."
                ),
                _ if first.is_empty() => prose!("Done: the Mealy machine prints the same on every word."),
                _ => prose!(
                    "Done: the Mealy machine prints the same on every word, except for the {} that the Moore \
                     machine prints before it reads.",
                    terms.output(first)
                ),
            };
            return (caption, Vec::from_iter((step == 0).then(|| math!("λ′(p, a) = λ(δ(p, a))"))));
        };
        let (from, read, to, output) =
            (terms.state(m.from), terms.read(m.read), terms.state(m.to), printed(terms, m));
        (
            prose!(
                "On {}, {} enters {}, which prints {}. So the arrow now prints {}.",
                read,
                from,
                to,
                output,
                output
            ),
            vec![math!(
                "λ′({}, {}) = λ({}) = λ({}) = {}",
                from,
                read,
                terms.delta(m.from, m.read),
                to,
                output
            )],
        )
    }
}

impl Chapter for ToMealy {
    fn title(&self) -> &'static str {
        "Moore to Mealy"
    }

    fn step_count(&self) -> usize {
        self.source.document().moves.len() + 2
    }

    fn frame(self: Rc<Self>, step: usize) -> Frame {
        let (moves, current) = (&self.source.document().moves, self.move_at(step));
        let mut source = Stage::showing("Moore machine", &self.source);
        let mut result = Stage::showing("Mealy machine", &self.result);
        result.set_moves(moves.iter().skip(step).copied(), ItemLook::Hidden);
        for stage in [&mut source, &mut result] {
            stage.light(current);
            stage.activate(current.map(|m| m.from));
        }
        source.reach(current.map(|m| m.to));
        let dress = Rc::new(move |entry, cell: &mut Cell| match entry {
            Entry::State(q) => cell.active = current.is_some_and(|m| m.from == q),
            Entry::Output(m) if step == 0 || current.is_some_and(|now| m > now) => *cell = Cell::default(),
            Entry::Output(m) => cell.reached = current == Some(m),
            _ => {}
        });
        let (states, focus) = (self.result.document().state_ids().collect(), current.map(|m| m.from));
        let (caption, working) = self.words(step);
        Frame {
            caption,
            working,
            source: Some(source),
            result: Some(result),
            table: Some(table("Table of the Mealy machine", &self.result, states, focus, true, dress)),
            prints_table: step + 1 == self.step_count(),
            ..Frame::default()
        }
    }

    fn question(self: Rc<Self>, step: usize) -> Option<Question> {
        let (terms, m) = (self.source.terms(), self.move_at(step)?);
        let mut outputs: Vec<&str> = terms.document.states.iter().map(|state| &*state.output).collect();
        outputs.sort_unstable();
        outputs.dedup();
        let choice = |output: &&str| Choice {
            label: terms.output(output),
            right: *output == terms.document.output_of(m),
            correction: prose!(
                "{}The arrow enters {}, and that state does not print {}.",
                if *output == terms.document.state(m.from).output {
                    "That is the output of the state left. "
                } else {
                    ""
                },
                terms.state(m.to),
                terms.output(output)
            ),
        };
        (outputs.len() > 1).then(|| Question {
            prompt: prose!(
                "What does the Mealy machine print from {} on {}?",
                terms.state(m.from),
                terms.read(m.read)
            ),
            hint: prose!(
                "Follow the arrow in the Moore machine, and take the output of the state that it enters."
            ),
            task: Task::PickOne(outputs.iter().map(choice).collect()),
        })
    }

    fn members(&self, state: StateId) -> Vec<StateId> {
        vec![state]
    }
}
