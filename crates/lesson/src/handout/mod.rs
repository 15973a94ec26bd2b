//! A lesson on paper: a worked solution, or the same problem left blank as a worksheet.

mod drawing;
mod html;
mod latex;
mod markdown;

use std::rc::Rc;

use deltahat_formats::{Document, text};

use crate::{Cell, Frame, Lesson, Operation, Picture, Prose, Request, Row, Stage, Table, TreeStage};
pub use drawing::Drawing;

/// What is printed, before it is set in any medium.
#[derive(Clone)]
pub struct Handout {
    /// The method, and the machine's title.
    pub title: String,
    /// The content, in order.
    pub pieces: Vec<Piece>,
    is_blank: bool,
}

/// One thing on the page.
#[derive(Clone)]
pub enum Piece {
    /// The problem.
    Task(Prose),
    /// What is given or what comes out, in the text format. Media that can draw print it only if `is_drawn` is false.
    Machine {
        /// The text.
        text: String,
        /// Whether a [`Piece::Drawing`] beside it shows the same.
        is_drawn: bool,
    },
    /// A diagram, under a name.
    Drawing(&'static str, Drawing),
    /// Trees, side by side.
    Trees(Vec<TreeStage>),
    /// The start of a construction, where there are several.
    Chapter(&'static str),
    /// The start of a part of one.
    Heading(Prose),
    /// Lines of working, perhaps none, and the reason for them.
    Step(Vec<Prose>, Prose),
    /// A table.
    Table(Grid),
    /// Room to write or draw in, this many lines high.
    Room(&'static str, usize),
}

/// The cells of a table, row heads first. The rows of a triangle are of different lengths.
#[derive(Clone)]
pub struct Grid {
    /// The head of each column.
    pub columns: Vec<Prose>,
    /// The rows.
    pub rows: Vec<Vec<Prose>>,
}

impl Grid {
    fn of(table: &Table, is_triangle: bool) -> Self {
        let content = |cell: &Cell| cell.content.clone();
        let row = |(index, row): (usize, Row)| {
            let length = if is_triangle { index + 2 } else { usize::MAX };
            let mut cells: Vec<_> = row.cells.iter().take(length).map(content).collect();
            if let Some(head) = cells.first_mut().filter(|_| !row.marks().is_empty()) {
                *head = math!("{} {}", row.marks().replace('*', "∗"), *head);
            }
            cells
        };
        Self {
            columns: table.columns.iter().map(content).collect(),
            rows: table.rows().enumerate().map(row).collect(),
        }
    }

    /// With nothing filled in but the heads that the problem gives away.
    fn emptied(mut self, given: &Document, is_triangle: bool) -> Self {
        let is_given = |cell: &Prose| matches!(cell.0.last(), Some(crate::Span::State(name)) if given.find_state(name).is_some());
        let keeps_heads = is_triangle || self.rows.iter().all(|row| row.first().is_some_and(is_given));
        for row in &mut self.rows {
            row.iter_mut().skip(usize::from(keeps_heads)).for_each(|cell| cell.0.clear());
            // Which states are final may be part of the answer.
            row.iter_mut()
                .take(1)
                .filter(|head| is_given(head))
                .for_each(|head| _ = head.0.drain(..head.0.len() - 1));
        }
        self
    }
}

/// A medium that a handout can be set in.
#[derive(Debug)]
pub struct Medium {
    /// Its name after `--to`.
    pub name: &'static str,
    /// The end of a file's name.
    pub extension: &'static str,
    /// The media type of a download.
    pub media_type: &'static str,
    /// Sets a handout.
    pub write: fn(&Handout) -> String,
}

/// A page to print.
pub static HTML: Medium =
    Medium { name: "html", extension: "html", media_type: "text/html", write: html::write };
/// Markdown, with machines as fenced blocks that the embed script brings to life.
pub static MARKDOWN: Medium =
    Medium { name: "markdown", extension: "md", media_type: "text/markdown", write: markdown::write };
/// A whole document for pdfLaTeX.
pub static LATEX: Medium =
    Medium { name: "latex", extension: "tex", media_type: "text/x-tex", write: latex::write };

impl Handout {
    /// The problem alone.
    fn posed(operation: &Operation, request: &Request, lesson: &Lesson) -> Self {
        let method = lesson.chapters().last().map_or(operation.label, |(title, _)| title);
        let title = match request.document.title.as_str() {
            "" => method.to_owned(),
            subject => format!("{method}: {subject}"),
        };
        let mut task = prose!(
            "{} {}.",
            Prose::strong(&format!("{}.", operation.label.trim_end_matches(['…', '?']))),
            operation.summary.trim_end_matches('.')
        );
        for setting in operation.settings.iter().filter(|setting| setting.required) {
            let value = request.option(setting.name).filter(|value| !value.is_empty());
            let value = Prose::symbol(value.unwrap_or(request.notation.empty_word()));
            task = prose!("{} {}: {}.", task, setting.label, value);
        }
        let mut handout = Self { title, pieces: vec![Piece::Task(task)], is_blank: false };
        let names = if request.second.is_some() { ["First", "Second"] } else { ["Given", ""] };
        for (name, given) in names.into_iter().zip([&request.document].into_iter().chain(&request.second)) {
            handout.show(name, &Stage::showing(name, &Picture::new(given.clone(), request.notation)));
        }
        handout
    }

    /// The problem and its working: reasons, tables once they are full, and diagrams once they are drawn.
    pub fn solution(operation: &Operation, request: &Request, lesson: &Lesson) -> Self {
        let mut handout = Self::posed(operation, request, lesson);
        let has_chapters = lesson.chapters().count() > 1;
        for (title, steps) in lesson.chapters() {
            handout.pieces.extend(has_chapters.then_some(Piece::Chapter(title)));
            let mut frames = steps.map(|step| lesson.frame(step)).peekable();
            let mut before = None;
            while let Some(frame) = frames.next() {
                handout.work(before.as_ref(), &frame, frames.peek());
                before = Some(frame);
            }
        }
        if let Some(result) = lesson.result().filter(|&result| *result != request.document) {
            handout.pieces.push(Piece::Machine { text: text::write(result), is_drawn: is_drawable(result) });
        }
        handout
    }

    /// The problem, with empty tables and room for the rest.
    pub fn worksheet(operation: &Operation, request: &Request, lesson: &Lesson) -> Self {
        let mut handout = Self { is_blank: true, ..Self::posed(operation, request, lesson) };
        let has_chapters = lesson.chapters().count() > 1;
        for (title, steps) in lesson.chapters() {
            handout.pieces.extend(has_chapters.then_some(Piece::Chapter(title)));
            let last = lesson.frame(steps.end - 1);
            let frames: Vec<_> = steps.map(|step| lesson.frame(step)).collect();
            let lines: usize = frames.iter().map(|frame| frame.working.len()).sum();
            handout.pieces.push(Piece::Room("Working", lines.clamp(4, 14)));
            let triangle = frames.iter().rev().find_map(|frame| frame.triangle.as_ref());
            for (table, is_triangle) in [(triangle, true), (last.table.as_ref(), false)] {
                let grid =
                    table.map(|table| Grid::of(table, is_triangle).emptied(&request.document, is_triangle));
                handout.pieces.extend(grid.map(Piece::Table));
            }
            let drawn =
                last.result.as_ref().map(|stage| stage.title).or(last.trees.first().map(|tree| tree.title));
            handout.pieces.extend(drawn.map(|name| Piece::Room(name, 9)));
        }
        handout
    }

    fn show(&mut self, name: &'static str, stage: &Stage) {
        let document = stage.picture.document();
        self.pieces.extend(is_drawable(document).then(|| Piece::Drawing(name, Drawing::of(stage))));
        self.pieces.push(Piece::Machine { text: text::write(document), is_drawn: is_drawable(document) });
    }

    fn work(&mut self, before: Option<&Frame>, frame: &Frame, next: Option<&Frame>) {
        self.pieces.extend(frame.heading.clone().map(Piece::Heading));
        let working = frame.working.iter().filter(|line| !line.is_empty()).cloned().collect();
        self.pieces.push(Piece::Step(working, frame.caption.clone()));
        self.pieces.extend(frame.printed_table().map(|table| Piece::Table(Grid::of(&table, false))));
        let triangle = frame.triangle.as_ref().filter(|_| frame.prints_triangle);
        self.pieces.extend(triangle.map(|triangle| Piece::Table(Grid::of(triangle, true))));

        // Whatever grows is printed once, when it is about to go; and again after it loses a part.
        let keeps_trees = next.is_some_and(|next| {
            let stays =
                |tree: &TreeStage| next.trees.iter().any(|other| Rc::ptr_eq(&tree.picture, &other.picture));
            frame.trees.iter().all(stays)
        });
        if !keeps_trees && frame.trees.iter().any(|tree| !tree.picture.is_too_large()) {
            self.pieces.push(Piece::Trees(frame.trees.clone()));
        }
        if let Some(stage) = frame.result.as_ref().filter(|stage| is_drawable(stage.picture.document())) {
            let drawing = Drawing::of(stage);
            let grows =
                next.and_then(|next| next.result.as_ref()).is_some_and(|next| drawing.grows_into(next));
            let last = self.pieces.iter().rev().find_map(|piece| match piece {
                Piece::Drawing(_, last) => Some(last),
                _ => None,
            });
            let has_lost = before
                .and_then(|before| before.result.as_ref())
                .is_some_and(|before| !Drawing::of(before).grows_into(stage));
            // Shortly before a loss, a diagram with the states of the last one would say little new.
            let is_known = |last: &Drawing| {
                *last == drawing
                    || !has_lost
                        && next.is_some()
                        && last.grows_into(stage)
                        && last.state_count() == drawing.state_count()
            };
            if (has_lost || !grows) && drawing.state_count() > 0 && !last.is_some_and(is_known) {
                self.pieces.push(Piece::Drawing(stage.title, drawing));
            }
        }
    }
}

/// Larger diagrams cannot be read on a page.
fn is_drawable(document: &Document) -> bool {
    (1..=64).contains(&document.states.len())
}

/// A machine's text without the lines that are only for the program.
fn body(text: &str) -> String {
    let is_read = |line: &&str| {
        !["title ", "alphabet ", "plus ", "at ", "//"].iter().any(|word| line.starts_with(word))
    };
    text.lines().skip(1).filter(is_read).collect::<Vec<_>>().join("\n")
}
