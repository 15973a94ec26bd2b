//! Automatarium's projects, whose labels are sets of characters.

use deltahat_engine::pushdown::Acceptance;
use deltahat_engine::turing::Scan;

use super::{Ids, refuse_kind};
use crate::builder::Builder;
use crate::json::value::Object;
use crate::problem::Quoted;
use crate::pushdown::{Stack, StackString};
use crate::text::direction_named;
use crate::turing::TapeAction;
use crate::{Effect, Format, Kind, Note, Problem, ReadOptions, Reading, State};

/// The characters of ranges, in Automatarium's order.
const RANGE: &str = "0123456789abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ";

/// Reads the first project of a module.
pub(super) fn read_module(root: &Object, options: ReadOptions) -> Result<Reading, Problem> {
    let projects = root.list("projects")?;
    let first = projects.first().ok_or_else(|| Problem::new("This Automatarium module has no projects."))?;
    let mut reading = read(&first.object()?, options)?;
    if projects.len() > 1 {
        let message =
            format!("This module holds {} machines, and only the first was opened.", projects.len());
        reading.warnings.insert(0, Problem::new(message));
    }
    Ok(reading)
}

pub(super) fn read(root: &Object, _: ReadOptions) -> Result<Reading, Problem> {
    let kind = root.need("projectType")?;
    let add_moves = match &*kind.text()?.trim().to_ascii_uppercase() {
        "FSA" => add_finite_moves,
        "PDA" => add_stack_moves,
        "TM" => add_tape_moves,
        other => return Err(refuse_kind("Automatarium", other, kind)),
    };
    let (mut builder, mut ids) = (Builder::default(), Ids::default());
    let setting = |group, name| root.get(group)?.object().ok()?.get(name)?.text().ok();
    builder.document.title = setting("meta", "name").unwrap_or_default();
    let prefix =
        setting("config", "statePrefix").filter(|prefix| prefix.len() < 100).unwrap_or("q".to_owned());
    for item in root.need("states")?.list()? {
        let item = item.object()?;
        let (id, position) = (item.need("id")?, item.position().ok());
        let state =
            State { is_final: item.flag("isFinal")?, position, ..State::new(item.text("name")?.trim()) };
        let state = builder.add_state(state, &format!("{prefix}{}", id.text()?))?;
        ids.insert(id, state)?;
        builder.add_caption(state, &item.text("label")?);
    }
    if let Some(start) = root.get("initialState").and_then(|id| ids.get(id).ok()) {
        builder.document.states[start.index()].start = true;
    }
    for comment in root.list("comments")? {
        let comment = comment.object()?;
        builder.document.notes.push(Note::from_corner(&comment.text("text")?, comment.position()?));
    }
    let transitions: Result<Vec<_>, _> = root.list("transitions")?.iter().map(|item| item.object()).collect();
    add_moves(&mut builder, &ids, &transitions?)?;
    builder.build(Format::Automatarium)
}

fn add_finite_moves(builder: &mut Builder, ids: &Ids, transitions: &[Object]) -> Result<(), Problem> {
    let labels = transitions.iter().map(|item| item.text("read")).collect::<Result<Vec<_>, _>>()?;
    // “Any symbol but these” needs an alphabet, which the file does not have.
    let named: hashbrown::HashSet<char> =
        labels.iter().flat_map(|label| characters(exclusion(label).as_deref().unwrap_or(label))).collect();
    let universe: Vec<char> =
        RANGE.chars().chain(named.into_iter().filter(|&c| !RANGE.contains(c))).collect();
    for (item, label) in transitions.iter().zip(&labels) {
        let (from, to) = (ids.get(item.need("from")?)?, ids.get(item.need("to")?)?);
        let reads = match exclusion(label) {
            Some(excluded) => {
                let message = format!(
                    "The label {} means any other symbol. It was read as the other digits, letters from a to Z \
                     and symbols on the arrows.",
                    Quoted(label)
                );
                builder.warn_once(Problem::new(message), &|problem| item.whole.at(problem));
                let excluded: hashbrown::HashSet<char> = characters(&excluded).into_iter().collect();
                universe.iter().copied().filter(|c| !excluded.contains(c)).collect()
            }
            None => characters(label),
        };
        let symbol = |name| item.text(name).map(|symbol| StackString::new(vec![symbol]));
        let effect = match builder.document.kind {
            Kind::Pda => Some(Effect::on_stack([symbol("pop")?, symbol("push")?])),
            _ => None,
        };
        if label.is_empty() {
            builder.add_move_with(from, "", effect.clone(), to)?;
        }
        for c in reads {
            builder.add_move_with(from, c.encode_utf8(&mut [0; 4]), effect.clone(), to)?;
        }
    }
    Ok(())
}

