//! `info`, `words` and `run` for pushdown automata.

use std::io::Write;

use deltahat_engine::grammar::Effort;
use deltahat_formats::text::write_stack_symbol;
use deltahat_lesson::{Decider, Decision, Lesson, PushdownRun, Terms, determinism};

use crate::facts::Facts;
use crate::failure::Failure;
use crate::input::Input;

/// `info` names this many of the places where a machine has a choice.
const MOST_CHOICES: usize = 20;

pub fn facts(input: &Input) -> Facts {
    let (document, notation) = (&input.document, input.view.notation);
    let choices: Vec<_> =
        determinism(Terms { document, notation }, MOST_CHOICES).iter().map(ToString::to_string).collect();
    let (bottom, listed) = (document.stack.bottom.as_str(), choices.join("\n  "));
    Facts::new(document.kind, document.states.len(), document.effects.len(), document.alphabet.symbols())
        .symbols("stack_alphabet", document.stack_alphabet().symbols())
        .shown_as("stack", bottom, write_stack_symbol(bottom, notation))
        .with("accept", document.stack.acceptance_name())
        .with("deterministic", choices.is_empty())
        .shown_as("choices", &*choices, if choices.is_empty() { "(none)".to_owned() } else { listed })
}

/// Lists the words of the machine's grammar, which takes no time for the words that are not there.
pub fn words(input: &Input, max_length: usize, out: &mut dyn Write) -> Result<(), Failure> {
    Decider::new(&input.document, input.limit).map_err(|refusal| input.refuse(refusal))?;
    let alphabet = &input.document.alphabet;
    let grammar = input.document.to_pushdown().0.to_grammar(alphabet, input.limit);
    let mut listing = grammar.map_err(|limit| input.refuse(limit.into()))?.words(max_length, Effort::ENDLESS);
    listing.by_ref().try_for_each(|word| writeln!(out, "{}", input.shown(&alphabet.spell(&word))))?;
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
