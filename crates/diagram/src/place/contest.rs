//! Candidate arrangements, each routed and judged.

use super::graph::Graph;
use super::{pins, taste};
use crate::route::board::Board;
use crate::route::search;
use crate::{Figure, Point};

/// Where the leftmost and the topmost centre lie, when no state is pinned.
const ORIGIN: Point = Point::new(100.0, 100.0);
/// How much a diagram grows each time its labels find no room.
const GROWTH: f64 = 1.17;
/// What a flaw adds to the cost of an entry that may yet grow out of it.
const PASSING_FLAW: f64 = 3.0;

struct Entry {
    centers: Vec<Point>,
    /// What its cost, apart from its size, is multiplied by.
    handicap: f64,
    cost: f64,
    /// The part of the cost that is due to arrows and labels.
    routing: f64,
    flaws: usize,
    oversize: f64,
    /// Whether a larger copy has been entered.
    grown: bool,
}

pub(super) struct Contest {
    pub board: Board,
    pub graph: Graph,
    /// The states without a pin; at least one.
    pub free: Vec<usize>,
    pins: Vec<Option<Point>>,
    entries: Vec<Entry>,
}

impl Contest {
    pub fn new(figure: &Figure, pins: Vec<Option<Point>>) -> Self {
        let board = Board::new(figure, false);
        let graph = Graph::new(figure, &board);
        let free = (0..pins.len()).filter(|&q| pins[q].is_none()).collect();
        Self { board, graph, free, pins, entries: Vec::new() }
    }

    fn has_pins(&self) -> bool {
        self.free.len() < self.pins.len()
    }

    pub fn enter(&mut self, centers: &[Point], handicap: f64) {
        let centers = self.finish(centers);
        if self.entries.iter().any(|entry| entry.centers == centers && entry.handicap <= handicap) {
            return;
        }
        // Among pins, a known build is out of shape and earns no favour.
        let handicap = if self.pins.len() - self.free.len() > 1 { 1.0 } else { handicap };
        let (board, graph) = (&mut self.board, &self.graph);
        search::solve(board, &centers);
        let search::Outcome { cost: routing, flaws } = search::judge(board);
        let overlaps = |q: usize| board.states[..q].iter().any(|other| other.gap(&board.states[q]) < 4.0);
        let flaws = flaws + (0..graph.len()).filter(|&q| overlaps(q)).count();
        // Favour is for ordinary lengths and bends, and does not reach crossings.
        let (ordinary, bounds) = (routing.min(graph.len() as f64), board.bounds());
        let looks = (taste::total(board, graph) + ordinary) * handicap * taste::symmetry(board);
        let cost = looks + routing - ordinary + taste::size(bounds, graph.len());
        let oversize = taste::oversize(bounds);
        self.entries.push(Entry { centers, handicap, cost, routing, flaws, oversize, grown: false });
    }

    /// Whether the leader is as it was meant, with nothing in anything's way, and is less than
    /// `oversize` times as large as the panel.
    pub fn is_clean(&self, oversize: f64) -> bool {
        let leader = &self.entries[self.leader()];
        let clear = leader.flaws == 0 && leader.routing < self.board.links.len() as f64;
        clear && !self.has_pins() && leader.oversize < oversize
    }

    /// Enters larger copies of the most promising entries, while they have flaws or gain by it.
    pub fn make_room(&mut self) {
        let attempts = match self.graph.len() {
            _ if self.has_pins() => 0,
            0..=16 => 12,
            17..=60 => 4,
            _ => 1,
        };
        for _ in 0..attempts {
            let promise = |entry: &Entry| match entry.flaws {
                1.. if entry.grown => f64::INFINITY,
                flaws => entry.cost + PASSING_FLAW * flaws as f64,
            };
            let best = self.least(&promise);
            let entry = &mut self.entries[best];
            if entry.grown || entry.flaws == 0 && entry.routing < 0.6 * self.board.links.len() as f64 {
                return;
            }
            entry.grown = true;
            let growth = GROWTH + 0.02 * entry.flaws.min(20) as f64;
            let larger: Vec<_> = entry.centers.iter().map(|&center| center * growth).collect();
            let handicap = entry.handicap;
            self.enter(&larger, handicap);
        }
    }

    pub fn winner(mut self) -> Vec<Point> {
        self.entries.swap_remove(self.leader()).centers
    }

    /// The entry with the fewest flaws, and then the least cost. In a large diagram a flaw is a
    /// small part of the whole, and not worth any price.
    fn leader(&self) -> usize {
        let flaw = if self.graph.len() <= 16 { 1e6 } else { 30.0 };
        self.least(&|entry| entry.cost + flaw * entry.flaws as f64)
    }

    fn least(&self, cost: &dyn Fn(&Entry) -> f64) -> usize {
        let beats = |i: usize, best: usize| cost(&self.entries[i]) < cost(&self.entries[best]) - 1e-6;
        (0..self.entries.len()).fold(0, |best, i| if beats(i, best) { i } else { best })
    }

    /// The arrangement as it would be handed out: round the pins, or else at the origin.
    pub fn finish(&self, centers: &[Point]) -> Vec<Point> {
        if self.has_pins() {
            let mut centers = pins::fit(centers, &self.pins, &self.board, &self.graph);
            self.free.iter().for_each(|&q| centers[q] = centers[q].rounded());
            return centers;
        }
        let corner = centers.iter().fold(centers[0], |min, c| Point::new(min.x.min(c.x), min.y.min(c.y)));
        // The nudge keeps coordinates that differ only by rounding error from parting at a half.
        centers.iter().map(|&center| (center - corner + ORIGIN + Point::new(1e-3, 1e-3)).rounded()).collect()
    }

    /// The arrangement, upside down if that puts the trap low, or else the early states high.
    pub fn upright(&self, centers: &[Point]) -> Vec<Point> {
        let (top, bottom) = centers.iter().fold((f64::MAX, f64::MIN), |(t, b), c| (t.min(c.y), b.max(c.y)));
        let below = |q: usize| centers[q].y - (top + bottom) / 2.0;
        let votes =
            self.graph.trap.map(|q| -below(q)).into_iter().chain(self.graph.order.iter().map(|&q| below(q)));
        let flip = !self.has_pins() && { votes }.find(|vote| vote.abs() > 1.0).is_some_and(|vote| vote > 0.0);
        centers.iter().map(|center| Point::new(center.x, if flip { -center.y } else { center.y })).collect()
    }

    /// The entry that costs least if flaws are overlooked.
    pub fn cheapest(&self) -> &[Point] {
        &self.entries[self.least(&|entry| entry.cost)].centers
    }

    /// The arrangement with its free states on the lattice that annealing uses.
    pub fn on_lattice(&self, centers: &[Point]) -> Vec<Point> {
        let mut centers = centers.to_vec();
        let origin = self.pins.iter().flatten().next().copied().unwrap_or(centers[0]);
        let snap = |offset: f64, pitch: f64| (offset / pitch * 2.0).round() * pitch / 2.0;
        for &q in &self.free {
            let (offset, pitch) = (centers[q] - origin, self.graph.pitch);
            centers[q] = origin + Point::new(snap(offset.x, pitch.x), snap(offset.y, pitch.y));
        }
        centers
    }
}
