//! From a linear grammar to an NFA, a rule at a time.

use std::rc::Rc;

use deltahat_engine::grammar::{Grammar, LinearNfa, Side};
use deltahat_engine::{Move, StateId, VariableId};
use deltahat_formats::{Document, Kind, Notation, State};
use hashbrown::HashSet;

use super::{GrammarStage, GrammarTerms, RuleLook, choice, grammar_of, is_linear, sorted};
use crate::names::primed;
use crate::{
    Chapter, Frame, ItemLook, Lesson, Operands, Operation, Picture, Prose, Question, Refusal, Request, Stage,
    Task, count,
};

pub(crate) static TO_NFA: Operation = Operation {
    name: "to-nfa",
    label: "Convert to NFA",
    summary: "A state for each variable, and an arrow for each rule",
    operands: Operands::One(is_linear),
    featured: |_| true,
    then: Some("subset"),
    apply: Some(|request| Ok(build(request)?.1)),
    teach,
    ..Operation::PLAIN
};

fn build(request: &Request) -> Result<(LinearNfa, Document), Refusal> {
    let (given, grammar) = (&request.document, grammar_of(&request.document)?);
    let linear = grammar.to_nfa().ok_or_else(|| Refusal::Invalid("The grammar is not linear.".to_owned()))?;
    let nfa = &linear.nfa;
    request.limit.check(nfa.state_count(), 0)?;
    let taken: HashSet<&str> = grammar.variables().iter().map(String::as_str).collect();
    let outer = linear.outer.map(|_| if linear.side == Side::Right { "F" } else { "q0" }.to_owned());
    let fresh = outer.into_iter().chain((1..).map(|number: usize| format!("q{number}")));
    let names = grammar
        .variables()
        .iter()
        .cloned()
        .chain(fresh.map(|name| primed(name, |name| taken.contains(name))));

    let mut document = Document::new(Kind::Nfa);
    (document.title, document.tests) = (given.title.clone(), given.tests.clone());
    (document.alphabet, document.alphabet_declared) = (given.alphabet.clone(), given.alphabet_declared);
    for (id, name) in StateId::all(nfa.state_count()).zip(names) {
        let mut state = State::new(name);
        (state.start, state.is_final) = (nfa.starts().contains(&id), nfa.is_final(id));
        document.states.push(state);
    }
    document.moves = nfa.moves().to_vec();
    Ok((linear, document))
}

fn teach(request: &Request) -> Result<Lesson, Refusal> {
    let (linear, document) = build(request)?;
    let result = Picture::new(Rc::new(document), request.notation);
    let mut lesson = Lesson::default();
    lesson.set_result(&result);
    lesson.push(ToAutomaton {
        grammar: grammar_of(&request.document)?.clone(),
        notation: request.notation,
        linear,
        result,
    });
    Ok(lesson)
}

struct ToAutomaton {
    grammar: Rc<Grammar>,
    notation: Notation,
    linear: LinearNfa,
    result: Rc<Picture>,
}

impl ToAutomaton {
    fn terms(&self) -> GrammarTerms<'_> {
        GrammarTerms::new(&self.grammar, self.notation)
    }

    fn name(&self, state: StateId) -> Prose {
        self.result.terms().state(state)
    }

    /// The step of the first rule.
    fn first_rule(&self) -> usize {
        1 + usize::from(self.linear.outer.is_some())
    }

    fn is_right(&self) -> bool {
        self.linear.side == Side::Right
    }

    fn head(&self, rule: usize) -> StateId {
        StateId::new(self.grammar.rules()[rule].head().map_or(0, VariableId::index))
    }

    fn label(&self, path: &[Move]) -> Prose {
        self.terms().word(&path.iter().filter_map(|m| m.read).collect::<Vec<_>>())
    }

    /// Why the rule with this index gives its path.
    fn reason(&self, rule: usize) -> Prose {
        let (path, head) = (&self.linear.paths[rule], self.name(self.head(rule)));
        let (Some(first), Some(last)) = (path.first(), path.last()) else {
            return match self.is_right() {
                true => prose!(
                    "A derivation can end at {} with nothing more to read, so {} is final.",
                    head,
                    head
                ),
                false => prose!("{} is reached with nothing read, so it is the start state.", head),
            };
        };
        let (from, to, word) = (self.name(first.from), self.name(last.to), self.label(path));
        let has_variable = self.grammar.rules()[rule].variables().next().is_some();
        let why = match (self.is_right(), has_variable) {
            (true, true) => prose!("The rule writes {} and goes on with {}", word, to),
            (true, false) => prose!("The rule writes {} and ends the derivation", word),
            (false, true) => prose!("A word of {} followed by {} is a word of {}", from, word, to),
            (false, false) => prose!("{} alone is a word of {}", word, to),
        };
        match path.len() {
            1 => prose!("{}, so an arrow on {} leads from {} to {}.", why, word, from, to),
            length => prose!(
                "{}. An arrow reads one symbol, so a chain of {} arrows leads from {} to {}.",
                why,
                length,
                from,
                to
            ),
        }
    }
}

