//! Autosave: nothing is lost, and nothing is written over.

use std::cell::{Cell, RefCell};
use std::collections::BTreeMap;

use deltahat_editor::{Edit, Message};
use deltahat_page::{Action, Page, Shelf, Store};

use crate::{ENDS_IN_01, page_on};

#[derive(Default)]
pub struct Memory {
    values: RefCell<BTreeMap<String, String>>,
    is_full: Cell<bool>,
}

impl Store for &Memory {
    fn keys(&self) -> Vec<String> {
        self.values.borrow().keys().cloned().collect()
    }

    fn get(&self, key: &str) -> Option<String> {
        self.values.borrow().get(key).cloned()
    }

    fn set(&self, key: &str, value: &str) -> bool {
        if !self.is_full.get() {
            self.values.borrow_mut().insert(key.to_owned(), value.to_owned());
        }
        !self.is_full.get()
    }

    fn remove(&self, key: &str) {
        self.values.borrow_mut().remove(key);
    }
}

struct Tab<'a> {
    shelf: Shelf<&'a Memory>,
    page: Page,
}

impl<'a> Tab<'a> {
    fn open(memory: &'a Memory, number: u32, fragment: &str) -> Self {
        let mut shelf = Shelf::new(memory, number);
        let page = shelf.open(fragment);
        shelf.save(&page, 0);
        Self { shelf, page }
    }

    fn act(&mut self, action: Action, now: u64) -> Option<&'static str> {
        self.page.update(action);
        self.shelf.save(&self.page, now)
    }

    fn retitle(&mut self, title: &str, now: u64) -> Option<&'static str> {
        self.act(Action::Edit(Message::Edit(Edit::SetTitle(title.to_owned()))), now)
    }
}

fn titles(memory: &Memory) -> Vec<String> {
    Shelf::new(memory, 0).entries().iter().map(|entry| entry.document().unwrap().title).collect()
}

#[test]
fn looking_saves_nothing_and_the_bare_address_reopens_the_last_edit() {
    let memory = Memory::default();
    let mut tab = Tab::open(&memory, 1, "");
    assert!(titles(&memory).is_empty());
    tab.retitle("first", 1);
    tab.retitle("second", 2);
    let mut reloaded = Tab::open(&memory, 2, "");
    assert_eq!(reloaded.page.document(), tab.page.document());
    reloaded.retitle("third", 3);
    assert_eq!(titles(&memory), ["third"]);
}

#[test]
fn someone_elses_link_never_overwrites_ones_own_work() {
    let memory = Memory::default();
    let mut tab = Tab::open(&memory, 1, "");
    tab.retitle("mine", 1);
    tab.act(Action::Navigate(page_on(ENDS_IN_01).fragment()), 2);
    assert_eq!(titles(&memory), ["mine"]);
    tab.retitle("theirs, changed", 3);
    assert_eq!(titles(&memory), ["theirs, changed", "mine"]);
}

#[test]
fn two_tabs_on_one_machine_keep_both_versions() {
    let memory = Memory::default();
    let mut left = Tab::open(&memory, 1, "");
    left.retitle("shared", 1);
    let mut right = Tab::open(&memory, 2, "");
    left.retitle("left", 2);
    right.retitle("right", 3);
    left.retitle("left again", 4);
    assert_eq!(titles(&memory), ["left again", "right"]);
}

#[test]
fn full_storage_warns_once_and_saving_resumes() {
    let memory = Memory::default();
    let mut tab = Tab::open(&memory, 1, "");
    memory.is_full.set(true);
    assert!(tab.retitle("a", 1).unwrap().contains("not being saved"));
    assert_eq!(tab.retitle("b", 2), None);
    memory.is_full.set(false);
    tab.retitle("c", 3);
    assert_eq!(titles(&memory), ["c"]);
}

#[test]
fn half_typed_text_comes_back_after_a_reload() {
    let memory = Memory::default();
    let mut tab = Tab::open(&memory, 1, "");
    tab.act(Action::Type(ENDS_IN_01.to_owned()), 1);
    let draft = format!("{ENDS_IN_01}r ->");
    tab.act(Action::Type(draft.clone()), 2);
    for fragment in [String::new(), tab.page.fragment()] {
        let reloaded = Tab::open(&memory, 2, &fragment);
        assert_eq!(**reloaded.page.typing().text(), draft);
        assert_eq!(reloaded.page.document(), tab.page.document());
    }
}

/// The first value is frozen: it must open in every release.
#[test]
fn a_stored_entry_opens_and_a_damaged_one_is_left_alone() {
    let memory = Memory::default();
    (&memory).set("deltahat.machine.1", r#"{"version":1,"saved":5,"text":"dfa\ntitle kept\nstart p\n"}"#);
    (&memory).set("deltahat.machine.2", "{");
    let mut tab = Tab::open(&memory, 1, "");
    assert_eq!(tab.page.document().title, "kept");
    tab.retitle("changed", 6);
    assert_eq!((&memory).get("deltahat.machine.2").as_deref(), Some("{"));
}
