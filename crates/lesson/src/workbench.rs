//! The workbench for strings and languages: what follows from a word, an alphabet and two finite languages.

use deltahat_engine::{
    Alphabet, Dfa, Limit, Nfa, Pairs, Portion, Size, StateId, SymbolId, language_size, minimize,
    subset_construction,
};
use deltahat_formats::text::read_label;
use deltahat_formats::{Document, Notation};

use crate::prose::agree;
use crate::{Prose, Request, Terms};

const LONGEST_WORD: usize = 40;
const LARGEST_ALPHABET: usize = 36;
const LARGEST_POWER: usize = 8;
/// The most words in a language that is typed, and the most symbols in each.
const LARGEST_LANGUAGE: usize = 12;
const LIMIT: Limit = Limit::quick(5_000);
/// How many words are written out of a finite set, and of one that goes on past that.
const SHOWN: [usize; 2] = [64, 10];

/// A box to type in.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct BenchField {
    /// Its parameter in a link.
    pub name: &'static str,
    /// What it is, in words.
    pub label: &'static str,
    /// Its letter.
    pub sign: Prose,
    /// What it holds.
    pub value: String,
}

/// One thing that is worked out.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Finding {
    /// What it is called.
    pub name: &'static str,
    /// Its value, after its formula if it has one.
    pub value: Prose,
    /// Its size or its meaning.
    pub note: Prose,
}

/// Some boxes, and what follows from them.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Bench {
    /// Its heading.
    pub title: &'static str,
    /// What is typed.
    pub fields: Vec<BenchField>,
    /// What follows, or why nothing does.
    pub findings: Result<Vec<Finding>, String>,
}

/// The workbench's name, where an operation's would stand in a link.
pub const WORKBENCH: &str = "strings";

/// The workbench for the options of `request`. One that is not given shows an example.
pub fn workbench(request: &Request) -> [Bench; 3] {
    let field = |name, label, sign, example: &str| BenchField {
        name,
        label,
        sign,
        value: request.option(name).unwrap_or(example).to_owned(),
    };
    let word = field("w", "Word", math!("w"), "abba");
    let (sigma, k) = (field("sigma", "Alphabet", math!("Σ"), "a, b"), field("k", "Power", math!("k"), "2"));
    let first = field("l1", "First language", math!("L_{}", 1), "ε, a, ab");
    let second = field("l2", "Second language", math!("L_{}", 2), "ab, b");
    let notation = request.notation;
    let of_languages = about_languages([&first.value, &second.value], &sigma.value, &k.value, notation);
    [
        Bench { title: "A word", findings: about_word(&word.value, notation), fields: vec![word] },
        Bench {
            title: "An alphabet",
            findings: about_alphabet(&sigma.value, &k.value, notation),
            fields: vec![sigma, k],
        },
        Bench { title: "Two finite languages", findings: of_languages, fields: vec![first, second] },
    ]
}

/// The symbols of a word: its characters, or the pieces between its spaces.
fn symbols_of(word: &str, longest: usize) -> Result<Vec<&str>, String> {
    let word = word.trim();
    let symbols: Vec<&str> = if word.contains(char::is_whitespace) {
        word.split_whitespace().collect()
    } else if read_label(word).is_ok_and(|reads| reads == [None]) {
        Vec::new()
    } else {
        word.split_inclusive(|_| true).collect()
    };
    // εa is a.
    let symbols: Vec<_> = symbols.into_iter().filter(|symbol| !crate::terms::is_epsilon(symbol)).collect();
    if symbols.len() > longest {
        Err(format!("A word here has at most {longest} symbols."))
    } else {
        Ok(symbols)
    }
}

/// The members of a set such as `{a, b}`, whose braces may be left out.
fn members(set: &str) -> impl Iterator<Item = &str> {
    let set = set.trim();
    let inner = if matches!(set, "∅" | "φ" | "ϕ" | "Φ") {
        ""
    } else {
        set.trim_start_matches('{').trim_end_matches('}')
    };
    inner.split(',').map(str::trim).filter(|member| !member.is_empty())
}

fn read_alphabet(typed: &str) -> Result<Alphabet, String> {
    let alphabet: Alphabet = members(typed).flat_map(str::split_whitespace).collect();
    match alphabet.symbols().iter().find(|symbol| crate::terms::is_epsilon(symbol)) {
        Some(empty) => Err(format!("{empty} is the empty word, not a symbol, so it is never in Σ.")),
        None if alphabet.len() > LARGEST_ALPHABET => {
            Err(format!("Σ has at most {LARGEST_ALPHABET} symbols here."))
        }
        None => Ok(alphabet),
    }
}

