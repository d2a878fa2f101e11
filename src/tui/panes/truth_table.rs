//! The truth table and the Karnaugh map, which take the trace's slot while they are open. The
//! inputs that follow the lit path are marked.

use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect};
use ratatui::style::Style;
use ratatui::text::{Line, Span};

use crate::bdd::{Literal, NodeId, VarId};
use crate::text::width;
use crate::tui::component::{CommandGroup, Component, Context, Effect, Pane, Registry, Slot};
use crate::tui::paint::{Border, faint, fitted, put, put_remark, window};
use crate::tui::theme;
use crate::tui::workspace::{Change, Evaluation, Workspace};

/// Rows are numbered in a machine word.
const MOST_VARIABLES: usize = 48;

const MOST_MAPPED: usize = 6;

const MAP_CELL: usize = 3;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum TableForm {
    Rows,
    KarnaughMap,
}

#[derive(Default)]
struct TruthTablePane {
    /// `None` while the pane is closed.
    form: Option<TableForm>,
}

#[rustfmt::skip]
pub(super) fn register(registry: &mut Registry) {
    registry.add_pane::<TruthTablePane>();
    let mut list = registry.commands_of::<TruthTablePane>(CommandGroup::Display);
    list.add("truth-table", "t", "Show the truth table, the Karnaugh map, or neither", TruthTablePane::cycle_form);
    let mut list = registry.commands_of::<()>(CommandGroup::of::<TruthTablePane>("In the truth table"));
    list.add("previous-input", "Up", "Light the path of the previous input", |_, workspace| move_through_inputs(workspace, -1)).hint("input");
    list.add("next-input", "Down", "Light the path of the next input", |_, workspace| move_through_inputs(workspace, 1)).hint("input");
}

impl TruthTablePane {
    fn cycle_form(&mut self, workspace: &mut Workspace) -> Effect {
        let variables = workspace.evaluation().map_or(0, |evaluation| evaluation.order().len());
        self.form = match self.form {
            None => Some(TableForm::Rows),
            Some(TableForm::Rows) if (2..=MOST_MAPPED).contains(&variables) => {
                Some(TableForm::KarnaughMap)
            }
            Some(_) => None,
        };
        Effect::focus(Slot::Trace)
    }

    fn shows_map(&self, function: &TabulatedFunction) -> bool {
        self.form == Some(TableForm::KarnaughMap) && function.vars.len() <= MOST_MAPPED
    }
}

/// Moves through the rows of the truth table, or the cells of the map, lighting each one's path.
fn move_through_inputs(workspace: &mut Workspace, by: isize) {
    let Some(evaluation) = workspace.evaluation().cloned() else { return };
    let vars = evaluation.order().vars();
    let mut bits: Vec<bool> =
        vars.iter().map(|&var| workspace.assignment().value(var) == Some(true)).collect();
    let is_on_a_row = vars.iter().all(|&var| workspace.assignment().value(var).is_some());
    // Counts up or down in binary, wrapping round.
    for _ in 0..if is_on_a_row { by.unsigned_abs() } else { 0 } {
        for bit in bits.iter_mut().rev() {
            *bit = !*bit;
            if *bit == (by > 0) {
                break;
            }
        }
    }
    workspace.assign(vars.iter().copied().zip(bits));
}

impl Component for TruthTablePane {
    fn on_change(&mut self, change: Change, _: &Workspace) {
        if change == Change::Document {
            self.form = None;
        }
    }
}

impl Pane for TruthTablePane {
    fn slot(&self) -> Option<Slot> {
        self.form.map(|_| Slot::Trace)
    }

    fn paint(&self, context: &Context, screen: &mut Buffer, area: Rect) -> Border {
        let Some(evaluation) = context.workspace.evaluation() else {
            return Border::new("Truth table", "");
        };
        let name = evaluation.run.roots.first().map_or("", |root| &root.name);
        match TabulatedFunction::new(context.workspace, evaluation) {
            Some(function) if self.shows_map(&function) => {
                put(screen, area, function.map());
                return Border::new("Karnaugh map", name);
            }
            Some(function) => put(screen, area, function.table(area)),
            None => put_remark(
                screen,
                area,
                &format!("A truth table is listed for up to {MOST_VARIABLES} variables."),
            ),
        }
        Border::new("Truth table", name)
    }

    /// Gives the variables the values of the row or cell under the pointer.
    fn click(&mut self, workspace: &mut Workspace, at: Position, area: Rect) -> Effect {
        let Some(evaluation) = workspace.evaluation().filter(|_| area.contains(at)).cloned() else {
            return Effect::None;
        };
        let Some(function) = TabulatedFunction::new(workspace, &evaluation) else {
            return Effect::None;
        };
        let (x, y) = (usize::from(at.x - area.x), usize::from(at.y - area.y));
        let (side, top) = function.axes();
        let row = match self.shows_map(&function) {
            true => {
                let down = y.checked_sub(top.len()).filter(|down| *down < 1 << side.len());
                let across = x
                    .checked_sub(function.side_cells())
                    .map(|x| x / MAP_CELL)
                    .filter(|across| *across < 1 << top.len());
                down.zip(across).map(|(down, across)| function.map_row(down, across))
            }
            false => y.checked_sub(1).and_then(|y| function.listed_rows(area).nth(y)),
        };
        if let Some(row) = row {
            workspace.assign(function.vars.iter().map(|&var| (var, function.bit(row, var))));
        }
        Effect::None
    }

    fn scroll(&mut self, workspace: &mut Workspace, _: isize, down: isize) -> Effect {
        if down != 0 {
            move_through_inputs(workspace, down);
        }
        Effect::None
    }

    fn close(&mut self) -> bool {
        self.form.take().is_some()
    }
}

/// The first function shown, over rows whose top variable is most significant.
struct TabulatedFunction<'a> {
    evaluation: &'a Evaluation,
    vars: &'a [VarId],
    root: NodeId,
    /// The row of the user's values, if every variable has one.
    chosen: Option<usize>,
    /// The lit cube, or the tests on the lit path if that reaches a terminal.
    path: Option<Vec<Literal>>,
}

impl<'a> TabulatedFunction<'a> {
    fn new(workspace: &Workspace, evaluation: &'a Evaluation) -> Option<TabulatedFunction<'a>> {
        let (vars, root) = (evaluation.order().vars(), evaluation.run.roots.first()?.id);
        let (path, end) = workspace.assignment().walk(evaluation, root);
        let path = match workspace.assignment().is_cube() {
            true => Some(workspace.assignment().literals().collect()),
            false => (end.is_terminal() && !path.is_empty())
                .then(|| evaluation.run.named().graph.literals(&path)),
        };
        let chosen = || {
            vars.iter().try_fold(0, |row, &var| {
                Some(row * 2 + usize::from(workspace.assignment().value(var)?))
            })
        };
        (vars.len() <= MOST_VARIABLES).then(|| TabulatedFunction {
            evaluation,
            vars,
            root,
            chosen: chosen(),
            path,
        })
    }

    fn bit(&self, row: usize, var: VarId) -> bool {
        row >> (self.vars.len() - 1 - self.evaluation.order().level(var).index()) & 1 == 1
    }

    fn value(&self, row: usize) -> u8 {
        self.evaluation.run.named().graph.evaluate(self.root, |var| self.bit(row, var)).into()
    }

    fn name(&self, var: VarId) -> &str {
        &self.evaluation.variables()[var.index()]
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
            .map(|literal| {
                1 << (self.vars.len() - 1 - self.evaluation.order().level(literal.0).index())
            })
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
