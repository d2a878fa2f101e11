//! How the app starts.

use super::component::Effect;
use super::input::Settings;
use super::jobs::Jobs;
use super::services::{PressedKeys, begin_lesson, list_lessons};
use super::workspace::{ScriptDocument, Workspace};
use crate::formats::{Document, Files, Look};
use crate::limits::Limits;
use crate::reorder::Strategy;
use crate::teach::Lesson;

const WELCOME_SCRIPT: &str = include_str!("../../assets/welcome.bdd");
const WELCOME: &str = "This is the diagram of h: dashed edges are taken on 0, solid ones on 1. \
    Press Space to watch it being built, e to edit the formula, or L for lessons.";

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

impl Setup {
    /// The workspace with its first evaluation running, the settings, and what is to happen first.
    pub(super) fn start(self, jobs: Jobs) -> (Workspace, Settings, Effect) {
        let document = match &self.opening {
            Opening::Document(document) => {
                ScriptDocument::new(&document.text, document.path.clone())
            }
            _ => ScriptDocument::new(WELCOME_SCRIPT.trim_end(), None),
        };
        let document = document.starting_on(self.name, self.order);
        let mut workspace =
            Workspace::new(document, self.files, self.limits, self.look, self.seed, jobs);
        match self.reorder {
            Some(strategy) => workspace.evaluate_reordered(strategy),
            None => workspace.evaluate(),
        }
        let mut effect = match self.opening {
            Opening::Welcome => {
                workspace.say(WELCOME);
                Effect::None
            }
            Opening::Lessons => list_lessons(0),
            Opening::Lesson(lesson) => begin_lesson(lesson),
            Opening::Document(_) => Effect::None,
        };
        if self.shows_keys {
            effect = effect.then(Effect::on(|keys: &mut PressedKeys, _| keys.toggle()));
        }
        (workspace, self.settings, effect)
    }
}
