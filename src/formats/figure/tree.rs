//! A labelled tree as a figure, such as the calls of a trace.

use super::{
    Accent, Curve, Figure, FigureEdge, FigureRow, LineStyle, Shape, Vector, Vertex, text_width,
};
use crate::text::printable;

const HALF_HEIGHT: f64 = 13.0;
const PITCH: f64 = 66.0;
pub(super) const GAP: f64 = 14.0;
/// The width of small print, as a share of a label's.
const SMALL_PRINT: f64 = 0.6;
/// The least and the most that an arrow to an earlier node dips below its ends.
const DIP: (f64, f64) = (14.0, 30.0);

#[derive(Clone, Debug, Default)]
pub(crate) struct TreeNode {
    pub label: String,
    /// Small print beside the label.
    pub aside: String,
    /// The index of an earlier node. Any other makes this node a root.
    pub parent: Option<usize>,
    /// Whether the line from its parent is dashed.
    pub dashed: bool,
    /// The rows that are left out between its parent and it.
    pub skipped_rows: usize,
    /// Stands in the margin, beside its row.
    pub row_name: String,
    /// The index of an earlier node, to which an arrow leads back.
    pub repeats: Option<usize>,
    pub accent: Accent,
}

/// The strip that a subtree has to itself, and where its root stands in it.
#[derive(Clone, Copy, Default)]
struct Strip {
    width: f64,
    root: f64,
    /// From the left of the parent's strip.
    offset: f64,
}

impl Figure {
    /// A tree or a forest, with children from left to right in the order given.
    pub(crate) fn tree(nodes: &[TreeNode]) -> Figure {
        let parent = |at: usize| nodes[at].parent.filter(|&parent| parent < at);
        let mut figure = Figure { vertices: nodes.iter().map(card).collect(), ..Figure::default() };
        let mut children = vec![Vec::new(); nodes.len()];
        for at in 0..nodes.len() {
            if let Some(parent) = parent(at) {
                children[parent].push(at);
            }
        }
        let mut strips = vec![Strip::default(); nodes.len()];
        for at in (0..nodes.len()).rev() {
            let Vertex { half, aside, .. } = &figure.vertices[at];
            let half = half.x + GAP / 2.0 + SMALL_PRINT * text_width(aside);
            strips[at] = arrange(half, &children[at], &mut strips);
        }
        let mut forest_width = 0.0;
        for (at, node) in nodes.iter().enumerate() {
            let above = parent(at).and_then(|parent| figure.vertices[parent].row);
            let row = above.map_or(0, |row| row + 1 + node.skipped_rows);
            strips[at].offset += parent(at).map_or(forest_width, |parent| strips[parent].offset);
            figure.vertices[at].row = Some(row);
            figure.vertices[at].centre =
                Vector::new(strips[at].offset + strips[at].root, row as f64 * PITCH);
            let rows = figure.rows.len().max(row + 1);
            figure.rows.resize(rows, FigureRow { name: String::new(), margin: None });
            if !node.row_name.is_empty() {
                figure.rows[row].name = printable(&node.row_name).into_owned();
            }
            if let Some(earlier) = node.repeats.filter(|&earlier| earlier < at) {
                figure.add_arrow_back(at, earlier);
            }
            match parent(at) {
                Some(parent) => figure.add_branch(parent, at, node),
                None => forest_width += strips[at].width,
            }
        }
        figure.name_rows();
        figure
    }

    /// An edge that skips rows goes to its child's strip first, and so passes no other node.
    fn add_branch(&mut self, from: usize, to: usize, node: &TreeNode) {
        let half = Vector::new(0.0, HALF_HEIGHT);
        let (start, end) = (self.vertices[from].centre + half, self.vertices[to].centre - half);
        let bend = end - Vector::new(0.0, node.skipped_rows as f64 * PITCH);
        let mut curves = vec![Curve::straight(start, bend)];
        curves.extend((bend != end).then(|| Curve::straight(bend, end)));
        let stroke = if node.dashed { LineStyle::Dashed } else { LineStyle::Solid };
        let accent = Accent::Plain;
        self.lines.push(FigureEdge { from, to, stroke, complemented: false, curves, accent });
    }

    /// The arrow hangs below both nodes, and meets the earlier one beside that node's own edges.
    fn add_arrow_back(&mut self, from: usize, to: usize) {
        let (source, target) = (&self.vertices[from], &self.vertices[to]);
        let start = source.centre + Vector::new(0.0, HALF_HEIGHT);
        let end = target.centre + Vector::new(0.7 * target.half.x, HALF_HEIGHT);
        let dip = (0.1 * (start.x - end.x).abs()).clamp(DIP.0, DIP.1);
        let lowest = Vector::new(start.x.midpoint(end.x), start.y.max(end.y) + dip);
        let below = |point: Vector| Vector::new(point.x, lowest.y);
        let curves = vec![
            Curve { start, controls: [below(start); 2], end: lowest },
            Curve { start: lowest, controls: [below(end); 2], end },
        ];
        let (stroke, accent) = (LineStyle::Arrow, Accent::Reused);
        self.lines.push(FigureEdge { from, to, stroke, complemented: false, curves, accent });
    }

    fn name_rows(&mut self) {
        let widest = self.rows.iter().map(|row| text_width(&row.name)).fold(0.0, f64::max);
        let x = self.bounds().0.x - widest;
        for (at, row) in self.rows.iter_mut().enumerate().filter(|(_, row)| !row.name.is_empty()) {
            row.margin = Some(Vector::new(x, at as f64 * PITCH));
        }
    }
}

pub(super) fn card(node: &TreeNode) -> Vertex {
    let text = printable(&node.label).into_owned();
    Vertex {
        shape: Shape::Card,
        // Running text is narrower than the cells that a short name is given.
        half: Vector::new(0.42 * text_width(&text) + 10.0, HALF_HEIGHT),
        name: text.clone(),
        text,
        aside: printable(&node.aside).into_owned(),
        centre: Vector::default(),
        row: None,
        accent: node.accent,
    }
}

/// Sets the children's strips side by side, under a parent that needs `half` on either side.
fn arrange(half: f64, children: &[usize], strips: &mut [Strip]) -> Strip {
    let mut width = 0.0;
    for &child in children {
        strips[child].offset = width;
        width += strips[child].width;
    }
    let centre = |child: Option<&usize>| {
        child.map_or(0.0, |&child| strips[child].offset + strips[child].root)
    };
    let root = centre(children.first()).midpoint(centre(children.last()));
    let overhang = (half - root).max(0.0);
    for &child in children {
        strips[child].offset += overhang;
    }
    Strip { width: overhang + f64::max(width, root + half), root: root + overhang, offset: 0.0 }
}
