//! From a pushdown automaton to a grammar: the machine is made standard, and its useful variables are found.

use std::rc::Rc;

use deltahat_engine::grammar::Grammar;
use deltahat_engine::pushdown::{Acceptance, Passage, Triple, Triples};
use deltahat_formats::Document;
use hashbrown::HashSet;

use super::acceptance::{Aim, Conversion};
use super::triple_rules::Rules;
use super::{MOST_CHOICES, Pda, is_pushdown, table};
use crate::grammar::result_document;
use crate::operation::started;
use crate::prose::agree;
use crate::{
    Cell, Chapter, Choice, Frame, Lesson, Operands, Operation, Picture, Prose, Question, Refusal, Request,
    Row, Stage, Task, count, grouped,
};

pub(super) static TO_GRAMMAR: Operation = Operation {
    name: "to-grammar",
    label: "To grammar",
    summary: "A context-free grammar for a PDA’s language, without useless variables",
    operands: Operands::One(is_pushdown),
    featured: is_pushdown,
    apply: Some(|request| Ok(construct(request)?.2)),
    teach,
    ..Operation::PLAIN
};

/// A move that pushes k symbols gives up to nᵏ rules. Past this many symbols, long pushes are cut up first.
const MOST_UNCUT: usize = 20_000;

pub(super) struct Construction {
    pub pda: Rc<Pda>,
    pub picture: Rc<Picture>,
    pub triples: Triples,
    pub grammar: Rc<Grammar>,
}

/// The chapter that finds the useful variables.
struct Variables {
    construction: Rc<Construction>,
    useful: HashSet<Triple>,
}

fn construct(request: &Request) -> Result<(Vec<Conversion>, Construction, Document), Refusal> {
    started(&request.document)?;
    let mut pda = Rc::new(Pda::new(&request.document, request.notation));
    let (mut picture, mut conversions) = (pda.picture(), Vec::new());
    let triples = loop {
        let machine = &pda.machine;
        let aim = match conversions.len() {
            0 if !machine.is_standard() => Aim::Accepting(Acceptance::Empty),
            _ if !machine.is_standard() => Aim::PoppingOne,
            _ if machine.rules.iter().all(|rule| rule.push.len() <= 2) => {
                break machine.triples(Triples::MOST)?;
            }
            _ => match machine.triples(MOST_UNCUT) {
                Ok(triples) => break triples,
                Err(_) => Aim::PushingTwo,
            },
        };
        let conversion = Conversion::new(aim, &pda, picture, request)?;
        (pda, picture) = (conversion.new.pda.clone(), conversion.new.picture.clone());
        conversions.push(conversion);
    };
    let names = ["S".to_owned()].into_iter().chain(triples.useful.iter().map(|&triple| name(&pda, triple)));
    let grammar = triples.grammar(&pda.machine, names.collect(), &pda.document.alphabet);
    let document = result_document(grammar.clone(), request);
    Ok((conversions, Construction { pda, picture, triples, grammar: Rc::new(grammar) }, document))
}

fn teach(request: &Request) -> Result<Lesson, Refusal> {
    let (conversions, construction, document) = construct(request)?;
    let (mut lesson, construction) = (Lesson::default(), Rc::new(construction));
    conversions.into_iter().for_each(|conversion| lesson.push(conversion));
    lesson.push(Variables {
        useful: construction.triples.useful.iter().copied().collect(),
        construction: construction.clone(),
    });
    lesson.push(Rules::new(construction));
    lesson.set_result(&Picture::new(Rc::new(document), request.notation));
    Ok(lesson)
}

fn name(pda: &Pda, Triple { from, symbol, to }: Triple) -> String {
    format!(
        "[{},{},{}]",
        pda.document.state(from).name,
        pda.symbols.symbol(symbol),
        pda.document.state(to).name
    )
}

impl Construction {
    /// `[p,X,q]`.
    pub fn variable(&self, triple: Triple) -> Prose {
        Prose::state(&name(&self.pda, triple))
    }

