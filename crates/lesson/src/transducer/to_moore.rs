//! From a Mealy machine to a Moore machine, whose states are a given state and the output on entering it.

use std::ops::Range;
use std::rc::Rc;

use deltahat_engine::{Alphabet, Move, StateId, SymbolId};
use deltahat_formats::{Document, Kind, State};
use hashbrown::HashSet;

use super::table::{Entry, table};
use super::{blank_like, printed, transducer};
use crate::{
    Cell, Chapter, Choice, Frame, Input, ItemLook, Lesson, Operands, Operation, Picture, Prose, Question,
    Refusal, Request, Setting, Stage, Task, count, names,
};

pub(super) static TO_MOORE: Operation = Operation {
    name: "to-moore",
    label: "Convert to Moore",
    summary: "Copy each state for the outputs that it can be entered with",
    operands: Operands::One(|document| document.kind == Kind::Mealy),
    settings: &[Setting {
        name: "method",
        label: "Method",
        input: Input::Choice(&[("pairs", "By pairs"), ("splitting", "By splitting")]),
        required: false,
    }],
    featured: |_| true,
    apply: Some(|request| Ok(Copies::of(request)?.1)),
    teach,
    ..Operation::PLAIN
};

/// The states of the result.
struct Copies {
    by_pairs: bool,
    /// Δ, with the empty output last.
    outputs: Alphabet,
    /// For each state of the result, sorted: the given state and the output.
    states: Vec<(StateId, SymbolId)>,
    /// For each given state, the outputs that it is entered with.
    entering: Vec<Vec<SymbolId>>,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Beat {
    Idea,
    Copy(StateId),
    Move(Move),
    Done,
}

struct ToMoore {
    copies: Copies,
    beats: Vec<Beat>,
    source: Rc<Picture>,
    result: Rc<Picture>,
}

impl Copies {
    fn of(request: &Request) -> Result<(Self, Document), Refusal> {
        let (given, mut outputs) = (&*request.document, Alphabet::default());
        let machine = transducer(given, &mut outputs, request.limit)?;
        let (entering, by_pairs) =
            (machine.outputs_entering(), request.option("method") != Some("splitting"));
        // Δ holds the empty output only if some move prints it, or there is no other.
        let used = entering.iter().flatten().max().map_or(1, |last| last.index() + 1);
        let all: Vec<_> = SymbolId::all(used).collect();
        let mut states = Vec::new();
        for (state, entering) in given.state_ids().zip(&entering) {
            let outputs = if by_pairs {
                &all
            } else if entering.is_empty() {
                &all[..1]
            } else {
                entering
            };
            states.extend(outputs.iter().map(|&output| (state, output)));
            request.limit.check(states.len(), states.len().saturating_mul(given.alphabet.len()))?;
        }
        let copies = Self { by_pairs, outputs, states, entering };

        let mut result = blank_like(given, Kind::Moore);
        let first = copies.places(machine.start()).start;
        for (index, name) in copies.names(request).into_iter().enumerate() {
            let mut state = State::new(name);
            (state.start, state.output) =
                (index == first, copies.outputs.symbol(copies.states[index].1).to_owned());
            result.states.push(state);
        }
        result.moves = given.moves.iter().flat_map(|&m| copies.moves(given, m)).collect();
        result.normalize();
        Ok((copies, result))
    }

    /// `[p,x]` for pairs. In splitting a state keeps its name, or its copies have their outputs added to it.
    fn names(&self, request: &Request) -> Vec<String> {
        let is_whole = |state| !self.by_pairs && self.places(state).len() == 1;
        let given = &request.document;
        let mut taken: HashSet<String> =
            given.state_ids().filter(|&q| is_whole(q)).map(|q| given.state(q).name.clone()).collect();
        let name = |&(state, output): &(StateId, SymbolId)| {
            let (name, output) = (&given.state(state).name, self.outputs.symbol(output));
            let output = if output.is_empty() { request.notation.empty_word() } else { output };
            let name = match output.as_bytes() {
                _ if is_whole(state) => return name.clone(),
                _ if self.by_pairs => names::group([name, output].map(names::member), Default::default()),
                [b'0'..=b'9'] => format!("{name}{output}"),
                _ => format!("{name}_{output}"),
            };
            let name = names::primed(name, |name| taken.contains(name));
            taken.insert(name.clone());
            name
        };
        self.states.iter().map(name).collect()
    }

    fn places(&self, state: StateId) -> Range<usize> {
        self.states.partition_point(|copy| copy.0 < state)
            ..self.states.partition_point(|copy| copy.0 <= state)
    }

    fn of_state(&self, state: StateId) -> Vec<StateId> {
        self.places(state).map(StateId::new).collect()
    }

    /// The copy of the target of `m` that prints what `m` does.
    fn target(&self, given: &Document, m: Move) -> StateId {
        let wanted = (m.to, self.outputs.id(given.output_of(m)));
        StateId::new(self.states.partition_point(|&(state, output)| (state, Some(output)) < wanted))
    }

