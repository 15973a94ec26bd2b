//! Operations, and the lessons that work them step by step.
//!
//! The engine reports typed steps; a [`Chapter`] keeps them and makes a [`Frame`] of any one on
//! demand. The page, embeds and written solutions all show the same frames.

#[macro_use]
mod prose;

mod board;
mod closure;
mod completed;
mod decide;
mod decisions;
mod describe;
mod epsilon;
mod equivalence;
pub mod exercise;
mod facts;
mod frame;
pub mod grade;
pub mod grammar;
pub mod handout;
mod minimize;
mod names;
mod nerode;
mod operation;
mod pairs;
mod picture;
pub mod practice;
mod preview;
pub mod pumping;
mod pushdown;
mod question;
mod reach;
mod regex;
mod run;
pub mod solution;
mod split;
mod stage;
mod subset;
mod sweep;
mod table;
mod terms;
mod tidy;
mod transducer;
mod tree_stage;
mod turing;
mod workbench;

pub use board::{Board, BoardBox, BoardLayout, BoardPart};
pub use decide::{Decider, Decision, all_words, decide};
pub use equivalence::{Difference, equivalence};
pub use facts::{
    Language, check_tests, definition, first_words_tried, kind_name, test_decisions, with_tests,
};
pub use frame::{Chapter, Frame, Lesson, Tape, Track};
pub use names::lettered;
pub use operation::{
    Input, Operands, Operation, Refusal, Request, Setting, TOPICS, Topic, as_automaton, automaton,
    is_automaton, is_regular,
};
pub use picture::{Picture, PictureArrow};
pub use preview::Preview;
pub use prose::{Block, Filler, Prose, Span, count, grouped};
pub use pushdown::{BranchLine, Pile, PushdownRun, determinism};
pub use question::{Answer, Choice, Judge, Question, Task};
pub use run::{Printer, Printout, RunForm, RunTree, Trace, TreeNode, Verdict, Word};
pub use split::Split;
pub use stage::{ItemLook, Stage, StateLook};
pub use table::{Cell, Row, Table};
pub use terms::Terms;
pub use transducer::{OutputDifference, output_difference};
pub use tree_stage::{NodeLook, TreePicture, TreeStage};
pub use turing::{Strip, TuringRun};
pub use workbench::{Bench, BenchField, Finding, WORKBENCH, workbench};
