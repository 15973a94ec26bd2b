//! The student's next move.

use deltahat_lesson::pumping::{Game, LARGEST_P};
use deltahat_page::pumping;
use yew::prelude::*;

use super::braces::braced;
use crate::browser::value_of;
use crate::handle::{Handle, Same};
use crate::prose::prose;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub page: Handle,
    pub game: Same<Game>,
}

fn slider(
    name: &'static str,
    sign: Html,
    [least, value, most]: [u64; 3],
    is_next: bool,
    change: Callback<u64>,
) -> Html {
    let oninput = change.reform(move |event: InputEvent| value_of(&event).parse().unwrap_or(value));
    html! {
        <label class="choice">
            <span class="math" aria-hidden="true">{ sign }{ format!(" = {value}") }</span>
            <input type="range" aria-label={name} min={least.to_string()} max={most.to_string()} value={value.to_string()}
                data-next={is_next.then_some("")} {oninput} />
        </label>
    }
}

#[component]
pub fn Control(Props { page, game }: &Props) -> Html {
    let (number, p, ask) = (game.said.len(), game.p(), game.next.as_ref().err());
    let typed =
        use_state(|| ask.and_then(|ask| ask.refused.clone()).map(|(given, _)| given).unwrap_or_default());
    // The length that is being chosen; or the lengths of x and y.
    let lengths = use_state(|| if number == 0 { (0, 5) } else { (0, 1) });
    let has_none = use_state(|| false);
    let Some(ask) = ask else { return Html::default() };
    let (x, y) = *lengths;
    let set = Callback::from(move |chosen| lengths.set(chosen));
    let write = Callback::from({
        let typed = typed.setter();
        move |text| typed.set(text)
    });
    let text_box = |name: &'static str, sign: &'static str| {
        html! {
            <label class="choice typed">
                <span class="math" aria-hidden="true"><i>{ sign }</i>{ " =" }</span>
                <input type="text" aria-label={name} value={(*typed).clone()} oninput={write.reform(|event: InputEvent| value_of(&event))}
                    required=true data-next="" autocomplete="off" autocapitalize="off" spellcheck="false" />
            </label>
        }
    };
    let length_of = |part: &'static str| html! { <>{ "|" }<i>{ part }</i>{ "|" }</> };
    let (value, button, inputs) = match number {
        0 => (
            y.to_string(),
            "Claim",
            slider(
                "Pumping length",
                html! { <i>{ "p" }</i> },
                [1, y, LARGEST_P],
                true,
                set.reform(|p| (0, p)),
            ),
        ),
        1 => ((*typed).clone(), "Play the word", text_box("Word", "w")),
        2 => {
            let before = slider(
                "Length of x",
                length_of("x"),
                [0, x, p - 1],
                true,
                set.reform(move |x| (x, y.min(p - x))),
            );
            let pumped = slider(
                "Length of y",
                length_of("y"),
                [1, y, p],
                false,
                set.reform(move |y| (x.min(p - y), y)),
            );
            (format!("{x},{y}"), "Split", html! { <>{ before }{ pumped }</> })
        }
        _ => ((*typed).clone(), "Pump", text_box("Times to pump", "i")),
    };
    let action = pumping::play(page.read().view(), number, Some(value));
    let onsubmit = page.send.reform(move |event: SubmitEvent| {
        event.prevent_default();
        action.clone()
    });
    let suggest = Callback::from({
        let (game, has_none) = (game.clone(), has_none.setter());
        move |_| game.suggestion().map_or_else(|| has_none.set(true), |word| write.emit(word))
    });
    html! {
        <form class="stack" {onsubmit}>
            <p>{ prose(&ask.prompt) }</p>
            if number == 2 { { braced(&game.trying(x, y)) } }
            <div class="row">
                { inputs }
                <button class="primary">{ button }</button>
                if number == 1 { <button type="button" class="quiet" onclick={suggest}>{ "Suggest one" }</button> }
            </div>
            if *has_none {
                <p class="message" role="status">{ "The page’s search found no word that is long enough." }</p>
            } else if number == 1 {
                <p class="muted">{ "Spell it out, or use exponents such as " }<code>{ "^3" }</code>{ ", " }<code>{ "^p" }</code>{ " and " }<code>{ "^(p+1)" }</code>{ "." }</p>
            }
        </form>
    }
}
