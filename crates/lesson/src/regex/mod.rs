//! Regular expressions: to automata and back, their identities, and closure worked on them.

mod arden;
mod closure;
mod direct;
mod elimination;
mod elimination_pictures;
mod from_automaton;
mod identities;
mod kleene;
mod rewrites;
mod sheet;
mod simplify;
mod syntax_tree;
mod thompson;
mod thompson_layout;
mod writing;

use deltahat_formats::regex::Expression;
use deltahat_formats::{Document, Kind};

pub(crate) use closure::ON_EXPRESSIONS;
pub(crate) use thompson::THOMPSON;

use crate::{Operation, Refusal};

/// The operations of the topic.
pub(crate) static OPERATIONS: &[&Operation] = &[
    &THOMPSON,
    &simplify::SIMPLIFY,
    &rewrites::CHECK_REWRITES,
    &elimination::STATE_ELIMINATION,
    &arden::ARDEN,
    &kleene::KLEENE,
];

fn is_regex(document: &Document) -> bool {
    document.kind == Kind::Regex
}

/// The expression of `document`, once it has one.
fn expression(document: &Document) -> Result<&Expression, Refusal> {
    let missing = || Refusal::Invalid("There is no expression yet. Write one, such as (a+b)*abb.".to_owned());
    document.expression.as_deref().ok_or_else(missing)
}
