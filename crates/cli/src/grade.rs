//! `grade`: a row of CSV for each submission.

use std::io::{self, IsTerminal, Write};
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::path::{Path, PathBuf};

use deltahat_lesson::exercise::Grade;
use deltahat_lesson::grade::{CSV_HEADER, Key, Marked, summary};
use indicatif::ProgressBar;
use rayon::prelude::*;
use walkdir::{DirEntry, WalkDir};

use crate::arguments::Common;
use crate::failure::{Failure, report};
use crate::input::{Input, Source, read_content};

/// As on the main thread, for which the readers' limits on nesting are set.
const STACK_BYTES: usize = 8 << 20;

/// A file or a link, or a folder that gave none and why.
type Submission = Result<PathBuf, (String, String)>;

pub fn print(
    key: &Path,
    submissions: &[PathBuf],
    exercise: Option<usize>,
    common: &Common,
    out: &mut dyn Write,
) -> Result<(), Failure> {
    let source = Source::open(key)?;
    let (input, _) = Input::with_sheet(&source, common)?;
    let (limit, options) = (input.limit, common.read_options());
    // A document belongs to one thread, so each reads the key for itself.
    let read_key = || {
        let reading = source.read(options).map_err(|problem| problem.message)?;
        Key::new(Key::sheet_of(reading), exercise, limit).map_err(|refusal| refusal.to_string())
    };
    read_key().map_err(|message| input.fail(message))?.check().map_err(|refusal| input.refuse(refusal))?;

    let submissions: Vec<_> = submissions.iter().flat_map(|path| expand(path)).collect();
    // The bar draws itself only on a terminal.
    let progress = ProgressBar::new(submissions.len() as u64);
    let grade = |key: &Result<Key, String>, submission: &Submission| match (key, submission) {
        (_, Err((name, cause))) => vec![Marked::unreadable(name, cause)],
        (Err(cause), Ok(path)) => vec![Marked::unreadable(&path.display().to_string(), cause)],
        (Ok(key), Ok(path)) => {
            let name = path.display().to_string();
            let rows = catch_unwind(AssertUnwindSafe(|| match Source::link(path) {
                Some(link) => key.grade_reading(&name, link.read(options)),
                None => match read_content(path) {
                    Ok(bytes) => key.grade(&name, &bytes, options),
                    Err(problem) => key.grade_reading(&name, Err(problem)),
                },
            }));
            rows.unwrap_or_else(|_| vec![Marked::unreadable(&name, "Deltahat failed on this file.")])
        }
    };
    let rows_of = |key: &mut Result<Key, String>, submission: &Submission| -> Vec<(Grade, String)> {
        let rows = grade(key, submission).iter().map(|row| (row.mark.grade, row.to_csv())).collect();
        progress.inc(1);
        rows
    };
    let rows: Vec<_> = match rayon::ThreadPoolBuilder::new().stack_size(STACK_BYTES).build() {
        Ok(pool) => pool.install(|| submissions.par_iter().map_init(read_key, rows_of).collect()),
        // A system that gives no more threads still has this one.
        Err(_) => {
            let mut key = read_key();
            submissions.iter().map(|submission| rows_of(&mut key, submission)).collect()
        }
    };
    progress.finish_and_clear();

    out.write_all(CSV_HEADER.as_bytes())?;
    rows.iter().flatten().try_for_each(|(_, line)| out.write_all(line.as_bytes()))?;
    if io::stderr().is_terminal() {
        out.flush()?;
        report(&summary(rows.iter().flatten().map(|&(grade, _)| grade)));
    }
    Ok(())
}

/// `path` itself, or the files anywhere under it by name, without those that systems hide.
fn expand(path: &Path) -> Vec<Submission> {
    if !path.is_dir() {
        return vec![Ok(path.to_owned())];
    }
    let is_wanted = |entry: &DirEntry| {
        entry.depth() == 0 || !deltahat_lesson::grade::is_clutter(&entry.file_name().to_string_lossy())
    };
    let walk = WalkDir::new(path).follow_links(true).sort_by_file_name().into_iter().filter_entry(is_wanted);
    let mut found: Vec<_> = walk
        .filter_map(|entry| match entry {
            Ok(entry) => entry.file_type().is_file().then(|| Ok(entry.into_path())),
            Err(error) => {
                Some(Err((error.path().unwrap_or(path).display().to_string(), format!("{error}."))))
            }
        })
        .collect();
    if found.is_empty() {
        found.push(Err((path.display().to_string(), "The folder holds no files.".to_owned())));
    }
    found
}
