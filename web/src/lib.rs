//! The page. Components draw the state of [`deltahat_page::Page`] and send it actions.

mod browser;
mod canvas;
mod diagram;
mod dialog;
mod handle;
mod icons;
mod lesson;
mod operations;
mod prose;
mod shell;
mod views;
mod written;

use wasm_bindgen::prelude::*;

/// Every style sheet. They travel inside the module, so that an embed needs no other file.
const STYLE: &str = concat!(
    include_str!("../style/base.css"),
    include_str!("../style/diagram.css"),
    include_str!("../style/shell.css"),
    include_str!("../style/views.css"),
    include_str!("../style/lesson.css"),
    include_str!("../style/turn.css"),
    include_str!("../style/tree.css"),
    include_str!("../style/canvas.css"),
    include_str!("../style/written.css"),
);

/// Draws the whole page inside `element`.
#[wasm_bindgen]
pub fn mount_page(element: web_sys::Element) {
    yew::Renderer::<shell::App>::with_root(element).render();
}