fn read_power(typed: &str) -> Result<usize, String> {
    let k = typed.trim().parse().ok().filter(|&k| k <= LARGEST_POWER);
    k.ok_or_else(|| format!("k is a whole number from 0 to {LARGEST_POWER}."))
}

/// Writes words and sets of words over one alphabet.
struct Writer {
    document: Document,
    notation: Notation,
}

impl Writer {
    /// Over the symbols of `declared`, then the other `symbols` in sorted order.
    fn new(declared: Alphabet, mut symbols: Vec<&str>, notation: Notation) -> Self {
        let mut document = Document::default();
        symbols.sort_unstable();
        document.alphabet = declared.symbols().iter().map(String::as_str).chain(symbols).collect();
        Self { document, notation }
    }

    fn size(&self) -> usize {
        self.document.alphabet.len()
    }

    fn ids(&self, word: &[&str]) -> Vec<SymbolId> {
        word.iter().filter_map(|symbol| self.document.alphabet.id(symbol)).collect()
    }

    fn word(&self, word: &[SymbolId]) -> Prose {
        Terms { document: &self.document, notation: self.notation }.word(word)
    }

    /// Σ, as a language of one-symbol words.
    fn sigma(&self) -> Nfa {
        Nfa::of_words(&self.document.alphabet.ids().map(|a| vec![a]).collect::<Vec<_>>(), self.size())
    }

    fn set(&self, words: &[Vec<SymbolId>], goes_on: bool) -> Prose {
        let shown = words.iter().map(|word| self.word(word)).chain(goes_on.then(|| math!("…")));
        if words.is_empty() { math!("∅") } else { math!("{{}}", Prose::join_all(shown, ", ")) }
    }

    /// `formula = {…}`, with the number of words.
    fn finding(&self, name: &'static str, formula: Prose, language: Option<Dfa>) -> Finding {
        let Some(dfa) = language.map(|dfa| minimize(&dfa).dfa) else {
            return Finding { name, value: formula, note: prose!("too large to work out here") };
        };
        let mut words: Vec<_> = dfa.words(usize::MAX).take(SHOWN[0] + 1).collect();
        let goes_on = words.len() > SHOWN[0];
        words.truncate(SHOWN[usize::from(goes_on)]);
        let set = self.set(&words, goes_on);
        let finals = StateId::all(dfa.state_count()).map(|q| dfa.is_final(q)).collect();
        let note =
            match language_size(&Nfa::new(self.size(), vec![dfa.start()], finals, dfa.moves().collect())) {
                Size::Infinite(_) => prose!("infinitely many words"),
                Size::Finite(mut counts) => {
                    let total = counts.pop().map(|(_, total)| total).unwrap_or_default();
                    prose!("{} {}", total.to_string(), agree(words.len(), "word", "words"))
                }
            };
        Finding { name, value: if formula.is_empty() { set } else { math!("{} = {}", formula, set) }, note }
    }
}

fn dfa(nfa: &Nfa) -> Option<Dfa> {
    subset_construction(nfa, LIMIT, &mut ()).ok().map(|subsets| subsets.dfa)
}

/// The words of `first` that are in `second`, or else those that are not.
fn sifted(first: &Nfa, second: &Nfa, is_in_second: bool) -> Option<Dfa> {
    let (first, second) = (dfa(first)?, dfa(second)?);
    let pairs = Pairs::search([&first, &second], &|_| false, LIMIT, &mut ()).ok()?;
    pairs.product(&|[p, q]| first.is_final(p) && second.is_final(q) == is_in_second)
}

fn about_word(typed: &str, notation: Notation) -> Result<Vec<Finding>, String> {
    let symbols = symbols_of(typed, LONGEST_WORD)?;
    let writer = Writer::new(Alphabet::default(), symbols.clone(), notation);
    let word = writer.ids(&symbols);
    let reversal: Vec<_> = word.iter().rev().copied().collect();
    let (sign, verdict) = if word == reversal { ("=", "yes") } else { ("≠", "no") };
    let plain = |name, value, note| Finding { name, value, note };
    let mut findings = vec![
        plain("Length", math!("|w| = {}", word.len()), Prose::default()),
        plain("Reversal", math!("w^{} = {}", "R", writer.word(&reversal)), Prose::default()),
        plain("Palindrome", prose!("{}, since $w {} w^{}$", verdict, sign, "R"), Prose::default()),
    ];
    let whole = Nfa::of_words(std::slice::from_ref(&word), writer.size());
    for (portion, name, proper) in [
        (Portion::Prefix, "Prefixes", Some("Proper prefixes")),
        (Portion::Suffix, "Suffixes", Some("Proper suffixes")),
        (Portion::Substring, "Substrings", Some("Proper substrings")),
        (Portion::Subsequence, "Subsequences", None),
    ] {
        let all = Nfa::of_portions(&word, portion, writer.size());
        findings.push(writer.finding(name, Prose::default(), dfa(&all)));
        findings.extend(proper.map(|name| {
            let finding = writer.finding(name, Prose::default(), sifted(&all, &whole, false));
            Finding { note: prose!("{}: all but $w$", finding.note), ..finding }
        }));
    }
    Ok(findings)
}

