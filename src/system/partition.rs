//! A transition relation that is kept as a conjunction of clusters, with early quantification.
//!
//! An image joins the clusters to a set one at a time, and quantifies each variable at the last
//! cluster that reads it. So the relation is never built whole, and the products stay narrow.

use super::space::{StateSpace, VarRole};
use crate::bdd::{Bdd, Manager, Silent, Stop, VarId};

/// Parts are joined into a cluster as long as it has no more nodes than this.
const LARGEST_CLUSTER: usize = 2500;

/// One relational product of an image.
#[derive(Debug)]
pub(super) struct ProductStage {
    pub cluster: Bdd,
    /// The state variables and inputs that no later cluster reads.
    pub forward: Vec<VarId>,
    /// The twins and inputs that no later cluster reads.
    pub backward: Vec<VarId>,
}

/// Whether the sets that are joined to the clusters may read inputs.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum InputUse {
    /// They may, so every input stays in the clusters.
    Read,
    /// They do not, so an input that only one cluster reads is quantified once and for all.
    Unread,
}

struct RelationPart {
    function: Bdd,
    support: Vec<VarId>,
}

/// The stages for the conjunction of `parts`. There is always at least one. A relation that is
/// given in one piece is left as it is, so that its steps show the diagram that the user wrote.
pub(super) fn stages(
    manager: &mut Manager,
    space: &StateSpace,
    parts: &[Bdd],
    inputs: InputUse,
) -> Result<Vec<ProductStage>, Stop> {
    let clusters = match parts {
        [] => vec![manager.constant(true)],
        [whole] => vec![whole.clone()],
        _ => {
            let part = |f: &Bdd| RelationPart { function: f.clone(), support: manager.support(f) };
            let sequence = in_sequence(manager, space, parts.iter().map(part).collect())?;
            clustered(manager, space, &sequence, inputs)?
        }
    };
    Ok(scheduled(manager, space, clusters, inputs))
}

/// Takes next the part that lets most variables be quantified and brings in the fewest new ones.
fn in_sequence(
    manager: &Manager,
    space: &StateSpace,
    mut waiting: Vec<RelationPart>,
) -> Result<Vec<RelationPart>, Stop> {
    let mut readers = vec![0usize; space.variables()];
    waiting.iter().flat_map(|part| &part.support).for_each(|var| readers[var.index()] += 1);
    let mut is_present = vec![false; space.variables()];
    space.state_vars.iter().for_each(|var| is_present[var.index()] = true);
    let mut sequence = Vec::with_capacity(waiting.len());
    while !waiting.is_empty() {
        manager.control().check()?;
        // A variable that few parts still read counts for a share of its removal.
        let gain = |part: &RelationPart| -> f64 {
            let quantifiable = part.support.iter().filter(|&&var| space.role(var) != VarRole::Twin);
            let share = |var: &VarId| {
                1.0 / readers[var.index()] as f64 - f64::from(!is_present[var.index()])
            };
            quantifiable.map(share).sum()
        };
        let best = waiting.iter().map(gain).enumerate().max_by(|a, b| a.1.total_cmp(&b.1));
        let part = waiting.remove(best.map_or(0, |(at, _)| at));
        for var in &part.support {
            readers[var.index()] -= 1;
            is_present[var.index()] = true;
        }
        sequence.push(part);
    }
    Ok(sequence)
}

/// Joins neighbouring parts while the result stays small.
fn clustered(
    manager: &mut Manager,
    space: &StateSpace,
    parts: &[RelationPart],
    inputs: InputUse,
) -> Result<Vec<Bdd>, Stop> {
    // For each variable, the first and the last part that reads it.
    let mut spans = vec![(usize::MAX, 0); space.variables()];
    for (at, part) in parts.iter().enumerate() {
        part.support.iter().for_each(|var| spans[var.index()] = (spans[var.index()].0.min(at), at));
    }
    let finished_inputs = |first: usize, at: usize| -> Vec<VarId> {
        let is_finished = |&var: &VarId| {
            let (from, to) = spans[var.index()];
            inputs == InputUse::Unread
                && space.role(var) == VarRole::Input
                && from >= first
                && to == at
        };
        parts[at].support.iter().copied().filter(is_finished).collect()
    };
    let (mut clusters, mut first) = (Vec::<Bdd>::new(), 0);
    for (at, part) in parts.iter().enumerate() {
        if let Some(open) = clusters.last_mut()
            && manager.node_count(open).max(manager.node_count(&part.function)) <= LARGEST_CLUSTER
        {
            let finished = finished_inputs(first, at);
            let joined = manager.product_observed(open, &part.function, &finished, &mut Silent)?;
            if manager.node_count(&joined) <= LARGEST_CLUSTER {
                *open = joined;
                continue;
            }
        }
        first = at;
        clusters.push(manager.exists(&part.function, &finished_inputs(at, at))?);
    }
    Ok(clusters)
}

/// Gives each variable to the last cluster that reads it, or else to the first.
fn scheduled(
    manager: &Manager,
    space: &StateSpace,
    clusters: Vec<Bdd>,
    inputs: InputUse,
) -> Vec<ProductStage> {
    let mut last_reader = vec![None; space.variables()];
    for (at, cluster) in clusters.iter().enumerate() {
        manager.support(cluster).into_iter().for_each(|var| last_reader[var.index()] = Some(at));
    }
    let stage = |cluster| ProductStage { cluster, forward: Vec::new(), backward: Vec::new() };
    let mut stages: Vec<ProductStage> = clusters.into_iter().map(stage).collect();
    let last = |var: VarId| last_reader[var.index()].unwrap_or(0);
    for &(state, twin) in &space.twins {
        stages[last(state)].forward.push(state);
        stages[last(twin)].backward.push(twin);
    }
    for &input in &space.inputs {
        if inputs == InputUse::Read || last_reader[input.index()].is_some() {
            stages[last(input)].forward.push(input);
            stages[last(input)].backward.push(input);
        }
    }
    stages
}
