//! The app driven by key strings, with no terminal.

mod call_tree;
mod diagnosis;
mod documents;
mod exploring;
mod files;
mod fitting;
mod given;
mod ordering;
mod pictures;
mod questions;
mod random;
mod stepping;
mod systems;
mod teaching;
mod what_if;

use super::component::{Effect, TerminalRequest};
use super::services::{Recovery, RecoveryFolder, begin_lesson};
use super::workspace::Workspace;
use super::{Headless, Setup, parse_lesson};

const TWO: &str = "order x1 x2 x3\nf = build(!(x1 & x3))\ng = build(x2 & x3)\nh = f | g";
const MAJORITY: &str = "order a b c\nf = a&b | a&c | b&c";

fn open(script: &str) -> Headless {
    Headless::new(Setup::of(script), 120, 40)
}

impl Headless {
    fn after(&mut self, keys: &str) -> String {
        self.press(keys).unwrap();
        self.text()
    }

    /// Presses `keys`, and requires the screen to hold each of `wanted`, even across a line break.
    #[track_caller]
    fn shows(&mut self, keys: &str, wanted: &[&str]) -> &mut Headless {
        let screen = self.after(keys);
        let flat = |text: &str| text.split_whitespace().collect::<Vec<_>>().join(" ");
        for text in wanted {
            assert!(flat(&screen).contains(&flat(text)), "no `{text}` after `{keys}`:\n{screen}");
        }
        self
    }

    /// Presses `keys`, and returns what the export `format` then copies.
    #[track_caller]
    fn copied(&mut self, keys: &str, format: &str) -> String {
        self.after(&format!("{keys}:copy {format}<Enter>"));
        match self.app.requests().last() {
            Some(TerminalRequest::Copy(text)) => text.clone(),
            _ => panic!("nothing was copied:\n{}", self.text()),
        }
    }

    fn workspace(&self) -> &Workspace {
        self.app.workspace()
    }

    fn begin_lesson(&mut self, text: &str) {
        self.app.perform(begin_lesson(parse_lesson(text).unwrap()));
        self.settle();
    }

    /// Keeps copies of unsaved work in `folder`, and offers one that was left there.
    fn recovering_in(mut self, folder: &std::path::Path) -> Headless {
        let folder = RecoveryFolder::new(folder.to_owned());
        self.app.perform(Effect::on(|recovery: &mut Recovery, _| {
            recovery.start(folder).map_or(Effect::None, Effect::open)
        }));
        self
    }

    fn order(&self) -> String {
        self.workspace().evaluation().unwrap().run.named().order().collect::<Vec<_>>().join(" ")
    }
}
