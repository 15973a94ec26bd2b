//! What the Share dialog hands out: links, and snippets for other people's pages.

use std::rc::Rc;

use deltahat_formats::export::{Context, Exporter};
use deltahat_formats::web_page::escape;
use deltahat_formats::{Document, Problem, View, link, text};
use deltahat_lesson::{Preview, Request};

use crate::page::LIMIT;

/// A machine and a view of it, to be opened by the copy of Deltahat at `base`.
#[derive(Clone, Copy, Debug)]
pub struct Share<'a> {
    /// The machine.
    pub document: &'a Document,
    /// The lesson, the step and the notation.
    pub view: &'a View,
    /// The page's address, without a fragment.
    pub base: &'a str,
}

impl Share<'_> {
    /// The link.
    pub fn link(self) -> String {
        format!("{}#{}", self.base, link::write(self.document, self.view))
    }

    /// The script and the element, for HTML or Markdown.
    pub fn element(self) -> String {
        let mut attributes = String::new();
        for (name, value) in
            link::parameters(self.view).into_iter().filter(|(name, _)| is_safe_attribute(name))
        {
            attributes += &format!(" {name}=\"{}\"", escape(&value).replace('\n', "&#10;"));
        }
        element(self.base, &attributes, &text::write(self.document))
    }

    /// A frame, for learning platforms that strip scripts.
    pub fn iframe(self) -> String {
        let title = if self.document.title.is_empty() { "Automaton" } else { &self.document.title };
        let height = if self.view.op.is_some() { 620 } else { 460 };
        iframe(&self.link(), title, height)
    }
}

pub(crate) fn element(base: &str, attributes: &str, text: &str) -> String {
    // In Markdown a blank line would end the HTML.
    let written = text.replace('&', "&amp;").replace('<', "&lt;");
    let lines: String =
        written.lines().filter(|line| !line.is_empty()).flat_map(|line| [line, "\n"]).collect();
    let script = escape(folder(base));
    format!(
        "<script src=\"{script}deltahat.js\" defer></script>\n<delta-hat{attributes}>\n{lines}</delta-hat>"
    )
}

pub(crate) fn iframe(link: &str, title: &str, height: u32) -> String {
    format!(
        "<iframe src=\"{}&amp;embed\" title=\"{}\" width=\"100%\" height=\"{height}\" style=\"border:0\" loading=\"lazy\"></iframe>",
        escape(link),
        escape(title)
    )
}

/// The address of the folder that the page is in, with its last slash.
fn folder(base: &str) -> &str {
    let path = base.split('?').next().unwrap_or_default();
    path.rfind('/').map_or("", |slash| &path[..=slash])
}

/// A link can name any parameter, and none of them may become a handler or a style in someone's notes.
fn is_safe_attribute(name: &str) -> bool {
    name.bytes().all(|byte| byte.is_ascii_lowercase() || byte == b'-')
        && !name.starts_with("on")
        && !matches!(name, "" | "editor" | "src" | "style")
        && !name.starts_with("data-")
}

/// Whether `address` means nothing on another computer.
pub fn is_local(address: &str) -> bool {
    let Some(rest) = address.strip_prefix("http://").or_else(|| address.strip_prefix("https://")) else {
        return true;
    };
    let authority = rest.split(['/', '?', '#']).next().unwrap_or_default();
    let host = authority.split(':').next().unwrap_or_default();
    authority.starts_with("[::1]")
        || host.rsplit('.').next() == Some("localhost")
        || host == "0.0.0.0"
        || (host.starts_with("127.") && host.bytes().all(|byte| byte == b'.' || byte.is_ascii_digit()))
}

/// The address of a page as someone typed it, made whole; none if it is not a web address.
pub fn base_address(typed: &str) -> Option<String> {
    let typed = typed.split(['#', '?']).next()?.trim();
    let (scheme, rest) = typed.split_once("://").unwrap_or(("https", typed));
    let is_sound = matches!(scheme, "http" | "https")
        && rest.starts_with(|c: char| c.is_alphanumeric() || c == '[')
        && !rest.contains(char::is_whitespace);
    let is_whole = [".html", ".htm", "/"].iter().any(|end| rest.ends_with(end));
    is_sound.then(|| format!("{scheme}://{rest}{}", if is_whole { "" } else { "/" }))
}

/// `document` as a file. An expression or a linear grammar is drawn as the page draws it.
pub fn export(exporter: &Exporter, document: Rc<Document>, context: Context) -> Result<String, Problem> {
    Preview::export(&Request::new(document, LIMIT), exporter, context)
}

/// Whether [`export`] can write `document` in this format.
pub fn offers(exporter: &Exporter, document: &Document) -> bool {
    (exporter.takes)(document) || Preview::stands_in(document, exporter)
}

/// A name for a download of `document` that every file system takes.
pub fn file_name(document: &Document, extension: &str) -> String {
    name_for(&document.title, document.kind.name(), extension)
}

pub(crate) fn name_for(title: &str, fallback: &str, extension: &str) -> String {
    let title: String = title.chars().take(60).collect();
    let words: Vec<_> = title.split(|c: char| !c.is_alphanumeric()).filter(|word| !word.is_empty()).collect();
    let stem = if words.is_empty() { fallback.to_owned() } else { words.join("-") };
    format!("{}.{extension}", stem.to_ascii_lowercase())
}
