//! A grammar's place in the Chomsky hierarchy, by the shape of its rules.

use super::{Grammar, Rule, Side, Symbol};

/// A type of grammar. Right-linear rules come first where both linear shapes fit.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Class {
    /// Type 3: `A → wB | w`, or `A → Bw | w`.
    Linear(Side),
    /// Type 2: every left side is one variable.
    ContextFree,
    /// Type 1: no rule shortens, bar `S → ε` for a start variable that is on no right side.
    ContextSensitive,
    /// Type 0.
    Unrestricted,
}

/// For each shape, the first rule that does not have it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Classification {
    /// Not `A → wB | w`.
    pub not_right_linear: Option<usize>,
    /// Not `A → Bw | w`.
    pub not_left_linear: Option<usize>,
    /// With more than a variable on its left.
    pub not_context_free: Option<usize>,
    /// With a right side shorter than its left.
    pub shortening: Option<usize>,
}

impl Classification {
    /// The narrowest class.
    pub fn class(self) -> Class {
        match self {
            Self { not_right_linear: None, .. } => Class::Linear(Side::Right),
            Self { not_left_linear: None, .. } => Class::Linear(Side::Left),
            Self { not_context_free: None, .. } => Class::ContextFree,
            Self { shortening: None, .. } => Class::ContextSensitive,
            _ => Class::Unrestricted,
        }
    }
}

impl Rule {
    /// Whether it is context-free, with no variable on its right but at the end on this `side`.
    pub fn is_linear(&self, side: Side) -> bool {
        let others = if side == Side::Right { self.right.split_last() } else { self.right.split_first() };
        self.head().is_some()
            && others.is_none_or(|(_, others)| others.iter().all(|symbol| symbol.terminal().is_some()))
    }
}

impl Grammar {
    /// The rules that keep it out of each class.
    pub fn classify(&self) -> Classification {
        let first = |breaks: &dyn Fn(&Rule) -> bool| self.rules.iter().position(breaks);
        let may_vanish = Some(self.start).filter(|_| !self.start_recurs());
        Classification {
            not_right_linear: first(&|rule| !rule.is_linear(Side::Right)),
            not_left_linear: first(&|rule| !rule.is_linear(Side::Left)),
            not_context_free: first(&|rule| rule.head().is_none()),
            shortening: first(&|rule| {
                rule.right.len() < rule.left.len() && (may_vanish.is_none() || rule.head() != may_vanish)
            }),
        }
    }

    /// Whether every rule is `A → BC` or `A → a`, bar `S → ε` for a start variable on no right side.
    pub fn is_in_cnf(&self) -> bool {
        let start_recurs = self.start_recurs();
        self.rules.iter().all(|rule| match rule.right[..] {
            [] => rule.head() == Some(self.start) && !start_recurs,
            [Symbol::Terminal(_)] | [Symbol::Variable(_), Symbol::Variable(_)] => rule.head().is_some(),
            _ => false,
        })
    }
}
