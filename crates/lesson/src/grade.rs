//! Marking a class: a row for each submission, whatever state it is in.

use std::rc::Rc;

use deltahat_engine::Limit;
use deltahat_formats::exercise::{Exercise, Sheet};
use deltahat_formats::{Document, Notation, Problem, ReadOptions, Reading, decode, link, read};

use crate::exercise::{Grade, Mark, check, check_key};
use crate::{Refusal, count};

/// The first line of the table. The names are public.
pub const CSV_HEADER: &str = "file,verdict,word,detail\n";

/// The exercises that submissions are marked against.
#[derive(Clone, Debug)]
pub struct Key {
    sheet: Sheet,
    /// The index of the one exercise to mark, if there is only one or one was chosen.
    only: Option<usize>,
    limit: Limit,
}

/// The mark of one submission for one exercise.
#[derive(Clone, Debug)]
pub struct Marked {
    /// The submission's name, with `:LINE` in a list of links and `#NUMBER` for one of several exercises.
    pub file: String,
    /// The name that it is signed with.
    pub student: String,
    /// The outcome.
    pub mark: Mark,
    /// What was marked.
    pub work: Option<Rc<Document>>,
}

impl Key {
    /// The exercises that `reading` holds; a plain machine asks for anything that behaves as it does.
    pub fn sheet_of(reading: Reading) -> Sheet {
        reading.sheet.map_or_else(|| Sheet::of(Exercise::new(Rc::new(reading.document))), |sheet| *sheet)
    }

    /// A key for all of `sheet`, or for its exercise of this number, from 1.
    pub fn new(sheet: Sheet, number: Option<usize>, limit: Limit) -> Result<Self, Refusal> {
        let total = sheet.exercises.len();
        if let Some(number) = number.filter(|number| !(1..=total).contains(number)) {
            let message = format!("There is no exercise {number}: the key has {}.", count(total, "exercise"));
            return Err(Refusal::Invalid(message));
        }
        Ok(Self { sheet, only: number.map(|number| number - 1).or((total == 1).then_some(0)), limit })
    }

    /// Refuses a key whose own faults would be blamed on the class.
    pub fn check(&self) -> Result<(), Refusal> {
        self.indices().try_for_each(|index| {
            check_key(&self.sheet.exercises[index], self.limit).map_err(|refusal| {
                match self.sheet.exercises.len() {
                    1 => refusal,
                    _ => Refusal::Invalid(format!("In exercise {}: {refusal}", index + 1)),
                }
            })
        })
    }

    /// The exercises.
    pub fn sheet(&self) -> &Sheet {
        &self.sheet
    }

    fn indices(&self) -> std::ops::Range<usize> {
        self.only.map_or(0..self.sheet.exercises.len(), |only| only..only + 1)
    }

    /// The rows for a file in any format. One that holds a link on each line is that many submissions.
    pub fn grade(&self, file: &str, bytes: &[u8], options: ReadOptions) -> Vec<Marked> {
        let text = decode(bytes).unwrap_or_default();
        let lines = || text.lines().enumerate().filter(|(_, line)| !line.trim().is_empty());
        let is_link = |line: &str| {
            (line.contains("#v1=") || line.contains("#text=")) && !line.trim_start().starts_with("//")
        };
        if lines().nth(1).is_some() && lines().all(|(_, line)| is_link(line)) {
            let row = |(index, line): (usize, &str)| {
                self.grade_reading(&format!("{file}:{}", index + 1), link::read(line))
            };
            return lines().flat_map(row).collect();
        }
        self.grade_reading(file, read(bytes, options))
    }

