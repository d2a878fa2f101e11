//! Which nodes and edges of a scene stand out at a step, and how.

use ratatui::style::Style;
use rustc_hash::FxHashMap;

use super::LaidOutPanels;
use crate::bdd::{Branch, NodeId, Path};
use crate::explain::{Emphasis, Highlight, PanelRole, highlights};
use crate::layout::{Area, NodeKey, NodeLabel, Place};
use crate::trace::{StepId, Trace};
use crate::tui::theme;

/// A sign to the left of a label, and the label's style.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::tui) struct Mark {
    pub sign: char,
    pub style: Style,
}

const CURRENT: Mark = Mark { sign: '▸', style: theme::ACTIVE };
const NEW: Mark = Mark { sign: '*', style: theme::NEW };
const REUSED: Mark = Mark { sign: '=', style: theme::REUSED };
const DOOMED: Mark = Mark { sign: '×', style: theme::DOOMED };
const SELECTED: Mark = Mark { sign: '▸', style: theme::SELECTED };

#[derive(Debug, Default)]
pub(in crate::tui) struct Marks {
    /// The labels that stand out. The view keeps the last one in sight.
    pub labels: Vec<(Area, Mark)>,
    /// By the node and the branch that an edge leaves from.
    pub edges: FxHashMap<(NodeKey, Branch), Style>,
}

/// Adds marks to a scene as it stands at one step.
pub(in crate::tui) struct Marker<'a> {
    scene: &'a LaidOutPanels,
    at: StepId,
    marks: Marks,
}

impl LaidOutPanels {
    pub(in crate::tui) fn marker(&self, at: StepId) -> Marker<'_> {
        Marker { scene: self, at, marks: Marks::default() }
    }
}

impl From<Emphasis> for Mark {
    fn from(emphasis: Emphasis) -> Mark {
        match emphasis {
            Emphasis::Current => CURRENT,
            Emphasis::New => NEW,
            Emphasis::Reused => REUSED,
            Emphasis::Removed => DOOMED,
        }
    }
}

impl Marker<'_> {
    pub(in crate::tui) fn finish(self) -> Marks {
        self.marks
    }

    fn panel(&self, role: PanelRole) -> Option<usize> {
        self.scene.panel_set.roles.iter().position(|shown| shown.shows(role))
    }

    fn labels(&mut self, mark: Mark, is_wanted: impl Fn(&NodeLabel) -> bool) {
        let (scene, marks) = (self.scene, &mut self.marks);
        scene.panel_set.at(self.at, |moment| {
            marks.labels.extend(
                scene
                    .drawing
                    .labels(moment)
                    .filter(|label| is_wanted(label))
                    .map(|label| (label.area, mark)),
            );
        });
    }

    /// Marks a node. A repeated terminal is marked only where it is drawn once.
    fn node(&mut self, key: NodeKey, mark: Mark) {
        let before = self.marks.labels.len();
        self.labels(mark, |label| label.key == key);
        if self.marks.labels.len() > before + 1 {
            self.marks.labels.truncate(before);
        }
    }

    /// Lights a path, and marks the very label that it ends at.
    fn path(&mut self, panel: usize, path: &[(NodeId, Branch)], end: NodeId, mark: Mark) {
        let key = |id: NodeId| NodeKey { panel, id: id.0 };
        self.marks
            .edges
            .extend(path.iter().map(|&(id, branch)| ((key(id), branch), theme::ACTIVE)));
        let arrival = path.last().and_then(|&(id, branch)| {
            self.scene.panel_set.at(self.at, |moment| {
                let mut routes = self.scene.drawing.routes(moment);
                routes
                    .find(|route| {
                        (route.key.panel, route.key.from, route.key.branch) == (panel, id.0, branch)
                    })
                    .map(|route| route.ends[1])
            })
        });
        match arrival {
            Some(point) => self.labels(mark, |NodeLabel { area, .. }| {
                area.y == point.y && (area.x..area.x + area.width).contains(&point.x)
            }),
            None if path.is_empty() || !end.is_terminal() => self.node(key(end), mark),
            None => {}
        }
    }

    pub(in crate::tui) fn values(&mut self, (path, end): &(Path, NodeId)) {
        if let Some(panel) = self.panel(PanelRole::Result) {
            self.path(panel, path, *end, CURRENT);
        }
    }

    /// The cursor's node, and the edges into and out of it.
    pub(in crate::tui) fn cursor(&mut self, key: NodeKey) {
        if key.panel >= self.scene.panel_set.panels.len() {
            return;
        }
        for edge in self
            .scene
            .panel_set
            .edges(key.panel, self.at)
            .filter(|edge| edge.from == key.id || edge.to == key.id)
        {
            let style = if edge.from == key.id { theme::ACTIVE } else { theme::REUSED };
            self.marks.edges.insert((NodeKey { id: edge.from, ..key }, edge.branch), style);
        }
        self.labels(SELECTED, |label| label.key == key);
    }

    /// What the step's algorithm says should stand out.
    pub(in crate::tui) fn step(&mut self, trace: &Trace) {
        for highlight in highlights(trace, self.at) {
            let Some(panel) = self.panel(highlight.panel()) else { continue };
            let key = |id: NodeId| NodeKey { panel, id: id.0 };
            match highlight {
                Highlight::Node(_, id, emphasis) => self.node(key(id), emphasis.into()),
                Highlight::Path(_, path, end) => self.path(panel, &path, end, CURRENT),
                Highlight::Edge(_, from, branch) => {
                    self.marks.edges.insert((key(from), branch), theme::NEW);
                }
                Highlight::Leaves(_, value, emphasis) => self.labels(emphasis.into(), |label| {
                    label.key.panel == panel && label.place == Place::Terminal(value)
                }),
            }
        }
    }
}
