//! Parse trees and syntax trees.

use deltahat_diagram::tree::{MAX_NODES, NODE_RADIUS};
use deltahat_formats::tree::{TreeSvg, TreeTikz};
use deltahat_lesson::{NodeLook, TreeStage, grouped};
use yew::prelude::*;

use super::shapes::{number, rounded, text, view_box};
use crate::browser::download;

/// A tree, fitted to its box.
pub fn tree(stage: &TreeStage) -> Html {
    let (nodes, scene) = (stage.picture.tree().nodes(), stage.picture.scene());
    if stage.picture.is_too_large() {
        let (nodes, most) = (grouped(nodes.len()), grouped(MAX_NODES));
        return html! { <p class="too-large">{ format!("{nodes} nodes are too many to draw (the limit is {most}).") }</p> };
    }
    let shown = (0..nodes.len()).filter(|&index| stage.nodes[index] != NodeLook::Hidden).map(|index| {
        let (node, shape) = (&nodes[index], &scene.nodes[index]);
        let look = match stage.nodes[index] {
            NodeLook::Faded => "faded",
            NodeLook::Active => "active",
            NodeLook::Reached => "reached",
            NodeLook::Hidden | NodeLook::Plain => "",
        };
        let branch = shape.branch.map(|[from, to]| {
            let [x1, y1, x2, y2] = [from.x, from.y, to.x, to.y].map(number);
            html! { <path class="line" pathLength="1" d={format!("M{x1} {y1}L{x2} {y2}")} /> }
        });
        html! {
            <g key={index} class={classes!("node", look, (!node.ringed).then_some("leaf"))} data-label={node.label.clone()}>
                { branch }
                { rounded(shape.outline, NODE_RADIUS, "outline".into()) }
                { text(&shape.label, &[]) }
            </g>
        }
    });
    let style =
        format!("--width:{};--height:{}", number(scene.bounds.width()), number(scene.bounds.height()));
    let is_whole = !stage.nodes.contains(&NodeLook::Hidden);
    html! {
        <>
            <svg class="ordered-tree" role="img" aria-label={stage.describe()} viewBox={view_box(scene.bounds)} {style}>{ for shown }</svg>
            if is_whole { <div class="tree-files">{ for [true, false].map(|is_svg| save_button(stage, is_svg)) }</div> }
        </>
    }
}

/// Downloads the tree as SVG, or else as TikZ.
fn save_button(stage: &TreeStage, is_svg: bool) -> Html {
    let (title, picture) = (stage.title, stage.picture.clone());
    let (format, name, media_type) =
        if is_svg { ("SVG", "tree.svg", "image/svg+xml") } else { ("TikZ", "tree.tex", "text/x-tex") };
    let onclick = move |_| {
        let tree = picture.tree();
        let text = if is_svg { TreeSvg { title, tree }.to_string() } else { TreeTikz(tree).to_string() };
        download::address_of(&text, media_type).and_then(|address| download::start(address, name));
    };
    let label = format!("Download the {} as {format}", title.to_ascii_lowercase());
    html! { <button class="quiet small muted" title={label.clone()} aria-label={label} {onclick}>{ "↓ " }{ format }</button> }
}
