//! From a finite automaton to a right-linear or left-linear grammar, an arrow at a time.

use std::rc::Rc;

use deltahat_engine::grammar::{Ending, FromNfa, Grammar, Rule, Side, Symbol};
use deltahat_engine::{Move, StateId, VariableId};
use deltahat_formats::grammar::with_writable_names;
use deltahat_formats::{Document, Notation};
use hashbrown::HashMap;

use super::{GrammarStage, GrammarTerms, RuleLook, choice, grammar_of, result_document, sorted};
use crate::names::primed;
use crate::{
    Chapter, Frame, Input, Lesson, Operation, Picture, Prose, Question, Refusal, Request, Setting, Stage,
    Task, automaton, count,
};

const SETTINGS: &[Setting] = &[
    Setting {
        name: "variables",
        label: "Variables",
        input: Input::Choice(&[("numbered", "A0, A1, …"), ("states", "the states' names")]),
        required: false,
    },
    Setting {
        name: "ending",
        label: "Derivations end by",
        input: Input::Choice(&[("terminal", "A → a"), ("empty", "B → ε")]),
        required: false,
    },
];

pub(super) static TO_GRAMMAR: Operation = Operation {
    name: "to-grammar",
    label: "Right-linear grammar",
    summary: "A variable for each state, and a rule A → aB for each move",
    settings: SETTINGS,
    apply: Some(|request| Ok(build(request, Side::Right)?.2)),
    teach: |request| teach(request, Side::Right),
    ..Operation::PLAIN
};

pub(super) static TO_LEFT_GRAMMAR: Operation = Operation {
    name: "to-left-grammar",
    label: "Left-linear grammar",
    summary: "A variable for each state, and a rule B → Aa for each move",
    settings: SETTINGS,
    apply: Some(|request| Ok(build(request, Side::Left)?.2)),
    teach: |request| teach(request, Side::Left),
    ..Operation::PLAIN
};

/// The rules as they are found, their grammar with a variable for each state, and the tidy result.
fn build(request: &Request, side: Side) -> Result<(FromNfa, Rc<Grammar>, Document), Refusal> {
    let given = &request.document;
    let ending = if request.option("ending") == Some("empty") { Ending::Empty } else { Ending::Terminal };
    let parts = FromNfa::new(&automaton(given)?, side, ending);
    let mut names: Vec<String> = match request.option("variables") {
        Some("states") => given.states.iter().map(|state| state.name.clone()).collect(),
        _ => (0..given.states.len()).map(|number| format!("A{number}")).collect(),
    };
    if parts.start.index() == names.len() {
        names.push(primed("S".to_owned(), |name| names.iter().any(|taken| taken == name)));
    }
    let grammar =
        with_writable_names(Grammar::new(names, given.alphabet.clone(), parts.rules(), parts.start));
    let result = result_document(grammar.tidied(), request);
    Ok((parts, Rc::new(grammar), result))
}

fn teach(request: &Request, side: Side) -> Result<Lesson, Refusal> {
    if request.document.moves.len() > Lesson::MAX_STEPS {
        return Err(Refusal::TooLong);
    }
    let (parts, grammar, result) = build(request, side)?;
    let mut steps = vec![Beat::Variables, Beat::Start];
    steps.extend((0..parts.moves.len()).map(Beat::Move));
    steps.extend(parts.vanishing.iter().map(|&state| Beat::Vanishes(state)));
    steps.push(Beat::Done);
    let rule_count = grammar_of(&result)?.rules().len();
    let source = Picture::new(request.document.clone(), request.notation);
    let mut chapter = FromAutomaton {
        side,
        parts,
        grammar,
        rule_count,
        notation: request.notation,
        source,
        steps,
        written: Vec::new(),
    };
    let mut first_steps = HashMap::new();
    for (step, &beat) in chapter.steps.iter().enumerate() {
        chapter.rules(beat).into_iter().for_each(|rule| _ = first_steps.entry(rule).or_insert(step));
    }
    chapter.written =
        chapter.grammar.rules().iter().map(|rule| first_steps.get(rule).copied().unwrap_or(0)).collect();
    let mut lesson = Lesson::default();
    lesson.set_result(&Picture::new(Rc::new(result), request.notation));
    lesson.push(chapter);
    Ok(lesson)
}

