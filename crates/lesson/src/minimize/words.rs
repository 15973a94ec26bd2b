//! What is said and written at each step.

use deltahat_engine::{Part, StateId, SymbolId};

use super::{Beat, MinimizeChapter};
use crate::prose::agree;
use crate::{Prose, count};

/// How many earlier partitions stay in view.
const EARLIER_LINES: usize = 4;
/// A longer word that tells two states apart is not spelled out.
const LONGEST_WITNESS: usize = 16;

impl MinimizeChapter {
    /// The caption and the working.
    pub(super) fn words(&self, beat: &Beat) -> (Prose, Vec<Prose>) {
        match beat {
            Beat::Idea => self.idea_words(),
            Beat::Unreachable => (self.unreachable_caption(), Vec::new()),
            Beat::DeadState => self.dead_words(),
            Beat::Partition { round } => (self.partition_caption(*round), vec![self.partition_line(*round)]),
            Beat::Split { round, symbol, parts } => self.split_words(*round, *symbol, parts),
            Beat::Kept { round, states } => self.kept_words(*round, states),
            Beat::Merge => (self.merge_caption(), Vec::new()),
            Beat::Row(state) => self.row_words(*state),
            Beat::Done => (self.summary(), Vec::new()),
        }
    }

    /// The partitions already on the paper.
    pub(super) fn earlier_partitions(&self, beat: &Beat) -> Vec<Prose> {
        let written = match beat {
            Beat::Idea | Beat::Unreachable | Beat::DeadState => 0,
            Beat::Partition { round } | Beat::Split { round, .. } | Beat::Kept { round, .. } => *round,
            Beat::Merge | Beat::Row(_) | Beat::Done => self.partitions.len(),
        };
        (written.saturating_sub(EARLIER_LINES)..written).map(|round| self.partition_line(round)).collect()
    }

    fn is_repeat(&self, round: usize) -> bool {
        round + 1 == self.partitions.len()
    }

    fn partition_line(&self, round: usize) -> Prose {
        let blocks = self.partitions[round].blocks.iter().map(|(_, states)| self.source.terms().set(states));
        let line = math!("Π_{} = {}", round, Prose::set(blocks));
        if self.is_repeat(round) { math!("{} = Π_{}", line, round - 1) } else { line }
    }

    fn idea_words(&self) -> (Prose, Vec<Prose>) {
        let idea = prose!(
            "Two states can merge if they accept the same words from there on. So put all states together, \
             and part them only when some word tells them apart."
        );
        let Some(before) = &self.renamed_from else { return (idea, Vec::new()) };
        let renamed = (self.source.document().states.iter().zip(&before.states))
            .filter(|(new, old)| new.name != old.name)
            .map(|(new, old)| math!("{} = {}", Prose::state(&new.name), Prose::state(&old.name)));
        let renamed = Prose::join(renamed, ", ");
        (idea, Vec::from_iter((!renamed.is_empty()).then(|| prose!("Renamed for short: {}", renamed))))
    }

    fn unreachable_caption(&self) -> Prose {
        let number = self.unreachable.len();
        prose!(
            "No word leads from the start to {}, so {} unreachable and dropped. An answer that keeps {} may have extra blocks.",
            self.source.terms().list(&self.unreachable),
            agree(number, "it is", "they are"),
            agree(number, "it", "them"),
        )
    }

    fn dead_words(&self) -> (Prose, Vec<Prose>) {
        let terms = self.source.terms();
        let dead = self.dead.map(|state| terms.state(state)).unwrap_or_default();
        let missing = self.added_moves().filter(|m| m.from != m.to).map(|m| terms.delta(m.from, m.read));
        let caption = prose!(
            "A missing move rejects. Send each one to a dead state {}, so that all states can be compared on every symbol.",
            dead
        );
        (caption, vec![math!("{} = {}", Prose::join(missing, " = "), dead)])
    }

    fn partition_caption(&self, round: usize) -> Prose {
        let blocks = &self.partitions[round].blocks;
        match (round, &blocks[..]) {
            (0, [(finals, _), (others, _)]) => prose!(
                "A final state accepts the empty word and the others do not, so they begin in separate blocks, {} and {}.",
                *finals,
                *others
            ),
            (0, _) => prose!(
                "{} state is final, so the empty word tells none apart: they all begin in one block.",
                if self.dfa.is_final(self.dfa.start()) { "Every" } else { "No" }
            ),
            _ if self.is_repeat(round) => prose!(
                "{} So $Π_{}$ is the same as $Π_{}$, and no later round could split anything either.",
                if blocks.iter().all(|(_, states)| states.len() == 1) {
                    "Every block is a single state, which cannot split."
                } else {
                    "No block split in this round."
                },
                round,
                round - 1
            ),
            _ => prose!(
                "Round {} ends with {}: no word of up to {} tells two states of a block apart. New blocks may split others, so go round again.",
                round,
                count(blocks.len(), "block"),
                count(round, "symbol")
            ),
        }
    }

