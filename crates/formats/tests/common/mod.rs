//! What the tests of several formats share.

use deltahat_formats::{Document, Problem, ReadOptions, Reading, read};

/// Opens `source` as the page would.
pub fn open(source: impl AsRef<[u8]>) -> Result<Reading, Problem> {
    read(source.as_ref(), ReadOptions::default())
}

/// The document in `source`, which must open without a warning.
pub fn clean(source: impl AsRef<[u8]>) -> Document {
    let reading = open(source).unwrap();
    assert_eq!(reading.warnings, []);
    reading.document
}
