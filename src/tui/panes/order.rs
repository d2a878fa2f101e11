//! The Order pane: each variable with its value, its level's width and its influence.

use std::ops::Range;

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::text::{Line, Span};

use super::bars::bar;
use super::{Chrome, faint, fitted, put, title, window};
use crate::bdd::{Level, Order};
use crate::text::{counted, decimal, grouped, width};
use crate::tui::app::Pane;
use crate::tui::ordering::{Grab, moved};
use crate::tui::view::View;
use crate::tui::{App, theme};

const INFLUENCE_CELLS: usize = 9;

impl App {
    /// The order to list, and the level to keep in view.
    fn listed_order(&self, view: &View) -> (Order, usize) {
        let (trace, at) = (&view.run.trace, self.player.at);
        match (&self.order.grabbed, trace.act_at(at)) {
            (Some(grab), _) => {
                (moved(view.order(), grab.var, self.order.cursor), self.order.cursor)
            }
            (None, Some(act)) => match trace.chart(act, at) {
                Some(chart) => (chart.order, chart.level.index()),
                None => (trace.graph().order.clone(), self.order.cursor),
            },
            (None, None) => (view.order().clone(), self.order.cursor),
        }
    }

    pub(in crate::tui) fn listed_levels(&self, view: &View, area: Rect) -> Range<usize> {
        window(
            self.listed_order(view).1,
            view.order().len(),
            usize::from(area.height).saturating_sub(1),
        )
    }
}

pub(super) fn paint(app: &App, view: &View, screen: &mut Buffer, area: Rect) -> Chrome {
    let (order, anchor) = app.listed_order(view);
    let levels = window(anchor, order.len(), usize::from(area.height).saturating_sub(1));
    let room = usize::from(area.width);
    let name = |level| &view.variables()[order.var(Level::new(level)).index()];
    let names = levels
        .clone()
        .map(|level| width(name(level)))
        .max()
        .unwrap_or(0)
        .clamp(3, room * 2 / 5 + 3);
    let active = view.run.trace.var_at(app.player.at);
    // Widths and influences are those of the result, so they are left out under any other order.
    let is_result = order == *view.order();
    let most = view.levels.iter().map(Vec::len).max().unwrap_or(0);
    let lines = levels.map(|level| {
        let var = order.var(Level::new(level));
        let is_selected = level == anchor && app.focus == Pane::Order;
        let value = app
            .order
            .value(view, var)
            .map_or("  ".to_owned(), |value| format!("={}", u8::from(value)));
        let mark = if is_selected && app.order.grabbed.is_some() {
            '↕'
        } else if is_selected || active == Some(var) {
            '▸'
        } else {
            ' '
        };
        let style = if is_selected {
            theme::SELECTED
        } else if active == Some(var) {
            theme::ACTIVE
        } else {
            theme::PLAIN
        };
        let mut spans = vec![
            Span::styled(format!("{mark}{}", fitted(name(level), names)), style),
            Span::styled(value, theme::ACTIVE),
        ];
        let rest = room.saturating_sub(names + 3);
        match &app.order.grabbed {
            Some(grab) => spans.extend(size_cells(grab, level, rest)),
            None if is_result => spans.extend(level_cells(
                view.levels[level].len(),
                most,
                app.order.influences.get(level),
                rest,
            )),
            None => {}
        }
        Line::from(spans)
    });
    let header = match &app.order.grabbed {
        Some(grab) => format!(
            " size with {} there",
            fitted(&view.variables()[grab.var.index()], 12).trim_end()
        ),
        None if !is_result => " var".to_owned(),
        None => {
            let influence = match (app.order.influences.len(), view.run.roots.len()) {
                (0, _) => "",
                (_, 1) => "influence",
                _ => "mean infl",
            };
            fitted(
                &format!(" {} nodes", fitted("var", names + 2)),
                room.saturating_sub(INFLUENCE_CELLS),
            ) + influence
        }
    };
    put(screen, area, [faint(header)].into_iter().chain(lines));
    Chrome::new(
        title(Pane::Order),
        if is_result || app.order.grabbed.is_some() {
            counted(view.run.nodes.len(), "node")
        } else {
            String::new()
        },
    )
}

fn level_cells(
    nodes: usize,
    most: usize,
    influence: Option<&f64>,
    room: usize,
) -> [Span<'static>; 3] {
    let count = format!(" {:>1$} ", grouped(nodes), grouped(most).len());
    let cells = room.saturating_sub(count.len() + INFLUENCE_CELLS + 1);
    let influence =
        influence.map(|&influence| format!(" {}", decimal(influence))).unwrap_or_default();
    // A narrow diagram's bars stay short, so that a width of 1 does not look like a lot.
    [count.into(), bar(nodes, most.max(cells), cells), influence.into()]
}

fn size_cells(grab: &Grab, level: usize, room: usize) -> Vec<Span<'static>> {
    let (most, least) = (grab.sizes.iter().flatten().max(), grab.sizes.iter().flatten().min());
    match (grab.sizes.get(level), most) {
        (Some(Some(size)), Some(&most)) => {
            let count = format!(" {:>1$} ", grouped(size), grouped(most).len());
            let best = if Some(size) == least { " best" } else { "" };
            vec![
                count.clone().into(),
                bar(*size, most, room.saturating_sub(count.len() + 5)),
                Span::styled(best, theme::NEW),
            ]
        }
        (Some(_), _) => vec![Span::styled(" over the limit", theme::FAINT)],
        (None, _) => vec![Span::styled(" …", theme::FAINT)],
    }
}