impl Chapter for ToAutomaton {
    fn title(&self) -> &'static str {
        "Grammar to NFA"
    }

    fn step_count(&self) -> usize {
        self.first_rule() + self.grammar.rules().len() + 1
    }

    fn frame(self: Rc<Self>, step: usize) -> Frame {
        let (terms, paths, variables) = (self.terms(), &self.linear.paths, self.grammar.variables().len());
        let start = terms.variable(self.grammar.start());
        let done = (step + 1).saturating_sub(self.first_rule()).min(paths.len());
        let mut stage = Stage::empty("NFA", &self.result);
        stage.reveal(StateId::all(variables).chain(self.linear.outer.filter(|_| step > 0)));
        for (rule, path) in paths.iter().enumerate() {
            if rule < done {
                stage.reveal(path.iter().map(|m| m.to));
                stage.set_moves(path.iter().copied(), ItemLook::Plain);
            } else if path.is_empty() && self.is_right() {
                stage.mark([self.head(rule)], |look| look.undecided = true);
            }
        }
        let title = if self.is_right() { "Right-linear grammar" } else { "Left-linear grammar" };
        let mut given = GrammarStage::showing(title, &self.grammar, self.notation);
        let mut frame = Frame::default();
        frame.caption = match (step.checked_sub(self.first_rule()), self.linear.outer) {
            (None, Some(outer)) if step > 0 => {
                stage.activate([outer]);
                given = given.with(
                    (0..paths.len())
                        .filter(|&rule| paths[rule].iter().any(|m| m.from == outer || m.to == outer)),
                    RuleLook::Active,
                );
                match self.is_right() {
                    true => prose!(
                        "A rule of terminals alone ends a derivation. Such rules need somewhere to lead: a new final state, {}.",
                        self.name(outer)
                    ),
                    false => prose!(
                        "A rule without a variable gives the beginning of a word. Such rules lead out of a new start state, {}.",
                        self.name(outer)
                    ),
                }
            }
            (None, _) => {
                stage.activate([StateId::new(self.grammar.start().index())]);
                match self.is_right() {
                    true => prose!(
                        "Each variable becomes a state, from which the automaton reads what that variable derives. So it starts in {}.",
                        start
                    ),
                    false => prose!(
                        "Each variable becomes a state, which the automaton reaches by the words that variable derives. So {} is final.",
                        start
                    ),
                }
            }
            (Some(rule), _) if rule < paths.len() => {
                let (path, machine) = (&paths[rule], self.result.terms());
                given = given.with([rule], RuleLook::Active);
                stage.light(path.iter().copied());
                stage.activate([path.first().map_or(self.head(rule), |m| m.from)]);
                stage.reach(path.iter().map(|m| m.to));
                let moves =
                    path.iter().map(|m| math!("{} ∈ {}", self.name(m.to), machine.delta(m.from, m.read)));
                let gives = match path.is_empty() {
                    true => prose!(
                        "{} is {}",
                        self.name(self.head(rule)),
                        if self.is_right() { "final" } else { "the start" }
                    ),
                    false => Prose::join(moves, ",\u{2003}"),
                };
                frame.working.push(prose!("{}\u{2003}gives\u{2003}{}", terms.rule_at(rule), gives));
                self.reason(rule)
            }
            _ => prose!(
                "The NFA has {}. Each derivation is a path from the start to a final state, read {}, so it accepts the grammar's language.",
                count(self.linear.nfa.state_count(), "state"),
                if self.is_right() { "forwards" } else { "backwards" }
            ),
        };
        Frame { grammars: vec![given], result: Some(stage), ..frame }
    }

    fn question(self: Rc<Self>, step: usize) -> Option<Question> {
        let rule = step.checked_sub(self.first_rule())?;
        let (path, head) = (self.linear.paths.get(rule)?, self.head(rule));
        let ends = path.first().zip(path.last()).map(|(first, last)| (first.from, last.to));
        let other =
            ends.map(|(from, to)| if from == head { to } else { from }).filter(|&other| other != head);
        let spare =
            StateId::all(self.grammar.variables().len()).chain(self.linear.outer).find(|&q| q != head);
        let other = other.or(spare).unwrap_or(head);
        let option = |label, right| choice(label, right, self.reason(rule));
        let arrows = [(head, other), (other, head), (head, head)]
            .into_iter()
            .filter(|&pair| ends.is_some() || pair == (head, head));
        let arrows = arrows.map(|(from, to)| {
            option(
                prose!("{} from {} to {}", self.label(path), self.name(from), self.name(to)),
                ends == Some((from, to)),
            )
        });
        let marks = [("final", true), ("the start", false)].into_iter().filter(|_| ends.is_none());
        let marks = marks.map(|(mark, is_right)| {
            option(prose!("{} is {}", self.name(head), mark), is_right == self.is_right())
        });
        Some(Question {
            prompt: prose!("What does the rule {} add to the automaton?", self.terms().rule_at(rule)),
            hint: match self.is_right() {
                true => prose!("The automaton begins at the left side, and reads what the rule writes."),
                false => {
                    prose!("The terminals come last in the word, so reading them leads into the left side.")
                }
            },
            task: Task::PickOne(sorted(arrows.chain(marks)).filter(|choices| choices.len() > 1)?),
        })
    }
}
