//! Finiteness: a cycle on an accepting path, or else the number of words.

use std::rc::Rc;

use deltahat_engine::{Move, Nfa, Size, StateId, WordCount, language_size, word_of};

use crate::prose::agree;
use crate::reach::pick_states;
use crate::table::transition_widths;
use crate::{
    Cell, Chapter, Frame, Language, Lesson, Operation, Picture, Prose, Question, Refusal, Request, Row,
    Stage, Table, Task, subset,
};

pub(crate) static FINITE: Operation = Operation {
    name: "finite",
    label: "Is it finite?",
    summary: "How many words are accepted, or a cycle that gives infinitely many",
    teach,
    ..Operation::PLAIN
};

/// How many words the verdict lists.
const WORDS_LISTED: usize = 8;
/// A number with more digits is shortened everywhere but in the verdict.
const MOST_DIGITS: usize = 15;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Beat {
    Idea,
    Useless,
    /// A part of the path with the cycle: the way there, the cycle or the way on.
    Part(usize),
    NoCycle,
    /// A state's number of words, by its place in the count.
    Count(usize),
    Verdict,
}

struct FiniteChapter {
    dfa: Nfa,
    size: Size,
    useless: Vec<StateId>,
    language: Language,
    beats: Vec<Beat>,
    source: Rc<Picture>,
}

fn teach(request: &Request) -> Result<Lesson, Refusal> {
    let (mut lesson, source) = subset::deterministic(request)?;
    let dfa = source.document().to_nfa();
    // A count can have a digit for each state, so a machine that gets no lesson is not counted.
    let language = Language::of(source.document(), request.limit)?;
    let useful = dfa.useful();
    let useless: Vec<_> = source.document().state_ids().filter(|q| !useful[q.index()]).collect();
    if useful.len() - useless.len() > Lesson::MAX_STEPS && language.dfa.is_finite() {
        return Err(Refusal::TooLong);
    }
    let size = language_size(&dfa);
    let mut beats = vec![Beat::Idea, Beat::Useless];
    match &size {
        Size::Infinite(_) => beats.extend([1, 0, 2].map(Beat::Part)),
        Size::Finite(counts) if counts.is_empty() => {}
        Size::Finite(counts) => {
            beats.extend([Beat::NoCycle].into_iter().chain((0..counts.len()).map(Beat::Count)))
        }
    }
    beats.push(Beat::Verdict);
    lesson.append(Lesson::of(FiniteChapter { dfa, size, useless, language, beats, source }));
    Ok(lesson)
}

/// `1,048,576`.
fn in_full(number: &WordCount) -> String {
    let digits = number.to_string();
    let groups = digits.as_bytes().rchunks(3).rev().map(String::from_utf8_lossy);
    groups.collect::<Vec<_>>().join(",")
}

/// The number, or its first digits and its power of ten.
fn in_short(number: &WordCount) -> Prose {
    match number.to_string() {
        digits if digits.len() > MOST_DIGITS => {
            math!("{}.{}… × 10^{}", &digits[..1], &digits[1..4], digits.len() - 1)
        }
        _ => math!("{}", in_full(number)),
    }
}

impl FiniteChapter {
    fn counts(&self) -> &[(StateId, WordCount)] {
        if let Size::Finite(counts) = &self.size { counts } else { &[] }
    }

    fn is_useful(&self, state: StateId) -> bool {
        self.useless.binary_search(&state).is_err()
    }

