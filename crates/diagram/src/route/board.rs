//! States with arrows laid among them. Links are lifted off and laid again, and each time the
//! board says what the link costs among everything else that lies there.

use std::cell::Cell;

use super::clash::{self, CLEAR, FLAW};
use super::label;
use super::link::{self, Kind, Link, PITCH};
use crate::arc::Arc;
use crate::geometry::Limits;
use crate::state::Outline;
use crate::{Figure, Point, Rect, StateShape, Text};

/// How closely the board looks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Detail {
    /// The main shapes only, and flaws are cheap since states are still on the move.
    Sketch,
    /// Every shape. Only loops have labels, as they take up much of a loop's room.
    Lines,
    /// Every shape, and every label in its best spot.
    Labels,
}

/// An arrow as laid.
#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct Stroke {
    pub arc: Arc,
    pub label: Option<Rect>,
    /// What it costs with nothing in its way.
    own_cost: f64,
}

/// A link as laid, to be put back later.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Laid {
    pub link: usize,
    pub shape: usize,
    strokes: [Stroke; 2],
}

#[derive(Clone, Debug)]
pub(crate) struct Board {
    pub states: Vec<Outline>,
    pub links: Vec<Link>,
    /// The width and height of each edge's label.
    pub label_sizes: Vec<Point>,
    /// Boxes that labels keep away from.
    pub notes: Vec<Rect>,
    /// The middle of the diagram, once that is known: loops and labels prefer to face away from it.
    pub middle: Option<Point>,
    pub detail: Detail,
    /// The most shapes, and the most spots for a label, that are tried.
    pub tries: usize,
    /// A count of the comparisons made. Searches stop by it and not by a clock, so that results
    /// are the same everywhere.
    pub work: Cell<usize>,
    /// What a crossing costs.
    crossing: f64,
    shapes: Vec<usize>,
    strokes: Vec<Stroke>,
    /// For each stroke, the box outside which nothing clashes with it; nowhere while it is lifted.
    zones: Vec<Rect>,
    /// For each stroke, its link.
    owners: Vec<usize>,
}

impl Board {
    /// The figure's states at the origin, with no link laid.
    pub fn new(figure: &Figure, with_bends: bool) -> Self {
        let links = link::links(figure, with_bends);
        let slots = figure.edges.len() + figure.nodes.iter().filter(|node| node.start).count();
        let mut owners = vec![0; slots];
        for (i, link) in links.iter().enumerate() {
            link.slots().iter().for_each(|&slot| owners[slot] = i);
        }
        let labels = figure.edges.iter().map(|edge| Text::label(edge).bounds);
        Self {
            states: figure
                .nodes
                .iter()
                .map(|node| StateShape::new(node, Point::default()).outline())
                .collect(),
            label_sizes: labels.map(|bounds| bounds.max - bounds.min).collect(),
            notes: Vec::new(),
            middle: None,
            detail: Detail::Sketch,
            tries: usize::MAX,
            work: Cell::new(0),
            crossing: clash::crossing(figure.edges.len()),
            shapes: vec![0; links.len()],
            strokes: vec![Stroke::default(); slots],
            zones: vec![Rect::NOWHERE; slots],
            owners,
            links,
        }
    }

    /// Lifts every link and moves the states.
    pub fn reset(&mut self, centers: &[Point]) {
        self.zones.fill(Rect::NOWHERE);
        self.states.iter_mut().zip(centers).for_each(|(state, &center)| state.center = center);
    }

    pub fn centers(&self) -> Vec<Point> {
        self.states.iter().map(|state| state.center).collect()
    }

    pub fn stroke(&self, slot: usize) -> &Stroke {
        &self.strokes[slot]
    }

    /// How many things a link is compared with.
    pub fn size(&self) -> usize {
        self.states.len() + self.strokes.len()
    }

    /// The box round the states alone.
    pub fn state_bounds(&self) -> Rect {
        self.states.iter().map(Outline::bounds).reduce(Rect::union).unwrap_or_default()
    }

    /// The box round everything.
    pub fn bounds(&self) -> Rect {
        self.zones
            .iter()
            .fold(self.state_bounds().inflate(CLEAR), |all, &zone| all.union(zone))
            .inflate(-CLEAR)
    }

    pub fn laid(&self, link: usize) -> Laid {
        let slots = self.links[link].slots();
        Laid {
            link,
            shape: self.shapes[link],
            strokes: [slots[0], slots[slots.len() - 1]].map(|i| self.strokes[i]),
        }
    }

