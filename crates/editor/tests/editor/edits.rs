use std::rc::Rc;

use deltahat_diagram::MAX_STATES;
use deltahat_editor::{Edit, Message, cell_text};
use deltahat_engine::{StateId, SymbolId};
use deltahat_formats::{Kind, text};

use crate::desk::{Desk, LOOSE, PAIR, TRIO, at, read};

const A: Option<SymbolId> = Some(SymbolId::new(0));

fn set(desk: &mut Desk, state: &str, targets: &str) {
    desk.edit(Edit::SetCell { state: desk.id(state), read: A, targets: targets.to_owned() });
}

fn hints(desk: &Desk) -> Vec<&str> {
    desk.editor.hints().iter().map(|hint| hint.text.as_str()).collect()
}

#[test]
fn cells_are_read_as_people_write_them() {
    let both = "p-a-p p-a-q";
    for (typed, moves) in [
        ("p", "p-a-p"),
        ("{p,q}", both),
        ("p q", both),
        ("{ p }", "p-a-p"),
        ("-", ""),
        ("∅", ""),
        ("{}", ""),
        ("r", "p-a-r"),
    ] {
        let mut desk = Desk::new(PAIR);
        set(&mut desk, "p", typed);
        assert_eq!(desk.moves(), moves, "for {typed}");
        assert_eq!(desk.document().alphabet.len(), 1);
        assert_eq!(desk.document().kind == Kind::Nfa, moves == both);
        assert_eq!(desk.centers()[..2], [at(100.0, 100.0), at(300.0, 100.0)]);
    }
}

#[test]
fn every_cell_reads_back_unchanged() {
    let mut desk = Desk::new(
        "nfa\np -> {p,q} : a\nq -> p : a\nq -> q : a\n{p,q} -> ∅ : a\n∅ -> \"p, q\" : a\n\"-\" -> \"-\" : a",
    );
    let before = desk.editor.document().clone();
    for state in before.state_ids() {
        desk.edit(Edit::SetCell { state, read: A, targets: cell_text(&before, state, A) });
    }
    assert!(Rc::ptr_eq(&before, desk.editor.document()));
}

#[test]
fn symbols_are_added_renamed_and_deleted() {
    let mut desk = Desk::new(TRIO);
    desk.edit(Edit::RenameSymbol { symbol: SymbolId::new(0), name: "z".to_owned() });
    desk.edit(Edit::AddSymbol("0, 1".to_owned()));
    assert_eq!(desk.document().alphabet.symbols(), ["z", "b", "0", "1"]);
    desk.edit(Edit::DeleteSymbol(SymbolId::new(0)));
    assert_eq!(desk.moves(), "q-b-r");
}

#[test]
fn bad_edits_are_refused_and_change_nothing() {
    let (state, symbol) = (StateId::new(0), SymbolId::new(0));
    for edit in [
        Edit::RenameState { state, name: " ".to_owned() },
        Edit::RenameState { state, name: "q".to_owned() },
        Edit::DeleteState(StateId::new(9)),
        Edit::SetCell { state, read: A, targets: "\"q".to_owned() },
        Edit::AddSymbol("eps".to_owned()),
        Edit::AddSymbol("a".to_owned()),
        Edit::RenameSymbol { symbol, name: "b".to_owned() },
        Edit::RenameSymbol { symbol, name: "x y".to_owned() },
    ] {
        let mut desk = Desk::new(TRIO);
        desk.edit(edit.clone());
        assert!(desk.editor.notice().is_some_and(|notice| notice.is_error) && desk.steps() == 0, "{edit:?}");
    }
}

#[test]
fn deleting_a_state_keeps_every_comment() {
    let mut desk = Desk::new("dfa // kind\nstates p, q, r\np -> q : a // gone\nq -> r : b // stays");
    desk.edit(Edit::DeleteState(desk.id("p")));
    let written = text::write(desk.document());
    assert!(written.contains("// kind") && written.contains("// gone"));
    assert!(written.lines().any(|line| line.starts_with("q -> r") && line.ends_with("// stays")));
}

#[test]
fn hints_name_what_is_missing_and_their_fixes_supply_it() {
    let mut desk = Desk::new("dfa\nstates p, q, r\nfinal q\np -> q : a\nq -> q : a, b\nr -> p : a, b");
    assert_eq!(hints(&desk), ["No start state.", "p has no move on b."]);
    let fix = |desk: &mut Desk| desk.edit(desk.editor.hints()[0].fix.clone().unwrap().1);
    fix(&mut desk);
    assert_eq!(hints(&desk), ["r cannot be reached.", "p has no move on b."]);
    fix(&mut desk);
    fix(&mut desk);
    assert_eq!(desk.moves(), "p-a-q p-b-dead q-a-q q-b-q dead-a-dead dead-b-dead");
    assert_eq!(hints(&desk), [""; 0]);
    desk.edit(Edit::AddSymbol("c".to_owned()));
    assert_eq!(hints(&desk), ["p, q and dead lack 3 moves."]);
    fix(&mut desk);
    assert_eq!((desk.states().as_str(), hints(&desk).len()), (">p *q dead", 0));
}

#[test]
fn consecutive_typing_is_one_step_and_leaves_a_chosen_view_alone() {
    let mut desk = Desk::new(PAIR);
    desk.send(Message::Pan(at(30.0, 0.0)));
    let view = desk.editor.viewport();
    let typed = |desk: &mut Desk, line| {
        desk.send(Message::Replace { document: read(&format!("{PAIR}\n{line}")).into(), typing: true });
    };
    typed(&mut desk, "q -> p : b");
    typed(&mut desk, "q -> p : b, c");
    assert_eq!((desk.steps(), desk.editor.viewport()), (1, view));
    desk.click(at(0.0, 0.0));
    typed(&mut desk, "q -> far : b\nat far 5000, 0");
    assert_eq!(desk.steps(), 2);
    assert!(desk.editor.viewport().visible().contains(desk.center("far")));
}

#[test]
fn a_machine_too_large_to_draw_can_still_be_edited() {
    let chain: String = (0..MAX_STATES).map(|q| format!("q{q} -> q{} : a\n", q + 1)).collect();
    let mut desk = Desk::new(LOOSE);
    desk.keys("Ctrl+a");
    desk.send(Message::Replace { document: read(&format!("dfa\n{chain}")).into(), typing: true });
    desk.double_click(at(0.0, 0.0));
    desk.keys("n Delete t");
    desk.edit(Edit::AddState);
    assert_eq!((desk.editor.scene(), desk.document().states.len()), (None, MAX_STATES + 2));
    desk.keys("Ctrl+z Ctrl+z");
    assert_eq!(desk.centers().len(), 3);
}

#[test]
fn a_machine_that_grows_by_typing_is_never_cut_off() {
    let mut desk = Desk::new(LOOSE);
    let mut source = "dfa\nstart q0\n".to_owned();
    for q in 0..12 {
        desk.send(Message::Pan(at(1.0, 0.0)));
        source += &format!("q{q} -> q{} : a\n", q + 1);
        desk.send(Message::Replace { document: read(&source).into(), typing: true });
        let visible = desk.editor.viewport().visible();
        let mut boxes = desk.editor.scene().unwrap().states.iter().map(|state| state.bounds());
        assert!(boxes.all(|state| visible.contains(state.min) && visible.contains(state.max)), "at q{q}");
    }
}
