//! "Why is this large?": a function's widest levels, and the gates of its cone.

use crossterm::event::KeyCode;
use ratatui::buffer::Buffer;
use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect};
use ratatui::text::Line;

use super::columns::{ColumnList, moved_cursor};
use super::source::BuildSource;
use crate::bdd::Stop;
use crate::diagnosis::{Cone, OutputRow, SizeDiagnosis, WideLevel};
use crate::text::{counted, grouped, printable};
use crate::tui::component::{
    CommandGroup, Component, Context, Effect, KeyHint, Overlay, Registry, Sentence,
};
use crate::tui::jobs::{JobKind, Worker};
use crate::tui::keys::KeyPress;
use crate::tui::paint::{Border, put, wrapped};
use crate::tui::theme;
use crate::tui::workspace::Workspace;

/// A row that the cursor can be on. The numbers are places in the diagnosis.
#[derive(Clone, Copy, PartialEq, Eq)]
enum WhyRow {
    Level(usize),
    Gate(usize),
    Carried { level: usize, variable: usize },
}

/// The rows that Enter has led to from `parent`, or else the overview.
struct WhyPage {
    parent: Option<WhyRow>,
    rows: Vec<WhyRow>,
    cursor: usize,
}

#[derive(Default)]
struct WhyView {
    diagnosis: Option<SizeDiagnosis>,
    /// The overview first. It is empty until the diagnosis has come.
    pages: Vec<WhyPage>,
    returns_to_outputs: bool,
    worker: Worker<Result<Option<SizeDiagnosis>, Stop>>,
}

pub(super) fn register(registry: &mut Registry) {
    let mut list = registry.commands_of::<()>(CommandGroup::Display);
    list.add(
        "why",
        "Y",
        "Show why the function, or the largest output, is large",
        |_, workspace| match BuildSource::of(workspace) {
            Some(source) => open(workspace, source, None),
            None => Effect::warn("Nothing has been built yet, so there is no size to explain."),
        },
    );
}

/// `chosen` is the row of the table of outputs, if the user comes from there.
pub(super) fn open(
    workspace: &Workspace,
    source: BuildSource,
    chosen: Option<OutputRow>,
) -> Effect {
    let mut view = WhyView { returns_to_outputs: chosen.is_some(), ..WhyView::default() };
    let limits = workspace.limits();
    view.worker.start(workspace.jobs(), JobKind::Foreground("Measuring"), move |job| {
        let output = match chosen {
            Some(row) => Some(row),
            None => {
                let mut table = source.shown_outputs(&job.control)?;
                table.culprit().map(|place| table.rows.swap_remove(place))
            }
        };
        output.map(|output| source.diagnose(&output, limits, &job.control)).transpose()
    });
    Effect::open(view)
}

impl WhyView {
    fn cone(&self) -> Option<&Cone> {
        self.diagnosis.as_ref()?.cone.as_ref()
    }

    fn selected(&self) -> Option<WhyRow> {
        self.pages.last().and_then(|page| page.rows.get(page.cursor)).copied()
    }

    fn show(&mut self, diagnosis: SizeDiagnosis) {
        let gates = diagnosis.cone.iter().flat_map(Cone::by_size).map(WhyRow::Gate);
        let rows = (0..diagnosis.levels.len()).map(WhyRow::Level).chain(gates).collect();
        self.pages = vec![WhyPage { parent: None, rows, cursor: 0 }];
        self.diagnosis = Some(diagnosis);
    }

    /// The rows that Enter leads to: a gate's inputs, or the variables that a level carries.
    fn rows_within(&self) -> Vec<WhyRow> {
        match (self.selected(), &self.diagnosis, self.cone()) {
            (Some(WhyRow::Gate(at)), _, Some(cone)) => {
                cone.gates[at].inputs.iter().copied().map(WhyRow::Gate).collect()
            }
            (Some(WhyRow::Level(level)), Some(diagnosis), _) => {
                let variables = 0..diagnosis.levels[level].carried.len();
                variables.map(|variable| WhyRow::Carried { level, variable }).collect()
            }
            _ => Vec::new(),
        }
    }

