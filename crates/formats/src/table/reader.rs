//! From a table to a machine.

use deltahat_engine::StateId;

use super::columns::{Column, Reads, columns, is_yes, text, upper_header};
use super::grid::{Cell, Row};
use super::names::{Marked, Names, is_no_move, members};
use super::outline::Outline;
use crate::builder::Builder;
use crate::free_label::FreeLabel;
use crate::problem::Quoted;
use crate::{Effect, Format, Kind, Problem, ReadOptions, Reading, State, field};

struct Reader<'a> {
    source: &'a str,
    options: ReadOptions,
    builder: Builder,
    names: Names,
    /// Whether some cell writes one state as a set, as tables of NFAs do.
    has_sets: bool,
    /// Whether some cell names a row that stands for a set, as tables of DFAs do.
    has_set_rows: bool,
}

/// Reads a transition table as a finite automaton, a Moore machine or a Mealy machine.
pub(super) fn read(source: &str, options: ReadOptions) -> Result<Reading, Problem> {
    let missing =
        || Problem::new("No table was found. It needs a row of symbols, and then a row for each state.");
    let mut outline = Outline::find(source).ok_or_else(missing)?;
    let (builder, names) = (Builder::default(), Names::default());
    let mut reader = Reader { source, options, builder, names, has_sets: false, has_set_rows: false };
    reader.builder.document.title = title(&outline);
    outline.body.retain(|row| !reader.is_remark(row));
    if let Some(cell) = outline.header[1..].iter().find(|cell| is_marked_name(&cell.text)) {
        return Err(cell.problem(source, "States go down the side of a table, and symbols along its top."));
    }
    let states = reader.add_states(&outline.body)?;
    let columns = columns(&outline, &reader.names);
    let separator = reader.output_separator(&outline, &columns);
    let has_outputs = |column: &Column| matches!(column, Column::Moves { outputs: Some(_), .. });
    if separator.is_some() || columns.iter().any(has_outputs) {
        reader.builder.document.kind = Kind::Mealy;
    } else if columns.contains(&Column::Output) {
        reader.builder.document.kind = Kind::Moore;
    }
    let headings = reader.add_alphabet(&outline, &columns)?;
    let is_list =
        columns.iter().any(|column| matches!(column, Column::Moves { reads: Reads::Column(_), .. }));
    let mut rows_seen = 0;
    for (row, &state) in outline.body.iter().zip(&states) {
        if state.index() < rows_seen && !is_list {
            reader.warn(
                &row[0],
                format!("{} has more than one row, and gets the moves of all.", Quoted(&row[0].text)),
            );
        }
        rows_seen = rows_seen.max(state.index() + 1);
        reader.check_width(row, &columns, outline.is_spaced)?;
        for (index, cell) in row.iter().enumerate() {
            let marks = &mut reader.builder.document.states[state.index()];
            match columns[index] {
                Column::Start => marks.start |= is_yes(&cell.text),
                Column::Final => marks.is_final |= is_yes(&cell.text),
                Column::Output => marks.output = output(&cell.text),
                Column::Moves { reads, outputs } => {
                    let listed = match reads {
                        Reads::Column(column) => reader.symbols(text(row, column), cell)?,
                        Reads::Heading(_) => Vec::new(),
                    };
                    let parts = separator.and_then(|separator| mealy_parts(&cell.text, separator));
                    let (targets, printed) =
                        parts.unwrap_or((&cell.text, outputs.map_or("", |column| text(row, column))));
                    let effect = (reader.builder.document.kind == Kind::Mealy)
                        .then(|| Effect::Output(output(printed)));
                    for to in reader.targets(targets, cell)? {
                        for symbol in headings[index].iter().chain(&listed) {
                            reader.builder.add_move_with(state, symbol, effect.clone(), to)?;
                        }
                    }
                }
                Column::Other | Column::Unheaded => {}
            }
        }
    }
    reader.finish(&outline)
}