    /// `a [q,Y,r] [r,X,q]`: the right side that reads what `rule` does, with these variables.
    pub fn right_side(&self, rule: usize, variables: Vec<Prose>) -> Prose {
        let terms = self.pda.terms();
        let read = self.pda.machine.rules[rule].read.map(|symbol| terms.symbol(symbol));
        Some(Prose::join(read.into_iter().chain(variables), " "))
            .filter(|side| !side.is_empty())
            .unwrap_or(terms.epsilon())
    }

    /// The rule of a passage.
    pub fn rule(&self, Passage { head, rule, parts }: &Passage) -> Prose {
        math!(
            "{} → {}",
            self.variable(*head),
            self.right_side(*rule, parts.iter().map(|&part| self.variable(part)).collect())
        )
    }
}

impl Variables {
    fn found(&self) -> &[Passage] {
        &self.construction.triples.generating
    }

    /// Why a passage shows that its variable derives a word.
    fn reason(&self, Passage { head, rule, parts }: &Passage) -> Prose {
        let (construction, pda) = (&self.construction, &self.construction.pda);
        let (symbol, to, push) =
            (pda.symbol(head.symbol), pda.state(head.to), pda.string(&pda.machine.rules[*rule].push));
        if parts.is_empty() {
            return prose!("{} pops {} and pushes nothing, ending in {}.", pda.rule_at(*rule), symbol, to);
        }
        let known = Prose::list(parts.iter().map(|&part| construction.variable(part)));
        prose!(
            "{} replaces {} by {}, which {} {} off, ending in {}.",
            pda.rule_at(*rule),
            symbol,
            push,
            known,
            agree(parts.len(), "takes", "take"),
            to
        )
    }

    fn closing(&self) -> Prose {
        let (construction, useful) = (&self.construction, self.useful.len());
        let (starts, dropped) =
            (&construction.triples.useful[..construction.triples.starts], self.found().len() - useful);
        if starts.is_empty() {
            return prose!(
                "None of these empties the first stack from the start state, so all are useless: the language is empty."
            );
        }
        let others = match dropped {
            0 => prose!("All the others are reached from there"),
            _ => prose!(
                "{} {} never reached from there, and {} dropped",
                count(dropped, "variable"),
                agree(dropped, "is", "are"),
                agree(dropped, "is", "are")
            ),
        };
        let starts = Prose::list(starts.iter().map(|&start| construction.variable(start)));
        prose!("A whole run is {}. {}, which leaves {}.", starts, others, count(useful, "useful variable"))
    }
}

