//! From text to a sheet.

use std::ops::Range;
use std::rc::Rc;

use super::{
    Exercise, MAX_BUDGET, MAX_EXERCISES, MAX_LENGTH, Sheet, Submit, read_machine, read_number, reveal,
    too_many,
};
use crate::problem::{Quoted, Warnings, closest};
use crate::text::is_empty_word;
use crate::text::scanner::{Lines, QUOTES, Role, Scanner, Token, is_blank, lines};
use crate::{Document, Format, Problem, Reading, Span};

const KEYWORDS: [&str; 13] = [
    "exercise",
    "title",
    "prompt",
    "submit",
    "max-states",
    "max-length",
    "words",
    "compare",
    "guide",
    "given",
    "answer",
    "work",
    "student",
];

struct Reader<'a> {
    unread: Lines<'a>,
    sheet: Sheet,
    /// The keyword that began the last exercise, and those that it has had since.
    begun: Range<usize>,
    seen: Vec<&'static str>,
    warnings: Warnings,
}

/// Reads tidy text that begins with `exercise` or `sheet`.
pub(crate) fn read(source: &str) -> Result<Reading, Problem> {
    let mut reader = Reader {
        unread: lines(source),
        sheet: Sheet::default(),
        begun: 0..0,
        seen: Vec::new(),
        warnings: Warnings::default(),
    };
    let mut is_first = true;
    while let Some(mut line) = reader.unread.next() {
        if line.is_done() {
            continue;
        }
        let word = line.expect(Role::Name, "a keyword")?;
        line.at += usize::from(line.rest().starts_with(':'));
        if std::mem::take(&mut is_first) && word.is("sheet") {
            reader.sheet.title = text(&mut line, Role::Symbol);
        } else {
            reader.statement(&word, &mut line)?;
        }
        line.finish()?;
    }
    reader.close()?;
    reader.sheet.into_reading(Format::Text, reader.warnings.finish())
}

impl<'a> Reader<'a> {
    fn statement(&mut self, word: &Token, line: &mut Scanner<'a>) -> Result<(), Problem> {
        let source = line.source;
        let fault = |message: String| Problem::new(message).at(source, word.bytes.clone());
        let Some(keyword) = KEYWORDS.into_iter().find(|keyword| word.is(keyword)) else {
            let advice = match closest(&word.text, KEYWORDS.into_iter()) {
                Some(meant) => format!("Did you mean “{meant}”?"),
                None => format!("Its lines start with one of: {}.", KEYWORDS.join(", ")),
            };
            return Err(fault(format!("{} is not a keyword of an exercise. {advice}", Quoted(&word.text))));
        };
        if keyword == "exercise" {
            self.close()?;
            if self.sheet.exercises.len() == MAX_EXERCISES {
                return Err(fault(too_many().message));
            }
            (self.begun, self.seen) = (word.bytes.clone(), Vec::new());
            let title = text(line, Role::Symbol);
            self.sheet.exercises.push(Exercise { title, ..Exercise::new(Rc::default()) });
            return Ok(());
        }
        let is_repeated = self.seen.contains(&keyword);
        if is_repeated && !["prompt", "words"].contains(&keyword) {
            return Err(fault(format!(
                "There is a line “{keyword}” already. A new exercise begins with “exercise”."
            )));
        }
        self.seen.extend((!is_repeated).then_some(keyword));
        let machine = match keyword {
            "given" | "answer" | "work" => Some(self.machine(word, line)?),
            _ => None,
        };
        let value = |line: &mut Scanner| {
            line.skip_blanks();
            let start = line.at;
            (text(line, Role::Symbol), start..line.at)
        };
        let number = |line: &mut Scanner, least, most| {
            let (typed, place) = value(line);
            read_number(keyword, &typed, least, most).map(Some).map_err(|problem| problem.at(source, place))
        };
        match (keyword, self.sheet.exercises.last_mut()) {
            ("student", _) => self.sheet.student = value(line).0,
            ("title", None) => self.sheet.title = value(line).0,
            (_, None) => return Err(fault(format!("Write a line “exercise” before “{keyword}”."))),
            ("title", Some(exercise)) => exercise.title = value(line).0,
            ("prompt", Some(exercise)) => {
                exercise.prompt.extend([if is_repeated { "\n" } else { "" }, &text(line, Role::Prose)]);
            }
            ("submit", Some(exercise)) => {
                let (typed, place) = value(line);
                exercise.submit = Submit::named(&typed).map_err(|problem| problem.at(source, place))?;
            }
            ("max-states", Some(exercise)) => exercise.max_states = number(line, 1, MAX_BUDGET)?,
            ("max-length", Some(exercise)) => exercise.max_length = number(line, 0, MAX_LENGTH)?,
            ("words", Some(exercise)) => exercise.words.extend(words(line)?),
            ("compare", Some(exercise)) => {
                exercise.compares_tape = value(line).0.eq_ignore_ascii_case("tape");
                if !exercise.compares_tape {
                    return Err(fault("Write “compare tape”, or leave the line out.".to_owned()));
                }
            }
            ("guide", Some(exercise)) => exercise.is_guided = true,
            ("given", Some(exercise)) => exercise.given = machine,
            ("work", Some(exercise)) => exercise.work = machine,
            (_, Some(exercise)) => exercise.answer = machine.unwrap_or_default(),
        }
        Ok(())
    }

