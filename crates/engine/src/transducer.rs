//! Moore and Mealy machines: merging states that print alike, and comparing two machines.

use hashbrown::{HashMap, HashSet};

use crate::{Dfa, Limit, Move, Nfa, OverLimit, StateId, SymbolId, minimize};

/// A deterministic machine that prints, and may lack moves. An output is a symbol of Δ.
#[derive(Clone, Debug)]
pub struct Transducer {
    symbol_count: usize,
    state_count: usize,
    start: StateId,
    /// The target and the output of each move, a row for each state.
    table: Vec<Option<(StateId, SymbolId)>>,
    /// For a Moore machine, the output of each state.
    own: Option<Vec<SymbolId>>,
}

/// A place in the list of pairs, and a symbol read there.
type PairCell = (usize, SymbolId);

/// The pairs of states that words lead two machines to, in the order found.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct PairSearch {
    /// Each pair, with the earlier pair and the symbol that first led to it.
    pub pairs: Vec<([StateId; 2], Option<PairCell>)>,
    /// Where the machines first differ, if they do: a pair, and the symbol read there.
    /// No symbol means that two Moore machines differ before they read.
    pub difference: Option<(usize, Option<SymbolId>)>,
}

impl Transducer {
    /// The machine with the moves of the deterministic `nfa`, which needs a start state. For a
    /// Moore machine `own` has the output of each state, and `printed` gives that of the target.
    pub fn new(
        nfa: &Nfa,
        own: Option<Vec<SymbolId>>,
        printed: &dyn Fn(Move) -> SymbolId,
        limit: Limit,
    ) -> Result<Self, OverLimit> {
        let (state_count, symbol_count) = (nfa.state_count(), nfa.symbol_count());
        limit.check(state_count, state_count.saturating_mul(symbol_count))?;
        let mut table = vec![None; state_count * symbol_count];
        for &m in nfa.moves() {
            if let Some(symbol) = m.read {
                table[m.from.index() * symbol_count + symbol.index()] = Some((m.to, printed(m)));
            }
        }
        Ok(Self { symbol_count, state_count, start: nfa.starts()[0], table, own })
    }

    /// The start state.
    pub fn start(&self) -> StateId {
        self.start
    }

    /// Where `state` goes on `symbol`, and what is printed.
    pub fn next(&self, state: StateId, symbol: SymbolId) -> Option<(StateId, SymbolId)> {
        self.row(state)[symbol.index()]
    }

    fn row(&self, state: StateId) -> &[Option<(StateId, SymbolId)>] {
        &self.table[state.index() * self.symbol_count..][..self.symbol_count]
    }

    /// The states that some word leads to, breadth first from the start.
    pub fn reachable(&self) -> Vec<StateId> {
        let (mut order, mut seen) = (vec![self.start], vec![false; self.state_count]);
        seen[self.start.index()] = true;
        let mut explored = 0;
        while let Some(&state) = order.get(explored) {
            let targets = self.row(state).iter().flatten().map(|&(to, _)| to);
            order.extend(targets.filter(|to| !std::mem::replace(&mut seen[to.index()], true)));
            explored += 1;
        }
        order
    }

    /// For each state, the outputs of the moves into it, in order.
    pub fn outputs_entering(&self) -> Vec<Vec<SymbolId>> {
        let mut entering = vec![Vec::new(); self.state_count];
        self.table.iter().flatten().for_each(|&(to, output)| entering[to.index()].push(output));
        for outputs in &mut entering {
            outputs.sort_unstable();
            outputs.dedup();
        }
        entering
    }

    /// The reachable states grouped by what they print: a Moore state itself, a Mealy state on each symbol.
    fn by_outputs(&self) -> Vec<Vec<StateId>> {
        let mut states = self.reachable();
        states.sort_unstable();
        group(&states, &|state| match &self.own {
            Some(own) => vec![Some(own[state.index()].index())],
            None => self.row(state).iter().map(|cell| cell.map(|(_, output)| output.index())).collect(),
        })
    }

