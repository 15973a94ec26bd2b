//! The label of an arrow, kind by kind: the one place that knows how an [`Effect`] is written.

use super::label::{Item, is_empty_word, no_comment, read_label, spell_out, symbols, write_label};
use super::pushdown::{self, write_stack_symbol};
use super::quote::{push_quoted, write_symbol};
use super::scanner::{QUOTES, Role, Scanner};
use super::tapes::{self, write_tape_symbol};
use crate::problem::Quoted;
use crate::{ArrowGroup, Document, Effect, Kind, Notation, Problem};

/// One move of a label: the symbol read (`None` is ε), and what else it does.
pub type LabelMove = (Option<String>, Option<Effect>);

impl Effect {
    /// The move that reads `read` and does this, with each symbol as `field` writes it. Empty is ε.
    /// `gap` stands where text has a space and a drawing has none.
    pub fn label(&self, read: &str, gap: &str, field: &dyn Fn(&str) -> String) -> String {
        match self {
            Self::Output(output) => format!("{}/{}", field(read), field(output)),
            Self::Stack(strings) => {
                // Without room round it, the slash would seem to bind its two neighbours.
                let gap = if strings[0].is_spaced() { " " } else { gap };
                format!("{}, {}{gap}/{gap}{}", field(read), strings[0].spell(field), strings[1].spell(field))
            }
            Self::Tapes(actions) => tapes::write(actions, gap, field),
        }
    }
}

/// Reports each move on the rest of the line.
pub(super) fn moves(
    kind: Kind,
    line: &mut Scanner,
    found: &mut dyn FnMut(Item, Option<Effect>),
) -> Result<(), Problem> {
    match kind {
        Kind::Mealy => mealy(line, found),
        Kind::Pda => pushdown::moves(line, found),
        Kind::Tm => tapes::moves(line, &mut |bytes, effect| {
            found(Item { symbol: None, quoted: false, bytes }, Some(effect))
        }),
        _ => symbols(line, &mut |item| found(item, None)),
    }
}

/// Reads an arrow's label as typed in the editor.
pub fn read_moves(kind: Kind, label: &str) -> Result<Vec<LabelMove>, Problem> {
    if kind != Kind::Mealy && !kind.stacks_moves() {
        return Ok(read_label(label)?.into_iter().map(|read| (read, None)).collect());
    }
    let (mut line, mut found) = (Scanner::new(label, 0..label.len()), Vec::new());
    moves(kind, &mut line, &mut |item, effect| found.push((item.symbol.map(str::to_owned), effect)))?;
    no_comment(&line)?;
    if found.is_empty() {
        return Err(Problem::new(format!("Write {}.", label_help(kind, Notation::default()))));
    }
    Ok(found)
}

/// Writes an arrow's label so that [`read_moves`] gives it back.
pub fn write_moves(document: &Document, arrow: &ArrowGroup, notation: Notation) -> String {
    if arrow.effects.is_empty() {
        let reads: Vec<_> =
            arrow.reads.iter().map(|read| read.map(|a| document.alphabet.symbol(a))).collect();
        return write_label(&reads, notation);
    }
    each_move(document, arrow, notation).join(if document.kind.stacks_moves() { " | " } else { ", " })
}

/// The moves of an arrow that has effects, one by one.
pub(crate) fn each_move(document: &Document, arrow: &ArrowGroup, notation: Notation) -> Vec<String> {
    let field = |symbol: &str| match document.kind {
        Kind::Tm => write_tape_symbol(symbol),
        _ => write_output(symbol, notation),
    };
    let reads = arrow.reads.iter().map(|read| read.map_or("", |a| document.alphabet.symbol(a)));
    let label = |(read, effect): (_, &Effect)| match effect.strings() {
        Some(strings) => pushdown::write(document, &write_stack_symbol(read, notation), strings, notation),
        None => effect.label(read, " ", &field),
    };
    reads.zip(&arrow.effects).map(label).collect()
}

