//! What the two views look into: the evaluation, or else what a stopped build has left.

use std::sync::Arc;

use crate::bdd::{Control, Manager, Order, Silent, Stop};
use crate::diagnosis::{BuildLog, OutputRow, OutputTable, SizeDiagnosis};
use crate::limits::Limits;
use crate::script::{Named, Script, Signals};
use crate::tui::workspace::{Evaluation, Workspace};

#[derive(Clone)]
pub(super) enum BuildSource {
    Finished(Arc<Evaluation>),
    Unfinished(Arc<BuildLog>),
}

impl BuildSource {
    pub(super) fn of(workspace: &Workspace) -> Option<BuildSource> {
        let running = workspace.build_log().filter(|_| workspace.is_building());
        let unfinished = running.or_else(|| workspace.stopped_build()).map(BuildSource::Unfinished);
        unfinished.or_else(|| workspace.evaluation().cloned().map(BuildSource::Finished))
    }

    pub(super) fn script(&self) -> &Arc<Script> {
        match self {
            BuildSource::Finished(evaluation) => &evaluation.run.script,
            BuildSource::Unfinished(log) => &log.script,
        }
    }

    pub(super) fn order(&self) -> Order {
        match self {
            BuildSource::Finished(evaluation) => evaluation.order().clone(),
            BuildSource::Unfinished(log) => log.best().map_or(log.given.clone(), |best| best.order),
        }
    }

    /// The functions that are on screen, or that were being built.
    pub(super) fn shown_outputs(&self, control: &Control) -> Result<OutputTable, Stop> {
        match self {
            BuildSource::Unfinished(log) => Ok(log.outputs(log.best().as_ref())),
            BuildSource::Finished(evaluation) => {
                let run = &evaluation.run;
                OutputTable::unbuilt(&run.script, std::slice::from_ref(&run.subject))
                    .measured(run.named(), control)
            }
        }
    }

    /// All the script's functions. Those that are not on screen are built, as far as they fit.
    pub(super) fn all_outputs(
        &self,
        limits: Limits,
        control: &Control,
    ) -> Result<OutputTable, Stop> {
        let (script, subjects) = (self.script(), self.script().every_subject());
        match self {
            BuildSource::Finished(shown) if subjects != [shown.run.subject.clone()] => {}
            _ => return self.shown_outputs(control),
        }
        let log = BuildLog::new(script, &subjects, &self.order());
        let mut manager = Manager::with(self.order(), limits, control.clone());
        log.watch(&mut manager);
        match script.evaluate(&subjects, &mut manager, &mut Signals::default(), &mut Silent) {
            Ok(functions) => {
                let (roots, variables) =
                    (&script.roots(&subjects, &functions), &script.program.variables);
                log.outputs(None)
                    .measured(Named { graph: manager.graph(), variables, roots }, control)
            }
            Err(_) => control.check().map(|()| log.outputs(log.best().as_ref())),
        }
    }

    pub(super) fn diagnose(
        &self,
        output: &OutputRow,
        limits: Limits,
        control: &Control,
    ) -> Result<SizeDiagnosis, Stop> {
        let built = match self {
            BuildSource::Unfinished(_) => None,
            BuildSource::Finished(evaluation) => {
                let run = &evaluation.run;
                let shown = OutputTable::unbuilt(&run.script, std::slice::from_ref(&run.subject));
                let place = shown.rows.iter().position(|row| row.subject == output.subject);
                place.and_then(|at| Some((run.named().graph, run.roots.get(at)?.id)))
            }
        };
        SizeDiagnosis::new(self.script(), output, &self.order(), built, limits, control)
    }
}
