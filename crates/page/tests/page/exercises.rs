//! Exercises on the page: making one, working on it, keeping the work, and marking it.

use deltahat_editor::Message;
use deltahat_engine::Limit;
use deltahat_formats::exercise::{Answers, Sheet, Submit};
use deltahat_formats::{Kind, Notation, text};
use deltahat_lesson::exercise::{Grade, check, check_key};
use deltahat_lesson::{Operation, Request};
use deltahat_page::exercise::{ExerciseAction, Form, GradeAction, PRACTICE_SHEET, load_draft, save_draft};
use deltahat_page::{Action, Embedding, Page, Shelf};

use crate::saving::Memory;
use crate::{ENDS_IN_01, page_on};

const WRONG: &str = "dfa\nstart p\nfinal r\np -> q : 0\nq -> r : 1\n";
const RIGHT: &str =
    "dfa\nstart p\nfinal r\np -> p : 1\np -> q : 0\nq -> q : 0\nq -> r : 1\nr -> q : 0\nr -> p : 1\n";

/// Two exercises on the words that end in 01.
fn sheet() -> Sheet {
    let form = Form::new(page_on(&format!("{ENDS_IN_01}at p 10, 20")).document().clone());
    let ask = |kind: Kind| {
        Form { submit: Submit::Kind(kind), title: kind.name().to_owned(), ..form.clone() }.exercise().unwrap()
    };
    Sheet {
        title: "Week 1".to_owned(),
        exercises: vec![ask(Kind::Dfa), ask(Kind::Regex)],
        ..Sheet::default()
    }
}

fn student(fragment: &str) -> Page {
    Shelf::new(&Memory::default(), 1).open(fragment)
}

fn checked(page: &mut Page, work: &str) -> Grade {
    page.update(Action::Type(work.to_owned()));
    page.update(ExerciseAction::Check.into());
    let assignment = page.assignment().unwrap();
    assignment.mark(assignment.index()).unwrap().0.grade
}

#[test]
fn a_wrong_word_is_replayed_on_the_student_s_machine() {
    let mut page = student(&sheet().to_fragment());
    assert_eq!(text::write(page.document()), "dfa\nalphabet 0, 1\n");
    assert_eq!(checked(&mut page, WRONG), Grade::Wrong);
    assert_eq!(page.view().word.as_deref(), Some("001"));
    assert_eq!(page.step() + 1, page.playing().unwrap().step_count());

    page.update(Action::Type(format!("{WRONG}at p 5, 5")));
    assert!(page.assignment().unwrap().mark(0).unwrap().1, "moving a state changes no verdict");
    assert_eq!(checked(&mut page, RIGHT), Grade::Correct);
    assert_eq!(page.view().word, None);
    page.update(Action::Type(WRONG.to_owned()));
    assert!(!page.assignment().unwrap().is_solved(0));
    page.update(Action::Type(RIGHT.to_owned()));
    assert_eq!(checked(&mut page, &format!("{RIGHT}p ->")), Grade::Unreadable);
}

#[test]
fn the_link_holds_the_work_on_every_exercise() {
    let mut page = student(&sheet().to_fragment());
    page.update(Action::OpenFile { name: "mine.dh".to_owned(), bytes: RIGHT.into() });
    page.update(ExerciseAction::GoTo(1).into());
    page.update(Action::Write("(0+1)*1".to_owned()));
    let mut again = student(&page.fragment());
    assert_eq!((again.assignment().unwrap().index(), &*again.document().body), (1, "(0+1)*1"));
    assert!(again.assignment().unwrap().is_solved(0));
    again.update(ExerciseAction::GoTo(0).into());
    assert_eq!(again.document().states.len(), 3);

    page.update(ExerciseAction::GoTo(0).into());
    page.update(Action::Edit(Message::Undo));
    assert!(page.document().states.is_empty(), "each exercise keeps its own history");
    page.update(Action::New);
    assert!(student(&page.fragment()).assignment().is_none());
}

#[test]
fn the_teacher_s_link_brings_back_saved_work() {
    let (memory, link) = (Memory::default(), sheet().to_fragment());
    for visit in 0..3 {
        let mut shelf = Shelf::new(&memory, visit);
        let mut page = shelf.open(if visit == 2 { "" } else { &link });
        assert_eq!(page.document().states.len(), if visit == 0 { 0 } else { 3 });
        shelf.save(&page, 1);
        for action in [
            Action::Type(WRONG.to_owned()),
            ExerciseAction::GoTo(1).into(),
            ExerciseAction::Sign(format!("Ada {visit}")).into(),
        ] {
            page.update(action);
            shelf.save(&page, 2);
        }
        let [entry] = &shelf.entries()[..] else { panic!("one entry for the sheet") };
        assert!(entry.text.contains(&format!("student Ada {visit}")));
        assert_eq!(entry.document().unwrap().title, "Exercise: Week 1");
    }
    let other = Sheet { title: "Week 2".to_owned(), ..sheet() };
    assert!(Shelf::new(&memory, 9).open(&other.to_fragment()).document().states.is_empty());
}

#[test]
fn an_embed_opens_at_the_exercise_that_it_names() {
    let attributes = [("exercise".to_owned(), "2".to_owned())];
    let (_, page) = Embedding::open(sheet().to_text(Answers::Hidden).as_bytes(), &attributes).unwrap();
    assert_eq!(page.document().kind, Kind::Regex);
}

