//! The build of a file: a chart of live nodes against gates, beside the outputs that are finished.
//!
//! It takes the diagram's place while a slow build runs, after one has stopped, and when asked for.

use ratatui::buffer::Buffer;
use ratatui::layout::Constraint::{Fill, Length};
use ratatui::layout::{Layout, Rect};
use ratatui::style::Style;
use ratatui::symbols::Marker;
use ratatui::text::{Line, Span};
use ratatui::widgets::{Axis, Chart, Dataset, GraphType, Widget};

use crate::diagnosis::{BuildEnd, BuildLog, BuildRecord, OutputColumn};
use crate::script::Subject;
use crate::text::{counted, grouped};
use crate::tui::component::{
    CommandGroup, Component, Context, Effect, Pane, Registry, Room, Sentence, Slot, Width,
};
use crate::tui::jobs::PATIENCE;
use crate::tui::paint::{Border, faint, fitted, put, wrapped};
use crate::tui::theme;
use crate::tui::workspace::{Change, Workspace};

/// A character of the chart, and its style.
type ChartMark = (char, Style);

const GIVEN: ChartMark = ('o', theme::REUSED);
const SEARCHED: ChartMark = ('•', theme::BAR);
const REORDERING: ChartMark = ('R', theme::NEW);
const LIMIT: ChartMark = ('×', theme::DOOMED);
/// The columns of the list of outputs, and of the sizes in it.
const LIST_COLUMNS: u16 = 24;
const SIZE_COLUMNS: usize = 10;

#[derive(Default)]
struct BuildPane {
    /// The function that was shown when the user opened the pane.
    asked_for: Option<Subject>,
    /// Whether a build that is running or has stopped calls for the pane.
    is_called_for: bool,
    /// The user has closed it, and no build has started since.
    is_dismissed: bool,
}

#[rustfmt::skip]
pub(super) fn register(registry: &mut Registry) {
    registry.add_pane::<BuildPane>();
    let mut list = registry.commands_of::<BuildPane>(CommandGroup::Display);
    list.add("build-chart", "M", "Show or hide the chart of a file's build", BuildPane::toggle);
    list.add("own-order", "Ctrl-R", "Switch between the file's own order and dynamic", |_, workspace| workspace.toggle_own_order());
}

fn shown_subject(workspace: &Workspace) -> Option<&Subject> {
    workspace.evaluation().map(|evaluation| &evaluation.run.subject)
}

impl BuildPane {
    fn toggle(&mut self, workspace: &mut Workspace) {
        if self.close() {
            return;
        }
        if workspace.build_log().is_none() {
            return workspace
                .say("The chart is of a file's gates. Ctrl-O opens a circuit or a CNF.");
        }
        (self.asked_for, self.is_dismissed) = (shown_subject(workspace).cloned(), false);
    }
}

impl Component for BuildPane {
    fn update(&mut self, workspace: &mut Workspace) -> Effect {
        let job = workspace.jobs().foreground();
        let is_slow = job.is_some_and(|job| job.started.elapsed() >= PATIENCE);
        let is_running = workspace.is_building() && is_slow;
        self.is_called_for = is_running || workspace.stopped_build().is_some();
        self.is_dismissed &= self.is_called_for && !is_running;
        if workspace.build_log().is_none() {
            self.asked_for = None;
        }
        Effect::None
    }

    fn on_change(&mut self, change: Change, workspace: &Workspace) {
        let needs_diagram = !workspace.is_at_end() || workspace.selection().is_some();
        if needs_diagram || change == Change::Document {
            self.close();
        }
        self.asked_for.take_if(|subject| Some(&*subject) != shown_subject(workspace));
    }

    fn sentence(&self, workspace: &Workspace) -> Option<Sentence> {
        let evaluation = workspace.current_evaluation().filter(|_| self.slot().is_some())?;
        let size = counted(evaluation.run.nodes.len(), "node");
        let text = format!(
            "The result has {size}. A node is live while it belongs to an output, or to a gate \
             that is still to be read."
        );
        Some((text, theme::PLAIN))
    }
}

impl Pane for BuildPane {
    fn slot(&self) -> Option<Slot> {
        let is_open = self.asked_for.is_some() || (self.is_called_for && !self.is_dismissed);
        is_open.then_some(Slot::Diagram)
    }

    fn choose_width(&mut self, _: &Workspace, _: Room) -> Width {
        Width::Whole
    }

    fn paint(&self, context: &Context, screen: &mut Buffer, area: Rect) -> Border {
        let Some(log) = context.workspace.build_log() else { return Border::new("Build", "") };
        let records = log.records();
        let legend = legend(&log, &records, area.width.into());
        let [above, below] = Layout::vertical([Length(legend.len() as u16), Fill(1)]).areas(area);
        put(screen, above, legend);
        let has_list = log.outputs(None).rows.len() > 1 && area.width >= 2 * LIST_COLUMNS;
        let [chart, list] =
            Layout::horizontal([Fill(1), Length(LIST_COLUMNS * u16::from(has_list))])
                .horizontal_margin(1)
                .spacing(2 * u16::from(has_list))
                .areas(below);
        paint_chart(&records, screen, chart);
        paint_outputs(&log, screen, list);
        Border {
            bottom: Line::from(" I outputs · Y why · Ctrl-R other order · M close ")
                .right_aligned(),
            ..Border::new("Build", "live nodes against gates")
        }
    }

