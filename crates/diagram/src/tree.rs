//! Ordered trees, such as parse trees and the syntax trees of expressions.
//!
//! Every subtree has a strip of the page to itself, so the leaves read from left to right
//! whatever their depths, and no lines cross.

use crate::{Point, Rect, Text};

/// The most nodes that are drawn.
pub const MAX_NODES: usize = 2000;

/// Half the height of a node.
pub const NODE_RADIUS: f64 = 17.0;

const LEVEL: f64 = 60.0;
const GAP: f64 = 10.0;
const MARGIN: f64 = 12.0;

/// A tree to draw. A parent comes before its children, and they come in order from the left.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Tree {
    nodes: Vec<TreeNode>,
}

/// One node of a [`Tree`].
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TreeNode {
    /// Its text, which is set like a state's name.
    pub label: String,
    /// The index of its parent; `None` for a root.
    pub parent: Option<usize>,
    /// Whether it has an outline, as variables and operators do, and symbols do not.
    pub ringed: bool,
}

/// A tree laid out, with a shape for each of its nodes.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct TreeScene {
    /// A box round everything, with a margin.
    pub bounds: Rect,
    /// In the order of the tree's nodes.
    pub nodes: Vec<NodeShape>,
}

/// Where one node is.
#[derive(Clone, Debug, PartialEq)]
pub struct NodeShape {
    /// The box round its outline, whose ends are half circles.
    pub outline: Rect,
    /// Its label.
    pub label: Text,
    /// The line from its parent.
    pub branch: Option<[Point; 2]>,
}

impl Tree {
    /// Adds a node to the right of `parent`'s other children, and gives its index.
    /// A parent that is not there yet makes it a root.
    pub fn add(&mut self, parent: Option<usize>, label: impl Into<String>, ringed: bool) -> usize {
        let index = self.nodes.len();
        self.nodes.push(TreeNode { label: label.into(), parent: parent.filter(|&p| p < index), ringed });
        index
    }

    /// The nodes, in the order in which they were added.
    pub fn nodes(&self) -> &[TreeNode] {
        &self.nodes
    }

    /// The tree on one line, as `S(a S(ε) b)`, with only the nodes that are `shown`.
    pub fn bracketed(&self, shown: &dyn Fn(usize) -> bool) -> String {
        let mut children = vec![Vec::new(); self.nodes.len() + 1];
        for (index, node) in self.nodes.iter().enumerate().filter(|&(index, _)| shown(index)) {
            let parent = node.parent.filter(|&parent| shown(parent));
            children[parent.map_or(0, |parent| parent + 1)].push(index);
        }
        let (mut text, mut open) = (String::new(), vec![children[0].iter().enumerate()]);
        while let Some(siblings) = open.last_mut() {
            let Some((place, &index)) = siblings.next() else {
                open.pop();
                text += if open.is_empty() { "" } else { ")" };
                continue;
            };
            text += if place > 0 { " " } else { "" };
            text += &self.nodes[index].label;
            if !children[index + 1].is_empty() {
                text.push('(');
                open.push(children[index + 1].iter().enumerate());
            }
        }
        text
    }

    /// Lays the tree out, in time linear in its size.
    pub fn draw(&self) -> TreeScene {
        let labels: Vec<Text> = self.nodes.iter().map(|n| Text::name(&n.label, Point::default())).collect();
        let widths: Vec<f64> =
            labels.iter().map(|l| (l.bounds.width() + 12.0).max(2.0 * NODE_RADIUS)).collect();
        let centers = self.centers(&widths);
        let nodes: Vec<NodeShape> = (labels.into_iter().enumerate())
            .map(|(index, label)| NodeShape {
                outline: Rect::around(centers[index], widths[index], 2.0 * NODE_RADIUS),
                label: label.moved_to(centers[index]),
                branch: self.nodes[index].parent.map(|parent| {
                    // Lines fan out from under the parent, so even a flat one misses the siblings.
                    let down = Point::new(0.0, NODE_RADIUS);
                    [centers[parent] + down, centers[index] - down]
                }),
            })
            .collect();
        let bounds = nodes.iter().map(|node| node.outline.union(node.label.bounds)).reduce(Rect::union);
        TreeScene { bounds: bounds.unwrap_or_default().inflate(MARGIN), nodes }
    }

