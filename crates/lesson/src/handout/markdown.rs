//! A handout in Markdown.

use super::{Grid, Handout, Piece};
use crate::{Prose, Span};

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

fn table(grid: &Grid) -> String {
    let line = |cells: &Vec<Prose>| {
        let cells = (0..grid.columns.len()).map(|index| cells.get(index).map(inline).unwrap_or_default());
        format!("| {} |\n", cells.collect::<Vec<_>>().join(" | "))
    };
    line(&grid.columns)
        + "|"
        + &"---|".repeat(grid.columns.len())
        + "\n"
        + &grid.rows.iter().map(line).collect::<String>()
}

/// `text` in a fence that nothing in it can close.
fn fenced(language: &str, text: &str) -> String {
    let longest = text.split(|c| c != '`').map(str::len).max().unwrap_or(0);
    let fence = "`".repeat((longest + 1).max(3));
    format!("{fence}{language}\n{}\n{fence}\n", text.trim_end())
}

pub(super) fn write(handout: &Handout) -> String {
    let mut blocks = vec![format!("# {}\n", escape(&handout.title))];
    let mut level = "##";
    for piece in &handout.pieces {
        match piece {
            Piece::Task(task) => blocks.push(inline(task) + "\n"),
            Piece::Machine { text, .. } => blocks.push(fenced("deltahat", text)),
            Piece::Drawing(..) => {}
            Piece::Trees(trees) => blocks.extend(trees.iter().map(|tree| fenced("text", &tree.describe()))),
            Piece::Chapter(title) => {
                blocks.push(format!("## {title}\n"));
                level = "###";
            }
            Piece::Heading(heading) => blocks.push(format!("{level} {}\n", inline(heading))),
            Piece::Step(working, reason) => {
                blocks.push(inline(reason) + "\n");
                blocks.extend(working.iter().map(|line| format!("> {}\n", inline(line))));
            }
            Piece::Table(grid) => blocks.push(table(grid)),
            Piece::Room(name, lines) => {
                blocks.push(format!("**{name}:**\n{}", "\n&nbsp;\n".repeat(lines / 2)))
            }
        }
    }
    blocks.join("\n")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn names_never_become_markup() {
        assert_eq!(escape("δ′([p,q], a)"), "δ′([p,q], a)");
        assert_eq!(escape("<b>*x*|[a](b)\n"), r"&lt;b&gt;\*x\*\|[a]\(b) ");
        assert_eq!(fenced("text", "```\n"), "````text\n```\n````\n");
    }
}