/// One line on what a label may hold.
pub fn label_help(kind: Kind, notation: Notation) -> String {
    match kind {
        Kind::Mealy => "input/output, as in 0/1, 1/0".to_owned(),
        Kind::Pda => "read, pop / push, as in a, Z / AZ | b, A / eps".to_owned(),
        Kind::Tm => "read / write, move, as in a / b, R | _ / _, L".to_owned(),
        Kind::Moore => "0,1 or a-z".to_owned(),
        _ => format!("0,1 or a-z; empty for {}", notation.empty_word()),
    }
}

/// `0/1, 1/0`. Inputs without an output share the next one: `0, 1/x`.
fn mealy(line: &mut Scanner, found: &mut dyn FnMut(Item, Option<Effect>)) -> Result<(), Problem> {
    let (mut inputs, mut spelled_out) = (Vec::new(), 0);
    loop {
        while line.eat(b',') {}
        if line.is_done() {
            break;
        }
        inputs.push(line.expect(Role::Field, r#"an input, as in “0/1” (write a slash itself as "/")"#)?);
        if !line.is_done() && line.eat(b'/') {
            let effect = Effect::Output(output(line, Role::Field)?);
            for input in inputs.drain(..) {
                spell_out(line, input, &mut spelled_out, &mut |item| found(item, Some(effect.clone())))?;
            }
        }
    }
    let Some(input) = inputs.pop() else { return Ok(()) };
    let message = format!(
        "{} has no output. A Mealy machine’s move is an input, a slash and an output, as in 0/1.",
        Quoted(&input.text)
    );
    Err(line.problem(message, input.bytes))
}

/// One output symbol; empty for ε.
pub(super) fn output(line: &mut Scanner, role: Role) -> Result<String, Problem> {
    let token = line.expect(role, r#"an output (ε for none, "/" for a slash)"#)?;
    Ok(if !token.quoted && is_empty_word(&token.text) { String::new() } else { token.text.into_owned() })
}

/// Reads an output as typed in a field of its own; empty for ε.
pub fn read_output(typed: &str) -> Result<String, Problem> {
    let mut line = Scanner::new(typed, 0..typed.len());
    let symbol = if line.is_done() { String::new() } else { output(&mut line, Role::Symbol)? };
    if !line.is_done() {
        return Err(Problem::new(
            "An output is one symbol. Put it in quotes if it holds a comma or a space.",
        ));
    }
    no_comment(&line)?;
    Ok(symbol)
}

/// An output, or any symbol beside a slash, so that it reads back.
pub fn write_output(symbol: &str, notation: Notation) -> String {
    match symbol {
        "" => notation.empty_word().to_owned(),
        _ if symbol.contains('/') => quoted(symbol),
        _ => write_symbol(symbol),
    }
}

/// Reads `q0/1` as a name and an output. Without a slash it is a name alone, taken literally.
pub fn read_name_and_output(typed: &str) -> Result<(String, Option<String>), Problem> {
    let mut line = Scanner::new(typed, 0..typed.len());
    let (name, rest) = if typed.trim_start().starts_with(QUOTES) {
        let name = line.expect(Role::Name, "a name")?.text.into_owned();
        if !line.is_done() && !line.rest().starts_with('/') {
            return Err(line.expected("“/” and the output"));
        }
        (name, line.rest().strip_prefix('/'))
    } else {
        let (name, rest) = typed.split_once('/').map_or((typed, None), |(name, rest)| (name, Some(rest)));
        (name.trim().to_owned(), rest)
    };
    Ok((name, rest.map(read_output).transpose()?))
}

/// Writes a Moore state so that [`read_name_and_output`] gives it back.
pub fn write_name_and_output(name: &str, output: &str, notation: Notation) -> String {
    let is_odd = name.contains('/') || name.starts_with(QUOTES) || name.trim() != name;
    let output = if output.is_empty() { String::new() } else { write_output(output, notation) };
    format!("{}/{output}", if is_odd { quoted(name) } else { name.to_owned() })
}

/// `text` in double quotes, with escapes.
pub(crate) fn quoted(text: &str) -> String {
    let mut out = String::new();
    push_quoted(&mut out, text, Role::Field);
    out
}