    fn go_to_growth_start(&mut self) {
        let Some(start) = self.cone().and_then(Cone::growth_start) else { return };
        self.pages.truncate(1);
        let page = &mut self.pages[0];
        page.cursor = page.rows.iter().position(|&row| row == WhyRow::Gate(start)).unwrap_or(0);
    }

    /// The selected gate's name, if the app can show a gate of that name.
    fn gate_to_show(&self) -> Option<&str> {
        let WhyRow::Gate(at) = self.selected()? else { return None };
        let gate = &self.cone()?.gates[at];
        gate.is_named.then_some(&gate.name)
    }

    fn leave(&self) -> Effect {
        let back =
            if self.returns_to_outputs { Effect::Run("outputs".into()) } else { Effect::None };
        Effect::Close.then(back)
    }

    /// The heading and the column titles for rows like `row`, and how many columns hold numbers.
    fn titles(
        &self,
        diagnosis: &SizeDiagnosis,
        row: WhyRow,
    ) -> (String, &'static [&'static str], usize) {
        let name = |page: &WhyPage| match page.parent? {
            WhyRow::Gate(at) => Some(self.cone()?.gates[at].name.as_str()),
            _ => None,
        };
        let trail: Vec<&str> = self.pages.iter().rev().filter_map(name).collect();
        match row {
            WhyRow::Level(_) => (diagnosis.levels_heading(), &SizeDiagnosis::LEVEL_HEADER, 2),
            WhyRow::Gate(_) if trail.is_empty() => {
                ("The gates of its cone, the largest first".to_owned(), &Cone::HEADER, 3)
            }
            WhyRow::Gate(_) => (format!("The inputs of {}", trail.join(" → ")), &Cone::HEADER, 3),
            WhyRow::Carried { level, .. } => {
                let WideLevel { var, nodes, .. } = diagnosis.levels[level];
                let (nodes, name) = (counted(nodes, "node"), diagnosis.variable(var));
                let heading = format!("What the {nodes} that test {name} must remember");
                (heading, &["variable", "nodes left if it is fixed"], 1)
            }
        }
    }

    /// Paints rows that are all of one kind. `cursor` counts from the first of them.
    fn paint_rows(&self, rows: &[WhyRow], cursor: Option<usize>, screen: &mut Buffer, area: Rect) {
        let Some((diagnosis, &first)) = self.diagnosis.as_ref().zip(rows.first()) else { return };
        let (heading, header, numbers) = self.titles(diagnosis, first);
        let [top, below] = Layout::vertical([Length(1), Fill(1)]).areas(area);
        put(screen, top, [Line::styled(format!(" {}", printable(&heading)), theme::STRONG)]);
        let start = self.cone().and_then(Cone::growth_start);
        let row = |at: usize| match (rows[at], self.cone()) {
            (WhyRow::Level(at), _) => {
                (diagnosis.level_cells(&diagnosis.levels[at]).to_vec(), theme::PLAIN)
            }
            (WhyRow::Gate(at), cone) => {
                let cells = cone.map(|cone| cone.cells(at)).unwrap_or_default();
                (cells.to_vec(), if start == Some(at) { theme::DOOMED } else { theme::PLAIN })
            }
            (WhyRow::Carried { level, variable }, _) => {
                let carried = diagnosis.levels[level].carried[variable];
                let name = diagnosis.variable(carried.var).to_owned();
                (vec![name, grouped(carried.nodes_if_fixed)], theme::PLAIN)
            }
        };
        let header = header.iter().map(ToString::to_string).collect();
        ColumnList { header, numbers, length: rows.len(), cursor }.paint(row, screen, below);
    }
}

impl Component for WhyView {
    fn update(&mut self, _: &mut Workspace) -> Effect {
        match self.worker.poll() {
            Some(Ok(Some(diagnosis))) => self.show(diagnosis),
            Some(_) => return self.leave(),
            None => {}
        }
        Effect::None
    }

