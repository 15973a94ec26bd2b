//! Presses, drags and releases of a mouse, a pen or fingers.

use deltahat_diagram::Point;

use crate::arrows::Ends;
use crate::link::Link;
use crate::{Device, Editor, Item, Pointer, Selection, Target};

/// Milliseconds within which a second tap makes a double tap.
const DOUBLE_TAP_TIME: f64 = 400.0;

/// Milliseconds for which a finger rests on empty canvas to drag a box rather than pan.
const HOLD_TIME: f64 = 400.0;

/// What the pressed pointers are doing.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Gesture {
    Idle,
    /// Not yet a click or a drag.
    Pressed(Pointer, Target),
    Dragging {
        /// The pointer as last seen.
        pointer: Pointer,
        /// Where in the world it was pressed.
        grab: Point,
        drag: Drag,
    },
    Pinching([Pointer; 2]),
}

/// What one pointer drags.
#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Drag {
    /// The selection, held by this item.
    Move(Item),
    Bend(Ends),
    /// The loose end of the editor's link.
    Link,
    /// A box, which adds to this selection.
    Marquee(Selection),
    Pan,
}

impl Editor {
    pub(crate) fn press(&mut self, pointer: Pointer) {
        match self.gesture {
            Gesture::Pressed(first, _) | Gesture::Dragging { pointer: first, .. }
                if first.id != pointer.id =>
            {
                match (first.device, pointer.device) {
                    (Device::Touch, Device::Touch) => {
                        self.abort();
                        self.gesture = Gesture::Pinching([first, pointer]);
                        return;
                    }
                    // A hand resting beside the pen.
                    (_, Device::Touch) => return,
                    _ => {}
                }
            }
            Gesture::Pinching(fingers)
                if pointer.device == Device::Touch
                    && fingers.iter().all(|finger| finger.id != pointer.id) =>
            {
                return;
            }
            _ => {}
        }
        self.notice = None;
        self.leave_prompt();
        self.abort();
        self.history.end_streak();
        if self.settled.is_some() {
            self.gesture = Gesture::Pressed(pointer, self.target_at(pointer.at, pointer.device));
        }
    }

    pub(crate) fn drag(&mut self, now: Pointer) {
        match &mut self.gesture {
            &mut Gesture::Pressed(first, target)
                if first.id == now.id && first.at.distance(now.at) > first.device.slack() =>
            {
                let drag = self.begin_drag(first, target, now.time);
                self.gesture =
                    Gesture::Dragging { pointer: first, grab: self.viewport.to_world(first.at), drag };
                (self.last_tap, self.fitted) = (None, false);
                self.drag(now);
            }
            Gesture::Dragging { pointer, grab, drag } if pointer.id == now.id => {
                let (last, grab, drag) = (std::mem::replace(pointer, now), *grab, drag.clone());
                let at = self.world_under(now);
                match drag {
                    Drag::Move(held) => self.preview_move(held, at - grab, now.free),
                    Drag::Bend(ends) => self.preview_bend(ends, at - grab, now.free),
                    Drag::Link => self.aim_at(at, now),
                    Drag::Marquee(kept) => self.select_box(grab, at, kept),
                    Drag::Pan => self.viewport.pan(now.at - last.at),
                }
            }
            Gesture::Pinching(fingers) => {
                let [a, b] = *fingers;
                fingers.iter_mut().filter(|finger| finger.id == now.id).for_each(|finger| *finger = now);
                let [c, d] = *fingers;
                let (before, after) = (a.at.lerp(b.at, 0.5), c.at.lerp(d.at, 0.5));
                self.steer(|viewport| {
                    viewport.pan(after - before);
                    viewport.magnify(c.at.distance(d.at).max(1.0) / a.at.distance(b.at).max(1.0), after);
                });
            }
            _ => {}
        }
    }

