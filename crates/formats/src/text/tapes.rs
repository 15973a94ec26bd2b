//! A Turing machine's moves: `a / b, R` on an arrow, and `q1, b, R` in a cell of its table.

use std::ops::Range;

use deltahat_engine::turing::{Direction, Scan};

use super::label::{is_empty_word, no_comment, not_empty};
use super::quote::{push_quoted, write_name, write_symbol};
use super::scanner::{Role, Scanner, arrow_length};
use crate::problem::Quoted;
use crate::turing::{TapeAction, check_tape_count};
use crate::{Effect, Problem};

const EXAMPLE: &str = "as in “a / b, R”";
const ANY: &str = "any";
const NOT: &str = "not";

const DIRECTIONS: [(Direction, &[&str]); 3] = [
    (Direction::Left, &["L", "left", "←", "<"]),
    (Direction::Right, &["R", "right", "→", ">"]),
    (Direction::Stay, &["S", "stay", "N", "-"]),
];

/// `L`, `R` or `S`.
pub fn write_direction(direction: Direction) -> &'static str {
    DIRECTIONS[direction as usize].1[0]
}

/// The direction with this name, in any letter case.
pub(crate) fn direction_named(name: &str) -> Option<Direction> {
    let is_named = |names: &[&str]| names.iter().any(|known| known.eq_ignore_ascii_case(name));
    DIRECTIONS.iter().find(|(_, names)| is_named(names)).map(|&(direction, _)| direction)
}

/// Reports each move on the rest of the line, with its place. `|` or a comma separates them.
pub(super) fn moves(line: &mut Scanner, found: &mut dyn FnMut(Range<usize>, Effect)) -> Result<(), Problem> {
    while !line.is_done() {
        let (start, mut actions) = (line.at, vec![action(line)?]);
        while line.eat(b';') {
            actions.push(action(line)?);
        }
        let bytes = start..line.source[..line.at].trim_end().len();
        check_tape_count(actions.len(), None).map_err(|message| line.problem(message, bytes.clone()))?;
        found(bytes, Effect::on_tapes(actions));
        _ = line.eat(b'|') || line.eat(b',');
    }
    Ok(())
}

fn action(line: &mut Scanner) -> Result<TapeAction, Problem> {
    let scan = scan(line)?;
    if line.is_done() || !(line.eat(b'/') || line.eat_arrow() || line.eat(b',') || line.eat(b';')) {
        return Err(line.expected(&format!("“/” and the symbol to write, {EXAMPLE}")));
    }
    rest_of_action(line, scan)
}

fn scan(line: &mut Scanner) -> Result<Scan<String>, Problem> {
    let wanted = format!("the symbol to read, {EXAMPLE}");
    let mut after = line.clone();
    let first = after.expect(Role::Tape, &wanted)?;
    if first.is(ANY) {
        *line = after;
        Ok(Scan::Any)
    } else if first.is(NOT) {
        *line = after;
        symbol(line, "the symbol that is not read, as in “not a / b, R”").map(Scan::Except)
    } else {
        symbol(line, &wanted).map(Scan::Symbol)
    }
}

/// Reads what [`write_scan`] writes.
pub(crate) fn read_scan(typed: &str) -> Result<Scan<String>, Problem> {
    let mut line = Scanner::new(typed, 0..typed.len());
    let scan = scan(&mut line)?;
    if line.is_done() {
        Ok(scan)
    } else {
        Err(line.expected("one symbol for each tape, with “/” between"))
    }
}

/// `b, R`, or `R` alone to leave the cell as it is.
fn rest_of_action(line: &mut Scanner, scan: Scan<String>) -> Result<TapeAction, Problem> {
    let mut after = line.clone();
    if let Some(direction) = direction(&mut after)
        && (after.is_done() || after.rest().starts_with([';', '|']))
    {
        *line = after;
        return Ok(TapeAction { scan, write: None, direction });
    }
    let write = Some(symbol(line, &format!("the symbol to write, {EXAMPLE}"))?);
    line.eat(b',');
    let direction =
        direction(line).ok_or_else(|| line.expected(&format!("the head’s move L, R or S, {EXAMPLE}")))?;
    Ok(TapeAction { scan, write, direction })
}

