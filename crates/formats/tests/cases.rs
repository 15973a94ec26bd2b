//! The shared corpus of machines, through every format.

use std::fs;

use deltahat_formats::{ReadOptions, View, link, read, text};

#[test]
fn cases_round_trip() {
    for folder in ["course", "traps"] {
        for entry in fs::read_dir(format!("../../tests/cases/{folder}")).unwrap() {
            let path = entry.unwrap().path();
            if path.file_name().unwrap().to_str().unwrap()[1..].starts_with("fa-") {
                let reading = read(&fs::read(&path).unwrap(), ReadOptions::default()).unwrap();
                assert_eq!(reading.warnings, []);
                let document = reading.document;
                assert_eq!(text::read(&text::write(&document)).unwrap().document, document);
                assert_eq!(link::read(&link::write(&document, &View::default())).unwrap().document, document);
            }
        }
    }
}
