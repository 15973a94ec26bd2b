//! The table of a class's marks.

use deltahat_lesson::exercise::demand;
use deltahat_lesson::grade::{Marked, summary};
use deltahat_lesson::kind_name;
use deltahat_page::Action;
use deltahat_page::exercise::{GradeAction, Grading};
use gloo_timers::callback::Timeout;
use js_sys::{Promise, Reflect};
use wasm_bindgen_futures::{JsFuture, spawn_local};
use web_sys::{File, FileList, HtmlElement, HtmlInputElement};
use yew::prelude::*;

use super::{error, select};
use crate::browser::{download, files};
use crate::handle::{Handle, PageProps};
use crate::icons::{BACK, icon};
use crate::prose::prose;

/// So many files are marked between two paints.
const BATCH: usize = 10;

/// Marks `list`, a few at a time, so that the table grows as the work goes on.
pub fn add_files(list: &FileList, send: &Callback<Action>) {
    let path = |file: &File| {
        let inside = Reflect::get(file, &"webkitRelativePath".into()).ok().and_then(|path| path.as_string());
        inside.filter(|path| !path.is_empty()).unwrap_or_else(|| file.name())
    };
    let mut waiting = std::collections::BTreeMap::new();
    waiting.extend(
        (0..list.length()).filter_map(|index| list.get(index).map(|file| ((path(&file), index), file))),
    );
    let (send, total) = (send.clone(), waiting.len());
    spawn_local(async move {
        let mut batch = Vec::new();
        for (index, ((name, _), file)) in waiting.into_iter().enumerate() {
            // What cannot be read, such as a dropped folder, gets the row of an empty file.
            batch.push((name, files::content(&file).await.unwrap_or_default()));
            if batch.len() == BATCH || index + 1 == total {
                send.emit(GradeAction::Add(std::mem::take(&mut batch)).into());
                let pause = Promise::new(&mut |resolve, _| {
                    _ = Timeout::new(0, move || _ = resolve.call0(&resolve)).forget()
                });
                let _ = JsFuture::from(pause).await;
            }
        }
    });
}

#[derive(Properties, PartialEq)]
struct PickerProps {
    label: &'static str,
    #[prop_or_default]
    multiple: bool,
    #[prop_or_default]
    folder: bool,
    on_pick: Callback<FileList>,
}

#[component]
fn Picker(PickerProps { label, multiple, folder, on_pick }: &PickerProps) -> Html {
    let (input, on_pick) = (use_node_ref(), on_pick.clone());
    let onclick = Callback::from({
        let input = input.clone();
        move |_| input.cast::<HtmlElement>().iter().for_each(HtmlElement::click)
    });
    let onchange = Callback::from(move |event: Event| {
        let input: HtmlInputElement = event.target_unchecked_into();
        input.files().into_iter().for_each(|list| on_pick.emit(list));
        input.set_value("");
    });
    html! {
        <>
            <button class="small" {onclick}>{ *label }</button>
            <input ref={input} type="file" hidden=true aria-label={*label} multiple={*multiple} webkitdirectory={*folder} {onchange} />
        </>
    }
}

fn key(page: &Handle, grading: &Grading) -> Html {
    let sheet = grading.sheet();
    let name = if sheet.name().is_empty() { "Untitled" } else { sheet.name() };
    let set_key = Callback::from({
        let send = page.send.clone();
        move |list: FileList| {
            let (Some(file), send) = (list.get(0), send.clone()) else { return };
            spawn_local(async move {
                let bytes = files::content(&file).await.unwrap_or_default();
                send.emit(GradeAction::SetKey { name: file.name(), bytes }.into());
            });
        }
    });
    let titles = sheet
        .exercises
        .iter()
        .enumerate()
        .map(|(index, exercise)| format!("{}. {}", index + 1, exercise.title));
    let choose = page.send.reform(|number| GradeAction::Choose((number > 0).then_some(number)).into());
    html! {
        <div class="row">
            <span>{ "Key: " }<strong>{ name }</strong></span>
            if let [only] = &sheet.exercises[..] {
                <span class="muted">{ format!("{}, asking for {}", kind_name(&only.answer), demand(only)) }</span>
            } else {
                { select("Exercise", ["All".to_owned()].into_iter().chain(titles), grading.number().unwrap_or(0), choose) }
            }
            <Picker label="Choose another key" on_pick={set_key} />
        </div>
    }
}

