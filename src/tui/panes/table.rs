//! The unique table as of this step, with the row that mk has just found, made or skipped.

use std::ops::Range;

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::text::Line;

use super::{Chrome, faint, fitted, put, put_remark, title, window};
use crate::bdd::{Mk, Node, NodeId, Operation, Outcome};
use crate::text::width;
use crate::tui::app::Pane;
use crate::tui::view::View;
use crate::tui::{App, theme};

impl App {
    /// The last request to the table, for as long as it is the subject of the screen.
    fn current_mk(&self, view: &View) -> Option<Mk> {
        view.run.trace.step(self.player.at).mk()
    }

    /// The ids in view. A skipped request takes a line below them.
    pub(in crate::tui) fn listed_rows(&self, view: &View, area: Rect) -> Range<usize> {
        let (rows, mk) = (self.table_rows(view) - 2, self.current_mk(view));
        let is_skipped = mk.is_some_and(|mk| mk.outcome == Outcome::Redundant);
        let marked = self
            .selected_row()
            .or(mk.filter(|_| !is_skipped).map(|mk| mk.id))
            .and_then(|id| id.index().checked_sub(2));
        let height = usize::from(area.height).saturating_sub(1 + usize::from(is_skipped));
        let shown = window(marked.unwrap_or(rows.saturating_sub(1)), rows, height);
        shown.start + 2..shown.end + 2
    }
}

pub(super) fn paint(app: &App, view: &View, screen: &mut Buffer, area: Rect) -> Chrome {
    let chrome = Chrome::new(title(Pane::Table), "");
    if let Some(Operation::Swap(..) | Operation::Sift(..)) =
        view.run.trace.act_at(app.player.at).map(|act| &act.operation)
    {
        put_remark(
            screen,
            area,
            "Rows are being rewritten in place. They are listed again at the last step.",
        );
        return chrome;
    }
    let (graph, mk) = (app.shown_graph(view), app.current_mk(view));
    let ids = app.listed_rows(view, area).map(|id| NodeId(id as u32));
    let name = |node: Node| &view.variables()[graph.order.var(node.level).index()];
    let digits = (graph.nodes.len() - 1).to_string().len().max(2);
    let [low_cells, high_cells] = [3, 4].map(|heading: usize| heading.max(digits));
    let spare = usize::from(area.width).saturating_sub(digits + low_cells + high_cells + 4);
    let names =
        ids.clone().map(|id| width(name(graph.node(id)))).max().unwrap_or(0).min(spare).max(3);
    let row = |mark: char, id: &str, var: &str, [low, high]: [String; 2], word: &str| {
        fitted(
            format!(
                "{mark}{id:>digits$} {} {low:>low_cells$} {high:>high_cells$} {word}",
                fitted(var, names)
            )
            .trim_end(),
            area.width.into(),
        )
    };
    let children = |node: Node| [node.low, node.high].map(|child| child.to_string());
    let operands = view.run.trace.operands_at(app.player.at);
    let lines = ids.map(|id| {
        let (mark, word, style) = match mk.filter(|mk| mk.id == id).map(|mk| mk.outcome) {
            _ if app.selected_row() == Some(id) => ('▸', "", theme::SELECTED),
            Some(Outcome::New) => ('*', "new", theme::NEW),
            Some(Outcome::Found) => ('=', "found", theme::REUSED),
            _ if operands.contains(&id) => ('▸', "", theme::ACTIVE),
            _ => (' ', "", theme::PLAIN),
        };
        let node = graph.node(id);
        Line::styled(
            row(
                mark,
                &id.to_string(),
                name(node),
                children(node),
                if word.len() + names < spare { word } else { "" },
            ),
            style,
        )
    });
    let skipped = mk.filter(|mk| mk.outcome == Outcome::Redundant).map(|mk| {
        let word = if names + 7 < spare { "skipped" } else { "skip" };
        Line::styled(row('×', "-", name(mk.node), children(mk.node), word), theme::DOOMED)
    });
    let header = faint(row(' ', "id", "var", ["low", "high"].map(String::from), ""));
    put(screen, area, [header].into_iter().chain(lines).chain(skipped));
    chrome
}
