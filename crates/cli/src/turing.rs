//! `info`, `words` and `run` for Turing machines.

use std::io::Write;

use deltahat_lesson::{Decider, Decision, Lesson, TuringRun, all_words};
use serde::Serialize;

use crate::failure::{Failure, report};
use crate::info::{listed, shown};
use crate::input::Input;

/// The field names are public.
#[derive(Serialize)]
struct Info<'a> {
    kind: &'a str,
    states: usize,
    transitions: usize,
    alphabet: &'a [String],
    tape_alphabet: &'a [String],
    blank: &'a str,
    tapes: usize,
    deterministic: bool,
}

pub fn info(input: &Input, as_json: bool, out: &mut dyn Write) -> Result<(), Failure> {
    let document = &input.document;
    let (machine, tape_alphabet) = document.to_turing();
    let info = Info {
        kind: document.kind.name(),
        states: document.states.len(),
        transitions: machine.rules().len(),
        alphabet: document.alphabet.symbols(),
        tape_alphabet: tape_alphabet.symbols(),
        blank: document.blank(),
        tapes: document.tape_count(),
        deterministic: machine.is_deterministic(),
    };
    if as_json {
        return crate::output::json(&info, out);
    }
    writeln!(out, "kind: {}\nstates: {}\ntransitions: {}", info.kind, info.states, info.transitions)?;
    writeln!(out, "alphabet: {}\ntape_alphabet: {}", listed(info.alphabet), listed(info.tape_alphabet))?;
    writeln!(out, "blank: {}\ntapes: {}", info.blank, info.tapes)?;
    Ok(writeln!(out, "deterministic: {}", if info.deterministic { "yes" } else { "no" })?)
}

/// Tries every word in turn, since nothing better is possible.
pub fn words(input: &Input, max_length: usize, out: &mut dyn Write) -> Result<(), Failure> {
    let decider = Decider::new(&input.document, input.limit).map_err(|refusal| input.refuse(refusal))?;
    for word in all_words(&input.document.alphabet, max_length) {
        match decider.decide(&word) {
            Decision::Accept => writeln!(out, "{}", shown(input, &word))?,
            Decision::Reject => {}
            Decision::Undecided => {
                report(&format_args!("warning: {} is undecided at the step limit.", shown(input, &word)));
            }
        }
    }
    Ok(())
}

/// Prints the verdict for `typed`, and gives a warning if the machine was not seen to halt.
pub fn run(
    input: &Input,
    typed: &str,
    trace: bool,
    tape: bool,
    out: &mut dyn Write,
) -> Result<Option<String>, Failure> {
    let run = TuringRun::new(&input.request(), typed).map_err(|refusal| input.refuse(refusal))?;
    run.advance(input.limit.steps());
    let tapes = if tape { run.output() } else { Vec::new() };
    writeln!(
        out,
        "{}{}",
        run.decision().name(),
        tapes.iter().flat_map(|tape| ["\t", tape]).collect::<String>()
    )?;
    if trace {
        let count = run.step_count();
        run.lines(0..Lesson::MAX_STEPS).iter().try_for_each(|line| writeln!(out, "  {line}"))?;
        if count > Lesson::MAX_STEPS {
            run.lines(count - 1..count).iter().try_for_each(|line| writeln!(out, "  ⋮\n  {line}"))?;
        }
    }
    let advice = if run.can_go_on() { " Raise the limit with --max-steps." } else { "" };
    let is_notable = run.is_rejected_unseen() || run.decision() == Decision::Undecided;
    Ok(is_notable.then(|| format!("On {}: {}{advice}", shown(input, typed), run.verdict().reason)))
}
