//! The work before the first drawing, in several tasks, since code is slowest the first time that it runs.

use std::cell::RefCell;
use std::time::Duration;

use deltahat_page::Page;
use yew::Properties;
use yew::platform::time::sleep;

use super::SharedShelf;
use crate::browser::{address, storage};
use crate::handle::Same;

/// The page, ready to be drawn.
#[derive(Properties, PartialEq)]
pub struct Opening {
    /// The address's fragment when the work began.
    pub fragment: String,
    pub page: Same<RefCell<Page>>,
    pub shelf: SharedShelf,
}

impl Opening {
    /// Opens the address, or `fallback` if that has no fragment.
    pub async fn of(fallback: &str) -> Self {
        let (shelf, fragment) = (storage::shelf(), address::fragment());
        let link = if fragment.is_empty() { fallback } else { &fragment };
        let mut page = shelf.open_machine(link);
        sleep(Duration::ZERO).await;
        shelf.open_view(&mut page, link);
        let frame = page.study().map(|study| study.lesson.frame(page.step())).unwrap_or_default();
        for stage in [frame.source, frame.second, frame.result].into_iter().flatten() {
            sleep(Duration::ZERO).await;
            stage.picture.scene();
        }
        sleep(Duration::ZERO).await;
        Self { fragment, page: Same::new(page.into()), shelf: Same::new(shelf.into()) }
    }
}
