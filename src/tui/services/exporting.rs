//! Writes figures, tables and data to a file, or copies them to the clipboard.

use std::path::PathBuf;
use std::sync::Arc;

use clap::ValueEnum;

use super::saving::{after_overwrite_check, path_text};
use crate::bdd::DiagramKind;
use crate::formats::figure::Figure;
use crate::formats::{self, Exported, Format, Look, TraceFormat, WitnessFormat};
use crate::layout::Options;
use crate::script::{Named, NodeRows};
use crate::text::{counted, grouped, printable};
use crate::trace::StepId;
use crate::tui::component::{
    ArgumentPrompt, Choice, CommandGroup, Component, Context, Effect, PanePicture, Registry, Slot,
    TerminalRequest,
};
use crate::tui::jobs::{JobKind, Worker};
use crate::tui::overlays::Prompt;
use crate::tui::panes::DiagramPane;
use crate::tui::scene::{LaidOutPanels, PanelSet, Pins};
use crate::tui::workspace::{Evaluation, Workspace};

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Export {
    Result(Format),
    /// The picture or the unique table as of the current step.
    Step(Format),
    Trace(TraceFormat),
    /// The state graph, with the marks of the current step.
    States(Format),
    Counterexample(WitnessFormat),
    Order,
}

impl Export {
    fn all() -> impl Iterator<Item = Export> {
        let formats = Format::value_variants().iter().copied();
        let steps = formats
            .clone()
            .filter(|format| format.is_drawing() || format.is_table() || *format == Format::Nodes)
            .map(Export::Step);
        let traces = TraceFormat::value_variants().iter().copied().map(Export::Trace);
        let graphs = formats.clone().filter(|format| format.is_figure()).map(Export::States);
        let paths = [WitnessFormat::Vcd, WitnessFormat::Aiger].map(Export::Counterexample);
        let of_functions = formats.map(Export::Result).chain(steps).chain(traces);
        of_functions.chain([Export::Order]).chain(graphs).chain(paths)
    }

    fn choice(self) -> Choice {
        let (Choice { value, detail }, prefix, suffix) = match self {
            Export::Result(format) => (Choice::of(&format), "", ""),
            Export::Step(format) => (Choice::of(&format), "step-", ", at this step"),
            Export::Trace(format) => (Choice::of(&format), "trace-", ""),
            Export::States(format) => (Choice::of(&format), "states-", ", of the state graph"),
            Export::Counterexample(WitnessFormat::Vcd) => {
                return Choice::new("vcd", "The counterexample, for a waveform viewer");
            }
            Export::Counterexample(WitnessFormat::Aiger) => {
                return Choice::new("witness", "The counterexample, as an AIGER witness");
            }
            Export::Order => return Choice::new("order", "The variable order, for --order-file"),
        };
        Choice::new(format!("{prefix}{value}"), detail + suffix)
    }

    fn is_text(self) -> bool {
        !matches!(
            self,
            Export::Result(Format::Png)
                | Export::Step(Format::Png)
                | Export::States(Format::Png)
                | Export::Trace(TraceFormat::Png)
        )
    }

    fn suggested_file(self) -> String {
        match self {
            Export::Result(format) => format!("diagram.{}", format.ending()),
            Export::Step(format) => format!("step.{}", format.ending()),
            Export::Trace(format) => format!("trace.{}", format.ending()),
            Export::States(format) => format!("states.{}", format.ending()),
            Export::Counterexample(WitnessFormat::Vcd) => "counterexample.vcd".to_owned(),
            Export::Counterexample(WitnessFormat::Aiger) => "counterexample.aiw".to_owned(),
            Export::Order => "variables.order".to_owned(),
        }
    }
}

/// What is on screen, kept so that the worker can write it.
struct ExportSource {
    evaluation: Arc<Evaluation>,
    scene: Option<Arc<LaidOutPanels>>,
    /// Set if another pane stands in the diagram's place.
    picture: Option<PanePicture>,
    at: StepId,
    look: Look,
}

impl ExportSource {
    /// A figure has the step's marks, and the ids by which its sentence names the nodes.
    fn step_picture(&self, panel_set: &PanelSet, format: Format) -> Result<Exported, String> {
        let (at, options) = (self.at, Options { shows_ids: true, ..self.look.options });
        if !format.is_figure() {
            let panels = panel_set.annotated(at);
            return panel_set.at(at, |moment| formats::picture(&panels, format, options, moment));
        }
        let scene =
            LaidOutPanels::new(panel_set.clone(), Figure::drawing(&panel_set.panels, options));
        let marks = scene.marks(&self.evaluation.run.trace, at, &Pins::default());
        scene.figure(at, &marks).export(format)
    }