#[derive(Clone, Copy)]
enum Beat {
    Variables,
    Start,
    Move(usize),
    Vanishes(StateId),
    Done,
}

struct FromAutomaton {
    side: Side,
    parts: FromNfa,
    grammar: Rc<Grammar>,
    rule_count: usize,
    notation: Notation,
    source: Rc<Picture>,
    steps: Vec<Beat>,
    /// The step at which each rule is first written.
    written: Vec<usize>,
}

fn variable(state: StateId) -> VariableId {
    VariableId::new(state.index())
}

impl FromAutomaton {
    fn terms(&self) -> GrammarTerms<'_> {
        GrammarTerms::new(&self.grammar, self.notation)
    }

    /// The first text for a right-linear grammar, the second for a left-linear one.
    fn by_side(&self, right: &'static str, left: &'static str) -> &'static str {
        if self.side == Side::Right { right } else { left }
    }

    fn rules(&self, beat: Beat) -> Vec<Rule> {
        match beat {
            Beat::Start => self.parts.opening.clone(),
            Beat::Move(index) => {
                let (_, rule, last) = &self.parts.moves[index];
                [rule].into_iter().chain(last).cloned().collect()
            }
            Beat::Vanishes(state) => vec![Rule::new(variable(state), Vec::new())],
            Beat::Variables | Beat::Done => Vec::new(),
        }
    }

    fn arrow(&self, m: Move) -> Prose {
        let machine = self.source.terms();
        prose!("from {} to {} on {}", machine.state(m.from), machine.state(m.to), machine.read(m.read))
    }

    fn why_move(&self, m: Move) -> Prose {
        let [from, to] = [m.from, m.to].map(|state| self.terms().variable(variable(state)));
        let read = self.source.terms().read(m.read);
        match self.side {
            Side::Right => {
                prose!("By the move {}, {} writes {} and goes on as {}.", self.arrow(m), from, read, to)
            }
            Side::Left => prose!(
                "By the move {}, a word of {} and then {} is a word of {}.",
                self.arrow(m),
                from,
                read,
                to
            ),
        }
    }

    /// The state at which a derivation could end after the rule of `m`.
    fn far_end(&self, m: Move) -> Prose {
        self.source.terms().state(if self.side == Side::Right { m.to } else { m.from })
    }

    fn why_ends(&self, state: Prose) -> Prose {
        prose!(
            self.by_side(
                "{} is final, so the word may end there.",
                "{} is a start state, so the word may begin there."
            ),
            state
        )
    }

    fn start(&self, stage: &mut Stage) -> Prose {
        let (start, document) = (self.terms().variable(self.parts.start), self.source.document());
        let counts = |&q: &StateId| {
            if self.side == Side::Right { document.state(q).start } else { document.state(q).is_final }
        };
        let states: Vec<StateId> = document.state_ids().filter(counts).collect();
        stage.activate(states.iter().copied());
        let kind = self.by_side("start", "final");
        match states[..] {
            [] => prose!("No state is final, so the start variable is a new one, {}, without rules.", start),
            [only] => prose!(
                "The accepted words are those of the {} state {}, so the start variable is {}.",
                kind,
                self.source.terms().state(only),
                start
            ),
            _ => prose!(
                "There are several {} states, so a new start variable {} leads to each of theirs.",
                kind,
                start
            ),
        }
    }
}

