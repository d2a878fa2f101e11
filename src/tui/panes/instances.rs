//! The instances of a line with `for`, which take the formula's slot while they are open.

use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect};
use ratatui::text::{Line, Span};

use crate::script::Subject;
use crate::text::{grouped, width};
use crate::tui::component::{CommandGroup, Component, Context, Effect, Pane, Registry, Slot};
use crate::tui::paint::{Border, fitted_rows, put, window};
use crate::tui::theme;
use crate::tui::workspace::{Change, Workspace};

#[derive(Default)]
struct InstancesPane {
    /// Those of the line that is shown. The pane is closed while there are none.
    instances: Vec<Subject>,
}

#[rustfmt::skip]
pub(super) fn register(registry: &mut Registry) {
    registry.add_pane::<InstancesPane>();
    let mut list = registry.commands_of::<InstancesPane>(CommandGroup::Display);
    list.add("instances", "i", "Open a line with `for` into its instances, or close it", InstancesPane::toggle);
    let mut list = registry.commands_of::<InstancesPane>(CommandGroup::of::<InstancesPane>("Among the instances of a line"));
    list.add("instance-above", "Up", "Show the instance above", |pane, workspace| pane.move_by(workspace, -1)).hint("instance");
    list.add("instance-below", "Down", "Show the instance below", |pane, workspace| pane.move_by(workspace, 1)).hint("instance");
    list.add("instances-above", "Shift-Up", "Go ten instances up", |pane, workspace| pane.move_by(workspace, -10));
    list.add("instances-below", "Shift-Down", "Go ten instances down", |pane, workspace| pane.move_by(workspace, 10));
    list.add("close-instances", "Esc", "Go back to the script", |_, workspace| workspace.show_instance(None)).hint("script");
}

fn instances(workspace: &Workspace) -> Vec<Subject> {
    let run = workspace.evaluation().map(|evaluation| &evaluation.run);
    run.map(|run| run.script.program.instances(run.subject.line())).unwrap_or_default()
}

impl InstancesPane {
    fn toggle(&mut self, workspace: &mut Workspace) -> Effect {
        if workspace.instance().is_some() {
            workspace.show_instance(None);
            return Effect::None;
        }
        self.instances = instances(workspace);
        if self.instances.is_empty() {
            return Effect::warn(
                "This line has no `for` that repeats a formula, so it has no instances.",
            );
        }
        workspace.show_instance(Some(0));
        Effect::focus(Slot::Formula)
    }

    fn selected(&self, workspace: &Workspace) -> usize {
        workspace.instance().unwrap_or(0).min(self.instances.len().saturating_sub(1))
    }

    fn move_by(&mut self, workspace: &mut Workspace, by: isize) {
        self.show(workspace, self.selected(workspace).saturating_add_signed(by));
    }

    fn show(&self, workspace: &mut Workspace, index: usize) {
        if let Some(last) = self.instances.len().checked_sub(1) {
            workspace.show_instance(Some(index.min(last)));
        }
    }

    fn in_view(&self, workspace: &Workspace, area: Rect) -> std::ops::Range<usize> {
        window(self.selected(workspace), self.instances.len(), area.height.into())
    }
}

impl Component for InstancesPane {
    fn on_change(&mut self, change: Change, workspace: &Workspace) {
        match workspace.instance() {
            None => self.instances.clear(),
            Some(_) if change == Change::Evaluation => self.instances = instances(workspace),
            Some(_) => {}
        }
    }

    fn update(&mut self, workspace: &mut Workspace) -> Effect {
        if workspace.instance().is_none() {
            self.instances.clear();
        }
        Effect::None
    }
}

impl Pane for InstancesPane {
    fn slot(&self) -> Option<Slot> {
        (!self.instances.is_empty()).then_some(Slot::Formula)
    }

    fn paint(&self, context: &Context, screen: &mut Buffer, area: Rect) -> Border {
        let workspace = context.workspace;
        let Some(evaluation) = workspace.evaluation() else { return Border::default() };
        let (script, selected) = (&evaluation.run.script, self.selected(workspace));
        let shown = self.in_view(workspace, area);
        let (indices, texts): (Vec<String>, Vec<String>) = (self.instances[shown.clone()].iter())
            .map(|subject| {
                let scope = script.program.scope_of_subject(subject);
                let text = script.written_out(subject);
                (
                    script.program.integers.indices_text(scope),
                    text.split_whitespace().collect::<Vec<_>>().join(" "),
                )
            })
            .unzip();
        let taken = indices.iter().map(|text| width(text) + 2).max().unwrap_or(0);
        let texts = fitted_rows(&texts, usize::from(area.width).saturating_sub(taken));
        let line = |((index, indices), text): ((usize, String), String)| {
            let (mark, style) =
                if index == selected { ('▸', theme::SELECTED) } else { (' ', theme::PLAIN) };
            let indices = Span::styled(format!("{mark}{indices} "), theme::FAINT);
            Line::from(vec![indices, Span::raw(text)]).style(style)
        };
        put(screen, area, shown.zip(indices).zip(texts).map(line));
        let number = script.line_number(evaluation.run.subject.line()) + 1;
        let place = format!("{} of {}", grouped(selected + 1), grouped(self.instances.len()));
        Border::new(format!("Line {number}"), format!("instance {place}"))
    }

    fn click(&mut self, workspace: &mut Workspace, at: Position, area: Rect) -> Effect {
        if area.contains(at) {
            self.show(workspace, self.in_view(workspace, area).start + usize::from(at.y - area.y));
        }
        Effect::None
    }

    fn scroll(&mut self, workspace: &mut Workspace, _: isize, down: isize) -> Effect {
        self.move_by(workspace, down);
        Effect::None
    }
}