fn row(page: &Handle, index: usize, Marked { file, student, mark, work }: &Marked) -> Html {
    let replay = page.on(GradeAction::Replay(index).into());
    let word = mark.word.as_deref().map(|word| if word.is_empty() { "ε" } else { word });
    html! {
        <tr>
            <th scope="row">
                if work.is_some() { <button class="quiet" title="Open it" onclick={replay.clone()}>{ file }</button> } else { <span>{ file }</span> }
                if !student.is_empty() { <span class="muted">{ student }</span> }
            </th>
            <td><span class={classes!("grade", mark.grade.name())}>{ mark.grade.name() }</span></td>
            <td>if let Some(word) = word { <button class="small" aria-label={format!("Replay {word} on {file}")} onclick={replay}>{ word }</button> }</td>
            <td>{ prose(&mark.detail) }</td>
        </tr>
    }
}

#[component]
pub fn GradeView(PageProps { page }: &PageProps) -> Html {
    let state = page.read();
    let Some(grading) = state.grading() else { return Html::default() };
    let add = Callback::from({
        let send = page.send.clone();
        move |list: FileList| add_files(&list, &send)
    });
    let save = Callback::from({
        let page = page.clone();
        move |_| {
            let address =
                page.read().grading().and_then(|grading| download::address_of(&grading.to_csv(), "text/csv"));
            if address.and_then(|address| download::start(address, "marks.csv")).is_none() {
                page.send.emit(Action::Warn("The browser could not make the file.".to_owned()));
            }
        }
    });
    let rows = grading.rows();
    html! {
        <div class="grading">
            <div class="bar">
                <button class="quiet" title="Forget these marks and go back" onclick={page.on(GradeAction::Close.into())}>{ icon(BACK) }{ "Close" }</button>
                <h2 class="chapters">{ "Grade a class" }</h2>
                <span class="spacer" role="status">{ summary(rows.iter().map(|row| row.mark.grade)) }</span>
                if !rows.is_empty() { <button class="primary" onclick={save}>{ "Download CSV" }</button> }
            </div>
            <div class="grading-body">
                { key(page, grading) }
                { grading.fault().map(|fault| error(format!("Nothing can be marked against this key. {fault}"))) }
                <div class={classes!("drop-zone", rows.is_empty().then_some("vacant"))}>
                    <p>{ "Drop the class’s files here, or paste their links. Nothing leaves this computer." }</p>
                    <div class="row">
                        <Picker label="Choose files" multiple=true on_pick={add.clone()} />
                        <Picker label="Choose a folder" folder=true on_pick={add} />
                    </div>
                </div>
                if !rows.is_empty() {
                    <table class="class-marks" aria-label="Marks">
                        <thead><tr>{ for ["File", "Verdict", "Word", "Detail"].map(|name| html! { <th scope="col">{ name }</th> }) }</tr></thead>
                        <tbody>{ for rows.iter().enumerate().map(|(index, marked)| row(page, index, marked)) }</tbody>
                    </table>
                }
            </div>
        </div>
    }
}

/// The way back to the table, above any machine that was opened meanwhile.
#[component]
pub fn ReplayBar(PageProps { page }: &PageProps) -> Html {
    html! {
        <div class="strip-bar">
            <button class="small" onclick={page.on(GradeAction::Return.into())}>{ icon(BACK) }{ "Back to the class" }</button>
            if let Some(row) = page.read().replayed() { <strong>{ &row.file }</strong><span>{ prose(&row.mark.detail) }</span> }
        </div>
    }
}
