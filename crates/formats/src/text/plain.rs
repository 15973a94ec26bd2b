//! A short cut for the lines that fill a large file, such as `q1 -> q2 : a, b`.
//!
//! It takes only lines of plain words, about which there is nothing to say, and leaves all others
//! untouched for `reader`.

use std::ops::Range;

use super::draft::Draft;
use super::label::{Item, is_empty_word};
use super::names::Mention;
use super::scanner::Lines;
use crate::Kind;
use crate::builder::has_room_for;

/// How many lines have their names looked up together.
const BATCH: usize = 32;

/// Reads lines for as long as they are plain arrows of a finite automaton.
pub(super) fn arrows(draft: &mut Draft, lines: &mut Lines) {
    let source = lines.source;
    let (mut names, mut symbols, mut ids) = (Vec::new(), Vec::new(), Vec::new());
    while matches!(draft.document.kind, Kind::Dfa | Kind::Nfa) {
        let mut cursor = Cursor { bytes: source.as_bytes(), at: lines.next };
        while names.len() < 2 * BATCH {
            let before = symbols.len();
            match cursor.arrow(|symbol| symbols.push((names.len(), symbol))) {
                Some(ends) if has_room_for(draft.document.moves.len() + symbols.len()) => names.extend(ends),
                _ => {
                    symbols.truncate(before);
                    break;
                }
            }
            lines.next = cursor.at;
        }
        draft.names.mention_all(&names, Mention::Arrow, &mut ids);
        for (from, bytes) in symbols.drain(..) {
            let symbol = Some(&source[bytes.clone()]).filter(|text| text.len() == 1 || !is_empty_word(text));
            draft.add_move(ids[from], ids[from + 1], &Item { symbol, quoted: false, bytes }, None);
        }
        if names.len() < 2 * BATCH {
            return;
        }
        names.clear();
        ids.clear();
    }
}

#[inline]
fn is_in_word(byte: u8) -> bool {
    // A table, since branches on letter or digit cannot be predicted.
    static IN_WORD: [bool; 256] = {
        let (mut table, mut byte) = ([false; 256], 0_u8);
        while byte.is_ascii() {
            table[byte as usize] = byte.is_ascii_alphanumeric() || byte == b'_';
            byte += 1;
        }
        table
    };
    IN_WORD[usize::from(byte)]
}

struct Cursor<'a> {
    bytes: &'a [u8],
    at: usize,
}

impl Cursor<'_> {
    /// Passes a whole line if it is a plain arrow, reporting its symbols, and gives its two ends.
    #[inline]
    fn arrow(&mut self, mut symbol: impl FnMut(Range<usize>)) -> Option<[Range<usize>; 2]> {
        let (from, (), to, ()) = (self.word()?, self.eat(b"->")?, self.word()?, self.eat(b":")?);
        loop {
            symbol(self.word()?);
            if self.eat(b"\n").is_some() {
                return Some([from, to]);
            }
            self.eat(b",");
        }
    }

    #[inline]
    fn word(&mut self) -> Option<Range<usize>> {
        self.pass(|byte| byte == b' ');
        let start = self.at;
        self.pass(is_in_word);
        (self.at > start).then_some(start..self.at)
    }

    #[inline]
    fn eat(&mut self, sign: &[u8]) -> Option<()> {
        self.pass(|byte| byte == b' ');
        self.bytes.get(self.at..)?.starts_with(sign).then(|| self.at += sign.len())
    }

    #[inline]
    fn pass(&mut self, such: impl Fn(u8) -> bool) {
        while self.bytes.get(self.at).is_some_and(|&byte| such(byte)) {
            self.at += 1;
        }
    }
}
