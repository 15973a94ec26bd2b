use std::rc::Rc;

use deltahat_diagram::Rect;
use deltahat_editor::{Command, Device, Item, Message, Target};
use deltahat_formats::{Anchor, Kind};

use crate::desk::{Desk, LOOSE, PAIR, TRIO, at};

#[test]
fn a_double_click_adds_a_state_and_the_first_is_the_start() {
    let mut desk = Desk::new("dfa");
    let view = desk.editor.viewport();
    desk.double_click(at(100.0, 100.0));
    desk.double_click(at(300.0, 103.0));
    assert_eq!(desk.states(), ">q0 q1");
    assert_eq!(desk.centers(), [at(100.0, 100.0), at(300.0, 100.0)]);
    assert_eq!((desk.steps(), desk.editor.viewport(), desk.editor.prompt()), (2, view, None));
}

#[test]
fn drawing_on_a_laid_out_machine_moves_nothing_else() {
    let mut desk = Desk::new(LOOSE);
    let (before, view) = (desk.centers(), desk.editor.viewport());
    desk.double_click(view.to_world(at(60.0, 60.0)));
    assert_eq!(desk.centers()[..3], before);
    desk.keys("Ctrl+z");
    desk.click(desk.center("q"));
    desk.keys("Delete");
    assert_eq!(desk.centers(), [before[0], before[2]]);
    assert_eq!(desk.editor.viewport(), view);
}

#[test]
fn a_change_that_the_layout_would_not_notice_pins_nothing() {
    let mut desk = Desk::new(LOOSE);
    desk.double_click(desk.center("q"));
    desk.answer("s");
    assert_eq!(desk.states(), ">p s *r");
    assert!(desk.document().states.iter().all(|state| state.position.is_none()));
}

#[test]
fn a_drag_is_one_step_and_changes_the_document_at_its_end() {
    let mut desk = Desk::new(PAIR);
    let before = desk.editor.document().clone();
    desk.pull(at(305.0, 105.0), at(405.0, 205.0));
    assert!(desk.editor.is_dragging() && Rc::ptr_eq(&before, desk.editor.document()));
    assert_eq!(desk.center("q"), at(400.0, 200.0));
    desk.point(Message::Up, at(405.0, 205.0));
    assert_eq!((desk.center("q"), desk.steps()), (at(400.0, 200.0), 1));
    desk.keys("Ctrl+z");
    assert_eq!(desk.center("q"), at(300.0, 100.0));
    desk.keys("Ctrl+Shift+Z");
    assert_eq!(desk.center("q"), at(400.0, 200.0));
}

#[test]
fn a_cancelled_drag_leaves_no_trace() {
    for cancel in [Message::Command(Command::Cancel), Message::LostPointers, Message::Undo] {
        let mut desk = Desk::new(LOOSE);
        let (before, from) = (desk.centers(), desk.center("q"));
        desk.pull(from, from + at(50.0, 80.0));
        desk.send(cancel);
        desk.point(Message::Up, from + at(50.0, 80.0));
        assert_eq!((desk.centers(), desk.steps()), (before, 0));
    }
}

#[test]
fn a_state_snaps_to_rows_and_columns_unless_alt_is_held() {
    let mut desk = Desk::new(TRIO);
    desk.pull(desk.center("r"), at(297.0, 260.0));
    assert_eq!(desk.editor.overlay().guides, [[at(300.0, 100.0), at(300.0, 260.0)]]);
    desk.pointer.free = true;
    desk.point(Message::Up, at(297.0, 260.0));
    assert_eq!(desk.center("r"), at(297.0, 260.0));
}

#[test]
fn the_rim_is_forgiving_on_both_sides() {
    let desk = Desk::new(PAIR);
    let (view, p) = (desk.editor.viewport(), desk.id("p"));
    let target =
        |pixels| desk.editor.target_at(view.to_screen(desk.rim("p")) + at(0.0, pixels), Device::Mouse);
    assert_eq!(
        [-14.0, -6.0, 0.0, 8.0, 14.0].map(target),
        [Target::Item(Item::State(p)), Target::Rim(p), Target::Rim(p), Target::Rim(p), Target::Canvas]
    );
}

#[test]
fn a_drag_from_the_rim_draws_an_arrow_with_its_label_in_one_step() {
    for (label, moves) in
        [("0,1", "q-0-p q-1-p"), ("", "q-ε-p"), ("eps", "q-ε-p"), ("x-z", "q-x-p q-y-p q-z-p")]
    {
        let mut desk = Desk::new(PAIR);
        desk.drag(desk.rim("q"), desk.center("p"));
        assert_eq!(desk.moves(), "p-a-q");
        desk.answer(label);
        assert_eq!((desk.moves(), desk.steps()), (format!("p-a-q {moves}"), 1));
    }
}

