//! The JSON of automatonsimulator.com.

use deltahat_engine::StateId;
use hashbrown::HashMap;

use super::refuse_kind;
use crate::builder::Builder;
use crate::json::value::Object;
use crate::pushdown::StackString;
use crate::{Effect, Format, Kind, Position, Problem, ReadOptions, Reading, State, TestWord};

/// States exist by being named, in the drawing or in the machine.
struct Reader {
    builder: Builder,
    ids: HashMap<String, StateId>,
}

pub(super) fn read(root: &Object, _: ReadOptions) -> Result<Reading, Problem> {
    let stated = root.need("type")?;
    let kind = match &*stated.text()?.trim().to_ascii_lowercase() {
        "dfa" => Kind::Dfa,
        "nfa" => Kind::Nfa,
        "pda" => Kind::Pda,
        other => return Err(refuse_kind("automatonsimulator.com", other, stated)),
    };
    let machine = root.need(kind.name())?.object()?;
    let mut reader = Reader { builder: Builder::new(kind), ids: HashMap::new() };
    reader.builder.document.stack.bottom.clear();
    if let Some(start) = machine.get("startState") {
        reader.state(&start.text()?)?.start = true;
    }
    for (id, drawn) in root.entries("states")? {
        let (drawn, state) = (drawn.object()?, reader.state(&id)?);
        let coordinate = |name| drawn.get(name)?.coordinate().ok();
        state.position = coordinate("left").zip(coordinate("top")).map(|(x, y)| Position { x, y });
        match drawn.text("displayId")?.trim() {
            "" => {}
            shown => shown.clone_into(&mut state.name),
        }
    }
    for id in machine.list("acceptStates")? {
        reader.state(&id.text()?)?.is_final = true;
    }
    for (from, row) in machine.entries("transitions")? {
        let from = reader.id(&from)?;
        for (symbol, targets) in row.object()?.all() {
            if kind == Kind::Pda {
                reader.stack_moves(from, &symbol, &targets.object()?)?;
                continue;
            }
            for target in targets.list().unwrap_or_else(|_| vec![targets]) {
                let to = reader.id(&target.text()?)?;
                reader.builder.add_move(from, &symbol, to)?;
            }
        }
    }
    for (verdict, words) in root.entries("bulkTests")? {
        let test = |word: &str| TestWord { word: word.to_owned(), accept: verdict == "accept" };
        reader.builder.document.tests.extend(words.text()?.lines().map(test));
    }
    reader.builder.build(Format::AutomatonSimulator)
}

impl Reader {
    /// Adds a pushdown automaton's moves on `symbol`, which are listed by what they pop.
    fn stack_moves(&mut self, from: StateId, symbol: &str, by_pop: &Object) -> Result<(), Problem> {
        for (pop, targets) in by_pop.all() {
            for target in targets.list()? {
                let target = target.object()?;
                let push = target.text("stackPushChars")? + &target.text("stackPushChar")?;
                let to = self.id(&target.need("state")?.text()?)?;
                let effect = Effect::on_stack([&*pop, &push].map(StackString::of_characters));
                self.builder.add_move_with(from, symbol, Some(effect), to)?;
            }
        }
        Ok(())
    }

    fn id(&mut self, id: &str) -> Result<StateId, Problem> {
        if let Some(&known) = self.ids.get(id) {
            return Ok(known);
        }
        let new = self.builder.add_state(State::new(id), "q")?;
        self.ids.insert(id.to_owned(), new);
        Ok(new)
    }

    fn state(&mut self, id: &str) -> Result<&mut State, Problem> {
        let id = self.id(id)?;
        Ok(&mut self.builder.document.states[id.index()])
    }
}
