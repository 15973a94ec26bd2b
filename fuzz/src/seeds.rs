//! The inputs that fuzzing starts from: the cases and the gallery, in every format and operation.

use std::{fs, io};

use deltahat_formats::export::{Context, EXPORTERS};
use deltahat_formats::{Document, View, link, text};
use deltahat_lesson::{Input, Operation, Setting};

/// One machine in the format of each editor that we only read.
const OTHER_EDITORS: [&str; 3] = [
    r#"{"nodes":[{"x":1,"y":2,"text":"q_0","isAcceptState":true}],"links":[{"type":"StartLink","node":0,"text":"","deltaX":-5,"deltaY":0},{"type":"SelfLink","node":0,"text":"a,\\epsilon","anchorAngle":1}]}"#,
    r#"{"type":"DFA","dfa":{"transitions":{"start":{"a":"s0"},"s0":{"b":"start"}},"startState":"start","acceptStates":["s0"]},"states":{"start":{},"s0":{"isAccept":true,"top":1,"left":2,"displayId":"s0"}},"transitions":[{"stateA":"start","label":"a","stateB":"s0"}],"bulkTests":{"accept":"a","reject":"b"}}"#,
    r#"{"projectType":"FSA","states":[{"id":0,"x":1,"y":2,"isFinal":true}],"transitions":[{"id":0,"from":0,"to":0,"read":"[a-c]"}],"initialState":0,"comments":[],"tests":{"single":"a","batch":["b"]},"meta":{"name":"n"},"config":{"type":"FSA","statePrefix":"q"}}"#,
];

/// Lines such as users type.
const TYPED: [&str; 6] = ["a, b, ε", "0/1, 1/0", "a / b, R", "a, Z / AZ", "{q0,q1}, \"x y\"", "(a+b)*[0-9]?"];

fn cases() -> io::Result<Vec<String>> {
    let mut texts: Vec<_> = deltahat_page::menu::examples().map(str::to_owned).collect();
    for folder in ["course", "traps"] {
        let files = fs::read_dir(format!("{}/../tests/cases/{folder}", env!("CARGO_MANIFEST_DIR")))?;
        let mut paths = files.map(|file| Ok(file?.path())).collect::<io::Result<Vec<_>>>()?;
        paths.sort();
        texts.extend(paths.iter().filter_map(|path| fs::read_to_string(path).ok()));
    }
    Ok(texts)
}

/// A link's parameters for `operation`, in the variant that `turn` picks.
fn parameters(operation: &Operation, document: &Document, turn: usize) -> String {
    let mut view = View::default();
    view.op = Some(operation.name.to_owned());
    view.word = Some(document.alphabet.symbols().concat().repeat(2));
    for setting in operation.settings.iter().filter(|setting| setting.name != Setting::WORD.name) {
        let value = match setting.input {
            Input::Flag => (turn % 2).to_string(),
            Input::Choice(choices) => choices[turn % choices.len()].0.to_owned(),
            Input::Text(example) => example.to_owned(),
            Input::Pick(_) => {
                let names = document.states.iter().take(2).map(|state| text::write_name(&state.name));
                names.collect::<Vec<_>>().join(",")
            }
        };
        view.options.push((setting.name.to_owned(), value));
    }
    link::write_view(&view) + "&answer=a*b"
}

/// Each seed, after the name of its corpus: a target, or for `read` a format.
pub fn seeds() -> io::Result<Vec<(&'static str, String)>> {
    let mut seeds: Vec<_> = OTHER_EDITORS.iter().map(|&seed| ("editors", seed.to_owned())).collect();
    seeds.push(("operations", "op=strings&u=ab&v=ba\ndfa".to_owned()));
    for (turn, source) in cases()?.into_iter().enumerate() {
        seeds.push(("text", source.clone()));
        let Ok(document) = text::read(&source).map(|reading| reading.document) else { continue };
        let context = Context { view: &View::default(), base: "" };
        for exporter in EXPORTERS.iter().filter(|exporter| !matches!(exporter.name, "text" | "svg" | "tikz"))
        {
            seeds.extend(exporter.write(&document, context).map(|written| (exporter.name, written)));
        }
        let operations = Operation::all().filter(|operation| operation.takes(&document));
        for operation in operations.skip(turn % 2).step_by(if document.states.is_empty() { 1 } else { 2 }) {
            seeds.push(("operations", format!("{}\n{source}", parameters(operation, &document, turn / 2))));
        }
        seeds.push(("typed", format!("{}\n{source}", TYPED[turn % TYPED.len()])));
        seeds.push(("layout", source));
    }
    Ok(seeds)
}
