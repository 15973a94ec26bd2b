//! From a document to a transition table, in Markdown or CSV.

use super::columns::is_keyword;
use super::effects::{OR, STACK_CORNER, TAPE_CORNER};
use crate::pushdown::{Stack, StackString, is_long};
use crate::turing::{DEFAULT_BLANK, TapeAction, TapeColumn, reads, tape_columns};
use crate::{Document, Kind, Notation, Problem, field, text};

/// A table has a cell for every state and symbol, however few moves there are.
const MAX_CELLS: usize = 20_000_000;

const MAX_TAPE_COLUMNS: usize = 2_000;

/// A column is padded to this width at most, so that one long name does not swell every row.
const WIDEST_PADDING: usize = 40;

/// A Markdown table, padded so that it reads as plain text too.
pub fn write_markdown(document: &Document, notation: Notation) -> Result<String, Problem> {
    let rows = cells(document, notation, &markdown)?;
    let width = |column: usize| rows.iter().map(|row| row[column].chars().count()).fold(3, usize::max);
    let widths: Vec<usize> = (0..rows[0].len()).map(|column| width(column).min(WIDEST_PADDING)).collect();
    let rule: Vec<String> = widths.iter().map(|&width| "-".repeat(width)).collect();
    let mut out = match document.title.trim() {
        "" => String::new(),
        title => format!("# {}\n\n", markdown(&title.replace(char::is_control, " "))),
    };
    for row in [&rows[0], &rule].into_iter().chain(&rows[1..]) {
        for (cell, width) in row.iter().zip(&widths) {
            out.extend(["| ", cell, &" ".repeat(1 + width.saturating_sub(cell.chars().count()))]);
        }
        out += "|\n";
    }
    for line in settings(document, notation, &markdown) {
        out.extend(["\n", &line, "\n"]);
    }
    Ok(out)
}

/// CSV in which no cell starts a formula. Its byte-order mark tells spreadsheets that it is UTF-8.
pub fn write_csv(document: &Document, notation: Notation) -> Result<String, Problem> {
    // Where spreadsheets split at semicolons, one inside a name could start a cell.
    let escape = |quoted: &str| quoted.replace(';', "\\u{3b}");
    let rows = cells(document, notation, &escape)?;
    let quoted = |cell: &String| {
        if cell.contains([',', '"']) { format!("\"{}\"", cell.replace('"', "\"\"")) } else { cell.clone() }
    };
    let mut out = String::from('\u{feff}');
    for row in &rows {
        out.extend([&row.iter().map(quoted).collect::<Vec<_>>().join(","), "\n"]);
    }
    for line in settings(document, notation, &escape) {
        out.extend([&quoted(&line), &",".repeat(rows[0].len() - 1), "\n"]);
    }
    Ok(out)
}

/// The lines under the table, for what a reader would otherwise assume.
fn settings(document: &Document, notation: Notation, escape: &dyn Fn(&str) -> String) -> Vec<String> {
    let word = |text: &str| word(document, text, notation, escape);
    let (stack, usual) = (&document.stack, Stack::default());
    let lacks_start = !document.states.is_empty() && !document.states.iter().any(|state| state.start);
    let input = || document.alphabet.symbols().iter().map(|symbol| word(symbol)).collect::<Vec<_>>();
    let lines = [
        lacks_start.then(|| "Start: none".to_owned()),
        (stack.bottom != usual.bottom).then(|| format!("Stack: {}", word(&stack.bottom))),
        (stack.acceptance != usual.acceptance).then(|| format!("Accept: {}", stack.acceptance_name())),
        (document.blank() != DEFAULT_BLANK).then(|| format!("Blank: {}", word(document.blank()))),
        (document.kind == Kind::Tm && document.alphabet_declared)
            .then(|| format!("Input: {}", input().join(", "))),
    ];
    lines.into_iter().flatten().collect()
}

/// A name or a symbol. An odd one is put in quotes, and then through `escape`.
fn word(document: &Document, text: &str, notation: Notation, escape: &dyn Fn(&str) -> String) -> String {
    let is_sign = document.kind.stacks_moves() && (text == OR || text::is_wildcard(text));
    match text {
        "" => notation.empty_word().to_owned(),
        DEFAULT_BLANK if document.kind == Kind::Tm => escape(text),
        _ if field::is_plain(text) && !is_keyword(text) && !is_sign => text.to_owned(),
        _ => escape(&text::quoted(text)),
    }
}

/// What is popped or pushed, with spaces or quotes wherever its symbols could be split in another way.
fn stack_string(string: &StackString, word: &dyn Fn(&str) -> String) -> String {
    let pieces: Vec<_> = string.symbols().iter().map(|symbol| word(symbol)).collect();
    match &pieces[..] {
        [] => word(""),
        [only] if is_long(only) && field::is_plain(only) => text::quoted(only),
        _ if !string.is_spaced() && word(&pieces.concat()) == pieces.concat() => pieces.concat(),
        _ => pieces.join(" "),
    }
}

fn markdown(text: &str) -> String {
    let escape = |c: char| "\\|<>&*_`[]$~#=".contains(c).then_some('\\').into_iter().chain([c]);
    text.chars().flat_map(escape).collect()
}

