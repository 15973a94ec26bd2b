//! What all of JFLAP's machines have in common, in every version: states, the ends and bends of
//! transitions, and notes.

use deltahat_diagram::{Point, loop_towards};
use deltahat_engine::StateId;
use hashbrown::HashMap;
use roxmltree::Node;

use super::eight;
use crate::builder::Builder;
use crate::problem::Quoted;
use crate::xml::{self, Xml};
use crate::{Document, Kind, Note, Position, Problem, State, field};

/// A machine whose states and notes are read, and whose transitions are for its kind to read.
pub(super) struct Automaton<'t, 'a> {
    pub builder: Builder,
    pub xml: &'t Xml<'a>,
    /// The element that holds the states, or in JFLAP 8 the parts.
    pub body: Node<'t, 'a>,
    is_eight: bool,
    /// What our own export adds to say what JFLAP cannot.
    ours: Option<Node<'t, 'a>>,
    ids: HashMap<&'t str, StateId>,
}

impl<'t, 'a> Automaton<'t, 'a> {
    pub fn read(xml: &'t Xml<'a>) -> Result<Self, Problem> {
        let (eight, ours) = (eight::machine(xml), xml::child(xml.root(), "deltahat"));
        // The oldest files have no wrapper.
        let body = eight.map(|(body, _)| body).or(xml::child(xml.root(), "automaton")).unwrap_or(xml.root());
        let (builder, ids) = (Builder::default(), HashMap::new());
        let mut automaton = Self { builder, xml, body, is_eight: eight.is_some(), ours, ids };
        if automaton.is_eight {
            eight::read_states(&mut automaton)?;
        } else {
            automaton.read_states()?;
            automaton.read_additions()?;
        }
        let document = &mut automaton.builder.document;
        // Scripts that write JFLAP files often put every state in one place.
        if let [first, rest @ ..] = &document.states[..]
            && !rest.is_empty()
            && rest.iter().all(|state| state.position == first.position)
        {
            document.states.iter_mut().for_each(|state| state.position = None);
        }
        Ok(automaton)
    }

    pub fn transitions(&self) -> impl Iterator<Item = Node<'t, 'a>> + use<'t, 'a> {
        let older = xml::children(self.body, "transition").filter(|node| !node.has_attribute(super::ADDED));
        older.chain(eight::part(self.body, "transition_set"))
    }

    /// The name of the element that says what a transition reads.
    pub fn read_tag(&self) -> &'static str {
        if self.is_eight { "input" } else { "read" }
    }

    /// The states that `transition` leaves and enters. Its bend, if it has one, is recorded.
    pub fn ends(&mut self, transition: Node) -> Result<(StateId, StateId), Problem> {
        let (from, to) = (self.end(transition, "from")?, self.end(transition, "to")?);
        let document = &mut self.builder.document;
        if let Some(bend) =
            point(transition, "controlx", "controly").and_then(|at| bend(document, from, to, at))
        {
            document.bends.entry((from, to)).or_insert(bend);
        }
        Ok((from, to))
    }

    /// A name or a symbol. Our own export quotes those that XML or JFLAP would change.
    pub fn text(&self, written: &str) -> String {
        self.ours.and_then(|_| field::unquoted(written)).unwrap_or_else(|| written.to_owned())
    }

    /// Whether we wrote the file, so that each label is one symbol.
    pub fn is_ours(&self) -> bool {
        self.ours.is_some()
    }

    /// The state whose id is in `element`, or in its `<id>`.
    pub fn state(&self, element: Node) -> Result<StateId, Problem> {
        let id = xml::child(element, "id").unwrap_or(element).text().unwrap_or_default().trim();
        self.ids.get(id).copied().ok_or_else(|| {
            let message =
                format!("No state has the id {}, named in <{}>.", Quoted(id), element.tag_name().name());
            self.xml.at(element, Problem::new(message))
        })
    }

    /// The state whose id is in this child of `parent`, if there is one.
    pub fn named(&self, parent: Node, name: &str) -> Option<StateId> {
        self.with_id(xml::text(parent, name))
    }

    pub fn with_id(&self, id: &str) -> Option<StateId> {
        self.ids.get(id.trim()).copied()
    }

    pub fn add_state(&mut self, id: &'t str, state: State) -> Result<StateId, Problem> {
        let added = self.builder.add_state(state, &format!("q{id}"))?;
        match self.ids.insert(id, added) {
            Some(_) => {
                Err(Problem::new(format!("Two states have the id {}. Each needs its own.", Quoted(id))))
            }
            None => Ok(added),
        }
    }

    fn end(&self, transition: Node, name: &str) -> Result<StateId, Problem> {
        let missing = || Problem::new(format!("This transition needs a <{name}> with a state’s id."));
        self.state(xml::child(transition, name).ok_or_else(|| self.xml.at(transition, missing()))?)
    }

    fn read_states(&mut self) -> Result<(), Problem> {
        let xml = self.xml;
        let states =
            self.body.children().filter(|node| node.has_tag_name("state") || node.has_tag_name("block"));
        for element in states.filter(|node| !node.has_attribute(super::ADDED)) {
            self.read_state(element).map_err(|problem| xml.at(element, problem))?;
        }
        let note = |element| {
            Note::from_corner(xml::text(element, "text"), point(element, "x", "y").unwrap_or_default())
        };
        let notes = xml::children(self.body, "note").map(note).filter(|note| !note.text.is_empty());
        self.builder.document.notes.extend(notes);
        Ok(())
    }

    fn read_state(&mut self, element: Node<'t, 'a>) -> Result<(), Problem> {
        let id = element.attribute("id").ok_or_else(|| Problem::new("This state has no id."))?.trim();
        let state = State {
            start: xml::child(element, "initial").is_some(),
            is_final: xml::child(element, "final").is_some(),
            position: point(element, "x", "y"),
            ..State::new(self.text(element.attribute("name").unwrap_or_default().trim()))
        };
        let added = self.add_state(id, state)?;
        self.builder.add_caption(added, xml::text(element, "label"));
        Ok(())
    }

    fn read_additions(&mut self) -> Result<(), Problem> {
        let Some(ours) = self.ours else { return Ok(()) };
        self.builder.document.title = self.text(ours.attribute("title").unwrap_or_default());
        if ours.attribute("kind") == Some(Kind::Nfa.name()) {
            self.builder.document.kind = Kind::Nfa;
        }
        if let Some(alphabet) = ours.attribute("alphabet") {
            self.builder.declare_alphabet(alphabet);
        }
        for transition in
            xml::children(self.body, "transition").filter(|node| node.has_attribute(super::ADDED))
        {
            let start = self.end(transition, "to")?;
            self.builder.document.states[start.index()].start = true;
        }
        Ok(())
    }
}

pub(super) fn point(element: Node, x: &str, y: &str) -> Option<Position> {
    // Java writes a decimal comma in some locales.
    let coordinate = |name| Position::coordinate(&xml::text(element, name).replace(',', "."));
    Some(Position { x: coordinate(x)?, y: coordinate(y)? })
}

/// The bend of the arrow that has this control point, if both its states have positions.
pub(super) fn bend(document: &Document, from: StateId, to: StateId, control: Position) -> Option<i32> {
    let [p, q, control] =
        [document.state(from).position?, document.state(to).position?, control].map(Point::from);
    if from == to {
        return Some(loop_towards(p, control) as i32);
    }
    // A quadratic curve goes halfway to its control point.
    let offset = (control - p).dot((q - p).unit().left()) / 2.0;
    Some((offset.round() as i32).clamp(-Position::LIMIT, Position::LIMIT))
}
