//! Tidying, and the motion that lets the eye follow it.

use std::rc::Rc;

use deltahat_diagram::{Point, route};
use deltahat_formats::Document;

use crate::{Drawing, Editor, Viewport};

/// Past this many arrows, routing each frame would stutter, so only the view glides.
const MAX_GLIDING_ARROWS: usize = 400;

/// The way from one look of a machine to another. It is for show: the editor is already at its end.
#[derive(Debug, PartialEq)]
pub struct Glide {
    drawings: [Drawing; 2],
    viewports: [Viewport; 2],
}

impl Glide {
    /// How things look when `progress` has gone this far from 0 to 1.
    pub fn frame(&self, progress: f64) -> (Drawing, Viewport) {
        let ([from, to], [old, new]) = (&self.drawings, self.viewports);
        let t = 1.0 - (1.0 - progress.clamp(0.0, 1.0)).powi(3);
        let width = old.zoom.recip() + (new.zoom.recip() - old.zoom.recip()) * t;
        let viewport =
            Viewport { origin: old.origin.lerp(new.origin, t), zoom: width.recip(), size: new.size };
        if Rc::ptr_eq(&from.scene, &to.scene) || to.scene.edges.len() > MAX_GLIDING_ARROWS {
            return (to.clone(), viewport);
        }
        let mut figure = (*to.figure).clone();
        for (note, before) in figure.notes.iter_mut().zip(&from.figure.notes) {
            note.center = before.center.lerp(note.center, t);
        }
        let centers: Vec<_> = from.centers().zip(to.centers()).map(|(a, b)| a.lerp(b, t)).collect();
        (Drawing { scene: Rc::new(route(&figure, &centers)), figure: to.figure.clone() }, viewport)
    }
}

impl Editor {
    /// Makes a change that only moves things, and offers it as a glide.
    pub(crate) fn gliding(&mut self, change: fn(&mut Self)) {
        let (before, viewport) = (self.settled.clone(), self.viewport);
        change(self);
        let viewports = [viewport, self.viewport];
        self.glide =
            before.zip(self.settled.clone()).map(|both| Rc::new(Glide { drawings: both.into(), viewports }));
    }

    pub(crate) fn tidy(&mut self) {
        let mut draft = Document::clone(&self.document);
        draft.states.iter_mut().for_each(|state| state.position = None);
        draft.bends.clear();
        if draft != *self.document {
            self.stack_notes(&mut draft);
            self.commit(draft, None);
        }
        self.fit();
        self.status = "Tidied.".to_owned();
    }

    /// Puts the notes under the tidied machine, since the places that they had mean nothing now.
    fn stack_notes(&self, draft: &mut Document) {
        let Some(old) = self.settled.as_ref().filter(|_| !draft.notes.is_empty()) else { return };
        let mut machine = draft.figure(self.notation);
        machine.notes.clear();
        let bounds = Drawing::of(machine).scene.bounds;
        let mut top = bounds.max.y;
        for (note, shape) in draft.notes.iter_mut().zip(&old.scene.notes) {
            note.position = Point::new(bounds.center().x, top + shape.bounds.height() / 2.0).into();
            top += shape.bounds.height() + 12.0;
        }
    }
}
