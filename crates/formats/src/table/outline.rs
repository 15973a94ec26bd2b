//! Finding the table in a text: its delimiter, its header and what stands round it.

use hashbrown::HashSet;

use super::grid::{self, Cell, DELIMITERS, Row};
use super::is_one_of;
use super::names::{Marked, is_no_move};

/// What heads the column of states. `Q` does too, but is as often a state.
pub(super) const CORNERS: &str =
    "δ,δ',δ′,δ/output,Δ,delta,state,states,present state,current state,old state,from,source";
pub(super) const START_WORDS: &str =
    "start,start state,start states,initial,initial state,initial states,starting state";
pub(super) const FINAL_WORDS: &str = "final,finals,final state,final states,accept,accept state,accept states,accepting,accepting state,accepting states";

/// A line beside the table, such as `Final: q1, q2`.
pub(super) struct Declaration<'a> {
    pub is_start: bool,
    pub states: Cell<'a>,
}

pub(super) struct Outline<'a> {
    /// The rows above the header: a title, or headings over several columns.
    pub above: Vec<Row<'a>>,
    pub header: Row<'a>,
    pub body: Vec<Row<'a>>,
    pub declarations: Vec<Declaration<'a>>,
    /// Whether only spaces separate the cells, so that a blank one cannot be seen.
    pub is_spaced: bool,
}

impl<'a> Outline<'a> {
    /// The table whose cells name its own rows, or failing that one that only looks like a table.
    pub fn find(source: &'a str) -> Option<Self> {
        let mut likely = None;
        // What follows a leading δ is the delimiter, whatever else the cells hold.
        let after_corner = source.strip_prefix("δ/output").or(source.strip_prefix('δ')).unwrap_or_default();
        let first = DELIMITERS
            .into_iter()
            .find(|delimiter| after_corner.starts_with(delimiter) && !delimiter.starts_with(' '));
        for delimiter in first.into_iter().chain(DELIMITERS).filter(|delimiter| source.contains(delimiter)) {
            let Some(outline) = Self::of(source, delimiter) else { continue };
            let corner = &outline.header[0].text;
            if corner == "δ" || corner == "δ/output" || outline.is_closed() {
                return Some(outline);
            }
            let has_mark = outline.body.iter().any(|row| Marked::of(&row[0].text).start);
            if likely.is_none()
                && !outline.is_spaced
                && !outline.body.is_empty()
                && (has_mark || is_corner(corner))
            {
                likely = Some(outline);
            }
        }
        likely
    }

    fn of(source: &'a str, delimiter: &str) -> Option<Self> {
        let is_spaced = delimiter.starts_with(' ');
        let (mut rows, mut declarations) = (grid::rows(source, delimiter), Vec::new());
        rows.retain(|row| declaration(row).map(|found| declarations.push(found)).is_none());
        join_marks(&mut rows, is_spaced);
        if !is_spaced {
            put_states_first(&mut rows);
        }
        let body = rows.split_off(header_index(&rows)? + 1);
        let mut header = rows.pop()?;
        let widest = body.iter().map(Vec::len).max().unwrap_or_default();
        let fitting = body.iter().filter(|row| row.len() <= header.len() && row.len() > 1).count();
        // Without its blank corner, a header is a cell shorter than the rows.
        let is_symbol = !header[0].text.is_empty()
            && !header[0].text.contains([' ', '\t', ',', ';'])
            && !is_corner(&header[0].text);
        if header.len() + 1 == widest && fitting * 2 < body.len() && is_symbol {
            header.insert(0, Cell { text: "".into(), bytes: header[0].bytes.clone() });
        }
        let is_rule = |row: &Row| {
            let name = Marked::of(&row[0].text).name;
            (!name.contains('"') && (name.contains("->") || name.contains('→')))
                || (is_spaced && row.iter().any(|cell| ["->", "→", ":"].contains(&&*cell.text)))
        };
        // A “name” such as `p q` is really several cells, split by something else.
        let names = if [",", ";", "&"].contains(&delimiter) { first_words(&body) } else { HashSet::new() };
        let is_several = |row: &Row| {
            let name = Marked::of(&row[0].text).name;
            row.len() > 1
                && !name.starts_with(['"', '{', '[', '('])
                && !name.contains([',', '/'])
                && name.split_whitespace().skip(1).any(|word| names.contains(&first_word(word)))
        };
        // Lines such as `p -> q : a, b` belong to the text format.
        let is_table = header.len() > 1 && !body.iter().any(|row| is_rule(row) || is_several(row));
        is_table.then_some(Self { above: rows, header, body, declarations, is_spaced })
    }

