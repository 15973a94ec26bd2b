//! Where the states go.

use crate::{Figure, Point, StateShape};

/// The centre of each state. A pinned state stays where it is, and the others fit among them.
pub fn place(figure: &Figure) -> Vec<Point> {
    let count = figure.nodes.len();
    let mut depth = vec![usize::MAX; count];
    for root in (0..count).filter(|&q| figure.nodes[q].start).chain(0..count) {
        if depth[root] != usize::MAX {
            continue;
        }
        depth[root] = 0;
        let mut queue = std::collections::VecDeque::from([root]);
        while let Some(from) = queue.pop_front() {
            for edge in figure.edges.iter().filter(|edge| edge.from == from) {
                if depth[edge.to] == usize::MAX {
                    depth[edge.to] = depth[from] + 1;
                    queue.push_back(edge.to);
                }
            }
        }
    }
    let half_widths = figure.nodes.iter().map(|node| StateShape::new(node, Point::default()).half_width);
    let step = 2.0 * half_widths.fold(0.0, f64::max) + 80.0;
    let mut taken: Vec<Point> = figure.nodes.iter().filter_map(|node| node.pinned).collect();
    let mut free = |column: usize| {
        let mut point = Point::new(column as f64 * step, 0.0);
        while taken.iter().any(|other| other.distance(point) < 100.0) {
            point.y += 120.0;
        }
        taken.push(point);
        point
    };
    figure.nodes.iter().zip(depth).map(|(node, depth)| node.pinned.unwrap_or_else(|| free(depth))).collect()
}
