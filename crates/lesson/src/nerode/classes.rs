//! Each state of the minimal DFA, named by the shortest word that leads to it.

use std::rc::Rc;

use deltahat_engine::{Dfa, Search, StateId, SymbolId, word_of};
use deltahat_formats::{Document, Kind};
use hashbrown::HashSet;

use crate::sweep::WORD_IN_CELL;
use crate::table::transition_widths;
use crate::{
    Cell, Chapter, Frame, ItemLook, Lesson, Operation, Picture, Prose, Question, Refusal, Request, Row,
    Stage, Table, Task, Word, automaton, count, minimize, names,
};

pub(crate) static MYHILL_NERODE: Operation = Operation {
    name: "myhill-nerode",
    label: "Myhill–Nerode classes",
    summary: "The minimal DFA, each state named by its shortest word",
    apply: Some(|request| {
        let minimal = if is_minimal(request)? {
            (*request.document).clone()
        } else {
            minimize::apply(&request.about(request.document.clone()))?
        };
        named_by_words(request, minimal)
    }),
    teach,
    ..Operation::PLAIN
};

/// The idea, a step for each state in the order of their words, and the result.
struct ClassesChapter {
    search: Search,
    order: Vec<StateId>,
    source: Rc<Picture>,
    result: Rc<Picture>,
}

/// Whether the machine is a complete DFA that minimization would leave as it is.
fn is_minimal(request: &Request) -> Result<bool, Refusal> {
    let nfa = automaton(&request.document)?;
    let sizes = Dfa::complete(&nfa, request.limit)?
        .map(|dfa| [dfa.state_count(), deltahat_engine::minimize(&dfa).dfa.state_count()]);
    Ok(sizes == Some([nfa.state_count(); 2]))
}

fn named_by_words(request: &Request, mut dfa: Document) -> Result<Document, Refusal> {
    let search = Search::forward(&dfa.to_nfa());
    let symbols = search.states().filter_map(|q| search.distance(q)).fold(0, usize::saturating_add);
    request.limit.check(0, symbols)?;
    let mut taken = HashSet::new();
    for state in search.states() {
        let word = dfa.alphabet.spell(&word_of(&search.path_to(state)));
        let word = if word.is_empty() { request.notation.empty_word() } else { &word };
        let name = names::primed(format!("[{word}]"), |name| taken.contains(name));
        taken.insert(name.clone());
        (dfa.states[state.index()].name, dfa.states[state.index()].position) = (name, None);
    }
    dfa.kind = Kind::Dfa;
    dfa.comments.clear();
    dfa.bends.clear();
    dfa.notes.clear();
    Ok(dfa)
}

fn teach(request: &Request) -> Result<Lesson, Refusal> {
    let plain = request.about(request.document.clone());
    let mut lesson = if is_minimal(request)? { Lesson::default() } else { minimize::teach(&plain)? };
    let source = match lesson.result_picture() {
        Some(model) => Picture::like(model.document().clone(), model),
        None => Picture::new(request.document.clone(), request.notation),
    };
    let result =
        Picture::new(Rc::new(named_by_words(request, (**source.document()).clone())?), request.notation);
    let search = Search::forward(&source.document().to_nfa());
    lesson.set_result(&result);
    lesson.push(ClassesChapter { order: search.states().collect(), search, source, result });
    Ok(lesson)
}

impl ClassesChapter {
    fn current(&self, step: usize) -> Option<StateId> {
        self.order.get(step.checked_sub(1)?).copied()
    }

    fn word(&self, state: StateId) -> Vec<SymbolId> {
        word_of(&self.search.path_to(state))
    }

