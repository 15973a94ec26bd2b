//! Files that the user picks or drops.

use deltahat_formats::MAX_FILE_BYTES;
use deltahat_page::Action;
use wasm_bindgen_futures::{JsFuture, spawn_local};
use web_sys::FileList;
use yew::Callback;

/// Opens the first of `files`.
pub fn open_first(files: Option<FileList>, send: &Callback<Action>) {
    let Some(file) = files.and_then(|files| files.get(0)) else { return };
    let (send, name) = (send.clone(), file.name());
    // One byte past the limit is enough for the reader to refuse it.
    let content =
        file.slice_with_f64_and_f64(0.0, MAX_FILE_BYTES as f64 + 1.0).map(|blob| blob.array_buffer());
    spawn_local(async move {
        let buffer = match content {
            Ok(promise) => JsFuture::from(promise).await,
            Err(error) => Err(error),
        };
        send.emit(match buffer {
            Ok(buffer) => Action::OpenFile { name, bytes: js_sys::Uint8Array::new(&buffer).to_vec() },
            Err(_) => Action::Warn(format!("Could not read {name}. It may be a folder, or have been moved.")),
        });
    });
}
