//! The shortest word that tells two states apart, found by a search and then run from both.

use std::rc::Rc;

use deltahat_engine::{
    FirstRows, Nfa, Search, Separation, StateId, Subsets, SymbolId, subset_table, word_of,
};

use crate::reach::Reach;
use crate::sweep::WORD_IN_CELL;
use crate::{
    Cell, Chapter, Frame, Input, Lesson, Operation, Picture, Prose, Question, Refusal, Request, Row, Setting,
    Stage, Table, Tape, Task, Word, as_automaton, automaton, count,
};

const STATES: Setting = Setting {
    name: "states",
    label: "Two states",
    input: Input::Pick(|request| {
        let machine = as_automaton(request, "separate");
        machine
            .map(|machine| machine.states.iter().map(|state| state.name.clone()).collect())
            .unwrap_or_default()
    }),
    required: true,
};

pub(crate) static SEPARATE: Operation = Operation {
    name: "separate",
    label: "Tell two states apart",
    summary: "The shortest word that is accepted from one state and not from another",
    settings: &[STATES],
    teach,
    ..Operation::PLAIN
};

/// A longer search shows only its first and last pairs as steps.
const MOST_PAIRS_SHOWN: usize = 40;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Beat {
    Idea,
    /// A pair of the search, by its index.
    Pair(usize),
    /// The word, run from both states, after this many symbols.
    Read(usize),
    Verdict,
}

struct SeparateChapter {
    nfa: Nfa,
    is_deterministic: bool,
    states: [StateId; 2],
    /// The search runs over sets, so that an NFA and a missing move need no case of their own.
    subsets: Subsets,
    search: Separation,
    /// The separating word, and the pair that each of its prefixes leads to.
    word: Vec<SymbolId>,
    trail: Vec<usize>,
    beats: Vec<Beat>,
    source: Rc<Picture>,
}

fn chosen(request: &Request) -> Result<[StateId; 2], Refusal> {
    let find = |name: &String| {
        request.document.find_state(name).ok_or_else(|| {
            let known = Prose::list(request.document.states.iter().map(|state| Prose::state(&state.name)));
            Refusal::Invalid(format!("There is no state “{name}”. The states are {known}."))
        })
    };
    match &request.picked(STATES.name)?[..] {
        [p, q] => Ok([find(p)?, find(q)?]),
        [] | [_] => Err(Refusal::Invalid("“separate” needs two states. Pick another.".to_owned())),
        names => Err(Refusal::Invalid(format!(
            "“separate” needs two states, not {}. Take some away.",
            names.len()
        ))),
    }
}

fn teach(request: &Request) -> Result<Lesson, Refusal> {
    let (nfa, states) = (automaton(&request.document)?, chosen(request)?);
    let finals = request.document.states.iter().map(|state| state.is_final).collect();
    let from_first = Nfa::new(nfa.symbol_count(), vec![states[0]], finals, nfa.moves().to_vec());
    let subsets = subset_table(&from_first, FirstRows::Also(states[1]), request.limit, &mut ())?;
    let search = Separation::search(&subsets.dfa, [subsets.dfa.start(), StateId::new(0)], request.limit)?;
    let last = search.pairs.len() - 1;
    let mut trail: Vec<_> = std::iter::successors(Some(last), |&pair| Some(search.before(pair)?.0)).collect();
    trail.reverse();
    let word = search.word(last);

    let mut beats = vec![Beat::Idea];
    beats.extend((0..last.min(MOST_PAIRS_SHOWN)).chain([last]).map(Beat::Pair));
    beats.extend((0..=word.len()).filter(|_| search.is_separated && !word.is_empty()).map(Beat::Read));
    beats.push(Beat::Verdict);
    let source = Picture::new(request.document.clone(), request.notation);
    Ok(Lesson::of(SeparateChapter {
        is_deterministic: nfa.is_deterministic(),
        nfa,
        states,
        subsets,
        search,
        word,
        trail,
        beats,
        source,
    }))
}

impl SeparateChapter {
    fn last(&self) -> usize {
        self.search.pairs.len() - 1
    }

    /// The pair that the step is about.
    fn pair(&self, beat: Beat) -> usize {
        match beat {
            Beat::Pair(index) => index,
            Beat::Read(read) => self.trail[read],
            Beat::Verdict if self.search.is_separated => self.last(),
            Beat::Idea | Beat::Verdict => 0,
        }
    }

    /// The state of a DFA, or the set of an NFA.
    fn position(&self, row: StateId) -> Prose {
        match self.subsets.set(row) {
            [only] if self.is_deterministic => self.source.terms().state(*only),
            states => self.source.terms().set(states),
        }
    }

