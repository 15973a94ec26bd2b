//! Deltahat's JSON.

use crate::{Document, Problem, Reading};

/// Reads a document from JSON.
pub fn read(_source: &str) -> Result<Reading, Problem> {
    Err(Problem::not_opened("JSON"))
}

/// Writes a document as JSON.
pub fn write(document: &Document) -> String {
    serde_json::json!({"format": "deltahat", "version": 1, "kind": document.kind.name()}).to_string()
}

pub(crate) fn detect(source: &str) -> bool {
    source.trim_start().starts_with('{')
}
