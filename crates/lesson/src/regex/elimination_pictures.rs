//! The automaton of state elimination, redrawn at each step with its states in the same places.

use std::collections::BTreeMap;
use std::rc::Rc;

use deltahat_engine::regex::{EliminationStep, RegexId};
use deltahat_engine::{Move, StateId};
use deltahat_formats::{Document, Kind, State};

use super::writing::Writing;
use crate::{Picture, Prose, Stage};

/// A longer label loses its end; the working has all of it.
const LONGEST_LABEL: usize = 30;
/// Expressions need more room between states than symbols do.
const SPREAD: f64 = 1.25;
/// Up to this many steps, all their drawings are fitted to one window.
const MOST_FITTED: usize = 60;
/// With more states, only the given machine is shown.
const MOST_DRAWN: usize = 40;

/// What is left of the automaton at one step.
#[derive(Clone, Default)]
pub(super) struct Graph {
    pub arrows: BTreeMap<(StateId, StateId), RegexId>,
    finals: Vec<StateId>,
    removed: Vec<StateId>,
}

pub(super) struct Redrawing {
    pub events: Vec<EliminationStep>,
    pub start: StateId,
    writing: Rc<Writing>,
    /// The given states and the two that may be added, pinned; those never shown are `unused`.
    states: Vec<State>,
    unused: Vec<StateId>,
    /// A picture for each event, if they are few.
    series: Rc<[Rc<Picture>]>,
}

impl Graph {
    fn remove(&mut self, state: StateId) {
        self.arrows.retain(|&(from, to), _| from != state && to != state);
        self.removed.push(state);
    }
}

impl Redrawing {
    pub fn new(
        source: &Rc<Picture>,
        useless: &[StateId],
        events: Vec<EliminationStep>,
        writing: Rc<Writing>,
    ) -> Self {
        let given = source.document();
        let mut states: Vec<_> = given.states.iter().map(|state| State::new(&state.name)).collect();
        for name in ["s", "f"] {
            let mut name = name.to_owned();
            while given.find_state(&name).is_some() {
                name.push('′');
            }
            states.push(State::new(name));
        }
        let (start, finals) = match events.first() {
            Some(EliminationStep::Prepared { start, finals, .. }) => (*start, finals.clone()),
            _ => (StateId::new(0), Vec::new()),
        };
        let added = StateId::all(states.len()).skip(given.states.len());
        let unused =
            useless.iter().copied().chain(added.filter(|q| *q != start && !finals.contains(q))).collect();
        let mut redrawing = Self { events, start, writing, states, unused, series: Rc::default() };
        if redrawing.is_drawn() {
            redrawing.pin(source);
        }
        if redrawing.is_drawn() && redrawing.events.len() <= MOST_FITTED {
            redrawing.series = (0..redrawing.events.len())
                .map(|step| redrawing.picture(&redrawing.graph_at(step)))
                .collect();
        }
        redrawing
    }

    fn is_drawn(&self) -> bool {
        !self.events.is_empty() && self.states.len() <= MOST_DRAWN
    }

    /// Puts the states where the given machine has them, or lays them out afresh if one was added.
    fn pin(&mut self, source: &Rc<Picture>) {
        let has_added =
            StateId::all(self.states.len()).skip(self.states.len() - 2).any(|q| !self.unused.contains(&q));
        let model = if has_added { self.picture(&self.graph_at(0)) } else { source.clone() };
        for (state, shape) in model.states().iter().zip(&model.scene().states) {
            self.states[state.index()].position = Some((shape.center * SPREAD).into());
        }
    }

    pub fn name(&self, state: StateId) -> Prose {
        Prose::state(&self.states[state.index()].name)
    }

    /// The automaton after the event of `step`. A state that is being removed is still there.
    pub fn graph_at(&self, step: usize) -> Graph {
        let (mut graph, mut leaving, mut shared) = (Graph::default(), None, None);
        for event in &self.events[..=step] {
            leaving
                .take_if(|_| !matches!(event, EliminationStep::Bypassed(_)))
                .into_iter()
                .for_each(|state| graph.remove(state));
            match event {
                EliminationStep::Prepared { finals, arrows, .. } => {
                    graph.arrows = arrows.iter().map(|&(from, to, label)| ((from, to), label)).collect();
                    graph.finals.clone_from(finals);
                }
                EliminationStep::Goal(goal) => {
                    graph = Graph { finals: vec![*goal], ..shared.get_or_insert(graph).clone() }
                }
                EliminationStep::Chosen(state) => leaving = Some(*state),
                EliminationStep::Bypassed(bypass) => {
                    _ = graph.arrows.insert((bypass.states[0], bypass.states[2]), bypass.new)
                }
                EliminationStep::Read { .. } => {}
            }
        }
        graph
    }

    fn picture(&self, graph: &Graph) -> Rc<Picture> {
        let (mut document, writing) = (Document::new(Kind::Nfa), &self.writing);
        document.states.clone_from(&self.states);
        document.states[self.start.index()].start = true;
        graph.finals.iter().for_each(|q| document.states[q.index()].is_final = true);
        for (&(from, to), &label) in &graph.arrows {
            // A plain space would put the label in quotes.
            let text = writing
                .printer
                .write_at_most(&writing.regexes, label, LONGEST_LABEL)
                .replace(' ', "\u{2009}");
            let read = (label != RegexId::EPSILON).then(|| document.alphabet.insert(&text));
            document.moves.push(Move { from, read, to });
        }
        let is_there = |q: StateId| !graph.removed.contains(&q) && !self.unused.contains(&q);
        Rc::new(Picture::of_states(Rc::new(document), writing.terms().notation, is_there))
    }

    /// What is shown at `step`; past the last event, what that left.
    pub fn stage(&self, step: usize) -> Option<Stage> {
        let last = self.is_drawn().then(|| step.min(self.events.len() - 1))?;
        let picture = self.series.get(last).cloned().unwrap_or_else(|| self.picture(&self.graph_at(last)));
        let mut stage = Stage {
            series: self.series.clone(),
            ..Stage::showing("With expressions on the arrows", &picture)
        };
        let moves = picture.document().moves.iter().copied();
        match self.events.get(step) {
            Some(&EliminationStep::Chosen(state)) => {
                stage.activate([state]);
                stage.light(moves.filter(|m| m.from == state || m.to == state));
            }
            Some(EliminationStep::Bypassed(bypass)) => {
                let [from, via, to] = bypass.states;
                stage.activate([via]);
                stage.reach([from, to]);
                stage.light(moves.filter(|m| [from, via].contains(&m.from) && [via, to].contains(&m.to)));
            }
            Some(&EliminationStep::Goal(goal)) => stage.reach([goal]),
            Some(EliminationStep::Read { .. }) => stage.light(moves),
            Some(EliminationStep::Prepared { .. }) | None => {}
        }
        Some(stage)
    }
}
