//! Opens a file, starts a new script, and quits, without ever losing the user's work.

use std::path::Path;

use super::exporting::Exporter;
use super::lessons::{begin_lesson, parse_lesson};
use super::recovery::Recovery;
use super::saving::{after_saving, path_text};
use crate::formats::{Document, Files, expand_home};
use crate::teach::Lesson;
use crate::tui::component::{
    ArgumentPrompt, CommandGroup, Component, Effect, FocusChange, HintPriority, Registry,
    TerminalRequest,
};
use crate::tui::jobs::{JobKind, Worker};
use crate::tui::workspace::{ScriptDocument, Workspace};

#[derive(Default)]
struct FileOpener {
    worker: Worker<Result<Document, String>>,
}

#[rustfmt::skip]
pub(super) fn register(registry: &mut Registry) {
    registry.add_service::<FileOpener>();
    let mut list = registry.commands_of::<FileOpener>(CommandGroup::Files);
    list.ask("open", "Ctrl-o", "Open a script, a circuit, a CNF or a lesson", ArgumentPrompt::path("Open"), FileOpener::open);
    list.add("new", "Ctrl-n", "Start an empty script", |_, workspace| replace_document(workspace, Document::default(), |_| Effect::Focus(FocusChange::StartEditing)));
    let mut list = registry.commands_of::<()>(CommandGroup::Program);
    list.add("quit", "q", "Quit, asking first about unsaved changes", |_, workspace| quit(workspace)).hint_at("quit", HintPriority::Last);
}

/// Opens `document` once unsaved work has been dealt with, and then calls `then`.
pub(super) fn replace_document(
    workspace: &mut Workspace,
    document: Document,
    then: impl Fn(&mut Workspace) -> Effect + 'static,
) -> Effect {
    after_saving(workspace, "discard them", move |workspace| {
        workspace.open(ScriptDocument::new(&document.text, document.path.clone()));
        then(workspace)
    })
}

fn quit(workspace: &mut Workspace) -> Effect {
    after_saving(workspace, "quit without them", |_| {
        let forget = Effect::on(|recovery: &mut Recovery, _| recovery.close(None));
        let quit = forget.then(Effect::Terminal(TerminalRequest::Quit));
        Effect::on(|exporter: &mut Exporter, _| exporter.after_writes(quit))
    })
}

fn read(files: &Files, path: &Path) -> Result<Document, String> {
    if files.exists(path) && !path.is_file() {
        return Err(format!("{} is not a regular file", path_text(path)));
    }
    files.open(path).map_err(|failure| failure.message)
}

impl FileOpener {
    fn open(&mut self, workspace: &mut Workspace, typed: &str) {
        let (files, path) = (workspace.files().clone(), expand_home(typed.trim()));
        self.worker.start(workspace.jobs(), JobKind::Foreground("Opening"), move |job| {
            let document = read(&files, &path);
            job.control.check().map_err(|_| "Opening was cancelled.".to_owned()).and(document)
        });
    }
}

impl Component for FileOpener {
    fn update(&mut self, workspace: &mut Workspace) -> Effect {
        match self.worker.poll() {
            None => Effect::None,
            Some(Err(message)) => Effect::warn(message),
            Some(Ok(document)) if Lesson::is_one(&document.text) => {
                Effect::read(move |context| match parse_lesson(context.keymap, &document.text) {
                    Ok(lesson) => begin_lesson(lesson),
                    Err(cause) => Effect::warn(format!("{}: {cause}", document.origin)),
                })
            }
            Some(Ok(document)) => replace_document(workspace, document, |_| Effect::None),
        }
    }
}
