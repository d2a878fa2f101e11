//! The call tree, which takes the diagram's place while a recursion is shown by its calls.

use std::rc::Rc;

use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect};
use ratatui::text::Line;

use super::drawing::CallDrawing;
use super::fitting::CallFitter;
use super::view::CallView;
use crate::bdd::Branch;
use crate::trace::{CallId, Trace};
use crate::tui::component::{
    CommandGroup, Component, Context, Effect, Fit, Pane, PanePicture, Registry, Room, Slot, Width,
};
use crate::tui::paint::{Border, within};
use crate::tui::panes::trace::step_by_wheel;
use crate::tui::workspace::{Change, Workspace};

const SWITCH: &str = "call-tree";
const NO_RECURSION: &str =
    "This step is not part of a recursion, so it has no call tree. ] goes to the next operation.";

#[derive(Default)]
pub(crate) struct CallTreePane {
    /// Whether the user has chosen the tree or the diagrams. Until then each algorithm chooses.
    is_chosen: Option<bool>,
    /// The last step shows the result, unless the user has just asked for the tree there.
    is_chosen_at_end: bool,
    is_shown: bool,
    fitter: CallFitter,
    drawing: Option<Rc<CallDrawing>>,
}

#[rustfmt::skip]
pub(crate) fn register(registry: &mut Registry) {
    registry.add_pane::<CallTreePane>();
    let mut list = registry.commands_of::<CallTreePane>(CommandGroup::Display);
    list.add(SWITCH, "V", "Switch between the tree of calls and the diagrams", CallTreePane::toggle).hint("view");
    let mut list = registry.commands_of::<()>(CommandGroup::of::<CallTreePane>("In the call tree"));
    list.add("caller", "Up", "Go to the caller of this call", |_, workspace| go_to_call(workspace, Trace::parent)).hint("walk");
    list.add("first-call", "Down", "Go to the first call that this call makes", |_, workspace| go_to_call(workspace, |trace, call| trace.children(call).next())).hint("walk");
    list.add("low-call", "0", "Go to the call for the low branch", |_, workspace| go_to_branch(workspace, Branch::Low)).hint("child");
    list.add("high-call", "1", "Go to the call for the high branch", |_, workspace| go_to_branch(workspace, Branch::High)).hint("child");
}

/// The call that the current step is about, or is next to.
fn current_call(workspace: &Workspace) -> Option<CallId> {
    let (trace, at) = (&workspace.evaluation()?.run.trace, workspace.step());
    trace.call_near(trace.operation_near(at).filter(|traced| traced.is_recursive())?, at)
}

fn go_to_call(workspace: &mut Workspace, find: impl FnOnce(&Trace, CallId) -> Option<CallId>) {
    let Some(evaluation) = workspace.evaluation().cloned() else { return };
    let trace = &evaluation.run.trace;
    if let Some(call) = current_call(workspace).and_then(|call| find(trace, call)) {
        workspace.go_to(trace.record(call).start);
    }
}

fn go_to_branch(workspace: &mut Workspace, branch: Branch) {
    go_to_call(workspace, |trace, call| {
        trace.children(call).find(|&child| trace.call(child).role.branch() == Some(branch))
    });
}

impl CallTreePane {
    /// The drawing, while it is on screen.
    pub(crate) fn drawing(&self) -> Option<&CallDrawing> {
        self.drawing.as_deref().filter(|_| self.is_shown)
    }

    fn toggle(&mut self, workspace: &mut Workspace) {
        if current_call(workspace).is_none() {
            return workspace.say(NO_RECURSION);
        }
        if workspace.selection().is_some() {
            workspace.clear_selection();
        }
        self.is_chosen = Some(!self.is_shown);
        self.is_chosen_at_end = !self.is_shown && workspace.is_at_end();
        self.follow(workspace);
    }

    /// A selected node or a lit path is shown in the diagram.
    fn follow(&mut self, workspace: &Workspace) {
        self.is_chosen_at_end &= workspace.is_at_end();
        let is_preferred =
            || workspace.narrator().is_some_and(|words| words.prefers_call_tree(workspace.step()));
        let is_wanted = match workspace.is_at_end() {
            true => self.is_chosen_at_end,
            false => self.is_chosen.unwrap_or_else(is_preferred),
        };
        self.is_shown =
            is_wanted && workspace.selection().is_none() && current_call(workspace).is_some();
    }
}

impl Component for CallTreePane {
    fn update(&mut self, workspace: &mut Workspace) -> Effect {
        self.follow(workspace);
        Effect::None
    }

    fn on_change(&mut self, change: Change, workspace: &Workspace) {
        match change {
            Change::Document => *self = CallTreePane::default(),
            Change::Evaluation => (self.fitter, self.drawing) = Default::default(),
            Change::Content | Change::Assignment => self.is_chosen_at_end = false,
            _ => {}
        }
        self.follow(workspace);
    }
}

impl Pane for CallTreePane {
    fn slot(&self) -> Option<Slot> {
        self.is_shown.then_some(Slot::Diagram)
    }

    fn choose_width(&mut self, workspace: &Workspace, room: Room) -> Width {
        let Some((narrator, current)) = workspace.narrator().zip(current_call(workspace)) else {
            return Width::Usual;
        };
        let (drawing, chosen) = room.fit(|size| {
            let drawing = self.fitter.draw(workspace, narrator, current, size);
            let fit = match drawing.is_shortened() {
                false if drawing.is_whole => Fit::Full,
                // Whole labels are worth more than the other panes.
                true if drawing.is_whole && size == room.widest => Fit::Compact,
                _ => Fit::Partial,
            };
            (drawing, fit)
        });
        self.drawing = Some(drawing);
        chosen
    }

    fn paint(&self, context: &Context, screen: &mut Buffer, area: Rect) -> Border {
        let (workspace, at) = (context.workspace, context.workspace.step());
        let Some((narrator, drawing)) = workspace.narrator().zip(self.drawing.as_deref()) else {
            return Border::new("Calls", "");
        };
        CallView::new(drawing, narrator.trace, at, area).paint(screen);
        let Some(traced) = narrator.trace.operation_near(at) else {
            return Border::new("Calls", "");
        };
        let title = if drawing.is_whole { "Calls" } else { "Nearest calls" };
        let counters = narrator.counters(traced, at);
        let counters = within(&counters, usize::from(area.width).saturating_sub(2));
        Border {
            aside: context.keymap.hint_for(SWITCH, "diagrams").unwrap_or_default(),
            detail_yields: true,
            bottom: Line::from(format!(" {counters} ")).right_aligned(),
            ..Border::new(title, narrator.heading(traced))
        }
    }

    fn picture(&self, workspace: &Workspace) -> Option<PanePicture> {
        let (drawing, narrator, at) = (self.drawing()?, workspace.narrator()?, workspace.step());
        let text = drawing.text(narrator.trace, at, workspace.look().options.charset);
        Some(PanePicture { figure: drawing.figure(&narrator, at), text })
    }

    /// Goes to the step that made the call under the pointer.
    fn click(&mut self, workspace: &mut Workspace, at: Position, area: Rect) -> Effect {
        let clicked =
            workspace.evaluation().zip(self.drawing()).and_then(|(evaluation, drawing)| {
                CallView::new(drawing, &evaluation.run.trace, workspace.step(), area)
                    .start_of_call_at(at)
            });
        clicked.into_iter().for_each(|step| workspace.go_to(step));
        Effect::None
    }

    fn scroll(&mut self, workspace: &mut Workspace, _: isize, down: isize) -> Effect {
        step_by_wheel(workspace, down);
        Effect::None
    }
}
