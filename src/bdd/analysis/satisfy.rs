//! One path to 1, and all of them.

use crate::bdd::store::cubes::ListId;
use crate::bdd::{
    Bdd, Branch, Cubes, Event, Graph, ListProgress, Literal, Manager, NodeId, Observer, Operation,
    Path, Subgraph,
};

/// A watcher is shown the search for this many paths. The list has all of them.
pub(crate) const MOST_PATHS_SHOWN: u64 = 64;

impl Manager {
    /// The first path to 1 if low edges are tried first. It never has to turn back, since every
    /// node but 0 has a path to 1.
    pub(crate) fn any_sat_observed(
        &self,
        f: &Bdd,
        observer: &mut impl Observer,
    ) -> Option<Vec<Literal>> {
        self.begin(observer, [f.id()], || Operation::AnySat);
        let path = self.graph().next_path(f.id(), &[], Branch::Low);
        path.iter().flatten().for_each(|&(id, branch)| observer.step(Event::Walk(id, branch)));
        observer.end(f.id());
        path.map(|path| self.graph().literals(&path))
    }

    /// The paths to 1, with low edges first.
    pub(crate) fn all_sat_observed(&self, f: &Bdd, observer: &mut impl Observer) -> Cubes {
        self.begin(observer, [f.id()], || Operation::AllSat);
        let paths = Subgraph::new(self.graph(), f.id()).path_list();
        if observer.style().is_some() {
            show_search(self.graph(), f.id(), paths.reachable_len(), observer);
        }
        observer.end(f.id());
        paths
    }
}

/// Walks the first paths, each from the node where it leaves the one before.
fn show_search(graph: Graph, root: NodeId, paths: u64, observer: &mut impl Observer) {
    let mut previous = Path::new();
    for found in 1..=paths.min(MOST_PATHS_SHOWN) {
        let Some(path) = graph.next_path(root, &previous, Branch::Low) else { break };
        let shared = path.iter().zip(&previous).take_while(|(new, old)| new == old).count();
        path[shared..].iter().for_each(|&(id, branch)| observer.step(Event::Walk(id, branch)));
        let arrival = Event::Note { node: None, var: None };
        observer.step_with(arrival, || ListProgress { added: 1, found });
        previous = path;
    }
}

impl Subgraph<'_> {
    /// A node's paths are those of its low child and then those of its high child.
    fn path_list(&self) -> Cubes {
        let (mut cubes, mut lists) = (Cubes::new(), vec![ListId::EMPTY, ListId::UNIT]);
        for (&id, children) in self.ids.iter().zip(&self.children).skip(2) {
            let [low, high] = children.map(|child| lists[child as usize]);
            lists.push(cubes.add(self.graph.var(id), [low, high, ListId::EMPTY]));
        }
        cubes.finished(lists[self.root])
    }
}
