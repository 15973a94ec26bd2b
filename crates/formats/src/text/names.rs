//! The states met so far, by name.

use std::borrow::Cow;
use std::ops::Range;

use deltahat_engine::StateId;
use hashbrown::HashMap;

use super::scanner::Token;

/// A reason for naming a state. States are ordered by the first of these that applies to them,
/// and then by where it first did.
#[derive(Clone, Copy)]
pub(super) enum Mention {
    Listed,
    Start,
    Arrow,
    Final,
    Output,
    /// By `at` or `bend`, which do not bring a state into being.
    Layout,
}

/// Gives each name a provisional id, in order of appearance.
///
/// Cache misses in these lookups are most of the time that a large file takes, so there are three
/// tables, the most compact first.
#[derive(Default)]
pub(super) struct Names<'a> {
    numbered: Numbered,
    /// Names of up to eight bytes, which are their own keys.
    short: HashMap<[u8; 8], StateId>,
    long: HashMap<Cow<'a, str>, StateId>,
    first: Vec<Token<'a>>,
    /// For each state, a bit for each [`Mention`].
    mentions: Vec<u8>,
    by_mention: [Vec<StateId>; 6],
}

/// The names that are one stem and a number, such as `q0`, `q1`, …, indexed by that number.
#[derive(Default)]
struct Numbered {
    /// The stem of the first numbered name.
    stem: Option<Vec<u8>>,
    /// One more than the id, or 0.
    slots: Vec<u32>,
    /// Keeps the table in proportion to the file.
    most: usize,
}

impl Numbered {
    /// The id of `name`, which is `fresh` if it is new, or `None` if it does not belong here.
    fn id(&mut self, name: &[u8], fresh: StateId) -> Option<StateId> {
        let length = name.iter().rev().take_while(|byte| byte.is_ascii_digit()).count();
        let (stem, digits) = name.split_at(name.len() - length);
        if length > 9 || matches!(digits, [] | [b'0', _, ..]) {
            return None;
        }
        let number = digits.iter().fold(0, |number, digit| number * 10 + usize::from(digit - b'0'));
        if number >= self.most || !self.stem.get_or_insert_with(|| stem.to_vec()).iter().eq(stem) {
            return None;
        }
        if number >= self.slots.len() {
            self.slots.resize(number + 1, 0);
        }
        if self.slots[number] == 0 {
            self.slots[number] = fresh.index() as u32 + 1;
        }
        Some(StateId::new(self.slots[number] as usize - 1))
    }
}

impl<'a> Names<'a> {
    pub fn new(source_length: usize) -> Self {
        Self { numbered: Numbered { most: source_length / 4, ..Numbered::default() }, ..Self::default() }
    }

    pub fn mention(&mut self, name: Token<'a>, mention: Mention) -> StateId {
        let fresh = StateId::new(self.first.len());
        let id = if let Some(id) = self.numbered.id(name.text.as_bytes(), fresh) {
            id
        } else if name.text.len() <= 8 {
            // 0xFF is never part of UTF-8, so the padding is unambiguous.
            let key = name.text.bytes().fold(u64::MAX, |key, byte| key << 8 | u64::from(byte));
            *self.short.entry(key.to_le_bytes()).or_insert(fresh)
        } else {
            *self.long.entry(name.text.clone()).or_insert(fresh)
        };
        if id == fresh {
            self.first.push(name);
            self.mentions.push(0);
        }
        if !self.has(id, mention) {
            self.mentions[id.index()] |= 1 << mention as u8;
            self.by_mention[mention as usize].push(id);
        }
        id
    }

    pub fn has(&self, id: StateId, mention: Mention) -> bool {
        self.mentions[id.index()] & 1 << mention as u8 != 0
    }

    pub fn mentioned(&self, mention: Mention) -> &[StateId] {
        &self.by_mention[mention as usize]
    }

    pub fn name(&self, id: StateId) -> &str {
        &self.first[id.index()].text
    }

    /// Where the name first appears.
    pub fn place(&self, id: StateId) -> Range<usize> {
        self.first[id.index()].bytes.clone()
    }

    /// The provisional ids in the document's order, and for each provisional id its place in that order.
    pub fn order(&self) -> (Vec<StateId>, Vec<Option<StateId>>) {
        let mut order = Vec::with_capacity(self.first.len());
        let mut places = vec![None; self.first.len()];
        for &id in self.by_mention[..Mention::Layout as usize].iter().flatten() {
            places[id.index()].get_or_insert_with(|| {
                order.push(id);
                StateId::new(order.len() - 1)
            });
        }
        (order, places)
    }
}
