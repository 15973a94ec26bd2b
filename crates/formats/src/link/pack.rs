//! A finite automaton as bits. `unpack` mirrors this file part for part.

use deltahat_engine::StateId;

use super::bits::{BitWriter, width};
use super::body::{ANCHORS, ARROW_ANCHOR, FIRST_STATE, FIRST_SYMBOL, POSITION_ANCHOR, successor};
use crate::{Anchor, Document, Position};

pub(super) fn document(out: &mut BitWriter, document: &Document) {
    if out.flag(!document.title.is_empty()) {
        out.text(&document.title);
    }
    names(out, FIRST_STATE, &document.states.iter().map(|state| &*state.name).collect::<Vec<_>>());
    out.flag(document.alphabet_declared);
    names(out, FIRST_SYMBOL, &document.alphabet.symbols().iter().map(String::as_str).collect::<Vec<_>>());
    marks(out, document);
    moves(out, document);
    positions(out, document);
    extras(out, document);
}

fn names(out: &mut BitWriter, first: &str, names: &[&str]) {
    out.number(names.len(), 2);
    let mut expected = Some(first.to_owned());
    for &name in names {
        if out.flag(expected.as_deref() != Some(name)) {
            out.text(name);
        }
        expected = successor(name);
    }
}

fn marks(out: &mut BitWriter, document: &Document) {
    let listed =
        out.flag(document.states.iter().enumerate().any(|(index, state)| state.start != (index == 0)));
    for state in &document.states {
        if listed {
            out.flag(state.start);
        }
        out.flag(state.is_final);
    }
}

fn state(out: &mut BitWriter, document: &Document, id: StateId) {
    out.bits(id.index() as u32, width(document.states.len()));
}

fn moves(out: &mut BitWriter, document: &Document) {
    let cells = document.state_ids().flat_map(|q| document.alphabet.ids().map(move |a| (q, Some(a))));
    if out.flag(cells.eq(document.moves.iter().map(|m| (m.from, m.read)))) {
        document.moves.iter().for_each(|m| state(out, document, m.to));
        return;
    }
    let mut moves = document.moves.iter().peekable();
    for from in document.state_ids() {
        let mut last = 0;
        while let Some(m) = moves.next_if(|m| m.from == from) {
            let read = m.read.map_or(0, |symbol| symbol.index() + 1);
            out.flag(true);
            out.number(read - last, 1);
            state(out, document, m.to);
            last = read;
        }
        out.flag(false);
    }
}

fn positions(out: &mut BitWriter, document: &Document) {
    let pinned: Vec<Position> = document.states.iter().filter_map(|state| state.position).collect();
    if !out.flag(!pinned.is_empty()) {
        return;
    }
    if out.flag(pinned.len() < document.states.len()) {
        document.states.iter().for_each(|state| _ = out.flag(state.position.is_some()));
    }
    axis(out, &pinned.iter().map(|position| position.x).collect::<Vec<_>>());
    axis(out, &pinned.iter().map(|position| position.y).collect::<Vec<_>>());
}

/// Coordinates as multiples of a common step above their least, which is short for states on a grid.
fn axis(out: &mut BitWriter, values: &[i32]) {
    let least = values.iter().copied().min().unwrap_or(0);
    let offsets = values.iter().map(|value| value.abs_diff(least));
    let step = offsets.clone().fold(0, gcd).max(1);
    let width = width((offsets.clone().max().unwrap_or(0) / step) as usize + 1);
    out.signed(least, 8);
    out.number(step as usize - 1, 0);
    out.number(width as usize, 3);
    offsets.for_each(|offset| out.bits(offset / step, width));
}

fn gcd(mut a: u32, mut b: u32) -> u32 {
    while b != 0 {
        (a, b) = (b, a % b);
    }
    a
}

fn extras(out: &mut BitWriter, document: &Document) {
    let Document { bends, notes, tests, comments, .. } = document;
    if !out.flag(bends.len() + notes.len() + tests.len() + comments.len() > 0) {
        return;
    }
    out.number(bends.len(), 0);
    for (&(from, to), &bend) in bends {
        state(out, document, from);
        state(out, document, to);
        out.signed(bend, 6);
    }
    out.number(notes.len(), 0);
    for note in notes {
        out.signed(note.position.x, 8);
        out.signed(note.position.y, 8);
        out.text(&note.text);
    }
    out.number(tests.len(), 0);
    for test in tests {
        out.flag(test.accept);
        out.text(&test.word);
    }
    out.number(comments.len(), 0);
    for comment in comments {
        anchor(out, document, comment.anchor);
        out.flag(comment.trailing);
        out.text(&comment.text);
    }
}

fn anchor(out: &mut BitWriter, document: &Document, anchor: Anchor) {
    match anchor {
        Anchor::Arrow(from, to) => {
            out.bits(ARROW_ANCHOR, 4);
            state(out, document, from);
            state(out, document, to);
        }
        Anchor::Position(id) => {
            out.bits(POSITION_ANCHOR, 4);
            state(out, document, id);
        }
        _ => {
            out.bits(ANCHORS.iter().position(|&known| known == anchor).unwrap_or(ANCHORS.len() - 1) as u32, 4)
        }
    }
}
