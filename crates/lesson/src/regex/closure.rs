//! The closure operations, worked on expressions.

use std::rc::Rc;

use deltahat_engine::regex::{Regex, RegexId, Regexes};
use deltahat_engine::{Alphabet, Limit};
use deltahat_formats::Document;

use super::sheet::{Light, Sheet, Step};
use super::writing::{Writing, chain};
use super::{expression, is_regex};
use crate::closure::homomorphism::{MAP, images};
use crate::{Language, Lesson, Operands, Operation, Prose, Refusal, Request, Terms};

const FIRST_WORDS: usize = 6;
/// The first words are only an illustration, so no long search is made for them.
const LISTING_LIMIT: Limit = Limit::states(2_000);
const LARGEST_TAUGHT: usize = 5_000;

macro_rules! entry {
    ($operator:ident, $name:literal, $label:literal, $summary:literal, $operands:ident, $settings:expr) => {
        &Operation {
            name: $name,
            label: $label,
            summary: $summary,
            operands: Operands::$operands(is_regex),
            settings: $settings,
            apply: Some(|request| Worked::new(request, Operator::$operator)?.document(request)),
            teach: |request| Worked::new(request, Operator::$operator)?.teach(request),
            ..Operation::PLAIN
        }
    };
}

/// They are listed before their namesakes for automata, so that an expression stays one.
pub(crate) static ON_EXPRESSIONS: &[&Operation] = &[
    entry!(Union, "union", "Union", "The words of either", Two, &[]),
    entry!(Concat, "concat", "Concatenation", "A word of the first, then one of the second", Two, &[]),
    entry!(Star, "star", "Star", "Any number of its words in a row", One, &[]),
    entry!(Plus, "plus", "Plus", "One or more of its words in a row", One, &[]),
    entry!(Reverse, "reverse", "Reversal", "Its words, read backwards", One, &[]),
    entry!(
        Image,
        "homomorphism",
        "Homomorphism",
        "Its words, with each symbol replaced by a word",
        One,
        &[MAP]
    ),
];

#[derive(Clone, Copy, PartialEq, Eq)]
enum Operator {
    Union,
    Concat,
    Star,
    Plus,
    Reverse,
    Image,
}

struct Worked {
    operator: Operator,
    writing: Writing,
    /// The operands, in the store of the result.
    given: Vec<RegexId>,
    /// Each distinct part of the first operand with what it becomes, the inner ones first.
    parts: Vec<(RegexId, RegexId)>,
    result: RegexId,
    alphabet: Alphabet,
}

fn operands(request: &Request) -> impl Iterator<Item = &Rc<Document>> {
    [&request.document].into_iter().chain(&request.second)
}

/// `{b, ab, …}`, if that is quick to find.
fn first_words(document: &Document, request: &Request) -> Option<Prose> {
    let [words, _] = Language::of(document, LISTING_LIMIT)
        .ok()?
        .first_words(Terms { document, notation: request.notation }, FIRST_WORDS);
    Some(words)
}

impl Worked {
    fn new(request: &Request, operator: Operator) -> Result<Self, Refusal> {
        // One store writes both the operands and the result, so it has the symbols of all.
        let mut all: Alphabet = operands(request).flat_map(|operand| operand.alphabet.symbols()).collect();
        let (mut regexes, mut given, mut parts) = (Regexes::default(), Vec::new(), Vec::new());
        for operand in operands(request) {
            let ids = operand.alphabet.symbols().iter().map(|symbol| regexes.symbol(all.insert(symbol)));
            let (same, source): (Vec<_>, _) = (ids.collect(), expression(operand)?);
            given.push(regexes.map(&source.regexes, source.root, &same, false, &mut ()));
        }
        let (mut alphabet, source) = (all.clone(), regexes.clone());
        let result = match operator {
            Operator::Union => regexes.union(&given),
            Operator::Concat => regexes.concat(&given),
            Operator::Star => regexes.star(given[0]),
            Operator::Plus => regexes.plus(given[0]),
            Operator::Reverse => {
                let same: Vec<_> = all.ids().map(|symbol| regexes.symbol(symbol)).collect();
                regexes.map(&source, given[0], &same, true, &mut parts)
            }
            Operator::Image => {
                let words;
                (alphabet, words) = images(request)?;
                let ids: Vec<_> = alphabet.symbols().iter().map(|symbol| all.insert(symbol)).collect();
                let words = words
                    .iter()
                    .map(|word| word.iter().map(|symbol| ids[symbol.index()]).collect::<Vec<_>>());
                let image: Vec<_> = words.map(|word| regexes.word(&word)).collect();
                regexes.map(&source, given[0], &image, false, &mut parts)
            }
        };
        if regexes.size(result) > 5 * deltahat_engine::regex::MAX_SIZE {
            return Err(deltahat_engine::regex::TooLarge.into());
        }
        Ok(Self {
            operator,
            writing: Writing::new(regexes, &all, request.notation),
            given,
            parts,
            result,
            alphabet,
        })
    }

