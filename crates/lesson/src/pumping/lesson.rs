//! Pumping a word of a regular language: the state that repeats, the loop, and the words that it gives.

use std::rc::Rc;

use deltahat_engine::pumping::{Runs, Split};
use deltahat_engine::{Move, Nfa, StateId, word_of};

use super::Braced;
use super::braces::Speller;
use super::looping::{Looping, MOST_SHOWN, looping, offered};
use crate::table::transition_widths;
use crate::{
    Cell, Chapter, Choice, Frame, Input, Lesson, Operation, Picture, Prose, Question, Refusal, Request, Row,
    Setting, Stage, Table, Task, Word, count, subset,
};

pub(crate) static PUMP: Operation = Operation {
    name: "pump",
    label: "Pump a word",
    summary: "The pumping lemma: a state repeats, so its loop can be taken again",
    settings: &[Setting { required: false, input: Input::Text("a long word"), ..Setting::WORD }],
    teach,
    ..Operation::PLAIN
};

/// The slider's last i.
const LAST_I: usize = 4;
/// The most states that a question offers.
const MOST_CHOICES: usize = 24;
const LONGEST_WORD: usize = Runs::MOST;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Beat {
    Idea,
    /// Why the given word will not do.
    Unfit,
    /// Why no word will.
    Finite,
    Word,
    /// The run after this many symbols.
    Read(usize),
    /// x, y or z.
    Part(usize),
    Pump(usize),
    Lemma,
}

struct PumpChapter {
    source: Rc<Picture>,
    dfa: Nfa,
    epsilon: &'static str,
    run: Looping,
    is_given: bool,
    unfit: Prose,
    beats: Vec<Beat>,
}

fn teach(request: &Request) -> Result<Lesson, Refusal> {
    let (mut lesson, source) = subset::deterministic(request)?;
    let (dfa, terms) = (source.document().to_nfa(), source.terms());
    if dfa.state_count() > deltahat_diagram::MAX_STATES {
        return Err(Refusal::Invalid("The DFA is over the limit of 1,000 states for pumping.".to_owned()));
    }
    let word = request.word.as_deref().map(|typed| Word::read(source.document(), typed));
    if word.as_ref().is_some_and(|word| word.symbols.len() > LONGEST_WORD) {
        return Err(Refusal::Invalid("The word is over the limit of 4,000 symbols for pumping.".to_owned()));
    }
    let given = word.map(|word| looping(&dfa, terms, &word.over_alphabet(terms)?));
    let (is_given, mut beats, mut unfit) = (matches!(given, Some(Ok(_))), vec![Beat::Idea], Prose::default());
    let run = match given {
        Some(Ok(run)) => Some(run),
        other => {
            if let Some(Err(why)) = other {
                beats.push(Beat::Unfit);
                unfit = why;
            }
            offered(&dfa, terms, request.limit)?
        }
    };
    match &run {
        None => beats.push(Beat::Finite),
        Some(run) => {
            beats.extend([Beat::Word].into_iter().chain((1..=run.again).map(Beat::Read)));
            beats.extend((0..3).map(Beat::Part).chain((0..=LAST_I).map(Beat::Pump)).chain([Beat::Lemma]));
        }
    }
    let (run, epsilon) = (run.unwrap_or_default(), request.notation.empty_word());
    lesson.append(Lesson::of(PumpChapter { source, dfa, epsilon, run, is_given, unfit, beats }));
    Ok(lesson)
}

impl PumpChapter {
    fn state_after(&self, read: usize) -> StateId {
        read.checked_sub(1).map_or(self.dfa.starts()[0], |last| self.run.path[last].to)
    }

    fn part(&self, part: usize) -> &[Move] {
        let cuts = [0, self.run.first, self.run.again, self.run.path.len()];
        &self.run.path[cuts[part]..cuts[part + 1]]
    }

    fn spelled(&self, path: &[Move]) -> Prose {
        self.source.terms().clipped(&word_of(path), MOST_SHOWN)
    }

    fn pumped(&self, i: usize) -> Vec<Move> {
        [self.part(0), &self.part(1).repeat(i), self.part(2)].concat()
    }

