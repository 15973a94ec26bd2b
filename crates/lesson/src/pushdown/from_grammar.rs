//! From a context-free grammar to the machine that follows its leftmost derivations.

use std::rc::Rc;

use deltahat_engine::grammar::{Grammar, Symbol};
use deltahat_engine::pushdown::{Acceptance, Configuration, Machine, Origin, Rule};
use deltahat_engine::{Alphabet, SymbolId, VariableId};
use deltahat_formats::{Document, Kind, State};

use super::rebuild::Rebuilt;
use super::run_frames::RunChapter;
use super::{LONGEST_STRING, Pda, PushdownRun, add_bottom, fresh, one_of, table};
use crate::grammar::{GrammarStage, GrammarTerms, Membership, RuleLook, grammar_of, is_context_free};
use crate::{
    Cell, Chapter, Frame, Input, Lesson, Operands, Operation, Prose, Question, Refusal, Request, Row,
    Setting, count,
};

const ACCEPT: Setting = Setting {
    name: "accept",
    label: "Accept by",
    input: Input::Choice(&[("final", "Final state"), ("empty", "Empty stack")]),
    required: false,
};

pub(super) static TO_PDA: Operation = Operation {
    name: "to-pda",
    label: "To PDA",
    summary: "A pushdown automaton whose stack follows the leftmost derivation",
    operands: Operands::One(is_context_free),
    settings: &[ACCEPT],
    apply: Some(|request| Ok((*Construction::new(request)?.new.pda.document).clone())),
    teach,
    ..Operation::PLAIN
};

struct Construction {
    grammar: Rc<Grammar>,
    new: Rebuilt,
}

/// The chapter that builds the machine.
struct Building(Rc<Construction>);

/// The chapter that runs a word, beside its leftmost derivation.
struct Following {
    construction: Rc<Construction>,
    run: RunChapter,
}

fn teach(request: &Request) -> Result<Lesson, Refusal> {
    let construction = Rc::new(Construction::new(request)?);
    let new = &construction.new;
    let mut lesson = Lesson::of(Building(construction.clone()));
    lesson.set_result(&new.picture);
    lesson.takes_word = true;
    if let Some(word) = request.word.clone().or_else(|| Membership::example(&construction.grammar)) {
        let run = PushdownRun::on(&new.pda, new.picture.clone(), &word, request.limit);
        // A word that nobody asked for must not make the lesson too long.
        if request.word.is_some() || lesson.step_count() + run.step_count() <= Lesson::MAX_STEPS {
            lesson.push(Following {
                construction: construction.clone(),
                run: RunChapter::new(Rc::new(run), false),
            });
        }
    }
    Ok(lesson)
}

impl Construction {
    fn new(request: &Request) -> Result<Self, Refusal> {
        let grammar = grammar_of(&request.document)?.clone();
        let acceptance =
            if request.option(ACCEPT.name) == Some("empty") { Acceptance::Empty } else { Acceptance::Final };
        let converted = Machine::of_grammar(&grammar, acceptance);
        let (terminals, mut symbols) = (grammar.terminals(), Alphabet::default());
        for variable in grammar.variables() {
            let name = fresh(variable, &|name| terminals.id(name).or(symbols.id(name)).is_some());
            symbols.insert(&name);
        }
        terminals.symbols().iter().for_each(|terminal| _ = symbols.insert(terminal));
        if converted.machine.symbols > symbols.len() {
            add_bottom(&mut symbols);
        }
        let mut document = Document::new(Kind::Pda);
        (document.title, document.tests) = (request.document.title.clone(), request.document.tests.clone());
        (document.alphabet, document.alphabet_declared) = (terminals.clone(), true);
        document.states =
            (0..converted.machine.finals.len()).map(|number| State::new(format!("q{number}"))).collect();
        let pda = Pda::built(document, request.notation, converted.machine, symbols);
        Ok(Self { grammar, new: Rebuilt::new(pda, converted.origins) })
    }

