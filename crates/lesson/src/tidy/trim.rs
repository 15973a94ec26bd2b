//! Removing the states that lie on no accepting path.

use std::rc::Rc;

use deltahat_engine::{Move, Nfa, StateId};
use deltahat_formats::Document;

use crate::prose::agree;
use crate::sweep::Sweep;
use crate::table::transition_widths;
use crate::{
    Cell, Chapter, Frame, ItemLook, Lesson, Operation, Picture, Prose, Question, Refusal, Request, Row,
    Stage, Table, automaton, count, kind_name,
};

pub(crate) static TRIM: Operation = Operation {
    name: "trim",
    label: "Trim",
    summary: "The same machine without its unreachable and dead states",
    apply: Some(apply),
    teach,
    ..Operation::PLAIN
};

/// A number is a layer of the search.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Beat {
    Idea,
    Forward(usize),
    Unreachable,
    Backward(usize),
    Dead,
    Done,
}

struct TrimChapter {
    forward: Sweep,
    /// Among the reachable states.
    backward: Sweep,
    /// The start state that stays although the language is empty.
    spared: Option<StateId>,
    beats: Vec<Beat>,
    source: Rc<Picture>,
}

/// `document` with only the states that `keeps` and the moves between them, over the same alphabet.
pub(crate) fn restricted(document: &Document, keeps: &[bool]) -> Document {
    let mut result = document.clone();
    result.states.clear();
    let renumber = |(state, &is_kept): (&deltahat_formats::State, &bool)| {
        result.states.extend(is_kept.then(|| state.clone()));
        is_kept.then(|| StateId::new(result.states.len() - 1))
    };
    let ids: Vec<_> = document.states.iter().zip(keeps).map(renumber).collect();
    if result.states.len() == document.states.len() {
        return result;
    }
    let ends = |from: StateId, to: StateId| ids[from.index()].zip(ids[to.index()]);
    result.change_moves(&|m| ends(m.from, m.to).map(|(from, to)| Move { from, to, ..m }));
    result.bends =
        document.bends.iter().filter_map(|(&(from, to), &bend)| Some((ends(from, to)?, bend))).collect();
    result.comments.clear();
    keep_alphabet(&mut result);
    result
}

/// An undeclared alphabet would shrink with the arrows, and so change the complement.
fn keep_alphabet(document: &mut Document) {
    let mut used = vec![false; document.alphabet.len()];
    document.moves.iter().filter_map(|m| m.read).for_each(|symbol| used[symbol.index()] = true);
    document.alphabet_declared |= used.contains(&false);
}

fn apply(request: &Request) -> Result<Document, Refusal> {
    let nfa = automaton(&request.document)?;
    let mut keeps = nfa.useful();
    let is_empty = !keeps.contains(&true);
    keeps[nfa.starts()[0].index()] |= is_empty;
    let mut result = restricted(&request.document, &keeps);
    if is_empty {
        result.moves.clear();
        keep_alphabet(&mut result);
        result.normalize();
    }
    Ok(result)
}

fn teach(request: &Request) -> Result<Lesson, Refusal> {
    let nfa = automaton(&request.document)?;
    let reachable = nfa.reachable();
    let finals = StateId::all(nfa.state_count()).map(|q| nfa.is_final(q) && reachable[q.index()]).collect();
    let moves = nfa.moves().iter().copied().filter(|m| reachable[m.from.index()]).collect();
    let backward = Sweep::backward(&Nfa::new(nfa.symbol_count(), Vec::new(), finals, moves));
    let (forward, spared) =
        (Sweep::forward(&nfa), backward.search.states().next().is_none().then(|| nfa.starts()[0]));

    let mut beats = vec![Beat::Idea];
    beats.extend((0..forward.search.layers.len()).map(Beat::Forward));
    beats.push(Beat::Unreachable);
    beats.extend((0..backward.search.layers.len()).filter(|_| spared.is_none()).map(Beat::Backward));
    beats.extend([Beat::Dead, Beat::Done]);
    let source = Picture::new(request.document.clone(), request.notation);
    let mut lesson = Lesson::of(TrimChapter { forward, backward, spared, beats, source });
    lesson.set_result(&Picture::new(Rc::new(apply(request)?), request.notation));
    Ok(lesson)
}

impl TrimChapter {
    /// The step at which `state` goes, if it does.
    fn removal(&self, state: StateId) -> Option<Beat> {
        if self.forward.search.distance(state).is_none() {
            return Some(Beat::Unreachable);
        }
        (self.backward.search.distance(state).is_none() && Some(state) != self.spared).then_some(Beat::Dead)
    }

    fn removed(&self, when: &dyn Fn(Beat) -> bool) -> Vec<StateId> {
        self.source.document().state_ids().filter(|&q| self.removal(q).is_some_and(when)).collect()
    }

