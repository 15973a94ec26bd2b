//! Messages in any order keep the invariants, and undo leads back to the beginning.

use deltahat_editor::{Device, Edit, Message};
use deltahat_engine::{StateId, SymbolId};
use deltahat_formats::text;
use proptest::prelude::*;
use proptest::sample::{Index, select};
use proptest::test_runner::RngSeed;

use crate::desk::{Desk, LOOSE, PAIR, TRIO, at, read};

const KEYS: &[&str] = &[
    "n",
    "a",
    "Shift+A",
    "l",
    "w",
    "s",
    "f",
    "r",
    "t",
    ".",
    ",",
    "Enter",
    "Escape",
    "Delete",
    "+",
    "-",
    "0",
    "ArrowLeft",
    "ArrowDown",
    "Shift+ArrowUp",
    "Ctrl+ArrowRight",
    "Ctrl+a",
    "Ctrl+d",
    "Ctrl+z",
    "Ctrl+y",
];
const TEXTS: &[&str] =
    &["", "a", "b", "0,1", "eps", "a-c", "p", "{p,q}", "\"", "∅", "x y", "\n", "<é>", "final", "//"];

#[derive(Clone, Debug)]
#[allow(clippy::large_enum_variant, reason = "a case holds a few dozen")]
enum Action {
    Keys(&'static str),
    Send(Message),
    /// Kind of event, finger, device, a shape to be near, and the offset from it.
    Point(u8, i32, Device, Index, (i8, i8)),
    Paste,
}

fn action() -> impl Strategy<Value = Action> {
    let text = || select(TEXTS).prop_map(str::to_owned);
    let state = || (0..4usize).prop_map(StateId::new);
    let symbol = || (0..3usize).prop_map(SymbolId::new);
    let edit = prop_oneof![
        select(vec![Edit::AddState, Edit::AddDeadState, Edit::RemoveUnreachable]),
        state().prop_map(Edit::DeleteState),
        (state(), text()).prop_map(|(state, name)| Edit::RenameState { state, name }),
        (state(), prop::option::of(symbol()), text()).prop_map(|(state, read, targets)| Edit::SetCell {
            state,
            read,
            targets
        }),
        text().prop_map(Edit::AddSymbol),
        (symbol(), text()).prop_map(|(symbol, name)| Edit::RenameSymbol { symbol, name }),
        symbol().prop_map(Edit::DeleteSymbol),
    ];
    let device = select(vec![Device::Mouse, Device::Mouse, Device::Touch, Device::Pen]);
    let replace = Message::Replace { document: read(PAIR).into(), typing: true };
    prop_oneof![
        8 => select(KEYS).prop_map(Action::Keys),
        12 => (0..5u8, select(vec![0, 0, 0, 1]), device, any::<Index>(), (-40..40i8, -40..40i8))
            .prop_map(|(kind, id, device, near, offset)| Action::Point(kind, id, device, near, offset)),
        3 => text().prop_map(|text| Action::Send(Message::Type(text))),
        3 => select(vec![Message::Submit, Message::Submit, Message::Leave, Message::LostPointers, replace])
            .prop_map(Action::Send),
        2 => edit.prop_map(|edit| Action::Send(Message::Edit(edit))),
        1 => Just(Action::Paste),
    ]
}

fn perform(desk: &mut Desk, action: Action) {
    match action {
        Action::Keys(keys) => desk.keys(keys),
        Action::Send(message) => desk.send(message),
        Action::Paste => desk.send(Message::Paste(desk.editor.copy().unwrap_or_default())),
        Action::Point(kind, id, device, near, (x, y)) => {
            let middles = desk.editor.scene().unwrap().edges.iter().map(|edge| edge.arrow.middle());
            let places: Vec<_> = middles.chain(desk.centers()).chain([at(50.0, 50.0)]).collect();
            let place = *near.get(&places) + at(x.into(), y.into());
            (desk.pointer.id, desk.pointer.device, desk.pointer.extend) = (id, device, x % 8 == 0);
            match kind {
                0 => desk.point(Message::Down, place),
                1 => desk.point(Message::Move, place),
                2 => desk.point(Message::Up, place),
                3 => desk.double_click(place),
                _ => desk.drag(place, places[usize::from(y.unsigned_abs()) % places.len()]),
            }
        }
    }
}

proptest! {
    #![proptest_config(ProptestConfig {
        cases: 120,
        rng_seed: RngSeed::Fixed(1),
        failure_persistence: None,
        ..ProptestConfig::default()
    })]

    #[test]
    fn any_messages_keep_the_invariants(
        source in select(vec!["dfa", TRIO, LOOSE]),
        actions in prop::collection::vec(action(), 0..60),
    ) {
        let mut desk = Desk::new(source);
        for action in actions {
            perform(&mut desk, action);
        }
        desk.keys("Escape");
        let last = desk.document().clone();
        prop_assert_eq!(&read(&text::write(&last)), &last);
        let steps = desk.steps();
        (0..steps).for_each(|_| desk.send(Message::Undo));
        prop_assert_eq!(desk.document(), &read(source));
        (0..steps).for_each(|_| desk.send(Message::Redo));
        prop_assert_eq!(desk.document(), &last);
    }
}