    pub(crate) fn release(&mut self, now: Pointer) {
        self.drag(now);
        match self.gesture.clone() {
            Gesture::Pressed(first, _) if first.id == now.id => {
                self.gesture = Gesture::Idle;
                if !first.pan {
                    self.tap(Pointer { time: now.time, ..first });
                }
            }
            Gesture::Dragging { pointer, grab, drag } if pointer.id == now.id => {
                let by = self.world_under(now) - grab;
                match drag {
                    Drag::Move(held) => self.finish_move(held, by, now.free),
                    Drag::Bend(ends) => self.finish_bend(ends, by, now.free),
                    // Dropping an arrow outside the canvas is the way to think better of it.
                    Drag::Link if self.viewport.confine(now.at) == now.at => self.finish_link(),
                    Drag::Link | Drag::Pan => self.abort(),
                    Drag::Marquee(_) => {
                        self.abort();
                        self.announce_selection();
                    }
                }
            }
            Gesture::Pinching([a, b]) if a.id == now.id || b.id == now.id => {
                let pointer = if a.id == now.id { b } else { a };
                self.gesture =
                    Gesture::Dragging { pointer, grab: self.world_under(pointer), drag: Drag::Pan };
            }
            _ => {}
        }
    }

    /// Kept within the canvas, so that nothing can be dragged out of sight.
    fn world_under(&self, pointer: Pointer) -> Point {
        self.viewport.to_world(self.viewport.confine(pointer.at))
    }

    fn begin_drag(&mut self, first: Pointer, target: Target, time: f64) -> Drag {
        match target {
            _ if first.pan => Drag::Pan,
            Target::Canvas if first.device == Device::Touch && time - first.time < HOLD_TIME => Drag::Pan,
            Target::Canvas if first.extend => Drag::Marquee(self.selection.clone()),
            Target::Canvas => Drag::Marquee(Selection::default()),
            Target::Rim(from) => {
                (self.link, self.selection) = (Some(Link::new(from)), Selection::default());
                Drag::Link
            }
            Target::End(from, to, end) => {
                (self.link, self.selection) = (Some(Link::loosen((from, to), end)), Selection::default());
                Drag::Link
            }
            Target::Item(item @ Item::Arrow(from, to)) => {
                self.selection = Selection::incidental(item);
                Drag::Bend((from, to))
            }
            Target::Item(item) => {
                if first.extend {
                    self.selection.insert(item);
                } else if !self.selection.contains(item) {
                    self.selection = Selection::incidental(item);
                }
                Drag::Move(item)
            }
        }
    }

    fn tap(&mut self, tap: Pointer) {
        let follows = |last: Pointer| {
            tap.time - last.time <= DOUBLE_TAP_TIME && tap.at.distance(last.at) <= 1.5 * tap.device.reach()
        };
        if self.last_tap.replace(tap).is_some_and(follows) && tap.device != Device::Mouse {
            self.last_tap = None;
            return self.activate(tap.at, tap.device);
        }
        match self.item_at(tap.at, tap.device) {
            Some(item) if tap.extend => self.selection.toggle(item),
            None if tap.extend => {}
            item => self.selection = Selection::of(item),
        }
        self.announce_selection();
    }

    pub(crate) fn double_click(&mut self, at: Point) {
        // Browsers also report double clicks for double taps, and for a click followed by a short drag.
        let clicked = self.last_tap.take_if(|tap| tap.device == Device::Mouse).is_some_and(|tap| !tap.extend);
        if clicked && !self.is_busy() {
            self.activate(at, Device::Mouse);
        }
    }

    /// A double click or tap: edits what is there, or adds a state.
    fn activate(&mut self, at: Point, device: Device) {
        match self.item_at(at, device) {
            Some(item) => {
                self.selection = Selection::incidental(item);
                self.edit_text(item);
            }
            None if self.settled.is_some() => {
                let (place, _) = self.snap(self.viewport.to_world(at), &Selection::default());
                self.add_state(place);
            }
            None => {}
        }
    }
}
