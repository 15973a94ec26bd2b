//! The files of JFLAP 6, 7 and 8. `docs/other-formats.md` says how they are read.

mod automaton;
mod eight;
mod finite;
mod grammar;
mod pushdown;
mod regex;
mod transducer;
mod turing;
mod writer;

pub use grammar::write_grammar;
pub use regex::write as write_regex;
pub use writer::write;

use crate::decode::not_a_machine;
use crate::problem::Quoted;
use crate::xml::{self, Xml};
use crate::{Kind, Problem, ReadOptions, Reading};

/// The attribute of the state and the moves that our export adds to join several start states.
const ADDED: &str = "added";

/// Reads a JFLAP file. The result is a DFA if it can be one, and may lack a start state.
pub fn read(source: &str, options: ReadOptions) -> Result<Reading, Problem> {
    refuse_other_markup(source)?;
    let xml = Xml::parse(source)?;
    let root = xml.root();
    if !root.has_tag_name("structure") {
        let found = Quoted(root.tag_name().name());
        let message = format!("This XML is not a JFLAP file: it starts with {found}, not “structure”.");
        return Err(xml.at(root, Problem::new(message)));
    }
    let older = xml::child(root, "type").map(|element| (element, xml::text(root, "type").trim()));
    let Some((type_element, name)) = older.or_else(|| eight::machine(&xml)) else {
        let problem = match root.attribute("type") {
            Some(other) => Problem::not_opened(&format!("JFLAP 8 files of the type {}", Quoted(other))),
            None => Problem::new("This JFLAP file does not say what it holds. Add <type>fa</type>."),
        };
        return Err(xml.at(root, problem));
    };
    match name {
        "fa" => finite::read(&xml, options),
        "re" => regex::read(&xml, options),
        "moore" => transducer::read(&xml, Kind::Moore, options),
        "mealy" => transducer::read(&xml, Kind::Mealy, options),
        "pda" => pushdown::read(&xml),
        "turing" => turing::read(&xml),
        "block_tm" => {
            Err(xml.at(type_element, Problem::not_opened("JFLAP’s Turing machines of nested blocks")))
        }
        "grammar" => grammar::read(&xml),
        other => {
            Err(xml
                .at(type_element, Problem::not_opened(&format!("JFLAP files of the type {}", Quoted(other)))))
        }
    }
}

pub(crate) fn detect(source: &str) -> bool {
    source.trim_start().starts_with('<')
}

/// Names the markup that is most often opened by mistake, before its syntax can be complained of.
fn refuse_other_markup(source: &str) -> Result<(), Problem> {
    let head = source.chars().take(1000).collect::<String>().to_ascii_lowercase();
    if head.contains("<structure") {
        Ok(())
    } else if head.contains("<html") || head.contains("<!doctype html") {
        Err(not_a_machine("a web page"))
    } else if head.contains("<svg") {
        Err(not_a_machine("an SVG picture"))
    } else {
        Ok(())
    }
}
