//! The Order pane's state: the chosen order and its history, and the values given to variables.

use std::collections::BTreeMap;

use super::App;
use super::app::{Pane, Values};
use super::jobs::Lane;
use super::view::{ChosenOrder, Rearrangement, View, order_lines};
use crate::bdd::{Branch, Level, NodeId, Order, Path, Subgraph, VarId};
use crate::formats::read_order;
use crate::reorder::sizes_by_position;
use crate::script::{Expr, with_order};
use crate::text::{printable, suggestion};

/// Influences are measured unasked only up to this many nodes, counting each function's own.
const MOST_MEASURED: usize = 400_000;

/// A variable that is being slid. Nothing changes until it is dropped.
#[derive(Debug)]
pub(super) struct Grab {
    pub var: VarId,
    /// The diagram's size with the variable at each level. Empty until it has been worked out.
    pub sizes: Vec<Option<usize>>,
}

#[derive(Debug, Default)]
pub(super) struct OrderPane {
    pub chosen: ChosenOrder,
    undo: Vec<ChosenOrder>,
    redo: Vec<ChosenOrder>,
    /// The selected level.
    pub cursor: usize,
    pub grabbed: Option<Grab>,
    /// By name, so that they outlive edits.
    pub values: BTreeMap<String, bool>,
    /// By level, as a mean over the functions shown. Empty until measured.
    pub influences: Vec<f64>,
}

impl OrderPane {
    pub(super) fn led_by(names: Vec<String>) -> OrderPane {
        OrderPane {
            chosen: ChosenOrder { names: names.into(), basis: None },
            ..OrderPane::default()
        }
    }

    pub(super) fn choose(&mut self, order: ChosenOrder) {
        self.undo.push(std::mem::replace(&mut self.chosen, order));
        self.redo.clear();
    }

    /// Adjusts to a new view. The cursor stays with its variable.
    pub(super) fn follow(&mut self, old: Option<&View>, new: &View) {
        let name = old.and_then(|old| Some(&old.variables()[self.selected(old)?.index()]));
        self.cursor = name
            .and_then(|name| new.var_named(name))
            .map_or(0, |var| new.order().level(var).index());
        self.grabbed = None;
        self.influences.clear();
        if !self.chosen.holds_for(&new.run.script) {
            self.chosen = ChosenOrder::default();
        } else if !self.chosen.names.is_empty() {
            self.chosen.basis.get_or_insert_with(|| order_lines(&new.run.script));
        }
    }

    /// The variable under the cursor.
    pub(super) fn selected(&self, view: &View) -> Option<VarId> {
        self.grabbed.as_ref().map(|grab| grab.var).or(view.order().vars().get(self.cursor).copied())
    }

    pub(super) fn value(&self, view: &View, var: VarId) -> Option<bool> {
        self.values.get(&view.variables()[var.index()]).copied()
    }

    /// Where the values lead from `root`.
    pub(super) fn walk(&self, view: &View, root: NodeId) -> (Path, NodeId) {
        view.run.named().graph.walk(root, |var| self.value(view, var))
    }
}

/// `order` with `var` at `level`, and the others in the same sequence.
pub(super) fn moved(order: &Order, var: VarId, level: usize) -> Order {
    let others = order.vars().iter().copied().filter(|&other| other != var);
    order.led_by(others.take(level).chain([var]))
}

impl App {
    pub(super) fn move_order_cursor(&mut self, by: isize) {
        let levels = self.view.as_ref().map_or(0, |view| view.order().len());
        self.order.cursor =
            self.order.cursor.saturating_add_signed(by).min(levels.saturating_sub(1));
    }

    /// The order as last chosen, which the view may not have caught up with.
    fn latest_order(&self, view: &View) -> Order {
        view.run.script.order_led_by(&self.order.chosen.names).0
    }

    fn set_order(&mut self, change: impl FnOnce(&View, Order) -> Order) {
        let Some(view) = self.view.clone() else { return };
        let order = change(&view, self.latest_order(&view));
        if order != self.latest_order(&view) {
            self.order.choose(view.choice_of(&order));
            self.evaluate();
        }
    }

    pub(super) fn move_variable(&mut self, by: isize) {
        let Some(var) = self.view.as_ref().and_then(|view| self.order.selected(view)) else {
            return;
        };
        self.set_order(|_, order| {
            moved(&order, var, order.level(var).index().saturating_add_signed(by))
        });
    }

    /// Grabs the selected variable, or drops the grabbed one where the cursor is.
    pub(super) fn grab_or_drop(&mut self) {
        let Some(view) = self.view.clone() else { return };
        let Some(var) = self.order.selected(&view) else { return };
        if self.order.grabbed.take().is_some() {
            self.jobs.abandon(Lane::Preview);
            let level = std::mem::replace(&mut self.order.cursor, view.order().level(var).index());
            return self.set_order(|_, order| moved(&order, var, level));
        }
        self.order.grabbed = Some(Grab { var, sizes: Vec::new() });
        self.jobs.start(Lane::Preview, move |job| {
            let (manager, functions) = view.manager.fork(&view.functions, job.control.clone());
            let sizes = sizes_by_position(&manager, &functions, var).unwrap_or_default();
            move |app: &mut App| {
                app.order.grabbed.iter_mut().for_each(|grab| grab.sizes.clone_from(&sizes))
            }
        });
    }

    pub(super) fn reverse_order(&mut self) {
        self.set_order(|_, order| order.led_by(order.vars().iter().rev().copied()));
    }

