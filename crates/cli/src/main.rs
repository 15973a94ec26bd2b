//! The `deltahat` command. Exit 0 is done or "yes", 1 is "no", and 2 is bad input or a limit.

mod arguments;
mod equiv;
mod exercise;
mod facts;
mod failure;
mod grade;
mod grammar;
mod info;
mod input;
mod operate;
mod output;
mod page;
mod pushdown;
mod run;
mod settings;
mod turing;

use std::io::{self, BufWriter, ErrorKind, Write};
use std::process::ExitCode;

use clap::Parser;
use deltahat_formats::exercise::Answers;

use arguments::{Arguments, Command};
use failure::Failure;
use input::{Input, Source};

fn main() -> ExitCode {
    let arguments = Arguments::parse();
    let mut out = BufWriter::new(io::stdout().lock());
    let outcome = dispatch(&arguments, &mut out).and_then(|code| Ok(out.flush().map(|()| code)?));
    outcome.unwrap_or_else(|failure| match failure {
        // The reader, such as `head`, has all that it wants.
        Failure::Output(error) if error.kind() == ErrorKind::BrokenPipe => ExitCode::SUCCESS,
        failure => {
            failure::report(&failure);
            ExitCode::from(2)
        }
    })
}

fn dispatch(Arguments { command, common }: &Arguments, out: &mut dyn Write) -> Result<ExitCode, Failure> {
    let open = |file| Input::open(file, common);
    match command {
        Command::Info { file, json } => info::facts(&open(file)?)?.print(*json, out)?,
        Command::Words { file, max_length } => info::words(&open(file)?, *max_length, out)?,
        Command::Run { file, words, list, trace, tape } => {
            run::print(&open(file)?, words, list.as_deref(), *trace, *tape, out)?
        }
        Command::Apply { task, target } => operate::apply(task, common, target, out)?,
        Command::Explain { task, to, worksheet } => operate::explain(task, common, *to, *worksheet, out)?,
        Command::Equiv { a, b, json, max_length } => {
            return equiv::print([&open(a)?, &open(b)?], *json, *max_length, out);
        }
        Command::Tree { file, word, to } => {
            return Ok(ExitCode::from(u8::from(!grammar::tree(&open(file)?, word, *to, out)?)));
        }
        Command::Convert { file, target, show_answers } => {
            let answers = if *show_answers { Answers::Shown } else { Answers::Hidden };
            match Input::with_sheet(&Source::open(file)?, common)? {
                (input, Some(sheet)) => exercise::convert(&input, &sheet, answers, target, out)?,
                (input, None) => output::write(&input, &input.document, &input.view, target, out)?,
            }
        }
        Command::Grade { key, submissions, exercise } => {
            grade::print(key, submissions, *exercise, common, out)?
        }
        Command::Practice { op, states, seed, target } => {
            exercise::practice(op, *states, *seed, target, common, out)?
        }
    }
    Ok(ExitCode::SUCCESS)
}
