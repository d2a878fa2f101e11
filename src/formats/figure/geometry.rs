//! A figure as plain shapes and texts, from which every format with positions is written.

use super::{Curve, Figure, FigureEdge, LineStyle, Shape, Vector, Vertex};

/// The radius of the dot on a complemented edge.
const DOT_RADIUS: f64 = 3.5;
const CARD_ROUNDING: f64 = 5.0;
/// The length of an arrowhead's sides, and their angle to the line in radians. A heavier line has a
/// longer one.
const ARROWHEAD: (f64, f64) = (7.0, 0.4);
/// The lengths of a dash and of the gap after it.
pub(crate) const DASHES: [f64; 2] = [5.0, 4.0];

/// How a part of a figure stands out.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) enum Accent {
    #[default]
    Plain,
    /// Less important than the rest.
    Faint,
    Current,
    New,
    Reused,
    Removed,
    /// Under the cursor.
    Selected,
}

/// Red, green and blue.
pub(crate) type Rgb = [u8; 3];

impl Accent {
    /// The colour of lines and text on white paper.
    pub(crate) fn ink(self) -> Rgb {
        match self {
            Accent::Plain | Accent::Selected => [0, 0, 0],
            Accent::Faint => [105, 105, 105],
            Accent::Current => [0, 100, 190],
            Accent::New => [0, 130, 60],
            Accent::Reused => [150, 40, 160],
            Accent::Removed => [200, 30, 30],
        }
    }

    /// The colour within a node: white, or a pale tint of its ink.
    pub(crate) fn fill(self) -> Rgb {
        if self.is_strong() { self.ink().map(|part| 255 - (255 - part) / 6) } else { [255; 3] }
    }

    /// What stands out is also drawn with a heavier line, so that it shows without colour.
    pub(crate) fn line_width(self) -> f64 {
        if self.is_strong() { 2.6 } else { 1.3 }
    }

    fn is_strong(self) -> bool {
        !matches!(self, Accent::Plain | Accent::Faint)
    }
}

/// How a text is set. Each is centred vertically on its position.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum TextStyle {
    /// Centred, within a node or standing alone.
    Label,
    /// Small print that starts at its position, beside a node.
    Aside,
    /// The name of a row, which starts at its position.
    Margin,
}

impl TextStyle {
    pub(crate) fn font_size(self) -> f64 {
        if self == TextStyle::Aside { 10.0 } else { 14.0 }
    }

    pub(crate) fn is_centred(self) -> bool {
        self == TextStyle::Label
    }
}

#[derive(Clone, Debug, PartialEq)]
pub(crate) enum Primitive {
    /// At least one curve, joined end to end.
    Line {
        curves: Vec<Curve>,
        is_dashed: bool,
    },
    /// A triangle filled with ink.
    Arrowhead([Vector; 3]),
    /// A circle filled with ink.
    Dot {
        centre: Vector,
        radius: f64,
    },
    /// Outlined and filled. `half` is half its width and height.
    Ellipse {
        centre: Vector,
        half: Vector,
    },
    /// Outlined and filled. `rounding` is the radius of its corners.
    Rectangle {
        centre: Vector,
        half: Vector,
        rounding: f64,
    },
    Text {
        text: String,
        at: Vector,
        style: TextStyle,
    },
}

/// Lengths are in pixels, from the top left.
#[derive(Clone, Debug, PartialEq)]
pub(crate) struct Geometry {
    /// With a blank border.
    pub size: Vector,
    /// From back to front.
    pub parts: Vec<(Primitive, Accent)>,
}

impl Figure {
    pub(crate) fn geometry(&self) -> Geometry {
        let (origin, corner) = self.bounds();
        let size = corner - origin;
        let mut geometry =
            Geometry { size: Vector::new(size.x.ceil(), size.y.ceil()), parts: Vec::new() };
        // Edges share trunks, so those that stand out are drawn last.
        let mut lines: Vec<&FigureEdge> = self.lines.iter().collect();
        lines.sort_by_key(|line| line.accent.is_strong());
        lines.into_iter().for_each(|line| geometry.add_edge(line, origin));
        self.vertices.iter().for_each(|vertex| geometry.add_vertex(vertex, origin));
        for row in &self.rows {
            if let Some(at) = row.margin {
                geometry.add_text(&row.name, at - origin, TextStyle::Margin, Accent::Faint);
            }
        }
        geometry
    }
}

impl Geometry {
    fn add_edge(&mut self, edge: &FigureEdge, origin: Vector) {
        let curves: Vec<Curve> =
            edge.curves.iter().map(|curve| curve.relative_to(origin)).collect();
        let (Some(&first), Some(&last)) = (curves.first(), curves.last()) else { return };
        let mut add = |primitive| self.parts.push((primitive, edge.accent));
        add(Primitive::Line { curves, is_dashed: edge.stroke == LineStyle::Dashed });
        if edge.stroke == LineStyle::Arrow {
            let (slant, (length, spread)) = ((last.end - last.controls[1]).slant(), ARROWHEAD);
            let length = length * (edge.accent.line_width() / Accent::Plain.line_width()).sqrt();
            let barb = |angle: f64| last.end - Vector::slanted(slant + angle) * length;
            add(Primitive::Arrowhead([barb(-spread), last.end, barb(spread)]));
        }
        if edge.complemented {
            add(Primitive::Dot { centre: first.at(0.4), radius: DOT_RADIUS });
        }
    }

    fn add_vertex(&mut self, vertex: &Vertex, origin: Vector) {
        let (centre, half, accent) = (vertex.centre - origin, vertex.half, vertex.accent);
        let outline = match vertex.shape {
            Shape::Round => Some(Primitive::Ellipse { centre, half }),
            Shape::Square => Some(Primitive::Rectangle { centre, half, rounding: 0.0 }),
            Shape::Card => Some(Primitive::Rectangle { centre, half, rounding: CARD_ROUNDING }),
            Shape::Text => None,
        };
        self.parts.extend(outline.map(|outline| (outline, accent)));
        self.add_text(&vertex.text, centre, TextStyle::Label, accent);
        let beside = centre + Vector::new(half.x + 3.0, 0.0);
        self.add_text(&vertex.aside, beside, TextStyle::Aside, Accent::Faint);
    }

    fn add_text(&mut self, text: &str, at: Vector, style: TextStyle, accent: Accent) {
        if !text.is_empty() {
            self.parts.push((Primitive::Text { text: text.to_owned(), at, style }, accent));
        }
    }
}
