//! What is said, written and asked at each step.

use deltahat_engine::SymbolId;

use super::{Beat, FillingChapter, Pair, RoundBeat};
use crate::prose::agree;
use crate::reach::{MOST_CHOICES, member_choice};
use crate::{Frame, Prose, Question, Task, count};

impl FillingChapter {
    /// `(p, q)`.
    pub(super) fn written(&self, (p, q): Pair) -> Prose {
        let terms = self.shared.source.terms();
        math!("({}, {})", terms.state(p), terms.state(q))
    }

    pub(super) fn groups_line(&self) -> Prose {
        let terms = self.shared.source.terms();
        let groups = self.groups().into_iter();
        Prose::join(
            groups.map(|group| math!("({})", Prose::join(group.iter().map(|&q| terms.state(q)), ", "))),
            ", ",
        )
    }

    /// Gives `frame` its caption, working and heading, where this method has its own.
    pub(super) fn narrate(&self, beat: Beat, frame: &mut Frame) {
        frame.caption = match beat {
            Beat::Before(0) => prose!(
                "The triangle has a cell for each pair of states. Mark a pair X when some word is accepted from \
                 one of them and not from the other. Pairs that stay blank can merge."
            ),
            Beat::Finals => {
                frame.heading = Some(prose!("Final and other states"));
                self.finals_caption()
            }
            Beat::Pair { pass, row } => {
                let pair = self.open[pass - 1][row];
                let terms = self.shared.source.terms();
                let moves = self.symbols().map(|a| {
                    let tick = if self.is_ticked(pair, a, pass) { "\u{a0}✓" } else { "" };
                    math!(
                        "δ({}, {}) = {}${}$",
                        self.written(pair),
                        terms.symbol(a),
                        self.written(self.target(pair, a)),
                        tick
                    )
                });
                frame.working =
                    Vec::from_iter(Some(Prose::join(moves, ",  ")).filter(|line| !line.is_empty()));
                frame.heading = (row == 0).then(|| prose!("Pass {}", pass));
                self.pair_caption(pair, pass)
            }
            Beat::PassEnd { pass } => self.pass_caption(pass),
            Beat::Groups => {
                (frame.heading, frame.working) = (Some(prose!("The groups")), vec![self.groups_line()]);
                if self.groups().iter().all(|group| group.len() == 1) {
                    prose!("No pair is blank, so no two states are equivalent: each is a group of its own.")
                } else {
                    prose!(
                        "No word tells a blank pair apart, so its states are equivalent. Join the blank pairs into groups; any other state stays alone."
                    )
                }
            }
            Beat::After(step) if matches!(self.shared.beats[step], RoundBeat::Row(_)) => {
                let (members, _) = self.shared.compared(&self.shared.beats[step]);
                let list = self.shared.source.terms().list(&members);
                match members.len() {
                    1 => prose!(
                        "{} keeps its arrows, each now leading to the group that holds its target.",
                        list
                    ),
                    _ => prose!(
                        "{} move to the same groups, so any one of them gives the arrows of their group.",
                        list
                    ),
                }
            }
            Beat::After(step) if self.shared.beats[step] == RoundBeat::Merge => prose!(
                "Each group becomes one state. The one that holds {} is the start, and a group is final if its states are.",
                self.shared.source.terms().state(self.shared.dfa.start())
            ),
            Beat::Before(_) | Beat::After(_) => return,
        };
    }

    fn marked_in(&self, pass: usize) -> usize {
        self.triangle.pairs().filter(|&pair| self.pass_of(pair) == Some(pass)).count()
    }

    fn finals_caption(&self) -> Prose {
        match self.marked_in(0) {
            _ if self.triangle.states.len() == 1 => prose!("With a single state there is no pair to mark."),
            0 => prose!(
                "{} state is final, so the empty word tells no pair apart, and nothing is marked.",
                if self.shared.dfa.is_final(self.shared.dfa.start()) { "Every" } else { "No" }
            ),
            marked => prose!(
                "A final state accepts the empty word and the others do not, so mark each pair with just one final state: {}. \
                 Each X carries the word that tells its pair apart.",
                count(marked, "pair")
            ),
        }
    }

