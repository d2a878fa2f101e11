//! The best of all orders, by Friedman and Supowit's dynamic programme with pruning.
//!
//! The width of a level depends on which variables lie above it, not on their sequence. So it is
//! enough to know, for each set of variables, the cheapest way to put that set on top. The sets
//! grow by one variable a layer, and a set is dropped once it cannot beat the order at hand.

use rayon::prelude::*;
use rustc_hash::FxHashMap;

use super::cofactors::Cofactors;
use super::levels::Levels;
use super::reorder_to;
use super::table::{Set, members, table_words};
use crate::bdd::{Bdd, Control, Manager, NodeId, Order, Stop};
use crate::limits::{Breach, Limit, Limits};

/// A [`Set`] must be able to hold the number of its subsets.
const MOST_VARIABLES: usize = Set::BITS as usize - 1;
/// Sets that one core takes at a time.
const CHUNK: usize = 512;
/// The work spent on sifting before an exact search.
const HEAD_START: usize = 1 << 23;

/// The cheapest known way to fill the top levels with a set of variables.
#[derive(Clone, Copy)]
struct Prefix {
    set: Set,
    nodes: u32,
    /// The variable on the lowest of those levels.
    last: u8,
}

/// Gives the manager the best order for `functions`, which are all its live handles.
pub(crate) fn minimise(manager: &mut Manager, functions: &[Bdd]) -> Result<(), Stop> {
    // The smaller the size to beat, the more is pruned.
    Levels::edit(manager, |levels| levels.descend(HEAD_START));
    minimise_within(manager, functions, usize::MAX).map(drop)
}

/// As [`minimise`], from the order as it is. Returns whether `effort` was enough.
pub(super) fn minimise_within(
    manager: &mut Manager,
    functions: &[Bdd],
    effort: usize,
) -> Result<bool, Stop> {
    let Some(order) = best_order(manager, functions, effort)? else { return Ok(false) };
    reorder_to(manager, &order).map(|()| true)
}

/// The best order for `functions`, which is the manager's own unless another is smaller.
/// `None` if that takes more than `effort`.
fn best_order(manager: &Manager, functions: &[Bdd], effort: usize) -> Result<Option<Order>, Stop> {
    let graph = manager.graph();
    let mut roots: Vec<NodeId> = functions.iter().map(Bdd::id).collect();
    roots.sort_unstable();
    roots.dedup();
    let nodes = graph.reachable(&roots);
    let support = graph.support(&nodes);
    check_size(support.len(), roots.len(), manager.limits())?;
    let search = ExactSearch {
        functions: Cofactors::new(graph, &roots, &support),
        all: (1 << support.len()) - 1,
        to_beat: nodes.len() as u32,
        control: manager.control(),
    };
    let Some(layers) = search.layers(effort)? else { return Ok(None) };
    let top_down = trace_back(&layers).into_iter().rev().map(|var| support[var]);
    Ok(Some(graph.order.led_by(top_down)))
}

fn check_size(variables: usize, functions: usize, limits: &Limits) -> Result<(), Breach> {
    let limits = Limits { exact: limits.exact.min(MOST_VARIABLES), ..*limits };
    limits.check(Limit::Exact, variables)?;
    // A word of a truth table counts as a node, but a tight budget is not meant for them.
    let words = table_words(variables).saturating_mul(functions);
    if words > Limits::default().nodes { limits.check(Limit::Nodes, words) } else { Ok(()) }
}

/// The variables of the full set from the bottom up, or none if no order got that far.
fn trace_back(layers: &[Vec<Prefix>]) -> Vec<usize> {
    let Some(&Prefix { mut set, .. }) = layers.last().and_then(|layer| layer.first()) else {
        return Vec::new();
    };
    let take_last = |layer: &Vec<Prefix>| {
        let prefix = layer.iter().find(|prefix| prefix.set == set).expect("it was extended");
        set ^= 1 << prefix.last;
        usize::from(prefix.last)
    };
    layers[1..].iter().rev().map(take_last).collect()
}

struct ExactSearch<'a> {
    functions: Cofactors,
    all: Set,
    to_beat: u32,
    control: &'a Control,
}

impl ExactSearch<'_> {
    /// Layer k holds the sets of k variables that may still lead to a smaller diagram.
    fn layers(&self, effort: usize) -> Result<Option<Vec<Vec<Prefix>>>, Stop> {
        let count = self.all.count_ones() as usize;
        let mut layers = vec![vec![Prefix { set: 0, nodes: 0, last: 0 }]];
        let mut work = 0;
        for done in 0..count {
            self.control.report(done, count);
            let mut cheapest = FxHashMap::<Set, Prefix>::default();
            for batch in layers[done].chunks(CHUNK * 8) {
                let extended: Vec<_> =
                    batch.par_chunks(CHUNK).map(|it| self.extend(it, effort - work)).collect();
                self.control.check()?;
                for (prefixes, cost) in extended {
                    work += cost;
                    for prefix in prefixes {
                        let known = cheapest.entry(prefix.set).or_insert(prefix);
                        if prefix.nodes < known.nodes {
                            *known = prefix;
                        }
                    }
                }
                if work > effort {
                    return Ok(None);
                }
            }
            let mut layer: Vec<Prefix> = cheapest.into_values().collect();
            // Neighbours then share their first members, and so most of their splits.
            layer.sort_unstable_by_key(|prefix| prefix.set.reverse_bits());
            layers.push(layer);
        }
        Ok(Some(layers))
    }

    /// Every promising way to add a level to one of `prefixes`, and the work that they took.
    /// It breaks off past `effort`.
    fn extend(&self, prefixes: &[Prefix], effort: usize) -> (Vec<Prefix>, usize) {
        let mut splits: Vec<(usize, Cofactors)> = Vec::new();
        let (mut longer, mut work) = (Vec::new(), 0);
        for prefix in prefixes {
            if work > effort || self.control.check().is_err() {
                break;
            }
            let shared =
                members(prefix.set).zip(&splits).take_while(|(var, split)| *var == split.0);
            splits.truncate(shared.count());
            for var in members(prefix.set).skip(splits.len()) {
                let split = splits.last().map_or(&self.functions, |last| &last.1).split(var);
                work += split.cost();
                splits.push((var, split));
            }
            let below = splits.last().map_or(&self.functions, |last| &last.1);
            let free = self.all & !prefix.set;
            let least = prefix.nodes + below.least_nodes(free);
            for (var, width) in below.widths(free) {
                let nodes = prefix.nodes + width;
                // Each variable further down needs a node too.
                if least.max(nodes + free.count_ones() - 1) < self.to_beat {
                    longer.push(Prefix { set: prefix.set | 1 << var, nodes, last: var as u8 });
                }
            }
        }
        (longer, work)
    }
}
