//! Which nodes and edges of a scene stand out at a step, and how.

use ratatui::style::Style;
use rustc_hash::FxHashMap;

use super::{LaidOutPanels, Pins};
use crate::bdd::{Branch, NodeId};
use crate::explain::{Emphasis, Highlight, PanelRole, highlights};
use crate::formats::figure::{Accent, Annotations, Figure};
use crate::layout::{Area, EdgeKey, NodeKey, NodeLabel, Place};
use crate::trace::{StepId, Trace};
use crate::tui::theme;

/// A sign to the left of a label, and the label's style.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(in crate::tui) struct Mark {
    pub sign: char,
    pub style: Style,
    /// The same in a figure.
    accent: Accent,
}

const CURRENT: Mark = Mark { sign: '▸', style: theme::ACTIVE, accent: Accent::Current };
const NEW: Mark = Mark { sign: '*', style: theme::NEW, accent: Accent::New };
const REUSED: Mark = Mark { sign: '=', style: theme::REUSED, accent: Accent::Reused };
const DOOMED: Mark = Mark { sign: '×', style: theme::DOOMED, accent: Accent::Removed };
const SELECTED: Mark = Mark { sign: '▸', style: theme::SELECTED, accent: Accent::Selected };

#[derive(Debug, Default)]
pub(in crate::tui) struct Marks {
    /// The labels that stand out. The view keeps the last one in sight.
    pub labels: Vec<(Area, Mark)>,
    /// By the node and the branch that an edge leaves from.
    pub edges: FxHashMap<(NodeKey, Branch), Mark>,
}

/// Adds marks to a scene as it stands at one step.
struct Marker<'a> {
    scene: &'a LaidOutPanels,
    at: StepId,
    marks: Marks,
}

impl Marks {
    pub(in crate::tui) fn of_label(&self, label: &NodeLabel) -> Option<Mark> {
        self.labels.iter().rfind(|(area, _)| *area == label.area).map(|&(_, mark)| mark)
    }

    pub(in crate::tui) fn of_edge(&self, edge: EdgeKey) -> Option<Mark> {
        self.edges.get(&(NodeKey { panel: edge.panel, id: edge.from }, edge.branch)).copied()
    }
}

impl LaidOutPanels {
    /// What stands out: the step's nodes, then the lit paths, then the cursor.
    pub(in crate::tui) fn marks(&self, trace: &Trace, at: StepId, pins: &Pins) -> Marks {
        let mut marker = Marker { scene: self, at, marks: Marks::default() };
        marker.highlights(&highlights(trace, at));
        marker.highlights(&pins.paths);
        pins.cursor.into_iter().for_each(|key| marker.cursor(key));
        marker.marks
    }

    /// The marks of panels that belong to no trace.
    pub(in crate::tui) fn marks_of(&self, highlights: &[Highlight]) -> Marks {
        let mut marker = Marker { scene: self, at: StepId(0), marks: Marks::default() };
        marker.highlights(highlights);
        marker.marks
    }

    /// The drawing at a step as a figure, with its marks and notes, and with the ids by which the
    /// sentence names its nodes.
    pub(in crate::tui) fn figure(&self, at: StepId, marks: &Marks) -> Figure {
        let accent = |mark: Option<Mark>, panel: usize| match mark {
            Some(mark) => mark.accent,
            None if self.panel_set.roles[panel] == PanelRole::Skipped => Accent::Faint,
            None => Accent::Plain,
        };
        let annotations = Annotations {
            label_accent: &|label| accent(marks.of_label(label), label.key.panel),
            edge_accent: &|edge| accent(marks.of_edge(edge), edge.panel),
            note: &|key| self.panel_set.note(key, at).map(str::to_owned),
            needs_ids: true,
        };
        let panels = &self.panel_set.panels;
        self.panel_set
            .at(at, |moment| Figure::of_drawing(&self.drawing, panels, moment, annotations))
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
        self.marks.edges.extend(path.iter().map(|&(id, branch)| ((key(id), branch), CURRENT)));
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

    /// The cursor's node, and the edges into and out of it.
    fn cursor(&mut self, key: NodeKey) {
        if key.panel >= self.scene.panel_set.panels.len() {
            return;
        }
        for edge in self
            .scene
            .panel_set
            .edges(key.panel, self.at)
            .filter(|edge| edge.from == key.id || edge.to == key.id)
        {
            let mark = if edge.from == key.id { CURRENT } else { REUSED };
            self.marks.edges.insert((NodeKey { id: edge.from, ..key }, edge.branch), mark);
        }
        self.labels(SELECTED, |label| label.key == key);
    }

    fn highlights(&mut self, highlights: &[Highlight]) {
        for highlight in highlights {
            let Some(panel) = self.scene.panel_set.panel_showing(highlight.panel()) else {
                continue;
            };
            let key = |id: NodeId| NodeKey { panel, id: id.0 };
            match *highlight {
                Highlight::Node(_, id, emphasis) => self.node(key(id), emphasis.into()),
                Highlight::Path(_, ref path, end) => self.path(panel, path, end, CURRENT),
                Highlight::Edge(_, from, branch) => {
                    self.marks.edges.insert((key(from), branch), NEW);
                }
                Highlight::Leaves(_, value, emphasis) => self.labels(emphasis.into(), |label| {
                    label.key.panel == panel && label.place == Place::Terminal(value)
                }),
            }
        }
    }
}
