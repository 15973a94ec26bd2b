//! The machines that are measured, and their files.
//!
//! A child's peak memory counts this process's at the moment it starts, so moves go straight to the
//! files and are never held.

use std::collections::BTreeSet;
use std::fs::File;
use std::io::{BufWriter, Write};

use anyhow::{Context, Result};

/// A family of machines and its size. The start state is always state 0.
#[derive(Clone, Copy)]
pub enum Machine {
    /// "The symbol at `place` from the end is in the first half of the alphabet", `copies` times side by side.
    FromTheEnd { place: usize, symbols: usize, copies: usize },
    /// Tabakov and Vardi's model: two symbols, 1.25 moves a state and symbol, half of the states final.
    RandomNfa { states: usize, seed: u64 },
    /// Complete, with every target drawn at random and half of the states final.
    RandomDfa { states: usize, symbols: usize },
    /// Accepts one word, as long as the machine.
    Chain { states: usize },
}

/// SplitMix64, written out so that no library's update changes the machines.
struct Random(u64);

impl Random {
    fn below(&mut self, bound: usize) -> usize {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let z = (self.0 ^ self.0 >> 30).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let z = (z ^ z >> 27).wrapping_mul(0x94d0_49bb_1331_11eb);
        ((z ^ z >> 31) % bound as u64) as usize
    }
}

impl Machine {
    pub fn symbol_count(self) -> usize {
        match self {
            Self::FromTheEnd { symbols, .. } | Self::RandomDfa { symbols, .. } => symbols,
            Self::RandomNfa { .. } | Self::Chain { .. } => 2,
        }
    }

    fn state_count(self) -> usize {
        match self {
            Self::FromTheEnd { place, copies, .. } => 1 + place * copies,
            Self::RandomNfa { states, .. } | Self::RandomDfa { states, .. } | Self::Chain { states } => {
                states
            }
        }
    }

    fn is_final(self, state: usize) -> bool {
        match self {
            Self::FromTheEnd { place, .. } => state > 0 && state.is_multiple_of(place),
            Self::RandomNfa { .. } | Self::RandomDfa { .. } => Random(state as u64).below(2) == 0,
            Self::Chain { states } => state == states - 1,
        }
    }

    /// Each move as its source, symbol and target, in that order.
    fn moves(self) -> Box<dyn Iterator<Item = [usize; 3]>> {
        let (states, symbols) = (self.state_count(), self.symbol_count());
        let cells = (0..states).flat_map(move |from| (0..symbols).map(move |symbol| (from, symbol)));
        match self {
            Self::FromTheEnd { place, .. } => Box::new(cells.flat_map(move |(from, symbol)| {
                let targets = match from {
                    0 if symbol < symbols / 2 => [0].into_iter().chain((1..states).step_by(place)).collect(),
                    0 => vec![0],
                    _ => Vec::from_iter((!self.is_final(from)).then_some(from + 1)),
                };
                targets.into_iter().map(move |to| [from, symbol, to])
            })),
            Self::RandomNfa { seed, .. } => {
                let (mut random, mut moves) = (Random(seed), BTreeSet::new());
                for symbol in 0..symbols {
                    while moves.len() < (symbol + 1) * (states * 5).div_ceil(4) {
                        moves.insert([random.below(states), symbol, random.below(states)]);
                    }
                }
                Box::new(moves.into_iter())
            }
            Self::RandomDfa { .. } => {
                let mut random = Random(1 << 40);
                Box::new(cells.map(move |(from, symbol)| [from, symbol, random.below(states)]))
            }
            Self::Chain { .. } => Box::new((1..states).map(|to| [to - 1, 0, to])),
        }
    }

    /// Writes `STEM.dh`, and `STEM.att` for foma. `mirrored` numbers all states but the start backwards.
    pub fn write(self, stem: &str, mirrored: bool) -> Result<()> {
        let create = |ending| {
            let name = format!("{stem}.{ending}");
            File::create(&name).map(BufWriter::new).with_context(|| format!("cannot write {name}"))
        };
        let (mut text, mut att, states) = (create("dh")?, create("att")?, self.state_count());
        let number = |state| if mirrored { (states - state) % states } else { state };
        let finals = || (0..states).filter(|&state| self.is_final(state)).map(number);
        let is_nfa = matches!(self, Self::FromTheEnd { .. } | Self::RandomNfa { .. });
        write!(text, "{}\nstates q0", if is_nfa { "nfa" } else { "dfa" })?;
        (1..states).try_for_each(|state| write!(text, ", q{state}"))?;
        write!(text, "\nstart q0\nfinal")?;
        finals().try_for_each(|state| write!(text, " q{state}"))?;
        writeln!(text)?;
        let symbols: Vec<_> = match self.symbol_count() {
            2 => vec!["a".to_owned(), "b".to_owned()],
            count => (0..count).map(|index| format!("s{index}")).collect(),
        };
        for [from, symbol, to] in self.moves() {
            let (from, symbol, to) = (number(from), &symbols[symbol], number(to));
            writeln!(text, "q{from} -> q{to} : {symbol}")?;
            writeln!(att, "{from}\t{to}\t{symbol}\t{symbol}")?;
        }
        finals().try_for_each(|state| writeln!(att, "{state}"))?;
        Ok(text.flush().and(att.flush())?)
    }
}
