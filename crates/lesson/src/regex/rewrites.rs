//! Checking a user's own chain of rewrites, line by line.

use std::rc::Rc;

use super::identities::name_step;
use super::sheet::{Light, Sheet, Step};
use super::simplify::identity;
use super::writing::{Writing, chain};
use super::{expression, is_regex};
use crate::{Input, Lesson, Operands, Operation, Prose, Refusal, Request, Setting, count};

const LINES: Setting = Setting {
    name: "lines",
    label: "Your lines, joined by =",
    input: Input::Text("(ε+aa*)b = a*b"),
    required: true,
};

pub(super) static CHECK_REWRITES: Operation = Operation {
    name: "check-rewrites",
    label: "Check my rewrites",
    summary: "Your own proof of an identity, line by line",
    operands: Operands::One(is_regex),
    settings: &[LINES],
    teach,
    ..Operation::PLAIN
};

const MOST_LINES: usize = 200;

/// The expressions between the equals signs and line breaks that are not escaped or quoted.
fn split(text: &str) -> impl Iterator<Item = &str> {
    let (mut is_escaped, mut is_quoted) = (false, false);
    let is_break = move |c: char| {
        let is_plain = !is_escaped;
        is_escaped = is_plain && c == '\\';
        is_quoted ^= is_plain && c == '"';
        is_plain && !is_quoted && matches!(c, '=' | '\n')
    };
    text.split(is_break).filter(|line| !line.trim().is_empty())
}

fn teach(request: &Request) -> Result<Lesson, Refusal> {
    let (document, given) = (&request.document, expression(&request.document)?);
    let mut writing = Writing::new(given.regexes.clone(), &document.alphabet, request.notation);
    let mut lines = vec![given.root];
    for (number, text) in (1..).zip(split(request.option(LINES.name).unwrap_or_default())) {
        if number > MOST_LINES {
            return Err(Refusal::Invalid(format!("There are more lines than the limit of {MOST_LINES}.")));
        }
        lines.push(
            writing
                .read(text, document.plus)
                .map_err(|cause| Refusal::Invalid(format!("In line {number} of “lines”: {cause}")))?,
        );
    }
    if lines.len() == 1 {
        return Err(Refusal::Needs { operation: CHECK_REWRITES.name, what: "at least one line" });
    }
    // The given expression may be written out again as the first line.
    lines.dedup();
    let mut steps = vec![Step {
        caption: prose!("Each line must have exactly the words of the line before it."),
        working: vec![writing.show(given.root)],
        row: Some([writing.show(given.root), Prose::default()]),
        trees: vec![("Given", given.root, Light::Nothing)],
        ask: None,
    }];
    let mut wrong = Vec::new();
    for (number, pair) in (1_usize..).zip(lines.windows(2)) {
        let (before, after) = (pair[0], pair[1]);
        let difference = writing.difference([before, after], request.limit)?;
        let named = difference.is_none().then(|| name_step(&mut writing.regexes, before, after)).flatten();
        let (caption, margin) = match (&difference, named) {
            (Some((word, is_lost)), _) => {
                wrong.push(math!("{}", number));
                let fault = if *is_lost {
                    "is a word of the line before, but not of this one"
                } else {
                    "is a word of this line, but not of the one before"
                };
                (
                    prose!("{} {} {}.", Prose::strong("Wrong:"), word, fault),
                    prose!("✗ {} {}", if *is_lost { "loses" } else { "gains" }, word),
                )
            }
            (None, Some((law, _))) => (
                prose!("{} by {}.", Prose::strong("Right,"), identity(law, request)),
                prose!("✓ {}", identity(law, request)),
            ),
            (None, None) => (
                prose!(
                    "{} the two lines have the same words. It is not one use of a basic identity, so a proof may need lines in between.",
                    Prose::strong("Right:")
                ),
                prose!("✓ the same words"),
            ),
        };
        let [from, to] = named.map_or([before, after], |(_, site)| site);
        let light = |part| if named.is_some() { Light::Every(part) } else { Light::Nothing };
        steps.push(Step {
            caption,
            working: vec![math!(
                "{} {} {}",
                writing.show(from),
                if difference.is_some() { "≠" } else { "=" },
                writing.show(to)
            )],
            row: Some([math!("= {}", writing.show(after)), margin]),
            trees: vec![("Before", before, light(from)), ("After", after, light(to))],
            ask: None,
        });
    }
    let last = lines[lines.len() - 1];
    let (caption, working) = match wrong.len() {
        0 => (
            prose!(
                "{} So the first and the last describe the same language.",
                Prose::strong("Every line is right.")
            ),
            vec![chain([given.root, last].map(|regex| writing.show(regex)))],
        ),
        faults => (
            prose!(
                "{} Look again at {} {}.",
                Prose::strong(&format!("{} wrong.", count(faults, "line"))),
                crate::prose::agree(faults, "line", "lines"),
                Prose::list(wrong)
            ),
            Vec::new(),
        ),
    };
    steps.push(Step {
        caption,
        working,
        trees: vec![("First", given.root, Light::Nothing), ("Last", last, Light::Nothing)],
        ..Step::default()
    });
    let mut lesson = Lesson::default();
    lesson.push(Sheet {
        title: "Checking rewrites",
        columns: [prose!("Line"), prose!("Check")],
        writing: Rc::new(writing),
        steps,
    });
    Ok(lesson)
}
