//! The cursor that walks the diagram. The node that it stands on is the workspace's selection.

use super::content::DiagramContent;
use crate::bdd::{Branch, NodeId};
use crate::layout::{NodeKey, Side};
use crate::trace::StepId;
use crate::tui::scene::{LaidOutPanels, Topic};
use crate::tui::workspace::{Evaluation, Selection, Workspace};

/// Where the cursor can go from its node.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum CursorStep {
    Child(Branch),
    /// Back down the way it came up, or else to the low child.
    Down,
    /// Back up the way it came down, or else to the first parent.
    Up,
    /// To the next parent of the node that it came up from.
    OtherParent,
    Beside(Side),
}

#[derive(Default)]
pub(super) struct DiagramCursor {
    /// The node that the cursor last came down from, or up from.
    came_from: Option<u32>,
    /// The selected level of the profile.
    level: usize,
}

/// Whether the result is too large to draw, so that only its profile or a part of it is shown.
fn is_large_result(content: &DiagramContent) -> bool {
    matches!(content, DiagramContent::Profile | DiagramContent::Drawn(Topic::Around(_), _))
}

/// The next node on a level. An excerpt changes with the cursor, so there the sequence is that of
/// the whole panels, in which every node can be reached.
fn beside(scene: &LaidOutPanels, key: NodeKey, side: Side, at: StepId) -> Option<NodeKey> {
    if !scene.is_excerpt() {
        return scene.panel_set.at(at, |moment| scene.drawing.beside(key, side, moment));
    }
    let nodes = || scene.whole().inner_nodes(at);
    let (_, own) = nodes().find(|(other, _)| *other == key)?;
    let level: Vec<NodeKey> =
        nodes().filter(|(_, node)| node.place == own.place).map(|(key, _)| key).collect();
    let place = level.iter().position(|&other| other == key)?;
    level.get(place.checked_add_signed(if side == Side::Left { -1 } else { 1 })?).copied()
}

impl DiagramCursor {
    pub(super) fn select(
        &mut self,
        workspace: &mut Workspace,
        content: &DiagramContent,
        node: NodeKey,
    ) {
        self.came_from = workspace.selection().map(|selection| selection.node.id);
        let is_table_row = match content {
            DiagramContent::Drawn(_, scene) if node.panel < scene.panel_set.panels.len() => {
                scene.panel_set.holds_rows(node.panel)
            }
            _ => true,
        };
        workspace.select(Selection { node, is_table_row });
        if let Some(evaluation) = workspace.evaluation().filter(|_| is_large_result(content)) {
            self.level = evaluation.run.named().graph.depth(NodeId(node.id));
        }
    }

    /// Selects a row of the unique table, in a panel that shows it if there is one.
    pub(super) fn select_row(
        &mut self,
        workspace: &mut Workspace,
        content: &DiagramContent,
        id: NodeId,
    ) {
        let drawn = match content {
            DiagramContent::Drawn(_, scene) => (0..scene.panel_set.panels.len())
                .rev()
                .map(|panel| NodeKey { panel, id: id.0 })
                .find(|&key| {
                    scene.whole().holds_rows(key.panel)
                        && scene.whole().shows(key, workspace.step())
                }),
            _ => None,
        };
        let elsewhere =
            NodeKey { panel: if is_large_result(content) { 0 } else { usize::MAX }, id: id.0 };
        self.select(workspace, content, drawn.unwrap_or(elsewhere));
    }

