//! What all of JFLAP's machines have in common: states, the ends and bends of transitions, and notes.

use deltahat_diagram::{Point, loop_towards};
use deltahat_engine::StateId;
use hashbrown::HashMap;
use roxmltree::Node;

use crate::builder::Builder;
use crate::problem::Quoted;
use crate::xml::{self, Xml};
use crate::{Note, Position, Problem, State};

/// How far below a state's centre its caption goes.
const CAPTION_DROP: f64 = 44.0;

/// The size of a character in a JFLAP note.
const NOTE_CHARACTER: Point = Point { x: 7.0, y: 16.0 };

/// A machine whose states and notes are read, and whose transitions are for its kind to read.
pub(super) struct Automaton<'t, 'a> {
    pub builder: Builder,
    xml: &'t Xml<'a>,
    body: Node<'t, 'a>,
    ids: HashMap<&'t str, StateId>,
}

impl<'t, 'a> Automaton<'t, 'a> {
    pub fn read(xml: &'t Xml<'a>) -> Result<Self, Problem> {
        // The oldest files have no wrapper.
        let body = xml::child(xml.root(), "automaton").unwrap_or(xml.root());
        let mut automaton = Self { builder: Builder::default(), xml, body, ids: HashMap::new() };
        for element in xml::children(body, "state") {
            automaton.add_state(element).map_err(|problem| xml.at(element, problem))?;
        }
        let document = &mut automaton.builder.document;
        document.notes.extend(xml::children(body, "note").filter_map(note));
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
        xml::children(self.body, "transition")
    }

    /// The states that `transition` leaves and enters. Its bend, if it has one, is recorded.
    pub fn ends(&mut self, transition: Node) -> Result<(StateId, StateId), Problem> {
        let end = |name| {
            let id = xml::text(transition, name).trim();
            self.ids.get(id).copied().ok_or_else(|| {
                let message = match id {
                    "" => format!("This transition needs a <{name}> with a state’s id."),
                    _ => format!(
                        "No state has the id {}, which this transition names in <{name}>.",
                        Quoted(id)
                    ),
                };
                self.xml.at(xml::child(transition, name).unwrap_or(transition), Problem::new(message))
            })
        };
        let (from, to) = (end("from")?, end("to")?);
        let document = &mut self.builder.document;
        let centers = [from, to].map(|q| document.state(q).position.map(Point::from));
        if let (Some(control), [Some(p), Some(q)]) = (point(transition, "controlx", "controly"), centers) {
            document.bends.entry((from, to)).or_insert_with(|| bend(p, q, control.into(), from == to));
        }
        Ok((from, to))
    }

    fn add_state(&mut self, element: Node<'t, 'a>) -> Result<(), Problem> {
        let id = element.attribute("id").ok_or_else(|| Problem::new("This state has no id."))?.trim();
        let position = point(element, "x", "y");
        let state = State {
            start: xml::child(element, "initial").is_some(),
            is_final: xml::child(element, "final").is_some(),
            position,
            ..State::new(element.attribute("name").unwrap_or_default().trim())
        };
        if self.ids.insert(id, self.builder.add_state(state, &format!("q{id}"))?).is_some() {
            return Err(Problem::new(format!("Two states have the id {}. Each needs its own.", Quoted(id))));
        }
        let caption = xml::text(element, "label").trim();
        if let Some(position) = position.filter(|_| !caption.is_empty()) {
            let position = (Point::from(position) + Point { x: 0.0, y: CAPTION_DROP }).into();
            self.builder.document.notes.push(Note { text: caption.to_owned(), position });
        }
        Ok(())
    }
}

fn point(element: Node, x: &str, y: &str) -> Option<Position> {
    // Java writes a decimal comma in some locales.
    let coordinate = |name| Position::coordinate(&xml::text(element, name).replace(',', "."));
    Some(Position { x: coordinate(x)?, y: coordinate(y)? })
}

fn bend(from: Point, to: Point, control: Point, is_loop: bool) -> i32 {
    if is_loop {
        return loop_towards(from, control) as i32;
    }
    // A quadratic curve goes halfway to its control point.
    let offset = (control - from).dot((to - from).unit().left()) / 2.0;
    (offset.round() as i32).clamp(-Position::LIMIT, Position::LIMIT)
}

/// JFLAP places a note by its top left corner, and we by its centre.
fn note(element: Node) -> Option<Note> {
    let text = xml::text(element, "text").trim().replace('\r', "");
    let (columns, rows) = (text.lines().map(|line| line.chars().count()).max()?, text.lines().count());
    let size = Point { x: columns as f64 * NOTE_CHARACTER.x, y: rows as f64 * NOTE_CHARACTER.y };
    let corner = Point::from(point(element, "x", "y").unwrap_or_default());
    Some(Note { text, position: (corner + size * 0.5).into() })
}
