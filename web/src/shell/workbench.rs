//! The workbench for strings and languages.

use deltahat_lesson::{Bench, BenchField, Finding, workbench};
use deltahat_page::Action;
use yew::prelude::*;

use crate::browser::value_of;
use crate::handle::{Handle, PageProps};
use crate::icons::{BACK, icon};
use crate::prose::prose;

#[component]
pub fn Workbench(PageProps { page }: &PageProps) -> Html {
    let benches = workbench(&page.read().request());
    html! {
        <div class="workbench">
            <div class="bar">
                <button class="quiet" title="Back to the editor" onclick={page.on(Action::CloseLesson)}>{ icon(BACK) }{ "Back" }</button>
                <h2 class="chapters">{ "Strings and languages" }</h2>
            </div>
            <div class="benches">{ for benches.into_iter().map(|shown| bench(page, shown)) }</div>
        </div>
    }
}

fn bench(page: &Handle, Bench { title, fields, findings }: Bench) -> Html {
    let field = |BenchField { name, label, sign, value }| {
        let oninput =
            page.send.reform(move |event: InputEvent| Action::SetOption(name, Some(value_of(&event))));
        html! {
            <label>
                <span>{ prose(&sign) }{ " =" }</span>
                <input type="text" aria-label={label} {value} {oninput} autocomplete="off" autocapitalize="off" spellcheck="false" />
            </label>
        }
    };
    let finding = |Finding { name, value, note }| {
        html! { <div><dt>{ name }</dt><dd>{ prose(&value) }{ " " }<span class="muted">{ prose(&note) }</span></dd></div> }
    };
    html! {
        <section>
            <h3>{ title }</h3>
            <div class="given">{ for fields.into_iter().map(field) }</div>
            { match findings {
                Ok(findings) => html! { <dl>{ for findings.into_iter().map(finding) }</dl> },
                Err(fault) => html! { <div class="message error"><p role="alert">{ fault }</p></div> },
            } }
        </section>
    }
}
