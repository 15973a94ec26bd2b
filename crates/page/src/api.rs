//! The functions of the JavaScript API. Machines come as text in any format; the field names are public.

use std::rc::Rc;

use deltahat_formats::export::{Context, Exporter};
use deltahat_formats::{Problem, ReadOptions, Reading, View, json, read_str};
use deltahat_lesson::{Decider, Decision, Operation, Printer, Refusal, Request, Verdict, Word, equivalence};
use serde::Serialize;

use crate::embed::view_with;
use crate::page::LIMIT;
use crate::{Options, SECOND, share};

/// The outcome of a run.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Outcome {
    /// `accept`, `reject` or `undecided`.
    pub verdict: &'static str,
    /// Whether the verdict is `accept`.
    pub accepted: bool,
    /// What a Moore or Mealy machine prints.
    pub output: Option<String>,
    /// A sentence that says why.
    pub reason: String,
}

/// How two languages compare, as `deltahat equiv --json` prints it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Comparison {
    /// Whether they are the same.
    pub equivalent: bool,
    /// A shortest word that is in only one.
    pub word: Option<String>,
    /// Which of them has that word: 1 or 2.
    pub accepted_by: Option<u8>,
}

fn open(machine: &str) -> Result<Reading, Problem> {
    read_str(machine, ReadOptions::default())?.machine()
}

fn refused(refusal: Refusal) -> Problem {
    Problem::new(refusal.to_string())
}

/// Runs `word`.
pub fn run(machine: &str, word: &str) -> Result<Outcome, Problem> {
    let Reading { document, view, .. } = open(machine)?;
    if document.kind.is_written() {
        // An expression or a grammar has no states for a reason to name.
        let decision = Decider::new(&Rc::new(document), LIMIT).map_err(refused)?.decide(word);
        let reason = match decision {
            Decision::Accept => "The word is in the language.",
            Decision::Reject => "The word is not in the language.",
            Decision::Undecided => "The search reached its limit.",
        };
        let accepted = decision == Decision::Accept;
        return Ok(Outcome { verdict: decision.name(), accepted, output: None, reason: reason.to_owned() });
    }
    let verdict = Verdict::of(&document, view.notation, word).map_err(refused)?;
    let printer = verdict.output.and_then(|_| Printer::new(&document, view.notation).ok());
    Ok(Outcome {
        verdict: verdict.decision.name(),
        accepted: verdict.decision == Decision::Accept,
        output: printer.map(|printer| printer.print(&Word::read(&document, word)).text),
        reason: verdict.reason.to_string(),
    })
}

/// The result of an operation, as JSON. `parameters` are named as in a link.
pub fn apply(name: &str, machine: &str, parameters: Vec<(String, String)>) -> Result<String, Problem> {
    let document = Rc::new(open(machine)?.document);
    let operation = Operation::find(name, &document).map_err(refused)?;
    let view = view_with(&View::default(), parameters.into_iter());
    let is_known = |name: &str| {
        (name == SECOND && operation.takes_two()) || operation.settings.iter().any(|known| known.name == name)
    };
    if let Some((name, _)) = view.options.iter().find(|(name, _)| !is_known(name)) {
        return Err(Problem::new(format!("“{}” has no option “{name}”.", operation.name)));
    }
    let mut request = Request { notation: view.notation, ..Request::new(document, LIMIT) };
    Options::of(&view).fill(&mut request).map_err(refused)?;
    Ok(json::write(&operation.apply(&request).map_err(refused)?))
}

/// Compares two languages.
pub fn equivalent(first: &str, second: &str) -> Result<Comparison, Problem> {
    let difference = equivalence(&open(first)?.document, &open(second)?.document, LIMIT).map_err(refused)?;
    let (word, accepted_by) = difference.map(|difference| (difference.word, difference.accepted_by)).unzip();
    Ok(Comparison { equivalent: word.is_none(), word, accepted_by })
}

/// The machine in a format of [`EXPORTERS`](deltahat_formats::export::EXPORTERS).
pub fn convert(
    machine: &str,
    format: &str,
    base: &str,
    parameters: Vec<(String, String)>,
) -> Result<String, Problem> {
    let Reading { document, view, .. } = open(machine)?;
    let exporter =
        Exporter::find(format).ok_or_else(|| Problem::new(format!("There is no format “{format}”.")))?;
    let mut view = view_with(&view, parameters.into_iter());
    Options::of(&view).store(&mut view);
    share::export(exporter, Rc::new(document), Context { view: &view, base })
}
