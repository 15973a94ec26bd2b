//! Sentences and formulas, kept as typed pieces so that each medium can set them its own way
//! and a user's names never become markup.

use std::fmt;

/// A block of a partition, written Q with its number below and its round above.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Block {
    /// Its place in the partition, from 1.
    pub number: usize,
    /// The k of Πk.
    pub round: usize,
    /// Which colour it has. The first part of a split block keeps the colour.
    pub colour: usize,
}

/// A piece of prose in one style.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Span {
    /// English.
    Text(String),
    /// English that carries the verdict.
    Strong(String),
    /// Signs and variables.
    Math(String),
    /// The name of a state.
    State(String),
    /// A symbol or a word.
    Symbol(String),
    /// The name of a grammar's symbol that is replaced next.
    Underlined(String),
    /// A subscript.
    Sub(String),
    /// A superscript.
    Sup(String),
    /// The label of a block.
    Block(Block),
}

/// A sentence or a formula. [`Display`](fmt::Display) gives it as plain text.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Prose(pub Vec<Span>);

/// Fills each `{}` of an English template. `$…$` is mathematics, where `_{}` and `^{}` lower
/// and raise what fills them.
#[macro_export]
macro_rules! prose {
    ($template:expr $(, $part:expr)* $(,)?) => {
        $crate::Prose::fill($template, false, &[$(&$part),*])
    };
}

/// Like [`prose!`], but begins in mathematics, so `$…$` is English.
#[macro_export]
macro_rules! math {
    ($template:expr $(, $part:expr)* $(,)?) => {
        $crate::Prose::fill($template, true, &[$(&$part),*])
    };
}

/// What can fill a gap in a template.
pub trait Filler {
    /// Adds itself to `prose`, whose template is in mathematics at this point if `math`.
    fn add_to(&self, prose: &mut Prose, math: bool);
}

impl Filler for Prose {
    fn add_to(&self, prose: &mut Prose, _: bool) {
        self.0.iter().for_each(|span| prose.push(span.clone()));
    }
}

impl Filler for Block {
    fn add_to(&self, prose: &mut Prose, _: bool) {
        prose.push(Span::Block(*self));
    }
}

impl Filler for str {
    fn add_to(&self, prose: &mut Prose, math: bool) {
        if !self.is_empty() {
            prose.push(if math { Span::Math(self.to_owned()) } else { Span::Text(self.to_owned()) });
        }
    }
}

impl Filler for String {
    fn add_to(&self, prose: &mut Prose, math: bool) {
        self.as_str().add_to(prose, math);
    }
}

macro_rules! numbers_fill {
    ($($number:ty),+) => {$(
        impl Filler for $number {
            fn add_to(&self, prose: &mut Prose, math: bool) {
                self.to_string().add_to(prose, math);
            }
        }
    )+};
}

// A bare literal is an `i32`.
numbers_fill!(usize, u64, i32);

impl<T: Filler + ?Sized> Filler for &T {
    fn add_to(&self, prose: &mut Prose, math: bool) {
        (**self).add_to(prose, math);
    }
}

impl Prose {
    /// Lists longer than this lose their middle, so that a sentence stays a sentence.
    const LONGEST_LIST: usize = 24;

    /// What [`prose!`] and [`math!`] expand to.
    pub fn fill(template: &str, mut math: bool, fillers: &[&dyn Filler]) -> Self {
        debug_assert_eq!(template.matches("{}").count(), fillers.len(), "{template}");
        let mut prose = Self::default();
        let mut fillers = fillers.iter();
        for piece in template.split("{}") {
            let filler = fillers.next();
            let shifted = piece.strip_suffix(['_', '^']).filter(|_| filler.is_some());
            for (index, text) in shifted.unwrap_or(piece).split('$').enumerate() {
                math ^= index > 0;
                text.add_to(&mut prose, math);
            }
            match filler {
                Some(filler) if shifted.is_some() => {
                    let text = Self::fill("{}", true, &[*filler]).to_string();
                    prose.push(if piece.ends_with('_') { Span::Sub(text) } else { Span::Sup(text) });
                }
                Some(filler) => filler.add_to(&mut prose, math),
                None => {}
            }
        }
        prose
    }

    /// The name of a state.
    pub fn state(name: &str) -> Self {
        Self(vec![Span::State(name.to_owned())])
    }

    /// A symbol or a word.
    pub fn symbol(text: &str) -> Self {
        Self(vec![Span::Symbol(text.to_owned())])
    }

    /// Words that carry the verdict.
    pub fn strong(text: &str) -> Self {
        Self(vec![Span::Strong(text.to_owned())])
    }