    /// Each diagram that is whole at this step, reduced or not.
    fn step_rows(&self) -> Result<Exported, String> {
        let run = &self.evaluation.run;
        let is_other_kind = self.look.kind != DiagramKind::Plain && self.at == run.trace.last();
        let panel_set = self
            .scene
            .as_ref()
            .filter(|_| !is_other_kind)
            .ok_or("This step has no plain drawing.")?
            .whole();
        let named = Named { graph: run.trace.graph_at(self.at), ..run.named() };
        let order: Vec<String> = named.order().map(str::to_owned).collect();
        let diagrams: Vec<NodeRows> = panel_set.at(self.at, |moment| {
            panel_set
                .panels
                .iter()
                .enumerate()
                .filter_map(|(at, panel)| panel.rows_at(at, moment, &order))
                .collect()
        });
        match diagrams[..] {
            [] => Err("No diagram is whole at this step.".to_owned()),
            _ => Ok(formats::write::nodes(&diagrams).into()),
        }
    }

    fn content(&self, export: Export) -> Result<Exported, String> {
        let run = &self.evaluation.run;
        match export {
            Export::Result(format) => {
                let given = run.script.given_rows(&run.subject, self.evaluation.order());
                let as_given =
                    given.and_then(|given| formats::export_as_given(&given, format, self.look));
                as_given.unwrap_or_else(|| formats::export(run.named(), format, self.look))
            }
            Export::Step(Format::Nodes) => self.step_rows(),
            Export::Step(format) if format.is_table() => {
                Ok(formats::table_at(run, self.at).written(format).into())
            }
            Export::Step(format) => match (&self.picture, &self.scene) {
                (Some(picture), _) if format.is_figure() => picture.figure.export(format),
                (Some(picture), _) => Ok(picture.text.clone().into()),
                (None, Some(scene)) => self.step_picture(scene.whole(), format),
                (None, None) => Err("This step has no drawing.".to_owned()),
            },
            Export::Trace(format) => {
                format.fits(run)?;
                let mut bytes = Vec::new();
                formats::write_trace(&mut bytes, run, format, self.look)
                    .map_err(|error| error.to_string())?;
                Ok(Exported { bytes, note: format.note(run) })
            }
            Export::States(format) => {
                let graph =
                    self.evaluation.state_graph.as_ref().ok_or("There is no state graph.")?;
                let marks = run.narrator(self.look.notation()).state_marks(graph, self.at);
                Figure::states(graph, Some(&marks), self.evaluation.variables()).export(format)
            }
            Export::Counterexample(format) => {
                let path = run.answer.as_ref().and_then(|answer| answer.counterexample());
                format
                    .write(
                        path.ok_or("Only a check that fails has a counterexample.")?,
                        &run.script.program,
                    )
                    .map(Exported::from)
            }
            Export::Order => Ok(formats::write_order(run.named().order()).into()),
        }
    }
}

/// A note on the file that was written, or why it was not.
type WriteOutcome = Result<Option<String>, String>;

#[derive(Default)]
pub(super) struct Exporter {
    /// Each file has a worker of its own, so that nothing but Esc cancels a write.
    writes: Vec<(PathBuf, Worker<WriteOutcome>)>,
    /// What is to be done once they have all succeeded.
    after_writes: Option<Effect>,
    copy: Worker<Result<Exported, String>>,
}

#[rustfmt::skip]
pub(super) fn register(registry: &mut Registry) {
    registry.add_service::<Exporter>();
    let mut list = registry.commands_of::<()>(CommandGroup::Program);
    list.ask("export", "E", "Write a figure, a table or data to a file", ArgumentPrompt::list("Export", choices), |_, _, typed| export(typed));
    list.ask("copy", "y", "Copy a figure, a table or data to the clipboard", ArgumentPrompt::list("Copy", text_choices), |_, _, name| copy(name));
}

/// The exports of a transition system are listed only where there is something to export.
fn offered(context: &Context) -> impl Iterator<Item = Export> + use<> {
    let evaluation = context.workspace.evaluation();
    let has_graph = evaluation.is_some_and(|it| it.state_graph.is_some());
    let has_path = evaluation.and_then(|it| it.run.answer.as_ref()?.counterexample()).is_some();
    Export::all().filter(move |export| match export {
        Export::States(_) => has_graph,
        Export::Counterexample(_) => has_path,
        _ => true,
    })
}

fn choices(context: &Context) -> Vec<Choice> {
    offered(context).map(Export::choice).collect()
}

fn text_choices(context: &Context) -> Vec<Choice> {
    offered(context).filter(|export| export.is_text()).map(Export::choice).collect()
}