fn direction(line: &mut Scanner) -> Option<Direction> {
    line.skip_blanks();
    let name = line.rest().split(|c: char| c.is_whitespace() || ";|,/".contains(c)).next()?;
    let direction = direction_named(name)?;
    line.at += name.len();
    Some(direction)
}

/// One symbol of the tape alphabet.
pub(super) fn symbol(line: &mut Scanner, wanted: &str) -> Result<String, Problem> {
    let token = line.expect(Role::Tape, wanted)?;
    let message = if token.text.is_empty() || (!token.quoted && is_empty_word(&token.text)) {
        "A cell always holds a symbol, never the empty word. Write the blank, which is _ unless a “blank” line names another."
            .to_owned()
    } else if token.is(ANY) || token.is(NOT) {
        format!("{} is for what a move reads. To use it as a symbol, put it in quotes.", Quoted(&token.text))
    } else {
        return Ok(token.text.into_owned());
    };
    Err(line.problem(message, token.bytes))
}

/// A tape symbol, so that it reads back wherever it stands in a move.
pub fn write_tape_symbol(symbol: &str) -> String {
    let has_arrow = (0..symbol.len()).any(|at| arrow_length(&symbol.as_bytes()[at..]) > 0);
    if !has_arrow && !is_wildcard(symbol) && !symbol.contains(['/', ';', '|']) {
        return write_symbol(symbol);
    }
    let mut quoted = String::new();
    push_quoted(&mut quoted, symbol, Role::Tape);
    quoted
}

/// Whether a bare `symbol` would be taken for a way of reading several.
pub(crate) fn is_wildcard(symbol: &str) -> bool {
    [ANY, NOT].iter().any(|word| word.eq_ignore_ascii_case(symbol))
}

/// `a`, `not a` or `any`, with the symbol as `field` writes it.
pub fn write_scan(scan: &Scan<String>, field: &dyn Fn(&str) -> String) -> String {
    match scan {
        Scan::Symbol(symbol) => field(symbol),
        Scan::Except(symbol) => format!("{NOT} {}", field(symbol)),
        Scan::Any => ANY.to_owned(),
    }
}

/// `a / b, R ; c / d, L`. A drawing has no room for the spaces, so `gap` stands for them.
pub(super) fn write(actions: &[TapeAction], gap: &str, field: &dyn Fn(&str) -> String) -> String {
    let write = |action: &TapeAction| {
        let written = action.write.as_ref().map(|symbol| format!("{gap}/{gap}{}", field(symbol)));
        let (scan, direction) = (write_scan(&action.scan, field), write_direction(action.direction));
        format!("{scan}{}, {direction}", written.unwrap_or_default())
    };
    actions.iter().map(write).collect::<Vec<_>>().join(&format!("{gap}; "))
}

/// Reads the cell of the table for `scans`: each move's target and effect.
pub fn read_tape_cell(typed: &str, scans: &[Scan<String>]) -> Result<Vec<(String, Effect)>, Problem> {
    let (mut line, mut moves) = (Scanner::new(typed, 0..typed.len()), Vec::new());
    while !line.is_done() {
        let target = line.expect(Role::Name, "the next state, as in “q1, b, R”")?;
        let target = not_empty(&line, target)?.text.into_owned();
        let mut actions = Vec::new();
        for scan in scans {
            if !line.eat(if actions.is_empty() { b',' } else { b';' }) {
                return Err(line.expected(if actions.is_empty() {
                    "a comma, the symbol to write and the head’s move, as in “q1, b, R”"
                } else {
                    "“;” and what happens on the next tape, as in “q1, b, R; c, L”"
                }));
            }
            actions.push(rest_of_action(&mut line, scan.clone())?);
        }
        moves.push((target, Effect::on_tapes(actions)));
        if !line.eat(b'|') && !line.is_done() {
            return Err(line.expected("“|” before another move"));
        }
    }
    no_comment(&line)?;
    Ok(moves)
}

/// Writes one move of a cell so that [`read_tape_cell`] gives it back.
pub fn write_tape_cell(target: &str, actions: &[TapeAction]) -> String {
    let write = |action: &TapeAction| {
        let written = action.write.as_ref().map(|symbol| write_tape_symbol(symbol) + ", ");
        written.unwrap_or_default() + write_direction(action.direction)
    };
    format!("{}, {}", write_name(target), actions.iter().map(write).collect::<Vec<_>>().join("; "))
}
