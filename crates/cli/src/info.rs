//! `info` and `words`: what a machine is, and what it accepts.

use std::io::Write;

use deltahat_formats::text::write_symbol;
use deltahat_formats::{Document, Kind};
use deltahat_lesson::Language;
use deltahat_lesson::grammar::is_nonlinear;
use serde::Serialize;

use crate::failure::Failure;
use crate::input::Input;

/// The field names are public.
#[derive(Serialize)]
struct Info<'a> {
    kind: &'a str,
    states: usize,
    transitions: usize,
    alphabet: &'a [String],
    deterministic: bool,
    empty: bool,
    finite: bool,
    universal: bool,
    shortest: Option<String>,
    minimal_states: usize,
}

fn language(input: &Input) -> Result<Language, Failure> {
    Language::of(&input.document, input.limit).map_err(|refusal| input.refuse(refusal))
}

/// A word on a line of its own, where nothing would be invisible and the symbol ε is not the empty word.
pub fn shown(input: &Input, word: &str) -> String {
    match word {
        "" => input.view.notation.empty_word().to_owned(),
        "ε" | "λ" => write_symbol(word),
        _ => word.to_owned(),
    }
}

pub fn print(input: &Input, as_json: bool, out: &mut dyn Write) -> Result<(), Failure> {
    if input.document.kind == Kind::Pda {
        return crate::pushdown::info(input, as_json, out);
    }
    if input.document.kind == Kind::Tm {
        return crate::turing::info(input, as_json, out);
    }
    if input.document.kind == Kind::Grammar {
        return crate::grammar::info(input, as_json, out);
    }
    if input.document.kind.is_transducer() {
        return transducer(&input.document, as_json, out);
    }
    let (kind, input) = (input.document.kind.name(), &input.drawn("info")?);
    let (document, Language { is_deterministic, dfa }) = (&input.document, language(input)?);
    let shortest = dfa.shortest_word().map(|word| document.alphabet.spell(&word));
    let info = Info {
        kind,
        states: document.states.len(),
        transitions: document.moves.len(),
        alphabet: document.alphabet.symbols(),
        deterministic: is_deterministic,
        empty: shortest.is_none(),
        finite: dfa.is_finite(),
        universal: dfa.is_universal(),
        shortest,
        minimal_states: dfa.state_count(),
    };
    if as_json {
        return crate::output::json(&info, out);
    }
    let answer = |yes: bool| if yes { "yes" } else { "no" }.to_owned();
    let lines = [
        ("kind", info.kind.to_owned()),
        ("states", info.states.to_string()),
        ("transitions", info.transitions.to_string()),
        ("alphabet", listed(info.alphabet)),
        ("deterministic", answer(info.deterministic)),
        ("empty", answer(info.empty)),
        ("finite", answer(info.finite)),
        ("universal", answer(info.universal)),
        ("shortest", info.shortest.map_or("(none)".to_owned(), |word| shown(input, &word))),
        ("minimal_states", info.minimal_states.to_string()),
    ];
    Ok(lines.iter().try_for_each(|(name, value)| writeln!(out, "{name}: {value}"))?)
}

/// The field names are public.
#[derive(Serialize)]
struct TransducerInfo<'a> {
    kind: &'a str,
    states: usize,
    transitions: usize,
    alphabet: &'a [String],
    outputs: &'a [String],
    complete: bool,
}

fn transducer(document: &Document, as_json: bool, out: &mut dyn Write) -> Result<(), Failure> {
    let (kind, states, transitions) =
        (document.kind.name(), document.states.len(), document.moves.len().max(document.effects.len()));
    let (alphabet, outputs) = (document.alphabet.symbols(), document.output_alphabet());
    let cells = document.moves.chunk_by(|a, b| (a.from, a.read) == (b.from, b.read));
    let complete =
        cells.filter(|cell| cell[0].read.is_some()).count() == states.saturating_mul(alphabet.len());
    if as_json {
        let info =
            TransducerInfo { kind, states, transitions, alphabet, outputs: outputs.symbols(), complete };
        return crate::output::json(&info, out);
    }
    writeln!(out, "kind: {kind}\nstates: {states}\ntransitions: {transitions}")?;
    writeln!(out, "alphabet: {}\noutputs: {}", listed(alphabet), listed(outputs.symbols()))?;
    Ok(writeln!(out, "complete: {}", if complete { "yes" } else { "no" })?)
}

pub fn listed(symbols: &[String]) -> String {
    symbols.iter().map(|symbol| write_symbol(symbol)).collect::<Vec<_>>().join(", ")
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
        writeln!(out, "{}", shown(input, &input.document.alphabet.spell(&word)))?;
    }
    Ok(())
}
