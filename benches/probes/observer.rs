//! What the silent observer costs: apply as it is, against a copy that reports to nobody.
//!
//! The copy needs the manager's private parts, so this module is a child of `bdd`.

use std::time::Instant;

use super::ops::apply::base_case;
use super::store::manager::{Halt, Solved};
use super::{Bdd, Manager, Node, NodeId, Operator, Silent, Stop, Subproblem, VarId};

const ROUNDS: usize = 41;
const PAIRS: usize = 17;

type Apply = fn(&mut Manager, Operator, &Bdd, &Bdd) -> Result<Bdd, Stop>;

/// Prints the median of the paired ratios.
pub fn run() {
    let bare: Apply = |manager, op, f, g| {
        manager.run(&mut Silent, |manager, _| apply(manager, op, f.id(), g.id()))
    };
    let round = |at: usize| {
        // Whichever runs second finds the allocator warm, so they take turns.
        let mut both = [Manager::apply, bare];
        both.rotate_left(at % 2);
        let mut results = both.map(|apply| time(apply).expect("the job is within the limits"));
        results.rotate_left(at % 2);
        let [(silent, rows), (bare, bare_rows)] = results;
        assert_eq!(rows, bare_rows, "both make the same nodes");
        silent / bare
    };
    let mut ratios: Vec<f64> = (0..ROUNDS).map(round).collect();
    ratios.sort_by(f64::total_cmp);
    let [low, median, high] = [1, 2, 3].map(|quarter| ratios[ROUNDS * quarter / 4]);
    println!("\nsilent observer / no observer: {median:.2} (quartiles {low:.2} and {high:.2})");
}

/// Seconds to build an inner product in its worst order, and the rows that it leaves.
fn time(apply: Apply) -> Result<(f64, usize), Stop> {
    let mut manager = Manager::new(2 * PAIRS);
    let start = Instant::now();
    let mut sum = manager.constant(false);
    for pair in 0..PAIRS {
        let [x, y] = [pair, PAIRS + pair].map(|var| manager.var(VarId::new(var)));
        let product = apply(&mut manager, Operator::AND, &x?, &y?)?;
        sum = apply(&mut manager, Operator::XOR, &sum, &product)?;
    }
    Ok((start.elapsed().as_secs_f64(), manager.rows()))
}

#[inline(always)]
fn apply(manager: &mut Manager, op: Operator, u: NodeId, v: NodeId) -> Solved {
    if let Some((result, _)) = base_case(op, u, v, true) {
        return Ok(result);
    }
    let key = manager.cache.key(Subproblem::Apply(op, u, v));
    if let Some(result) = manager.cache.get(key) {
        return Ok(result);
    }
    manager.count_miss()?;
    let result = split(manager, op, u, v)?;
    manager.cache.put(key, result);
    Ok(result)
}

#[inline(never)]
fn split(manager: &mut Manager, op: Operator, u: NodeId, v: NodeId) -> Solved {
    let level = manager.node(u).level.min(manager.node(v).level);
    let [(u0, u1), (v0, v1)] = [u, v].map(|id| manager.graph().cofactors(id, level));
    let (low, high) = (apply(manager, op, u0, v0)?, apply(manager, op, u1, v1)?);
    if low == high {
        return Ok(low);
    }
    let most = manager.limits().nodes;
    Ok(manager.table.intern(Node { level, low, high }, most).ok_or(Halt::Full)?.0)
}
