//! The findings of a review, in words. A trace, `bddscope ask` and practice all use these.

use super::phrases::{branch_word, listed, node_text};
use crate::bdd::{
    Blame, Branch, Counterexample, NeedlessNode, NodeId, ReductionRule, Review, VarId,
};
use crate::text::printable;

/// A review, with the names of its script's variables.
#[derive(Clone, Copy)]
pub(crate) struct ReviewWording<'a> {
    pub review: &'a Review,
    /// Indexed by `VarId`.
    pub variables: &'a [String],
}

pub(crate) const UNORDERED: &str =
    "The diagram does not follow the variable order that is in force.";

impl ReviewWording<'_> {
    /// The outcome in a few words, such as `the right function, but not reduced`.
    pub(crate) fn summary(&self) -> &'static str {
        let Review { is_ordered, needless, counterexample, .. } = self.review;
        match (counterexample.is_none(), *is_ordered, needless.is_empty()) {
            (true, true, true) => "right: reduced, and the right function",
            (true, true, false) => "the right function, but not reduced",
            (true, false, _) => "the right function, but in another order",
            (false, _, true) => "the wrong function",
            (false, _, false) => "the wrong function, and not reduced",
        }
    }

    /// One sentence for each finding. There are none for a right diagram.
    pub(crate) fn findings(&self) -> Vec<String> {
        let mut findings = Vec::from_iter((!self.review.is_ordered).then(|| UNORDERED.to_owned()));
        findings.extend(self.review.needless.iter().map(|&node| self.needless(node)));
        if let Some(counterexample) = &self.review.counterexample {
            findings.extend([self.difference(counterexample), self.blame(counterexample)]);
        }
        findings
    }

    fn name(&self, var: VarId) -> String {
        printable(&self.variables[var.index()]).into_owned()
    }

    pub(crate) fn needless(&self, node: NeedlessNode) -> String {
        let (id, var, kept) = (node.id, self.name(node.var), node_text(node.kept));
        let when = if node.is_knock_on { "once the nodes below are reduced, " } else { "" };
        match node.rule {
            ReductionRule::Duplicate => format!(
                "Node {id} is a duplicate of {kept}: {when}both test {var} and have the same children."
            ),
            ReductionRule::Redundant => {
                let child = self.review.diagram.node(id).filter(|_| !node.is_knock_on);
                let child = child.map_or(kept, |node| node_text(node.low));
                format!(
                    "Node {id} is redundant: {when}both edges of its test of {var} lead to {child}."
                )
            }
        }
    }

    /// `a=0, b=1`, with every variable of a sheet-sized script.
    pub(crate) fn input(&self, counterexample: &Counterexample) -> String {
        const MOST_LISTED: usize = 16;
        let values = counterexample.input.iter().enumerate().take(MOST_LISTED);
        let setting = |(var, &value)| format!("{}={}", self.name(VarId::new(var)), u8::from(value));
        let rest = (counterexample.input.len() > MOST_LISTED).then(|| "...".to_owned());
        values.map(setting).chain(rest).collect::<Vec<_>>().join(", ")
    }

    pub(crate) fn difference(&self, counterexample: &Counterexample) -> String {
        let [value, right] = [counterexample.value, !counterexample.value].map(u8::from);
        let input = if counterexample.input.is_empty() {
            "every input".to_owned()
        } else {
            format!("the input {}", self.input(counterexample))
        };
        format!("On {input} the diagram gives {value}, but the right value is {right}.")
    }

    /// The values that some edges of the diagram stand for.
    fn tests(&self, edges: &[(NodeId, Branch)]) -> String {
        let setting = |&(id, branch): &(NodeId, Branch)| {
            let var = self.review.diagram.node(id)?.var;
            Some(format!("{}={}", self.name(var), u8::from(branch == Branch::High)))
        };
        listed(edges.iter().filter_map(setting), ", ")
    }

    pub(crate) fn blame(&self, counterexample: &Counterexample) -> String {
        let (path, right) = (&counterexample.path, u8::from(!counterexample.value));
        match counterexample.blame {
            Blame::Untested(var) => format!(
                "That input's path never tests {}, but the right value depends on it there.",
                self.name(var)
            ),
            Blame::Node { id, edges: 0 } => format!(
                "It goes wrong at the root, {}: the diagram is the negation of the right function.",
                node_text(id)
            ),
            Blame::Node { id, edges } if id.is_terminal() => {
                let (parent, branch) = path[edges - 1];
                format!(
                    "It goes wrong at the {} edge of node {parent}, which leads to {id}: with {} the right value is always {right}.",
                    branch_word(branch),
                    self.tests(path),
                )
            }
            Blame::Node { id, edges } => format!(
                "It goes wrong at node {id}: with {}, every way on from there gives the wrong value.",
                self.tests(&path[..edges]),
            ),
        }
    }
}
