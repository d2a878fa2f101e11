//! The table of outputs, which can be sorted and searched.

use clap::ValueEnum;
use crossterm::event::KeyCode;
use ratatui::buffer::Buffer;
use ratatui::layout::Rect;

use super::columns::{ColumnList, moved_cursor};
use super::source::BuildSource;
use super::why;
use crate::bdd::{Order, Stop};
use crate::diagnosis::{OutputColumn, OutputRow, OutputTable};
use crate::text::{clipped, counted, grouped, printable};
use crate::tui::component::{
    CommandGroup, Component, Context, Effect, KeyHint, Overlay, Registry, Sentence,
};
use crate::tui::jobs::{JobKind, Worker};
use crate::tui::keys::KeyPress;
use crate::tui::paint::{Border, inline_bar, put_remark};
use crate::tui::theme;
use crate::tui::workspace::{Change, Workspace};

/// The longest bar that shows an output's size.
/// The bars take one column in this many, so that they are not cut off beside long counts.
const BAR_SHARE: usize = 12;

#[derive(Default)]
struct OutputsView {
    source: Option<BuildSource>,
    table: OutputTable,
    /// The script's text and the order that the table is of, if all of it was built.
    basis: Option<(String, Order)>,
    column: OutputColumn,
    is_reversed: bool,
    query: String,
    is_typing: bool,
    /// The places of the rows that match the query, as they are sorted.
    listed: Vec<usize>,
    cursor: usize,
    worker: Worker<Result<OutputTable, Stop>>,
}

/// Holds the view while it is closed, so that it opens again as it was left.
#[derive(Default)]
struct ClosedOutputs(OutputsView);

impl Component for ClosedOutputs {
    fn on_change(&mut self, change: Change, _: &Workspace) {
        if change == Change::Document {
            self.0 = OutputsView::default();
        }
    }
}

pub(super) fn register(registry: &mut Registry) {
    registry.add_service::<ClosedOutputs>();
    let mut list = registry.commands_of::<ClosedOutputs>(CommandGroup::Display);
    list.add("outputs", "I", "List the outputs with their sizes", |closed, workspace| {
        let Some(source) = BuildSource::of(workspace) else {
            return Effect::warn("Nothing has been built yet, so there are no outputs to list.");
        };
        let mut view = std::mem::take(&mut closed.0);
        view.load(source, workspace);
        Effect::open(view)
    });
}

impl OutputsView {
    fn load(&mut self, source: BuildSource, workspace: &Workspace) {
        self.source = Some(source.clone());
        match &source {
            BuildSource::Unfinished(log) => self.show(log.outputs(log.best().as_ref())),
            _ if self.basis == Some((source.script().text.clone(), source.order())) => {}
            _ => {
                let limits = workspace.limits();
                self.worker.start(workspace.jobs(), JobKind::Foreground("Measuring"), move |job| {
                    source.all_outputs(limits, &job.control)
                });
                self.show(OutputTable::default());
            }
        }
    }

    fn show(&mut self, table: OutputTable) {
        let source = self.source.as_ref().filter(|_| table.shared_nodes.is_some());
        self.basis = source.map(|source| (source.script().text.clone(), source.order()));
        self.table = table;
        self.list();
    }

    fn list(&mut self) {
        let query = self.query.to_lowercase();
        self.listed = self.table.sorted_by(self.column);
        self.listed.retain(|&at| self.table.rows[at].name.to_lowercase().contains(&query));
        if self.is_reversed {
            self.listed.reverse();
        }
        self.cursor = self.cursor.min(self.listed.len().saturating_sub(1));
    }

    fn selected(&self) -> Option<&OutputRow> {
        self.listed.get(self.cursor).map(|&at| &self.table.rows[at])
    }

    fn sort_by_next(&mut self, step: isize) {
        let columns = OutputColumn::value_variants();
        let here = columns.iter().position(|&column| column == self.column).unwrap_or(0);
        self.column = columns[(here as isize + step).rem_euclid(columns.len() as isize) as usize];
        self.is_reversed = false;
    }

    /// Returns whether the key has changed which rows are listed, or their sequence.
    fn rearranges(&mut self, key: KeyPress) -> bool {
        match (key.code, key.text()) {
            (_, Some(typed)) if self.is_typing => self.query.push(typed),
            (KeyCode::Backspace, _) if self.is_typing => _ = self.query.pop(),
            (KeyCode::Esc, _) if self.is_typing || !self.query.is_empty() => {
                (self.query, self.is_typing) = (String::new(), false);
            }
            (_, Some('/')) => (self.query, self.is_typing) = (String::new(), true),
            (KeyCode::Left, _) => self.sort_by_next(-1),
            (KeyCode::Right, _) | (_, Some('s')) => self.sort_by_next(1),
            (_, Some('r')) => self.is_reversed = !self.is_reversed,
            _ => return false,
        }
        true
    }

    fn put_away(&mut self) -> Effect {
        self.worker.abandon();
        let view = OutputsView { source: None, is_typing: false, ..std::mem::take(self) };
        Effect::Close.then(Effect::on(move |closed: &mut ClosedOutputs, _| closed.0 = view))
    }