    pub(super) fn type_order(&mut self, typed: &str) {
        let Some(view) = self.view.clone() else { return };
        let names = match read_order("the order", typed.as_bytes()) {
            Ok(names) => names,
            Err(failure) => return self.warn(failure.message),
        };
        if let Some(name) = view.run.script.order_led_by(&names).1.first() {
            let near = suggestion(name, view.variables().iter().map(String::as_str));
            return self.warn(format!("There is no variable `{}`{near}", printable(name)));
        }
        self.set_order(|view, order| {
            order.led_by(names.iter().filter_map(|name| view.var_named(name)))
        });
    }

    pub(super) fn undo_order(&mut self) {
        let Some(order) = self.order.undo.pop() else {
            return self.say("There is no change of order to undo.");
        };
        self.order.redo.push(std::mem::replace(&mut self.order.chosen, order));
        self.evaluate();
    }

    pub(super) fn redo_order(&mut self) {
        let Some(order) = self.order.redo.pop() else {
            return self.say("There is no change of order to redo.");
        };
        self.order.undo.push(std::mem::replace(&mut self.order.chosen, order));
        self.evaluate();
    }

    pub(super) fn write_order(&mut self) {
        let Some(view) = self.view.clone() else { return };
        let names: Vec<&str> = view.run.named().order().collect();
        match with_order(self.editor.text(), &names, &self.files, &self.limits) {
            Ok(text) => {
                let from_end = self.editor.lines().len() - self.editor.cursor().line;
                self.order.choose(ChosenOrder::default());
                self.editor.rewrite(&text);
                self.editor.jump_to_line(self.editor.lines().len().saturating_sub(from_end));
                self.back_up();
                self.evaluate();
                self.say("The script now declares this order.");
            }
            Err(error) => self.warn(error.remark.message),
        }
    }

    /// Steps through exchanging the selected variable with the one below it, or above the last.
    pub(super) fn trace_swap(&mut self) {
        match self.view.as_ref().and_then(|view| view.order().len().checked_sub(2)) {
            Some(lowest) => {
                self.rearrange(Rearrangement::Swap(Level::new(self.order.cursor.min(lowest))))
            }
            None => self.say("A swap needs two variables."),
        }
    }

    pub(super) fn measure_influences(&mut self) {
        let Some(view) = self.view.clone() else { return };
        // That line's result is a Boolean difference, whose influences would seem to contradict it.
        let asks_for_one = matches!(
            view.run.script.program.body_of(view.run.subject.line()),
            Some(Expr::Influence(..))
        );
        if asks_for_one || view.run.nodes.len() * view.run.roots.len() > MOST_MEASURED {
            return self.jobs.abandon(Lane::Influence);
        }
        self.jobs.start(Lane::Influence, move |job| {
            let named = view.run.named();
            let share = 1.0 / named.roots.len() as f64;
            let means =
                named.roots.iter().try_fold(vec![0.0; view.order().len()], |mut means, root| {
                    let influences =
                        Subgraph::new(named.graph, root.id).influences(&job.control).ok()?;
                    means
                        .iter_mut()
                        .zip(influences)
                        .for_each(|(mean, influence)| *mean += influence * share);
                    Some(means)
                });
            move |app: &mut App| app.order.influences = means.unwrap_or_default()
        });
    }

    /// Gives the selected variable a value and moves on, or takes the same value away again.
    pub(super) fn set_value(&mut self, value: bool) {
        let Some(view) = self.view.clone() else { return };
        let Some(var) = self.order.selected(&view) else { return };
        let name = &view.variables()[var.index()];
        if self.order.values.insert(name.clone(), value) == Some(value) {
            self.order.values.remove(name);
        } else {
            self.move_order_cursor(1);
        }
        self.go_to(view.run.trace.last());
    }

    pub(super) fn set_values(&mut self, literals: impl IntoIterator<Item = (VarId, bool)>) {
        let Some(view) = self.view.clone() else { return };
        self.order.values = literals
            .into_iter()
            .map(|(var, value)| (view.variables()[var.index()].clone(), value))
            .collect();
        self.go_to(view.run.trace.last());
    }

    /// Lights the next path to 1, listing paths with `first` branches first.
    pub(super) fn cycle_path(&mut self, first: Branch) {
        let Some(view) = self.view.clone() else { return };
        let (graph, Some(root)) = (view.run.named().graph, view.run.roots.first()) else { return };
        let (path, end) = self.order.walk(&view, root.id);
        let after = if end == NodeId::TRUE { &path[..] } else { &[] };
        match graph.next_path(root.id, after, first) {
            Some(path) if !path.is_empty() => self.set_values(graph.literals(&path)),
            _ => self.say(format!(
                "This function is always {}, so there is no path to choose.",
                root.id
            )),
        }
    }

    pub(super) fn cycle_values(&mut self) {
        let variables = self.view.as_ref().map_or(0, |view| view.order().len());
        self.values = match self.values {
            None => Some(Values::TruthTable),
            Some(Values::TruthTable) if (2..=6).contains(&variables) => Some(Values::KarnaughMap),
            Some(_) => None,
        };
        self.set_focus(Pane::Trace);
    }

    /// Moves through the rows of the truth table, or the cells of the map, lighting each one's path.
    pub(super) fn move_through_values(&mut self, by: isize) {
        let Some(view) = self.view.clone() else { return };
        let vars = view.order().vars();
        let mut bits: Vec<bool> =
            vars.iter().map(|&var| self.order.value(&view, var) == Some(true)).collect();
        let is_on_a_row = vars.iter().all(|&var| self.order.value(&view, var).is_some());
        // Counts up or down in binary, wrapping round.
        for _ in 0..if is_on_a_row { by.unsigned_abs() } else { 0 } {
            for bit in bits.iter_mut().rev() {
                *bit = !*bit;
                if *bit == (by > 0) {
                    break;
                }
            }
        }
        self.set_values(vars.iter().copied().zip(bits));
    }
}
