//! The page, driven by actions with no browser.

mod embedding;
mod examples;
mod exercises;
mod journeys;
mod limits;
mod pumping;
mod saving;

use deltahat_formats::{View, text};
use deltahat_page::Page;

const ENDS_IN_01: &str = "nfa\nstart p\nfinal r\np -> p : 0, 1\np -> q : 0\nq -> r : 1\n";

fn page_on(source: &str) -> Page {
    Page::new(text::read(source).unwrap().document, View::default())
}