    /// Minimization as it is taught: the partition by outputs, and each refinement of it up to and
    /// including the first repeat. The parts of a block stay where the block stood.
    pub fn partitions(&self) -> Vec<Vec<Vec<StateId>>> {
        let (mut partitions, mut block_of) = (vec![self.by_outputs()], vec![0; self.state_count]);
        loop {
            let blocks = &partitions[partitions.len() - 1];
            for (index, block) in blocks.iter().enumerate() {
                block.iter().for_each(|state| block_of[state.index()] = index);
            }
            let targets =
                |state| self.row(state).iter().map(|cell| cell.map(|(to, _)| block_of[to.index()])).collect();
            let refined: Vec<_> = blocks.iter().flat_map(|block| group(block, &targets)).collect();
            let is_stable = refined.len() == blocks.len();
            partitions.push(refined);
            if is_stable {
                return partitions;
            }
        }
    }

    /// The last of the [`partitions`](Self::partitions) in O(m log n), with its blocks in order of discovery.
    pub fn minimize(&self) -> Vec<Vec<StateId>> {
        // As a DFA in which only the dead state rejects. Extra symbols spell each state's first block
        // in binary: a state stays put on a 1 and dies on a 0.
        let (blocks, dead) = (self.by_outputs(), StateId::new(self.state_count));
        let symbol_count = self.symbol_count + blocks.len().ilog2() as usize + 1;
        let mut table = vec![dead; (self.state_count + 1) * symbol_count];
        for (number, block) in blocks.iter().enumerate() {
            for &state in block {
                let moves = self.row(state).iter().map(|cell| cell.map_or(dead, |(to, _)| to));
                let bits = (0..).map(|bit| if number >> bit & 1 == 1 { state } else { dead });
                let row = &mut table[state.index() * symbol_count..][..symbol_count];
                row.iter_mut().zip(moves.chain(bits)).for_each(|(cell, to)| *cell = to);
            }
        }
        let finals = StateId::all(self.state_count + 1).map(|state| state != dead).collect();
        let mut blocks = minimize(&Dfa { symbol_count, start: self.start, finals, table }).blocks();
        blocks.retain(|block| block[0] != dead);
        blocks
    }

    /// Follows this machine and `other`, over the same Σ and Δ, breadth first until they print
    /// differently or one alone lacks a move. What a Moore machine prints before it reads counts
    /// only against another Moore machine.
    pub fn compare(&self, other: &Self, limit: Limit) -> Result<PairSearch, OverLimit> {
        let starts = [self.start, other.start];
        let mut search = PairSearch { pairs: vec![(starts, None)], difference: None };
        let first_output = |machine: &Self| machine.own.as_ref().map(|own| own[machine.start.index()]);
        if first_output(self).zip(first_output(other)).is_some_and(|(x, y)| x != y) {
            return Ok(PairSearch { difference: Some((0, None)), ..search });
        }
        let (mut seen, mut explored) = (HashSet::<_>::from([starts]), 0);
        while let Some(&([p, q], _)) = search.pairs.get(explored) {
            for symbol in SymbolId::all(self.symbol_count) {
                match (self.next(p, symbol), other.next(q, symbol)) {
                    (None, None) => {}
                    (Some((p, x)), Some((q, y))) if x == y => {
                        search
                            .pairs
                            .extend(seen.insert([p, q]).then_some(([p, q], Some((explored, symbol)))));
                    }
                    _ => return Ok(PairSearch { difference: Some((explored, Some(symbol))), ..search }),
                }
            }
            limit.check(search.pairs.len(), 0)?;
            explored += 1;
        }
        Ok(search)
    }
}

impl PairSearch {
    /// The first of the shortest words on which the machines differ.
    pub fn word(&self) -> Option<Vec<SymbolId>> {
        let (pair, last) = self.difference?;
        let back = std::iter::successors(self.pairs[pair].1, |&(earlier, _)| self.pairs[earlier].1);
        let mut word: Vec<_> = last.into_iter().chain(back.map(|(_, symbol)| symbol)).collect();
        word.reverse();
        Some(word)
    }
}

/// `states` in groups with the same `key`, in order of their first members.
fn group(states: &[StateId], key: &dyn Fn(StateId) -> Vec<Option<usize>>) -> Vec<Vec<StateId>> {
    let (mut groups, mut places) = (Vec::<Vec<_>>::new(), HashMap::new());
    for &state in states {
        let place = *places.entry(key(state)).or_insert(groups.len());
        groups.resize_with(groups.len().max(place + 1), Vec::new);
        groups[place].push(state);
    }
    groups
}