    /// What `m` becomes: a move from each copy of the state that it leaves.
    fn moves(&self, given: &Document, m: Move) -> impl Iterator<Item = Move> + use<> {
        let to = self.target(given, m);
        self.places(m.from).map(move |from| Move { from: StateId::new(from), to, ..m })
    }
}

fn teach(request: &Request) -> Result<Lesson, Refusal> {
    let (given, (copies, result)) = (&request.document, Copies::of(request)?);
    let mut beats = vec![Beat::Idea];
    beats.extend(given.state_ids().map(Beat::Copy).chain(given.moves.iter().copied().map(Beat::Move)));
    beats.push(Beat::Done);
    let [source, result] =
        [given.clone(), Rc::new(result)].map(|machine| Picture::new(machine, request.notation));
    let mut lesson = Lesson::default();
    lesson.set_result(&result);
    lesson.push(ToMoore { copies, beats, source, result });
    Ok(lesson)
}

impl ToMoore {
    fn output(&self, output: SymbolId) -> Prose {
        self.source.terms().output(self.copies.outputs.symbol(output))
    }

    fn words(&self, beat: Beat) -> (Prose, Vec<Prose>) {
        match beat {
            Beat::Idea if self.copies.by_pairs => (
                prose!(
                    "A Moore state has one output, so it must remember what was just printed. Make a state \
                     $[p, x]$ for every state $p$ and every output $x$."
                ),
                vec![math!("Q′ = Q × Δ, δ′([p, x], a) = [δ(p, a), λ(p, a)], λ′([p, x]) = x")],
            ),
            Beat::Idea => (
                prose!(
                    "A Moore state has one output, so look at what the arrows into each state print. A state \
                     that is entered with several outputs splits into a copy for each."
                ),
                Vec::new(),
            ),
            Beat::Copy(state) => self.copy_words(state),
            Beat::Move(m) => self.move_words(m),
            Beat::Done => (self.summary(), Vec::new()),
        }
    }

    fn copy_words(&self, state: StateId) -> (Prose, Vec<Prose>) {
        let (terms, name, copies) =
            (self.result.terms(), self.source.terms().state(state), self.copies.of_state(state));
        let own = |copy: StateId| self.output(self.copies.states[copy.index()].1);
        let outputs = Prose::list(copies.iter().map(|&copy| own(copy)));
        let mut caption = match self.copies.entering[state.index()].len() {
            _ if self.copies.by_pairs => {
                prose!("Pair {} with each output. A pair prints its second part.", name)
            }
            0 => prose!(
                "No arrow enters {}, so it stays whole and any output will do: take {}.",
                name,
                outputs
            ),
            1 => prose!(
                "Every arrow into {} prints {}, so it stays whole and takes that output.",
                name,
                outputs
            ),
            _ => prose!(
                "The arrows into {} print {}, so it splits into {}.",
                name,
                outputs,
                terms.list(&copies)
            ),
        };
        if self.source.document().state(state).start && copies.len() > 1 {
            caption = prose!("{} Any of them can be the start: take {}.", caption, terms.state(copies[0]));
        }
        let lines = copies.iter().map(|&copy| math!("λ′({}) = {}", terms.state(copy), own(copy)));
        (caption, vec![Prose::join(lines, ", ")])
    }

    fn move_words(&self, m: Move) -> (Prose, Vec<Prose>) {
        let (given, terms, copies) = (self.source.terms(), self.result.terms(), self.copies.of_state(m.from));
        let (read, to) = (given.read(m.read), terms.state(self.copies.target(given.document, m)));
        let caption = prose!(
            "On {}, {} goes to {} and prints {}. So {} {} to {}.",
            read,
            given.state(m.from),
            given.state(m.to),
            printed(given, m),
            terms.list(&copies),
            match copies.len() {
                1 => "goes",
                2 => "both go",
                _ => "all go",
            },
            to
        );
        let cells =
            Prose::join(copies.iter().map(|&copy| math!("δ′({}, {})", terms.state(copy), read)), " = ");
        let line = if self.copies.by_pairs {
            math!("{} = [{}, {}] = {}", cells, given.delta(m.from, m.read), given.lambda(m.from, m.read), to)
        } else {
            math!("{} = {}", cells, to)
        };
        (caption, vec![line])
    }

    fn summary(&self) -> Prose {
        let (terms, reachable) = (self.result.terms(), self.result.document().to_nfa().reachable());
        let unused: Vec<_> = terms.document.state_ids().filter(|q| !reachable[q.index()]).collect();
        let done = prose!(
            "Done: {} became {}. After the start state’s own output, the Moore machine prints the same on every word.",
            count(self.source.document().states.len(), "state"),
            reachable.len()
        );
        if unused.is_empty() { done } else { prose!("{} No word leads to {}.", done, terms.list(&unused)) }
    }
}

impl Chapter for ToMoore {
    fn title(&self) -> &'static str {
        "Mealy to Moore"
    }

