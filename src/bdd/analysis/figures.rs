//! The sizes and counts of many functions at once.
//!
//! A node's counts do not depend on the function that it is part of, so one pass over the shared
//! diagram gives them for all. Only the sizes and the support take a walk for each function.

use num_bigint::BigUint;

use super::kinds::{Kinds, Sizes};
use super::measure::{Subgraph, mean_chance, reduction_rate};
use crate::bdd::{Graph, Level, NodeId, VarId};

/// The counts of all nodes are held at once only if they fit in this many words.
const MOST_WORDS: usize = 1 << 23;
/// Below this many nodes a second core costs more than it saves.
const SMALL: usize = 1 << 15;
/// Up to this many nodes, a second core may have tables of its own for half of the walks.
const MOST_COPIED: usize = 1 << 20;

#[derive(Debug, PartialEq)]
pub(crate) struct Figures {
    pub sizes: Sizes,
    /// From the top down.
    pub support: Vec<VarId>,
    pub reduction_rate: f64,
    pub models: BigUint,
    pub paths: BigUint,
    pub probability: f64,
}

impl Graph<'_> {
    /// The figures of each of `roots`, and the inner nodes that they have together.
    pub(crate) fn figures(&self, roots: &[NodeId]) -> (Vec<Figures>, usize) {
        let inner = self.reachable(roots);
        let shapes = || self.shapes(inner.clone(), roots);
        let counts = || SharedCounts::new(*self, &inner, roots).of_roots();
        let (shapes, counts) =
            if inner.len() < SMALL { (shapes(), counts()) } else { rayon::join(shapes, counts) };
        let figures = |((sizes, support), (models, paths, probability)): ((Sizes, _), _)| {
            let with_terminals = if sizes.plain == 0 { 1 } else { sizes.plain as usize + 2 };
            let reduction_rate = reduction_rate(with_terminals, self.order.len());
            Figures { sizes, support, reduction_rate, models, paths, probability }
        };
        (shapes.into_iter().zip(counts).map(figures).collect(), inner.len())
    }

    fn shapes(&self, inner: Vec<NodeId>, roots: &[NodeId]) -> Vec<(Sizes, Vec<VarId>)> {
        let is_worth_sharing = roots.len() > 2 && (SMALL..MOST_COPIED).contains(&inner.len());
        let kinds = Kinds::over(*self, inner);
        if !is_worth_sharing {
            return self.walk_each(kinds, roots);
        }
        let ((first, second), copy) = (roots.split_at(roots.len() / 2), kinds.clone());
        let (first, second) =
            rayon::join(|| self.walk_each(kinds, first), || self.walk_each(copy, second));
        first.into_iter().chain(second).collect()
    }

    fn walk_each(&self, mut kinds: Kinds, roots: &[NodeId]) -> Vec<(Sizes, Vec<VarId>)> {
        let mut last_reader = vec![usize::MAX; self.order.len()];
        let shape = |(at, &root): (usize, &NodeId)| {
            let mut levels: Vec<Level> = Vec::new();
            let sizes = kinds.sizes_noting(&[root], |level| {
                if std::mem::replace(&mut last_reader[level.index()], at) != at {
                    levels.push(level);
                }
            });
            levels.sort_unstable();
            (sizes, levels.into_iter().map(|level| self.order.var(level)).collect())
        };
        roots.iter().enumerate().map(shape).collect()
    }
}

/// A shared diagram, numbered densely: the terminals, then children before parents.
struct SharedCounts<'a> {
    graph: Graph<'a>,
    children: Vec<[u32; 2]>,
    /// Each root's id and number.
    roots: Vec<(NodeId, usize)>,
    /// The most tests on one path. No count of paths exceeds two to this power, and the chance of
    /// each node is a whole multiple of its inverse.
    height: usize,
}

