//! `info` and `words`: what a machine is, and what it accepts.

use std::io::Write;

use deltahat_formats::{Document, Kind};
use deltahat_lesson::Language;
use deltahat_lesson::grammar::is_nonlinear;

use crate::facts::Facts;
use crate::failure::Failure;
use crate::input::Input;

fn language(input: &Input) -> Result<Language, Failure> {
    Language::of(&input.document, input.limit).map_err(|refusal| input.refuse(refusal))
}

pub fn facts(input: &Input) -> Result<Facts, Failure> {
    match input.document.kind {
        Kind::Pda => Ok(crate::pushdown::facts(input)),
        Kind::Tm => Ok(crate::turing::facts(&input.document)),
        Kind::Grammar => crate::grammar::facts(input),
        kind if kind.is_transducer() => Ok(of_transducer(&input.document)),
        kind => of_language(kind, &input.drawn("info")?),
    }
}

fn of_language(kind: Kind, input: &Input) -> Result<Facts, Failure> {
    let (document, Language { is_deterministic, dfa }) = (&input.document, language(input)?);
    let shortest = dfa.shortest_word().map(|word| document.alphabet.spell(&word));
    Ok(Facts::new(kind, document.states.len(), document.moves.len(), document.alphabet.symbols())
        .with("deterministic", is_deterministic)
        .with("empty", shortest.is_none())
        .with("finite", dfa.is_finite())
        .with("universal", dfa.is_universal())
        .shortest(input, shortest)
        .with("minimal_states", dfa.state_count()))
}

fn of_transducer(document: &Document) -> Facts {
    let (states, alphabet) = (document.states.len(), document.alphabet.symbols());
    let cells = document.moves.chunk_by(|a, b| (a.from, a.read) == (b.from, b.read));
    let filled = cells.filter(|cell| cell[0].read.is_some()).count();
    Facts::new(document.kind, states, document.moves.len().max(document.effects.len()), alphabet)
        .symbols("outputs", document.output_alphabet().symbols())
        .with("complete", filled == states.saturating_mul(alphabet.len()))
}

pub fn words(input: &Input, max_length: usize, out: &mut dyn Write) -> Result<(), Failure> {
    if is_nonlinear(&input.document) {
        return crate::grammar::words(input, max_length, out);
    }
    let input = &input.drawn("words")?;
    if input.document.kind == Kind::Pda {
        return crate::pushdown::words(input, max_length, out);
    }
    if input.document.kind == Kind::Tm {
        return crate::turing::words(input, max_length, out);
    }
    for word in language(input)?.dfa.words(max_length) {
        writeln!(out, "{}", input.shown(&input.document.alphabet.spell(&word)))?;
    }
    Ok(())
}
