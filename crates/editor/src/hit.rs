//! What lies under a pointer.

use deltahat_diagram::Point;
use deltahat_engine::StateId;

use crate::{Device, Drawing, Editor, Item};

/// How far inside its outline a state's rim reaches, as a share of the radius.
const RIM_DEPTH: f64 = 0.25;

/// How far from its tip, in the world, an arrow is taken by the head rather than bent.
const HEAD_LENGTH: f64 = 22.0;

/// An end of an arrow.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum End {
    /// Where it leaves a state.
    Tail,
    /// Where it enters one.
    Head,
}

/// What a press would take hold of.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Target {
    /// A state or a note to move, or an arrow to bend.
    Item(Item),
    /// A state's rim, to draw an arrow from.
    Rim(StateId),
    /// An end of the arrow from one state to another, to re-attach.
    End(StateId, StateId, End),
    /// Nothing.
    Canvas,
}

impl Target {
    /// What a click there selects.
    pub fn item(self) -> Option<Item> {
        match self {
            Self::Item(item) => Some(item),
            Self::Rim(q) => Some(Item::State(q)),
            Self::End(from, to, _) => Some(Item::Arrow(from, to)),
            Self::Canvas => None,
        }
    }
}

impl Drawing {
    /// The state whose rim is nearest, and how far outside it `point` lies: negative inside.
    pub(crate) fn nearest_state(&self, point: Point) -> Option<(StateId, f64)> {
        let gaps = self.scene.states.iter().map(|state| state.distance_to_rim(point));
        // In reverse, so that of two states in one place the upper one wins.
        StateId::all(gaps.len()).zip(gaps).rev().min_by(|a, b| a.1.total_cmp(&b.1))
    }

    /// The arrow or note that `point` is on, or within `reach` of.
    fn mark_at(&self, point: Point, reach: f64) -> Option<Target> {
        let scene = &self.scene;
        if let Some(index) =
            scene.notes.iter().rposition(|note| note.bounds.inflate(reach / 2.0).contains(point))
        {
            return Some(Target::Item(Item::Note(index)));
        }
        let near = scene.edges.iter().filter_map(|edge| {
            let on_label = edge.label.bounds.inflate(reach / 2.0).contains(point);
            let gap = edge.arrow.distance_to(point);
            (on_label || gap <= reach).then_some((
                edge,
                on_label,
                if on_label { gap.min(reach / 3.0) } else { gap },
            ))
        });
        if let Some((edge, on_label, _)) = near.min_by(|a, b| a.2.total_cmp(&b.2)) {
            let (from, to) = (StateId::new(edge.from), StateId::new(edge.to));
            let by_head = !on_label && from != to && edge.arrow.tip().distance(point) < HEAD_LENGTH;
            return Some(if by_head {
                Target::End(from, to, End::Head)
            } else {
                Target::Item(Item::Arrow(from, to))
            });
        }
        let mut starts = scene.states.iter().map(|state| state.start.as_ref());
        let index =
            starts.position(|arrow| arrow.is_some_and(|arrow| arrow.distance_to(point) <= reach / 2.0))?;
        Some(Target::Item(Item::State(StateId::new(index))))
    }
}

impl Editor {
    /// What a press at this place on the screen would take hold of.
    pub fn target_at(&self, screen: Point, device: Device) -> Target {
        let Some(drawing) = &self.settled else { return Target::Canvas };
        let point = self.viewport.to_world(screen);
        let reach = device.reach() / self.viewport.zoom;
        let handles = self.handles().into_iter().map(|(target, place)| (target, place.distance(point)));
        if let Some((target, _)) =
            handles.filter(|handle| handle.1 <= reach).min_by(|a, b| a.1.total_cmp(&b.1))
        {
            return target;
        }
        match drawing.nearest_state(point) {
            Some((q, gap)) if gap < -RIM_DEPTH * drawing.state(q).radius => Target::Item(Item::State(q)),
            // Zoomed far out, a rim as wide as the pointer's reach would cover the arrows.
            Some((q, gap)) if gap <= reach.min(drawing.state(q).radius) => Target::Rim(q),
            _ => drawing.mark_at(point, reach * 0.8).unwrap_or(Target::Canvas),
        }
    }

    /// What a click there selects. Just outside a state, an arrow under the pointer wins over the rim.
    pub(crate) fn item_at(&self, screen: Point, device: Device) -> Option<Item> {
        let (target, drawing) = (self.target_at(screen, device), self.settled.as_ref()?);
        let (point, close) = (self.viewport.to_world(screen), 4.0 / self.viewport.zoom);
        let outside = matches!(target, Target::Rim(q) if drawing.state(q).distance_to_rim(point) > close);
        outside.then(|| drawing.mark_at(point, close)).flatten().unwrap_or(target).item()
    }

    /// The ends of the one selected arrow, and where in the world they are.
    pub fn handles(&self) -> Vec<(Target, Point)> {
        let handles = || {
            let Item::Arrow(from, to) = self.selection.only().filter(|_| self.offers_actions())? else {
                return None;
            };
            let drawing = self.settled.as_ref()?;
            let arrow = &drawing.scene.edges[drawing.edge_index((from, to))?].arrow;
            Some(vec![
                (Target::End(from, to, End::Tail), arrow.start()),
                (Target::End(from, to, End::Head), arrow.tip()),
            ])
        };
        handles().unwrap_or_default()
    }
}
