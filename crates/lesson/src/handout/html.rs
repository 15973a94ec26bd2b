//! A handout as a page to print. It has no script and needs no other file.

use deltahat_diagram::{letter_runs, name_runs};
use deltahat_formats::svg::Svg;
use deltahat_formats::tree::TreeSvg;
use deltahat_formats::web_page::escape;

use super::{Grid, Handout, Piece};
use crate::{Prose, Span};

const STYLE: &str = include_str!("print.css");

/// `text` with each run of up to `longest` letters slanted.
fn slanted(text: &str, longest: usize) -> String {
    let run =
        |(run, is_slanted): (&str, bool)| if is_slanted { format!("<i>{run}</i>") } else { escape(run) };
    letter_runs(text, longest).map(run).collect()
}

fn inline(prose: &Prose) -> String {
    let span = |span: &Span| match span {
        Span::Text(text) => escape(text),
        Span::Strong(text) => format!("<strong>{}</strong>", escape(text)),
        Span::Math(text) => slanted(text, 1),
        Span::Symbol(text) => slanted(text, usize::MAX),
        Span::State(name) => (name_runs(name).iter().filter(|run| run.size > 0.0))
            .map(|run| match (run.subscript, run.italic) {
                (true, _) => format!("<sub>{}</sub>", escape(&run.text)),
                (false, true) => format!("<i>{}</i>", escape(&run.text)),
                (false, false) => escape(&run.text),
            })
            .collect(),
        Span::Underlined(text) => format!("<u>{}</u>", inline(&Prose::state(text))),
        Span::Sub(text) => format!("<sub>{}</sub>", escape(text)),
        Span::Sup(text) => format!("<sup>{}</sup>", escape(text)),
        Span::Block(block) => format!("<i>Q</i><sub>{}</sub><sup>{}</sup>", block.number, block.round),
    };
    prose.0.iter().map(span).collect()
}

fn table(grid: &Grid) -> String {
    let cell = |tag: &str, content: &Prose| match content.is_empty() {
        true => "<td></td>".to_owned(),
        false => format!("<{tag}>{}</{tag}>", inline(content)),
    };
    let heads: String = grid.columns.iter().map(|head| cell("th", head)).collect();
    let row = |row: &Vec<Prose>| {
        let cells = row
            .iter()
            .enumerate()
            .map(|(index, content)| cell(if index == 0 { "th" } else { "td" }, content));
        format!("<tr>{}</tr>\n", cells.collect::<String>())
    };
    format!(
        "<table><thead><tr>{heads}</tr></thead>\n<tbody>{}</tbody></table>",
        grid.rows.iter().map(row).collect::<String>()
    )
}

fn figure(name: &str, svg: &str) -> String {
    format!("<figure>{svg}<figcaption>{name}</figcaption></figure>")
}

pub(super) fn write(handout: &Handout) -> String {
    let (title, class) = (escape(&handout.title), if handout.is_blank { "blank" } else { "solved" });
    let mut out = format!(
        "<!doctype html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n\
         <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n\
         <title>{title}</title>\n<style>\n{STYLE}</style>\n<main class=\"{class}\">\n<h1>{title}</h1>\n"
    );
    if handout.is_blank {
        out += "<p class=\"name\">Name:</p>\n";
    }
    let mut level = 2;
    for piece in &handout.pieces {
        out += &match piece {
            Piece::Task(task) => format!("<p>{}</p>", inline(task)),
            Piece::Machine { is_drawn: true, .. } => continue,
            Piece::Machine { text, .. } => format!("<pre>{}</pre>", escape(&super::body(text))),
            Piece::Drawing(name, drawing) => {
                let (drawn, scene) = drawing.draw();
                figure(name, &Svg { title: name, figure: &drawn, scene: &scene }.to_string())
            }
            Piece::Trees(trees) => {
                let svg = |tree: &crate::TreeStage| {
                    TreeSvg { title: tree.title, tree: tree.picture.tree() }.to_string()
                };
                format!(
                    "<div class=\"beside\">{}</div>",
                    trees.iter().map(|t| figure(t.title, &svg(t))).collect::<String>()
                )
            }
            Piece::Chapter(title) => {
                level = 3;
                format!("<h2 class=\"chapter\">{title}</h2>")
            }
            Piece::Heading(heading) => format!("<h{level}>{}</h{level}>", inline(heading)),
            Piece::Step(working, reason) if working.is_empty() => format!("<p>{}</p>", inline(reason)),
            Piece::Step(working, reason) => {
                let lines: String = working.iter().map(|line| format!("<p>{}</p>", inline(line))).collect();
                format!("<div class=\"step\"><div>{lines}</div><p>{}</p></div>", inline(reason))
            }
            Piece::Table(grid) => table(grid),
            Piece::Room(name, lines) => format!("<div class=\"room\" style=\"--lines:{lines}\">{name}</div>"),
        };
        out.push('\n');
    }
    out + "</main>\n</html>\n"
}