    pub fn put_back(&mut self, laid: &Laid) {
        self.shapes[laid.link] = laid.shape;
        let link = self.links[laid.link];
        link.slots().iter().zip(laid.strokes).for_each(|(&slot, stroke)| self.set(slot, stroke));
    }

    pub fn remove(&mut self, link: usize) {
        self.links[link].slots().iter().for_each(|&slot| self.zones[slot] = Rect::NOWHERE);
    }

    /// Removes a link and gives the cost that goes with it.
    pub fn lift(&mut self, link: usize) -> f64 {
        let (link, mut cost) = (self.links[link], 0.0);
        for &slot in link.slots() {
            self.zones[slot] = Rect::NOWHERE;
            let stroke = &self.strokes[slot];
            cost += stroke.own_cost + self.line_cost(&link, &stroke.arc, f64::INFINITY);
            cost += stroke.label.map_or(0.0, |label| self.label_cost(label, f64::INFINITY));
        }
        cost
    }

    /// Lays a lifted link in its cheapest shape and gives the cost, if that is under `limit`.
    pub fn settle(&mut self, link: usize, mut limit: f64) -> Option<f64> {
        let mut best = None;
        for i in 0..self.tries.max(1) {
            let Some(shape) = self.links[link].shape(i, self.detail != Detail::Sketch) else { break };
            if let Some(cost) = self.lay(link, shape, limit) {
                if cost == 0.0 {
                    return Some(cost);
                }
                (best, limit) = (Some(self.laid(link)), cost - 1e-9);
                self.remove(link);
            }
        }
        self.put_back(&best?);
        Some(limit + 1e-9)
    }

    /// Lays a lifted link in one shape and gives the cost, if that is under `limit`.
    pub fn lay(&mut self, index: usize, shape: usize, limit: f64) -> Option<f64> {
        let link = self.links[index];
        let outward = self.outward(&link);
        let mut cost = link.cost(shape, &self.states, outward);
        let mut own_cost = cost;
        for (i, &slot) in link.slots().iter().enumerate() {
            if cost >= limit {
                break;
            }
            let arc = link.arc(shape, i == 1, &self.states);
            // Too short to show a line behind its head.
            let stub = 0.3 * (24.0 - arc.length()).at_least(0.0);
            cost += stub + self.line_cost(&link, &arc, limit - cost);
            let mut stroke = Stroke { arc, label: None, own_cost: std::mem::take(&mut own_cost) + stub };
            let labelled = self.detail == Detail::Labels || link.kind == Kind::Loop;
            if let Some(&size) = self.label_sizes.get(slot).filter(|size| labelled && size.x > 0.0) {
                cost += self.add_label(&mut stroke, link.kind, size, outward, limit - cost);
            }
            if cost < limit {
                self.set(slot, stroke);
            }
        }
        if cost >= limit {
            self.remove(index);
            return None;
        }
        self.shapes[index] = shape;
        Some(cost)
    }

    /// The other links that one of the shapes of a lifted link would run into, or `None` if it
    /// would run into a state.
    pub fn in_the_way(&self, link: usize, shape: usize) -> Option<Vec<usize>> {
        let (link, mut found) = (&self.links[link], Vec::new());
        for (i, &slot) in link.slots().iter().enumerate() {
            let arc = link.arc(shape, i == 1, &self.states);
            if self.line_among_states(link, &arc, arc.bounds()) >= FLAW {
                return None;
            }
            let size = self.label_sizes.get(slot).filter(|_| self.detail == Detail::Labels);
            let label = size.and_then(|&size| label::bounds(0, size, &arc));
            for other in self.near(label.map_or(arc.bounds(), |label| label.union(arc.bounds()))) {
                let stroke = &self.strokes[other];
                let cost = self.line_and_stroke(&arc, stroke)
                    + label.map_or(0.0, |l| self.label_and_stroke(l, stroke));
                if cost > 1.5 && !found.contains(&self.owners[other]) {
                    found.push(self.owners[other]);
                }
            }
        }
        Some(found)
    }

    /// What a state costs among the links that are laid, none of which may be its own.
    pub fn state_cost(&self, state: usize) -> f64 {
        let state = &self.states[state];
        let cost = |stroke: &Stroke| {
            clash::line_and_state(&stroke.arc, state, self.line_flaw())
                + stroke.label.map_or(0.0, |label| clash::label_and_state(label, state, self.label_flaw()))
        };
        self.near(state.bounds()).map(|slot| cost(&self.strokes[slot])).sum()
    }

