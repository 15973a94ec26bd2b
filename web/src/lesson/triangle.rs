//! The triangle of table filling, sized to the room of a diagram.

use deltahat_lesson::Table;
use yew::prelude::*;

use crate::prose::{colour_class, prose};

pub fn triangle(table: &Table) -> Html {
    let rows = table.rows().enumerate().map(|(index, row)| {
        let cells = row.cells[1..=index + 1].iter().map(|cell| {
            let class = classes!(
                cell.active.then_some("active"),
                cell.reached.then_some("reached"),
                cell.new.then_some("fresh"),
                cell.block.map(colour_class)
            );
            let group = cell.block.map(|block| {
                html! { <span class="block-number"><span class="unseen">{ "in group " }</span>{ block.number }</span> }
            });
            html! { <td {class}>{ prose(&cell.content) }{ group }</td> }
        });
        html! { <tr><th scope="row">{ prose(&row.cells[0].content) }</th>{ for cells }</tr> }
    });
    let heads = table.columns[1..].iter().map(|cell| html! { <th scope="col">{ prose(&cell.content) }</th> });
    let style = format!("--size:{};--length:{}", table.columns.len(), table.widths[0]);
    html! {
        <div class="triangle" tabindex="0" role="group" aria-label={table.title} {style}>
            <table>
                <thead><tr><td />{ for heads }</tr></thead>
                <tbody>{ for rows }</tbody>
            </table>
        </div>
    }
}
