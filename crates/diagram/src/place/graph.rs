//! What placing needs to know of a figure: who is next to whom, in which order, and how far apart.

use crate::route::board::Board;
use crate::route::link::{Link, PITCH};
use crate::{Point, STATE_RADIUS};

/// The usual gap between the rims of two neighbours.
pub(super) const GAP: f64 = PITCH - 2.0 * STATE_RADIUS;

pub(super) struct Graph {
    /// For each state, the other states that it has an arrow to.
    pub successors: Vec<Vec<usize>>,
    /// For each state, the links that it is an end of.
    pub links: Vec<Vec<usize>>,
    /// The start states.
    pub starts: Vec<usize>,
    /// The state with the most ways in, if two or more, of those with no way out.
    pub trap: Option<usize>,
    /// The states breadth first from the start states, and then from those left unreached.
    pub order: Vec<usize>,
    /// For each state, its distance from where that search began.
    pub depth: Vec<usize>,
    /// For each state, the one that it was reached from.
    pub parent: Vec<Option<usize>>,
    /// For each link, the gap between rims that its labels need if it lies level, and if upright.
    pub room: Vec<Point>,
    /// The distances between columns and between rows that suit most links. Both are even.
    pub pitch: Point,
}

impl Graph {
    pub fn new(figure: &crate::Figure, board: &Board) -> Self {
        let count = board.states.len();
        let (mut successors, mut links) = (vec![Vec::new(); count], vec![Vec::new(); count]);
        for edge in figure.edges.iter().filter(|edge| edge.from != edge.to && edge.from.max(edge.to) < count)
        {
            successors[edge.from].push(edge.to);
        }
        for (i, link) in board.links.iter().enumerate() {
            links[link.from].push(i);
            if link.joins() {
                links[link.to].push(i);
            }
        }
        let starts: Vec<usize> = (0..count).filter(|&q| figure.nodes[q].start).collect();
        let room: Vec<Point> = board.links.iter().map(|link| room(link, board)).collect();
        let pitch = pitch(board, &room);
        let (order, depth, parent) = (Vec::new(), vec![usize::MAX; count], vec![None; count]);
        let ways_in = |q: usize| links[q].iter().filter(|&&link| board.links[link].joins()).count();
        let trap =
            (0..count).filter(|&q| successors[q].is_empty() && ways_in(q) > 1).max_by_key(|&q| ways_in(q));
        let mut graph =
            Self { successors, links, starts: starts.clone(), trap, order, depth, parent, room, pitch };
        graph.search(&starts);
        (0..count).for_each(|q| graph.search(&[q]));
        graph
    }

    pub fn len(&self) -> usize {
        self.order.len()
    }

    /// The other states that `q` has a link with.
    pub fn neighbours(&self, board: &Board, q: usize) -> impl Iterator<Item = usize> + Clone {
        self.links[q]
            .iter()
            .map(move |&link| board.links[link].from + board.links[link].to - q)
            .filter(move |&other| other != q)
    }

    fn search(&mut self, roots: &[usize]) {
        let mut next = self.order.len();
        for &root in roots {
            if self.depth[root] == usize::MAX {
                self.depth[root] = 0;
                self.order.push(root);
            }
        }
        while let Some(&from) = self.order.get(next) {
            for &to in &self.successors[from] {
                if self.depth[to] == usize::MAX {
                    (self.depth[to], self.parent[to]) = (self.depth[from] + 1, Some(from));
                    self.order.push(to);
                }
            }
            next += 1;
        }
    }
}

fn room(link: &Link, board: &Board) -> Point {
    let sizes = link.slots().iter().filter_map(|&slot| board.label_sizes.get(slot));
    sizes.fold(Point::new(GAP, GAP), |room, size| {
        // A wide label beside an upright arrow needs the arrows on either side to open out.
        Point::new(room.x.max(size.x + 28.0), room.y.max(size.y + 28.0).max((0.8 * size.x).min(150.0)))
    })
}

/// The distance between centres that `link` needs if it lies level, and if upright.
pub(super) fn span(link: &Link, room: Point, board: &Board) -> Point {
    let (from, to) = (&board.states[link.from], &board.states[link.to]);
    // Wide states make a diagram wide enough, so the shortest arrows between them are shorter still.
    let spines = from.spine + to.spine;
    let saved = if room.x > GAP { 0.0 } else { spines.min(10.0) };
    room + Point::new(spines - saved, 0.0) + Point::new(1.0, 1.0) * (from.radius + to.radius)
}

fn pitch(board: &Board, room: &[Point]) -> Point {
    let joining = board.links.iter().zip(room).filter(|(link, _)| link.joins());
    let spans: Vec<Point> = joining.map(|(link, &room)| span(link, room, board)).collect();
    let usual = |part: fn(Point) -> f64| {
        let order = crate::order_by(spans.len(), |i| part(spans[i]) as u32);
        order.get(order.len() * 2 / 3).map_or(PITCH, |&i| (part(spans[i]) / 2.0).ceil() * 2.0)
    };
    Point::new(usual(|span| span.x), usual(|span| span.y))
}
