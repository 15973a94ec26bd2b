//! Minimality: a state that can go, or else a word for each pair of states.

use std::rc::Rc;

use deltahat_engine::{Dfa, Quotient, StateId, Triangle, Unreachable, minimize};

use crate::minimize::{cross, triangle_table};
use crate::prose::agree;
use crate::reach::pick_states;
use crate::sweep::Sweep;
use crate::{
    Cell, Chapter, Frame, Lesson, Operation, Picture, Prose, Question, Refusal, Request, Stage, Table, count,
    subset,
};

pub(crate) static MINIMAL: Operation = Operation {
    name: "minimal",
    label: "Is it minimal?",
    summary: "Whether the DFA has a state to spare, and which",
    teach,
    ..Operation::PLAIN
};

/// A larger triangle is no help to a reader.
const MOST_IN_TRIANGLE: usize = 24;

/// Why a DFA is not minimal.
enum Flaw {
    Unreachable(Vec<StateId>),
    Equivalent([StateId; 2]),
    /// A dead state, in a DFA that rejects by missing moves too.
    Dead(StateId),
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Beat {
    Idea,
    Reach,
    Pairs,
    Verdict,
}

struct MinimalChapter {
    /// With a dead state after the given ones, if a move is missing.
    dfa: Dfa,
    quotient: Quotient,
    sweep: Sweep,
    triangle: Option<Triangle>,
    flaw: Option<Flaw>,
    beats: &'static [Beat],
    source: Rc<Picture>,
}

fn teach(request: &Request) -> Result<Lesson, Refusal> {
    let (mut lesson, source) = subset::deterministic(request)?;
    let nfa = source.document().to_nfa();
    let dfa = Dfa::complete(&nfa, request.limit)?.ok_or(Refusal::NoStates)?;
    let (quotient, given) = (minimize(&dfa), nfa.state_count());
    let flaw = find_flaw(&quotient, given);
    let compares = given > 1 && !matches!(flaw, Some(Flaw::Unreachable(_)));
    let beats: &[Beat] = match compares {
        true => &[Beat::Idea, Beat::Reach, Beat::Pairs, Beat::Verdict],
        false => &[Beat::Idea, Beat::Reach, Beat::Verdict],
    };
    let triangle = (compares && given <= MOST_IN_TRIANGLE).then(|| Triangle::fill(&dfa, Unreachable::Drop));
    let sweep = Sweep::forward(&nfa);
    lesson.append(Lesson::of(MinimalChapter { dfa, quotient, sweep, triangle, flaw, beats, source }));
    Ok(lesson)
}

fn find_flaw(quotient: &Quotient, given: usize) -> Option<Flaw> {
    let unreachable: Vec<_> =
        StateId::all(given).filter(|q| quotient.merged_into[q.index()].is_none()).collect();
    if !unreachable.is_empty() {
        return Some(Flaw::Unreachable(unreachable));
    }
    let pairs = quotient.blocks().into_iter().filter_map(|block| Some([block[0], *block.get(1)?]));
    match pairs.min_by_key(|[_, second]| *second)? {
        [p, q] if q.index() < given => Some(Flaw::Equivalent([p, q])),
        // A machine needs its start, even a dead one.
        [dead, _] => (given > 1).then_some(Flaw::Dead(dead)),
    }
}

impl MinimalChapter {
    fn is_partial(&self) -> bool {
        self.dfa.state_count() > self.source.document().states.len()
    }

    fn reach_words(&self) -> (Prose, Prose) {
        let terms = self.source.terms();
        if let Some(Flaw::Unreachable(states)) = &self.flaw {
            return (
                prose!("Follow the arrows from the start: no word leads to {}.", terms.list(states)),
                Prose::default(),
            );
        }
        let words = self.sweep.search.states().take(MOST_IN_TRIANGLE + 1);
        let words = words.map(|q| prose!("{} by {}", terms.state(q), terms.word(&self.sweep.word(q))));
        let line =
            Some(Prose::join(words, ",  ")).filter(|_| terms.document.states.len() <= MOST_IN_TRIANGLE);
        (
            prose!("Follow the arrows from the start: some word leads to every state."),
            line.unwrap_or_default(),
        )
    }

    fn pairs_caption(&self) -> Prose {
        match (&self.flaw, &self.triangle) {
            (Some(Flaw::Equivalent(pair)), _) => prose!(
                "Table filling leaves {} blank: {} final, and each symbol takes them to equivalent states.",
                self.source.terms().list(pair),
                if self.dfa.is_final(pair[0]) { "both are" } else { "neither is" }
            ),
            (_, Some(_)) => prose!(
                "Table filling marks every pair. Each X carries a word that is accepted from just one of the two."
            ),
            (_, None) => {
                prose!("Table filling marks every pair: some word is accepted from just one of the two.")
            }
        }
    }

