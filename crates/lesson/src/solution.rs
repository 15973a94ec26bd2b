//! A lesson written out as a worked solution.

use deltahat_formats::Document;
use serde::Serialize;

use crate::{Cell, Lesson, Prose, Span, Table};

/// `text` with everything disarmed that Markdown could take for markup.
fn escape(text: &str) -> String {
    let mut escaped = String::new();
    for c in text.chars() {
        match c {
            '<' => escaped.push_str("&lt;"),
            '>' => escaped.push_str("&gt;"),
            '&' => escaped.push_str("&amp;"),
            '\\' | '*' | '_' | '`' | '|' | '#' | '~' | '$' => escaped.extend(['\\', c]),
            // Brackets are everywhere in state names, and make a link only before one of these.
            '(' | ':' if escaped.ends_with(']') => escaped.extend(['\\', c]),
            _ if c.is_control() => escaped.push(' '),
            _ => escaped.push(c),
        }
    }
    escaped
}

fn inline(prose: &Prose) -> String {
    let pieces = prose.0.chunk_by(|a, b| matches!(a, Span::Strong(_)) == matches!(b, Span::Strong(_)));
    pieces
        .map(|spans| {
            let text = escape(&Prose(spans.to_vec()).to_string());
            if matches!(spans[0], Span::Strong(_)) { format!("**{text}**") } else { text }
        })
        .collect()
}

fn table_markdown(table: &Table) -> String {
    let line = |marks: &str, cells: &[Cell]| {
        let cells: Vec<_> = cells.iter().map(|cell| inline(&cell.content)).collect();
        format!("| {}{}{} |\n", escape(marks), if marks.is_empty() { "" } else { " " }, cells.join(" | "))
    };
    let mut text = line("", &table.columns) + "|" + &"---|".repeat(table.columns.len()) + "\n";
    text.extend(table.rows().map(|row| line(row.marks(), &row.cells)));
    text
}

/// The solution in Markdown: the reasons, the working, and each table once it is full.
pub fn markdown(lesson: &Lesson, document: &Document) -> String {
    let mut blocks = Vec::new();
    for (title, steps) in lesson.chapters() {
        blocks.push(match document.title.as_str() {
            subject if steps.start == 0 && !subject.is_empty() => format!("# {title}: {}\n", escape(subject)),
            _ => format!("# {title}\n"),
        });
        for frame in steps.map(|step| lesson.frame(step)) {
            blocks.extend(frame.heading.iter().map(|heading| format!("## {}\n", inline(heading))));
            blocks.push(inline(&frame.caption) + "\n");
            blocks.extend(
                frame
                    .working
                    .iter()
                    .filter(|line| !line.is_empty())
                    .map(|line| format!("> {}\n", inline(line))),
            );
            blocks.extend(frame.printed_table().iter().map(table_markdown));
            blocks.extend(frame.triangle.iter().filter(|_| frame.prints_triangle).map(table_markdown));
        }
    }
    blocks.join("\n")
}

/// The solution as data. The field names are public.
#[derive(Debug, Serialize)]
pub struct Solution {
    steps: Vec<SolutionStep>,
}

#[derive(Debug, Serialize)]
struct SolutionStep {
    text: String,
    working: Vec<String>,
    chapter: &'static str,
}

impl From<&Lesson> for Solution {
    fn from(lesson: &Lesson) -> Self {
        let steps = lesson.chapters().flat_map(|(chapter, steps)| {
            steps.map(move |step| {
                let frame = lesson.frame(step);
                let working = frame.working.iter().map(Prose::to_string).collect();
                SolutionStep { text: frame.caption.to_string(), working, chapter }
            })
        });
        Self { steps: steps.collect() }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_never_become_markup() {
        assert_eq!(escape("δ′([p,q], a)"), "δ′([p,q], a)");
        assert_eq!(escape("<b>*x*|[a](b)\n"), r"&lt;b&gt;\*x\*\|[a]\(b) ");
    }
}
