//! Machines that a textbook draws in one way.

use deltahat_diagram::{Point, draw, place};

use crate::machines::{machine, parse};
use crate::{audit, figure};

#[test]
fn even_zeros_even_ones_is_a_square_of_mirrored_pairs() {
    let document = parse(include_str!("../../../../tests/cases/course/dfa-even-zeros-even-ones.dh"));
    let scene = draw(&figure(&document));
    let center = |q: usize| scene.states[q].center;
    let side = center(0).distance(center(1));
    assert_eq!(center(3) - center(0), Point::new(side, side));
    for edge in &scene.edges {
        let chord = center(edge.to) - center(edge.from);
        assert!(chord.length() == side && chord.x * chord.y == 0.0);
        let back = scene.edges.iter().find(|back| (back.to, back.from) == (edge.from, edge.to)).unwrap();
        let (there, back) = (edge.arrow.middle(), back.arrow.middle());
        assert!(there.distance(back) > 18.0);
        assert!(there.lerp(back, 0.5).distance(center(edge.from) + chord * 0.5) < 0.5);
    }
}

#[test]
fn a_counter_is_a_ring() {
    for states in 3..=12 {
        for other in [|q, _| q, |q, states| (q + states - 1) % states, |_, _| 0] {
            let moves = (0..states).flat_map(|q| [(q, "a", (q + 1) % states), (q, "b", other(q, states))]);
            let centers = place(&figure(&machine(states, moves)));
            let middle = centers.iter().fold(Point::default(), |sum, &c| sum + c) * (1.0 / states as f64);
            let (radius, side) = (middle.distance(centers[0]), centers[0].distance(centers[1]));
            for q in 0..states {
                assert!((middle.distance(centers[q]) - radius).abs() < 2.0, "{centers:?}");
                assert!((centers[q].distance(centers[(q + 1) % states]) - side).abs() < 3.0, "{centers:?}");
            }
        }
    }
}

fn assert_row(centers: &[Point]) {
    assert!(centers.windows(2).all(|pair| pair[0].y == pair[1].y && pair[0].x < pair[1].x), "{centers:?}");
}

#[test]
fn ends_in_a_word_is_a_line() {
    for word in ["ab", "abb", "aab", "abab", "abaab"] {
        let next =
            |q: usize, a: &str| (0..=word.len()).rfind(|&i| (word[..q].to_owned() + a).ends_with(&word[..i]));
        let moves = (0..=word.len()).flat_map(|q| ["a", "b"].map(|a| (q, a, next(q, a).unwrap())));
        assert_row(&place(&figure(&machine(word.len() + 1, moves))));
    }
    let spare = parse(include_str!("../../../../tests/cases/course/dfa-ends-in-abb-five-states.dh"));
    let centers = place(&figure(&spare));
    assert_row(&[0, 1, 3, 4].map(|q| centers[q]));
}

#[test]
fn a_chain_is_straight_and_a_long_one_is_folded() {
    let chain = |states: usize| figure(&machine(states, (1..states).map(|q| (q - 1, "a", q))));
    assert_row(&place(&chain(12)));
    for states in [40, 400] {
        let scene = draw(&chain(states));
        assert!(scene.bounds.width() < 3.0 * scene.bounds.height());
        assert_eq!((audit::flaws(&scene), audit::crossings(&scene)), (vec![], 0));
    }
}

#[test]
fn a_trap_lies_under_the_row() {
    let moves = (0..4).flat_map(|q| [(q, "a", q + 1), (q, "b", 4)]);
    let centers = place(&figure(&machine(6, moves.map(|(q, a, to)| (q, a, if a == "b" { 5 } else { to })))));
    assert_row(&centers[..5]);
    assert!(centers[5].y > centers[0].y);
}

#[test]
fn the_branches_of_a_union_meet_where_they_parted() {
    let empty =
        [(0, 1), (0, 7), (1, 2), (1, 4), (3, 6), (5, 6), (6, 1), (6, 7)].map(|(from, to)| (from, "ε", to));
    let centers = place(&figure(&machine(8, empty.into_iter().chain([(2, "a", 3), (4, "b", 5)]))));
    assert_row(&[0, 1, 6, 7].map(|q| centers[q]));
    assert_eq!(centers[2].y + centers[4].y, 2.0 * centers[0].y);
}

#[test]
fn loops_on_a_ring_face_outwards() {
    let scene = draw(&figure(&machine(8, (0..8).flat_map(|q| [(q, "a", (q + 1) % 8), (q, "b", q)]))));
    let middle = scene.states[0].center.lerp(scene.states[4].center, 0.5);
    for edge in scene.edges.iter().filter(|edge| edge.from == edge.to && edge.from != 0) {
        assert!(edge.arrow.middle().distance(middle) > scene.states[edge.from].center.distance(middle));
    }
}
