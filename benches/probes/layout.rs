//! How long it takes to lay out, paint and measure diagrams.

use std::hint::black_box;
use std::time::{Duration, Instant};

use rand::{RngExt, SeedableRng};
use rand_chacha::ChaCha8Rng;

use crate::bdd::{DiagramKind, Kinds, Silent};
use crate::layout::{
    Area, Charset, Drawing, LayoutGraph, Moment, Neighbourhoods, Options, Profile,
};
use crate::script::{Named, Root};
use crate::text::grouped;
use crate::{Bdd, Manager, Operator, Stop, VarId};

const RUNS: usize = 9;

/// Prints the median time of each task.
pub fn run() {
    measure().expect("the diagrams are within the limits");
}

fn measure() -> Result<(), Stop> {
    println!("{:<36}{:>9}{:>12}", "task", "nodes", "ms");
    for variables in [4, 5, 7, 10, 12, 14] {
        let mut manager = Manager::new(variables);
        let f = random_function(&mut manager)?;
        with_names(&manager, &f, |named| lay_out(&format!("random, {variables} variables"), named));
    }
    let mut manager = Manager::new(1334);
    let f = equal_words(&mut manager, |bit| [2 * bit, 2 * bit + 1])?;
    with_names(&manager, &f, |named| lay_out("1,334 levels", named));
    let mut manager = Manager::new(34);
    let f = equal_words(&mut manager, |bit| [bit, 17 + bit])?;
    with_names(&manager, &f, explore);
    Ok(())
}

fn random_function(manager: &mut Manager) -> Result<Bdd, Stop> {
    let mut rng = ChaCha8Rng::seed_from_u64(1);
    let vars = manager.order().to_vec();
    let rows: Vec<u64> = (0..1 << vars.len()).filter(|_| rng.random()).collect();
    manager.minterms(&vars, &rows, &mut Silent)
}

/// Whether two words are equal, where `pair` gives the variables of each bit.
fn equal_words(manager: &mut Manager, pair: fn(usize) -> [usize; 2]) -> Result<Bdd, Stop> {
    let mut f = manager.constant(true);
    for bit in (0..manager.order().len() / 2).rev() {
        let [a, b] = pair(bit).map(|var| manager.var(VarId::new(var)));
        let same = manager.apply(Operator::from_fn(|a, b| a == b), &a?, &b?)?;
        f = manager.apply(Operator::from_fn(|a, b| a && b), &same, &f)?;
    }
    Ok(f)
}

fn with_names(manager: &Manager, f: &Bdd, task: impl FnOnce(Named)) {
    let variables: Vec<String> = (1..=manager.order().len()).map(|at| format!("x{at}")).collect();
    task(Named {
        graph: manager.graph(),
        variables: &variables,
        roots: &[Root { name: "f".into(), id: f.id() }],
    });
}

fn lay_out(what: &str, named: Named) {
    let panels =
        [LayoutGraph::of(named, DiagramKind::Plain, usize::MAX).expect("any size is allowed")];
    let drawing =
        time(&format!("lay out {what}"), named, || Drawing::new(&panels, Options::default()));
    if drawing.height() > 1000 {
        let view = Area {
            x: drawing.width().saturating_sub(120) / 2,
            y: drawing.height() / 2,
            width: 120,
            height: 40,
        };
        time("  paint 120x40 of it", named, || {
            drawing.paint(view, Moment::END, |cell| _ = black_box(cell))
        });
    }
}

fn explore(named: Named) {
    let root = [named.roots[0].id];
    time("profile", named, || Profile::new(named, 40, Charset::Unicode));
    time("sizes of all three kinds", named, || Kinds::new(named.graph, &root).sizes(&root));
    let index = time("index of parents", named, || Neighbourhoods::new(named));
    let nodes = named.nodes();
    let around = || [index.around(named, nodes[nodes.len() / 2], 24)];
    time("lay out a neighbourhood", named, || Drawing::new(&around(), Options::default()));
}

fn time<T>(what: &str, named: Named, mut task: impl FnMut() -> T) -> T {
    let timed = |_| {
        let start = Instant::now();
        black_box(task());
        start.elapsed()
    };
    let mut times: Vec<Duration> = (0..RUNS).map(timed).collect();
    times.sort_unstable();
    println!(
        "{what:<36}{:>9}{:>12.3}",
        grouped(named.nodes().len()),
        times[RUNS / 2].as_secs_f64() * 1e3
    );
    task()
}