impl Reader<'_> {
    fn warn(&mut self, cell: &Cell, message: String) {
        self.builder.warn_once(Problem::new(message), &|problem| problem.at(self.source, cell.bytes.clone()));
    }

    /// Whether `row` is a sentence under the table.
    fn is_remark(&mut self, row: &Row) -> bool {
        let name = Marked::of(&row[0].text).name;
        let is_remark = row.len() == 1 && name.contains(' ') && !name.starts_with(['"', '{', '[', '(']);
        if is_remark {
            self.warn(
                &row[0],
                format!("The line {} is not a row of the table, and was passed over.", Quoted(&row[0].text)),
            );
        }
        is_remark
    }

    /// The state of each row. A row without a name goes on with the state above.
    fn add_states(&mut self, body: &[Row]) -> Result<Vec<StateId>, Problem> {
        let is_named = |name: &str| body.iter().flat_map(|row| &row[1..]).any(|cell| cell.text == name);
        // `q0/1` is a Moore machine's state and output, unless the cells name it so too.
        let is_moore = body.iter().all(|row| field::pair(&row[0].text, '/').is_some())
            && body.iter().take(3).all(|row| !is_named(Marked::of(&row[0].text).name))
            && !body.is_empty();
        if is_moore {
            self.builder.document.kind = Kind::Moore;
        }
        let named: hashbrown::HashSet<&str> = body
            .iter()
            .flat_map(|row| &row[1..])
            .map(|cell| &*cell.text)
            .filter(|text| text.starts_with('('))
            .collect();
        let mut states: Vec<StateId> = Vec::new();
        for cell in body.iter().map(|row| &row[0]) {
            let Marked { name, start, mut is_final } = Marked::of(&cell.text);
            let (mut name, printed) = field::pair(name, '/').filter(|_| is_moore).unwrap_or((name, ""));
            if name.starts_with('(')
                && name.ends_with(')')
                && !name.contains(',')
                && !named.contains(name)
                && name.len() > 2
            {
                self.warn(
                    cell,
                    "Round brackets about a row’s name were read as the circle of a final state.".to_owned(),
                );
                (name, is_final) = (name.trim_matches(['(', ')', ' ']), true);
            }
            check_damage(self.source, cell)?;
            let id = match self.names.member(name).or(states.last().copied().filter(|_| name.is_empty())) {
                Some(id) => id,
                None if name.is_empty() => {
                    return Err(cell.problem(self.source, "This row needs the name of its state."));
                }
                None => self.add_state(name)?,
            };
            let state = &mut self.builder.document.states[id.index()];
            (state.start, state.is_final) = (state.start || start, state.is_final || is_final);
            state.output = output(printed);
            states.push(id);
        }
        Ok(states)
    }

    fn add_state(&mut self, written: &str) -> Result<StateId, Problem> {
        let id = self.builder.add_state(State::new(field::read(written)), "q")?;
        self.names.insert(written, id);
        Ok(id)
    }

    /// What stands between the state and the output in each cell, if this is a Mealy machine's table.
    fn output_separator(&self, outline: &Outline, columns: &[Column]) -> Option<char> {
        let cells = || {
            let cells = outline.body.iter().flat_map(|row| row.iter().zip(columns));
            let moves = cells.filter(|(_, column)| matches!(column, Column::Moves { .. }));
            moves.map(|(cell, _)| &*cell.text).filter(|text| !is_no_move(text))
        };
        let fits = |separator: &char| {
            let has_output = |text: &str| {
                let is_output = |printed| *separator == '/' || self.names.member(printed).is_none();
                self.names.whole(text).is_none()
                    && mealy_parts(text, *separator).is_some_and(|(_, printed)| is_output(printed))
            };
            cells().next().is_some() && cells().all(has_output)
        };
        ['/', ','].into_iter().find(fits).or((outline.header[0].text == "δ/output").then_some('/'))
    }

    /// Adds the symbols in the order of the columns, and gives those of each column.
    fn add_alphabet(&mut self, outline: &Outline, columns: &[Column]) -> Result<Vec<Vec<String>>, Problem> {
        let mut headings = Vec::new();
        for (index, column) in columns.iter().enumerate() {
            let cell = outline.header.get(index).unwrap_or(&outline.header[0]);
            let symbols = match column {
                Column::Moves { reads: Reads::Heading(heading), .. } => self.symbols(heading, cell)?,
                _ => Vec::new(),
            };
            for symbol in symbols.iter().filter(|symbol| !symbol.is_empty()) {
                let alphabet = &mut self.builder.document.alphabet;
                let before = alphabet.len();
                if alphabet.insert(symbol).index() < before {
                    self.warn(
                        cell,
                        format!("{} heads more than one column, and gets the moves of all.", Quoted(symbol)),
                    );
                }
                self.builder.document.alphabet_declared = true;
            }
            crate::builder::check_growth(0, self.builder.document.alphabet.len())?;
            headings.push(symbols);
        }
        Ok(headings)
    }

    fn symbols(&mut self, label: &str, cell: &Cell) -> Result<Vec<String>, Problem> {
        check_damage(self.source, cell)?;
        let label = FreeLabel::read(label, self.options)?;
        if let Some(guess) = label.guess {
            self.warn(cell, guess.message);
        }
        Ok(label.symbols)
    }

    fn check_width(&self, row: &Row, columns: &[Column], is_spaced: bool) -> Result<(), Problem> {
        let is_stray = |(index, cell): &(usize, &Cell)| {
            !cell.text.is_empty() && columns.get(*index).is_none_or(|column| *column == Column::Unheaded)
        };
        if let Some((_, cell)) = row.iter().enumerate().find(is_stray) {
            let message = "This cell has no symbol above it. Write a set of states in braces, as in {p,q}.";
            return Err(cell.problem(self.source, message));
        } else if is_spaced && row.len() > 1 && row.len() < columns.len() {
            let message =
                "This row is short of cells, and spaces do not show which. Write - where there is no move.";
            return Err(row[0].problem(self.source, message));
        }
        Ok(())
    }

    /// The states that `text`, a part of `cell`, names.
    fn targets(&mut self, text: &str, cell: &Cell) -> Result<Vec<StateId>, Problem> {
        // Some write a state's marks wherever they write its name.
        let unmarked = Marked::of(text).name;
        if let Some(id) = self.names.whole(text).or_else(|| self.names.whole(unmarked)) {
            self.has_set_rows |= text.starts_with(['{', '[']);
            return Ok(vec![id]);
        }
        check_damage(self.source, cell)?;
        self.has_sets |= text.starts_with('{') && !is_no_move(text);
        members(text).into_iter().map(|name| self.target(name, cell)).collect()
    }

    fn target(&mut self, name: &str, cell: &Cell) -> Result<StateId, Problem> {
        if let Some(id) = self.names.member(name).or_else(|| self.names.member(Marked::of(name).name)) {
            return Ok(id);
        }
        if let Some(id) = self.names.alike(name) {
            let known = Quoted(&self.builder.document.state(id).name);
            self.warn(cell, format!("{} has no row, and was read as {known}.", Quoted(name)));
            return Ok(id);
        }
        self.warn(cell, format!("{} has no row, and was read as a state without moves.", Quoted(name)));
        self.add_state(name)
    }

    fn finish(mut self, outline: &Outline) -> Result<Reading, Problem> {
        if self.has_sets && !self.has_set_rows && self.builder.document.kind == Kind::Dfa {
            self.builder.document.kind = Kind::Nfa;
        }
        for declaration in &outline.declarations {
            for id in self.targets(&declaration.states.text, &declaration.states)? {
                let state = &mut self.builder.document.states[id.index()];
                *(if declaration.is_start { &mut state.start } else { &mut state.is_final }) = true;
            }
        }
        let is_declared = |is_start| outline.declarations.iter().any(|line| line.is_start == is_start);
        if let Some(first) = outline.body.first().map(|row| &row[0]) {
            let document = &mut self.builder.document;
            let has_finals =
                document.kind.is_transducer() || document.states.iter().any(|state| state.is_final);
            if !is_declared(true) && !document.states.iter().any(|state| state.start) {
                document.states[0].start = true;
                self.warn(
                    first,
                    "No state is marked with →, so the first was taken as the start.".to_owned(),
                );
            }
            if !is_declared(false) && !has_finals {
                self.warn(first, "No state is marked with *, so none is final.".to_owned());
            }
        }
        self.builder.build(Format::Table)
    }
}

