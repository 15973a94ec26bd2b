//! Finite automata and the algorithms of a first theory course.
//!
//! No I/O, no prose and no coordinates. States and symbols are integer ids; their names
//! belong to whoever shows them. A construction reports what it does to an [`Observer`];
//! pass `&mut ()` for the result alone.

mod alphabet;
mod branches;
mod closure;
mod combine;
mod dfa;
mod epsilon;
mod equivalence;
mod fingerprint;
pub mod grammar;
mod homomorphism;
mod hopcroft;
mod ids;
mod key_table;
mod language;
mod limit;
mod nfa;
mod observer;
mod pairs;
pub mod pumping;
pub mod pushdown;
mod quotient;
pub mod regex;
mod rounds;
mod rows;
mod run;
mod search;
mod separation;
mod size;
mod sources;
mod state_set;
mod strings;
mod subset;
mod transducer;
mod triangle;
pub mod turing;
mod words;

pub use alphabet::{Alphabet, Token};
pub use branches::{Branch, BranchEnd, branches};
pub use closure::{ClosureStep, close_under_epsilon};
pub use dfa::Dfa;
pub use epsilon::{NewFinals, remove_epsilon};
pub use equivalence::shortest_difference;
pub use homomorphism::{ImageStep, Walker, image, inverse_image};
pub use hopcroft::{minimize, minimize_with};
pub use ids::{StateId, SymbolId, VariableId};
pub use limit::{Limit, OverLimit};
pub use nfa::{Move, Nfa};
pub use observer::Observer;
pub use pairs::{Pair, PairStep, Pairs};
pub use quotient::{Quotient, Unreachable};
pub use rounds::{Part, RoundStep, minimize_by_rounds, minimize_by_rounds_with};
pub use run::{Run, RunStep, accepts};
pub use search::{Search, word_of};
pub use separation::Separation;
pub use size::{Size, WordCount, language_size};
pub use state_set::StateSet;
pub use strings::Portion;
pub use subset::{FirstRows, SubsetStep, Subsets, subset_construction, subset_table};
pub use transducer::{PairSearch, Transducer};
pub use triangle::{Mark, Triangle};
pub use words::Words;
