//! The parameters of a link, which say how its document is shown.

use std::borrow::Cow;

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};

use super::fragment::is_form;
use crate::{Step, View};

/// Punctuation is escaped, so that none at the end of a link is taken for part of a sentence.
const ESCAPED: &AsciiSet = &NON_ALPHANUMERIC.remove(b'-');

/// The parameters for `view`, each after an `&`; nothing for the default view.
pub fn write_view(view: &View) -> String {
    let mut out = String::new();
    let mut add = |name: &str, value: Option<&str>| {
        out.push('&');
        out.extend(utf8_percent_encode(name, ESCAPED));
        if let Some(value) = value {
            out.push('=');
            out.extend(utf8_percent_encode(value, ESCAPED));
        }
    };
    let step = view.step.map(|step| match step {
        Step::At(index) => index.to_string(),
        Step::Last => "last".to_owned(),
    });
    let notation = view.notation;
    for (name, value) in [
        ("op", view.op.as_deref()),
        ("step", step.as_deref()),
        ("word", view.word.as_deref()),
        ("empty", notation.lambda.then_some("lambda")),
        ("sets", notation.braces.then_some("braces")),
        ("dead", notation.hide_dead.then_some("hide")),
    ] {
        if value.is_some() {
            add(name, value);
        }
    }
    for (name, value) in &view.options {
        add(name, Some(value.as_str()).filter(|value| !value.is_empty()));
    }
    if view.turn {
        add("turn", None);
    }
    if view.embed {
        add("embed", None);
    }
    out
}

/// The names and values of the parameters for `view`, unescaped. A flag's value is empty.
pub fn parameters(view: &View) -> Vec<(String, String)> {
    let pair = |parameter: &str| {
        let (name, value) = parameter.split_once('=').unwrap_or((parameter, ""));
        (unescape(name).into_owned(), unescape(value).into_owned())
    };
    write_view(view).split('&').skip(1).map(pair).collect()
}

pub(super) fn from_parameters(parameters: &str) -> View {
    let mut view = View::default();
    for parameter in parameters.split('&') {
        // A link copied out of HTML source has `&amp;` for `&`.
        let parameter = parameter.trim_start_matches("amp;");
        let (name, value) = parameter.split_once('=').unwrap_or((parameter, ""));
        let (name, value) = (unescape(name), unescape(value).into_owned());
        match &*name {
            name if name.is_empty() || is_form(name) => {}
            "op" => view.op = Some(value).filter(|op| !op.is_empty()),
            "step" if value == "last" => view.step = Some(Step::Last),
            "step" => view.step = value.parse().ok().map(Step::At),
            "word" => view.word = Some(value),
            "embed" => view.embed = !matches!(&*value, "0" | "false"),
            "turn" => view.turn = !matches!(&*value, "0" | "false"),
            "empty" => view.notation.lambda = value == "lambda",
            "sets" => view.notation.braces = value == "braces",
            "dead" => view.notation.hide_dead = value == "hide",
            _ => view.options.push((name.into_owned(), value)),
        }
    }
    view
}

pub(super) fn unescape(text: &str) -> Cow<'_, str> {
    percent_decode_str(text).decode_utf8_lossy()
}
