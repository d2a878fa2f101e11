//! Diagrams that are drawn from their rows alone, such as a `nodes(..)` that is still being typed.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::text::Line;

use super::viewport::paint_scene;
use crate::explain::{Emphasis, Highlight, PanelRole};
use crate::layout::LayoutGraph;
use crate::limits::Limits;
use crate::script::{NoFiles, NodeRows};
use crate::text::counted;
use crate::trace::StepId;
use crate::tui::component::{Component, Context, Effect, Focus, Pane, Registry, Slot};
use crate::tui::paint::{Border, put_remark};
use crate::tui::scene::LaidOutPanels;
use crate::tui::workspace::{EvaluationFailure, Workspace};

/// The rows are read and laid out between two keys, so both are bounded.
const LONGEST_SCRIPT: usize = 16 << 10;
const MOST_ROWS: usize = 80;

/// Takes the diagram's place while the cursor is in a `nodes(..)` of a script that has a fault.
#[derive(Default)]
struct TypedRowsPane {
    /// The text and the cursor's offset that `rows` were read at.
    source: Option<(String, usize)>,
    rows: Option<NodeRows>,
    /// With the area that it was laid out for.
    scene: Option<(Rect, LaidOutPanels)>,
}

pub(crate) fn register(registry: &mut Registry) {
    registry.add_pane::<TypedRowsPane>();
}

/// Whether the picture is that of rows which are still being typed.
pub(crate) fn shows_typed_rows(context: &Context) -> bool {
    context.components.get::<TypedRowsPane>().rows.is_some()
}

/// Paints panels that belong to no trace.
pub(crate) fn paint_sketch(
    workspace: &Workspace,
    scene: &LaidOutPanels,
    highlights: &[Highlight],
    screen: &mut Buffer,
    area: Rect,
) {
    paint_scene(workspace, scene, &scene.marks_of(highlights), StepId(0), None, screen, area);
}

impl TypedRowsPane {
    /// The node of the cursor's line stands out, and so stays in view.
    fn highlight(&self, workspace: &Workspace) -> Option<Highlight> {
        let line = &workspace.editor().lines()[workspace.editor().cursor().line];
        let digits = line.trim_start().split(|c: char| !c.is_ascii_digit()).next()?;
        let row = self.rows.as_ref()?.rows.iter().find(|row| row.id.to_string() == digits)?;
        Some(Highlight::Node(PanelRole::Scratch, row.id, Emphasis::Current))
    }
}

impl Component for TypedRowsPane {
    fn update(&mut self, workspace: &mut Workspace) -> Effect {
        let (text, offset) = (workspace.editor().text(), workspace.editor().offset());
        let is_faulty = matches!(workspace.failure(), Some(EvaluationFailure::Script(_)));
        let source = (is_faulty && text.len() <= LONGEST_SCRIPT).then(|| (text.to_owned(), offset));
        if source != self.source {
            let rows = source
                .as_ref()
                .and_then(|_| NodeRows::being_typed(text, offset, &NoFiles, &Limits::KIOSK));
            *self = TypedRowsPane {
                source,
                rows: rows.filter(|rows| rows.rows.len() <= MOST_ROWS),
                scene: None,
            };
        }
        Effect::None
    }
}

impl Pane for TypedRowsPane {
    fn slot(&self) -> Option<Slot> {
        self.rows.as_ref().map(|_| Slot::Diagram)
    }

    fn prepare(&mut self, workspace: &Workspace, _: &Focus, area: Rect) {
        let Some(rows) = self.rows.as_ref().filter(|rows| !rows.rows.is_empty()) else { return };
        if self.scene.as_ref().is_none_or(|(known, _)| *known != area) {
            let panels = vec![(PanelRole::Scratch, LayoutGraph::of_rows(rows))];
            self.scene = Some((
                area,
                LaidOutPanels::sketch(panels, workspace.look().options, area.as_size()),
            ));
        }
    }

    fn paint(&self, context: &Context, screen: &mut Buffer, area: Rect) -> Border {
        let workspace = context.workspace;
        match &self.scene {
            Some((_, scene)) => {
                paint_sketch(workspace, scene, self.highlight(workspace).as_slice(), screen, area)
            }
            None => put_remark(
                screen,
                area,
                "Type one node a line, such as 2: z 0 1, and it is drawn here.",
            ),
        }
        let rows = self.rows.as_ref().map_or(0, |rows| rows.rows.len());
        Border {
            bottom: Line::from(" id: variable low high ").right_aligned(),
            ..Border::new(Slot::Diagram.title(), format!("{} so far", counted(rows, "row")))
        }
    }
}
