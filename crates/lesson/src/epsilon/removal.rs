//! Removing ε moves, a cell of the table at a time.

use std::rc::Rc;

use deltahat_engine::{Move, NewFinals, Nfa, StateId, SymbolId, remove_epsilon};
use deltahat_formats::Document;

use super::closure::ClosureChapter;
use crate::prose::agree;
use crate::reach::{Reach, pick_states};
use crate::table::transition_widths;
use crate::{
    Cell, Chapter, Frame, Input, ItemLook, Lesson, Operation, Picture, Prose, Question, Refusal, Request,
    Row, Setting, Stage, Table, automaton, count, kind_name,
};

const FINALS: Setting = Setting {
    name: "finals",
    label: "Final states",
    input: Input::Choice(&[
        ("closure", "All whose closure meets F"),
        ("start", "F, and the start if need be"),
    ]),
    required: false,
};

pub(crate) static REMOVE_EPSILON: Operation = Operation {
    name: "remove-epsilon",
    label: "Remove ε moves",
    summary: "An NFA on the same states, without ε moves",
    settings: &[FINALS],
    then: Some("subset"),
    apply: Some(apply),
    teach,
    ..Operation::PLAIN
};

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Beat {
    Idea,
    Cell(StateId, SymbolId),
    Finals,
    Done,
}

struct RemovalChapter {
    nfa: Nfa,
    built: Nfa,
    rule: NewFinals,
    beats: Vec<Beat>,
    widths: Vec<usize>,
    source: Rc<Picture>,
    result: Rc<Picture>,
}

fn rule(request: &Request) -> NewFinals {
    if request.option(FINALS.name) == Some("start") { NewFinals::StartOnly } else { NewFinals::ByClosure }
}

fn apply(request: &Request) -> Result<Document, Refusal> {
    let built = remove_epsilon(&automaton(&request.document)?, rule(request), request.limit)?;
    let mut result = (*request.document).clone();
    result.moves = built.moves().to_vec();
    for (id, state) in StateId::all(built.state_count()).zip(&mut result.states) {
        state.is_final = built.is_final(id);
    }
    // They would speak of the old arrows.
    result.comments.clear();
    result.normalize();
    Ok(result)
}

fn teach(request: &Request) -> Result<Lesson, Refusal> {
    let (nfa, given) = (automaton(&request.document)?, &request.document);
    let source = Picture::new(given.clone(), request.notation);
    let (mut lesson, mut beats) = (Lesson::default(), Vec::new());
    if nfa.has_epsilon() {
        if nfa.state_count().saturating_mul(nfa.symbol_count() + 1) > Lesson::MAX_STEPS {
            return Err(Refusal::TooLong);
        }
        lesson.push(ClosureChapter::new(nfa.clone(), source.clone()));
        beats.push(Beat::Idea);
        beats.extend(given.state_ids().flat_map(|q| given.alphabet.ids().map(move |a| Beat::Cell(q, a))));
        beats.push(Beat::Finals);
    }
    beats.push(Beat::Done);
    let mut result = Picture::like(Rc::new(apply(request)?), &source);
    // The same places make the two easy to compare, until the new arrows find no room between them.
    if result.arrows().len() > 2 * source.arrows().len() {
        result = Picture::new(result.document().clone(), request.notation);
    }
    let (built, terms) = (result.document().to_nfa(), source.terms());
    let closures = given.state_ids().map(|q| terms.set(&Reach::closure(&nfa, &[q]).states()));
    let mut widths = vec![transition_widths(given)[0], super::width(closures).max(10)];
    widths.extend(
        given
            .alphabet
            .ids()
            .map(|a| super::width(given.state_ids().map(|q| terms.set(&targets(&built, q, a))))),
    );
    lesson.set_result(&result);
    lesson.push(RemovalChapter { nfa, built, rule: rule(request), beats, widths, source, result });
    Ok(lesson)
}

fn targets(nfa: &Nfa, state: StateId, symbol: SymbolId) -> Vec<StateId> {
    nfa.targets(state, Some(symbol)).collect()
}

impl RemovalChapter {
    fn closure(&self, state: StateId) -> Vec<StateId> {
        Reach::closure(&self.nfa, &[state]).states()
    }

    fn finals(&self) -> Vec<StateId> {
        self.source.document().state_ids().filter(|&q| self.built.is_final(q)).collect()
    }

    fn gained_finals(&self) -> Vec<StateId> {
        self.finals().into_iter().filter(|&q| !self.nfa.is_final(q)).collect()
    }