/// Automatarium runs every machine this way, whatever the file's `acceptanceCriteria` says.
fn add_stack_moves(builder: &mut Builder, ids: &Ids, transitions: &[Object]) -> Result<(), Problem> {
    builder.document.kind = Kind::Pda;
    builder.document.stack = Stack { bottom: String::new(), acceptance: Acceptance::Both };
    add_finite_moves(builder, ids, transitions)
}

fn add_tape_moves(builder: &mut Builder, ids: &Ids, transitions: &[Object]) -> Result<(), Problem> {
    builder.document.kind = Kind::Tm;
    let mut named = vec![String::new()];
    for item in transitions {
        let label = item.text("read")?;
        named
            .extend(characters(exclusion(&label).as_deref().unwrap_or(&label)).into_iter().map(String::from));
        named.push(item.text("write")?);
    }
    named.sort_unstable();
    named.dedup();
    for item in transitions {
        let (from, to, label) =
            (ids.get(item.need("from")?)?, ids.get(item.need("to")?)?, item.text("read")?);
        let direction = item.need("direction")?;
        let direction = direction_named(&direction.text()?)
            .ok_or_else(|| direction.at(Problem::new(r#"The head’s move is "L", "R" or "S"."#)))?;
        let scans = match exclusion(&label).map(|excluded| characters(&excluded)).as_deref() {
            None if label.is_empty() => vec![Scan::Symbol(String::new())],
            None => characters(&label).into_iter().map(|c| Scan::Symbol(c.into())).collect(),
            Some(&[only]) => vec![Scan::Except(only.into())],
            Some(excluded) => {
                let message = format!(
                    "The label {} was read as the blank and the other symbols on the arrows.",
                    Quoted(&label)
                );
                builder.warn_once(Problem::new(message), &|problem| item.whole.at(problem));
                let is_read = |symbol: &&String| !symbol.chars().any(|c| excluded.contains(&c));
                named.iter().filter(is_read).cloned().map(Scan::Symbol).collect()
            }
        };
        for scan in scans {
            let action = TapeAction { scan, write: Some(item.text("write")?), direction };
            builder.add_move_with(from, "", Some(Effect::on_tapes(vec![action])), to)?;
        }
    }
    builder.name_blank("");
    Ok(())
}

/// What `!a`, `!(a&b)` or `![a-z]` excludes.
fn exclusion(label: &str) -> Option<String> {
    let rest = label.strip_prefix('!').filter(|rest| !rest.is_empty())?;
    let list = rest.strip_prefix('(').and_then(|rest| rest.strip_suffix(')'));
    Some(list.map_or_else(|| rest.to_owned(), |list| list.replace('&', "")))
}

/// The characters of a label, with its ranges spelled out.
fn characters(label: &str) -> Vec<char> {
    let (mut rest, mut found) = (&label.chars().collect::<Vec<_>>()[..], Vec::new());
    loop {
        rest = match rest {
            ['[', first, '-', last, ']', rest @ ..] if RANGE.contains(*first) && RANGE.contains(*last) => {
                let ends = RANGE.find(*first).zip(RANGE.find(*last));
                found.extend(
                    ends.and_then(|(first, last)| RANGE.get(first..=last)).unwrap_or_default().chars(),
                );
                rest
            }
            [c, rest @ ..] => {
                found.push(*c);
                rest
            }
            [] => return found,
        };
    }
}
