//! The rules of `tests/layout-audit.js`, applied to a scene. It walks along the drawn curves and
//! shares no geometry with the router. Its boxes for text are a little larger than a browser's.

use deltahat_diagram::{Arrow, Point, Rect, Scene, StateShape};

/// Points along the line, at most about two pixels apart.
fn trace(arrow: &Arrow) -> Vec<Point> {
    let mut points = Vec::new();
    for curve in &arrow.curves {
        let steps =
            (curve.0.windows(2).map(|pair| pair[0].distance(pair[1])).sum::<f64>() / 2.0).ceil().max(1.0);
        points.extend((0..=steps as u32).map(|i| curve.at(f64::from(i) / steps)));
    }
    points
}

fn spine(state: &StateShape) -> Rect {
    Rect::around(state.center, 2.0 * (state.half_width - state.radius), 0.0)
}

/// What a reader would call a flaw.
pub fn flaws(scene: &Scene) -> Vec<&'static str> {
    let starts = scene.states.iter().filter_map(|state| state.start.as_ref());
    let lines: Vec<_> = scene.edges.iter().map(|edge| &edge.arrow).chain(starts).map(trace).collect();
    let inside = |inner: Rect, outer: Rect| outer.contains(inner.min) && outer.contains(inner.max);
    let mut flaws = Vec::new();
    let mut check = |flawed: bool, flaw| flaws.extend(flawed.then_some(flaw));
    for (i, state) in scene.states.iter().enumerate() {
        let overlaps = |other: &StateShape| spine(state).gap(spine(other)) < state.radius + other.radius;
        check(scene.states[..i].iter().any(overlaps), "state on state");
        check(!inside(state.name.bounds, state.bounds()), "name outside its state");
        check(!inside(state.bounds(), scene.bounds), "state clipped");
    }
    for (i, (edge, line)) in scene.edges.iter().zip(&lines).enumerate() {
        let label = edge.label.bounds;
        let pierced = |state: &StateShape| line.iter().any(|&point| state.distance_to_rim(point) < -0.5);
        check(scene.states.iter().any(pierced), "line through state");
        check(line.iter().any(|&point| !scene.bounds.contains(point)), "line clipped");
        check(scene.states.iter().any(|state| spine(state).gap(label) < state.radius), "label on state");
        check(scene.edges[..i].iter().any(|other| other.label.bounds.intersects(label)), "label on label");
        check(lines.iter().flatten().any(|&point| label.contains(point)), "line through label");
        check(!inside(label, scene.bounds), "label clipped");
        let gap = |&point: &Point| label.gap(Rect::from_corners(point, point));
        check(line.iter().all(|point| gap(point) > 12.0), "label far from its line");
    }
    flaws
}

/// How many pairs of arrows cross.
pub fn crossings(scene: &Scene) -> usize {
    let lines: Vec<_> = scene.edges.iter().map(|edge| (edge.arrow.bounds(), edge.arrow.trace())).collect();
    let side = |line: &[Point], point: Point| (line[1] - line[0]).left().dot(point - line[0]) > 0.0;
    let meet = |u: &[Point], v: &[Point]| side(u, v[0]) != side(u, v[1]) && side(v, u[0]) != side(v, u[1]);
    let cross = |(a, u): &(Rect, Vec<Point>), (b, v): &(Rect, Vec<Point>)| {
        a.intersects(*b) && u.windows(2).any(|u| v.windows(2).any(|v| meet(u, v)))
    };
    (0..lines.len()).map(|i| lines[..i].iter().filter(|other| cross(&lines[i], other)).count()).sum()
}
