//! Which variables of a formula belong together, and what it costs to part them.
//!
//! A level of a diagram must tell apart the assignments above it that leave different formulas
//! below. Counting the clauses that cross the level would overrate that by far, since one bit can
//! serve many of them. So the clauses are gathered into ties that each take about one bit.

use std::cmp::Reverse;

use rustc_hash::FxHashSet;

use super::clauses::{Cnf, Lit};

/// Weights are in quarters of a bit. A tie of two, or of one clause, often costs less than a bit.
const GROUP_WEIGHT: i32 = 4;
const CLAUSE_WEIGHT: i32 = 3;
/// A variable in this many clauses is the hub of those that have at most so many other variables.
const HUB_CLAUSES: usize = 5;
const MOST_BESIDE_HUB: usize = 6;

/// Variables that cost about a bit at every level that has some of them on either side.
#[derive(Clone)]
pub(super) struct Tie {
    pub members: Vec<usize>,
    /// The member that all its clauses share, and which is best tested before the others.
    pub hub: Option<usize>,
    pub weight: i32,
}

/// Each clause goes to the tie of its most frequent variable, and what is left of it likewise.
pub(super) fn ties(cnf: &Cnf) -> Vec<Tie> {
    let (groups, grouped) = exclusive_groups(cnf);
    let others = cnf.clauses.iter().filter(|clause| match clause[..] {
        [a, b] => !grouped.contains(&(a, b)),
        _ => true,
    });
    let others: Vec<Vec<usize>> =
        others.map(|clause| clause.iter().map(|lit| lit.var()).collect()).collect();
    let mut degrees = vec![0; cnf.variables];
    others.iter().flatten().for_each(|&var| degrees[var] += 1);
    let mut stars = vec![Vec::new(); cnf.variables];
    let mut ties: Vec<Tie> = groups
        .into_iter()
        .map(|members| Tie { members, hub: None, weight: GROUP_WEIGHT })
        .collect();
    for mut vars in others {
        vars.sort_by_key(|&var| (Reverse(degrees[var]), var));
        let mut rest = &vars[..];
        while let [hub, tail @ ..] = rest
            && !tail.is_empty()
        {
            if tail.len() > 1 && (degrees[*hub] < HUB_CLAUSES || tail.len() > MOST_BESIDE_HUB) {
                ties.push(Tie { members: rest.to_vec(), hub: None, weight: CLAUSE_WEIGHT });
                break;
            }
            stars[*hub].extend(tail);
            rest = tail;
        }
    }
    for (hub, mut members) in stars.into_iter().enumerate().filter(|(_, star)| !star.is_empty()) {
        members.push(hub);
        members.sort_unstable();
        members.dedup();
        let hub = (members.len() > 2).then_some(hub);
        let weight = if hub.is_some() { GROUP_WEIGHT } else { CLAUSE_WEIGHT };
        ties.push(Tie { members, hub, weight });
    }
    ties
}

/// Groups of three or more literals of which at most one is false, written as a binary clause for
/// each pair. Also gives those clauses, either way round.
fn exclusive_groups(cnf: &Cnf) -> (Vec<Vec<usize>>, FxHashSet<(Lit, Lit)>) {
    let mut partners = vec![Vec::new(); 2 * cnf.variables];
    let mut pairs = Vec::new();
    for clause in &cnf.clauses {
        if let [a, b] = clause[..] {
            partners[a.index()].push(b);
            partners[b.index()].push(a);
            pairs.push((a, b));
        }
    }
    let is_clause: FxHashSet<(Lit, Lit)> =
        pairs.iter().flat_map(|&(a, b)| [(a, b), (b, a)]).collect();
    let (mut groups, mut grouped) = (Vec::new(), FxHashSet::default());
    for (a, b) in pairs {
        if grouped.contains(&(a, b)) {
            continue;
        }
        let mut group = vec![a, b];
        let fewer =
            std::cmp::min_by_key(&partners[a.index()], &partners[b.index()], |all| all.len());
        for &next in fewer {
            if group.iter().all(|&member| is_clause.contains(&(member, next))) {
                group.push(next);
            }
        }
        if group.len() > 2 {
            grouped.extend(group.iter().flat_map(|&a| group.iter().map(move |&b| (a, b))));
            groups.push(group.into_iter().map(Lit::var).collect());
        }
    }
    (groups, grouped)
}
