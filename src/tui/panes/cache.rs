//! The cache as of this step. For decompose, which has none, its queue.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::text::Line;

use super::{Chrome, faint, fitted, put, put_remark, title, window};
use crate::bdd::Operation;
use crate::text::{counted, grouped};
use crate::trace::{StepId, Trace, TracedOperation};
use crate::tui::app::Pane;
use crate::tui::view::View;
use crate::tui::{App, theme};

impl App {
    /// The entries in view, by the steps that stored them.
    pub(in crate::tui) fn listed_entries<'a>(&self, trace: &'a Trace, area: Rect) -> &'a [StepId] {
        let at = self.player.at;
        let entries = trace.act_near(at).map_or(&[][..], |act| trace.cache_at(act, at));
        let marked = self
            .player
            .cache_row
            .or(trace.solver(at))
            .and_then(|step| entries.binary_search(&step).ok());
        &entries[window(
            marked.unwrap_or(entries.len().saturating_sub(1)),
            entries.len(),
            usize::from(area.height).saturating_sub(1),
        )]
    }
}

pub(super) fn paint(app: &App, view: &View, screen: &mut Buffer, area: Rect) -> Chrome {
    let (trace, at) = (&view.run.trace, app.player.at);
    let remark = match trace.act_near(at) {
        Some(act) if matches!(act.operation, Operation::Decompose(_)) => {
            return queue(app, view, act, screen, area);
        }
        Some(act) if act.has_cache() && trace.style.cache => None,
        Some(act) if act.has_cache() => Some("The cache is off: x turns it on."),
        _ => Some("This operation needs no cache."),
    };
    let Some(act) = trace.act_near(at).filter(|_| remark.is_none()) else {
        put_remark(screen, area, remark.unwrap_or_default());
        return Chrome::new(title(Pane::Cache), "");
    };
    let entries = app.listed_entries(trace, area);
    let key = |step| {
        trace.operands_at(step).iter().map(ToString::to_string).collect::<Vec<_>>().join(", ")
    };
    let keys = entries.iter().map(|&step| key(step).len()).max().unwrap_or(0).max(6);
    let lines = entries.iter().map(|&step| {
        let (mark, word, style) = match () {
            () if app.player.cache_row == Some(step) => ('▸', "", theme::SELECTED),
            () if trace.solver(at) == Some(step) => ('=', "hit", theme::REUSED),
            () if step == at => ('*', "new", theme::NEW),
            () => (' ', "", theme::PLAIN),
        };
        let result = trace.step(step).returned().map(|id| id.to_string()).unwrap_or_default();
        Line::styled(
            fitted(
                format!("{mark}{:<keys$} {result:<6} {word}", key(step)).trim_end(),
                area.width.into(),
            ),
            style,
        )
    });
    put(screen, area, [faint(format!(" {:<keys$} result", "nodes"))].into_iter().chain(lines));
    Chrome::new(title(Pane::Cache), counted(trace.counts(act.steps.start..at.next()).hits, "hit"))
}

fn queue(app: &App, view: &View, act: &TracedOperation, screen: &mut Buffer, area: Rect) -> Chrome {
    let (narrator, waiting) =
        (view.run.narrator(app.stage.look.notation()), act.queue(app.player.at));
    let chrome = Chrome::new("Queue", format!("{} waiting", grouped(waiting.len())));
    let line = |id| {
        Line::from(fitted(
            &format!("{:>3} {}", format!("{id}"), narrator.residual_text(act, id)),
            area.width.into(),
        ))
    };
    put(screen, area, [faint(" id residual")].into_iter().chain(waiting.map(line)));
    chrome
}
