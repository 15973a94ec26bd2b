//! The list of operations. Each entry stands beside its code.

use deltahat_formats::Document;

use super::Operation;
use crate::closure::{complement, homomorphism, joining, reverse};
use crate::{decisions, epsilon, minimize, nerode, pairs, run, subset, tidy};

/// A heading in the menu, with its operations.
#[derive(Debug)]
pub struct Topic {
    /// The heading.
    pub title: &'static str,
    /// Its operations.
    pub operations: &'static [&'static Operation],
}

/// Every topic, in the order of a course.
pub static TOPICS: &[Topic] = &[
    Topic {
        title: "Runs",
        operations: &[
            &run::RUN,
            &run::RUN_TRANSDUCER,
            &crate::grammar::RUN,
            &crate::pushdown::RUN,
            &crate::turing::RUN,
        ],
    },
    Topic {
        title: "Nondeterminism",
        operations: &[&epsilon::EPSILON_CLOSURE, &epsilon::REMOVE_EPSILON, &subset::SUBSET],
    },
    Topic {
        title: "Minimization",
        operations: &[
            &tidy::COMPLETE,
            &tidy::TRIM,
            &minimize::MINIMIZE,
            &minimize::TABLE_FILLING,
            &nerode::SEPARATE,
            &nerode::MYHILL_NERODE,
        ],
    },
    Topic { title: "Moore and Mealy machines", operations: crate::transducer::OPERATIONS },
    Topic { title: "Regular expressions", operations: crate::regex::OPERATIONS },
    Topic { title: "Building on an expression", operations: crate::regex::ON_EXPRESSIONS },
    Topic {
        title: "Decisions",
        operations: &[
            &run::MEMBER,
            &decisions::EMPTY,
            &decisions::FINITE,
            &decisions::UNIVERSAL,
            &decisions::MINIMAL,
        ],
    },
    Topic { title: "The pumping lemma", operations: &[&crate::pumping::PUMP] },
    Topic { title: "Comparing two machines", operations: &[&pairs::COMPARE, &pairs::INCLUSION] },
    Topic {
        title: "Combining two machines",
        operations: &[
            &pairs::UNION,
            &pairs::INTERSECTION,
            &pairs::DIFFERENCE,
            &pairs::PRODUCT,
            &joining::CONCAT,
        ],
    },
    Topic {
        title: "Changing the language",
        operations: &[
            &complement::COMPLEMENT,
            &reverse::REVERSE,
            &joining::STAR,
            &joining::PLUS,
            &homomorphism::HOMOMORPHISM,
            &homomorphism::INVERSE_HOMOMORPHISM,
        ],
    },
    Topic { title: "Grammars", operations: crate::grammar::OPERATIONS },
    Topic { title: "Pushdown automata", operations: crate::pushdown::OPERATIONS },
];

/// The operations that turn another form of a regular language into a finite automaton.
static CONVERSIONS: &[&Operation] = &[&crate::regex::THOMPSON, &crate::grammar::TO_NFA];

/// The conversion that `document` needs and has.
pub(super) fn conversion(document: &Document) -> Option<&'static Operation> {
    CONVERSIONS.iter().copied().find(|operation| operation.takes(document))
}
