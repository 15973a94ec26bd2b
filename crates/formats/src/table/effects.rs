//! The tables of pushdown automata and Turing machines, which a corner cell names.

use deltahat_engine::StateId;
use deltahat_engine::turing::Scan;

use super::grid::{self, Cell, DELIMITERS, Row};
use super::names::{Marked, Names, is_no_move};
use crate::builder::Builder;
use crate::problem::Quoted;
use crate::turing::check_tape_count;
use crate::{Effect, Format, Kind, Problem, Reading, State, field, text};

pub(super) const STACK_CORNER: &str = "δ/pop/push";
pub(super) const TAPE_CORNER: &str = "δ/write/move";

/// What stands between the moves of a cell, since Markdown has taken `|`.
pub(super) const OR: &str = "or";

/// The kind that a corner at the start of `text` names, and what follows it. Its δ may have been
/// capitalized, or lost to a code page.
fn corner(text: &str) -> Option<(Kind, &str)> {
    let (_, text) = text.split_once('/').filter(|(delta, _)| delta.chars().count() <= 2)?;
    [(Kind::Pda, STACK_CORNER), (Kind::Tm, TAPE_CORNER)].into_iter().find_map(|(kind, corner)| {
        let words = corner.trim_start_matches("δ/");
        text.split_at_checked(words.len())
            .filter(|(found, _)| found.eq_ignore_ascii_case(words))
            .map(|(_, rest)| (kind, rest))
    })
}

/// The kind that a table's corner names, and the delimiter after it.
pub(super) fn find(source: &str) -> Option<(Kind, &'static str)> {
    source.lines().find_map(|line| {
        let (kind, rest) = corner(line.trim_start_matches([' ', '\t', '|', ',', ';', '"']))?;
        let rest = rest.trim_start_matches(['"', ' ']);
        Some((kind, DELIMITERS.into_iter().find(|delimiter| rest.starts_with(delimiter)).unwrap_or("  ")))
    })
}

/// Reads a table whose cells are like `q1, Z / AZ` or `q1, b, R`.
pub(super) fn read(source: &str, kind: Kind, delimiter: &str) -> Result<Reading, Problem> {
    let rows = grid::rows(source, delimiter);
    let top = rows.iter().position(|row| corner(&row[0].text).is_some_and(|(_, rest)| rest.is_empty()));
    let top =
        top.ok_or_else(|| Problem::new("The table’s corner cell was not found in its first column."))?;
    let at = |cell: &Cell, problem: Problem| cell.problem(source, problem.message);
    let (mut builder, mut names, mut body) = (Builder::new(kind), Names::default(), Vec::new());
    let mut has_no_start = false;
    if let Some(title) = rows[..top].first() {
        title[0].text.trim_start_matches(['#', ' ']).clone_into(&mut builder.document.title);
    }
    for row in &rows[top + 1..] {
        let Marked { name, start, is_final } = Marked::of(&row[0].text);
        if let Some((keyword, value)) = setting(row) {
            has_no_start |= keyword == "start";
            set(&mut builder, &keyword, value).map_err(|problem| at(&row[0], problem))?;
        } else if name.is_empty() || names.member(name).is_some() {
            return Err(row[0].problem(source, "This row needs a state’s name that no other row has."));
        } else {
            let id = builder.add_state(State { start, is_final, ..State::new(field::read(name)) }, "q")?;
            names.insert(name, id);
            body.push((id, row));
        }
    }
    let header = &rows[top];
    let is_stray = |(column, cell): &(usize, &Cell)| {
        !cell.text.is_empty() && header.get(*column).is_none_or(|heading| heading.text.is_empty())
    };
    if let Some((_, cell)) = body.iter().find_map(|(_, row)| row.iter().enumerate().find(is_stray)) {
        return Err(cell.problem(source, "This cell has no symbol above it."));
    }
    for (column, heading) in header.iter().enumerate().skip(1).filter(|(_, heading)| !heading.text.is_empty())
    {
        let (read, scans) = reads(&mut builder, &heading.text).map_err(|problem| at(heading, problem))?;
        let cells = body.iter().filter_map(|&(from, row)| Some((from, row.get(column)?)));
        for (from, cell) in cells.filter(|(_, cell)| !is_no_move(&cell.text)) {
            for (to, effect) in moves(&cell.text, &scans, &names).map_err(|problem| at(cell, problem))? {
                builder.add_move_with(from, &read, Some(effect), to)?;
            }
        }
    }
    if !has_no_start {
        builder.expect_start("Put → before its name.");
    }
    builder.build(Format::Table)
}

/// A line under the table, such as `Stack: Z0`.
fn setting<'a>(row: &'a Row) -> Option<(String, &'a str)> {
    let (keyword, value) = row[0].text.split_once(':').filter(|_| row.len() == 1)?;
    let keyword = keyword.trim().to_ascii_lowercase();
    ["start", "stack", "accept", "blank", "input"].contains(&&*keyword).then(|| (keyword, value.trim()))
}

fn set(builder: &mut Builder, keyword: &str, value: &str) -> Result<(), Problem> {
    match keyword {
        "stack" => builder.document.stack.bottom = field::read_symbol(value),
        "accept" => builder.document.stack.set_acceptance(value)?,
        "blank" => builder.document.blank = field::read(value),
        "input" => builder.declare_alphabet(value),
        _ if value == "none" => {}
        _ => return Err(Problem::new("Mark the start state with → before its name.")),
    }
    Ok(())
}

/// What a column reads: an input symbol, or something on each tape.
fn reads(builder: &mut Builder, heading: &str) -> Result<(String, Vec<Scan<String>>), Problem> {
    let document = &mut builder.document;
    if document.kind == Kind::Pda {
        let symbol = field::read_symbol(heading);
        if !symbol.is_empty() {
            document.alphabet.insert(&symbol);
            document.alphabet_declared = true;
        }
        return Ok((symbol, Vec::new()));
    }
    let scans =
        field::split(heading, &['/']).into_iter().map(text::read_scan).collect::<Result<Vec<_>, _>>()?;
    let others = (!document.moves.is_empty()).then(|| document.tape_count());
    check_tape_count(scans.len(), others).map_err(Problem::new)?;
    Ok((String::new(), scans))
}

/// The moves of a cell, by way of the notation of the page's table.
fn moves(cell: &str, scans: &[Scan<String>], names: &Names) -> Result<Vec<(StateId, Effect)>, Problem> {
    let words = field::split(cell, &[' ']).into_iter().map(|word| if word == OR { "|" } else { word });
    let typed = words.collect::<Vec<_>>().join(" ");
    let moves = match scans {
        [] => text::read_stack_cell(&typed)?,
        [_] => text::read_tape_cell(&typed, scans)?,
        _ => text::read_tape_cell(&field::split(&typed, &['/']).join("; "), scans)?,
    };
    let find = |(name, effect): (String, Effect)| match names.member(&text::quoted(&name)) {
        Some(to) => Ok((to, effect)),
        None => Err(Problem::new(format!("{} has no row.", Quoted(&name)))),
    };
    moves.into_iter().map(find).collect()
}
