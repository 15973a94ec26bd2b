//! A sheet as a link, a snippet or a file: from the teacher to the class, and back.

use deltahat_formats::exercise::{Answers, Sheet};
use deltahat_formats::web_page;
use deltahat_page::exercise::{ExerciseAction, SharedSheet};
use deltahat_page::share::is_local;
use wasm_bindgen_futures::spawn_local;
use yew::prelude::*;

use super::{DialogProps, error};
use crate::browser::{download, value_of};
use crate::dialog::Dialog;
use crate::handle::Same;
use crate::share::{Copyable, qr, use_base};

#[derive(Properties, PartialEq)]
pub struct Props {
    pub sheet: Same<Sheet>,
    /// Whether the teacher is making it, and so may have a file that shows the answers.
    #[prop_or_default]
    pub is_own: bool,
}

#[derive(Clone, Copy)]
enum File {
    Text(Answers),
    WebPage,
}

async fn save(file: File, sheet: &Sheet) -> Option<()> {
    let (text, media_type, extension) = match file {
        File::Text(Answers::Hidden) => (sheet.to_text(Answers::Hidden), "text/plain", "dh"),
        File::Text(Answers::Shown) => (sheet.to_text(Answers::Shown), "text/plain", "key.dh"),
        File::WebPage => {
            let script = download::standalone_script().await?;
            (web_page::opening(&script, sheet.name(), &sheet.to_fragment()), "text/html", "html")
        }
    };
    download::start(
        download::address_of(&text, media_type)?,
        &SharedSheet { sheet, base: "" }.file_name(extension),
    )
}

#[component]
pub fn Give(Props { sheet, is_own }: &Props) -> Html {
    let ((base, notice), has_failed, shows_code) = (use_base(), use_state(|| false), use_state(|| false));
    let (shared, has_work) = (SharedSheet { sheet, base: &base }, sheet.has_work());
    let link = shared.link();
    let on = |file: File| {
        let (sheet, has_failed) = (sheet.clone(), has_failed.setter());
        Callback::from(move |_: MouseEvent| {
            let (sheet, has_failed) = (sheet.clone(), has_failed.clone());
            spawn_local(async move { has_failed.set(save(file, &sheet).await.is_none()) });
        })
    };
    let show_code = |shows: bool| {
        let setter = shows_code.setter();
        Callback::from(move |()| setter.set(shows))
    };
    let note = if has_work {
        "It holds all your work as it is now. Nothing is sent anywhere."
    } else {
        "It holds the whole exercise. Nothing is stored on a server."
    };
    html! {
        <>
            if let Err(problem) = sheet.check_link_size() {
                { error(problem.message) }
            } else {
                <div class="stack">
                    <Copyable name="Link" text={link.clone()} {note}>
                        if !has_work { <button onclick={show_code(true).reform(|_| ())}>{ "QR code" }</button> }
                        if *is_own { <a href={link.clone()} target="_blank" rel="noopener">{ "Try it" }</a> }
                    </Copyable>
                    // Work is marked from what the link holds, wherever it leads.
                    if !has_work { { notice } }
                </div>
            }
            if !has_work {
                <div class="snippets">
                    <Copyable name="Embed snippet" text={shared.element()} note="For course notes in HTML or Markdown." is_long=true />
                    <Copyable name="Iframe snippet" text={shared.iframe()} note="For learning platforms that strip scripts." is_long=true />
                </div>
            }
            <div class="row">
                <button onclick={on(File::Text(Answers::Hidden))}>{ "Download file" }</button>
                if !has_work { <button onclick={on(File::WebPage)}>{ "Save as web page" }</button> }
                if *is_own { <button onclick={on(File::Text(Answers::Shown))}>{ "Download key, with answers" }</button> }
            </div>
            if *has_failed { { error("Could not make the file. Check your connection.".to_owned()) } }
            if *shows_code { { qr::dialog(&link, sheet.name(), is_local(&base), show_code(false)) } }
        </>
    }
}

/// The open sheet with the work on it, or as it was given out if there is none yet.
#[component]
pub fn HandIn(DialogProps { page, on_close }: &DialogProps) -> Html {
    let state = page.read();
    let name = use_state(|| state.assignment().map(|assignment| assignment.sheet().student.clone()));
    let Some(assignment) = state.assignment() else { return Html::default() };
    let (sheet, total) = (assignment.sheet(), assignment.sheet().exercises.len());
    let sign = page.send.reform({
        let name = name.setter();
        move |event: InputEvent| {
            name.set(Some(value_of(&event)));
            ExerciseAction::Sign(value_of(&event)).into()
        }
    });
    let begun = sheet.exercises.iter().filter(|exercise| exercise.work.is_some()).count();
    html! {
        <Dialog title={if begun > 0 { "Hand in" } else { "Share the exercise" }} class="share" {on_close}>
            if begun == 0 {
                <p>{ "There is no work to hand in yet. This is the exercise as it was set." }</p>
            } else {
                <p>
                    { "Give your teacher the link or the file." }
                    if total > 1 { { format!(" It has your work on {begun} of the {total} exercises.") } }
                </p>
                <label class="labelled"><span>{ "Your name" }</span><input type="text" value={(*name).clone()} oninput={sign} autocomplete="name" /></label>
            }
            <Give sheet={Same(sheet.clone())} />
        </Dialog>
    }
}
