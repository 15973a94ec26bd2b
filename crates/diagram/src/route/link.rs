//! The things to be routed, and the shapes that each may take.

use crate::arc::{Arc, add_bulges, heading};
use crate::geometry::Limits;
use crate::state::{Outline, START_ARROW};
use crate::{Cubic, Figure, Point};

/// Bulges to try between two states, gentlest first, each to the left and then to the right.
const BULGES: [f64; 13] = [0.0, 0.13, 0.22, 0.32, 0.42, 0.53, 0.65, 0.8, 1.0, 1.25, 1.55, 1.9, 2.4];
/// The few of those shapes that stand for the rest in a quick search.
const MAIN_ARCS: [usize; 7] = [0, 5, 6, 11, 12, 15, 16];
/// Directions in degrees for a loop and for a start arrow, with what each costs.
const LOOPS: [(u16, f64); 16] = [
    (90, 0.0),
    (270, 0.15),
    (0, 0.3),
    (180, 0.35),
    (45, 0.5),
    (135, 0.5),
    (315, 0.55),
    (225, 0.55),
    (68, 0.7),
    (112, 0.7),
    (292, 0.75),
    (248, 0.75),
    (22, 0.8),
    (158, 0.8),
    (338, 0.8),
    (202, 0.8),
];
const STARTS: [(u16, f64); 10] = [
    (180, 0.0),
    (135, 2.5),
    (225, 2.6),
    (90, 3.0),
    (270, 3.2),
    (158, 2.5),
    (202, 2.6),
    (45, 5.0),
    (315, 5.0),
    (0, 6.0),
];
const LOOP_HEIGHT: f64 = 31.0;
/// The length of line that costs 1: the usual distance between neighbouring states.
pub(crate) const PITCH: f64 = 112.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    Start,
    Loop,
    OneWay,
    /// Two opposite arrows, which bend as one.
    TwoWay,
}

/// One or two arrows that take their shape together.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Link {
    pub kind: Kind,
    pub from: usize,
    pub to: usize,
    /// Its arrows, as indexes into the figure's edges; start arrows are numbered on from there.
    /// The second counts only in a two-way link.
    slots: [usize; 2],
    bend: Option<f64>,
}

/// The links of a figure, with or without the bends that the user chose.
pub(crate) fn links(figure: &Figure, with_bends: bool) -> Vec<Link> {
    let (nodes, edges) = (&figure.nodes, &figure.edges);
    let starts = (0..nodes.len()).filter(|&q| nodes[q].start).zip(edges.len()..);
    let mut links: Vec<_> = starts
        .map(|(q, slot)| Link { kind: Kind::Start, from: q, to: q, slots: [slot; 2], bend: None })
        .collect();
    // For each state, the one-way links out of it that could still get an opposite.
    let mut single: Vec<Vec<usize>> = vec![Vec::new(); nodes.len()];
    for (slot, edge) in edges.iter().enumerate() {
        let (from, to) = (edge.from, edge.to);
        if from.max(to) >= nodes.len() {
            continue;
        }
        let bend = edge.bend.filter(|bend| with_bends && bend.abs() < 1e10);
        if from != to && bend.is_none() {
            if let Some(i) = single[to].iter().position(|&link| links[link].to == from) {
                let link = &mut links[single[to].swap_remove(i)];
                (link.kind, link.slots[1]) = (Kind::TwoWay, slot);
                continue;
            }
            single[from].push(links.len());
        }
        let kind = if from == to { Kind::Loop } else { Kind::OneWay };
        links.push(Link { kind, from, to, slots: [slot; 2], bend });
    }
    links
}

impl Link {
    pub fn slots(&self) -> &[usize] {
        &self.slots[..if self.kind == Kind::TwoWay { 2 } else { 1 }]
    }

    /// Whether it joins two different states.
    pub fn joins(&self) -> bool {
        self.from != self.to
    }

    /// The number of the `i`th shape to try, of them all or of the main ones only.
    pub fn shape(&self, i: usize, all: bool) -> Option<usize> {
        let count = match self.kind {
            _ if self.bend.is_some() => 1,
            Kind::Start if all => STARTS.len(),
            Kind::Start => 3,
            Kind::Loop if all => LOOPS.len(),
            Kind::Loop => 8,
            _ if all => 2 * BULGES.len() - 1,
            _ => return MAIN_ARCS.get(i).copied(),
        };
        (i < count).then_some(i)
    }

