//! A machine as it is drawn throughout a chapter.

use std::cell::OnceCell;
use std::rc::Rc;

use deltahat_diagram::{self as diagram, Figure, MAX_STATES, Scene};
use deltahat_engine::{Move, StateId};
use deltahat_formats::{Document, LabelItem, Notation};

use crate::Terms;

/// One arrow of a picture.
#[derive(Clone, Debug)]
pub struct PictureArrow {
    /// The state left.
    pub from: StateId,
    /// The state entered.
    pub to: StateId,
    /// The items of its label.
    pub items: Vec<LabelItem>,
}

/// A machine that is laid out once, when first looked at, so that nothing jumps between steps
/// and a written solution pays for no layout.
#[derive(Debug)]
pub struct Picture {
    document: Rc<Document>,
    notation: Notation,
    /// The states drawn, in order: the nodes of the scene.
    states: Vec<StateId>,
    arrows: Vec<PictureArrow>,
    /// A picture whose positions this one keeps, state for state.
    model: Option<Rc<Picture>>,
    scene: OnceCell<Rc<Scene>>,
}

impl Picture {
    /// The whole machine.
    pub fn new(document: Rc<Document>, notation: Notation) -> Rc<Self> {
        Rc::new(Self::of_states(document, notation, |_| true))
    }

    /// The whole machine, with its states where those with the same ids are in `model`.
    pub fn like(document: Rc<Document>, model: &Rc<Self>) -> Rc<Self> {
        Rc::new(Self { model: Some(model.clone()), ..Self::of_states(document, model.notation, |_| true) })
    }

    /// A result, without its dead states if the notation hides them.
    pub fn of_result(document: Rc<Document>, notation: Notation) -> Rc<Self> {
        let mut leads_on: Vec<bool> = document.states.iter().map(|q| q.start || q.is_final).collect();
        for m in document.moves.iter().filter(|m| m.from != m.to) {
            leads_on[m.from.index()] = true;
        }
        Rc::new(Self::of_states(document, notation, |q| !notation.hide_dead || leads_on[q.index()]))
    }

    /// Only the states that are `drawn`, and the arrows between them.
    pub(crate) fn of_states(
        document: Rc<Document>,
        notation: Notation,
        drawn: impl Fn(StateId) -> bool,
    ) -> Self {
        let (mut states, mut arrows) = (Vec::new(), Vec::new());
        if document.states.len() <= MAX_STATES {
            states.extend(document.state_ids().filter(|&q| drawn(q)));
            arrows.extend(document.arrows().into_iter().filter(|a| drawn(a.from) && drawn(a.to)).map(|a| {
                PictureArrow { from: a.from, to: a.to, items: a.label(&document.alphabet, notation) }
            }));
        }
        Self { document, notation, states, arrows, model: None, scene: OnceCell::new() }
    }

    /// The machine.
    pub fn document(&self) -> &Rc<Document> {
        &self.document
    }

    /// Its parts as prose.
    pub fn terms(&self) -> Terms<'_> {
        Terms { document: &self.document, notation: self.notation }
    }

    /// The states drawn, in the order of the scene's; none if there are too many to draw.
    pub fn states(&self) -> &[StateId] {
        &self.states
    }

    /// The arrows drawn, in the order of the scene's.
    pub fn arrows(&self) -> &[PictureArrow] {
        &self.arrows
    }

    /// Whether the machine has more states than are ever drawn.
    pub fn is_too_large(&self) -> bool {
        self.document.states.len() > MAX_STATES
    }

    /// The place of `state` in the scene, if it is drawn.
    pub fn node(&self, state: StateId) -> Option<usize> {
        self.states.binary_search(&state).ok()
    }

    /// The arrow and the item of its label that show `m`, if it is drawn.
    pub fn locate(&self, m: Move) -> Option<(usize, usize)> {
        let edge = self.arrows.binary_search_by_key(&(m.from, m.to), |a| (a.from, a.to)).ok()?;
        Some((edge, self.arrows[edge].items.iter().position(|item| item.reads.contains(&m.read))?))
    }

    /// The drawing.
    pub fn scene(&self) -> &Rc<Scene> {
        self.scene.get_or_init(|| Rc::new(diagram::draw(&self.figure())))
    }

    pub(crate) fn figure(&self) -> Figure {
        if self.is_too_large() {
            return Figure::default();
        }
        let Figure { nodes, edges, notes } = self.document.figure(self.notation);
        let nodes = self.states.iter().map(|&q| {
            let kept =
                self.model.as_ref().and_then(|model| Some(model.scene().states[model.node(q)?].center));
            let node = nodes[q.index()].clone();
            diagram::Node { pinned: kept.or(node.pinned), ..node }
        });
        let edges = edges.into_iter().filter_map(|edge| {
            let (from, to) = (self.node(StateId::new(edge.from))?, self.node(StateId::new(edge.to))?);
            Some(diagram::Edge { from, to, ..edge })
        });
        Figure { nodes: nodes.collect(), edges: edges.collect(), notes }
    }
}