    fn set(&mut self, slot: usize, stroke: Stroke) {
        let bounds = stroke.arc.bounds();
        self.zones[slot] = stroke.label.map_or(bounds, |label| label.union(bounds)).inflate(CLEAR);
        self.strokes[slot] = stroke;
    }

    fn outward(&self, link: &Link) -> Point {
        let Some(middle) = self.middle else { return Point::default() };
        let away =
            (self.states[link.from].center.lerp(self.states[link.to].center, 0.5) - middle) * (2.0 / PITCH);
        away * (1.0 / away.length().at_least(1.0))
    }

    /// Gives `stroke` its cheapest label, and returns the cost; `limit` if none is under that.
    fn add_label(&self, stroke: &mut Stroke, kind: Kind, size: Point, outward: Point, limit: f64) -> f64 {
        let spots = if self.detail == Detail::Labels { label::SPOTS.min(self.tries.max(2)) } else { 1 };
        let (mut best, line_cost) = (limit, stroke.own_cost);
        for spot in 0..spots {
            let Some(own) = label::cost(spot, kind, &stroke.arc, outward).filter(|&own| own < best) else {
                continue;
            };
            let Some(bounds) = label::bounds(spot, size, &stroke.arc) else { continue };
            let cost = own + self.label_cost(bounds, best - own);
            if cost < best - 1e-9 {
                (best, stroke.label, stroke.own_cost) = (cost, Some(bounds), line_cost + own);
            }
        }
        if stroke.label.is_some() { best } else { f64::INFINITY }
    }

    /// The strokes that might clash with something inside `bounds`.
    fn near(&self, bounds: Rect) -> impl Iterator<Item = usize> {
        self.spend(self.zones.len());
        let near = self.zones.iter().enumerate().filter(move |(_, zone)| zone.intersects(bounds));
        near.map(|(slot, _)| slot).inspect(|_| self.spend(12))
    }

    pub fn spend(&self, work: usize) {
        self.work.set(self.work.get().saturating_add(work));
    }

    /// What a line costs among everything else. The sum stops once it passes `limit`.
    fn line_cost(&self, link: &Link, arc: &Arc, limit: f64) -> f64 {
        if self.tries == 0 {
            return 0.0;
        }
        let bounds = arc.bounds();
        let mut cost = self.line_among_states(link, arc, bounds);
        if cost < limit {
            for slot in self.near(bounds) {
                cost += self.line_and_stroke(arc, &self.strokes[slot]);
                if cost >= limit {
                    break;
                }
            }
        }
        cost
    }

    fn line_among_states(&self, link: &Link, arc: &Arc, bounds: Rect) -> f64 {
        self.spend(60 + 2 * self.states.len());
        let (zone, mut cost) = (bounds.inflate(CLEAR), 0.0);
        for (q, state) in self.states.iter().enumerate() {
            if zone.intersects(state.bounds()) & (q != link.from) & (q != link.to) {
                cost += clash::line_and_state(arc, state, self.line_flaw());
            }
        }
        cost
    }

    /// What a label costs among everything but its own line, which must not be laid yet.
    fn label_cost(&self, label: Rect, limit: f64) -> f64 {
        if self.tries == 0 {
            return 0.0;
        }
        self.spend(60 + 2 * self.states.len());
        let (zone, flaw) = (label.inflate(CLEAR), self.label_flaw());
        let states = self.states.iter().filter(|state| zone.intersects(state.bounds()));
        let mut cost: f64 = states.map(|state| clash::label_and_state(label, state, flaw)).sum();
        cost += self.notes.iter().map(|&note| clash::label_and_label(label, note, 4.0)).sum::<f64>();
        for slot in self.near(label) {
            if cost >= limit {
                break;
            }
            cost += self.label_and_stroke(label, &self.strokes[slot]);
        }
        cost
    }

    fn line_and_stroke(&self, arc: &Arc, stroke: &Stroke) -> f64 {
        clash::line_and_line(arc, &stroke.arc, self.crossing)
            + stroke.label.map_or(0.0, |label| clash::label_and_line(label, arc, self.label_flaw()))
    }

    fn label_and_stroke(&self, label: Rect, stroke: &Stroke) -> f64 {
        clash::label_and_line(label, &stroke.arc, self.label_flaw())
            + stroke.label.map_or(0.0, |other| clash::label_and_label(label, other, self.label_flaw()))
    }

    fn line_flaw(&self) -> f64 {
        if self.detail == Detail::Sketch { 14.0 } else { FLAW }
    }

    fn label_flaw(&self) -> f64 {
        if self.detail == Detail::Labels { FLAW } else { 5.0 }
    }
}
