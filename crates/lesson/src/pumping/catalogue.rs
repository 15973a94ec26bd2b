//! The languages of the game: the eight of a first course, and regular ones that look like them.

use super::proof::Argument;
use super::typeset;
use crate::Prose;

/// A language that the game offers.
#[derive(Debug)]
pub struct Entry {
    /// Its name in a link.
    pub id: &'static str,
    name: &'static str,
    pub(super) nature: Nature,
}

#[derive(Debug)]
pub(super) enum Nature {
    /// The text of its DFA, and why so few states are enough.
    Regular(&'static str, &'static str),
    NotRegular {
        /// Its pattern; none for a word and its reverse, which no pattern describes.
        pattern: Option<&'static str>,
        is_context_free: bool,
        argument: Argument,
    },
}

impl Entry {
    /// The language as a set.
    pub fn name(&self) -> Prose {
        typeset(self.name)
    }

    /// Its type in the Chomsky hierarchy, from 1 to 3.
    pub fn chomsky_type(&self) -> usize {
        match self.nature {
            Nature::Regular(..) => 3,
            Nature::NotRegular { is_context_free, .. } => 1 + usize::from(is_context_free),
        }
    }
}

macro_rules! regular {
    ($file:literal, $reason:literal) => {
        Nature::Regular(include_str!(concat!("../../../../examples/pumping/", $file, ".dh")), $reason)
    };
}