    fn centers(&self, widths: &[f64]) -> Vec<Point> {
        let count = self.nodes.len();
        // The width of each subtree's strip, and of its children's strips together.
        let (mut strip, mut below) = (vec![0.0; count], vec![0.0_f64; count]);
        for (index, node) in self.nodes.iter().enumerate().rev() {
            strip[index] = below[index].max(widths[index] + GAP);
            if let Some(parent) = node.parent {
                below[parent] += strip[index];
            }
        }

        let (mut left, mut free, mut free_root) = (vec![0.0; count], vec![0.0; count], 0.0);
        let mut centers = vec![Point::default(); count];
        for (index, node) in self.nodes.iter().enumerate() {
            let next = node.parent.map_or(&mut free_root, |parent| &mut free[parent]);
            left[index] = std::mem::replace(next, *next + strip[index]);
            free[index] = left[index] + (strip[index] - below[index]) / 2.0;
            centers[index].y = node.parent.map_or(0.0, |parent| centers[parent].y + LEVEL);
        }

        // From the right, so these are the places of each node's children, last first.
        let mut children = vec![Vec::new(); count];
        for (index, node) in self.nodes.iter().enumerate().rev() {
            let (xs, half) = (&children[index], (widths[index] + GAP) / 2.0);
            let middle = match xs.len() {
                0 => left[index] + half,
                len => (xs[len / 2] + xs[(len - 1) / 2]) / 2.0,
            };
            centers[index].x = middle.min(left[index] + strip[index] - half).max(left[index] + half);
            if let Some(parent) = node.parent {
                children[parent].push(centers[index].x);
            }
        }
        centers
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn leaves_read_from_the_left_and_nothing_overlaps() {
        for seed in 1..40_usize {
            let (mut tree, mut path, mut leaves) = (Tree::default(), Vec::new(), Vec::new());
            for index in 0..60 {
                let mixed = (seed * 31 + index).pow(2) / 7;
                if index > 0 && mixed % 3 == 0 {
                    path.truncate(1 + mixed / 3 % path.len());
                }
                leaves.retain(|leaf| Some(leaf) != path.last());
                path.push(tree.add(path.last().copied(), "x".repeat(1 + mixed % 9), true));
                leaves.push(index);
            }
            let shapes = tree.draw().nodes;
            assert!(leaves.windows(2).all(|w| shapes[w[0]].outline.max.x < shapes[w[1]].outline.min.x));
            for (index, shape) in shapes.iter().enumerate() {
                assert!(shapes[..index].iter().all(|other| !other.outline.intersects(shape.outline)));
            }
        }
    }

    #[test]
    fn a_parent_stands_over_its_middle_child() {
        let mut tree = Tree::default();
        let root = tree.add(None, "S", true);
        let children = ["a", "S", "b"].map(|label| tree.add(Some(root), label, label == "S"));
        tree.add(Some(children[1]), "ε", false);
        let shapes = tree.draw().nodes;
        assert_eq!(shapes[root].outline.center().x, shapes[children[1]].outline.center().x);
        assert_eq!(tree.bracketed(&|_| true), "S(a S(ε) b)");
        assert_eq!(tree.bracketed(&|node| node < 4), "S(a S b)");
    }

    #[test]
    fn depth_needs_no_stack() {
        let mut tree = Tree::default();
        (0..100_000).fold(None, |parent, _| Some(tree.add(parent, "A", true)));
        assert_eq!(tree.draw().nodes.len(), 100_000);
        assert!(tree.bracketed(&|_| true).ends_with(")))"));
    }
}
