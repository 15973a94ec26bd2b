//! The ε-closure of each state.

use std::rc::Rc;

use deltahat_engine::{Nfa, StateId};

use crate::reach::Reach;
use crate::table::transition_widths;
use crate::{
    Cell, Chapter, Frame, Lesson, Operation, Picture, Prose, Question, Row, Stage, Table, automaton,
    kind_name,
};

pub(crate) static EPSILON_CLOSURE: Operation = Operation {
    name: "epsilon-closure",
    label: "ε-closures",
    summary: "What each state reaches without reading a symbol",
    teach: |request| {
        let source = Picture::new(request.document.clone(), request.notation);
        Ok(Lesson::of(ClosureChapter::new(automaton(&request.document)?, source)))
    },
    ..Operation::PLAIN
};

/// A longer chain of ε moves is told by its outcome.
const MOST_MOVES_TOLD: usize = 5;

/// The idea, then a step for each state.
pub(super) struct ClosureChapter {
    nfa: Nfa,
    source: Rc<Picture>,
    widths: Vec<usize>,
}

impl ClosureChapter {
    pub(super) fn new(nfa: Nfa, source: Rc<Picture>) -> Self {
        let sets =
            source.document().state_ids().map(|q| source.terms().set(&Reach::closure(&nfa, &[q]).states()));
        let widths = vec![transition_widths(source.document())[0], super::width(sets).max(12)];
        Self { nfa, source, widths }
    }

    fn caption(&self, state: StateId, reach: &Reach) -> Prose {
        let terms = self.source.terms();
        let (name, epsilon) = (terms.state(state), terms.epsilon());
        if reach.epsilon_moves.is_empty() {
            return prose!("No {} move leads away from {}, so its closure holds only itself.", epsilon, name);
        }
        let route = if reach.epsilon_moves.len() > MOST_MOVES_TOLD {
            prose!("from {}, one after another, to {}", name, terms.list(&reach.added()))
        } else {
            let hops = reach.epsilon_moves.chunk_by(|a, b| a.from == b.from).map(|moves| {
                let targets: Vec<_> = moves.iter().map(|m| m.to).collect();
                prose!("from {} to {}", terms.state(moves[0].from), terms.list(&targets))
            });
            hops.reduce(|so_far, hop| prose!("{}, then {}", so_far, hop)).unwrap_or_default()
        };
        prose!(
            "The closure holds {} itself, and {} moves lead {}. They reach nothing else.",
            name,
            epsilon,
            route
        )
    }

    fn table(self: Rc<Self>, current: Option<StateId>) -> Table {
        Table {
            title: "The closure of each state",
            columns: vec![prose!("State").into(), math!("{}-closure", self.source.terms().epsilon()).into()],
            widths: self.widths.clone(),
            len: self.nfa.state_count(),
            focus: current.map(StateId::index),
            row: Rc::new(move |index| {
                let (state, terms) = (StateId::new(index), self.source.terms());
                let reached = current == Some(state);
                let closure = (Some(state) <= current)
                    .then(|| terms.set(&Reach::closure(&self.nfa, &[state]).states()));
                Row::headed(
                    terms,
                    state,
                    reached,
                    vec![Cell { reached, ..closure.unwrap_or_default().into() }],
                )
            }),
        }
    }
}

impl Chapter for ClosureChapter {
    fn title(&self) -> &'static str {
        "Closures"
    }

    fn step_count(&self) -> usize {
        1 + self.nfa.state_count()
    }

    fn frame(self: Rc<Self>, step: usize) -> Frame {
        let (terms, current) = (self.source.terms(), step.checked_sub(1).map(StateId::new));
        let mut stage = Stage::showing(kind_name(terms.document), &self.source);
        let (caption, working) = if let Some(state) = current {
            let reach = Reach::closure(&self.nfa, &[state]);
            stage.activate([state]);
            stage.reach(reach.added());
            stage.light(reach.all_moves());
            let line = math!("{} = {}", terms.closure(terms.state(state)), terms.set(&reach.states()));
            (self.caption(state, &reach), vec![line])
        } else {
            stage.light(self.nfa.moves().iter().copied().filter(|m| m.read.is_none()));
            let caption = prose!(
                "The {}-closure of a state is all that it reaches without reading a symbol: itself, and wherever {} moves lead.{}",
                terms.epsilon(),
                terms.epsilon(),
                if self.nfa.has_epsilon() { "" } else { " This machine has no such move." }
            );
            (caption, Vec::new())
        };
        Frame {
            caption,
            working,
            source: Some(stage),
            prints_table: step == self.nfa.state_count(),
            table: Some(self.table(current)),
            ..Frame::default()
        }
    }

    fn question(self: Rc<Self>, step: usize) -> Option<Question> {
        let (terms, state) = (self.source.terms(), StateId::new(step.checked_sub(1)?));
        Some(Question {
            prompt: prose!("Pick the states of {}.", terms.closure(terms.state(state))),
            hint: prose!(
                "Begin with the state itself, and follow {} moves until they find nothing new.",
                terms.epsilon()
            ),
            task: Reach::closure(&self.nfa, &[state]).task(terms, true)?,
        })
    }
}
