//! A pushdown automaton's run as frames: the word, the stack and the move just taken.

use std::rc::Rc;

use deltahat_engine::pushdown::{Configuration, Rule};

use super::{MOST_CHOICES, PushdownRun, table};
use crate::{Chapter, Choice, Decision, Frame, Prose, Question, Row, Stage, Table, Tape, Task};

/// The steps allowed for judging one answer.
const JUDGING_STEPS: usize = 100_000;

/// The top of a stack.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Pile {
    /// The symbols in view, the top first.
    pub cells: Vec<String>,
    /// How many symbols the whole stack holds.
    pub height: usize,
    /// How many of them this step pushed.
    pub pushed: usize,
    /// How many cells there is room for, which is the same throughout a run.
    pub room: usize,
    /// The characters in the longest stack symbol.
    pub widest: usize,
}

impl Pile {
    const MOST_CELLS: usize = 10;
}

pub(super) struct RunChapter {
    pub run: Rc<PushdownRun>,
    room: usize,
    lists_branches: bool,
}

impl RunChapter {
    pub fn new(run: Rc<PushdownRun>, lists_branches: bool) -> Self {
        let (mut now, mut highest) = (run.at(0), 3);
        for &rule in &run.rules {
            now.apply(&run.pda.machine.rules[rule]);
            highest = highest.max(now.stack.len());
        }
        Self { run, room: highest.min(Pile::MOST_CELLS), lists_branches }
    }

    /// The frame of `step` but for its table, with `told` as its sentence unless that is empty.
    pub fn plain_frame(&self, step: usize, told: Prose) -> Frame {
        let (run, pda) = (&self.run, &self.run.pda);
        let mut stage = Stage::showing("PDA", &run.picture);
        let conclusion = Prose::strong(
            ["The word is accepted.", "The word is rejected.", "The word is undecided."]
                [run.verdict.decision as usize],
        );
        if !run.has_run {
            return Frame {
                caption: prose!("{} {}", run.verdict.reason, conclusion),
                source: Some(stage),
                ..Frame::default()
            };
        }
        let (before, now) = (run.at(step.saturating_sub(1)), run.at(step));
        let index = step.checked_sub(1).map(|earlier| run.rules[earlier]);
        let rule = index.map(|index| &pda.machine.rules[index]);
        index.into_iter().for_each(|index| stage.light_effect(pda.effects[index]));
        stage.activate([now.state]);
        let mut caption = if told.is_empty() {
            rule.map_or_else(|| self.opening(&now), |rule| self.event(&before, rule))
        } else {
            told
        };
        let [earlier, later] =
            [&before, &now].map(|configuration| pda.configuration(configuration, &run.word));
        let mut working = vec![if step == 0 { later } else { math!("{} ⊢ {}", earlier, later) }];
        if step == run.rules.len() {
            caption = prose!("{} {}", caption, conclusion);
            working.extend((run.verdict.decision != Decision::Accept).then(|| run.verdict.reason.clone()));
        }
        let pile = Pile {
            cells: now
                .stack
                .iter()
                .rev()
                .take(self.room)
                .map(|&x| pda.symbols.symbol(x).to_owned())
                .collect(),
            height: now.stack.len(),
            pushed: rule.map_or(0, |rule| net_change(rule)[1]),
            room: self.room,
            widest: pda.symbols.symbols().iter().map(|symbol| symbol.chars().count()).max().unwrap_or(1),
        };
        let tape = Tape {
            cells: run.typed.cells.clone(),
            read: now.read,
            control: pda.state(now.state),
            tracks: Rc::default(),
        };
        Frame {
            caption,
            working,
            source: Some(stage),
            tape: Some(tape),
            pile: Some(pile),
            ..Frame::default()
        }
    }

    fn opening(&self, now: &Configuration) -> Prose {
        let (run, pda) = (&self.run, &self.run.pda);
        let stack = now
            .stack
            .first()
            .map_or(prose!("an empty stack"), |&bottom| prose!("{} on the stack", pda.symbol(bottom)));
        let branch = match run.verdict.decision {
            _ if pda.machine.is_deterministic() => "",
            Decision::Accept => " It has choices: this is a shortest branch that accepts.",
            _ => " It has choices: this branch reads as far as any.",
        };
        prose!("The machine starts in {}, with {}.{}", pda.state(now.state), stack, branch)
    }

    fn event(&self, before: &Configuration, rule: &Rule) -> Prose {
        let pda = &self.run.pda;
        let reads = rule.read.map_or(prose!("nothing"), |symbol| pda.terms().symbol(symbol));
        let [popped, pushed] = net_change(rule);
        let (pop, push) = (pda.string(&rule.pop[..popped]), pda.string(&rule.push[..pushed]));
        let change = match (popped, pushed) {
            (0, 0) => prose!("leaves the stack as it is"),
            (0, _) => prose!("pushes {}", push),
            (_, 0) => prose!("pops {}", pop),
            _ => prose!("replaces {} by {}", pop, push),
        };
        let onward = if rule.from == rule.to { "stays in" } else { "goes to" };
        let choices = match pda.machine.choices(before, &self.run.word).len() {
            ..2 => String::new(),
            choices => format!(" That is one of {choices} choices."),
        };
        prose!("It reads {}, {} and {} {}.{}", reads, change, onward, pda.state(rule.to), choices)
    }