    fn words(&self, beat: Beat) -> (Prose, Vec<Prose>) {
        let (terms, removed) = (self.source.terms(), self.removed(&|at| at == beat));
        let (list, they) = (terms.list(&removed), agree(removed.len(), "it is", "they are"));
        let caption = match (beat, removed.is_empty(), self.spared) {
            (Beat::Forward(layer), ..) => return self.forward.words(terms, layer),
            (Beat::Backward(layer), ..) => return self.backward.words(terms, layer),
            (Beat::Idea, ..) => prose!(
                "A state is useful only if some word leads to it from the start, and some word leads from it to a final state. Search for each in turn."
            ),
            (Beat::Unreachable, true, _) => {
                prose!("The search has found every state, so none is unreachable.")
            }
            (Beat::Unreachable, ..) => {
                prose!(
                    "The search finds nothing more. No word leads to {}, so {} unreachable and can go.",
                    list,
                    they
                )
            }
            (Beat::Dead, _, Some(start)) => prose!(
                "No final state can be reached, so every state is dead. Only {} stays, with no arrows, because a machine needs a start.",
                terms.state(start)
            ),
            (Beat::Dead, true, _) => {
                prose!("Every reachable state can reach a final state, so none is dead.")
            }
            (Beat::Dead, ..) => prose!(
                "The search finds nothing more. No word leads from {} to a final state, so {} dead and can go.",
                list,
                they
            ),
            (Beat::Done, ..) => match (terms.document.states.len(), self.removed(&|_| true).len()) {
                (_, 0) => prose!("Done: there was no state to remove."),
                (given, gone) => prose!(
                    "Done: {} became {}. No accepted word passed through the others, so the language is the same.",
                    count(given, "state"),
                    given - gone
                ),
            },
        };
        (caption, Vec::new())
    }

    /// The result is the given picture with states taken out, so that nothing moves.
    fn stages(&self, beat: Beat) -> (Stage, Stage) {
        let document = self.source.document();
        let mut source = Stage::showing(kind_name(document), &self.source);
        let mut result = Stage::showing("Trimmed", &self.source);
        match beat {
            Beat::Forward(layer) => self.forward.show(&mut source, layer),
            Beat::Backward(layer) => self.backward.show(&mut source, layer),
            _ => source.activate(self.removed(&|at| at == beat)),
        }
        result.mark(self.removed(&|at| at == beat), |look| look.faded = true);
        result.hide(&self.removed(&|at| at < beat));
        if beat == Beat::Done && self.spared.is_some() {
            result.set_moves(document.moves.iter().copied(), ItemLook::Hidden);
        }
        (source, result)
    }

    fn table(self: Rc<Self>, beat: Beat) -> Table {
        let document = self.source.document();
        let focus = match beat {
            Beat::Forward(layer) => self.forward.layer(layer).first().copied(),
            Beat::Backward(layer) => self.backward.layer(layer).first().copied(),
            _ => self.removed(&|at| at == beat).first().copied(),
        };
        Table {
            title: "A word to each state, and a word from it to a final state",
            columns: [prose!("State"), prose!("Reached by"), prose!("Accepts")].map(Cell::from).to_vec(),
            widths: vec![transition_widths(document)[0], 13, 12],
            len: document.states.len(),
            focus: focus.map(StateId::index),
            row: Rc::new(move |index| {
                let (state, terms) = (StateId::new(index), self.source.terms());
                let cell =
                    |sweep: &Sweep, step: fn(usize) -> Beat, end: Beat| match sweep.search.distance(state) {
                        Some(layer) if step(layer) <= beat => {
                            Cell { reached: step(layer) == beat, ..sweep.cell(terms, state, layer) }
                        }
                        None if end <= beat => math!("–").into(),
                        _ => Cell::default(),
                    };
                let cells = vec![
                    cell(&self.forward, Beat::Forward, Beat::Unreachable),
                    cell(&self.backward, Beat::Backward, Beat::Dead),
                ];
                let faded = self.removal(state).is_some_and(|at| at <= beat);
                Row { faded, ..Row::headed(terms, state, false, cells) }
            }),
        }
    }
}

impl Chapter for TrimChapter {
    fn title(&self) -> &'static str {
        "Trimming"
    }

    fn step_count(&self) -> usize {
        self.beats.len()
    }

    fn frame(self: Rc<Self>, step: usize) -> Frame {
        let beat = self.beats[step];
        let ((caption, working), (source, result)) = (self.words(beat), self.stages(beat));
        let heading = match (beat, step.checked_sub(1).map(|before| self.beats[before])) {
            (Beat::Forward(0), _) => Some(prose!("Unreachable states")),
            (_, Some(Beat::Unreachable)) => Some(prose!("Dead states")),
            _ => None,
        };
        Frame {
            caption,
            working,
            source: Some(source),
            result: Some(result),
            heading,
            prints_table: beat == Beat::Dead,
            table: Some(self.table(beat)),
            ..Frame::default()
        }
    }

    fn question(self: Rc<Self>, step: usize) -> Option<Question> {
        let terms = self.source.terms();
        match self.beats[step] {
            Beat::Forward(layer) => self.forward.question(terms, layer, &|_| true),
            Beat::Backward(layer) => {
                self.backward.question(terms, layer, &|q| self.removal(q) != Some(Beat::Unreachable))
            }
            _ => None,
        }
    }

    fn members(&self, state: StateId) -> Vec<StateId> {
        vec![state]
    }
}
