//! From JSON to a document.

use deltahat_engine::{Move, StateId, SymbolId};
use hashbrown::HashMap;

use super::value::{Object, Value};
use super::{ANCHORS, pushdown, tapes};
use crate::exercise;
use crate::problem::{Quoted, Warnings};
use crate::regex::Plus;
use crate::text::is_empty_word;
use crate::{Anchor, Comment, Document, Effect, Format, Kind, Note, Problem, Reading, State, TestWord};

/// Reads a document from JSON, passing over fields that it does not know.
pub fn read(source: &str) -> Result<Reading, Problem> {
    let root = Value::parse(source)?.object()?;
    if holds_exercises(&root)? { exercise::json::read(&root) } else { read_machine(&root) }
}

pub(crate) fn holds_exercises(root: &Object) -> Result<bool, Problem> {
    Ok(Kind::is_exercises(kind_field(root)?.text()?.trim()))
}

pub(crate) fn read_machine(root: &Object) -> Result<Reading, Problem> {
    let mut reader = Reader { document: Document::new(kind(root)?), ..Reader::default() };
    if let Some(title) = root.get("title") {
        reader.document.title = title.text()?;
    }
    reader.alphabet(root)?;
    reader.document.nondeterministic =
        reader.document.kind.is_transducer() && root.flag("nondeterministic")?;
    if let Some(blank) = root.get("blank").filter(|_| reader.document.kind == Kind::Tm) {
        reader.document.blank = not_empty(blank, "The blank")?;
    }
    if reader.document.kind == Kind::Pda {
        reader.document.stack = pushdown::read_stack(root)?;
    }
    type Part = fn(&mut Reader, &Object) -> Result<(), Problem>;
    let parts: [(&str, Part); 6] = [
        ("states", Reader::state),
        ("transitions", Reader::transition),
        ("bends", Reader::bend),
        ("notes", Reader::note),
        ("tests", Reader::test),
        ("comments", Reader::comment),
    ];
    let is_written = reader.document.kind.is_written();
    if is_written {
        reader.body(root)?;
    } else {
        root.need("states")?;
    }
    for (name, read_item) in
        parts.into_iter().filter(|(name, _)| !is_written || ["tests", "comments"].contains(name))
    {
        for item in root.list(name)? {
            read_item(&mut reader, &item.object()?)?;
        }
    }
    reader.document.normalize();
    Ok(Reading::new(reader.document, Format::Json, reader.warnings.finish()))
}