    /// `δ̂(p, w) = r ∈ F, δ̂(q, w) = s ∉ F`.
    fn line(&self, index: usize) -> Prose {
        let (terms, word) = (self.source.terms(), self.search.word(index));
        let sides = self.states.iter().zip(self.search.pairs[index]).map(|(&state, row)| {
            let relation = match (self.is_deterministic, self.subsets.dfa.is_final(row)) {
                _ if self.subsets.set(row).is_empty() => math!("$ is stuck$"),
                (true, true) => math!(" = {} ∈ F", self.position(row)),
                (true, false) => math!(" = {} ∉ F", self.position(row)),
                (false, true) => math!(" = {}$ meets $F", self.position(row)),
                (false, false) => math!(" = {}$ misses $F", self.position(row)),
            };
            math!("δ̂({}, {}){}", terms.state(state), terms.clipped(&word, 2 * WORD_IN_CELL), relation)
        });
        Prose::join_all(sides, ",  ")
    }

    fn pair_caption(&self, index: usize) -> Prose {
        let [first, second] = self.search.pairs[index];
        let word = self.source.terms().word(&self.search.word(index));
        let outcome = match (self.subsets.dfa.is_final(first), self.subsets.dfa.is_final(second)) {
            _ if first == second => "The two runs have met, so nothing that follows can tell them apart.",
            (true, true) => "It is accepted from both, so it does not tell them apart.",
            (false, false) => "It is rejected from both, so it does not tell them apart.",
            _ => "It is accepted from just one of them, so the search is over.",
        };
        match index.saturating_sub(MOST_PAIRS_SHOWN) {
            _ if index == 0 => prose!("Try the empty word first. {}", outcome),
            0 => prose!("The next word that leads to a new pair is {}. {}", word, outcome),
            passed => {
                prose!("After {} like these comes the word {}. {}", count(passed, "more pair"), word, outcome)
            }
        }
    }

    fn read_caption(&self, read: usize) -> Prose {
        let terms = self.source.terms();
        let Some(before) = read.checked_sub(1) else {
            return prose!("Now run {} from both states, a symbol at a time.", terms.word(&self.word));
        };
        let [first, second] = [0, 1].map(|side| {
            let [from, to] = [before, read].map(|at| self.search.pairs[self.trail[at]][side]);
            match (self.subsets.set(from), self.subsets.set(to)) {
                ([], _) => prose!("stays stuck"),
                (_, []) => prose!("gets stuck in {}", self.position(from)),
                _ if from == to => prose!("stays in {}", self.position(to)),
                _ => prose!("goes from {} to {}", self.position(from), self.position(to)),
            }
        });
        prose!("On {}, the first run {}, and the second {}.", terms.symbol(self.word[before]), first, second)
    }

    fn verdict(&self) -> (Prose, Vec<Prose>) {
        let terms = self.source.terms();
        if !self.search.is_separated {
            let caption = prose!(
                "{} Any other word leads to a pair in the table, or makes the runs meet. So the same words are accepted from {}.",
                Prose::strong("No word tells them apart."),
                terms.list(&self.states)
            );
            return (caption, Vec::new());
        }
        let [p, q] = self.states;
        let [yes, no] =
            if self.subsets.dfa.is_final(self.search.pairs[self.last()][0]) { [p, q] } else { [q, p] };
        let mut caption = prose!(
            "{} The word {} is accepted from {} but not from {}, and no shorter word tells them apart.",
            Prose::strong("They are not equivalent."),
            terms.word(&self.word),
            terms.state(yes),
            terms.state(no)
        );
        let search = Search::forward(&self.nfa);
        if !self.is_deterministic || [p, q].iter().any(|&state| search.distance(state).is_none()) {
            return (caption, vec![self.line(self.last())]);
        }
        let [u, v] = [yes, no].map(|state| terms.word(&word_of(&search.path_to(state))));
        caption = prose!(
            "{} So {} and {}, which lead to them, are in different Myhill–Nerode classes.",
            caption,
            u,
            v
        );
        (
            caption,
            vec![math!("{} · {} ∈ L,  {} · {} ∉ L", u, terms.word(&self.word), v, terms.word(&self.word))],
        )
    }

    fn stage(&self, beat: Beat, side: usize) -> Stage {
        let mut stage = Stage::showing(["From the first state", "From the second state"][side], &self.source);
        let set = |index: usize| self.subsets.set(self.search.pairs[index][side]);
        let mut index = self.pair(beat);
        if beat == Beat::Idea {
            stage.activate([self.states[side]]);
            return stage;
        }
        stage.activate(set(index).iter().copied());
        // A run shows its last move; the search and the verdict show the whole path.
        while let Some((before, symbol)) = self.search.before(index) {
            stage.light(Reach::on(&self.nfa, set(before), symbol).all_moves());
            if matches!(beat, Beat::Read(_)) {
                return stage;
            }
            index = before;
        }
        stage.light(Reach::closure(&self.nfa, &[self.states[side]]).all_moves());
        stage
    }

