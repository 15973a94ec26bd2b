use deltahat_editor::{Item, Message};
use deltahat_formats::Kind;

use crate::desk::{Desk, LOOSE, PAIR, TRIO, at};

#[test]
fn a_whole_machine_can_be_drawn_by_keys() {
    let mut desk = Desk::new("dfa");
    desk.keys("n l");
    desk.answer("0");
    desk.keys("a n");
    desk.answer("1");
    desk.keys("f a ArrowLeft Enter");
    desk.answer("0,1");
    desk.keys("Enter");
    desk.answer("even");
    assert_eq!(desk.states(), ">even *q1");
    assert_eq!(desk.moves(), "even-0-even even-1-q1 q1-0-even q1-1-even");
    assert_eq!(desk.center("q1") - desk.center("even"), at(120.0, 0.0));
    assert_eq!((desk.steps(), desk.editor.hints()), (6, &[][..]));
}

#[test]
fn everything_can_be_reached_and_is_announced() {
    let mut desk = Desk::new(PAIR);
    let mut heard = Vec::new();
    for key in [".", ".", ".", ".", ",", "ArrowRight", "Escape"] {
        desk.keys(key);
        heard.push(desk.editor.status().to_owned());
    }
    let (p, q, arrow) = ("State p, start.", "State q, final.", "Arrow from p to q on a.");
    assert_eq!(heard, [p, q, arrow, p, arrow, q, "Nothing selected."]);
}

#[test]
fn a_run_of_nudges_is_one_step() {
    let mut desk = Desk::new(TRIO);
    desk.keys(". Ctrl+ArrowRight Shift+ArrowUp Shift+ArrowUp Shift+ArrowLeft");
    assert_eq!(desk.centers(), [at(90.0, 80.0), at(290.0, 80.0), at(200.0, 250.0)]);
    assert_eq!(desk.steps(), 1);
}

#[test]
fn arrows_are_bent_and_reattached_by_keys() {
    let mut desk = Desk::new(TRIO);
    desk.keys(". ArrowRight");
    assert_eq!(desk.editor.selection().only(), Some(Item::Arrow(desk.id("p"), desk.id("q"))));
    desk.keys("Shift+ArrowUp Shift+ArrowUp");
    assert!((desk.edge("p", "q").arrow.middle().y - 80.0).abs() < 2.0);
    desk.keys("a ArrowDown Enter");
    assert_eq!(desk.moves(), "p-a-r q-b-r");
    desk.keys("Shift+A ArrowRight Escape");
    assert_eq!(desk.moves(), "p-a-r q-b-r");
    desk.keys("Shift+A ArrowRight Enter");
    assert_eq!(desk.moves(), "q-a-r q-b-r");
}

#[test]
fn the_start_moves_in_a_dfa_and_is_added_in_an_nfa() {
    for (kind, states) in [("dfa", "p >*q"), ("nfa", ">p >*q")] {
        let mut desk = Desk::new(&PAIR.replace("dfa", kind));
        desk.keys(". . s");
        assert_eq!(desk.states(), states);
    }
    let mut desk = Desk::new(PAIR);
    desk.keys("Ctrl+a s");
    assert_eq!(desk.document().kind, Kind::Nfa);
}

#[test]
fn notes_are_written_moved_and_emptied_away() {
    let mut desk = Desk::new(PAIR);
    desk.keys("w");
    desk.answer(" ");
    assert_eq!(desk.steps(), 0);
    desk.keys("w");
    desk.answer("one\r\ntwo\n");
    let note = desk.document().notes[0].clone();
    assert_eq!(note.text, "one\ntwo");
    desk.drag(note.position.into(), at(150.0, 0.0));
    assert_eq!(desk.document().notes[0].position, at(150.0, 0.0).into());
    desk.keys("t");
    let scene = desk.editor.scene().unwrap();
    assert!(scene.states.iter().all(|state| !state.bounds().intersects(scene.notes[0].bounds)));
    desk.keys("Enter");
    desk.answer("");
    assert_eq!(desk.document().notes, []);
}

#[test]
fn new_states_find_room_and_stay_in_view() {
    let mut desk = Desk::new(LOOSE);
    desk.send(Message::Resize(at(360.0, 400.0)));
    for _ in 0..20 {
        desk.keys("n");
        let centers = desk.centers();
        let (new, old) = centers.split_last().unwrap();
        assert!(desk.editor.viewport().visible().contains(*new));
        assert!(old.iter().all(|center| center.distance(*new) > 55.0));
    }
}

#[test]
fn keys_that_beat_the_prompt_to_the_focus_are_typed_into_it() {
    let mut desk = Desk::new(PAIR);
    desk.keys(". Enter s t x Backspace Enter l 0 , 1 Enter");
    assert_eq!(desk.moves(), "st-0-st st-1-st st-a-q");
}
