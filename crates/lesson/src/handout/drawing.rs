//! What a stage shows, without its lights, as a figure for print.

use std::rc::Rc;

use deltahat_diagram::{Figure, Scene};

use crate::{ItemLook, Picture, Stage};

/// Part of a picture. It is laid out only by the media that draw.
#[derive(Clone)]
pub struct Drawing {
    picture: Rc<Picture>,
    states: Vec<bool>,
    /// For each arrow, which items of its label are there.
    arrows: Vec<Vec<bool>>,
}

impl PartialEq for Drawing {
    fn eq(&self, other: &Self) -> bool {
        self.picture.document() == other.picture.document()
            && (&self.states, &self.arrows) == (&other.states, &other.arrows)
    }
}

impl Drawing {
    pub(super) fn of(stage: &Stage) -> Self {
        let states: Vec<_> = stage.states.iter().map(|look| !look.hidden && !look.faded).collect();
        let is_shown = |q| stage.picture.node(q).is_some_and(|node| states[node]);
        let arrows = (stage.picture.arrows().iter().zip(&stage.arrows)).map(|(arrow, items)| {
            items
                .iter()
                .map(|&item| item != ItemLook::Hidden && is_shown(arrow.from) && is_shown(arrow.to))
                .collect()
        });
        Self { picture: stage.picture.clone(), arrows: arrows.collect(), states }
    }

    pub(super) fn state_count(&self) -> usize {
        self.states.iter().filter(|&&shown| shown).count()
    }

    /// Whether `next` still has every state of this.
    pub(super) fn grows_into(&self, next: &Stage) -> bool {
        let (document, later) = (self.picture.document(), next.picture.document());
        self.picture.states().iter().zip(&self.states).filter(|(_, shown)| **shown).all(|(&q, _)| {
            let node = later.find_state(&document.state(q).name).and_then(|q| next.picture.node(q));
            node.is_some_and(|node| !next.states[node].hidden && !next.states[node].faded)
        })
    }

    /// The figure and its scene, placed as in the lesson.
    pub(super) fn draw(&self) -> (Figure, Scene) {
        let (whole, scene) = (self.picture.figure(), self.picture.scene());
        if self.states.iter().chain(self.arrows.iter().flatten()).all(|&shown| shown) {
            return (whole, (**scene).clone());
        }
        let index = |node: usize| self.states[..node].iter().filter(|&&shown| shown).count();
        let kept = || (0..self.states.len()).filter(|&node| self.states[node]);
        let edges = whole.edges.into_iter().zip(&self.arrows).filter_map(|(mut edge, items)| {
            let mut items = items.iter();
            edge.labels.retain(|_| items.next() == Some(&true));
            (edge.from, edge.to) = (index(edge.from), index(edge.to));
            (!edge.labels.is_empty()).then_some(edge)
        });
        let nodes = kept().map(|node| whole.nodes[node].clone()).collect();
        let figure = Figure { nodes, edges: edges.collect(), notes: whole.notes };
        let centers: Vec<_> = kept().map(|node| scene.states[node].center).collect();
        let scene = deltahat_diagram::route(&figure, &centers);
        (figure, scene)
    }
}
