//! The arrangements that textbooks use for machines of a certain build: the line and the ring.

use super::graph::{self, GAP, Graph};
use crate::route::board::Board;
use crate::{Edge, Figure, Point};

/// A row, for a machine in which each state is one step further from the start than the last. One
/// state may be an exception and lie under the row: a trap, or a spare state beside a long row.
pub(super) fn line(board: &Board, graph: &Graph) -> Option<Vec<Point>> {
    let row_without = |aside: Option<usize>| {
        let row: Vec<usize> = graph.order.iter().copied().filter(|&q| Some(q) != aside).collect();
        row.iter().enumerate().all(|(i, &q)| graph.depth[q] == i).then_some((row, aside))
    };
    let is_spare = |&q: &usize| {
        !graph.parent.contains(&Some(q))
            && graph.depth.contains(&(graph.depth[q] + 1))
            && graph.neighbours(board, q).count() > 2
    };
    let spare = || graph.order.iter().copied().find(is_spare).filter(|_| graph.len() > 4);
    let (row, aside) =
        row_without(None).or_else(|| row_without(graph.trap)).or_else(|| row_without(spare()))?;
    let mut centers = vec![Point::default(); graph.len()];
    for pair in row.windows(2) {
        centers[pair[1]].x = centers[pair[0]].x + span(board, graph, pair[0], pair[1]).x;
    }
    if let Some(aside) = aside {
        let xs = graph.neighbours(board, aside).map(|q| centers[q].x);
        let (left, right) = (xs.clone().fold(f64::MAX, f64::min), xs.fold(0.0, f64::max));
        centers[aside] = Point::new((left + right) / 2.0, graph.pitch.y.max(0.35 * (right - left)));
    }
    Some(centers)
}

/// A ring, with any states that lead up to it in a row on its left, for a machine that counts: its
/// arrows form one cycle, or one symbol takes it round all its states.
pub(super) fn ring(figure: &Figure, board: &Board, graph: &Graph) -> Option<Vec<Point>> {
    let first = *graph.order.first()?;
    let arrows = graph.successors.iter().map(Vec::len).sum::<usize>();
    let links = board.links.iter().filter(|link| link.joins()).count();
    let is_chain = graph.depth.contains(&(graph.len() - 1));
    // A chain with ways back, such as "ends in ab", is a cycle only by accident.
    let is_cycle = links == graph.len() && (arrows == links || !is_chain);
    let symbols = figure.edges.iter().filter(|edge| edge.from == first).flat_map(|edge| &edge.labels);
    let (tour, entry) = (is_cycle.then(|| tour(figure, first, &|_| true)).flatten())
        .or_else(|| symbols.take(16).find_map(|a| tour(figure, first, &|edge| edge.labels.contains(a))))?;

    let cycle = &tour[entry..];
    let spans = (0..cycle.len()).map(|i| span(board, graph, cycle[i], cycle[(i + 1) % cycle.len()]));
    let side = spans.fold(Point::default(), |most, span| Point::new(most.x.max(span.x), most.y.max(span.y)));
    let turn = 360.0 / cycle.len() as f64;
    // Four states make an upright square; otherwise the ring is entered at its leftmost point.
    let begin = if cycle.len() == 4 && entry == 0 { 135.0 } else { 180.0 };
    let radius = -0.5 / Point::at_degrees(turn / 2.0).y;
    let mut centers = vec![Point::default(); graph.len()];
    for (i, &q) in cycle.iter().enumerate() {
        let direction = Point::at_degrees(begin - turn * i as f64);
        centers[q] = Point::new(direction.x * side.x, direction.y * side.y) * radius;
    }
    for pair in tour[..=entry].windows(2).rev() {
        centers[pair[0]].x = centers[pair[1]].x - span(board, graph, pair[0], pair[1]).x;
    }
    Some(centers)
}

/// Whether the machine is best read in columns, as one built from a regular expression is: it has
/// no loops, and either its forks are all on one label or no two ways ever meet again.
pub(super) fn flows(figure: &Figure, graph: &Graph) -> bool {
    let mut labels = vec![None; graph.len()];
    let mut edges = figure.edges.iter().filter(|edge| edge.from < graph.len());
    let plain_forks = edges.all(|edge| *labels[edge.from].get_or_insert(&edge.labels) == &edge.labels);
    let is_tree = figure.edges.len() < graph.len();
    (plain_forks || is_tree) && figure.edges.iter().all(|edge| edge.from != edge.to)
}

/// A walk from `first` along the chosen edges that meets every state once and then closes a cycle of
/// three states or more, with the place in the walk where that cycle begins.
fn tour(figure: &Figure, first: usize, follow: &dyn Fn(&Edge) -> bool) -> Option<(Vec<usize>, usize)> {
    let count = figure.nodes.len();
    let mut next = vec![Vec::new(); count];
    for edge in figure.edges.iter().filter(|edge| edge.from.max(edge.to) < count && follow(edge)) {
        next[edge.from].push(edge.to);
    }
    let (mut walk, mut place, mut at) = (Vec::new(), vec![usize::MAX; count], Some(first));
    while let Some(q) = at {
        place[q] = walk.len();
        walk.push(q);
        at = next[q].iter().copied().find(|&to| place[to] == usize::MAX);
    }
    let entry = next[walk[walk.len() - 1]].iter().map(|&to| place[to]).min()?;
    (walk.len() == count && entry + 3 <= count).then_some((walk, entry))
}

/// The distance that two neighbours need side by side, and one above the other.
fn span(board: &Board, graph: &Graph, a: usize, b: usize) -> Point {
    let joins = |&&i: &&usize| board.links[i].from == b || board.links[i].to == b;
    let span = |&i: &usize| graph::span(&board.links[i], graph.room[i], board);
    graph.links[a].iter().find(joins).map_or(Point::new(GAP, GAP), span)
}