    fn onward(&self, state: StateId) -> impl Iterator<Item = Move> + '_ {
        self.dfa.moves_from(state).iter().copied().filter(|m| self.is_useful(m.to))
    }

    /// `1 + N(q) + N(r)`, with `term` for each move; the 1 is for a final state.
    fn sum(&self, state: StateId, term: &dyn Fn(StateId) -> Prose) -> Prose {
        let empty_word = self.dfa.is_final(state).then(|| math!("1"));
        Prose::join(empty_word.into_iter().chain(self.onward(state).map(|m| term(m.to))), " + ")
    }

    fn formula(&self, state: StateId) -> Prose {
        self.sum(state, &|q| math!("N({})", self.source.terms().state(q)))
    }

    fn count_words(&self, index: usize) -> (Prose, Prose) {
        let ((state, number), terms) = (&self.counts()[index], self.source.terms());
        let (name, is_final) = (terms.state(*state), self.dfa.is_final(*state));
        let value = |q| {
            self.counts().iter().find(|(state, _)| *state == q).map(|(_, n)| in_short(n)).unwrap_or_default()
        };
        let mut forms =
            vec![math!("N({})", name), self.formula(*state), self.sum(*state, &value), in_short(number)];
        forms.dedup();
        let caption = match (self.onward(*state).next(), is_final) {
            (None, _) => prose!(
                "{} is final and leads to no useful state, so only the empty word is accepted from it.",
                name
            ),
            (_, true) => prose!(
                "{} is final, so count the empty word. Any other word takes one of its moves, and goes on from there.",
                name
            ),
            (_, false) => prose!(
                "A word accepted from {} takes one of its moves, and goes on from there. So add a term for each move.",
                name
            ),
        };
        (caption, Prose::join_all(forms, " = "))
    }

    fn part_words(&self, parts: &[Vec<Move>; 3], part: usize) -> (Prose, Prose) {
        let (terms, path, pivot) = (self.source.terms(), &parts[part], parts[1][0].from);
        let (name, word) = (terms.state(pivot), terms.word(&word_of(path)));
        let caption = match (part, path.is_empty()) {
            (1, _) => prose!(
                "The useful states have a cycle: the word {} leads from {} back to {}.",
                word,
                name,
                name
            ),
            (0, true) => prose!("{} is the start, so it takes no symbol to reach the cycle.", name),
            (0, false) => {
                prose!("The cycle can be reached: the word {} leads from the start to {}.", word, name)
            }
            (_, true) => prose!("{} is final, so a word may end right after the cycle.", name),
            (_, false) => {
                prose!("And it can be left: the word {} leads from {} to a final state.", word, name)
            }
        };
        let route = terms.path(path.first().map_or(pivot, |m| m.from), path);
        (caption, math!("{} = {}:  {}", ["x", "y", "z"][part], word, route))
    }

    fn verdict(&self) -> (Prose, Prose) {
        let terms = self.source.terms();
        if let Size::Infinite(parts) = &self.size {
            let [x, y, z] = parts.each_ref().map(|path| word_of(path));
            let words = (0..3).map(|turns| terms.word(&[&x[..], &y.repeat(turns), &z].concat()));
            return (
                prose!(
                    "{} Each turn round the cycle gives a longer word, and all of them are accepted.",
                    Prose::strong("The language is infinite.")
                ),
                math!("x y* z = {{}, …} ⊆ L", Prose::join_all(words, ", ")),
            );
        }
        let number = self.counts().last().map_or_else(|| "0".to_owned(), |(_, number)| in_full(number));
        let verdict =
            format!("The language is finite, with {number} word{}.", if number == "1" { "" } else { "s" });
        let reason = match self.counts().last() {
            Some((start, _)) => {
                prose!("In a DFA each word has its own path, so that is $N({})$.", terms.state(*start))
            }
            None => prose!("It is empty."),
        };
        let [words, _] = self.language.first_words(terms, WORDS_LISTED);
        (prose!("{} {}", Prose::strong(&verdict), reason), math!("L = {}", words))
    }

    fn words(&self, beat: Beat) -> (Prose, Prose) {
        let caption = match (beat, &self.size) {
            (Beat::Part(part), Size::Infinite(parts)) => return self.part_words(parts, part),
            (Beat::Count(index), _) => return self.count_words(index),
            (Beat::Verdict, _) => return self.verdict(),
            (Beat::Idea, _) => prose!(
                "A long enough word must pass some state twice. So the language is infinite just when a cycle lies on a path from the start to a final state."
            ),
            (Beat::Useless, _) if self.useless.is_empty() => {
                prose!("Every state lies on a path from the start to a final state, so any cycle will do.")
            }
            (Beat::Useless, _) => prose!(
                "{} {} on no path from the start to a final state, so no cycle there counts. Set {} aside.",
                self.source.terms().list(&self.useless),
                agree(self.useless.len(), "lies", "lie"),
                agree(self.useless.len(), "it", "them")
            ),
            _ => prose!(
                "The useful states have no cycle, so the words can be counted. Let $N(q)$ be how many are accepted from $q$, and work backwards."
            ),
        };
        (caption, Prose::default())
    }

    fn stage(&self, beat: Beat) -> Stage {
        let mut stage = Stage::showing("DFA", &self.source);
        stage.mark(self.useless.iter().copied(), |look| look.faded = beat != Beat::Idea);
        match (beat, &self.size) {
            (Beat::Part(_) | Beat::Verdict, Size::Infinite(parts)) => {
                let shown = (0..3).filter(|&part| [Beat::Verdict, Beat::Part(part)].contains(&beat));
                stage.light(shown.flat_map(|part| parts[part].iter().copied()));
                stage.activate([parts[1][0].from]);
                stage.reach(parts[1].iter().map(|m| m.to));
            }
            (Beat::Count(index), _) => {
                let state = self.counts()[index].0;
                stage.activate([state]);
                stage.light(self.onward(state));
                stage.reach(self.onward(state).map(|m| m.to));
            }
            (Beat::Verdict, _) => {
                stage.light(self.counts().iter().flat_map(|&(state, _)| self.onward(state)))
            }
            _ => {}
        }
        stage
    }

    fn table(self: Rc<Self>, beat: Beat) -> Option<Table> {
        let (len, focus) = match beat {
            Beat::Count(index) => (index + 1, Some(index)),
            Beat::Verdict => (self.counts().len(), self.counts().len().checked_sub(1)),
            _ => (0, None),
        };
        let widest = in_short(&self.counts().last()?.1).to_string().chars().count();
        Some(Table {
            title: "How many words are accepted from each state",
            columns: vec![math!("q").into(), math!("N(q)").into()],
            widths: vec![transition_widths(self.source.document())[0], widest.max(6) + 4],
            len,
            focus,
            row: Rc::new(move |index| {
                let ((state, number), reached) = (&self.counts()[index], focus == Some(index));
                Row::headed(
                    self.source.terms(),
                    *state,
                    reached,
                    vec![Cell { reached, ..in_short(number).into() }],
                )
            }),
        })
    }
}

