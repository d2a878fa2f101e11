//! The projected or weighted count that a CNF asks for.

use num_bigint::BigUint;
use rustc_hash::FxHashMap;
use serde_json::{Value, json};

use crate::bdd::{Bdd, Manager, Silent, Stop, Subgraph, VarId, VarList, WideFloat};
use crate::script::answer::Answer;
use crate::script::circuit::CountingTask;
use crate::script::program::{LineId, Program, Statement};
use crate::text::{grouped, magnitude};

/// Each count is over the projection if the file has one, and else over the file's own variables.
#[derive(Debug)]
pub(crate) struct FileCount {
    pub projected: Option<BigUint>,
    pub weighted: Option<WideFloat>,
}

impl Program {
    /// The task of the file that `line` loads, with the script's variable for each of the file's.
    fn counting_task(&self, line: LineId) -> Option<(&CountingTask, &[VarId])> {
        let Statement::Load { circuit, vars } = &self.line(line).statement else { return None };
        (circuit.counting != CountingTask::default()).then_some((&circuit.counting, vars))
    }

    pub(crate) fn asks_for_count(&self, line: LineId) -> bool {
        self.counting_task(line).is_some()
    }

    /// `f` is the function of the file that `line` loads. `None` if that asks for no count.
    pub(crate) fn file_count(
        &self,
        line: LineId,
        manager: &mut Manager,
        f: &Bdd,
    ) -> Result<Option<FileCount>, Stop> {
        let Some((task, vars)) = self.counting_task(line) else { return Ok(None) };
        let counted = match &task.projection {
            Some(shown) => VarList::new(shown.iter().map(|var| vars[var.index()])),
            None => VarList::new(vars.iter().copied()),
        };
        let projected = manager.project(f, &counted, &mut Silent)?;
        let function = Subgraph::new(manager.graph(), projected.id());
        let stated: FxHashMap<VarId, [f64; 2]> = task
            .weights
            .iter()
            .map(|each| (vars[each.var.index()], [each.low, each.high]))
            .collect();
        // No node tests a variable that is not counted, so weights that add up to 1 leave it out.
        let weights = |var| match counted.contains(var) {
            true => stated.get(&var).copied().unwrap_or([1.0; 2]),
            false => [0.5; 2],
        };
        Ok(Some(FileCount {
            projected: task
                .projection
                .is_some()
                .then(|| function.models_over(&counted, &mut Silent)),
            weighted: (!stated.is_empty()).then(|| function.weighted_count(weights)),
        }))
    }
}

impl FileCount {
    /// The keys that it adds to a function's figures. The values are strings, as they can pass the
    /// range of a JSON number.
    pub(crate) fn json_fields(&self) -> serde_json::Map<String, Value> {
        let projected = self.projected.iter().map(|count| ("projected_models", count.to_string()));
        let weighted = self.weighted.iter().map(|count| ("weighted_count", count.to_string()));
        projected.chain(weighted).map(|(key, count)| (key.to_owned(), json!(count))).collect()
    }

    fn phrase(&self, whole_number: impl Fn(&BigUint) -> String) -> String {
        let projected =
            self.projected.iter().map(|n| format!("projected count {}", whole_number(n)));
        let weighted = self.weighted.iter().map(|count| format!("weighted count {count}"));
        projected.chain(weighted).collect::<Vec<_>>().join(", ")
    }
}

impl Answer for FileCount {
    fn text(&self, _: &[String]) -> String {
        self.phrase(|count| grouped(count))
    }

    fn brief(&self, _: &[String]) -> String {
        self.phrase(magnitude)
    }

    fn json(&self, _: &[String]) -> Value {
        self.json_fields().into()
    }
}