    fn words(&self, beat: Beat) -> (Prose, Prose) {
        let (terms, Looping { path, first, again }, p) =
            (self.source.terms(), &self.run, self.dfa.state_count());
        let (pivot, end) = (terms.state(self.state_after(*first)), terms.state(self.state_after(path.len())));
        match beat {
            Beat::Idea => (
                prose!(
                    "The DFA has {}. A word of $p = {}$ or more symbols makes at least {} visits, so some state is visited twice.",
                    count(p, "state"),
                    p,
                    p + 1
                ),
                math!("p = |Q| = {}", p),
            ),
            Beat::Unfit => (self.unfit.clone(), Prose::default()),
            Beat::Finite => (
                prose!(
                    "{} No accepted word has $p$ or more symbols, so the lemma holds with nothing to pump.",
                    Prose::strong("The language is finite.")
                ),
                math!("|w| < {} $for every$ w ∈ L", p),
            ),
            Beat::Word => {
                let caption = match (self.is_given, path.len() >= p) {
                    (false, _) => {
                        "Take an accepted word that is long enough, and note the state after each symbol."
                    }
                    (true, true) => "The word is accepted and long enough. Note the state after each symbol.",
                    (true, false) => {
                        "The word is shorter than $p$, so the lemma promises nothing. Yet its run happens to repeat a state."
                    }
                };
                let sign = if path.len() >= p { "≥" } else { "<" };
                (prose!(caption), math!("w = {},  |w| = {} {} p", self.spelled(path), path.len(), sign))
            }
            Beat::Read(read) => {
                let (symbol, state) = (terms.read(path[read - 1].read), terms.state(self.state_after(read)));
                let caption = if read < *again {
                    prose!("{} leads to {}, where the run has not been yet.", symbol, state)
                } else {
                    let before = if *first == 0 {
                        "at the start".to_owned()
                    } else {
                        format!("after {}", count(*first, "symbol"))
                    };
                    prose!(
                        "{} leads to {}. {} The run was there {}, so it has gone round a loop.",
                        symbol,
                        state,
                        Prose::strong("A state repeats."),
                        before
                    )
                };
                (caption, terms.path(self.state_after(0), &path[..read]))
            }
            Beat::Part(part) => {
                let caption = match (part, self.part(part).is_empty()) {
                    (0, true) => prose!(
                        "$x$ is what is read before the loop. The loop begins at the start, so $x$ is empty."
                    ),
                    (0, false) => {
                        prose!("$x$ is what is read before the loop: it leads from the start to {}.", pivot)
                    }
                    (1, _) => prose!(
                        "$y$ is the loop, from {} back to {}. It is not empty, and it ends at the first repeat, so $|xy| = {} ≤ p$.",
                        pivot,
                        pivot,
                        *again
                    ),
                    (_, true) => prose!(
                        "$z$ is the rest. The word ends with the loop, so $z$ is empty and {} is final.",
                        pivot
                    ),
                    _ => prose!("$z$ is the rest: it leads from {} to the final state {}.", pivot, end),
                };
                let route = terms.path(self.state_after(if part == 0 { 0 } else { *first }), self.part(part));
                (caption, math!("{} = {}:  {}", ["x", "y", "z"][part], self.spelled(self.part(part)), route))
            }
            Beat::Pump(i) => {
                let caption = match i {
                    0 => prose!(
                        "Skip the loop. $z$ still begins in {}, so the run still ends in {}.",
                        pivot,
                        end
                    ),
                    1 => prose!("Once round the loop gives $w$ itself."),
                    _ => prose!(
                        "Go round the loop {} times. Each turn ends in {}, so $z$ is read just as before and leads to {}.",
                        i,
                        pivot,
                        end
                    ),
                };
                (caption, math!("xy^{}z = {} ∈ L", i, self.spelled(&self.pumped(i))))
            }
            Beat::Lemma => (
                prose!(
                    "{} Every accepted word of $p$ or more symbols has such a loop in its first $p$, and it can be taken any number of times.",
                    Prose::strong("This is the pumping lemma.")
                ),
                math!("w = xyz,  |y| ≥ 1,  |xy| ≤ p,  xy^{}z ∈ L $for every$ i ≥ 0", "i"),
            ),
        }
    }

    fn stage(&self, beat: Beat) -> Stage {
        let (mut stage, pivot) = (Stage::showing("DFA", &self.source), self.state_after(self.run.first));
        let (lit, at) = match beat {
            Beat::Idea | Beat::Unfit | Beat::Finite => return stage,
            Beat::Word => (Vec::new(), self.state_after(0)),
            Beat::Read(read) if read < self.run.again => {
                (self.run.path[read - 1..read].to_vec(), self.state_after(read))
            }
            Beat::Read(_) | Beat::Lemma => (self.part(1).to_vec(), pivot),
            Beat::Part(part) => (self.part(part).to_vec(), pivot),
            Beat::Pump(i) => (self.pumped(i), pivot),
        };
        stage.reach(
            lit.iter().map(|m| m.to).filter(|&to| to != at && self.part(1).iter().any(|m| m.to == to)),
        );
        stage.light(lit);
        stage.activate([at]);
        stage
    }

    fn braced(&self, beat: Beat) -> Option<Braced> {
        let speller = Speller { alphabet: &self.source.document().alphabet, epsilon: self.epsilon };
        let word = Runs::of(&word_of(&self.run.path)).filter(|word| !word.is_empty())?;
        let split = Split::of(&word, self.run.first as u64, self.part(1).len() as u64);
        Some(match beat {
            Beat::Idea | Beat::Unfit | Beat::Finite => Braced::default(),
            Beat::Word => speller.prefix(&word, word.len(), math!("w")),
            Beat::Read(read) => speller.prefix(&word, read as u64, prose!("read")),
            Beat::Part(0) => speller.prefix(&word, split.x.len(), math!("x")),
            Beat::Part(_) | Beat::Lemma => speller.braced(&split, None),
            Beat::Pump(i) => Braced { slider: Some((i, LAST_I)), ..speller.braced(&split, Some(i as u64)) },
        })
    }

