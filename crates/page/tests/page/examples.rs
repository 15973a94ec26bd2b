//! The gallery.

use std::fs;

use deltahat_formats::text;
use deltahat_lesson::check_tests;
use deltahat_page::exercise::PRACTICE_SHEET;
use deltahat_page::gallery::TOPICS;

#[test]
fn every_example_is_listed_has_a_title_and_passes_its_own_tests() {
    let listed: Vec<&str> = TOPICS.iter().flat_map(|topic| topic.examples.iter().copied()).collect();
    let mut files = 0;
    for folder in fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/../../examples")).unwrap() {
        for file in fs::read_dir(folder.unwrap().path()).unwrap() {
            let path = file.unwrap().path();
            let source = fs::read_to_string(&path).unwrap();
            if source == PRACTICE_SHEET {
                continue;
            }
            assert!(listed.contains(&source.as_str()), "{} is not in the gallery", path.display());
            let reading = text::read(&source).unwrap();
            assert_eq!(reading.warnings, [], "{}", path.display());
            assert!(!reading.document.title.is_empty(), "{}", path.display());
            assert!(check_tests(&reading.document).iter().all(|&passes| passes), "{}", path.display());
            files += 1;
        }
    }
    assert_eq!(files, listed.len());
}
