//! Which models or modules of a file contain which, and so which one is the circuit.

use petgraph::Direction;
use petgraph::graph::{DiGraph, NodeIndex};

use crate::formats::fault::{FileFault, FilePlace, quoted};
use crate::limits::{Limit, Limits};

/// A BLIF model or a Verilog module.
pub(super) struct HierarchyUnit<'a> {
    pub name: &'a str,
    /// The length of its text, which measures what a copy costs.
    pub bytes: usize,
    /// The index of each unit that it has a copy of, and the line that asks for the copy.
    pub calls: Vec<(usize, FilePlace)>,
}

pub(super) struct Hierarchy {
    /// The units that nothing calls, in the file's sequence.
    pub uncalled: Vec<usize>,
    /// For each unit, the length of its text with every call written out.
    pub expanded_bytes: Vec<usize>,
}

impl Hierarchy {
    /// Refuses a unit that contains itself. `noun` is the format's word for a unit.
    pub(super) fn of(units: &[HierarchyUnit], noun: &str) -> Result<Hierarchy, FileFault> {
        let mut calls = DiGraph::<(), ()>::new();
        let nodes: Vec<NodeIndex> = units.iter().map(|_| calls.add_node(())).collect();
        for (unit, &caller) in units.iter().zip(&nodes) {
            calls.extend_with_edges(unit.calls.iter().map(|&(callee, _)| (caller, nodes[callee])));
        }
        let callers_first = petgraph::algo::toposort(&calls, None).map_err(|cycle| {
            let unit = &units[cycle.node_id().index()];
            let place = unit.calls.first().map_or(FilePlace::File, |&(_, place)| place);
            place.fault(format!("the {noun} {} contains itself", quoted(unit.name)))
        })?;
        let mut expanded_bytes = vec![0_usize; units.len()];
        for node in callers_first.into_iter().rev() {
            let callees = calls.neighbors(node).map(|callee| expanded_bytes[callee.index()]);
            expanded_bytes[node.index()] =
                callees.fold(units[node.index()].bytes, usize::saturating_add);
        }
        let uncalled = calls.externals(Direction::Incoming).map(NodeIndex::index).collect();
        Ok(Hierarchy { uncalled, expanded_bytes })
    }

    /// A few lines of calls can stand for any number of gates, so the text that they would fill is
    /// measured before any is copied.
    pub(super) fn check_size(&self, top: usize, limits: &Limits) -> Result<(), FileFault> {
        limits.check(Limit::FileBytes, self.expanded_bytes[top]).map_err(|breach| {
            FilePlace::File.breach(breach).prefixed("with every subcircuit written out, ")
        })
    }
}

/// The note for a file in which `other` could be the circuit as well as `top`.
pub(super) fn choice_of_top(top: &str, other: &str) -> String {
    format!("{} is read as the circuit; {} is not part of it", quoted(top), quoted(other))
}
