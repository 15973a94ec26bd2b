//! A control for each setting of an operation.

use deltahat_formats::text;
use deltahat_lesson::{Input, Operation, Request, Setting};
use yew::prelude::*;

use crate::browser::{choice_of, value_of};
use crate::views::Field;

/// More names than this are typed rather than picked.
const MOST_PICKS: usize = 40;

/// Gives a setting a value, or takes it away.
type Change = Callback<(&'static str, Option<String>)>;

/// A control for each setting of `operation`, showing its value in `request`.
pub fn settings(operation: &'static Operation, request: &Request, change: &Change) -> Html {
    operation.settings.iter().map(|setting| control(setting, request, change)).collect()
}

pub fn control(setting: &'static Setting, request: &Request, change: &Change) -> Html {
    let (name, value) = (setting.name, request.option(setting.name).unwrap_or_default());
    let field = |example: &'static str| {
        let onchange = change.reform(move |event: Event| {
            (name, Some(value_of(&event)).filter(|v| setting.required || !v.is_empty()))
        });
        html! { <label class="choice">{ setting.label }<Field class="boxed" name={setting.label} placeholder={example} value={value.to_owned()} {onchange} /></label> }
    };
    match setting.input {
        Input::Flag => {
            let is_on = request.flag(name);
            let onchange = change.reform(move |_| (name, (!is_on).then(String::new)));
            html! { <label class="choice"><input type="checkbox" checked={is_on} {onchange} />{ setting.label }</label> }
        }
        Input::Choice(choices) => {
            let onchange = change.reform(move |event: Event| {
                (
                    name,
                    Some(choice_of(&event))
                        .filter(|&index| index > 0)
                        .and_then(|index| Some(choices.get(index)?.0.to_owned())),
                )
            });
            let options = (choices.iter().enumerate())
                .map(|(index, (known, label))| html! { <option selected={*known == value || (index == 0 && value.is_empty())}>{ *label }</option> });
            html! { <label class="choice">{ setting.label }<select {onchange}>{ for options }</select></label> }
        }
        Input::Text(example) => field(example),
        Input::Pick(offer) => {
            let (offered, picked) = (offer(request), request.picked(name).unwrap_or_default());
            if offered.len() > MOST_PICKS {
                return field("");
            }
            // Of two states, a third replaces the one picked first.
            let oldest = usize::from(name == "states" && picked.len() == 2);
            let picks = offered.iter().map(|item| {
                let place = picked.iter().position(|other| other == item);
                let kept = picked.iter().skip(if place.is_none() { oldest } else { 0 });
                let after = kept.filter(|other| *other != item).chain(place.is_none().then_some(item));
                let list = after.map(|item| text::write_name(item)).collect::<Vec<_>>().join(",");
                let onclick = change.reform(move |_| (name, Some(list.clone()).filter(|list| !list.is_empty())));
                html! {
                    <button type="button" class="small" aria-label={item.clone()} aria-pressed={place.is_some().to_string()} {onclick}>
                        { crate::prose::state_name(item) }{ for place.filter(|_| name == "order").map(|place| html! { <sup>{ place + 1 }</sup> }) }
                    </button>
                }
            });
            html! { <div class="row picks" role="group" aria-label={setting.label}><span>{ setting.label }</span>{ for picks }</div> }
        }
    }
}
