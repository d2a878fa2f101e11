//! Finds each peer's best table sizes for each workload, by trial. bddscope gets no such help.

use std::collections::BTreeMap;
use std::path::PathBuf;

use crate::package::Tables;
use crate::run::Run;

const FEWEST_NODES: u32 = 8;
/// Nodes for each cache entry, as powers of two: first while the nodes are tried, then the others.
const USUAL_RATIO: u32 = 2;
const OTHER_RATIOS: [u32; 3] = [0, 4, 6];
/// A trial is repeated, three times at most, while it has taken less than this many seconds.
const TRIAL: f64 = 0.5;
/// Smaller tables are preferred unless they are this much slower, so as not to inflate memory.
const TOLERANCE: f64 = 1.05;

/// The sizes found so far. They are kept beside the executable, as the trials take minutes.
pub struct Tuning {
    path: PathBuf,
    known: BTreeMap<String, Tables>,
}

impl Tuning {
    pub fn load() -> std::io::Result<Tuning> {
        let path = std::env::current_exe()?.with_file_name("tables.json");
        let known = serde_json::from_slice(&std::fs::read(&path).unwrap_or_default());
        Ok(Tuning { path, known: known.unwrap_or_default() })
    }

    /// `mebibytes` is what bddscope needed, which tells where to start.
    pub fn tables(&mut self, run: &Run, mebibytes: f64) -> std::io::Result<Tables> {
        let key = format!("{} on {}", run.entrant.title(), run.workload);
        if run.entrant.has_tables() && !self.known.contains_key(&key) {
            eprintln!("sizing the tables of {key}");
            self.known.insert(key.clone(), search(run.clone(), mebibytes));
            std::fs::write(&self.path, serde_json::to_string_pretty(&self.known)?)?;
        }
        Ok(self.known.get(&key).copied().unwrap_or_default())
    }
}

struct Trials {
    run: Run,
    /// Tables, seconds and mebibytes.
    finished: Vec<(Tables, f64, f64)>,
}

/// From a node for every four of our bytes, which is several times what we hold, downwards.
fn search(run: Run, mebibytes: f64) -> Tables {
    let most = (mebibytes.max(0.25).log2() + 18.0).ceil() as u32;
    let mut trials = Trials { run, finished: Vec::new() };
    for nodes in (FEWEST_NODES..=most).rev() {
        if !trials.attempt(nodes, USUAL_RATIO) {
            break;
        }
    }
    let Some(Tables { nodes, .. }) = trials.best() else { return trials.run.tables };
    for ratio in OTHER_RATIOS {
        trials.attempt(nodes, ratio);
    }
    trials.best().unwrap_or(trials.run.tables)
}

impl Trials {
    fn attempt(&mut self, nodes: u32, ratio: u32) -> bool {
        self.run.tables = Tables { nodes, cache: nodes - ratio };
        let (mut spent, earlier) = (0.0, self.finished.len());
        while spent < TRIAL && self.finished.len() < earlier + 3 {
            let Some(outcome) = self.run.in_child() else { break };
            spent += outcome.seconds;
            self.run.patience = self.run.patience.min(outcome.seconds * 1.5 + 0.1);
            self.finished.push((self.run.tables, outcome.seconds, outcome.mebibytes));
        }
        self.finished.len() > earlier
    }

    fn best(&self) -> Option<Tables> {
        let fastest = self.finished.iter().map(|trial| trial.1).fold(f64::INFINITY, f64::min);
        let close = self.finished.iter().filter(|trial| trial.1 <= fastest * TOLERANCE);
        close.min_by(|a, b| a.2.total_cmp(&b.2)).map(|trial| trial.0)
    }
}
