//! From a document to tidy text.

use std::collections::BTreeMap;
use std::fmt::Write;
use std::ops::Range;

use deltahat_engine::{Move, StateId};

use super::moves::{each_move, write_moves, write_output};
use super::quote::{push_name, push_quoted, push_symbol, push_title};
use super::scanner::Role;
use super::tapes::write_tape_symbol;
use crate::figure::on_one_arrow;
use crate::{Anchor, Comment, Document, Kind, Notation, State};

/// Writes a document so that [`read`](super::read) gives it back, leaving out the lines that say nothing.
pub fn write(document: &Document) -> String {
    write_with_body(document, &super::written::guarded_body(document)).0
}

/// The text of `document` with this body, and the bytes where that stands.
pub(super) fn write_with_body(document: &Document, body: &str) -> (String, Range<usize>) {
    let mut comments: BTreeMap<_, Vec<_>> = BTreeMap::new();
    for comment in &document.comments {
        comments.entry(comment.anchor).or_default().push(comment);
    }
    let mut writer = Writer { document, out: String::new(), comments, gap: false };
    let moves = document.moves_by_arrow();
    writer.header(&moves);
    writer.outputs();
    writer.arrows(&moves);
    let body = writer.body(body);
    writer.tests();
    writer.layout();
    (writer.finish(), body)
}

struct Writer<'a> {
    document: &'a Document,
    out: String,
    /// The comments not yet written.
    comments: BTreeMap<Anchor, Vec<&'a Comment>>,
    /// Whether a blank line is due before the next line.
    gap: bool,
}

