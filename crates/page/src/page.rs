//! The state of the page, and how each action changes it.

mod exercise;
mod grade;

use std::cell::OnceCell;
use std::rc::Rc;

use deltahat_editor::{Editor, Message};
use deltahat_engine::Limit;
use deltahat_formats::{
    Document, Format, Kind, Problem, ReadOptions, Reading, Step, View, link, read, read_str, text,
};
use deltahat_lesson::pumping::GAME;
use deltahat_lesson::{Lesson, Operation, Preview, Refusal, Request, grammar, lettered};

pub use exercise::Assignment;
pub use grade::Grading;

use crate::exercise::GradeAction;
use crate::hierarchy::HIERARCHY;
use crate::job::{self, Job, JobEvent};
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

    /// In "your turn", the first request for the next step gets its question, and the second the step.
    fn go_to(&mut self, step: usize) {
        if step == self.step() + 1 && self.turn.asking().is_none() {
            self.ask();
            if self.turn.asking().is_some() {
                return;
            }
        }
        (self.view.step, self.turn) = (Some(Step::At(step)), Turn::Watching);
    }

    fn ask(&mut self) {
        let study = self.study.as_ref().filter(|_| self.view.turn);
        self.turn = study.map(|study| Turn::before(&study.lesson, self.step() + 1)).unwrap_or_default();
    }

    fn edit(&mut self, message: Message) {
        self.machine.editor.update(message);
        if let Some(typing) = self.machine.typing.following(self.document()) {
            self.note_change(typing);
        }
    }

    fn retype(&mut self, text: String) {
        let reading = read_str(&text, ReadOptions::default());
        self.take_typed(text, reading);
    }

    fn rewrite(&mut self, document: &Document, body: &str) {
        // A whole file or a link that is pasted into the box is opened.
        if (body.trim().contains('\n') || link::has_document(body))
            && let Ok(reading) = read_str(body, ReadOptions::default())
        {
            return self.open_reading(reading, true);
        }
        let rewriting = text::rewrite(document, body);
        self.take_typed(rewriting.text, rewriting.reading);
        Rc::make_mut(&mut self.machine.typing).body_place = Some(rewriting.body);
    }

    fn take_typed(&mut self, text: String, reading: Result<Reading, Problem>) {
        match reading {
            Ok(reading) if reading.format != Format::Text || reading.sheet.is_some() => {
                self.open_reading(reading, true)
            }
            Ok(Reading { document, warnings, .. }) => {
                self.machine.editor.update(Message::Replace { document: Box::new(document), typing: true });
                let mut typing = Typing::typed(self.document(), text);
                typing.warnings = warnings;
                self.note_change(typing);
            }
            Err(problem) => {
                let error = if text.trim().is_empty() {
                    Problem::new("The text is empty. Begin with the kind of machine, such as dfa or nfa.")
                } else {
                    problem
                };
                let mut typing = Typing::typed(self.document(), text);
                typing.error = Some(error);
                (self.machine.typing, self.machine.is_own) = (Rc::new(typing), true);
            }
        }
    }

    fn note_change(&mut self, typing: Typing) {
        (self.machine.typing, self.machine.is_own) = (Rc::new(typing), true);
        self.machine.encoded.take();
        if self.assignment.is_some() {
            self.keep_work();
        }
        self.alerts.clear();
        // A lesson that was refused is not tried again behind the user's back.
        self.view.op = None;
        self.rework();
    }

    fn navigate(&mut self, fragment: &str) {
        self.alerts.clear();
        self.follow_grading(Some(fragment));
        if !link::has_document(fragment) {
            self.view = link::read_view(fragment);
            return self.rework();
        }
        let Reading { document, sheet, view, warnings, .. } = match link::read(fragment) {
            Ok(reading) => reading,
            Err(problem) => return self.salvage(fragment, &problem),
        };
        if let Some(sheet) = sheet {
            self.open_sheet(*sheet, view, false);
            return self.warn(&warnings);
        }
        self.view = view;
        if self.assignment.take().is_some() || **self.document() != document {
            self.machine = match self.originals.pop_if(|original| **original.editor.document() == document) {
                Some(original) => original,
                None => {
                    self.originals.clear();
                    self.fresh(document)
                }
            };
        }
        self.warn(&warnings);
        self.rework();
        self.ask();
    }

    /// A link's text with an error goes into the text box, where it can be mended.
    fn salvage(&mut self, fragment: &str, problem: &Problem) {
        let Some(text) = link::text_of(fragment) else {
            return self.fail("Could not open the link", problem);
        };
        self.view = self.plain_view();
        (self.machine, self.assignment) = (self.fresh(Document::new(Kind::Dfa)), None);
        self.originals.clear();
        self.rework();
        let mut typing = Typing::typed(self.document(), text);
        typing.error = Some(problem.clone());
        self.machine.typing = Rc::new(typing);
        let text = "The link's text has an error. It is in the text box, where you can mend it.".to_owned();
        self.alerts = vec![Alert { text, is_error: false }];
    }

    fn fresh(&mut self, document: Document) -> Machine {
        self.identities += 1;
        Machine::new(document, &self.view, self.identities)
    }

    fn open(&mut self, document: Document, is_own: bool) {
        self.machine = Machine { is_own, ..self.fresh(document) };
        self.originals.clear();
        self.assignment = None;
        self.travel(self.plain_view());
    }

    fn open_text(&mut self, text: &str, is_own: bool) {
        match read_str(text, ReadOptions::default()) {
            Ok(reading) if reading.sheet.is_some() => self.open_reading(reading, is_own),
            Ok(reading) => self.open(reading.document, is_own),
            Err(problem) => self.fail("Could not open the machine", &problem),
        }
    }

    fn open_reading(&mut self, reading: Reading, is_own: bool) {
        if let Some(sheet) = reading.sheet {
            let view = if reading.format == Format::Link { reading.view } else { self.plain_view() };
            self.travel(self.plain_view());
            // A sheet becomes the student's own with the first work on it.
            let is_own = is_own && sheet.has_work();
            self.open_sheet(*sheet, view, is_own);
        } else if self.assignment.is_some() {
            self.replace_work(reading.document);
        } else {
            self.open(reading.document, is_own);
            if reading.format == Format::Link {
                self.view = reading.view;
                self.rework();
            }
        }
        self.warn(&reading.warnings);
    }

    fn open_result(&mut self, rename: bool) {
        if let Some(result) = self.study.as_ref().and_then(|study| study.lesson.result()) {
            self.descend(if rename { lettered(result) } else { Document::clone(result) });
        }
    }

    /// Opens a result, with a way back to the machine that it came from.
    fn descend(&mut self, result: Document) {
        let result = self.fresh(result);
        self.originals.push(std::mem::replace(&mut self.machine, result));
        self.travel(self.plain_view());
    }

    fn follow_job(&mut self, event: JobEvent) {
        if let Some(result) = self.job.as_mut().and_then(|job| job.follow(event)) {
            self.descend(result);
        }
    }

    fn teach(&mut self, name: &'static str, options: Options) {
        let titles = |study: &Study| study.lesson.chapters().map(|(title, _)| title).collect::<Vec<_>>();
        let seen = self.study.as_ref().map(titles).unwrap_or_default();
        let mut view = self.plain_view();
        (view.op, view.turn) = (Some(name.to_owned()), self.view.turn);
        options.store(&mut view);
        self.travel(view);
        // Going on from one lesson to the next skips the chapters that they share.
        let unseen = self
            .study
            .iter()
            .flat_map(|study| study.lesson.chapters())
            .find(|(title, _)| !seen.contains(title));
        self.view.step = unseen.map(|(_, steps)| Step::At(steps.start));
    }

    /// A value that the lesson refuses leaves the lesson as it was, under a message.
    fn set_option(&mut self, name: &str, value: Option<String>) {
        let before = self.study.clone();
        Options::of(&self.view).with(name, value).store(&mut self.view);
        self.alerts.clear();
        self.rework();
        // While the steps stay the same in number, the reader sees the change where they are.
        let [old, new] = [&before, &self.study].map(|study| Some(study.as_ref()?.lesson.step_count()));
        self.view.step.take_if(|_| old != new);
        // A rule that is picked by hand is the next step.
        self.view.step = (name == grammar::PICKS.name).then_some(Step::Last).or(self.view.step);
        self.study = self.study.take().or(before);
    }

    fn set_word(&mut self, word: Option<String>) {
        self.view.word = word;
        self.alerts.clear();
        self.rework();
        self.view.step = match (&self.study, &self.view.word) {
            (Some(study), Some(_)) => study.lesson.chapters().last().map(|(_, steps)| Step::At(steps.start)),
            (Some(_), None) => Some(Step::Last),
            (None, _) => None,
        };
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

    /// Works out again whatever depends on the machine and the view.
    fn rework(&mut self) {
        if self.machine.editor.notation() != self.view.notation {
            self.machine.editor.update(Message::SetNotation(self.view.notation));
        }
        self.trial.take();
        (self.study, self.job, self.turn) = (None, None, Turn::Watching);
        self.preview.take();
        let stands_alone = self.shows_workbench() || self.shows(GAME) || self.shows(HIERARCHY);
        let Some(name) = self.view.op.clone().filter(|_| !stands_alone) else { return };
        let taught = Operation::find(&name, self.document()).and_then(|operation| {
            let request = self.request_with(&Options::of(&self.view))?;
            // The editor shows runs itself, beside the machine's other views.
            let lesson = (operation.name != "run").then(|| job::teach(operation, request)).transpose();
            if matches!(lesson, Err(Refusal::TooLong)) {
                self.job = Job::start(operation, self.document(), &self.view);
            }
            let lesson = lesson?;
            Ok(lesson.map(|lesson| Study::new(operation, lesson)))
        });
        match taught.map_err(Alert::from) {
            Ok(study) => self.study = study,
            Err(_) if self.job.is_some() => {}
            Err(alert) if self.alerts.contains(&alert) => {}
            Err(alert) => self.alerts.push(alert),
        }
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