    /// `δ′(p, a) = ε-closure(δ(ε-closure(p), a))`.
    fn definition(&self, state: Prose, symbol: Prose) -> Prose {
        let terms = self.source.terms();
        let moved = math!("δ({}, {})", terms.closure(state.clone()), symbol);
        math!("δ′({}, {}) = {}", state, symbol, terms.closure(moved))
    }

    fn cell_words(&self, state: StateId, symbol: SymbolId) -> (Prose, Vec<Prose>) {
        let (terms, before) = (self.source.terms(), self.closure(state));
        let (reach, name, read) =
            (Reach::on(&self.nfa, &before, symbol), terms.state(state), terms.symbol(symbol));
        let (from, after) = (terms.set(&before), reach.states());
        let caption = if after.is_empty() {
            prose!(
                "The closure of {} is {}, where no state has a move on {}. So there is no arrow.",
                name,
                from,
                read
            )
        } else {
            let closing = match reach.added() {
                added if added.is_empty() => Prose::default(),
                added => prose!(", and {} moves go on to {}", terms.epsilon(), terms.list(&added)),
            };
            prose!(
                "The closure of {} is {}. From there {} leads to {}{}. So {} gets {} on {}.",
                name,
                from,
                read,
                terms.set(&reach.moved),
                closing,
                name,
                count(after.len(), "arrow"),
                read
            )
        };
        let mut forms = reach.union(terms);
        if forms.len() < 2 {
            forms.push(terms.set(&reach.moved));
        }
        let forms = Prose::join_all(forms.into_iter().map(|form| terms.closure(form)), " = ");
        (caption, vec![math!("{} = {} = {}", self.definition(name, read), forms, terms.set(&after))])
    }

    fn finals_caption(&self) -> Prose {
        let (terms, gained) = (self.source.terms(), self.gained_finals());
        let (list, becomes) = (terms.list(&gained), agree(gained.len(), "becomes", "become"));
        match (self.rule, gained.is_empty()) {
            (NewFinals::ByClosure, true) => {
                prose!("A state is final if its closure holds a final state. Here that adds none to $F$.")
            }
            (NewFinals::ByClosure, false) => prose!(
                "A state is final if its closure holds a final state, since it could accept with no more input. So {} {} final.",
                list,
                becomes
            ),
            (NewFinals::StartOnly, true) => prose!(
                "The new arrows already end on whole closures, and the empty word keeps its verdict, so $F$ stays as it is."
            ),
            (NewFinals::StartOnly, false) => prose!(
                "The new arrows already end on whole closures, so only the empty word could be lost. To keep it, {} {} final.",
                list,
                becomes
            ),
        }
    }

    fn words(&self, beat: Beat) -> (Prose, Vec<Prose>) {
        let terms = self.source.terms();
        let epsilon = terms.epsilon();
        match beat {
            Beat::Idea => (
                prose!(
                    "Keep the states. Each new arrow does the work of a whole path: any {} moves, one symbol, then any {} moves.",
                    epsilon,
                    epsilon
                ),
                vec![self.definition(math!("p"), math!("a"))],
            ),
            Beat::Cell(state, symbol) => self.cell_words(state, symbol),
            Beat::Finals => (self.finals_caption(), vec![math!("F′ = {}", terms.set(&self.finals()))]),
            Beat::Done if self.nfa.has_epsilon() => (
                prose!("Done: the same states accept the same words, with no {} move left.", epsilon),
                Vec::new(),
            ),
            Beat::Done => (prose!("The machine has no {} move, so it stays as it is.", epsilon), Vec::new()),
        }
    }

    fn stages(&self, beat: Beat) -> (Stage, Stage) {
        let mut source = Stage::showing(kind_name(self.source.document()), &self.source);
        let mut result = Stage::showing("Result", &self.result);
        let cell_of = |m: &Move| m.read.map(|symbol| Beat::Cell(m.from, symbol));
        let moves = || self.built.moves().iter().copied();
        result.set_moves(moves(), ItemLook::Hidden);
        result.set_moves(moves().filter(|m| cell_of(m) < Some(beat)), ItemLook::Plain);
        result.light(moves().filter(|m| cell_of(m) == Some(beat)));
        result.mark(self.finals(), |look| look.undecided = beat < Beat::Finals);
        match beat {
            Beat::Cell(state, symbol) => {
                let before = Reach::closure(&self.nfa, &[state]);
                let reach = Reach::on(&self.nfa, &before.states(), symbol);
                source.activate(before.states());
                source.light(before.all_moves().chain(reach.all_moves()));
                source.reach(reach.states());
                result.activate([state]);
                result.reach(reach.states());
            }
            Beat::Finals => {
                source.reach(self.gained_finals());
                result.activate(self.finals());
            }
            Beat::Idea | Beat::Done => {}
        }
        (source, result)
    }

