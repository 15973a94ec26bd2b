//! From a document to DOT.

use std::fmt::Write;

use crate::{Document, Kind, Notation, field};

const KEYWORDS: [&str; 6] = ["node", "edge", "graph", "digraph", "subgraph", "strict"];

/// `document` as a `digraph`. Graphviz ignores its `kind` and `alphabet`, which are for reading it back.
pub fn write(document: &Document, notation: Notation) -> String {
    let symbol = |symbol: &str| field::write_symbol(symbol, notation.empty_word()).into_owned();
    let mut out = format!("digraph {{\n  kind={};\n", document.kind.name());
    if document.alphabet_declared {
        _ = writeln!(out, "  alphabet={};", string(&field::write_alphabet(&document.alphabet)));
    }
    if !document.blank.is_empty() {
        _ = writeln!(out, "  blank={};", string(&document.blank));
    }
    if document.kind == Kind::Pda {
        _ = writeln!(
            out,
            "  stack={};\n  accept={};",
            string(&symbol(&document.stack.bottom)),
            document.stack.acceptance_name()
        );
    }
    if !document.title.is_empty() {
        _ = writeln!(out, "  label={};", string(&document.title));
    }
    if document.states.iter().any(|state| state.position.is_some()) {
        out += "  inputscale=96;\n";
    }
    out += "  rankdir=LR;\n  node [shape=circle];\n\n";
    let id = |(index, state): (usize, &crate::State)| {
        let name = &state.name;
        let is_id = name.starts_with(|c: char| c.is_ascii_alphabetic())
            && name.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_')
            && !KEYWORDS.iter().any(|keyword| keyword.eq_ignore_ascii_case(name));
        if is_id { name.clone() } else { format!("_{index}") }
    };
    let ids: Vec<String> = document.states.iter().enumerate().map(id).collect();
    for (state, id) in document.states.iter().zip(&ids) {
        let label = match document.kind {
            Kind::Moore => format!("{} / {}", field::write(&state.name), symbol(&state.output)),
            _ => state.name.clone(),
        };
        let mut attributes = Vec::new();
        attributes.extend((label != *id).then(|| format!("label={}", string(&label))));
        attributes.extend(state.is_final.then(|| "shape=doublecircle".to_owned()));
        attributes.extend(state.position.map(|at| format!("pos=\"{},{}!\"", at.x, -at.y)));
        _ = match attributes.join(", ") {
            list if list.is_empty() => writeln!(out, "  {id};"),
            list => writeln!(out, "  {id} [{list}];"),
        };
    }
    out.push('\n');
    for (index, (_, id)) in document.states.iter().zip(&ids).filter(|(state, _)| state.start).enumerate() {
        _ = writeln!(
            out,
            "  __start{index} [label=\"\", shape=none, width=0, height=0];\n  __start{index} -> {id};"
        );
    }
    for arrow in document.arrows() {
        let item = |(index, read): (usize, &Option<_>)| {
            let read = read.map_or("", |a| document.alphabet.symbol(a));
            arrow.effects.get(index).map_or_else(|| symbol(read), |effect| effect.label(read, " ", &symbol))
        };
        let items: Vec<String> = if document.kind.stacks_moves() {
            crate::text::each_move(document, &arrow, notation)
        } else {
            arrow.reads.iter().enumerate().map(item).collect()
        };
        let label = string(&items.join(if arrow.effects.is_empty() { ", " } else { "\n" }));
        _ = writeln!(out, "  {} -> {} [label={label}];", ids[arrow.from.index()], ids[arrow.to.index()]);
    }
    out + "}\n"
}

/// A quoted string that Graphviz shows as `text`.
fn string(text: &str) -> String {
    let mut out = String::from('"');
    for (at, c) in text.char_indices() {
        let is_inside = at > 0 && at + c.len_utf8() < text.len();
        match c {
            '"' | '\\' => out.extend(['\\', c]),
            '&' => out.push_str("&amp;"),
            ' ' if is_inside => out.push(c),
            '\n' if is_inside => out.push_str("\\n"),
            _ if c.is_control() || c.is_whitespace() => _ = write!(out, "&#{};", u32::from(c)),
            _ => out.push(c),
        }
    }
    out + "\""
}
