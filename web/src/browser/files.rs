//! Files that the user picks, drops or pastes.

use deltahat_formats::MAX_FILE_BYTES;
use deltahat_page::Action;
use gloo_events::EventListener;
use wasm_bindgen::JsCast;
use wasm_bindgen_futures::{JsFuture, spawn_local};
use web_sys::{ClipboardEvent, File, FileList};
use yew::Callback;

use super::window;

/// Opens the first of `files`.
pub fn open_first(files: Option<FileList>, send: &Callback<Action>) {
    let Some(file) = files.and_then(|files| files.get(0)) else { return };
    let (send, name) = (send.clone(), file.name());
    spawn_local(async move {
        send.emit(match content(&file).await {
            Some(bytes) => Action::OpenFile { name, bytes },
            None => Action::Warn(format!("Could not read {name}. It may be a folder, or have been moved.")),
        });
    });
}

/// The bytes of `file`. One past the limit is enough for the reader to refuse it.
pub async fn content(file: &File) -> Option<Vec<u8>> {
    let start = file.slice_with_f64_and_f64(0.0, MAX_FILE_BYTES as f64 + 1.0).ok()?;
    Some(js_sys::Uint8Array::new(&JsFuture::from(start.array_buffer()).await.ok()?).to_vec())
}

/// Opens a pasted file, or text that is pasted where nothing else takes it.
pub fn open_pasted(send: Callback<Action>) -> EventListener {
    EventListener::new(&window(), "paste", move |event| {
        let Some(data) = event.dyn_ref().and_then(ClipboardEvent::clipboard_data) else { return };
        let is_there =
            |selector| window().document().and_then(|page| page.query_selector(selector).ok()?).is_some();
        // Spreadsheets offer a picture of the cells beside their text.
        let text = data.get_data("text/plain").unwrap_or_default();
        let files =
            data.files().filter(|files| files.get(0).is_some_and(|file| !file.type_().starts_with("image/")));
        if is_there("dialog[open]") {
            return;
        }
        if files.is_some() {
            open_first(files, &send);
        } else if !text.is_empty() && !is_there(":is(textarea, input[type=text], .surface):focus") {
            send.emit(Action::OpenFile { name: "what was pasted".to_owned(), bytes: text.into_bytes() });
        }
    })
}
