//! From a machine to a scene: positions, curves and label boxes. Pure geometry.
//!
//! Units are CSS pixels at natural size, with y pointing down.

mod arc;
mod arrow;
mod bend;
mod figure;
mod font;
mod geometry;
mod place;
mod random;
mod route;
mod scene;
mod state;
mod text;
pub mod tree;

pub use arrow::Tenths;
pub use bend::{bend_through, loop_towards};
pub use figure::{Edge, Figure, Node, Note};
pub use geometry::{Cubic, Point, Rect};
pub use place::place;

pub use route::route;
pub use scene::{Arrow, EdgeShape, Run, Scene, StateShape, Text};
pub use text::{letter_runs, name_runs};

/// The most states that are drawn. Past it, callers show the table.
pub const MAX_STATES: usize = 1000;

/// A value of `font-size-adjust` that scales any other face to about the widths of Times.
pub const FONT_ADJUST: &str = "ch-width 0.5";

/// Faces that share the widths of Times, so that text can be measured without a browser.
pub const FONT_FAMILY: &str = "'Times New Roman', 'Liberation Serif', Tinos, Times, serif";

/// The radius of a state with a short name.
pub const STATE_RADIUS: f64 = 24.0;

/// How far inside its outline a final state's second ring lies.
pub const FINAL_RING_INSET: f64 = 4.0;

/// The width of outlines and arrows.
pub const STROKE_WIDTH: f64 = 1.5;

/// Lays a figure out: [`place`], then [`route`].
pub fn draw(figure: &Figure) -> Scene {
    route(figure, &place(figure))
}

/// The numbers below `count`, ordered by `key` and then by themselves. Every sort goes through
/// here, since each further type that is sorted adds kilobytes to the page.
fn order_by(count: usize, key: impl Fn(usize) -> u32) -> Vec<usize> {
    let mut keyed: Vec<u64> = (0..count).map(|i| u64::from(key(i)) << 32 | i as u64).collect();
    keyed.sort_unstable();
    keyed.into_iter().map(|entry| entry as u32 as usize).collect()
}