    /// Whether the cells mostly name rows. Only one column need do so where each has a heading in words.
    fn is_closed(&self) -> bool {
        let names = first_words(&self.body);
        let cells = || self.body.iter().flat_map(|row| &row[1..]).filter(|cell| !is_no_move(&cell.text));
        let naming = cells().filter(|cell| names.contains(&first_word(&cell.text))).count();
        let is_square =
            self.body.iter().filter(|row| row.len() == self.header.len()).count() * 2 >= self.body.len();
        naming > 0
            && naming * if is_corner(&self.header[0].text) { 3 } else { 2 } >= cells().count()
            && (is_square || !self.is_spaced)
    }
}

/// Whether `text` heads the column of states, as `δ` and `State \ Input` do.
pub(super) fn is_corner(text: &str) -> bool {
    let (first, second) = text.split_once(['\\', '/']).unwrap_or((text, ""));
    let is_pair = is_one_of(second.trim(), "Σ,input,inputs,symbol,symbols") && !first.contains('"');
    is_one_of(text, CORNERS) || is_pair || text.starts_with("δ(")
}

fn declaration<'a>(row: &Row) -> Option<Declaration<'a>> {
    let keyword = row
        .iter()
        .take(3)
        .position(|cell| cell.text.contains([':', '=']))
        .map(|_| row.iter().map(|cell| &*cell.text).collect::<Vec<_>>().join(" "))?;
    let (keyword, states) = keyword.split_once([':', '='])?;
    let (keyword, bytes) = (keyword.trim(), row[0].bytes.start..row[row.len() - 1].bytes.end);
    let is_start = is_one_of(keyword, START_WORDS);
    (is_start || keyword == "F" || is_one_of(keyword, FINAL_WORDS))
        .then(|| Declaration { is_start, states: Cell { text: states.trim().to_owned().into(), bytes } })
}

/// Joins the marks that have cells of their own to the names after them.
fn join_marks(rows: &mut [Row], is_spaced: bool) {
    let is_marks =
        |row: &Row| row.len() > 1 && !row[0].text.is_empty() && Marked::of(&row[0].text).name.is_empty();
    // One column may mark the start, and another the final states.
    for _ in 0..2 {
        if !rows.iter().any(is_marks) {
            return;
        }
        for row in rows.iter_mut().filter(|row| row.len() > 1) {
            if is_marks(row) || (!is_spaced && (row[0].text.is_empty() || row[1].text.is_empty())) {
                let marks = row.remove(0);
                row[0].text = format!("{} {}", marks.text, row[0].text).trim().to_owned().into();
            }
        }
    }
}

/// Moves the column of states to the left, if the first row of several cells heads it elsewhere.
fn put_states_first(rows: &mut [Row]) {
    let Some(top) = rows.iter().position(|row| row.len() > 1) else { return };
    let Some(column @ 1..) = rows[top].iter().position(|cell| is_corner(&cell.text)) else { return };
    // Over a blank corner, “State” may head a Mealy machine's next states, and `δ(q,0)` a symbol's column.
    if rows[top].iter().filter(|cell| is_corner(&cell.text)).count() == 1
        && !rows[top][column].text.contains('(')
        && !rows[top][0].text.is_empty()
    {
        rows[top..]
            .iter_mut()
            .filter_map(|row| row.get_mut(..=column))
            .for_each(|cells| cells.rotate_right(1));
    }
}

/// The header is the last that looks like one before the first row that looks like a state's.
fn header_index(rows: &[Row]) -> Option<usize> {
    let names = first_words(rows);
    let has_corner = |row: &Row| row.len() > 1 && (row[0].text.is_empty() || is_corner(&row[0].text));
    let is_state = |index: &usize| {
        let (row, before) = (&rows[*index], &rows[index - 1]);
        let names_state = |cell: &Cell| is_no_move(&cell.text) || names.contains(&first_word(&cell.text));
        let looks_so =
            row.len() > 1 && row[1..].iter().filter(|cell| names_state(cell)).count() * 2 + 1 >= row.len();
        let is_marked = Marked::of(&row[0].text).has_mark() && row.len() > 1;
        is_marked || (!has_corner(row) && looks_so && before.len() + 1 >= row.len())
    };
    match (1..rows.len()).find(is_state) {
        Some(first) => {
            let before = &rows[..first];
            before
                .iter()
                .rposition(has_corner)
                .or(before.iter().rposition(|row| row.len() > 1))
                .or(Some(first - 1))
        }
        None => rows.iter().position(has_corner).or(rows.iter().position(|row| row.len() > 1)),
    }
}

fn first_words(rows: &[Row]) -> HashSet<String> {
    rows.iter().map(|row| first_word(&row[0].text)).filter(|word| !word.is_empty()).collect()
}

fn first_word(text: &str) -> String {
    let mut words = text.split(|c: char| !c.is_alphanumeric());
    words.find(|word| !word.is_empty()).unwrap_or_default().to_ascii_lowercase()
}
