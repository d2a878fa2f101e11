//! Handles that keep a function alive while collection and reordering renumber its nodes.

use std::sync::atomic::{AtomicU32, AtomicU64, Ordering::Relaxed};
use std::sync::{Arc, Weak};

use crate::bdd::NodeId;

/// A Boolean function in a [`Manager`](crate::bdd::Manager). Its nodes live as long as a clone of it does.
///
/// Two handles are equal exactly when they are the same function of the same manager.
#[derive(Clone, Debug)]
pub struct Bdd(Arc<HandleSlot>);

#[derive(Debug)]
struct HandleSlot {
    id: AtomicU32,
    owner: u64,
}

impl Bdd {
    /// The root's current id. The manager's next operation may change it.
    pub(crate) fn id(&self) -> NodeId {
        NodeId(self.0.id.load(Relaxed))
    }

    /// The function's value, if it is a constant.
    pub fn constant(&self) -> Option<bool> {
        self.id().value()
    }

    pub(in crate::bdd) fn renumber(&self, id: NodeId) {
        self.0.id.store(id.0, Relaxed);
    }
}

impl PartialEq for Bdd {
    fn eq(&self, other: &Bdd) -> bool {
        self.0.owner == other.0.owner && self.id() == other.id()
    }
}

impl Eq for Bdd {}

/// Every handle that one manager has given out.
#[derive(Debug)]
pub(in crate::bdd) struct Handles {
    owner: u64,
    roots: Vec<Weak<HandleSlot>>,
}

impl Handles {
    pub(in crate::bdd) fn new() -> Handles {
        static OWNERS: AtomicU64 = AtomicU64::new(0);
        Handles { owner: OWNERS.fetch_add(1, Relaxed), roots: Vec::with_capacity(32) }
    }

    pub(in crate::bdd) fn issue(&mut self, id: NodeId) -> Bdd {
        if self.roots.len() == self.roots.capacity() {
            self.roots.retain(|root| root.strong_count() > 0);
            self.roots.reserve(self.roots.len());
        }
        let root = Arc::new(HandleSlot { id: AtomicU32::new(id.0), owner: self.owner });
        self.roots.push(Arc::downgrade(&root));
        Bdd(root)
    }

    pub(in crate::bdd) fn owns(&self, function: &Bdd) -> bool {
        function.0.owner == self.owner
    }

    pub(in crate::bdd) fn live(&self) -> Vec<Bdd> {
        self.roots.iter().filter_map(Weak::upgrade).map(Bdd).collect()
    }
}