    /// The rows for what was read: one for each exercise of the key that it answers.
    pub fn grade_reading(&self, file: &str, reading: Result<Reading, Problem>) -> Vec<Marked> {
        let Reading { document, sheet, warnings, .. } = match reading {
            Ok(reading) => reading,
            Err(problem) => return vec![Marked::unreadable(file, &placed(&problem))],
        };
        let row = |index: usize, work: Option<Rc<Document>>| {
            let mut mark = match &work {
                Some(work) => check(&self.sheet.exercises[index], work, Notation::default(), self.limit),
                None => Mark::new(Grade::Wrong, prose!("No work on this exercise was handed in.")),
            };
            // A guess made in reading the file may be why it is wrong.
            if let Some(warning) = warnings.first() {
                mark.detail = prose!("{} Warning: {}", mark.detail, placed(warning));
            }
            let file = if self.only.is_some() { file.to_owned() } else { format!("{file}#{}", index + 1) };
            Marked {
                file,
                student: sheet.as_ref().map(|sheet| sheet.student.clone()).unwrap_or_default(),
                mark,
                work,
            }
        };
        if let Some(handed) = &sheet {
            return self.indices().map(|index| row(index, self.work_in(handed, index))).collect();
        }
        let is_named = |exercise: &Exercise| !document.title.is_empty() && exercise.title == document.title;
        match self.only.or_else(|| self.sheet.exercises.iter().position(is_named)) {
            Some(index) => vec![row(index, Some(Rc::new(document)))],
            None => vec![Marked::unreadable(
                file,
                "It is one machine, but the key has several exercises. Choose the exercise that it answers.",
            )],
        }
    }

    /// The student's work on the key's exercise `index`. The answers in their copy are never looked at.
    fn work_in(&self, handed: &Sheet, index: usize) -> Option<Rc<Document>> {
        let wanted = &self.sheet.exercises[index];
        let in_place =
            handed.exercises.get(index).filter(|_| handed.exercises.len() == self.sheet.exercises.len());
        let candidates = || in_place.into_iter().chain(&handed.exercises);
        // The key may have been reworded or reordered since it was given out.
        let same_title = |found: &&Exercise| !wanted.title.is_empty() && found.title == wanted.title;
        let same_prompt = |found: &&Exercise| !wanted.prompt.is_empty() && found.prompt == wanted.prompt;
        let found = candidates().find(|found| same_title(found) && same_prompt(found));
        found
            .or_else(|| candidates().find(same_title))
            .or_else(|| candidates().find(same_prompt))
            .or(in_place)?
            .work
            .clone()
    }
}

/// Whether a file or folder of this name is one that systems leave about, rather than a submission.
pub fn is_clutter(name: &str) -> bool {
    name.starts_with('.') || ["__MACOSX", "Thumbs.db", "desktop.ini"].contains(&name)
}

fn placed(problem: &Problem) -> String {
    match problem.span {
        Some(span) => format!("Line {}, column {}: {problem}", span.line, span.column),
        None => problem.to_string(),
    }
}

impl Marked {
    /// The row of a submission that could not be opened.
    pub fn unreadable(file: &str, cause: &str) -> Self {
        let mark = Mark::new(Grade::Unreadable, prose!("{}", cause));
        Self { file: file.to_owned(), student: String::new(), mark, work: None }
    }

    /// Its line of the table.
    pub fn to_csv(&self) -> String {
        let word = self.mark.word.as_deref().map_or("", |word| if word.is_empty() { "ε" } else { word });
        let signed = if self.student.is_empty() { String::new() } else { format!("{}: ", self.student) };
        let detail = format!("{signed}{}", self.mark.detail);
        [&self.file, self.mark.grade.name(), word, &detail].map(csv_cell).join(",") + "\n"
    }
}

/// `3 correct, 1 wrong`, from the number of rows of each [`Grade`].
pub fn summary(grades: impl Iterator<Item = Grade>) -> String {
    let mut counts =
        [Grade::Correct, Grade::Wrong, Grade::Undecided, Grade::Unreadable].map(|grade| (grade, 0));
    grades.for_each(|grade| counts[grade as usize].1 += 1);
    let found = counts.iter().filter(|(_, count)| *count > 0);
    found.map(|(grade, count)| format!("{count} {}", grade.name())).collect::<Vec<_>>().join(", ")
}

/// One line of text that no spreadsheet runs as a formula, even one that splits lines at semicolons.
fn csv_cell(text: &str) -> String {
    let (mut cell, mut may_start_formula) = (String::new(), true);
    for c in text.chars().map(|c| if c.is_control() { ' ' } else { c }) {
        if may_start_formula && "=+-@＝＋－＠".contains(c) {
            cell.push('\'');
        }
        may_start_formula = c == ';' || (may_start_formula && (c.is_whitespace() || c == '"'));
        cell.push(c);
    }
    if cell.contains([',', '"', ';']) { format!("\"{}\"", cell.replace('"', "\"\"")) } else { cell }
}
