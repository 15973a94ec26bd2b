//! A machine that is built a group of moves at a time.

use std::ops::Range;
use std::rc::Rc;

use deltahat_engine::pushdown::{Converted, Origin};
use deltahat_formats::{Anchor, State};
use hashbrown::HashSet;

use super::{Pda, add_bottom, fresh};
use crate::{ItemLook, Picture, Prose, Stage};

/// A step's working has at most this many moves.
const MOST_LINES: usize = 3;

pub(super) struct Rebuilt {
    pub pda: Rc<Pda>,
    pub picture: Rc<Picture>,
    /// The rules of each origin, those that were kept aside.
    pub groups: Vec<(Origin, Range<usize>)>,
    pub origins: Vec<Origin>,
}

impl Rebuilt {
    pub fn new(pda: Pda, origins: Vec<Origin>) -> Self {
        let (mut groups, mut first) = (Vec::new(), 0);
        for run in origins.chunk_by(|a, b| a == b) {
            groups.extend((run[0] != Origin::Kept).then_some((run[0], first..first + run.len())));
            first += run.len();
        }
        Self { picture: pda.picture(), pda: Rc::new(pda), groups, origins }
    }

    /// What became of `given`. Its new states get these `names` and then numbers.
    pub fn from(given: &Pda, Converted { machine, origins }: Converted, names: &[&str]) -> Self {
        let (mut document, mut symbols) = ((*given.document).clone(), given.symbols.clone());
        let mut taken: HashSet<String> = document.states.iter().map(|state| state.name.clone()).collect();
        for number in 0..machine.finals.len() - document.states.len() {
            let wanted =
                names.get(number).map_or_else(|| format!("r{}", number + 1), |&name| name.to_owned());
            let name = fresh(&wanted, &|name| taken.contains(name));
            taken.insert(name.clone());
            document.states.push(State::new(name));
        }
        // The old places leave no room for new states and longer labels.
        document.states.iter_mut().for_each(|state| state.position = None);
        document.bends.clear();
        document.notes.clear();
        document.comments.retain(|comment| comment.anchor <= Anchor::Title);
        if machine.symbols > symbols.len() {
            add_bottom(&mut symbols);
        }
        Self::new(Pda::built(document, given.notation, machine, symbols), origins)
    }

    /// The machine with the kept moves and the first `done` groups. The last of them is lit if `lit`.
    pub fn stage(&self, title: &'static str, done: usize, lit: bool) -> Stage {
        let (mut stage, pda) = (Stage::showing(title, &self.picture), &self.pda);
        let built = self.groups.get(done).map_or(self.origins.len(), |(_, rules)| rules.start);
        let newest = done.checked_sub(1).filter(|_| lit).map_or(0..0, |last| self.groups[last].1.clone());
        let is_built = |index: usize| index < built || self.origins[index] == Origin::Kept;
        let rules = || pda.machine.rules.iter().enumerate();
        for (index, rule) in rules().filter(|&(index, _)| !is_built(index)) {
            stage.set_effect(pda.effects[index], ItemLook::Hidden);
            stage.mark([rule.from, rule.to], |look| look.hidden = true);
        }
        for (index, rule) in rules().filter(|&(index, _)| is_built(index)) {
            stage.set_effect(
                pda.effects[index],
                if newest.contains(&index) { ItemLook::Lit } else { ItemLook::Plain },
            );
            stage.reveal([rule.from, rule.to]);
        }
        stage
    }

    /// The moves of a group, as they are written on paper.
    pub fn working(&self, rules: Range<usize>) -> Prose {
        let dots = (rules.len() > MOST_LINES).then(|| math!("…"));
        Prose::join_all(rules.take(MOST_LINES).map(|rule| self.pda.rule_at(rule)).chain(dots), ",\u{2003}")
    }
}
