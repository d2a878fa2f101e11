//! What the values that the user has set leave of the function, and the key that finds a model.

use num_bigint::BigUint;
use rustc_hash::FxHashMap;

use crate::bdd::{Branch, Literal, NodeId, Path, Subgraph, VarId};
use crate::explain::Narrator;
use crate::text::{clipped, counted, magnitude, printable};
use crate::trace::StepId;
use crate::tui::component::{CommandGroup, Component, Effect, Registry};
use crate::tui::jobs::{JobKind, Worker};
use crate::tui::workspace::{Change, Evaluation, Workspace};

/// Up to this many nodes the passes are quicker than a trip to the worker.
const LARGEST_AT_ONCE: usize = 2_000;
/// A sentence counts the forced variables if there are more than this.
const MOST_NAMED: usize = 4;

/// The first function's models, as far as they agree with some values.
pub(super) struct RemainingModels {
    count: BigUint,
    /// With no values set.
    total: BigUint,
    /// From the top level down.
    forced: Vec<Literal>,
    forced_values: FxHashMap<VarId, bool>,
    /// To one of the models.
    path: Option<Path>,
}

impl RemainingModels {
    fn new(
        evaluation: &Evaluation,
        root: NodeId,
        values: &FxHashMap<VarId, bool>,
    ) -> RemainingModels {
        let function = Subgraph::new(evaluation.run.named().graph, root);
        let given = |var| values.get(&var).copied();
        let forced = function.forced(given).unwrap_or_default();
        RemainingModels {
            count: function.models_given(given),
            total: function.models(),
            forced_values: forced.iter().copied().collect(),
            forced,
            path: function.path_given(given),
        }
    }

    /// The value that a variable has in all of them, unless the user has set it.
    pub(super) fn forced(&self, var: VarId) -> Option<bool> {
        self.forced_values.get(&var).copied()
    }

    /// `3 models left`
    pub(super) fn summary(&self) -> String {
        let plural = if self.count == BigUint::from(1u8) { "" } else { "s" };
        format!("{} model{plural} left", magnitude(&self.count))
    }

    pub(super) fn sentence(&self, narrator: &Narrator) -> String {
        if self.path.is_none() {
            return "No model remains.".to_owned();
        }
        let is_one = self.count == BigUint::from(1u8);
        let forced = match self.forced.len() {
            // One model and nothing forced means that the user has set every variable.
            0 if is_one && self.total == self.count => return "It is the only model.".to_owned(),
            0 if is_one => return format!("It is one of {} models.", magnitude(&self.total)),
            0 => "no variable is forced".to_owned(),
            1 => format!("{} is now forced", narrator.settings(&self.forced)),
            2..=MOST_NAMED => format!("{} are now forced", narrator.settings(&self.forced)),
            many => format!("{} are now forced", counted(many, "variable")),
        };
        let (count, total) = (magnitude(&self.count), magnitude(&self.total));
        match (self.count == self.total, is_one) {
            (true, true) => format!("The one model remains, and {forced}."),
            (true, false) => format!("All {total} models remain, and {forced}."),
            (false, true) => format!("Of the {total} models 1 remains, and {forced}."),
            (false, false) => format!("Of the {total} models {count} remain, and {forced}."),
        }
    }
}

#[derive(Default)]
pub(super) struct WhatIf {
    /// `None` while no variable has a value, and until the worker has finished.
    remaining: Option<RemainingModels>,
    worker: Worker<RemainingModels>,
    /// Whether a model is to be shown as soon as the worker has finished.
    is_model_wanted: bool,
}

pub(super) fn register(registry: &mut Registry) {
    registry.add_service::<WhatIf>();
    let mut list = registry.commands_of::<WhatIf>(CommandGroup::Display);
    let help = "Light the path of a satisfying assignment, keeping the values that are set";
    list.add("satisfy", "W", help, WhatIf::show_model);
}

impl WhatIf {
    pub(super) fn remaining(&self) -> Option<&RemainingModels> {
        self.remaining.as_ref()
    }

    fn recount(&mut self, workspace: &Workspace) {
        (self.remaining, self.is_model_wanted) = (None, false);
        self.worker.abandon();
        let values: FxHashMap<VarId, bool> = workspace.assignment().literals().collect();
        let Some(evaluation) = workspace.evaluation().filter(|_| !values.is_empty()).cloned()
        else {
            return;
        };
        let Some(root) = evaluation.run.roots.first().map(|root| root.id) else { return };
        if evaluation.run.nodes.len().max(evaluation.order().len()) <= LARGEST_AT_ONCE {
            return self.remaining = Some(RemainingModels::new(&evaluation, root, &values));
        }
        let count = move |_: &_| RemainingModels::new(&evaluation, root, &values);
        self.worker.start(workspace.jobs(), JobKind::Detail, count);
    }

    fn show_model(&mut self, workspace: &mut Workspace) {
        self.is_model_wanted = self.worker.is_running();
        let Some(evaluation) = workspace.evaluation().filter(|_| !self.is_model_wanted).cloned()
        else {
            return;
        };
        let Some(root) = evaluation.run.roots.first() else { return };
        let (graph, name) = (evaluation.run.named().graph, printable(&root.name));
        let (name, narrator) =
            (clipped(&name, 24), evaluation.run.narrator(workspace.look().notation()));
        workspace.go_to(StepId::NEVER);
        let Some(first) = graph.next_path(root.id, &[], Branch::Low) else {
            return workspace.say(format!(
                "There is no satisfying assignment: {name} is 0 on every input, so its diagram is the terminal 0."
            ));
        };
        if first.is_empty() {
            return workspace
                .say(format!("Every assignment satisfies {name}, since it is always 1."));
        }
        let agreeing = self.remaining.as_ref().map(|remaining| remaining.path.as_ref());
        let literals = graph.literals(agreeing.flatten().unwrap_or(&first));
        let opening = match agreeing {
            Some(None) => "No model has the values that were set, but",
            _ => "A satisfying assignment:",
        };
        let rest = match evaluation.order().len() - literals.len() {
            0 => String::new(),
            1 => ", whatever the other variable may be".to_owned(),
            free => format!(", whatever the other {} may be", counted(free, "variable")),
        };
        workspace
            .say(format!("{opening} {} makes {name} true{rest}.", narrator.assignment(&literals)));
        let kept = workspace.assignment().literals().filter(|_| agreeing.flatten().is_some());
        workspace.assign(kept.chain(literals).collect::<Vec<_>>());
    }
}

impl Component for WhatIf {
    fn update(&mut self, workspace: &mut Workspace) -> Effect {
        if let Some(remaining) = self.worker.poll() {
            self.remaining = Some(remaining);
            if self.is_model_wanted {
                self.show_model(workspace);
            }
        }
        Effect::None
    }

    fn on_change(&mut self, change: Change, workspace: &Workspace) {
        if matches!(change, Change::Assignment | Change::Evaluation) {
            self.recount(workspace);
        }
    }
}