    fn verdict(&self) -> Prose {
        let (terms, states) = (self.source.terms(), count(self.quotient.dfa.state_count(), "state"));
        let reason = match &self.flaw {
            Some(Flaw::Unreachable(lost)) => {
                prose!("{} {} unreachable and can go.", terms.list(lost), agree(lost.len(), "is", "are"))
            }
            Some(Flaw::Equivalent(pair)) => {
                prose!("{} accept the same words and can merge.", terms.list(pair))
            }
            Some(Flaw::Dead(dead)) => {
                prose!(
                    "{} is dead, and this DFA already rejects by missing moves, so that state can go.",
                    terms.state(*dead)
                )
            }
            None if self.is_partial() => {
                let verdict = Prose::strong("The DFA is minimal, as a partial DFA.");
                return prose!(
                    "{} No state can go or merge. With every move present, it takes {}.",
                    verdict,
                    states
                );
            }
            None => {
                let verdict = Prose::strong("The DFA is minimal.");
                return prose!(
                    "{} No state can go or merge, so no complete DFA accepts its language with fewer than {}.",
                    verdict,
                    states
                );
            }
        };
        prose!(
            "{} {} The minimal complete DFA has {}.",
            Prose::strong("The DFA is not minimal."),
            reason,
            states
        )
    }

    fn stage(&self, beat: Beat) -> Stage {
        let mut stage = Stage::showing("DFA", &self.source);
        match (&self.flaw, beat) {
            (_, Beat::Reach) => {
                let search = &self.sweep.search;
                stage.light(search.states().filter_map(|q| search.entered_by(q)));
                stage.reach(search.states());
            }
            (Some(Flaw::Unreachable(states)), Beat::Verdict) => stage.activate(states.iter().copied()),
            (Some(Flaw::Dead(dead)), Beat::Verdict) => stage.activate([*dead]),
            (Some(Flaw::Equivalent(pair)), Beat::Pairs | Beat::Verdict) => {
                stage.activate(*pair);
                stage.light(self.source.document().moves.iter().copied().filter(|m| pair.contains(&m.from)));
            }
            _ => {}
        }
        stage
    }

    fn triangle(self: Rc<Self>, beat: Beat) -> Option<Table> {
        self.triangle.as_ref()?;
        let picture = self.source.clone();
        let cell = move |p, q| match self.triangle.as_ref().filter(|_| beat >= Beat::Pairs) {
            Some(table) if table.mark(p, q).is_some() => {
                cross(self.source.terms(), &table.word(&self.dfa, p, q))
            }
            Some(_) => Cell {
                active: matches!(self.flaw, Some(Flaw::Equivalent(pair)) if pair == [p, q]),
                ..Cell::default()
            },
            None => Cell::default(),
        };
        triangle_table(&picture, picture.document().state_ids().collect(), Rc::new(cell))
    }
}

impl Chapter for MinimalChapter {
    fn title(&self) -> &'static str {
        "Minimality"
    }

    fn step_count(&self) -> usize {
        self.beats.len()
    }

    fn frame(self: Rc<Self>, step: usize) -> Frame {
        let beat = self.beats[step];
        let (caption, line) = match beat {
            Beat::Idea => (
                prose!(
                    "A DFA is minimal just when some word leads to each state, and some word tells each two states apart."
                ),
                Prose::default(),
            ),
            Beat::Reach => self.reach_words(),
            Beat::Pairs => (self.pairs_caption(), Prose::default()),
            Beat::Verdict => (self.verdict(), Prose::default()),
        };
        Frame {
            caption,
            working: Vec::from_iter((!line.is_empty()).then_some(line)),
            source: Some(self.stage(beat)),
            prints_triangle: beat == Beat::Pairs,
            triangle: self.triangle(beat),
            ..Frame::default()
        }
    }

    fn question(self: Rc<Self>, step: usize) -> Option<Question> {
        let terms = self.source.terms();
        let states: Vec<_> = terms.document.state_ids().collect();
        match self.beats[step] {
            Beat::Reach => Some(Question {
                prompt: prose!("Pick the states that no word leads to, if there are any."),
                hint: prose!("Follow the arrows from the start, and see which states you never meet."),
                task: pick_states(terms, &states, &|q| match self.sweep.search.distance(q) {
                    Some(_) => (false, prose!("the word {} leads to it", terms.word(&self.sweep.word(q)))),
                    None => (true, prose!("no reachable state has an arrow to it")),
                })?,
            }),
            Beat::Pairs => {
                let triangle = self.triangle.as_ref()?;
                let twin = |q| states.iter().find(|&&p| p != q && triangle.mark(p, q).is_none());
                Some(Question {
                    prompt: prose!(
                        "Pick the states that are equivalent to some other state, if there are any."
                    ),
                    hint: prose!("Fill the triangle on paper, and see which cells stay blank."),
                    task: pick_states(terms, &states, &|q| match twin(q) {
                        Some(&p) => (true, prose!("no word tells it from {}", terms.state(p))),
                        None => (false, prose!("some word tells it from each of the others")),
                    })?,
                })
            }
            Beat::Idea | Beat::Verdict => None,
        }
    }
}
