//! JFLAP's Moore and Mealy machines.

use hashbrown::HashMap;
use roxmltree::Node;

use super::automaton::Automaton;
use super::eight;
use super::finite::EMPTY_WORDS;
use crate::problem::Quoted;
use crate::xml::{self, Xml};
use crate::{Effect, Format, Kind, Problem, ReadOptions, Reading};

pub(super) fn read(xml: &Xml, kind: Kind, options: ReadOptions) -> Result<Reading, Problem> {
    let mut automaton = Automaton::read(xml)?;
    automaton.builder.document.kind = kind;
    for element in xml::children(automaton.body, "state") {
        if let Some(state) = element.attribute("id").and_then(|id| automaton.with_id(id)) {
            automaton.builder.document.states[state.index()].output = field(&automaton, element, "output");
        }
    }
    // JFLAP 8 keeps the outputs apart from the states and the transitions.
    let mut listed = HashMap::new();
    for element in eight::part(automaton.body, "output_set") {
        let state = automaton.state(xml::child(element, "state").unwrap_or(element))?;
        let output = field(&automaton, element, "output");
        automaton.builder.document.states[state.index()].output.clone_from(&output);
        listed.insert((state, field(&automaton, element, "input")), output);
    }
    for transition in automaton.transitions() {
        let (from, to) = automaton.ends(transition)?;
        let label = field(&automaton, transition, automaton.read_tag());
        let output = listed
            .get(&(from, label.clone()))
            .cloned()
            .unwrap_or_else(|| field(&automaton, transition, "transout"));
        let mut reads: Vec<_> = label.split(',').map(str::trim).collect();
        let is_choice = reads.len() > 1 && reads.iter().all(|read| read.chars().count() == 1);
        let remark = if is_choice && !options.literal_labels && !automaton.is_ours() {
            format!("The label {} was read as a choice of symbols.", Quoted(&label))
        } else {
            reads = vec![&label];
            "A label of several characters was read as one symbol, as was each output.".to_owned()
        };
        if label.chars().nth(1).is_some() && !automaton.is_ours() {
            automaton.builder.warn_once(Problem::new(remark), &|problem| xml.at(transition, problem));
        }
        for read in reads {
            let effect = (kind == Kind::Mealy).then(|| Effect::Output(output.clone()));
            automaton.builder.add_move_with(from, read, effect, to)?;
        }
        // As in JFLAP 7, a Moore transition's output takes the place of its target's.
        if xml::child(transition, "transout").is_some() && !output.is_empty() {
            automaton.builder.document.states[to.index()].output = output;
        }
    }
    automaton.builder.build(Format::Jflap)
}

/// The symbol in a child element; empty for the empty word.
fn field(automaton: &Automaton, parent: Node, name: &str) -> String {
    let text = xml::text(parent, name);
    let text = if text.contains(['\n', '\r']) { text.trim() } else { text };
    if !automaton.is_ours() && EMPTY_WORDS.contains(&text) { String::new() } else { automaton.text(text) }
}
