//! Steps a `let` up and down, so that the diagram follows the size of its family.

use crate::text::clipped;
use crate::tui::component::{ArgumentPrompt, CommandGroup, Component, Context, Registry};
use crate::tui::workspace::{Change, NO_INTEGER, Workspace};

#[derive(Default)]
struct Sizing {
    /// The `let` that the keys step, for the footer.
    stepped: Option<(String, i64)>,
}

#[rustfmt::skip]
pub(super) fn register(registry: &mut Registry) {
    registry.add_service::<Sizing>();
    let mut list = registry.commands_of::<()>(CommandGroup::Program);
    list.add("smaller", "(", "Take 1 from the `let` on the cursor's line, or from the first", |_, workspace| step(workspace, -1));
    list.add("larger", ")", "Add 1 to that `let`", |_, workspace| step(workspace, 1));
    let prompt = ArgumentPrompt::text("A `let` and its new value").suggesting(current_setting);
    list.ask("let", "", "Give a `let` another value, as in n=12", prompt, |_, workspace, typed| set(workspace, typed));
}

fn current_setting(context: &Context) -> String {
    let integers = context.workspace.integers();
    integers.first().map(|(name, value)| format!("{name}={value}")).unwrap_or_default()
}

fn step(workspace: &mut Workspace, by: i64) {
    match workspace.integers().first() {
        Some((name, value)) => workspace.set_integer(name, value.saturating_add(by)),
        None => workspace.warn(NO_INTEGER),
    }
}

fn set(workspace: &mut Workspace, typed: &str) {
    match typed.split_once('=').map(|(name, value)| (name.trim(), value.trim().parse())) {
        Some((name, Ok(value))) => workspace.set_integer(name, value),
        _ => workspace.warn("Type a name and a whole number, as in n=12."),
    }
}

impl Component for Sizing {
    fn on_change(&mut self, change: Change, workspace: &Workspace) {
        if matches!(change, Change::Evaluation | Change::Content) {
            let has_integers =
                workspace.script().is_some_and(|script| !script.program.integers.lets.is_empty());
            self.stepped = has_integers.then(|| workspace.integers().into_iter().next()).flatten();
        }
    }

    fn footer_note(&self, _: &Workspace) -> Option<String> {
        self.stepped.as_ref().map(|(name, value)| format!("( {}={value} )", clipped(name, 8)))
    }
}