    fn pair_caption(&self, pair: Pair, pass: usize) -> Prose {
        let (terms, dfa) = (self.shared.source.terms(), &self.shared.dfa);
        if let Some(symbol) = self.symbols().find(|&a| self.is_ticked(pair, a, pass)) {
            let word = self.triangle.word(dfa, pair.0, pair.1);
            let is_first = dfa.is_final(word.iter().fold(pair.0, |q, &a| dfa.next(q, a)));
            let (accepting, other) = if is_first { pair } else { (pair.1, pair.0) };
            return prose!(
                "On {}, {} moves to {}, which is marked. So mark it too: the word {} is accepted from {} but not from {}.",
                terms.symbol(symbol),
                self.written(pair),
                self.written(self.target(pair, symbol)),
                terms.word(&word),
                terms.state(accepting),
                terms.state(other)
            );
        }
        let is_fresh = |&(r, s): &Pair| self.pass_of((r, s)) == Some(pass) && (r.min(s), r.max(s)) < pair;
        match self.symbols().map(|a| self.target(pair, a)).find(is_fresh) {
            Some(target) => prose!(
                "{} moves to {}, but that was marked only in this pass and counts from the next. So it stays blank for now.",
                self.written(pair),
                self.written(target)
            ),
            None => prose!(
                "No symbol takes {} to a marked pair, so it stays blank in this pass.",
                self.written(pair)
            ),
        }
    }

    fn pass_caption(&self, pass: usize) -> Prose {
        match self.marked_in(pass) {
            0 => {
                prose!("Pass {} marked nothing, so no later pass could either. The table is finished.", pass)
            }
            marked if pass == self.triangle.passes => {
                prose!(
                    "Pass {} marked {}, and no blank pair is left. The table is finished.",
                    pass,
                    count(marked, "pair")
                )
            }
            marked => prose!(
                "Pass {} marked {}, told apart by {}. A blank pair may move to {}, so make another pass.",
                pass,
                count(marked, "pair"),
                count(pass, "symbol"),
                agree(marked, "it", "one of them")
            ),
        }
    }

    pub(super) fn ask(&self, beat: Beat) -> Option<Question> {
        let terms = self.shared.source.terms();
        let (prompt, hint, task) = match beat {
            Beat::Finals => {
                let pairs = self.triangle.pairs().take(MOST_CHOICES + 1);
                let choices = pairs.map(|pair| member_choice(self.written(pair), self.judge_finals(pair)));
                (
                    prose!("Pick the pairs that are marked before the first pass."),
                    prose!("The empty word tells two states apart if just one of them is final."),
                    Task::PickAll(choices.collect()),
                )
            }
            Beat::Pair { pass, row } => {
                let pair = self.open[pass - 1][row];
                let choices =
                    self.symbols().map(|a| member_choice(terms.symbol(a), self.judge_symbol(pair, a, pass)));
                (
                    prose!(
                        "Should {} be marked? Pick the symbols that take it to a pair marked before this pass, if any.",
                        self.written(pair)
                    ),
                    prose!(
                        "Follow the symbol from both states, and look up the two targets in the triangle."
                    ),
                    Task::PickAll(choices.collect()),
                )
            }
            Beat::Groups => {
                let merged_into = self.triangle.quotient.merged_into.clone();
                let group =
                    |q: deltahat_engine::StateId| merged_into[q.index()].map_or(0, |group| group.index());
                let task = self.shared.sort(self.triangle.states.clone(), &group, |chapter, p, q| {
                    let (both, merged_into) =
                        (chapter.source.terms().list(&[p, q]), &chapter.quotient.merged_into);
                    if merged_into[p.index()] == merged_into[q.index()] {
                        prose!("{} belong together: their cell is blank.", both)
                    } else {
                        prose!("{} must part: their cell is marked.", both)
                    }
                });
                (
                    prose!("Sort the states into their groups."),
                    prose!("Two states share a group if their cell is blank."),
                    task?,
                )
            }
            _ => return None,
        };
        let fits = !matches!(&task, Task::PickAll(choices) if !(1..=MOST_CHOICES).contains(&choices.len()));
        fits.then_some(Question { prompt, hint, task })
    }

    fn judge_finals(&self, (p, q): Pair) -> (bool, Prose) {
        match (self.shared.dfa.is_final(p), self.shared.dfa.is_final(q)) {
            (true, true) => (false, prose!("both are final")),
            (false, false) => (false, prose!("neither is final")),
            (first, _) => (
                true,
                prose!("only {} is final", self.shared.source.terms().state(if first { p } else { q })),
            ),
        }
    }

    fn judge_symbol(&self, pair: Pair, symbol: SymbolId, pass: usize) -> (bool, Prose) {
        let (target, is_ticked) = (self.target(pair, symbol), self.is_ticked(pair, symbol, pass));
        let fact = match is_ticked {
            true => "which is marked",
            false if target.0 == target.1 => "and no word tells a state from itself",
            false => "which was blank when this pass began",
        };
        (is_ticked, prose!("it leads to {}, {}", self.written(target), fact))
    }
}
