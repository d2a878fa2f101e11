//! The Cache pane: the cache as of this step, or the queue of decompose, which has no cache.

use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect};
use ratatui::text::Line;

use crate::explain::Storage;
use crate::text::{counted, grouped};
use crate::trace::{StepId, Trace, TracedOperation};
use crate::tui::component::{CommandGroup, Component, Context, Effect, Pane, Registry, Slot};
use crate::tui::paint::{Border, faint, fitted, put, put_remark, window};
use crate::tui::theme;
use crate::tui::workspace::{Change, Evaluation, Workspace};

#[derive(Default)]
pub(crate) struct CachePane {
    /// The selected entry, by the step that stored it.
    selected: Option<StepId>,
}

#[rustfmt::skip]
pub(super) fn register(registry: &mut Registry) {
    registry.add_pane::<CachePane>();
    let mut list = registry.commands_of::<CachePane>(CommandGroup::of::<CachePane>("In the cache"));
    list.add("entry-above", "Up", "Select the entry above", |pane, workspace| pane.move_selection(workspace, -1)).hint("entry");
    list.add("entry-below", "Down", "Select the entry below", |pane, workspace| pane.move_selection(workspace, 1)).hint("entry");
    list.add("entry-origin", "Enter", "Go to the call that stored the entry", CachePane::jump_to_origin).hint("its call");
}

/// The entries of the cache at a step, by the steps that stored them.
fn entries_at(trace: &Trace, at: StepId) -> &[StepId] {
    trace.operation_near(at).map_or(&[], |traced| trace.cache_at(traced, at))
}

impl CachePane {
    /// Goes to the call that stored the selected entry, or else to the origin of the selected node.
    pub(crate) fn jump_to_origin(&mut self, workspace: &mut Workspace) {
        workspace.jump_to_origin(self.selected);
    }

    fn move_selection(&mut self, workspace: &Workspace, by: isize) {
        let Some(evaluation) = workspace.evaluation() else { return };
        let entries = entries_at(&evaluation.run.trace, workspace.step());
        let Some(last) = entries.len().checked_sub(1) else { return };
        let here = self.selected.and_then(|entry| entries.binary_search(&entry).ok());
        self.selected =
            Some(entries[here.map_or(last, |here| here.saturating_add_signed(by).min(last))]);
    }

    /// The entries that are in view.
    fn listed_entries<'a>(&self, trace: &'a Trace, at: StepId, area: Rect) -> &'a [StepId] {
        let entries = entries_at(trace, at);
        let marked =
            self.selected.or(trace.solver(at)).and_then(|step| entries.binary_search(&step).ok());
        let anchor = marked.unwrap_or(entries.len().saturating_sub(1));
        &entries[window(anchor, entries.len(), usize::from(area.height).saturating_sub(1))]
    }
}

impl Component for CachePane {
    fn on_change(&mut self, change: Change, _: &Workspace) {
        if matches!(change, Change::Position | Change::Evaluation) {
            self.selected = None;
        }
    }
}

impl Pane for CachePane {
    fn slot(&self) -> Option<Slot> {
        Some(Slot::Cache)
    }

    fn paint(&self, context: &Context, screen: &mut Buffer, area: Rect) -> Border {
        let workspace = context.workspace;
        let Some(evaluation) = workspace.evaluation() else {
            return Border::new(Slot::Cache.title(), "");
        };
        let (trace, at) = (&evaluation.run.trace, workspace.step());
        let narrator = evaluation.run.narrator(workspace.look().notation());
        let remark = match trace.operation_near(at) {
            Some(traced) if narrator.storage_of(traced) == Storage::Queue => {
                return queue(workspace, evaluation, traced, screen, area);
            }
            Some(traced) if traced.has_cache() && trace.style.cache => None,
            Some(traced) if traced.has_cache() => Some("The cache is off: x turns it on."),
            _ => Some("This operation needs no cache."),
        };
        let Some(traced) = trace.operation_near(at).filter(|_| remark.is_none()) else {
            put_remark(screen, area, remark.unwrap_or_default());
            return Border::new(Slot::Cache.title(), "");
        };
        let entries = self.listed_entries(trace, at, area);
        let key = |step| {
            narrator.arguments(step).iter().map(ToString::to_string).collect::<Vec<_>>().join(", ")
        };
        let keys = entries.iter().map(|&step| key(step).len()).max().unwrap_or(0).max(5);
        let lines = entries.iter().map(|&step| {
            let (mark, word, style) = match () {
                () if self.selected == Some(step) => ('▸', "", theme::SELECTED),
                () if trace.solver(at) == Some(step) => ('=', "hit", theme::REUSED),
                () if step == at => ('*', "new", theme::NEW),
                () => (' ', "", theme::PLAIN),
            };
            let result = trace.step(step).returned().map(|id| id.to_string()).unwrap_or_default();
            Line::styled(
                fitted(
                    format!("{mark}{:<keys$}  {result:<6} {word}", key(step)).trim_end(),
                    area.width.into(),
                ),
                style,
            )
        });
        put(screen, area, [faint(format!(" {:<keys$}  result", "nodes"))].into_iter().chain(lines));
        Border::new(
            Slot::Cache.title(),
            counted(trace.counts(traced.steps.start..at.next()).hits, "hit"),
        )
    }

    fn click(&mut self, workspace: &mut Workspace, at: Position, area: Rect) -> Effect {
        if let Some(evaluation) = workspace.evaluation().filter(|_| area.contains(at)) {
            let entries = self.listed_entries(&evaluation.run.trace, workspace.step(), area);
            // The first line holds the headings.
            self.selected =
                usize::from(at.y - area.y).checked_sub(1).and_then(|row| entries.get(row).copied());
        }
        Effect::None
    }

    fn scroll(&mut self, workspace: &mut Workspace, _: isize, down: isize) -> Effect {
        if down != 0 {
            self.move_selection(workspace, down);
        }
        Effect::None
    }
}

fn queue(
    workspace: &Workspace,
    evaluation: &Evaluation,
    traced: &TracedOperation,
    screen: &mut Buffer,
    area: Rect,
) -> Border {
    let (narrator, waiting) =
        (evaluation.run.narrator(workspace.look().notation()), traced.queue(workspace.step()));
    let chrome = Border::new("Queue", format!("{} waiting", grouped(waiting.len())));
    let line = |id| {
        Line::from(fitted(
            &format!("{:>3} {}", format!("{id}"), narrator.residual_text(traced, id)),
            area.width.into(),
        ))
    };
    put(screen, area, [faint(" id residual")].into_iter().chain(waiting.map(line)));
    chrome
}
