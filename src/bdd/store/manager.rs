//! The manager: owns the nodes, and runs each operation within its budget.

use std::sync::Arc;

use rustc_hash::FxHashMap;

use super::cache::Cache;
use super::graph::{has_stack_for, with_stack_for};
use super::handle::Handles;
use super::solve::PAUSE_EVERY;
use super::unique::UniqueTable;
use super::watch::BuildWatcher;
use crate::bdd::{
    Bdd, Control, Event, Graph, Level, Mk, Node, NodeId, Numbering, Observer, Operation, Order,
    Outcome, Stop, Subproblem, VarId,
};
use crate::headroom;
use crate::limits::{Breach, Limit, Limits};

/// Below this many rows nothing is collected, so the ids of a teaching example never change.
pub(in crate::bdd) const FIRST_COLLECTION: usize = 1 << 18;
/// A large table counts as full when a collection frees less than one row in this many. Going on
/// would spend nearly all the time collecting.
const CROWDED: usize = 16;
/// Ids must leave room above them for the cache's operation codes.
const MOST_ROWS: usize = 1 << 30;
/// A smaller table needs too little memory to ask about.
const FIRST_MEMORY_CHECK: usize = 1 << 17;
/// What may be allocated before the next check, for each row there is: a copy of the rows as they
/// grow, a doubled index, and the marks of a collection.
const SPARE_BYTES_PER_ROW: usize = 40;

/// A store of reduced ordered diagrams that share their nodes and one variable order.
#[derive(Debug)]
pub struct Manager {
    pub(in crate::bdd) table: UniqueTable,
    pub(in crate::bdd) order: Order,
    pub(in crate::bdd) handles: Handles,
    pub(in crate::bdd) cache: Cache,
    /// The cache of a watched operation: it starts empty and forgets nothing.
    pub(in crate::bdd) textbook_cache: FxHashMap<Subproblem, NodeId>,
    /// Cache misses in the current operation.
    pub(in crate::bdd) misses: usize,
    /// The current operation gives up at about this many misses.
    allowance: usize,
    limits: Limits,
    control: Control,
    collect_at: usize,
    /// There is known to be memory for this many rows.
    affordable_rows: usize,
    /// `mk` halts rather than let the table pass this many rows.
    most_rows: usize,
    /// The current operation has the stack to recurse over this many levels.
    stack_levels: usize,
    reorderer: Option<Reorderer>,
    pub(in crate::bdd) watcher: Option<Arc<dyn BuildWatcher>>,
    pub(in crate::bdd) numbering: Numbering,
    /// Whether apply and not run as if-then-else, which makes other nodes on the way.
    pub(in crate::bdd) is_ite_only: bool,
}

/// Reorders a manager in the middle of a build, whenever its live nodes reach a threshold.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Reorderer {
    pub threshold: usize,
    /// Returns the next threshold, which must exceed the last for the build to advance.
    pub reorder: fn(&mut Manager, usize) -> Result<usize, Stop>,
}

/// Unwinds a recursion. It carries nothing so that results stay in a register.
#[derive(Clone, Copy, Debug)]
pub(in crate::bdd) enum Halt {
    Full,
    Cancelled,
    AllowanceSpent,
    TooWide,
    TooDeep,
    OutOfMemory,
}

pub(in crate::bdd) type Solved = Result<NodeId, Halt>;

impl Manager {
    pub(crate) fn with(order: Order, limits: Limits, control: Control) -> Manager {
        Manager {
            table: UniqueTable::new(),
            order,
            handles: Handles::new(),
            cache: Cache::new(),
            textbook_cache: FxHashMap::default(),
            misses: 0,
            allowance: usize::MAX,
            limits,
            control,
            collect_at: FIRST_COLLECTION,
            affordable_rows: FIRST_MEMORY_CHECK,
            most_rows: 0,
            stack_levels: 0,
            reorderer: None,
            watcher: None,
            numbering: Numbering::default(),
            is_ite_only: false,
        }
    }

    /// An independent manager with the same rows, and `functions` as its handles.
    pub(crate) fn fork(&self, functions: &[Bdd], control: Control) -> (Manager, Vec<Bdd>) {
        let mut fork = Manager::with(self.order.clone(), self.limits, control);
        fork.table = self.table.clone();
        fork.collect_at = self.collect_at;
        let functions = functions.iter().map(|function| fork.handle(function.id())).collect();
        (fork, functions)
    }

