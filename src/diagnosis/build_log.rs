//! All the builds that one request takes, written by their threads and read by the screen.

use std::sync::atomic::{AtomicBool, Ordering::Relaxed};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use super::outputs::OutputTable;
use super::recorder::{BuildEnd, BuildRecord, BuildRecorder, OutputPlaces};
use crate::bdd::{Bdd, Manager, Netlist, Order, Stop, Wire};
use crate::reorder::Problem;
use crate::script::{Script, Subject};

#[derive(Debug)]
pub(crate) struct BuildLog {
    pub script: Arc<Script>,
    /// The order that was asked for.
    pub given: Order,
    unbuilt: OutputTable,
    places: Arc<OutputPlaces>,
    has_searched: AtomicBool,
    recorders: Mutex<Vec<Arc<BuildRecorder>>>,
}

impl BuildLog {
    pub(crate) fn new(script: &Arc<Script>, subjects: &[Subject], given: &Order) -> BuildLog {
        let unbuilt = OutputTable::unbuilt(script, subjects);
        let program = &script.program;
        let mut places = OutputPlaces::default();
        // A watcher is not told which file a wire belongs to.
        if program.function_lines().filter_map(|line| program.circuit(line)).count() == 1 {
            for (place, row) in unbuilt.rows.iter().enumerate() {
                if let Some((_, wire)) = program.gate_of(&row.subject) {
                    places.entry(wire).or_default().push(place);
                }
            }
        }
        let (script, given, places) = (script.clone(), given.clone(), Arc::new(places));
        BuildLog {
            script,
            given,
            unbuilt,
            places,
            has_searched: false.into(),
            recorders: Mutex::default(),
        }
    }

    /// Records what `manager` builds from now on. The caller tells the recorder how that ends.
    pub(crate) fn watch(&self, manager: &mut Manager) -> Arc<BuildRecorder> {
        self.watch_for(manager, self.places.clone())
    }

    fn watch_for(&self, manager: &mut Manager, places: Arc<OutputPlaces>) -> Arc<BuildRecorder> {
        let recorder = Arc::new(BuildRecorder::new(manager, &self.given, places));
        manager.set_watcher(Some(recorder.clone()));
        self.recorders().push(recorder.clone());
        recorder
    }

    /// `problem`, with each of its builds recorded here.
    pub(crate) fn watching<'a>(&'a self, problem: &'a dyn Problem) -> impl Problem + 'a {
        self.has_searched.store(true, Relaxed);
        WatchedProblem { problem, log: self }
    }

    /// Whether a search for an order has begun, which it may have before its first build.
    pub(crate) fn has_searched(&self) -> bool {
        self.has_searched.load(Relaxed)
    }

    fn recorders(&self) -> MutexGuard<'_, Vec<Arc<BuildRecorder>>> {
        self.recorders.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// The best build in the given order, and then the best that a search made.
    pub(crate) fn records(&self) -> Vec<BuildRecord> {
        let recorders = self.recorders();
        let best = |is_given: bool| {
            let kind = recorders.iter().filter(|r| r.read(|r| r.is_in_given_order) == is_given);
            kind.max_by_key(|recorder| recorder.read(BuildRecord::rank))
        };
        [true, false].into_iter().filter_map(best).map(|r| r.read(Clone::clone)).collect()
    }

    /// The build that got furthest.
    pub(crate) fn best(&self) -> Option<BuildRecord> {
        self.records().into_iter().max_by_key(BuildRecord::rank)
    }

    pub(crate) fn has_finished(&self) -> bool {
        self.recorders().iter().any(|recorder| recorder.read(|r| r.end == BuildEnd::Finished))
    }

    /// Which order one of the builds was in, and how it went.
    pub(crate) fn sentence(&self, record: &BuildRecord) -> String {
        let order = match record.is_in_given_order {
            true if self.given == self.script.order_led_by(&[]).0 => "the file's own order",
            true => "the chosen order",
            false => "an order found by search",
        };
        format!("The build in {order} {}.", record.outcome())
    }

    /// The outputs, with the figures of those that `record` finished.
    pub(crate) fn outputs(&self, record: Option<&BuildRecord>) -> OutputTable {
        let mut table = self.unbuilt.clone();
        for (place, figures) in record.into_iter().flat_map(|record| &record.outputs) {
            table.rows[*place].figures = Some(figures.clone());
        }
        table
    }
}

struct WatchedProblem<'a> {
    problem: &'a dyn Problem,
    log: &'a BuildLog,
}

impl WatchedProblem<'_> {
    fn recorded(
        &self,
        manager: &mut Manager,
        places: Arc<OutputPlaces>,
        build: impl FnOnce(&mut Manager) -> Result<Vec<Bdd>, Stop>,
    ) -> Result<Vec<Bdd>, Stop> {
        let recorder = self.log.watch_for(manager, places);
        let built = build(manager);
        manager.set_watcher(None);
        recorder.finish(built.as_ref().map(|_| &*manager).map_err(|stop| *stop));
        built
    }
}

impl Problem for WatchedProblem<'_> {
    fn order(&self) -> Order {
        self.problem.order()
    }

    fn structure(&self) -> (Netlist, Vec<Wire>) {
        self.problem.structure()
    }

    fn build(&self, manager: &mut Manager) -> Result<Vec<Bdd>, Stop> {
        self.recorded(manager, self.log.places.clone(), |manager| self.problem.build(manager))
    }

    /// The wires of the restated problem are not the file's, so none counts as an output.
    fn build_restated(&self, manager: &mut Manager, other: &dyn Problem) -> Result<Vec<Bdd>, Stop> {
        self.recorded(manager, Arc::default(), |manager| {
            self.problem.build_restated(manager, other)
        })
    }
}
