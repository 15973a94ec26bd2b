//! Handing files to the user.

use std::cell::OnceCell;

use gloo_timers::callback::Timeout;
use js_sys::{Array, Function, Promise};
use wasm_bindgen::prelude::*;
use wasm_bindgen_futures::JsFuture;
use web_sys::{
    Blob, BlobPropertyBag, CanvasRenderingContext2d, HtmlCanvasElement, HtmlElement, HtmlImageElement, Url,
};

use super::window;

/// Pixels of a PNG for each unit of the drawing: sharp in print and on a slide.
const SCALE: f64 = 3.0;
/// The largest canvas that every browser gives: its pixels, and its side.
const MOST_PIXELS: f64 = 16_000_000.0;
const LONGEST_SIDE: f64 = 16_000.0;
/// How long a browser is given to read a file, in milliseconds.
const READING_TIME: u32 = 60_000;

thread_local! {
    /// The loader's function that promises the text of `deltahat.standalone.js`.
    pub static STANDALONE_SCRIPT: OnceCell<Function> = const { OnceCell::new() };
}

/// The script that a saved page needs.
pub async fn standalone_script() -> Option<String> {
    let promise = STANDALONE_SCRIPT.with(|make| make.get()?.call0(&JsValue::NULL).ok())?;
    JsFuture::from(promise.unchecked_into::<Promise>()).await.ok()?.as_string()
}

/// An address at which `text` can be read for a while.
pub fn address_of(text: &str, media_type: &str) -> Option<String> {
    let options = BlobPropertyBag::new();
    options.set_type(media_type);
    let blob = Blob::new_with_str_sequence_and_options(&Array::of1(&text.into()), &options).ok()?;
    let address = Url::create_object_url_with_blob(&blob).ok()?;
    let expiring = address.clone();
    Timeout::new(READING_TIME, move || Url::revoke_object_url(&expiring).unwrap_or_default()).forget();
    Some(address)
}

/// The address of `svg` drawn as a PNG.
pub async fn png(svg: &str) -> Option<String> {
    let (image, canvas): (HtmlImageElement, HtmlCanvasElement) = (create("img")?, create("canvas")?);
    image.set_src(&address_of(svg, "image/svg+xml")?);
    JsFuture::from(image.decode()).await.ok()?;
    let (width, height) = (f64::from(image.width()), f64::from(image.height()));
    let scale = SCALE.min((MOST_PIXELS / (width * height)).sqrt()).min(LONGEST_SIDE / width.max(height));
    let (width, height) = ((width * scale).ceil(), (height * scale).ceil());
    canvas.set_width(width as u32);
    canvas.set_height(height as u32);
    let context: CanvasRenderingContext2d = canvas.get_context("2d").ok()??.unchecked_into();
    context.draw_image_with_html_image_element_and_dw_and_dh(&image, 0.0, 0.0, width, height).ok()?;
    canvas.to_data_url().ok()
}

/// Saves what is at `address` under `name`.
pub fn start(address: String, name: &str) -> Option<()> {
    let link: HtmlElement = create("a")?;
    link.set_attribute("href", &address).and_then(|()| link.set_attribute("download", name)).ok()?;
    link.click();
    Some(())
}

fn create<T: JsCast>(tag: &str) -> Option<T> {
    Some(window().document()?.create_element(tag).ok()?.unchecked_into())
}
