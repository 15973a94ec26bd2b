//! States in columns from left to right.

use layout::core::base::Orientation;
use layout::core::geometry::Point as Size;
use layout::core::style::StyleAttr;
use layout::std_shapes::shapes::{Element, ShapeKind};
use layout::topo::layout::VisualGraph;
use layout::topo::placer::Placer;

use super::graph::{GAP, Graph};
use super::taste;
use crate::route::board::Board;
use crate::{Point, Rect};

/// The most states for layout-rs, whose time grows with the cube of their number.
const MOST_FOR_LAYOUT_RS: usize = 200;
/// The size of a box, and its size with the padding that layout-rs adds.
const BOX: f64 = 1.0;
const PADDED_BOX: f64 = BOX + 60.0;

/// For each state, its column, and how many rows down it lies.
pub(super) type Layers = Vec<(usize, f64)>;

/// Columns by distance from the start.
pub(super) fn by_depth(graph: &Graph) -> Layers {
    let rows = if graph.len() <= MOST_FOR_LAYOUT_RS { tree_rows(graph) } else { stacked_rows(graph) };
    graph.depth.iter().copied().zip(rows).collect()
}

/// Rows from layout-rs, which keeps each state near those that it leads to.
///
/// It panics on an empty graph and on odd ones, and its search for cycles takes exponential time.
/// So it gets only the breadth-first tree, under one root, with boxes all alike, and only its
/// placer is run: a tree in this order has no cycle to break and no crossing to remove.
fn tree_rows(graph: &Graph) -> Vec<f64> {
    let mut visual = VisualGraph::new(Orientation::TopToBottom);
    let mut add = || {
        let (look, size) = (StyleAttr::simple(), Size::splat(BOX));
        visual.add_node(Element::create(ShapeKind::None, look, Orientation::TopToBottom, size))
    };
    let root = add();
    let mut handles = vec![root; graph.len()];
    graph.order.iter().for_each(|&q| handles[q] = add());
    for &q in &graph.order {
        visual.dag.add_edge(graph.parent[q].map_or(root, |parent| handles[parent]), handles[q]);
    }
    visual.dag.recompute_node_ranks();
    Placer::new(&mut visual).layout(false);
    // In halves of a row, which also drops the slivers that layout-rs leaves between boxes.
    let across = |handle| visual.pos(handle).center().x / PADDED_BOX;
    handles.iter().map(|&handle| ((across(handle) - across(root)) * 2.0 + 0.1).round() / 2.0).collect()
}

/// Each column's states one under the other, centred.
fn stacked_rows(graph: &Graph) -> Vec<f64> {
    let (mut rows, mut heights) = (vec![0.0; graph.len()], vec![0.0; graph.len()]);
    for &q in &graph.order {
        rows[q] = heights[graph.depth[q]];
        heights[graph.depth[q]] += 1.0;
    }
    rows.iter().zip(&graph.depth).map(|(row, &column)| row - (heights[column] - 1.0) / 2.0).collect()
}

/// What a column holds.
#[derive(Clone, Copy)]
struct Column {
    /// The box round its states, about its own middle line.
    bounds: Rect,
    /// The room that arrows to the next column need.
    gap: f64,
    /// How many links go from here or before to the next column or beyond.
    passing: usize,
}

/// Centres for the layers: as they are, and if that is much too wide also folded back and forth.
pub(super) fn positions(layers: &Layers, board: &Board, graph: &Graph) -> Vec<Vec<Point>> {
    let count = layers.iter().map(|&(column, _)| column + 1).max().unwrap_or(1);
    let tallest = board.states.iter().map(|state| state.radius).fold(0.0, f64::max);
    let row_pitch = graph.pitch.y.max(2.0 * tallest + taste::ELBOW_ROOM);
    let mut columns = vec![Column { bounds: Rect::NOWHERE, gap: GAP, passing: 0 }; count];
    for (state, &(column, row)) in board.states.iter().zip(layers) {
        let bounds =
            Rect::around(Point::new(0.0, row * row_pitch), state.bounds().width(), 2.0 * state.radius);
        columns[column].bounds = columns[column].bounds.union(bounds);
    }
    for (link, room) in board.links.iter().zip(&graph.room) {
        let (a, b) = (layers[link.from].0, layers[link.to].0);
        for column in &mut columns[a.min(b)..a.max(b)] {
            column.passing += 1;
            column.gap = column.gap.max(room.x / a.abs_diff(b) as f64);
        }
    }
    let step = |i: usize| columns[i - 1].bounds.max.x + columns[i - 1].gap + columns[i].bounds.max.x;
    let extent =
        |columns: &[Column]| columns.iter().fold(Rect::NOWHERE, |all, column| all.union(column.bounds));
    let (width, height) = ((1..count).map(step).sum::<f64>(), extent(&columns).height());
    // Tall columns are moved apart, or the arrows between them would run almost upright.
    let stretch = ((height - 3.0 * row_pitch) / width.max(1.0)).clamp(1.0, 6.0);

    // Turns round after `across` or a little more, where one arrow alone leads on if there is such a place.
    let fold = |across: f64| {
        let (mut origins, mut turns, mut x, mut run) = (vec![Point::default()], vec![0], 0.0, 0.0);
        for i in 1..count {
            let turn = run >= across * if columns[i - 1].passing <= 1 { 0.9 } else { 1.4 } && i + 1 < count;
            if turn {
                turns.push(i);
            }
            let ahead = if turn { 0.0 } else { step(i) * stretch };
            (x, run) =
                (x + if turns.len() % 2 == 1 { ahead } else { -ahead }, if turn { 0.0 } else { run + ahead });
            origins.push(Point::new(x, 0.0));
        }
        turns.push(count);
        let mut top = 0.0;
        for band in turns.windows(2).map(|pair| pair[0]..pair[1]) {
            let arcs = if columns[band.clone()].iter().any(|column| column.passing > 1) { 0.5 } else { 0.0 };
            let bounds = extent(&columns[band.clone()]).inflate(row_pitch * (0.3 + arcs));
            origins[band].iter_mut().for_each(|origin| origin.y = top - bounds.min.y);
            top += bounds.height();
        }
        layers.iter().map(|&(column, row)| origins[column] + Point::new(0.0, row * row_pitch)).collect()
    };
    let oversize = |bands: usize| {
        taste::oversize(Rect::around(
            Point::default(),
            width / bands as f64,
            (height + row_pitch) * bands as f64,
        ))
    };
    let bands = (2..count).fold(1, |best, bands| if oversize(bands) < oversize(best) { bands } else { best });
    let folded = (bands > 1 && oversize(1) > 1.5).then(|| fold(width / bands as f64));
    [fold(f64::INFINITY)].into_iter().chain(folded).collect()
}
