//! From a machine to a grammar, without ever writing a useless variable.

use hashbrown::{HashMap, HashSet};

use super::{Acceptance, Machine};
use crate::grammar::{Grammar, Rule, Symbol};
use crate::{Alphabet, Limit, OverLimit, StateId, SymbolId, VariableId};

/// The variable [p, X, q]: the words that take the machine from p to q while X comes off the stack.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Triple {
    /// p.
    pub from: StateId,
    /// X.
    pub symbol: SymbolId,
    /// q.
    pub to: StateId,
}

/// One way to pop a symbol: a move, and then the popping of each symbol that it pushed.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Passage {
    /// The left side of its rule.
    pub head: Triple,
    /// The index of the move.
    pub rule: usize,
    /// The variables of the right side.
    pub parts: Vec<Triple>,
}

/// The grammar of a machine.
#[derive(Clone, Debug)]
pub struct Triples {
    /// For each variable that derives a word, a passage whose parts come earlier.
    pub generating: Vec<Passage>,
    /// Those that S also reaches, in the order met. The first are the right sides of S.
    pub useful: Vec<Triple>,
    /// How many right sides S has.
    pub starts: usize,
    /// The rules of the useful variables, in the same order.
    pub passages: Vec<Passage>,
}

/// For a state and a symbol on top, where the machine can be once that symbol is gone.
type Ends = HashMap<(StateId, SymbolId), Vec<StateId>>;

impl Machine {
    /// The grammar of a [standard](Self::is_standard) machine, unless its rules hold over `most` symbols.
    pub fn triples(&self, most: usize) -> Result<Triples, OverLimit> {
        let (generating, ends) = self.generating(most)?;
        let mut popping: HashMap<_, Vec<usize>> = HashMap::new();
        for (index, rule) in self.rules.iter().enumerate() {
            popping.entry((rule.from, rule.pop[0])).or_default().push(index);
        }
        let mut useful = Vec::new();
        for (from, symbol) in self.starts.iter().filter_map(|&start| Some((start, self.bottom?))) {
            useful.extend(ends.get(&(from, symbol)).into_iter().flatten().map(|&to| Triple {
                from,
                symbol,
                to,
            }));
        }
        let (starts, mut met) = (useful.len(), useful.iter().copied().collect::<HashSet<_>>());
        let (mut passages, mut done, mut size) = (Vec::new(), 0, 0);
        while let Some(&head) = useful.get(done) {
            for &rule in &popping[&(head.from, head.symbol)] {
                for parts in self.right_sides(rule, head.to, &ends, most).ok_or(OverLimit::Entries(most))? {
                    useful.extend(parts.iter().filter(|&&part| met.insert(part)));
                    size += 1 + parts.len();
                    passages.push(Passage { head, rule, parts });
                }
                if size > most {
                    return Err(OverLimit::Entries(most));
                }
            }
            done += 1;
        }
        Ok(Triples { generating, useful, starts, passages })
    }

    /// A grammar for the language of any machine, whose variables are only numbered.
    pub fn to_grammar(&self, terminals: &Alphabet, limit: Limit) -> Result<Grammar, OverLimit> {
        let guarded = self.accepting_by(Acceptance::Empty, limit)?.machine;
        let machine = guarded.popping_one(limit)?.machine.pushing_two(limit)?.machine;
        let triples = machine.triples(Triples::MOST)?;
        let names = (0..=triples.useful.len()).map(|number| format!("V{number}")).collect();
        Ok(triples.grammar(&machine, names, terminals))
    }

