//! Long lists of shapes, which would block the page if the browser met them all at once.

use yew::prelude::*;

use crate::browser::use_next_frame;
use crate::handle::Same;

/// The most shapes that join a list in one frame.
const AT_ONCE: usize = 128;

/// A group of `shapes`. If many are new, they come over several frames.
pub fn gradually(shapes: impl IntoIterator<Item = Html>) -> Html {
    html! { <Gradually shapes={Same::new(Vec::from_iter(shapes))} /> }
}

#[derive(Properties, PartialEq)]
struct Props {
    shapes: Same<Vec<Html>>,
}

#[component]
fn Gradually(Props { shapes }: &Props) -> Html {
    let drawn = use_mut_ref(|| 0);
    let count = shapes.len().min(*drawn.borrow() + AT_ONCE);
    drawn.replace(count);
    use_next_frame(count < shapes.len());
    html! { <g>{ for shapes[..count].iter().cloned() }</g> }
}
