//! From the editors' links to the JSON of their files.

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use miniz_oxide::inflate::decompress_to_vec_with_limit;
use percent_encoding::percent_decode_str;

use super::message_pack;
use crate::Problem;
use crate::json::value::{Object, Value};
use crate::link::MAX_LINK_BYTES;

/// lz-string can inflate with the square of its length, and its decoder takes no limit.
const MAX_LZ_CHARACTERS: usize = 12_000;

const STATEFORGE_MODES: [&str; 7] = ["dfa", "nfa", "grammar", "pda", "tm", "mealy", "moore"];

/// The JSON in a link, or `None` if it is no editor's link.
pub(super) fn unpack(link: &str) -> Option<Result<String, Problem>> {
    let damaged = |editor| {
        Problem::new(format!(
            "This {editor} link is damaged, cut short or too large. Open the saved file instead."
        ))
    };
    let link = percent_decode_str(link).decode_utf8_lossy();
    if let Some((_, data)) = link.split_once("/share/raw/") {
        return Some(automatarium(data).ok_or_else(|| damaged("Automatarium")));
    }
    let (address, fragment) = link.split_once('#')?;
    if fragment.starts_with('{') {
        return Some(Ok(fragment.to_owned()));
    }
    match stateforge(fragment) {
        None if address.contains("stateforge") => Some(Err(damaged("StateForge"))),
        source => source.map(Ok),
    }
}

/// UTF-8 as a JSON string.
pub(super) fn string(bytes: &[u8]) -> Option<String> {
    serde_json::to_string(str::from_utf8(bytes).ok()?).ok()
}

fn base64(text: &str) -> Option<Vec<u8>> {
    URL_SAFE_NO_PAD.decode(text.trim_end_matches('=').replace('+', "-").replace('/', "_")).ok()
}

fn inflate(bytes: &[u8]) -> Option<Vec<u8>> {
    decompress_to_vec_with_limit(bytes, MAX_LINK_BYTES).ok()
}

fn lz_string(text: &str) -> Option<Vec<u16>> {
    (text.len() <= MAX_LZ_CHARACTERS).then(|| lz_str::decompress_from_encoded_uri_component(text))?
}

fn automatarium(data: &str) -> Option<String> {
    let gzip = base64(data.split(['?', '#']).next()?)?;
    // A browser's gzip has a header of ten bytes, without a file name.
    message_pack::to_json(&inflate(gzip.strip_prefix(&[0x1f, 0x8b, 8, 0])?.get(6..)?)?)
}

fn stateforge(fragment: &str) -> Option<String> {
    let bytes = match fragment.split_at_checked(1)? {
        ("B", data) => base64(data)?,
        ("D", data) => inflate(&base64(data)?)?,
        ("L", data) => lz_string(data)?.into_iter().map(|unit| unit as u8).collect(),
        _ => return old_stateforge(&String::from_utf16(&lz_string(fragment)?).ok()?),
    };
    let [1, mode, rest @ ..] = &bytes[..] else { return None };
    let (mut bytes, mut states, mut transitions) = (Bytes(rest), Vec::new(), Vec::new());
    for id in 0..bytes.number()? {
        let (flags, label, x, y) = (bytes.number()?, bytes.string()?, bytes.signed()?, bytes.signed()?);
        states.push(state(&id.to_string(), &label, [x, y], [flags & 1 != 0, flags & 2 != 0]));
    }
    for _ in 0..bytes.number()? {
        let (from, to) = (bytes.number()?.to_string(), bytes.number()?.to_string());
        let symbols: Option<Vec<_>> = (0..bytes.number()?).map(|_| bytes.string()).collect();
        transitions.push(transition(&from, &to, &format!("[{}]", symbols?.join(","))));
    }
    Some(file(&format!("\"{}\"", STATEFORGE_MODES.get(usize::from(*mode))?), &states, &transitions))
}

/// The first links held JSON with names of one letter.
fn old_stateforge(source: &str) -> Option<String> {
    let root = Value::parse(source).ok()?.object().ok()?;
    let each = |name, write: &dyn Fn(&Object) -> Option<String>| -> Option<Vec<String>> {
        root.get(name)?.list().ok()?.into_iter().map(|item| write(&item.object().ok()?)).collect()
    };
    let states = each("s", &|item| {
        let at = item.position().ok()?;
        let flags =
            ["n", "a"].map(|name| item.get(name).is_some_and(|flag| ["true", "1"].contains(&flag.raw())));
        Some(state(item.get("i")?.raw(), item.get("l")?.raw(), [at.x, at.y], flags))
    })?;
    let transitions = each("t", &|item| {
        Some(transition(item.get("f")?.raw(), item.get("o")?.raw(), item.get("s")?.raw()))
    })?;
    Some(file(root.get("m").map_or("\"dfa\"", Value::raw), &states, &transitions))
}

fn state(id: &str, label: &str, [x, y]: [i32; 2], [start, is_final]: [bool; 2]) -> String {
    format!(r#"{{"id":{id},"label":{label},"x":{x},"y":{y},"isInitial":{start},"isAccepting":{is_final}}}"#)
}

fn transition(from: &str, to: &str, symbols: &str) -> String {
    format!(r#"{{"from":{from},"to":{to},"symbols":{symbols}}}"#)
}

fn file(mode: &str, states: &[String], transitions: &[String]) -> String {
    let (states, transitions) = (states.join(","), transitions.join(","));
    format!(
        r#"{{"_format":"stateforge-v1","mode":{mode},"states":[{states}],"transitions":[{transitions}]}}"#
    )
}

/// What is left of a StateForge link's bytes.
struct Bytes<'a>(&'a [u8]);

impl Bytes<'_> {
    /// LEB128.
    fn number(&mut self) -> Option<u32> {
        let length = self.0.iter().take(5).position(|&byte| byte < 0x80)? + 1;
        Some(self.0.split_off(..length)?.iter().rev().fold(0, |n, &byte| n << 7 | u32::from(byte & 0x7f)))
    }

    /// Zigzag.
    fn signed(&mut self) -> Option<i32> {
        self.number().map(|n| (n >> 1) as i32 ^ -((n & 1) as i32))
    }

    fn string(&mut self) -> Option<String> {
        let length = self.number()? as usize;
        string(self.0.split_off(..length)?)
    }
}
