//! BuDDy, from the system's libbdd. It has one manager, in global variables.
//!
//! The calls are sound because one `Buddy` exists at a time, and every function that is passed in
//! holds a reference that only `release` gives up.

use std::ffi::c_int;

use super::{Package, Summary, Tables};
use crate::recipe::Binary;
use crate::workload::Reordering;

const REORDER_SIFTITE: c_int = 4;
/// Below this many nodes, as a power of two, resizing the caches costs more than the job.
const GROWING: u32 = 12;

#[link(name = "bdd")]
unsafe extern "C" {
    fn bdd_init(nodes: c_int, cache: c_int) -> c_int;
    fn bdd_done();
    fn bdd_gbc_hook(hook: Option<extern "C" fn()>) -> Option<extern "C" fn()>;
    fn bdd_setmaxincrease(nodes: c_int) -> c_int;
    fn bdd_setcacheratio(nodes_per_entry: c_int) -> c_int;
    fn bdd_setvarnum(variables: c_int) -> c_int;
    fn bdd_ithvar(index: c_int) -> c_int;
    fn bdd_addref(f: c_int) -> c_int;
    fn bdd_delref(f: c_int) -> c_int;
    fn bdd_not(f: c_int) -> c_int;
    fn bdd_apply(f: c_int, g: c_int, op: c_int) -> c_int;
    fn bdd_ite(f: c_int, g: c_int, h: c_int) -> c_int;
    fn bdd_nodecount(f: c_int) -> c_int;
    fn bdd_satcount(f: c_int) -> f64;
    fn bdd_varblockall();
    fn bdd_reorder(method: c_int);
}

pub struct Buddy;

impl Package for Buddy {
    type Function = c_int;

    fn new(variables: usize, tables: Tables) -> Buddy {
        unsafe {
            bdd_init(1 << tables.nodes, 1 << tables.cache);
            bdd_gbc_hook(None);
            // By default the table grows by only 50,000 nodes at a time, and the caches never.
            bdd_setmaxincrease(1 << 26);
            if tables.nodes >= GROWING {
                bdd_setcacheratio(1 << (tables.nodes - tables.cache));
            }
            bdd_setvarnum(variables as c_int);
        }
        Buddy
    }

    fn constant(&mut self, value: bool) -> c_int {
        value.into()
    }

    fn var(&mut self, index: usize) -> c_int {
        unsafe { bdd_addref(bdd_ithvar(index as c_int)) }
    }

    fn not(&mut self, f: &c_int) -> c_int {
        unsafe { bdd_addref(bdd_not(*f)) }
    }

    fn apply(&mut self, op: Binary, f: &c_int, g: &c_int) -> c_int {
        let code = match op {
            Binary::And => 0,
            Binary::Xor => 1,
            Binary::Or => 2,
            Binary::Nand => 3,
            Binary::Nor => 4,
            Binary::Implies => 5,
            Binary::Iff => 6,
            Binary::Less => 8,
        };
        unsafe { bdd_addref(bdd_apply(*f, *g, code)) }
    }

    fn ite(&mut self, [f, g, h]: [&c_int; 3]) -> c_int {
        unsafe { bdd_addref(bdd_ite(*f, *g, *h)) }
    }

    fn summary(&self, f: &c_int) -> Summary {
        unsafe { Summary { nodes: bdd_nodecount(*f) as usize, models: bdd_satcount(*f) } }
    }

    fn release(&mut self, f: c_int) {
        unsafe { bdd_delref(f) };
    }

    fn reorder(&mut self, _: Reordering, _: &[c_int]) {
        unsafe {
            bdd_varblockall();
            bdd_reorder(REORDER_SIFTITE);
        }
    }
}

impl Drop for Buddy {
    fn drop(&mut self) {
        unsafe { bdd_done() }
    }
}
