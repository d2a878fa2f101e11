//! One plain sentence for each step: what it does, and why.

mod frame;
mod recursion;
mod rewriting;

pub(crate) use recursion::Role;

use super::narrator::{branch_word, node_text};
use crate::bdd::{Branch, Event, Measure, Mk, NodeId, Operation, Outcome};
use crate::explain::Narrator;
use crate::trace::{Step, StepId, TracedOperation};

impl Narrator<'_> {
    pub(crate) fn sentence(&self, at: StepId) -> String {
        let trace = self.trace;
        let Some(act) = trace.act_at(at) else { return self.conclusion() };
        match (trace.step(at), trace.call_at(at)) {
            (Step::Begin | Step::Done, _) => self.announcement(act),
            (Step::Enter(id, mk), _) => {
                format!("Node {id} of the draft is final: {}", self.mk_reason(mk))
            }
            (Step::Event(Event::Mk(mk)), _) => self.mk_sentence(act, at, mk),
            (Step::Event(Event::Pruned(level, branch)), _) => format!(
                "{} falsifies its literal, so the {} branch is 0 without a call; build would search all of it.",
                self.setting(level, branch),
                branch_word(branch),
            ),
            (Step::Event(Event::Value(id)), _) => self.value_sentence(act, id, at),
            (Step::Event(Event::Walk(id, branch)), _) => self.walk_sentence(id, branch),
            (Step::Event(Event::Edit(edit)), _) => self.edit_sentence(act, edit, at),
            (Step::Event(Event::Swap(step)), _) => self.swap_sentence(step),
            (Step::Event(Event::Sift(step)), _) => self.sift_sentence(step, at),
            (step, Some(call)) => self.call_sentence(act, call, step, at),
            (_, None) => String::new(),
        }
    }

    fn mk_sentence(&self, act: &TracedOperation, at: StepId, mk: Mk) -> String {
        let var = self.level_name(mk.node.level);
        let next = self.trace.step(at.next());
        let opening = match act.operation {
            Operation::Variable(_) => {
                format!("The variable {var} is one test, with low 0 and high 1")
            }
            Operation::Compose(..) if matches!(next, Step::Event(Event::Call(_))) => {
                format!(
                    "A child now tests {var} or an earlier variable, so {var} needs ite and a node of its own"
                )
            }
            _ => return capitalised(&self.mk_reason(mk)),
        };
        match mk.outcome {
            Outcome::New => format!("{opening}: the unique table gains it as node {}.", mk.id),
            _ => format!("{opening}: the unique table already has it as node {}.", mk.id),
        }
    }

    fn mk_reason(&self, Mk { node, id, outcome }: Mk) -> String {
        let var = self.level_name(node.level);
        let test = format!("tests {var} with low {} and high {}", node.low, node.high);
        match outcome {
            Outcome::New => format!("no node {test}, so the unique table gains node {id}."),
            Outcome::Found => {
                format!("node {id} already {test}, so mk shares it and adds nothing.")
            }
            Outcome::Redundant => format!(
                "low and high are both {}, so testing {var} would decide nothing and mk makes no node.",
                node_text(id)
            ),
        }
    }

    fn value_sentence(&self, act: &TracedOperation, id: NodeId, at: StepId) -> String {
        let graph = self.trace.graph();
        let node = graph.node(id);
        let (var, value) = (self.level_name(node.level), self.number_text(act, id, at));
        let [low, high] = [node.low, node.high].map(|child| self.number_text(act, child, at));
        if matches!(act.operation, Operation::Measure(Measure::Probability, _)) {
            return format!(
                "{var} is 0 or 1 equally often, so node {id} gets the mean of its children: ({low} + {high}) / 2 = {value}."
            );
        }
        let factor = |child: NodeId| match graph.depth(child) - graph.depth(id) - 1 {
            _ if child == NodeId::FALSE => String::new(),
            0 => String::new(),
            skipped @ 1..10 => format!("*{}", 1 << skipped),
            skipped => format!("*2^{skipped}"),
        };
        let (low_factor, high_factor) = (factor(node.low), factor(node.high));
        let rule = match low_factor.is_empty() && high_factor.is_empty() {
            true => "the sum of its children's",
            false => "its children's, doubled for each variable that an edge skips",
        };
        format!(
            "Node {id} counts models from {var} down, {rule}: {low}{low_factor} + {high}{high_factor} = {value}."
        )
    }

    fn walk_sentence(&self, id: NodeId, branch: Branch) -> String {
        let graph = self.trace.graph();
        let (level, child) = (graph.node(id).level, graph.node(id).child(branch));
        let skipped = &graph.order.vars()[level.index() + 1..graph.depth(child)];
        let passing = match skipped {
            [] => String::new(),
            skipped => {
                format!(", passing over {}, which cannot matter here", self.var_list(skipped))
            }
        };
        format!(
            "Node {id} tests {}, and {}, so follow its {} edge to {}{passing}.",
            self.level_name(level),
            self.setting(level, branch),
            branch_word(branch),
            node_text(child),
        )
    }
}

/// For a sentence that starts with one of our own words. A user's name must keep its case.
fn capitalised(text: &str) -> String {
    let mut letters = text.chars();
    letters.next().map(|first| first.to_uppercase().chain(letters).collect()).unwrap_or_default()
}