    /// Ends the last exercise, if there is one.
    fn close(&mut self) -> Result<(), Problem> {
        let Some(exercise) = self.sheet.exercises.last_mut() else { return Ok(()) };
        if !self.seen.contains(&"answer") {
            let message = "This exercise has no answer. Add a line “answer”, the machine, and a line “end”.";
            return Err(Problem::new(message).at(self.unread.source, self.begun.clone()));
        }
        if !self.seen.contains(&"submit") {
            exercise.submit = Submit::Kind(exercise.answer.kind);
        }
        Ok(())
    }

    /// The machine after `word`: hidden on this line, or the lines up to an `end` that is not indented further.
    fn machine(&mut self, word: &Token, line: &mut Scanner<'a>) -> Result<Rc<Document>, Problem> {
        let source = line.source;
        if !line.is_done() {
            let mut before = line.clone();
            if !(word.is("answer") && line.expect(Role::Name, "").is_ok_and(|next| next.is("hidden"))) {
                return Err(before.expected("the end of the line, with the machine on the lines below it"));
            }
            let payload = line.expect(Role::Field, "the hidden answer")?;
            return reveal(&payload.text).map_err(|problem| problem.at(source, payload.bytes));
        }
        let place = word.bytes.clone();
        let own_line = source[..place.start].rsplit('\n').next().unwrap_or_default();
        let (depth, mut inside) = (indentation(own_line), Vec::new());
        loop {
            let Some(next) = self.unread.next() else {
                let message = format!("Close {} with a line “end”, indented no further.", Quoted(&word.text));
                return Err(Problem::new(message).at(source, place));
            };
            let said = next.rest().split("//").next().unwrap_or_default();
            if indentation(said) <= depth && said.trim_matches(is_blank).eq_ignore_ascii_case("end") {
                break;
            }
            inside.push(next.rest());
        }
        let said = inside.iter().filter(|line| !line.trim_matches(is_blank).is_empty());
        let margin = said.map(|line| indentation(line)).min().unwrap_or(0);
        let block: String = inside.iter().flat_map(|line| line.chars().skip(margin).chain(['\n'])).collect();
        let placed = |problem: Problem| {
            let top = Span::of(source, place.clone());
            let moved =
                |span: Span| Span { line: span.line + top.line, column: span.column + margin as u32, ..span };
            let (span, other) = (problem.span.map(moved).or(Some(top)), problem.other.map(moved));
            Problem { span, other, ..Problem::new(problem.message) }
        };
        let reading = read_machine(&block).map_err(placed)?;
        reading.warnings.into_iter().for_each(|warning| self.warnings.add(|| placed(warning)));
        Ok(Rc::new(reading.document))
    }
}

fn indentation(line: &str) -> usize {
    line.chars().take_while(|&c| is_blank(c)).count()
}

/// The rest of the line: what is in quotes if that is all of it, and else all of it up to a comment.
fn text(line: &mut Scanner, role: Role) -> String {
    line.skip_blanks();
    let (rest, mut after) = (line.rest(), line.clone());
    if rest.starts_with(QUOTES)
        && let Ok(token) = after.expect(role, "")
        && after.is_done()
    {
        *line = after;
        return token.text.into_owned();
    }
    // The slashes of a web address start no comment.
    let comment = rest.match_indices("//").find(|&(at, _)| !rest[..at].ends_with(':'));
    let said = &rest[..comment.map_or(rest.len(), |(at, _)| at)];
    line.at += said.len();
    said.trim_end().to_owned()
}

pub(super) fn words(line: &mut Scanner) -> Result<Vec<String>, Problem> {
    let mut words = Vec::new();
    while let Some(word) = line.item(Role::Symbol)? {
        words.push(if !word.quoted && is_empty_word(&word.text) {
            String::new()
        } else {
            word.text.into_owned()
        });
    }
    Ok(words)
}
