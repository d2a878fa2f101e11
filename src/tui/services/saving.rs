//! Saves the document, and asks before unsaved work or an existing file would be lost.

use std::path::{Path, PathBuf};
use std::rc::Rc;

use crate::formats::expand_home;
use crate::text::printable;
use crate::tui::component::{ArgumentPrompt, CommandGroup, Effect, Registry};
use crate::tui::overlays::{Confirm, Prompt};
use crate::tui::workspace::Workspace;

#[rustfmt::skip]
pub(super) fn register(registry: &mut Registry) {
    let mut list = registry.commands_of::<()>(CommandGroup::Files);
    list.add("save", "Ctrl-s", "Save the script, with its order", |_, workspace| save(workspace, Effect::None)).hint("save");
    list.ask("save-as", "", "Save the script under a new name", ArgumentPrompt::path("Save as"), |_, workspace, typed| save_as(workspace, typed, Effect::None));
}

pub(super) fn path_text(path: &Path) -> String {
    printable(&path.to_string_lossy()).into_owned()
}

/// Does `then` once the user's unsaved work has been saved or given up. `verb` names giving it up.
pub(super) fn after_saving(
    workspace: &mut Workspace,
    verb: &'static str,
    then: impl Fn(&mut Workspace) -> Effect + 'static,
) -> Effect {
    super::lessons::leave_lesson(workspace).then(Effect::workspace(move |workspace| {
        let document = workspace.document();
        if !document.is_modified() {
            return then(workspace);
        }
        let mut confirm = Confirm::new(match document.is_text_modified() {
            true => "The script has unsaved edits.",
            false => "The script has unsaved changes to its order.",
        });
        let then = Rc::new(then);
        let go_on = || {
            let then = then.clone();
            Effect::workspace(move |workspace| then(workspace))
        };
        if !workspace.files().is_locked() {
            let after = go_on();
            confirm = confirm.reply(
                's',
                "save them",
                Effect::workspace(|workspace| save(workspace, after)),
            );
        }
        Effect::open(confirm.reply('y', verb, go_on()).reply('n', "keep editing", Effect::None))
    }))
}

/// Calls `write` with the path that `typed` names, after asking if a file is there already.
pub(super) fn after_overwrite_check(
    workspace: &Workspace,
    typed: &str,
    write: impl FnOnce(PathBuf) -> Effect,
) -> Effect {
    let path = expand_home(typed.trim());
    if typed.trim().is_empty() {
        return Effect::warn("Nothing was written, since no file was named.");
    }
    if !workspace.files().exists(&path) {
        return write(path);
    }
    let confirm = Confirm::new(format!("{} exists.", path_text(&path)));
    Effect::open(confirm.reply('y', "overwrite it", write(path)).reply(
        'n',
        "keep it",
        Effect::None,
    ))
}

/// `then` follows only if everything was saved.
fn save(workspace: &mut Workspace, then: Effect) -> Effect {
    match workspace.document().path().map(Path::to_owned) {
        Some(path) => write_document(workspace, path, then),
        // The write is refused, with the reason.
        None if workspace.files().is_locked() => write_document(workspace, PathBuf::new(), then),
        None => {
            let submit = |typed: String| {
                Effect::workspace(move |workspace| save_as(workspace, &typed, then))
            };
            Effect::open(
                Prompt::new("Save as", "script.bdd".to_owned(), submit)
                    .completing_paths(workspace.files()),
            )
        }
    }
}

fn save_as(workspace: &Workspace, typed: &str, then: Effect) -> Effect {
    after_overwrite_check(workspace, typed, |path| {
        Effect::workspace(|workspace| write_document(workspace, path, then))
    })
}

/// A chosen order is saved as the script's `order` line. If the script cannot take one, its text is
/// still saved, and the order stays unsaved.
fn write_document(workspace: &mut Workspace, path: PathBuf, then: Effect) -> Effect {
    let has_order =
        !workspace.document().order().names.is_empty() && !workspace.files().is_locked();
    let order_written = if has_order { workspace.write_order() } else { Ok(()) };
    let (text, name) = (workspace.document().text(), path_text(&path));
    let ending = if text.ends_with('\n') || text.is_empty() { "" } else { "\n" };
    if let Err(error) = workspace.files().write(&path, format!("{text}{ending}").as_bytes()) {
        return Effect::warn(format!("Cannot save {name}: {error}. The script is still here."));
    }
    workspace.mark_saved(path);
    match order_written {
        Ok(()) => {
            workspace
                .say(format!("Saved {name}{}.", if has_order { ", with its order" } else { "" }));
            then
        }
        Err(cause) => Effect::warn(format!("Saved the text of {name}, but not its order: {cause}")),
    }
}
