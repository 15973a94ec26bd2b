//! "My machines": every edit, saved in the browser.
//!
//! Each machine has a key of its own, so tabs never rewrite a shared list. A tab overwrites an
//! entry only while it holds what that tab last saw there; otherwise it saves under a new key.

use std::rc::Rc;

use deltahat_formats::exercise::{Answers, Sheet};
use deltahat_formats::{Document, Reading, View, link, text};
use serde::{Deserialize, Serialize};

use crate::exercise::ExerciseAction;
use crate::{Action, Page, Typing, gallery};

const PREFIX: &str = "deltahat.machine.";

/// Strings by key, as `localStorage` keeps them.
pub trait Store {
    /// Every key.
    fn keys(&self) -> Vec<String>;
    /// The value of `key`.
    fn get(&self, key: &str) -> Option<String>;
    /// Stores `value`, and says whether that worked.
    fn set(&self, key: &str, value: &str) -> bool;
    /// Removes `key`.
    fn remove(&self, key: &str);
}

/// A saved machine. This is a stored format: fields may be added, never changed.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Entry {
    /// Its key in the store.
    #[serde(skip)]
    pub key: String,
    version: u32,
    /// When it was last changed, in milliseconds since 1970.
    pub saved: u64,
    /// The machine in the text format, or a sheet with the work on it.
    pub text: String,
    /// The text as the user left it, where that differs; it may have an error.
    #[serde(default, skip_serializing_if = "Option::is_none")]
    pub draft: Option<String>,
}

/// The saved machines, and which of them the page has open.
pub struct Shelf<S> {
    store: S,
    /// Makes this tab's keys its own.
    tab: u32,
    identity: Option<u32>,
    /// The open machine's entry, as this tab last saw it.
    entry: Option<Entry>,
    /// What was last saved, or could not be.
    seen: Option<Rc<Typing>>,
    is_failing: bool,
}

impl Entry {
    /// The machine.
    pub fn document(&self) -> Option<Document> {
        let Reading { mut document, sheet, .. } = text::read(&self.text).ok()?;
        if let Some(sheet) = sheet {
            document.title = format!("Exercise: {}", sheet.name()).trim_end_matches([':', ' ']).to_owned();
        }
        Some(document)
    }

    /// The sheet, if it is work on exercises.
    fn sheet(&self) -> Option<Box<Sheet>> {
        let is_sheet = ["exercise\n", "sheet\n"].iter().any(|kind| self.text.starts_with(kind));
        is_sheet.then(|| text::read(&self.text).ok()?.sheet)?
    }
}

impl<S: Store> Shelf<S> {
    /// The shelf in `store`. `tab` is a random number.
    pub fn new(store: S, tab: u32) -> Self {
        Self { store, tab, identity: None, entry: None, seen: None, is_failing: false }
    }

    fn read(&self, key: &str) -> Option<Entry> {
        Some(Entry { key: key.to_owned(), ..serde_json::from_str(&self.store.get(key)?).ok()? })
    }

    /// Every saved machine, the latest first.
    pub fn entries(&self) -> Vec<Entry> {
        let keys = self.store.keys();
        let mut entries: Vec<_> =
            keys.iter().filter(|key| key.starts_with(PREFIX)).filter_map(|key| self.read(key)).collect();
        entries.sort_unstable_by(|a, b| (b.saved, &b.key).cmp(&(a.saved, &a.key)));
        entries
    }

    /// Forgets a machine.
    pub fn remove(&self, entry: &Entry) {
        self.store.remove(&entry.key);
    }

    /// Brings back a machine that was just removed, and says whether that worked.
    pub fn put_back(&self, entry: &Entry) -> bool {
        serde_json::to_string(entry).is_ok_and(|value| self.store.set(&entry.key, &value))
    }

    /// The page for an address: its link if it has one, else the last machine, else an example.
    pub fn open(&self, fragment: &str) -> Page {
        let mut page = self.open_machine(fragment);
        self.open_view(&mut page, fragment);
        page
    }

    /// The first half of [`open`](Self::open), so that a browser can take a breath.
    pub fn open_machine(&self, fragment: &str) -> Page {
        let entries = self.entries();
        let linked = link::read(fragment).ok().map(|reading| reading.document);
        let last_sheet = entries.first().filter(|entry| linked.is_none() && entry.sheet().is_some()).cloned();
        let document = linked.or_else(|| entries.iter().find_map(Entry::document));
        let mut page = Page::new(document.unwrap_or_else(gallery::first), View::default());
        if entries.iter().any(|entry| entry.draft.is_some()) {
            let written = text::write(page.document());
            let draft = entries.into_iter().find(|entry| entry.text == written).and_then(|entry| entry.draft);
            draft.into_iter().for_each(|draft| page.update(Action::Type(draft)));
        }
        if let Some(sheet) = last_sheet.and_then(|entry| entry.sheet()) {
            page.open_sheet(*sheet, View::default(), true);
        }
        page
    }

    /// The second half: the lesson, run or exercise that the address asks for.
    pub fn open_view(&self, page: &mut Page, fragment: &str) {
        page.update(Action::Navigate(fragment.to_owned()));
        self.resumption(page).into_iter().for_each(|action| page.update(action));
    }

    /// If the page has a sheet open with no work on it, the action that brings back the latest saved work.
    pub fn resumption(&self, page: &Page) -> Option<Action> {
        // As text, since an answer that was saved has lost its layout.
        let as_set = |sheet: &Sheet| sheet.without_work().to_text(Answers::Hidden);
        let open =
            as_set(page.assignment().map(|assignment| assignment.sheet()).filter(|sheet| !sheet.has_work())?);
        let saved = self
            .entries()
            .iter()
            .filter_map(Entry::sheet)
            .find(|saved| saved.has_work() && as_set(saved) == open)?;
        Some(ExerciseAction::Resume(saved).into())
    }

    /// Saves the page's machine if it is the user's and has changed. Gives a warning when saving
    /// first fails.
    pub fn save(&mut self, page: &Page, now: u64) -> Option<&'static str> {
        if self.seen.as_ref().is_some_and(|seen| Rc::ptr_eq(seen, page.typing())) {
            return None;
        }
        self.seen = Some(page.typing().clone());
        let text = match page.assignment() {
            Some(assignment) => assignment.sheet().to_text(Answers::Hidden),
            None => text::write(page.document()),
        };
        if self.identity.replace(page.identity()) != Some(page.identity()) {
            // A reload, or a choice from the list, goes on with the entry that it came from.
            self.entry = self.entries().into_iter().find(|entry| entry.text == text);
        }
        if !page.is_own() {
            return None;
        }
        let key = match &self.entry {
            Some(entry) if self.read(&entry.key).is_none_or(|stored| stored == *entry) => entry.key.clone(),
            _ => format!("{PREFIX}{now:x}-{:x}-{}", self.tab, page.identity()),
        };
        let draft = page.typing().draft().filter(|draft| *draft != text && page.assignment().is_none());
        let draft = draft.map(str::to_owned);
        let entry = Entry { key, version: 1, saved: now, text, draft };
        let was_failing = std::mem::replace(&mut self.is_failing, true);
        if self.put_back(&entry) {
            (self.entry, self.is_failing) = (Some(entry), false);
        }
        (self.is_failing && !was_failing).then_some(
            "Your work is not being saved: this browser's storage is full or blocked. \
             The address bar still holds it, so bookmark or copy the link.",
        )
    }
}
