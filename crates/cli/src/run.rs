//! `run`: a verdict or an output for each word.

use std::borrow::Cow;
use std::io::Write;
use std::path::Path;

use deltahat_engine::Nfa;
use deltahat_formats::{Kind, decode};
use deltahat_lesson::grammar::is_nonlinear;
use deltahat_lesson::{Decider, Printer, Printout, RunForm, Trace, Word, automaton};

use crate::failure::{Failure, report};
use crate::input::{Input, read_bytes};

/// A long list of words over the wrong alphabet should not bury the verdicts.
const MOST_WARNINGS: usize = 10;

enum Machine<'a> {
    Acceptor(Nfa),
    Transducer(Printer<'a>),
}

impl Machine<'_> {
    /// The line for `word`, and a warning about it.
    fn answer(&self, word: &Word) -> (Cow<'static, str>, Option<String>) {
        match self {
            Self::Acceptor(nfa) => (
                if word.is_accepted_by(nfa) { "accept" } else { "reject" }.into(),
                word.stranger().map(|stranger| {
                    format!("The symbol “{stranger}” is not in the alphabet, so its word is rejected.")
                }),
            ),
            Self::Transducer(printer) => match printer.print(word) {
                Printout { text, stopped: None, .. } => (text.into(), None),
                Printout { text, stopped: Some(cause), .. } => (
                    "reject".into(),
                    Some(format!("{cause} The word is rejected, after the output “{text}”.")),
                ),
            },
        }
    }
}

pub fn print(
    input: &Input,
    words: &[String],
    list: Option<&Path>,
    trace: bool,
    tape: bool,
    out: &mut dyn Write,
) -> Result<(), Failure> {
    let listed = match list.map(read_bytes).transpose()? {
        Some((name, bytes)) => {
            decode(&bytes).map_err(|problem| Failure::Input(problem.located(&name)))?.into_owned()
        }
        None if words.is_empty() => {
            return Err(input.fail("Give the words to run, or a file of them with --words."));
        }
        None => String::new(),
    };
    let mut words = words.iter().map(String::as_str).chain(listed.lines());
    let mut warnings = 0;
    let mut warn = |warning: Option<String>| {
        if let Some(warning) = warning.filter(|_| warnings < MOST_WARNINGS) {
            warnings += 1;
            report(&format_args!("warning: {warning}"));
        }
    };
    // A grammar's trace is its derivation, even if it has an automaton.
    if is_nonlinear(&input.document) || (trace && input.document.kind == Kind::Grammar) {
        return words.try_for_each(|typed| crate::grammar::run(input, typed, trace, out).map(&mut warn));
    }
    let input = &input.drawn("run")?;
    if input.document.kind == Kind::Pda {
        let decider = Decider::new(&input.document, input.limit).map_err(|refusal| input.refuse(refusal))?;
        return words
            .try_for_each(|typed| crate::pushdown::run(input, &decider, typed, trace, out).map(&mut warn));
    }
    if input.document.kind == Kind::Tm {
        return words.try_for_each(|typed| crate::turing::run(input, typed, trace, tape, out).map(&mut warn));
    }
    let machine = if input.document.kind.is_transducer() {
        Printer::new(&input.document, input.view.notation).map(Machine::Transducer)
    } else {
        automaton(&input.document).map(Machine::Acceptor)
    };
    let machine = machine.map_err(|refusal| input.refuse(refusal))?;
    for typed in words {
        let (answer, warning) = machine.answer(&Word::read(&input.document, typed));
        warn(warning);
        writeln!(out, "{answer}")?;
        if trace {
            let run = Trace::new(&input.request(), typed).map_err(|refusal| input.refuse(refusal))?;
            if let Machine::Transducer(_) = machine {
                run.aligned().iter().try_for_each(|line| writeln!(out, "  {line}"))?;
                continue;
            }
            for line in (0..run.step_count()).filter_map(|step| run.line(RunForm::Configurations, step)) {
                writeln!(out, "  {line}")?;
            }
        }
    }
    Ok(())
}
