//! The page as it marks a class against the open machine or exercise.

use std::rc::Rc;

use deltahat_formats::exercise::{Exercise, Sheet};
use deltahat_formats::{ReadOptions, read};
use deltahat_lesson::grade::{CSV_HEADER, Key, Marked, is_clutter};

use super::Page;
use crate::exercise::{CHECK_LIMIT, GradeAction};

/// A class's submissions and their marks. They stay in memory only.
pub struct Grading {
    sheet: Sheet,
    /// The one exercise to mark, from 1.
    number: Option<usize>,
    key: Result<Key, String>,
    /// Kept so that another key can mark them again.
    files: Vec<(String, Vec<u8>)>,
    rows: Vec<Marked>,
    /// The link to what was open when the marking began.
    origin: String,
    is_shown: bool,
    /// The row whose work is open, and the identity of that machine.
    replayed: Option<(usize, u32)>,
}

impl Grading {
    /// The exercises of the key.
    pub fn sheet(&self) -> &Sheet {
        &self.sheet
    }

    /// The one exercise that is marked, from 1, if one was chosen.
    pub fn number(&self) -> Option<usize> {
        self.number
    }

    /// Why nothing can be marked against the key.
    pub fn fault(&self) -> Option<&str> {
        self.key.as_ref().err().map(String::as_str)
    }

    /// The table.
    pub fn rows(&self) -> &[Marked] {
        &self.rows
    }

    /// The table as `deltahat grade` prints it, after the mark by which Excel knows UTF-8.
    pub fn to_csv(&self) -> String {
        self.rows.iter().fold(format!("\u{feff}{CSV_HEADER}"), |csv, row| csv + &row.to_csv())
    }

    fn set_key(&mut self, sheet: Sheet, number: Option<usize>) {
        let key = Key::new(sheet.clone(), number, CHECK_LIMIT).and_then(|key| key.check().map(|()| key));
        (self.sheet, self.number, self.key) = (sheet, number, key.map_err(|refusal| refusal.to_string()));
        self.rows.clear();
        for (name, bytes) in std::mem::take(&mut self.files) {
            self.add(name, bytes);
        }
    }

    fn add(&mut self, name: String, bytes: Vec<u8>) {
        self.rows.extend(self.key.iter().flat_map(|key| key.grade(&name, &bytes, ReadOptions::default())));
        self.files.push((name, bytes));
    }
}

impl Page {
    /// The class that is being marked, whether or not its table is shown.
    pub fn grading(&self) -> Option<&Grading> {
        self.grading.as_deref()
    }

    /// Whether the table of marks is shown, in place of the machine.
    pub fn shows_grading(&self) -> bool {
        self.grading.as_ref().is_some_and(|grading| grading.is_shown)
    }

    /// The row of the table that the open machine came from.
    pub fn replayed(&self) -> Option<&Marked> {
        let grading = self.grading.as_ref()?;
        grading.rows.get(grading.replayed.filter(|&(_, identity)| identity == self.identity())?.0)
    }

    /// The table shows at the link that the marking began from, and gives way to any other machine.
    pub(super) fn follow_grading(&mut self, fragment: Option<&str>) {
        if let Some(grading) = &mut self.grading {
            grading.is_shown = fragment == Some(&grading.origin);
        }
        self.grading.take_if(|grading| !grading.is_shown && grading.files.is_empty());
    }

    pub(super) fn update_grading(&mut self, action: GradeAction) {
        let has_other_key = !self.shows_grading() && self.replayed().is_none();
        if has_other_key && matches!(action, GradeAction::Show | GradeAction::Add(_)) {
            self.begin_grading();
        }
        let Some(grading) = &mut self.grading else { return };
        let origin = grading.origin.clone();
        match action {
            GradeAction::Show | GradeAction::Return => self.return_to(&origin),
            GradeAction::Add(files) => {
                let wanted = files.into_iter().filter(|(name, _)| !name.split('/').any(is_clutter));
                wanted.for_each(|(name, bytes)| grading.add(name, bytes));
                self.return_to(&origin);
            }
            GradeAction::SetKey { name, bytes } => match read(&bytes, ReadOptions::default()) {
                Ok(reading) => {
                    grading.set_key(Key::sheet_of(reading), None);
                    self.alerts.clear();
                }
                Err(problem) => self.fail(&format!("Could not open {name}"), &problem),
            },
            GradeAction::Choose(number) => grading.set_key(grading.sheet.clone(), number),
            GradeAction::Replay(index) => {
                let Some(Marked { work: Some(work), mark, .. }) = grading.rows.get(index).cloned() else {
                    return;
                };
                self.open(Rc::unwrap_or_clone(work), false);
                self.replay(mark.word);
                let identity = self.identity();
                self.grading.iter_mut().for_each(|grading| grading.replayed = Some((index, identity)));
            }
            GradeAction::Close => self.grading = None,
        }
    }

    fn begin_grading(&mut self) {
        let sheet = match &self.assignment {
            Some(assignment) => assignment.sheet().without_work(),
            None => Sheet::of(Exercise {
                title: self.document().title.clone(),
                ..Exercise::new(self.document().clone())
            }),
        };
        let mut grading = Grading {
            sheet: Sheet::default(),
            number: None,
            key: Err(String::new()),
            files: Vec::new(),
            rows: Vec::new(),
            origin: self.fragment(),
            is_shown: true,
            replayed: None,
        };
        grading.set_key(sheet, None);
        self.grading = Some(Box::new(grading));
    }

    fn return_to(&mut self, origin: &str) {
        if !self.shows_grading() {
            self.journeys += 1;
            self.navigate(origin);
        }
    }
}