    fn table(self: Rc<Self>, beat: Beat) -> Option<Table> {
        let (first, again) = (self.run.first, self.run.again);
        let len = match beat {
            Beat::Idea | Beat::Unfit | Beat::Finite => 0,
            Beat::Word => 1,
            Beat::Read(read) => read + 1,
            _ => again + 1,
        };
        (again > 0).then(|| Table {
            title: "The state after each prefix, up to the first repeat",
            columns: ["Symbols", "Prefix", "State"].map(|head| prose!(head).into()).to_vec(),
            widths: vec![10, again.clamp(6, 12) + 2, transition_widths(self.source.document())[0]],
            len,
            focus: len.checked_sub(1),
            row: Rc::new(move |read| {
                let (terms, is_pair) = (self.source.terms(), len > again && [first, again].contains(&read));
                let state =
                    Cell { active: is_pair || read + 1 == len, ..terms.state(self.state_after(read)).into() };
                let prefix = terms.clipped(&word_of(&self.run.path[..read]), 12);
                Row { cells: vec![math!("{}", read).into(), prefix.into(), state], ..Row::default() }
            }),
        })
    }

    /// Asks for the word that `path` reads.
    fn write(&self, path: &[Move], prompt: Prose, hint: Prose) -> Option<Question> {
        let (document, wanted) = (self.source.document().clone(), word_of(path));
        let model =
            if wanted.is_empty() { self.epsilon.to_owned() } else { document.alphabet.spell(&wanted) };
        let reminder = hint.clone();
        let judge = move |typed: &str| match Word::read(&document, typed).symbols {
            symbols if symbols.iter().copied().eq(wanted.iter().copied().map(Some)) => Ok(()),
            symbols if symbols.len() == wanted.len() => {
                Err(prose!("The length is right, but a symbol is not. {}", reminder))
            }
            symbols => Err(prose!(
                "That is too {}. {}",
                if symbols.len() < wanted.len() { "short" } else { "long" },
                reminder
            )),
        };
        let is_fair = path.len() <= MOST_SHOWN && judge(model.trim()).is_ok();
        is_fair.then(|| Question { prompt, hint, task: Task::Write { model, judge: Rc::new(judge) } })
    }
}

impl Chapter for PumpChapter {
    fn title(&self) -> &'static str {
        "Pumping lemma"
    }

    fn step_count(&self) -> usize {
        self.beats.len()
    }

    fn frame(self: Rc<Self>, step: usize) -> Frame {
        let beat = self.beats[step];
        let (caption, line) = self.words(beat);
        let heading = match beat {
            Beat::Word => Some("The run"),
            Beat::Part(0) => Some("The split"),
            Beat::Pump(0) => Some("Pumping"),
            _ => None,
        };
        Frame {
            caption,
            working: Vec::from_iter((!line.is_empty()).then_some(line)),
            source: Some(self.stage(beat)),
            braced: self.braced(beat),
            heading: heading.map(|heading| prose!(heading)),
            prints_table: beat == Beat::Read(self.run.again),
            table: self.table(beat),
            ..Frame::default()
        }
    }

    fn question(self: Rc<Self>, step: usize) -> Option<Question> {
        let terms = self.source.terms();
        match self.beats[step] {
            Beat::Read(read) if self.dfa.state_count() <= MOST_CHOICES => {
                let Move { from, read: symbol, to } = self.run.path[read - 1];
                let choice = |q| Choice {
                    label: terms.state(q),
                    right: q == to,
                    correction: prose!(
                        "No arrow on {} leads from {} to {}.",
                        terms.read(symbol),
                        terms.state(from),
                        terms.state(q)
                    ),
                };
                Some(Question {
                    prompt: prose!(
                        "Which state is the run in after {}?",
                        self.spelled(&self.run.path[..read])
                    ),
                    hint: prose!("Follow the arrow on {} from {}.", terms.read(symbol), terms.state(from)),
                    task: Task::PickOne(terms.document.state_ids().map(choice).collect()),
                })
            }
            Beat::Part(part @ ..2) => {
                let pivot = terms.state(self.state_after(self.run.first));
                let hint = [
                    "It is what is read before the first visit to {}.",
                    "It is what is read between the two visits to {}.",
                ];
                self.write(
                    self.part(part),
                    prose!("What is ${}$?", ["x", "y"][part]),
                    prose!(hint[part], pivot),
                )
            }
            Beat::Pump(i @ (0 | 2)) => {
                let hint =
                    if i == 0 { "Write $x$ and then $z$." } else { "Write $x$, then $y$ twice, then $z$." };
                self.write(&self.pumped(i), prose!("Write the word $xy^{}z$.", i), prose!(hint))
            }
            _ => None,
        }
    }
}
