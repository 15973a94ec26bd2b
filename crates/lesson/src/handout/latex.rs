//! A handout as a whole LaTeX document.

use deltahat_formats::tikz::{self, sentence as tex};
use deltahat_formats::tree::TreeTikz;

use super::{Grid, Handout, Piece};
use crate::{Prose, Span};

const PREAMBLE: &str = r"\documentclass[11pt]{article}
\usepackage[margin=2cm]{geometry}
\usepackage{amssymb, graphicx, longtable, tikz}
\usetikzlibrary{automata}
\setlength{\parindent}{0pt}
\setlength{\parskip}{5pt}
\raggedright

% \step{working}{reason}
\newcommand{\step}[2]{\par\parbox[t]{0.57\linewidth}{\raggedright #1}\hfill
  \parbox[t]{0.4\linewidth}{\raggedright\footnotesize #2\strut}\par}
% \fit{content}{caption}: centred, and shrunk if it is too wide.
\newsavebox{\fitted}
\newcommand{\fit}[2]{\par\smallskip\sbox{\fitted}{#1}\parbox{\linewidth}{\centering
  \ifdim\wd\fitted>\linewidth\resizebox{\linewidth}{!}{\usebox{\fitted}}\else\usebox{\fitted}\fi
  \par\footnotesize #2}\par\smallskip}
% \room{name}{lines}
\newcommand{\room}[2]{\par\fbox{\parbox[t][#2\baselineskip]{0.98\linewidth}{\footnotesize #1}}\par}

\begin{document}
";

/// A longer table may break across pages, and so cannot be shrunk.
const MOST_ROWS_IN_A_BOX: usize = 32;

fn formula(span: &Span) -> String {
    match span {
        Span::Text(_) | Span::Strong(_) => String::new(),
        Span::Math(text) => tex::formula(text),
        Span::Symbol(text) => tex::word(text),
        Span::State(name) => tex::name(name),
        Span::Underlined(text) => format!("\\underline{}", tex::name(text)),
        Span::Sub(text) => format!("_{{{}}}", tex::word(text)),
        Span::Sup(text) => format!("^{{{}}}", tex::word(text)),
        Span::Block(block) => format!("Q_{{{}}}^{{{}}}", block.number, block.round),
    }
}

fn inline(prose: &Prose) -> String {
    let is_math = |span: &Span| !matches!(span, Span::Text(_) | Span::Strong(_));
    let mut out = String::new();
    for spans in prose.0.chunk_by(|a, b| is_math(a) && is_math(b)) {
        match &spans[0] {
            Span::Text(text) => out += &tex::text(text),
            Span::Strong(text) => out += &format!("\\textbf{{{}}}", tex::text(text)),
            _ => {
                out += "${}";
                for (index, span) in spans.iter().enumerate() {
                    // TeX refuses a second subscript or superscript on one thing.
                    let is_stacked =
                        matches!((&spans[index.saturating_sub(1)], span), (Span::Sub(_), Span::Sup(_)));
                    let needs_base = matches!(span, Span::Sub(_) | Span::Sup(_)) && !is_stacked;
                    out += if needs_base && !out.ends_with(|c: char| c.is_alphabetic() || c == ')') {
                        "{}"
                    } else {
                        ""
                    };
                    out += &formula(span);
                }
                out += "$";
            }
        }
    }
    out
}

fn table(grid: &Grid, is_blank: bool) -> String {
    let room = if is_blank {
        format!("\\rule[-1.2ex]{{0pt}}{{4ex}}\\hspace*{{{}em}}", 36 / grid.columns.len().clamp(6, 18))
    } else {
        String::new()
    };
    let line = |(below, cells): (usize, &Vec<Prose>)| {
        // Without the braces, a row that begins with `[` or `*` would be an option of the break before it.
        let written: Vec<_> =
            cells.iter().map(|cell| if cell.is_empty() { room.clone() } else { inline(cell) }).collect();
        format!(
            "{{}}{} \\\\ \\cline{{1-{}}}\n",
            written.join(" & "),
            grid.rows.get(below).map_or(0, Vec::len).max(cells.len()).max(1)
        )
    };
    let body = format!(
        "{{|r|{}}}\\hline\n{}{}",
        "c|".repeat(grid.columns.len().saturating_sub(1)),
        line((0, &grid.columns)),
        (1..).zip(&grid.rows).map(line).collect::<String>()
    );
    if grid.rows.len() > MOST_ROWS_IN_A_BOX {
        return format!("\\begin{{longtable}}{body}\\end{{longtable}}");
    }
    format!("\\fit{{\\renewcommand{{\\arraystretch}}{{1.2}}\\begin{{tabular}}{body}\\end{{tabular}}}}{{}}")
}

pub(super) fn write(handout: &Handout) -> String {
    let mut out = format!("{PREAMBLE}\\section*{{{}}}\n\n", tex::text(&handout.title));
    if handout.is_blank {
        out += "Name: \\rule{8cm}{0.4pt}\n\n";
    }
    let fit =
        |picture: &str, name: &str| format!("\\fit{{%\n{}}}{{{}}}", picture.trim_end(), tex::text(name));
    for piece in &handout.pieces {
        out += &match piece {
            Piece::Task(task) => inline(task),
            Piece::Machine { is_drawn: true, .. } => continue,
            Piece::Machine { text, .. } => {
                let lines: Vec<_> = super::body(text)
                    .lines()
                    .map(|line| format!("${{}}{}$", tex::word(&line.replace("->", "→"))))
                    .collect();
                format!("\\begin{{quote}}\n{}\n\\end{{quote}}", lines.join("\\par\n"))
            }
            Piece::Drawing(name, drawing) => {
                let (figure, scene) = drawing.draw();
                match tikz::picture(&figure, &scene) {
                    Ok(picture) => fit(&picture, name),
                    Err(problem) => tex::text(&problem.message),
                }
            }
            Piece::Trees(trees) => {
                let pictures: Vec<_> =
                    trees.iter().map(|tree| TreeTikz(tree.picture.tree()).to_string()).collect();
                fit(
                    &pictures.join("\\qquad\n"),
                    &trees.iter().map(|tree| tree.title).collect::<Vec<_>>().join("; "),
                )
            }
            Piece::Chapter(title) => format!("\\subsection*{{{}}}", tex::text(title)),
            Piece::Heading(heading) => format!("\\subsubsection*{{\\boldmath {}}}", inline(heading)),
            Piece::Step(working, reason) if working.is_empty() => inline(reason),
            Piece::Step(working, reason) => {
                let lines: Vec<_> = working.iter().map(inline).collect();
                format!("\\step{{{}}}\n  {{{}}}", lines.join("\\par\n  "), inline(reason))
            }
            Piece::Table(grid) => table(grid, handout.is_blank),
            Piece::Room(name, lines) => format!("\\room{{{}}}{{{}}}", tex::text(name), lines * 3 / 2),
        };
        out += "\n\n";
    }
    out + "\\end{document}\n"
}
