//! Sentences for the calls of a recursion.

use super::capitalised;
use crate::bdd::{BaseCase, Branch, Call, Event, Level, NodeId, Operation};
use crate::explain::Narrator;
use crate::explain::narrator::{bit, branch_word, listed, node_text};
use crate::text::counted;
use crate::trace::recorder::is_cached;
use crate::trace::state::call_nodes;
use crate::trace::{CallId, Step, StepId, Trace, TracedOperation};

/// What a call is to the call that made it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Role {
    Outermost,
    Side(Level, Branch),
    /// The only child of a restricted node.
    Selected(Level, Branch),
    /// The apply or ite that joins two finished branches.
    Join(Level),
}

impl Trace {
    pub(crate) fn role(&self, act: &TracedOperation, call: CallId) -> Role {
        let parent = self.parent(call);
        let Some((parent, level)) = parent.and_then(|p| Some((p, self.level_of(p)?))) else {
            return Role::Outermost;
        };
        match (self.fixed_branch(act, level), self.children(parent).position(|child| child == call))
        {
            (Some(branch), _) if matches!(act.operation, Operation::Restrict(..)) => {
                Role::Selected(level, branch)
            }
            (Some(branch), _) => Role::Side(level, branch),
            (None, Some(0)) => Role::Side(level, Branch::Low),
            (None, Some(1)) => Role::Side(level, Branch::High),
            (None, _) => Role::Join(level),
        }
    }

    /// The one branch that an operation follows at a level, if it follows only one.
    pub(crate) fn fixed_branch(&self, act: &TracedOperation, level: Level) -> Option<Branch> {
        act.target(self.graph().order.var(level))?.map(Branch::of)
    }
}

