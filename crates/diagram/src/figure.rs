//! What is to be drawn, before it has any geometry.

use crate::Point;

/// A labelled graph to draw as a state diagram.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Figure {
    /// The states.
    pub nodes: Vec<Node>,
    /// At most one edge for each ordered pair of states.
    pub edges: Vec<Edge>,
    /// Free text beside the diagram.
    pub notes: Vec<Note>,
}

/// A state.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Node {
    /// The name as typed; `q0` is drawn as q₀.
    pub name: String,
    /// Whether it gets a start arrow.
    pub start: bool,
    /// Whether it gets a second ring.
    pub is_final: bool,
    /// What a Moore machine prints here, drawn under the name.
    pub output: Option<String>,
    /// The centre that the user chose, which layout never changes.
    pub pinned: Option<Point>,
}

/// All the moves from one state to another.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Edge {
    /// An index into [`Figure::nodes`].
    pub from: usize,
    /// An index into [`Figure::nodes`].
    pub to: usize,
    /// The items of the label.
    pub labels: Vec<String>,
    /// Whether each item gets a line of its own, rather than joining a list with commas.
    pub stacked: bool,
    /// The shape that the user chose. Between two states: how far the middle of the arrow lies
    /// to the left of the straight line, seen in the direction of travel. For a loop: its
    /// direction in degrees, anticlockwise from the right, so that 90 is up.
    pub bend: Option<f64>,
}

/// Free text.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Note {
    /// The text, which may have several lines.
    pub text: String,
    /// The centre of its box.
    pub center: Point,
}
