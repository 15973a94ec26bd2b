//! Why a command stops with exit 2.

use std::fmt::{self, Display};
use std::io::{self, Write};

#[derive(Debug)]
pub enum Failure {
    /// Bad input or a limit, with its place.
    Input(String),
    /// Standard output could not be written.
    Output(io::Error),
}

impl From<io::Error> for Failure {
    fn from(error: io::Error) -> Self {
        Self::Output(error)
    }
}

impl Display for Failure {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Self::Input(message) => f.write_str(message),
            Self::Output(error) => write!(f, "deltahat: Could not write the output: {error}"),
        }
    }
}

/// Prints a line to standard error. Unlike `eprintln!`, it does not panic when that is closed.
pub fn report(message: &dyn Display) {
    let _ = writeln!(io::stderr(), "{message}");
}
