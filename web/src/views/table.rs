//! The transition table, edited in place.

use deltahat_editor::{Edit, Message, cell_text, output_text};
use deltahat_engine::{StateId, SymbolId};
use deltahat_formats::Kind;
use deltahat_formats::turing::{TapeColumn, tape_columns};
use deltahat_lesson::grouped;
use deltahat_page::Action;
use web_sys::HtmlInputElement;
use yew::prelude::*;

use super::{Field, ViewProps, turing};
use crate::browser::value_of;
use crate::icons::{self, icon, icon_button};

/// A larger table is shown a page at a time.
const MOST_CELLS: usize = 400;
const MOST_ROWS: usize = 40;
const MOST_COLUMNS: usize = 100;

impl ViewProps {
    /// A listener that makes the edit that `edit` gives.
    pub(super) fn edit<E: 'static>(&self, edit: impl Fn(E) -> Edit + 'static) -> Callback<E> {
        self.send.reform(move |event| Action::Edit(Message::Edit(edit(event))))
    }

    fn read_name(&self, read: Option<SymbolId>) -> &str {
        read.map_or(self.notation.empty_word(), |symbol| self.document.alphabet.symbol(symbol))
    }
}

#[component]
pub fn TableEditor(props: &ViewProps) -> Html {
    let (document, turned) = (&props.document, use_state(|| 0));
    let mut reads: Vec<_> = document.alphabet.ids().take(MOST_COLUMNS).map(Some).collect();
    reads.extend((!document.kind.is_deterministic()).then_some(None));
    let mut columns = Vec::new();
    if document.kind == Kind::Tm {
        (reads, columns) = (Vec::new(), tape_columns(document, MOST_COLUMNS));
    }
    let (total, rows) =
        (document.states.len(), (MOST_CELLS / (reads.len() + columns.len() + 1)).min(MOST_ROWS));
    let last_page = total.saturating_sub(1) / rows;
    let page = last_page.min(*turned);
    let shown = page * rows..total.min((page + 1) * rows);
    let turn = |to: usize| {
        let turned = turned.setter();
        Callback::from(move |_| turned.set(to.min(last_page)))
    };
    let add_symbol = props.edit(|event: Event| {
        let symbol = value_of(&event);
        event.target_unchecked_into::<HtmlInputElement>().set_value("");
        Edit::AddSymbol(symbol)
    });
    html! {
        <div class={classes!("table-view", matches!(document.kind, Kind::Pda | Kind::Tm).then_some("long-moves"))}>
            <div class="table-scroll">
                <table class="editable" aria-label="Transition table">
                    <thead>
                        <tr>
                            <th scope="col" class="math" title={(document.kind == Kind::Pda).then_some("Each cell: next state, pop / push")}>{ "δ" }</th>
                            { for reads.iter().map(|&read| column_head(props, read)) }
                            { for columns.iter().map(|column| html! { <th scope="col" class="math">{ turing::column_name(column) }</th> }) }
                            if document.kind == Kind::Moore { <th scope="col" class="outputs muted">{ "Output" }</th> }
                            <td><Field class="add" name="Add a symbol" placeholder="+" value="" onchange={add_symbol} /></td>
                        </tr>
                    </thead>
                    <tbody>{ for shown.clone().map(|index| row(props, StateId::new(index), &reads, &columns)) }</tbody>
                </table>
            </div>
            <div class="row">
                <button class="quiet small muted" onclick={props.edit(|_| Edit::AddState)}>{ icon(icons::PLUS) }{ "Add a row" }</button>
                <span class="spacer" />
                if document.alphabet.len() > MOST_COLUMNS { <span class="muted">{ format!("First {MOST_COLUMNS} symbols") }</span> }
                if last_page > 0 {
                    <span class="muted">{ format!("{}–{} of {}", grouped(shown.start + 1), grouped(shown.end), grouped(total)) }</span>
                    { icon_button(icons::PREVIOUS, "Earlier rows", turn(page.saturating_sub(1))) }
                    { icon_button(icons::NEXT, "Later rows", turn(page + 1)) }
                }
            </div>
            if document.kind == Kind::Pda { { super::pushdown::settings(props) } }
        </div>
    }
}

fn column_head(props: &ViewProps, read: Option<SymbolId>) -> Html {
    let name = props.read_name(read).to_owned();
    let Some(symbol) = read else { return html! { <th scope="col" class="math">{ name }</th> } };
    let onchange = props.edit(move |event: Event| match value_of(&event) {
        name if name.is_empty() => Edit::DeleteSymbol(symbol),
        name => Edit::RenameSymbol { symbol, name },
    });
    html! {
        <th scope="col">
            <span class="unseen">{ &name }</span>
            <Field name={format!("Symbol {name}; clear it to delete the column")} value={name.clone()} {onchange} />
        </th>
    }
}

fn row(props: &ViewProps, state: StateId, reads: &[Option<SymbolId>], columns: &[TapeColumn]) -> Html {
    let given = props.document.state(state);
    let (name, kind) = (&given.name, props.document.kind);
    let mark = |sign: &'static str, what: &str, is_on: bool, edit: fn(StateId) -> Edit| {
        let (label, onclick) = (format!("{name} is {what}"), props.edit(move |_| edit(state)));
        html! { <button class="mark-toggle" aria-pressed={is_on.to_string()} aria-label={label.clone()} title={label} {onclick}>{ sign }</button> }
    };
    let output = |read: Option<SymbolId>| {
        let onchange =
            props.edit(move |event: Event| Edit::SetOutput { state, read, output: value_of(&event) });
        let label = props.terms().lambda(state, read).to_string();
        html! { <Field name={label} placeholder="–" value={output_text(&props.document, state, read)} {onchange} /> }
    };
    let cells = reads.iter().map(|&read| {
        let onchange = props.edit(move |event: Event| Edit::SetCell { state, read, targets: value_of(&event) });
        let label = format!("δ({name}, {})", props.read_name(read));
        let target = html! { <Field name={label} placeholder="–" value={cell_text(&props.document, state, read)} {onchange} /> };
        match kind {
            Kind::Mealy => html! { <td><div class="with-output">{ target }{ "/" }{ output(read) }</div></td> },
            _ => html! { <td>{ target }</td> },
        }
    });
    let rename = props.edit(move |event: Event| Edit::RenameState { state, name: value_of(&event) });
    html! {
        <tr>
            <th scope="row">
                <div class="row-head">
                    { mark("→", "a start state", given.start, Edit::ToggleStart) }
                    if !kind.is_transducer() { { mark("∗", "final", given.is_final, Edit::ToggleFinal) } }
                    <Field name={format!("Name of {name}")} value={name.clone()} onchange={rename} />
                </div>
            </th>
            { for cells }
            { for columns.iter().map(|column| turing::cell(props, state, column)) }
            if kind == Kind::Moore { <td class="outputs">{ output(None) }</td> }
            <td>{ icon_button(icons::CLOSE, format!("Remove the row of {name}"), props.edit(move |_| Edit::DeleteState(state))) }</td>
        </tr>
    }
}
