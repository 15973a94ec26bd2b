//! Words with exponents, `a^p b^(p+1)`, and languages with conditions, `a^i b^j, i > j`.
//! `docs/pumping.md` is their specification.

mod formula;
mod reader;

use deltahat_engine::Alphabet;
use deltahat_engine::pumping::{Formula, Language, Pattern, Runs};

use crate::Problem;
use reader::Reader;

/// A language that was typed as a pattern.
#[derive(Clone, Debug)]
pub struct Described {
    /// Its test of membership.
    pub language: Language,
    /// Its symbols, in order of appearance.
    pub alphabet: Alphabet,
    /// Each block and its exponent, as typed; none if only counts matter.
    pub blocks: Vec<(String, String)>,
    /// The conditions, as typed.
    pub conditions: String,
}

/// Reads a word over `alphabet`, whose exponents may use `p`.
pub fn read_word(source: &str, alphabet: &Alphabet, p: u64) -> Result<Runs, Problem> {
    let known = [('p', p)];
    let mut reader = Reader::new(source, alphabet.clone(), Some(&known))?;
    let word = reader.word()?;
    reader.end("This closes a bracket that was not opened.")?;
    Ok(word)
}

/// Reads a natural number, which may be a formula in the `known` letters.
pub fn read_number(source: &str, known: &[(char, u64)]) -> Result<u64, Problem> {
    let mut reader = Reader::new(source, Alphabet::default(), Some(known))?;
    let formula = reader.sum()?;
    reader.end("Expected an operator such as + here.")?;
    reader.natural(&formula, 0)
}

/// Reads `a^i b^j, i > j` or `{a, b}*, #a = #b`, with or without the braces of a set.
pub fn read_language(source: &str) -> Result<Described, Problem> {
    let mut reader = Reader::new(source, Alphabet::default(), None)?;
    let _ = reader.eat(&["L =", "L="]);
    let is_set = source.trim_end().ends_with('}') && reader.eat(&["{"]);
    let is_counted = reader.any_word()?;
    let (blocks, written) = if is_counted { Default::default() } else { reader.blocks()? };
    if !is_counted && blocks.is_empty() {
        return Err(reader.fault("Begin with a pattern, such as a^n b^n."));
    }
    let has_conditions = reader.eat(&[",", "|", ":", ";", "where"]);
    let start = reader.place();
    let condition = if has_conditions { reader.conditions()? } else { Formula::TRUE };
    let conditions = source[start..reader.place()].trim().to_owned();
    if is_set {
        reader.close("}")?;
    }
    reader.end("Expected a comma and a condition here, such as “, i > j”.")?;
    let language = if is_counted {
        Language::Counts { symbol_count: reader.alphabet.len(), condition }
    } else {
        Language::Pattern(Pattern::new(blocks, condition, reader.variables.len()).map_err(|variable| {
            let (name, at) = reader.variables[variable];
            let message = format!(
                "A word must settle {name}, so {name} needs an exponent that grows with it, such as {name}, 2{name}+1, {name}^2, 2^{name} or {name}!."
            );
            Problem::new(message).at(source, at..at + name.len_utf8())
        })?)
    };
    Ok(Described { language, alphabet: reader.alphabet, blocks: written, conditions })
}
