//! Kleene's recurrence for R_ij^k, with only the entries that the goal needs.

use std::rc::Rc;

use deltahat_engine::regex::{Entry, MOST_KLEENE_STATES, RegexId, Regexes, Simplifier, kleene};
use deltahat_engine::{Observer, StateId};
use deltahat_formats::Document;
use hashbrown::HashMap;

use super::from_automaton::{conclusion, given_stage};
use super::writing::{Writing, chain};
use crate::{
    Block, Cell, Chapter, Frame, Lesson, Operation, Picture, Prose, Question, Refusal, Request, Row, Table,
    automaton,
};

pub(super) static KLEENE: Operation = Operation {
    name: "kleene",
    label: "To an expression: Rᵢⱼᵏ",
    summary: "Paths through the first k states, for growing k",
    apply: Some(apply),
    teach,
    ..Operation::PLAIN
};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Beat {
    Numbering,
    /// The entries with k = 0 that begin in this state.
    Arrows(StateId),
    Goal,
    /// An entry, by its place among all that are worked.
    Entry(usize),
    Done,
}

struct KleeneChapter {
    writing: Rc<Writing>,
    entries: Vec<(Entry, RegexId)>,
    places: HashMap<Entry, usize>,
    goals: Vec<Entry>,
    beats: Vec<Beat>,
    result: RegexId,
    source: Rc<Picture>,
    /// Of a column of expressions, in characters.
    width: usize,
}

fn solve(
    request: &Request,
    observer: &mut dyn Observer<(Entry, RegexId)>,
) -> Result<(Writing, RegexId), Refusal> {
    let mut simplifier = Simplifier::new(Regexes::default());
    let root = kleene(&automaton(&request.document)?, &mut simplifier, observer)?;
    Ok((Writing::new(simplifier.regexes, &request.document.alphabet, request.notation), root))
}

fn apply(request: &Request) -> Result<Document, Refusal> {
    let (writing, root) = solve(request, &mut ())?;
    writing.document(root, &request.document)
}

fn teach(request: &Request) -> Result<Lesson, Refusal> {
    let (mut entries, count) = (Vec::new(), request.document.states.len());
    let (writing, result) = solve(request, &mut entries)?;
    if count > MOST_KLEENE_STATES {
        return Err(Refusal::TooLong);
    }
    let (document, goals) =
        (writing.document(result, &request.document)?, Entry::goals(&automaton(&request.document)?));
    let mut beats = vec![Beat::Numbering];
    beats.extend(StateId::all(count).map(Beat::Arrows));
    beats.extend((!goals.is_empty()).then_some(Beat::Goal));
    beats.extend((count * count..entries.len()).map(Beat::Entry).chain([Beat::Done]));
    let places = entries.iter().enumerate().map(|(place, &(entry, _))| (entry, place)).collect();
    let width = 4 + entries.iter().map(|entry| writing.regexes.size(entry.1)).max().unwrap_or(0).min(30);
    let source = Picture::new(request.document.clone(), request.notation);
    let chapter =
        KleeneChapter { writing: Rc::new(writing), entries, places, goals, beats, result, source, width };
    Ok(Writing::lesson(request.notation, document, chapter))
}

impl KleeneChapter {
    fn count(&self) -> usize {
        self.source.document().states.len()
    }

    fn indices(&self, i: StateId, j: StateId) -> String {
        format!("{}{}{}", i.index() + 1, if self.count() > 9 { "," } else { "" }, j.index() + 1)
    }

    fn name(&self, Entry { i, j, k }: Entry) -> Prose {
        math!("R_{}^{}", self.indices(i, j), k)
    }

    fn value(&self, entry: Entry) -> RegexId {
        self.entries[self.places[&entry]].1
    }

    fn formula(&self, parts: [Entry; 4]) -> Prose {
        let [direct, to, around, from] = parts.map(|part| self.name(part));
        math!("{} + {} ({})* {}", direct, to, around, from)
    }

    fn words(&self, beat: Beat) -> (Prose, Vec<Prose>) {
        let (writing, terms) = (&self.writing, self.source.terms());
        let goals = || Prose::join(self.goals.iter().map(|&goal| self.name(goal)), " + ");
        match beat {
            Beat::Numbering => {
                let numbers =
                    terms.document.state_ids().map(|q| math!("{}: {}", q.index() + 1, terms.state(q)));
                let caption = prose!(
                    "Number the states. $R_{}^{}$ stands for the words that lead from $i$ to $j$ and on the way pass through no state above $k$.",
                    "ij",
                    "k"
                );
                (caption, vec![Prose::join(numbers, ",\u{2003}")])
            }
            Beat::Arrows(i) => {
                let row = StateId::all(self.count()).map(|j| Entry { i, j, k: 0 });
                let caption = prose!(
                    "With $k = 0$ no state may be passed, so only the arrows out of {} count: {} for staying put, and $∅$ where there is no arrow.",
                    i.index() + 1,
                    terms.epsilon()
                );
                (
                    caption,
                    vec![Prose::join_all(
                        row.map(|entry| math!("{} = {}", self.name(entry), writing.show(self.value(entry)))),
                        ",\u{2003}",
                    )],
                )
            }
            Beat::Goal => {
                let (worked, all) = (self.entries.len() - self.count().pow(2), self.count().pow(3));
                let caption = prose!(
                    "An accepted word leads from the start to a final state through any states at all. That goal needs {} of the {} entries with $k > 0$.",
                    worked,
                    all
                );
                (caption, vec![math!("L = {}", goals())])
            }
            Beat::Entry(place) => {
                let (entry, value) = self.entries[place];
                let parts = entry.parts().unwrap_or([entry; 4]);
                let [direct, to, around, from] = parts.map(|part| self.value(part));
                let filled = math!(
                    "{} + {} {} {}",
                    writing.show(direct),
                    writing.factor(to),
                    writing.starred(around),
                    writing.factor(from)
                );
                let caption = prose!(
                    "A path from {} to {} either does not pass through {}, or goes there, returns there any number of times and goes on.",
                    entry.i.index() + 1,
                    entry.j.index() + 1,
                    entry.k
                );
                (
                    caption,
                    vec![
                        math!("{} = {}", self.name(entry), self.formula(parts)),
                        math!("= {}", chain([filled, writing.show(value)])),
                    ],
                )
            }
            Beat::Done => conclusion(
                writing,
                goals(),
                &self.goals.iter().map(|&goal| self.value(goal)).collect::<Vec<_>>(),
                self.result,
            ),
        }
    }

