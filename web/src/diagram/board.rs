//! The board of blocks. Everything is keyed by a state, so that it glides from step to step.

use deltahat_diagram::{FINAL_RING_INSET, Node, Point, StateShape};
use deltahat_lesson::{Block, Board, Stage};
use yew::prelude::*;

use super::gradually;
use super::shapes::{self, number, rounded};
use crate::prose::colour_class;

fn moved_to(point: Point) -> String {
    format!("transform:translate({}px,{}px)", number(point.x), number(point.y))
}

/// Q with its number below and its round above.
fn label(block: Block) -> Html {
    let back = -6.0 * block.number.to_string().len() as f64;
    html! {
        <tspan class={classes!("block-name", colour_class(block))}>
            <tspan font-style="italic">{ "Q" }</tspan>
            <tspan font-size="12" dy="4.5">{ block.number }</tspan>
            <tspan font-size="12" dx={number(back + 1.0)} dy="-12">{ block.round }</tspan>
        </tspan>
    }
}

pub fn board(board: &Board, stage: &Stage) -> Html {
    let layout = board.layout(stage);
    let colour = |index: usize| board.boxes[index].block.map(colour_class);
    let (mut outlines, mut parts) = (Vec::new(), Vec::new());
    for (index, (block, (outer, inner))) in board.boxes.iter().zip(&layout.boxes).enumerate() {
        let is_split = block.parts.len() > 1;
        outlines.push(html! {
            <g key={block.parts[0].states[0].index()} class={classes!(colour(index))}>
                { rounded(*outer, 20.0, classes!("whole", is_split.then_some("split"))) }
                <g style={moved_to(Point::new(outer.center().x, outer.min.y - 8.0))}>
                    <text>{ for block.block.map(label) }</text>
                </g>
            </g>
        });
        parts.extend(block.parts.iter().zip(inner).map(|(part, rect)| {
            html! {
                <g key={part.states[0].index()} class={classes!(colour(index))}>
                    { rounded(*rect, 16.0, classes!("part", part.active.then_some("active"))) }
                    if let Some((symbol, target)) = &part.note {
                        <g class="reason" style={moved_to(Point::new(rect.center().x, rect.max.y + 19.0))}>
                            <text>
                                { "on " }<tspan font-weight="bold">{ symbol.to_string() }</tspan>{ " to " }{ label(*target) }
                            </text>
                        </g>
                    }
                </g>
            }
        }));
    }
    let chips = layout.chips.iter().map(|&(state, index, center)| {
        let given = board.members.document().state(state);
        let shape = StateShape::new(&Node { name: given.name.clone(), ..Node::default() }, Point::default());
        html! {
            <g key={state.index()} class={classes!("member", colour(index))} style={moved_to(center)}>
                { shapes::ring(&shape, 0.0, "outline") }
                if given.is_final { { shapes::ring(&shape, -FINAL_RING_INSET, "inner") } }
                { shapes::text(&shape.name, &[]) }
            </g>
        }
    });
    html! {
        <g class={classes!("board", board.merged_into.is_some().then_some("merged"))} style={format!("transform:scale({}%)", number(layout.scale * 100.0))}>
            { gradually(outlines) }
            { gradually(parts) }
            { gradually(chips) }
        </g>
    }
}
