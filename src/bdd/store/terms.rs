//! Formulas for the constructions that work top-down. Equal text is one id.

use rustc_hash::FxHashMap;

use crate::bdd::{Branch, Graph, Level, NodeId, Operator};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct TermId(u32);

impl TermId {
    pub(crate) fn constant(value: bool) -> TermId {
        TermId(value.into())
    }

    pub(crate) fn value(self) -> Option<bool> {
        (self.0 < 2).then_some(self.0 == 1)
    }

    pub(in crate::bdd) fn index(self) -> usize {
        self.0 as usize
    }
}

/// No operand is a constant, and no chain holds a chain of the same operator.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) enum Term {
    Constant(bool),
    Var(Level),
    /// A function that already has a diagram.
    Node(NodeId),
    Not(TermId),
    Binary(Operator, [TermId; 2]),
    Chain(Operator, Box<[TermId]>),
    Ite([TermId; 3]),
}

impl Term {
    fn operands(&self) -> &[TermId] {
        match self {
            Term::Constant(_) | Term::Var(_) | Term::Node(_) => &[],
            Term::Not(operand) => std::slice::from_ref(operand),
            Term::Binary(_, operands) => operands,
            Term::Chain(_, operands) => operands,
            Term::Ite(operands) => operands,
        }
    }
}

#[derive(Clone, Debug)]
struct TermEntry {
    term: Term,
    /// The first level that the term mentions.
    top: Level,
    /// Its residuals at that level, once they have been asked for.
    split: Option<[TermId; 2]>,
}

/// Operands come before the terms that use them.
#[derive(Clone, Debug)]
pub(crate) struct Terms {
    entries: Vec<TermEntry>,
    ids: FxHashMap<Term, TermId>,
    symbols: usize,
    /// For each node that splitting a given function led to, the edge by which it first did.
    origins: FxHashMap<NodeId, (NodeId, Branch)>,
}

impl Terms {
    pub(in crate::bdd) fn new() -> Terms {
        let mut terms = Terms {
            entries: Vec::new(),
            ids: FxHashMap::default(),
            symbols: 0,
            origins: FxHashMap::default(),
        };
        for value in [false, true] {
            terms.intern(Term::Constant(value), Level::TERMINAL);
        }
        terms
    }

    pub(crate) fn term(&self, id: TermId) -> &Term {
        &self.entries[id.index()].term
    }

    pub(in crate::bdd) fn iter(&self) -> impl Iterator<Item = &Term> {
        self.entries.iter().map(|entry| &entry.term)
    }

    /// The total length of all terms.
    pub(in crate::bdd) fn symbols(&self) -> usize {
        self.symbols
    }

    fn intern(&mut self, term: Term, top: Level) -> TermId {
        *self.ids.entry(term).or_insert_with_key(|term| {
            self.symbols += 1 + term.operands().len();
            self.entries.push(TermEntry { term: term.clone(), top, split: None });
            TermId(self.entries.len() as u32 - 1)
        })
    }

    fn compound(&mut self, term: Term) -> TermId {
        let top = term.operands().iter().map(|id| self.entries[id.index()].top).min();
        self.intern(term, top.unwrap_or(Level::TERMINAL))
    }

    pub(crate) fn var(&mut self, level: Level) -> TermId {
        self.intern(Term::Var(level), level)
    }

    pub(crate) fn node(&mut self, graph: Graph<'_>, id: NodeId) -> TermId {
        match id.value() {
            Some(value) => TermId::constant(value),
            None => self.intern(Term::Node(id), graph.node(id).level),
        }
    }

    fn child(&mut self, graph: Graph<'_>, parent: NodeId, branch: Branch) -> TermId {
        let child = graph.node(parent).child(branch);
        if !child.is_terminal() && !self.ids.contains_key(&Term::Node(child)) {
            self.origins.insert(child, (parent, branch));
        }
        self.node(graph, child)
    }

    /// The functions that the formula was given as diagrams.
    pub(crate) fn given(&self) -> impl Iterator<Item = NodeId> {
        self.iter().filter_map(|term| match term {
            Term::Node(id) if !self.origins.contains_key(id) => Some(*id),
            _ => None,
        })
    }

