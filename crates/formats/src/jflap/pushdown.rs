//! JFLAP's pushdown automata, whose stack starts with Z and whose files do not say how they accept.

use deltahat_engine::pushdown::Acceptance;

use super::automaton::Automaton;
use super::eight;
use crate::problem::Quoted;
use crate::pushdown::{DEFAULT_BOTTOM, StackString, is_long};
use crate::xml::{self, Escaped, Xml};
use crate::{Document, Effect, Format, Kind, Problem, Reading, State};

pub(super) fn read(xml: &Xml) -> Result<Reading, Problem> {
    let mut automaton = Automaton::read(xml)?;
    automaton.builder.document.kind = Kind::Pda;
    let (is_ours, is_eight) = (automaton.is_ours(), automaton.read_tag() == "input");
    for transition in automaton.transitions() {
        let (mut from, to) = automaton.ends(transition)?;
        let field = |name| match xml::text(transition, name) {
            "λ" | "ε" if !is_ours => "",
            text if text.contains(['\n', '\r']) => text.trim(),
            text => text,
        };
        let split = if is_eight { StackString::of_text } else { StackString::of_characters };
        let (mut pop, mut read) = (split(field("pop")), automaton.text(field(automaton.read_tag())));
        let builder = &mut automaton.builder;
        if !is_ours && is_long(&read) {
            let message = format!(
                "The label {} reads several symbols in turn, so it passes through new states.",
                Quoted(&read)
            );
            builder.warn_once(Problem::new(message), &|problem| xml.at(transition, problem));
            // A symbol holds the place on the way, so that the stack is not empty in a new state.
            let held = StackString::of_characters(DEFAULT_BOTTOM);
            let last = read.pop().map(String::from).unwrap_or_default();
            for symbol in std::mem::replace(&mut read, last).chars() {
                let between = builder.add_state(State::default(), "r")?;
                let effect = Effect::on_stack([std::mem::replace(&mut pop, held.clone()), held.clone()]);
                builder.add_move_with(
                    std::mem::replace(&mut from, between),
                    &symbol.to_string(),
                    Some(effect),
                    between,
                )?;
            }
        }
        builder.add_move_with(from, &read, Some(Effect::on_stack([pop, split(field("push"))])), to)?;
    }
    let ours = xml::child(xml.root(), "deltahat");
    let stated = ours.and_then(|ours| ours.attribute("stack")).map(|bottom| automaton.text(bottom));
    let named =
        eight::part(automaton.body, "BOS_symbol").find_map(|value| value.text()).map(|x| x.trim().to_owned());
    let builder = &mut automaton.builder;
    builder.document.stack.bottom = stated.or(named).unwrap_or(DEFAULT_BOTTOM.to_owned());
    match ours.and_then(|ours| Some((ours, ours.attribute("accept")?))) {
        Some((ours, name)) => {
            builder.document.stack.set_acceptance(name).map_err(|problem| xml.at(ours, problem))?
        }
        None => builder.guess_acceptance(),
    }
    automaton.builder.build(Format::Jflap)
}

/// The attributes that say what JFLAP does not store; or the refusal of a machine that it would run differently.
pub(super) fn attributes(document: &Document) -> Result<String, Problem> {
    let stack = &document.stack;
    if stack.acceptance == Acceptance::Both {
        return Err(Problem::new(
            "JFLAP accepts by final state or by empty stack, but not by both. Convert the machine with “to-final-state” first.",
        ));
    }
    match document
        .stack_alphabet()
        .symbols()
        .iter()
        .find(|symbol| is_long(symbol) || symbol.contains(char::is_control))
    {
        Some(symbol) => Err(Problem::new(format!(
            "In JFLAP a stack symbol is one character, so {} needs another name.",
            Quoted(symbol)
        ))),
        None => Ok(format!(" stack=\"{}\" accept=\"{}\"", Escaped(&stack.bottom), stack.acceptance_name())),
    }
}

/// The fields of a move from an added start state, which swaps JFLAP's Z for the machine's own bottom.
pub(super) fn opening(document: &Document) -> String {
    write(&[DEFAULT_BOTTOM, &document.stack.bottom].map(StackString::of_characters))
}

/// The fields of a transition that follow its `<read>`.
pub(super) fn write(strings: &[StackString; 2]) -> String {
    let [pop, push] = strings.each_ref().map(|string| string.symbols().concat());
    format!("<pop>{}</pop><push>{}</push>", Escaped(&pop), Escaped(&push))
}
