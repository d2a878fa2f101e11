//! One interface to all the packages.

pub mod biodivine;
pub mod buddy;
pub mod cudd;
pub mod ours;
pub mod oxidd;

use std::collections::HashSet;
use std::hash::Hash;

use serde::{Deserialize, Serialize};

use crate::recipe::Binary;
use crate::workload::Reordering;

/// What a package is told to allocate at the start, as powers of two.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Tables {
    pub nodes: u32,
    pub cache: u32,
}

/// What packages must agree on about a function.
#[derive(Clone, Copy, Debug, Serialize, Deserialize)]
pub struct Summary {
    /// Inner nodes without complement edges.
    pub nodes: usize,
    pub models: f64,
}

pub trait Package: Sized {
    type Function;

    fn new(variables: usize, tables: Tables) -> Self;
    fn constant(&mut self, value: bool) -> Self::Function;
    fn var(&mut self, index: usize) -> Self::Function;
    fn not(&mut self, f: &Self::Function) -> Self::Function;
    fn apply(&mut self, op: Binary, f: &Self::Function, g: &Self::Function) -> Self::Function;
    fn ite(&mut self, operands: [&Self::Function; 3]) -> Self::Function;
    fn summary(&self, f: &Self::Function) -> Summary;

    fn release(&mut self, _f: Self::Function) {}

    fn reorder(&mut self, _how: Reordering, _functions: &[Self::Function]) {
        unreachable!("the package is not entered for reordering")
    }

    /// Runs `job` on the thread where the package works fastest.
    fn host<T: Send>(&mut self, job: impl FnOnce(&mut Self) -> T + Send) -> T {
        job(self)
    }
}

/// The number of distinct non-constant functions that `cofactors` reaches from `root`.
fn plain_nodes<F: Clone + Eq + Hash>(root: F, cofactors: impl Fn(&F) -> Option<(F, F)>) -> usize {
    let mut seen = HashSet::new();
    let mut pending = vec![root];
    while let Some(f) = pending.pop() {
        if let Some((g, h)) = cofactors(&f)
            && seen.insert(f)
        {
            pending.extend([g, h]);
        }
    }
    seen.len()
}
