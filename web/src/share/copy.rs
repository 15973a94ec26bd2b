//! Text with a button that copies it.

use wasm_bindgen_futures::{JsFuture, spawn_local};
use web_sys::{HtmlInputElement, HtmlTextAreaElement};
use yew::prelude::*;

use crate::browser::window;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub name: &'static str,
    pub text: AttrValue,
    /// What it is for.
    pub note: &'static str,
    #[prop_or_default]
    pub is_long: bool,
    /// More buttons.
    #[prop_or_default]
    pub children: Html,
}

#[component]
pub fn Copyable(Props { name, text, note, is_long, children }: &Props) -> Html {
    // The text that was last copied, and whether that worked.
    let (field, tried) = (use_node_ref(), use_state(|| None::<(AttrValue, bool)>));
    let copy = Callback::from({
        let (field, tried, text, is_long) = (field.clone(), tried.setter(), text.clone(), *is_long);
        move |_| {
            if is_long {
                field.cast().iter().for_each(HtmlTextAreaElement::select);
            } else {
                field.cast().iter().for_each(HtmlInputElement::select);
            }
            // Pages served without HTTPS have no clipboard; the selected text can be copied by hand.
            let written =
                window().is_secure_context().then(|| window().navigator().clipboard().write_text(&text));
            let (tried, text) = (tried.clone(), text.clone());
            spawn_local(async move {
                let is_copied = match written {
                    Some(promise) => JsFuture::from(promise).await.is_ok(),
                    None => false,
                };
                tried.set(Some((text, is_copied)));
            });
        }
    });
    let status = match &*tried {
        Some((copied, true)) if copied == text => "Copied.",
        Some((copied, false)) if copied == text => "It is selected: copy it with Ctrl+C or ⌘C.",
        _ => note,
    };
    let label = format!("Copy {}", name.to_ascii_lowercase());
    html! {
        <div class="copyable">
            <h3>{ *name }</h3>
            if *is_long {
                <textarea ref={field} readonly=true rows="3" aria-label={*name} value={text} />
                <button class="small" aria-label={label} onclick={copy}>{ "Copy" }</button>
            } else {
                <div class="row">
                    <input ref={field} type="text" readonly=true aria-label={*name} value={text} />
                    <button class="primary" onclick={copy}>{ label }</button>
                    { children.clone() }
                </div>
            }
            <p class="muted" aria-live="polite">{ status }</p>
        </div>
    }
}
