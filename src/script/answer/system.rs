//! What `states` and `check` give.

use num_bigint::BigUint;
use serde_json::{Value, json};

use super::{Answer, assignment_json, assignment_text};
use crate::system::{CheckOutcome, CounterexampleKind, CounterexamplePath, DeadEnd};
use crate::text::{counted, grouped};

#[derive(Debug)]
pub(crate) struct StateCount {
    pub count: BigUint,
    pub dead_end: Option<DeadEnd>,
}

#[derive(Debug)]
pub(crate) struct CheckAnswer {
    pub outcome: CheckOutcome,
    pub dead_end: Option<DeadEnd>,
}

impl DeadEnd {
    pub(crate) fn note(&self, names: &[String]) -> String {
        format!(
            "the reachable state {} has no successor; there AX holds and EX fails, whatever follows them",
            assignment_text(&self.0, names)
        )
    }
}

impl Answer for StateCount {
    fn text(&self, names: &[String]) -> String {
        self.count.text(names)
    }

    fn brief(&self, names: &[String]) -> String {
        self.count.brief(names)
    }

    fn json(&self, names: &[String]) -> Value {
        self.count.json(names)
    }

    fn note(&self, names: &[String]) -> Option<String> {
        self.dead_end.as_ref().map(|dead_end| dead_end.note(names))
    }
}

impl Answer for CheckAnswer {
    fn text(&self, _: &[String]) -> String {
        let Some(counterexample) = &self.outcome.counterexample else { return "holds".to_owned() };
        match (counterexample.kind, counterexample.path.len() - 1) {
            (CounterexampleKind::Lasso(_), _) => "fails on a path that ends in a loop".to_owned(),
            (_, 0) => "fails in an initial state".to_owned(),
            (_, steps) => format!("fails after {}", counted(steps, "step")),
        }
    }

    fn brief(&self, _: &[String]) -> String {
        if self.fails() { "fails" } else { "holds" }.to_owned()
    }

    fn details(&self, names: &[String]) -> Vec<String> {
        self.outcome.counterexample.as_ref().map_or_else(Vec::new, |path| path_lines(path, names))
    }

    fn json(&self, names: &[String]) -> Value {
        let Some(counterexample) = &self.outcome.counterexample else {
            return json!({ "holds": true, "path": null });
        };
        let vars = counterexample.space.observable_vars();
        let path = counterexample.path.iter().map(|it| assignment_json(&it.literals(&vars), names));
        let mut value = json!({ "holds": false, "path": path.collect::<Vec<_>>() });
        if let Some(start) = counterexample.loop_start() {
            value["loop"] = start.into();
        }
        value
    }

    fn counterexample(&self) -> Option<&CounterexamplePath> {
        self.outcome.counterexample.as_deref()
    }

    fn fails(&self) -> bool {
        self.outcome.counterexample.is_some()
    }

    fn note(&self, names: &[String]) -> Option<String> {
        match self.outcome.has_initial_state {
            true => self.dead_end.as_ref().map(|dead_end| dead_end.note(names)),
            false => Some("there is no initial state, so every property holds".to_owned()),
        }
    }
}

fn path_lines(counterexample: &CounterexamplePath, names: &[String]) -> Vec<String> {
    let space = &counterexample.space;
    let width = grouped(counterexample.path.len() - 1).len();
    let mut lines = Vec::new();
    for (index, entry) in counterexample.path.iter().enumerate() {
        let state = assignment_text(&entry.literals(&space.state_vars), names);
        let inputs = match assignment_text(&entry.literals(&space.inputs), names) {
            none if none.is_empty() => none,
            inputs => format!("  with {inputs}"),
        };
        lines.push(format!("{:>width$}  {state}{inputs}", grouped(index)));
    }
    lines
        .extend(counterexample.loop_start().map(|start| format!("and back to {}", grouped(start))));
    lines
}
