//! The commands that move through the trace, which work in every pane.

use crate::trace::Direction::{Backward, Forward};
use crate::trace::Stride;
use crate::tui::component::{
    ArgumentPrompt, CommandGroup, Component, Context, HintPriority, Registry, Slot,
};
use crate::tui::panes::{CachePane, OrderPane};
use crate::tui::workspace::{StyleSwitch, Workspace};

/// Shows the speed in the footer while the trace plays.
#[derive(Default)]
struct PlaySpeed;

impl Component for PlaySpeed {
    fn footer_note(&self, workspace: &Workspace) -> Option<String> {
        workspace.next_beat().map(|_| format!("▶ {}/s", workspace.speed()))
    }
}

/// Shows both call counts in the footer, after the cache or the short cuts have been switched.
#[derive(Default)]
struct CallCounts;

impl Component for CallCounts {
    fn footer_note(&self, workspace: &Workspace) -> Option<String> {
        workspace.call_comparison().map(|comparison| comparison.summary())
    }
}

#[rustfmt::skip]
pub(super) fn register(registry: &mut Registry) {
    registry.add_service::<PlaySpeed>();
    registry.add_service::<CallCounts>();
    let mut list = registry.commands_of::<()>(CommandGroup::Stepping);
    list.add("back", "Left PageUp", "Go one step back", |_, workspace| workspace.stride(Stride::Into, Backward)).hint_at("step", HintPriority::First);
    list.add("step", "Right PageDown", "Go one step forward", |_, workspace| workspace.stride(Stride::Into, Forward)).hint_at("step", HintPriority::First);
    list.add("play", "Space", "Play or pause", |_, workspace| workspace.toggle_play()).hint("play");
    list.add("first", "Home", "Go to the first step", |_, workspace| workspace.stride(Stride::End, Backward));
    list.add("last", "End", "Go to the last step", |_, workspace| workspace.stride(Stride::End, Forward));
    list.add("faster", "+", "Play faster", |_, workspace| workspace.change_speed(1));
    list.add("slower", "-", "Play slower", |_, workspace| workspace.change_speed(-1));
    list.add("out", "o", "Step out of this call, to where it returns", |_, workspace| workspace.stride(Stride::Out, Forward));
    list.add("out-back", "O", "Step back out of this call, to where it was made", |_, workspace| workspace.stride(Stride::Out, Backward));
    list.add("next-node", "n", "Go to the next step that makes a node", |_, workspace| workspace.stride(Stride::NewNode, Forward));
    list.add("previous-node", "N", "Go to the previous step that made a node", |_, workspace| workspace.stride(Stride::NewNode, Backward));
    list.add("next-hit", "h", "Go to the next cache hit", |_, workspace| workspace.stride(Stride::CacheHit, Forward));
    list.add("previous-hit", "H", "Go to the previous cache hit", |_, workspace| workspace.stride(Stride::CacheHit, Backward));
    list.add("next-operation", "]", "Go to the next operation", |_, workspace| workspace.stride(Stride::Operation, Forward));
    list.add("previous-operation", "[", "Go to the previous operation", |_, workspace| workspace.stride(Stride::Operation, Backward));
    list.ask("goto", "g", "Go to a step by its number", ArgumentPrompt::text("Go to step"), |_, workspace, typed| workspace.go_to_typed(typed));
    let target = ArgumentPrompt::text("Break on node id or variable (nothing clears all)").suggesting(selection_text);
    list.ask("break", "b", "Set or clear a breakpoint on a node or a variable", target, |_, workspace, typed| workspace.toggle_breakpoint(typed));
    list.add("continue", "c", "Run forward to a breakpoint", |_, workspace| workspace.run_to_breakpoint(Forward));
    list.add("continue-back", "C", "Run back to a breakpoint", |_, workspace| workspace.run_to_breakpoint(Backward));
    list.add("fold", "f", "Fold or unfold this call", |_, workspace| workspace.toggle_fold());
    list.add("fold-all", "F", "Fold or unfold all finished calls", |_, workspace| workspace.folds_mut().toggle_all());
    list.add("cache", "x", "Trace with or without the cache", |_, workspace| workspace.toggle_style(StyleSwitch::Cache));
    list.add("shortcuts", "X", "Trace with or without short cuts", |_, workspace| workspace.toggle_style(StyleSwitch::Shortcuts));
    let mut list = registry.commands_of::<CachePane>(CommandGroup::Stepping);
    list.add("origin", "j", "Go to the step that made this cache entry or node", CachePane::jump_to_origin);
}

/// What the focused pane has selected, as it would be typed.
fn selection_text(context: &Context) -> String {
    let text = match context.focus.slot() {
        Slot::Order => context.components.get::<OrderPane>().selected_name().map(str::to_owned),
        _ => context.workspace.selection().map(|selection| selection.node.id.to_string()),
    };
    text.unwrap_or_default()
}
