//! Following the build of a netlist gate by gate, which costs far less than observing its steps.

use std::fmt::Debug;
use std::panic::RefUnwindSafe;

use crate::bdd::{Bdd, Manager, NodeId, Wire};

/// Is told how one manager's build is getting on. It cannot change the build.
pub(crate) trait BuildWatcher: Debug + Send + Sync + RefUnwindSafe {
    fn gate_built(&self, manager: &Manager, wire: Wire, function: &Bdd);

    /// `done` of the `total` inputs of the gates have been used.
    fn progressed(&self, manager: &Manager, done: usize, total: usize);
}

impl Manager {
    pub(in crate::bdd) fn report_gate(&self, wire: Wire, function: &Bdd) {
        if let Some(watcher) = &self.watcher {
            watcher.gate_built(self, wire, function);
        }
    }

    pub(in crate::bdd) fn report_progress(&self, done: usize, total: usize) {
        self.control().report(done, total);
        if let Some(watcher) = &self.watcher {
            watcher.progressed(self, done, total);
        }
    }

    /// The inner nodes that a collection would keep.
    pub(crate) fn live_nodes(&self) -> usize {
        let nodes = self.graph().nodes;
        let mut is_live = vec![false; nodes.len()];
        self.handles.live().iter().map(Bdd::id).for_each(|id: NodeId| is_live[id.index()] = true);
        let mut count = 0;
        for (id, node) in nodes.iter().enumerate().skip(2).rev() {
            if is_live[id] {
                count += 1;
                is_live[node.low.index()] = true;
                is_live[node.high.index()] = true;
            }
        }
        count
    }
}
