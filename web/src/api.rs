//! The exports behind the JavaScript API of `web/js/api.js`.

use deltahat_formats::Problem;
use deltahat_page::api;
use js_sys::{Error, Reflect};
use serde::Serialize;
use serde_wasm_bindgen::Serializer;
use wasm_bindgen::prelude::*;

/// Names and values in turn, as pairs.
pub fn pairs(list: Vec<String>) -> Vec<(String, String)> {
    let mut list = list.into_iter();
    std::iter::from_fn(|| list.next().zip(list.next())).collect()
}

/// An `Error`, with the problem's place if it has one.
fn thrown(problem: Problem) -> JsValue {
    let error = Error::new(&problem.message);
    for (name, value) in problem.span.iter().flat_map(|span| [("line", span.line), ("column", span.column)]) {
        let _ = Reflect::set(&error, &name.into(), &value.into());
    }
    error.into()
}

fn object(answer: Result<impl Serialize, Problem>) -> Result<JsValue, JsValue> {
    Ok(answer.map_err(thrown)?.serialize(&Serializer::json_compatible())?)
}

/// Runs a word.
#[wasm_bindgen]
pub fn api_run(machine: &str, word: &str) -> Result<JsValue, JsValue> {
    object(api::run(machine, word))
}

/// The result of an operation, as JSON.
#[wasm_bindgen]
pub fn api_apply(name: &str, machine: &str, options: Vec<String>) -> Result<String, JsValue> {
    api::apply(name, machine, pairs(options)).map_err(thrown)
}

/// Compares two languages.
#[wasm_bindgen]
pub fn api_equivalent(first: &str, second: &str) -> Result<JsValue, JsValue> {
    object(api::equivalent(first, second))
}

/// The machine in another format.
#[wasm_bindgen]
pub fn api_convert(machine: &str, format: &str, base: &str, options: Vec<String>) -> Result<String, JsValue> {
    api::convert(machine, format, base, pairs(options)).map_err(thrown)
}
