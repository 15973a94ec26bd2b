//! The operations. Each has one name, the same in links, embeds and the command line.

mod list;
mod refusal;
mod request;

use std::rc::Rc;

use deltahat_formats::{Document, Kind};

pub use list::{TOPICS, Topic};
pub use refusal::Refusal;
pub(crate) use request::started;
pub use request::{Input, Request, Setting, automaton};

use crate::{Lesson, kind_name, run};

type Apply = fn(&Request) -> Result<Document, Refusal>;

/// What an operation works on.
#[derive(Debug)]
pub enum Operands {
    /// A regular language in any form. The operation is handed a finite automaton.
    Regular,
    /// Two regular languages, likewise.
    TwoRegular,
    /// A document that passes this test, as it is.
    One(fn(&Document) -> bool),
    /// Two such documents.
    Two(fn(&Document) -> bool),
}

/// Something that can be done to a machine. A name may have an entry for each kind that it takes.
#[derive(Debug)]
pub struct Operation {
    /// Its name in links, embeds and the command line.
    pub name: &'static str,
    /// Its name on a button.
    pub label: &'static str,
    /// What it does, in a line.
    pub summary: &'static str,
    /// What it works on.
    pub operands: Operands,
    /// Its options.
    pub settings: &'static [Setting],
    /// Whether it has a button of its own beside a machine, as at most two should.
    pub featured: fn(&Document) -> bool,
    /// The operation that a course goes on with.
    pub then: Option<&'static str>,
    pub(crate) apply: Option<Apply>,
    pub(crate) teach: fn(&Request) -> Result<Lesson, Refusal>,
}

/// Whether `document` is a DFA or an NFA.
pub fn is_automaton(document: &Document) -> bool {
    matches!(document.kind, Kind::Dfa | Kind::Nfa)
}

/// Whether `document` is a finite automaton, or can be turned into one.
pub fn is_regular(document: &Document) -> bool {
    is_automaton(document) || list::conversion(document).is_some()
}

/// The machine of `request` as a finite automaton, whatever form its regular language is in.
pub fn as_automaton(request: &Request, purpose: &'static str) -> Result<Rc<Document>, Refusal> {
    match list::conversion(&request.document) {
        _ if is_automaton(&request.document) => Ok(request.document.clone()),
        Some(conversion) => Ok(Rc::new(conversion.apply(&request.about(request.document.clone()))?)),
        None => Err(wrong_kind(purpose, &request.document)),
    }
}

fn wrong_kind(operation: &'static str, document: &Document) -> Refusal {
    Refusal::WrongKind { operation, kind: format!("this {}", kind_name(document)) }
}

fn names() -> String {
    let mut names = Vec::new();
    for operation in Operation::all() {
        if !names.contains(&operation.name) {
            names.push(operation.name);
        }
    }
    names.join(", ")
}

impl Operation {
    /// What an entry leaves unsaid: one regular language, no settings, no button and no result.
    pub(crate) const PLAIN: Self = Self {
        name: "",
        label: "",
        summary: "",
        operands: Operands::Regular,
        settings: &[],
        featured: |_| false,
        then: None,
        apply: None,
        teach: |_| Err(Refusal::Unknown(String::new())),
    };

    /// Every operation, in the order of a course.
    pub fn all() -> impl Iterator<Item = &'static Self> {
        TOPICS.iter().flat_map(|topic| topic.operations.iter().copied())
    }

    /// The operation of this name that takes `document`.
    pub fn find(name: &str, document: &Document) -> Result<&'static Self, Refusal> {
        let named = || Self::all().filter(|operation| operation.name.eq_ignore_ascii_case(name.trim()));
        let any = named().next().ok_or_else(|| Refusal::Unknown(name.to_owned()))?;
        named().find(|operation| operation.takes(document)).ok_or_else(|| wrong_kind(any.name, document))
    }

    /// Whether `document` can be an operand.
    pub fn takes(&self, document: &Document) -> bool {
        match self.operands {
            Operands::Regular | Operands::TwoRegular => is_regular(document),
            Operands::One(test) | Operands::Two(test) => test(document),
        }
    }

    /// Whether it works on two machines.
    pub fn takes_two(&self) -> bool {
        matches!(self.operands, Operands::TwoRegular | Operands::Two(_))
    }

    /// Whether it builds a machine, rather than only explains.
    pub fn has_result(&self) -> bool {
        self.apply.is_some()
    }

    /// The result alone, by the fastest method. It is the machine that the lesson ends with.
    pub fn apply(&self, request: &Request) -> Result<Document, Refusal> {
        if let Some(other) = self.stand_in(request) {
            return other.apply(request);
        }
        let apply = self.apply.ok_or(Refusal::NoResult(self.name))?;
        apply(&self.prepare(request, &mut |operand| as_automaton(operand, self.name))?)
    }

    /// The lesson, after a chapter for each conversion that its operands need.
    pub fn teach(&self, request: &Request) -> Result<Lesson, Refusal> {
        if let Some(other) = self.stand_in(request) {
            return other.teach(request);
        }
        let mut lesson = Lesson::default();
        let request = self.prepare(request, &mut |operand| {
            let Some(conversion) = list::conversion(&operand.document) else {
                return Ok(operand.document.clone());
            };
            lesson.append(conversion.teach(operand)?);
            lesson.result().cloned().ok_or(Refusal::NoResult(conversion.name))
        })?;
        lesson.append((self.teach)(&request)?);
        let runs = |document: &Document| is_automaton(document) || document.kind.is_transducer();
        let result = lesson.result_picture().cloned().filter(|result| runs(result.document()));
        // A construction that changes the language has seen to the word itself.
        let runs_word = runs(&request.document) && !self.takes_two() && !lesson.takes_word;
        if let Some(result) = result.filter(|_| runs_word) {
            lesson.takes_word = true;
            if let Some(word) = &request.word {
                lesson.push(run::on_both(&request, word, &result)?);
            }
        }
        if lesson.step_count() > Lesson::MAX_STEPS { Err(Refusal::TooLong) } else { Ok(lesson) }
    }

    /// Whether `document` can be the second operand, of this entry or of another of its name.
    pub fn takes_second(&self, document: &Document) -> bool {
        Self::all().any(|entry| entry.name == self.name && entry.takes(document))
    }

    /// The entry of the same name that takes both operands, if this one does not take the second.
    fn stand_in(&self, request: &Request) -> Option<&'static Self> {
        let second = request.second.as_ref().filter(|second| self.takes_two() && !self.takes(second))?;
        Self::all()
            .find(|other| other.name == self.name && other.takes(&request.document) && other.takes(second))
    }

    /// `request`, checked, with its regular operands turned into automata by `convert`.
    fn prepare(
        &self,
        request: &Request,
        convert: &mut dyn FnMut(&Request) -> Result<Rc<Document>, Refusal>,
    ) -> Result<Request, Refusal> {
        self.settings.iter().try_for_each(|setting| request.check(self.name, setting))?;
        let mut prepared = request.clone();
        prepared.second.take_if(|_| !self.takes_two());
        if self.takes_two() && prepared.second.is_none() {
            return Err(Refusal::Needs { operation: self.name, what: "a second machine" });
        }
        for operand in [&mut prepared.document].into_iter().chain(&mut prepared.second) {
            if !self.takes(operand) {
                return Err(wrong_kind(self.name, operand));
            }
            if matches!(self.operands, Operands::Regular | Operands::TwoRegular) {
                *operand = convert(&request.about(operand.clone()))?;
            }
        }
        Ok(prepared)
    }
}