#[test]
fn the_rim_under_a_fresh_arrowhead_still_draws() {
    let mut desk = Desk::new(PAIR);
    desk.drag(desk.rim("q"), desk.center("p"));
    desk.answer("b");
    desk.drag(desk.edge("q", "p").arrow.tip(), desk.center("q"));
    desk.answer("c");
    assert_eq!(desk.moves(), "p-a-q p-c-q q-b-p");
}

#[test]
fn an_arrow_dropped_on_empty_canvas_makes_a_state_unless_it_is_cancelled() {
    let mut desk = Desk::new(PAIR);
    desk.drag(desk.rim("q"), at(300.0, 260.0));
    assert_eq!(desk.centers().len(), 3);
    desk.keys("Escape");
    assert_eq!((desk.centers().len(), desk.steps()), (2, 0));
    desk.drag(desk.rim("q"), at(300.0, 260.0));
    desk.answer("b");
    assert_eq!(
        (desk.moves().as_str(), desk.center("q0"), desk.steps()),
        ("p-a-q q-b-q0", at(300.0, 260.0), 1)
    );
    desk.drag(desk.rim("q"), at(9000.0, 0.0));
    assert!(!desk.editor.is_busy());
}

#[test]
fn clicking_away_keeps_a_typed_label_and_drops_an_empty_one() {
    let mut desk = Desk::new(PAIR);
    desk.drag(desk.rim("q"), desk.center("p"));
    desk.click(at(0.0, 0.0));
    assert_eq!(desk.steps(), 0);
    desk.drag(desk.rim("q"), desk.center("p"));
    desk.send(Message::Type("b".to_owned()));
    desk.click(at(0.0, 0.0));
    assert_eq!(desk.moves(), "p-a-q q-b-p");
}

#[test]
fn a_second_move_on_one_symbol_makes_an_nfa_and_says_so() {
    let mut desk = Desk::new(PAIR);
    desk.drag(desk.rim("p"), desk.center("p"));
    desk.answer("a");
    assert_eq!((desk.moves().as_str(), desk.document().kind), ("p-a-p p-a-q", Kind::Nfa));
    assert_eq!(desk.notice(), "This is now an NFA: p has more than one move on a.");
    desk.keys("Ctrl+z");
    assert_eq!((desk.document().kind, desk.notice()), (Kind::Dfa, ""));
}

#[test]
fn arrows_bend_and_straighten_and_loops_swing() {
    let mut desk = Desk::new(&format!("{PAIR}\nq -> q : b"));
    let (p, q) = (desk.id("p"), desk.id("q"));
    desk.drag(desk.edge("p", "q").arrow.middle(), at(200.0, 50.0));
    assert!(desk.edge("p", "q").arrow.distance_to(at(200.0, 50.0)) < 3.0);
    desk.drag(desk.edge("p", "q").arrow.middle(), at(200.0, 98.0));
    assert_eq!(desk.document().bends[&(p, q)], 0);
    desk.drag(desk.edge("q", "q").arrow.middle(), at(304.0, 190.0));
    assert_eq!((desk.document().bends[&(q, q)], desk.steps()), (270, 3));
    desk.keys("r");
    assert_eq!(desk.document().bends.len(), 1);
}

#[test]
fn either_end_can_be_reattached_and_comments_follow() {
    let mut desk = Desk::new(&TRIO.replace(": a", ": a // first"));
    desk.click(at(200.0, 100.0));
    desk.drag(desk.edge("p", "q").arrow.tip(), desk.center("r"));
    assert_eq!(desk.moves(), "p-a-r q-b-r");
    desk.click(desk.edge("p", "r").arrow.middle());
    desk.drag(desk.edge("p", "r").arrow.start(), desk.center("q"));
    assert_eq!((desk.moves().as_str(), desk.steps()), ("q-a-r q-b-r", 2));
    assert_eq!(desk.document().comments[0].anchor, Anchor::Arrow(desk.id("q"), desk.id("r")));
}

#[test]
fn names_and_labels_are_edited_in_place() {
    let mut desk = Desk::new(PAIR);
    desk.double_click(desk.center("p"));
    desk.answer("q");
    assert_eq!(desk.editor.prompt().unwrap().error.as_deref(), Some("Another state is already called q."));
    desk.answer(" even ");
    desk.double_click(desk.edge("even", "q").label.bounds.center());
    assert_eq!(desk.editor.prompt().unwrap().text, "a");
    desk.answer("\"b");
    assert!(desk.editor.prompt().unwrap().error.is_some());
    desk.answer("b, c");
    assert_eq!((desk.moves().as_str(), desk.steps()), ("even-b-q even-c-q", 2));
}