    fn table(self: Rc<Self>, beat: Beat) -> Table {
        let terms = self.source.terms();
        let heads = self.states.map(|state| prose!("From {}", terms.state(state)));
        let rows = self.search.pairs.iter().take(MOST_PAIRS_SHOWN).flatten();
        let widest = rows
            .map(|&row| self.position(row))
            .chain(heads.clone())
            .map(|text| text.to_string().chars().count());
        let width = widest.max().unwrap_or(0) + 4;
        let focus = (beat != Beat::Verdict || self.search.is_separated).then(|| self.pair(beat));
        Table {
            title: "Where each word leads from the two states; * marks acceptance",
            columns: [prose!("Word")].into_iter().chain(heads).map(Cell::from).collect(),
            widths: vec![WORD_IN_CELL + 3, width, width],
            len: match beat {
                Beat::Idea => 0,
                Beat::Pair(index) => index + 1,
                Beat::Read(_) | Beat::Verdict => self.search.pairs.len(),
            },
            focus: focus.filter(|_| beat != Beat::Idea),
            row: Rc::new(move |index| {
                let (active, word) = (focus == Some(index), self.search.word(index));
                let mut cells =
                    vec![Cell { active, ..self.source.terms().clipped(&word, WORD_IN_CELL).into() }];
                cells.extend(self.search.pairs[index].map(|row| {
                    let content = match self.subsets.dfa.is_final(row) {
                        _ if self.subsets.set(row).is_empty() => math!("–"),
                        true => math!("*{}", self.position(row)),
                        false => self.position(row),
                    };
                    Cell { reached: self.search.is_separated && index == self.last(), ..content.into() }
                }));
                Row { cells, ..Row::default() }
            }),
        }
    }

    fn tape(&self, read: usize) -> Tape {
        let alphabet = &self.source.document().alphabet;
        let [first, second] = self.search.pairs[self.trail[read]].map(|row| self.position(row));
        let cells = self.word.iter().map(|&a| alphabet.symbol(a).to_owned()).collect();
        Tape { cells, read, control: math!("({}, {})", first, second), tracks: Rc::default() }
    }

    fn judge(&self, typed: &str) -> Result<(), Prose> {
        let (terms, dfa) = (self.source.terms(), &self.subsets.dfa);
        let word = Word::read(terms.document, typed).over_alphabet(terms)?;
        match self.search.pairs[0].map(|row| dfa.is_final(word.iter().fold(row, |q, &a| dfa.next(q, a)))) {
            [true, true] => Err(prose!("{} is accepted from both.", terms.word(&word))),
            [false, false] => Err(prose!("{} is rejected from both.", terms.word(&word))),
            _ if word.len() > self.word.len() => {
                Err(prose!("{} does tell them apart, but so does a shorter word.", terms.word(&word)))
            }
            _ => Ok(()),
        }
    }
}

impl Chapter for SeparateChapter {
    fn title(&self) -> &'static str {
        "Telling two states apart"
    }

    fn step_count(&self) -> usize {
        self.beats.len()
    }

    fn frame(self: Rc<Self>, step: usize) -> Frame {
        let beat = self.beats[step];
        let (caption, working) = match beat {
            Beat::Idea => {
                let caption = prose!(
                    "A word tells {} apart if it is accepted from just one of them. Try the shortest words first, \
                     and skip any that leads to a pair met before.",
                    self.source.terms().list(&self.states)
                );
                (caption, Vec::new())
            }
            Beat::Pair(index) => (self.pair_caption(index), vec![self.line(index)]),
            Beat::Read(read) => (self.read_caption(read), Vec::new()),
            Beat::Verdict => self.verdict(),
        };
        Frame {
            caption,
            working,
            source: Some(self.stage(beat, 0)),
            result: Some(self.stage(beat, 1)),
            tape: if let Beat::Read(read) = beat { Some(self.tape(read)) } else { None },
            heading: (beat == Beat::Read(0)).then(|| prose!("The word from both states")),
            prints_table: beat == Beat::Pair(self.last()) && self.last() < Lesson::MAX_STEPS,
            table: Some(self.table(beat)),
            ..Frame::default()
        }
    }

    fn question(self: Rc<Self>, step: usize) -> Option<Question> {
        let terms = self.source.terms();
        (self.search.is_separated && self.beats[step] == Beat::Pair(self.last())).then_some(())?;
        Some(Question {
            prompt: prose!("Write a shortest word that tells {} apart.", terms.list(&self.states)),
            hint: prose!(
                "Try the empty word, then add one symbol to each word in the table, until just one run accepts."
            ),
            task: Task::Write {
                model: terms.document.alphabet.spell(&self.word),
                judge: Rc::new(move |typed| self.judge(typed)),
            },
        })
    }

    fn members(&self, state: StateId) -> Vec<StateId> {
        vec![state]
    }
}