    /// The given function that a node is a cofactor of, and the edges from its root to the node.
    pub(crate) fn origin(&self, id: NodeId) -> (NodeId, Vec<(NodeId, Branch)>) {
        let upwards =
            std::iter::successors(self.origins.get(&id), |edge| self.origins.get(&edge.0));
        let mut path: Vec<(NodeId, Branch)> = upwards.copied().collect();
        path.reverse();
        (path.first().map_or(id, |edge| edge.0), path)
    }

    pub(crate) fn not(&mut self, operand: TermId) -> TermId {
        match *self.term(operand) {
            Term::Constant(value) => TermId::constant(!value),
            Term::Not(inner) => inner,
            _ => self.compound(Term::Not(operand)),
        }
    }

    pub(crate) fn binary(&mut self, op: Operator, left: TermId, right: TermId) -> TermId {
        let (values, rest) = match (left.value(), right.value()) {
            (Some(a), _) => ([false, true].map(|b| op.evaluate(a, b)), right),
            (_, Some(b)) => ([false, true].map(|a| op.evaluate(a, b)), left),
            _ => return self.compound(Term::Binary(op, [left, right])),
        };
        match values {
            [false, true] => rest,
            [true, false] => self.not(rest),
            [constant, _] => TermId::constant(constant),
        }
    }

    pub(crate) fn chain(&mut self, op: Operator, operands: &[TermId]) -> TermId {
        let mut constant = op.identity();
        let mut kept = Vec::with_capacity(operands.len());
        for &operand in operands {
            match self.term(operand) {
                Term::Constant(value) => constant = op.evaluate(constant, *value),
                Term::Chain(inner, operands) if *inner == op => kept.extend_from_slice(operands),
                _ => kept.push(operand),
            }
        }
        if op.evaluate(constant, false) == op.evaluate(constant, true) {
            return TermId::constant(constant);
        }
        let rest = match kept[..] {
            [] => return TermId::constant(constant),
            [only] => only,
            _ => self.compound(Term::Chain(op, kept.into())),
        };
        self.binary(op, TermId::constant(constant), rest)
    }

    pub(crate) fn ite(&mut self, [test, then, other]: [TermId; 3]) -> TermId {
        match (test.value(), then.value(), other.value()) {
            (Some(true), ..) => then,
            (Some(false), ..) => other,
            (_, Some(true), _) => self.chain(Operator::OR, &[test, other]),
            (_, _, Some(false)) => self.chain(Operator::AND, &[test, then]),
            (_, _, Some(true)) => self.binary(Operator::IMPLIES, test, then),
            (_, Some(false), _) => {
                let negated = self.not(test);
                self.chain(Operator::AND, &[negated, other])
            }
            _ => self.compound(Term::Ite([test, then, other])),
        }
    }

    /// The term with the variable at `level` set to 0 and to 1. It mentions no earlier level.
    pub(in crate::bdd) fn split(
        &mut self,
        graph: Graph<'_>,
        id: TermId,
        level: Level,
    ) -> [TermId; 2] {
        let TermEntry { term, top, split } = &self.entries[id.index()];
        if *top > level {
            return [id, id];
        }
        if let Some(known) = split {
            return *known;
        }
        let term = term.clone();
        let operands: Vec<[TermId; 2]> = crate::limits::with_stack(|| {
            term.operands().iter().map(|&operand| self.split(graph, operand, level)).collect()
        });
        let split = [0, 1].map(|side| {
            let operands: Vec<TermId> = operands.iter().map(|pair| pair[side]).collect();
            match term {
                Term::Constant(_) | Term::Var(_) => TermId::constant(side == 1),
                Term::Node(id) => self.child(graph, id, Branch::of(side == 1)),
                Term::Not(_) => self.not(operands[0]),
                Term::Binary(op, _) => self.binary(op, operands[0], operands[1]),
                Term::Chain(op, _) => self.chain(op, &operands),
                Term::Ite(_) => self.ite([operands[0], operands[1], operands[2]]),
            }
        });
        self.entries[id.index()].split = Some(split);
        split
    }
}
