//! Bryant's reduction by labels: nodes get the same label exactly when they have the same function.
//!
//! ```text
//!     (y) #2            low and high have one label, so the node takes it
//!    ╎   │
//!  (z) #2 (z) #2        the same variable and the same labels below
//! ```

use std::cmp::Reverse;
use std::collections::hash_map::Entry;
use std::sync::Arc;

use rustc_hash::FxHashMap;

use crate::bdd::{
    Bdd, Event, GivenDiagram, GivenNode, Manager, NeedlessNode, NodeId, Observer, Operation, Order,
    ReductionRule, Stop,
};

/// The terminals have the labels 0 and 1, and the others count up from 2.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct FunctionLabel(pub usize);

/// A node with its label and those of its children.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct LabelledNode {
    pub node: GivenNode,
    pub label: FunctionLabel,
    pub low: FunctionLabel,
    pub high: FunctionLabel,
    /// `None` if the label is a new one.
    pub needless: Option<NeedlessNode>,
}

impl GivenDiagram {
    /// Labels the nodes level by level from the bottom, and on each level by rising id.
    pub(crate) fn labelling(&self, order: &Order) -> Vec<LabelledNode> {
        let (mut nodes, level) = (self.nodes().to_vec(), self.levels(order));
        nodes.sort_by_key(|node| (Reverse(level(node.var)), node.id));
        // Indexed by label.
        let mut first_bearers = vec![NodeId::FALSE, NodeId::TRUE];
        let mut labels: FxHashMap<NodeId, FunctionLabel> =
            first_bearers.iter().map(|&id| (id, FunctionLabel(id.index()))).collect();
        let mut tests = FxHashMap::default();
        let labelled = |node: GivenNode| {
            let (low, high) = (labels[&node.low], labels[&node.high]);
            let (label, rule) = match tests.entry((node.var, low, high)) {
                _ if low == high => (low, Some(ReductionRule::Redundant)),
                Entry::Occupied(known) => (*known.get(), Some(ReductionRule::Duplicate)),
                Entry::Vacant(unknown) => {
                    first_bearers.push(node.id);
                    (*unknown.insert(FunctionLabel(first_bearers.len() - 1)), None)
                }
            };
            labels.insert(node.id, label);
            let needless = rule.map(|rule| self.needless(node, rule, first_bearers[label.0]));
            LabelledNode { node, label, low, high, needless }
        };
        nodes.into_iter().map(labelled).collect()
    }

    fn needless(&self, node: GivenNode, rule: ReductionRule, kept: NodeId) -> NeedlessNode {
        let is_plain_to_see = match rule {
            ReductionRule::Redundant => node.low == node.high,
            ReductionRule::Duplicate => {
                self.node(kept).is_some_and(|twin| (twin.low, twin.high) == (node.low, node.high))
            }
        };
        NeedlessNode { id: node.id, var: node.var, rule, kept, is_knock_on: !is_plain_to_see }
    }
}

impl Manager {
    /// As [`Manager::reduce_given`], but all nodes are labelled before any is taken away.
    pub(crate) fn label_given(
        &mut self,
        diagram: &Arc<GivenDiagram>,
        function: &Bdd,
        observer: &mut impl Observer,
    ) -> Result<Bdd, Stop> {
        if observer.style().is_none() || !diagram.follows(&self.order) {
            return Ok(function.clone());
        }
        self.run(observer, |manager, observer| {
            manager.begin(observer, [function.id()], || Operation::LabelGiven(diagram.clone()));
            let copy = diagram.unreduced(&manager.order);
            observer.unreduced(&copy);
            for labelled in diagram.labelling(&manager.order) {
                let GivenNode { id, var, .. } = labelled.node;
                observer.step_with(Event::Note { node: Some(id), var: Some(var) }, || labelled);
            }
            manager.canonise(&copy, observer)
        })
    }
}
