//! The commands that move the focus, change the layout, and leave whatever is going on.

use crate::tui::component::{
    AppCommand, ArgumentPrompt, Choice, CommandGroup, Components, Context, Effect, FocusChange,
    Registry, Slot, TerminalRequest,
};
use crate::tui::workspace::Workspace;

#[rustfmt::skip]
pub(super) fn register(registry: &mut Registry) {
    let mut list = registry.commands_of::<()>(CommandGroup::Program);
    list.add("next-pane", "Tab", "Focus the next pane", |_, _| Effect::Focus(FocusChange::Cycle(1))).hint("pane");
    list.add("previous-pane", "BackTab", "Focus the previous pane", |_, _| Effect::Focus(FocusChange::Cycle(-1)));
    list.ask("palette", ":", "Run any command by its name", ArgumentPrompt::list("Command", palette), |_, _, line| Effect::Run(line.to_owned())).hint("commands");
    list.add("pixels", "Ctrl-g", "Draw the diagram in pixels, if the terminal shows images", |_, _| Effect::Terminal(TerminalRequest::TogglePixels));
    list.add("suspend", "Ctrl-z", "Suspend to the shell", |_, workspace| suspend(workspace));
    let mut list = registry.commands_of::<()>(CommandGroup::Display);
    list.add("zoom", "z", "Give the focused pane the whole screen", |_, _| Effect::Focus(FocusChange::ToggleZoom));
    list.add("present", "S", "Show only the diagram, the code and the sentence", |_, _| Effect::Focus(FocusChange::TogglePresenting));
    list.ask("focus", "", "Focus a pane by its name", ArgumentPrompt::list("Pane", slot_choices), |_, _, name| focus_named(name));
    list.add("escape", "Esc", "Cancel what is running, or leave what is selected", |_, _| Effect::Change(Box::new(escape)));
    let mut list = registry.commands_of::<()>(CommandGroup::Files);
    list.add("repaint", "Ctrl-l", "Paint the whole screen again", |_, _| Effect::Terminal(TerminalRequest::Repaint));
}

fn palette(context: &Context) -> Vec<Choice> {
    let choice = |command: &AppCommand| match context.keymap.key_list(command) {
        keys if keys.is_empty() => Choice::new(command.name, command.help),
        keys => Choice::new(command.name, format!("{} [{keys}]", command.help)),
    };
    context.keymap.commands().map(choice).collect()
}

fn suspend(workspace: &Workspace) -> Effect {
    match workspace.files().is_locked() {
        true => Effect::warn("Suspending is turned off in kiosk mode."),
        false => Effect::Terminal(TerminalRequest::Suspend),
    }
}

fn slot_choices(_: &Context) -> Vec<Choice> {
    Slot::FOCUSABLE.iter().map(|&(_, name)| Choice::new(name, "")).collect()
}

fn focus_named(typed: &str) -> Effect {
    match Slot::FOCUSABLE.iter().find(|(_, name)| name.eq_ignore_ascii_case(typed.trim())) {
        Some(&(slot, _)) => Effect::focus(slot),
        None => Effect::warn(format!(
            "The panes are {}.",
            Slot::FOCUSABLE.map(|(_, name)| name).join(", ")
        )),
    }
}

/// Leaves the innermost thing that is going on.
fn escape(components: &mut Components, workspace: &mut Workspace) -> Effect {
    if components.iter_mut().any(|component| component.cancel()) {
        return Effect::None;
    }
    if let Some(job) = workspace.jobs().foreground() {
        job.control.cancel();
        return Effect::None;
    }
    if workspace.pause() || (workspace.selection().is_some() && workspace.clear_selection()) {
        return Effect::None;
    }
    let was_lit = workspace.clear_assignment();
    let was_open = components.panes_mut().any(|pane| pane.close());
    if was_lit || was_open { Effect::None } else { Effect::Focus(FocusChange::Back) }
}
