//! A diagram in words, for readers who cannot see it.

use crate::{ItemLook, Stage, count};

/// Past this many arrows a listener is better served by the table.
const MOST_ARROWS: usize = 40;

impl Stage {
    /// What is shown at this step: the states, their marks and the arrows.
    pub fn describe(&self) -> String {
        let document = self.picture.document();
        let name = |state| document.state(state).name.as_str();
        if let Some(board) = self.board.as_ref().filter(|board| board.merged_into.is_none()) {
            let terms = board.members.terms();
            let parts = board.boxes.iter().flat_map(|block| &block.parts);
            return format!(
                "Blocks: {}.",
                crate::Prose::join(parts.map(|part| terms.set(&part.states)), ", ")
            );
        }
        let shown = || self.picture.states().iter().zip(&self.states).filter(|(_, look)| !look.hidden);
        let mut text = format!("{} with {}.", self.title, count(shown().count(), "state"));
        let starts: Vec<_> = shown().filter(|(q, _)| document.state(**q).start).map(|(q, _)| *q).collect();
        let finals: Vec<_> = shown()
            .filter(|(q, look)| document.state(**q).is_final && !look.undecided)
            .map(|(q, _)| *q)
            .collect();
        let active: Vec<_> = shown().filter(|(_, look)| look.active).map(|(q, _)| *q).collect();
        for (label, states) in [("Start", starts), ("Final", finals), ("Active", active)] {
            if !states.is_empty() {
                text += &format!(" {label}: {}.", self.picture.terms().list(&states));
            }
        }
        for (&q, _) in shown()
            .filter(|(q, look)| !look.undecided && !document.state(**q).output.is_empty())
            .take(MOST_ARROWS)
        {
            text += &format!(" {} prints {}.", name(q), document.state(q).output);
        }
        let mut arrows = self.picture.arrows().iter().zip(&self.arrows).filter_map(|(arrow, looks)| {
            let items = arrow.items.iter().zip(looks).filter(|(_, look)| **look != ItemLook::Hidden);
            let label: Vec<_> = items.map(|(item, _)| item.text.as_str()).collect();
            (!label.is_empty())
                .then(|| format!(" {} to {} on {}.", name(arrow.from), name(arrow.to), label.join(", ")))
        });
        text.extend(arrows.by_ref().take(MOST_ARROWS));
        if arrows.next().is_some() {
            text += " The table has the other moves.";
        }
        text
    }
}
