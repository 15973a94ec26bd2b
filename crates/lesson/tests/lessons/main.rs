//! The operations and their lessons, in one binary so that it is linked once.

mod common;
mod every;
mod first_two;
