//! Everything that the screen is a function of.

use std::collections::VecDeque;
use std::sync::Arc;
use std::sync::mpsc::Sender;
use std::time::{Duration, Instant};

use ratatui::layout::Size;

use super::editor::Editor;
use super::jobs::{Jobs, Lane, Message};
use super::keys::Key;
use super::lab::{Comparison, Study};
use super::lesson::{Course, Lesson};
use super::ordering::OrderPane;
use super::player::Player;
use super::practice::Practice;
use super::prompt::{Choice, Confirm, Prompt};
use super::recovery::Recovery;
use super::settings::Settings;
use super::stage::Stage;
use super::view::{Problem, StyleKeys, View};
use crate::explain::Narrator;
use crate::formats::{Document, Files, Look};
use crate::limits::Limits;
use crate::reorder::Strategy;

const WELCOME: &str = include_str!("../../assets/welcome.bdd");
/// Work that ends sooner shows no progress, so that quick results never flicker.
pub(super) const PATIENCE: Duration = Duration::from_millis(150);

/// What the app shows first.
pub(crate) enum Opening {
    Welcome,
    Document(Document),
    Lessons,
    Lesson(Lesson),
}

/// How the app is started.
pub(crate) struct Setup {
    pub opening: Opening,
    pub files: Files,
    pub limits: Limits,
    pub look: Look,
    pub settings: Settings,
    pub name: Option<String>,
    pub order: Vec<String>,
    pub reorder: Option<Strategy>,
    pub seed: u64,
    pub shows_keys: bool,
}

#[cfg(any(test, feature = "probes"))]
impl Setup {
    /// A script, and the defaults for all else.
    pub(crate) fn of(script: &str) -> Setup {
        Setup {
            opening: Opening::Document(Document::typed(script)),
            files: Files::new(Limits::default()),
            limits: Limits::default(),
            look: Look::default(),
            settings: Settings::default(),
            name: None,
            order: Vec::new(),
            reorder: None,
            seed: 1,
            shows_keys: false,
        }
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Pane {
    Formula,
    Order,
    Diagram,
    Trace,
    Code,
    Table,
    Cache,
}

/// As Tab goes round them, with the names that commands use.
const PANES: [(Pane, &str); 7] = [
    (Pane::Trace, "trace"),
    (Pane::Diagram, "diagram"),
    (Pane::Order, "order"),
    (Pane::Formula, "formula"),
    (Pane::Table, "table"),
    (Pane::Cache, "cache"),
    (Pane::Code, "code"),
];

/// How the panes share the screen.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Spread {
    All,
    Zoomed,
    Presenting,
}

/// A table of the function's values, which takes the trace's place.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Values {
    TruthTable,
    KarnaughMap,
}

/// What keys do when no overlay is open.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Mode {
    Commanding,
    Editing,
}

pub(super) enum Overlay {
    /// With the first line in view.
    Help(usize),
    Prompt(Prompt),
    Confirm(Confirm),
    Comparison(Comparison),
    Study(Study),
}

/// A line for the user that lasts until the next key.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Notice {
    Plain(String),
    Warning(String),
}

/// Something that only the terminal can do.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) enum Effect {
    Quit,
    Suspend,
    Repaint,
    Copy(String),
}

pub(super) struct App {
    pub size: Size,
    pub settings: Settings,
    pub files: Files,
    pub limits: Limits,
    pub seed: u64,
    pub jobs: Jobs,
    pub effects: Vec<Effect>,
    pub recovery: Option<Arc<Recovery>>,

    pub editor: Editor,
    pub picked: Option<String>,
    pub style: StyleKeys,
    /// The last good result.
    pub view: Option<Arc<View>>,
    /// Why the view is not that of the editor's text.
    pub problem: Option<Problem>,

    pub player: Player,
    pub order: OrderPane,
    pub stage: Stage,
    pub course: Option<Course>,
    pub practice: Option<Practice>,

    pub mode: Mode,
    pub focus: Pane,
    /// Focused panes, the latest last. Where panes share a place, the later one has it.
    pub recent: Vec<Pane>,
    pub spread: Spread,
    pub values: Option<Values>,
    pub overlay: Option<Overlay>,
    pub notice: Option<Notice>,
    /// The last few keys, if they are to be shown.
    pub pressed: Option<VecDeque<Key>>,
}

impl App {
    pub(super) fn new(setup: Setup, size: Size, outbox: Sender<Message>) -> App {
        let editor = match &setup.opening {
            Opening::Document(document) => Editor::new(&document.text, document.path.clone()),
            _ => Editor::new(WELCOME.trim_end(), None),
        };
        let mut app = App {
            size,
            settings: setup.settings,
            files: setup.files,
            limits: setup.limits,
            seed: setup.seed,
            jobs: Jobs::new(outbox),
            effects: Vec::new(),
            recovery: None,
            editor,
            picked: setup.name,
            style: StyleKeys::default(),
            view: None,
            problem: None,
            player: Player::default(),
            order: OrderPane::led_by(setup.order),
            stage: Stage::new(setup.look),
            course: None,
            practice: None,
            mode: Mode::Commanding,
            focus: Pane::Trace,
            recent: vec![Pane::Trace],
            spread: Spread::All,
            values: None,
            overlay: None,
            notice: None,
            pressed: setup.shows_keys.then(VecDeque::new),
        };
        match setup.reorder {
            Some(strategy) => app.reorder(strategy),
            None => app.evaluate(),
        }
        match setup.opening {
            Opening::Welcome => app.say(
                "This is the diagram of h: dashed edges are taken on 0, solid ones on 1. \
                 Press Space to watch it being built, e to edit the formula, or L for lessons.",
            ),
            Opening::Lessons => app.run_line("lesson"),
            Opening::Lesson(lesson) => app.begin_lesson(lesson),
            Opening::Document(_) => {}
        }
        app
    }

