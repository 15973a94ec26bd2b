//! XML, parsed within limits and with errors that have places, and escaped for writing.

use std::fmt::{self, Display, Formatter};

use roxmltree::{Error, Node};

use crate::{Problem, Span};

const MAX_DEPTH: usize = 250;

/// The parser compares each attribute of an element with all the others.
const MAX_ATTRIBUTES: usize = 250;

/// A parsed file.
pub(crate) struct Xml<'a> {
    source: &'a str,
    /// The blanks before the first tag, which XML forbids and pasting adds.
    skipped: usize,
    tree: roxmltree::Document<'a>,
}

impl<'a> Xml<'a> {
    pub fn parse(source: &'a str) -> Result<Self, Problem> {
        check_limits(source)?;
        let skipped = source.len() - source.trim_start().len();
        match roxmltree::Document::parse(&source[skipped..]) {
            Ok(tree) => Ok(Self { source, skipped, tree }),
            Err(Error::UnclosedRootNode | Error::UnexpectedEndOfStream) => {
                let end = source.trim_end().len();
                Err(Problem::new("The XML ends too soon: the file was cut short.").at(source, end..end))
            }
            Err(error) => {
                let (place, first) = (error.pos(), Span::of(source, skipped..skipped));
                let indent = if place.row == 1 { first.column - 1 } else { 0 };
                let span = Span { line: place.row + first.line - 1, column: place.col + indent, length: 1 };
                let cause = error.to_string().replace(&format!(" at {place}"), "");
                Err(Problem {
                    span: Some(span),
                    ..Problem::new(format!("The XML is not well formed: {cause}."))
                })
            }
        }
    }

    pub fn root(&self) -> Node<'_, 'a> {
        self.tree.root_element()
    }

    /// `problem`, pointing at `node`.
    pub fn at(&self, node: Node, problem: Problem) -> Problem {
        let bytes = node.range();
        problem.at(self.source, bytes.start + self.skipped..bytes.end + self.skipped)
    }
}

/// The child elements with this name.
pub(crate) fn children<'t, 'a>(parent: Node<'t, 'a>, name: &str) -> impl Iterator<Item = Node<'t, 'a>> {
    parent.children().filter(move |node| node.has_tag_name(name))
}

/// The first child element with this name.
pub(crate) fn child<'t, 'a>(parent: Node<'t, 'a>, name: &str) -> Option<Node<'t, 'a>> {
    children(parent, name).next()
}

/// The text of the first child element with this name; empty if there is none.
pub(crate) fn text<'t>(parent: Node<'t, '_>, name: &str) -> &'t str {
    let pieces = child(parent, name).into_iter().flat_map(|element| element.children());
    pieces.filter(Node::is_text).find_map(|piece| piece.text()).unwrap_or_default()
}

fn check_limits(source: &str) -> Result<(), Problem> {
    let mut depth = 0_usize;
    for (at, _) in source.match_indices('<') {
        let piece = source[at + 1..].split('<').next().unwrap_or_default();
        if piece.starts_with(['!', '?']) {
            continue;
        }
        let (tag, attributes) = tag(piece);
        if tag.starts_with('/') {
            depth = depth.saturating_sub(1);
        } else if !tag.ends_with('/') {
            depth += 1;
        }
        let message = match (depth > MAX_DEPTH, attributes > MAX_ATTRIBUTES) {
            (true, _) => format!("The XML is nested deeper than the limit of {MAX_DEPTH} elements."),
            (_, true) => format!("This element is over the limit of {MAX_ATTRIBUTES} attributes."),
            _ => continue,
        };
        return Err(Problem::new(message).at(source, at..at + 1));
    }
    Ok(())
}

/// What stands before a tag's closing `>`, and the number of its attributes.
fn tag(piece: &str) -> (&str, usize) {
    let (mut quote, mut attributes) = (None, 0);
    for (at, byte) in piece.bytes().enumerate() {
        match (quote, byte) {
            (None, b'>') => return (&piece[..at], attributes),
            (None, b'"' | b'\'') => (quote, attributes) = (Some(byte), attributes + 1),
            (Some(open), _) if open == byte => quote = None,
            _ => {}
        }
    }
    (piece, attributes)
}

/// Text that is safe between tags and in a quoted attribute.
pub(crate) struct Escaped<'a>(pub &'a str);

impl Display for Escaped<'_> {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        self.0.chars().try_for_each(|c| match c {
            '&' => out.write_str("&amp;"),
            '<' => out.write_str("&lt;"),
            '>' => out.write_str("&gt;"),
            '"' => out.write_str("&quot;"),
            '\'' | '\t' | '\n' | '\r' => write!(out, "&#{};", u32::from(c)),
            // XML has no way to write the other control characters, so their pictures stand in.
            '\0'..='\x1f' => write!(out, "&#{};", 0x2400 + u32::from(c)),
            '\x7f'..='\u{9f}' | '\u{fffe}' | '\u{ffff}' => out.write_str("\u{fffd}"),
            _ => write!(out, "{c}"),
        })
    }
}
