//! The state of the page, and how each action changes it.

mod edit;
mod exercise;
mod grade;
mod open;
mod teach;

use std::cell::OnceCell;
use std::rc::Rc;

use deltahat_editor::Editor;
use deltahat_engine::Limit;
use deltahat_formats::{Document, Kind, Problem, ReadOptions, Step, View, link, read};
use deltahat_lesson::{Lesson, Operation, Preview, Refusal, Request, grammar};

pub use exercise::Assignment;
pub use grade::Grading;

use crate::exercise::GradeAction;
use crate::job::{self, Job};
use crate::{Action, Options, Study, Trial, Turn, Typing};

/// The most states in a result on the page.
pub(crate) const LIMIT: Limit = Limit::states(job::MOST_STATES);

/// A message above the diagram.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Alert {
    /// What happened.
    pub text: String,
    /// Whether something failed, rather than was guessed.
    pub is_error: bool,
}

/// A machine that is open, with its undo history.
struct Machine {
    editor: Editor,
    typing: Rc<Typing>,
    /// Tells machines apart, so that autosave never writes one over another.
    identity: u32,
    /// Whether the user made or changed it, rather than only looked at it.
    is_own: bool,
    /// Its part of the link.
    encoded: OnceCell<String>,
}

/// Everything that the page or an embed shows.
pub struct Page {
    machine: Machine,
    /// The machines that the open one was built from, the latest last.
    originals: Vec<Machine>,
    assignment: Option<Assignment>,
    grading: Option<Box<Grading>>,
    view: View,
    study: Option<Study>,
    job: Option<Job>,
    trial: OnceCell<Rc<Trial>>,
    turn: Turn,
    preview: OnceCell<Result<Preview, Refusal>>,
    alerts: Vec<Alert>,
    identities: u32,
    journeys: u32,
}

impl Machine {
    fn new(document: Document, view: &View, identity: u32) -> Self {
        let editor = Editor::new(document, view.notation);
        let typing = Rc::new(Typing::of(editor.document()));
        Self { editor, typing, identity, is_own: false, encoded: OnceCell::new() }
    }
}

impl Page {
    /// The page on `document`, as `view` says.
    pub fn new(document: Document, view: View) -> Self {
        let mut page = Self {
            machine: Machine::new(document, &view, 0),
            originals: Vec::new(),
            assignment: None,
            grading: None,
            view,
            study: None,
            job: None,
            trial: OnceCell::new(),
            turn: Turn::Watching,
            preview: OnceCell::new(),
            alerts: Vec::new(),
            identities: 0,
            journeys: 0,
        };
        page.rework();
        page.ask();
        page
    }

    /// The drawing tools.
    pub fn editor(&self) -> &Editor {
        &self.machine.editor
    }

    /// The machine.
    pub fn document(&self) -> &Rc<Document> {
        self.machine.editor.document()
    }

    /// The machine as text.
    pub fn typing(&self) -> &Rc<Typing> {
        &self.machine.typing
    }

    /// How the machine is shown.
    pub fn view(&self) -> &View {
        &self.view
    }

    /// The open lesson.
    pub fn study(&self) -> Option<&Study> {
        self.study.as_ref()
    }

    /// The operation whose lesson is too long, and whose result is worked out in the background.
    pub fn job(&self) -> Option<&Job> {
        self.job.as_ref()
    }

    /// Whether the workbench for strings and languages is open, in place of the machine.
    pub fn shows_workbench(&self) -> bool {
        self.view.op.as_deref() == Some(deltahat_lesson::WORKBENCH)
    }

    /// Whether `op` names this view, which then takes the machine's place.
    pub fn shows(&self, name: &str) -> bool {
        self.view.op.as_deref() == Some(name)
    }

    /// The word being tried in the editor.
    pub fn trial(&self) -> &Rc<Trial> {
        self.trial.get_or_init(|| {
            Rc::new(
                match (self.document().kind.is_written() && !grammar::is_nonlinear(self.document()))
                    .then(|| self.preview().clone())
                {
                    None => Trial::new(&self.request()),
                    Some(Ok(preview)) => {
                        Trial::new(&Request { document: preview.automaton, ..self.request() })
                    }
                    Some(Err(refusal)) => {
                        Trial { verdict: Err(refusal), run: None, turing: None, pushdown: None }
                    }
                },
            )
        })
    }

    /// The automaton that is shown for a written kind, and on which words are tried.
    pub fn preview(&self) -> &Result<Preview, Refusal> {
        self.preview.get_or_init(|| Preview::of(&self.bare_request()))
    }

    /// What the player plays: the open lesson, or else the run of the word.
    pub fn playing(&self) -> Option<&Rc<Lesson>> {
        match &self.study {
            Some(study) => Some(&study.lesson),
            // A Turing machine is often started on a blank tape, so its empty word has a player too.
            None if self.view.word.is_some() || self.document().kind == Kind::Tm => self.trial().lesson(),
            None => None,
        }
    }

    /// The step that the player is at.
    pub fn step(&self) -> usize {
        let last = self.playing().map_or(0, |lesson| lesson.step_count() - 1);
        match self.view.step {
            None => 0,
            Some(Step::At(step)) => step.min(last),
            Some(Step::Last) => last,
        }
    }

    /// Where the student stands, in "your turn".
    pub fn turn(&self) -> &Turn {
        &self.turn
    }

    /// The messages to show.
    pub fn alerts(&self) -> &[Alert] {
        &self.alerts
    }

    /// Whether the machine is a result, with an original to go back to.
    pub fn has_original(&self) -> bool {
        !self.originals.is_empty()
    }

