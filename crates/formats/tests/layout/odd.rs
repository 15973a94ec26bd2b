//! Figures that no textbook has still get a scene.

use deltahat_diagram::{Edge, Figure, MAX_STATES, Node, Note, Point, Scene, draw};

use crate::machines::{Dice, machine, random_dfa};
use crate::{audit, figure};

/// Draws the figure and checks that everything is there, at real coordinates, and that the states
/// which were free to move are clear of the others.
fn assert_whole(figure: &Figure) -> Scene {
    let scene = draw(figure);
    assert_eq!((scene.states.len(), scene.edges.len()), (figure.nodes.len(), figure.edges.len()));
    assert!(scene.bounds.width().is_finite() && scene.bounds.height().is_finite());
    for edge in &scene.edges {
        assert!(
            scene.bounds.contains(edge.label.anchor) && scene.bounds.contains(edge.arrow.middle()),
            "{edge:?}"
        );
        assert!(scene.states[edge.to].distance_to_rim(edge.arrow.tip()).abs() < 0.5, "{edge:?}");
    }
    for (q, state) in scene.states.iter().enumerate().filter(|&(q, _)| figure.nodes[q].pinned.is_none()) {
        let clear =
            |other: usize| other == q || scene.states[other].distance_to_rim(state.center) > state.radius;
        assert!((0..scene.states.len()).all(clear), "state {q} of {figure:?}");
    }
    scene
}

#[test]
fn nothing_to_draw() {
    assert_whole(&Figure::default());
    let note = Note { text: "only\n\na note".into(), center: Point::new(900.0, 900.0) };
    let scene = assert_whole(&Figure { notes: vec![note], ..Figure::default() });
    assert!(scene.bounds.contains(Point::new(900.0, 900.0)) && scene.bounds.width() < 100.0);
}

#[test]
fn an_edge_without_its_state_is_left_out() {
    let edges = vec![Edge { to: 5, ..Edge::default() }];
    assert_eq!(draw(&Figure { nodes: vec![Node::default()], edges, notes: vec![] }).edges, []);
}

#[test]
fn any_mix_of_odd_parts() {
    let dice = &mut Dice(11);
    let texts = ["", " ", "q0", "a", "_{", "\n", "状態🙂", &"W".repeat(400), &"q1,".repeat(90)];
    let numbers = [0.0, 0.0, 1.0, 30.0, 49.0, -120.0, 1e6, f64::NAN, f64::INFINITY];
    for round in 0..400 {
        let (mut figure, states) = (Figure::default(), 1 + dice.roll(if round % 20 == 0 { 220 } else { 7 }));
        for _ in 0..states {
            let pin = Point::new(numbers[dice.roll(9)], numbers[dice.roll(9)]);
            let (name, start) = (texts[dice.roll(9)].into(), dice.roll(3) == 0);
            figure.nodes.push(Node {
                name,
                start,
                is_final: false,
                pinned: (dice.roll(3) < round % 4).then_some(pin),
                ..Node::default()
            });
        }
        for _ in 0..dice.roll(3 * states) {
            let labels = (0..dice.roll(3)).map(|_| texts[dice.roll(9)].into()).collect();
            let bend = (dice.roll(4) == 0).then(|| numbers[dice.roll(9)]);
            let (from, to, stacked) = (dice.roll(states), dice.roll(states), dice.roll(2) == 0);
            figure.edges.push(Edge { from, to, labels, stacked, bend });
        }
        assert_whole(&figure);
    }
}

#[test]
fn large_and_dense_machines() {
    let complete =
        |states: usize| (0..states).flat_map(move |from| (0..states).map(move |to| (from, "a", to)));
    for document in [
        machine(MAX_STATES, []),
        machine(MAX_STATES, (1..MAX_STATES).map(|q| (0, "a", q))),
        machine(150, (0..147).flat_map(|q| [(q, "ε", q + 1), (q, "ε", q + 3)])),
        machine(70, complete(70)),
        random_dfa(&mut Dice(1), MAX_STATES, 2),
    ] {
        assert_whole(&figure(&document));
    }
    for states in 2..=7 {
        assert_eq!(audit::flaws(&assert_whole(&figure(&machine(states, complete(states))))), [""; 0]);
    }
}