/// The header and a row for each state.
fn cells(
    document: &Document,
    notation: Notation,
    escape: &dyn Fn(&str) -> String,
) -> Result<Vec<Vec<String>>, Problem> {
    if document.states.len().saturating_mul(document.alphabet.len()) > MAX_CELLS {
        return Err(Problem::new(
            "The table would be over the limit of 20,000,000 cells. Save the machine as text.",
        ));
    }
    if document.nondeterministic {
        return Err(Problem::new(format!(
            "A {}’s table has no room for a choice of moves.",
            document.kind.noun()
        )));
    }
    let is_nfa = document.kind == Kind::Nfa;
    let word = |text: &str| word(document, text, notation, escape);
    // In an NFA's table, brackets and ∅ are sets of states.
    let name = |name: &str| if !is_nfa && is_set_name(name) { name.to_owned() } else { word(name) };
    let names: Vec<String> = document.states.iter().map(|state| name(&state.name)).collect();
    if document.kind == Kind::Tm {
        return tape_cells(document, &names, &word);
    }

    let corner = match document.kind {
        Kind::Mealy => "δ/output",
        Kind::Pda => STACK_CORNER,
        _ => "δ",
    };
    let mut header = vec![corner.to_owned()];
    header.extend(document.alphabet.symbols().iter().map(|symbol| word(symbol)));
    let last_symbol = header.len();
    if document.alphabet.is_empty() || document.moves.iter().any(|m| m.read.is_none()) {
        header.push("ε".to_owned());
    }
    let mut rows = vec![vec![String::new(); header.len()]; names.len()];
    for &m in &document.moves {
        let cell = &mut rows[m.from.index()][m.read.map_or(last_symbol, |a| a.index() + 1)];
        if document.kind == Kind::Pda {
            for strings in document.effects_of(m).filter_map(|effect| effect?.strings()) {
                let [pop, push] = strings.each_ref().map(|string| stack_string(string, &word));
                let written = format!("{}, {pop} / {push}", names[m.to.index()]);
                *cell = if cell.is_empty() { written } else { format!("{cell} {OR} {written}") };
            }
            continue;
        }
        cell.extend([if cell.is_empty() { "" } else { "," }, &names[m.to.index()]]);
        if document.kind == Kind::Mealy {
            cell.extend(["/", &word(document.output_of(m))]);
        }
    }
    for ((row, state), name) in rows.iter_mut().zip(&document.states).zip(&names) {
        for cell in &mut row[1..] {
            match (is_nfa, cell.is_empty()) {
                (true, true) => cell.push('∅'),
                (true, false) => *cell = format!("{{{cell}}}"),
                // A hyphen would start a formula.
                (false, true) => cell.push('–'),
                (false, false) => {}
            }
        }
        row[0] = [if state.start { "→" } else { "" }, if state.is_final { "*" } else { "" }, name].concat();
        row.extend((document.kind == Kind::Moore).then(|| word(&state.output)));
    }
    if is_nfa && header.len() > last_symbol {
        notation.empty_word().clone_into(&mut header[last_symbol]);
    }
    header.extend((document.kind == Kind::Moore).then(|| "output".to_owned()));
    rows.insert(0, header);
    Ok(rows)
}

/// The same for a Turing machine, whose cells are like `q1, b, R`.
fn tape_cells(
    document: &Document,
    names: &[String],
    word: &dyn Fn(&str) -> String,
) -> Result<Vec<Vec<String>>, Problem> {
    let columns = tape_columns(document, MAX_TAPE_COLUMNS + 1);
    if columns.len() > MAX_TAPE_COLUMNS.min(MAX_CELLS / names.len().max(1)) {
        return Err(Problem::new("The table would have too many columns. Save the machine as text."));
    }
    let head = |column: &TapeColumn| {
        column.iter().map(|scan| text::write_scan(scan, word)).collect::<Vec<_>>().join(" / ")
    };
    let mut rows =
        vec![[TAPE_CORNER.to_owned()].into_iter().chain(columns.iter().map(head)).collect::<Vec<_>>()];
    for (state, name) in document.states.iter().zip(names) {
        let head = [if state.start { "→" } else { "" }, if state.is_final { "*" } else { "" }, name].concat();
        rows.push([head].into_iter().chain(columns.iter().map(|_| "–".to_owned())).collect());
    }
    for (m, actions) in document.tape_moves() {
        let Some(column) = columns.iter().position(|column| reads(actions, column)) else { continue };
        let action = |action: &TapeAction| {
            action.write.as_ref().map(|symbol| word(symbol) + ", ").unwrap_or_default()
                + text::write_direction(action.direction)
        };
        let written = format!(
            "{}, {}",
            names[m.to.index()],
            actions.iter().map(action).collect::<Vec<_>>().join(" / ")
        );
        let cell = &mut rows[m.from.index() + 1][column + 1];
        *cell = if cell == "–" { written } else { format!("{cell} {OR} {written}") };
    }
    Ok(rows)
}

/// Whether `name` is like `∅`, `[p,q]` or `(p,q)`, which read back without quotes.
fn is_set_name(name: &str) -> bool {
    let is_set = field::inside_brackets(name).is_some_and(|inside| inside.split(',').all(field::is_plain));
    name == "∅" || (is_set && (name.contains(',') || !name.starts_with('(')))
}
