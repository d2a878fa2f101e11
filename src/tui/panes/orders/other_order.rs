//! The orders that the current one can be compared with.

use clap::ValueEnum;

use crate::bdd::Order;
use crate::reorder::Strategy;
use crate::tui::component::{Choice, Context};
use crate::tui::workspace::{Evaluation, EvaluationRequest, Workspace};

const MOST_VARIABLES_LISTED: usize = 200;

/// Where the other order comes from.
pub(super) enum OrderSource {
    Given(Order),
    Search(Strategy, Box<EvaluationRequest>),
}

/// What an order is called.
#[derive(Clone, Copy, Default)]
pub(super) enum OrderTitle {
    This,
    Earlier,
    Script,
    Reversed,
    FoundBy(Strategy),
    #[default]
    Typed,
}

impl OrderTitle {
    /// As it stands in a sentence, and in one word.
    pub(super) fn forms(self) -> [String; 2] {
        let forms = match self {
            OrderTitle::This => ["this order", "now"],
            OrderTitle::Earlier => ["the earlier order", "earlier"],
            OrderTitle::Script => ["the script's order", "script"],
            OrderTitle::Reversed => ["the reversed order", "reversed"],
            OrderTitle::FoundBy(strategy) => {
                return [format!("the order by {strategy}"), strategy.to_string()];
            }
            OrderTitle::Typed => ["the other order", "other"],
        };
        forms.map(str::to_owned)
    }
}

pub(super) fn choices(context: &Context) -> Vec<Choice> {
    let mut strategies = Strategy::ALL.to_vec();
    strategies.sort_by_key(|&strategy| strategy != Strategy::Auto);
    let mut choices: Vec<Choice> = strategies.iter().map(Choice::of).collect();
    let given = [
        Choice::new("script", "The script's own order"),
        Choice::new("reversed", "This order from the bottom up"),
        Choice::new("current", "This order, to compare with those that you try next"),
    ];
    choices.splice(1..1, given);
    // Being listed keeps a typed order from being taken for part of another choice.
    let variables = context.workspace.evaluation().into_iter().flat_map(|it| it.variables());
    let leading =
        |name: &String| Choice::new(name.clone(), "This variable on top; more may follow");
    choices.extend(variables.take(MOST_VARIABLES_LISTED).map(leading));
    choices
}

/// The order that `typed` names, and what to call it.
pub(super) fn source(
    workspace: &Workspace,
    evaluation: &Evaluation,
    typed: &str,
) -> Result<(OrderTitle, OrderSource), String> {
    let order = evaluation.order();
    let (title, order) = match (typed, Strategy::from_str(typed, true)) {
        (_, Ok(strategy)) => {
            let search = OrderSource::Search(strategy, Box::new(workspace.request()));
            return Ok((OrderTitle::FoundBy(strategy), search));
        }
        ("script", _) => (OrderTitle::Script, evaluation.run.script.order_led_by(&[]).0),
        ("reversed", _) => (OrderTitle::Reversed, order.led_by(order.vars().iter().rev().copied())),
        ("current", _) => (OrderTitle::Earlier, order.clone()),
        _ => (OrderTitle::Typed, order.led_by(evaluation.typed_variables(typed)?)),
    };
    Ok((title, OrderSource::Given(order)))
}
