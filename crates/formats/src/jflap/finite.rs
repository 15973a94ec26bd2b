//! JFLAP's finite automata, whose labels are strings.

use std::ops::RangeInclusive;

use deltahat_engine::{StateId, SymbolId};
use hashbrown::{HashMap, HashSet};

use super::automaton::Automaton;
use super::eight;
use crate::builder::Builder;
use crate::problem::Quoted;
use crate::xml::{self, Xml};
use crate::{Format, Problem, ReadOptions, Reading, State};

/// JFLAP leaves an empty label empty, but other editors write its sign.
pub(super) const EMPTY_WORDS: [&str; 5] = ["", "λ", "ε", "ϵ", "Λ"];

/// What a label reads.
enum Label<'a> {
    One(&'a str),
    Empty,
    Choice(Vec<&'a str>),
    Range(RangeInclusive<char>),
    Sequence(Vec<&'a str>),
}

/// The states inside labels of several characters, by the state and character that lead to them.
/// Labels that begin alike share them, so a deterministic machine stays one.
type Inner = HashMap<(StateId, SymbolId), StateId>;

pub(super) fn read(xml: &Xml, options: ReadOptions) -> Result<Reading, Problem> {
    let mut automaton = Automaton::read(xml)?;
    let (mut inner, mut remarked) = (Inner::new(), HashSet::new());
    // JFLAP 8 lists its symbols, which may be words.
    let listed: Vec<&str> =
        eight::part(automaton.body, "input_alph").filter_map(|symbol| symbol.text()).collect();
    let known: HashSet<&str> = listed.iter().copied().collect();
    let mut written = HashSet::new();
    for transition in automaton.transitions() {
        let (from, to) = automaton.ends(transition)?;
        let place = xml::child(transition, automaton.read_tag()).unwrap_or(transition);
        let text = xml::text(transition, automaton.read_tag());
        // A space is a symbol, but a line break comes from a tool that indents XML.
        let text = if text.contains(['\n', '\r']) { text.trim() } else { text };
        if automaton.is_ours() {
            let symbol = automaton.text(text);
            automaton.builder.add_move(from, &symbol, to)?;
            continue;
        }
        if !listed.is_empty() {
            written.extend(characters(text).chain(text.split(' ')).chain([text]));
        }
        let label = Label::of(text, &known, options);
        let builder = &mut automaton.builder;
        label.add(builder, &mut inner, from, to).map_err(|problem| xml.at(place, problem))?;
        if let Some(remark) = label.remark(text).filter(|_| remarked.insert(text)) {
            builder
                .warnings
                .add(|| xml.at(place, Problem::new(format!("The label {} {remark}", Quoted(text)))));
        }
    }
    let mut reading = automaton.builder.build(Format::Jflap)?;
    // A symbol that is listed but on no arrow still matters, to the complement for one.
    for symbol in listed.into_iter().filter(|symbol| !written.contains(symbol)) {
        reading.document.alphabet.insert(symbol);
        reading.document.alphabet_declared = true;
    }
    Ok(reading)
}

fn characters(text: &str) -> impl Iterator<Item = &str> {
    text.split_inclusive(|_| true)
}

impl<'a> Label<'a> {
    fn of(text: &'a str, known: &HashSet<&str>, options: ReadOptions) -> Self {
        let choices = text.split(',').map(str::trim);
        match text.chars().take(6).collect::<Vec<_>>()[..] {
            _ if EMPTY_WORDS.contains(&text) => Self::Empty,
            [_] => Self::One(text),
            _ if known.contains(text) => Self::One(text),
            _ if !known.contains(" ") && text.split(' ').all(|word| known.contains(word)) => {
                Self::Sequence(text.split(' ').collect())
            }
            ['[', first, '-', last, ']'] => Self::Range(first..=last),
            _ if !options.literal_labels
                && text.contains(',')
                && choices.clone().all(|choice| choice.chars().count() == 1) =>
            {
                Self::Choice(
                    choices.map(|choice| if EMPTY_WORDS.contains(&choice) { "" } else { choice }).collect(),
                )
            }
            _ => Self::Sequence(characters(text).collect()),
        }
    }

    fn add(
        &self,
        builder: &mut Builder,
        inner: &mut Inner,
        from: StateId,
        to: StateId,
    ) -> Result<(), Problem> {
        match self {
            Self::One(symbol) => builder.add_move(from, symbol, to),
            Self::Empty => builder.add_move(from, "", to),
            Self::Choice(symbols) => symbols.iter().try_for_each(|symbol| builder.add_move(from, symbol, to)),
            Self::Range(range) => range.clone().try_for_each(|c| add_move(builder, from, c, to)),
            Self::Sequence(symbols) => {
                let Some((last, before)) = symbols.split_last() else { return Ok(()) };
                let mut here = from;
                for symbol in before {
                    let key = (here, builder.document.alphabet.insert(symbol));
                    here = match inner.get(&key) {
                        Some(&next) => next,
                        None => {
                            let name = format!("q{}", builder.document.states.len());
                            let next = builder.add_state(State::default(), &name)?;
                            inner.insert(key, next);
                            builder.add_move(here, symbol, next)?;
                            next
                        }
                    };
                }
                builder.add_move(here, last, to)
            }
        }
    }

    /// What the user should know about this reading of `text`.
    fn remark(&self, text: &str) -> Option<&'static str> {
        match self {
            Self::Empty if !text.is_empty() => Some("was read as the empty word."),
            Self::One(" ") => Some("is a space, and was read as a symbol, not as the empty word."),
            Self::Choice(_) => Some(
                "was read as a choice of symbols. JFLAP itself reads its characters in a row, commas included.",
            ),
            Self::Range(range) if range.is_empty() => {
                Some("runs backwards, so it reads nothing and was left out.")
            }
            Self::Sequence(_) => {
                Some("was read as JFLAP reads it: its characters in a row, with new states between them.")
            }
            _ => None,
        }
    }
}

fn add_move(builder: &mut Builder, from: StateId, symbol: char, to: StateId) -> Result<(), Problem> {
    builder.add_move(from, symbol.encode_utf8(&mut [0; 4]), to)
}
