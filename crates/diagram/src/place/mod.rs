//! Where the states go.
//!
//! Candidates come from [patterns], from [layers] and from [annealing](anneal). Each is routed for
//! real, and the one that costs least by the router and by [taste] is kept.

mod anneal;
mod graph;
mod layers;
mod patterns;
mod pins;
mod taste;

use anneal::Annealer;
use graph::Graph;

use crate::random::Random;
use crate::route::board::Board;
use crate::route::search;
use crate::{Figure, Point};

/// Where the leftmost and the topmost centre lie, when no state is pinned.
const ORIGIN: Point = Point::new(100.0, 100.0);
/// Past this many states and arrows together, candidates are not routed and compared.
const MOST_TO_COMPARE: usize = 330;
/// The most free states that annealing is any use for.
const MOST_TO_ANNEAL: usize = 40;
/// How much a diagram grows each time its labels find no room.
const GROWTH: f64 = 1.16;

/// The centre of each state, in whole pixels. A pinned state stays where it is, and the others fit
/// among them. Bends, notes and which states are final make no difference, so editing them never
/// moves a state.
pub fn place(figure: &Figure) -> Vec<Point> {
    let pins: Vec<_> = figure.nodes.iter().map(|node| node.pinned.map(Point::bounded)).collect();
    let free: Vec<_> = (0..pins.len()).filter(|&q| pins[q].is_none()).collect();
    if free.is_empty() {
        return pins.into_iter().flatten().collect();
    }
    let board = Board::new(figure, false);
    let graph = Graph::new(figure, &board);
    let mut contest = Contest { board, graph, pins, free, entries: Vec::new() };
    contest.run(figure)
}

/// An arrangement that has been routed and judged.
struct Entry {
    centers: Vec<Point>,
    /// What its cost is multiplied by: a shape that readers know is worth a few longer arrows.
    handicap: f64,
    cost: f64,
    flawed: bool,
}

struct Contest {
    board: Board,
    graph: Graph,
    pins: Vec<Option<Point>>,
    /// The states without a pin.
    free: Vec<usize>,
    entries: Vec<Entry>,
}

impl Contest {
    fn run(&mut self, figure: &Figure) -> Vec<Point> {
        let (board, graph) = (&self.board, &self.graph);
        let ring = patterns::ring(figure, board, graph);
        let line = patterns::line(board, graph).filter(|_| ring.is_none() && graph.len() <= 12);
        let sparse = board.links.iter().filter(|link| link.joins()).count() * 2 <= graph.len() * 3;
        let by_flow = sparse.then(|| layers::by_flow(graph)).flatten();
        let layered = [layers::by_depth(graph)].into_iter().chain(by_flow);
        let mut layered: Vec<_> =
            layered.flat_map(|layers| layers::positions(&layers, board, graph)).collect();
        let pattern = ring.or(line);

        if board.size() > MOST_TO_COMPARE {
            return self.finish(&pattern.or(layered.pop()).unwrap_or_default());
        }
        layered.iter().for_each(|centers| self.enter(centers, 1.0));
        let seed = self.snapped(&self.entries[self.best()].centers);
        if let Some(centers) = pattern {
            self.enter(&centers, 0.55);
        }
        if self.free.len() <= MOST_TO_ANNEAL {
            self.anneal(seed);
        }
        self.make_room();
        self.entries.swap_remove(self.best()).centers
    }

    fn anneal(&mut self, seed: Vec<Point>) {
        let free = self.free.len();
        let work = (6000 * free * free * free).min(9_000_000);
        let (rounds, heat) = (4, 6.0);
        let mut random = Random::new(0);
        for round in 0..rounds {
            let heat = if round == 0 { 1.5 } else { heat };
            let centers = Annealer::new(&mut self.board, &self.graph, &self.free, &mut random).run(
                &seed,
                heat,
                work / rounds,
            );
            self.enter(&centers, 1.0);
        }
    }

    /// Spreads the most promising flawed arrangement until it has no flaw, or no hope.
    fn make_room(&mut self) {
        let mut attempts = if self.graph.len() <= 16 { 10 } else { 1 };
        while attempts > 0 {
            let best = self.best();
            let entry = &self.entries[best];
            if !entry.flawed || self.free.len() < self.pins.len() {
                return;
            }
            let entry = self.entries.swap_remove(best);
            self.enter(
                &entry.centers.iter().map(|&center| center * GROWTH).collect::<Vec<_>>(),
                entry.handicap,
            );
            attempts -= 1;
        }
    }

    fn best(&self) -> usize {
        let cost = |i: usize| self.entries[i].cost;
        (0..self.entries.len()).fold(0, |best, i| if cost(i) < cost(best) - 1e-6 { i } else { best })
    }

    fn enter(&mut self, centers: &[Point], handicap: f64) {
        let centers = self.finish(centers);
        if self.entries.iter().any(|entry| entry.centers == centers && entry.handicap <= handicap) {
            return;
        }
        let (board, graph) = (&mut self.board, &self.graph);
        search::solve(board, &centers);
        let routed = search::judge(board);
        let looks = taste::total(board, graph) + taste::size(board.bounds(), graph.len());
        let cost = (looks + routed.cost) * handicap * (1.0 - 0.15 * taste::symmetry(board));
        self.entries.push(Entry { centers, handicap, cost, flawed: routed.flawed });
    }

    /// The arrangement as it would be handed out: round the pins, or else at the origin.
    fn finish(&self, centers: &[Point]) -> Vec<Point> {
        let corner = centers.iter().fold(centers[0], |min, c| Point::new(min.x.min(c.x), min.y.min(c.y)));
        let pinned = self.free.len() < self.pins.len();
        let shift = if pinned { Point::default() } else { ORIGIN - corner.rounded() };
        let centers: Vec<_> = centers.iter().map(|&center| center.rounded() + shift).collect();
        if !pinned {
            return centers;
        }
        let mut centers = pins::fit(&centers, &self.pins, &self.board, &self.graph);
        self.free.iter().for_each(|&q| centers[q] = centers[q].rounded());
        centers
    }

    /// The arrangement with its free states on the lattice that annealing uses.
    fn snapped(&self, centers: &[Point]) -> Vec<Point> {
        let origin = self.pins.iter().flatten().next().copied().unwrap_or(centers[0]);
        let snap = |offset: f64, pitch: f64| (offset / pitch * 2.0).round() * pitch / 2.0;
        let mut centers = centers.to_vec();
        for &q in &self.free {
            let offset = centers[q] - origin;
            centers[q] =
                origin + Point::new(snap(offset.x, self.graph.pitch.x), snap(offset.y, self.graph.pitch.y));
        }
        centers
    }
}
