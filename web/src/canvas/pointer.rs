//! Pointer and wheel events as the editor's messages.

use deltahat_diagram::Point;
use deltahat_editor::{Device, Editor, Item, Message, Pointer, Target};
use web_sys::Element;
use yew::prelude::*;

use super::Tools;
use crate::browser::window;

/// The bit of the middle button in `MouseEvent.buttons`.
const MIDDLE_BUTTON: u16 = 4;

/// A wheel that counts in lines scrolls this many pixels for each.
const LINE_HEIGHT: f64 = 20.0;

/// What a pointer that is not pressed is over.
#[derive(Clone, Copy)]
pub struct Hover {
    pub target: Target,
    /// Its place on the screen.
    pub at: Point,
}

pub struct Listeners {
    pub down: Callback<PointerEvent>,
    pub moved: Callback<PointerEvent>,
    pub up: Callback<PointerEvent>,
    pub cancel: Callback<PointerEvent>,
    pub leave: Callback<PointerEvent>,
    pub double: Callback<MouseEvent>,
    pub wheel: Callback<WheelEvent>,
}

impl Listeners {
    /// `hover` is told of a pointer that is not pressed, and `shown` is what is now drawn as under it.
    pub(super) fn new(
        tools: &Tools,
        hover: UseStateSetter<Option<Pointer>>,
        shown: Target,
        is_space_held: bool,
        embedded: bool,
    ) -> Self {
        let hover = Callback::from(move |over| hover.set(over));
        Self {
            down: tools.listen({
                let hover = hover.clone();
                move |tools, event: PointerEvent| {
                    event.prevent_default();
                    // An open prompt is closed by the press itself, and then hands the focus over.
                    if tools.read(|editor| editor.prompt().is_none()) {
                        tools.focus();
                    }
                    tools
                        .surface
                        .cast::<Element>()
                        .map(|surface| surface.set_pointer_capture(event.pointer_id()));
                    let pan = is_space_held || event.buttons() & MIDDLE_BUTTON != 0;
                    tools.send(Message::Down(Pointer { pan, ..pointer(tools, &event) }));
                    hover.emit(None);
                }
            }),
            moved: tools.listen({
                let hover = hover.clone();
                move |tools, event: PointerEvent| {
                    let pointer @ Pointer { at, device, .. } = pointer(tools, &event);
                    if event.buttons() != 0 {
                        return tools.send(Message::Move(pointer));
                    }
                    // Only the mark on a rim follows the pointer; for the rest, one redraw on arrival is enough.
                    let target = tools.read(|editor| editor.target_at(at, device));
                    if target != shown || matches!(target, Target::Rim(_)) {
                        hover.emit(Some(pointer));
                    }
                }
            }),
            up: tools.listen(|tools, event| tools.send(Message::Up(pointer(tools, &event)))),
            cancel: tools.listen(|tools, _| tools.send(Message::LostPointers)),
            leave: hover.reform(|_| None),
            double: tools.listen(|tools, event| tools.send(Message::DoubleClick(place(tools, &event)))),
            wheel: tools.listen(move |tools, event| wheel(tools, &event, embedded)),
        }
    }
}

/// Stops what the browser would add to a gesture: a menu after a long press, or a click after a tap.
pub fn prevent<E: AsRef<Event>>() -> Callback<E> {
    Callback::from(|event: E| {
        if event.as_ref().cancelable() {
            event.as_ref().prevent_default();
        }
    })
}

/// The CSS cursor that says what a press would do.
pub fn cursor(editor: &Editor, hover: Option<Hover>, is_space_held: bool) -> &'static str {
    let overlay = editor.overlay();
    match hover.map(|hover| hover.target) {
        _ if editor.is_dragging() && (overlay.ghost.is_some() || overlay.marquee.is_some()) => "crosshair",
        _ if editor.is_dragging() => "grabbing",
        _ if is_space_held => "grab",
        Some(Target::Rim(_) | Target::End(..)) => "crosshair",
        Some(Target::Item(Item::Arrow(..))) => "pointer",
        Some(Target::Item(_)) => "grab",
        Some(Target::Canvas) | None => "default",
    }
}

/// Where an event is on the canvas, which a slide show may have scaled.
fn place(tools: &Tools, event: &MouseEvent) -> Point {
    let Some(surface) = tools.surface.cast::<Element>() else { return Point::default() };
    let rect = surface.get_bounding_client_rect();
    // The typed getters round to whole pixels, which is coarse for a pen on a dense screen.
    let read = |name: &str| js_sys::Reflect::get(event, &name.into()).ok().and_then(|value| value.as_f64());
    let client = Point::new(read("clientX").unwrap_or_default(), read("clientY").unwrap_or_default());
    (client - Point::new(rect.left(), rect.top()))
        * (f64::from(surface.client_width()) / rect.width().max(1.0))
}

fn pointer(tools: &Tools, event: &PointerEvent) -> Pointer {
    Pointer {
        id: event.pointer_id(),
        device: match event.pointer_type().as_str() {
            "touch" => Device::Touch,
            "pen" => Device::Pen,
            _ => Device::Mouse,
        },
        at: place(tools, event),
        time: event.time_stamp(),
        extend: event.shift_key() || event.ctrl_key() || event.meta_key(),
        free: event.alt_key(),
        pan: false,
    }
}

fn wheel(tools: &Tools, event: &WheelEvent, embedded: bool) {
    let unit = if event.delta_mode() == WheelEvent::DOM_DELTA_PIXEL { 1.0 } else { LINE_HEIGHT };
    let by = Point::new(event.delta_x(), event.delta_y()) * -unit;
    let root = window().document().and_then(|document| document.document_element());
    // A touchpad's pinch arrives as a wheel with Ctrl held, in much smaller steps than a mouse's.
    if event.ctrl_key() || event.meta_key() {
        tools
            .send(Message::Zoom { factor: (by.y.clamp(-20.0, 20.0) / 70.0).exp2(), at: place(tools, event) });
    } else if embedded || root.is_some_and(|root| root.scroll_height() > root.client_height() + 1) {
        return;
    } else {
        tools.send(Message::Pan(by));
    }
    event.prevent_default();
}