    /// Which of the moves that can be taken at `step` leads on to acceptance, each as `label` writes it.
    pub fn choice_at(&self, step: usize, label: &dyn Fn(usize) -> Prose) -> Option<Task> {
        let (run, pda) = (&self.run, &self.run.pda);
        let before = run.at(step.checked_sub(1).filter(|_| run.verdict.decision == Decision::Accept)?);
        let rules = Some(pda.machine.choices(&before, &run.word))
            .filter(|rules| (2..=MOST_CHOICES).contains(&rules.len()))?;
        let choice = |rule: usize| {
            let mut next = before.clone();
            next.apply(&pda.machine.rules[rule]);
            let right = run
                .recognizer
                .decide_from(&[next.state], &next.stack, &run.word[next.read..], JUDGING_STEPS, 0)?
                .accepted;
            let correction = prose!(
                "That leads to {}, and from there no run accepts.",
                pda.configuration(&next, &run.word)
            );
            Some(Choice { label: label(rule), right, correction })
        };
        rules.into_iter().map(choice).collect::<Option<_>>().map(Task::PickOne)
    }

    /// Which stack the move into `step` leaves.
    fn stack_question(&self, step: usize) -> Option<Question> {
        let (run, pda) = (&self.run, &self.run.pda);
        let rule = &pda.machine.rules[run.rules[step.checked_sub(1)?]];
        let (before, backwards) = (run.at(step - 1), rule.push.iter().rev().copied().collect());
        let slips = [
            (rule.clone(), Prose::default()),
            (
                Rule { push: backwards, ..rule.clone() },
                prose!("The leftmost symbol of {} ends on top.", pda.string(&rule.push)),
            ),
            (
                Rule { pop: Vec::new(), ..rule.clone() },
                prose!("{} comes off before anything is pushed.", pda.string(&rule.pop)),
            ),
            (
                Rule { push: Vec::new(), ..rule.clone() },
                prose!("The move also pushes {}.", pda.string(&rule.push)),
            ),
        ];
        let choices = slips.into_iter().map(|(slip, correction)| {
            let mut after = before.clone();
            after.apply(&slip);
            (pda.stack(&after), correction)
        });
        Some(Question {
            prompt: prose!(
                "From {} the machine takes {}. What is on the stack then?",
                pda.configuration(&before, &run.word),
                pda.rule(rule)
            ),
            hint: prose!("The top is on the left. Take off what the move pops, then put on what it pushes."),
            task: super::one_of(choices.collect())?,
        })
    }

    fn branches(&self) -> Option<Table> {
        let lines = Some(self.run.branches()).filter(|lines| !lines.is_empty())?;
        let len = lines.len();
        let row = move |index: usize| {
            let line = &lines[index];
            let indent = "\u{2003}".repeat(line.depth.min(20).saturating_sub(line.is_choice.into()));
            let text = math!("{}{}{}", indent, if line.is_choice { "• " } else { "" }, line.text);
            Row { cells: vec![text.into(), prose!("{}", line.ending).into()], ..Row::default() }
        };
        Some(table("Every branch", &[("Configuration", 36), ("End", 12)], len, 0, Rc::new(row)))
    }
}

/// How many symbols a move pops and pushes, apart from those that it puts straight back.
fn net_change(rule: &Rule) -> [usize; 2] {
    let kept = rule.pop.iter().rev().zip(rule.push.iter().rev()).take_while(|(a, b)| a == b).count();
    [rule.pop.len() - kept, rule.push.len() - kept]
}

impl Chapter for RunChapter {
    fn title(&self) -> &'static str {
        "Run"
    }

    fn step_count(&self) -> usize {
        self.run.step_count()
    }

    fn frame(self: Rc<Self>, step: usize) -> Frame {
        let table = self.lists_branches.then(|| self.branches()).flatten();
        Frame {
            table,
            prints_table: step + 1 == self.step_count(),
            ..self.plain_frame(step, Prose::default())
        }
    }

    fn question(self: Rc<Self>, step: usize) -> Option<Question> {
        let Some(task) = self.choice_at(step, &|rule| self.run.pda.rule_at(rule)) else {
            return self.stack_question(step);
        };
        let before = self.run.pda.configuration(&self.run.at(step - 1), &self.run.word);
        Some(Question {
            prompt: prose!("Which move from {} leads on to acceptance?", before),
            hint: prose!("Look ahead: the rest of the word must fit what the move leaves on the stack."),
            task,
        })
    }
}
