//! `info`, `words` and `run` for Turing machines.

use std::io::Write;

use deltahat_formats::Document;
use deltahat_lesson::{Decider, Decision, Lesson, TuringRun, all_words};

use crate::facts::Facts;
use crate::failure::{Failure, report};
use crate::input::Input;

pub fn facts(document: &Document) -> Facts {
    let (machine, tape_alphabet) = document.to_turing();
    Facts::new(document.kind, document.states.len(), machine.rules().len(), document.alphabet.symbols())
        .symbols("tape_alphabet", tape_alphabet.symbols())
        .with("blank", document.blank())
        .with("tapes", document.tape_count())
        .with("deterministic", machine.is_deterministic())
}

/// Tries every word in turn, since nothing better is possible.
pub fn words(input: &Input, max_length: usize, out: &mut dyn Write) -> Result<(), Failure> {
    let decider = Decider::new(&input.document, input.limit).map_err(|refusal| input.refuse(refusal))?;
    for word in all_words(&input.document.alphabet, max_length) {
        match decider.decide(&word) {
            Decision::Accept => writeln!(out, "{}", input.shown(&word))?,
            Decision::Reject => {}
            Decision::Undecided => {
                report(&format_args!("warning: {} is undecided at the step limit.", input.shown(&word)));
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
    Ok(is_notable.then(|| format!("On {}: {}{advice}", input.shown(typed), run.verdict().reason)))
}
