//! Runs of Moore and Mealy machines: what is printed, and the aligned rows.

use deltahat_engine::{Alphabet, Move, Nfa, StateId};
use deltahat_formats::{Document, Kind, Notation};

use super::{Trace, Word, no_move, outside_alphabet};
use crate::operation::started;
use crate::{Prose, Refusal, Terms, Track};

/// A Moore or Mealy machine, ready to run on words of any length.
pub struct Printer<'a> {
    terms: Terms<'a>,
    nfa: Nfa,
    outputs: Alphabet,
}

/// What a machine printed on a word.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Printout {
    /// The output, with spaces between its symbols if any in Δ is longer than a character.
    pub text: String,
    /// The state that the run ended in.
    pub state: StateId,
    /// Why it stopped before the end of the word, if it did.
    pub stopped: Option<Prose>,
}

impl<'a> Printer<'a> {
    /// The machine of `document`, which must be a transducer.
    pub fn new(document: &'a Document, notation: Notation) -> Result<Self, Refusal> {
        Ok(Self {
            terms: Terms { document, notation },
            nfa: started(document)?,
            outputs: document.output_alphabet(),
        })
    }

    /// Runs it on `word`, as far as it has moves.
    pub fn print(&self, word: &Word) -> Printout {
        let (terms, mut state) = (self.terms, self.nfa.starts()[0]);
        let mut printed = Vec::from_iter(self.outputs.id(&terms.document.state(state).output));
        let stopped = word.symbols.iter().zip(&*word.cells).find_map(|(&read, cell)| {
            let Some(symbol) = read else { return Some(outside_alphabet(terms, cell)) };
            let Some(to) = self.nfa.targets(state, read).next() else {
                return Some(no_move(terms, &[state], symbol));
            };
            printed.extend(self.outputs.id(terms.document.output_of(Move { from: state, read, to })));
            state = to;
            None
        });
        Printout { text: self.outputs.spell(&printed), state, stopped }
    }
}

impl Trace {
    pub(super) fn kind(&self) -> Kind {
        self.picture.document().kind
    }

    /// What is printed at this step: `None` before a Mealy machine's first move, or once stuck.
    pub(super) fn output(&self, step: usize) -> Option<Prose> {
        let (terms, now) = (self.picture.terms(), self.configurations.get(step)?);
        match self.kind() {
            Kind::Moore => Some(terms.output(&terms.document.state(*now.active.first()?).output)),
            Kind::Mealy => Some(terms.output(terms.document.output_of(*now.moves.first()?))),
            _ => None,
        }
    }

    /// The same as a formula: `λ(q) = 1` or `λ(p, a) = 1`.
    pub(super) fn output_line(&self, step: usize) -> Option<Prose> {
        let (terms, output) = (self.picture.terms(), self.output(step)?);
        Some(match self.configurations[step].moves[..] {
            [m] if self.kind() == Kind::Mealy => math!("{} = {}", terms.lambda(m.from, m.read), output),
            _ => math!("λ({}) = {}", self.position(step), output),
        })
    }

    /// Everything printed on the word, or `None` if the run stops short.
    pub(super) fn printed(&self) -> Option<String> {
        let terms = self.picture.terms();
        let printout = Printer::new(terms.document, terms.notation).ok()?.print(&self.word);
        printout.stopped.is_none().then_some(printout.text)
    }

    /// The rows that stand under the input, with these names; none unless it is a transducer.
    pub fn tracks(&self, [states, outputs]: [&'static str; 2]) -> Vec<Track> {
        if !self.kind().is_transducer() {
            return Vec::new();
        }
        let steps = 0..self.step_count();
        let state = |step| if self.active(step).is_empty() { math!("–") } else { self.position(step) };
        vec![
            Track { name: states, cells: steps.clone().map(state).collect() },
            Track { name: outputs, cells: steps.map(|step| self.output(step).unwrap_or_default()).collect() },
        ]
    }

    /// The run of a transducer as three lines of plain text, in columns.
    pub fn aligned(&self) -> Vec<String> {
        let input = [String::new()].into_iter().chain(self.word.cells.iter().cloned());
        let mut rows = vec![("Input", input.collect::<Vec<_>>())];
        let tracks = self.tracks(Track::NAMES).into_iter();
        rows.extend(tracks.map(|track| (track.name, track.cells.iter().map(Prose::to_string).collect())));
        let width = |column: usize| {
            rows.iter().filter_map(|(_, cells)| Some(cells.get(column)?.chars().count())).max().unwrap_or(0)
        };
        let line = |(name, cells): &(&str, Vec<String>)| {
            let mut line = format!("{name:6}");
            for (column, cell) in cells.iter().enumerate() {
                line += &format!("  {cell}{}", " ".repeat(width(column) - cell.chars().count()));
            }
            line.trim_end().to_owned()
        };
        rows.iter().map(line).collect()
    }

    /// The sentence that ends a transducer's run, beside that of a construction's result if there is one.
    pub(super) fn outcome_of_printing(&self, result: Option<&Self>) -> Prose {
        let terms = self.picture.terms();
        let Some(given) = self.printed() else {
            return Prose::strong(if result.is_some() {
                "Both machines stop here."
            } else {
                "The machine stops here."
            });
        };
        match result.and_then(Self::printed) {
            None => prose!("{} {}.", Prose::strong("The output is"), terms.typed(&given)),
            Some(other) if other == given => {
                prose!("{} {}.", Prose::strong("Both print"), terms.typed(&given))
            }
            Some(other) => prose!(
                "{} {} and {}{}.",
                Prose::strong("The outputs are"),
                terms.typed(&given),
                terms.typed(&other),
                if result.is_some_and(|result| result.kind() != self.kind()) {
                    ": the same, but for what the Moore machine prints before it reads"
                } else {
                    ""
                }
            ),
        }
    }
}