#[test]
fn the_form_says_what_cannot_be_set_and_the_draft_waits() {
    let form = Form { submit: Submit::Kind(Kind::Dfa), ..Form::new(page_on(ENDS_IN_01).document().clone()) };
    let with_budget = |typed: &str| Form { max_states: typed.to_owned(), ..form.clone() }.exercise();
    assert_eq!(with_budget(" 3 ").unwrap().max_states, Some(3));
    assert_eq!(with_budget("2").unwrap_err(), "No DFA for this language has fewer than 3 states.");
    assert!(with_budget("few").unwrap_err().contains("whole number"));
    assert!(!form.is_bounded() && !form.choices().contains(&Submit::Kind(Kind::Moore)));
    assert!(Form { submit: Submit::Kind(Kind::Grammar), ..form }.is_bounded());

    let memory = Memory::default();
    assert!(save_draft(&&memory, &sheet()));
    assert_eq!(load_draft(&&memory), sheet());
}

#[test]
fn a_class_is_marked_and_a_wrong_word_replayed() {
    let mut page = page_on(ENDS_IN_01);
    let origin = page.fragment();
    let files = [("a.dh", RIGHT), ("b.dh", WRONG), ("class/.DS_Store", "")];
    page.update(GradeAction::Add(files.map(|(name, text)| (name.to_owned(), text.into())).into()).into());
    page.update(Action::OpenFile { name: "c.dh".to_owned(), bytes: b"dfa\np -> ".into() });
    let grades =
        |page: &Page| page.grading().unwrap().rows().iter().map(|row| row.mark.grade).collect::<Vec<_>>();
    assert_eq!(grades(&page), [Grade::Correct, Grade::Wrong, Grade::Unreadable]);

    page.update(GradeAction::Replay(1).into());
    assert!(!page.shows_grading());
    assert_eq!((&*page.replayed().unwrap().file, page.view().word.as_deref()), ("b.dh", Some("001")));
    page.update(Action::Navigate(origin.clone()));
    assert!(page.shows_grading());
    page.update(GradeAction::SetKey { name: "key".to_owned(), bytes: WRONG.into() }.into());
    assert_eq!(grades(&page), [Grade::Wrong, Grade::Correct, Grade::Unreadable]);
    page.update(Action::OpenExample(RIGHT));
    page.update(GradeAction::Return.into());
    assert_eq!(grades(&page).len(), 3);
    page.update(GradeAction::Close.into());
    assert_eq!((page.shows_grading(), page.fragment()), (false, origin));

    for (key, grade) in [(RIGHT, Grade::Wrong), (WRONG, Grade::Correct)] {
        page.update(Action::OpenExample(key));
        page.update(GradeAction::Add(vec![("b.dh".to_owned(), WRONG.into())]).into());
        assert_eq!(grades(&page), [grade], "files are marked against what is open");
    }
}

#[test]
fn a_random_problem_opens_asking_and_stays_one_in_its_link() {
    let mut page = page_on(ENDS_IN_01);
    page.update(ExerciseAction::Practise { operation: "minimize", states: 7, seed: 3 }.into());
    for page in [&student(&page.fragment()), &page] {
        assert_eq!((page.drill().unwrap().operation, page.document().states.len()), ("minimize", 7));
        assert!(page.view().turn && page.study().unwrap().asks);
    }
}

/// Each prompt of the practice sheet, said in another way.
const PROMPTS: [fn(&str) -> bool; 12] = [
    |w| w.starts_with("ab"),
    |w| w.ends_with("10"),
    |w| w.contains("aba"),
    |w| w.matches('1').count() % 2 == 1,
    |w| w.matches('a').count() % 2 == 0 && w.matches('b').count() % 2 == 1,
    |w| w.matches('a').count() == 2,
    |w| w.chars().rev().nth(2) == Some('0'),
    |w| w.chars().rev().nth(1) == Some('b'),
    |w| w.len() % 4 == 0,
    |w| u32::from_str_radix(w, 2).unwrap_or(0) % 3 == 0,
    |w| w.parse().unwrap_or(0) % 5 == 0,
    |w| !w.contains("aa"),
];

#[test]
fn the_practice_sheet_s_answers_are_what_its_prompts_say() {
    let reading = text::read(PRACTICE_SHEET).unwrap();
    let (exercises, limit) = (reading.sheet.unwrap().exercises, Limit::states(1000));
    assert_eq!((exercises.len(), reading.warnings.len()), (PROMPTS.len(), 0));
    for (exercise, is_member) in exercises.iter().zip(PROMPTS) {
        check_key(exercise, limit).unwrap();
        let decider = deltahat_lesson::Decider::new(&exercise.answer, limit).unwrap();
        for word in deltahat_lesson::all_words(&exercise.answer.alphabet, 9).take(500) {
            assert_eq!(decider.decide(&word), is_member(&word).into(), "{}: {word}", exercise.title);
        }
        if exercise.kind() == Kind::Dfa {
            let minimize = Operation::find("minimize", &exercise.answer).unwrap();
            let solution = minimize.apply(&Request::new(exercise.answer.clone(), limit)).unwrap();
            assert_eq!(check(exercise, &solution.into(), Notation::default(), limit).grade, Grade::Correct);
        }
    }
}