    fn terms(&self) -> GrammarTerms<'_> {
        GrammarTerms::new(&self.grammar, self.new.pda.notation)
    }

    fn start(&self) -> Prose {
        self.terms().variable(self.grammar.start())
    }

    /// The symbol of the grammar that a stack symbol is, unless it is the bottom.
    fn symbol(&self, symbol: SymbolId) -> Option<Symbol> {
        match symbol.index().checked_sub(self.grammar.variables().len()) {
            None => Some(Symbol::Variable(VariableId::new(symbol.index()))),
            Some(index) => {
                (index < self.grammar.terminals().len()).then(|| Symbol::Terminal(SymbolId::new(index)))
            }
        }
    }

    /// The sentential form that a configuration stands for: what has been read, and then the stack.
    fn form(&self, now: &Configuration, word: &[SymbolId]) -> Prose {
        let (first, stack) =
            (now.read.saturating_sub(LONGEST_STRING), now.stack.iter().rev().take(LONGEST_STRING));
        let read = word[first..now.read].iter().copied().map(Symbol::Terminal);
        let form: Vec<_> = read.chain(stack.filter_map(|&symbol| self.symbol(symbol))).collect();
        let leftmost =
            form.iter().position(|symbol| symbol.variable().is_some()).map_or(0..0, |at| at..at + 1);
        let dots = |is_cut: bool| if is_cut { "…" } else { "" };
        math!(
            "{}{}{}",
            dots(first > 0),
            self.terms().underlined(&form, leftmost),
            dots(now.stack.len() > LONGEST_STRING)
        )
    }
}

impl Chapter for Building {
    fn title(&self) -> &'static str {
        "Grammar to PDA"
    }

    fn step_count(&self) -> usize {
        self.0.new.groups.len() + 2
    }

    fn frame(self: Rc<Self>, step: usize) -> Frame {
        let (Construction { grammar, new }, terms, start) = (&*self.0, self.0.terms(), self.0.start());
        let group = step.checked_sub(1).and_then(|index| new.groups.get(index));
        let mut result = new.stage("PDA", step.min(new.groups.len()), group.is_some());
        result.reveal(new.pda.machine.starts.iter().copied());
        let (mut rules, bottom) =
            (GrammarStage::showing("Grammar", grammar, new.pda.notation), new.pda.machine.bottom);
        let (bottom, is_bare) =
            (new.pda.string(bottom.as_slice()), new.pda.machine.acceptance == Acceptance::Empty);
        let caption = match group.map(|(origin, _)| *origin) {
            None if step == 0 => {
                let first = if is_bare { prose!(" It starts with {}.", start) } else { Prose::default() };
                prose!(
                    "The machine guesses a leftmost derivation. Its stack holds the part of the sentential form that is not matched yet.{}",
                    first
                )
            }
            None => prose!(
                "The machine has {}. It can use up its stack and the word together just when {} derives the word.",
                count(new.pda.document.effects.len(), "move"),
                start
            ),
            Some(Origin::Begin) => prose!(
                "Every derivation begins with {}, so push it. {} stays below, to show when all is matched.",
                start,
                bottom
            ),
            Some(Origin::Expand(index)) => {
                rules = rules.with([index], RuleLook::Active);
                let rule = &grammar.rules()[index];
                let action = if rule.right.is_empty() {
                    prose!("just pop it")
                } else {
                    prose!("replace it by {}", terms.form(&rule.right))
                };
                prose!(
                    "For {}: with {} on top, read nothing and {}.",
                    terms.rule(rule),
                    terms.form(&rule.left),
                    action
                )
            }
            Some(Origin::Match(a)) => prose!(
                "The terminal {} on top must be the next symbol of the word: read it and pop it.",
                terms.terminal(a)
            ),
            Some(_) => {
                prose!("With {} on top, the whole form has been matched: go to the final state.", bottom)
            }
        };
        let working = group.map(|(_, rules)| new.working(rules.clone())).into_iter().collect();
        Frame { caption, working, grammars: vec![rules], result: Some(result), ..Frame::default() }
    }

    fn question(self: Rc<Self>, step: usize) -> Option<Question> {
        let (new, terms) = (&self.0.new, self.0.terms());
        let (origin, rules) = new.groups.get(step.checked_sub(1)?)?;
        let rule = &new.pda.machine.rules[rules.start];
        let swapped = Rule { pop: rule.push.clone(), push: rule.pop.clone(), ..rule.clone() };
        let (prompt, slips) = match *origin {
            Origin::Expand(index) => {
                let given = &self.0.grammar.rules()[index];
                let backwards = Rule { push: rule.push.iter().rev().copied().collect(), ..rule.clone() };
                let keeping = Rule { push: [&rule.push[..], &rule.pop].concat(), ..rule.clone() };
                let slips = vec![
                    (
                        backwards,
                        prose!(
                            "The leftmost symbol ends on top, so the right side is pushed as it is written."
                        ),
                    ),
                    (
                        keeping,
                        prose!(
                            "{} is replaced, so it does not go back on the stack.",
                            terms.form(&given.left)
                        ),
                    ),
                    (
                        swapped,
                        prose!(
                            "That is the rule backwards. The left side is popped, and the right side pushed."
                        ),
                    ),
                ];
                (prose!("Which move stands for {}?", terms.rule(given)), slips)
            }
            Origin::Match(a) => {
                let slips = vec![
                    (
                        Rule { read: None, ..rule.clone() },
                        prose!("That drops the terminal without looking at the word."),
                    ),
                    (
                        Rule { push: rule.pop.clone(), ..rule.clone() },
                        prose!("Once it is matched, the terminal must leave the stack."),
                    ),
                    (swapped, prose!("Terminals get on the stack by the rules. Reading one takes it off.")),
                ];
                (prose!("Which move deals with the terminal {}?", terms.terminal(a)), slips)
            }
            _ => return None,
        };
        let labels = [(rule.clone(), Prose::default())]
            .into_iter()
            .chain(slips)
            .map(|(slip, why)| (new.pda.rule(&slip), why));
        let hint = prose!("A variable on top is replaced; a terminal on top is matched with the word.");
        Some(Question { prompt, hint, task: one_of(labels.collect())? })
    }
}