    pub(super) fn walk(
        &mut self,
        workspace: &mut Workspace,
        content: &DiagramContent,
        walk: CursorStep,
    ) {
        let Some(evaluation) = workspace.evaluation().cloned() else { return };
        let at = workspace.step();
        let target = match (content, workspace.selection().map(|selection| selection.node)) {
            (DiagramContent::Profile, _) => return self.walk_profile(workspace, &evaluation, walk),
            (DiagramContent::Drawn(Topic::Around(_), _), Some(key)) => self
                .walk_large(&evaluation, NodeId(key.id), walk)
                .map(|id| NodeKey { panel: 0, id: id.0 }),
            (DiagramContent::Drawn(_, scene), Some(key)) if scene.whole().shows(key, at) => {
                match walk {
                    CursorStep::Beside(side) => beside(scene, key, side, at),
                    _ => {
                        let edges = || scene.whole().edges(key.panel, at);
                        let child = |branch| {
                            edges()
                                .find(|edge| edge.from == key.id && edge.branch == branch)
                                .map(|edge| edge.to)
                        };
                        let parents = |id| {
                            edges().filter(|edge| edge.to == id).map(|edge| edge.from).collect()
                        };
                        self.neighbour(key.id, walk, child, parents).map(|id| NodeKey { id, ..key })
                    }
                }
            }
            (DiagramContent::Drawn(_, scene), _) => scene
                .panel_set
                .at(at, |moment| scene.drawing.labels(moment).next().map(|label| label.key)),
            _ => None,
        };
        let came_from = self.came_from;
        target.into_iter().for_each(|key| self.select(workspace, content, key));
        if walk == CursorStep::OtherParent {
            self.came_from = came_from;
        }
    }

    fn neighbour(
        &self,
        id: u32,
        walk: CursorStep,
        child: impl Fn(Branch) -> Option<u32>,
        parents: impl Fn(u32) -> Vec<u32>,
    ) -> Option<u32> {
        let back_or_first = |ids: Vec<u32>| {
            self.came_from.filter(|from| ids.contains(from)).or(ids.first().copied())
        };
        match walk {
            CursorStep::Child(branch) => child(branch),
            CursorStep::Down => back_or_first(Branch::BOTH.into_iter().filter_map(child).collect()),
            CursorStep::Up => back_or_first(parents(id)),
            CursorStep::OtherParent => {
                let mut others = parents(self.came_from?);
                others.dedup();
                Some(others[(others.iter().position(|&parent| parent == id)? + 1) % others.len()])
            }
            CursorStep::Beside(_) => None,
        }
    }

    /// Walks the whole of a large diagram, of which only a neighbourhood is drawn.
    fn walk_large(&self, evaluation: &Evaluation, id: NodeId, walk: CursorStep) -> Option<NodeId> {
        let graph = evaluation.run.named().graph;
        if let CursorStep::Beside(side) = walk {
            let level = evaluation.levels.get(graph.depth(id))?;
            let place = level.binary_search(&id).ok()?;
            return level
                .get(place.checked_add_signed(if side == Side::Left { -1 } else { 1 })?)
                .copied();
        }
        let child = |branch| {
            Some(graph.node(id).child(branch))
                .filter(|child| !child.is_terminal())
                .map(|child| child.0)
        };
        let parents =
            |id| evaluation.neighbourhoods.parents(NodeId(id)).map(|parent| parent.0).collect();
        self.neighbour(id.0, walk, child, parents).map(NodeId)
    }

    fn walk_profile(
        &mut self,
        workspace: &mut Workspace,
        evaluation: &Evaluation,
        walk: CursorStep,
    ) {
        let mut used =
            (0..evaluation.levels.len()).filter(|&level| !evaluation.levels[level].is_empty());
        let here = self.profile_level(evaluation);
        let level = match walk {
            CursorStep::Up => used.rfind(|&level| Some(level) < here),
            CursorStep::Down => used.find(|&level| Some(level) > here),
            _ => return self.enter_level(workspace, None),
        };
        self.level = level.unwrap_or(self.level);
    }

    /// The selected level, or the nearest that has nodes.
    pub(super) fn profile_level(&self, evaluation: &Evaluation) -> Option<usize> {
        let has_nodes = |level: &usize| !evaluation.levels[*level].is_empty();
        (self.level..evaluation.levels.len())
            .find(has_nodes)
            .or_else(|| (0..evaluation.levels.len()).rfind(has_nodes))
    }

    /// Goes from the profile to the first node of `level`, or else of the selected level.
    pub(super) fn enter_level(&mut self, workspace: &mut Workspace, level: Option<usize>) {
        self.level = level.unwrap_or(self.level);
        let first = workspace
            .evaluation()
            .and_then(|evaluation| Some(evaluation.levels[self.profile_level(evaluation)?][0]));
        if let Some(id) = first {
            self.select_row(workspace, &DiagramContent::Profile, id);
        }
    }
}
