//! The size of an element, as state.

use deltahat_diagram::Point;
use wasm_bindgen::prelude::*;
use web_sys::{Element, ResizeObserver};
use yew::prelude::*;

/// The size of the element in `node`, in CSS pixels; zero until it has been drawn.
#[hook]
pub fn use_size(node: &NodeRef) -> Point {
    let size = use_state_eq(Point::default);
    use_effect_with(node.clone(), {
        let size = size.setter();
        move |node| {
            let watch = node.cast::<Element>().and_then(|element| {
                let measure = {
                    let element = element.clone();
                    move || {
                        size.set(Point::new(element.client_width().into(), element.client_height().into()))
                    }
                };
                measure();
                let listener = Closure::<dyn Fn()>::new(measure);
                let observer = ResizeObserver::new(listener.as_ref().unchecked_ref()).ok()?;
                observer.observe(&element);
                Some((observer, listener))
            });
            move || watch.iter().for_each(|(observer, _)| observer.disconnect())
        }
    });
    *size
}
