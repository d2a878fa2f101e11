//! The solution of an exercise in words, and the steps that lead to it.

use super::marking::reviewed;
use super::{Exercise, ExerciseKind, Prose, order_line, parsed, traced};
use crate::bdd::{NodeId, Subgraph};
use crate::explain::Notation;
use crate::script::{ReviewWording, describe};
use crate::teach::lesson::{Lesson, LessonStop};
use crate::text::counted;

/// How a solution is reached.
pub(super) enum Working {
    Sentences(Vec<Prose>),
    /// Each call with its depth.
    Calls(Vec<(usize, String)>),
}

impl Exercise {
    /// A lesson of one stop, which opens on the first step of the solution.
    pub(crate) fn solution_lesson(&self) -> Lesson {
        let (command, advice) = match self.kind {
            ExerciseKind::Order => (
                format!("side-by-side {}", self.givens[0].order.join(",")),
                "A best order stands beside that of the task. It keeps the variables that work together close",
            ),
            _ => ("first".to_owned(), "The arrow keys step through it"),
        };
        let stop = LessonStop {
            script: Some(self.script.clone()),
            commands: vec![command],
            narration: format!("{advice}. Enter goes back to the exercises."),
            claims: Vec::new(),
        };
        Lesson { title: "The solution".to_owned(), about: String::new(), stops: vec![stop] }
    }

    pub(super) fn solution_prose(&self) -> Prose {
        let nodes = counted(self.solution.rows.len(), "node");
        Prose(match self.kind {
            ExerciseKind::Count => {
                let run = traced(self.script.clone());
                let models = Subgraph::new(run.named().graph, run.roots[0].id).models();
                format!(
                    "$f$ is 1 on {models} of the {} assignments.",
                    1 << self.solution.order.len()
                )
            }
            ExerciseKind::Order => {
                format!("One best order is ${}$, with {nodes}.", self.solution.order.join(", "))
            }
            _ => format!("The reduced diagram of ${}$ has {nodes}.", self.solution.name),
        })
    }

    pub(super) fn working(&self) -> Working {
        match self.kind {
            ExerciseKind::Draw => Working::Sentences(self.expansions()),
            ExerciseKind::Order => Working::Sentences(vec![Prose(
                "Keep the variables of each bracket together, so that a path has little to remember on its way down.".to_owned(),
            )]),
            ExerciseKind::Reduce => Working::Sentences(self.removals().unwrap_or_default()),
            ExerciseKind::Apply | ExerciseKind::Restrict => Working::Calls(self.calls()),
            ExerciseKind::Count => Working::Sentences(self.sums()),
        }
    }

    /// Each node's function and its two cofactors, from the root down.
    fn expansions(&self) -> Vec<Prose> {
        let run = traced(format!("{}\n{}", order_line(&self.solution.order), self.solution));
        let named = run.named();
        let function = |id: NodeId| describe(named, id, &Subgraph::new(named.graph, id).support());
        let child = |id: NodeId| {
            if id.is_terminal() {
                id.to_string()
            } else {
                format!("${}$ (node {id})", function(id))
            }
        };
        let expansion = |&id: &NodeId| {
            let (node, var) = (named.graph.node(id), named.var_name(id));
            Prose(format!(
                "Node {id}: ${var} = 0$ leaves {}, and ${var} = 1$ leaves {}.",
                child(node.low),
                child(node.high)
            ))
        };
        run.nodes.iter().rev().map(expansion).collect()
    }

    fn removals(&self) -> Option<Vec<Prose>> {
        let script = parsed(format!(
            "{}\n{}\n{}",
            order_line(&self.solution.order),
            self.solution,
            self.givens[0]
        ))
        .ok()?;
        let (review, _) = reviewed(&script)?;
        let wording = ReviewWording { review: &review, variables: &script.program.variables };
        Some(wording.findings().into_iter().map(Prose).collect())
    }

    fn calls(&self) -> Vec<(usize, String)> {
        let run = traced(self.script.clone());
        let (trace, narrator) = (&run.trace, run.narrator(Notation::Unicode));
        let calls = trace.ids().filter_map(|at| trace.row(at)).filter(|row| row.call.is_some());
        let rows: Vec<_> =
            calls.map(|row| (row.depth, narrator.row_text(row, trace.last()))).collect();
        let top = rows.first().map_or(0, |row| row.0);
        rows.into_iter().map(|(depth, text)| (depth - top, text)).collect()
    }

    /// Each node's models over the variables from its own level down, from the bottom up.
    fn sums(&self) -> Vec<Prose> {
        let run = traced(self.script.clone());
        let graph = run.named().graph;
        let models = |id: NodeId| Subgraph::new(graph, id).models() >> graph.depth(id);
        let sum = |&id: &NodeId| {
            let [low, high] = [graph.node(id).low, graph.node(id).high].map(|child| {
                match graph.depth(child) - graph.depth(id) - 1 {
                    skipped @ 1.. if child != NodeId::FALSE => {
                        format!("{} * {}", 1 << skipped, models(child))
                    }
                    _ => models(child).to_string(),
                }
            });
            Prose(format!("Node {id}: ${low} + {high} = {}$.", models(id)))
        };
        let method = "From the bottom up, add the counts of the two children. Double a count for each variable that its edge skips.";
        [Prose(method.to_owned())].into_iter().chain(run.nodes.iter().map(sum)).collect()
    }
}
