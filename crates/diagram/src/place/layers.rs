//! States in columns from left to right, ordered and spaced by layout-rs.
//!
//! layout-rs panics on an empty graph or a loop, and its own search for cycles takes exponential
//! time. So it gets only a connected, acyclic skeleton of bounded size, with boxes all alike.

use layout::core::base::Orientation;
use layout::core::geometry::Point as Size;
use layout::core::style::StyleAttr;
use layout::std_shapes::shapes::{Arrow, Element, ShapeKind};
use layout::topo::layout::VisualGraph;
use layout::topo::placer::Placer;

use super::graph::{GAP, Graph};
use super::taste;
use crate::route::board::Board;
use crate::{Point, Rect};

/// The most boxes for layout-rs, counting one in each column that an arrow passes.
const MOST_BOXES: usize = 260;
/// The most boxes in one column that it is asked to reorder, which takes cubic time.
const MOST_TO_REORDER: usize = 8;
/// The size of a box, and its size with the padding that layout-rs adds.
const BOX: f64 = 1.0;
const PADDED_BOX: f64 = BOX + 60.0;

/// For each state, its column, and its height in rows.
pub(super) type Layers = Vec<(usize, f64)>;

/// Columns by distance from the start.
pub(super) fn by_depth(graph: &Graph) -> Layers {
    let tree: Vec<_> = graph.order.iter().filter_map(|&q| Some((graph.parent[q]?, q))).collect();
    arrange(graph, &tree, &graph.depth).unwrap_or_else(|| {
        let mut heights = vec![0.0; graph.len()];
        let mut layers: Layers = graph.depth.iter().map(|&depth| (depth, 0.0)).collect();
        for &q in &graph.order {
            layers[q].1 = heights[graph.depth[q]];
            heights[graph.depth[q]] += 1.0;
        }
        layers.iter().map(|&(column, row)| (column, row - (heights[column] - 1.0) / 2.0)).collect()
    })
}

/// Columns in which every arrow that closes no cycle points to the right, as suits a machine that
/// was built from a regular expression. `None` if that would be too large.
pub(super) fn by_flow(graph: &Graph) -> Option<Layers> {
    // Depth first: an arrow closes a cycle exactly if its tip is left later than its tail.
    let (mut seen, mut left) = (vec![false; graph.len()], Vec::new());
    for &root in &graph.order {
        let mut path = if std::mem::replace(&mut seen[root], true) { vec![] } else { vec![(root, 0)] };
        while let Some((q, done)) = path.pop() {
            let Some(&to) = graph.successors[q].get(done) else {
                left.push(q);
                continue;
            };
            path.push((q, done + 1));
            if !std::mem::replace(&mut seen[to], true) {
                path.push((to, 0));
            }
        }
    }
    let (mut columns, mut skeleton) = (vec![0; graph.len()], Vec::new());
    for &from in left.iter().rev() {
        seen[from] = false;
        for &to in &graph.successors[from] {
            if seen[to] && skeleton.last() != Some(&(from, to)) {
                columns[to] = columns[to].max(columns[from] + 1);
                skeleton.push((from, to));
            }
        }
    }
    arrange(graph, &skeleton, &columns)
}

/// Runs layout-rs on `skeleton`, whose arrows all lead to later `columns`.
fn arrange(graph: &Graph, skeleton: &[(usize, usize)], columns: &[usize]) -> Option<Layers> {
    let passing = skeleton.iter().flat_map(|&(from, to)| columns[from] + 1..columns[to]);
    let mut heights = vec![0; graph.len()];
    for (boxes, column) in columns.iter().copied().chain(passing).enumerate() {
        heights[column] += 1;
        if boxes == MOST_BOXES {
            return None;
        }
    }
    let mut visual = VisualGraph::new(Orientation::TopToBottom);
    let mut add = || {
        let (look, size) = (StyleAttr::simple(), Size::splat(BOX));
        visual.add_node(Element::create(ShapeKind::None, look, Orientation::TopToBottom, size))
    };
    let root = add();
    let mut handles = vec![root; graph.len()];
    graph.order.iter().for_each(|&q| handles[q] = add());
    let sources = graph.order.iter().filter(|&&q| columns[q] == 0).map(|&q| (root, handles[q]));
    visual.dag.set_validate(false);
    for (from, to) in sources.chain(skeleton.iter().map(|&(from, to)| (handles[from], handles[to]))) {
        visual.dag.add_edge(from, to);
        visual.add_edge(Arrow::default(), from, to);
    }
    let is_tree = skeleton.len() < graph.len() && columns == graph.depth;
    visual.split_long_edges(is_tree || heights.iter().any(|&height| height > MOST_TO_REORDER));
    Placer::new(&mut visual).layout(false);
    // In halves of a row, which also drops the slivers that layout-rs leaves between boxes.
    let top = visual.pos(root).center().x;
    let row = |q: usize| ((visual.pos(handles[q]).center().x - top) / PADDED_BOX * 2.0 + 0.1).round() / 2.0;
    Some((0..graph.len()).map(|q| (visual.dag.level(handles[q]).saturating_sub(1), row(q))).collect())
}

/// Centres for the layers: as they are, and if that is much too wide also folded back and forth.
pub(super) fn positions(layers: &Layers, board: &Board, graph: &Graph) -> Vec<Vec<Point>> {
    let columns = layers.iter().map(|&(column, _)| column + 1).max().unwrap_or(1);
    let (mut half_widths, mut gaps) = (vec![0.0f64; columns], vec![GAP; columns]);
    let (mut top, mut bottom, mut row_pitch) = (0.0f64, 0.0f64, graph.pitch.y);
    for (state, &(column, row)) in board.states.iter().zip(layers) {
        half_widths[column] = half_widths[column].max(state.radius + state.spine);
        (top, bottom) = (top.min(row), bottom.max(row));
        row_pitch = row_pitch.max(2.0 * state.radius + taste::ELBOW_ROOM);
    }
    for (link, room) in board.links.iter().zip(&graph.room) {
        let (a, b) = (layers[link.from].0, layers[link.to].0);
        if a.abs_diff(b) == 1 {
            gaps[a.min(b)] = gaps[a.min(b)].max(room.x);
        }
    }
    let steps: Vec<f64> = (1..columns).map(|i| half_widths[i - 1] + gaps[i - 1] + half_widths[i]).collect();
    let (width, band) = (steps.iter().sum::<f64>(), (bottom - top + 1.5) * row_pitch);

    // Tall columns are moved apart, or the arrows between them would run almost upright.
    let stretch = ((bottom - top - 4.0) * row_pitch / width.max(1.0)).clamp(1.0, 4.0);
    let mut xs = vec![0.0];
    steps.iter().for_each(|step| xs.push(xs[xs.len() - 1] + step * stretch));
    let mut all = vec![layers.iter().map(|&(column, row)| Point::new(xs[column], row * row_pitch)).collect()];

    let oversize = |bands: usize| {
        taste::oversize(Rect::around(Point::default(), width / bands as f64, band * bands as f64))
    };
    let bands =
        (2..columns).fold(1, |best, bands| if oversize(bands) < oversize(best) { bands } else { best });
    if bands > 1 && oversize(1) > 1.5 {
        let (across, step) = (columns.div_ceil(bands), steps.iter().copied().fold(0.0, f64::max));
        let fold = |&(column, row): &(usize, f64)| {
            let (turn, along) = (column / across, column % across);
            let along = if turn % 2 == 0 { along } else { across - 1 - along };
            Point::new(along as f64 * step, turn as f64 * band + row * row_pitch)
        };
        all.push(layers.iter().map(fold).collect());
    }
    all
}
