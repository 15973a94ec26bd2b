//! Simplifying an expression, one identity a line.

use std::rc::Rc;

use deltahat_engine::regex::{RegexId, Rewrite, Rule, Simplifier};

use super::sheet::{Light, Sheet, Step};
use super::writing::Writing;
use super::{expression, is_regex};
use crate::{Lesson, Operands, Operation, Prose, Refusal, Request, count};

pub(super) static SIMPLIFY: Operation = Operation {
    name: "simplify",
    label: "Simplify",
    summary: "Shorten it by the identities, a line at a time",
    operands: Operands::One(is_regex),
    featured: is_regex,
    apply: Some(|request| {
        let (writing, root, _) = simplify(request)?;
        writing.document(root, &request.document)
    }),
    teach,
    ..Operation::PLAIN
};

/// A larger expression is simplified in one go, since each line would copy it.
const LARGEST_TAUGHT: usize = 2_000;

/// The result, and the rewrites that lead to it if the expression is not too large to show them.
fn simplify(request: &Request) -> Result<(Writing, RegexId, Option<Vec<Rewrite>>), Refusal> {
    let given = expression(&request.document)?;
    let (mut simplifier, mut root) = (Simplifier::new(given.regexes.clone()), given.root);
    let mut rewrites = (given.regexes.size(root) <= LARGEST_TAUGHT).then(Vec::new);
    match &mut rewrites {
        Some(rewrites) => {
            while let Some(rewrite) = simplifier.next_rewrite(root) {
                root = rewrite.whole;
                rewrites.push(rewrite);
            }
        }
        None => root = simplifier.simplify(root),
    }
    Ok((Writing::new(simplifier.regexes, &request.document.alphabet, request.notation), root, rewrites))
}

/// The identity as it is written in the margin, and why it holds.
fn explain(rule: Rule) -> (&'static str, &'static str) {
    match rule {
        Rule::EmptyTerm => ("∅+R = R", "The empty language adds no word to a sum."),
        Rule::RepeatedTerm => ("R+R = R", "A term that is there twice adds nothing the second time."),
        Rule::Unrolled => ("ε+R*R = R*", "Not at all, or at least once: that is any number of times."),
        Rule::CoveredTerm => {
            ("R+S = S, as R ⊆ S", "Every word of one term is a word of another, so that term can go.")
        }
        Rule::LeftFactor => {
            ("PQ+PR = P(Q+R)", "These terms begin alike, so take the common factor out on the left.")
        }
        Rule::RightFactor => {
            ("QP+RP = (Q+R)P", "These terms end alike, so take the common factor out on the right.")
        }
        Rule::EmptyFactor => ("∅R = R∅ = ∅", "One factor has no word to give, so the product has none."),
        Rule::EpsilonFactor => ("εR = Rε = R", "The empty word changes nothing in a product."),
        Rule::CoveredFactor => (
            "SR* = R*S = R*, as ε ∈ S ⊆ R*",
            "This factor can be skipped, and the star beside it has all its words.",
        ),
        Rule::Denested => (
            "R*(SR*)* = (R+S)*",
            "Runs of one part with the other part between them are the two in any order.",
        ),
        Rule::Slid => (
            "(PQ)*P = P(QP)*, then (S*R)*S* = (R+S)*",
            "Slide the star past a copy of its body. The two stars then mix their parts in any order.",
        ),
        Rule::StarOfNothing => ("∅* = ε* = ε", "Repeating nothing gives only the empty word."),
        Rule::EpsilonUnderStar => ("(ε+R)* = R*", "A star has the empty word anyway."),
        Rule::StarUnderStar => (
            "(R*S*)* = (R*+S)* = (R+S)*",
            "The outer star repeats and skips already, so the parts under it need not.",
        ),
        Rule::CoveredUnderStar => (
            "(R+S)* = R*, as S ⊆ R*",
            "Repeating the other terms gives every word of this one, so it can go.",
        ),
        Rule::IdlePlus => ("(R⁺)⁺ = R⁺, ∅⁺ = ∅", "Repeating this part gives no new word."),
        Rule::NullablePlus => {
            ("R⁺ = R*, as ε ∈ R", "The part has the empty word, so “at least once” includes “not at all”.")
        }
    }
}

/// An identity in the user's notation.
pub(super) fn identity(text: &str, request: &Request) -> Prose {
    Prose::symbol(&text.replace('ε', request.notation.empty_word()))
}

fn teach(request: &Request) -> Result<Lesson, Refusal> {
    let (writing, result, rewrites) = simplify(request)?;
    let (given, rewrites) = (expression(&request.document)?.root, rewrites.ok_or(Refusal::TooLong)?);
    let (regexes, mut before) = (&writing.regexes, given);
    let mut steps = vec![Step {
        caption: prose!(
            "Rewrite the expression one identity at a time, from the inside out. Every line has the same words."
        ),
        working: vec![writing.show(given)],
        row: Some([writing.show(given), Prose::default()]),
        trees: vec![("Given", given, Light::Nothing)],
        ask: None,
    }];
    for Rewrite { rule, path, from, to, whole } in rewrites {
        let (law, reason) = explain(rule);
        // A sum in a sum, or a product in a product, takes the place of several operands.
        let [old, new] = [before, whole].map(|root| {
            let parent = path
                .iter()
                .take(path.len().saturating_sub(1))
                .fold(root, |regex, &operand| regexes[regex].parts()[operand]);
            regexes[parent].parts().len()
        });
        let spread = if path.is_empty() { 1 } else { 1 + new - old };
        // Factoring pays off only on later lines, so its size says little.
        let is_factoring = matches!(rule, Rule::LeftFactor | Rule::RightFactor);
        let hint = prose!("Use {}.", identity(law, request));
        steps.push(Step {
            caption: prose!("{}", reason),
            working: vec![math!("{} = {}", writing.show(from), writing.show(to))],
            row: Some([math!("= {}", writing.show(whole)), identity(law, request)]),
            trees: vec![
                ("Before", before, Light::At(path.clone(), 1)),
                ("After", whole, Light::At(path, spread)),
            ],
            ask: (!is_factoring && regexes.size(to) < regexes.size(from))
                .then(|| (prose!("Shorten {}.", writing.show(from)), hint, to, Some(regexes.size(from) - 1))),
        });
        before = whole;
    }
    let caption = match steps.len() - 1 {
        0 => prose!("None of the identities shortens this expression."),
        lines => prose!("After {}, none of the identities shortens it further.", count(lines, "line")),
    };
    let trees = vec![("Given", given, Light::Nothing), ("Simplified", result, Light::Nothing)];
    steps.push(Step { caption, working: vec![writing.show(result)], trees, ..Step::default() });
    let document = writing.document(result, &request.document)?;
    let sheet = Sheet {
        title: "Simplifying",
        columns: [prose!("Line"), prose!("Rule")],
        writing: Rc::new(writing),
        steps,
    };
    Ok(Writing::lesson(request.notation, document, sheet))
}
