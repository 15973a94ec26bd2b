//! `equiv`: whether two machines accept the same words.

use std::io::Write;
use std::process::ExitCode;

use deltahat_formats::Kind;
use deltahat_lesson::grammar::{BoundedComparison, compare_languages, is_nonlinear};
use deltahat_lesson::{
    Difference, OutputDifference, Refusal, Request, as_automaton, automaton, equivalence, output_difference,
};
use serde::Serialize;

use crate::failure::Failure;
use crate::input::Input;

/// The field names are public.
#[derive(Serialize)]
struct Answer<'a> {
    equivalent: bool,
    word: Option<&'a str>,
    accepted_by: Option<u8>,
}

pub fn print(
    inputs: [&Input; 2],
    as_json: bool,
    max_length: Option<usize>,
    out: &mut dyn Write,
) -> Result<ExitCode, Failure> {
    let [first, second] = inputs;
    if first.document.kind.is_transducer() || second.document.kind.is_transducer() {
        return print_for_transducers(inputs, as_json, out);
    }
    let refuse = |refusal| blame(inputs, refusal);
    let difference = if inputs
        .iter()
        .any(|input| is_nonlinear(&input.document) || input.document.kind == Kind::Pda)
    {
        let options = Vec::from_iter(max_length.map(|length| ("max-length".to_owned(), length.to_string())));
        let request = Request { second: Some(second.document.clone()), options, ..first.request() };
        match compare_languages(&request).map_err(refuse)? {
            BoundedComparison::Differ(difference) => Some(difference),
            BoundedComparison::Equal => None,
            BoundedComparison::Agree(length) => {
                let length = length.ok_or_else(|| first.fail("The comparison is undecided: the search reached its limit before any length was settled."))?;
                return agreement(length, as_json, out).map(|()| ExitCode::SUCCESS);
            }
        }
    } else {
        equivalence(&first.document, &second.document, first.limit).map_err(refuse)?
    };
    match &difference {
        _ if as_json => {
            let (word, accepted_by) = difference.as_ref().map(|d| (d.word.as_str(), d.accepted_by)).unzip();
            crate::output::json(&Answer { equivalent: difference.is_none(), word, accepted_by }, out)?;
        }
        None => writeln!(out, "equivalent")?,
        Some(Difference { word, accepted_by }) => {
            let [accepts, rejects] = if *accepted_by == 1 { [first, second] } else { [second, first] };
            let word = first.shown(word);
            writeln!(
                out,
                "different: {word} is accepted by {} and rejected by {}",
                accepts.name, rejects.name
            )?;
        }
    }
    Ok(ExitCode::from(u8::from(difference.is_some())))
}

#[derive(Serialize)]
struct TransducerAnswer<'a> {
    equivalent: bool,
    word: Option<&'a str>,
    outputs: Option<&'a [Option<String>; 2]>,
}

fn print_for_transducers(
    inputs: [&Input; 2],
    as_json: bool,
    out: &mut dyn Write,
) -> Result<ExitCode, Failure> {
    let [first, second] = inputs;
    let difference = output_difference(&first.document, &second.document, first.limit)
        .map_err(|refusal| blame(inputs, refusal))?;
    match &difference {
        _ if as_json => {
            let (word, outputs) = difference.as_ref().map(|d| (d.word.as_str(), &d.outputs)).unzip();
            crate::output::json(&TransducerAnswer { equivalent: difference.is_none(), word, outputs }, out)?;
        }
        None => writeln!(out, "equivalent")?,
        Some(OutputDifference { word, outputs }) => {
            let shown = |word| first.shown(word);
            let [one, other] = outputs.each_ref().map(|output| {
                output.as_ref().map_or("stops short".to_owned(), |output| format!("prints {}", shown(output)))
            });
            writeln!(out, "different: on {}, {} {one} and {} {other}", shown(word), first.name, second.name)?;
        }
    }
    Ok(ExitCode::from(u8::from(difference.is_some())))
}

/// Says that no difference was found, without claiming that there is none.
fn agreement(length: usize, as_json: bool, out: &mut dyn Write) -> Result<(), Failure> {
    if as_json {
        let answer = serde_json::json!({"equivalent": null, "word": null, "accepted_by": null, "checked_up_to": length});
        return crate::output::json(&answer, out);
    }
    Ok(writeln!(out, "undecided: no difference up to length {length}; longer words were not compared")?)
}

/// The failure for `refusal`, placed in the second input if that alone has the fault.
pub fn blame([first, second]: [&Input; 2], refusal: Refusal) -> Failure {
    let is_sound = |input: &Input| {
        if first.document.kind.is_transducer() {
            return input.document.kind.is_transducer() && input.document.states.iter().any(|q| q.start);
        }
        input.document.grammar.is_some()
            || (input.document.kind == Kind::Pda && input.document.states.iter().any(|q| q.start))
            || as_automaton(&input.request(), "").is_ok_and(|document| automaton(&document).is_ok())
    };
    if is_sound(first) && !is_sound(second) { second.refuse(refusal) } else { first.refuse(refusal) }
}
