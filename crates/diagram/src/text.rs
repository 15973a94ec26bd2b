//! Names, labels and notes, set as runs of text and measured.

use crate::font::{self, ASCENT, DESCENT};
use crate::{Edge, Note, Point, Rect, Run, Text};

const SIZE: f64 = 20.0;
const NOTE_SIZE: f64 = 18.0;
const SUBSCRIPT_SIZE: f64 = 14.0;
const SUBSCRIPT_DROP: f64 = 4.0;
const LINE_HEIGHT: f64 = 22.0;
/// A name or a list of symbols that is wider than this is broken after commas.
const WIDEST_LINE: f64 = 125.0;

/// A name on one line, as mathematics sets it: letters slanted, and `q0`, `q_0` and `q_{acc}` with
/// subscripts, also inside `[q0,q1]`.
///
/// The runs joined are the name. The `_` and braces that mark a subscript are runs of size 0.
pub fn name_runs(name: &str) -> Vec<Run> {
    let mut setter = Setter::default();
    setter.name(name);
    setter.runs
}

impl Text {
    /// A state's name with its middle at `center`. A long set takes several lines.
    pub fn name(name: &str, center: Point) -> Self {
        let parts: Vec<&str> = name.split_inclusive(',').collect();
        let widths: Vec<f64> =
            parts.iter().map(|part| name_runs(part).iter().map(Run::width).sum()).collect();
        let mut setter = Setter::default();
        for (part, breaks) in parts.iter().zip(line_breaks(&widths)) {
            setter.break_line |= breaks;
            setter.name(part);
        }
        Self::centered(setter.runs, SIZE, center)
    }

    /// A symbol with its middle at `center`.
    pub(crate) fn symbol(symbol: &str, center: Point) -> Self {
        let mut setter = Setter::default();
        symbol.chars().for_each(|c| setter.letter(c, false));
        Self::centered(setter.runs, SIZE, center)
    }

    /// The label of `edge` with its middle at the origin.
    pub(crate) fn label(edge: &Edge) -> Self {
        let width =
            |item: &String| item.chars().chain(", ".chars()).map(|c| font::width(c, true) * SIZE).sum();
        let widths: Vec<f64> = edge.labels.iter().map(width).collect();
        let mut setter = Setter::default();
        for (item, (text, breaks)) in edge.labels.iter().zip(line_breaks(&widths)).enumerate() {
            setter.item = item;
            if item > 0 && !edge.stacked {
                let comma = if breaks { "," } else { ", " };
                setter.push(comma, Run { size: SIZE, separator: true, ..Run::default() });
            }
            setter.break_line = item > 0 && (breaks || edge.stacked);
            text.chars().for_each(|c| setter.letter(c, false));
        }
        Self::centered(setter.runs, SIZE, Point::default())
    }

    /// A note, upright and line by line.
    pub(crate) fn note(note: &Note) -> Self {
        let mut setter = Setter::default();
        for (i, line) in note.text.lines().enumerate() {
            setter.break_line = i > 0;
            // An empty `tspan` would lose its line.
            let line = if line.trim().is_empty() { "\u{a0}" } else { line };
            setter.push(line, Run { size: NOTE_SIZE, ..Run::default() });
        }
        Self::centered(setter.runs, NOTE_SIZE, note.center)
    }

    /// The same text with the middle of its box at `center`.
    pub fn moved_to(mut self, center: Point) -> Self {
        let by = center - self.bounds.center();
        self.anchor = self.anchor + by;
        self.bounds = Rect { min: self.bounds.min + by, max: self.bounds.max + by };
        self
    }

    fn centered(runs: Vec<Run>, size: f64, center: Point) -> Self {
        let (mut lines, mut width) = (0, 0.0);
        for line in runs.chunk_by(|_, next| !next.new_line) {
            lines += 1;
            width = line.iter().map(Run::width).sum::<f64>().max(width);
        }
        let height = (ASCENT + DESCENT) * size + LINE_HEIGHT * f64::from(lines.max(1) - 1);
        let bounds = Rect::around(center, width, height);
        Self { anchor: Point::new(center.x, bounds.min.y + ASCENT * size), runs, bounds }
    }
}

impl Run {
    /// Its width when drawn in [`FONT_FAMILY`](crate::FONT_FAMILY).
    pub fn width(&self) -> f64 {
        self.text.chars().map(|c| font::width(c, self.italic)).sum::<f64>() * self.size
    }
}

/// For parts of these widths, which ones start a new line, so that the lines are about even and
/// the block stays wider than it is tall.
fn line_breaks(widths: &[f64]) -> impl Iterator<Item = bool> {
    let total: f64 = widths.iter().sum();
    let lines = if total > WIDEST_LINE { (total / (3.5 * LINE_HEIGHT)).sqrt().round().max(2.0) } else { 1.0 };
    let (mut before, mut line) = (0.0, 0);
    widths.iter().map(move |&width| {
        let wanted = ((before + width / 2.0) / total * lines) as usize;
        let breaks = before > 0.0 && width > 0.0 && wanted > line;
        (before, line) = (before + width, wanted);
        breaks
    })
}

/// Gathers characters into runs.
#[derive(Default)]
struct Setter {
    runs: Vec<Run>,
    item: usize,
    /// Whether the next run starts a line.
    break_line: bool,
    /// How far the last run lies below its line.
    drop: f64,
}

