//! A transducer's run as aligned rows: input, state and output.

use deltahat_lesson::{Prose, Tape};
use yew::prelude::*;

use crate::prose::prose;

/// At most `most` columns round the head. Those not reached yet keep their width, so nothing moves.
pub fn tracks(tape: &Tape, most: usize) -> Html {
    let columns = tape.cells.len() + 1;
    let first = tape.read.saturating_sub(most / 2).min(columns.saturating_sub(most));
    let row = |name: &'static str, is_given: bool, content: &dyn Fn(usize) -> Option<Prose>| {
        let cells = (first..columns.min(first + most)).map(|column| {
            let class = classes!(
                (column == tape.read).then_some("now"),
                (column > tape.read && !is_given).then_some("later")
            );
            html! { <td {class}>{ content(column).as_ref().map(prose) }</td> }
        });
        html! { <tr><th scope="row">{ name }</th>{ for cells }</tr> }
    };
    let input = row("Input", true, &|column| Some(Prose::symbol(&tape.cells[column.checked_sub(1)?])));
    let others =
        tape.tracks.iter().map(|track| row(track.name, false, &|column| track.cells.get(column).cloned()));
    html! {
        <div class="tracks" tabindex="0" role="group" aria-label="Input, state and output">
            <table><tbody>{ input }{ for others }</tbody></table>
        </div>
    }
}