    fn title(&self) -> &'static str {
        ON_EXPRESSIONS[self.operator as usize].label
    }

    fn document(&self, request: &Request) -> Result<Document, Refusal> {
        let text = self.writing.printer.write(&self.writing.regexes, self.result);
        let mut document = Document::of_regex(&text, Some(&self.alphabet))
            .map_err(|problem| Refusal::Invalid(problem.message))?;
        let titled: Vec<_> = operands(request).map(|operand| &**operand).collect();
        document.title = crate::closure::blank(self.title(), &titled).title;
        Ok(document)
    }

    /// The operation on `operand`, as a formula.
    fn of(&self, operand: Prose) -> Prose {
        if self.operator == Operator::Reverse {
            math!("({})^{}", operand, "R")
        } else {
            math!("h({})", operand)
        }
    }

    /// The step for one part of a reversal or an image; none where there is nothing to do.
    fn part_step(&self, part: RegexId, image: RegexId) -> Option<Step> {
        let (writing, is_reversal) = (&self.writing, self.operator == Operator::Reverse);
        let operator = &writing.regexes[part];
        let mut inner: Vec<_> = operator.parts().iter().map(|&inner| self.of(writing.show(inner))).collect();
        let (caption, spread) = match operator {
            Regex::Symbol(_) if !is_reversal => {
                (prose!("Replace the symbol by its word."), writing.show(image))
            }
            Regex::Empty | Regex::Epsilon | Regex::Symbol(_) => return None,
            Regex::Union(_) => {
                (prose!("In a sum, each term is dealt with on its own."), Prose::join(inner, " + "))
            }
            Regex::Concat(_) if is_reversal => {
                inner.reverse();
                (
                    prose!(
                        "Read backwards, the last factor comes first, and each factor is itself reversed."
                    ),
                    Prose::join(inner, " "),
                )
            }
            Regex::Concat(_) => (
                prose!("The image of a product is the product of the images, in the same order."),
                Prose::join(inner, " "),
            ),
            Regex::Star(_) | Regex::Plus(_) => {
                let sign = if matches!(operator, Regex::Star(_)) { "*" } else { "⁺" };
                (
                    prose!("A repetition stays a repetition, of what its body has become."),
                    math!("({}){}", Prose::join(inner, ""), sign),
                )
            }
        };
        let asked = self.of(writing.show(part));
        Some(Step {
            working: vec![chain([asked.clone(), spread, writing.show(image)])],
            row: Some([writing.show(part), writing.show(image)]),
            trees: vec![
                ("Given", self.given[0], Light::Every(part)),
                ("This part becomes", image, Light::Every(image)),
            ],
            ask: Some((prose!("What is {}?", asked), caption.clone(), image, None)),
            caption,
        })
    }

    fn teach(self, request: &Request) -> Result<Lesson, Refusal> {
        let (document, writing) = (self.document(request)?, &self.writing);
        if self.given.iter().any(|&given| writing.regexes.size(given) > LARGEST_TAUGHT) {
            return Err(Refusal::TooLong);
        }
        let line = |name: Prose, regex, document: &Document| {
            let words = first_words(document, request).map(|words| math!(",\u{2003}L = {}", words));
            math!("{} = {}{}", name, writing.show(regex), words.unwrap_or_default())
        };
        let names = [("Given", "r"), ("Second", "s")];
        let (formula, idea) = match self.operator {
            Operator::Union => (
                math!("r + s"),
                "A word of the union is a word of either expression, which is what their sum says.",
            ),
            Operator::Concat => (
                math!("r s"),
                "A word of the first followed by a word of the second: write them side by side, with brackets round a sum.",
            ),
            Operator::Star => (
                math!("r*"),
                "Any number of its words in a row, none included: put a star on the whole expression.",
            ),
            Operator::Plus => {
                (math!("r⁺"), "One or more of its words in a row: put a raised plus on the whole expression.")
            }
            Operator::Reverse => (
                math!("r^{}", "R"),
                "Every product is turned round, from the inside out. Symbols, sums and stars stay as they are.",
            ),
            Operator::Image => {
                (math!("h(r)"), "Each symbol is replaced by its word, and the operators stay as they are.")
            }
        };
        let given = || names.iter().zip(&self.given).zip(operands(request));
        let mut steps = vec![Step {
            caption: prose!("The new language is built on the expression itself, without an automaton."),
            working: given()
                .map(|(((_, name), &regex), operand)| line(math!(name), regex, operand))
                .collect(),
            trees: given().map(|((&(title, _), &regex), _)| (title, regex, Light::Nothing)).collect(),
            ..Step::default()
        }];
        steps.extend(self.parts.iter().filter_map(|&(part, image)| self.part_step(part, image)));
        let prompt = prose!("Write out {}.", formula);
        steps.push(Step {
            caption: prose!("{}", idea),
            working: vec![line(formula.clone(), self.result, &document)],
            row: Some([formula, writing.show(self.result)]),
            trees: vec![("Given", self.given[0], Light::Nothing), ("Result", self.result, Light::Nothing)],
            ask: self.parts.is_empty().then(|| (prompt, prose!("{}", idea), self.result, None)),
        });
        let sheet = Sheet {
            title: self.title(),
            columns: [prose!("Part"), prose!("Becomes")],
            writing: Rc::new(self.writing),
            steps,
        };
        Ok(Writing::lesson(request.notation, document, sheet))
    }
}
