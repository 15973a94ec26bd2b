//! What must hold of every operation, on every case that it takes, with each of its variants.

use std::rc::Rc;

use deltahat_formats::{Document, text};
use deltahat_lesson::handout::{HTML, Handout, LATEX, MARKDOWN};
use deltahat_lesson::{Answer, Input, Lesson, Operation, Question, Refusal, Request, Setting, Task};
use serde_json::Value;

use crate::common::{cases, document, request};

/// A request with whatever `operation` cannot do without, then the same with each variant.
fn requests(operation: &Operation, given: &Document, second: &Document, answers: &Value) -> Vec<Request> {
    let mut plain = request(given);
    plain.second = operation.takes_two().then(|| Rc::new(second.clone()));
    let mut variants = Vec::new();
    for setting in operation.settings {
        let value = match setting.input {
            _ if setting.name == Setting::WORD.name => {
                let accepted = answers["accept"].as_array().and_then(|words| words.last()?.as_str());
                plain.word = accepted.or(given.alphabet.symbols().first().map(|s| &**s)).map(str::to_owned);
                continue;
            }
            Input::Flag => {
                variants.push((setting.name, "1"));
                continue;
            }
            Input::Choice(choices) => {
                variants.extend(choices[1..].iter().map(|&(value, _)| (setting.name, value)));
                continue;
            }
            Input::Text(example) => example.to_owned(),
            Input::Pick(offer) => {
                offer(&plain).iter().take(2).map(|name| text::write_name(name)).collect::<Vec<_>>().join(",")
            }
        };
        if setting.required {
            plain.options.push((setting.name.to_owned(), value));
        }
    }
    let vary = |(name, value): (&str, &str)| {
        let mut varied = plain.clone();
        varied.options.push((name.to_owned(), value.to_owned()));
        varied
    };
    [plain.clone()].into_iter().chain(variants.into_iter().map(vary)).collect()
}

/// Answers that differ from the right one in one place.
fn altered(question: &Question) -> Vec<Answer> {
    match (&question.task, question.solution()) {
        (Task::PickAll(choices), Answer::Picked(right)) => (0..choices.len())
            .map(|flip| {
                Answer::Picked((0..choices.len()).filter(|i| right.contains(i) != (*i == flip)).collect())
            })
            .collect(),
        (Task::PickOne(choices), _) => {
            (0..choices.len()).filter(|&i| !choices[i].right).map(|i| Answer::Picked(vec![i])).collect()
        }
        (Task::Sort { .. }, Answer::Sorted(groups)) => (1..groups.len())
            .map(|item| {
                let mut moved = groups.clone();
                moved[item] = if groups[item] == groups[0] { usize::MAX } else { groups[0] };
                Answer::Sorted(moved)
            })
            .collect(),
        (_, Answer::Written(model)) => vec![Answer::Written(format!("{model}+§"))],
        _ => unreachable!("a solution is of its task's kind"),
    }
}

/// Checks each step, and counts the questions.
fn step_through(lesson: &Lesson, place: &str) -> usize {
    let mut asked = 0;
    for step in 0..lesson.step_count() {
        assert!(!lesson.frame(step).caption.is_empty(), "{place}: step {step} says nothing");
        let Some(question) = lesson.question(step) else { continue };
        let place = format!("{place}, step {step}: {}", question.prompt);
        assert!(!question.prompt.is_empty() && !question.hint.is_empty(), "{place}");
        if let Err(fault) = question.check(&question.solution()) {
            panic!("{place}: its own answer is refused: {fault}");
        }
        for answer in altered(&question) {
            let fault = question.check(&answer).err();
            assert!(fault.is_some_and(|fault| !fault.is_empty()), "{place}: no correction for {answer:?}");
        }
        asked += 1;
    }
    asked
}

/// Sets both handouts in each medium.
fn print(operation: &Operation, request: &Request, lesson: &Lesson, place: &str) {
    for make in [Handout::solution, Handout::worksheet] {
        let handout = make(operation, request, lesson);
        let [html, latex, markdown] = [&HTML, &LATEX, &MARKDOWN].map(|medium| (medium.write)(&handout));
        assert!(!html.contains("<p&q>") && markdown.starts_with("# "), "{place}");
        let unknown = latex.lines().find(|line| line.contains("U+"));
        assert_eq!(unknown, None, "{place}: LaTeX has no command for a sign");
        let bare = latex.replace(r"\\", "").replace(r"\{", "").replace(r"\}", "").replace(r"\$", "");
        assert_eq!(bare.matches('{').count(), bare.matches('}').count(), "{place}");
        assert_eq!(bare.matches('$').count() % 2, 0, "{place}");
    }
}

fn without_positions(document: &Document) -> String {
    let mut document = document.clone();
    document.states.iter_mut().for_each(|state| state.position = None);
    document.bends.clear();
    text::write(&document)
}

#[test]
fn every_lesson_speaks_at_each_step_judges_its_questions_and_ends_on_what_apply_gives() {
    let cases = cases();
    for operation in Operation::all() {
        let taken: Vec<_> = cases.iter().filter(|(_, given, _)| operation.takes(given)).collect();
        // All the traps, and a spread of the rest: laying out every result would take minutes.
        let stride = taken.len().div_ceil(12).max(1);
        let mut taught = 0;
        for (index, (name, given, answers)) in taken.iter().enumerate() {
            if index % stride != 0 && !name.starts_with("traps/") {
                continue;
            }
            for request in requests(operation, given, &taken[index.saturating_sub(1)].1, answers) {
                let place = format!("{} {:?} on {name}", operation.name, request.options);
                let lesson = match operation.teach(&request) {
                    Ok(lesson) => lesson,
                    // An example value does not suit every machine, but must suit some.
                    Err(Refusal::Invalid(_) | Refusal::TooLong) => continue,
                    Err(refusal) => panic!("{place}: {refusal}"),
                };
                step_through(&lesson, &place);
                if taught == 0 || name.contains("markup") {
                    print(operation, &request, &lesson, &place);
                }
                taught += 1;
                match operation.apply(&request) {
                    Err(Refusal::NoResult(_)) => {}
                    Err(refusal) => panic!("{place}: {refusal}"),
                    Ok(result) => {
                        let ended = lesson.result().unwrap_or_else(|| panic!("{place}: no result"));
                        assert_eq!(without_positions(ended), without_positions(&result), "{place}");
                    }
                }
            }
        }
        assert!(taught > 0, "{} was never taught", operation.name);
    }
}

#[test]
fn every_operation_survives_machines_with_next_to_nothing_in_them() {
    for source in
        ["dfa", "dfa\nstates p", "dfa\nstart p", "nfa\nstart p, q\nfinal p, q", "nfa\nstart p\np -> p : ε"]
    {
        let given = document(source);
        for operation in Operation::all().filter(|operation| operation.takes(&given)) {
            for request in requests(operation, &given, &given, &Value::Null) {
                match operation.teach(&request) {
                    Ok(lesson) => _ = step_through(&lesson, &format!("{} on {source:?}", operation.name)),
                    Err(refusal) => assert!(refusal.to_string().ends_with('.'), "{refusal}"),
                }
                if let Ok(result) = operation.apply(&request) {
                    document(&text::write(&result));
                }
            }
        }
    }
}
