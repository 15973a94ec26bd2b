//! Opening what the user named: a file, standard input or a link.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;
use std::rc::Rc;

use deltahat_engine::Limit;
use deltahat_formats::{Document, MAX_FILE_BYTES, Problem, ReadOptions, View, link, read};
use deltahat_lesson::{Refusal, Request, as_automaton};

use crate::arguments::Common;
use crate::failure::{Failure, report};

/// A machine, and the name by which messages point at it.
pub struct Input {
    pub name: String,
    pub document: Rc<Document>,
    /// The view of a link, in the notation that the flags ask for.
    pub view: View,
    pub limit: Limit,
}

/// The name for messages and the content of `path`, up to one byte past the size limit.
pub fn read_bytes(path: &Path) -> Result<(String, Vec<u8>), Failure> {
    let most = MAX_FILE_BYTES as u64 + 1;
    let mut bytes = Vec::new();
    let (name, outcome) = if path == Path::new("-") {
        ("<stdin>".to_owned(), io::stdin().take(most).read_to_end(&mut bytes))
    } else {
        (
            path.display().to_string(),
            File::open(path).and_then(|file| file.take(most).read_to_end(&mut bytes)),
        )
    };
    match outcome {
        Ok(_) => Ok((name, bytes)),
        Err(error) => {
            Err(Failure::Input(Problem::new(format!("Could not read the file: {error}.")).located(&name)))
        }
    }
}

impl Input {
    /// Reads `path` and prints its warnings.
    pub fn open(path: &Path, common: &Common) -> Result<Self, Failure> {
        let is_link = |text: &&str| (text.contains("://") || link::has_document(text)) && !path.exists();
        let (name, reading) = match path.to_str().filter(is_link) {
            Some(text) => ("<link>".to_owned(), link::read(text)),
            None => {
                let (name, bytes) = read_bytes(path)?;
                (name, read(&bytes, ReadOptions { literal_labels: common.literal_labels }))
            }
        };
        let mut reading = reading.map_err(|problem| Failure::Input(problem.located(&name)))?;
        for warning in reading.warnings {
            report(&Problem { message: format!("warning: {warning}"), ..warning }.located(&name));
        }
        reading.view.notation.lambda |= common.lambda;
        reading.view.notation.braces |= common.braces;
        let limit = Limit::states(common.max_states).with_steps(common.max_steps);
        Ok(Self { name, document: Rc::new(reading.document), view: reading.view, limit })
    }

    pub fn request(&self) -> Request {
        Request { notation: self.view.notation, ..Request::new(self.document.clone(), self.limit) }
    }

    /// The same input, as its automaton if it is written rather than drawn.
    pub fn drawn(&self, purpose: &'static str) -> Result<Self, Failure> {
        let document = if self.document.kind.is_written() {
            as_automaton(&self.request(), purpose).map_err(|refusal| self.refuse(refusal))?
        } else {
            self.document.clone()
        };
        Ok(Self { name: self.name.clone(), document, view: self.view.clone(), limit: self.limit })
    }

    /// A failure about this input as a whole.
    pub fn fail(&self, message: impl ToString) -> Failure {
        Failure::Input(Problem::new(message.to_string()).located(&self.name))
    }

    /// The failure for `refusal`, with the way round it.
    pub fn refuse(&self, refusal: Refusal) -> Failure {
        match refusal {
            Refusal::OverLimit(_) => self.fail(format!("{refusal} Raise the limit with --max-states.")),
            Refusal::TooLong => {
                self.fail(format!("{refusal} “deltahat apply” or “deltahat run” gives the result alone."))
            }
            _ => self.fail(refusal),
        }
    }
}
