//! Positions and bends that the user chose.

use deltahat_diagram::{Figure, Point, bend_through, draw, loop_towards, place, route};
use deltahat_formats::Position;

use crate::machines::{Dice, cases, machine, random_dfa};
use crate::{audit, figure};

fn pin(figure: &mut Figure, centers: &[Point]) {
    figure.nodes.iter_mut().zip(centers).for_each(|(node, &center)| node.pinned = Some(center));
}

#[test]
fn pinning_states_where_they_are_changes_nothing() {
    for mut document in cases() {
        let before = draw(&figure(&document));
        for (state, shape) in document.states.iter_mut().zip(&before.states) {
            state.position = Some(Position::from(shape.center));
        }
        assert_eq!(draw(&figure(&document)), before);
    }
}

#[test]
fn bends_and_final_states_move_no_state() {
    let mut figure = figure(&random_dfa(&mut Dice(3), 7, 2));
    let before = place(&figure);
    figure.edges[2].bend = Some(80.0);
    figure.nodes[2].is_final = true;
    assert_eq!(place(&figure), before);
}

#[test]
fn free_states_fit_among_pinned_ones() {
    let dice = &mut Dice(5);
    for document in cases() {
        let mut figure = figure(&document);
        let mut centers: Vec<_> =
            place(&figure).iter().map(|&c| c * 1.3 + Point::new(-500.0, 77.0)).collect();
        centers.truncate(1 + dice.roll(centers.len()));
        pin(&mut figure, &centers);
        let scene = draw(&figure);
        assert!(scene.states.iter().zip(&centers).all(|(state, &pin)| state.center == pin));
        assert_eq!(audit::flaws(&scene), [""; 0], "{figure:?}");
    }
}

#[test]
fn arrows_find_their_way_among_states_scattered_by_hand() {
    let dice = &mut Dice(9);
    for round in 0..200 {
        let figure = figure(&random_dfa(dice, 3 + round % 6, 2));
        let mut centers: Vec<Point> = Vec::new();
        while centers.len() < figure.nodes.len() {
            let center = Point::new(dice.roll(700) as f64, dice.roll(450) as f64);
            if centers.iter().all(|other| other.distance(center) > 110.0) {
                centers.push(center);
            }
        }
        assert_eq!(audit::flaws(&route(&figure, &centers)), [""; 0], "{centers:?} {figure:?}");
    }
}

#[test]
fn a_dragged_arrow_passes_through_the_pointer() {
    let mut figure = figure(&machine(2, [(0, "a", 1), (1, "a", 0), (1, "b", 1)]));
    let centers = [Point::new(0.0, 0.0), Point::new(200.0, 0.0)];
    for pointer in [Point::new(100.0, -40.0), Point::new(60.0, 35.0), Point::new(150.0, -170.0)] {
        figure.edges[0].bend = Some(bend_through(centers[0], centers[1], pointer));
        let scene = route(&figure, &centers);
        assert!(scene.edges[0].arrow.distance_to(pointer) < 1.0, "{pointer:?}");
        assert_eq!(audit::flaws(&scene), [""; 0]);
    }
    assert_eq!(bend_through(centers[0], centers[1], Point::new(100.0, -40.0)), 40.0);

    assert_eq!(loop_towards(centers[1], Point::new(250.0, 50.0)), 315.0);
    figure.edges[2].bend = Some(315.0);
    let out = route(&figure, &centers).edges[2].arrow.middle() - centers[1];
    assert!(out.unit().distance(Point::new(1.0, 1.0).unit()) < 0.02);
}
