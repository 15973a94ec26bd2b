//! From a document to a file for JFLAP 7.

use std::fmt::Write;

use deltahat_diagram::{self as diagram, MAX_STATES, Point};
use deltahat_engine::Move;

use super::{ADDED, pushdown, turing};
use crate::xml::Escaped;
use crate::{Document, Effect, Kind, Notation, Position, Problem, field, text};

/// JFLAP cannot scroll to what is left of or above the origin.
const MARGIN: f64 = 80.0;

/// The distance between states where there are too many to lay out.
const GRID: f64 = 120.0;

/// How far from a state's centre the control point of its loop lies.
const LOOP_REACH: f64 = 70.0;

/// `document`, a machine, as a `.jff` file. JFLAP passes over the `<deltahat>` element.
pub fn write(document: &Document) -> Result<String, Problem> {
    let theirs = match document.kind {
        Kind::Dfa | Kind::Nfa => "fa",
        Kind::Tm => "turing",
        kind => kind.name(),
    };
    let mut out =
        format!("<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<structure>\n  <type>{theirs}</type>\n");
    if document.kind == Kind::Tm {
        turing::check(document)?;
    }
    if document.tape_count() > 1 {
        _ = writeln!(out, "  <tapes>{}</tapes>", document.tape_count());
    }
    _ = write!(out, "  <deltahat kind=\"{}\"", document.kind.name());
    if document.kind == Kind::Pda {
        out += &pushdown::attributes(document)?;
    }
    if !document.blank.is_empty() {
        _ = write!(out, " blank=\"{}\"", literal(&document.blank));
    }
    if !document.title.is_empty() {
        _ = write!(out, " title=\"{}\"", literal(&document.title));
    }
    if document.alphabet_declared {
        _ = write!(out, " alphabet=\"{}\"", Escaped(&field::write_alphabet(&document.alphabet)));
    }
    out += "/>\n  <automaton>\n";
    let (centers, shift) = centers(document);
    let starts: Vec<usize> = (0..centers.len()).filter(|&q| document.states[q].start).collect();
    let adds_start = starts.len() > 1 || document.stack.bottom != crate::pushdown::DEFAULT_BOTTOM;
    for (id, (state, &center)) in document.states.iter().zip(&centers).enumerate() {
        let initial = if starts == [id] && !adds_start { "<initial/>" } else { "" };
        let is_final = if state.is_final { "<final/>" } else { "" };
        let (name, place) = (literal(&state.name), place("", center));
        let output =
            if document.kind == Kind::Moore { element("output", &state.output) } else { String::new() };
        _ = writeln!(
            out,
            "    <state id=\"{id}\" name=\"{name}\">{place}{initial}{is_final}{output}</state>"
        );
    }
    // JFLAP keeps only one initial state, so a new one leads to all of them.
    if let Some(&first) = starts.first().filter(|_| adds_start) {
        let fields = if document.kind == Kind::Pda { pushdown::opening(document) } else { String::new() };
        let (id, place) = (centers.len(), place("", Point { x: MARGIN / 3.0, y: centers[first].y + MARGIN }));
        _ = writeln!(out, "    <state id=\"{id}\" name=\"start\" {ADDED}=\"true\">{place}<initial/></state>");
        for to in starts {
            _ = writeln!(
                out,
                "    <transition {ADDED}=\"true\"><from>{id}</from><to>{to}</to><read/>{fields}</transition>"
            );
        }
    }
    for &m in &document.moves {
        let (from, to, control) = (m.from.index(), m.to.index(), control(document, m, &centers));
        let read = element("read", m.read.map_or("", |a| document.alphabet.symbol(a)));
        for effect in document.effects_of(m) {
            let fields = match effect {
                Some(Effect::Tapes(actions)) => turing::write(document, actions),
                Some(Effect::Stack(strings)) => read.clone() + &pushdown::write(strings),
                Some(Effect::Output(output)) => read.clone() + &element("transout", output),
                // Without this, JFLAP would erase the output of the target.
                None if document.kind == Kind::Moore => {
                    read.clone() + &element("transout", document.output_of(m))
                }
                None => read.clone(),
            };
            _ = writeln!(
                out,
                "    <transition><from>{from}</from><to>{to}</to>{control}{fields}</transition>"
            );
        }
    }
    for note in &document.notes {
        let place = place("", note.corner() + shift);
        _ = writeln!(out, "    <note><text>{}</text>{place}</note>", Escaped(&note.text));
    }
    Ok(out + "  </automaton>\n</structure>\n")
}

/// An element that holds a symbol, or nothing for the empty word.
fn element(name: &str, content: &str) -> String {
    if content.is_empty() { format!("<{name}/>") } else { format!("<{name}>{}</{name}>", symbol(content)) }
}

/// `text` for XML, in quotes if XML cannot hold it or reading would change it.
pub(super) fn literal(text: &str) -> String {
    let is_odd = text.contains(text::is_hidden) || text.trim() != text || field::unquoted(text).is_some();
    Escaped(&if is_odd { text::quoted(text) } else { text.to_owned() }).to_string()
}

/// A space is a symbol to JFLAP too, so only names need quotes for it.
fn symbol(symbol: &str) -> String {
    if symbol == " " { symbol.to_owned() } else { literal(symbol) }
}

/// Whole coordinates, since JFLAP fails on fractions in a control point.
fn place(prefix: &str, point: Point) -> String {
    let Position { x, y } = point.into();
    format!("<{prefix}x>{x}</{prefix}x><{prefix}y>{y}</{prefix}y>")
}

/// The centre of each state, and how far they all were moved to be in view.
fn centers(document: &Document) -> (Vec<Point>, Point) {
    let count = document.states.len();
    let on_grid =
        |q: usize| Point { x: (q % count.isqrt()) as f64 * GRID, y: (q / count.isqrt()) as f64 * GRID };
    let centers = match count {
        ..=MAX_STATES => diagram::place(&document.figure(Notation::default())),
        _ => (0..count).map(|q| document.states[q].position.map_or(on_grid(q), Point::from)).collect(),
    };
    let is_authors = document.states.iter().all(|state| state.position.is_some());
    let shift = |axis: fn(&Point) -> f64| match centers.iter().map(axis).fold(MARGIN, f64::min) {
        least if is_authors && least >= 0.0 => 0.0,
        least => MARGIN - least,
    };
    let shift = Point { x: shift(|center| center.x), y: shift(|center| center.y) };
    (centers.into_iter().map(|center| center + shift).collect(), shift)
}

/// The control point of a move whose arrow was shaped by hand.
fn control(document: &Document, m: Move, centers: &[Point]) -> String {
    let Some(&bend) = document.bends.get(&(m.from, m.to)) else { return String::new() };
    let (p, q, bend) = (centers[m.from.index()], centers[m.to.index()], f64::from(bend));
    let offset = if m.from == m.to {
        Point::at_degrees(bend) * LOOP_REACH
    } else {
        (q - p).unit().left() * (2.0 * bend)
    };
    place("control", p.lerp(q, 0.5) + offset)
}
