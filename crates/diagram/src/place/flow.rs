//! Columns in which every arrow that closes no cycle points to the right, and ways that part meet
//! again on the level where they parted: the usual picture of a machine built from an expression.

use super::graph::Graph;
use super::layers::Layers;

/// The rows left free round a part of the machine that an arrow passes over.
const BYPASS: f64 = 0.7;

/// The layers, unless the machine is so unlike an expression that two states would collide.
pub(super) fn layers(graph: &Graph) -> Option<Layers> {
    let (count, order) = (graph.len(), flow_order(graph));
    // A state's dominator is the last state that lies on every way to it; `count` stands for none.
    let (mut dominator, mut columns) = (vec![count; count], vec![0; count]);
    let (mut ways_in, mut passed, mut done) = (vec![0; count], vec![false; count], vec![false; count]);
    for &from in &order {
        done[from] = true;
        for &to in graph.successors[from].iter().filter(|&&to| !done[to]) {
            let (mut a, mut b) = (from, if ways_in[to] == 0 { from } else { dominator[to] });
            while a != b && a.max(b) < count {
                if columns[a] > columns[b] { a = dominator[a] } else { b = dominator[b] }
            }
            dominator[to] = a.max(b);
            ways_in[to] += 1;
            columns[to] = columns[to].max(columns[from] + 1);
        }
    }
    for &from in &order {
        passed[from] = graph.successors[from].iter().any(|&to| columns[to] > columns[from] + 1);
    }

    // Under its dominator a state is stacked with the other branches, or with the other meetings.
    let stack = |q: usize| usize::from(ways_in[q] > 1);
    let (mut heights, mut stacks) = (vec![1.0f64; count], vec![[0.0f64; 2]; count + 1]);
    for &q in order.iter().rev() {
        let bypass = if passed[q] && stacks[q][0] > 0.0 && ways_in[q] < 2 { BYPASS } else { 0.0 };
        heights[q] = (stacks[q][0] + bypass).max(stacks[q][1]).max(1.0);
        stacks[dominator[q]][stack(q)] += heights[q];
    }
    let (mut rows, mut used) = (vec![0.0; count + 1], vec![[0.0; 2]; count + 1]);
    for &q in &order {
        let (above, stack) = (dominator[q], stack(q));
        rows[q] = rows[above] + used[above][stack] + (heights[q] - stacks[above][stack]) / 2.0;
        used[above][stack] += heights[q];
    }
    let collides = |a: usize| (0..a).any(|b| columns[a] == columns[b] && (rows[a] - rows[b]).abs() < 0.99);
    (!(0..count).any(collides)).then(|| columns.iter().copied().zip(rows.iter().copied()).collect())
}

/// The states in an order that only the arrows which close a cycle go against: the reverse of the
/// order in which a depth-first search leaves them.
fn flow_order(graph: &Graph) -> Vec<usize> {
    let (mut seen, mut left) = (vec![false; graph.len()], Vec::new());
    for &root in &graph.order {
        let mut path = if std::mem::replace(&mut seen[root], true) { vec![] } else { vec![(root, 0)] };
        while let Some((q, done)) = path.pop() {
            // Last successor first, so that the first ends up on top.
            let Some(&to) = graph.successors[q].iter().rev().nth(done) else {
                left.push(q);
                continue;
            };
            path.push((q, done + 1));
            if !std::mem::replace(&mut seen[to], true) {
                path.push((to, 0));
            }
        }
    }
    left.reverse();
    left
}
