//! Changes the variable order, by hand or by a search.

use std::sync::Arc;

use super::evaluation::{ChosenOrder, Evaluation, EvaluationFailure, ParsedRequest, Rearrangement};
use super::state::{Change, Evaluated, Workspace};
use crate::bdd::{Control, Level, Order, VarId};
use crate::formats::read_order;
use crate::reorder::{Found, Quality, Strategy};
use crate::script::{Script, with_order};
use crate::text::{counted, grouped, printable, suggestion};

type SearchOutcome = Result<(Arc<Found>, Arc<ParsedRequest>), EvaluationFailure>;

/// `order` with `var` at `level`, and the others in the same sequence.
pub(crate) fn moved(order: &Order, var: VarId, level: usize) -> Order {
    let others = order.vars().iter().copied().filter(|&other| other != var);
    order.led_by(others.take(level).chain([var]))
}

impl Evaluation {
    /// The variables that a typed order names.
    pub(crate) fn typed_variables(&self, typed: &str) -> Result<Vec<VarId>, String> {
        let names = read_order("the order", typed.as_bytes()).map_err(|failure| failure.message)?;
        if let Some(name) = self.run.script.order_led_by(&names).1.first() {
            let near = suggestion(name, self.variables().iter().map(String::as_str));
            return Err(format!("There is no variable `{}`{near}", printable(name)));
        }
        Ok(names.iter().filter_map(|name| self.var_named(name)).collect())
    }
}

impl Workspace {
    /// Changes the order as it was last chosen, which the evaluation may not have caught up with.
    pub(crate) fn change_order(&mut self, change: impl FnOnce(&Order) -> Order) {
        let Some(evaluation) = self.evaluation.clone() else { return };
        let latest = evaluation.run.script.order_led_by(&self.document.order().names).0;
        let order = change(&latest);
        if order != latest {
            self.choose_order(evaluation.choice_of(&order));
            self.evaluate();
        }
    }

    /// Puts the variables that `typed` names at the top of the order.
    pub(crate) fn type_order(&mut self, typed: &str) {
        match self.evaluation().map(|evaluation| evaluation.typed_variables(typed)) {
            Some(Ok(vars)) => self.change_order(|order| order.led_by(vars)),
            Some(Err(cause)) => self.warn(cause),
            None => {}
        }
    }

    pub(crate) fn undo_order(&mut self) {
        if !self.document.undo_order() {
            return self.say("There is no change of order to undo.");
        }
        self.announce(Change::Content);
        self.evaluate();
    }

    pub(crate) fn redo_order(&mut self) {
        if !self.document.redo_order() {
            return self.say("There is no change of order to redo.");
        }
        self.announce(Change::Content);
        self.evaluate();
    }

    /// Makes the script's text declare the order that it is evaluated in, as one edit.
    pub(crate) fn write_order(&mut self) -> Result<(), String> {
        let text = self.document.text();
        let script = Script::parse(text.to_owned(), &self.files, &self.limits)
            .map_err(|error| error.remark.message)?;
        let order = script.order_led_by(self.document.order().names_for(&script)).0;
        let names: Vec<&str> =
            order.vars().iter().map(|var| &*script.program.variables[var.index()]).collect();
        let text = with_order(text, &names, &self.files, &self.limits)
            .map_err(|error| error.remark.message)?;
        let editor = &mut self.document.editor;
        let lines_below = editor.lines().len() - editor.cursor().line;
        editor.rewrite(&text);
        editor.jump_to_line(editor.lines().len().saturating_sub(lines_below));
        self.choose_order(ChosenOrder::default());
        self.evaluate();
        Ok(())
    }

    /// Searches for an order with `strategy`, and changes to it.
    pub(crate) fn reorder(&mut self, strategy: Strategy) {
        self.search(strategy, false);
    }

    /// The first evaluation, where the command line names a strategy. Its order is no change.
    pub(crate) fn evaluate_reordered(&mut self, strategy: Strategy) {
        self.search(strategy, true);
    }

    fn search(&mut self, strategy: Strategy, is_opening_order: bool) {
        let (request, board) = (self.request(), self.builds.clone());
        self.document.keeps_order = strategy == Strategy::Keep;
        self.adopt(strategy, is_opening_order, move |control| {
            let parsed = request.parse()?;
            Ok((Arc::new(parsed.search_posted(strategy, &board, control)?), Arc::new(parsed)))
        });
    }

    /// Changes to an order that `strategy` has already found for `request`.
    pub(crate) fn adopt_order(
        &mut self,
        strategy: Strategy,
        found: Arc<Found>,
        request: Arc<ParsedRequest>,
    ) {
        self.adopt(strategy, false, |_| Ok((found, request)));
    }

    fn adopt(
        &mut self,
        strategy: Strategy,
        is_opening_order: bool,
        find: impl FnOnce(&Control) -> SearchOutcome + Send + 'static,
    ) {
        let before = self
            .evaluation()
            .filter(|_| self.failure.is_none())
            .map(|evaluation| evaluation.run.nodes.len());
        self.start_evaluator(move |control| match find(control) {
            Ok((found, request)) => Evaluated::Reordered {
                evaluation: request.adopt(&found),
                sentence: found_sentence(strategy, &found, before),
                is_opening_order,
            },
            Err(failure) => Evaluated::Plain(Err(failure)),
        });
    }

    /// Swaps or sifts in place, and goes to the first step of doing so.
    ///
    /// If the screen shows an older text, the editor's is evaluated first. So an error in it stays
    /// on screen, and an edit that was just made is not skipped.
    pub(crate) fn rearrange(&mut self, how: Rearrangement) {
        let (current, request) = (self.current_evaluation().cloned(), self.request());
        self.start_evaluator(move |control| {
            let before =
                current.map_or_else(|| request.parse()?.evaluate(control).map(Arc::new), Ok);
            match before.and_then(|before| rearranged(&before, how, control)) {
                Ok(evaluation) => Evaluated::Rearranged(evaluation),
                Err(failure) => Evaluated::Plain(Err(failure)),
            }
        });
    }
}

/// A swap at the last level, or past it, exchanges the last two. With fewer than two variables
/// there is nothing to swap, and sifting changes nothing.
fn rearranged(
    before: &Evaluation,
    how: Rearrangement,
    control: &Control,
) -> Result<Evaluation, EvaluationFailure> {
    let how = match (how, before.order().len().checked_sub(2)) {
        (Rearrangement::Swap(upper), Some(lowest)) => {
            Rearrangement::Swap(upper.min(Level::new(lowest)))
        }
        _ => Rearrangement::Sift,
    };
    before.rearranged(how, control)
}

fn found_sentence(strategy: Strategy, found: &Found, size_before: Option<usize>) -> String {
    let quality = match found.quality {
        Quality::Optimal => "; no order is smaller",
        Quality::Interrupted => ", the best before it was cancelled",
        Quality::Heuristic => "",
    };
    let change = size_before.map(|size| format!(" (it was {})", grouped(size))).unwrap_or_default();
    format!("The order by {strategy} takes {}{change}{quality}.", counted(found.size, "node"))
}
