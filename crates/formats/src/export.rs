//! The formats that a document can be saved in: one list for the command line and the page's menu.

use deltahat_diagram::MAX_STATES;

use crate::{Document, Kind, Problem, View, dot, jflap, json, link, svg, table, text, tikz};

/// What a format may need besides the document.
#[derive(Clone, Copy, Debug)]
pub struct Context<'a> {
    /// The notation, and for a link the lesson and step.
    pub view: &'a View,
    /// The address of the page that links open; empty for a bare fragment.
    pub base: &'a str,
}

/// A format that can be written.
#[derive(Debug)]
pub struct Exporter {
    /// Its name after `--to`.
    pub name: &'static str,
    /// Its name in a menu.
    pub label: &'static str,
    /// The end of a file's name, without the dot.
    pub extension: &'static str,
    /// The media type of a download.
    pub media_type: &'static str,
    /// Whether it can hold a document of this kind.
    pub takes: fn(&Document) -> bool,
    write: fn(&Document, Context) -> Result<String, Problem>,
}

/// Every format, in the order of a menu.
pub static EXPORTERS: &[Exporter] = &[
    Exporter {
        name: "text",
        label: "Deltahat text",
        extension: "dh",
        media_type: "text/plain",
        takes: |_| true,
        write: |document, _| Ok(text::write(document)),
    },
    Exporter {
        name: "svg",
        label: "SVG picture",
        extension: "svg",
        media_type: "image/svg+xml",
        takes: has_diagram,
        write: |document, context| drawable(document).map(|()| svg::write(document, context.view.notation)),
    },
    Exporter {
        name: "tikz",
        label: "TikZ for LaTeX",
        extension: "tex",
        media_type: "application/x-tex",
        takes: has_diagram,
        write: |document, context| {
            drawable(document)?;
            tikz::write(document, context.view.notation, context.link(document).ok().as_deref())
        },
    },
    Exporter {
        name: "jff",
        label: "JFLAP",
        extension: "jff",
        media_type: "application/xml",
        takes: |_| true,
        write: |document, _| match document.kind {
            Kind::Regex => jflap::write_regex(document),
            Kind::Grammar => jflap::write_grammar(document),
            _ => jflap::write(document),
        },
    },
    Exporter {
        name: "dot",
        label: "Graphviz DOT",
        extension: "dot",
        media_type: "text/vnd.graphviz",
        takes: has_diagram,
        write: |document, context| Ok(dot::write(document, context.view.notation)),
    },
    Exporter {
        name: "table",
        label: "Markdown table",
        extension: "md",
        media_type: "text/markdown",
        takes: has_diagram,
        write: |document, context| table::write_markdown(document, context.view.notation),
    },
    Exporter {
        name: "csv",
        label: "CSV table",
        extension: "csv",
        media_type: "text/csv",
        takes: has_diagram,
        write: |document, context| table::write_csv(document, context.view.notation),
    },
    Exporter {
        name: "json",
        label: "JSON",
        extension: "json",
        media_type: "application/json",
        takes: |_| true,
        write: |document, _| Ok(json::write(document)),
    },
    Exporter {
        name: "link",
        label: "Link",
        extension: "txt",
        media_type: "text/plain",
        takes: |_| true,
        write: |document, context| context.link(document),
    },
];

impl Exporter {
    /// The format with this name, in any letter case.
    pub fn find(name: &str) -> Option<&'static Self> {
        EXPORTERS.iter().find(|exporter| exporter.name.eq_ignore_ascii_case(name))
    }

    /// `document` in this format, ending in a line break, or the reason why it cannot be written.
    pub fn write(&self, document: &Document, context: Context) -> Result<String, Problem> {
        if !(self.takes)(document) {
            let others = EXPORTERS.iter().filter(|other| (other.takes)(document)).map(|other| other.name);
            return Err(Problem::new(format!(
                "The format “{}” cannot hold the kind “{}”. These can: {}.",
                self.name,
                document.kind.name(),
                others.collect::<Vec<_>>().join(", ")
            )));
        }
        let mut written = (self.write)(document, context)?;
        if !written.ends_with('\n') {
            written.push('\n');
        }
        Ok(written)
    }
}

impl Context<'_> {
    /// The whole link to `document`.
    pub(crate) fn link(self, document: &Document) -> Result<String, Problem> {
        link::check_size(document)?;
        let base = self.base.split('#').next().unwrap_or_default();
        Ok(format!("{base}#{}", link::write(document, self.view)))
    }
}

/// Whether the kind is made of states and arrows.
fn has_diagram(document: &Document) -> bool {
    !document.kind.is_written()
}

fn drawable(document: &Document) -> Result<(), Problem> {
    match document.states.len() {
        ..=MAX_STATES => Ok(()),
        states => {
            Err(Problem::new(format!("{states} states are too many to draw: the limit is {MAX_STATES}.")))
        }
    }
}