fn kind_field<'a>(root: &Object<'a>) -> Result<Value<'a>, Problem> {
    let ours = match root.get("format") {
        Some(format) => format.text().is_ok_and(|format| format.trim().eq_ignore_ascii_case("deltahat")),
        None => root.get("kind").is_some(),
    };
    if !ours {
        return Err(Problem::new(r#"This JSON is not a Deltahat document, which has "format": "deltahat"."#));
    }
    if let Some(version) = root.get("version").filter(|version| version.coordinate() != Ok(1)) {
        return Err(version.at(Problem::new("This version of Deltahat reads only version 1 of its JSON.")));
    }
    root.need("kind")
}

fn kind(root: &Object) -> Result<Kind, Problem> {
    let value = kind_field(root)?;
    let name = value.text()?;
    let unknown = || {
        let kinds = Kind::names().collect::<Vec<_>>().join(", ");
        value.at(Problem::new(format!("{} is not a kind of machine ({kinds}).", Quoted(&name))))
    };
    Kind::named(name.trim()).ok_or_else(unknown)
}

#[derive(Default)]
struct Reader {
    document: Document,
    ids: HashMap<String, StateId>,
    has_start: bool,
    /// A deterministic machine's moves so far.
    targets: HashMap<(StateId, SymbolId), (StateId, Option<Effect>)>,
    warnings: Warnings,
}

impl Reader {
    fn alphabet(&mut self, root: &Object) -> Result<(), Problem> {
        let declared = root.get("alphabet_declared").map_or(Ok(true), Value::flag)?;
        self.document.alphabet_declared = declared && root.get("alphabet").is_some();
        for symbol in root.list("alphabet")? {
            self.document.alphabet.insert(&not_empty(symbol, "A symbol")?);
        }
        Ok(())
    }

    fn body(&mut self, root: &Object) -> Result<(), Problem> {
        if self.document.kind == Kind::Grammar {
            let value = root.need("rules")?;
            let lines = root.list("rules")?.into_iter().map(|line| Ok(line.text()?.to_string()));
            let text = lines.collect::<Result<Vec<_>, Problem>>()?.join("\n");
            return self.document.set_quoted_rules(&text, &mut self.warnings, &|problem| value.at(problem));
        }
        if let Some(value) = root.get("plus") {
            let unknown = || value.at(Problem::new(r#""plus" is "union" or "repeat"."#));
            self.document.plus = Some(Plus::named(&value.text()?).ok_or_else(unknown)?);
        }
        let value = root.need("expression")?;
        self.document.set_quoted_regex(&value.text()?, &mut self.warnings, &|problem| value.at(problem))
    }

    fn state(&mut self, item: &Object) -> Result<(), Problem> {
        let value = item.need("name")?;
        let name = not_empty(value, "A state’s name")?;
        if self.ids.insert(name.clone(), StateId::new(self.ids.len())).is_some() {
            let message = format!("Two states are called {}. Each needs its own name.", Quoted(&name));
            return Err(value.at(Problem::new(message)));
        }
        let position = item.get("x").or(item.get("y")).map(|_| item.position()).transpose()?;
        let kind = self.document.kind;
        let output = if kind == Kind::Moore { self.output(item)? } else { String::new() };
        let state = State {
            output,
            start: item.flag("start")?,
            is_final: item.flag("final")?,
            position,
            ..State::new(name)
        };
        if state.start && std::mem::replace(&mut self.has_start, true) && self.forbids_choice() {
            return Err(not_allowed(kind, item, "a second start state"));
        }
        self.document.states.push(state);
        Ok(())
    }

    fn transition(&mut self, item: &Object) -> Result<(), Problem> {
        let (from, to) = self.ends(item)?;
        if self.document.kind == Kind::Tm {
            let others = (!self.document.moves.is_empty()).then(|| self.document.tape_count());
            self.document.add_move(Move { from, read: None, to }, Some(tapes::read(item, others)?));
            return Ok(());
        }
        let read = self.symbol(item.need("read")?)?;
        let kind = self.document.kind;
        let effect = match kind {
            Kind::Mealy => Some(Effect::Output(self.output(item)?)),
            Kind::Pda => Some(pushdown::read(item)?),
            _ => None,
        };
        if self.forbids_choice() {
            let symbol = read.ok_or_else(|| not_allowed(kind, item, "an ε move"))?;
            if *self.targets.entry((from, symbol)).or_insert_with(|| (to, effect.clone()))
                != (to, effect.clone())
            {
                let (state, symbol) =
                    (&self.document.state(from).name, self.document.alphabet.symbol(symbol));
                return Err(not_allowed(
                    kind,
                    item,
                    &format!("two moves from {} on {}", Quoted(state), Quoted(symbol)),
                ));
            }
        }
        self.document.add_move(Move { from, read, to }, effect);
        Ok(())
    }

    fn forbids_choice(&self) -> bool {
        self.document.kind.is_deterministic() && !self.document.nondeterministic
    }

    fn output(&mut self, item: &Object) -> Result<String, Problem> {
        let Some(value) = item.need("output").ok() else {
            let message = r#"This has no "output", so it prints nothing. Write "" if that is meant."#;
            self.warnings.add(|| item.whole.at(Problem::new(message)));
            return Ok(String::new());
        };
        if value.is_null() { Ok(String::new()) } else { value.text() }
    }

    fn symbol(&mut self, value: Value) -> Result<Option<SymbolId>, Problem> {
        let symbol = if value.is_null() { String::new() } else { value.text()? };
        let known = self.document.alphabet.id(&symbol);
        if known.is_some() || symbol.is_empty() {
            return Ok(known);
        }
        let remark = |what: &str, advice: &str| {
            value.at(Problem::new(format!("{} {what}. {advice}", Quoted(&symbol))))
        };
        let use_null = is_empty_word(&symbol).then_some("Write null for the empty word.");
        if self.document.alphabet_declared {
            return Err(remark("is not in the alphabet", use_null.unwrap_or(r#"Add it to "alphabet"."#)));
        }
        if let Some(advice) = use_null {
            self.warnings.add(|| remark("was read as an ordinary symbol", advice));
        }
        Ok(Some(self.document.alphabet.insert(&symbol)))
    }

    fn bend(&mut self, item: &Object) -> Result<(), Problem> {
        self.document.bends.insert(self.ends(item)?, item.need("bend")?.coordinate()?);
        Ok(())
    }

    fn note(&mut self, item: &Object) -> Result<(), Problem> {
        self.document.notes.push(Note { text: item.need("text")?.text()?, position: item.position()? });
        Ok(())
    }

    fn test(&mut self, item: &Object) -> Result<(), Problem> {
        self.document
            .tests
            .push(TestWord { word: item.need("word")?.text()?, accept: item.need("accept")?.flag()? });
        Ok(())
    }

    fn comment(&mut self, item: &Object) -> Result<(), Problem> {
        let anchor = match &*item.get("line").map_or(Ok(String::new()), Value::text)? {
            "arrow" => self.ends(item).map(|(from, to)| Anchor::Arrow(from, to))?,
            "at" => Anchor::Position(self.id(item.need("state")?)?),
            "output" => Anchor::Output(self.id(item.need("state")?)?),
            line => ANCHORS.iter().find(|(name, _)| *name == line).map_or(Anchor::End, |&(_, anchor)| anchor),
        };
        let (text, trailing) = (item.need("text")?.text()?, item.flag("trailing")?);
        self.document.comments.push(Comment { text, anchor, trailing });
        Ok(())
    }

    fn ends(&self, item: &Object) -> Result<(StateId, StateId), Problem> {
        Ok((self.id(item.need("from")?)?, self.id(item.need("to")?)?))
    }

    fn id(&self, value: Value) -> Result<StateId, Problem> {
        let name = value.text()?;
        let missing = || Problem::new(format!("No state is called {}. Add it to \"states\".", Quoted(&name)));
        self.ids.get(&name).copied().ok_or_else(|| value.at(missing()))
    }
}

fn not_empty(value: Value, what: &str) -> Result<String, Problem> {
    let text = value.text()?;
    if text.is_empty() { Err(value.at(Problem::new(format!("{what} cannot be empty.")))) } else { Ok(text) }
}

fn not_allowed(kind: Kind, item: &Object, what: &str) -> Problem {
    let advice = if kind == Kind::Dfa { r#" Write "kind": "nfa" to allow it."# } else { "" };
    item.whole.at(Problem::new(format!("A {} cannot have {what}.{advice}", kind.noun())))
}