impl Chapter for FromAutomaton {
    fn title(&self) -> &'static str {
        self.by_side("Right-linear grammar", "Left-linear grammar")
    }

    fn step_count(&self) -> usize {
        self.steps.len()
    }

    fn frame(self: Rc<Self>, step: usize) -> Frame {
        let (terms, machine, beat) = (self.terms(), self.source.terms(), self.steps[step]);
        let (mut stage, rules) =
            (Stage::showing(machine.document.kind.noun(), &self.source), self.rules(beat));
        let mut frame = Frame::default();
        frame.working.extend((!rules.is_empty()).then(|| terms.rules(&rules)));
        frame.caption = match beat {
            Beat::Variables => {
                let pairs =
                    machine.document.state_ids().map(|q| (terms.variable(variable(q)), machine.state(q)));
                let renamed = pairs
                    .filter(|(name, state)| name != state)
                    .map(|(name, state)| prose!("{} for {}", name, state));
                frame.working.push(Prose::join(renamed, ",\u{2003}"));
                prose!(self.by_side(
                    "Each state gets a variable, which is to derive the words that lead from that state to a final one.",
                    "Each state gets a variable, which is to derive the words that lead from the start to that state.",
                ))
            }
            Beat::Start => self.start(&mut stage),
            Beat::Move(index) => {
                let (m, _, last) = &self.parts.moves[index];
                stage.light([*m]);
                stage.activate([m.from]);
                stage.reach([m.to]);
                match last {
                    Some(_) => prose!("{} {}", self.why_move(*m), self.why_ends(self.far_end(*m))),
                    None => self.why_move(*m),
                }
            }
            Beat::Vanishes(state) => {
                stage.activate([state]);
                self.why_ends(machine.state(state))
            }
            Beat::Done => {
                frame.prints_table = true;
                let (size, start) = (count(self.rule_count, "rule"), terms.variable(self.parts.start));
                prose!(
                    "The grammar has {} and starts with {}. Each derivation follows an accepting path {}, so it has the automaton's language.",
                    size,
                    start,
                    self.by_side("forwards", "backwards")
                )
            }
        };
        let mut growing = GrammarStage::showing(self.title(), &self.grammar, self.notation);
        for ((look, rule), &written) in growing.rules.iter_mut().zip(self.grammar.rules()).zip(&self.written)
        {
            if written > step {
                *look = RuleLook::Hidden;
            } else if written == step || (rules.len() <= 2 && rules.contains(rule)) {
                *look = RuleLook::Added;
            }
        }
        Frame { source: Some(stage), grammars: vec![growing], ..frame }
    }

    fn question(self: Rc<Self>, step: usize) -> Option<Question> {
        let Beat::Move(index) = self.steps[step] else { return None };
        let (terms, (m, rule, last)) = (self.terms(), &self.parts.moves[index]);
        let word = Vec::from_iter(m.read.map(Symbol::Terminal));
        let mirrored = Rule { left: rule.left.clone(), right: rule.right.iter().rev().copied().collect() };
        let (head, other) = (rule.head()?, rule.variables().next()?);
        let backwards = Rule::new(
            other,
            rule.right
                .iter()
                .map(|&s| if s.variable().is_some() { Symbol::Variable(head) } else { s })
                .collect(),
        );
        let no_end = prose!(
            self.by_side(
                "No derivation ends with this move into {}.",
                "No derivation ends with this move out of {}."
            ),
            self.far_end(*m)
        );
        let shape = prose!(self.by_side(
            "In a right-linear rule the variable comes last.",
            "In a left-linear rule the variable comes first."
        ));
        let choices = [
            choice(terms.rule(rule), true, self.why_move(*m)),
            choice(
                terms.rule(&Rule::new(head, word)),
                last.is_some(),
                if last.is_some() { self.why_ends(self.far_end(*m)) } else { no_end },
            ),
            choice(terms.rule(&mirrored), false, shape),
            choice(
                terms.rule(&backwards),
                false,
                prose!("{} runs the wrong way. {}", terms.rule(&backwards), self.why_move(*m)),
            ),
        ];
        Some(Question {
            prompt: prose!("Which rules does the move {} give?", self.arrow(*m)),
            hint: prose!(self.by_side(
                "The left side is the variable of the state that the move leaves.",
                "The left side is the variable of the state that the move enters."
            )),
            task: Task::PickAll(sorted(choices)?),
        })
    }
}
