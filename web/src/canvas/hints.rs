//! What the editor has to say: hints under the drawing, a notice over it, and words for screen readers.

use deltahat_editor::{Editor, Message};
use yew::prelude::*;

use super::Tools;

/// `point` hears which hint is under the pointer, so that its states can be shown.
pub(super) fn hints(tools: &Tools, editor: &Editor, point: UseStateSetter<Option<usize>>) -> Html {
    let point = Callback::from(move |index| point.set(index));
    let hints = editor.hints().iter().enumerate().map(|(index, hint)| {
        let fix = hint.fix.clone().map(|(caption, edit)| {
            let point = point.clone();
            let onclick = tools.listen(move |tools, _| {
                point.emit(None);
                tools.focus();
                tools.send(Message::Edit(edit.clone()));
            });
            html! { <button type="button" class="quiet" {onclick}>{ caption }</button> }
        });
        html! {
            <li onpointerenter={point.reform(move |_| Some(index))} onpointerleave={point.reform(|_| None)}>
                <span>{ &hint.text }</span>{ for fix }
            </li>
        }
    });
    html! {
        <div class="hints">
            if !editor.hints().is_empty() { <ul aria-label="Hints">{ for hints }</ul> }
        </div>
    }
}

pub fn notice(editor: &Editor) -> Html {
    let text =
        |is_error| editor.notice().filter(|notice| notice.is_error == is_error).map(|notice| &notice.text);
    html! {
        <div class="notices">
            if let Some(error) = text(true) { <p class="message error" role="alert">{ error }</p> }
            // A live region is heard only if it was there before its text.
            <div aria-live="polite">
                <p class="unseen">{ editor.status() }</p>
                if let Some(news) = text(false) { <p class="message">{ news }</p> }
            </div>
        </div>
    }
}
