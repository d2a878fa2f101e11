//! What the Diagram pane writes in its border: what it shows, what it leaves out, and the counts.

use ratatui::layout::Rect;
use ratatui::text::Line;

use crate::bdd::DiagramKind;
use crate::explain::{Narrator, PanelRole};
use crate::layout::{CellSize, ZeroEdges};
use crate::text::{clipped, counted};
use crate::trace::StepId;
use crate::tui::component::{Context, Slot};
use crate::tui::paint::{Border, within};
use crate::tui::scene::{LaidOutPanels, PanelSet, Topic};
use crate::tui::workspace::{Evaluation, Workspace};

/// `remarks` say what the picture leaves out.
pub(super) fn border(
    context: &Context,
    evaluation: &Evaluation,
    scene: Option<&LaidOutPanels>,
    remarks: &[String],
    area: Rect,
) -> Border {
    let workspace = context.workspace;
    let narrator = evaluation.run.narrator(workspace.look().notation());
    let (trace, at) = (&evaluation.run.trace, workspace.step());
    let detail = match (trace.operation_at(at), &evaluation.run.roots[..]) {
        _ if workspace.failure().is_some() => "the last that worked".to_owned(),
        (Some(traced), _) => narrator.heading(traced),
        (None, _) if trace.path_step(at).is_some() => "counterexample".to_owned(),
        (None, [root]) => {
            format!("{} · {}", clipped(&root.name, 20), size_text(workspace, evaluation, scene))
        }
        (None, roots) => format!(
            "{} · {}",
            counted(roots.len(), "output"),
            size_text(workspace, evaluation, scene)
        ),
    };
    // At the end of several operations, the last one's counts would pass for the whole line's.
    let traced = trace
        .operation_at(at)
        .or(trace.operation_near(at).filter(|traced| traced.steps.start == StepId(0)));
    let counters =
        traced.map(|traced| narrator.counters(traced, at)).filter(|text| !text.is_empty());
    let is_exploring = workspace.is_at_end() && !remarks.is_empty();
    let (aside, bottom) = match counters.filter(|_| !is_exploring) {
        Some(counters) => (remarks.join(" · "), counters),
        None => (String::new(), remarks.join(" · ")),
    };
    let room = usize::from(area.width);
    let (aside, bottom) = (within(&aside, room / 2), within(&bottom, room.saturating_sub(2)));
    let bottom = if bottom.is_empty() { String::new() } else { format!(" {bottom} ") };
    let is_recursion = trace.operation_at(at).is_some_and(|traced| traced.is_recursive());
    let switch = context.keymap.hint_for("call-tree", "calls").filter(|_| is_recursion);
    Border {
        aside: switch.filter(|_| aside.is_empty()).unwrap_or_else(|| aside.to_owned()),
        // The trace repeats the heading, while nothing else says what is hidden.
        detail_yields: !aside.is_empty(),
        bottom: Line::from(bottom).right_aligned(),
        ..Border::new(Slot::Diagram.title(), detail)
    }
}

/// The size of what is drawn, which differs from kind to kind.
fn size_text(
    workspace: &Workspace,
    evaluation: &Evaluation,
    scene: Option<&LaidOutPanels>,
) -> String {
    let whole = scene.map(LaidOutPanels::whole).filter(|whole| !whole.holds_rows(0));
    let inner =
        whole.map(|whole| whole.inner_nodes(workspace.step()).count() + whole.folded_by_hand);
    match (inner, workspace.look().kind) {
        (Some(nodes), DiagramKind::Complemented) => {
            format!("{}, complemented", counted(nodes, "node"))
        }
        (Some(nodes), DiagramKind::Zdd) => format!("{}, zero-suppressed", counted(nodes, "node")),
        _ => match workspace.narrator().as_ref().and_then(Narrator::given_result) {
            Some(given) => format!("{} as given", counted(given.nodes().len(), "node")),
            None => counted(evaluation.run.nodes.len(), "node"),
        },
    }
}

/// What the picture leaves out, where `hidden` nodes are out of view.
pub(super) fn scene_remarks(
    workspace: &Workspace,
    topic: Topic,
    scene: &LaidOutPanels,
    hidden: usize,
    area: Rect,
) -> Vec<String> {
    let is_cut = !scene
        .drawing
        .size()
        .fits(CellSize { width: area.width.into(), height: area.height.into() });
    let off_screen = match hidden {
        0 => is_cut.then(|| "more off screen".to_owned()),
        hidden => Some(format!("{} off screen", counted(hidden, "node"))),
    };
    let options = scene.drawing.options();
    let shown = |panel_set: &PanelSet| panel_set.inner_nodes(workspace.step()).count();
    let folded = match topic {
        Topic::Result => {
            shown(scene.whole()) + scene.whole().folded_by_hand - shown(&scene.panel_set)
        }
        Topic::Operation(_) => shown(scene.whole()) - shown(&scene.panel_set),
        Topic::Around(_) | Topic::Step(_) => 0,
    };
    let folded = (folded > 0).then(|| format!("{} folded", counted(folded, "node")));
    let remarks = [
        (matches!(topic, Topic::Around(_)), "a neighbourhood"),
        (matches!(topic, Topic::Step(_)), "close-up"),
        (scene.panel_set.roles == [PanelRole::Shared], "shared"),
        (options.zero_edges == ZeroEdges::Hidden, "no edges to 0"),
        (topic != Topic::Result && workspace.look().kind != DiagramKind::Plain, "plain"),
    ];
    let remarks = remarks.into_iter().filter(|remark| remark.0).map(|remark| remark.1.to_owned());
    off_screen.into_iter().chain(folded).chain(remarks).collect()
}