fn about_alphabet(typed: &str, k: &str, notation: Notation) -> Result<Vec<Finding>, String> {
    let (writer, k) = (Writer::new(read_alphabet(typed)?, Vec::new(), notation), read_power(k)?);
    let (sigma, all) = (writer.sigma(), dfa(&writer.sigma().star()));
    // Each word is the first half of two palindromes, so the first words give the first palindromes.
    let mut palindromes = Vec::new();
    for half in all.iter().flat_map(|all| all.words(SHOWN[1]).take(SHOWN[1])) {
        palindromes.extend(
            (0..2).map(|skip| half.iter().chain(half.iter().rev().skip(skip)).copied().collect::<Vec<_>>()),
        );
    }
    palindromes.sort_unstable_by(|a, b| (a.len(), a).cmp(&(b.len(), b)));
    palindromes.dedup();
    palindromes.truncate(SHOWN[1]);
    Ok(vec![
        writer.finding("Length k", math!("Σ^{}", k), dfa(&sigma.power(k))),
        writer.finding("All words", math!("Σ*"), all),
        writer.finding("Non-empty words", math!("Σ⁺"), dfa(&sigma.plus())),
        Finding {
            name: "Palindromes",
            value: writer.set(&palindromes, writer.size() > 0),
            note: Prose::default(),
        },
    ])
}

fn about_languages(
    typed: [&str; 2],
    sigma: &str,
    k: &str,
    notation: Notation,
) -> Result<Vec<Finding>, String> {
    let read = |typed| -> Result<Vec<Vec<&str>>, String> {
        if members(typed).count() > LARGEST_LANGUAGE {
            return Err(format!("A language here has at most {LARGEST_LANGUAGE} words."));
        }
        if members(typed).any(|word| word == "…" || word == "...") {
            return Err("These languages are finite: list every word, without “…”.".to_owned());
        }
        members(typed).map(|word| symbols_of(word, LARGEST_LANGUAGE)).collect()
    };
    let lists = [read(typed[0])?, read(typed[1])?];
    // A fault in Σ or k is reported beside its own box, and costs only the lines that need it.
    let writer = Writer::new(read_alphabet(sigma).unwrap_or_default(), lists.concat().concat(), notation);
    let [first, second] = lists.map(|words| {
        Nfa::of_words(&words.iter().map(|word| writer.ids(word)).collect::<Vec<_>>(), writer.size())
    });
    let [one, two] = [1, 2].map(|side: usize| math!("L_{}", side));
    let mut findings = vec![
        writer.finding("Union", math!("{} ∪ {}", one, two), dfa(&first.union(&second))),
        writer.finding("Intersection", math!("{} ∩ {}", one, two), sifted(&first, &second, true)),
        writer.finding("Difference", math!("{} − {}", one, two), sifted(&first, &second, false)),
        writer.finding("Concatenation", math!("{}{}", one, two), dfa(&first.concat(&second))),
        writer.finding("The other way round", math!("{}{}", two, one), dfa(&second.concat(&first))),
        writer.finding("Reversal", math!("{}^{}", one, "R"), dfa(&first.reversal())),
    ];
    findings.extend(
        read_power(k).map(|k| writer.finding("Power k", math!("{}^{}", one, k), dfa(&first.power(k)))),
    );
    findings.push(writer.finding("Star", math!("{}*", one), dfa(&first.star())));
    findings.push(writer.finding("Plus", math!("{}⁺", one), dfa(&first.plus())));
    let complement =
        writer.finding("Complement", math!("Σ* − {}", one), dfa(&first).map(|dfa| dfa.complement()));
    let symbols = Prose::set(writer.document.alphabet.ids().map(|a| writer.word(&[a])));
    findings.push(Finding { note: prose!("{} over $Σ = {}$", complement.note, symbols), ..complement });
    Ok(findings)
}
