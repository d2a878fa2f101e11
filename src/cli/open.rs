//! `bddscope [INPUT]`, which opens the panes.

use std::io::{BufWriter, IsTerminal, Write};
use std::path::{Path, PathBuf};
use std::time::Duration;

use super::exit::{Refusal, Verdict};
use super::flags::InputFlags;
use crate::formats::Files;
use crate::layout::Charset;
use crate::limits::Limits;
use crate::teach::Lesson;
use crate::text::printable;
use crate::tui::{self, Opening, Settings, Setup, Theme};

/// What the panes start with, on a terminal or for `frame`.
#[derive(clap::Args)]
pub(super) struct Start {
    #[command(flatten)]
    source: InputFlags,
    /// Start on a built-in lesson, or with no name on the list of them
    #[arg(long, value_name = "NAME", num_args = 0..=1, conflicts_with_all = ["input", "script"], help_heading = "The app")]
    lesson: Option<Option<String>>,
    /// For guests: no files, no suspending, and lower limits
    #[arg(long, help_heading = "The app")]
    kiosk: bool,
    /// Show the keys as they are pressed
    #[arg(long, help_heading = "The app")]
    show_keys: bool,
}

#[derive(clap::Args)]
pub(super) struct Args {
    #[command(flatten)]
    start: Start,
    /// Record the run as an asciicast
    #[arg(long, value_name = "FILE", conflicts_with = "kiosk", help_heading = "The app")]
    record: Option<PathBuf>,
    /// Quit after this long with no key
    #[arg(long, value_name = "SECONDS", value_parser = clap::value_parser!(u32).range(1..), help_heading = "The app")]
    max_idle: Option<u32>,
}

impl Start {
    pub(super) fn setup(&self, mut settings: Settings) -> Result<Setup, Refusal> {
        let shared = &self.source.shared;
        let limits = shared.limits.over(if self.kiosk { Limits::KIOSK } else { Limits::default() });
        let mut files = Files::new(limits);
        if self.kiosk {
            files.confine();
        }
        let opening = match (&self.lesson, self.source.document(&files)?) {
            (Some(None), _) => Opening::Lessons,
            (Some(Some(name)), _) => {
                Opening::Lesson(Lesson::named(name).map_err(Refusal::BadInput)?)
            }
            (None, Some(document)) if Lesson::is_one(&document.text) => Opening::Lesson(
                tui::parse_lesson(&document.text)
                    .map_err(|cause| Refusal::BadInput(format!("{}: {cause}", document.origin)))?,
            ),
            (None, Some(document)) => Opening::Document(shared.with_integers(document, &files)?),
            (None, None) => Opening::Welcome,
        };
        if shared.names.len() > 1 {
            return Err(Refusal::BadInput(
                "the panes open on one function, so give --name once".to_owned(),
            ));
        }
        // A script with a fault opens, since the editor is the place to mend it. A wrong flag does not.
        if let Opening::Document(document) = &opening {
            shared.check_against(document, &files)?;
        }
        if self.kiosk {
            files.lock();
        }
        let mut look = shared.look.look();
        if settings.ascii {
            look.options.charset = Charset::Ascii;
        }
        if std::env::var_os("NO_COLOR").is_some_and(|value| !value.is_empty()) {
            settings.theme = Theme::Mono;
        }
        let (name, order) = (shared.names.first().cloned(), shared.leading_names()?);
        Ok(Setup {
            opening,
            files,
            limits,
            look,
            settings,
            name,
            order,
            reorder: shared.reorder,
            seed: shared.seed,
            shows_keys: self.show_keys,
        })
    }
}

pub(super) fn run(args: &Args) -> Result<Verdict, Refusal> {
    if !std::io::stdout().is_terminal()
        || std::env::var_os("TERM").is_some_and(|term| term == "dumb")
    {
        let hint = "the panes need a terminal (over SSH, try ssh -t); `bddscope show INPUT` prints a diagram, and `bddscope frame INPUT` the screen";
        return Err(Refusal::BadInput(hint.to_owned()));
    }
    let settings = if args.start.kiosk {
        Settings::default()
    } else {
        Settings::load().map_err(Refusal::BadInput)?
    };
    let setup = args.start.setup(settings)?;
    let recording = args.record.as_deref().map(start_recording).transpose()?;
    let idle_limit = args.max_idle.map(|seconds| Duration::from_secs(seconds.into()));
    tui::run(setup, recording, idle_limit)
        .map_err(|error| Refusal::BadInput(format!("the terminal failed: {error}")))?;
    Ok(Verdict::Yes)
}

/// A recording is written as it goes, so it never replaces a file.
fn start_recording(path: &Path) -> Result<Box<dyn Write>, Refusal> {
    match std::fs::File::create_new(path) {
        Ok(file) => Ok(Box::new(BufWriter::new(file))),
        Err(error) => Err(Refusal::BadInput(format!(
            "cannot record to {}: {error}",
            printable(&path.to_string_lossy())
        ))),
    }
}
