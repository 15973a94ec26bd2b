//! The table of a Moore machine, with a column of outputs, or of a Mealy machine, with one for each symbol.

use std::rc::Rc;

use deltahat_engine::{Move, StateId};
use deltahat_formats::Kind;

use super::{find_move, printed};
use crate::table::transition_widths;
use crate::{Cell, Picture, Row, Table};

/// What a cell is about.
#[derive(Clone, Copy)]
pub(super) enum Entry {
    /// The head of a row.
    State(StateId),
    /// A Moore state's output.
    Own(StateId),
    /// Where a move leads.
    Target(Move),
    /// What a Mealy move prints.
    Output(Move),
}

/// Lights a cell, or empties it if it is not worked out yet.
type Dress = Rc<dyn Fn(Entry, &mut Cell)>;

/// The rows of `states`.
pub(super) fn table(
    title: &'static str,
    picture: &Rc<Picture>,
    states: Vec<StateId>,
    focus: Option<StateId>,
    is_result: bool,
    dress: Dress,
) -> Table {
    let (picture, is_moore) = (picture.clone(), picture.document().kind == Kind::Moore);
    let (terms, plain) = (picture.terms(), transition_widths(picture.document()));
    let mut columns = vec![(prose!("State"), plain[0])];
    for symbol in terms.document.alphabet.ids() {
        columns.push((prose!("on {}", terms.symbol(symbol)), plain[1]));
        columns.extend((!is_moore).then(|| (prose!("output"), 9)));
    }
    columns.extend(is_moore.then(|| (prose!("Output"), 8)));
    let (columns, widths) = columns.into_iter().map(|(head, width)| (Cell::from(head), width)).unzip();
    let (len, focus) = (states.len(), states.iter().position(|&q| Some(q) == focus));
    let row = Rc::new(move |index: usize| {
        let (state, terms) = (states[index], picture.terms());
        let cell = |entry: Option<Entry>| {
            let Some(entry) = entry else { return math!("–").into() };
            let mut cell = Cell::from(match entry {
                Entry::State(q) | Entry::Target(Move { to: q, .. }) => terms.state(q),
                Entry::Own(q) => terms.output(&terms.document.state(q).output),
                Entry::Output(m) => printed(terms, m),
            });
            dress(entry, &mut cell);
            cell
        };
        let mut cells = vec![cell(Some(Entry::State(state)))];
        for m in terms.document.alphabet.ids().map(|symbol| find_move(terms.document, state, symbol)) {
            cells.push(cell(m.map(Entry::Target)));
            cells.extend((!is_moore).then(|| cell(m.map(Entry::Output))));
        }
        cells.extend(is_moore.then(|| cell(Some(Entry::Own(state)))));
        let opens_group =
            !is_result && index > 0 && cell(Some(Entry::State(states[index - 1]))).block != cells[0].block;
        let start = terms.document.state(state).start;
        Row { start, opens_group, state: is_result.then_some(state), cells, ..Row::default() }
    });
    Table { title, columns, widths, len, focus, row }
}
