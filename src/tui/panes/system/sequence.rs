//! The pane that lists what the trace goes through: a fixpoint's iterations, or the states of a
//! counterexample.

use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect};

use super::counterexample::paint_counterexample;
use super::iterations::IterationTable;
use super::states::StatesPane;
use crate::text::grouped;
use crate::trace::StepId;
use crate::tui::component::{
    ArgumentPrompt, CommandGroup, Component, Context, Effect, Pane, Registry, Room, Slot, Width,
};
use crate::tui::paint::Border;
use crate::tui::panes::trace::step_by_wheel;
use crate::tui::workspace::{Change, Workspace};

const NO_FIXPOINT: &str = "This line has no fixpoint. Try one such as reach(init) or EF p.";

#[derive(Default)]
pub(super) struct SequencePane {
    /// For the fixpoint that the step is in or next to.
    iterations: Option<IterationTable>,
    has_path: bool,
    is_enlarged: bool,
    /// The step stands for an iteration whose diagrams were not kept.
    has_no_diagram: bool,
}

#[rustfmt::skip]
pub(super) fn register(registry: &mut Registry) {
    registry.add_pane::<SequencePane>();
    let mut list = registry.commands_of::<SequencePane>(CommandGroup::Display);
    list.add("iterations", "%", "Show a fixpoint's iterations or a counterexample in the diagram's place, or beside it", SequencePane::toggle);
    let mut list = registry.commands_of::<SequencePane>(CommandGroup::Stepping);
    list.ask("iteration", "", "Go to the end of an iteration of the fixpoint", ArgumentPrompt::text("Go to iteration"), SequencePane::go_to_iteration);
    list.add("counterexample", "!", "Go to the start of the counterexample", |_, workspace| go_to_counterexample(workspace));
}

fn go_to_counterexample(workspace: &mut Workspace) {
    let trace = workspace.evaluation().map(|evaluation| &evaluation.run.trace);
    let ending = trace.filter(|trace| trace.path_step(trace.last()).is_some());
    match ending.and_then(|trace| trace.operation_near(trace.last())) {
        Some(walk) => workspace.go_to(walk.steps.start),
        None => workspace.say("There is no counterexample: only a check that fails has one."),
    }
}

impl SequencePane {
    fn has_content(&self) -> bool {
        self.has_path || self.iterations.is_some()
    }

    fn toggle(&mut self, workspace: &mut Workspace) -> Effect {
        if !self.has_content() {
            workspace.say(NO_FIXPOINT);
            return Effect::None;
        }
        self.is_enlarged = !self.is_enlarged;
        Effect::on(|other: &mut StatesPane, _| _ = other.close())
    }

    fn go_to_iteration(&mut self, workspace: &mut Workspace, typed: &str) {
        let Some((table, evaluation)) = self.iterations.as_ref().zip(workspace.evaluation()) else {
            return workspace.say(NO_FIXPOINT);
        };
        let (trace, number) = (&evaluation.run.trace, typed.trim().replace(',', "").parse().ok());
        match number.and_then(|number| table.end_of(trace, number)) {
            Some(step) => workspace.go_to(step),
            None => {
                let last = grouped(table.last_number(trace));
                workspace.warn(format!("Type an iteration from 0 to {last}."));
            }
        }
    }
}

impl Component for SequencePane {
    fn on_change(&mut self, change: Change, workspace: &Workspace) {
        let (at, trace) = (workspace.step(), workspace.evaluation().map(|it| &it.run.trace));
        let known = self.iterations.take().filter(|_| change != Change::Evaluation);
        self.iterations = trace.and_then(|trace| {
            let fixpoint = trace.fixpoint_near(at)?;
            let known = known.filter(|table| table.fixpoint == fixpoint.steps.start);
            known.or_else(|| IterationTable::new(trace, fixpoint))
        });
        self.has_path = trace.is_some_and(|trace| trace.path_step(at).is_some());
        self.has_no_diagram = trace.is_some_and(|trace| trace.left_out_iteration(at).is_some());
        self.is_enlarged &= change != Change::Document && self.has_content();
    }
}

impl Pane for SequencePane {
    fn slot(&self) -> Option<Slot> {
        let is_large = self.is_enlarged || self.has_no_diagram;
        self.has_content().then_some(if is_large { Slot::Diagram } else { Slot::Sequence })
    }

    fn choose_width(&mut self, _: &Workspace, _: Room) -> Width {
        if self.is_enlarged { Width::Whole } else { Width::Usual }
    }

    fn paint(&self, context: &Context, screen: &mut Buffer, area: Rect) -> Border {
        let at: StepId = context.workspace.step();
        let Some(narrator) = context.workspace.narrator() else { return Border::default() };
        match (narrator.trace.path_step(at), &self.iterations) {
            (Some(entry), _) => paint_counterexample(&narrator, entry, screen, area),
            (None, Some(table)) => table.paint(&narrator, at, screen, area),
            (None, None) => Border::default(),
        }
    }

    fn click(&mut self, workspace: &mut Workspace, at: Position, area: Rect) -> Effect {
        let table = self.iterations.as_ref().filter(|_| !self.has_path);
        if let Some(step) = table.and_then(|table| table.step_at(workspace.step(), at, area)) {
            workspace.go_to(step);
        }
        Effect::None
    }

    fn scroll(&mut self, workspace: &mut Workspace, _: isize, down: isize) -> Effect {
        step_by_wheel(workspace, down);
        Effect::None
    }

    fn close(&mut self) -> bool {
        std::mem::take(&mut self.is_enlarged)
    }
}