impl<'a> SharedCounts<'a> {
    fn new(graph: Graph<'a>, inner: &[NodeId], roots: &[NodeId]) -> SharedCounts<'a> {
        let mut numbers = vec![0; inner.last().map_or(2, |last| last.index() + 1)];
        numbers[NodeId::TRUE.index()] = 1;
        let (mut children, mut heights) = (vec![[0, 0], [1, 1]], vec![0u32; 2]);
        for &id in inner {
            let node = graph.node(id);
            let [low, high] = [node.low, node.high].map(|child| numbers[child.index()]);
            numbers[id.index()] = children.len() as u32;
            children.push([low, high]);
            heights.push(1 + heights[low as usize].max(heights[high as usize]));
        }
        let roots = roots.iter().map(|&root| (root, numbers[root.index()] as usize)).collect();
        let height = heights.into_iter().fold(0, u32::max) as usize;
        SharedCounts { graph, children, roots, height }
    }

    /// The models, paths and probability of each root.
    fn of_roots(&self) -> Vec<(BigUint, BigUint, f64)> {
        let mut chances = vec![0.0, 1.0];
        for &[low, high] in &self.children[2..] {
            chances.push(mean_chance(chances[low as usize], chances[high as usize]));
        }
        let words = (self.height + 1) / 64 + 1;
        if words > 2 && words * self.children.len() > MOST_WORDS {
            let singly = |&(root, number): &(NodeId, usize)| {
                let function = Subgraph::new(self.graph, root);
                (function.models(), function.paths(), chances[number])
            };
            return self.roots.iter().map(singly).collect();
        }
        let mut table = vec![0; words * self.children.len()];
        let paths = self.fold(&mut table, 0, |_| {});
        let scaled_chances = self.fold(&mut table, self.height, halve);
        let free = self.graph.order.len() - self.height;
        let counts = scaled_chances.into_iter().zip(paths).zip(&self.roots);
        counts.map(|((scaled, paths), root)| (scaled << free, paths, chances[root.1])).collect()
    }

    /// Gives the terminal 1 the value of two to the `power`, and each node the sum of its
    /// children's, changed by `finish`. `table` has the same number of words for each node.
    fn fold(&self, table: &mut [u64], power: usize, finish: impl Fn(&mut [u64])) -> Vec<BigUint> {
        let words = table.len() / self.children.len();
        table[..2 * words].fill(0);
        table[words + power / 64] = 1 << (power % 64);
        for (number, children) in self.children.iter().enumerate().skip(2) {
            let (earlier, sum) = table[..(number + 1) * words].split_at_mut(number * words);
            let [low, high] = children.map(|child| &earlier[child as usize * words..][..words]);
            let mut carry = false;
            for ((sum, &low), &high) in sum.iter_mut().zip(low).zip(high) {
                (*sum, carry) = low.carrying_add(high, carry);
            }
            finish(sum);
        }
        let value = |&(_, number): &(NodeId, usize)| {
            let words = table[number * words..][..words].iter();
            BigUint::new(words.flat_map(|&word| [word as u32, (word >> 32) as u32]).collect())
        };
        self.roots.iter().map(value).collect()
    }
}

/// The least significant word comes first.
fn halve(number: &mut [u64]) {
    let mut carried = 0;
    for word in number.iter_mut().rev() {
        (*word, carried) = (*word >> 1 | carried, *word << 63);
    }
}

#[cfg(test)]
mod tests {
    use rand::{RngExt, SeedableRng};
    use rand_chacha::ChaCha8Rng;

    use super::*;
    use crate::bdd::{Manager, Operator};

    #[test]
    fn functions_that_two_cores_walk_keep_their_sequence() {
        let pairs = 15;
        let mut manager = Manager::new(2 * pairs);
        let mut functions = vec![manager.constant(false)];
        for pair in 0..pairs {
            let [x, y] = [pair, pairs + pair].map(|var| manager.var(VarId::new(var)).unwrap());
            let both = manager.apply(Operator::AND, &x, &y).unwrap();
            functions.push(manager.apply(Operator::OR, &functions[pair], &both).unwrap());
        }
        let roots: Vec<NodeId> = functions.iter().map(|f| f.id()).collect();
        let (figures, shared) = manager.graph().figures(&roots);
        assert!(shared >= SMALL);
        for (pairs, figures) in figures.iter().enumerate() {
            assert_eq!((figures.sizes.plain, figures.support.len()), ((2 << pairs) - 2, 2 * pairs));
        }
    }

    #[test]
    fn the_figures_are_those_of_each_function_alone_across_word_boundaries() {
        let mut rng = ChaCha8Rng::seed_from_u64(1);
        for variables in [1, 5, 62, 63, 64, 65, 127, 128, 200] {
            let mut manager = Manager::new(variables + 3);
            let mut functions = vec![manager.constant(false), manager.constant(true)];
            for var in (0..variables).rev() {
                let op = [Operator::OR, Operator::XOR, Operator::XOR][rng.random_range(0..3)];
                let var = manager.var(VarId::new(var + 1)).unwrap();
                let below = &functions[if functions.len() == 2 { 0 } else { functions.len() - 1 }];
                functions.push(manager.apply(op, &var, below).unwrap());
            }
            let (graph, roots) =
                (manager.graph(), Vec::from_iter(functions.iter().map(|f| f.id())));
            let (figures, shared) = graph.figures(&roots);
            assert_eq!(shared, graph.reachable(&roots).len());
            for (figures, &root) in figures.iter().zip(&roots) {
                let alone = Subgraph::new(graph, root);
                let wanted = Figures {
                    sizes: Kinds::new(graph, &[root]).sizes(&[root]),
                    support: alone.support(),
                    reduction_rate: alone.reduction_rate(),
                    models: alone.models(),
                    paths: alone.paths(),
                    probability: alone.probability(),
                };
                assert_eq!(*figures, wanted);
            }
        }
    }
}
