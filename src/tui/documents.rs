//! Opening, saving and replacing the script, without ever losing what was typed.

use std::path::{Path, PathBuf};
use std::rc::Rc;

use super::App;
use super::app::{Effect, Pane};
use super::editor::Editor;
use super::jobs::Lane;
use super::lesson::Lesson;
use super::ordering::OrderPane;
use super::practice::Practice;
use super::prompt::{Choice, Confirm, Source};
use super::view::StyleKeys;
use crate::formats::{Document, expand_home};
use crate::script::{Classic, GALLERY};
use crate::teach::exercise;
use crate::text::printable;

pub(super) fn shown(path: &Path) -> String {
    printable(&path.to_string_lossy()).into_owned()
}

/// What follows a successful save.
type Then = Rc<dyn Fn(&mut App)>;

impl App {
    /// Starts afresh on `editor`, and returns the one that it replaces.
    pub(super) fn swap_editor(&mut self, editor: Editor) -> Editor {
        let old = std::mem::replace(&mut self.editor, editor);
        (self.picked, self.style, self.order) = (None, StyleKeys::default(), OrderPane::default());
        (self.values, self.practice) = (None, None);
        self.player.watches.clear();
        self.recent.clear();
        self.set_focus(Pane::Trace);
        self.back_up();
        self.evaluate();
        old
    }

    /// Runs `then` once no unsaved edit stands in its way.
    fn after_saving(&mut self, verb: &'static str, then: impl Fn(&mut App) + 'static) {
        self.leave_lesson();
        if !self.editor.is_modified() {
            return then(self);
        }
        let then: Then = Rc::new(then);
        let mut confirm = Confirm::new("The script has unsaved edits.");
        if !self.files.is_locked() {
            let then = then.clone();
            confirm = confirm.answer('s', "save them", move |app| app.save_then(then));
        }
        self.confirm(confirm.answer('y', verb, move |app| then(app)).answer(
            'n',
            "keep editing",
            |_| {},
        ));
    }

    pub(super) fn quit(&mut self) {
        self.after_saving("quit without them", |app| {
            app.jobs.abandon(Lane::Backup);
            app.recovery.take().inspect(|recovery| recovery.close(None));
            app.effects.push(Effect::Quit);
        });
    }

    pub(super) fn suspend(&mut self) {
        match self.files.is_locked() {
            true => self.warn("Suspending is turned off in kiosk mode."),
            false => self.effects.push(Effect::Suspend),
        }
    }

    fn replace_script(&mut self, document: Document, then: impl Fn(&mut App) + 'static) {
        self.after_saving("discard them", move |app| {
            (app.view, app.problem) = (None, None);
            app.swap_editor(Editor::new(&document.text, document.path.clone()));
            then(app);
        });
    }

    pub(super) fn new_script(&mut self) {
        self.replace_script(Document::default(), App::start_editing);
    }

    pub(super) fn open(&mut self, typed: &str) {
        let (files, path) = (self.files.clone(), expand_home(typed.trim()));
        self.jobs.start(Lane::Export, move |job| {
            let opened = match files.exists(&path) && !path.is_file() {
                true => Err(format!("{} is not a regular file", shown(&path))),
                false => files.open(&path).map_err(|failure| failure.message),
            };
            let opened =
                job.control.check().map_err(|_| "Opening was cancelled.".to_owned()).and(opened);
            move |app: &mut App| match opened {
                Ok(document) if Lesson::is_one(&document.text) => {
                    match Lesson::parse(&document.text) {
                        Ok(lesson) => app.begin_lesson(lesson),
                        Err(cause) => app.warn(format!("{}: {cause}", document.origin)),
                    }
                }
                Ok(document) => app.replace_script(document, |_| {}),
                Err(message) => app.warn(message),
            }
        });
    }

    pub(super) fn save(&mut self) {
        self.save_then(Rc::new(|_| {}));
    }

    fn save_then(&mut self, then: Then) {
        match self.editor.path.clone() {
            Some(path) => self.write_script(path, &then),
            None if self.files.is_locked() => self.write_script(PathBuf::new(), &then),
            None => {
                self.ask("Save as", "script.bdd".to_owned(), Source::Paths, move |app, typed| {
                    let then = then.clone();
                    app.after_overwrite_check(typed, move |app, path| {
                        app.write_script(path, &then)
                    });
                })
            }
        }
    }

