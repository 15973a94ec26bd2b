//! The pumping game and the hierarchy, as views with links.

use deltahat_page::hierarchy::{CLASSES, Class};
use deltahat_page::{Action, pumping};

use crate::{ENDS_IN_01, page_on};

#[test]
fn a_link_holds_the_game_and_a_move_taken_back_takes_the_later_ones() {
    let mut page = page_on(ENDS_IN_01);
    page.update(pumping::open(Some("a^i b^j, i > j")));
    for (number, value) in [(1, "a^(p+1) b^p"), (3, "0")] {
        page.update(pumping::play(page.view(), number, Some(value.to_owned())));
    }
    let mut other = page_on("dfa");
    other.update(Action::Navigate(page.fragment()));
    assert!(other.alerts().is_empty());
    assert!(pumping::game(&other).unwrap().unwrap().next.unwrap().is_won);

    other.update(pumping::play(other.view(), 1, None));
    other.update(pumping::play(other.view(), 1, Some("a^p".to_owned())));
    assert_eq!(pumping::game(&other).unwrap().unwrap().said.len(), 3);
    other.update(pumping::take_side(other.view(), true));
    assert!(pumping::game(&other).unwrap().unwrap().said.is_empty());
}

#[test]
fn every_class_has_examples_of_its_own_form() {
    let mut page = page_on(ENDS_IN_01);
    page.update(Action::Navigate("op=hierarchy".to_owned()));
    for (class, kind) in CLASSES.iter().zip(["tm", "grammar", "pda", "regex"]) {
        page.update(class.open());
        assert!(page.alerts().is_empty() && Class::shown(page.view()).name == class.name);
        let kinds: Vec<_> = class.examples().iter().map(|(document, _)| document.kind.name()).collect();
        assert!(kinds.contains(&kind) && !kinds.contains(&"moore"), "{}: {kinds:?}", class.name);
        assert_eq!(kinds.contains(&"dfa"), class.chomsky_type == 3);
    }
    assert_eq!(CLASSES.each_ref().map(|class| class.games().len()), [0, 3, 5, 4]);
}
