//! The record of one build: live nodes against gates, the reorderings, and the finished outputs.

use std::cmp::Reverse;
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use rustc_hash::FxHashMap;

use super::outputs::OutputFigures;
use crate::bdd::{Bdd, BuildWatcher, Manager, Order, Stop, Wire};
use crate::text::{counted, grouped};

/// Counting the live nodes takes a pass over the table. So a build is sampled about this often,
/// and besides whenever its table has changed by a quarter.
const SAMPLES: usize = 200;
const SAMPLES_IF_LARGE: usize = 40;
const LARGE_TABLE: usize = 1 << 15;
/// Past this many inputs, each further input of a gate counts as a gate. Otherwise all the work on
/// a CNF would fall on one point of the chart.
const WIDEST_GATE: usize = 64;

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct BuildSample {
    pub gates: usize,
    pub live_nodes: usize,
    /// Whether the order has changed since the sample before.
    pub is_reordered: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum BuildEnd {
    Running,
    Finished,
    /// It needed more than this many nodes.
    Stopped(usize),
    Cancelled,
}

#[derive(Clone, Debug)]
pub(crate) struct BuildRecord {
    /// Whether it kept to the order that it was asked for, as opposed to one that a search chose.
    pub is_in_given_order: bool,
    /// The order as it last stood.
    pub order: Order,
    pub samples: Vec<BuildSample>,
    pub gates: usize,
    /// How much of the work is done, from 0 to 100.
    pub percent: usize,
    pub end: BuildEnd,
    /// Each with its row in the table of outputs, in the sequence in which they were finished.
    pub outputs: Vec<(usize, OutputFigures)>,
}

impl BuildRecord {
    pub(crate) fn peak(&self) -> usize {
        self.samples.iter().map(|sample| sample.live_nodes).max().unwrap_or(0)
    }

    pub(crate) fn reorderings(&self) -> usize {
        self.samples.iter().filter(|sample| sample.is_reordered).count()
    }

    /// Of several builds, the best has the greatest rank: it got furthest and ended smallest.
    pub(super) fn rank(&self) -> impl Ord + use<> {
        let is_finished = self.end == BuildEnd::Finished;
        let last = self.samples.last().map(|sample| sample.live_nodes);
        (is_finished, self.percent, self.gates, Reverse((last, self.peak())))
    }

    /// How it went, as the end of a sentence whose subject is the build.
    pub(super) fn outcome(&self) -> String {
        let (gates, percent) = (counted(self.gates, "gate"), self.percent);
        let peak = counted(self.peak(), "live node");
        let effort = match self.reorderings() {
            0 => gates,
            count => format!("{gates} and {}", counted(count, "reordering")),
        };
        match self.end {
            BuildEnd::Running => format!("is {percent}% of the way, after {effort}"),
            BuildEnd::Finished => format!("took {effort}, with a peak of {peak}"),
            BuildEnd::Cancelled => format!("was cancelled after {effort}, {percent}% of the way"),
            BuildEnd::Stopped(nodes) => {
                format!("passed {} nodes after {effort}, {percent}% of the way", grouped(nodes))
            }
        }
    }
}

/// The rows in the table of outputs that each wire carries.
pub(super) type OutputPlaces = FxHashMap<Wire, Vec<usize>>;

#[derive(Debug)]
pub(crate) struct BuildRecorder {
    outputs: Arc<OutputPlaces>,
    state: Mutex<RecorderState>,
}

#[derive(Debug)]
struct RecorderState {
    record: BuildRecord,
    /// Whether a gate has been finished since the last report.
    has_finished_gate: bool,
    /// The work done at the last report, and the reports since a gate was finished.
    done: usize,
    joins: usize,
    /// The work done, the table's rows and the manager's reorderings at the last sample.
    sampled: (usize, usize, u64),
}

impl BuildRecorder {
    pub(super) fn new(manager: &Manager, given: &Order, outputs: Arc<OutputPlaces>) -> Self {
        let order = manager.graph().order.clone();
        let record = BuildRecord {
            is_in_given_order: order == *given,
            order,
            samples: vec![BuildSample { gates: 0, live_nodes: 0, is_reordered: false }],
            gates: 0,
            percent: 0,
            end: BuildEnd::Running,
            outputs: Vec::new(),
        };
        let sampled = (0, 0, manager.numbering().reorderings);
        let state = RecorderState { record, has_finished_gate: false, done: 0, joins: 0, sampled };
        BuildRecorder { outputs, state: Mutex::new(state) }
    }

    fn state(&self) -> MutexGuard<'_, RecorderState> {
        self.state.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub(super) fn read<T>(&self, read: impl FnOnce(&BuildRecord) -> T) -> T {
        read(&self.state().record)
    }

    /// `outcome` has the manager with all that was built, or why the build stopped.
    pub(crate) fn finish(&self, outcome: Result<&Manager, Stop>) {
        outcome.iter().for_each(|manager| self.sample(manager));
        let record = &mut self.state().record;
        (record.end, record.percent) = match outcome {
            Ok(_) => (BuildEnd::Finished, 100),
            Err(Stop::Limit(breach)) => (BuildEnd::Stopped(breach.allowed), record.percent.min(99)),
            Err(Stop::Cancelled) => (BuildEnd::Cancelled, record.percent.min(99)),
        };
    }

    fn sample(&self, manager: &Manager) {
        // The screen reads the record, so the slow count is made before the lock is taken.
        let (live_nodes, reorderings) = (manager.live_nodes(), manager.numbering().reorderings);
        let RecorderState { record, done, sampled, .. } = &mut *self.state();
        let is_reordered = reorderings != sampled.2;
        if is_reordered {
            (record.order, record.is_in_given_order) = (manager.graph().order.clone(), false);
        }
        record.samples.push(BuildSample { gates: record.gates, live_nodes, is_reordered });
        *sampled = (*done, manager.rows(), reorderings);
    }
}

impl BuildWatcher for BuildRecorder {
    fn gate_built(&self, manager: &Manager, wire: Wire, function: &Bdd) {
        let places = self.outputs.get(&wire).map_or(&[][..], Vec::as_slice);
        let figures = places.first().map(|_| OutputFigures::of(manager.graph(), function.id()));
        let mut state = self.state();
        state.record.outputs.extend(places.iter().copied().zip(figures.into_iter().cycle()));
        state.has_finished_gate = true;
    }

    fn progressed(&self, manager: &Manager, done: usize, total: usize) {
        let mut state = self.state();
        // An input is reported like a gate, but is no work.
        let has_advanced = std::mem::replace(&mut state.done, done) != done;
        let has_finished_gate = std::mem::take(&mut state.has_finished_gate);
        state.joins = if has_finished_gate { 0 } else { state.joins + usize::from(has_advanced) };
        let counts = has_advanced && (has_finished_gate || state.joins > WIDEST_GATE);
        state.record.gates += usize::from(counts);
        state.record.percent = 100 * done / total.max(1);
        let ((was_done, had_rows, reorderings), rows) = (state.sampled, manager.rows());
        drop(state);
        let samples = if rows < LARGE_TABLE { SAMPLES } else { SAMPLES_IF_LARGE };
        let is_due = done.abs_diff(was_done) * samples > total
            || rows.abs_diff(had_rows) > (had_rows / 4).max(LARGE_TABLE / 8);
        if (counts && is_due) || manager.numbering().reorderings != reorderings {
            self.sample(manager);
        }
    }
}
