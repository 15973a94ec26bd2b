//! A diagram for TikZ's `automata` library, with the geometry of the scene in the library's own words.

mod edge;
pub mod sentence;
pub(crate) mod tex;

use std::fmt::{self, Display, Formatter, Write};

use deltahat_diagram::{self as diagram, Node, Point, STATE_RADIUS, StateShape};

use crate::{Document, Notation, Problem, Reading, link};

/// At this scale the scene's letters are a little larger than TeX's at 10 pt, which leaves room for 11 pt.
const CENTIMETRES_PER_PIXEL: f64 = 0.02;

/// TeX's lengths end at 575 cm, and TikZ needs room for its sums.
const MAX_PIXELS: f64 = 12_000.0;

/// TeX reads lines of up to 200,000 bytes.
const MAX_LINK: usize = 100_000;

/// A `tikzpicture` of `document`, under a comment with `link` if there is one.
/// Callers keep to [`MAX_STATES`](diagram::MAX_STATES).
pub fn write(document: &Document, notation: Notation, link: Option<&str>) -> Result<String, Problem> {
    let figure = document.figure(notation);
    let mut out = String::new();
    let link = link.filter(|link| link.len() <= MAX_LINK).map(|link| format!("Edit in Deltahat: {link}"));
    for comment in [&document.title, &link.unwrap_or_default()].into_iter().filter(|text| !text.is_empty()) {
        _ = writeln!(out, "% {}", comment.replace(char::is_control, " "));
    }
    out += "% Needs \\usepackage{tikz} and \\usetikzlibrary{automata}.\n";
    Ok(out + &picture(&figure, &diagram::draw(&figure))?)
}

/// The `tikzpicture` alone, of a figure that is already laid out.
pub fn picture(figure: &diagram::Figure, scene: &diagram::Scene) -> Result<String, Problem> {
    if scene.bounds.width().max(scene.bounds.height()) > MAX_PIXELS {
        return Err(Problem::new("The diagram is over the limit of 240 cm for TikZ. Save it as SVG."));
    }
    let mut out =
        "\\begin{tikzpicture}[>=stealth, semithick, initial text=, every loop/.style={->},\n".to_owned();
    let size = Centimetres(2.0 * STATE_RADIUS);
    _ = writeln!(out, "    every state/.style={{minimum size={size}cm, inner sep=1pt}}]");
    let origin = scene.states.first().map(|state| state.center).unwrap_or_default();
    let ids: Vec<String> = figure.nodes.iter().enumerate().map(id).collect();
    for (state, id) in scene.states.iter().zip(&ids) {
        write_state(&mut out, state, id, origin);
    }
    for note in &scene.notes {
        let at = Coordinate(note.bounds.center() - origin);
        _ = writeln!(out, "  \\node[align=center, font=\\small] at {at} {{{}}};", tex::prose(note));
    }
    if !scene.edges.is_empty() {
        out += "  \\path[->, inner sep=3pt]";
        for shape in &scene.edges {
            let edge = edge::write(shape, &scene.states[shape.from], &scene.states[shape.to]);
            _ = write!(out, "\n    ({}) {edge} ({})", ids[shape.from], ids[shape.to]);
        }
        out += ";\n";
    }
    Ok(out + "\\end{tikzpicture}\n")
}

pub(crate) fn detect(source: &str) -> bool {
    source.trim_start().starts_with(['%', '\\']) && source.contains("\\begin{tikzpicture}")
}

/// Opens the link in the comment of a picture that we wrote.
pub(crate) fn read(source: &str) -> Result<Reading, Problem> {
    let mut links = source.lines().filter_map(|line| line.trim_start().strip_prefix("% Edit in Deltahat: "));
    let missing =
        || Problem::new("This TikZ picture cannot be opened: it has no comment with a Deltahat link.");
    let mut reading = link::read(links.next().ok_or_else(missing)?)?;
    reading
        .warnings
        .push(Problem::new("The machine was read from the link in the comment, not from the TikZ."));
    Ok(reading)
}

/// A node's name in TikZ, where punctuation has meanings.
fn id((index, node): (usize, &Node)) -> String {
    if node.name.bytes().all(|byte| byte.is_ascii_alphanumeric()) {
        node.name.clone()
    } else {
        format!("state-{index}")
    }
}

fn write_state(out: &mut String, state: &StateShape, id: &str, origin: Point) {
    let is_split = state.output.is_some() && state.half_width == state.radius && !tex::has_lines(&state.name);
    let mut options = String::from(if is_split { "state with output" } else { "state" });
    if let Some(arrow) = &state.start {
        let side = side(arrow.start() - state.center, 1.0);
        _ = if side == "left" { write!(options, ", initial") } else { write!(options, ", initial {side}") };
    }
    if state.is_final {
        options += ", accepting";
    }
    let [radius, width, height] = [state.radius, 2.0 * state.half_width, 2.0 * state.radius].map(Centimetres);
    if state.half_width > state.radius {
        _ = write!(options, ", rectangle, rounded corners={radius}cm, minimum width={width}cm");
    }
    if state.radius > STATE_RADIUS {
        _ = write!(options, ", minimum height={height}cm");
    }
    let mut text = tex::math(&state.name);
    if let Some(output) = &state.output {
        text.extend([if is_split { " \\nodepart{lower} " } else { " \\\\ " }, &tex::math(output)]);
    }
    if tex::has_lines(&state.name) || (state.output.is_some() && !is_split) {
        options += ", align=center";
    }
    _ = writeln!(out, "  \\node[{options}] ({id}) at {} {{{text}}};", Coordinate(state.center - origin));
    if let Some([left, right]) = state.rule().filter(|_| !is_split) {
        _ = writeln!(out, "  \\draw {} -- {};", Coordinate(left - origin), Coordinate(right - origin));
    }
}

/// TikZ's word for a direction. It is a diagonal if the lesser part is over `diagonal` times the greater.
fn side(direction: Point, diagonal: f64) -> String {
    let (across, down) = (direction.x.abs(), direction.y.abs());
    let vertical = if direction.y > 0.0 { "below" } else { "above" };
    let horizontal = if direction.x > 0.0 { "right" } else { "left" };
    if across.min(down) > diagonal * across.max(down) {
        format!("{vertical} {horizontal}")
    } else {
        if across > down { horizontal } else { vertical }.to_owned()
    }
}

/// A number with two decimals at most, printed through integers as [`Tenths`](diagram::Tenths) is.
#[derive(Clone, Copy)]
struct Hundredths(f64);

/// A length in pixels, shown in centimetres.
#[derive(Clone, Copy)]
struct Centimetres(f64);

/// A point of the scene, shown with y pointing up.
struct Coordinate(Point);

impl Display for Hundredths {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        let hundredths = (self.0 * 100.0).round() as i64;
        let (sign, size) = (if hundredths < 0 { "-" } else { "" }, hundredths.unsigned_abs());
        let number = format!("{sign}{}.{:02}", size / 100, size % 100);
        out.write_str(number.trim_end_matches('0').trim_end_matches('.'))
    }
}

impl Display for Centimetres {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        Hundredths(self.0 * CENTIMETRES_PER_PIXEL).fmt(out)
    }
}

impl Display for Coordinate {
    fn fmt(&self, out: &mut Formatter<'_>) -> fmt::Result {
        write!(out, "({}, {})", Centimetres(self.0.x), Centimetres(-self.0.y))
    }
}
