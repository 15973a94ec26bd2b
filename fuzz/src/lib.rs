//! What the fuzzer tries. Each function takes any bytes, and panics only on a fault in Deltahat.

mod seeds;

use std::rc::Rc;

use deltahat_editor::{Edit, Message};
use deltahat_engine::{Limit, StateId};
use deltahat_formats::export::{Context, EXPORTERS};
use deltahat_formats::{Document, ReadOptions, View, link, text, turing};
use deltahat_lesson::{Answer, Lesson, Operation, Request, decide, workbench};
use deltahat_page::{Action, Page};

pub use seeds::seeds;

/// Small, so that the fuzzer's time goes to many inputs rather than to a few large results.
const LIMIT: Limit = Limit::quick(300).with_steps(300);

/// Makes a program of a function: libFuzzer's under `cargo fuzz`, else one that replays the files named.
#[macro_export]
macro_rules! target {
    ($check:path) => {
        #[cfg(fuzzing)]
        libfuzzer_sys::fuzz_target!(|input: &[u8]| $check(input));

        #[cfg(not(fuzzing))]
        fn main() -> std::io::Result<()> {
            std::env::args_os().skip(1).try_for_each(|file| std::fs::read(file).map(|input| $check(&input)))
        }
    };
}

fn size(document: &Document) -> usize {
    document.states.len() + document.moves.len() + document.body.len()
}

fn export(document: &Document, draws: bool) -> impl Iterator<Item = String> {
    let view = View::default();
    let exporters = EXPORTERS.iter().filter(move |exporter| matches!(exporter.name, "svg" | "tikz") == draws);
    exporters.filter_map(move |exporter| exporter.write(document, Context { view: &view, base: "" }).ok())
}

/// The text of any document opens again, as the same text.
fn assert_kept(document: &Document) {
    let written = text::write(document);
    let again = text::read(&written).unwrap_or_else(|problem| panic!("{problem}, in:\n{written}")).document;
    let shape = |of: &Document| (of.kind, of.states.len(), of.moves.len(), of.effects.len());
    assert_eq!(shape(&again), shape(document), "in:\n{written}");
}

/// One of `turns`, which any change to `input` may change.
fn takes_turn(input: &[u8], turns: usize) -> usize {
    input.iter().map(|&byte| usize::from(byte)).sum::<usize>() % turns
}

/// A line, and the small document after it.
fn line_and_document(input: &[u8], largest: usize) -> Option<(&str, Document)> {
    let (line, rest) = str::from_utf8(input).ok()?.split_once('\n')?;
    Some((line, text::read(rest).ok()?.document)).filter(|(_, document)| size(document) <= largest)
}

/// A file in any format: it is read, and what it holds is written in every format and shared.
pub fn read(input: &[u8]) {
    let options = ReadOptions { literal_labels: input.len().is_multiple_of(4) };
    let Ok(reading) = deltahat_formats::read(input, options) else { return };
    if size(&reading.document) <= 2_000 {
        assert_kept(&reading.document);
    }
    // Writing takes many times as long as reading.
    if size(&reading.document) <= 100 && takes_turn(input, 16) == 0 {
        export(&reading.document, false).for_each(drop);
        let shared = link::write(&reading.document, &reading.view);
        link::read(&shared).unwrap_or_else(|problem| panic!("{problem}, in {shared}"));
    }
}

/// A line, then a document: the line is typed as a label, a name, a cell, a word and an expression.
pub fn typed(input: &[u8]) {
    let Some((line, document)) = line_and_document(input, 60) else { return };
    let _ = (text::read_moves(document.kind, line), text::read_names(line), decide(&document, line, LIMIT));
    if let Ok(reading) = text::rewrite(&document, line).reading {
        assert_kept(&reading.document);
    }
    let (state, symbol, typed) = (StateId::new(0), document.alphabet.ids().next(), || line.to_owned());
    let mut edits = vec![
        Edit::SetTitle(typed()),
        Edit::AddSymbol(typed()),
        Edit::RenameState { state, name: typed() },
        Edit::SetCell { state, read: symbol, targets: typed() },
        Edit::SetOutput { state, read: symbol, output: typed() },
    ];
    edits.extend(symbol.map(|symbol| Edit::RenameSymbol { symbol, name: typed() }));
    let columns = turing::tape_columns(&document, 1).into_iter();
    edits.extend(columns.map(|column| Edit::SetTapeCell { state, column, moves: typed() }));
    // The editor draws the machine, which takes most of the time unless it is tiny.
    let edit = edits.into_iter().nth(takes_turn(input, 8)).filter(|_| document.states.len() <= 2);
    if let Some(edit) = edit {
        let mut page = Page::new(document, View::default());
        page.update(Action::Edit(Message::Edit(edit)));
        assert_kept(page.document());
    }
}

/// The parameters of a link on a line, then a document: the operation is applied and taught.
pub fn operations(input: &[u8]) {
    let Some((line, document)) = line_and_document(input, 60) else { return };
    let view = link::read_view(line);
    let mut request =
        Request { notation: view.notation, word: view.word, ..Request::new(Rc::new(document), LIMIT) };
    let second = view.options.iter().find(|(name, _)| name == deltahat_page::SECOND);
    let second =
        second.and_then(|(_, given)| text::read(given).ok()).map(|reading| Rc::new(reading.document));
    (request.second, request.options) = (second.or(Some(request.document.clone())), view.options);
    let Ok(operation) = Operation::find(view.op.as_deref().unwrap_or_default(), &request.document) else {
        return drop(workbench(&request));
    };
    if let Ok(result) = operation.apply(&request) {
        assert_kept(&result);
    }
    if let Ok(lesson) = operation.teach(&request) {
        step_through(&lesson, request.option("answer").unwrap_or_default());
    }
}

fn step_through(lesson: &Lesson, answer: &str) {
    let last = lesson.step_count() - 1;
    for step in (0..last).step_by(last / 6 + 1).chain([last]) {
        let frame = lesson.frame(step);
        assert!(!frame.caption.is_empty(), "step {step} says nothing");
        frame.table.iter().for_each(|table| (0..table.len.min(8)).for_each(|row| drop((table.row)(row))));
        if let Some(question) = lesson.question(step) {
            let _ = question.check(&Answer::Written(answer.to_owned()));
            question.check(&question.solution()).unwrap_or_else(|fault| panic!("step {step}: {fault}"));
        }
    }
}

/// A document as text: it is laid out and drawn.
pub fn layout(input: &[u8]) {
    let Ok(reading) = text::read(&String::from_utf8_lossy(input)) else { return };
    if size(&reading.document) <= 80 {
        let is_spelled = text::write(&reading.document).contains("NaN");
        export(&reading.document, true).for_each(|drawing| assert!(is_spelled || !drawing.contains("NaN")));
    }
}

#[cfg(test)]
mod tests {
    use std::fs;

    use super::*;

    fn replay(target: &str, input: &[u8]) {
        match target {
            "typed" => typed(input),
            "operations" => operations(input),
            "layout" => layout(input),
            _ => read(input),
        }
    }

    #[test]
    fn a_spread_of_the_seeds_passes() {
        let seeds = seeds().unwrap();
        assert!(seeds.len() > 500);
        seeds.iter().step_by(23).for_each(|(corpus, input)| replay(corpus, input.as_bytes()));
    }

    #[test]
    fn no_input_that_found_a_fault_finds_it_again() {
        for file in fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/faults")).unwrap().map(Result::unwrap)
        {
            let name = file.file_name().into_string().unwrap();
            println!("{name}");
            replay(name.split('-').next().unwrap(), &fs::read(file.path()).unwrap());
        }
    }
}