    /// What a shape costs with nothing in its way. `outward` points from the middle of the
    /// diagram to the link.
    pub fn cost(&self, shape: usize, states: &[Outline], outward: Point) -> f64 {
        match self.kind {
            _ if self.bend.is_some() => 0.0,
            Kind::Start => STARTS[shape].1,
            Kind::Loop if outward == Point::default() => LOOPS[shape].1,
            Kind::Loop => {
                let direction = Point::at_degrees(LOOPS[shape].0.into());
                LOOPS[shape].1 + 0.5 - 0.1 * direction.x * outward.x - 0.4 * direction.y * outward.y
            }
            _ if shape == 0 => 0.0,
            _ => {
                let (bulge, chord) = (bulge(shape), states[self.to].center - states[self.from].center);
                let detour = bulge * bulge * (0.8 + 0.7 * chord.length() / PITCH);
                // To the left by choice: arrows forwards go over a row, and arrows back go under it.
                (0.6 + detour) * self.slots().len() as f64 + if bulge < 0.0 { 0.05 } else { 0.0 }
            }
        }
    }

    /// The line of the link's first or second arrow in one of its shapes.
    pub fn arc(&self, shape: usize, second: bool, states: &[Outline]) -> Arc {
        let (from, to) = (&states[self.from], &states[self.to]);
        let half = || (from.center.distance(to.center) / 2.0).at_least(1.0);
        match self.kind {
            Kind::Start => {
                let (tip, out) = from.facing(Point::at_degrees(STARTS[shape].0.into()));
                Arc::new(tip + out * START_ARROW, tip, 0.0)
            }
            Kind::Loop => hop(from, to, Point::at_degrees(self.bend.unwrap_or(LOOPS[shape].0.into()))),
            Kind::OneWay => between(from, to, self.bend.map_or(bulge(shape), |bend| bend / half())),
            Kind::TwoWay => {
                let apart = if shape == 0 { (16.0 / half()).clamp(0.15, 0.22) } else { 0.15 };
                if second {
                    between(to, from, add_bulges(-bulge(shape), apart))
                } else {
                    between(from, to, add_bulges(bulge(shape), apart))
                }
            }
        }
    }

    /// The curves that draw one of its arcs.
    pub fn cubics(&self, arc: &Arc) -> Vec<Cubic> {
        if self.kind != Kind::Loop {
            return arc.cubics();
        }
        // A drop inside the circle that was kept clear, so that the head meets the state squarely.
        let ahead = (arc.to - arc.from).unit();
        let (rise, spread) = (ahead.left() * (LOOP_HEIGHT / 0.75), ahead * 19.0);
        vec![Cubic([arc.from, arc.from + rise - spread, arc.to + rise + spread, arc.to])]
    }
}

fn bulge(shape: usize) -> f64 {
    BULGES[shape.div_ceil(2)] * if shape % 2 == 1 { 1.0 } else { -1.0 }
}

/// The part outside both states of the arc from one centre to the other.
fn between(from: &Outline, to: &Outline, bulge: f64) -> Arc {
    let chord = to.center - from.center;
    let (length, ahead) = (chord.length(), chord.unit());
    if from.gap(to) < 4.0 {
        return hop(from, to, ahead.left() * if bulge < 0.0 { -1.0 } else { 1.0 });
    }
    if bulge == 0.0 {
        return Arc::new(from.rim(ahead), to.rim(-ahead), 0.0);
    }
    // Where the arc leaves a state, and the bulge of the part inside. The first guess is exact for a circle.
    let leave = |state: &Outline, ahead: Point, bulge: f64| {
        let (mut rim, mut inside) = (state.center + ahead * state.radius, 0.0);
        for _ in 0..if state.spine > 0.0 { 3 } else { 1 } {
            let sine =
                2.0 * bulge / (1.0 + bulge * bulge) * (rim.distance(state.center) / length).at_most(0.95);
            inside = sine / (1.0 + (1.0 - sine * sine).sqrt());
            rim = state.rim(heading(ahead, add_bulges(bulge, -inside)));
        }
        (rim, inside)
    };
    let ((start, first), (end, last)) = (leave(from, ahead, bulge), leave(to, -ahead, -bulge));
    Arc::new(start, end, add_bulges(add_bulges(bulge, -first), last))
}

/// A loop, clockwise on the side `direction`; also the way between two states that touch.
fn hop(from: &Outline, to: &Outline, direction: Point) -> Arc {
    let foot = |state: &Outline, side: f64| {
        let (rim, out) = state.facing(direction);
        let beside = rim + out.left() * side;
        let spine = state.spine_near(beside);
        spine + (beside - spine).unit() * state.radius
    };
    let (start, end) = (foot(from, 10.0), foot(to, -10.0));
    Arc::new(start, end, 2.0 * LOOP_HEIGHT / start.distance(end).at_least(1.0))
}
