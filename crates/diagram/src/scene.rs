//! A finished drawing. The page and every export draw the same scene.

use crate::{Cubic, Point, Rect};

/// Every shape of a diagram, in the order of the figure's nodes, edges and notes.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Scene {
    /// A box round everything, with a margin.
    pub bounds: Rect,
    /// One for each node.
    pub states: Vec<StateShape>,
    /// One for each edge.
    pub edges: Vec<EdgeShape>,
    /// One for each note.
    pub notes: Vec<Text>,
}

impl Scene {
    /// A place on a state's outline for a badge: the first corner that hides no arrowhead, or
    /// else the one furthest from them.
    pub fn free_corner(&self, state: usize) -> Point {
        const CLEAR: f64 = 19.0;
        let shape = &self.states[state];
        let room = |corner: Point| {
            let heads = self.edges.iter().filter(|edge| edge.to == state).map(|edge| edge.arrow.head[0]);
            heads.map(|tip| tip.distance(corner)).fold(CLEAR, f64::min)
        };
        let [first, others @ ..] = [(1.0, -1.0), (-1.0, -1.0), (1.0, 1.0), (-1.0, 1.0)]
            .map(|(x, y)| shape.center + Point::new(x * (shape.half_width - 6.0), y * (shape.radius - 6.0)));
        others.into_iter().fold(first, |best, corner| if room(corner) > room(best) { corner } else { best })
    }
}

/// A circle, or a pill where the name is long.
#[derive(Clone, Debug, PartialEq)]
pub struct StateShape {
    /// The centre.
    pub center: Point,
    /// Half the height.
    pub radius: f64,
    /// Half the width; equal to `radius` for a circle.
    pub half_width: f64,
    /// The name.
    pub name: Text,
    /// A Moore state's output, under the [rule](Self::rule).
    pub output: Option<Text>,
    /// The arrow into a start state.
    pub start: Option<Arrow>,
    /// Whether it has a second ring.
    pub is_final: bool,
}

/// An arrow between two states, with its label.
#[derive(Clone, Debug, PartialEq)]
pub struct EdgeShape {
    /// An index into [`Scene::states`].
    pub from: usize,
    /// An index into [`Scene::states`].
    pub to: usize,
    /// The line and its head.
    pub arrow: Arrow,
    /// The label.
    pub label: Text,
}

/// A line with a filled head.
#[derive(Clone, Debug, PartialEq)]
pub struct Arrow {
    /// The line, which stops inside the head so that the tip stays sharp.
    pub curves: Vec<Cubic>,
    /// The outline of the head, tip first.
    pub head: [Point; 4],
}

/// Centred text that has been measured and placed.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Text {
    /// The middle of the first line's baseline.
    pub anchor: Point,
    /// The pieces, each one `tspan` in SVG.
    pub runs: Vec<Run>,
    /// The box that it fills.
    pub bounds: Rect,
}

/// A piece of text in one style.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Run {
    /// The characters.
    pub text: String,
    /// The font size; 0 for a mark that is not drawn, such as the `_` of `q_0`.
    pub size: f64,
    /// How far its baseline lies below that of the run before.
    pub dy: f64,
    /// Whether it is slanted, as letters are in mathematics.
    pub italic: bool,
    /// Whether it is a subscript.
    pub subscript: bool,
    /// Whether it starts a new line, centred on the anchor's x.
    pub new_line: bool,
    /// In an edge's label, the item that it belongs to. A comma belongs to the item after it.
    pub item: usize,
    /// Whether it is the comma between two items.
    pub separator: bool,
}
