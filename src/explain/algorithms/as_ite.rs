//! An operator as its call of if-then-else, with the terminal cases and the computed table.

use super::ite::IfThenElse;
use crate::bdd::{Connective, Event, NodeId, Operator, Subproblem};
use crate::explain::context::StepContext;
use crate::explain::explanation::Explanation;
use crate::explain::narrator::Notation;
use crate::explain::picture::{Illustration, Panel, PanelRole};
use crate::explain::pseudocode::{Part, Pseudocode};
use crate::explain::shared::{pictures, standard};
use crate::explain::words::node_text;
use crate::trace::Step;

const LINES: &[(Part, &str)] = &[
    (Part::Head, "ite(u, v, w):"),
    (Part::Base, " if a terminal case: use it"),
    (Part::Cached, " if in computed table: use it"),
    (Part::Choose, " x = first variable of all"),
    (Part::Low, " lo = ite(all with x=0)"),
    (Part::High, " hi = ite(all with x=1)"),
    (Part::Make, " r = mk(x, lo, hi)"),
    (Part::CacheAndReturn, " store r, return r"),
];

pub(super) struct OperatorAsIte(pub Connective);

/// How one of ite's two choices depends on the operator's right operand.
#[derive(Clone, Copy, PartialEq, Eq)]
enum IteChoice {
    Constant(bool),
    Operand,
    NegatedOperand,
}

impl IteChoice {
    /// For the second and the third argument of ite.
    fn of(op: Operator) -> [IteChoice; 2] {
        [true, false].map(|left| match [false, true].map(|right| op.evaluate(left, right)) {
            [false, true] => IteChoice::Operand,
            [true, false] => IteChoice::NegatedOperand,
            [constant, _] => IteChoice::Constant(constant),
        })
    }
}

fn negated(cx: &StepContext, name: &str) -> String {
    format!("{}{name}", if cx.narrator.notation == Notation::Ascii { "!" } else { "¬" })
}

/// The name of the operator's right operand. Where ite is given only its negation, the operation
/// just before has made that.
fn right_operand(cx: &StepContext, op: Operator) -> String {
    match IteChoice::of(op).iter().position(|&choice| choice == IteChoice::Operand) {
        Some(index) => cx.bracketed_operand(index + 1),
        None => match cx.trace.operation_at(cx.operation.steps.start.previous()) {
            Some(negation) if !negation.operands.is_empty() => {
                cx.narrator.context(negation, negation.steps.start).bracketed_operand(0)
            }
            _ => "g".to_owned(),
        },
    }
}

impl OperatorAsIte {
    fn argument_names(&self, cx: &StepContext) -> [String; 3] {
        let [then, otherwise] = match self.0 {
            Connective::Ite => [1, 2].map(|index| cx.operand_name(index)),
            Connective::Not => ["0", "1"].map(String::from),
            Connective::Binary(op) => IteChoice::of(op).map(|choice| match choice {
                IteChoice::Constant(value) => u8::from(value).to_string(),
                IteChoice::Operand => right_operand(cx, op),
                IteChoice::NegatedOperand => negated(cx, &right_operand(cx, op)),
            }),
        };
        [cx.operand_name(0), then, otherwise]
    }

    fn ite_text(&self, cx: &StepContext) -> String {
        format!("ite({})", self.argument_names(cx).join(", "))
    }

    fn operator_text(&self, cx: &StepContext) -> Option<String> {
        let left = cx.bracketed_operand(0);
        match self.0 {
            Connective::Ite => None,
            Connective::Not => Some(negated(cx, &left)),
            Connective::Binary(op) => {
                Some(format!("{left} {} {}", cx.narrator.symbol(op), right_operand(cx, op)))
            }
        }
    }
}

impl Explanation for OperatorAsIte {
    fn pseudocode(&self) -> Pseudocode {
        Pseudocode { title: "If-then-else", lines: LINES }
    }

    fn heading(&self, cx: &StepContext) -> String {
        let operator = self.operator_text(cx).map(|text| text + " = ");
        operator.unwrap_or_default() + &self.ite_text(cx)
    }

    fn announcement(&self, cx: &StepContext) -> String {
        let walk = "split its arguments from the top until a terminal case applies";
        match self.operator_text(cx) {
            Some(operator) => format!("Write {operator} as {}, and {walk}.", self.ite_text(cx)),
            None => format!("To compute {}, {walk}.", self.ite_text(cx)),
        }
    }

    fn sentence(&self, cx: &StepContext) -> String {
        match (cx.step, &cx.arguments()[..], cx.open_call()) {
            (Step::Event(Event::Base(result, _)), &[test, then, otherwise], _) => {
                let case = match test {
                    NodeId::TRUE => "ite(1, v, w) = v",
                    NodeId::FALSE => "ite(0, v, w) = w",
                    _ if then == otherwise => "ite(u, v, v) = v",
                    _ => "ite(u, 1, 0) = u",
                };
                format!("This is the terminal case {case}, so the answer is {}.", node_text(result))
            }
            (Step::Event(Event::CacheHit(result)), _, Some(call)) => format!(
                "{} has been in the computed table since step {}, so the answer is {} without recursion.",
                cx.call_text(call),
                cx.trace.solver(cx.at).unwrap_or(cx.at),
                node_text(result),
            ),
            _ => IfThenElse.sentence(cx),
        }
    }

    fn call_text(&self, _: &StepContext, subproblem: Subproblem) -> String {
        standard::call_text("ite", subproblem)
    }

    /// A constant argument needs no panel.
    fn illustrations(&self, cx: &StepContext) -> Vec<Illustration> {
        let names = self.argument_names(cx);
        let retitled = |panel: Panel| match panel.role {
            PanelRole::Operand(_) if panel.table_rows.is_empty() => None,
            PanelRole::Operand(index) => {
                let root = Some(cx.operation.operands[index]);
                let panel = Panel::function(panel.role, &names[index], root, panel.table_rows);
                Some(cx.with_shown_ids(index, panel))
            }
            _ => Some(panel),
        };
        let illustrations = pictures::operands_and_result(cx, None).into_iter();
        illustrations.map(|panels| panels.into_iter().filter_map(retitled).collect()).collect()
    }
}
