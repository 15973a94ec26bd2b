//! The ways in which a run is written on paper.

use super::Trace;
use crate::Prose;

/// A way to write a run, a line for each step.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum RunForm {
    /// `δ(p, a) = q`.
    #[default]
    Moves,
    /// The prefix grows: `δ̂(p, ab) = δ(δ̂(p, a), b) = δ(q, b) = r`.
    Extended,
    /// The input shrinks: `(p, ab) ⊢ (q, b)`.
    Configurations,
    /// The state moves through the word: `p ab ⊢ a q b`.
    InWord,
}

impl RunForm {
    /// Every form, with its name.
    pub const ALL: [(Self, &str); 4] = [
        (Self::Moves, "One move a line"),
        (Self::Extended, "Growing prefix (δ̂)"),
        (Self::Configurations, "Shrinking input (⊢)"),
        (Self::InWord, "State inside the word (⊢)"),
    ];
}

impl Trace {
    /// The line of `step`, if it has one: a DFA's first move is its first line.
    pub fn line(&self, form: RunForm, step: usize) -> Option<Prose> {
        if !self.kind().is_transducer() {
            return self.state_line(form, step);
        }
        let parts = self.state_line(form, step).into_iter().chain(self.output_line(step));
        Some(Prose::join_all(parts, ",  ")).filter(|line| !line.is_empty())
    }

    fn state_line(&self, form: RunForm, step: usize) -> Option<Prose> {
        let terms = self.picture.terms();
        let (length, now) = (self.word.cells.len(), self.position(step));
        let part = |range| self.word.part(terms, range);
        let is_stuck = self.is_deterministic && self.active(step).is_empty();
        let turnstile = if step == 0 { "" } else { "⊢ " };
        let line = match form {
            RunForm::Moves if step == 0 => self.nfa.has_epsilon().then(|| self.start_line())?,
            RunForm::Moves => self.move_line(step),
            RunForm::Extended => {
                let start = match self.nfa.starts() {
                    [only] => terms.state(*only),
                    starts => terms.set(starts),
                };
                let extended = |read: usize| math!("δ̂({}, {})", start, part(0..read));
                match step {
                    0 if self.nfa.has_epsilon() => math!("{} = {}", extended(0), self.start_line()),
                    0 => math!("{} = {}", extended(0), now),
                    _ => {
                        let apply = |to: Prose| self.closed(math!("δ({}, {})", to, part(step - 1..step)));
                        let forms =
                            math!("{} = {}", apply(extended(step - 1)), apply(self.position(step - 1)));
                        math!("{} = {}{}", extended(step), forms, self.outcome(step))
                    }
                }
            }
            RunForm::Configurations | RunForm::InWord if is_stuck => return Some(prose!("stuck")),
            RunForm::Configurations => math!("{}({}, {})", turnstile, now, part(step..length)),
            RunForm::InWord => {
                let pieces = [
                    (step > 0).then(|| part(0..step)),
                    Some(now),
                    (step < length).then(|| part(step..length)),
                ];
                math!("{}{}", turnstile, Prose::join_all(pieces.into_iter().flatten(), " "))
            }
        };
        let is_judged = step == length && !is_stuck && !self.kind().is_transducer();
        Some(if is_judged { line.then(self.membership(form)) } else { line })
    }

    fn membership(&self, form: RunForm) -> Prose {
        let end = self.position(self.word.cells.len());
        let subject = match form {
            RunForm::Moves | RunForm::Extended if self.is_deterministic => Prose::default(),
            _ => math!("$, and ${}", end),
        };
        let relation = match (self.is_deterministic, self.is_accepted()) {
            (true, true) => " ∈ F",
            (true, false) => " ∉ F",
            (false, true) => " ∩ F ≠ ∅",
            (false, false) => " ∩ F = ∅",
        };
        subject.then(math!(relation))
    }

    fn closed(&self, inner: Prose) -> Prose {
        if self.nfa.has_epsilon() {
            math!("{}-closure({})", self.picture.terms().epsilon(), inner)
        } else {
            inner
        }
    }

    fn start_line(&self) -> Prose {
        math!("{} = {}", self.closed(self.picture.terms().set(self.nfa.starts())), self.position(0))
    }

    fn outcome(&self, step: usize) -> Prose {
        if self.is_deterministic && self.active(step).is_empty() {
            prose!(" is undefined")
        } else {
            math!(" = {}", self.position(step))
        }
    }

    fn move_line(&self, step: usize) -> Prose {
        let (terms, before) = (self.picture.terms(), self.active(step - 1));
        let symbol = self.word.part(terms, step - 1..step);
        let mut forms = vec![math!("δ({}, {})", self.position(step - 1), symbol)];
        match self.word.symbols[step - 1] {
            read @ Some(_) if (2..=6).contains(&before.len()) => {
                let values =
                    before.iter().map(|&q| terms.set(&self.nfa.targets(q, read).collect::<Vec<_>>()));
                if !self.nfa.has_epsilon() {
                    forms.push(Prose::join(before.iter().map(|&q| terms.delta(q, read)), " ∪ "));
                }
                forms.push(Prose::join(values, " ∪ "));
            }
            _ => {}
        }
        Prose::join_all(forms.into_iter().map(|form| self.closed(form)), " = ").then(self.outcome(step))
    }
}
