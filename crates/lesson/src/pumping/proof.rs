//! The proof that a won game stands for, in the order of a course.

use deltahat_engine::pumping::{Runs, Split};

use super::braces::Speller;
use super::{Brace, Braced, typeset};
use crate::{Prose, count};

/// What sets one language's proof apart. It holds for every p.
#[derive(Debug)]
pub(super) struct Argument {
    /// Its word for a given p, as it would be typed.
    pub typed: fn(u64) -> String,
    pub word: &'static str,
    /// x, y and z.
    pub parts: [&'static str; 3],
    pub pump: &'static str,
    pub count: &'static str,
}

/// A numbered step of a proof.
#[derive(Clone, Debug)]
pub struct ProofStep {
    /// Its heading.
    pub name: &'static str,
    /// What it says.
    pub text: Prose,
    /// The word that it splits.
    pub braced: Option<Braced>,
}

fn steps(texts: [Prose; 6], split: Braced) -> Vec<ProofStep> {
    let names = ["Assume", "Word", "Split", "Pump", "Count", "Contradiction"];
    let step = |(name, text)| ProofStep { name, text, braced: (name == names[2]).then(|| split.clone()) };
    names.into_iter().zip(texts).map(step).collect()
}

impl Argument {
    pub fn proof(&self) -> Vec<ProofStep> {
        let part = |(name, part)| Brace {
            name: math!(name),
            is_lit: name == "y",
            copies: vec![vec![typeset(part)]],
        };
        let texts = [
            "Suppose that $L$ is regular, and let $p$ be its pumping length.",
            self.word,
            "In any split $w = xyz$ with $|xy| ≤ p$ and $|y| = k ≥ 1$, both $x$ and $y$ lie in the first run:",
            self.pump,
            self.count,
            "So this word is not in $L$, though the lemma says that it is. $L$ is not regular. ∎",
        ];
        let parts = ["x", "y", "z"].into_iter().zip(self.parts).map(part).collect();
        steps(texts.map(typeset), Braced { parts, slider: None })
    }
}

/// The proof for one p, where each of the `splits` of `word` was tested. `split`, which `i` breaks, stands for them.
pub(super) fn for_one_length(
    speller: Speller<'_>,
    p: u64,
    word: &Runs,
    splits: usize,
    split: &Split,
    i: u64,
) -> Vec<ProofStep> {
    let pumped = split.pumped(i).map(|pumped| speller.word(&pumped)).unwrap_or_default();
    let texts = [
        prose!("Suppose that $L$ is regular, with pumping length $p = {}$.", p),
        prose!("Let $w = {}$. It is in $L$, and $|w| = {} ≥ p$.", speller.word(word), word.len()),
        prose!("It has {} $w = xyz$ with $|xy| ≤ p$ and $|y| ≥ 1$, such as:", count(splits, "split")),
        prose!("Take $i = {}$ for this one, and for each other the $i$ in the table.", i),
        prose!(
            "Here $xy^{}z = {}$, which is not in $L$. The test rejects each of the others too.",
            i,
            pumped
        ),
        prose!(
            "So {} is no pumping length of $L$, and no DFA with at most {} accepts it. To show that $L$ is not regular, argue the same for every $p$.",
            p,
            count(p as usize, "state")
        ),
    ];
    steps(texts, speller.braced(split, None))
}
