//! The operations and their lessons, in one binary so that it is linked once.

mod closure;
mod common;
mod decisions;
mod every;
mod exercises;
mod finite;
mod first_two;
mod grammars;
mod pumping;
mod pushdown;
mod regex;
mod transducers;
mod turing;
mod workbench;
