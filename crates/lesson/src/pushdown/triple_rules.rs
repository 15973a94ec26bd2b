//! The rules of a pushdown automaton's grammar, a move at a time.

use std::rc::Rc;

use deltahat_engine::pushdown::{Passage, Triple};

use super::one_of;
use super::to_grammar::Construction;
use crate::grammar::{GrammarStage, RuleLook};
use crate::{Chapter, Frame, Prose, Question, Stage, count};

pub(super) struct Rules {
    construction: Rc<Construction>,
    /// Each move that gives a useful rule, with the indices of its passages.
    moves: Vec<(usize, Vec<usize>)>,
}

impl Rules {
    pub fn new(construction: Rc<Construction>) -> Self {
        let mut moves: Vec<_> =
            (0..construction.pda.machine.rules.len()).map(|rule| (rule, Vec::new())).collect();
        for (index, passage) in construction.triples.passages.iter().enumerate() {
            moves[passage.rule].1.push(index);
        }
        moves.retain(|(_, passages)| !passages.is_empty());
        Self { construction, moves }
    }

    /// `[p,X,r2] → a [q,Y,r1] [r1,Z,r2]`: all the rules of a move, with names for the states that it leaves open.
    fn pattern(&self, index: usize) -> Prose {
        let pda = &self.construction.pda;
        let rule = &pda.machine.rules[index];
        let state = |place: usize| if place == 0 { pda.state(rule.to) } else { math!("t_{}", place) };
        let variable = |from: Prose, symbol, to: Prose| math!("[{},{},{}]", from, pda.symbol(symbol), to);
        let parts = rule
            .push
            .iter()
            .enumerate()
            .map(|(place, &symbol)| variable(state(place), symbol, state(place + 1)));
        let head = variable(pda.state(rule.from), rule.pop[0], state(rule.push.len()));
        math!("{} → {}", head, self.construction.right_side(index, parts.collect()))
    }

    fn explain(&self, index: usize, rules: usize) -> Prose {
        let pda = &self.construction.pda;
        let rule = &pda.machine.rules[index];
        let (written, popped, pushed) = (pda.rule(rule), pda.symbol(rule.pop[0]), pda.string(&rule.push));
        match rule.push.len() {
            0 => {
                prose!("{} takes {} off at once, so its rule has only what the move reads.", written, popped)
            }
            _ => prose!(
                "{} pushes {}, which must come off in turn. Choose the open states so that every variable is useful: that gives {}.",
                written,
                pushed,
                count(rules, "rule")
            ),
        }
    }

    fn closing(&self) -> Prose {
        let Construction { pda, grammar, .. } = &*self.construction;
        let idle = match pda.machine.rules.len() - self.moves.len() {
            0 => Prose::default(),
            idle => prose!(" Only useless rules would come from {}.", count(idle, "other move")),
        };
        let sizes = [count(grammar.variables().len(), "variable"), count(grammar.rules().len(), "rule")];
        prose!(
            "The grammar has {} and {}, and its leftmost derivations are the accepting runs.{}",
            sizes[0],
            sizes[1],
            idle
        )
    }
}

impl Chapter for Rules {
    fn title(&self) -> &'static str {
        "PDA to grammar"
    }

    fn step_count(&self) -> usize {
        if self.moves.is_empty() { 1 } else { self.moves.len() + 2 }
    }

    fn frame(self: Rc<Self>, step: usize) -> Frame {
        let Construction { pda, picture, triples, grammar } = &*self.construction;
        let (mut stage, mut rules) =
            (Stage::showing("PDA", picture), GrammarStage::showing("Grammar", grammar, pda.notation));
        for (number, (_, passages)) in (1..).zip(&self.moves).filter(|&(number, _)| number >= step) {
            let look = if number == step { RuleLook::Added } else { RuleLook::Hidden };
            rules = rules.with(passages.iter().map(|passage| triples.starts + passage), look);
        }
        let (caption, working) = match step.checked_sub(1).map(|index| self.moves.get(index)) {
            None if self.moves.is_empty() => {
                (prose!("No variable is useful, so the grammar has no rules."), Vec::new())
            }
            None => {
                rules = rules.with(0..triples.starts, RuleLook::Added);
                stage.activate(pda.machine.starts.iter().copied());
                let sides = Prose::join(
                    triples.useful[..triples.starts].iter().map(|&start| self.construction.variable(start)),
                    " | ",
                );
                let bottom = pda.string(pda.machine.bottom.as_slice());
                (
                    prose!(
                        "A word is accepted when {} comes off the stack, from the start state to any state.",
                        bottom
                    ),
                    vec![math!("S → {}", sides)],
                )
            }
            Some(Some((rule, passages))) => {
                stage.light_effect(pda.effects[*rule]);
                (self.explain(*rule, passages.len()), vec![self.pattern(*rule)])
            }
            Some(None) => (self.closing(), Vec::new()),
        };
        Frame {
            caption,
            working,
            source: Some(stage),
            grammars: vec![rules],
            prints_table: step == self.moves.len() + 1,
            ..Frame::default()
        }
    }

    fn question(self: Rc<Self>, step: usize) -> Option<Question> {
        let ((index, passages), construction) = (self.moves.get(step.checked_sub(1)?)?, &self.construction);
        let (right, pda) = (&construction.triples.passages[passages[0]], &construction.pda);
        let (rule, head) = (&pda.machine.rules[*index], right.head);
        let with_parts = |parts: Vec<Triple>| Passage { parts, ..right.clone() };
        let mut slips = vec![(right.clone(), Prose::default())];
        let mut reversed = right.parts.clone();
        reversed.iter_mut().zip(rule.push.iter().rev()).for_each(|(part, &symbol)| part.symbol = symbol);
        slips.push((
            with_parts(reversed),
            prose!("The leftmost symbol of {} is on top, so it comes off first.", pda.string(&rule.push)),
        ));
        match right.parts.split_last() {
            Some((_, first)) => slips.push((
                with_parts(first.to_vec()),
                prose!("Each symbol of {} needs a variable.", pda.string(&rule.push)),
            )),
            None => slips
                .push((with_parts(vec![head]), prose!("The move pushes nothing, so no variable follows."))),
        }
        let elsewhere = pda.document.state_ids().find(|&state| state != head.to);
        slips.extend(elsewhere.map(|to| {
            let why = prose!("The left side must end where the right side does, in {}.", pda.state(head.to));
            (Passage { head: Triple { to, ..head }, ..right.clone() }, why)
        }));
        Some(Question {
            prompt: prose!("Which of these rules comes from {}?", pda.rule(rule)),
            hint: prose!(
                "The right side has what is read, then a variable for each pushed symbol, each starting where the last one ends."
            ),
            task: one_of(slips.into_iter().map(|(slip, why)| (construction.rule(&slip), why)).collect())?,
        })
    }
}