    fn generating(&self, most: usize) -> Result<(Vec<Passage>, Ends), OverLimit> {
        /// A move of whose pushed symbols `popped` are gone, the last of them after the item `before`.
        struct Item {
            rule: usize,
            popped: usize,
            state: StateId,
            before: usize,
        }
        let begun =
            |(rule, given): (usize, &super::Rule)| Item { rule, popped: 0, state: given.to, before: 0 };
        let mut items: Vec<Item> = self.rules.iter().enumerate().map(begun).collect();
        let (mut found, mut ends, mut heads) = (Vec::new(), Ends::new(), HashSet::new());
        let (mut waiting, mut seen) = (HashMap::<_, Vec<usize>>::new(), HashSet::new());
        let mut index = 0;
        while let Some(&Item { rule, popped, state, .. }) = items.get(index) {
            let given = &self.rules[rule];
            let head = Triple { from: given.from, symbol: given.pop[0], to: state };
            let mut steps = Vec::new();
            if let Some(&top) = given.push.get(popped) {
                waiting.entry((state, top)).or_default().push(index);
                steps.extend(ends.get(&(state, top)).into_iter().flatten().map(|&to| (index, to)));
            } else if heads.insert(head) {
                let (mut parts, mut item) = (Vec::new(), &items[index]);
                for &symbol in given.push.iter().rev() {
                    parts.push(Triple { from: items[item.before].state, symbol, to: item.state });
                    item = &items[item.before];
                }
                parts.reverse();
                found.push(Passage { head, rule, parts });
                ends.entry((head.from, head.symbol)).or_default().push(state);
                steps.extend(
                    waiting.get(&(head.from, head.symbol)).into_iter().flatten().map(|&item| (item, state)),
                );
            }
            for (before, state) in steps {
                let (rule, popped) = (items[before].rule, items[before].popped + 1);
                items.extend(seen.insert((rule, popped, state)).then_some(Item {
                    rule,
                    popped,
                    state,
                    before,
                }));
            }
            if items.len() > most.max(Triples::MOST) {
                return Err(OverLimit::Entries(Triples::MOST));
            }
            index += 1;
        }
        Ok((found, ends))
    }

    /// Every way for generating variables to pop what `rule` pushes and end in `last`.
    fn right_sides(&self, rule: usize, last: StateId, ends: &Ends, most: usize) -> Option<Vec<Vec<Triple>>> {
        let rule = &self.rules[rule];
        let (mut layers, mut states) = (Vec::new(), vec![rule.to]);
        for &symbol in &rule.push {
            let from = |&from: &StateId| {
                ends.get(&(from, symbol)).into_iter().flatten().map(move |&to| Triple { from, symbol, to })
            };
            let layer: Vec<Triple> = states.iter().flat_map(from).collect();
            states = layer.iter().map(|triple| triple.to).collect();
            states.sort_unstable();
            states.dedup();
            layers.push(layer);
        }
        // Built from the right, every partial side can be finished, so none is made in vain.
        let mut sides: Vec<Vec<Triple>> = if states.contains(&last) { vec![Vec::new()] } else { Vec::new() };
        for layer in layers.iter().rev() {
            for side in std::mem::take(&mut sides) {
                let next = side.first().map_or(last, |triple| triple.from);
                sides.extend(
                    layer
                        .iter()
                        .filter(|triple| triple.to == next)
                        .map(|&triple| [&[triple], &side[..]].concat()),
                );
                if sides.len().saturating_mul(layers.len()) > most {
                    return None;
                }
            }
        }
        Some(sides)
    }
}

impl Triples {
    /// The most symbols in the rules of a grammar that is worth making.
    pub const MOST: usize = 2_000_000;

    /// The rules of S and then one for each passage. `names` has that of S and those of the useful variables.
    pub fn grammar(&self, machine: &Machine, names: Vec<String>, terminals: &Alphabet) -> Grammar {
        let start = VariableId(0);
        let ids: HashMap<Triple, VariableId> =
            self.useful.iter().copied().zip((1..).map(VariableId)).collect();
        let variable = |triple: &Triple| Symbol::Variable(ids[triple]);
        let opening =
            self.useful[..self.starts].iter().map(|triple| Rule::new(start, vec![variable(triple)]));
        let rules = self.passages.iter().map(|Passage { head, rule, parts }| {
            let read = machine.rules[*rule].read.map(Symbol::Terminal);
            Rule::new(ids[head], read.into_iter().chain(parts.iter().map(variable)).collect())
        });
        Grammar::new(names, terminals.clone(), opening.chain(rules).collect(), start)
    }
}
