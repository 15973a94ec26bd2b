//! A pushdown automaton's lines: `a, Z / AZ` on an arrow, `q1, Z / AZ` in a cell of its table, `stack` and `accept`.

use super::draft::Draft;
use super::label::{Item, is_empty_word, no_comment, not_empty, range_ends, spell_out};
use super::moves::quoted;
use super::quote::{is_hidden, write_name};
use super::scanner::{QUOTES, Role, Scanner, Token, arrow_length, is_blank};
use crate::problem::Quoted;
use crate::pushdown::{DEFAULT_BOTTOM, StackString, is_long};
use crate::{Anchor, Document, Effect, Notation, Problem};

const EXAMPLE: &str = "as in “a, Z / AZ”";

/// Where the first bare piece of `text` ends. Brackets mean nothing here, since they are common symbols.
fn piece_length(text: &str) -> usize {
    let ends = |&(at, c): &(usize, char)| {
        is_blank(c) || ",/;|".contains(c) || QUOTES.contains(&c) || arrow_length(&text.as_bytes()[at..]) > 0
    };
    text.char_indices().find(ends).map_or(text.len(), |(at, _)| at)
}

fn piece<'a>(line: &mut Scanner<'a>) -> Result<Option<Token<'a>>, Problem> {
    line.skip_blanks();
    if line.rest().starts_with(QUOTES) {
        return line.expect(Role::Symbol, "").map(Some);
    }
    let bytes = line.at..line.at + piece_length(line.rest());
    line.at = bytes.end;
    Ok((!bytes.is_empty()).then(|| Token { text: line.source[bytes.clone()].into(), quoted: false, bytes }))
}

fn string(line: &mut Scanner, what: &str) -> Result<StackString, Problem> {
    let mut pieces = Vec::new();
    while let Some(piece) = piece(line)? {
        pieces.push(piece);
    }
    let is_symbol = |piece: &Token| piece.quoted || !is_empty_word(&piece.text);
    match &pieces[..] {
        [] => Err(line.expected(&format!("what to {what}, or ε for nothing, {EXAMPLE}"))),
        [only] if !only.quoted && is_symbol(only) => Ok(StackString::of_text(&only.text)),
        _ => Ok(StackString::new(
            pieces.into_iter().filter(is_symbol).map(|piece| piece.text.into_owned()).collect(),
        )),
    }
}

/// `, Z / AZ`, and the `|` before the next move.
fn effect(line: &mut Scanner) -> Result<Effect, Problem> {
    if !line.eat(b',') {
        return Err(line.expected(&format!("a comma and what to pop, {EXAMPLE}")));
    }
    let pop = string(line, "pop")?;
    if line.is_done() || !(line.eat(b'/') || line.eat_arrow() || line.eat(b';')) {
        return Err(line.expected(&format!("“/” and what to push, {EXAMPLE}")));
    }
    let push = string(line, "push")?;
    if !line.is_done() && !line.eat(b'|') {
        return Err(line.expected("the end of the move, or “|” before another"));
    }
    Ok(Effect::on_stack([pop, push]))
}

/// Reports each move on the rest of the line.
pub(super) fn moves(line: &mut Scanner, found: &mut dyn FnMut(Item, Option<Effect>)) -> Result<(), Problem> {
    let mut spelled_out = 0;
    while !line.is_done() {
        let read =
            piece(line)?.ok_or_else(|| line.expected(&format!("the symbol to read, or ε, {EXAMPLE}")))?;
        let effect = effect(line)?;
        spell_out(line, read, &mut spelled_out, &mut |item| found(item, Some(effect.clone())))?;
    }
    Ok(())
}

fn bottom(line: &mut Scanner) -> Result<String, Problem> {
    let token =
        piece(line)?.ok_or_else(|| line.expected("the stack’s first symbol, or ε, as in “stack Z”"))?;
    if !line.is_done() {
        return Err(line.expected("only one symbol, which the stack starts with"));
    }
    Ok(if token.quoted || !is_empty_word(&token.text) { token.text.into_owned() } else { String::new() })
}

/// Reads the stack's first symbol as typed in a field of its own; empty for none.
pub fn read_bottom(typed: &str) -> Result<String, Problem> {
    let mut line = Scanner::new(typed, 0..typed.len());
    let symbol = if line.is_done() { String::new() } else { bottom(&mut line)? };
    no_comment(&line).map(|()| symbol)
}

