//! A diagram as a standalone SVG file.
//!
//! Everything is styled by presentation attributes: the file looks the same in a browser, an office
//! suite and a converter, and any style sheet overrides it. The exception is `font-size-adjust`,
//! which Chromium takes only as a style.

use std::fmt::{self, Display, Formatter};

use deltahat_diagram::{
    self as diagram, Arrow, FINAL_RING_INSET, FONT_ADJUST, FONT_FAMILY, STROKE_WIDTH, Scene, StateShape,
    Tenths, Text,
};

use crate::xml::Escaped;
use crate::{Document, Notation};

pub(crate) const INK: &str = "#1a1a1a";
pub(crate) const PAPER: &str = "#fff";

/// The diagram of `document`. Callers keep to [`MAX_STATES`](diagram::MAX_STATES).
pub fn write(document: &Document, notation: Notation) -> String {
    let figure = document.figure(notation);
    let scene = diagram::draw(&figure);
    Svg { title: &document.title, figure: &figure, scene: &scene }.to_string()
}

/// A scene that is already laid out, shown as SVG.
#[derive(Clone, Copy, Debug)]
pub struct Svg<'a> {
    /// The title; empty if there is none.
    pub title: &'a str,
    /// The figure, for its names and labels.
    pub figure: &'a diagram::Figure,
    /// The scene drawn from that figure.
    pub scene: &'a Scene,
}

impl Display for Svg<'_> {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        let Self { title, figure, scene } = *self;
        let title = if title.is_empty() { "State diagram" } else { title };
        write_opening(out, "diagram", scene.bounds, title, &describe(figure))?;
        for edge in &scene.edges {
            let [from, to] = [edge.from, edge.to].map(|q| Escaped(&figure.nodes[q].name));
            write!(out, r#"<g class="edge" data-from="{from}" data-to="{to}">"#)?;
            write_arrow(out, &edge.arrow)?;
            write_text(out, &edge.label)?;
            writeln!(out, "</g>")?;
        }
        for (node, state) in figure.nodes.iter().zip(&scene.states) {
            write_state(out, &node.name, state)?;
        }
        for note in &scene.notes {
            write!(out, r#"<g class="note">"#)?;
            write_text(out, note)?;
            writeln!(out, "</g>")?;
        }
        writeln!(out, "</svg>")
    }
}

