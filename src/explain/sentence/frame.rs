//! The sentences that open an operation and close a trace.

use crate::bdd::{Label, Measure, Operation, Quantifier, Subgraph, reduction_rate};
use crate::explain::Narrator;
use crate::explain::narrator::node_text;
use crate::script::Expr;
use crate::text::{counted, grouped, magnitude, percent};
use crate::trace::{Counts, Cutoff, StepId, TracedOperation};

impl Narrator<'_> {
    pub(super) fn announcement(&self, act: &TracedOperation) -> String {
        let heading = self.heading(act);
        let operand = || self.operand_name(act, 0);
        let variables = self.trace.graph().order.len();
        let is_cofactor = |label: &Option<Label>| matches!(label, Some(Label::Cofactor(_)));
        match &act.operation {
            Operation::Apply(..) if act.operand_labels.iter().all(is_cofactor) => {
                "The Boolean difference is the xor of the two cofactors: it is 1 exactly where they disagree.".to_owned()
            }
            Operation::Apply(..) => format!(
                "To compute {heading}, apply walks both diagrams from the top, one pair of nodes at a time{}.",
                if self.trace.style.cache { "" } else { ", with no cache" },
            ),
            Operation::Not(_) => format!("To negate {}, copy its diagram with the terminals exchanged.", operand()),
            Operation::Ite(_) => {
                format!("To compute {heading}, walk the three diagrams from the top until the condition is 0 or 1.")
            }
            Operation::Restrict(_, values) if is_cofactor(&act.label) => format!(
                "The Boolean difference compares two cofactors, so {} restrict {} to {}.",
                if values[0].1 { "now" } else { "first" },
                operand(),
                self.settings(values),
            ),
            Operation::Restrict(_, values) => format!(
                "To fix {} in {}, replace each test of a fixed variable by the child it selects, and rebuild above.",
                self.settings(values),
                operand(),
            ),
            Operation::Quantify(quantifier, _, vars) => {
                let (which, join) = match quantifier {
                    Quantifier::Exists => ("some", "or"),
                    Quantifier::Forall => ("every", "and"),
                };
                format!(
                    "To find where {which} value of {} makes {} true, replace each such test by the {join} of its branches.",
                    self.var_list(vars),
                    operand(),
                )
            }
            Operation::Compose(..) => {
                format!("To compute {heading}, work upwards, turning each test of a replaced variable into an ite.")
            }
            Operation::Build(_) => format!(
                "Build tries both values of each of the {} in turn, which takes {}.",
                counted(variables, "variable"),
                counted((2 << variables) - 1, "call"),
            ),
            Operation::Conjunction(_) => {
                "In a conjunction of literals one branch of every test is 0, so buildconj follows only the other.".to_owned()
            }
            Operation::Minterms(vars) => format!(
                "The function is a list of the rows where it is 1, so halve the list on each of {} in turn.",
                self.var_list(vars),
            ),
            Operation::Decompose(_) => {
                "Decompose works from the top: each node carries what is left of the formula, and waits in a queue.".to_owned()
            }
            Operation::Reduce(_) => format!(
                "Start from the full decision tree, {} with one leaf for each row of the truth table.",
                counted((2 << variables) - 1, "node"),
            ),
            Operation::Eliminate(_, literal) => format!(
                "To fix {} by surgery, copy {} and walk it breadth-first, looking for tests of {}.",
                self.settings(&[*literal]),
                operand(),
                self.var_name(literal.0),
            ),
            Operation::Measure(Measure::Probability, _) => {
                "To find how often the function is 1 on a random input, start from the terminals and work upwards.".to_owned()
            }
            Operation::Measure(Measure::Models, _) => {
                "To count models, start from the terminals, where 0 has none and 1 has one, and work upwards.".to_owned()
            }
            Operation::Evaluate(root) => {
                format!("To evaluate {}, start at {} and let each variable's value choose the edge.", operand(), node_text(*root))
            }
            Operation::Swap(..) => {
                let [x, y] = self.swapped_names();
                format!("To move {y} above {x}, only these two levels change, and every node keeps its function.")
            }
            Operation::Sift(_, size) => format!(
                "Sifting tries each variable at other levels and leaves it at the best, starting from {}.",
                counted(*size, "node"),
            ),
            Operation::Variable(_) => heading,
        }
    }

    pub(super) fn conclusion(&self) -> String {
        let (outcome, size) = (self.outcome(), counted(self.size, "node"));
        let trace = self.trace;
        match (trace.cutoff, trace.acts.last().map(|act| &act.operation)) {
            (Some(Cutoff::StepLimit), _) => format!(
                "The trace stops here, at its limit (--max-steps raises it), but the run went on: {outcome}, with {size}."
            ),
            (Some(Cutoff::Renumbered), _) => format!(
                "The trace stops here, where the full table was cleared of garbage, but the run went on: {outcome}, with {size}."
            ),
            (_, Some(Operation::Swap(..))) => {
                let [x, y] = self.swapped_names();
                format!(
                    "{y} now stands above {x}, and the same function takes {size}, numbered afresh."
                )
            }
            (_, Some(Operation::Sift(_, before))) => {
                format!(
                    "No variable gains from moving again, so sifting ends: {} became {size}.",
                    grouped(before)
                )
            }
            _ => self.finding().unwrap_or_else(|| format!("Done: {outcome}{}.", self.cost())),
        }
    }

    /// The answer of a line that asks for a number.
    fn finding(&self) -> Option<String> {
        let body = self.script.program.body_of(self.subject.line())?;
        let root = self.result.roots.first()?.id;
        let function = || Subgraph::new(self.result.graph, root);
        let act = self.trace.acts.last()?;
        let at_root = || self.number_text(act, root, StepId::NEVER);
        Some(match body {
            Expr::Probability(_) => {
                format!("The root's number is the answer: the probability is {}.", at_root())
            }
            Expr::Influence(_, var) => format!(
                "The influence of {} is {}: that is how often flipping it flips the function.",
                self.var_name(*var),
                at_root(),
            ),
            Expr::Count(_) => match self.result.graph.depth(root) {
                0 => format!(
                    "The root's number is the answer: the count of models is {}.",
                    at_root()
                ),
                above => format!(
                    "The root has {}, doubled for the {} above it, so the count of models is {}.",
                    at_root(),
                    counted(above, "free variable"),
                    magnitude(&function().models()),
                ),
            },
            Expr::Evaluate(..) => {
                format!("The walk has reached the terminal {root}, which is the function's value.")
            }
            _ => return None,
        })
    }

    fn cost(&self) -> String {
        let counts = self.trace.counts(StepId(0)..StepId::NEVER);
        let size = match self.size {
            0 if self.result.roots.len() == 1 => ", a constant".to_owned(),
            size => format!(", with {}", counted(size, "node")),
        };
        if let Some(Operation::Reduce(_)) = self.trace.acts.last().map(|act| &act.operation) {
            let with_leaves = self.size + if self.size == 0 { 1 } else { 2 };
            let rate = reduction_rate(with_leaves, self.trace.graph().order.len());
            return format!(
                "{size}; no rule applies any more, and the tree has shrunk by {}",
                percent(rate)
            );
        }
        match counts {
            Counts { calls: 0, .. } => size,
            counts => format!(
                "{size}; it took {} and {}, and the table gained {}",
                counted(counts.calls, "call"),
                counted(counts.hits, "cache hit"),
                counted(counts.new_nodes, "row"),
            ),
        }
    }
}
