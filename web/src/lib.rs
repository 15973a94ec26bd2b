//! The page.

use wasm_bindgen::prelude::*;
use yew::prelude::*;

#[component]
fn Page() -> Html {
    html! { <main><h1>{ "Deltahat" }</h1></main> }
}

/// Draws the whole page inside `element`.
#[wasm_bindgen]
pub fn mount_page(element: web_sys::Element) {
    yew::Renderer::<Page>::with_root(element).render();
}
