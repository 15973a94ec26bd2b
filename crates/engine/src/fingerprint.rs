//! A quick first guess at which states are equivalent.
//!
//! A state's fingerprint after k rounds is a hash of which words of up to k symbols it accepts.
//! Equivalent states always have the same one, so the guess never parts what belongs together. It
//! may join states that differ, by too few rounds or by chance, and is only where minimization starts.

use crate::key_table::{KeyTable, mix};
use crate::{Dfa, StateId};

/// A round must add one class in this many to be worth another.
const LEAST_GAIN: usize = 32;

/// The number of classes and the class of each state. Classes are numbered in the order of their
/// first states, and none has both final and other states.
pub(crate) fn classes(dfa: &Dfa) -> (usize, Vec<StateId>) {
    let mut prints: Vec<u64> = dfa.finals.iter().map(|&is_final| 2 | u64::from(is_final)).collect();
    let mut next = vec![0; prints.len()];
    // A bit for each range of fingerprints: the more classes, the more are set.
    let mut seen = vec![0_u64; prints.len().div_ceil(64).next_power_of_two()];
    let (shift, mut variety) = (u64::BITS - 6 - seen.len().ilog2(), 0);
    // This bound keeps the whole within O(m log n).
    for _ in 0..2 * prints.len().max(1).ilog2() {
        seen.fill(0);
        let rows = dfa.table.chunks_exact(dfa.symbol_count.max(1)).zip(&dfa.finals);
        for (new, (row, &is_final)) in next.iter_mut().zip(rows) {
            let hash = row.iter().fold(u64::from(is_final) << 40, |hash, to| mix(hash, prints[to.index()]));
            // The lowest bit says exactly whether the state is final.
            *new = hash & !1 | u64::from(is_final);
            seen[(hash >> shift >> 6) as usize] |= 1 << (hash >> shift & 63);
        }
        let before = std::mem::replace(&mut variety, seen.iter().map(|w| w.count_ones() as usize).sum());
        if variety <= before + before / LEAST_GAIN {
            break;
        }
        std::mem::swap(&mut prints, &mut next);
    }
    drop(next);
    let (mut known, mut classes) = (KeyTable::new(Some(1), prints.len()), Vec::with_capacity(prints.len()));
    known.intern_all(&prints, 1, &mut classes);
    (known.keys.len(), classes)
}
