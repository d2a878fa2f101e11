//! The entries of a list that a question gives. At the last step they take the trace's slot.
//!
//! Only the entries in view are spelt out, so a list of any length scrolls at the same speed.

use num_bigint::BigUint;
use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect};
use ratatui::text::{Line, Span};

use crate::formats::sum_in_latex;
use crate::script::{CubeList, ListKind};
use crate::text::{grouped, magnitude, printable};
use crate::trace::StepId;
use crate::tui::component::{
    ArgumentPrompt, CommandGroup, Component, Context, Effect, Focus, Pane, Registry, Sentence,
    Slot, TerminalRequest,
};
use crate::tui::paint::{Border, fitted_rows, put, put_remark};
use crate::tui::theme;
use crate::tui::workspace::{Change, Workspace};

const NO_LIST: &str = "This line gives no list; allsat(f) and cover(f) do.";

#[derive(Default)]
struct AnswerListPane {
    /// Whether the last step of a line that gives a list is shown.
    has_list: bool,
    is_dismissed: bool,
    /// The entry that is lit.
    selected: Option<u64>,
    /// The first entry in view.
    top: u64,
    height: u64,
}

#[rustfmt::skip]
pub(super) fn register(registry: &mut Registry) {
    registry.add_pane::<AnswerListPane>();
    let mut list = registry.commands_of::<AnswerListPane>(CommandGroup::Display);
    list.add("list", "l", "Show or hide the list that allsat or cover gives", AnswerListPane::toggle);
    list.add("next-entry", "}", "Light the next entry of that list", |pane, workspace| pane.move_by(workspace, 1));
    list.add("previous-entry", "{", "Light the previous entry of that list", |pane, workspace| pane.move_by(workspace, -1));
    list.ask("entry", "", "Light an entry of that list by its number", ArgumentPrompt::text("Entry number"), AnswerListPane::go_to_number);
    let mut list = registry.commands_of::<AnswerListPane>(CommandGroup::guarded::<AnswerListPane>("In a list of paths or cubes"));
    list.add("list-up", "Up", "Light the entry above", |pane, workspace| pane.move_by(workspace, -1)).hint("entry");
    list.add("list-down", "Down", "Light the entry below", |pane, workspace| pane.move_by(workspace, 1)).hint("entry");
    list.add("list-page-up", "Shift-Up", "Go a page up", |pane, workspace| pane.move_by(workspace, -(pane.height as i64)));
    list.add("list-page-down", "Shift-Down", "Go a page down", |pane, workspace| pane.move_by(workspace, pane.height as i64));
    list.add("copy-formula", "y", "Copy the whole list as a formula", |_, workspace| copy(workspace, CubeList::formula)).hint("copy");
    list.add("copy-latex", "\\", "Copy the whole list as a formula in LaTeX", |_, workspace| copy(workspace, sum_in_latex)).hint("LaTeX");
}

/// The list of the line that is shown, with the names of its variables.
fn list(workspace: &Workspace) -> Option<(&CubeList, &[String])> {
    let evaluation = workspace.evaluation()?;
    Some((evaluation.run.answer.as_ref()?.entries()?, evaluation.variables()))
}

fn copy(
    workspace: &mut Workspace,
    write: fn(&CubeList, &[String], usize) -> Option<String>,
) -> Effect {
    match list(workspace).map(|(list, names)| write(list, names, TerminalRequest::LONGEST_COPY)) {
        None => Effect::warn(NO_LIST),
        Some(Some(formula)) => {
            workspace.say("Sent the list to your terminal's clipboard, as a sum of products.");
            Effect::Terminal(TerminalRequest::Copy(formula))
        }
        Some(None) => Effect::warn(
            "The list is longer than terminals copy; `bddscope ask --limit N` prints it.",
        ),
    }
}

impl AnswerListPane {
    fn toggle(&mut self, workspace: &mut Workspace) -> Effect {
        if list(workspace).is_none() {
            return Effect::warn(NO_LIST);
        }
        self.is_dismissed = self.slot().is_some();
        workspace.go_to(StepId::NEVER);
        Effect::focus(Slot::Trace)
    }

    fn move_by(&mut self, workspace: &mut Workspace, by: i64) {
        self.light(workspace, self.selected.map_or(self.top, |at| at.saturating_add_signed(by)));
    }

