//! Figures for slides and papers: a diagram or a labelled tree, in five formats.
//!
//! SVG, TikZ and PNG are written from its [`Geometry`]. DOT and Mermaid give the structure and leave the rest to
//! their renderers.

mod calls;
mod curve;
mod diagram;
mod dot;
mod edges;
mod geometry;
mod lettering;
mod mermaid;
mod raster;
mod states;
mod svg;
mod tikz;
mod tree;

#[cfg(test)]
mod tests;

pub(crate) use curve::{Curve, Vector};
pub(crate) use diagram::Annotations;
pub(crate) use geometry::{Accent, DASHES, Geometry, Primitive, Rgb, TextStyle};
pub(crate) use mermaid::mermaid_note;
pub(crate) use tree::TreeNode;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum FigureFormat {
    Svg,
    Tikz,
    /// Without the document round it.
    TikzPicture,
    Dot,
    Mermaid,
}

/// The width allowed for one terminal cell's worth of text. Lengths are in pixels.
const CELL: f64 = 9.0;
const BORDER: f64 = 12.0;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Shape {
    /// An inner node: a circle, stretched if its text needs it.
    Round,
    Square,
    /// A node of a tree.
    Card,
    /// Bare text, such as the name of a function.
    Text,
}

#[derive(Clone, Debug)]
struct Vertex {
    shape: Shape,
    text: String,
    /// All that it says, for the formats that size their own nodes and have no margin.
    name: String,
    /// Small print to the right.
    aside: String,
    centre: Vector,
    /// Half its width and height.
    half: Vector,
    /// An index into the figure's rows. Text stands outside them.
    row: Option<usize>,
    accent: Accent,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum LineStyle {
    Solid,
    Dashed,
    /// From a function's name to its root.
    Arrow,
    /// Invisible. It keeps a title over its panel in the formats that have no positions.
    Tether,
}

#[derive(Clone, Debug)]
struct FigureEdge {
    from: usize,
    to: usize,
    stroke: LineStyle,
    complemented: bool,
    /// Joined end to end. They stop early where another line runs on to the same target.
    curves: Vec<Curve>,
    accent: Accent,
}

#[derive(Clone, Debug)]
struct FigureRow {
    /// Empty for the terminals' row.
    name: String,
    /// The left end of the name, if it is to be shown.
    margin: Option<Vector>,
}

/// A picture, ready to be written in any format.
#[derive(Clone, Debug, Default)]
pub(crate) struct Figure {
    vertices: Vec<Vertex>,
    lines: Vec<FigureEdge>,
    rows: Vec<FigureRow>,
    /// Points that the figure includes though nothing is drawn there yet.
    reserved: Vec<Vector>,
}

impl Figure {
    pub(crate) fn write(&self, format: FigureFormat) -> String {
        let mut out = String::new();
        let written = match format {
            FigureFormat::Svg => svg::write(&self.geometry(), &mut out),
            FigureFormat::Tikz => tikz::write(&self.geometry(), &mut out),
            FigureFormat::TikzPicture => tikz::write_picture(&self.geometry(), &mut out),
            FigureFormat::Dot => dot::write(self, &mut out),
            FigureFormat::Mermaid => mermaid::write(self, &mut out),
        };
        written.expect("a string takes any text");
        out
    }

    pub(crate) fn edge_count(&self) -> usize {
        self.lines.len()
    }

    /// The top left and bottom right corners, with a border.
    fn bounds(&self) -> (Vector, Vector) {
        let vertices = self.vertices.iter().flat_map(|vertex| {
            let aside = Vector::new(text_width(&vertex.aside), 0.0);
            [vertex.centre - vertex.half, vertex.centre + vertex.half + aside]
        });
        let curves = self.lines.iter().flat_map(|line| &line.curves).map(|curve| curve.end);
        let margin = self.rows.iter().filter_map(|row| row.margin);
        let corners = vertices
            .chain(curves)
            .chain(margin)
            .chain(self.reserved.iter().copied())
            .map(|point| (point, point));
        let (least, most) = corners.reduce(|a, b| (a.0.min(b.0), a.1.max(b.1))).unwrap_or_default();
        let border = Vector::new(BORDER, BORDER);
        (least - border, most + border)
    }
}

fn text_width(text: &str) -> f64 {
    crate::text::width(text) as f64 * CELL
}
