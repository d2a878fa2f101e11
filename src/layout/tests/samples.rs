//! Diagrams to draw.

use rand::RngExt;
use rand_chacha::ChaCha8Rng;

use crate::bdd::tests::from_table;
use crate::bdd::{Branch, DiagramKind, Level, Manager, Snapshot};
use crate::layout::{Edge, LayoutGraph, LayoutNode, LayoutRoot, Place};
use crate::script::{self, Named};

/// The functions `f`, `g`, .. of the variables `a`, `b`, ..
pub(crate) struct Sample {
    snapshot: Snapshot,
    pub variables: Vec<String>,
    pub roots: Vec<script::Root>,
}

/// A function of the variables' values, from the top down.
pub(crate) type Function<'a> = &'a dyn Fn(&[bool]) -> bool;

impl Sample {
    pub(crate) fn new(variables: usize, functions: &[Function]) -> Sample {
        let mut manager = Manager::new(variables);
        let values =
            |row: u64| (0..variables).rev().map(|bit| row >> bit & 1 == 1).collect::<Vec<_>>();
        let built: Vec<_> =
            functions.iter().map(|f| from_table(&mut manager, |row| f(&values(row)))).collect();
        let root = |(name, f): (char, &crate::Bdd)| script::Root { name: name.into(), id: f.id() };
        Sample {
            snapshot: manager.graph().snapshot(),
            variables: ('a'..).take(variables).map(String::from).collect(),
            roots: ('f'..).zip(&built).map(root).collect(),
        }
    }

    pub(crate) fn majority() -> Sample {
        Sample::new(3, &[&|v| ones(v) >= 2])
    }

    /// Sums of a few random products, which skip many levels, or random tables, which skip few.
    pub(crate) fn random(rng: &mut ChaCha8Rng, variables: usize, functions: usize) -> Sample {
        let rows = 1usize << variables;
        let mut table = || -> Vec<bool> {
            if rng.random_bool(0.3) {
                return (0..rows).map(|_| rng.random_bool(0.5)).collect();
            }
            let mut pick = || rng.random_range(0..rows);
            let cubes: Vec<_> =
                (0..=variables / 2).map(|_| (pick() & (pick() | pick()), pick())).collect();
            (0..rows).map(|row| cubes.iter().any(|(care, bits)| (row ^ bits) & care == 0)).collect()
        };
        let functions: Vec<_> = (0..functions)
            .map(|_| table())
            .map(|table| move |v: &[bool]| table[number(v)])
            .collect();
        Sample::new(variables, &functions.iter().map(|f| f as Function).collect::<Vec<_>>())
    }

    pub(crate) fn named(&self) -> Named<'_> {
        Named { graph: self.snapshot.graph(), variables: &self.variables, roots: &self.roots }
    }

    pub(crate) fn diagram(&self, kind: DiagramKind) -> LayoutGraph {
        LayoutGraph::of(self.named(), kind, usize::MAX).unwrap()
    }
}

pub(crate) fn ones(values: &[bool]) -> usize {
    values.iter().filter(|&&value| value).count()
}

pub(crate) fn number(bits: &[bool]) -> usize {
    bits.iter().fold(0, |number, &bit| 2 * number + usize::from(bit))
}

/// The full decision tree with these leaves. Node `n` has the children `2n` and `2n + 1`.
pub(crate) fn tree(leaves: &[bool]) -> LayoutGraph {
    let inner = leaves.len() as u32;
    let mut tree = LayoutGraph { roots: vec![LayoutRoot::new("", 1)], ..LayoutGraph::default() };
    for id in 1..inner {
        tree.rows.insert(Level(id.ilog2()), char::from(b'a' + id.ilog2() as u8).into());
        tree.nodes.push(LayoutNode::new(id, Place::Row(Level(id.ilog2()))));
        tree.edges
            .extend([Edge::new(id, Branch::Low, 2 * id), Edge::new(id, Branch::High, 2 * id + 1)]);
    }
    tree.nodes.extend(
        (inner..).zip(leaves).map(|(id, &value)| LayoutNode::new(id, Place::Terminal(value))),
    );
    tree
}

/// Points random edges at random nodes further down, one at each of the steps `1..=steps`.
pub(crate) fn redirect(diagram: &mut LayoutGraph, rng: &mut ChaCha8Rng, steps: usize) {
    let depth = |node: &LayoutNode| {
        if let Place::Row(level) = node.place { level } else { Level::TERMINAL }
    };
    for step in 1..=steps {
        let at = rng.random_range(0..diagram.edges.len());
        let old = diagram.edges[at].clone();
        let source = diagram.nodes.iter().find(|node| node.id == old.from).unwrap();
        let below: Vec<&LayoutNode> =
            diagram.nodes.iter().filter(|node| depth(node) > depth(source)).collect();
        if old.life.contains(&step) {
            let to = below[rng.random_range(0..below.len())].id;
            diagram.edges[at].life.end = step;
            diagram.edges.push(Edge { to, life: step..old.life.end, ..old });
        }
    }
}