    /// Changes when another machine is opened.
    pub fn identity(&self) -> u32 {
        self.machine.identity
    }

    /// Whether the machine is the user's own work, and so worth saving.
    pub fn is_own(&self) -> bool {
        self.machine.is_own
    }

    /// Grows with each action that the browser's Back button should undo.
    pub fn journeys(&self) -> u32 {
        self.journeys
    }

    /// The fragment of a link to what is shown, without the `#`. It is empty if no link can hold the machine.
    pub fn fragment(&self) -> String {
        if let Some(assignment) = &self.assignment {
            return self.sheet_fragment(assignment);
        }
        let write = || link::check_size(self.document()).map(|()| link::write_document(self.document()));
        let encoded = self.machine.encoded.get_or_init(|| write().unwrap_or_default());
        if encoded.is_empty() {
            return String::new();
        }
        format!("{encoded}{}", link::write_view(&self.view))
    }

    /// The machine and the view, as an operation needs them.
    pub fn request(&self) -> Request {
        let mut request = self.bare_request();
        // An unreadable second operand is reported when its lesson opens.
        let _ = Options::of(&self.view).fill(&mut request);
        request
    }

    /// The machine with other options than the view's.
    pub fn request_with(&self, options: &Options) -> Result<Request, Refusal> {
        let mut request = self.bare_request();
        options.fill(&mut request).map(|()| request)
    }

    /// Why `operation` cannot start with `options`, so that a form can stay open and say so.
    pub fn problem_with(&self, operation: &Operation, options: &Options) -> Option<String> {
        let refusal = self.request_with(options).and_then(|request| job::teach(operation, request)).err();
        refusal.filter(|refusal| *refusal != Refusal::TooLong).map(|refusal| refusal.to_string())
    }

    fn bare_request(&self) -> Request {
        Request { notation: self.view.notation, ..Request::new(self.document().clone(), LIMIT) }
    }

    /// Does what the user asked.
    pub fn update(&mut self, action: Action) {
        match action {
            Action::Edit(message) => self.edit(message),
            Action::Type(text) => self.retype(text),
            Action::Write(body) => self.rewrite(&self.document().clone(), &body),
            Action::SetPlus(plus) => {
                let mut document = Document::clone(self.document());
                document.plus = plus;
                self.rewrite(&document, &self.typing().body().text);
            }
            Action::Navigate(fragment) => self.navigate(&fragment),
            Action::OpenFile { name, bytes } if self.shows_grading() => {
                self.update_grading(GradeAction::Add(vec![(name, bytes)]));
            }
            Action::OpenFile { name, bytes } => match read(&bytes, ReadOptions::default()) {
                Ok(reading) => self.open_reading(reading, true),
                Err(problem) => self.fail(&format!("Could not open {name}"), &problem),
            },
            Action::OpenExample(text) => self.open_text(text, false),
            Action::OpenSaved(entry) => {
                self.open_text(&entry.text, true);
                entry.draft.into_iter().for_each(|draft| self.retype(draft));
            }
            Action::New => self.open(Document::new(Kind::Dfa), false),
            Action::Teach(name, options) => self.teach(name, options),
            Action::SetOption(name, value) => self.set_option(name, value),
            Action::CloseLesson => self.travel(self.plain_view()),
            Action::GoTo(step) => self.go_to(step),
            Action::SetTurn(is_on) => {
                self.view.turn = is_on;
                self.ask();
            }
            Action::Reply(reply) => {
                if self.turn.take(reply) {
                    self.view.step = Some(Step::At(self.step() + 1));
                }
            }
            Action::RunOn { past_limit } => {
                if let Some(trial) = self.trial().continued(past_limit) {
                    self.trial = Rc::new(trial).into();
                    self.view.step = if past_limit { Some(Step::Last) } else { self.view.step };
                }
            }
            Action::SetWord(word) => self.set_word(word),
            Action::OpenResult { lettered } => self.open_result(lettered),
            Action::Back => {
                if let Some(original) = self.originals.pop() {
                    self.machine = original;
                    self.travel(self.plain_view());
                }
            }
            Action::SetNotation(notation) => {
                self.view.notation = notation;
                self.rework();
            }
            Action::SetView(view) => self.travel(view),
            Action::Exercise(action) => self.update_exercise(action),
            Action::Grade(action) => self.update_grading(action),
            Action::Warn(text) => self.alerts.push(Alert { text, is_error: true }),
            Action::Job(event) => self.follow_job(event),
            Action::Dismiss => (self.alerts, self.job) = (Vec::new(), None),
        }
    }

    /// The editor, in the notation and the frame that the user is in.
    fn plain_view(&self) -> View {
        let mut view = View::default();
        (view.notation, view.embed) = (self.view.notation, self.view.embed);
        view
    }

    fn travel(&mut self, view: View) {
        self.view = view;
        self.journeys += 1;
        self.follow_grading(None);
        self.alerts.clear();
        self.rework();
    }

    fn fail(&mut self, what: &str, problem: &Problem) {
        let place = problem.span.map(|span| format!(" (line {}, column {})", span.line, span.column));
        let text = format!("{what}{}. {problem}", place.unwrap_or_default());
        self.alerts = vec![Alert { text, is_error: true }];
    }

    pub(crate) fn warn(&mut self, warnings: &[Problem]) {
        let alert = |warning: &Problem| Alert { text: warning.to_string(), is_error: false };
        self.alerts.extend(warnings.iter().map(alert));
    }
}

impl From<Refusal> for Alert {
    fn from(refusal: Refusal) -> Self {
        Self { text: refusal.to_string(), is_error: true }
    }
}