impl Chapter for FiniteChapter {
    fn title(&self) -> &'static str {
        "Finiteness"
    }

    fn step_count(&self) -> usize {
        self.beats.len()
    }

    fn frame(self: Rc<Self>, step: usize) -> Frame {
        let beat = self.beats[step];
        let (caption, line) = self.words(beat);
        Frame {
            caption,
            working: Vec::from_iter((!line.is_empty()).then_some(line)),
            source: Some(self.stage(beat)),
            prints_table: beat == Beat::Verdict,
            table: self.table(beat),
            ..Frame::default()
        }
    }

    fn question(self: Rc<Self>, step: usize) -> Option<Question> {
        let terms = self.source.terms();
        match self.beats[step] {
            Beat::Useless => {
                let reachable = self.dfa.reachable();
                let judge = |q: StateId| match (self.is_useful(q), reachable[q.index()]) {
                    (true, _) => (true, prose!("it can be reached, and can reach a final state")),
                    (false, true) => (false, prose!("no word leads from it to a final state")),
                    (false, false) => (false, prose!("no word leads to it from the start")),
                };
                Some(Question {
                    prompt: prose!("Pick the states that lie on a path from the start to a final state."),
                    hint: prose!("Leave out the unreachable states and the dead ones."),
                    task: pick_states(terms, &terms.document.state_ids().collect::<Vec<_>>(), &judge)?,
                })
            }
            Beat::Count(index) => {
                let (state, number) = &self.counts()[index];
                let (name, model) = (terms.state(*state), number.to_string());
                let (wanted, fault) =
                    (model.clone(), prose!("Not quite: $N({}) = {}$.", name, self.formula(*state)));
                let judge = move |typed: &str| {
                    (typed.replace([',', ' '], "") == wanted).then_some(()).ok_or_else(|| fault.clone())
                };
                (model.len() <= MOST_DIGITS).then(|| Question {
                    prompt: prose!("How many words are accepted from {}?", name),
                    hint: prose!("Add the numbers of the states that its moves lead to, once for each symbol, and 1 if it is final."),
                    task: Task::Write { model, judge: Rc::new(judge) },
                })
            }
            _ => None,
        }
    }
}