/// Every language, the regular ones among the others.
pub static CATALOGUE: &[Entry] = &[
    Entry {
        id: "anbn",
        name: "${a^{n}b^{n} | n ≥ 0}$",
        nature: Nature::NotRegular {
            pattern: Some("a^n b^n"),
            is_context_free: true,
            argument: Argument {
                typed: |_| "a^p b^p".to_owned(),
                word: "Let $w = a^{p}b^{p}$. It is in $L$, and $|w| = 2p ≥ p$.",
                parts: ["$a^{j}$", "$a^{k}$", "$a^{p−j−k}b^{p}$"],
                pump: "Take $i = 2$. Then $xy^{2}z = a^{p+k}b^{p}$.",
                count: "Since $k ≥ 1$, it has more $a$’s than $b$’s.",
            },
        },
    },
    Entry {
        id: "one-more",
        name: "${0^{n}1^{n+1} | n ≥ 0}$",
        nature: Nature::NotRegular {
            pattern: Some("0^n 1^(n+1)"),
            is_context_free: true,
            argument: Argument {
                typed: |_| "0^p 1^(p+1)".to_owned(),
                word: "Let $w = 0^{p}1^{p+1}$. It is in $L$, and $|w| = 2p + 1 ≥ p$.",
                parts: ["$0^{j}$", "$0^{k}$", "$0^{p−j−k}1^{p+1}$"],
                pump: "Take $i = 2$. Then $xy^{2}z = 0^{p+k}1^{p+1}$.",
                count: "Its $p + k$ zeros call for $p + k + 1$ ones. Since $k ≥ 1$, it has too few.",
            },
        },
    },
    Entry {
        id: "anbm",
        name: "${a^{m}b^{n} | m, n ≥ 0}$",
        nature: regular!("as-then-bs", "The two exponents are unrelated, so nothing has to be counted."),
    },
    Entry {
        id: "mirror",
        name: "${vv^{R} | v ∈ {0, 1}*}$",
        nature: Nature::NotRegular {
            pattern: None,
            is_context_free: true,
            argument: Argument {
                typed: |_| "1^p 0^p 0^p 1^p".to_owned(),
                word: "Let $w = 1^{p}0^{p}0^{p}1^{p}$. It is in $L$, with $v = 1^{p}0^{p}$, and $|w| = 4p ≥ p$.",
                parts: ["$1^{j}$", "$1^{k}$", "$1^{p−j−k}0^{p}0^{p}1^{p}$"],
                pump: "Take $i = 0$. Then $xz = 1^{p−k}0^{p}0^{p}1^{p}$.",
                count: "Since $k ≥ 1$, it begins with fewer ones than it ends with, so it is not its own reverse.",
            },
        },
    },
    Entry {
        id: "anan",
        name: "${a^{n}a^{n} | n ≥ 0}$",
        nature: regular!("two-equal-runs-of-a", "Its words are just those of even length."),
    },
    Entry {
        id: "more-as",
        name: "${a^{m}b^{n} | m > n}$",
        nature: Nature::NotRegular {
            pattern: Some("a^m b^n, m > n"),
            is_context_free: true,
            argument: Argument {
                typed: |_| "a^(p+1) b^p".to_owned(),
                word: "Let $w = a^{p+1}b^{p}$. It is in $L$, and $|w| = 2p + 1 ≥ p$.",
                parts: ["$a^{j}$", "$a^{k}$", "$a^{p+1−j−k}b^{p}$"],
                pump: "More $a$’s would do no harm, so take $i = 0$. Then $xz = a^{p+1−k}b^{p}$.",
                count: "Since $k ≥ 1$, $p + 1 − k ≤ p$: it has no more $a$’s than $b$’s.",
            },
        },
    },
    Entry {
        id: "equal-counts",
        name: "${$words with as many $a$ as $b}$",
        nature: Nature::NotRegular {
            pattern: Some("{a, b}*, #a = #b"),
            is_context_free: true,
            argument: Argument {
                typed: |_| "a^p b^p".to_owned(),
                word: "Let $w = a^{p}b^{p}$. It is in $L$, and $|w| = 2p ≥ p$.",
                parts: ["$a^{j}$", "$a^{k}$", "$a^{p−j−k}b^{p}$"],
                pump: "Take $i = 0$. Then $xz = a^{p−k}b^{p}$.",
                count: "Since $k ≥ 1$, it has fewer $a$’s than $b$’s.",
            },
        },
    },
    Entry {
        id: "ab-ba",
        name: "${$words with as many $a\u{2060}b$ as $b\u{2060}a}$",
        nature: regular!("as-many-ab-as-ba", "The counts are equal just when a word ends as it begins."),
    },
    Entry {
        id: "squares",
        name: "${a^{n²} | n ≥ 0}$",
        nature: Nature::NotRegular {
            pattern: Some("a^(n^2)"),
            is_context_free: false,
            argument: Argument {
                typed: |_| "a^(p^2)".to_owned(),
                word: "Let $w = a^{p²}$. It is in $L$, and $|w| = p² ≥ p$.",
                parts: ["$a^{j}$", "$a^{k}$", "$a^{p²−j−k}$"],
                pump: "Take $i = 2$. Then $xy^{2}z = a^{p²+k}$.",
                count: "Since $1 ≤ k ≤ p$, $p² < p² + k ≤ p² + p < (p + 1)²$: its length lies between two neighbouring squares.",
            },
        },
    },
    Entry {
        id: "primes",
        name: "${0^{n} | n$ is prime$}$",
        nature: Nature::NotRegular {
            pattern: Some("0^n, n prime"),
            is_context_free: false,
            argument: Argument {
                typed: |p| {
                    format!("0^{}", (p.max(2)..).find(|m| (2..*m).all(|d| !m.is_multiple_of(d))).unwrap_or(2))
                },
                word: "There is a prime $m ≥ p$. Let $w = 0^{m}$. It is in $L$, and $|w| = m ≥ p$.",
                parts: ["$0^{j}$", "$0^{k}$", "$0^{m−j−k}$"],
                pump: "Take $i = m + 1$, which adds $m$ copies of $y$. Then $xy^{m+1}z = 0^{m+m·k}$.",
                count: "Its length is $m(k + 1)$, and both factors are at least 2, so that is not prime.",
            },
        },
    },
    Entry {
        id: "same-parity",
        name: "${a^{m}b^{n} | m + n$ is even$}$",
        nature: regular!("runs-of-equal-parity", "Only a parity has to be remembered, not a count."),
    },
    Entry {
        id: "factorials",
        name: "${a^{n!} | n ≥ 0}$",
        nature: Nature::NotRegular {
            pattern: Some("a^(n!)"),
            is_context_free: false,
            argument: Argument {
                typed: |p| if p < 3 { "a^(3!)" } else { "a^(p!)" }.to_owned(),
                word: "A larger $p$ is a pumping length too, so take $p ≥ 3$. Let $w = a^{p!}$. It is in $L$, and $|w| = p! ≥ p$.",
                parts: ["$a^{j}$", "$a^{k}$", "$a^{p!−j−k}$"],
                pump: "Take $i = 0$. Then $xz = a^{p!−k}$.",
                count: "Since $1 ≤ k ≤ p$ and $p ≥ 3$, $(p − 1)! < p! − p ≤ p! − k < p!$: its length lies between two neighbouring factorials.",
            },
        },
    },
];
