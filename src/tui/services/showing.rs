//! The commands that choose the function to show, its order, and the path to light.

use clap::ValueEnum;

use crate::bdd::{Branch, NodeId};
use crate::reorder::Strategy;
use crate::text::printable;
use crate::tui::component::{ArgumentPrompt, Choice, CommandGroup, Context, Registry};
use crate::tui::workspace::Workspace;

#[rustfmt::skip]
pub(super) fn register(registry: &mut Registry) {
    let mut list = registry.commands_of::<()>(CommandGroup::Display);
    list.add("previous-line", "<", "Show the script's previous function", |_, workspace| workspace.change_line(-1));
    list.add("next-line", ">", "Show the script's next function", |_, workspace| workspace.change_line(1));
    list.ask("function", "v", "Show a function, an output or a gate by name", ArgumentPrompt::list("Show", function_choices), |_, workspace, name| workspace.pick(name));
    list.add("next-path", "p", "Light the next path to 1", |_, workspace| cycle_path(workspace, Branch::Low));
    list.add("previous-path", "P", "Light the previous path to 1", |_, workspace| cycle_path(workspace, Branch::High));
    list.add("auto-order", "A", "Search for a good order and use it", |_, workspace| workspace.reorder(Strategy::Auto));
    list.ask("reorder", "", "Reorder with the chosen strategy", ArgumentPrompt::list("Strategy", strategy_choices), |_, workspace, name| reorder_by(workspace, name));
}

fn function_choices(context: &Context) -> Vec<Choice> {
    let Some(script) = context.workspace.script() else { return Vec::new() };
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

fn strategy_choices(_: &Context) -> Vec<Choice> {
    Strategy::ALL.iter().map(Choice::of).collect()
}

fn reorder_by(workspace: &mut Workspace, name: &str) {
    match Strategy::from_str(name.trim(), true) {
        Ok(strategy) => workspace.reorder(strategy),
        Err(_) => workspace.warn(format!("There is no strategy `{}`.", printable(name))),
    }
}

/// Lights the next path to 1, listing paths with `first` branches first.
fn cycle_path(workspace: &mut Workspace, first: Branch) {
    let Some(evaluation) = workspace.evaluation().cloned() else { return };
    let (graph, Some(root)) = (evaluation.run.named().graph, evaluation.run.roots.first()) else {
        return;
    };
    let (path, end) = workspace.assignment().walk(&evaluation, root.id);
    let after = if end == NodeId::TRUE { &path[..] } else { &[] };
    match graph.next_path(root.id, after, first) {
        Some(path) if !path.is_empty() => workspace.assign(graph.literals(&path)),
        _ => workspace
            .say(format!("This function is always {}, so there is no path to choose.", root.id)),
    }
}