impl Chapter for Variables {
    fn title(&self) -> &'static str {
        "Useful variables"
    }

    fn step_count(&self) -> usize {
        self.found().len() + 3
    }

    fn frame(self: Rc<Self>, step: usize) -> Frame {
        let (construction, found) = (&self.construction, self.found().len());
        let (pda, mut stage) = (&construction.pda, Stage::showing("PDA", &construction.picture));
        let (states, symbols) = (pda.machine.finals.len(), pda.symbols.len());
        let all = states.saturating_mul(states).saturating_mul(symbols);
        let passage = step.checked_sub(1).and_then(|index| self.found().get(index));
        let (caption, working) = match passage {
            Some(passage) => {
                stage.light_effect(pda.effects[passage.rule]);
                stage.activate([passage.head.from]);
                stage.reach([passage.head.to]);
                (
                    prose!(
                        "{} So {} derives a word.",
                        self.reason(passage),
                        construction.variable(passage.head)
                    ),
                    vec![construction.rule(passage)],
                )
            }
            None if step == 0 => (
                prose!(
                    "The variable $[p,X,q]$ derives the words that take the machine from $p$ to $q$ while $X$ comes off the stack. First find those that derive any word at all."
                ),
                vec![math!("{} × {} × {} = {} $variables$", states, symbols, states, grouped(all))],
            ),
            None if step == found + 1 && all == found => {
                (prose!("Every variable derives a word."), Vec::new())
            }
            None if step == found + 1 => (
                prose!(
                    "No move gives another. That leaves {} deriving nothing, and no rule may use them.",
                    count(all - found, "variable")
                ),
                Vec::new(),
            ),
            None => (self.closing(), Vec::new()),
        };
        let (is_last, this) = (step == found + 2, self.clone());
        let row = move |index: usize| {
            let Passage { head, rule, parts } = &this.found()[index];
            let is_part = step
                .checked_sub(1)
                .and_then(|now| this.found().get(now))
                .is_some_and(|now| now.parts.contains(head));
            let (faded, construction) = (is_last && !this.useful.contains(head), &this.construction);
            let side = construction
                .right_side(*rule, parts.iter().map(|&part| construction.variable(part)).collect());
            let name =
                Cell { active: is_part, reached: index + 1 == step, ..construction.variable(*head).into() };
            Row {
                faded,
                cells: vec![name, if faded { prose!("not reached") } else { side }.into()],
                ..Row::default()
            }
        };
        let longest = self.found().iter().map(|passage| passage.parts.len()).max().unwrap_or(0).clamp(1, 4);
        let columns = [("Variable", 12), ("Derives a word by", 9 * longest + 8)];
        let table = table(
            "Variables that derive a word",
            &columns,
            step.min(found),
            step.min(found).saturating_sub(1),
            Rc::new(row),
        );
        Frame {
            caption,
            working,
            source: Some(stage),
            table: Some(table),
            prints_table: is_last && found > 0,
            ..Frame::default()
        }
    }

    fn question(self: Rc<Self>, step: usize) -> Option<Question> {
        let (construction, pda) = (&self.construction, &self.construction.pda);
        if step == self.found().len() + 2 && (2..=MOST_CHOICES).contains(&self.found().len()) {
            let choice = |Passage { head, .. }: &Passage| {
                let (label, right) = (construction.variable(*head), self.useful.contains(head));
                let user = construction
                    .triples
                    .passages
                    .iter()
                    .find(|passage| passage.parts.contains(head) && passage.head != *head);
                let correction = match user {
                    _ if !right => prose!("{} stands in no rule of a variable that is reached.", label),
                    Some(user) => prose!("{} is reached, by {}.", label, construction.rule(user)),
                    None => {
                        prose!("{} is a whole run: it empties the first stack from the start state.", label)
                    }
                };
                Choice { label, right, correction }
            };
            return Some(Question {
                prompt: prose!("Which of these variables can be reached from the start?"),
                hint: prose!(
                    "Begin with those that pop the first stack symbol from the start state, and follow their rules."
                ),
                task: Task::PickAll(self.found().iter().map(choice).collect()),
            });
        }
        let passage = self.found().get(step.checked_sub(1)?)?;
        let Triple { from, symbol, .. } = passage.head;
        let (rule, known) = (&pda.machine.rules[passage.rule], &self.found()[..step - 1]);
        // Where the variables found so far can take off what the move pushes.
        let ends = rule.push.iter().fold(vec![rule.to], |states, &top| {
            let heads = known
                .iter()
                .map(|known| known.head)
                .filter(|head| head.symbol == top && states.contains(&head.from));
            heads.map(|head| head.to).collect()
        });
        let choice = |to| {
            let triple = Triple { from, symbol, to };
            let (label, is_known) =
                (construction.variable(triple), known.iter().any(|known| known.head == triple));
            let correction = match is_known {
                true => prose!("{} is in the table already.", label),
                false if rule.push.is_empty() => prose!(
                    "The move pushes nothing, so {} is gone in {}.",
                    pda.symbol(symbol),
                    pda.state(rule.to)
                ),
                false => prose!(
                    "No variables in the table lead from {} to {} while {} comes off.",
                    pda.state(rule.to),
                    pda.state(to),
                    pda.string(&rule.push)
                ),
            };
            Choice { label, right: !is_known && ends.contains(&to), correction }
        };
        (2..=MOST_CHOICES).contains(&pda.machine.finals.len()).then(|| Question {
            prompt: prose!("Which new variable derives a word, thanks to {}?", pda.rule(rule)),
            hint: prose!("From the move’s target, take off each pushed symbol with a variable of the table, and see where that ends."),
            task: Task::PickOne(pda.document.state_ids().map(choice).collect()),
        })
    }
}
