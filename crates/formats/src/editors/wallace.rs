//! Evan Wallace's FSM designer, which stores only a drawing.

use deltahat_engine::StateId;

use crate::builder::Builder;
use crate::free_label::FreeLabel;
use crate::json::value::Object;
use crate::problem::Quoted;
use crate::{Format, Problem, ReadOptions, Reading, State, field};

pub(super) fn read(root: &Object, options: ReadOptions) -> Result<Reading, Problem> {
    let mut builder = Builder::default();
    let nodes = root.list("nodes")?;
    for (index, node) in nodes.iter().enumerate() {
        let node = node.object()?;
        let name = field::with_greek_letters(node.text("text")?.trim());
        let state = State {
            is_final: node.flag("isAcceptState")?,
            position: Some(node.position()?),
            ..State::new(name)
        };
        builder.add_state(state, &format!("q{index}"))?;
    }
    for link in root.list("links")? {
        let link = link.object()?;
        let end = |name| {
            let value = link.need(name)?;
            let index = value.text()?.parse().ok().filter(|&index: &usize| index < nodes.len());
            index.map(StateId::new).ok_or_else(|| value.at(Problem::new("No node has this number.")))
        };
        let (from, to) = match &*link.text("type")? {
            "StartLink" => {
                builder.document.states[end("node")?.index()].start = true;
                continue;
            }
            "SelfLink" => (end("node")?, end("node")?),
            _ => (end("nodeA")?, end("nodeB")?),
        };
        let label = label(&field::with_greek_letters(link.text("text")?.trim()), options)?;
        for symbol in &label.symbols {
            builder.add_move(from, symbol, to)?;
        }
        if let Some(guess) = label.guess {
            builder.warn_once(guess, &|guess| link.whole.at(guess));
        }
        if let Some(bend) = bend(&link) {
            builder.document.bends.entry((from, to)).or_insert(bend);
        }
    }
    builder.expect_start("Mark one.");
    builder.build(Format::Wallace)
}

fn label(text: &str, options: ReadOptions) -> Result<FreeLabel, Problem> {
    let guess = |reading| Some(Problem::new(format!("The label {} was read as {reading}.", Quoted(text))));
    let is_signs = text.len() > 1 && text.bytes().all(|byte| byte.is_ascii_punctuation() && byte != b'\\');
    let is_list = text.split(',').all(|item| item.len() == 1);
    if is_signs && !is_list && !options.literal_labels {
        let symbols = text.chars().map(String::from).collect();
        return Ok(FreeLabel { symbols, guess: guess("a choice of characters") });
    }
    let mut label = FreeLabel::read(text, options)?;
    if label.guess.is_none() && label.symbols.iter().any(|symbol| symbol.chars().nth(1).is_some()) {
        label.guess = guess("having a symbol of several characters");
    }
    Ok(label)
}

/// The designer measures clockwise and to the right, and we anticlockwise and to the left.
fn bend(link: &Object) -> Option<i32> {
    match link.get("anchorAngle") {
        Some(angle) => Some(((-angle.number()?.to_degrees()).round() as i32).rem_euclid(360)),
        None => link
            .get("perpendicularPart")?
            .coordinate()
            .ok()
            .filter(|&offset| offset != 0)
            .map(|offset| -offset),
    }
}
