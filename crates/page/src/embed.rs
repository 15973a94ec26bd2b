//! An embedded machine: what the element's attributes ask for, and the page that shows it.

use deltahat_formats::{ReadOptions, View, link, read};

use crate::{Action, Page};

/// Attributes that belong to HTML or to the loader, and so are never parameters of a link.
const NOT_PARAMETERS: &str = "align class dir editor embed height hidden id inert lang language markdown \
                              role slot src style tabindex title translate width";

/// How an embed behaves, apart from what it shows.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Manner {
    /// Whether the reader may change the machine.
    pub editable: bool,
    /// Whether the steps play when the embed is first seen.
    pub autoplay: bool,
    /// `light`, `dark` or `system`; none to follow the page round it.
    pub theme: Option<String>,
}

/// A machine as an element gives it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Embedding {
    /// The view of the link that the machine came in, if it did.
    linked: View,
    /// The view that was last asked for.
    asked: View,
    /// How it behaves.
    pub manner: Manner,
}

/// `view` with `parameters` laid over it. They mean what they mean in a link.
pub(crate) fn view_with(view: &View, parameters: impl Iterator<Item = (String, String)>) -> View {
    let mut given = view.clone();
    for (name, value) in parameters {
        given.options.retain(|(earlier, _)| *earlier != name);
        given.options.push((name, value));
    }
    link::read_view(&link::write_view(&given))
}

fn parameter((name, value): &(String, String)) -> Option<(String, String)> {
    let name = name.strip_prefix("data-").unwrap_or(name);
    // Frameworks mark elements with names such as `data-v-7ba5bd90` and `_ngcontent-c12`.
    let is_plain = name.bytes().all(|byte| byte.is_ascii_lowercase() || byte == b'-');
    let is_taken = name.starts_with("aria-") || NOT_PARAMETERS.split(' ').any(|taken| taken == name);
    (is_plain && !is_taken).then(|| (name.to_owned(), value.clone()))
}

impl Embedding {
    /// Opens `source`, in any format, or says where and why it cannot be opened.
    pub fn open(source: &[u8], attributes: &[(String, String)]) -> Result<(Self, Page), String> {
        let reading = read(source, ReadOptions::default()).map_err(|problem| {
            let place = problem.span.map(|span| format!(" (line {}, column {})", span.line, span.column));
            format!("Could not open the machine{}. {problem}", place.unwrap_or_default())
        })?;
        let mut embedding = Self { linked: reading.view, asked: View::default(), manner: Manner::default() };
        embedding.follow(attributes);
        let mut page = Page::new(reading.document, embedding.asked.clone());
        if let Some(sheet) = reading.sheet {
            page.open_sheet(*sheet, embedding.asked.clone(), false);
        }
        page.warn(&reading.warnings);
        Ok((embedding, page))
    }

    /// Takes the element's attributes as they are now. A change of manner alone asks nothing of the
    /// page, so the reader stays at their step.
    pub fn follow(&mut self, attributes: &[(String, String)]) -> Option<Action> {
        let mut view = view_with(&self.linked, attributes.iter().filter_map(parameter));
        let mut take = |name: &str| {
            let index = view.options.iter().position(|(given, _)| given == name)?;
            Some(view.options.remove(index).1)
        };
        let is_on = |value: Option<String>| value.is_some_and(|value| !matches!(&*value, "0" | "false"));
        self.manner = Manner {
            editable: is_on(take("editable")),
            autoplay: is_on(take("autoplay")),
            theme: take("theme").filter(|theme| matches!(&**theme, "light" | "dark" | "system")),
        };
        // "Open in editor" leads to the whole page.
        view.embed = false;
        (std::mem::replace(&mut self.asked, view.clone()) != view).then_some(Action::SetView(view))
    }
}
