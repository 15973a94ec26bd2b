//! JFLAP's Turing machines, with their shorthands `~`, `!x` and `a,b}w`.

use deltahat_engine::turing::{Direction, Scan};
use hashbrown::HashSet;
use roxmltree::Node;

use super::automaton::Automaton;
use super::eight;
use crate::problem::Quoted;
use crate::text::{direction_named, write_direction};
use crate::turing::{MAX_TAPES, TapeAction, check_tape_count};
use crate::xml::{self, Escaped, Xml};
use crate::{Document, Effect, Format, Kind, Problem, Reading};

const BLANK: &str = "□";
const ANY: &str = "~";

pub(super) fn read(xml: &Xml) -> Result<Reading, Problem> {
    let mut automaton = Automaton::read(xml)?;
    refuse_nested_machines(&automaton)?;
    automaton.builder.document.kind = Kind::Tm;
    let stated = xml::child(xml.root(), "tapes").or(xml::child(automaton.body, "tapes"));
    let tapes = stated.map_or(Some(1), |element| element.text()?.trim().parse().ok());
    let Some(tapes) = tapes.filter(|&tapes| check_tape_count(tapes, None).is_ok()) else {
        let message = format!("The number of tapes must be from 1 to {MAX_TAPES}.");
        return Err(xml.at(stated.unwrap_or(xml.root()), Problem::new(message)));
    };
    let named_blank =
        eight::part(automaton.body, "blank_symbol").find_map(|value| value.text()).unwrap_or(BLANK);
    let symbol =
        |text: &str| if [BLANK, named_blank].contains(&text) { String::new() } else { text.to_owned() };
    let variables: HashSet<&str> = (automaton.transitions())
        .filter_map(|transition| Some(variable(field(transition, "read", 0))?.1))
        .collect();

    for transition in automaton.transitions() {
        let (from, to) = automaton.ends(transition)?;
        let blame = |message: String| xml.at(transition, Problem::new(message));
        let (mut actions, mut listed) = (Vec::new(), None);
        for tape in 0..tapes {
            let [read, write, direction] =
                ["read", "write", "move"].map(|name| field(transition, name, tape));
            let binding = variable(read).filter(|_| tape == 0);
            let own = binding.map(|(_, name)| name);
            if let Some(name) =
                [read, write].into_iter().find(|&name| variables.contains(name) && own != Some(name))
            {
                return Err(blame(format!(
                    "The variable {} carries a symbol from one move to another, which Deltahat cannot represent. \
                     Give each symbol a state of its own.",
                    Quoted(name)
                )));
            }
            listed = listed.or(binding.map(|(symbols, _)| symbols));
            let scan = match read.strip_prefix('!').filter(|rest| !rest.is_empty()) {
                _ if read == ANY => Scan::Any,
                Some(rest) => Scan::Except(symbol(rest)),
                None => Scan::Symbol(symbol(read)),
            };
            // A transition between blocks only looks at the tape.
            actions.push(if transition.attribute("block") == Some("true") {
                TapeAction { scan, write: None, direction: Direction::Stay }
            } else {
                let direction = direction_named(direction.trim()).ok_or_else(|| {
                    blame(format!("The head’s move on tape {} must be L, R or S.", tape + 1))
                })?;
                TapeAction {
                    scan,
                    write: (write != ANY && own != Some(write)).then(|| symbol(write)),
                    direction,
                }
            });
        }
        let scans = match listed {
            Some(symbols) => symbols.split(',').map(|read| Scan::Symbol(symbol(read.trim()))).collect(),
            None => vec![actions[0].scan.clone()],
        };
        for scan in scans {
            actions[0].scan = scan;
            automaton.builder.add_move_with(from, "", Some(Effect::on_tapes(actions.clone())), to)?;
        }
    }
    let ours = xml::child(xml.root(), "deltahat").and_then(|ours| ours.attribute("blank"));
    let blank = automaton.text(ours.unwrap_or_default());
    automaton.builder.name_blank(&blank);
    automaton.builder.build(Format::Jflap)
}

/// A transition's `read`, `write` or `move` for a tape counted from 0, in any version.
fn field<'t>(transition: Node<'t, '_>, name: &str, tape: usize) -> &'t str {
    let is_for_tape =
        |element: &Node| element.attribute("tape").map_or(Ok(1), |n| n.trim().parse()) == Ok(tape + 1);
    let element = xml::children(transition, name)
        .find(is_for_tape)
        .or(xml::child(transition, &format!("{name}{tape}")));
    let text = element.and_then(|element| element.text()).unwrap_or_default();
    if text.contains(['\n', '\r']) { text.trim() } else { text }
}

/// The symbols and the name in `a,b}w`.
fn variable(read: &str) -> Option<(&str, &str)> {
    let (symbols, name) = read.rsplit_once('}')?;
    (!name.trim().is_empty() && !symbols.is_empty() && symbols != "!")
        .then(|| (symbols.trim_start_matches('{'), name.trim()))
}

/// JFLAP 6.4 stores plain states as blocks too; theirs are the tags that name an empty element.
fn refuse_nested_machines(automaton: &Automaton) -> Result<(), Problem> {
    let has_states = |element: &Node| {
        element.children().any(|child| child.has_tag_name("block") || child.has_tag_name("state"))
    };
    let machines: HashSet<&str> =
        automaton.body.children().filter(has_states).map(|node| node.tag_name().name()).collect();
    let Some(block) = xml::children(automaton.body, "block")
        .find(|&block| machines.contains(xml::text(block, "tag").trim()))
    else {
        return Ok(());
    };
    let message = format!(
        "The block {} holds a machine of its own. Deltahat has no nested blocks: copy its states into the main machine.",
        Quoted(block.attribute("name").unwrap_or_default())
    );
    Err(automaton.xml.at(block, Problem::new(message)))
}

/// Refuses a machine that JFLAP would run differently.
pub(super) fn check(document: &Document) -> Result<(), Problem> {
    if document.states.iter().filter(|state| state.start).count() > 1 {
        return Err(Problem::new("A Turing machine in JFLAP has only one start state."));
    }
    let is_odd = |symbol: &&str| {
        symbol.chars().nth(1).is_some() || symbol.contains(char::is_control) || [BLANK, ANY].contains(symbol)
    };
    document.symbols_on_tapes().into_iter().find(is_odd).map_or(Ok(()), |symbol| {
        Err(Problem::new(format!(
            "In JFLAP a tape symbol is one character other than {BLANK} and {ANY}, so {} needs another name.",
            Quoted(symbol)
        )))
    })
}

/// The fields of a transition.
pub(super) fn write(document: &Document, actions: &[TapeAction]) -> String {
    let symbol =
        |symbol: &str, blank| Escaped(if symbol == document.blank() { blank } else { symbol }).to_string();
    let write = |(tape, action): (usize, &TapeAction)| {
        let tape = if actions.len() > 1 { format!(" tape=\"{}\"", tape + 1) } else { String::new() };
        let read = match &action.scan {
            Scan::Symbol(read) => symbol(read, ""),
            Scan::Except(read) => format!("!{}", symbol(read, BLANK)),
            Scan::Any => ANY.to_owned(),
        };
        let written = action.write.as_ref().map_or(ANY.to_owned(), |written| symbol(written, ""));
        let direction = write_direction(action.direction);
        format!("<read{tape}>{read}</read><write{tape}>{written}</write><move{tape}>{direction}</move>")
    };
    actions.iter().enumerate().map(write).collect()
}