impl Narrator<'_> {
    pub(super) fn call_sentence(
        &self,
        act: &TracedOperation,
        call: CallId,
        step: Step,
        at: StepId,
    ) -> String {
        match step {
            Step::Event(Event::Call(_)) => self.entry(act, call),
            Step::Event(Event::CacheHit(result)) => format!(
                "{} was solved at step {}, so the cache answers {} and the recursion stops here.",
                self.call_text(call),
                self.trace.solver(at).unwrap_or(at),
                node_text(result),
            ),
            Step::Event(Event::Base(result, why)) => self.base_case(act, call, result, why),
            Step::Event(Event::Return(result)) => self.exit(act, call, result),
            _ => self.split(act, call),
        }
    }

    fn entry(&self, act: &TracedOperation, call: CallId) -> String {
        let text = self.call_text(call);
        match self.trace.role(act, call) {
            Role::Outermost if is_cached(self.trace.arguments(call)) => {
                format!("Start at the top: call {text}.")
            }
            Role::Outermost => format!("Start with no variable set: call {text}."),
            Role::Side(level, branch) if is_cached(self.trace.arguments(call)) => {
                format!(
                    "For {}, take the {} side and call {text}.",
                    self.setting(level, branch),
                    branch_word(branch)
                )
            }
            Role::Side(level, branch) => {
                format!(
                    "Put in {} for the {} branch, and call {text}.",
                    self.setting(level, branch),
                    branch_word(branch)
                )
            }
            Role::Selected(level, branch) => {
                format!(
                    "Only the {} child matters when {}: call {text}.",
                    branch_word(branch),
                    self.setting(level, branch)
                )
            }
            Role::Join(level) => match self.trace.arguments(call) {
                Call::Ite([test, ..]) => format!(
                    "Both branches are done, and {} now chooses between them in place of {}: call {text}.",
                    node_text(test),
                    self.level_name(level),
                ),
                _ => format!(
                    "Both cofactors of {} are done, so join them and drop the test: call {text}.",
                    self.level_name(level)
                ),
            },
        }
    }

    fn split(&self, act: &TracedOperation, call: CallId) -> String {
        let graph = self.trace.graph();
        let Some(level) = self.trace.level_of(call) else { return String::new() };
        let (var, name) = (graph.order.var(level), self.level_name(level));
        let arguments = self.trace.arguments(call);
        let (on, off): (Vec<NodeId>, Vec<NodeId>) =
            call_nodes(arguments).partition(|&id| graph.node(id).level == level);
        let opening = format!("Node {} tests {name}", on[0]);
        match (arguments, &act.operation) {
            (Call::Apply(..), _) => match off[..] {
                [] => format!(
                    "Both operands test {name}, so split both: low goes with low, and high with high."
                ),
                [other] if other.is_terminal() => {
                    format!(
                        "{opening} and {other} is a terminal, so split node {} and keep {other} on both sides.",
                        on[0]
                    )
                }
                [other] => format!(
                    "{opening}, which comes before node {other}'s {}, so split node {} and keep node {other} on both sides.",
                    self.level_name(graph.node(other).level),
                    on[0],
                ),
                _ => opening,
            },
            (Call::Ite(_), _) if off.is_empty() => {
                format!("All three operands test {name}, so split them all.")
            }
            (Call::Ite(_), _) => format!(
                "The earliest variable is {name}, so split {} and keep {} on both sides.",
                listed(on.into_iter().map(node_text), " and "),
                listed(off.into_iter().map(node_text), " and "),
            ),
            (Call::Not(_), _) => {
                format!("{opening}, so its copy will test {name} too, with both children negated.")
            }
            (Call::Restrict(_), _) => match self.trace.fixed_branch(act, level) {
                Some(branch) => format!(
                    "{opening}, which is fixed to {}, so it gives way to its {} child.",
                    bit(branch),
                    branch_word(branch)
                ),
                None => format!(
                    "{opening}, which stays free, but a fixed variable may lie below, so restrict both children."
                ),
            },
            (_, Operation::Quantify(..)) if act.target(var).is_some() => {
                format!(
                    "{opening}, which is quantified, so solve both children and then join them."
                )
            }
            (_, Operation::Compose(..)) if act.target(var).is_some() => {
                format!(
                    "{opening}, which is replaced, so compose both children and then choose between them by ite."
                )
            }
            _ => format!(
                "{opening}, which stays, so solve both children and rebuild the test over them."
            ),
        }
    }

    fn base_case(
        &self,
        act: &TracedOperation,
        call: CallId,
        result: NodeId,
        why: BaseCase,
    ) -> String {
        let answer = node_text(result);
        match (self.trace.arguments(call), why) {
            (Call::Apply(op, u, v), BaseCase::Terminal) => {
                format!(
                    "Both operands are terminals, so just compute: {u} {} {v} = {result}.",
                    self.symbol(op)
                )
            }
            (Call::Apply(op, u, v), _) => {
                let side =
                    |id: NodeId| if id.is_terminal() { id.to_string() } else { "f".to_owned() };
                format!(
                    "Short cut: {} {} {} = {} for any f, so the answer is {answer} without recursion.",
                    side(u),
                    self.symbol(op),
                    side(v),
                    side(result),
                )
            }
            (Call::Not(u), _) => format!(
                "The terminal {u} becomes {result}: this is the only thing that not changes."
            ),
            (Call::Ite([test, ..]), BaseCase::Terminal) => format!(
                "The condition is {test}, so the answer is the {} operand, {answer}.",
                if test == NodeId::TRUE { "second" } else { "third" },
            ),
            (Call::Ite([_, g, h]), _) if g == h => {
                format!("Short cut: both choices are {answer}, so the condition cannot matter.")
            }
            (Call::Ite(_), _) => {
                format!("Short cut: choosing between 1 and 0 is the condition itself, {answer}.")
            }
            (Call::Build { depth, row }, _) => {
                format!(
                    "Every variable has a value, so evaluate: {} is {result}.",
                    self.build_formula(act, depth, row)
                )
            }
            (Call::Conjunction(_), BaseCase::Contradiction) => {
                let name = self
                    .trace
                    .level_of(call)
                    .map(|level| self.level_name(level))
                    .unwrap_or_default();
                format!("No value makes both {name} and !{name} true, so the conjunction is 0.")
            }
            (Call::Conjunction(_), _) => {
                "Every literal is true along this path, so the answer is 1.".to_owned()
            }
            (Call::Minterms { rows: 0, .. }, _) => {
                "No listed row has these values, so the answer is 0.".to_owned()
            }
            (Call::Minterms { rows, .. }, _) => {
                format!(
                    "Every row with these values is listed ({}), so the answer is 1.",
                    counted(rows as usize, "row")
                )
            }
            (_, BaseCase::Terminal) => {
                format!("The terminal {result} tests nothing, so it stays as it is.")
            }
            _ => format!(
                "{} lies below every variable that changes, so it stays as it is.",
                capitalised(&answer)
            ),
        }
    }

    fn exit(&self, act: &TracedOperation, call: CallId, result: NodeId) -> String {
        let text = self.call_text(call);
        let cached = self.trace.style.cache && is_cached(self.trace.arguments(call));
        let noted = if cached { ", and the cache remembers it" } else { "" };
        let destination = match self.trace.role(act, call) {
            Role::Outermost => {
                return format!("{text} returns {}, the root of the result.", node_text(result));
            }
            Role::Side(level, branch) => {
                format!("as the {} side of {}", branch_word(branch), self.level_name(level))
            }
            Role::Selected(level, _) | Role::Join(level) => {
                format!("in place of the test of {}", self.level_name(level))
            }
        };
        format!("{text} returns {} {destination}{noted}.", node_text(result))
    }
}
