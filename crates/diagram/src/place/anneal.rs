//! Simulated annealing: states hop about on a lattice of half the pitch, with their arrows laid
//! roughly as they go, and a hop for the worse is kept less and less often.

use super::graph::Graph;
use super::taste;
use crate::Point;
use crate::random::Random;
use crate::route::board::{Board, Detail, Laid};

/// The temperature at which a search ends.
const COLD: f64 = 0.05;
/// The room that arrows and labels take round the states, for judging size before they are final.
const FRINGE: f64 = 35.0;

pub(super) struct Annealer<'a> {
    board: &'a mut Board,
    graph: &'a Graph,
    /// The states that may move.
    free: &'a [usize],
    random: &'a mut Random,
    /// The states being moved, with where they were.
    moving: Vec<(usize, Point)>,
    /// Their links, as they lay.
    lifted: Vec<Laid>,
}

impl<'a> Annealer<'a> {
    pub fn new(board: &'a mut Board, graph: &'a Graph, free: &'a [usize], random: &'a mut Random) -> Self {
        Self { board, graph, free, random, moving: Vec::new(), lifted: Vec::new() }
    }

    /// Improves on `centers`, cooling from the temperature `heat` over an amount of `work`.
    pub fn run(&mut self, centers: &[Point], heat: f64, work: usize) -> Vec<Point> {
        self.board.reset(centers);
        (self.board.detail, self.board.middle, self.board.tries) = (Detail::Sketch, None, usize::MAX);
        self.board.work.set(0);
        for link in 0..self.board.links.len() {
            self.board.settle(link, f64::INFINITY);
        }
        while self.board.work.get() < work {
            let left = 1.0 - self.board.work.get() as f64 / work as f64;
            self.step(COLD + heat * left * left);
        }
        self.board.centers()
    }

    fn step(&mut self, temperature: f64) {
        let q = self.any_free();
        self.moving.clear();
        self.take(q);
        match self.random.below(16) {
            0..=2 => {
                let other = self.any_free();
                if other != q {
                    self.take(other);
                    self.attempt(temperature, 1, Self::swap);
                }
            }
            3 | 4 => {
                let other = self.neighbour(q);
                if other != q && self.free.contains(&other) {
                    self.take(other);
                    self.attempt(temperature, 6, Self::shift);
                }
            }
            5 => {
                // Everything on one side moves at once, which opens or closes a whole row or column.
                let side = Point::at_degrees(90.0 * self.random.below(4) as f64);
                for &other in self.free {
                    if other != q && (self.board.states[other].center - self.moving[0].1).dot(side) >= 0.0 {
                        self.take(other);
                    }
                }
                self.attempt(temperature, 2, Self::shift);
            }
            _ => self.attempt(temperature, 12, Self::hop),
        }
    }

    /// Lifts the links of the moving states and keeps the first of a few proposals that is good enough.
    fn attempt(&mut self, temperature: f64, proposals: usize, propose: fn(&mut Self)) {
        self.lifted.clear();
        let mut limit = temperature * self.random.exponential();
        for &(q, _) in &self.moving {
            for &link in &self.graph.links[q] {
                if self.lifted.iter().all(|laid| laid.link != link) {
                    self.lifted.push(self.board.laid(link));
                    limit += self.board.lift(link);
                }
            }
        }
        limit += self.cost_of_places(f64::INFINITY);
        for _ in 0..proposals {
            propose(self);
            let left = limit - self.cost_of_places(limit);
            if left > 0.0 {
                let board = &mut *self.board;
                let settle = |left: f64, laid: &Laid| Some(left - board.settle(laid.link, left)?);
                if self.lifted.iter().try_fold(left, settle).is_some() {
                    return;
                }
                self.lifted.iter().for_each(|laid| self.board.remove(laid.link));
            }
        }
        self.moving.iter().for_each(|&(q, center)| self.board.states[q].center = center);
        self.lifted.iter().for_each(|laid| self.board.put_back(laid));
    }

    /// All that depends on where the moving states are, but for laying their links. The cheap terms
    /// come first, and the sum stops once it passes `limit`.
    fn cost_of_places(&self, limit: f64) -> f64 {
        let (board, graph) = (&*self.board, self.graph);
        board.spend(30 + 15 * self.lifted.len() + 4 * graph.len() * self.moving.len());
        let mut cost =
            taste::size(board.state_bounds().inflate(FRINGE), graph.len()) + taste::start(board, graph);
        for (i, &(q, _)) in self.moving.iter().enumerate() {
            let others = (0..graph.len()).filter(|&other| self.moving[..=i].iter().all(|&(r, _)| r != other));
            cost += others.map(|other| taste::crowding(board, q, other)).sum::<f64>();
        }
        if cost < limit {
            cost += self.lifted.iter().map(|laid| taste::link(board, graph, laid.link)).sum::<f64>();
        }
        for &(q, _) in &self.moving {
            if cost < limit {
                cost += board.state_cost(q);
            }
        }
        cost
    }

    /// Puts the state near where it was, or near one of its neighbours.
    fn hop(&mut self) {
        let (q, was) = self.moving[0];
        let other = self.neighbour(q);
        self.board.states[q].center = if other == q || self.random.below(3) == 0 {
            was + self.offset(2)
        } else {
            self.board.states[other].center + self.offset(3)
        };
    }

    fn shift(&mut self) {
        let reach = 1 + self.random.below(2);
        let by = self.offset(reach);
        self.moving.iter().for_each(|&(q, was)| self.board.states[q].center = was + by);
    }

    fn swap(&mut self) {
        let [(a, was_a), (b, was_b)] = [self.moving[0], self.moving[1]];
        (self.board.states[a].center, self.board.states[b].center) = (was_b, was_a);
    }

    fn take(&mut self, q: usize) {
        self.moving.push((q, self.board.states[q].center));
    }

    fn any_free(&mut self) -> usize {
        self.free[self.random.below(self.free.len())]
    }

    /// A state at the other end of one of the links of `q`; any state if it has none.
    fn neighbour(&mut self, q: usize) -> usize {
        let links = &self.graph.links[q];
        match links.get(self.random.below(links.len())).map(|&link| &self.board.links[link]) {
            Some(link) if link.joins() => link.from + link.to - q,
            _ => self.random.below(self.graph.len()),
        }
    }

    /// A lattice vector of at most `reach` points each way.
    fn offset(&mut self, reach: usize) -> Point {
        let mut part = |pitch: f64| (self.random.below(2 * reach + 1) as f64 - reach as f64) * pitch / 2.0;
        Point::new(part(self.graph.pitch.x), part(self.graph.pitch.y))
    }
}
