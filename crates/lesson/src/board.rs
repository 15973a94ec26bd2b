//! States sorted into labelled boxes: a partition as a picture.

use deltahat_diagram::{Node, Point, Rect, StateShape};
use deltahat_engine::StateId;

use crate::{Block, Picture, Prose, Stage};

const CHIP_GAP: f64 = 8.0;
const PADDING: f64 = 8.0;
const BOX_GAP: Point = Point { x: 22.0, y: 14.0 };
/// Room for the label above a box, and for the note under a part.
const LINE: f64 = 26.0;
const NARROWEST_NOTE: f64 = 92.0;

/// A partition of another machine's states.
#[derive(Clone, Debug)]
pub struct Board {
    /// The machine whose states they are.
    pub members: std::rc::Rc<Picture>,
    /// The blocks, in order.
    pub boxes: Vec<BoardBox>,
    /// Once the blocks have merged: for each box, the state of the stage that it became.
    pub merged_into: Option<Vec<StateId>>,
}

/// One block.
#[derive(Clone, Debug)]
pub struct BoardBox {
    /// Its label and colour; `None` before the first partition.
    pub block: Option<Block>,
    /// Its states, in several parts once it has been split in the round under way.
    pub parts: Vec<BoardPart>,
}

/// States of a block that are still together.
#[derive(Clone, Debug, Default)]
pub struct BoardPart {
    /// The states; at least one.
    pub states: Vec<StateId>,
    /// Whether the step is about them.
    pub active: bool,
    /// The symbol that split them off, and the block that it takes them to.
    pub note: Option<(Prose, Block)>,
}

/// Where everything on a board is, in the stage's coordinates once multiplied by `scale`.
#[derive(Clone, Debug, Default)]
pub struct BoardLayout {
    /// At most 1; less where the board would not fit.
    pub scale: f64,
    /// For each box, its outline and those of its parts. A note goes under its part.
    pub boxes: Vec<(Rect, Vec<Rect>)>,
    /// Each state, the index of its box and its centre, in the order of the states.
    pub chips: Vec<(StateId, usize, Point)>,
}

/// Sizes set in centred rows no wider than `width`: their top left corners, and the size of it all.
fn flow(sizes: &[Point], width: f64, gap: Point) -> (Vec<Point>, Point) {
    let mut rows: Vec<(Vec<Point>, f64)> = Vec::new();
    let (mut top, mut bottom) = (0.0, 0.0_f64);
    for size in sizes {
        if rows.last().is_none_or(|(_, used)| used + gap.x + size.x > width) {
            top = if rows.is_empty() { 0.0 } else { bottom + gap.y };
            rows.push((Vec::new(), -gap.x));
        }
        if let Some((row, used)) = rows.last_mut() {
            row.push(Point::new(*used + gap.x, top));
            *used += gap.x + size.x;
        }
        bottom = bottom.max(top + size.y);
    }
    let widest = rows.iter().map(|(_, used)| *used).fold(0.0, f64::max);
    let centred = rows
        .iter()
        .flat_map(|(row, used)| row.iter().map(move |&p| p + Point::new((widest - used) / 2.0, 0.0)));
    (centred.collect(), Point::new(widest, bottom))
}

impl Board {
    fn chip_size(&self, state: StateId) -> Point {
        let node = Node { name: self.members.document().state(state).name.clone(), ..Node::default() };
        let shape = StateShape::new(&node, Point::default());
        Point::new(shape.half_width, shape.radius) * 2.0
    }

    /// A width at which the finest partition is about half as wide again as it is high.
    fn natural_width(&self) -> f64 {
        let states = self.boxes.iter().flat_map(|b| &b.parts).flat_map(|part| &part.states);
        let area: f64 = states.map(|&q| (self.chip_size(q).x + 36.0) * 150.0).sum();
        (area * 1.9).sqrt().max(340.0)
    }