    fn close(&mut self) -> bool {
        let was_open = self.slot().is_some();
        (self.asked_for, self.is_dismissed) = (None, true);
        was_open
    }
}

fn mark_of(record: &BuildRecord) -> ChartMark {
    if record.is_in_given_order { GIVEN } else { SEARCHED }
}

/// A sentence for each build, after the mark of its curve.
fn legend(log: &BuildLog, records: &[BuildRecord], columns: usize) -> Vec<Line<'static>> {
    let mut entries: Vec<(ChartMark, String)> =
        records.iter().map(|record| (mark_of(record), log.sentence(record))).collect();
    if records.iter().any(|record| record.reorderings() > 0) {
        entries.push((REORDERING, "The variables were reordered here.".to_owned()));
    }
    let lines = entries.into_iter().flat_map(|((glyph, style), text)| {
        let marks = [glyph].into_iter().chain(std::iter::repeat(' '));
        let lines = wrapped(&text, columns.saturating_sub(4)).into_iter().zip(marks);
        lines.map(move |(line, mark)| Span::styled(format!(" {mark} "), style) + Span::raw(line))
    });
    lines.collect()
}

/// Nodes are on a logarithmic scale, where steady exponential growth is a straight line.
fn paint_chart(records: &[BuildRecord], screen: &mut Buffer, area: Rect) {
    let point = |gates: usize, nodes: usize| (gates as f64, (nodes.max(1) as f64).log10());
    let mut curves: Vec<(ChartMark, Vec<(f64, f64)>)> = Vec::new();
    let (mut reorderings, mut limits) = (Vec::new(), Vec::new());
    for record in records {
        let samples = record.samples.iter();
        let mut curve: Vec<_> = samples.clone().map(|s| point(s.gates, s.live_nodes)).collect();
        reorderings
            .extend(samples.filter(|s| s.is_reordered).map(|s| point(s.gates, s.live_nodes)));
        if let BuildEnd::Stopped(nodes) = record.end {
            curve.push(point(record.gates, nodes));
            limits.push(point(record.gates, nodes));
        }
        curves.push((mark_of(record), curve));
    }
    let highest = curves.iter().flat_map(|(_, curve)| curve).map(|at| at.1).fold(1.0, f64::max);
    let decades = highest.ceil() as u32;
    let gates = records.iter().map(|record| record.gates).fold(1, usize::max);
    let marks = [(REORDERING, reorderings), (LIMIT, limits)];
    let lines = curves.iter().map(|curve| (GraphType::Line, curve));
    let datasets = lines.chain(marks.iter().map(|marks| (GraphType::Scatter, marks))).map(
        |(kind, ((glyph, style), points))| {
            let dataset = Dataset::default().graph_type(kind).marker(Marker::Custom(*glyph));
            dataset.style(*style).data(points)
        },
    );
    let across = [faint("0"), faint(counted(gates, "gate"))];
    let up = (0..=decades).map(|power| faint(grouped(10u64.pow(power))));
    Chart::new(datasets.collect())
        .x_axis(Axis::default().bounds([0.0, gates as f64]).labels(across).style(theme::FAINT))
        .y_axis(Axis::default().bounds([0.0, decades.into()]).labels(up).style(theme::FAINT))
        .render(area, screen);
}

/// While the build runs the latest come first, and afterwards the largest.
fn paint_outputs(log: &BuildLog, screen: &mut Buffer, area: Rect) {
    let record = log.best();
    let table = log.outputs(record.as_ref());
    let places: Vec<usize> = match &record {
        Some(record) if record.end == BuildEnd::Running => {
            record.outputs.iter().rev().map(|(place, _)| *place).collect()
        }
        _ => table.sorted_by(OutputColumn::Nodes),
    };
    let name_columns = usize::from(area.width).saturating_sub(SIZE_COLUMNS);
    let rows = places.into_iter().map(|place| &table.rows[place]).filter_map(|row| {
        let (name, nodes) = (fitted(&row.name, name_columns), grouped(row.nodes()?));
        Some(Line::from(format!("{name}{nodes:>SIZE_COLUMNS$}")))
    });
    let heading = format!("{} of {}", grouped(table.built()), counted(table.rows.len(), "output"));
    // A later reordering changes the sizes.
    let sizes = faint("nodes when finished").right_aligned();
    put(screen, area, [Line::styled(heading, theme::STRONG), sizes].into_iter().chain(rows));
}
