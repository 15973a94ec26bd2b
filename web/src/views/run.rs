//! The run as it is written on paper, and the tree of an NFA's branches.

use deltahat_diagram::{FINAL_RING_INSET, Node, Point, Rect, StateShape};
use deltahat_engine::BranchEnd;
use deltahat_lesson::{RunForm, RunTree, TreeNode};
use deltahat_page::Trial;
use yew::prelude::*;

use crate::browser::choice_of;
use crate::diagram::shapes::{self, number, view_box};
use crate::handle::Same;
use crate::lesson::tracks;
use crate::prose::prose;

/// A long run is written only this far either side of the current step.
const CONTEXT: usize = 30;
const ROW: f64 = 60.0;
const ARROW: f64 = 46.0;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub trial: Same<Trial>,
    pub step: usize,
}

#[component]
pub fn RunView(Props { trial, step }: &Props) -> Html {
    let chosen = use_state(|| 0);
    if let Some((run, _)) = &trial.turing {
        return super::turing::configurations(run, *step, CONTEXT);
    }
    if let Some((run, _)) = &trial.pushdown {
        return super::pushdown::configurations(run, *step, CONTEXT);
    }
    let Some((trace, lesson)) = &trial.run else {
        return html! { <p class="sheet muted">{ "Type a word under the diagram to see its run written out." }</p> };
    };
    let onchange = Callback::from({
        let chosen = chosen.setter();
        move |event: Event| chosen.set(choice_of(&event))
    });
    let options = (RunForm::ALL.iter().enumerate())
        .map(|(index, (_, name))| html! { <option selected={index == *chosen}>{ *name }</option> });
    let tape = lesson.frame(*step).tape;
    let shown = step.saturating_sub(CONTEXT)..lesson.step_count().min(step + CONTEXT);
    let lines = shown.clone().filter_map(|at| {
        let line = trace.line(RunForm::ALL[*chosen].0, at)?;
        Some(html! { <li aria-current={(at == *step).then_some("step")}>{ prose(&line) }</li> })
    });
    html! {
        <div class="sheet stack">
            { for tape.filter(|tape| !tape.tracks.is_empty()).map(|tape| tracks(&tape, 2 * CONTEXT)) }
            <select aria-label="Written form" {onchange}>{ for options }</select>
            <ol class="lines">
                if shown.start > 0 { <li>{ "⋮" }</li> }
                { for lines }
                if shown.end < lesson.step_count() { <li>{ "⋮" }</li> }
            </ol>
            if !trace.is_deterministic() {
                <h2 class="eyebrow">{ "Every branch" }</h2>
                { match trace.tree() {
                    Some(branches) => tree(&branches, *step),
                    None => html! { <p class="muted">{ "This word has too many branches to draw." }</p> },
                } }
            }
        </div>
    }
}

fn ending(end: BranchEnd) -> &'static str {
    match end {
        BranchEnd::Accepts => "accepts",
        BranchEnd::Rejects => "not final",
        BranchEnd::Stuck => "stuck",
        BranchEnd::Joins => "as before",
    }
}

fn tree(tree: &RunTree, step: usize) -> Html {
    let shape_at = |node: &TreeNode, center| {
        StateShape::new(&Node { name: node.name.clone(), ..Node::default() }, center)
    };
    let half = tree.nodes.iter().map(|node| shape_at(node, Point::default()).half_width).fold(0.0, f64::max);
    let shape = |node: &TreeNode| {
        shape_at(node, Point::new(node.column as f64 * (2.0 * half + ARROW), node.row as f64 * ROW))
    };
    let bounds = tree.nodes.iter().map(|node| shape(node).bounds()).reduce(Rect::union).unwrap_or_default();
    let bounds = Rect { max: bounds.max + Point::new(80.0, 0.0), ..bounds }.inflate(6.0);
    let nodes = tree.nodes.iter().map(|node| {
        let own = shape(node);
        let (left, right, y) = (own.center.x - own.half_width, own.center.x + own.half_width, own.center.y);
        let class = classes!("branch", node.accepts.then_some("accepts"), (node.read == step).then_some("now"));
        let link = node.parent.as_ref().map(|(parent, read)| {
            let from = shape(&tree.nodes[*parent]);
            let path = if from.center.y == y {
                format!("M{} {y}H{left}", from.center.x + from.half_width)
            } else {
                format!("M{} {}V{}q0 20 20 20H{left}", from.center.x, from.center.y + from.radius, y - 20.0)
            };
            html! { <><path class="line" d={path} /><text x={number(left - ARROW / 2.0)} y={number(y - 7.0)}>{ read.to_string() }</text></> }
        });
        html! {
            <g {class}>
                { link }
                { shapes::ring(&own, 0.0, "outline") }
                if node.is_final { { shapes::ring(&own, -FINAL_RING_INSET, "inner") } }
                { shapes::text(&own.name, &[]) }
                if let Some(end) = node.end { <text class="ending" x={number(right + 7.0)} y={number(y + 19.0)}>{ ending(end) }</text> }
            </g>
        }
    });
    let ends = tree
        .nodes
        .iter()
        .filter_map(|node| Some(format!("{} after {}: {}", node.name, node.read, ending(node.end?))));
    let label = format!("Tree of branches. They end in {}.", ends.take(20).collect::<Vec<_>>().join("; "));
    html! {
        <div class="tree-scroll" tabindex="0" role="group" aria-label="Tree of branches">
            <svg class="tree" role="img" aria-label={label} viewBox={view_box(bounds)} style={format!("--width:{}", number(bounds.width()))}>
                { for nodes }
            </svg>
        </div>
    }
}
