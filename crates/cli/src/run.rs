//! `run`: a verdict for each word.

use std::io::Write;
use std::path::Path;

use deltahat_formats::decode;
use deltahat_lesson::{RunForm, Trace, Word, automaton};

use crate::failure::{Failure, report};
use crate::input::{Input, read_bytes};

/// A long list of words over the wrong alphabet should not bury the verdicts.
const MOST_WARNINGS: usize = 10;

pub fn print(
    input: &Input,
    words: &[String],
    list: Option<&Path>,
    trace: bool,
    out: &mut dyn Write,
) -> Result<(), Failure> {
    let nfa = automaton(&input.document).map_err(|refusal| input.refuse(refusal))?;
    let listed = match list.map(read_bytes).transpose()? {
        Some((name, bytes)) => {
            decode(&bytes).map_err(|problem| Failure::Input(problem.located(&name)))?.into_owned()
        }
        None if words.is_empty() => {
            return Err(input.fail("Give the words to run, or a file of them with --words."));
        }
        None => String::new(),
    };
    let mut warnings = 0;
    for typed in words.iter().map(String::as_str).chain(listed.lines()) {
        let word = Word::read(&input.document, typed);
        if let Some(stranger) = word.stranger().filter(|_| warnings < MOST_WARNINGS) {
            warnings += 1;
            report(&format_args!(
                "warning: The symbol “{stranger}” is not in the alphabet, so its word is rejected."
            ));
        }
        writeln!(out, "{}", if word.is_accepted_by(&nfa) { "accept" } else { "reject" })?;
        if trace {
            let run = Trace::new(&input.request(), typed).map_err(|refusal| input.refuse(refusal))?;
            for line in (0..run.step_count()).filter_map(|step| run.line(RunForm::Configurations, step)) {
                writeln!(out, "  {line}")?;
            }
        }
    }
    Ok(())
}
