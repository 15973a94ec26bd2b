//! The machine being edited: its title and operations, the diagram, the word box and the other views.

use deltahat_editor::{Edit, Message};
use deltahat_lesson::kind_name;
use deltahat_page::Action;
use yew::prelude::*;

use crate::browser::value_of;
use crate::canvas::Canvas;
use crate::embed::Figure;
use crate::handle::{PageProps, Place, Same};
use crate::icons::{BACK, icon};
use crate::operations::Operations;
use crate::views::{Field, Views, WordBox};
use crate::written::Written;

#[component]
pub fn Workspace(PageProps { page }: &PageProps) -> Html {
    let state = page.read();
    let document = state.document();
    let frame = use_memo((state.playing().cloned().map(Same), state.step()), |(run, step)| {
        let frame = run.as_ref()?.frame(*step);
        Some((frame.source.clone().map(Same::new), Same::new(frame)))
    });
    let (lights, frame) = (*frame).clone().unzip();
    let retitle =
        page.send.reform(|event: Event| Action::Edit(Message::Edit(Edit::SetTitle(value_of(&event)))));
    html! {
        <div class="workspace">
            <div class="desk">
                <div class="bar">
                    if state.has_original() {
                        <button class="quiet" title="Back to the original" onclick={page.on(Action::Back)}>{ icon(BACK) }{ "Back" }</button>
                    }
                    <span class="kind">{ kind_name(document) }</span>
                    if page.place == Place::Embed {
                        <span class="title">{ &document.title }</span>
                    } else {
                        <Field class="title" name="Title" placeholder="Untitled" value={document.title.clone()} onchange={retitle} />
                        if state.assignment().is_none() { <Operations page={page.clone()} offers_saved={page.place == Place::Page} /> }
                    }
                </div>
                if document.kind.is_written() {
                    <Written page={page.clone()} lights={lights.flatten()} />
                } else if page.place == Place::Embed {
                    <Figure page={page.clone()} lights={lights.flatten()} />
                } else {
                    <Canvas page={page.clone()} lights={lights.flatten()} embedded={page.place != Place::Page} />
                }
                <WordBox page={page.clone()} {frame} />
            </div>
            if page.place == Place::Page { <Views page={page.clone()} /> }
        </div>
    }
}