    fn sentence(&self, _: &Workspace) -> Option<Sentence> {
        let text = self.diagnosis.as_ref().zip(self.selected()).and_then(|(diagnosis, row)| {
            Some(match row {
                WhyRow::Level(at) => diagnosis.level_sentence(&diagnosis.levels[at]),
                WhyRow::Gate(at) => self.cone()?.gate_sentence(at),
                WhyRow::Carried { .. } => {
                    "A variable is carried until the last that it meets in a \
                    gate has been tested. An order that keeps the two close is smaller."
                        .to_owned()
                }
            })
        });
        Some((text.unwrap_or_default(), theme::PLAIN))
    }
}

impl Overlay for WhyView {
    fn press(&mut self, key: KeyPress, workspace: &mut Workspace) -> Effect {
        match key.code {
            KeyCode::Enter | KeyCode::Right => {
                let (parent, rows) = (self.selected(), self.rows_within());
                self.pages.extend((!rows.is_empty()).then_some(WhyPage {
                    parent,
                    rows,
                    cursor: 0,
                }));
            }
            KeyCode::Left | KeyCode::Backspace | KeyCode::Esc if self.pages.len() > 1 => {
                self.pages.pop();
            }
            KeyCode::Esc | KeyCode::Char('q' | 'Y') => return self.leave(),
            KeyCode::Char('I') => return Effect::Close.then(Effect::Run("outputs".into())),
            KeyCode::Char('g') => self.go_to_growth_start(),
            KeyCode::Char('o') => {
                if let Some(name) = self.gate_to_show() {
                    workspace.pick(name);
                    return Effect::Close;
                }
            }
            _ => {
                if let Some(page) = self.pages.last_mut() {
                    page.cursor = moved_cursor(page.cursor, key, page.rows.len());
                }
            }
        }
        Effect::None
    }

    fn paint(&self, _: &Context, screen: &mut Buffer, area: Rect) -> Border {
        let title = "Why is this large?";
        let Some((diagnosis, page)) = self.diagnosis.as_ref().zip(self.pages.last()) else {
            return Border::new(title, "");
        };
        let verdict = wrapped(&diagnosis.verdict(), usize::from(area.width).saturating_sub(2));
        let levels = page.rows.partition_point(|row| matches!(row, WhyRow::Level(_)));
        // The table of levels has a heading and column titles above it, and a blank line below.
        let heights = [verdict.len() + 1, if levels == 0 { 0 } else { levels + 3 }];
        let [first, second] = heights.map(|rows| Length(rows as u16));
        let [top, middle, bottom] = Layout::vertical([first, second, Fill(1)]).areas(area);
        put(screen, top, verdict.into_iter().map(|line| Line::from(format!(" {line}"))));
        let cursor = Some(page.cursor).filter(|&cursor| cursor < levels);
        self.paint_rows(&page.rows[..levels], cursor, screen, middle);
        self.paint_rows(&page.rows[levels..], page.cursor.checked_sub(levels), screen, bottom);
        Border::new(title, &diagnosis.name)
    }

    fn hints(&self) -> Vec<KeyHint> {
        let is_gate = matches!(self.selected(), Some(WhyRow::Gate(_)));
        let hints = [
            (true, "↑↓", "choose"),
            (
                !self.rows_within().is_empty(),
                "Enter",
                if is_gate { "its inputs" } else { "variables" },
            ),
            (self.gate_to_show().is_some(), "o", "open"),
            (self.cone().and_then(Cone::growth_start).is_some(), "g", "where growth starts"),
        ];
        let hints =
            hints.into_iter().filter(|hint| hint.0).map(|hint| KeyHint::new(hint.1, hint.2));
        let is_inside = self.pages.len() > 1 || self.returns_to_outputs;
        hints.chain([KeyHint::last("Esc", if is_inside { "back" } else { "close" })]).collect()
    }
}
