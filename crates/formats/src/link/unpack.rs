//! A finite automaton from bits that anyone may have made. `pack` mirrors this file part for part.

use deltahat_engine::{Move, StateId, SymbolId};
use hashbrown::HashSet;

use super::bits::{BitReader, ENTRY_BYTES, width};
use super::body::{ANCHORS, ARROW_ANCHOR, FIRST_STATE, FIRST_SYMBOL, POSITION_ANCHOR, successor};
use super::damaged;
use crate::{Anchor, Comment, Document, Kind, Note, Position, Problem, State, TestWord};

pub(super) fn document(bits: &mut BitReader, kind: Kind) -> Result<Document, Problem> {
    let mut document = Document::new(kind);
    if bits.flag()? {
        document.title = bits.text()?;
    }
    document.states = names(bits, FIRST_STATE)?.into_iter().map(State::new).collect();
    document.alphabet_declared = bits.flag()?;
    document.alphabet = names(bits, FIRST_SYMBOL)?.into_iter().collect();
    marks(bits, &mut document)?;
    moves(bits, &mut document)?;
    positions(bits, &mut document)?;
    extras(bits, &mut document)?;
    document.normalize();
    require(bits.left() < 6 && (kind != Kind::Dfa || document.is_deterministic()))?;
    Ok(document)
}

fn require(condition: bool) -> Result<(), Problem> {
    if condition { Ok(()) } else { Err(damaged()) }
}

fn names(bits: &mut BitReader, first: &str) -> Result<Vec<String>, Problem> {
    let mut names: Vec<String> = Vec::new();
    for _ in 0..bits.count(2)? {
        let name = if bits.flag()? {
            bits.text()?
        } else {
            let name =
                names.last().map_or(Some(first.to_owned()), |last| successor(last)).ok_or_else(damaged)?;
            bits.spend(name.len())?;
            name
        };
        names.push(name);
    }
    let mut seen = HashSet::new();
    require(names.iter().all(|name| !name.is_empty() && seen.insert(name.as_str())))?;
    drop(seen);
    Ok(names)
}

fn marks(bits: &mut BitReader, document: &mut Document) -> Result<(), Problem> {
    let listed = bits.flag()?;
    for (index, state) in document.states.iter_mut().enumerate() {
        state.start = if listed { bits.flag()? } else { index == 0 };
        state.is_final = bits.flag()?;
    }
    Ok(())
}

fn state(bits: &mut BitReader, document: &Document) -> Result<StateId, Problem> {
    let index = bits.bits(width(document.states.len()))? as usize;
    require(index < document.states.len())?;
    Ok(StateId::new(index))
}

fn moves(bits: &mut BitReader, document: &mut Document) -> Result<(), Problem> {
    let is_table = bits.flag()?;
    let symbols = document.alphabet.len();
    for from in document.state_ids() {
        let mut read = 0;
        while if is_table { read < symbols } else { bits.flag()? } {
            read += if is_table { 1 } else { bits.number(1)? };
            require(read <= symbols)?;
            bits.spend(ENTRY_BYTES)?;
            let to = state(bits, document)?;
            document.moves.push(Move { from, read: read.checked_sub(1).map(SymbolId::new), to });
        }
    }
    Ok(())
}

fn positions(bits: &mut BitReader, document: &mut Document) -> Result<(), Problem> {
    if !bits.flag()? {
        return Ok(());
    }
    let listed = bits.flag()?;
    let mut pinned = Vec::new();
    for state in &mut document.states {
        if !listed || bits.flag()? {
            pinned.push(state.position.insert(Position::default()));
        }
    }
    axis(bits, &mut pinned.iter_mut().map(|position| &mut position.x))?;
    axis(bits, &mut pinned.iter_mut().map(|position| &mut position.y))
}

fn axis(bits: &mut BitReader, values: &mut dyn Iterator<Item = &mut i32>) -> Result<(), Problem> {
    let (least, step, width) = (bits.signed(8)?, bits.number(0)? + 1, bits.number(3)?);
    require(width <= 21)?;
    for value in values {
        *value = bounded(i64::from(least) + step as i64 * i64::from(bits.bits(width as u32)?))?;
    }
    Ok(())
}

fn bounded(value: i64) -> Result<i32, Problem> {
    require(value.abs() <= Position::LIMIT.into())?;
    Ok(value as i32)
}

fn extras(bits: &mut BitReader, document: &mut Document) -> Result<(), Problem> {
    if !bits.flag()? {
        return Ok(());
    }
    for _ in 0..bits.count(0)? {
        let ends = (state(bits, document)?, state(bits, document)?);
        document.bends.insert(ends, bounded(bits.signed(6)?.into())?);
    }
    for _ in 0..bits.count(0)? {
        let position = Position { x: bounded(bits.signed(8)?.into())?, y: bounded(bits.signed(8)?.into())? };
        document.notes.push(Note { position, text: bits.text()? });
    }
    for _ in 0..bits.count(0)? {
        document.tests.push(TestWord { accept: bits.flag()?, word: bits.text()? });
    }
    for _ in 0..bits.count(0)? {
        let anchor = anchor(bits, document)?;
        document.comments.push(Comment { anchor, trailing: bits.flag()?, text: bits.text()? });
    }
    Ok(())
}

fn anchor(bits: &mut BitReader, document: &Document) -> Result<Anchor, Problem> {
    Ok(match bits.bits(4)? {
        ARROW_ANCHOR => Anchor::Arrow(state(bits, document)?, state(bits, document)?),
        POSITION_ANCHOR => Anchor::Position(state(bits, document)?),
        code => ANCHORS.get(code as usize).copied().unwrap_or(Anchor::End),
    })
}