    /// The room that the board needs at full size.
    pub fn natural_size(&self) -> Point {
        let width = self.natural_width();
        Point::new(width, self.arrange(width).1.y) + BOX_GAP
    }

    /// The layout with its top left corner at the origin, and its size.
    fn arrange(&self, width: f64) -> (BoardLayout, Point) {
        let (gap, padding) = (Point::new(CHIP_GAP, CHIP_GAP), Point::new(PADDING, PADDING));
        let measured: Vec<_> = (self.boxes.iter())
            .map(|block| {
                let parts: Vec<_> = (block.parts.iter())
                    .map(|part| {
                        let sizes: Vec<_> = part.states.iter().map(|&q| self.chip_size(q)).collect();
                        let (corners, size) = flow(&sizes, width - 6.0 * PADDING, gap);
                        let centers: Vec<_> =
                            corners.iter().zip(&sizes).map(|(&p, &s)| p + s * 0.5).collect();
                        (centers, size + padding * 2.0)
                    })
                    .collect();
                let is_split = parts.len() > 1;
                let slots: Vec<_> = (parts.iter())
                    .map(|&(_, s)| if is_split { Point::new(s.x.max(NARROWEST_NOTE), s.y + LINE) } else { s })
                    .collect();
                let (corners, size) = flow(&slots, width - 2.0 * PADDING, gap);
                let inset = if is_split { padding } else { Point::default() };
                let centred = (corners.iter().zip(&slots).zip(&parts))
                    .map(|((&p, slot), (_, s))| p + inset + Point::new((slot.x - s.x) / 2.0, 0.0));
                (centred.collect::<Vec<_>>(), parts, size + Point::new(2.0 * inset.x, inset.y))
            })
            .collect();
        let sizes: Vec<_> = measured.iter().map(|(.., size)| *size + Point::new(0.0, LINE)).collect();
        let (corners, size) = flow(&sizes, width, BOX_GAP);

        let mut layout = BoardLayout { scale: 1.0, ..BoardLayout::default() };
        for (index, (offsets, parts, outer)) in measured.iter().enumerate() {
            let corner = corners[index] + Point::new(0.0, LINE);
            let mut outlines = Vec::new();
            for ((&offset, (centers, size)), part) in offsets.iter().zip(parts).zip(&self.boxes[index].parts)
            {
                let min = corner + offset;
                outlines.push(Rect { min, max: min + *size });
                let chips = part.states.iter().zip(centers);
                layout.chips.extend(chips.map(|(&q, &c)| (q, index, min + padding + c)));
            }
            layout.boxes.push((Rect { min: corner, max: corner + *outer }, outlines));
        }
        layout.chips.sort_by_key(|(state, ..)| *state);
        (layout, size)
    }

    /// The board centred on `stage`, or gathered onto its states once merged.
    pub fn layout(&self, stage: &Stage) -> BoardLayout {
        let bounds = stage.bounds();
        let (mut layout, size) = self.arrange(bounds.width() - BOX_GAP.x);
        layout.scale = (bounds.width() / size.x).min(bounds.height() / (size.y + PADDING)).min(1.0);
        let shift = bounds.center() * (1.0 / layout.scale) - size * 0.5;
        let homes: Vec<Option<Rect>> = (0..self.boxes.len())
            .map(|index| {
                let node = stage.picture.node(self.merged_into.as_ref()?[index])?;
                let Rect { min, max } = stage.picture.scene().states[node].bounds();
                Some(Rect { min: min * (1.0 / layout.scale), max: max * (1.0 / layout.scale) })
            })
            .collect();
        for ((outer, parts), home) in layout.boxes.iter_mut().zip(&homes) {
            for rect in parts.iter_mut().chain([outer]) {
                *rect = home.unwrap_or(Rect { min: rect.min + shift, max: rect.max + shift });
            }
        }
        for (_, index, center) in &mut layout.chips {
            *center = homes[*index].map_or(*center + shift, |home| home.center());
        }
        layout
    }
}