    fn split_words(&self, round: usize, symbol: SymbolId, parts: &[Part]) -> (Prose, Vec<Prose>) {
        let terms = self.source.terms();
        let block = |part: &Part| self.partitions[round - 1].blocks[part.target].0;
        let mut sides: Vec<Prose> = (parts.iter())
            .map(|part| {
                prose!(
                    "{} {} to {}",
                    terms.list(&part.states),
                    agree(part.states.len(), "goes", "go"),
                    block(part)
                )
            })
            .collect();
        let last = sides.pop().unwrap_or_default();
        let caption = prose!(
            "On {}, {}, but {}. Those are different blocks, so these states are not {}-equivalent and must part.",
            terms.symbol(symbol),
            Prose::join(sides, "; "),
            last,
            round
        );
        let moves = parts.iter().map(|part| {
            let from = part.states[0];
            math!(
                "{} = {} ∈ {}",
                terms.delta(from, Some(symbol)),
                terms.state(self.dfa.next(from, symbol)),
                block(part)
            )
        });
        let mut working = Prose::join(moves, ", ");
        if round <= LONGEST_WITNESS {
            let (word, accepting, other) =
                self.witness(parts[0].states[0], parts[1].states[0], symbol, round);
            let (word, accepting, other) = (terms.word(&word), terms.state(accepting), terms.state(other));
            working = prose!(
                "{}: the word {} is accepted from {} but not from {}",
                working,
                word,
                accepting,
                other
            );
        }
        (caption, vec![working])
    }

    /// A word beginning with `symbol` that tells `p` from `q`, then the one that accepts it and the other.
    fn witness(
        &self,
        p: StateId,
        q: StateId,
        symbol: SymbolId,
        round: usize,
    ) -> (Vec<SymbolId>, StateId, StateId) {
        let step = |(p, q), symbol| (self.dfa.next(p, symbol), self.dfa.next(q, symbol));
        let (mut word, mut pair) = (vec![symbol], step((p, q), symbol));
        // A pair that is apart in Πk and together before moves to a pair that is apart in Π(k−1).
        for partition in self.partitions[..round - 1].iter().rev() {
            let parts = |&a: &SymbolId| {
                let (p, q) = step(pair, a);
                partition.place[p.index()] != partition.place[q.index()]
            };
            if let Some(symbol) = SymbolId::all(self.dfa.symbol_count()).find(parts) {
                word.push(symbol);
                pair = step(pair, symbol);
            }
        }
        if self.dfa.is_final(pair.0) { (word, p, q) } else { (word, q, p) }
    }

    fn kept_words(&self, round: usize, states: &[StateId]) -> (Prose, Vec<Prose>) {
        let terms = self.source.terms();
        let caption = prose!(
            "Whatever the symbol, {} go to the same block, so they are {}-equivalent and stay together.",
            terms.list(states),
            round
        );
        let targets = SymbolId::all(self.dfa.symbol_count()).filter_map(|symbol| {
            let mut targets: Vec<_> = states.iter().map(|&q| self.dfa.next(q, symbol)).collect();
            targets.sort_unstable();
            targets.dedup();
            let block = self.partitions[round - 1].block_of(targets[0])?;
            Some(math!(
                "δ({}, {}) = {} ⊆ {}",
                terms.set(states),
                terms.symbol(symbol),
                terms.set(&targets),
                block
            ))
        });
        (caption, vec![Prose::join(targets, ", ")])
    }

    fn merge_caption(&self) -> Prose {
        prose!(
            "No word tells the states of a block apart, so each block becomes one state. The block that holds {} is the start{}.",
            self.source.terms().state(self.dfa.start()),
            if self.merged.iter().any(|block| self.dfa.is_final(block[0])) {
                ", and blocks of final states are final"
            } else {
                ""
            }
        )
    }

    fn row_words(&self, state: StateId) -> (Prose, Vec<Prose>) {
        let (given, terms, members) = (self.source.terms(), self.result.terms(), &self.merged[state.index()]);
        let caption = match members[..] {
            [_] => prose!(
                "{} keeps its arrows, each now leading to the block that holds its target.",
                terms.state(state)
            ),
            _ => prose!(
                "{} all move to the same blocks, so any one of them gives the arrows of {}.",
                given.list(members),
                terms.state(state)
            ),
        };
        let moves = SymbolId::all(self.dfa.symbol_count()).map(|symbol| {
            let to = terms.state(self.quotient.dfa.next(state, symbol));
            math!("δ′({}, {}) = {}", terms.state(state), terms.symbol(symbol), to)
        });
        (caption, vec![Prose::join(moves, ", ")])
    }

    fn summary(&self) -> Prose {
        let (given, minimal) = (self.source.document().states.len(), self.merged.len());
        let dead = StateId::all(minimal).find(|&q| self.quotient.dfa.is_trap(q)).filter(|_| minimal > 1);
        let counting = match dead.map(|state| self.result.node(state)) {
            Some(Some(_)) => ", counting the dead state",
            Some(None) => ", counting the hidden dead state",
            None => "",
        };
        let states = count(minimal, "state");
        let reachable = self.quotient.dfa.reachable().len();
        if reachable < minimal {
            let kept: Vec<_> = StateId::all(minimal).skip(reachable).collect();
            return prose!(
                "Done: no two states of the result can merge. It has {}{}, but no word leads to {}, so the minimal DFA has only {}.",
                states,
                counting,
                self.result.terms().list(&kept),
                reachable
            );
        }
        let outcome = if minimal == given {
            prose!("no states merged, so the DFA was already minimal, with {}{}", states, counting)
        } else {
            prose!("{} became {}{}", count(given, "state"), minimal, counting)
        };
        prose!("Done: {}. No complete DFA with fewer states accepts the same words.", outcome)
    }
}
