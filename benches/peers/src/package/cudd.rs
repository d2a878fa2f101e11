//! CUDD, as compiled into the `dd` Python wheel. Its C functions are called directly, so no Python
//! runs; libpython is loaded only because the wheel refers to its symbols.
//!
//! The calls are sound because each signature is that of cudd.h, and every function that is passed
//! in holds a reference that only `release` gives up.

use std::ffi::{c_int, c_uint};
use std::process::Command;
use std::sync::OnceLock;

use libloading::os::unix::{Library, RTLD_GLOBAL, RTLD_NOW};

use super::{Package, Summary, Tables, plain_nodes};
use crate::recipe::Binary;
use crate::workload::Reordering;

/// Pointers. An edge's lowest bit is its complement mark.
type Table = usize;
type Edge = usize;

const REORDER_SIFT_CONVERGE: c_int = 5;
const REORDER_EXACT: c_int = 21;
/// CUDD collects seldom while its 32-byte nodes take under a fifth of the memory that it aims at.
const BYTES_PER_NODE: usize = 5 * 32;

macro_rules! api {
    ($($field:ident = $symbol:ident($($argument:ty),*) $(-> $result:ty)?;)*) => {
        struct Api {
            $($field: unsafe extern "C" fn($($argument),*) $(-> $result)?,)*
            _libraries: [Library; 2],
        }

        impl Api {
            unsafe fn new([python, wheel]: [Library; 2]) -> Result<Api, libloading::Error> {
                Ok(Api {
                    $($field: *unsafe { wheel.get(stringify!($symbol).as_bytes()) }?,)*
                    _libraries: [python, wheel],
                })
            }
        }
    };
}

api! {
    init = Cudd_Init(c_uint, c_uint, c_uint, c_uint, usize) -> Table;
    quit = Cudd_Quit(Table);
    set_max_cache = Cudd_SetMaxCacheHard(Table, c_uint);
    one = Cudd_ReadOne(Table) -> Edge;
    var = Cudd_bddIthVar(Table, c_int) -> Edge;
    and = Cudd_bddAnd(Table, Edge, Edge) -> Edge;
    xor = Cudd_bddXor(Table, Edge, Edge) -> Edge;
    ite = Cudd_bddIte(Table, Edge, Edge, Edge) -> Edge;
    reference = Cudd_Ref(Edge);
    release = Cudd_IterDerefBdd(Table, Edge);
    is_constant = Cudd_IsConstant(Edge) -> c_int;
    high = Cudd_T(Edge) -> Edge;
    low = Cudd_E(Edge) -> Edge;
    models = Cudd_CountMinterm(Table, Edge, c_int) -> f64;
    reorder = Cudd_ReduceHeap(Table, c_int, c_int) -> c_int;
}

static API: OnceLock<Api> = OnceLock::new();

/// The paths of libpython and of the wheel's extension module.
pub fn locate() -> Option<[String; 2]> {
    let script = "import dd.cudd, sysconfig
print(*sysconfig.get_config_vars('LIBDIR', 'INSTSONAME'), sep='/')
print(dd.cudd.__file__)";
    let output = Command::new("python3").args(["-c", script]).output().ok()?;
    let lines: Vec<String> =
        String::from_utf8(output.stdout).ok()?.lines().map(From::from).collect();
    lines.try_into().ok()
}

pub fn load([python, wheel]: &[String; 2]) -> Result<(), libloading::Error> {
    let open = |path: &String| unsafe { Library::open(Some(path), RTLD_NOW | RTLD_GLOBAL) };
    let api = unsafe { Api::new([open(python)?, open(wheel)?]) }?;
    API.get_or_init(|| api);
    Ok(())
}

pub struct Cudd {
    api: &'static Api,
    table: Table,
    variables: usize,
}

impl Cudd {
    fn keep(&self, f: Edge) -> Edge {
        assert!(f > 1, "CUDD ran out of memory");
        unsafe { (self.api.reference)(f) };
        f
    }
}

impl Package for Cudd {
    type Function = Edge;

    fn new(variables: usize, tables: Tables) -> Cudd {
        let api = API.get().expect("CUDD is loaded first");
        let slots_per_variable = ((1 << tables.nodes) / (16 * variables)).max(4) as c_uint;
        let (cache, memory) = (1 << tables.cache, BYTES_PER_NODE << tables.nodes);
        let table =
            unsafe { (api.init)(variables as c_uint, 0, slots_per_variable, cache, memory) };
        unsafe { (api.set_max_cache)(table, cache) };
        Cudd { api, table, variables }
    }

    fn constant(&mut self, value: bool) -> Edge {
        self.keep(unsafe { (self.api.one)(self.table) } ^ usize::from(!value))
    }

    fn var(&mut self, index: usize) -> Edge {
        self.keep(unsafe { (self.api.var)(self.table, index as c_int) })
    }

    fn not(&mut self, f: &Edge) -> Edge {
        self.keep(f ^ 1)
    }

    fn apply(&mut self, op: Binary, &f: &Edge, &g: &Edge) -> Edge {
        let and = |f, g| unsafe { (self.api.and)(self.table, f, g) };
        let xor = |f, g| unsafe { (self.api.xor)(self.table, f, g) };
        self.keep(match op {
            Binary::And => and(f, g),
            Binary::Or => and(f ^ 1, g ^ 1) ^ 1,
            Binary::Xor => xor(f, g),
            Binary::Iff => xor(f, g) ^ 1,
            Binary::Nand => and(f, g) ^ 1,
            Binary::Nor => and(f ^ 1, g ^ 1),
            Binary::Implies => and(f, g ^ 1) ^ 1,
            Binary::Less => and(f ^ 1, g),
        })
    }

    fn ite(&mut self, [f, g, h]: [&Edge; 3]) -> Edge {
        self.keep(unsafe { (self.api.ite)(self.table, *f, *g, *h) })
    }

    fn summary(&self, &f: &Edge) -> Summary {
        let Api { is_constant, low, high, models, .. } = self.api;
        let cofactors =
            |&f: &Edge| unsafe { (is_constant(f) == 0).then(|| (low(f) ^ f & 1, high(f) ^ f & 1)) };
        let models = unsafe { models(self.table, f, self.variables as c_int) };
        Summary { nodes: plain_nodes(f, cofactors), models }
    }

    fn release(&mut self, f: Edge) {
        unsafe { (self.api.release)(self.table, f) }
    }

    fn reorder(&mut self, how: Reordering, _: &[Edge]) {
        let method = match how {
            Reordering::Sift => REORDER_SIFT_CONVERGE,
            Reordering::Exact => REORDER_EXACT,
        };
        assert_ne!(unsafe { (self.api.reorder)(self.table, method, 0) }, 0, "CUDD failed");
    }
}

impl Drop for Cudd {
    fn drop(&mut self) {
        unsafe { (self.api.quit)(self.table) }
    }
}
