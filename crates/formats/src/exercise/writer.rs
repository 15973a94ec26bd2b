//! From a sheet to text.

use super::{Answers, Exercise, Sheet, hide, write_words};
use crate::Document;
use crate::text::quote::{push_quoted, push_title};
use crate::text::scanner::Role;

pub(super) fn write(sheet: &Sheet, answers: Answers) -> String {
    let mut out = String::from(if sheet.is_lone_exercise() { "exercise\n" } else { "sheet\n" });
    push_text(&mut out, "title", &sheet.title);
    push_text(&mut out, "student", &sheet.student);
    for exercise in &sheet.exercises {
        if !sheet.is_lone_exercise() {
            out.push_str("\nexercise\n");
        }
        push_exercise(&mut out, exercise, answers);
    }
    out
}

fn push_exercise(out: &mut String, exercise: &Exercise, answers: Answers) {
    push_text(out, "title", &exercise.title);
    for line in exercise.prompt.split('\n').filter(|_| !exercise.prompt.is_empty()) {
        out.push_str(if line.is_empty() { "prompt" } else { "prompt " });
        let mut bare = String::new();
        push_title(&mut bare, line);
        if bare == line {
            out.push_str(line)
        } else {
            push_quoted(out, line, Role::Prose)
        }
        out.push('\n');
    }
    push_text(out, "submit", exercise.submit.name());
    for (keyword, number) in [("max-states", exercise.max_states), ("max-length", exercise.max_length)] {
        push_text(out, keyword, &number.map(|number| number.to_string()).unwrap_or_default());
    }
    if !exercise.words.is_empty() {
        out.extend(["words ", &write_words(&exercise.words), "\n"]);
    }
    out.push_str(if exercise.compares_tape { "compare tape\n" } else { "" });
    out.push_str(if exercise.is_guided { "guide\n" } else { "" });
    push_machine(out, "given", exercise.given.as_deref());
    match answers {
        Answers::Hidden => out.extend(["answer hidden ", &hide(&exercise.answer), "\n"]),
        Answers::Shown => push_machine(out, "answer", Some(&exercise.answer)),
    }
    push_machine(out, "work", exercise.work.as_deref());
}

fn push_text(out: &mut String, keyword: &str, text: &str) {
    if !text.is_empty() {
        out.extend([keyword, " "]);
        push_title(out, text);
        out.push('\n');
    }
}

/// Indented, so that a line of the machine can never pass for the `end`.
fn push_machine(out: &mut String, keyword: &str, machine: Option<&Document>) {
    let Some(machine) = machine else { return };
    out.extend([keyword, "\n"]);
    for line in crate::text::write(machine).lines() {
        out.extend([if line.is_empty() { "" } else { "  " }, line, "\n"]);
    }
    out.push_str("end\n");
}
