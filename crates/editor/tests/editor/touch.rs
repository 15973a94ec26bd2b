use deltahat_editor::{Device, Message, Pointer};

use crate::desk::{Desk, PAIR, TRIO, at};

#[test]
fn a_double_tap_adds_one_state_and_slow_taps_none() {
    for device in [Device::Touch, Device::Pen] {
        let mut desk = Desk::using(device, "dfa");
        desk.click(at(100.0, 100.0));
        desk.wait();
        desk.click(at(100.0, 100.0));
        assert_eq!(desk.states(), "");
        desk.double_click(at(100.0, 100.0));
        assert_eq!((desk.states().as_str(), desk.editor.prompt()), (">q0", None));
    }
}

#[test]
fn a_finger_may_miss_the_rim_by_more() {
    let mut desk = Desk::using(Device::Touch, PAIR);
    desk.drag(desk.rim("q") + at(0.0, 11.0), desk.center("p"));
    desk.answer("b");
    assert_eq!(desk.moves(), "p-a-q q-b-p");
}

#[test]
fn a_finger_pans_and_after_resting_drags_a_box() {
    let mut desk = Desk::using(Device::Touch, TRIO);
    let before = desk.editor.viewport();
    desk.drag(at(20.0, 20.0), at(60.0, 20.0));
    assert!(desk.editor.viewport().origin.x < before.origin.x && desk.editor.selection().is_empty());
    desk.point(Message::Down, at(20.0, 20.0));
    desk.wait();
    desk.point(Message::Up, at(360.0, 150.0));
    assert_eq!(desk.editor.selection().states().len(), 2);
}

#[test]
fn a_second_finger_turns_a_drag_into_a_pinch() {
    let mut desk = Desk::using(Device::Touch, PAIR);
    desk.pull(desk.center("p"), at(100.0, 150.0));
    let (before, first) = (desk.editor.viewport(), desk.pointer);
    let second = |x| Pointer { id: 1, at: first.at + at(x, 0.0), ..first };
    desk.send(Message::Down(second(100.0)));
    desk.send(Message::Move(second(200.0)));
    desk.send(Message::Up(second(200.0)));
    desk.send(Message::Up(first));
    let after = desk.editor.viewport();
    assert_eq!(after.zoom, 2.0 * before.zoom);
    assert!(after.to_world(first.at).distance(before.to_world(first.at)) < 1e-6);
    assert_eq!((desk.center("p"), desk.steps(), desk.editor.is_busy()), (at(100.0, 100.0), 0, false));
}

#[test]
fn a_resting_hand_does_not_disturb_the_pen() {
    let mut desk = Desk::using(Device::Pen, PAIR);
    let palm = Pointer { id: 7, device: Device::Touch, at: at(900.0, 800.0), ..Pointer::default() };
    desk.pull(desk.center("q"), at(300.0, 200.0));
    desk.send(Message::Down(palm));
    desk.send(Message::Up(palm));
    desk.point(Message::Up, at(300.0, 200.0));
    assert_eq!(desk.center("q"), at(300.0, 200.0));
}
