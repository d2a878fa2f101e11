//! The cursor that walks the diagram, and what the inspector knows of its node.

use num_bigint::BigUint;

use super::App;
use super::app::Pane;
use super::jobs::Lane;
use super::scene::Topic;
use super::stage::Picture;
use super::view::View;
use crate::bdd::{Branch, Graph, NodeId, Subgraph};
use crate::layout::{NodeKey, Side};
use crate::script::{Named, describe};
use crate::text::printable;

#[derive(Clone, Debug)]
pub(super) struct Inspection {
    pub id: NodeId,
    /// `None` until the worker has them.
    pub facts: Option<Facts>,
}

#[derive(Clone, Debug)]
pub(super) struct Facts {
    pub formula: String,
    pub nodes: usize,
    pub models: BigUint,
    pub probability: f64,
}

/// Where the cursor can go from its node.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Walk {
    Child(Branch),
    /// Back down the way it came up, or else to the low child.
    Down,
    /// Back up the way it came down, or else to the first parent.
    Up,
    /// To the next parent of the node that it came up from.
    OtherParent,
    Beside(Side),
}

impl App {
    /// The table that the ids on screen belong to.
    pub(super) fn shown_graph<'a>(&self, view: &'a View) -> Graph<'a> {
        if self.is_at_end() { view.run.named().graph } else { view.run.trace.graph() }
    }

    /// The cursor's node, if it is a row of the unique table.
    pub(super) fn selected_row(&self) -> Option<NodeId> {
        let key = self.stage.cursor?;
        let is_row = self.stage.scene().is_none_or(|scene| {
            key.panel >= scene.sketch.panels.len() || scene.sketch.holds_rows(key.panel)
        });
        is_row.then_some(NodeId(key.id))
    }

    fn is_in_large_result(&self) -> bool {
        matches!(self.stage.picture, Picture::Profile | Picture::Scene(Topic::Around(_), _))
    }

    pub(super) fn select(&mut self, key: NodeKey) {
        self.stage.came_from = self.stage.cursor.replace(key).map(|key| key.id);
        self.stage.pan = None;
        let level = self
            .view
            .as_ref()
            .filter(|_| self.is_in_large_result())
            .map(|view| view.run.named().graph.depth(NodeId(key.id)));
        self.stage.level = level.unwrap_or(self.stage.level);
    }

    /// Selects a row of the unique table, in a panel that shows it if there is one.
    pub(super) fn select_row(&mut self, id: NodeId) {
        let at = self.player.at;
        let shown = self.stage.scene().and_then(|scene| {
            let keys =
                (0..scene.sketch.panels.len()).rev().map(|panel| NodeKey { panel, id: id.0 });
            keys.filter(|key| scene.sketch.holds_rows(key.panel))
                .find(|&key| scene.drawing.label(key).is_some() && scene.sketch.is_visible(key, at))
        });
        let elsewhere =
            NodeKey { panel: if self.is_in_large_result() { 0 } else { usize::MAX }, id: id.0 };
        self.select(shown.unwrap_or(elsewhere));
    }

    /// The rows of the unique table that the screen shows, terminals included.
    pub(super) fn table_rows(&self, view: &View) -> usize {
        if self.is_at_end() {
            view.run.named().graph.nodes.len()
        } else {
            view.run.trace.rows_at(self.player.at)
        }
    }

    pub(super) fn move_table_row(&mut self, by: isize) {
        let Some(last) =
            self.view.as_ref().map(|view| self.table_rows(view) - 1).filter(|&last| last >= 2)
        else {
            return;
        };
        let row = self
            .selected_row()
            .map_or(last, |id| id.index().saturating_add_signed(by).clamp(2, last));
        self.select_row(NodeId(row as u32));
    }

    pub(super) fn find_node(&mut self, typed: &str) {
        let Some(rows) = self.view.as_ref().map(|view| self.table_rows(view)) else { return };
        match typed.trim().replace(',', "").parse::<u32>() {
            Ok(id) if (id as usize) < rows => {
                self.set_focus(Pane::Diagram);
                self.select_row(NodeId(id));
            }
            _ => self.warn(format!(
                "`{}` is no node: the ids so far run from 0 to {}.",
                printable(typed),
                rows - 1
            )),
        }
    }

    pub(super) fn walk(&mut self, walk: Walk) {
        let Some(view) = self.view.clone() else { return };
        let at = self.player.at;
        let target = match (&self.stage.picture, self.stage.cursor) {
            (Picture::Profile, _) => return self.walk_profile(&view, walk),
            (Picture::Scene(Topic::Around(_), _), Some(key)) => self
                .walk_large(&view, NodeId(key.id), walk)
                .map(|id| NodeKey { panel: 0, id: id.0 }),
            (Picture::Scene(_, scene), Some(key)) if scene.drawing.label(key).is_some() => {
                match walk {
                    Walk::Beside(side) => {
                        scene.sketch.at(at, |moment| scene.drawing.beside(key, side, moment))
                    }
                    _ => {
                        let edges = || scene.sketch.edges(key.panel, at);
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
            (Picture::Scene(_, scene), _) => scene
                .sketch
                .at(at, |moment| scene.drawing.labels(moment).next().map(|label| label.key)),
            _ => None,
        };
        let came_from = self.stage.came_from;
        target.into_iter().for_each(|key| self.select(key));
        if walk == Walk::OtherParent {
            self.stage.came_from = came_from;
        }
    }

    fn neighbour(
        &self,
        id: u32,
        walk: Walk,
        child: impl Fn(Branch) -> Option<u32>,
        parents: impl Fn(u32) -> Vec<u32>,
    ) -> Option<u32> {
        let back_or_first = |ids: Vec<u32>| {
            self.stage.came_from.filter(|from| ids.contains(from)).or(ids.first().copied())
        };
        match walk {
            Walk::Child(branch) => child(branch),
            Walk::Down => back_or_first(Branch::BOTH.into_iter().filter_map(child).collect()),
            Walk::Up => back_or_first(parents(id)),
            Walk::OtherParent => {
                let mut others = parents(self.stage.came_from?);
                others.dedup();
                Some(others[(others.iter().position(|&parent| parent == id)? + 1) % others.len()])
            }
            Walk::Beside(_) => None,
        }
    }

    /// Walks the whole of a large diagram, of which only a neighbourhood is drawn.
    fn walk_large(&self, view: &View, id: NodeId, walk: Walk) -> Option<NodeId> {
        let graph = view.run.named().graph;
        if let Walk::Beside(side) = walk {
            let level = view.levels.get(graph.depth(id))?;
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
        let parents = |id| view.neighbourhoods.parents(NodeId(id)).map(|parent| parent.0).collect();
        self.neighbour(id.0, walk, child, parents).map(NodeId)
    }

    fn walk_profile(&mut self, view: &View, walk: Walk) {
        let mut used = (0..view.levels.len()).filter(|&level| !view.levels[level].is_empty());
        let here = self.profile_level(view);
        let level = match walk {
            Walk::Up => used.rfind(|&level| Some(level) < here),
            Walk::Down => used.find(|&level| Some(level) > here),
            _ => return self.drill(),
        };
        self.stage.level = level.unwrap_or(self.stage.level);
    }

    /// The selected level, or the nearest that has nodes.
    pub(super) fn profile_level(&self, view: &View) -> Option<usize> {
        let has_nodes = |level: &usize| !view.levels[*level].is_empty();
        (self.stage.level..view.levels.len())
            .find(has_nodes)
            .or_else(|| (0..view.levels.len()).rfind(has_nodes))
    }

    /// From the profile into the selected level. In a drawing, to the step that made the node.
    pub(super) fn drill(&mut self) {
        match (&self.stage.picture, self.view.clone()) {
            (Picture::Profile, Some(view)) => {
                self.profile_level(&view)
                    .into_iter()
                    .for_each(|level| self.select_row(view.levels[level][0]));
            }
            _ if self.stage.cursor.is_none() => self.walk(Walk::Down),
            _ => self.jump_to_origin(),
        }
    }

    /// Has the worker look at the cursor's node, if it has not yet.
    pub(super) fn inspect(&mut self) {
        let (Some(view), Some(id)) = (self.view.clone(), self.selected_row()) else {
            return self.stage.inspection = None;
        };
        if self.stage.inspection.as_ref().is_some_and(|inspection| inspection.id == id) {
            return;
        }
        self.stage.inspection = Some(Inspection { id, facts: None });
        let is_at_end = self.is_at_end();
        self.jobs.start(Lane::Inspect, move |_| {
            let named = view.run.named();
            let named =
                if is_at_end { named } else { Named { graph: view.run.trace.graph(), ..named } };
            let function = Subgraph::new(named.graph, id);
            let facts = Facts {
                formula: describe(named, id, &function.support()),
                nodes: function.inner().len(),
                models: function.models(),
                probability: function.probability(),
            };
            move |app: &mut App| {
                if let Some(inspection) =
                    app.stage.inspection.as_mut().filter(|inspection| inspection.id == id)
                {
                    inspection.facts = Some(facts);
                }
            }
        });
    }
}
