//! The shapes of a scene as SVG, with the public hooks: `g.state` and `g.edge`.

use deltahat_diagram::{Arrow, EdgeShape, FINAL_RING_INSET, Rect, StateShape, Tenths, Text};
use deltahat_lesson::{ItemLook, StateLook};
use yew::prelude::*;

use crate::prose::colour_class;

/// A coordinate as an attribute.
pub fn number(value: f64) -> String {
    Tenths(value).to_string()
}

pub fn view_box(rect: Rect) -> String {
    [rect.min.x, rect.min.y, rect.width(), rect.height()].map(number).join(" ")
}

pub fn rounded(rect: Rect, radius: f64, class: Classes) -> Html {
    let [x, y, width, height, rx] = [rect.min.x, rect.min.y, rect.width(), rect.height(), radius].map(number);
    html! { <rect {class} {x} {y} {width} {height} {rx} /> }
}

/// The outline of a state, `outset` further out.
pub fn ring(shape: &StateShape, outset: f64, class: &'static str) -> Html {
    if shape.half_width > shape.radius {
        return rounded(shape.bounds().inflate(outset), shape.radius + outset, class.into());
    }
    let [cx, cy, r] = [shape.center.x, shape.center.y, shape.radius + outset].map(number);
    html! { <circle {class} {cx} {cy} {r} /> }
}

/// A line and its head. The line's length counts as 1, so that a style sheet can draw it out.
pub fn arrow(arrow: &Arrow) -> Html {
    html! {
        <>
            <path class="line" pathLength="1" d={arrow.line_path()} />
            <path class="head" d={arrow.head_path()} />
        </>
    }
}

/// Text, whose items are hidden or lit as `items` says; those beyond it are plain.
pub fn text(text: &Text, items: &[ItemLook]) -> Html {
    let look = |item: usize| items.get(item).copied().unwrap_or(ItemLook::Plain);
    let first_shown = items.iter().position(|&look| look != ItemLook::Hidden).unwrap_or(0);
    let x = number(text.anchor.x);
    // A hidden run's shift of the baseline passes on to the next.
    let mut shift = 0.0;
    let runs = text.runs.iter().filter_map(|run| {
        shift += run.dy;
        if look(run.item) == ItemLook::Hidden || (run.separator && run.item == first_shown) {
            return None;
        }
        let dy = Some(std::mem::take(&mut shift)).filter(|&dy| dy != 0.0).map(number);
        let class = (look(run.item) == ItemLook::Lit && !run.separator).then_some("lit");
        let (slant, x) = (run.italic.then_some("italic"), run.new_line.then(|| x.clone()));
        Some(html! { <tspan {class} font-size={number(run.size)} font-style={slant} {x} {dy}>{ &run.text }</tspan> })
    });
    let runs: Html = runs.collect();
    html! { <text {x} y={number(text.anchor.y)}>{ runs }</text> }
}

/// A state, keyed by its name. `class` is added to its own classes.
pub fn state(shape: &StateShape, name: &str, look: StateLook, class: Classes) -> Html {
    let is_final = shape.is_final && !look.undecided;
    let class = classes!(
        "state",
        shape.start.is_some().then_some("start"),
        is_final.then_some("final"),
        look.active.then_some("active"),
        look.reached.then_some("reached"),
        look.faded.then_some("faded"),
        look.block.map(|block| classes!("in-block", colour_class(block))),
        class,
    );
    html! {
        <g key={name} {class} data-state={name.to_owned()}>
            { ring(shape, 0.0, "outline") }
            if is_final { { ring(shape, -FINAL_RING_INSET, "inner") } }
            if let Some(start) = &shape.start { { arrow(start) } }
            { text(&shape.name, &[]) }
            if let (Some(output), Some([left, right])) = (&shape.output, shape.rule()) {
                <g class="output">
                    <path d={format!("M{} {}H{}", number(left.x), number(left.y), number(right.x))} />
                    { text(output, &[]) }
                </g>
            }
        </g>
    }
}

/// An arrow between the states with these names, keyed by them. `class` is added to its own classes.
pub fn edge(shape: &EdgeShape, [from, to]: [&str; 2], items: &[ItemLook], class: Classes) -> Html {
    let class = classes!("edge", items.contains(&ItemLook::Lit).then_some("active"), class);
    html! {
        <g key={format!("{}:{from}{to}", from.len())} {class} data-from={from.to_owned()} data-to={to.to_owned()}>
            { arrow(&shape.arrow) }
            { text(&shape.label, items) }
        </g>
    }
}

pub fn note(note: &Text) -> Html {
    html! { <g class="note">{ text(note, &[]) }</g> }
}
