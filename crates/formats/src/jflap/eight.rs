//! Where JFLAP 8 keeps the parts of a machine: in nested `<structure>`s, in any order.

use roxmltree::Node;

use super::automaton::{Automaton, bend, point};
use crate::xml::{self, Xml};
use crate::{Note, Problem, State};

/// JFLAP 8's types, with the names that they had before.
const TYPES: [(&str, &str); 9] = [
    ("fsa", "fa"),
    ("pda", "pda"),
    ("turing", "turing"),
    ("block_tm", "block_tm"),
    ("mealy_machine", "mealy"),
    ("moore_machine", "moore"),
    ("regex", "re"),
    ("grammar", "grammar"),
    ("lsystem", "lsystem"),
];

/// The machine's element, and its type as JFLAP 7 names it.
pub(super) fn machine<'t, 'a>(xml: &'t Xml<'a>) -> Option<(Node<'t, 'a>, &'static str)> {
    xml.root().descendants().find_map(|node| {
        let (_, old) = TYPES.iter().find(|(new, _)| node.attribute("type") == Some(new))?;
        Some((node, *old))
    })
}

/// The elements in one part of `machine`, such as its `state_set`.
pub(super) fn part<'t, 'a>(machine: Node<'t, 'a>, name: &'static str) -> impl Iterator<Item = Node<'t, 'a>> {
    let parts = machine.children().filter(move |node| node.attribute("type") == Some(name));
    parts.flat_map(|part| part.children()).filter(Node::is_element)
}

/// Reads the states and the drawing of the automaton's body.
pub(super) fn read_states(automaton: &mut Automaton) -> Result<(), Problem> {
    let (xml, machine) = (automaton.xml, automaton.body);
    for element in part(machine, "state_set") {
        let state = State::new(automaton.text(xml::text(element, "name").trim()));
        automaton
            .add_state(xml::text(element, "id").trim(), state)
            .map_err(|problem| xml.at(element, problem))?;
    }
    for (name, is_start) in [("start_state", true), ("final_states", false)] {
        // A machine without a start state has an empty element there.
        for element in part(machine, name).filter(|&element| xml::child(element, "id").is_some()) {
            let id = automaton.state(element)?;
            let state = &mut automaton.builder.document.states[id.index()];
            *(if is_start { &mut state.start } else { &mut state.is_final }) = true;
        }
    }
    let drawn = |name| {
        let points = xml.root().descendants().filter(move |node| node.has_tag_name(name));
        points.filter_map(|element| Some((element, point(xml::child(element, "point")?, "x", "y")?)))
    };
    for (element, position) in drawn("state_point") {
        if let Some(id) = automaton.named(element, "state") {
            automaton.builder.document.states[id.index()].position = Some(position);
        }
    }
    for (element, control) in drawn("control_point") {
        let (Some(from), Some(to)) = (automaton.named(element, "from"), automaton.named(element, "to"))
        else {
            continue;
        };
        let document = &mut automaton.builder.document;
        // Every arrow has a control point, whether or not its author moved it.
        let untouched = if from == to { 90 } else { 0 };
        if let Some(bend) = bend(document, from, to, control).filter(|bend| (bend - untouched).abs() > 2) {
            document.bends.insert((from, to), bend);
        }
    }
    for (element, corner) in drawn("note") {
        let note = Note::from_corner(xml::text(element, "value"), corner);
        automaton.builder.document.notes.extend(Some(note).filter(|note| !note.text.is_empty()));
    }
    Ok(())
}
