//! The page. Components draw the state of [`deltahat_page::Page`] and send it actions.

mod api;
mod browser;
mod canvas;
mod diagram;
mod dialog;
mod embed;
mod exercise;
mod grammar;
mod handle;
mod hierarchy;
mod icons;
mod job;
mod lesson;
mod operations;
mod prose;
mod pumping;
mod share;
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
    include_str!("../style/operations.css"),
    include_str!("../style/turn.css"),
    include_str!("../style/pushdown.css"),
    include_str!("../style/tree.css"),
    include_str!("../style/canvas.css"),
    include_str!("../style/written.css"),
    include_str!("../style/pumping.css"),
    include_str!("../style/share.css"),
    include_str!("../style/embed.css"),
    include_str!("../style/exercise.css"),
    include_str!("../style/grammar.css"),
);

/// Draws the whole page inside `element`. It opens on the fragment `link` when the address has none.
/// `standalone_script` promises the script for "Save as web page".
#[wasm_bindgen]
pub fn mount_page(element: web_sys::Element, link: String, standalone_script: js_sys::Function) {
    let _ = browser::download::STANDALONE_SCRIPT.with(|slot| slot.set(standalone_script));
    wasm_bindgen_futures::spawn_local(async move {
        yew::Renderer::<shell::App>::with_root_and_props(element, shell::Opening::of(&link).await).render();
    });
}

/// The style sheet, for embeds to share.
#[wasm_bindgen]
pub fn style_sheet() -> String {
    STYLE.to_owned()
}

/// Whether a fragment asks for the bare view.
#[wasm_bindgen]
pub fn is_embed(fragment: &str) -> bool {
    deltahat_formats::link::read_view(fragment).embed
}

/// The whole page as HTML, round the standalone script.
#[wasm_bindgen]
pub fn blank_page(script: &str) -> String {
    deltahat_formats::web_page::blank(script)
}
