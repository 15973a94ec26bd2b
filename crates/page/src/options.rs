//! An operation's settings as they stand in a link, and the request that they make.

use std::rc::Rc;

use deltahat_formats::{Document, Problem, ReadOptions, View, link, read_str, text};
use deltahat_lesson::{Refusal, Request, Setting};

/// The link parameter that holds the second operand: a link's fragment, or any text that opens.
pub const SECOND: &str = "with";

/// Values by the name of their setting, the word and the second operand included.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Options(Vec<(String, String)>);

impl Options {
    pub(crate) fn of(view: &View) -> Self {
        Self(view.options.clone()).with(Setting::WORD.name, view.word.clone())
    }

    /// The value of `name`.
    pub fn get(&self, name: &str) -> Option<&str> {
        self.0.iter().rev().find(|(given, _)| given == name).map(|(_, value)| value.as_str())
    }

    /// Gives `name` a value, or none.
    pub fn set(&mut self, name: &str, value: Option<String>) {
        self.0.retain(|(given, _)| given != name);
        self.0.extend(value.map(|value| (name.to_owned(), value)));
    }

    /// A copy in which `name` has this value, or none.
    pub fn with(&self, name: &str, value: Option<String>) -> Self {
        let mut options = self.clone();
        options.set(name, value);
        options
    }

    /// Puts them into `view`, with the second operand in its compact form.
    pub(crate) fn store(mut self, view: &mut View) {
        if let Some(Ok(second)) = self.get(SECOND).map(read_operand) {
            self.set(SECOND, Some(link::write_document(&second)));
        }
        view.word = self.get(Setting::WORD.name).map(str::to_owned);
        view.options = self.with(Setting::WORD.name, None).0;
    }

    /// Puts them into `request`.
    pub(crate) fn fill(&self, request: &mut Request) -> Result<(), Refusal> {
        request.word = self.get(Setting::WORD.name).map(str::to_owned);
        request.options.clone_from(&self.0);
        let second = self.get(SECOND).filter(|given| !given.trim().is_empty()).map(read_operand).transpose();
        let refusal = |problem: Problem| {
            let place = problem.span.map(|span| format!(", line {}", span.line)).unwrap_or_default();
            Refusal::Invalid(format!("In the second machine{place}: {problem}"))
        };
        request.second = second.map_err(refusal)?.map(Rc::new);
        Ok(())
    }
}

/// A machine in any format, or else a line that is a regular expression.
fn read_operand(given: &str) -> Result<Document, Problem> {
    let is_bare_line = !given.trim().contains('\n') && !link::has_document(given) && !given.contains("://");
    let reading = match read_str(given, ReadOptions::default()) {
        Err(_) if is_bare_line => {
            text::read(&format!("regex\n{given}")).map_err(|problem| Problem::new(problem.message))
        }
        reading => reading,
    };
    Ok(reading?.machine()?.document)
}
