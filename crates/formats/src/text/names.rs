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
    source: &'a str,
    numbered: Numbered,
    /// Names of up to eight bytes, which are their own keys.
    short: HashMap<[u8; 8], StateId>,
    long: HashMap<Cow<'a, str>, StateId>,
    /// Where each name first appears.
    first: Vec<Range<u32>>,
    /// The names that first appear in quotes. The others are just as they stand there.
    quoted: HashMap<StateId, Cow<'a, str>>,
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
    /// The number in `name`, or `None` if it does not belong here.
    #[inline]
    fn number(&mut self, name: &[u8]) -> Option<usize> {
        let stem = match &self.stem {
            Some(stem) => stem,
            None => {
                let length = name.iter().rposition(|byte| !byte.is_ascii_digit()).map_or(0, |last| last + 1);
                self.stem.insert(name.get(..length).filter(|_| length < name.len())?.to_vec())
            }
        };
        let (head, digits) = name.split_at_checked(stem.len())?;
        if digits.len() > 9 || matches!(digits, [] | [b'0', _, ..]) || !head.iter().eq(stem) {
            return None;
        }
        let append =
            |number, digit: &u8| digit.is_ascii_digit().then(|| number * 10 + usize::from(digit - b'0'));
        digits.iter().try_fold(0, append).filter(|&number| number < self.most)
    }

    /// The id of the name with this number, which is `fresh` if it is new.
    #[inline]
    fn id(&mut self, number: usize, fresh: StateId) -> StateId {
        if number >= self.slots.len() {
            self.slots.resize(number + 1, 0);
        }
        if self.slots[number] == 0 {
            self.slots[number] = fresh.index() as u32 + 1;
        }
        StateId::new(self.slots[number] as usize - 1)
    }
}

impl<'a> Names<'a> {
    pub fn new(source: &'a str) -> Self {
        Self {
            source,
            numbered: Numbered { most: source.len() / 4, ..Numbered::default() },
            ..Self::default()
        }
    }

    pub fn mention(&mut self, name: Token<'a>, mention: Mention) -> StateId {
        let (fresh, number) = (StateId::new(self.first.len()), self.numbered.number(name.text.as_bytes()));
        let id = match number {
            Some(number) => self.numbered.id(number, fresh),
            None => self.hashed_id(name.text.clone(), fresh),
        };
        if id == fresh && name.quoted {
            self.quoted.insert(id, name.text);
        }
        self.record(id, name.bytes, mention)
    }

    /// Mentions the bare names at these places in the source, and appends their ids to `ids`.
    pub fn mention_all(&mut self, places: &[Range<usize>], mention: Mention, ids: &mut Vec<StateId>) {
        let source = self.source;
        let numbers: Vec<_> =
            places.iter().map(|at| self.numbered.number(&source.as_bytes()[at.clone()])).collect();
        // No read here waits for another, so their cache misses overlap.
        let known = numbers.iter().flatten().filter_map(|&number| self.numbered.slots.get(number));
        let marks = known.filter_map(|&slot| self.mentions.get(slot.saturating_sub(1) as usize));
        std::hint::black_box(marks.fold(0, |all, marks| all | marks));
        for (place, number) in places.iter().zip(numbers) {
            let fresh = StateId::new(self.first.len());
            let id = match number {
                Some(number) => self.numbered.id(number, fresh),
                None => self.hashed_id(source[place.clone()].into(), fresh),
            };
            ids.push(self.record(id, place.clone(), mention));
        }
    }

    /// The id of a name that is not numbered, which is `fresh` if it is new.
    fn hashed_id(&mut self, name: Cow<'a, str>, fresh: StateId) -> StateId {
        if name.len() > 8 {
            return *self.long.entry(name).or_insert(fresh);
        }
        // 0xFF is never part of UTF-8, so the padding is unambiguous.
        let key = name.bytes().fold(u64::MAX, |key, byte| key << 8 | u64::from(byte));
        *self.short.entry(key.to_le_bytes()).or_insert(fresh)
    }

    #[inline]
    fn record(&mut self, id: StateId, bytes: Range<usize>, mention: Mention) -> StateId {
        if id.index() == self.first.len() {
            self.first.push(bytes.start as u32..bytes.end as u32);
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
        self.quoted.get(&id).map_or(&self.source[self.place(id)], Cow::as_ref)
    }

    /// Where the name first appears.
    pub fn place(&self, id: StateId) -> Range<usize> {
        self.first[id.index()].start as usize..self.first[id.index()].end as usize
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