    fn table(self: Rc<Self>, beat: Beat) -> Table {
        let terms = self.source.terms();
        let current = if let Beat::Cell(state, symbol) = beat { Some((state, symbol)) } else { None };
        let mut columns = vec![math!("δ′").into(), math!("{}-closure", terms.epsilon()).into()];
        columns.extend(terms.document.alphabet.ids().map(|a| Cell {
            active: current.is_some_and(|(_, symbol)| symbol == a),
            ..terms.symbol(a).into()
        }));
        Table {
            title: "Transition table of the result",
            columns,
            widths: self.widths.clone(),
            len: self.nfa.state_count(),
            focus: current.map(|(state, _)| state.index()),
            row: Rc::new(move |index| {
                let (state, terms) = (StateId::new(index), self.result.terms());
                let active = current.is_some_and(|(row, _)| row == state);
                let mut cells = vec![Cell { active, ..terms.set(&self.closure(state)).into() }];
                cells.extend(terms.document.alphabet.ids().map(|a| match Beat::Cell(state, a) {
                    cell if cell > beat => Cell::default(),
                    cell => {
                        Cell { reached: cell == beat, ..terms.set(&targets(&self.built, state, a)).into() }
                    }
                }));
                let is_final = beat >= Beat::Finals && self.built.is_final(state);
                Row { is_final, state: Some(state), ..Row::headed(terms, state, active, cells) }
            }),
        }
    }

    fn judge_final(&self, state: StateId) -> (bool, Prose) {
        let held = self.closure(state).into_iter().find(|&q| self.nfa.is_final(q));
        let reason = match held {
            _ if self.nfa.is_final(state) => prose!("it was final already"),
            Some(held) if self.built.is_final(state) => {
                prose!("its closure holds the final state {}", self.source.terms().state(held))
            }
            Some(_) => prose!("under this convention only a start state can become final"),
            None => prose!("its closure holds no final state"),
        };
        (self.built.is_final(state), reason)
    }
}

impl Chapter for RemovalChapter {
    fn title(&self) -> &'static str {
        "Removing empty moves"
    }

    fn step_count(&self) -> usize {
        self.beats.len()
    }

    fn frame(self: Rc<Self>, step: usize) -> Frame {
        let beat = self.beats[step];
        let ((caption, working), (source, result)) = (self.words(beat), self.stages(beat));
        let heading = match beat {
            Beat::Cell(state, symbol) if symbol.index() == 0 => {
                Some(prose!("The row of {}", self.source.terms().state(state)))
            }
            Beat::Finals => Some(prose!("The final states")),
            _ => None,
        };
        Frame {
            caption,
            working,
            source: Some(source),
            result: Some(result),
            heading,
            prints_table: beat == Beat::Done,
            table: Some(self.table(beat)),
            ..Frame::default()
        }
    }

    fn question(self: Rc<Self>, step: usize) -> Option<Question> {
        let terms = self.source.terms();
        match self.beats[step] {
            Beat::Cell(state, symbol) => Some(Question {
                prompt: prose!("Pick the states of $δ′({}, {})$.", terms.state(state), terms.symbol(symbol)),
                hint: prose!(
                    "Take the closure of the state, follow the symbol from all of it, then take the closure again."
                ),
                task: Reach::on(&self.nfa, &self.closure(state), symbol).task(terms, true)?,
            }),
            Beat::Finals => Some(Question {
                prompt: prose!("Pick the final states of the result."),
                hint: match self.rule {
                    NewFinals::ByClosure => prose!("A state is final if its closure holds a final state."),
                    NewFinals::StartOnly => {
                        prose!("Keep $F$, and add a start state if its closure holds a final state.")
                    }
                },
                task: pick_states(terms, &terms.document.state_ids().collect::<Vec<_>>(), &|q| {
                    self.judge_final(q)
                })?,
            }),
            Beat::Idea | Beat::Done => None,
        }
    }

    fn members(&self, state: StateId) -> Vec<StateId> {
        self.closure(state)
    }
}
