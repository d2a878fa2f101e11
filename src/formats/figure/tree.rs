//! A labelled tree as a figure, such as the calls of a trace.

use super::{
    Accent, Curve, Figure, FigureEdge, FigureRow, LineStyle, Shape, Vector, Vertex, text_width,
};
use crate::text::printable;

const HALF_HEIGHT: f64 = 13.0;
const PITCH: f64 = 66.0;
const GAP: f64 = 14.0;

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct TreeNode {
    pub label: String,
    /// The index of an earlier node. Any other makes this node a root.
    pub parent: Option<usize>,
    /// Whether the line from its parent is dashed.
    pub dashed: bool,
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
            strips[at] =
                arrange(figure.vertices[at].half.x + GAP / 2.0, &children[at], &mut strips);
        }
        let mut forest_width = 0.0;
        for (at, node) in nodes.iter().enumerate() {
            let row =
                parent(at).and_then(|parent| figure.vertices[parent].row).map_or(0, |row| row + 1);
            strips[at].offset += parent(at).map_or(forest_width, |parent| strips[parent].offset);
            figure.vertices[at].row = Some(row);
            figure.vertices[at].centre =
                Vector::new(strips[at].offset + strips[at].root, row as f64 * PITCH);
            if row == figure.rows.len() {
                figure.rows.push(FigureRow { name: String::new(), margin: None });
            }
            match parent(at) {
                Some(parent) => figure.add_branch(parent, at, node),
                None => forest_width += strips[at].width,
            }
        }
        figure
    }

    fn add_branch(&mut self, from: usize, to: usize, node: &TreeNode) {
        let half = Vector::new(0.0, HALF_HEIGHT);
        let curves = vec![Curve::straight(
            self.vertices[from].centre + half,
            self.vertices[to].centre - half,
        )];
        let stroke = if node.dashed { LineStyle::Dashed } else { LineStyle::Solid };
        self.lines.push(FigureEdge {
            from,
            to,
            stroke,
            complemented: false,
            curves,
            accent: Accent::Plain,
        });
    }
}

fn card(node: &TreeNode) -> Vertex {
    let text = printable(&node.label).into_owned();
    Vertex {
        shape: Shape::Card,
        // Running text is narrower than the cells that a short name is given.
        half: Vector::new(0.42 * text_width(&text) + 10.0, HALF_HEIGHT),
        name: text.clone(),
        text,
        aside: String::new(),
        centre: Vector::default(),
        row: None,
        accent: Accent::Plain,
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