#[test]
fn an_untouched_label_changes_nothing() {
    let mut desk = Desk::new("nfa\nstart p\np -> q : \",\", \"ε\", ε, \"a-z\", \"x y\", a, b, c, d, e, f, g");
    desk.double_click(desk.edge("p", "q").label.bounds.center());
    desk.send(Message::Submit);
    assert_eq!((desk.editor.prompt(), desk.steps()), (None, 0));
}

#[test]
fn a_box_selects_and_the_selection_moves_and_is_deleted_together() {
    let mut desk = Desk::new(TRIO);
    desk.drag(at(40.0, 30.0), at(360.0, 200.0));
    assert_eq!(desk.editor.selection().items().len(), 2);
    desk.drag(desk.center("p"), at(120.0, 60.0));
    assert_eq!(desk.centers(), [at(120.0, 60.0), at(320.0, 60.0), at(200.0, 250.0)]);
    desk.pointer.extend = true;
    desk.click(desk.center("q"));
    desk.keys("Backspace");
    assert_eq!((desk.states().as_str(), desk.moves().as_str()), ("q r", "q-b-r"));
}

#[test]
fn copies_get_new_names_and_a_free_place() {
    let mut desk = Desk::new(PAIR);
    desk.keys("Ctrl+a");
    desk.send(Message::Paste(desk.editor.copy().unwrap()));
    assert_eq!((desk.states().as_str(), desk.moves().as_str()), (">p *q p' *q'", "p-a-q p'-a-q'"));
    assert_eq!(desk.center("q'") - desk.center("p'"), at(200.0, 0.0));
    assert!(desk.center("p'").distance(desk.center("p")) > 60.0);
    desk.send(Message::Paste("dear diary".to_owned()));
    assert!(desk.editor.notice().unwrap().is_error);
    assert_eq!(desk.steps(), 1);
}

#[test]
fn what_is_cut_is_pasted_back_in_its_place() {
    let mut desk = Desk::new(TRIO);
    desk.click(desk.center("r"));
    let cut = desk.editor.copy().unwrap();
    desk.keys("Delete");
    desk.send(Message::Paste(cut));
    assert_eq!(desk.center("r"), at(200.0, 250.0));
}

#[test]
fn zoom_keeps_the_place_under_the_pointer_and_fit_brings_all_back() {
    let mut desk = Desk::new(TRIO);
    let fitted = desk.editor.viewport();
    let place = fitted.to_screen(desk.center("q"));
    desk.send(Message::Zoom { factor: 2.0, at: place });
    assert!(desk.editor.viewport().to_screen(desk.center("q")).distance(place) < 1e-6);
    desk.pointer.pan = true;
    desk.drag(desk.center("q"), at(0.0, 0.0));
    assert_ne!(desk.editor.viewport().to_screen(desk.center("q")), place);
    desk.keys("0");
    assert_eq!((desk.editor.viewport(), desk.steps()), (fitted, 0));
}

#[test]
fn tidy_glides_to_the_automatic_layout() {
    let mut desk = Desk::new(TRIO);
    let before = desk.centers();
    desk.keys("t");
    assert!(desk.document().states.iter().all(|state| state.position.is_none()));
    let centers = |t| {
        let (drawing, _) = desk.editor.glide().unwrap().frame(t);
        drawing.scene.states.iter().map(|state| state.center).collect::<Vec<_>>()
    };
    assert_eq!((centers(0.0), centers(1.0)), (before, desk.centers()));
    assert_eq!(desk.steps(), 1);
}

#[test]
fn the_bar_appears_on_a_click_and_keeps_off_the_states() {
    let mut desk = Desk::new(&format!("{PAIR}\nstates p, q, r\nat r 300, 40"));
    let size = at(220.0, 36.0);
    desk.double_click(at(100.0, 250.0));
    assert_eq!(desk.editor.bar_center(size), None);
    desk.click(desk.center("q"));
    let bar = Rect::around(desk.editor.bar_center(size).unwrap(), size.x, size.y);
    assert!(bar.min.y > desk.editor.viewport().to_screen(desk.rim("q")).y + 10.0);
}

#[test]
fn scrolling_cannot_lose_the_drawing() {
    let mut desk = Desk::new(PAIR);
    for by in [at(9000.0, 0.0), at(-9000.0, -9000.0)] {
        let before = desk.editor.viewport();
        desk.send(Message::Pan(by));
        assert_ne!(desk.editor.viewport(), before);
        assert!(desk.editor.viewport().visible().intersects(desk.editor.scene().unwrap().bounds));
    }
}

#[test]
fn pasting_into_a_blank_document_keeps_what_was_written_in_it() {
    let mut desk = Desk::new("dfa // homework\ntitle Mine");
    desk.send(Message::Paste(PAIR.to_owned()));
    assert_eq!((desk.moves().as_str(), desk.document().title.as_str()), ("p-a-q", "Mine"));
    assert_eq!(desk.document().comments.len(), 1);
}