/// The first line above the header.
fn title(outline: &Outline) -> String {
    let lines = &outline.above[..outline.above.len() - usize::from(upper_header(outline).is_some())];
    let cells = lines.first().into_iter().flatten().map(|cell| &*cell.text).filter(|text| !text.is_empty());
    let title = cells.collect::<Vec<_>>().join(if outline.is_spaced { " " } else { ", " });
    title.trim_start_matches(['#', ' ']).to_owned()
}

fn is_marked_name(text: &str) -> bool {
    let marked = Marked::of(text);
    marked.start
        && !marked.name.is_empty()
        && (text.contains("->") || text.contains('→'))
        && !text.contains('"')
}

/// The two parts of `q1/0` or `(q1, 0)`.
fn mealy_parts(cell: &str, separator: char) -> Option<(&str, &str)> {
    let inside = cell.strip_prefix('(').and_then(|rest| rest.strip_suffix(')'));
    field::pair(cell, separator).or_else(|| field::pair(inside?, separator))
}

fn output(cell: &str) -> String {
    if ["-", "–", "—"].contains(&cell) { String::new() } else { field::read_symbol(cell) }
}

/// Refuses a cell whose text a spreadsheet has lost.
fn check_damage(source: &str, cell: &Cell) -> Result<(), Problem> {
    let text = &*cell.text;
    let message = if text == "#N/A" || (text.starts_with('#') && text.len() > 4 && text.ends_with(['!', '?']))
    {
        "The spreadsheet took this cell for a formula. Type it again with ' in front."
    } else if text.starts_with('?') {
        "A sign such as →, ∅ or ε seems to have turned into “?”. Save the table as CSV UTF-8, or put quotes round a real “?”."
    } else {
        return Ok(());
    };
    Err(cell.problem(source, message))
}
