//! Numbering keys, which are short lists of machine words, in the order of their arrival.

use crate::StateId;

/// Keys laid end to end.
#[derive(Clone, Debug)]
pub(crate) struct Keys {
    words: Vec<u64>,
    count: usize,
    /// The length of every key, if they all have the same.
    width: Option<usize>,
    /// Otherwise, key `i` is `words[bounds[i]..bounds[i + 1]]`.
    bounds: Vec<u32>,
}

impl Keys {
    pub fn len(&self) -> usize {
        self.count
    }

    pub fn word_count(&self) -> usize {
        self.words.len()
    }

    pub fn width(&self) -> Option<usize> {
        self.width
    }

    #[inline]
    pub fn get(&self, index: usize) -> &[u64] {
        match self.width {
            Some(width) => &self.words[index * width..][..width],
            None => &self.words[self.bounds[index] as usize..self.bounds[index + 1] as usize],
        }
    }

    #[inline]
    fn push(&mut self, key: &[u64]) {
        // Keys are mostly too short to be worth a call of `memcpy`.
        self.words.extend(key.iter().copied());
        self.count += 1;
        if self.width.is_none() {
            self.bounds.push(self.words.len() as u32);
        }
    }
}

/// [`Keys`] that can be found again, by linear probing.
///
/// Waiting for memory is most of the time that a large construction takes. Unlike a library's
/// table, this one needs four bytes a slot and can fetch the slots of many keys at once.
pub(crate) struct KeyTable {
    pub keys: Keys,
    /// A power of two of them, at most half in use. 0 is free. Otherwise the bits that could index
    /// a slot hold one more than an id, and the rest are from the key's hash.
    slots: Vec<u32>,
}

impl KeyTable {
    /// How many keys to look up together.
    pub const BATCH: usize = 64;

    /// An empty table with room for `expected` keys, all of the same `width` if one is given.
    pub fn new(width: Option<usize>, expected: usize) -> Self {
        let words = Vec::with_capacity(expected * width.unwrap_or(1));
        let keys = Keys { words, count: 0, width, bounds: vec![0] };
        Self { keys, slots: vec![0; (2 * expected).max(16).next_power_of_two()] }
    }

    /// The id of `key`, which is the next unused one if the key is new.
    pub fn intern(&mut self, key: &[u64]) -> StateId {
        self.intern_hashed(key, hash(key))
    }

    /// Appends to `ids` the id of each of the keys, `width` long, that lie end to end in `words`.
    pub fn intern_all(&mut self, words: &[u64], width: usize, ids: &mut Vec<StateId>) {
        let mut hashes = [0; Self::BATCH];
        for batch in words.chunks(Self::BATCH * width) {
            // No read here waits for another, so their cache misses overlap.
            let mut fetched = 0;
            for (key, hashed) in batch.chunks_exact(width).zip(&mut hashes) {
                *hashed = hash(key);
                fetched |= self.slots[self.home(*hashed)];
            }
            std::hint::black_box(fetched);
            ids.extend(batch.chunks_exact(width).zip(&hashes).map(|(key, &h)| self.intern_hashed(key, h)));
        }
    }

    #[inline(always)]
    fn intern_hashed(&mut self, key: &[u64], hash: u64) -> StateId {
        let (mask, mut at) = (self.mask(), self.home(hash));
        let tag = hash as u32 & !mask;
        while let slot @ 1.. = self.slots[at] {
            let id = (slot & mask) - 1;
            if slot & !mask == tag && self.keys.get(id as usize).iter().eq(key) {
                return StateId(id);
            }
            at = (at + 1) & mask as usize;
        }
        let id = StateId::new(self.keys.len());
        self.keys.push(key);
        self.slots[at] = tag | (id.0 + 1);
        if self.keys.len() > self.slots.len() / 2 {
            self.grow();
        }
        id
    }

    #[cold]
    fn grow(&mut self) {
        // In place, since fresh pages cost more than clearing these.
        let doubled = 2 * self.slots.len();
        self.slots.clear();
        self.slots.resize(doubled, 0);
        let mask = self.mask();
        for id in 0..self.keys.len() {
            let hash = hash(self.keys.get(id));
            let mut at = self.home(hash);
            while self.slots[at] != 0 {
                at = (at + 1) & mask as usize;
            }
            self.slots[at] = hash as u32 & !mask | (id as u32 + 1);
        }
    }

    #[inline]
    fn mask(&self) -> u32 {
        (self.slots.len() - 1) as u32
    }

    #[inline]
    fn home(&self, hash: u64) -> usize {
        (hash >> (u64::BITS - self.slots.len().trailing_zeros())) as usize
    }
}

/// Stirs `word` into the hash `state`.
#[inline]
pub(crate) fn mix(state: u64, word: u64) -> u64 {
    // 2^64 divided by the golden ratio.
    let product = (state ^ word).wrapping_mul(0x9e37_79b9_7f4a_7c15);
    product ^ product >> 32
}

#[inline]
fn hash(key: &[u64]) -> u64 {
    mix(key.iter().fold(1, |state, &word| mix(state, word)), 0)
}