    /// Whether there is nothing to show.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// All of `items`, with the mathematical `sign` between them.
    pub fn join_all(items: impl IntoIterator<Item = Self>, sign: &str) -> Self {
        let mut joined = Self::default();
        for (index, item) in items.into_iter().enumerate() {
            if index > 0 {
                sign.add_to(&mut joined, true);
            }
            item.0.into_iter().for_each(|span| joined.push(span));
        }
        joined
    }

    /// Like [`join_all`](Self::join_all), but a very long list loses its middle.
    pub fn join(items: impl IntoIterator<Item = Self>, sign: &str) -> Self {
        let mut items = items.into_iter();
        let mut shown: Vec<Self> = items.by_ref().take(Self::LONGEST_LIST).collect();
        if let Some(last) = items.last() {
            shown.truncate(Self::LONGEST_LIST / 2);
            shown.extend([math!("…"), last]);
        }
        Self::join_all(shown, sign)
    }

    /// `{a, b}`, or `∅`.
    pub fn set(items: impl IntoIterator<Item = Self>) -> Self {
        let members = Self::join(items, ", ");
        if members.is_empty() { math!("∅") } else { math!("{{}}", members) }
    }

    /// `a, b and c`.
    pub fn list(items: impl IntoIterator<Item = Self>) -> Self {
        let mut items: Vec<Self> = items.into_iter().collect();
        match items.pop() {
            Some(last) if !items.is_empty() => prose!("{} and {}", Self::join(items, ", "), last),
            only => only.unwrap_or_default(),
        }
    }

    /// The spans of `other` after these.
    pub fn then(mut self, other: Self) -> Self {
        other.0.into_iter().for_each(|span| self.push(span));
        self
    }

    fn push(&mut self, span: Span) {
        match (self.0.last_mut(), &span) {
            (Some(Span::Text(last)), Span::Text(more)) | (Some(Span::Math(last)), Span::Math(more)) => {
                last.push_str(more);
            }
            _ => self.0.push(span),
        }
    }
}

/// `1 state`, `3 states`.
pub fn count(number: usize, noun: &str) -> String {
    format!("{} {noun}{}", grouped(number), if number == 1 { "" } else { "s" })
}

/// `1,048,576`.
pub fn grouped(number: usize) -> String {
    match number {
        ..1000 => number.to_string(),
        _ => format!("{},{:03}", grouped(number / 1000), number % 1000),
    }
}

/// The singular or the plural form, to agree with `number`.
pub(crate) fn agree(number: usize, one: &'static str, many: &'static str) -> &'static str {
    if number == 1 { one } else { many }
}

fn shifted(text: &str, digits: &str) -> Option<String> {
    text.chars().map(|c| digits.chars().nth(c.to_digit(10)? as usize)).collect()
}

impl fmt::Display for Prose {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let raised = |text: &str| shifted(text, "⁰¹²³⁴⁵⁶⁷⁸⁹").unwrap_or_else(|| format!("^{text}"));
        self.0.iter().try_for_each(|span| match span {
            Span::Text(text)
            | Span::Strong(text)
            | Span::Math(text)
            | Span::State(text)
            | Span::Symbol(text)
            | Span::Sub(text) => f.write_str(text),
            Span::Underlined(name) => name.chars().try_for_each(|c| write!(f, "{c}\u{332}")),
            Span::Sup(text) => f.write_str(&raised(text)),
            Span::Block(block) => {
                let number = shifted(&block.number.to_string(), "₀₁₂₃₄₅₆₇₈₉").unwrap_or_default();
                write!(f, "Q{number}{}", raised(&block.round.to_string()))
            }
        })
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn templates_switch_between_english_and_mathematics() {
        let filled = prose!("So $Π_{} = {}$ has {}.", 1, Prose::state("$q{}"), count(2, "block"));
        let expected = [
            Span::Text("So ".into()),
            Span::Math("Π".into()),
            Span::Sub("1".into()),
            Span::Math(" = ".into()),
            Span::State("$q{}".into()),
            Span::Text(" has 2 blocks.".into()),
        ];
        assert_eq!(filled.0, expected);
        assert_eq!(math!("2^{}", 10).to_string(), "2¹⁰");
    }

    #[test]
    fn lists_read_as_english_and_long_ones_lose_their_middle() {
        let numbers = |n: usize| (1..=n).map(|i| math!("{}", i));
        assert_eq!(Prose::list(numbers(1)).to_string(), "1");
        assert_eq!(Prose::list(numbers(3)).to_string(), "1, 2 and 3");
        assert_eq!(Prose::set(numbers(0)).to_string(), "∅");
        assert!(Prose::set(numbers(100)).to_string().ends_with("11, 12, …, 100}"));
        assert_eq!(count(1_048_076, "state"), "1,048,076 states");
    }
}
