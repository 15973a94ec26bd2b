//! What the menu of operations offers, and the machines on offer as a second operand.

use deltahat_formats::{Document, ReadOptions, link, read, text};
use deltahat_lesson::{Operation, TOPICS, WORKBENCH, pumping};

use crate::{gallery, hierarchy};

/// The views that need no machine: what stands for each in a link, its name, and what it is for.
pub const VIEWS: [(&str, &str, &str); 3] = [
    (WORKBENCH, "Strings and languages", "Prefixes, powers and finite languages"),
    (pumping::GAME, "The pumping game", "Show that a language is not regular"),
    (hierarchy::HIERARCHY, "The Chomsky hierarchy", "Four classes and their examples"),
];

/// Whether `operation` is what its name means for `document`. The word box already runs words.
pub fn fits(operation: &Operation, document: &Document) -> bool {
    operation.name != "run"
        && Operation::find(operation.name, document).is_ok_and(|found| std::ptr::eq(found, operation))
}

/// The operations for `document` that mention every word of `query`, by topic.
pub fn topics(document: &Document, query: &str) -> Vec<(&'static str, Vec<&'static Operation>)> {
    let query = query.to_ascii_lowercase();
    let topics = TOPICS.iter().map(|topic| {
        let is_wanted = |operation: &&Operation| {
            let said = [operation.name, operation.label, operation.summary, topic.title]
                .join(" ")
                .to_ascii_lowercase();
            fits(operation, document) && query.split_whitespace().all(|word| said.contains(word))
        };
        (topic.title, topic.operations.iter().copied().filter(is_wanted).collect::<Vec<_>>())
    });
    topics.filter(|(_, operations)| !operations.is_empty()).collect()
}

/// Of `texts`, the machines that `operation` takes beside `first`. Those over its alphabet lead.
pub fn partners<'a>(
    operation: &Operation,
    first: &Document,
    texts: impl IntoIterator<Item = &'a str>,
) -> Vec<(Document, &'a str)> {
    let opened = texts.into_iter().filter_map(|given| Some((text::read(given).ok()?.document, given)));
    let taken = opened.filter(|(document, _)| operation.takes_second(document) && document != first);
    let (mut alike, others): (Vec<_>, Vec<_>) =
        taken.partition(|(document, _)| document.alphabet == first.alphabet);
    alike.extend(others);
    alike
}

/// The text of every example.
pub fn examples() -> impl Iterator<Item = &'static str> {
    gallery::TOPICS.iter().flat_map(|topic| topic.examples).copied()
}

/// A file as the value of [`SECOND`](crate::SECOND), or why it does not open.
pub fn operand_from_file(name: &str, bytes: &[u8]) -> Result<String, String> {
    read(bytes, ReadOptions::default()).map(|reading| link::write_document(&reading.document)).map_err(
        |problem| {
            let place = problem.span.map(|span| format!(" (line {})", span.line)).unwrap_or_default();
            format!("Could not open {name}{place}. {problem}")
        },
    )
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_query_narrows_the_menu_by_any_of_an_operations_words() {
        let names = |query| -> Vec<_> {
            topics(&gallery::first(), query)
                .into_iter()
                .flat_map(|(_, found)| found)
                .map(|found| found.name)
                .collect()
        };
        assert!(names("").contains(&"subset") && !names("").contains(&"run"));
        assert_eq!(names(" Inverse homo"), ["inverse-homomorphism"]);
        assert_eq!(names("backwards"), ["reverse"]);
        assert!(names("no such thing").is_empty());
    }

    #[test]
    fn partners_over_the_same_alphabet_come_first() {
        let first = gallery::first();
        let offered = partners(Operation::find("union", &first).unwrap(), &first, examples());
        let alike: Vec<_> = offered.iter().map(|(document, _)| document.alphabet == first.alphabet).collect();
        assert!(alike[0] && alike.contains(&false) && alike.is_sorted_by(|a, b| a >= b));
        assert!(offered.iter().all(|(document, _)| *document != first && !document.kind.is_transducer()));
    }
}
