//! Nodes, and the three kinds of number that name things in a diagram.

use std::fmt;

/// A row of the unique table. Ids count up in order of creation, so a child's is below its parent's.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct NodeId(pub u32);

impl NodeId {
    pub(crate) const FALSE: NodeId = NodeId(0);
    pub(crate) const TRUE: NodeId = NodeId(1);
    /// Stands where there is no node yet.
    pub(crate) const NONE: NodeId = NodeId(u32::MAX);

    #[inline]
    pub(crate) fn terminal(value: bool) -> NodeId {
        NodeId(value.into())
    }

    #[inline]
    pub(crate) fn is_terminal(self) -> bool {
        self.0 < 2
    }

    /// The constant that a terminal stands for.
    #[inline]
    pub(crate) fn value(self) -> Option<bool> {
        self.is_terminal().then_some(self == NodeId::TRUE)
    }

    #[inline]
    pub(crate) fn index(self) -> usize {
        self.0 as usize
    }
}

impl fmt::Display for NodeId {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.fmt(f)
    }
}

/// A variable. It keeps its identity when the order changes.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct VarId(pub(crate) u32);

impl VarId {
    /// The variable with this number, counting from 0.
    pub fn new(index: usize) -> VarId {
        VarId(u32::try_from(index).unwrap_or(u32::MAX))
    }

    /// The variable's number, counting from 0.
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// A position in the variable order, 0 at the top.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Level(pub u32);

impl Level {
    /// Below every variable.
    pub(crate) const TERMINAL: Level = Level(u32::MAX);

    pub(crate) fn new(index: usize) -> Level {
        Level(index as u32)
    }

    #[inline]
    pub(crate) fn index(self) -> usize {
        self.0 as usize
    }
}

/// One of a node's two edges.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) enum Branch {
    Low,
    High,
}

impl Branch {
    pub(crate) const BOTH: [Branch; 2] = [Branch::Low, Branch::High];

    pub(crate) fn other(self) -> Branch {
        Branch::of(self == Branch::Low)
    }

    /// The edge taken when the variable has this value.
    pub(crate) fn of(value: bool) -> Branch {
        if value { Branch::High } else { Branch::Low }
    }
}

/// A test of the variable at `level`. A terminal is its own low and high child.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Node {
    pub level: Level,
    pub low: NodeId,
    pub high: NodeId,
}

impl Node {
    pub(crate) fn terminal(id: NodeId) -> Node {
        Node { level: Level::TERMINAL, low: id, high: id }
    }

    /// A node of an unreduced diagram, before it has edges.
    pub(crate) fn unlinked(level: Level) -> Node {
        Node { level, low: NodeId::NONE, high: NodeId::NONE }
    }

    pub(crate) fn set_child(&mut self, branch: Branch, child: NodeId) {
        match branch {
            Branch::Low => self.low = child,
            Branch::High => self.high = child,
        }
    }

    #[inline]
    pub(crate) fn child(self, branch: Branch) -> NodeId {
        match branch {
            Branch::Low => self.low,
            Branch::High => self.high,
        }
    }
}

/// A variable and a value: a literal, or one part of an assignment.
pub(crate) type Literal = (VarId, bool);
