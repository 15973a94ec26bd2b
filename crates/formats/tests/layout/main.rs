//! Diagrams of real documents: no flaws, the shapes of a textbook, and no panic on odd figures.

mod audit;
mod machines;
mod odd;
mod pinned;
mod shapes;

use deltahat_diagram::{Figure, draw};
use deltahat_formats::{Document, Notation};

fn figure(document: &Document) -> Figure {
    document.figure(Notation::default())
}

#[test]
fn small_diagrams_have_no_flaw() {
    for (set, figures) in machines::sets(1, 18) {
        assert!(figures.len() >= 18, "{set}");
        for (i, figure) in figures.iter().enumerate() {
            assert_eq!(audit::flaws(&draw(figure)), [""; 0], "{set}, number {i}: {figure:?}");
        }
    }
}

#[test]
fn course_machines_have_no_crossing_and_start_on_the_left() {
    for figure in machines::sets(1, 0).iter().flat_map(|(_, figures)| figures) {
        let scene = draw(figure);
        assert_eq!(audit::crossings(&scene), 0, "{figure:?}");
        let start = scene.states.iter().find(|state| state.start.is_some()).unwrap();
        assert!(scene.states.iter().all(|state| state.center.x >= start.center.x), "{figure:?}");
    }
}

/// Rounding differences would change a search's whole course, so any platform that disagrees, and
/// any change to the search, shows here.
#[test]
fn a_layout_is_the_same_everywhere() {
    let scene = draw(&figure(&machines::random_dfa(&mut machines::Dice(7), 10, 2)));
    let states = scene.states.iter().map(|state| format!("{} {}", state.center.x, state.center.y));
    let lines: Vec<_> = states.chain(scene.edges.iter().map(|edge| edge.arrow.head_path())).collect();
    insta::assert_snapshot!(lines.join("\n"));
}
