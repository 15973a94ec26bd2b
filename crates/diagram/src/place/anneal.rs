//! Simulated annealing: states hop about on a lattice of half the pitch, with their arrows laid
//! roughly as they go, and a hop for the worse is kept less and less often.

use super::graph::Graph;
use super::taste;
use crate::random::Random;
use crate::route::board::{Board, Detail, Laid};
use crate::{Point, Rect};

/// The temperature at which a search ends.
const COLD: f64 = 0.05;
/// The room that arrows and labels take round the states, for judging size before they are final.
const FRINGE: f64 = 35.0;

/// The most states for which it pays to look for symmetry along the way.
const MOST_TO_MIRROR: usize = 10;

/// One spell of cooling.
#[derive(Clone, Copy)]
pub(super) struct Round {
    /// The temperature at the beginning.
    pub heat: f64,
    /// How long it lasts, in the board's unit of work.
    pub work: usize,
    /// Whether arrows are laid. Without them only lengths count, which is many times quicker.
    pub arrows: bool,
}

pub(super) struct Annealer<'a> {
    board: &'a mut Board,
    graph: &'a Graph,
    /// The states that may move.
    free: &'a [usize],
    random: Random,
    arrows: bool,
    /// What the present arrangement costs.
    cost: f64,
    /// The states being moved, with where they were.
    moving: Vec<(usize, Point)>,
    /// For each state, whether it is among those.
    is_moving: Vec<bool>,
    /// The box round the other states.
    still: Rect,
    /// The links of the moving states, and how they lay.
    links: Vec<usize>,
    lifted: Vec<Laid>,
}

impl<'a> Annealer<'a> {
    pub fn new(board: &'a mut Board, graph: &'a Graph, free: &'a [usize], seed: u64) -> Self {
        Self {
            board,
            graph,
            free,
            random: Random::new(seed),
            arrows: true,
            cost: 0.0,
            moving: Vec::new(),
            is_moving: vec![false; graph.len()],
            still: Rect::NOWHERE,
            links: Vec::new(),
            lifted: Vec::new(),
        }
    }

    /// The best arrangement met on the way from `centers`.
    pub fn run(&mut self, centers: &[Point], Round { heat, work, arrows }: Round) -> Vec<Point> {
        let (board, graph) = (&mut *self.board, self.graph);
        board.reset(centers);
        (board.detail, board.middle, board.tries) = (Detail::Sketch, None, usize::MAX);
        board.work.set(0);
        self.arrows = arrows;
        self.cost =
            taste::total(board, graph) + taste::size(board.state_bounds().inflate(FRINGE), graph.len());
        if arrows {
            self.cost +=
                (0..board.links.len()).filter_map(|link| board.settle(link, f64::INFINITY)).sum::<f64>();
        }
        let mirror = arrows && graph.len() <= MOST_TO_MIRROR;
        let (mut best, mut least) = (centers.to_vec(), self.cost);
        while self.board.work.get() < work {
            let (left, before) = (1.0 - self.board.work.get() as f64 / work as f64, self.cost);
            self.step(COLD + heat * left * left);
            let hopeful = mirror && self.cost != before && self.cost * taste::SYMMETRIC < least;
            let cost = self.cost * if hopeful { taste::symmetry(self.board) } else { 1.0 };
            if cost < least - 1e-6 {
                (best, least) = (self.board.centers(), cost);
            }
        }
        best
    }

    fn step(&mut self, temperature: f64) {
        let q = self.any_free();
        self.moving.drain(..).for_each(|(q, _)| self.is_moving[q] = false);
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
        let before = self.lift() + self.cost_of_places(f64::INFINITY);
        let limit = before + temperature * self.random.exponential();
        for _ in 0..proposals {
            propose(self);
            if self.moving.iter().all(|&(q, was)| self.board.states[q].center == was) {
                continue;
            }
            let left = limit - self.cost_of_places(limit);
            if left > 0.0 {
                let board = &mut *self.board;
                let settle = |left: f64, laid: &Laid| Some(left - board.settle(laid.link, left)?);
                if let Some(left) = self.lifted.iter().try_fold(left, settle) {
                    self.cost += limit - left - before;
                    return;
                }
                self.lifted.iter().for_each(|laid| self.board.remove(laid.link));
            }
        }
        self.moving.iter().for_each(|&(q, center)| self.board.states[q].center = center);
        self.lifted.iter().for_each(|laid| self.board.put_back(laid));
    }

    /// Takes the links of the moving states off the board, and gives what they cost there.
    fn lift(&mut self) -> f64 {
        self.links.clear();
        self.lifted.clear();
        let mut cost = 0.0;
        for &(q, _) in &self.moving {
            for &index in &self.graph.links[q] {
                let link = &self.board.links[index];
                if link.from == q || !self.is_moving[link.from] {
                    self.links.push(index);
                    if self.arrows {
                        self.lifted.push(self.board.laid(index));
                        cost += self.board.lift(index);
                    }
                }
            }
        }
        let still = self.board.states.iter().zip(&self.is_moving).filter(|&(_, &moving)| !moving);
        self.still = still.fold(Rect::NOWHERE, |all, (state, _)| all.union(state.bounds()));
        self.board.spend(20 + 3 * self.graph.len());
        cost
    }

    /// All that depends on where the moving states are, but for laying their links. The cheap terms
    /// come first, and the sum stops once it passes `limit`.
    fn cost_of_places(&self, limit: f64) -> f64 {
        let (board, graph) = (&*self.board, self.graph);
        board.spend(40 + 16 * self.links.len() + graph.len());
        let bounds = self.moving.iter().fold(self.still, |all, &(q, _)| all.union(board.states[q].bounds()));
        let mut cost = taste::size(bounds.inflate(FRINGE), graph.len()) + taste::start(board, graph);
        cost += self.links.iter().map(|&link| taste::link(board, graph, link)).sum::<f64>();
        for &(q, _) in &self.moving {
            if cost < limit {
                board.spend(2 * graph.len());
                let others = (0..graph.len()).filter(|&other| other < q || !self.is_moving[other]);
                cost += others.map(|other| taste::crowding(board, q, other)).sum::<f64>();
            }
            if cost < limit && self.arrows {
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
        self.is_moving[q] = true;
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
