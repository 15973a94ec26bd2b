//! The machine as a file: a web page, a picture, or any format that can be written.

use deltahat_formats::export::{Context, EXPORTERS, Exporter};
use deltahat_formats::{Document, View, web_page};
use deltahat_page::share::{self, file_name};
use wasm_bindgen_futures::spawn_local;
use yew::prelude::*;

use super::either;
use crate::browser::download;
use crate::handle::Same;

#[derive(Clone, Properties, PartialEq)]
pub struct Props {
    pub document: Same<Document>,
    /// The open lesson's result, which may be saved in its place.
    pub result: Option<Same<Document>>,
    pub view: View,
    pub base: String,
}

#[derive(Clone, Copy)]
enum File {
    WebPage,
    /// Drawn from what this exporter writes, which is SVG.
    Png(&'static Exporter),
    Format(&'static Exporter),
}

async fn save(file: File, Props { document, view, base, .. }: Props) -> Result<(), String> {
    let context = Context { view: &view, base: &base };
    let export = |exporter: &Exporter| {
        share::export(exporter, document.0.clone(), context).map_err(|problem| problem.message)
    };
    let (address, extension) = match file {
        File::WebPage => {
            let script = download::standalone_script()
                .await
                .ok_or("Could not fetch the program that goes into the page. Check your connection.")?;
            let page = web_page::write(&script, &document, &view).map_err(|problem| problem.message)?;
            (download::address_of(&page, "text/html"), "html")
        }
        File::Png(svg) => (download::png(&export(svg)?).await, "png"),
        File::Format(format) => (download::address_of(&export(format)?, format.media_type), format.extension),
    };
    let started = address.and_then(|address| download::start(address, &file_name(&document, extension)));
    Ok(started.ok_or("The browser could not make the file.")?)
}

#[component]
pub fn Files(props: &Props) -> Html {
    let (is_given, problem) = (use_state(|| true), use_state(|| None));
    let mut chosen = props.clone();
    if let Some(result) = props.result.clone().filter(|_| !*is_given) {
        (chosen.document, chosen.view) = (result, View::default());
        chosen.view.notation = props.view.notation;
    }
    let on = |file: File| {
        let (chosen, problem) = (chosen.clone(), problem.setter());
        Callback::from(move |_: MouseEvent| {
            let (chosen, problem) = (chosen.clone(), problem.clone());
            spawn_local(async move { problem.set(save(file, chosen).await.err()) });
        })
    };
    let formats =
        EXPORTERS.iter().filter(|format| format.name != "link" && share::offers(format, &chosen.document));
    let buttons = formats.map(|format| {
        html! {
            <>
                <button class="small" onclick={on(File::Format(format))}>{ format.label }</button>
                if format.name == "svg" { <button class="small" onclick={on(File::Png(format))}>{ "PNG picture" }</button> }
            </>
        }
    });
    html! {
        <div class="stack downloads">
            <h3>{ "Download" }</h3>
            if props.result.is_some() { { either("What to download", ["The given machine", "The result"], &is_given) } }
            <div class="row">
                <button onclick={on(File::WebPage)}>{ "Save as web page" }</button>
                <p class="muted">{ "One file with the editor inside. It works offline." }</p>
            </div>
            <div class="row">{ for buttons }</div>
            if let Some(problem) = (*problem).clone() { <div class="message error"><p role="alert">{ problem }</p></div> }
        </div>
    }
}