/// The root element, its words for those who cannot see it, and the paper.
pub(crate) fn write_opening(
    out: &mut Formatter<'_>,
    class: &str,
    bounds: diagram::Rect,
    title: &str,
    description: &str,
) -> fmt::Result {
    let (x, y) = (Tenths(bounds.min.x), Tenths(bounds.min.y));
    let (width, height) = (Tenths(bounds.width().ceil()), Tenths(bounds.height().ceil()));
    writeln!(
        out,
        "<svg xmlns=\"http://www.w3.org/2000/svg\" class=\"{class}\" role=\"img\" width=\"{width}\" \
             height=\"{height}\" viewBox=\"{x} {y} {width} {height}\" font-family=\"{FONT_FAMILY}\" \
             style=\"font-size-adjust:{FONT_ADJUST}\" text-anchor=\"middle\" fill=\"{INK}\" stroke-width=\"{}\">",
        Tenths(STROKE_WIDTH)
    )?;
    writeln!(out, "<title>{}</title>", Escaped(title))?;
    writeln!(out, "<desc>{}</desc>", Escaped(description))?;
    // Without a background, dark ink vanishes in a viewer's dark theme.
    writeln!(out, r#"<rect class="paper" x="{x}" y="{y}" width="{width}" height="{height}" fill="{PAPER}"/>"#)
}

/// The figure in words, for those who cannot see it.
fn describe(figure: &diagram::Figure) -> String {
    let list = |keep: fn(&diagram::Node) -> bool| {
        let names: Vec<&str> =
            figure.nodes.iter().filter(|&node| keep(node)).map(|node| &*node.name).collect();
        if names.is_empty() { "none".to_owned() } else { names.join(", ") }
    };
    let (all, start, finals) = (list(|_| true), list(|node| node.start), list(|node| node.is_final));
    let mut words = format!("States: {all}. Start: {start}. Final: {finals}.");
    for (node, output) in figure.nodes.iter().filter_map(|node| Some((node, node.output.as_ref()?))) {
        words += &format!(" {} prints {output}.", node.name);
    }
    for edge in &figure.edges {
        let (from, to) = (&figure.nodes[edge.from].name, &figure.nodes[edge.to].name);
        words += &format!(" From {from} to {to} on {}.", edge.labels.join(" or "));
    }
    words
}

fn write_state(out: &mut Formatter<'_>, name: &str, state: &StateShape) -> fmt::Result {
    let start = if state.start.is_some() { " start" } else { "" };
    let is_final = if state.is_final { " final" } else { "" };
    write!(out, r#"<g class="state{start}{is_final}" data-state="{}">"#, Escaped(name))?;
    write_ring(out, state, 0.0, PAPER)?;
    if state.is_final {
        write_ring(out, state, FINAL_RING_INSET, "none")?;
    }
    if let Some(arrow) = &state.start {
        write_arrow(out, arrow)?;
    }
    write_text(out, &state.name)?;
    if let (Some(output), Some([left, right])) = (&state.output, state.rule()) {
        let [x, y, end] = [left.x, left.y, right.x].map(Tenths);
        write!(out, r#"<g class="output"><path d="M{x} {y}H{end}" stroke="{INK}" stroke-width="1"/>"#)?;
        write_text(out, output)?;
        write!(out, "</g>")?;
    }
    writeln!(out, "</g>")
}

fn write_ring(out: &mut Formatter<'_>, state: &StateShape, inset: f64, fill: &str) -> fmt::Result {
    let radius = Tenths(state.radius - inset);
    if state.half_width > state.radius {
        let ring = state.bounds().inflate(-inset);
        let [x, y, width, height] = [ring.min.x, ring.min.y, ring.width(), ring.height()].map(Tenths);
        write!(out, r#"<rect x="{x}" y="{y}" width="{width}" height="{height}" rx="{radius}""#)?;
    } else {
        write!(
            out,
            r#"<circle cx="{}" cy="{}" r="{radius}""#,
            Tenths(state.center.x),
            Tenths(state.center.y)
        )?;
    }
    write!(out, r#" fill="{fill}" stroke="{INK}"/>"#)
}

fn write_arrow(out: &mut Formatter<'_>, arrow: &Arrow) -> fmt::Result {
    write!(out, r#"<path d="{}" fill="none" stroke="{INK}"/>"#, arrow.line_path())?;
    write!(out, r#"<path class="head" d="{}"/>"#, arrow.head_path())
}

pub(crate) fn write_text(out: &mut Formatter<'_>, text: &Text) -> fmt::Result {
    let x = Tenths(text.anchor.x);
    // Some converters would drop the spaces at the ends of a `tspan`.
    let spaces =
        if text.runs.iter().any(|run| run.text.contains(' ')) { r#" xml:space="preserve""# } else { "" };
    write!(out, r#"<text x="{x}" y="{}"{spaces}>"#, Tenths(text.anchor.y))?;
    for run in &text.runs {
        write!(out, r#"<tspan font-size="{}""#, Tenths(run.size))?;
        if run.italic {
            write!(out, r#" font-style="italic""#)?;
        }
        if run.new_line {
            write!(out, r#" x="{x}""#)?;
        }
        if run.dy != 0.0 {
            write!(out, r#" dy="{}""#, Tenths(run.dy))?;
        }
        write!(out, ">{}</tspan>", Escaped(&run.text))?;
    }
    write!(out, "</text>")
}

#[cfg(test)]
mod tests {
    use deltahat_engine::{Move, StateId, SymbolId};

    use super::*;
    use crate::{Kind, Note, State};

    fn two_states(first: &str, symbol: &str) -> Document {
        let mut document = Document::new(Kind::Dfa);
        document.states =
            vec![State { start: true, ..State::new(first) }, State { is_final: true, ..State::new("q1") }];
        document.alphabet = [symbol].into_iter().collect();
        document.moves =
            vec![Move { from: StateId::new(0), read: Some(SymbolId::new(0)), to: StateId::new(1) }];
        document
    }

    #[test]
    fn states_and_edges_carry_their_hooks() {
        let svg = write(&two_states("[q0,q1,q2]", "a"), Notation::default());
        for hook in [
            r#"class="diagram""#,
            r#"<g class="state start" data-state="[q0,q1,q2]"><rect "#,
            r#"<g class="state final" data-state="q1"><circle "#,
            r#"<g class="edge" data-from="[q0,q1,q2]" data-to="q1"><path "#,
            "Final: q1. From [q0,q1,q2] to q1 on a.</desc>",
        ] {
            assert!(svg.contains(hook), "no {hook} in {svg}");
        }
    }

    #[test]
    fn what_users_type_stays_text() {
        let mut document = two_states("\"><b>&\u{1}", "<!--");
        document.title = "</title><script>\u{ffff}".into();
        document.notes.push(Note { text: "<img>\0".into(), ..Note::default() });
        let svg = write(&document, Notation::default());
        assert!(svg.contains(r#"data-state="&quot;&gt;&lt;b&gt;&amp;&#9217;""#), "{svg}");
        for raw in ["<b>", "<!--", "<script", "<img", "\u{1}", "\0", "\u{ffff}"] {
            assert!(!svg.contains(raw), "{raw:?} in {svg}");
        }
    }
}