    fn step_count(&self) -> usize {
        self.beats.len()
    }

    fn frame(self: Rc<Self>, step: usize) -> Frame {
        let (beat, given, copies) = (self.beats[step], self.source.document(), &self.copies);
        let mut source = Stage::showing("Mealy machine", &self.source);
        let mut result = Stage::empty("Moore machine", &self.result);
        let shown: Vec<_> = self
            .result
            .document()
            .state_ids()
            .filter(|q| Beat::Copy(copies.states[q.index()].0) <= beat)
            .collect();
        result.reveal(shown.iter().copied());
        let done = given.moves.iter().filter(|&&m| Beat::Move(m) < beat);
        result.set_moves(done.flat_map(|&m| copies.moves(given, m)), ItemLook::Plain);
        let subject = match beat {
            Beat::Copy(state) => {
                source.light(given.moves.iter().copied().filter(|m| m.to == state && !copies.by_pairs));
                Some(state)
            }
            Beat::Move(m) => {
                source.light([m]);
                result.light(copies.moves(given, m));
                result.reach([copies.target(given, m)]);
                Some(m.from)
            }
            Beat::Idea | Beat::Done => None,
        };
        let active = subject.map(|state| copies.of_state(state)).unwrap_or_default();
        source.activate(subject);
        result.activate(active.iter().copied());

        let (chapter, focus) = (self.clone(), active.first().copied());
        let dress = Rc::new(move |entry, cell: &mut Cell| match (entry, beat) {
            (Entry::State(q), _) => cell.active = active.contains(&q),
            (Entry::Own(q), Beat::Copy(_)) => cell.reached = active.contains(&q),
            (Entry::Target(_), Beat::Copy(_)) => *cell = Cell::default(),
            (Entry::Target(m), Beat::Move(now)) => {
                let order = (chapter.copies.states[m.from.index()].0, m.read).cmp(&(now.from, now.read));
                cell.reached = order.is_eq();
                cell.content.0.retain(|_| order.is_le());
            }
            _ => {}
        });
        let (caption, working) = self.words(beat);
        Frame {
            caption,
            working,
            source: Some(source),
            result: Some(result),
            table: Some(table("Table of the Moore machine", &self.result, shown, focus, true, dress)),
            heading: match beat {
                Beat::Copy(_) if step == 1 => Some(prose!("The states")),
                Beat::Move(m) if m == given.moves[0] => Some(prose!("The moves")),
                _ => None,
            },
            prints_table: beat == Beat::Done,
            ..Frame::default()
        }
    }

    fn question(self: Rc<Self>, step: usize) -> Option<Question> {
        let (given, terms) = (self.source.terms(), self.result.terms());
        match self.beats[step] {
            Beat::Copy(state) if !self.copies.by_pairs => {
                let choice = |output: SymbolId| {
                    let symbol = self.copies.outputs.symbol(output);
                    let mut moves = given.document.moves.iter().copied();
                    let witness = moves.find(|&m| m.to == state && given.document.output_of(m) == symbol);
                    let correction = match witness {
                        Some(m) => prose!(
                            "{} is missing: the arrow from {} on {} prints it.",
                            self.output(output),
                            given.state(m.from),
                            given.read(m.read)
                        ),
                        None => {
                            prose!("No arrow into {} prints {}.", given.state(state), self.output(output))
                        }
                    };
                    Choice { label: self.output(output), right: witness.is_some(), correction }
                };
                let used = self.copies.entering.iter().flatten().max()?.index() + 1;
                Some(Question {
                    prompt: prose!("With which outputs is {} entered?", given.state(state)),
                    hint: prose!("Look at the arrows that point to it, its own loops included."),
                    task: Task::PickAll(SymbolId::all(used).map(choice).collect()),
                })
            }
            Beat::Move(m) => {
                let target = self.copies.target(given.document, m);
                let choice = |copy: StateId| {
                    let (state, output) = self.copies.states[copy.index()];
                    let correction = if state == m.to {
                        prose!(
                            "{} prints {}, but this move prints {}.",
                            terms.state(copy),
                            self.output(output),
                            printed(given, m)
                        )
                    } else {
                        prose!(
                            "The Mealy machine goes to {}, so choose a state made from that.",
                            given.state(m.to)
                        )
                    };
                    Choice { label: terms.state(copy), right: copy == target, correction }
                };
                let from = terms.state(self.copies.of_state(m.from)[0]);
                (terms.document.states.len() > 1).then(|| Question {
                    prompt: prose!("Where does {} go on {}?", from, given.read(m.read)),
                    hint: prose!(
                        "Take the Mealy machine’s move from {}: both its target and its output count.",
                        given.state(m.from)
                    ),
                    task: Task::PickOne(terms.document.state_ids().map(choice).collect()),
                })
            }
            _ => None,
        }
    }

    fn members(&self, state: StateId) -> Vec<StateId> {
        vec![self.copies.states[state.index()].0]
    }
}
