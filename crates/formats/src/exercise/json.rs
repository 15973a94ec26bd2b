//! A sheet as JSON.

use std::rc::Rc;

use super::{
    Answers, Exercise, MAX_BUDGET, MAX_EXERCISES, MAX_LENGTH, Sheet, Submit, hide, not_a_machine,
    read_machine, read_number, reveal, too_many,
};
use crate::json::value::{Object, Value};
use crate::json::{self, string};
use crate::problem::Warnings;
use crate::{Document, Format, Problem, Reading};

/// Reads an object whose kind is `exercise` or `sheet`.
pub(crate) fn read(root: &Object) -> Result<Reading, Problem> {
    let (mut sheet, mut warnings) =
        (Sheet { student: root.text("student")?, ..Sheet::default() }, Warnings::default());
    if root.text("kind")?.trim().eq_ignore_ascii_case("sheet") {
        sheet.title = root.text("title")?;
        for item in root.need("exercises")?.list()? {
            if sheet.exercises.len() == MAX_EXERCISES {
                return Err(item.at(too_many()));
            }
            sheet.exercises.push(exercise(&item.object()?, &mut warnings)?);
        }
    } else {
        sheet.exercises.push(exercise(root, &mut warnings)?);
    }
    sheet.into_reading(Format::Json, warnings.finish())
}

fn exercise(item: &Object, warnings: &mut Warnings) -> Result<Exercise, Problem> {
    let answer = match item.get("hidden_answer") {
        Some(value) => reveal(&value.text()?).map_err(|problem| value.at(problem))?,
        None => machine(item.need("answer")?, warnings)?,
    };
    let number = |name, least, most| {
        let read = |value: Value| {
            read_number(name, value.raw().trim_matches('"'), least, most).map_err(|problem| value.at(problem))
        };
        item.get(name).map(read).transpose()
    };
    Ok(Exercise {
        title: item.text("title")?,
        prompt: item.text("prompt")?,
        submit: match item.get("submit") {
            Some(value) => Submit::named(&value.text()?).map_err(|problem| value.at(problem))?,
            None => Submit::Kind(answer.kind),
        },
        max_states: number("max_states", 1, MAX_BUDGET)?,
        max_length: number("max_length", 0, MAX_LENGTH)?,
        words: item.list("words")?.into_iter().map(Value::text).collect::<Result<_, _>>()?,
        compares_tape: item.flag("compare_tape")?,
        is_guided: item.flag("guide")?,
        given: item.get("given").map(|value| machine(value, warnings)).transpose()?,
        work: item.get("work").map(|value| machine(value, warnings)).transpose()?,
        answer,
    })
}

/// A document, or a string in the text format.
fn machine(value: Value, warnings: &mut Warnings) -> Result<Rc<Document>, Problem> {
    let is_text = value.raw().starts_with('"');
    let placed = |problem: Problem| if is_text { value.at(Problem::new(problem.message)) } else { problem };
    let reading = if is_text {
        read_machine(&value.text()?).map_err(placed)?
    } else {
        let object = value.object()?;
        if json::holds_exercises(&object)? {
            return Err(value.at(not_a_machine()));
        }
        json::read_machine(&object)?
    };
    reading.warnings.into_iter().for_each(|warning| warnings.add(|| placed(warning)));
    Ok(Rc::new(reading.document))
}

pub(super) fn write(sheet: &Sheet, answers: Answers) -> String {
    let kind = if sheet.is_lone_exercise() { "exercise" } else { "sheet" };
    let mut fields =
        vec![("format", string("deltahat")), ("version", "1".to_owned()), ("kind", string(kind))];
    fields.extend(text_field("title", &sheet.title));
    fields.extend(text_field("student", &sheet.student));
    if sheet.is_lone_exercise() {
        fields.extend(fields_of(&sheet.exercises[0], answers));
    } else {
        let items: Vec<_> =
            sheet.exercises.iter().map(|exercise| object(&fields_of(exercise, answers))).collect();
        fields.push(("exercises", block('[', &items, ']')));
    }
    object(&fields) + "\n"
}

type Field = (&'static str, String);

fn text_field(name: &'static str, text: &str) -> Option<Field> {
    (!text.is_empty()).then(|| (name, string(text)))
}

fn fields_of(exercise: &Exercise, answers: Answers) -> Vec<Field> {
    let machine = |document: &Rc<Document>| json::write(document).trim_end().to_owned();
    let words: Vec<_> = exercise.words.iter().map(|word| string(word)).collect();
    let fields = [
        text_field("title", &exercise.title),
        text_field("prompt", &exercise.prompt),
        text_field("submit", exercise.submit.name()),
        exercise.max_states.map(|most| ("max_states", most.to_string())),
        exercise.max_length.map(|most| ("max_length", most.to_string())),
        (!words.is_empty()).then(|| ("words", format!("[{}]", words.join(", ")))),
        exercise.compares_tape.then(|| ("compare_tape", "true".to_owned())),
        exercise.is_guided.then(|| ("guide", "true".to_owned())),
        exercise.given.as_ref().map(|given| ("given", machine(given))),
        Some(match answers {
            Answers::Hidden => ("hidden_answer", string(&hide(&exercise.answer))),
            Answers::Shown => ("answer", machine(&exercise.answer)),
        }),
        exercise.work.as_ref().map(|work| ("work", machine(work))),
    ];
    fields.into_iter().flatten().collect()
}

fn object(fields: &[Field]) -> String {
    block('{', &fields.iter().map(|(name, value)| format!("\"{name}\": {value}")).collect::<Vec<_>>(), '}')
}

fn block(open: char, items: &[String], close: char) -> String {
    format!("{open}\n  {}\n{close}", items.join(",\n").replace('\n', "\n  "))
}
