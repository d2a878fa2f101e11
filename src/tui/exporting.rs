//! Figures, tables and data out of the app, to a file or to the clipboard.

use std::sync::Arc;

use clap::ValueEnum;

use super::App;
use super::app::Effect;
use super::documents::shown;
use super::jobs::Lane;
use super::prompt::{Choice, Source};
use super::scene::Scene;
use super::view::View;
use crate::formats::{self, Format, Look, TraceFormat};
use crate::text::{counted, grouped, printable};
use crate::trace::StepId;

/// Terminals drop a clipboard request much longer than this.
const LONGEST_COPY: usize = 74_000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Export {
    Result(Format),
    /// The picture or the unique table as of the current step.
    Step(Format),
    Trace(TraceFormat),
    Order,
}

impl Export {
    fn all() -> impl Iterator<Item = Export> {
        let formats = Format::value_variants().iter().copied();
        let steps = formats
            .clone()
            .filter(|format| format.is_drawing() || format.is_table())
            .map(Export::Step);
        let traces = TraceFormat::value_variants().iter().copied().map(Export::Trace);
        formats.map(Export::Result).chain(steps).chain(traces).chain([Export::Order])
    }

    fn choice(self) -> Choice {
        let (Choice { value, detail }, prefix, suffix) = match self {
            Export::Result(format) => (Choice::of(&format), "", ""),
            Export::Step(format) => (Choice::of(&format), "step-", ", at this step"),
            Export::Trace(format) => (Choice::of(&format), "trace-", ""),
            Export::Order => return Choice::new("order", "The variable order, for --order-file"),
        };
        Choice::new(format!("{prefix}{value}"), detail + suffix)
    }

    fn suggested_file(self) -> String {
        match self {
            Export::Result(format) => format!("diagram.{}", format.ending()),
            Export::Step(format) => format!("step.{}", format.ending()),
            Export::Trace(format) => format!("trace.{}", format.ending()),
            Export::Order => "variables.order".to_owned(),
        }
    }
}

/// What is on screen, kept so that the worker can write it.
struct Still {
    view: Arc<View>,
    scene: Option<Arc<Scene>>,
    at: StepId,
    look: Look,
}

impl Still {
    fn text(&self, export: Export) -> Result<String, String> {
        let run = &self.view.run;
        match export {
            Export::Result(format) => formats::export(run.named(), format, self.look),
            Export::Step(format) if format.is_table() => {
                Ok(formats::table_at(run, self.at).written(format))
            }
            Export::Step(format) => {
                let sketch = &self.scene.as_ref().ok_or("This step has no drawing.")?.sketch;
                let panels = sketch.annotated(self.at);
                Ok(sketch.at(self.at, |moment| {
                    formats::picture(&panels, format, self.look.options, moment)
                }))
            }
            Export::Trace(format) => {
                format.fits(run)?;
                let mut bytes = Vec::new();
                formats::write_trace(&mut bytes, run, format, self.look)
                    .map_err(|error| error.to_string())?;
                Ok(String::from_utf8_lossy(&bytes).into_owned())
            }
            Export::Order => Ok(formats::write_order(run.named().order())),
        }
    }
}

impl App {
    pub(super) fn export_choices(&self) -> Vec<Choice> {
        Export::all().map(Export::choice).collect()
    }

    fn still(&mut self, name: &str) -> Option<(Export, Still)> {
        let Some(export) = Export::all().find(|export| export.choice().value == name) else {
            self.warn(format!("There is no format `{}`.", printable(name)));
            return None;
        };
        self.refresh();
        let (scene, at, look) = (self.stage.scene().cloned(), self.player.at, self.stage.look);
        Some((export, Still { view: self.view.clone()?, scene, at, look }))
    }

    /// `typed` is a format, and a file unless that is to be asked for.
    pub(super) fn export(&mut self, typed: &str) {
        let (name, file) = typed.trim().split_once(' ').unwrap_or((typed.trim(), ""));
        let Some((export, still)) = self.still(name) else { return };
        if self.files.is_locked() {
            return self
                .warn("Files are turned off in kiosk mode, but y copies to your clipboard.");
        }
        if file.is_empty() {
            let name = name.to_owned();
            return self.ask(
                "Export to",
                export.suggested_file(),
                Source::Paths,
                move |app, file| {
                    app.export(&format!("{name} {file}"));
                },
            );
        }
        self.after_overwrite_check(file, move |app, path| {
            let files = app.files.clone();
            app.jobs.start(Lane::Export, move |job| {
                let written = still.text(export).and_then(|text| {
                    job.control.check().map_err(|_| "Cancelled: nothing was written.")?;
                    files
                        .write(&path, text.as_bytes())
                        .map_err(|error| format!("Cannot write {}: {error}.", shown(&path)))
                });
                move |app: &mut App| match written {
                    Ok(()) => app.say(format!("Wrote {}.", shown(&path))),
                    Err(message) => app.warn(message),
                }
            });
        });
    }

    pub(super) fn copy(&mut self, name: &str) {
        let Some((export, still)) = self.still(name.trim()) else { return };
        self.jobs.start(Lane::Export, move |_| {
            let text = still.text(export);
            move |app: &mut App| match text {
                Ok(text) if text.len() > LONGEST_COPY => app.warn(format!(
                    "{} are more than the {} that terminals copy; E writes a file instead.",
                    counted(text.len(), "byte"),
                    grouped(LONGEST_COPY),
                )),
                Ok(text) => {
                    app.say(format!(
                        "Sent {} to your terminal's clipboard.",
                        counted(text.lines().count(), "line")
                    ));
                    app.effects.push(Effect::Copy(text));
                }
                Err(message) => app.warn(message),
            }
        });
    }
}
