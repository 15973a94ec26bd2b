//! Going between the editor, lessons, results and links.

use deltahat_editor::{Edit, Message};
use deltahat_page::{Action, Options, Page};

use crate::{ENDS_IN_01, page_on};

fn caption(page: &Page) -> String {
    page.playing().unwrap().frame(page.step()).caption.to_string()
}

#[test]
fn a_link_opens_at_the_same_step_elsewhere() {
    let mut page = page_on(ENDS_IN_01);
    page.update(Action::Teach("subset", Options::default()));
    page.update(Action::GoTo(3));
    let mut other = page_on("dfa");
    other.update(Action::Navigate(page.fragment()));
    assert_eq!((other.step(), caption(&other)), (3, caption(&page)));
    assert_eq!(other.document(), page.document());
}

#[test]
fn minimizing_goes_on_where_the_subsets_ended_and_back_returns_to_the_original() {
    let mut page = page_on(ENDS_IN_01);
    let original = page.document().clone();
    page.update(Action::Teach("subset", Options::default()));
    let subset_steps = page.playing().unwrap().step_count();
    page.update(Action::Teach("minimize", Options::default()));
    assert_eq!(page.step(), subset_steps);

    page.update(Action::OpenResult { lettered: true });
    let names: Vec<_> = page.document().states.iter().map(|state| state.name.as_str()).collect();
    assert_eq!(names, ["A", "B", "C"]);
    page.update(Action::Back);
    assert_eq!(*page.document(), original);
}

#[test]
fn text_with_an_error_leaves_the_machine_and_survives_an_edit_elsewhere() {
    let mut page = page_on(ENDS_IN_01);
    let (original, broken) = (page.document().clone(), format!("{ENDS_IN_01}r -> : 1"));
    page.update(Action::Type(broken.clone()));
    assert_eq!(*page.document(), original);
    assert_eq!(page.typing().error.as_ref().unwrap().span.unwrap().line, 7);
    page.update(Action::Edit(Message::Edit(Edit::AddState)));
    assert_eq!(page.typing().set_aside.as_deref(), Some(&*broken));
}

#[test]
fn what_cannot_be_opened_is_named_and_changes_nothing() {
    let mut page = page_on(ENDS_IN_01);
    let (original, link) = (page.document().clone(), page.fragment());
    for (action, cause) in [
        (Action::Navigate(link[..link.len() - 4].to_owned()), "Could not open the link"),
        (Action::OpenFile { name: "cat.png".into(), bytes: b"\x89PNG\r\n\x1a\n\0\0".to_vec() }, "cat.png"),
        (Action::Navigate(format!("{link}&op=subsets")), "no operation “subsets”"),
    ] {
        page.update(action);
        assert!(page.alerts()[0].is_error && page.alerts()[0].text.contains(cause), "{:?}", page.alerts());
        assert_eq!(*page.document(), original);
    }
}
