//! The truth table and the Karnaugh map. The inputs that follow the lit path are marked.

use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect};
use ratatui::style::Style;
use ratatui::text::{Line, Span};

use super::{Chrome, faint, fitted, put, put_remark, window};
use crate::bdd::{Literal, NodeId, VarId};
use crate::text::width;
use crate::tui::app::Values;
use crate::tui::view::View;
use crate::tui::{App, theme};

/// Rows are numbered in a machine word.
const MOST_VARIABLES: usize = 48;
const MOST_MAPPED: usize = 6;
const MAP_CELL: usize = 3;

/// The first function shown, over rows whose top variable is most significant.
struct Function<'a> {
    view: &'a View,
    vars: &'a [VarId],
    root: NodeId,
    /// The row of the user's values, if every variable has one.
    chosen: Option<usize>,
    /// The tests on the lit path, if it reaches a terminal.
    path: Option<Vec<Literal>>,
}

impl<'a> Function<'a> {
    fn new(app: &App, view: &'a View) -> Option<Function<'a>> {
        let (vars, root) = (view.order().vars(), view.run.roots.first()?.id);
        let (path, end) = app.order.walk(view, root);
        let path =
            (end.is_terminal() && !path.is_empty()).then(|| view.run.named().graph.literals(&path));
        let chosen = || {
            vars.iter()
                .try_fold(0, |row, &var| Some(row * 2 + usize::from(app.order.value(view, var)?)))
        };
        (vars.len() <= MOST_VARIABLES).then(|| Function {
            view,
            vars,
            root,
            chosen: chosen(),
            path,
        })
    }

    fn bit(&self, row: usize, var: VarId) -> bool {
        row >> (self.vars.len() - 1 - self.view.order().level(var).index()) & 1 == 1
    }

    fn value(&self, row: usize) -> u8 {
        self.view.run.named().graph.evaluate(self.root, |var| self.bit(row, var)).into()
    }

    fn name(&self, var: VarId) -> &str {
        &self.view.variables()[var.index()]
    }

    fn mark(&self, row: usize) -> (char, Style) {
        let is_on_path = self
            .path
            .as_ref()
            .is_some_and(|path| path.iter().all(|&(var, value)| self.bit(row, var) == value));
        match (self.chosen == Some(row), is_on_path) {
            (true, _) => ('▸', theme::SELECTED),
            (_, true) => ('▸', theme::ACTIVE),
            _ => (' ', if self.value(row) == 1 { theme::STRONG } else { theme::FAINT }),
        }
    }

    fn listed_rows(&self, area: Rect) -> std::ops::Range<usize> {
        let ones = self.path.iter().flatten().filter(|literal| literal.1);
        let first_on_path = ones
            .map(|literal| 1 << (self.vars.len() - 1 - self.view.order().level(literal.0).index()))
            .sum();
        window(
            self.chosen.unwrap_or(first_on_path),
            1 << self.vars.len(),
            usize::from(area.height).saturating_sub(1),
        )
    }

    fn table(&self, area: Rect) -> Vec<Line<'static>> {
        let widest = (usize::from(area.width).saturating_sub(6) / self.vars.len().max(1))
            .saturating_sub(1)
            .max(1);
        let cells = |var| width(self.name(var)).clamp(1, widest);
        let row_of = |text: &dyn Fn(VarId) -> String| {
            self.vars.iter().map(|&var| fitted(&text(var), cells(var)) + " ").collect::<String>()
        };
        let header = faint(format!(" {}│ value", row_of(&|var| self.name(var).to_owned())));
        let line = |row| {
            let (mark, style) = self.mark(row);
            Line::styled(
                format!(
                    "{mark}{}│ {} ",
                    row_of(&|var| u8::from(self.bit(row, var)).to_string()),
                    self.value(row)
                ),
                style,
            )
        };
        [header].into_iter().chain(self.listed_rows(area).map(line)).collect()
    }

    /// The variables down the side of the map, and those across its top.
    fn axes(&self) -> (&[VarId], &[VarId]) {
        self.vars.split_at(self.vars.len() / 2)
    }

    /// The row of the truth table in a cell of the map. Neighbours differ in one variable.
    fn map_row(&self, down: usize, across: usize) -> usize {
        let gray = |index: usize| index ^ index >> 1;
        gray(down) << self.axes().1.len() | gray(across)
    }

    fn side_cells(&self) -> usize {
        self.axes().0.len().max(3) + 1
    }

    fn map(&self) -> Vec<Line<'static>> {
        let (side, top) = self.axes();
        let bit = |row, var| u8::from(self.bit(row, var));
        let headers = top.iter().map(|&var| {
            let bits: String = (0..1 << top.len())
                .map(|across| format!(" {} ", bit(self.map_row(0, across), var)))
                .collect();
            faint(format!("{:1$}{bits} {2}", "", self.side_cells(), fitted(self.name(var), 8)))
        });
        let rows = (0..1 << side.len()).map(|down| {
            let bits: String =
                side.iter().map(|&var| bit(self.map_row(down, 0), var).to_string()).collect();
            let cell = |across| {
                let row = self.map_row(down, across);
                let (mark, style) = self.mark(row);
                Span::styled(format!("{mark}{} ", self.value(row)), style)
            };
            let label = Span::styled(format!("{bits:>0$}│", self.side_cells() - 1), theme::FAINT);
            [label].into_iter().chain((0..1 << top.len()).map(cell)).collect::<Line>()
        });
        let names = faint(format!(
            " {}",
            side.iter()
                .map(|&var| fitted(self.name(var), 8).trim_end().to_owned())
                .collect::<Vec<_>>()
                .join(" ")
        ));
        headers.chain(rows).chain([names]).collect()
    }
}

impl App {
    /// Gives the variables the values of the row or cell under the pointer.
    pub(in crate::tui) fn click_values(&mut self, values: Values, at: Position, area: Rect) {
        let Some(view) = self.view.clone() else { return };
        let Some(function) = Function::new(self, &view) else { return };
        let (x, y) = (usize::from(at.x - area.x), usize::from(at.y - area.y));
        let (side, top) = function.axes();
        let row = match values {
            Values::KarnaughMap if function.vars.len() <= MOST_MAPPED => {
                let down = y.checked_sub(top.len()).filter(|down| *down < 1 << side.len());
                let across = x
                    .checked_sub(function.side_cells())
                    .map(|x| x / MAP_CELL)
                    .filter(|across| *across < 1 << top.len());
                down.zip(across).map(|(down, across)| function.map_row(down, across))
            }
            _ => y.checked_sub(1).and_then(|y| function.listed_rows(area).nth(y)),
        };
        if let Some(row) = row {
            self.set_values(function.vars.iter().map(|&var| (var, function.bit(row, var))));
        }
    }
}

pub(super) fn paint(
    app: &App,
    view: &View,
    values: Values,
    screen: &mut Buffer,
    area: Rect,
) -> Chrome {
    let name = view.run.roots.first().map_or("", |root| &root.name);
    match Function::new(app, view) {
        Some(function) if values == Values::KarnaughMap && function.vars.len() <= MOST_MAPPED => {
            put(screen, area, function.map());
            return Chrome::new("Karnaugh map", name);
        }
        Some(function) => put(screen, area, function.table(area)),
        None => put_remark(
            screen,
            area,
            &format!("A truth table is listed for up to {MOST_VARIABLES} variables."),
        ),
    }
    Chrome::new("Truth table", name)
}
