//! `info`, `words` and `run` for pushdown automata.

use std::io::Write;

use deltahat_engine::grammar::Effort;
use deltahat_formats::text::write_stack_symbol;
use deltahat_lesson::{Decider, Decision, Lesson, PushdownRun, Terms, determinism};
use serde::Serialize;

use crate::failure::Failure;
use crate::info::{listed, shown};
use crate::input::Input;

/// `info` names this many of the places where a machine has a choice.
const MOST_CHOICES: usize = 20;

/// The field names are public.
#[derive(Serialize)]
struct Info<'a> {
    kind: &'a str,
    states: usize,
    transitions: usize,
    alphabet: &'a [String],
    stack_alphabet: &'a [String],
    stack: &'a str,
    accept: &'a str,
    deterministic: bool,
    choices: Vec<String>,
}

pub fn info(input: &Input, as_json: bool, out: &mut dyn Write) -> Result<(), Failure> {
    let (document, notation) = (&input.document, input.view.notation);
    let (symbols, choices) =
        (document.stack_alphabet(), determinism(Terms { document, notation }, MOST_CHOICES));
    let info = Info {
        kind: document.kind.name(),
        states: document.states.len(),
        transitions: document.effects.len(),
        alphabet: document.alphabet.symbols(),
        stack_alphabet: symbols.symbols(),
        stack: &document.stack.bottom,
        accept: document.stack.acceptance_name(),
        deterministic: choices.is_empty(),
        choices: choices.iter().map(ToString::to_string).collect(),
    };
    if as_json {
        return crate::output::json(&info, out);
    }
    writeln!(out, "kind: {}\nstates: {}\ntransitions: {}", info.kind, info.states, info.transitions)?;
    writeln!(out, "alphabet: {}\nstack_alphabet: {}", listed(info.alphabet), listed(info.stack_alphabet))?;
    writeln!(out, "stack: {}\naccept: {}", write_stack_symbol(info.stack, notation), info.accept)?;
    writeln!(out, "deterministic: {}", if info.deterministic { "yes" } else { "no" })?;
    Ok(info.choices.iter().try_for_each(|choice| writeln!(out, "  {choice}"))?)
}

/// Lists the words of the machine's grammar, which takes no time for the words that are not there.
pub fn words(input: &Input, max_length: usize, out: &mut dyn Write) -> Result<(), Failure> {
    Decider::new(&input.document, input.limit).map_err(|refusal| input.refuse(refusal))?;
    let alphabet = &input.document.alphabet;
    let grammar = input.document.to_pushdown().0.to_grammar(alphabet, input.limit);
    let mut listing = grammar.map_err(|limit| input.refuse(limit.into()))?.words(max_length, Effort::ENDLESS);
    listing.by_ref().try_for_each(|word| writeln!(out, "{}", shown(input, &alphabet.spell(&word))))?;
    let Some(below) = listing.listed_below().filter(|&below| below <= max_length) else { return Ok(()) };
    out.flush()?;
    Err(input
        .fail(format!("The search reached its limit, so words of length {below} or more may be missing.")))
}

/// Prints the verdict for `typed`, and gives a warning if there is no run to show for it.
pub fn run(
    input: &Input,
    decider: &Decider,
    typed: &str,
    trace: bool,
    out: &mut dyn Write,
) -> Result<Option<String>, Failure> {
    let has_stranger = || deltahat_lesson::Word::read(&input.document, typed).stranger().is_some();
    if let Some(decision) =
        (!trace).then(|| decider.decide(typed)).filter(|&d| d != Decision::Undecided && !has_stranger())
    {
        writeln!(out, "{}", decision.name())?;
        return Ok(None);
    }
    let run = PushdownRun::new(&input.request(), typed).map_err(|refusal| input.refuse(refusal))?;
    let (verdict, count) = (run.verdict(), run.step_count());
    writeln!(out, "{}", verdict.decision.name())?;
    run.lines(0..Lesson::MAX_STEPS).iter().try_for_each(|line| writeln!(out, "  {line}"))?;
    if count > Lesson::MAX_STEPS {
        run.lines(count - 1..count).iter().try_for_each(|line| writeln!(out, "  ⋮\n  {line}"))?;
    }
    let advice =
        if verdict.decision == Decision::Undecided { " Raise the limit with --max-steps." } else { "" };
    Ok(run.lacks_run().then(|| format!("{}{advice}", verdict.reason)))
}