    /// The level being worked, beside the one below it.
    fn table(self: Rc<Self>, beat: Beat) -> Table {
        let count = self.count();
        let known = match beat {
            Beat::Numbering => 0,
            Beat::Arrows(i) => (i.index() + 1) * count,
            Beat::Goal => count * count,
            Beat::Entry(place) => place + 1,
            Beat::Done => self.entries.len(),
        };
        let k = known.checked_sub(1).map_or(0, |last| self.entries[last].0.k).max(1);
        let current = if let Beat::Entry(place) = beat { Some(self.entries[place].0) } else { None };
        let mut pairs: Vec<_> = self
            .entries
            .iter()
            .map(|entry| entry.0)
            .filter(|entry| entry.k == k || entry.k + 1 == k)
            .map(|entry| (entry.i, entry.j))
            .collect();
        pairs.sort_unstable();
        pairs.dedup();
        let focus = match beat {
            Beat::Arrows(i) => Some(i.index() * count),
            _ => current.and_then(|entry| pairs.binary_search(&(entry.i, entry.j)).ok()),
        };
        let columns = vec![math!("i j").into(), math!("k = {}", k - 1).into(), math!("k = {}", k).into()];
        let (widths, len) = (vec![7, self.width, self.width], pairs.len());
        let row = move |index: usize| {
            let (i, j) = pairs[index];
            let cell = |k| {
                let entry = Entry { i, j, k };
                let place = self.places.get(&entry).filter(|&&place| place < known);
                Cell {
                    content: place.map(|&place| self.writing.show(self.entries[place].1)).unwrap_or_default(),
                    active: current.and_then(Entry::parts).is_some_and(|parts| parts.contains(&entry)),
                    reached: current == Some(entry) || (k == 0 && beat == Beat::Arrows(i)),
                    ..Cell::default()
                }
            };
            Row {
                cells: vec![math!("{}", self.indices(i, j)).into(), cell(k - 1), cell(k)],
                ..Row::default()
            }
        };
        Table { title: "The entries needed", columns, widths, len, focus, row: Rc::new(row) }
    }
}

impl Chapter for KleeneChapter {
    fn title(&self) -> &'static str {
        "Kleene's recurrence"
    }

    fn step_count(&self) -> usize {
        self.beats.len()
    }

    fn frame(self: Rc<Self>, step: usize) -> Frame {
        let (beat, mut stage, mut heading) = (self.beats[step], given_stage(&self.source, &[]), None);
        for (index, look) in stage.states.iter_mut().enumerate() {
            look.block = Some(Block { number: index + 1, round: 0, colour: 0 });
        }
        let moves = self.source.document().moves.iter().copied();
        match beat {
            Beat::Numbering => heading = Some(math!("k = 0")),
            Beat::Arrows(i) => {
                stage.activate([i]);
                stage.light(moves.filter(|m| m.from == i));
            }
            Beat::Entry(place) => {
                let Entry { i, j, k } = self.entries[place].0;
                heading = (self.entries[place - 1].0.k < k).then(|| math!("k = {}", k));
                stage.mark(StateId::all(self.count()).skip(k).filter(|q| ![i, j].contains(q)), |look| {
                    look.faded = true
                });
                stage.activate([i]);
                stage.reach([j]);
                stage.light(
                    moves.filter(|m| (m.from == i || m.from.index() < k) && (m.to == j || m.to.index() < k)),
                );
            }
            Beat::Goal | Beat::Done => {
                heading = Some(prose!(if beat == Beat::Goal { "The goal" } else { "The expression" }));
                stage.reach(self.goals.iter().map(|goal| goal.j));
            }
        }
        let (caption, working) = self.words(beat);
        Frame {
            caption,
            working,
            heading,
            source: Some(stage),
            table: Some(self.table(beat)),
            ..Frame::default()
        }
    }

    fn question(self: Rc<Self>, step: usize) -> Option<Question> {
        let Beat::Entry(place) = self.beats[step] else { return None };
        let (entry, value) = self.entries[place];
        let parts = entry.parts()?;
        // The table may still show the level before last.
        let mut given: Vec<_> = parts.to_vec();
        given.sort_unstable_by_key(|part| (part.i, part.j));
        given.dedup();
        let given = Prose::list(
            given
                .into_iter()
                .map(|part| math!("{} = {}", self.name(part), self.writing.show(self.value(part)))),
        );
        let hint = prose!("Fill in {}.", self.formula(parts));
        self.writing.ask(prose!("Given {}, what is {}?", given, self.name(entry)), hint, value, None)
    }
}
