//! Minimization in O(m log n), by Hopcroft's method.

use crate::sources::Sources;
use crate::{Dfa, Quotient, StateId, StateSet, Unreachable, fingerprint};

/// The minimal complete DFA for the language of `dfa`.
///
/// Gives the same result as [`minimize_by_rounds`](crate::minimize_by_rounds), which can need
/// as many rounds as there are states.
pub fn minimize(dfa: &Dfa) -> Quotient {
    minimize_with(dfa, Unreachable::Drop)
}

/// [`minimize`], with a choice about the unreachable states.
pub fn minimize_with(dfa: &Dfa, unreachable: Unreachable) -> Quotient {
    let (count, classes) = fingerprint::classes(dfa);
    let splitters = splitters(dfa, count, &classes);
    if splitters.is_empty() {
        return Quotient::new(dfa, dfa.states_in_play(unreachable), count, |state| {
            classes[state.index()].index()
        });
    }
    let partition = refine(dfa, Partition::new(count, &classes), splitters);
    Quotient::new(dfa, dfa.states_in_play(unreachable), partition.blocks.len(), |state| {
        partition.places[state.index()].block as usize
    })
}

/// The classes that some symbol leads into from only a part of a class.
fn splitters(dfa: &Dfa, count: usize, classes: &[StateId]) -> Vec<u32> {
    if count == dfa.state_count() {
        return Vec::new();
    }
    let targets = |state| dfa.row(state).iter().map(|to| classes[to.index()]);
    let (mut firsts, mut found) = (Vec::with_capacity(count), StateSet::new(count));
    for (state, class) in StateId::all(dfa.state_count()).zip(classes) {
        match firsts.get(class.index()) {
            Some(&first) => {
                found.extend(
                    targets(first).zip(targets(state)).filter(|(p, q)| p != q).flat_map(|(p, q)| [p, q]),
                );
            }
            None => firsts.push(state),
        }
    }
    found.members().iter().map(|class| class.0).collect()
}

/// Splits blocks until no symbol splits any. Only the `splitters` may split one to begin with.
fn refine(dfa: &Dfa, mut partition: Partition, mut splitters: Vec<u32>) -> Partition {
    // A state alone in its block has nothing to be split from.
    let has_company = |state: &StateId| partition.members(partition.places[state.index()].block).len() > 1;
    let sources = Sources::new(dfa, &StateId::all(dfa.state_count()).filter(has_company).collect::<Vec<_>>());
    // Only the smaller half of a split needs to act as a splitter, which is what gives the log.
    let mut splitter = Vec::new();
    while let Some(block) = splitters.pop() {
        // A copy, since marking reorders the block and may split it.
        splitter.clear();
        splitter.extend_from_slice(partition.members(block));
        for symbol in 0..dfa.symbol_count {
            for target in &splitter {
                for &source in sources.of_cell(target.index() * dfa.symbol_count + symbol) {
                    partition.mark(source);
                }
            }
            partition.split_marked(&mut splitters);
        }
    }
    partition
}

/// A partition in which each block is a range of one array, with its marked states in front.
struct Partition {
    states: Vec<StateId>,
    places: Vec<Place>,
    blocks: Vec<Block>,
    /// The blocks that hold a marked state.
    touched: Vec<u32>,
}

#[derive(Clone, Copy)]
struct Place {
    block: u32,
    index: u32,
}

#[derive(Clone, Copy)]
struct Block {
    start: u32,
    first_unmarked: u32,
    end: u32,
}

impl Block {
    fn unmarked(start: u32, end: u32) -> Self {
        Self { start, first_unmarked: start, end }
    }
}

impl Partition {
    /// A block for each of `count` classes, given the class of each state.
    fn new(count: usize, classes: &[StateId]) -> Self {
        let mut blocks = vec![Block::unmarked(0, 0); count];
        for class in classes {
            blocks[class.index()].end += 1;
        }
        let mut start = 0;
        for block in &mut blocks {
            start += std::mem::replace(block, Block::unmarked(start, start)).end;
        }
        let mut states = vec![StateId::new(0); classes.len()];
        let places = StateId::all(classes.len()).zip(classes).map(|(state, class)| {
            let block = &mut blocks[class.index()];
            states[block.end as usize] = state;
            block.end += 1;
            Place { block: class.0, index: block.end - 1 }
        });
        Self { places: places.collect(), states, blocks, touched: Vec::new() }
    }

    fn members(&self, block: u32) -> &[StateId] {
        let block = self.blocks[block as usize];
        &self.states[block.start as usize..block.end as usize]
    }

    /// Marks a state that is not marked yet; δ is a function, so no state comes up twice.
    #[inline]
    fn mark(&mut self, state: StateId) {
        let place = self.places[state.index()];
        let block = &mut self.blocks[place.block as usize];
        if block.end - block.start == 1 {
            return;
        }
        if block.first_unmarked == block.start {
            self.touched.push(place.block);
        }
        let displaced = self.states[block.first_unmarked as usize];
        self.states.swap(place.index as usize, block.first_unmarked as usize);
        self.places[displaced.index()].index = place.index;
        self.places[state.index()].index = block.first_unmarked;
        block.first_unmarked += 1;
    }

    /// Parts marked from unmarked states. Each smaller half becomes a new block, listed in `new`.
    fn split_marked(&mut self, new: &mut Vec<u32>) {
        while let Some(id) = self.touched.pop() {
            let Block { start, first_unmarked: middle, end } = self.blocks[id as usize];
            let (front, back) = (Block::unmarked(start, middle), Block::unmarked(middle, end));
            let (smaller, larger) =
                if middle - start <= end - middle { (front, back) } else { (back, front) };
            self.blocks[id as usize] = larger;
            if smaller.start < smaller.end {
                let new_id = self.blocks.len() as u32;
                for state in &self.states[smaller.start as usize..smaller.end as usize] {
                    self.places[state.index()].block = new_id;
                }
                self.blocks.push(smaller);
                new.push(new_id);
            }
        }
    }
}
