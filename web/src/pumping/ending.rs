//! The end of a game: the winner, every split, and the proof.

use deltahat_lesson::pumping::{Ending, Game, ProofStep};
use deltahat_page::{Action, Options, pumping};
use yew::prelude::*;

use super::braces::braced;
use crate::handle::Handle;
use crate::icons::{CHECK, CLOSE, icon};
use crate::prose::prose;

pub fn ending(page: &Handle, game: &Game, end: &Ending) -> Html {
    let state = page.read();
    let retry = end.retry.map(|(number, name)| {
        html! { <button class="primary" onclick={page.on(pumping::play(state.view(), number, None))}>{ name }</button> }
    });
    let again = pumping::play(state.view(), 0, (!game.defends).then(|| game.another_p().to_string()));
    let machine = end.machine.map(|text| {
        let send = page.send.clone();
        let onclick = Callback::from(move |_| {
            send.emit(Action::OpenExample(text));
            send.emit(Action::Teach("pump", Options::default()));
        });
        html! { <button class="leave" {onclick}>{ "See the loop in its DFA" }</button> }
    });
    let step = |ProofStep { name, text, braced: word }: &ProofStep| {
        let spoken = word.iter().flat_map(|word| &word.parts).map(|part| {
            html! { <>{ prose(&part.name) }{ " = " }{ for part.copies.iter().flatten().map(prose) }{ ". " }</> }
        });
        html! { <li><strong>{ *name }</strong><div><p>{ prose(text) }</p><span class="unseen">{ for spoken }</span>{ for word.iter().map(braced) }</div></li> }
    };
    html! {
        <section class={classes!("ending", "stack", end.is_won.then_some("won"))}>
            <div class="winner stack">
                <h3 tabindex="-1" data-next="">
                    { icon(if end.is_won { CHECK } else { CLOSE }) }{ if end.is_won { "You win" } else { "The page wins" } }
                </h3>
                { for end.reasons.iter().map(|reason| html! { <p>{ prose(reason) }</p> }) }
                <div class="row">
                    { retry }
                    if end.retry.is_none_or(|(number, _)| number > 0) { <button onclick={page.on(again)}>{ "Play again" }</button> }
                    { machine }
                </div>
            </div>
            if let Some((heading, steps)) = &end.proof {
                <h3>{ prose(heading) }</h3>
                <ol class="proof">{ for steps.iter().map(step) }</ol>
            }
            if !end.splits.is_empty() { { splits(end) } }
        </section>
    }
}

fn splits(end: &Ending) -> Html {
    let rows = end.splits.iter().enumerate().map(|(row, signs)| {
        let cells = signs.iter().enumerate().map(|(column, sign)| {
            let class = (!sign.starts_with(|c: char| c.is_ascii_digit())).then_some("holds");
            html! { <td {class} aria-current={(end.played == (row, column)).then_some("true")}>{ sign }</td> }
        });
        html! { <tr><th scope="row">{ if row == 0 { "|y| = " } else { "" } }{ row + 1 }</th>{ for cells }</tr> }
    });
    html! {
        <>
            <h3>{ "Every legal split" }</h3>
            <div class="row every-split">
                <div class="table-scroll" tabindex="0" role="group" aria-label="Every legal split">
                    <table class="math">
                        <thead><tr><th scope="col">{ "|x| =" }</th>{ for (0..end.splits.len()).map(|x| html! { <th scope="col">{ x }</th> }) }</tr></thead>
                        <tbody>{ for rows }</tbody>
                    </table>
                </div>
                <p class="muted">{ prose(&end.legend) }{ " The ring marks the split that was played." }</p>
            </div>
        </>
    }
}