    fn header(&self) -> Vec<String> {
        let sorted = match self.column {
            OutputColumn::File => "",
            OutputColumn::Name => "output",
            OutputColumn::Nodes => "nodes",
            OutputColumn::Own => "own",
            OutputColumn::Support => "support",
            OutputColumn::Models => "models",
        };
        let is_rising = self.is_reversed != (self.column == OutputColumn::Name);
        let mark = if is_rising { "▴" } else { "▾" };
        let title = |title| format!("{}{title}", if title == sorted { mark } else { "" });
        OutputTable::HEADER.into_iter().map(title).chain([String::new()]).collect()
    }

    fn totals(&self) -> String {
        let outputs = counted(self.table.rows.len(), "output");
        match self.table.shared_nodes {
            _ if self.table.rows.is_empty() => String::new(),
            Some(nodes) => format!("{outputs} · {} in all", counted(nodes, "node")),
            None => format!("{} of {outputs} built", grouped(self.table.built())),
        }
    }
}

impl Component for OutputsView {
    fn update(&mut self, workspace: &mut Workspace) -> Effect {
        if matches!(self.source, Some(BuildSource::Unfinished(_)))
            && let Some(source) = BuildSource::of(workspace)
        {
            self.load(source, workspace);
        }
        match self.worker.poll() {
            Some(Ok(table)) => self.show(table),
            Some(Err(_)) => return self.put_away(),
            None => {}
        }
        Effect::None
    }

    fn sentence(&self, _: &Workspace) -> Option<Sentence> {
        if self.is_typing {
            return Some((format!("Search: {}_", self.query), theme::ACCENT));
        }
        let Some(row) = self.selected() else { return Some(Sentence::default()) };
        let name = clipped(&row.name, 28);
        let text = match (row.nodes(), row.own_nodes, self.table.shared_nodes) {
            (None, ..) => format!("The build has not come to {name}. Enter builds it alone."),
            (Some(nodes), Some(own), Some(all)) => format!(
                "{name} reaches {} of the {}, and {} of those are in no other output.",
                grouped(nodes),
                counted(all, "node"),
                grouped(own)
            ),
            (Some(nodes), ..) => {
                format!("{name} had {} when it was built.", counted(nodes, "node"))
            }
        };
        Some((text, theme::PLAIN))
    }
}

impl Overlay for OutputsView {
    fn press(&mut self, key: KeyPress, workspace: &mut Workspace) -> Effect {
        if self.rearranges(key) {
            self.cursor = 0;
            self.list();
            return Effect::None;
        }
        match (key.code, self.selected().cloned(), self.source.clone()) {
            (KeyCode::Enter, Some(row), _) => {
                workspace.pick(&row.name);
                return self.put_away();
            }
            (KeyCode::Tab, ..) => self.is_typing = false,
            (KeyCode::Char('Y' | 'y'), Some(row), Some(source)) => {
                return self.put_away().then(why::open(workspace, source, Some(row)));
            }
            (KeyCode::Esc | KeyCode::Char('q' | 'I'), ..) => return self.put_away(),
            _ => {
                self.is_typing &= key.rows_down() == 0;
                self.cursor = moved_cursor(self.cursor, key, self.listed.len());
            }
        }
        Effect::None
    }

    fn paste(&mut self, text: &str) {
        (self.query, self.cursor) = (printable(text.trim()).into_owned(), 0);
        self.list();
    }

    fn paint(&self, _: &Context, screen: &mut Buffer, area: Rect) -> Border {
        let most = self.table.rows.iter().filter_map(OutputRow::nodes).max().unwrap_or(0);
        let bar_columns = usize::from(area.width) / BAR_SHARE;
        let row = |at: usize| {
            let row = &self.table.rows[self.listed[at]];
            let bar = inline_bar(row.nodes().unwrap_or(0), most, bar_columns).content.into_owned();
            let style = if row.figures.is_some() { theme::PLAIN } else { theme::FAINT };
            (self.table.cells(row).into_iter().chain([bar]).collect(), style)
        };
        let (length, cursor) = (self.listed.len(), Some(self.cursor));
        match length {
            0 if self.worker.is_running() => {}
            0 => put_remark(screen, area, &format!("No output's name has `{}` in it.", self.query)),
            _ => ColumnList { header: self.header(), numbers: 5, length, cursor }
                .paint(row, screen, area),
        }
        let aside = match self.column {
            _ if !self.query.is_empty() => format!("{} with `{}`", grouped(length), self.query),
            OutputColumn::File => "as in the file".to_owned(),
            _ => String::new(),
        };
        Border { aside, ..Border::new("Outputs", self.totals()) }
    }

    fn hints(&self) -> Vec<KeyHint> {
        let mut hints = vec![KeyHint::new("↑↓", "choose"), KeyHint::new("Enter", "open")];
        if !self.is_typing {
            let others = [("Y", "why"), ("←→", "sort"), ("r", "reverse"), ("/", "search")];
            hints.extend(others.map(|(keys, word)| KeyHint::new(keys, word)));
        }
        let has_query = self.is_typing || !self.query.is_empty();
        hints.push(KeyHint::last("Esc", if has_query { "list all" } else { "close" }));
        hints
    }
}