    fn go_to_number(&mut self, workspace: &mut Workspace, typed: &str) {
        match typed.trim().replace(',', "").parse::<u64>() {
            Ok(number @ 1..) => self.light(workspace, number - 1),
            _ => workspace.warn("Type the number of an entry, counting from 1."),
        }
    }

    /// Lights the entry at `index`, or the last one if there are fewer.
    fn light(&mut self, workspace: &mut Workspace, index: u64) {
        let Some((list, _)) = list(workspace) else { return workspace.warn(NO_LIST) };
        let index = index.min(list.cubes.reachable_len().saturating_sub(1));
        if let Some(cube) = list.cubes.get(index) {
            self.selected = Some(index);
            workspace.light_cube(cube);
        }
    }
}

impl Component for AnswerListPane {
    fn on_change(&mut self, change: Change, workspace: &Workspace) {
        self.has_list = workspace.is_at_end() && list(workspace).is_some();
        if change == Change::Evaluation {
            (self.top, self.is_dismissed) = (0, false);
        }
        if change == Change::Evaluation || !workspace.assignment().is_cube() {
            self.selected = None;
        }
    }

    fn update(&mut self, workspace: &mut Workspace) -> Effect {
        // Playing moves to the last step without a change being announced.
        self.has_list = workspace.is_at_end() && list(workspace).is_some();
        Effect::None
    }

    fn sentence(&self, workspace: &Workspace) -> Option<Sentence> {
        let (index, (list, names)) =
            self.selected.filter(|_| self.has_list).zip(list(workspace))?;
        let cube = list.cubes.get(index)?;
        let inputs = match names.len() - cube.len() {
            0 => "one input".to_owned(),
            free => format!("{} inputs", magnitude(&(BigUint::from(1u8) << free))),
        };
        let noun = if list.kind == ListKind::Cover { "Cube" } else { "Path" };
        let (number, count, entry) =
            (grouped(index + 1), magnitude(&list.count), list.brief_entry(&cube, names));
        Some((
            format!("{noun} {number} of {count} stands for {inputs}: {}.", printable(&entry)),
            theme::PLAIN,
        ))
    }
}

impl Pane for AnswerListPane {
    fn slot(&self) -> Option<Slot> {
        (self.has_list && !self.is_dismissed).then_some(Slot::Trace)
    }

    fn prepare(&mut self, _: &Workspace, _: &Focus, area: Rect) {
        self.height = u64::from(area.height).max(1);
        if let Some(selected) = self.selected {
            self.top = self.top.clamp(selected.saturating_sub(self.height - 1), selected);
        }
    }

    fn paint(&self, context: &Context, screen: &mut Buffer, area: Rect) -> Border {
        let Some((list, names)) = list(context.workspace) else { return Border::default() };
        let end = self.top.saturating_add(self.height).min(list.cubes.reachable_len());
        let digits = end.to_string().len();
        let cubes = (self.top..end).filter_map(|index| list.cubes.get(index));
        let entries: Vec<String> = cubes.map(|cube| list.brief_entry(&cube, names)).collect();
        let entries = fitted_rows(&entries, usize::from(area.width).saturating_sub(digits + 2));
        let line = |(index, entry): (u64, String)| {
            let (mark, style) = if self.selected == Some(index) {
                ('▸', theme::SELECTED)
            } else {
                (' ', theme::PLAIN)
            };
            let number = Span::styled(format!("{mark}{:>digits$} ", index + 1), theme::FAINT);
            Line::from(vec![number, Span::raw(entry)]).style(style)
        };
        put(screen, area, (self.top..end).zip(entries).map(line));
        if end == 0 {
            put_remark(screen, area, "The list is empty.");
        }
        Border::new(
            if list.kind == ListKind::Cover { "Cover" } else { "Paths to 1" },
            list.size_text(),
        )
    }

    fn click(&mut self, workspace: &mut Workspace, at: Position, area: Rect) -> Effect {
        if area.contains(at) {
            self.light(workspace, self.top.saturating_add((at.y - area.y).into()));
        }
        Effect::None
    }

    fn scroll(&mut self, workspace: &mut Workspace, _: isize, down: isize) -> Effect {
        self.move_by(workspace, down as i64);
        Effect::None
    }

    fn close(&mut self) -> bool {
        let was_open = self.slot().is_some();
        self.is_dismissed |= was_open;
        was_open
    }
}
