//! A lesson: the given machine, the growing result and the table, with the sentence and the player below.

mod player;
mod strips;
mod table;
mod tracks;
mod triangle;
mod turn;

use deltahat_diagram::Point;
use deltahat_engine::StateId;
use deltahat_lesson::grammar::GrammarStage;
use deltahat_lesson::{Frame, Operation, Stage, Tape};
use deltahat_page::{Action, Options, Study};
use yew::prelude::*;

pub use player::{Autoplay, Player};
pub use strips::strips;
pub use tracks::tracks;

use crate::browser::size::use_size;
use crate::diagram::{self, shapes::number};
use crate::grammar::Rules;
use crate::handle::{Handle, PageProps, Same};
use crate::icons::{BACK, icon};
use crate::operations::settings;
use crate::prose::prose;
use crate::views::word_input;

/// The height of the title over a diagram.
const TITLE: f64 = 28.0;
/// A longer tape is drawn only round the head.
const TAPE_CELLS: usize = 15;

#[derive(Properties, PartialEq)]
pub struct Props {
    pub page: Handle,
    /// Whether the arrow keys and space work wherever the focus is, as they may on our own page.
    pub owns_keys: bool,
}

#[component]
pub fn LessonView(Props { page, owns_keys }: &Props) -> Html {
    let state = page.read();
    let (step, area) = (state.step(), use_node_ref());
    let size = use_size(&area);
    // Kept with its step, so that moving on puts the step's own lights back.
    let pointed = use_state_eq(|| None::<(usize, StateId)>);
    let takes_focus = use_mut_ref(|| false).replace(true);
    let Some(study) = state.study() else { return Html::default() };
    let (asking, is_turn) = (state.turn().asking(), state.view().turn);
    let on_point = Callback::from({
        let pointed = pointed.setter();
        move |state: Option<StateId>| pointed.set(state.map(|state| (step, state)))
    });
    let mut frame = match *pointed {
        Some((at, state)) if at == step => study.lesson.frame_pointing_at(step, state),
        _ => study.lesson.frame(step),
    };
    if let Some(asking) = asking.filter(|_| pointed.is_none_or(|(at, _)| at != step)) {
        asking.light(&mut frame);
    }
    let pick = turn::pick_on_diagram(page);
    let chapter = study.lesson.chapters().position(|(_, steps)| steps.contains(&step)).unwrap_or(0);
    let length: usize = frame.table.iter().flat_map(|table| &table.widths).sum();
    let line = |line| html! { <li>{ prose(line) }</li> };
    html! {
        <div class={classes!("lesson", is_turn.then_some("your-turn"))} data-op={study.operation.name}>
            <LessonBar page={page.clone()} />
            <div class="scene">
                <div class={classes!("stages", pick.is_some().then_some("pickable"))} ref={area} onclick={pick}>{ stages(&frame, chapter, size, &on_point, &page.send) }</div>
                if frame.table.is_some() || !frame.earlier.is_empty() {
                    <div class="paper" style={format!("--length:{length}")}>
                        if let Some(table) = frame.table.clone() { <table::TableView table={Same::new(table)} {on_point} /> }
                        if !frame.earlier.is_empty() { <ol class="lines earlier">{ for frame.earlier.iter().map(line) }</ol> }
                    </div>
                }
            </div>
            <div class="lesson-foot">
                { for frame.braced.iter().map(|word| crate::pumping::band(word, step, &page.send)) }
                <div class="telling" tabindex="0" role="group" aria-label="This step">
                    { for frame.tape.iter().map(tape) }
                    { for frame.pile.iter().map(crate::views::pile) }
                    { strips(&frame) }
                    if asking.is_some() {
                        <turn::QuestionView page={page.clone()} {takes_focus} />
                    } else {
                        <div class="told">
                            <ol class="working">{ for frame.working.iter().map(line) }</ol>
                            <p class="caption" aria-live="polite" aria-atomic="true">{ prose(&frame.caption) }</p>
                            if is_turn { <turn::Onward page={page.clone()} {takes_focus} /> }
                        </div>
                    }
                </div>
                <Player lesson={Same(study.lesson.clone())} {step} send={page.send.clone()} {owns_keys}
                    turn={study.asks.then_some(is_turn)} is_waiting={asking.is_some()} />
            </div>
        </div>
    }
}

