//! Long work, huge machines and bad input.

use std::cell::Cell;

use deltahat_formats::{View, link, text};
use deltahat_lesson::{Input, Operation};
use deltahat_page::job::{self, JobEvent, Phase};
use deltahat_page::{Action, Options, Page, SECOND};

use crate::{ENDS_IN_01, page_on};

/// The NFA for "the `n`th symbol from the end is a", which has 2ⁿ subsets.
fn from_the_end(n: usize) -> String {
    let tail: String = (1..n).map(|q| format!("q{q} -> q{} : a, b\n", q + 1)).collect();
    format!("nfa\nstart q0\nfinal q{n}\nq0 -> q0 : a, b\nq0 -> q1 : a\n{tail}")
}

fn asking(source: &str, operation: &str) -> Page {
    let mut page = page_on(source);
    page.update(Action::Navigate(format!("op={operation}")));
    page
}

/// Does what a worker would, and gives the page's message.
fn finish(page: &mut Page, watcher: fn(usize)) -> String {
    let report = job::work(&page.job().unwrap().order, watcher);
    page.update(Action::Job(JobEvent::Enter(Phase::Done(report))));
    page.job().unwrap().message()
}

#[test]
fn a_long_lesson_gives_way_to_its_result() {
    let mut page = asking(&from_the_end(13), "subset");
    assert!(page.study().is_none() && page.alerts().is_empty());
    assert_eq!(page.job().unwrap().phase, Phase::Running);
    assert!(finish(&mut page, |_| {}).ends_with("Its result has 8,192 states."));
    page.update(Action::Job(JobEvent::Open));
    assert_eq!((page.document().states.len(), page.job().is_none()), (8192, true));
    page.update(Action::Back);
    assert_eq!(page.document().states.len(), 14);
}

#[test]
fn an_explosion_shows_progress_and_ends_at_the_limit() {
    thread_local!(static MOST_TOLD: Cell<usize> = const { Cell::new(0) });
    let mut page = asking(&from_the_end(30), "minimize");
    let message = finish(&mut page, |states| MOST_TOLD.set(states));
    assert!(message.ends_with("over the limit of 500,000 states."), "{message}");
    assert!(MOST_TOLD.get() >= 500_000 && page.job().unwrap().result().is_none());
}

#[test]
fn a_job_ends_with_the_view_that_asked_for_it() {
    for action in [Action::Dismiss, Action::Type(ENDS_IN_01.to_owned()), Action::New] {
        let mut page = asking(&from_the_end(24), "subset");
        page.update(action);
        page.update(Action::Job(JobEvent::WorkHere));
        assert!(page.job().is_none());
    }
}

#[test]
fn a_comparison_too_long_to_teach_still_has_a_verdict_and_other_lessons_say_why_not() {
    let mut page = page_on(&from_the_end(13));
    page.update(Action::Teach("compare", Options::default().with(SECOND, Some(from_the_end(14)))));
    assert!(finish(&mut page, |_| {}).ends_with(&format!("only the first accepts {}.", "a".repeat(13))));
    let page = asking(&from_the_end(24), "universal");
    assert!(page.job().is_none() && page.alerts()[0].text.contains("too long"));
}

#[test]
fn a_link_with_an_error_in_its_text_opens_in_the_text_box() {
    let mut page = page_on(ENDS_IN_01);
    page.update(Action::Navigate("text=dfa%0Astart%20p%0Ap%20-%3E%20%3A%20a&op=subset".to_owned()));
    assert_eq!(&**page.typing().text(), "dfa\nstart p\np -> : a");
    assert_eq!(page.typing().error.as_ref().unwrap().span.unwrap().line, 3);
    assert!(!page.is_own() && page.study().is_none());
    page.update(Action::Type("dfa\nstart p\np -> p : a".to_owned()));
    assert!(page.alerts().is_empty() && page.document().moves.len() == 1);
}

#[test]
fn a_machine_too_large_for_a_link_gets_none_rather_than_one_that_does_not_open() {
    let mut document = text::read(ENDS_IN_01).unwrap().document;
    document.title = "a".repeat(link::MAX_LINK_BYTES);
    assert_eq!(Page::new(document, View::default()).fragment(), "");
}

/// A tenth of the promised sizes, in half of the stack that WebAssembly has.
#[test]
fn no_operation_recurses_along_a_chain_or_a_flat_expression() {
    let moves: String = (0..20_000).map(|q| format!("q{q} -> q{} : a\n", q + 1)).collect();
    let sources = [format!("dfa\nstart q0\nfinal q20000\n{moves}"), format!("regex\n{}", "ab".repeat(5_000))];
    let try_all = move || {
        for source in sources {
            let mut page = page_on(&source);
            for operation in
                Operation::all().filter(|operation| operation.takes(page.document())).collect::<Vec<_>>()
            {
                let mut request = page.request();
                request.second = Some(page.document().clone());
                let examples = operation.settings.iter().filter_map(|setting| match setting.input {
                    Input::Text(example) if setting.required => {
                        Some((setting.name.to_owned(), example.to_owned()))
                    }
                    _ => None,
                });
                request.options.extend(examples);
                match operation.apply(&request) {
                    Ok(result) => assert!(!text::write(&result).is_empty()),
                    Err(refusal) => assert!(refusal.to_string().ends_with('.'), "{refusal}"),
                }
            }
            page.update(Action::SetWord(Some("aab".to_owned())));
            assert!(page.trial().verdict.is_ok() && link::read(&page.fragment()).is_ok());
        }
    };
    std::thread::Builder::new().stack_size(512 << 10).spawn(try_all).unwrap().join().unwrap();
}
