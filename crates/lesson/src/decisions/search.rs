//! Emptiness and universality: a search from the start for a final state, or for one that is not.

use std::rc::Rc;

use deltahat_engine::StateId;

use crate::sweep::Sweep;
use crate::table::transition_widths;
use crate::tidy::completed_lesson;
use crate::{
    Chapter, Frame, Lesson, Operation, Picture, Prose, Question, Refusal, Row, Stage, Table, automaton,
    kind_name,
};

pub(crate) static EMPTY: Operation = Operation {
    name: "empty",
    label: "Is it empty?",
    summary: "Whether no word is accepted, or else a shortest one that is",
    teach: |request| teach(Picture::new(request.document.clone(), request.notation), true),
    ..Operation::PLAIN
};

pub(crate) static UNIVERSAL: Operation = Operation {
    name: "universal",
    label: "Is it universal?",
    summary: "Whether every word is accepted, or else a shortest one that is not",
    teach: |request| {
        let (mut lesson, dfa) = completed_lesson(request)?;
        lesson.append(teach(dfa, false)?);
        Ok(lesson)
    },
    ..Operation::PLAIN
};

/// The idea, the layers of the search up to the witness, and the verdict.
struct SearchChapter {
    /// Whether a final state is sought, as for emptiness, or one that is not final.
    seeks_final: bool,
    sweep: Sweep,
    witness: Option<StateId>,
    last_layer: usize,
    source: Rc<Picture>,
}

fn teach(source: Rc<Picture>, seeks_final: bool) -> Result<Lesson, Refusal> {
    let nfa = automaton(source.document())?;
    let sweep = Sweep::forward(&nfa);
    let witness = sweep.search.states().find(|&q| nfa.is_final(q) == seeks_final);
    let last_layer = witness.and_then(|q| sweep.search.distance(q)).unwrap_or(sweep.search.layers.len() - 1);
    // ε moves can put any number of states in one step, and each is a row of the table.
    if sweep.search.layers[..=last_layer].iter().map(Vec::len).sum::<usize>() > Lesson::MAX_STEPS {
        return Err(Refusal::TooLong);
    }
    Ok(Lesson::of(SearchChapter { seeks_final, sweep, witness, last_layer, source }))
}

impl SearchChapter {
    fn layer(&self, step: usize) -> Option<usize> {
        step.checked_sub(1).filter(|&layer| layer <= self.last_layer)
    }

    fn idea(&self) -> Prose {
        if self.seeks_final {
            prose!(
                "A word is accepted if it leads from the start to a final state. So the language is empty just when no final state can be reached."
            )
        } else {
            prose!(
                "In a complete DFA each word leads to one state. So every word is accepted just when all the states that can be reached are final."
            )
        }
    }

    fn finding(&self, layer: usize) -> Prose {
        match (self.witness.filter(|_| layer == self.last_layer), self.seeks_final) {
            (Some(state), true) => prose!("{} is final.", self.source.terms().state(state)),
            (Some(state), false) => prose!("{} is not final.", self.source.terms().state(state)),
            (None, true) => prose!("No state so far is final."),
            (None, false) => prose!("Every state so far is final."),
        }
    }

    fn verdict(&self, stage: &mut Stage) -> (Prose, Prose) {
        let (terms, search) = (self.source.terms(), &self.sweep.search);
        let Some(end) = self.witness else {
            stage.activate(search.states());
            stage.mark(terms.document.state_ids().filter(|&q| search.distance(q).is_none()), |look| {
                look.faded = true
            });
            let (verdict, finals, line) = match self.seeks_final {
                true => ("The language is empty.", "none of them", math!("L = ∅")),
                false => ("The language is universal.", "each of them", math!("L = Σ*")),
            };
            let reason =
                prose!("The search has found all the states that can be reached, and {} is final.", finals);
            return (prose!("{} {}", Prose::strong(verdict), reason), line);
        };
        let (path, word) = (search.path_to(end), terms.word(&self.sweep.word(end)));
        stage.light(path.iter().copied());
        stage.activate([end]);
        let (verdict, fate, sign) = match self.seeks_final {
            true => ("The language is not empty.", "accepted", "∈"),
            false => ("The language is not universal.", "rejected", "∉"),
        };
        (
            prose!(
                "{} This path shows that {} is {}, and no shorter word is.",
                Prose::strong(verdict),
                word,
                fate
            ),
            math!("{} {} L:  {}", word, sign, terms.path(path.first().map_or(end, |m| m.from), &path)),
        )
    }

    fn table(self: Rc<Self>, step: usize) -> Table {
        let layers = &self.sweep.search.layers[..step.min(self.last_layer + 1)];
        let rows: Vec<StateId> = layers.iter().flatten().copied().collect();
        Table {
            title: "The states found, each with a shortest word",
            columns: vec![prose!("State").into(), prose!("Reached by").into()],
            widths: vec![transition_widths(self.source.document())[0], 14],
            len: rows.len(),
            focus: rows.len().checked_sub(1),
            row: Rc::new(move |index| {
                let (state, terms) = (rows[index], self.source.terms());
                let active = self.layer(step).is_none() && self.witness == Some(state);
                Row::headed(terms, state, active, vec![self.sweep.cell(terms, state, step - 1)])
            }),
        }
    }
}

impl Chapter for SearchChapter {
    fn title(&self) -> &'static str {
        if self.seeks_final { "Emptiness" } else { "Universality" }
    }

    fn step_count(&self) -> usize {
        self.last_layer + 3
    }

    fn frame(self: Rc<Self>, step: usize) -> Frame {
        let terms = self.source.terms();
        let mut stage = Stage::showing(kind_name(terms.document), &self.source);
        let (caption, working) = if let Some(layer) = self.layer(step) {
            self.sweep.show(&mut stage, layer);
            let (caption, working) = self.sweep.words(terms, layer);
            (prose!("{} {}", caption, self.finding(layer)), working)
        } else if step == 0 {
            (self.idea(), Vec::new())
        } else {
            let (caption, line) = self.verdict(&mut stage);
            (caption, vec![line])
        };
        Frame {
            caption,
            working,
            source: Some(stage),
            prints_table: step == self.last_layer + 1,
            table: Some(self.table(step)),
            ..Frame::default()
        }
    }

    fn question(self: Rc<Self>, step: usize) -> Option<Question> {
        self.sweep.question(self.source.terms(), self.layer(step)?, &|_| true)
    }
}