fn stages(
    frame: &Frame,
    chapter: usize,
    size: Point,
    on_point: &Callback<Option<StateId>>,
    send: &Callback<Action>,
) -> Html {
    let [split, between] = frame.splits(size, TITLE);
    let share_style = |share: f64| format!("--share:{}", number(share * 100.0));
    let pane = |title: &'static str, share: f64, drawing: Html| {
        html! {
            <figure style={share_style(share)}>
                <figcaption class="eyebrow">{ title }</figcaption>
                <div class="stage">{ drawing }</div>
            </figure>
        }
    };
    let figure = |stage: &Stage, role, share, on_point| {
        pane(stage.title, share, diagram::stage(stage, role, on_point))
    };
    let rules =
        |stage: &GrammarStage| (stage.title, html! { <Rules stage={Same::new(stage.clone())} {send} /> });
    let others = frame
        .grammars
        .iter()
        .map(rules)
        .chain(frame.trees.iter().map(|tree| (tree.title, diagram::tree(tree))));
    let others = others.enumerate().map(|(index, (title, drawing))| {
        let is_first = index == 0 && frame.source.is_none();
        pane(title, if is_first { split.share } else { 1.0 - split.share }, drawing)
    });
    html! {
        <div key={chapter} class={classes!("split", split.stacked.then_some("stacked"))}>
            if let (Some(source), Some(second)) = (&frame.source, &frame.second) {
                <div class={classes!("split", between.stacked.then_some("stacked"))} style={share_style(split.share)}>
                    { figure(source, "source", between.share, None) }
                    { figure(second, "second", 1.0 - between.share, None) }
                </div>
            } else {
                { for frame.source.iter().map(|stage| figure(stage, "source", split.share, None)) }
            }
            { for others }
            { for frame.triangle.iter().map(|table| pane(table.title, 1.0 - split.share, triangle::triangle(table))) }
            { for frame.result.iter().map(|stage| figure(stage, "result", 1.0 - split.share, Some(on_point.clone()))) }
        </div>
    }
}

/// The word, the head under its next symbol, and the control box.
pub fn tape(tape: &Tape) -> Html {
    if !tape.tracks.is_empty() {
        return tracks(tape, TAPE_CELLS);
    }
    let length = tape.cells.len();
    let first = tape.read.saturating_sub(TAPE_CELLS / 2).min((length + 1).saturating_sub(TAPE_CELLS));
    let shown = first..(length + 1).min(first + TAPE_CELLS);
    let widest = tape.cells.iter().map(|cell| cell.chars().count()).max().unwrap_or(1);
    let cells = shown.clone().map(|index| {
        let class = classes!((index < tape.read).then_some("read"), (index == length).then_some("end"));
        html! { <span key={index} {class}>{ tape.cells.get(index).cloned() }</span> }
    });
    let label = format!("Tape: {} of {length} symbols read; the machine is in {}", tape.read, tape.control);
    let style = format!("--head:{};--cells:{};--widest:{}", tape.read - first, shown.len(), widest.min(8));
    html! {
        <div class="tape" role="img" aria-label={label} {style}>
            <div class="cells math">{ for cells }</div>
            <div class="control"><span>{ prose(&tape.control) }</span></div>
        </div>
    }
}

#[component]
fn LessonBar(PageProps { page }: &PageProps) -> Html {
    let (state, lettered) = (page.read(), use_state(|| false));
    let Some(Study { operation, lesson, .. }) = state.study() else { return Html::default() };
    let step = state.step();
    let has_chapters = lesson.chapters().count() > 1;
    let chapters = lesson.chapters().map(|(title, steps)| {
        let (current, onclick) =
            (steps.contains(&step).then_some("step"), page.on(Action::GoTo(steps.start)));
        if has_chapters {
            html! { <button class="quiet" aria-current={current} {onclick}>{ title }</button> }
        } else {
            title.into()
        }
    });
    let next = operation.then.and_then(|name| Operation::find(name, state.document()).ok()).map(|next| {
        html! { <button class="primary" title={next.summary} onclick={page.on(Action::Teach(next.name, Options::default()))}>{ next.label }</button> }
    });
    let change = page.send.reform(|(name, value)| Action::SetOption(name, value));
    let toggle = Callback::from({
        let lettered = lettered.clone();
        move |_| lettered.set(!*lettered)
    });
    html! {
        <div class="bar">
            <button class="quiet" title="Back to the editor" onclick={page.on(Action::CloseLesson)}>{ icon(BACK) }{ "Back" }</button>
            <h2 class="chapters">{ for chapters }</h2>
            <span class="subject muted">{ &state.document().title }</span>
            if lesson.result().is_some() {
                <div class="row outcome">
                    if lesson.takes_word { { word_input(page, if operation.takes_two() { "Try a word on each" } else { "Try a word on both" }) } }
                    if lesson.result().is_some_and(|result| !result.kind.is_written()) {
                        <label class="choice"><input type="checkbox" checked={*lettered} onchange={toggle} />{ "Rename A, B, C" }</label>
                    }
                    <button onclick={page.on(Action::OpenResult { lettered: *lettered })}>{ "Open result" }</button>
                    { next }
                </div>
            }
            if !operation.settings.is_empty() { <div class="row settings">{ settings(operation, &state.request(), &change) }</div> }
        </div>
    }
}
