//! Opening what the user named: a file, standard input or a link.

use std::fs::File;
use std::io::{self, Read};
use std::path::Path;
use std::rc::Rc;

use deltahat_engine::Limit;
use deltahat_formats::exercise::Sheet;
use deltahat_formats::text::write_symbol;
use deltahat_formats::{Document, MAX_FILE_BYTES, Problem, ReadOptions, Reading, View, link, read};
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

/// What the user named, before it is read as a document.
pub enum Source {
    Link(String),
    /// Its name for messages, and its content.
    File(String, Vec<u8>),
}

/// The content of `path`, up to one byte past the size limit.
pub fn read_content(path: &Path) -> Result<Vec<u8>, Problem> {
    let most = MAX_FILE_BYTES as u64 + 1;
    let mut bytes = Vec::new();
    let outcome = if path == Path::new("-") {
        io::stdin().take(most).read_to_end(&mut bytes)
    } else {
        File::open(path).and_then(|file| file.take(most).read_to_end(&mut bytes))
    };
    outcome.map(|_| bytes).map_err(|error| Problem::new(format!("Could not read the file: {error}.")))
}

/// The name for messages and the content of `path`.
pub fn read_bytes(path: &Path) -> Result<(String, Vec<u8>), Failure> {
    let name = if path == Path::new("-") { "<stdin>".to_owned() } else { path.display().to_string() };
    let bytes = read_content(path).map_err(|problem| Failure::Input(problem.located(&name)))?;
    Ok((name, bytes))
}

impl Source {
    /// The link that `path` is, if it is one rather than a file.
    pub fn link(path: &Path) -> Option<Self> {
        let is_link = |text: &&str| (text.contains("://") || link::has_document(text)) && !path.exists();
        path.to_str().filter(is_link).map(|text| Self::Link(text.to_owned()))
    }

    pub fn open(path: &Path) -> Result<Self, Failure> {
        Self::link(path).map_or_else(|| read_bytes(path).map(|(name, bytes)| Self::File(name, bytes)), Ok)
    }

    pub fn read(&self, options: ReadOptions) -> Result<Reading, Problem> {
        match self {
            Self::Link(text) => link::read(text),
            Self::File(_, bytes) => read(bytes, options),
        }
    }

    fn name(&self) -> &str {
        if let Self::File(name, _) = self { name } else { "<link>" }
    }
}

impl Input {
    /// `document`, in the notation and within the limits that the flags ask for.
    pub fn new(name: String, document: Document, mut view: View, common: &Common) -> Self {
        view.notation.lambda |= common.lambda;
        view.notation.braces |= common.braces;
        let limit = Limit::states(common.max_states).with_steps(common.max_steps);
        Self { name, document: Rc::new(document), view, limit }
    }

    /// Reads the machine at `path` and prints its warnings.
    pub fn open(path: &Path, common: &Common) -> Result<Self, Failure> {
        match Self::with_sheet(&Source::open(path)?, common)? {
            (input, None) => Ok(input),
            (input, Some(_)) => {
                Err(input.fail("This is an exercise, not a machine. “grade” and “convert” take it."))
            }
        }
    }

    /// As [`open`](Self::open), but `source` may hold exercises.
    pub fn with_sheet(source: &Source, common: &Common) -> Result<(Self, Option<Box<Sheet>>), Failure> {
        let name = source.name();
        let reading =
            source.read(common.read_options()).map_err(|problem| Failure::Input(problem.located(name)))?;
        for warning in reading.warnings {
            report(&Problem { message: format!("warning: {warning}"), ..warning }.located(name));
        }
        Ok((Self::new(name.to_owned(), reading.document, reading.view, common), reading.sheet))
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

    /// A word on a line of its own, where nothing would be invisible and the symbol ε is not the empty word.
    pub fn shown(&self, word: &str) -> String {
        match word {
            "" => self.view.notation.empty_word().to_owned(),
            "ε" | "λ" => write_symbol(word),
            _ => word.to_owned(),
        }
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