/// Reads the rest of a `stack` or an `accept` line, if `keyword` begins one.
pub(super) fn setting(
    draft: &mut Draft,
    line: &mut Scanner,
    keyword: &Token,
) -> Result<Option<Anchor>, Problem> {
    let anchor = match keyword {
        _ if keyword.is("stack") => Anchor::Stack,
        _ if keyword.is("accept") => Anchor::Accept,
        _ => return Ok(None),
    };
    let mut after = line.clone();
    if (after.eat(b':') || after.eat(b'=')) && !after.is_done() {
        *line = after;
    }
    let before = draft.document.stack.clone();
    if anchor == Anchor::Stack {
        draft.document.stack.bottom = bottom(line)?;
    } else {
        let mode = line.expect(Role::Name, "“final”, “empty” or “both”")?;
        draft.document.stack.set_acceptance(&mode.text).map_err(|problem| {
            line.problem(format!("{problem} Final states are listed on a “final” line."), mode.bytes.clone())
        })?;
    }
    if draft.settings.contains(&anchor) && draft.document.stack != before {
        return Err(line.problem("An earlier line says otherwise.".to_owned(), keyword.bytes.start..line.at));
    }
    draft.settings.extend((!draft.settings.contains(&anchor)).then_some(anchor));
    Ok(Some(anchor))
}

/// The first move, as written, that seems to expect another bottom symbol, and the advice for it.
pub(super) fn stray_bottom(draft: &mut Draft) -> Option<(usize, String)> {
    const BOTTOMS: [&str; 8] = ["Z0", "Z₀", "z0", "z₀", "z", "$", "⊥", "#"];
    draft.document.split_stack_strings();
    let document = &draft.document;
    let pushed = |sign: &str| {
        document.stack_moves().any(|(_, [pop, push])| {
            push.symbols().concat().contains(sign) && !pop.symbols().concat().contains(sign)
        })
    };
    BOTTOMS.iter().filter(|_| !draft.settings.contains(&Anchor::Stack)).find_map(|&sign| {
        let index = document.stack_moves().position(|(_, [pop, _])| pop.symbols().concat() == sign)?;
        let advice = format!(
            "The stack starts with {DEFAULT_BOTTOM}. To start it with {}, add “stack {sign}”.",
            Quoted(sign)
        );
        (!pushed(sign)).then_some((index, advice))
    })
}

/// A symbol of a move, or the empty word, so that it reads back.
pub fn write_stack_symbol(symbol: &str, notation: Notation) -> String {
    match symbol {
        "" => notation.empty_word().to_owned(),
        _ if piece_length(symbol) < symbol.len()
            || symbol.contains(is_hidden)
            || (is_long(symbol) && symbol.starts_with([':', '=']))
            || is_empty_word(symbol)
            || range_ends(symbol).is_some() =>
        {
            quoted(symbol)
        }
        _ => symbol.to_owned(),
    }
}

fn write_string(document: &Document, string: &StackString, notation: Notation) -> String {
    let field = |symbol: &str| write_stack_symbol(symbol, notation);
    match (string.symbols(), string.spell(&field)) {
        // Bare and alone, it might be read as several symbols.
        ([only], _) if is_long(only) && *only != document.stack.bottom => quoted(only),
        // Letters that meet may spell `eps` or an arrow.
        (symbols @ [_, _, ..], tight) if piece_length(&tight) < tight.len() || is_empty_word(&tight) => {
            symbols.iter().map(|symbol| field(symbol)).collect::<Vec<_>>().join(" ")
        }
        (_, written) => written,
    }
}

/// `a, Z / AZ`, where `first` is the `a`, already written.
pub(super) fn write(
    document: &Document,
    first: &str,
    strings: &[StackString; 2],
    notation: Notation,
) -> String {
    let [pop, push] = strings.each_ref().map(|string| write_string(document, string, notation));
    format!("{first}, {pop} / {push}")
}

/// Reads a cell of the table: each move's target and effect.
pub fn read_stack_cell(typed: &str) -> Result<Vec<(String, Effect)>, Problem> {
    let (mut line, mut moves) = (Scanner::new(typed, 0..typed.len()), Vec::new());
    let for_cell = |problem: Problem| Problem::new(problem.message.replace(EXAMPLE, "as in “q1, Z / AZ”"));
    while !line.is_done() {
        let target = line.expect(Role::Name, &format!("the next state, {EXAMPLE}")).map_err(for_cell)?;
        moves.push((not_empty(&line, target)?.text.into_owned(), effect(&mut line).map_err(for_cell)?));
    }
    no_comment(&line).map(|()| moves)
}

/// Writes one move of a cell so that [`read_stack_cell`] gives it back.
pub fn write_stack_cell(document: &Document, target: &str, strings: &[StackString; 2]) -> String {
    write(document, &write_name(target), strings, Notation::default())
}