impl Setter {
    fn name(&mut self, name: &str) {
        let (mut rest, mut letters) = (name, 0);
        while let Some(c) = rest.chars().next() {
            // Only a lone letter takes a subscript: `mod3` and `even_a` are words.
            if let Some((open, subscript, close)) = subscript(rest).filter(|_| letters == 1) {
                self.push(open, Run::default());
                subscript.chars().for_each(|c| self.letter(c, true));
                self.push(close, Run::default());
                (rest, letters) = (&rest[open.len() + subscript.len() + close.len()..], 0);
            } else {
                self.letter(c, false);
                letters = match c {
                    _ if c.is_alphabetic() => letters + 1,
                    '0'..='9' | '_' => 2,
                    _ => 0,
                };
                rest = &rest[c.len_utf8()..];
            }
        }
    }

    fn letter(&mut self, c: char, subscript: bool) {
        let size = if subscript { SUBSCRIPT_SIZE } else { SIZE };
        // A combining mark stays in the run of its letter.
        let italic = match self.runs.last() {
            Some(last) if font::width(c, false) == 0.0 => last.italic,
            _ => c.is_alphabetic() && c < '\u{530}' && !('Α'..='Ω').contains(&c),
        };
        self.push(c.encode_utf8(&mut [0; 4]), Run { size, italic, subscript, ..Run::default() });
    }

    fn push(&mut self, text: &str, style: Run) {
        if text.is_empty() {
            return;
        }
        let key = |run: &Run| (run.size, run.italic, run.separator);
        let new_line = std::mem::take(&mut self.break_line);
        match self.runs.last_mut() {
            Some(last) if !new_line && last.item == self.item && key(last) == key(&style) => {
                last.text.push_str(text);
            }
            _ => {
                // Browsers differ on whether text of no size moves the baseline.
                let drop = match style {
                    Run { subscript: true, .. } => SUBSCRIPT_DROP,
                    Run { size: 0.0, .. } => self.drop,
                    _ => 0.0,
                };
                let dy = drop - self.drop + if new_line { LINE_HEIGHT } else { 0.0 };
                self.drop = drop;
                self.runs.push(Run { text: text.to_owned(), dy, new_line, item: self.item, ..style });
            }
        }
    }
}

/// The subscript that `text` begins with, between the marks that open and close it.
fn subscript(text: &str) -> Option<(&str, &str, &str)> {
    let prefix =
        |text, keep: fn(char) -> bool| -> usize { str::find(text, |c| !keep(c)).unwrap_or(str::len(text)) };
    let (open, inner, close) = if let Some(rest) = text.strip_prefix("_{") {
        ("_{", &rest[..rest.find('}')?], "}")
    } else if let Some(rest) = text.strip_prefix('_') {
        ("_", &rest[..prefix(rest, char::is_alphanumeric)], "")
    } else {
        ("", &text[..prefix(text, |c| c.is_ascii_digit())], "")
    };
    (!inner.is_empty()).then_some((open, inner, close))
}

/// `text` in runs of letters and of other signs, each with whether it is slanted: letters are, in runs
/// of up to `longest`. So variables and words such as `xyz` can be, while `closure` is not.
pub fn letter_runs(text: &str, longest: usize) -> impl Iterator<Item = (&str, bool)> {
    let mut rest = text;
    std::iter::from_fn(move || {
        let is_letters = rest.chars().next()?.is_ascii_alphabetic();
        let run;
        (run, rest) =
            rest.split_at(rest.find(|c: char| c.is_ascii_alphabetic() != is_letters).unwrap_or(rest.len()));
        let names_words = run.bytes().all(|letter| (b'u'..=b'z').contains(&letter));
        Some((run, is_letters && (run.len() <= longest || names_words)))
    })
}

#[cfg(test)]
mod tests {
    use super::*;

    /// The runs as they look: subscripts in angle brackets, and a bar before each new line.
    fn look(runs: &[Run]) -> String {
        let show = |run: &Run| match run {
            Run { size: 0.0, .. } => String::new(),
            Run { subscript: true, text, .. } => format!("<{text}>"),
            Run { new_line: true, text, .. } => format!("|{text}"),
            Run { text, .. } => text.clone(),
        };
        runs.iter().map(show).collect()
    }

    #[test]
    fn a_lone_letter_takes_a_subscript() {
        for (name, wanted) in [
            ("q0", "q<0>"),
            ("q_12", "q<12>"),
            ("q_{acc}'", "q<acc>'"),
            ("[q0,q_1]", "[q<0>,q<1>]"),
            ("q0q1", "q<0>q<1>"),
            ("σ1", "σ<1>"),
            ("mod3", "mod3"),
            ("even_a1", "even_a1"),
            ("q_", "q_"),
            ("q_{", "q_{"),
            ("01", "01"),
        ] {
            let runs = name_runs(name);
            assert_eq!(look(&runs), wanted);
            assert_eq!(runs.iter().map(|run| &*run.text).collect::<String>(), name);
        }
    }

    #[test]
    fn a_long_set_breaks_after_commas() {
        let name = Text::name("[q0,q1,q2,q3,q4,q5,q6,q7]", Point::default());
        assert_eq!(look(&name.runs), "[q<0>,q<1>,q<2>,q<3>,|q<4>,q<5>,q<6>,q<7>]");
        assert_eq!(name.runs.iter().map(|run| run.dy).sum::<f64>(), LINE_HEIGHT);
    }

    #[test]
    fn a_label_keeps_its_items_apart() {
        let mut edge = Edge { labels: vec!["a".into(), "b".into()], ..Edge::default() };
        let runs = Text::label(&edge).runs;
        assert_eq!(look(&runs), "a, b");
        let items: Vec<_> = runs.iter().map(|run| (run.item, run.separator)).collect();
        assert_eq!(items, [(0, false), (1, true), (1, false)]);
        edge.stacked = true;
        assert_eq!(look(&Text::label(&edge).runs), "a|b");
    }
}