    pub(super) fn receive(&mut self, message: Message) {
        match message {
            Message::Input(event) => self.handle(event),
            Message::Progress(ticket, update) if self.jobs.is_current(ticket) => update(self),
            Message::Finished(ticket, update) if self.jobs.is_current(ticket) => {
                self.jobs.finish(ticket);
                update(self);
            }
            Message::Progress(..) | Message::Finished(..) => {}
            Message::Terminate => self.effects.push(Effect::Quit),
            Message::Resume => self.effects.push(Effect::Repaint),
        }
        self.follow_course();
    }

    /// Brings what is derived from the state up to date, once, before a frame is painted.
    pub(super) fn refresh(&mut self) {
        let arrangement = self.arrangement();
        if let Some(area) = arrangement.inner(Pane::Formula) {
            self.scroll_editor(area.as_size());
        }
        // The cursor and exports need the scene even while its pane is hidden.
        self.set_scene(arrangement.inner(Pane::Diagram).unwrap_or(arrangement.body).as_size());
        self.inspect();
    }

    /// When the screen must next change with no key pressed. An idle app has no such time.
    pub(super) fn next_tick(&self) -> Option<Instant> {
        let progress = self.slow_lane().map(|_| Instant::now() + PATIENCE);
        self.player.next_beat.into_iter().chain(progress).min()
    }

    /// The running job that the user is waiting for.
    pub(super) fn slow_lane(&self) -> Option<Lane> {
        [Lane::Evaluate, Lane::Search, Lane::Preview, Lane::Export]
            .into_iter()
            .find(|&lane| self.jobs.is_running(lane))
    }

    pub(super) fn narrator(&self) -> Option<Narrator<'_>> {
        self.view.as_ref().map(|view| view.run.narrator(self.stage.look.notation()))
    }

    pub(super) fn say(&mut self, text: impl Into<String>) {
        self.notice = Some(Notice::Plain(text.into()));
    }

    pub(super) fn warn(&mut self, text: impl Into<String>) {
        self.notice = Some(Notice::Warning(text.into()));
    }

    pub(super) fn set_focus(&mut self, pane: Pane) {
        self.mode = Mode::Commanding;
        self.order.grabbed = None;
        self.focus = pane;
        self.recent.retain(|&other| other != pane);
        self.recent.push(pane);
        if self.spread == Spread::Presenting
            && !matches!(pane, Pane::Trace | Pane::Diagram | Pane::Code)
        {
            self.spread = Spread::All;
        }
    }

    /// Moves the focus this many panes on, round and round.
    pub(super) fn cycle_focus(&mut self, by: isize) {
        let at = PANES.iter().position(|pair| pair.0 == self.focus).unwrap_or(0) as isize;
        self.set_focus(PANES[(at + by).rem_euclid(PANES.len() as isize) as usize].0);
    }

    pub(super) fn pane_choices(&self) -> Vec<Choice> {
        PANES.iter().map(|pair| Choice::new(pair.1, "")).collect()
    }

    pub(super) fn focus_typed(&mut self, name: &str) {
        match PANES.iter().find(|pair| pair.1.eq_ignore_ascii_case(name.trim())) {
            Some(&(pane, _)) => self.set_focus(pane),
            None => self.warn(format!("The panes are {}.", PANES.map(|pair| pair.1).join(", "))),
        }
    }

    pub(super) fn toggle_pressed(&mut self) {
        self.pressed = self.pressed.is_none().then(VecDeque::new);
    }

    pub(super) fn toggle_spread(&mut self, spread: Spread) {
        self.spread = if self.spread == spread { Spread::All } else { spread };
        if self.spread == Spread::Presenting {
            self.set_focus(Pane::Trace);
        }
    }

    /// Esc: leaves the innermost thing that is going on.
    pub(super) fn back_out(&mut self) {
        if self.order.grabbed.take().is_some() {
            self.jobs.abandon(Lane::Preview);
        } else if let Some(lane) = self.slow_lane() {
            self.jobs.cancel(lane);
        } else if self.player.next_beat.take().is_some() || self.stage.cursor.take().is_some() {
            self.stage.pan = None;
        } else if self.values.is_some() || !self.order.values.is_empty() {
            self.values = None;
            self.order.values.clear();
        } else if self.spread != Spread::All {
            self.spread = Spread::All;
        } else {
            self.set_focus(Pane::Trace);
        }
    }
}
