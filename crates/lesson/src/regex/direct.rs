//! An expression drawn directly as an NFA without ε moves: a state for each symbol written.

use std::rc::Rc;

use deltahat_engine::regex::Regex;
use deltahat_engine::{Move, Nfa, StateId};
use deltahat_formats::Document;
use deltahat_formats::regex::{Expression, Printer};

use super::syntax_tree::SyntaxTree;
use super::writing::shown;
use crate::{
    Chapter, Choice, Frame, ItemLook, Lesson, NodeLook, Picture, Prose, Question, Request, Stage, Task,
};

/// The steps are the numbering, the moves out of each state, and the final states.
struct DirectChapter {
    written: Prose,
    tree: SyntaxTree,
    /// For each state but the start, its leaf and its numbered symbol.
    positions: Vec<(usize, Prose)>,
    nfa: Nfa,
    result: Rc<Picture>,
}

pub(super) fn teach(request: &Request, given: &Expression, result: Document) -> Lesson {
    let (regexes, printer) = (&given.regexes, Printer::new(&result.alphabet, request.notation));
    let tree = SyntaxTree::new(&printer, regexes, given.root, true);
    let leaves =
        tree.regexes.iter().enumerate().filter(|&(_, &regex)| matches!(regexes[regex], Regex::Symbol(_)));
    let positions = (leaves.zip(1_usize..))
        .map(|((node, &regex), number)| (node, math!("{}_{}", shown(&printer, regexes, regex), number)))
        .collect();
    let (nfa, result) = (result.to_nfa(), Picture::new(Rc::new(result), request.notation));
    let mut lesson = Lesson::default();
    lesson.set_result(&result);
    lesson.push(DirectChapter {
        written: shown(&printer, regexes, given.root),
        tree,
        positions,
        nfa,
        result,
    });
    lesson
}

impl DirectChapter {
    /// The state whose moves `step` draws.
    fn subject(&self, step: usize) -> Option<StateId> {
        (1..=self.nfa.state_count()).contains(&step).then(|| StateId::new(step - 1))
    }

    /// The states that `step` finds: those that can come next, or at last the final ones.
    fn found(&self, step: usize) -> Vec<StateId> {
        let mut found: Vec<_> = match self.subject(step) {
            Some(state) => self.nfa.moves_from(state).iter().map(|m| m.to).collect(),
            None => {
                StateId::all(self.nfa.state_count()).filter(|&q| step > 0 && self.nfa.is_final(q)).collect()
            }
        };
        found.sort_unstable();
        found
    }

    fn position(&self, state: StateId) -> Option<&(usize, Prose)> {
        self.positions.get(state.index().checked_sub(1)?)
    }

    /// What the symbols that `step` finds can do.
    fn role(&self, step: usize) -> Prose {
        match self.subject(step).map(|state| self.position(state)) {
            Some(Some((_, symbol))) => prose!("come right after {}", symbol),
            Some(None) => prose!("begin a word"),
            None => prose!("end a word"),
        }
    }
}

impl Chapter for DirectChapter {
    fn title(&self) -> &'static str {
        "Drawing the NFA directly"
    }

    fn step_count(&self) -> usize {
        self.nfa.state_count() + 2
    }

    fn frame(self: Rc<Self>, step: usize) -> Frame {
        let (terms, subject, found) = (self.result.terms(), self.subject(step), self.found(step));
        let leaves: Vec<_> = found.iter().filter_map(|&q| self.position(q)).collect();
        let symbols = if leaves.is_empty() {
            prose!("No symbol")
        } else {
            Prose::list(leaves.iter().map(|leaf| leaf.1.clone()))
        };
        let fact = prose!("{} can {}", symbols, self.role(step));
        let caption = match subject {
            _ if step == 0 => prose!(
                "Number the symbols of the expression. Besides the start, each gets a state, which means “that symbol has just been read”."
            ),
            Some(state) if found.is_empty() => prose!("{}, so no move leaves {}.", fact, terms.state(state)),
            Some(state) => prose!("{}, so {} leads to {}.", fact, terms.state(state), terms.list(&found)),
            None if self.nfa.is_final(StateId::new(0)) => {
                prose!("{}, and the empty word is in the language, so $F = {}$.", fact, terms.set(&found))
            }
            None => prose!("{}, so $F = {}$.", fact, terms.set(&found)),
        };
        let mut stage = Stage::empty("NFA", &self.result);
        stage.mark(terms.document.state_ids(), |look| {
            (look.hidden, look.undecided) = (false, step + 1 < self.step_count())
        });
        let drawn = self.nfa.moves().iter().copied().take_while(|m: &Move| m.from.index() < step);
        stage.set_moves(drawn, ItemLook::Plain);
        stage.light(subject.iter().flat_map(|&state| self.nfa.moves_from(state)).copied());
        stage.activate(subject);
        stage.reach(found.iter().copied());
        let tree = self.tree.stage(|node| match subject.and_then(|state| self.position(state)) {
            Some(&(leaf, _)) if leaf == node => NodeLook::Active,
            _ if leaves.binary_search_by_key(&node, |leaf| leaf.0).is_ok() => NodeLook::Reached,
            _ => NodeLook::Plain,
        });
        Frame {
            caption,
            working: vec![self.written.clone()],
            trees: vec![tree],
            result: Some(stage),
            ..Frame::default()
        }
    }

    fn question(self: Rc<Self>, step: usize) -> Option<Question> {
        if step == 0 || !(1..=12).contains(&self.positions.len()) {
            return None;
        }
        let (found, role) = (self.found(step), self.role(step));
        let choices = self.positions.iter().zip(1..).map(|((_, label), state)| {
            let right = found.contains(&StateId::new(state));
            let correction = prose!(
                "{} {} {} in {}.",
                label,
                if right { "is missing: it can" } else { "cannot" },
                role,
                self.written
            );
            Choice { label: label.clone(), right, correction }
        });
        Some(Question {
            prompt: prose!("Which symbols can {}?", role),
            hint: prose!("A starred part can be skipped, or begun again as soon as it ends."),
            task: Task::PickAll(choices.collect()),
        })
    }
}