impl Writer<'_> {
    fn header(&mut self, moves: &[Move]) {
        let document = self.document;
        self.line(Some(Anchor::Kind), &|out| out.push_str(document.kind.name()));
        if !document.title.is_empty() {
            self.line(Some(Anchor::Title), &|out| {
                out.push_str("title ");
                push_title(out, &document.title);
            });
        }
        if document.alphabet_declared {
            self.line(Some(Anchor::Alphabet), &|out| {
                out.push_str("alphabet");
                push_list(
                    out,
                    &mut document.alphabet.symbols().iter().map(|a| Some(a.as_str())),
                    push_symbol,
                );
            });
        }
        self.states("states", Anchor::States, !states_are_implied(document, moves), |_| true);
        self.states("start", Anchor::Start, true, |state| state.start);
        self.states("final", Anchor::Final, true, |state| state.is_final);
        if document.nondeterministic {
            self.line(None, &|out| out.push_str("nondeterministic"));
        }
        if document.kind == Kind::Pda {
            let bottom = super::write_stack_symbol(&document.stack.bottom, Notation::default());
            self.line(Some(Anchor::Stack), &|out| out.extend(["stack ", &bottom]));
            self.line(Some(Anchor::Accept), &|out| out.extend(["accept ", document.stack.acceptance_name()]));
        }
        if document.kind == Kind::Tm {
            self.line(Some(Anchor::Blank), &|out| {
                out.extend(["blank ", &write_tape_symbol(document.blank())])
            });
        }
    }

    fn states(&mut self, keyword: &str, anchor: Anchor, needed: bool, belongs: fn(&State) -> bool) {
        let states = &self.document.states;
        if (needed && states.iter().any(belongs)) || self.comments.contains_key(&anchor) {
            self.line(Some(anchor), &|out| {
                out.push_str(keyword);
                push_list(out, &mut states.iter().filter(|q| belongs(q)).map(|q| Some(&*q.name)), push_name);
            });
        }
    }

    fn outputs(&mut self) {
        let document = self.document;
        for (id, state) in document.state_ids().zip(&document.states).filter(|_| document.kind == Kind::Moore)
        {
            self.line(Some(Anchor::Output(id)), &|out| {
                out.push_str("output ");
                push_name(out, &state.name);
                _ = write!(out, " : {}", write_output(&state.output, Notation::default()));
            });
        }
    }

    fn arrows(&mut self, moves: &[Move]) {
        let document = self.document;
        for group in moves.chunk_by(on_one_arrow) {
            let arrow = &document.arrow(group);
            if document.kind.stacks_moves() {
                for label in each_move(document, arrow, Notation::default()) {
                    self.line(Some(Anchor::Arrow(arrow.from, arrow.to)), &|out| {
                        push_ends(out, document, arrow.from, arrow.to);
                        out.extend([" ", &label]);
                    });
                }
                continue;
            }
            self.line(Some(Anchor::Arrow(arrow.from, arrow.to)), &|out| {
                push_ends(out, document, arrow.from, arrow.to);
                if !arrow.effects.is_empty() {
                    return out.extend([" ", &write_moves(document, arrow, Notation::default())]);
                }
                let mut reads = arrow.reads.iter().map(|read| read.map(|a| document.alphabet.symbol(a)));
                push_list(out, &mut reads, push_symbol);
            });
        }
    }

    fn body(&mut self, body: &str) -> Range<usize> {
        if let Some(plus) = self.document.plus {
            self.line(None, &|out| _ = write!(out, "plus {}", plus.name()));
        }
        if body.is_empty() {
            return self.out.len()..self.out.len();
        }
        for comment in self.comments.remove(&Anchor::Body).unwrap_or_default() {
            push_comment(&mut self.out, comment);
        }
        let start = self.out.len();
        self.line(None, &|out| out.push_str(body));
        start..start + body.len()
    }

    fn tests(&mut self) {
        self.gap = true;
        for run in self.document.tests.chunk_by(|a, b| a.accept == b.accept) {
            self.line(Some(Anchor::Tests), &|out| {
                out.push_str(if run[0].accept { "test accept" } else { "test reject" });
                let mut words = run.iter().map(|test| Some(&*test.word).filter(|word| !word.is_empty()));
                push_list(out, &mut words, push_symbol);
            });
        }
    }

    fn layout(&mut self) {
        let document = self.document;
        self.gap = true;
        for (id, state) in document.state_ids().zip(&document.states) {
            let Some(position) = state.position else { continue };
            self.line(Some(Anchor::Position(id)), &|out| {
                out.push_str("at ");
                push_name(out, &state.name);
                _ = write!(out, " {}, {}", position.x, position.y);
            });
        }
        for (&(from, to), bend) in &document.bends {
            self.line(None, &|out| {
                out.push_str("bend ");
                push_ends(out, document, from, to);
                _ = write!(out, " {bend}");
            });
        }
        for note in &document.notes {
            self.line(Some(Anchor::Notes), &|out| {
                _ = write!(out, "note {}, {} : ", note.position.x, note.position.y);
                push_quoted(out, &note.text, Role::Prose);
            });
        }
    }

    /// Ends with the comments of no line, and those whose line is gone.
    fn finish(mut self) -> String {
        for comment in self.comments.values().flatten() {
            push_comment(&mut self.out, comment);
        }
        self.out
    }

    /// Writes one line with its comments.
    fn line(&mut self, anchor: Option<Anchor>, content: &dyn Fn(&mut String)) {
        if std::mem::take(&mut self.gap) {
            self.out.push('\n');
        }
        let mut comments = anchor.and_then(|anchor| self.comments.remove(&anchor)).unwrap_or_default();
        let trailing = comments.iter().rposition(|comment| comment.trailing).map(|at| comments.remove(at));
        for comment in comments {
            push_comment(&mut self.out, comment);
        }
        content(&mut self.out);
        match trailing {
            Some(comment) => {
                self.out.push_str("  ");
                push_comment(&mut self.out, comment);
            }
            None => self.out.push('\n'),
        }
    }
}

/// Whether reading the start states and then the arrows meets every state, in order.
fn states_are_implied(document: &Document, moves: &[Move]) -> bool {
    let starts = document.state_ids().filter(|&q| document.state(q).start);
    let ends = || moves.iter().flat_map(|m| [m.from, m.to]);
    let mut on_arrow = vec![false; document.states.len()];
    ends().for_each(|q| on_arrow[q.index()] = true);
    let met = starts.chain(ends()).try_fold(0, |met, q| (q.index() <= met).then_some(met.max(q.index() + 1)));
    met.is_some() && !on_arrow.contains(&false)
}

fn push_ends(out: &mut String, document: &Document, from: StateId, to: StateId) {
    push_name(out, &document.state(from).name);
    out.push_str(" -> ");
    push_name(out, &document.state(to).name);
    out.push_str(" :");
}

/// Appends ` a, b, c`, where `None` is the empty word.
fn push_list(out: &mut String, items: &mut dyn Iterator<Item = Option<&str>>, push: fn(&mut String, &str)) {
    for (index, item) in items.enumerate() {
        out.push_str(if index == 0 { " " } else { ", " });
        match item {
            Some(text) => push(out, text),
            None => out.push('ε'),
        }
    }
}

fn push_comment(out: &mut String, comment: &Comment) {
    out.push_str("//");
    out.extend(comment.text.chars().map(|c| if matches!(c, '\n' | '\r' | '\0') { ' ' } else { c }));
    out.push('\n');
}
