//! The link to what is shown.

use web_sys::HtmlInputElement;
use yew::prelude::*;

use crate::browser::{address, window};
use crate::dialog::Dialog;
use crate::handle::Handle;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub page: Handle,
    pub on_close: Callback<()>,
}

#[component]
pub fn Share(Props { page, on_close }: &Props) -> Html {
    let (field, copied) = (use_node_ref(), use_state(|| false));
    let link = format!("{}#{}", address::base(), page.read().fragment());
    let copy = Callback::from({
        let (field, copied, link) = (field.clone(), copied.setter(), link.clone());
        move |_| {
            field.cast::<HtmlInputElement>().iter().for_each(HtmlInputElement::select);
            // Pages served without HTTPS have no clipboard; the selected link can be copied by hand.
            if window().is_secure_context() {
                let (written, copied) = (window().navigator().clipboard().write_text(&link), copied.clone());
                wasm_bindgen_futures::spawn_local(async move {
                    copied.set(wasm_bindgen_futures::JsFuture::from(written).await.is_ok());
                });
            }
        }
    });
    html! {
        <Dialog title="Share" {on_close}>
            <p>{ "The link holds the whole machine and the step that you are at. Nothing is stored on a server." }</p>
            <div class="row">
                <input ref={field} class="spacer" type="text" readonly=true aria-label="Link" value={link} />
                <button class="primary" onclick={copy}>{ if *copied { "Copied" } else { "Copy link" } }</button>
            </div>
        </Dialog>
    }
}
