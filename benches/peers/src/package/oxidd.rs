//! OxiDD, with and without complement edges. It collects on a thread of its own.

use std::hash::RandomState;

use oxidd::bcdd::BCDDFunction;
use oxidd::bdd::BDDFunction;
use oxidd::util::num::F64;
use oxidd::util::{AllocResult, SatCountCache};
use oxidd::{BooleanFunction, HasWorkers, Manager, ManagerRef, WorkerPool};

use super::{Package, Summary, Tables, plain_nodes};
use crate::recipe::Binary;

pub trait Kind: BooleanFunction<ManagerRef: HasWorkers + Send> {
    const NEW_MANAGER: fn(usize, usize, u32) -> Self::ManagerRef;
}

impl Kind for BDDFunction {
    const NEW_MANAGER: fn(usize, usize, u32) -> Self::ManagerRef = oxidd::bdd::new_manager;
}

impl Kind for BCDDFunction {
    const NEW_MANAGER: fn(usize, usize, u32) -> Self::ManagerRef = oxidd::bcdd::new_manager;
}

pub struct Oxidd<F: Kind, const THREADS: u32> {
    manager: F::ManagerRef,
    variables: u32,
}

impl<F: Kind, const THREADS: u32> Oxidd<F, THREADS> {
    /// The table can fill before the collecting thread has caught up.
    fn retrying(&self, operation: impl Fn() -> AllocResult<F>) -> F {
        let retry = |_| {
            self.manager.with_manager_exclusive(|manager| manager.gc());
            operation()
        };
        operation().or_else(retry).expect("the node table is large enough")
    }
}

impl<F: Kind, const THREADS: u32> Package for Oxidd<F, THREADS> {
    type Function = F;

    fn new(variables: usize, tables: Tables) -> Self {
        let manager = F::NEW_MANAGER(1 << tables.nodes, 1 << tables.cache, THREADS);
        let variables = variables as u32;
        manager.with_manager_exclusive(|manager| manager.add_vars(variables));
        Oxidd { manager, variables }
    }

    fn constant(&mut self, value: bool) -> F {
        self.manager.with_manager_shared(|m| if value { F::t(m) } else { F::f(m) })
    }

    fn var(&mut self, index: usize) -> F {
        self.retrying(|| self.manager.with_manager_shared(|m| F::var(m, index as u32)))
    }

    fn not(&mut self, f: &F) -> F {
        self.retrying(|| f.not())
    }

    fn apply(&mut self, op: Binary, f: &F, g: &F) -> F {
        self.retrying(|| match op {
            Binary::And => f.and(g),
            Binary::Or => f.or(g),
            Binary::Xor => f.xor(g),
            Binary::Iff => f.equiv(g),
            Binary::Nand => f.nand(g),
            Binary::Nor => f.nor(g),
            Binary::Implies => f.imp(g),
            Binary::Less => f.imp_strict(g),
        })
    }

    fn ite(&mut self, [f, g, h]: [&F; 3]) -> F {
        self.retrying(|| f.ite(g, h))
    }

    fn summary(&self, f: &F) -> Summary {
        let models = f.sat_count(self.variables, &mut SatCountCache::<F64, RandomState>::default());
        Summary { nodes: plain_nodes(f.clone(), F::cofactors), models: models.0 }
    }

    /// Called from outside its pool, each operation would first be handed to a worker.
    fn host<T: Send>(&mut self, job: impl FnOnce(&mut Self) -> T + Send) -> T {
        if THREADS == 1 { job(self) } else { self.manager.clone().workers().install(|| job(self)) }
    }
}
