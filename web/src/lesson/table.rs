//! A lesson's table, scrolled to the cell being worked on.

use deltahat_engine::StateId;
use deltahat_lesson::{Cell, Row, Table, count};
use wasm_bindgen::JsCast;
use web_sys::HtmlElement;
use yew::prelude::*;

use crate::handle::Same;
use crate::prose::{colour_class, prose};

/// A table of up to this many rows is drawn whole. Of a longer one, about a screenful is.
const MOST_ROWS: usize = 72;
const SCREENFUL: usize = 28;
/// The cells of a column with more characters than this may wrap.
const LONGEST_LINE: usize = 32;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub table: Same<Table>,
    pub on_point: Callback<Option<StateId>>,
}

fn classes_of(cell: &Cell) -> Classes {
    classes!(cell.active.then_some("active"), cell.reached.then_some("reached"))
}

fn content(cell: &Cell) -> Html {
    html! {
        <>
            { prose(&cell.content) }
            if let Some(block) = cell.block {
                <span class={classes!("block-number", colour_class(block))}><span class="unseen">{ " in block " }</span>{ block.number }</span>
            }
            if cell.new { <span class="new">{ " new" }</span> }
        </>
    }
}

fn row(
    row: &Row,
    widths: &[usize],
    index: usize,
    node: NodeRef,
    on_point: &Callback<Option<StateId>>,
) -> Html {
    let Some((head, cells)) = row.cells.split_first() else { return Html::default() };
    let (state, class) =
        (row.state, classes!(row.faded.then_some("faded"), row.opens_group.then_some("opens-group")));
    let cells = cells.iter().enumerate().map(|(column, cell)| {
        let wraps = widths.get(column + 1).is_some_and(|&width| width > LONGEST_LINE);
        html! { <td class={classes!(classes_of(cell), wraps.then_some("wraps"))}>{ content(cell) }</td> }
    });
    html! {
        <tr key={index} ref={node} {class} onmousemove={on_point.reform(move |_| state)}>
            <th scope="row" class={classes_of(head)}><span class="marks">{ row.marks() }</span>{ content(head) }</th>
            { for cells }
        </tr>
    }
}

/// Scrolls sideways no further than it takes to show `cell`.
fn scroll_across_to(scroller: &HtmlElement, cell: &HtmlElement) {
    let least = cell.offset_left() + cell.offset_width() - scroller.client_width();
    scroller.set_scroll_left(least.min(cell.offset_left()));
}

#[component]
pub fn TableView(Props { table, on_point }: &Props) -> Html {
    let (scroller, focused) = (use_node_ref(), use_node_ref());
    let window = table.window(if table.len > MOST_ROWS { SCREENFUL } else { MOST_ROWS });
    let shown: Vec<_> = window.clone().map(|index| (index, (table.row)(index))).collect();
    let column = (shown.iter().find(|(index, _)| table.focus == Some(*index)))
        .and_then(|(_, row)| row.cells.iter().rposition(|cell| cell.active || cell.reached));
    use_effect_with((table.focus, table.len, column), {
        let (scroller, focused) = (scroller.clone(), focused.clone());
        // Not `scrollIntoView`, which would also scroll the page round an embed.
        move |_| {
            if let (Some(scroller), Some(row)) =
                (scroller.cast::<HtmlElement>(), focused.cast::<HtmlElement>())
            {
                scroller
                    .set_scroll_top(row.offset_top() - scroller.client_height() / 2 + row.offset_height());
                if let Some(cell) =
                    column.and_then(|column| row.child_nodes().get(column as u32)?.dyn_into().ok())
                {
                    scroll_across_to(&scroller, &cell);
                }
            }
        }
    });
    let rows = shown.iter().map(|&(index, ref content)| {
        let node = if table.focus == Some(index) { focused.clone() } else { NodeRef::default() };
        row(content, &table.widths, index, node, on_point)
    });
    let heads = table.columns.iter().zip(&table.widths).map(|(cell, width)| {
        html! { <th scope="col" class={classes_of(cell)} style={format!("--length:{width}")}>{ content(cell) }</th> }
    });
    let more = |rows: usize, place: &str| {
        (rows > 0)
            .then(|| html! { <p class="muted more">{ format!("{} {place}", count(rows, "more row")) }</p> })
    };
    html! {
        <div class="table-scroll" ref={scroller} tabindex="0" role="group" aria-label={table.title} onmouseleave={on_point.reform(|_| None)}>
            { more(window.start, "above") }
            <table class="worked" style={table.widths.first().map(|width| format!("--head:{width}"))}>
                <thead>
                    <tr>{ for heads }</tr>
                </thead>
                <tbody>{ for rows }</tbody>
            </table>
            { more(table.len - window.end, "below") }
        </div>
    }
}
