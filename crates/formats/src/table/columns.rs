//! What each column of a table holds, going by its headings and its cells.

use hashbrown::HashMap;

use super::grid::{Cell, Row};
use super::is_one_of;
use super::names::{Names, is_no_move};
use super::outline::{FINAL_WORDS, Outline, START_WORDS, is_corner};

const OUTPUT_WORDS: &str = "output,outputs,out,o/p";
const TARGET_WORDS: &str = "state,next,next state,next states,new state,to,target";
const INPUT_WORDS: &str = "input,inputs,symbol,read,on,label";
const REMARK_WORDS: &str = "comment,comments,note,notes,meaning,description,remark,remarks";
const YES: &str = "yes,y,true,1,x,*,✓,✔,→,->,+,f,final,accept,start";
const NO: &str = "no,n,false,0,✗,reject";

/// The rows that are looked at to tell what a column holds.
const SAMPLE: usize = 200;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Column<'a> {
    /// The state's name, a remark, or outputs that another column refers to.
    Other,
    /// A column that has no heading.
    Unheaded,
    Start,
    Final,
    /// A Moore machine's outputs.
    Output,
    /// The states entered, and the column of a Mealy machine's outputs.
    Moves {
        reads: Reads<'a>,
        outputs: Option<usize>,
    },
}

/// Where a column of moves finds its symbols.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Reads<'a> {
    Heading(&'a str),
    /// In this column, as in a table with a row for each move.
    Column(usize),
}

/// Whether a reader could take a name or a symbol for one of a table's own words.
pub(super) fn is_keyword(text: &str) -> bool {
    let lists = [OUTPUT_WORDS, TARGET_WORDS, INPUT_WORDS, REMARK_WORDS, START_WORDS, FINAL_WORDS];
    is_corner(text) || is_no_move(text) || lists.iter().any(|words| is_one_of(text, words))
}

pub(super) fn is_yes(cell: &str) -> bool {
    is_one_of(cell, YES)
}

/// The text of a cell; empty past the end of its row.
pub(super) fn text<'r>(row: &'r [Cell], column: usize) -> &'r str {
    row.get(column).map_or("", |cell| &cell.text)
}

/// The row of headings over several columns, if there is one.
pub(super) fn upper_header<'o, 'a>(outline: &'o Outline<'a>) -> Option<&'o Row<'a>> {
    let is_heading = |cell: &Cell| is_corner(&cell.text) || is_keyword(&cell.text) && !is_no_move(&cell.text);
    let is_upper = |row: &&Row| {
        row.len() > 1 && (row.iter().any(is_heading) || outline.header[1..].iter().any(is_heading))
    };
    outline.above.last().filter(is_upper).filter(|_| !outline.is_spaced)
}

pub(super) fn columns<'o>(outline: &'o Outline, names: &Names) -> Vec<Column<'o>> {
    let (header, upper) = (&outline.header, upper_header(outline).map_or(&[][..], |row| row));
    let width = header.len().max(upper.len());
    let heading =
        |column| Some(text(header, column)).filter(|text| !text.is_empty()).unwrap_or(text(upper, column));
    let cells = |column| outline.body.iter().take(SAMPLE).map(move |row| text(row, column));
    let holds_states = |column| cells(column).all(|cell| names.knows(cell));
    let holds_flags =
        |column| cells(column).all(|cell| is_yes(cell) || is_one_of(cell, NO) || is_no_move(cell));
    let find = |words| (1..width).find(|&column| is_one_of(heading(column), words));
    let output_count = (1..width).filter(|&column| is_one_of(heading(column), OUTPUT_WORDS)).count();
    let input = find(INPUT_WORDS).filter(|_| find(TARGET_WORDS).is_some());

    let (mut columns, mut group) = (vec![Column::Other], "");
    let (mut by_symbol, mut last_moves) = (HashMap::new(), None);
    for index in 1..width {
        // A merged cell leaves blanks to its right.
        group = Some(text(upper, index)).filter(|text| !text.is_empty()).unwrap_or(group);
        let heading = heading(index);
        let moves = |reads| Column::Moves { reads, outputs: None };
        let is_output = is_one_of(heading, OUTPUT_WORDS) || (heading == "λ" && !holds_states(index));
        let is_paired = output_count > 1
            || is_one_of(text(header, index - 1), TARGET_WORDS)
                && index > 1
                && !group.is_empty()
                && !is_keyword(group);
        let owner = match input {
            _ if is_output => last_moves.filter(|_| is_paired || input.is_some()),
            None if is_one_of(group, OUTPUT_WORDS) => by_symbol.get(symbol(heading)).copied(),
            _ => None,
        };
        if let Some(Column::Moves { outputs, .. }) = owner.map(|owner: usize| &mut columns[owner]) {
            *outputs = Some(index);
        }
        let column = match input {
            _ if owner.is_some() || input == Some(index) => Column::Other,
            _ if heading.is_empty() => Column::Unheaded,
            _ if is_output => Column::Output,
            _ if is_one_of(heading, START_WORDS) && holds_flags(index) => Column::Start,
            _ if (is_one_of(heading, FINAL_WORDS) && holds_flags(index)) => Column::Final,
            _ if is_one_of(heading, REMARK_WORDS) && !holds_states(index) => Column::Other,
            Some(input) if is_one_of(heading, TARGET_WORDS) => moves(Reads::Column(input)),
            Some(_) => Column::Other,
            None if is_one_of(heading, TARGET_WORDS) && !is_keyword(group) => {
                moves(Reads::Heading(symbol(group)))
            }
            None => moves(Reads::Heading(symbol(heading))),
        };
        if let Column::Moves { .. } = column {
            by_symbol.entry(symbol(heading)).or_insert(index);
            last_moves = Some(index);
        }
        columns.push(column);
    }
    columns
}

/// The symbol in `a = 0`, `on 0`, `Next state for input 0` or `δ(q, 0)`.
fn symbol(heading: &str) -> &str {
    if heading.contains('"') {
        return heading;
    }
    let argument = heading.strip_prefix("δ(").and_then(|rest| rest.strip_suffix(')')?.split_once(','));
    let assigned = heading.split_once('=').filter(|(name, _)| name.starts_with(char::is_alphabetic));
    let last_word = heading.rsplit_once(' ').filter(|(before, _)| {
        before.split(' ').any(|word| is_one_of(word, INPUT_WORDS) || is_one_of(word, "state"))
    });
    argument
        .or(assigned)
        .or(last_word)
        .map(|(_, symbol)| symbol.trim())
        .filter(|symbol| !symbol.is_empty())
        .unwrap_or(heading)
}