/// Calls `then` with the export that has this name, and with what is on screen.
fn with_source(
    name: &str,
    then: impl FnOnce(&Workspace, Export, ExportSource) -> Effect + 'static,
) -> Effect {
    let Some(export) = Export::all().find(|export| export.choice().value == name) else {
        return Effect::warn(format!("There is no format `{}`.", printable(name)));
    };
    Effect::read(move |&Context { workspace, components, .. }| {
        let Some(evaluation) = workspace.evaluation().cloned() else { return Effect::None };
        let scene = components.get::<DiagramPane>().scene().cloned();
        let picture =
            components.panes_in(Slot::Diagram).next().and_then(|pane| pane.picture(workspace));
        then(
            workspace,
            export,
            ExportSource {
                evaluation,
                scene,
                picture,
                at: workspace.step(),
                look: workspace.look(),
            },
        )
    })
}

/// `typed` is a format and a file. A missing file is asked for.
fn export(typed: &str) -> Effect {
    let (name, file) = typed.trim().split_once(' ').unwrap_or((typed.trim(), ""));
    let (format, file) = (name.to_owned(), file.to_owned());
    with_source(name, move |workspace, export, source| {
        if workspace.files().is_locked() {
            return Effect::warn(
                "Files are turned off in kiosk mode, but y copies to your clipboard.",
            );
        }
        if file.is_empty() {
            let submit = move |file| self::export(&format!("{format} {file}"));
            return Effect::open(
                Prompt::new("Export to", export.suggested_file(), submit)
                    .completing_paths(workspace.files()),
            );
        }
        after_overwrite_check(workspace, &file, |path| {
            Effect::on(move |exporter: &mut Exporter, workspace| {
                exporter.write(workspace, export, source, path)
            })
        })
    })
}

fn copy(name: &str) -> Effect {
    with_source(name.trim(), |_, export, source| {
        if !export.is_text() {
            return Effect::warn("Terminals copy only text; E writes a PNG to a file.");
        }
        Effect::on(move |exporter: &mut Exporter, workspace| {
            exporter.copy.start(workspace.jobs(), JobKind::Foreground("Copying"), move |_| {
                source.content(export)
            })
        })
    })
}

impl Exporter {
    fn write(
        &mut self,
        workspace: &Workspace,
        export: Export,
        source: ExportSource,
        path: PathBuf,
    ) {
        let (mut worker, files, target) =
            (Worker::default(), workspace.files().clone(), path.clone());
        worker.start(workspace.jobs(), JobKind::Foreground("Writing"), move |job| {
            let Exported { bytes, note } = source.content(export)?;
            job.control.check().map_err(|_| "Cancelled: nothing was written.")?;
            files
                .write(&target, &bytes)
                .map(|()| note)
                .map_err(|error| format!("Cannot write {}: {error}.", path_text(&target)))
        });
        self.writes.push((path, worker));
    }

    /// Holds `effect` back until every file is written. It is dropped if a write fails, so that the
    /// user sees why.
    pub(super) fn after_writes(&mut self, effect: Effect) -> Effect {
        if self.writes.is_empty() {
            return effect;
        }
        self.after_writes = Some(effect);
        Effect::None
    }
}

fn send_to_clipboard(workspace: &mut Workspace, export: Exported) -> Effect {
    let text = String::from_utf8_lossy(&export.bytes).into_owned();
    if text.len() > TerminalRequest::LONGEST_COPY {
        return Effect::warn(format!(
            "{} are more than the {} that terminals copy; E writes a file instead.",
            counted(text.len(), "byte"),
            grouped(TerminalRequest::LONGEST_COPY)
        ));
    }
    let lines = counted(text.lines().count(), "line");
    report(workspace, format!("Sent {lines} to your terminal's clipboard."), export.note);
    Effect::Terminal(TerminalRequest::Copy(text))
}

fn report(workspace: &mut Workspace, done: String, note: Option<String>) {
    match note {
        Some(note) => workspace.warn(format!("{done} {note}.")),
        None => workspace.say(done),
    }
}

impl Component for Exporter {
    fn update(&mut self, workspace: &mut Workspace) -> Effect {
        let mut effect = match self.copy.poll() {
            None => Effect::None,
            Some(Ok(export)) => send_to_clipboard(workspace, export),
            Some(Err(message)) => Effect::warn(message),
        };
        for (path, worker) in &mut self.writes {
            match worker.poll() {
                None => {}
                Some(Ok(note)) => report(workspace, format!("Wrote {}.", path_text(path)), note),
                Some(Err(message)) => {
                    (effect, self.after_writes) = (effect.then(Effect::warn(message)), None)
                }
            }
        }
        self.writes.retain(|(_, worker)| worker.is_running());
        match self.after_writes.take_if(|_| self.writes.is_empty()) {
            Some(after) => effect.then(after),
            None => effect,
        }
    }
}