    #[inline]
    pub(crate) fn graph(&self) -> Graph<'_> {
        Graph { nodes: self.table.nodes(), order: &self.order }
    }

    pub(crate) fn limits(&self) -> &Limits {
        &self.limits
    }

    pub(in crate::bdd) fn limits_mut(&mut self) -> &mut Limits {
        &mut self.limits
    }

    pub(crate) fn control(&self) -> &Control {
        &self.control
    }

    pub(crate) fn set_reorderer(&mut self, reorderer: Option<Reorderer>) {
        self.reorderer = reorderer;
    }

    pub(crate) fn set_watcher(&mut self, watcher: Option<Arc<dyn BuildWatcher>>) {
        self.watcher = watcher;
    }

    pub(crate) fn handle(&mut self, id: NodeId) -> Bdd {
        self.handles.issue(id)
    }

    /// Inner nodes in the table, dead or alive.
    pub(crate) fn rows(&self) -> usize {
        self.table.nodes().len() - 2
    }

    #[inline]
    pub(in crate::bdd) fn node(&self, id: NodeId) -> Node {
        self.table.nodes()[id.index()]
    }

    /// The next collection comes when the table has doubled, or sooner near the budget, where an
    /// operation that runs out of rows would have to be done again.
    pub(in crate::bdd) fn after_renumbering(&mut self) {
        self.cache.clear();
        let (live, budget) = (self.rows(), self.budget());
        let wanted = (live * 2).min(live.midpoint(budget)).max(live + live / CROWDED);
        self.collect_at = wanted.max(FIRST_COLLECTION);
    }

    fn budget(&self) -> usize {
        self.limits.nodes.min(MOST_ROWS)
    }

    /// The one way to get a node, which keeps every diagram reduced.
    #[inline(always)]
    pub(in crate::bdd) fn mk(
        &mut self,
        level: Level,
        low: NodeId,
        high: NodeId,
        observer: &mut impl Observer,
    ) -> Solved {
        let node = Node { level, low, high };
        let (id, outcome) = if low == high {
            (low, Outcome::Redundant)
        } else {
            self.table.intern(node, self.most_rows).ok_or(Halt::Full)?
        };
        observer.step(Event::Mk(Mk { node, id, outcome }));
        Ok(id)
    }

    pub(crate) fn variable(
        &mut self,
        var: VarId,
        observer: &mut impl Observer,
    ) -> Result<Bdd, Stop> {
        self.run(observer, |manager, observer| {
            manager.begin(observer, [], || Operation::Variable(var));
            manager.mk(manager.order.level(var), NodeId::FALSE, NodeId::TRUE, observer)
        })
    }

    pub(crate) fn numbering(&self) -> Numbering {
        self.numbering
    }

    /// Tells `observer` that an operation starts on the table as it stands.
    pub(crate) fn begin(
        &self,
        observer: &mut impl Observer,
        operands: impl IntoIterator<Item = NodeId>,
        operation: impl FnOnce() -> Operation,
    ) {
        observer.begin(self.graph(), self.numbering, operands, operation);
    }

    /// Runs an operation that consists of the operations in `parts`. Ids may change between two of
    /// them, so `parts` must keep its functions as handles.
    pub(crate) fn run_parts<O: Observer>(
        &mut self,
        observer: &mut O,
        operands: &[&Bdd],
        operation: impl FnOnce() -> Operation,
        parts: impl FnOnce(&mut Manager, &mut O) -> Result<Bdd, Stop>,
    ) -> Result<Bdd, Stop> {
        self.begin(observer, operands.iter().map(|function| function.id()), operation);
        let result = parts(self, observer)?;
        observer.end(result.id());
        Ok(result)
    }

    /// Runs `change`, which may give the nodes new ids, and tells a watcher where each function went.
    pub(crate) fn renumber<T>(
        &mut self,
        observer: &mut impl Observer,
        change: impl FnOnce(&mut Manager) -> T,
    ) -> T {
        if observer.style().is_none() {
            return change(self);
        }
        let (before, live) = (self.numbering, self.handles.live());
        let old_ids: Vec<NodeId> = live.iter().map(Bdd::id).collect();
        let result = change(self);
        let moves: Vec<_> = old_ids.into_iter().zip(live.iter().map(Bdd::id)).collect();
        observer.renumbered(before, self.numbering, &moves);
        result
    }

    /// Runs one operation. Ids and levels hold still inside `operation` but not between two tries
    /// of it, so it must read them from its handles afresh.
    pub(in crate::bdd) fn run<O: Observer>(
        &mut self,
        observer: &mut O,
        operation: impl FnMut(&mut Manager, &mut O) -> Solved,
    ) -> Result<Bdd, Stop> {
        let result = self.run_within(usize::MAX, observer, operation)?;
        Ok(result.expect("no count of misses exceeds the largest allowance"))
    }

    /// As [`Self::run`], but gives `None` after about `allowance` calls that are not in the cache.
    pub(in crate::bdd) fn run_within<O: Observer>(
        &mut self,
        allowance: usize,
        observer: &mut O,
        mut operation: impl FnMut(&mut Manager, &mut O) -> Solved,
    ) -> Result<Option<Bdd>, Stop> {
        self.allowance = allowance;
        self.control.check()?;
        if self.rows() >= self.collect_at {
            self.renumber(observer, Manager::collect);
        }
        if !self.has_memory() {
            return Err(self.memory_breach());
        }
        // A stack for very many levels costs more than most operations do, so an unwatched one
        // starts with enough to last until its first pause.
        let levels = self.order.len();
        self.stack_levels = observer.style().map_or(levels.min(PAUSE_EVERY), |_| levels);
        loop {
            let (rows_before, budget) = (self.rows(), self.budget());
            let ceiling = self.reorderer.map_or(budget, |hook| budget.min(hook.threshold * 2));
            self.prepare(ceiling);
            match with_stack_for(self.stack_levels, || operation(self, observer)) {
                Ok(id) => {
                    observer.end(id);
                    return Ok(Some(self.handle(id)));
                }
                Err(Halt::AllowanceSpent) => return Ok(None),
                Err(Halt::Cancelled) => return Err(Stop::Cancelled),
                Err(Halt::TooWide) => return Err(self.limits.breach(Limit::Expansion).into()),
                Err(Halt::OutOfMemory) => return Err(self.memory_breach()),
                Err(Halt::TooDeep) => {
                    observer.abandon();
                    self.stack_levels = levels;
                }
                Err(Halt::Full) => {
                    observer.abandon();
                    self.renumber(observer, |manager| {
                        manager.make_room(rows_before, ceiling, budget)
                    })?;
                }
            }
        }
    }

    /// Whether the table can grow by a quarter more. The system is asked once for each such step.
    fn has_memory(&mut self) -> bool {
        let rows = self.rows();
        if rows >= self.affordable_rows && headroom::can_use(rows * SPARE_BYTES_PER_ROW) {
            self.affordable_rows = rows + rows / 4;
        }
        rows < self.affordable_rows
    }

    fn memory_breach(&self) -> Stop {
        Breach { limit: Limit::Memory, allowed: self.rows() }.into()
    }

    fn prepare(&mut self, ceiling: usize) {
        self.most_rows = ceiling + 2;
        self.misses = 0;
        self.cache.open_scope();
        self.cache.fit(self.rows());
        if !self.textbook_cache.is_empty() {
            self.textbook_cache = FxHashMap::default();
        }
    }

    /// After an operation ran out of rows: succeeds if another try has more of them to use.
    fn make_room(&mut self, rows_before: usize, ceiling: usize, budget: usize) -> Result<(), Stop> {
        self.collect();
        let had_garbage = self.rows() < rows_before;
        let is_crowded = budget > FIRST_COLLECTION && self.rows() > budget - budget / CROWDED;
        match self.reorderer {
            Some(hook) if ceiling < budget && (self.rows() >= hook.threshold || !had_garbage) => {
                let threshold = (hook.reorder)(self, hook.threshold)?;
                self.reorderer = Some(Reorderer { threshold, ..hook });
                Ok(())
            }
            _ if had_garbage && !is_crowded => Ok(()),
            _ => Err(self.limits.breach(Limit::Nodes).into()),
        }
    }

    /// Housekeeping that a long recursion does now and then.
    #[cold]
    pub(in crate::bdd) fn pause(&mut self) -> Result<(), Halt> {
        if self.stack_levels < self.order.len() && !has_stack_for(PAUSE_EVERY) {
            return Err(Halt::TooDeep);
        }
        if self.misses > self.allowance {
            return Err(Halt::AllowanceSpent);
        }
        if !self.has_memory() {
            return Err(Halt::OutOfMemory);
        }
        self.cache.fit(self.rows().max(self.misses));
        self.control.report_nodes(self.rows());
        self.control.check().map_err(|_| Halt::Cancelled)
    }
}
