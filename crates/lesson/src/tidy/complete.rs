//! Sending the missing moves of a DFA to a dead state.

use std::rc::Rc;

use deltahat_engine::{Dfa, Move, Nfa, StateId};
use deltahat_formats::{Document, Kind, State};

use crate::names::dead_name;
use crate::reach::{MOST_CHOICES, in_order, member_choice};
use crate::table::transition_widths;
use crate::{
    Cell, Chapter, Frame, ItemLook, Lesson, Operation, Picture, Prose, Question, Refusal, Request, Row,
    Stage, Table, Task, automaton, count, subset,
};

pub(crate) static COMPLETE: Operation = Operation {
    name: "complete",
    label: "Make complete",
    summary: "A DFA with every move, the missing ones leading to a dead state",
    apply: Some(apply),
    teach: |request| {
        let (mut lesson, given) = subset::deterministic(request)?;
        lesson.append(teach(request, &given)?);
        Ok(lesson)
    },
    ..Operation::PLAIN
};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Beat {
    Idea,
    /// The gaps in a state's row. The dead state's row is the last.
    Row(StateId),
    Done,
}

struct CompleteChapter {
    given: Nfa,
    added: Vec<Move>,
    beats: Vec<Beat>,
    source: Rc<Picture>,
    result: Rc<Picture>,
}

fn apply(request: &Request) -> Result<Document, Refusal> {
    let Some(dfa) = Dfa::complete(&automaton(&request.document)?, request.limit)? else {
        return subset::apply(&request.about(request.document.clone()));
    };
    let mut result = (*request.document).clone();
    result.kind = Kind::Dfa;
    if dfa.state_count() > result.states.len() {
        result.states.push(State::new(dead_name(&result)));
        result.moves = dfa.moves().collect();
    }
    Ok(result)
}

/// The chapters that it takes to make the machine of `request` a complete DFA, if any, and that DFA.
pub(crate) fn completed_lesson(request: &Request) -> Result<(Lesson, Rc<Picture>), Refusal> {
    let (lesson, given) = subset::deterministic(request)?;
    let document = given.document();
    if document.moves.len() == document.states.len().saturating_mul(document.alphabet.len()) {
        return Ok((lesson, given));
    }
    let lesson = teach(request, &given)?;
    let result = lesson.result_picture().cloned().unwrap_or(given);
    Ok((lesson, result))
}

fn teach(request: &Request, source: &Rc<Picture>) -> Result<Lesson, Refusal> {
    let (given, document) = (source.document().to_nfa(), apply(&request.about(source.document().clone()))?);
    let added: Vec<Move> =
        document.moves.iter().copied().filter(|m| m.to.index() == given.state_count()).collect();
    let mut beats = Vec::from_iter((!added.is_empty()).then_some(Beat::Idea));
    beats.extend(in_order(added.iter().map(|m| m.from)).into_iter().map(Beat::Row));
    beats.push(Beat::Done);
    // Both are laid out with the dead state in mind, so the states stand in the same places.
    let result = Picture::new(Rc::new(document), request.notation);
    let source = Picture::like(source.document().clone(), &result);
    let mut lesson = Lesson::of(CompleteChapter { given, added, beats, source, result: result.clone() });
    lesson.set_result(&result);
    Ok(lesson)
}

impl CompleteChapter {
    fn dead(&self) -> StateId {
        StateId::new(self.given.state_count())
    }

