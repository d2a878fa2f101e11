//! The strategies by name, what they are given and what they find.

use super::force::force;
use super::levels::Levels;
use super::task::OrderSearch;
use super::{auto, dynamic, trials};
use crate::bdd::{
    Bdd, Control, Manager, Netlist, NodeId, Order, Silent, Stop, Subgraph, Wire, reduction_rate,
};
use crate::limits::Limits;

/// Functions that can be built in any order.
pub(crate) trait Problem: Sync {
    /// The starting order.
    fn order(&self) -> Order;

    /// How the functions are made, and the wires that carry them. `Gate::Input(v)` is the
    /// manager's `v`. It only guides the search, so it may be rough.
    fn structure(&self) -> (Netlist, Vec<Wire>);

    /// Builds the functions and keeps no other handle. The manager may reorder meanwhile.
    fn build(&self, manager: &mut Manager) -> Result<Vec<Bdd>, Stop>;

    /// As [`Problem::build`]. A problem whose structure is exact may build `_restated` instead,
    /// which has the functions of that structure in a form that is quicker to build.
    fn build_restated(
        &self,
        manager: &mut Manager,
        _restated: &dyn Problem,
    ) -> Result<Vec<Bdd>, Stop> {
        self.build(manager)
    }
}

/// A way to choose a variable order.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[cfg_attr(feature = "program", derive(clap::ValueEnum))]
pub(crate) enum Strategy {
    /// The order as it stands, even if it passes the node limit
    #[cfg_attr(feature = "program", value(name = "none"))]
    Keep,
    /// As first met in the formula, or depth-first from a circuit's outputs
    Appearance,
    /// Highest influence first
    Influence,
    /// The best cyclic shift of the starting order
    Rotations,
    /// The best of some seeded shuffles
    Random,
    /// Variables that share a gate or a clause are drawn together
    Force,
    /// Each variable in turn moves to its best level, while that gains
    Sift,
    /// The best of all orders, for few variables
    Exact,
    /// Quick: an order from the structure, improved during the build as far as pays
    Dynamic,
    /// Thorough: exact when small, else dynamic and further search
    Auto,
}

impl Strategy {
    /// Those that look for another order.
    pub(crate) const ALL: [Strategy; 9] = [
        Strategy::Appearance,
        Strategy::Influence,
        Strategy::Rotations,
        Strategy::Random,
        Strategy::Force,
        Strategy::Sift,
        Strategy::Exact,
        Strategy::Auto,
        Strategy::Dynamic,
    ];
}

/// The flag's value.
#[cfg(feature = "program")]
impl std::fmt::Display for Strategy {
    fn fmt(&self, f: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        let value = clap::ValueEnum::to_possible_value(self).expect("no strategy is hidden");
        f.pad(value.get_name())
    }
}

/// What is known of an order that was found.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Quality {
    /// The best so far of a search that was cancelled.
    Interrupted,
    /// The strategy's answer. A smaller order may exist.
    Heuristic,
    /// No order is smaller.
    Optimal,
}

/// A problem's functions, built in the order that was found.
#[derive(Debug)]
pub(crate) struct Found {
    /// It obeys the search's [`Control`]: to go on after a cancellation, fork it.
    pub manager: Manager,
    pub functions: Vec<Bdd>,
    pub size: usize,
    pub quality: Quality,
}

impl Found {
    pub(super) fn new(manager: Manager, functions: Vec<Bdd>) -> Found {
        let mut found = Found { manager, functions, size: 0, quality: Quality::Heuristic };
        found.size = found.nodes().len();
        found
    }

    pub(crate) fn order(&self) -> &Order {
        self.manager.graph().order
    }

    /// The share that the diagram does without, of a full decision tree for each function.
    pub(crate) fn reduction_rate(&self) -> f64 {
        let kept = 1.0 - reduction_rate(self.size_with_terminals(), self.order().len());
        1.0 - kept / self.functions.len().max(1) as f64
    }

    pub(crate) fn size_with_terminals(&self) -> usize {
        let is_reached = |value: bool| self.functions.iter().any(|f| f.constant() != Some(!value));
        self.size + [false, true].into_iter().filter(|&value| is_reached(value)).count()
    }

    fn nodes(&self) -> Vec<NodeId> {
        self.manager.graph().reachable(&self.functions.iter().map(Bdd::id).collect::<Vec<_>>())
    }

    /// The number of variables that the functions depend on.
    pub(super) fn support(&self) -> usize {
        self.manager.graph().support(&self.nodes()).len()
    }

    pub(super) fn edit(&mut self, change: impl FnOnce(&mut Levels)) {
        self.manager.collect();
        self.size = Levels::edit(&mut self.manager, |levels| {
            change(levels);
            levels.size
        });
    }
}

/// Builds `problem` in the order that `strategy` finds. Only random uses the seed.
///
/// A cancelled search gives its best so far, and [`Stop::Cancelled`] only if it has none.
pub(crate) fn search(
    strategy: Strategy,
    problem: &dyn Problem,
    seed: u64,
    limits: Limits,
    control: &Control,
) -> Result<Found, Stop> {
    let task = OrderSearch { problem, limits, control };
    let mut found = match strategy {
        Strategy::Keep => task.build(problem.order()),
        Strategy::Appearance => task.build(task.structure().appearance(&problem.order())),
        Strategy::Influence => by_influence(&task),
        Strategy::Rotations => trials::rotations(&task),
        Strategy::Random => trials::random(&task, seed),
        Strategy::Force => task.build(force(&task.structure(), &problem.order(), control)?),
        Strategy::Sift => task.build(problem.order()).map(|mut found| {
            found.edit(|levels| levels.sift(usize::MAX, &mut Silent));
            found
        }),
        Strategy::Exact => auto::exact(&task),
        Strategy::Dynamic => dynamic::dynamic(&task),
        Strategy::Auto => auto::auto(&task),
    }?;
    if found.quality == Quality::Heuristic {
        if control.check().is_err() {
            found.quality = Quality::Interrupted;
        } else if found.size == found.support() {
            // No order does with less than a node for each variable.
            found.quality = Quality::Optimal;
        }
    }
    Ok(found)
}

/// Builds `problem` in its starting order, for comparison with what [`search`] finds.
pub(crate) fn baseline(
    problem: &dyn Problem,
    limits: Limits,
    control: &Control,
) -> Result<Found, Stop> {
    OrderSearch { problem, limits, control }.build(problem.order())
}

fn by_influence(task: &OrderSearch) -> Result<Found, Stop> {
    let start = task.build(task.problem.order())?;
    let graph = start.manager.graph();
    let mut sums = vec![0.0; graph.order.len()];
    for (done, function) in start.functions.iter().enumerate() {
        task.control.report(done, start.functions.len());
        let influences = Subgraph::new(graph, function.id()).influences(task.control)?;
        sums.iter_mut().zip(influences).for_each(|(sum, influence)| *sum += influence);
    }
    let mut vars = graph.order.vars().to_vec();
    let influence = |&var: &_| sums[graph.order.level(var).index()];
    vars.sort_by(|a, b| influence(b).total_cmp(&influence(a)));
    task.build(graph.order.led_by(vars))
}