    pub(super) fn save_as(&mut self, typed: &str) {
        let then: Then = Rc::new(|_| {});
        self.after_overwrite_check(typed, move |app, path| app.write_script(path, &then));
    }

    pub(super) fn after_overwrite_check(
        &mut self,
        typed: &str,
        write: impl FnOnce(&mut App, PathBuf) + 'static,
    ) {
        let path = expand_home(typed.trim());
        if typed.trim().is_empty() {
            return self.warn("Nothing was written, since no file was named.");
        }
        if !self.files.exists(&path) {
            return write(self, path);
        }
        let confirm = Confirm::new(format!("{} exists.", shown(&path)));
        self.confirm(confirm.answer('y', "overwrite it", move |app| write(app, path)).answer(
            'n',
            "keep it",
            |_| {},
        ));
    }

    fn write_script(&mut self, path: PathBuf, then: &Then) {
        let text = self.editor.text();
        let ending = if text.ends_with('\n') || text.is_empty() { "" } else { "\n" };
        match self.files.write(&path, format!("{text}{ending}").as_bytes()) {
            Ok(()) => {
                self.say(format!("Saved {}.", shown(&path)));
                self.editor.mark_saved(path);
                self.back_up();
                then(self);
            }
            Err(error) => self
                .warn(format!("Cannot save {}: {error}. The script is still here.", shown(&path))),
        }
    }

    pub(super) fn function_choices(&self) -> Vec<Choice> {
        let Some(script) = self.script() else { return Vec::new() };
        let mut choices = Vec::new();
        for line in script.program.function_lines() {
            match script.program.circuit(line) {
                Some(circuit) => {
                    choices.push(Choice::new(script.line_name(line), "all outputs"));
                    choices.extend(
                        circuit.outputs.iter().map(|signal| Choice::new(&signal.name, "output")),
                    );
                    choices.extend(
                        circuit.internals.iter().map(|signal| Choice::new(&signal.name, "gate")),
                    );
                }
                None => choices.push(Choice::new(script.line_name(line), "")),
            }
        }
        choices
    }

    pub(super) fn gallery_choices(&self) -> Vec<Choice> {
        GALLERY.iter().map(|classic| Choice::new(classic.name, classic.about)).collect()
    }

    /// `typed` is a name, and a size unless that is to be asked for.
    pub(super) fn open_classic(&mut self, typed: &str) {
        let (name, size) = typed.trim().split_once(' ').unwrap_or((typed.trim(), ""));
        let classic = match Classic::named(name) {
            Ok(classic) => classic,
            Err(cause) => return self.warn(cause),
        };
        if size.is_empty() {
            return self.ask(
                classic.size_question(),
                classic.usual.to_string(),
                Source::Nothing,
                move |app, size| {
                    app.open_classic(&format!(
                        "{} {}",
                        classic.name,
                        if size.trim().is_empty() { "?" } else { size }
                    ));
                },
            );
        }
        match classic.script(size.trim().parse().unwrap_or(0)) {
            Ok(text) => self.replace_script(Document::typed(text.trim_end()), |_| {}),
            Err(cause) => self.warn(cause),
        }
    }

    /// `typed` is a number of variables, and a seed unless the next one will do.
    pub(super) fn open_exercise(&mut self, typed: &str) {
        let mut numbers =
            typed.split([' ', ',']).filter(|word| !word.is_empty()).map(str::parse::<u64>);
        let (Some(Ok(variables)), Ok(seed)) =
            (numbers.next(), numbers.next().unwrap_or(Ok(self.seed)))
        else {
            return self.warn("Type a number of variables, and a seed if you like, as in: 3 17");
        };
        match exercise(variables as usize, seed) {
            Ok(text) => self.replace_script(Document::typed(text.trim_end()), move |app| {
                app.seed = seed.wrapping_add(1);
                app.practice = Some(Practice::default());
            }),
            Err(cause) => self.warn(cause),
        }
    }
}