    fn added_from(&self, state: StateId) -> impl Iterator<Item = Move> + '_ {
        self.added.iter().copied().filter(move |m| m.from == state)
    }

    fn words(&self, beat: Beat) -> (Prose, Vec<Prose>) {
        let terms = self.result.terms();
        if self.added.is_empty() {
            return (
                prose!("Every state has a move on every symbol, so the DFA is complete as it is."),
                Vec::new(),
            );
        }
        let dead = terms.state(self.dead());
        let Beat::Row(state) = beat else {
            let caption = if beat == Beat::Idea {
                let gaps = count(self.added.len() - self.given.symbol_count(), "move");
                prose!(
                    "The DFA lacks {}, and a missing move rejects. Add a dead state {} that is not final, to take those words instead.",
                    gaps,
                    dead
                )
            } else {
                prose!(
                    "Done: every state has a move on every symbol. A word that got stuck now ends in {}, so the language is the same.",
                    dead
                )
            };
            return (caption, Vec::new());
        };
        let caption = if state == self.dead() {
            prose!(
                "Nothing that follows can save such a word, so every symbol leads from {} back to {}.",
                dead,
                dead
            )
        } else {
            let symbols = Prose::list(self.added_from(state).map(|m| terms.read(m.read)));
            prose!("{} lacks a move on {}, so it gets an arrow to {}.", terms.state(state), symbols, dead)
        };
        let cells = self.added_from(state).map(|m| terms.delta(m.from, m.read));
        (caption, vec![math!("{} = {}", Prose::join(cells, " = "), dead)])
    }

    fn table(self: Rc<Self>, beat: Beat) -> Table {
        let terms = self.result.terms();
        let symbols = terms.document.alphabet.ids().map(|a| terms.symbol(a).into());
        Table {
            title: "Transition table of the complete DFA",
            columns: [math!("δ").into()].into_iter().chain(symbols).collect(),
            widths: transition_widths(terms.document),
            len: terms.document.states.len(),
            focus: if let Beat::Row(state) = beat { Some(state.index()) } else { None },
            row: Rc::new(move |index| {
                let (state, terms) = (StateId::new(index), self.result.terms());
                let (active, width) = (beat == Beat::Row(state), self.given.symbol_count());
                let cells = terms.document.moves[index * width..][..width].iter().map(|m| {
                    let is_gap = m.to == self.dead();
                    let content =
                        if is_gap && beat < Beat::Row(state) { math!("–") } else { terms.state(m.to) };
                    Cell { reached: is_gap && active, ..content.into() }
                });
                Row { state: Some(state), ..Row::headed(terms, state, active, cells.collect()) }
            }),
        }
    }
}

impl Chapter for CompleteChapter {
    fn title(&self) -> &'static str {
        "Completing the DFA"
    }

    fn step_count(&self) -> usize {
        self.beats.len()
    }

    fn frame(self: Rc<Self>, step: usize) -> Frame {
        let beat = self.beats[step];
        let (caption, working) = self.words(beat);
        let mut source = Stage::showing("DFA", &self.source);
        let mut result = Stage::showing("Complete DFA", &self.result);
        result.set_moves(self.added.iter().copied().filter(|m| Beat::Row(m.from) > beat), ItemLook::Hidden);
        if let Beat::Row(state) = beat {
            source.activate([state]);
            result.activate([state]);
            result.light(self.added_from(state));
        }
        result.reach((beat != Beat::Done).then_some(self.dead()));
        Frame {
            caption,
            working,
            source: Some(source),
            result: Some(result),
            prints_table: beat == Beat::Done,
            table: Some(self.table(beat)),
            ..Frame::default()
        }
    }

    fn question(self: Rc<Self>, step: usize) -> Option<Question> {
        let Beat::Row(state) = self.beats[step] else { return None };
        if state == self.dead() || self.given.symbol_count() > MOST_CHOICES {
            return None;
        }
        let terms = self.result.terms();
        let choices = terms.document.alphabet.ids().map(|a| {
            let verdict = match self.given.targets(state, Some(a)).next() {
                Some(to) => (false, prose!("it already takes {} to {}", terms.state(state), terms.state(to))),
                None => (true, prose!("{} has no move on it", terms.state(state))),
            };
            member_choice(terms.symbol(a), verdict)
        });
        Some(Question {
            prompt: prose!("Pick the symbols that must take {} to the dead state.", terms.state(state)),
            hint: prose!("They are the symbols on none of the arrows that leave it."),
            task: Task::PickAll(choices.collect()),
        })
    }

    fn members(&self, state: StateId) -> Vec<StateId> {
        vec![state]
    }
}
