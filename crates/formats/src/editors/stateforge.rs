//! StateForge's files. Its links are unpacked into the same JSON.

use super::{Ids, refuse_kind};
use crate::builder::Builder;
use crate::json::value::Object;
use crate::text::is_empty_word;
use crate::{Effect, Format, Kind, Problem, ReadOptions, Reading, State};

const BLANK: &str = "⊔";

pub(super) fn read(root: &Object, _: ReadOptions) -> Result<Reading, Problem> {
    let format = root.need("_format")?;
    if format.text()? != "stateforge-v1" {
        return Err(
            format.at(Problem::new("Of the files with a \"_format\", only \"stateforge-v1\" can be opened."))
        );
    }
    let mode = root.need("mode")?;
    let kind = match &*mode.text()?.trim().to_ascii_lowercase() {
        "dfa" => Kind::Dfa,
        "nfa" => Kind::Nfa,
        "moore" => Kind::Moore,
        "mealy" => Kind::Mealy,
        "pda" => Kind::Pda,
        "tm" => Kind::Tm,
        other => return Err(refuse_kind("StateForge", other, mode)),
    };
    let (mut builder, mut ids) = (Builder::new(kind), Ids::default());
    for (index, item) in root.need("states")?.list()?.into_iter().enumerate() {
        let item = item.object()?;
        let label = item.text("label")?;
        let (name, output) = label.rsplit_once('/').filter(|_| kind == Kind::Moore).unwrap_or((&label, ""));
        let state = State {
            start: item.flag("isInitial")?,
            is_final: item.flag("isAccepting")?,
            position: item.position().ok(),
            output: symbol(output).to_owned(),
            ..State::new(name.trim())
        };
        ids.insert(item.need("id")?, builder.add_state(state, &format!("q{index}"))?)?;
    }
    for item in root.list("transitions")? {
        let item = item.object()?;
        let (from, to) = (ids.get(item.need("from")?)?, ids.get(item.need("to")?)?);
        for choice in item.list("symbols")? {
            let text = choice.text()?;
            if kind.stacks_moves() {
                builder.add_written_moves(from, &text, to).map_err(|problem| choice.at(problem))?;
                continue;
            }
            let (read, effect) = match kind {
                Kind::Mealy => {
                    let (read, output) = text.split_once('/').unwrap_or((&text, ""));
                    (read, Some(Effect::Output(symbol(output).to_owned())))
                }
                _ => (&*text, None),
            };
            builder.add_move_with(from, symbol(read), effect, to)?;
        }
    }
    // Its blank is hard to type, so authors often use ours.
    if builder.document.symbols_on_tapes().contains(&BLANK) {
        builder.document.blank = BLANK.to_owned();
    }
    if kind == Kind::Pda {
        builder.guess_acceptance();
    }
    builder.build(Format::StateForge)
}

/// Empty for the empty word.
fn symbol(text: &str) -> &str {
    Some(text.trim()).filter(|text| !is_empty_word(text)).unwrap_or_default()
}
