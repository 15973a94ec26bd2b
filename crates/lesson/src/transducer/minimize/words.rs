//! What is said and written at each step.

use deltahat_engine::{StateId, SymbolId};
use deltahat_formats::Kind;

use super::{Beat, Minimize};
use crate::prose::agree;
use crate::transducer::{find_move, printed};
use crate::{Prose, count, kind_name};

impl Minimize {
    /// Why two states of a block stay together in the round after `round`, or part.
    pub(super) fn reason(&self, round: usize, [p, q]: [StateId; 2]) -> Prose {
        let terms = self.source.terms();
        let differs = |&a: &SymbolId| self.target_block(round, p, a) != self.target_block(round, q, a);
        let Some(symbol) = terms.document.alphabet.ids().find(differs) else {
            return prose!("Whatever the symbol, {} go to the same block.", terms.list(&[p, q]));
        };
        let goes = |state| match self.target_block(round, state, symbol) {
            Some(block) => prose!("{} goes to {}", terms.state(state), block),
            None => prose!("{} has no move", terms.state(state)),
        };
        prose!("On {}, {}, but {}.", terms.symbol(symbol), goes(p), goes(q))
    }

    /// `λ(p) = 1`, or `λ(p, a) = 0, λ(p, b) = 1`.
    pub(super) fn outputs(&self, state: StateId) -> Prose {
        let terms = self.source.terms();
        if terms.document.kind == Kind::Moore {
            return math!(
                "{} = {}",
                terms.lambda(state, None),
                terms.output(&terms.document.state(state).output)
            );
        }
        let output = |a| find_move(terms.document, state, a).map_or(math!("–"), |m| printed(terms, m));
        Prose::join(
            terms.document.alphabet.ids().map(|a| math!("{} = {}", terms.lambda(state, Some(a)), output(a))),
            ", ",
        )
    }

    pub(super) fn line(&self, round: usize) -> Prose {
        let (blocks, k) = (&self.partitions[round], self.partitions[round][0].0.round);
        let line = math!(
            "Π_{} = {}",
            k,
            Prose::set(blocks.iter().map(|(_, states)| self.source.terms().set(states)))
        );
        if round + 1 == self.partitions.len() { math!("{} = Π_{}", line, k - 1) } else { line }
    }

    pub(super) fn words(&self, beat: Beat) -> (Prose, Vec<Prose>) {
        let (given, terms) = (self.source.terms(), self.result.terms());
        let caption = match beat {
            Beat::Idea => {
                let idea =
                    prose!("Two states can merge if every word makes them print the same from there on.");
                match self.unreachable.len() {
                    0 => prose!("{} So part states only when some word tells them apart.", idea),
                    n => prose!(
                        "{} No word leads to {}, so {} dropped first.",
                        idea,
                        given.list(&self.unreachable),
                        agree(n, "it is", "they are")
                    ),
                }
            }
            Beat::Partition(round) => return (self.partition_caption(round), vec![self.line(round)]),
            Beat::Test(round, block) => return self.test_words(round, block),
            Beat::Merge => prose!(
                "No word tells the states of a block apart, so each block becomes one state, with their outputs."
            ),
            Beat::Row(state) => {
                let moves = terms.document.moves.iter().filter(|m| m.from == state);
                let moves = moves.map(|m| {
                    math!("δ′({}, {}) = {}", terms.state(state), terms.read(m.read), terms.state(m.to))
                });
                let caption = match &self.merged[state.index()][..] {
                    [_] => prose!(
                        "{} keeps its arrows, each now leading to the block of its target.",
                        terms.state(state)
                    ),
                    members => prose!(
                        "{} move alike, so any one of them gives the arrows of {}.",
                        given.list(members),
                        terms.state(state)
                    ),
                };
                return (caption, vec![Prose::join(moves, ", ")]);
            }
            Beat::Done => {
                let outcome = match (given.document.states.len(), self.merged.len()) {
                    (before, after) if before == after => {
                        prose!("no states merged, so it was already minimal")
                    }
                    (before, after) => prose!("{} became {}", count(before, "state"), after),
                };
                prose!(
                    "Done: {}. No {} with fewer states prints the same.",
                    outcome,
                    kind_name(given.document)
                )
            }
        };
        (caption, Vec::new())
    }

    fn partition_caption(&self, round: usize) -> Prose {
        let blocks = count(self.partitions[round].len(), "block");
        match round {
            0 if self.source.document().kind == Kind::Moore => {
                prose!(
                    "States with different outputs differ before anything is read, so group them by output: {}.",
                    blocks
                )
            }
            0 => prose!(
                "States that print differently on some symbol differ at once, so group them by their outputs: {}.",
                blocks
            ),
            _ if round + 1 == self.partitions.len() => {
                prose!("No block split in this round, so no later round could split one either.")
            }
            _ => prose!("The round ends with {}. New blocks may split others, so go round again.", blocks),
        }
    }

    fn test_words(&self, round: usize, block: usize) -> (Prose, Vec<Prose>) {
        let (terms, parts) = (self.source.terms(), self.parts(round, block));
        let k = self.partitions[round + 1][0].0.round;
        let caption = match parts[..] {
            [first, second, ..] => prose!(
                "{} So they are not {}-equivalent, and the block splits into {}.",
                self.reason(round, [first[0], second[0]]),
                k,
                Prose::list(parts.iter().map(|part| terms.set(part)))
            ),
            _ => prose!(
                "Whatever the symbol, {} go to the same block, so they are {}-equivalent and stay together.",
                terms.list(parts[0]),
                k
            ),
        };
        let moves = parts.iter().map(|part| {
            let target =
                |a| self.target_block(round, part[0], a).map_or(math!("–"), |block| math!("{}", block));
            math!("{} → ({})", terms.set(part), Prose::join(terms.document.alphabet.ids().map(target), ", "))
        });
        (caption, vec![Prose::join(moves, ", ")])
    }
}
