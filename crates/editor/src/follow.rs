//! When the view follows the drawing, and when it stays where the user put it.

use deltahat_diagram::Point;

use crate::{Drawing, Editor, Viewport};

/// How much of the drawing is in view.
#[derive(Clone, Copy)]
pub(crate) struct Sight {
    /// Every state and label, uncut.
    whole: bool,
    /// The centre of every state.
    all: bool,
    /// The centre of some state.
    any: bool,
}

impl Editor {
    pub(crate) fn resize(&mut self, size: Point) {
        // A hidden canvas has no size, and should come back as it was.
        if size.x >= 1.0 && size.y >= 1.0 && size != self.viewport.size {
            let before = self.sight();
            self.viewport.size = size;
            if !self.is_busy() {
                self.keep_in_view(before);
            }
        }
    }

    /// Moves the view as the user asks.
    pub(crate) fn steer(&mut self, change: impl FnOnce(&mut Viewport)) {
        change(&mut self.viewport);
        self.fitted = false;
    }

    /// A touchpad coasts a long way, so scrolling stops while some of the drawing still shows.
    pub(crate) fn pan(&mut self, by: Point) {
        let bounds = self.settled.as_ref().and_then(Drawing::bounds);
        self.steer(|viewport| viewport.pan(bounds.map_or(by, |bounds| viewport.limit_pan(by, bounds))));
    }

    pub(crate) fn fit(&mut self) {
        self.viewport.fit(self.settled.as_ref().and_then(Drawing::bounds));
        self.fitted = true;
    }

    pub(crate) fn sight(&self) -> Sight {
        let visible = self.viewport.visible();
        let centers = || self.settled.iter().flat_map(Drawing::centers);
        let mut boxes = self.settled.iter().flat_map(Drawing::boxes);
        Sight {
            whole: boxes.all(|shape| visible.contains(shape.min) && visible.contains(shape.max)),
            all: centers().all(|center| visible.contains(center)),
            any: centers().any(|center| visible.contains(center)),
        }
    }

    /// Refits a view that the user has set only if something has gone out of sight.
    pub(crate) fn keep_in_view(&mut self, before: Sight) {
        let now = self.sight();
        // A state that the user put at the very edge may be cut off; one that the layout put there may not.
        let is_laid_out = self.document.states.iter().any(|state| state.position.is_none());
        let is_lost = !now.all && (before.all || before.any && !now.any);
        if self.fitted || is_lost || is_laid_out && before.whole && !now.whole {
            self.fit();
        }
    }
}