impl Following {
    /// The origin of the move into `step`.
    fn origin(&self, step: usize) -> Option<Origin> {
        Some(self.construction.new.origins[self.run.run.rules[step.checked_sub(1)?]])
    }

    fn row(&self, step: usize, is_now: bool) -> Row {
        let (run, now) = (&self.run.run, self.run.run.at(step));
        let form = match self.origin(step) {
            Some(Origin::Expand(_)) => math!("⇒ {}", self.construction.form(&now, &run.word)),
            None | Some(Origin::Begin) => Some(self.construction.form(&now, &run.word))
                .filter(|_| self.holds_start(&now))
                .unwrap_or_default(),
            _ => Prose::default(),
        };
        let cells = [run.pda.state(now.state), run.pda.unread(&now, &run.word), run.pda.stack(&now), form];
        Row { cells: cells.map(|content| Cell { active: is_now, ..content.into() }).into(), ..Row::default() }
    }

    fn holds_start(&self, now: &Configuration) -> bool {
        now.stack.last().is_some_and(|&top| self.construction.symbol(top).is_some())
    }
}

impl Chapter for Following {
    fn title(&self) -> &'static str {
        "A derivation on the PDA"
    }

    fn step_count(&self) -> usize {
        self.run.step_count()
    }

    fn frame(self: Rc<Self>, step: usize) -> Frame {
        let (run, terms) = (&self.run.run, self.construction.terms());
        let told = match self.origin(step) {
            None => prose!(
                "Run {}. What has been read, followed by the stack, is always a form of the leftmost derivation.",
                run.pda.terms().clipped(&run.word, LONGEST_STRING)
            ),
            Some(Origin::Expand(rule)) => {
                prose!("The leftmost variable is on top. Apply {}.", terms.rule_at(rule))
            }
            Some(Origin::Match(a)) => prose!(
                "{} is on top and next in the word: read it and pop it. The form stays the same.",
                terms.terminal(a)
            ),
            Some(_) => Prose::default(),
        };
        let frame = self.run.plain_frame(step, told);
        if !run.has_run {
            return frame;
        }
        let width = |symbols: usize| symbols.min(LONGEST_STRING) * if run.pda.is_spaced { 3 } else { 1 } + 5;
        let (word, room) = (run.word.len(), frame.pile.as_ref().map_or(0, |pile| pile.room));
        let columns = [
            ("State", 7),
            ("Unread", width(word).max(9)),
            ("Stack", width(room)),
            ("Derivation", width(word + 4).max(13)),
        ];
        let (prints_table, this) = (step + 1 == self.step_count(), self.clone());
        let table = table(
            "The run beside the derivation",
            &columns,
            step + 1,
            step,
            Rc::new(move |row| this.row(row, row == step)),
        );
        Frame { table: Some(table), prints_table, ..frame }
    }

    fn question(self: Rc<Self>, step: usize) -> Option<Question> {
        let (construction, run) = (&self.construction, &self.run.run);
        let label = |rule: usize| match construction.new.origins[rule] {
            Origin::Expand(rule) => construction.terms().rule_at(rule),
            _ => run.pda.rule_at(rule),
        };
        Some(Question {
            task: self.run.choice_at(step, &label)?,
            prompt: prose!(
                "Which rule should the machine guess in {}?",
                run.pda.configuration(&run.at(step - 1), &run.word)
            ),
            hint: prose!("After the rule, the stack must still derive exactly the unread part of the word."),
        })
    }
}