    fn words(&self, step: usize) -> (Prose, Vec<Prose>) {
        let terms = self.source.terms();
        let Some(state) = self.current(step) else {
            let caption = if step == 0 {
                prose!(
                    "Two words are in one class if no ending puts just one of them in the language. In a minimal DFA, \
                     that is when they lead to the same state. Name each class by its shortest word."
                )
            } else {
                prose!(
                    "Done: the language has {} class{}, so no complete DFA for it has fewer than {}. On a symbol $a$, the class of $w$ moves to the class of {}.",
                    self.order.len(),
                    if self.order.len() == 1 { "" } else { "es" },
                    count(self.order.len(), "state"),
                    Prose::symbol("wa")
                )
            };
            return (caption, Vec::new());
        };
        let (name, class, word) =
            (terms.state(state), self.result.terms().state(state), terms.word(&self.word(state)));
        let caption = match self.search.entered_by(state) {
            None => prose!("The empty word leads to the start, so {} is the class {}.", name, class),
            Some(m) => prose!(
                "The word {} reaches {} by way of {}. No shorter word leads there, so that is the class {}.",
                word,
                name,
                terms.state(m.from),
                class
            ),
        };
        (caption, vec![math!("δ̂({}, {}) = {}", terms.state(self.order[0]), word, name)])
    }

    fn table(self: Rc<Self>, step: usize) -> Table {
        Table {
            title: "The shortest word of each state",
            columns: vec![prose!("State").into(), prose!("Shortest word").into()],
            widths: vec![transition_widths(self.source.document())[0], 16],
            len: step.min(self.order.len()),
            focus: self.current(step).map(|_| step - 1),
            row: Rc::new(move |index| {
                let (state, terms, reached) = (self.order[index], self.source.terms(), index + 1 == step);
                let word = Cell { reached, ..terms.clipped(&self.word(state), WORD_IN_CELL).into() };
                Row { state: Some(state), ..Row::headed(terms, state, reached, vec![word]) }
            }),
        }
    }

    fn judge(&self, state: StateId, typed: &str) -> Result<(), Prose> {
        let (terms, word) = (self.source.terms(), Word::read(self.source.document(), typed));
        let (symbols, nfa) = (word.over_alphabet(terms)?, terms.document.to_nfa());
        let end = symbols.iter().fold(self.order[0], |q, &a| nfa.targets(q, Some(a)).next().unwrap_or(q));
        if end != state {
            Err(prose!(
                "{} leads to {}, not to {}.",
                terms.word(&symbols),
                terms.state(end),
                terms.state(state)
            ))
        } else if Some(symbols.len()) != self.search.distance(state) {
            Err(prose!("{} does lead there, but so does a shorter word.", terms.word(&symbols)))
        } else {
            Ok(())
        }
    }
}

impl Chapter for ClassesChapter {
    fn title(&self) -> &'static str {
        "Myhill–Nerode classes"
    }

    fn step_count(&self) -> usize {
        self.order.len() + 2
    }

    fn frame(self: Rc<Self>, step: usize) -> Frame {
        let ((caption, working), is_done) = (self.words(step), step > self.order.len());
        let mut source = Stage::showing("Minimal DFA", &self.source);
        let mut result = if is_done { Stage::showing } else { Stage::empty }("Classes", &self.result);
        let named = || self.order.iter().copied().take(step);
        result.reveal(named());
        result.set_moves(named().filter_map(|q| self.search.entered_by(q)), ItemLook::Plain);
        if let Some(state) = self.current(step) {
            for stage in [&mut source, &mut result] {
                stage.activate([state]);
                stage.light(self.search.path_to(state));
            }
        }
        Frame {
            caption,
            working,
            source: Some(source),
            result: Some(result),
            prints_table: is_done,
            table: Some(self.table(step)),
            ..Frame::default()
        }
    }

    fn question(self: Rc<Self>, step: usize) -> Option<Question> {
        let (terms, state) = (self.source.terms(), self.current(step).filter(|_| step > 1)?);
        Some(Question {
            prompt: prose!("Write a shortest word that leads to {}.", terms.state(state)),
            hint: prose!("Add one symbol to a word that is already in the table."),
            task: Task::Write {
                model: terms.document.alphabet.spell(&self.word(state)),
                judge: Rc::new(move |typed| self.judge(state, typed)),
            },
        })
    }

    fn members(&self, state: StateId) -> Vec<StateId> {
        vec![state]
    }
}
