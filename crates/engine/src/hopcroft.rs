//! Minimization in O(m log n), by Hopcroft's method.

use crate::{Dfa, Quotient, StateId, Unreachable, fingerprint};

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
    if is_stable(dfa, count, &classes) {
        return Quotient::new(dfa, dfa.states_in_play(unreachable), count, |state| {
            classes[state.index()].index()
        });
    }
    let partition = refine(dfa, Partition::new(count, &classes));
    Quotient::new(dfa, dfa.states_in_play(unreachable), partition.blocks.len(), |state| {
        partition.places[state.index()].block as usize
    })
}

/// Whether no symbol splits any class.
fn is_stable(dfa: &Dfa, count: usize, classes: &[StateId]) -> bool {
    if count == dfa.state_count() {
        return true;
    }
    let targets = |state| dfa.row(state).iter().map(|to| classes[to.index()]);
    let mut firsts = vec![None; count];
    StateId::all(dfa.state_count()).zip(classes).all(|(state, class)| {
        let first = *firsts[class.index()].get_or_insert(state);
        first == state || targets(first).eq(targets(state))
    })
}

/// Splits blocks until no symbol splits any.
fn refine(dfa: &Dfa, mut partition: Partition) -> Partition {
    // A state alone in its block has nothing to be split from.
    let has_company = |state: &StateId| partition.members(partition.places[state.index()].block).len() > 1;
    let sources = Sources::new(dfa, &StateId::all(dfa.state_count()).filter(has_company).collect::<Vec<_>>());
    // The largest part of anything split need not act as a splitter, which is what gives the log.
    let blocks = 0..partition.blocks.len() as u32;
    let largest = blocks.clone().max_by_key(|&block| partition.members(block).len());
    let mut splitters: Vec<u32> = blocks.filter(|&block| Some(block) != largest).collect();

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

/// δ backwards: for each target and symbol, those of some given states that move there.
struct Sources {
    states: Vec<StateId>,
    bounds: Vec<u32>,
}

impl Sources {
    fn new(dfa: &Dfa, given: &[StateId]) -> Self {
        let cells = |from| (0..).zip(dfa.row(from)).map(|(a, to)| to.index() * dfa.symbol_count + a);
        let mut bounds = vec![0_u32; dfa.table.len() + 1];
        for cell in given.iter().copied().flat_map(cells) {
            bounds[cell] += 1;
        }
        for cell in 0..dfa.table.len() {
            bounds[cell + 1] += bounds[cell];
        }
        // Each bound is now the end of its range, and filling backwards moves it to the start.
        let mut states = vec![dfa.start; given.len() * dfa.symbol_count];
        for &from in given {
            for cell in cells(from) {
                bounds[cell] -= 1;
                states[bounds[cell] as usize] = from;
            }
        }
        Self { states, bounds }
    }

    #[inline]
    fn of_cell(&self, cell: usize) -> &[StateId] {
        &self.states[self.bounds[cell] as usize..self.bounds[cell + 1] as usize]
    }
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
