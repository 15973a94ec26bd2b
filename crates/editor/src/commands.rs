//! What keys and buttons do.

use deltahat_diagram::Point;
use deltahat_engine::StateId;
use deltahat_formats::Document;

use crate::history::Streak;
use crate::link::{Aim, Link};
use crate::{Command, Direction, Editor, End, Item, Selection, states};

const ZOOM_STEP: f64 = 1.25;

/// How far a key moves a state or bends an arrow, in the world.
const NUDGE: f64 = 10.0;

/// How far a key swings a loop, in degrees.
const SWING: f64 = 15.0;

/// How far a key pans, on the screen.
const PAN_STEP: f64 = 60.0;

impl Editor {
    pub(crate) fn run(&mut self, command: Command) {
        self.notice = None;
        if command == Command::Cancel {
            return self.cancel();
        }
        if self.is_dragging() || self.settled.is_none() {
            return;
        }
        if !matches!(command, Command::Nudge(_)) {
            self.history.end_streak();
        }
        if self.link.is_some() && self.steer_link(command) {
            return;
        }
        self.leave_prompt();
        self.abort();
        let middle = self.viewport.size * 0.5;
        match command {
            Command::Go(_) | Command::Next | Command::Previous => self.go(command),
            Command::Extend(direction) => self.extend(direction),
            Command::SelectAll => self.select_all(),
            Command::Nudge(direction) => self.nudge(direction),
            Command::AddState => {
                self.add_state(self.place_for_state(self.selection.states().last().copied()));
                self.selection.incidental = false;
                self.reveal_selection();
            }
            Command::Link(end) => self.begin_link(end),
            Command::AddLoop => {
                if let Some(&q) = self.selected_states().last() {
                    self.ask_label(self.pinned(), (q, q));
                }
            }
            Command::AddNote => self.ask_note(self.place_for_note()),
            Command::Enter => match self.selection.cursor() {
                Some(item) => self.edit_text(item),
                None => self.go(Command::Next),
            },
            Command::ToggleStart => self.mark(states::toggle_start),
            Command::ToggleFinal if self.document.kind.is_transducer() => {
                self.inform(&format!("A {} has no final states.", self.document.kind.noun()));
            }
            Command::ToggleFinal => self.mark(states::toggle_final),
            Command::ResetShape => {
                let mut draft = self.pinned();
                draft.bends.retain(|&(from, to), _| !self.selection.contains(Item::Arrow(from, to)));
                self.commit_drawn(draft, None);
            }
            Command::Delete => self.delete(),
            Command::Duplicate => self.duplicate(),
            Command::Tidy => self.gliding(Self::tidy),
            Command::ZoomIn => self.steer(|viewport| viewport.magnify(ZOOM_STEP, middle)),
            Command::ZoomOut => self.steer(|viewport| viewport.magnify(ZOOM_STEP.recip(), middle)),
            Command::Fit => self.gliding(Self::fit),
            Command::Cancel => {}
        }
        if let Some(prompt) = &self.prompt {
            self.reveal_place(prompt.center);
        }
    }

    fn cancel(&mut self) {
        if self.is_busy() {
            self.status = "Cancelled.".to_owned();
        } else {
            self.selection = Selection::default();
            self.announce_selection();
        }
        self.abort();
    }

    pub(crate) fn add_state(&mut self, place: Point) {
        let mut draft = self.pinned();
        let item = Item::State(states::add(&mut draft, Some(place.into())));
        if self.commit_drawn(draft, None) {
            self.selection = Selection::incidental(item);
            self.status = format!("Added. {}", self.describe(item));
        }
    }

    /// The selected states, with a reminder if there are none.
    fn selected_states(&mut self) -> Vec<StateId> {
        let states = self.selection.states();
        if states.is_empty() {
            self.inform("Select a state first.");
        }
        states
    }

    fn mark(&mut self, toggle: fn(&mut Document, &[StateId])) {
        let states = self.selected_states();
        if !states.is_empty() {
            let mut draft = self.pinned();
            toggle(&mut draft, &states);
            self.commit_drawn(draft, None);
            self.announce_selection();
        }
    }

    fn delete(&mut self) {
        if !self.selection.is_empty() {
            self.status = format!("Deleted. {}", self.describe_selection());
            let mut draft = self.pinned();
            std::mem::take(&mut self.selection).delete(&mut draft);
            self.commit_drawn(draft, None);
        }
    }

    fn nudge(&mut self, direction: Direction) {
        let way = direction.vector();
        let draft = match self.selection.only() {
            _ if self.selection.is_empty() => return self.steer(|viewport| viewport.pan(way * -PAN_STEP)),
            Some(Item::Arrow(from, to)) => {
                let ends = (from, to);
                let drawn = self.bend_after(ends, Point::default());
                let turn = drawn.zip(self.bend_after(ends, way)).map_or(0.0, |(now, then)| then - now);
                // A push straight along the arrow still bends it, so that no key is dead.
                let turn = if turn.abs() < 1e-3 {
                    way.x + way.y
                } else if turn.abs() > 180.0 {
                    -turn
                } else {
                    turn
                };
                let step = if from == to { SWING } else { NUDGE };
                let bend = self.document.bends.get(&ends).map(|&bend| f64::from(bend)).or(drawn);
                self.with_bend(ends, bend.map(|bend| ((bend / step).round() + turn.signum()) * step))
            }
            _ => {
                let mut draft = self.pinned();
                self.selection.shift(&mut draft, way * NUDGE);
                draft
            }
        };
        self.commit_drawn(draft, Some(Streak::Nudging));
        self.reveal_selection();
    }

    fn begin_link(&mut self, end: End) {
        self.link = match self.selection.only() {
            Some(Item::Arrow(from, to)) => Some(Link::loosen((from, to), end)),
            _ => self.selected_states().last().copied().map(Link::new),
        };
        if let Some(link) = self.link {
            self.aim(link.aim);
            self.inform("Choose a state with the arrow keys, then press Enter. N makes a new one.");
        }
    }

    /// Applies a command to the arrow being drawn by keys, and says whether it had a meaning there.
    fn steer_link(&mut self, command: Command) -> bool {
        let Some(link @ Link { aim: Aim::State(aimed), .. }) = self.link else { return false };
        match command {
            Command::Go(_) | Command::Next | Command::Previous => {
                let is_state = |item| matches!(item, Item::State(_));
                if let Some(item @ Item::State(q)) =
                    self.neighbour(Some(Item::State(aimed)), command, is_state)
                {
                    self.aim(Aim::State(q));
                    self.reveal(item);
                    self.status = format!("To {}.", self.document.state(q).name);
                }
            }
            Command::AddState => {
                let place = self.place_for_state(Some(link.anchor));
                self.aim(Aim::Place(place));
                self.finish_link();
                self.reveal_place(place);
            }
            Command::Enter | Command::Link(_) => self.finish_link(),
            _ => return false,
        }
        true
    }
}
