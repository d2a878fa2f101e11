//! TikZ, as a document whose one page is cut to the picture. The `tikzpicture` within it needs
//! nothing but the `tikz` package.

use std::fmt::{Result, Write};

use super::{Accent, Curve, Geometry, Primitive, Rgb, TextStyle, Vector};
use crate::formats::escape::latex;

/// At this many points a pixel, ten-point type fills the nodes well.
const POINTS: f64 = 0.7;
/// TeX cannot reckon with much longer lengths, so a larger figure is shrunk.
const LONGEST_SIDE: f64 = 5000.0;

const OPENING: &str = r"\documentclass{article}
\usepackage{tikz}
\newsavebox{\diagram}
\begin{document}
\begin{lrbox}{\diagram}";

const STYLES: &str = r"  every node/.append style={inner sep=0pt, text height=1.5ex, text depth=0.1ex},
  low/.style={dashed}, high/.style={},
  aside/.style={anchor=west, font=\scriptsize, text=black!60},
  level/.style={anchor=west, text=black!60}]";

const CLOSING: &str = r"\end{lrbox}
\pdfpagewidth=\wd\diagram \pdfpageheight=\ht\diagram \hoffset=-1in \voffset=-1in
\shipout\box\diagram
\end{document}";

pub(super) fn write(geometry: &Geometry, out: &mut String) -> Result {
    writeln!(out, "{OPENING}")?;
    write_picture(geometry, out)?;
    writeln!(out, "{CLOSING}")
}

pub(super) fn write_picture(geometry: &Geometry, out: &mut String) -> Result {
    let shrink = f64::min(1.0, LONGEST_SIDE / geometry.size.x.max(geometry.size.y));
    let pen = Pen { shrink };
    writeln!(
        out,
        r"\begin{{tikzpicture}}[x={POINTS}pt, y=-{POINTS}pt, line width={:.3}pt,",
        pen.line_width(Accent::Plain)
    )?;
    if shrink < 1.0 {
        writeln!(out, "  every node/.style={{scale={shrink:.4}}},")?;
    }
    writeln!(out, "{STYLES}")?;
    writeln!(out, r"\useasboundingbox (0,0) rectangle {};", pen.point(geometry.size))?;
    for (primitive, accent) in &geometry.parts {
        writeln!(out, "{};", pen.command(primitive, *accent))?;
    }
    writeln!(out, r"\end{{tikzpicture}}")
}

/// Writes commands at one scale.
#[derive(Clone, Copy)]
struct Pen {
    shrink: f64,
}

impl Pen {
    fn command(self, primitive: &Primitive, accent: Accent) -> String {
        let (ink, width) = (colour(accent.ink()), self.line_width(accent));
        let (stroke, fill) = match accent {
            Accent::Plain => (String::new(), "fill=white".to_owned()),
            _ => (
                format!(", draw={ink}, line width={width:.3}pt"),
                format!("fill={}", colour(accent.fill())),
            ),
        };
        match *primitive {
            Primitive::Line { ref curves, is_dashed } => {
                let style = if is_dashed { "low" } else { "high" };
                format!(r"\draw[{style}{stroke}] {}", self.path(curves))
            }
            Primitive::Arrowhead(corners) => {
                let corners = corners.map(|corner| self.point(corner)).join(" -- ");
                format!(r"\fill[fill={ink}] {corners} -- cycle")
            }
            Primitive::Dot { centre, radius } => {
                let (centre, radius) = (self.point(centre), radius * self.shrink);
                format!(r"\fill[fill={ink}] {centre} circle[radius={radius:.2}]")
            }
            Primitive::Ellipse { centre, half } => {
                let (centre, Vector { x, y }) = (self.point(centre), half * self.shrink);
                format!(r"\draw[{fill}{stroke}] {centre} ellipse[x radius={x:.2}, y radius={y:.2}]")
            }
            Primitive::Rectangle { centre, half, rounding } => {
                let [from, to] = [centre - half, centre + half].map(|corner| self.point(corner));
                let rounding = rounding * POINTS * self.shrink;
                format!(
                    r"\draw[{fill}{stroke}, rounded corners={rounding:.2}pt] {from} rectangle {to}"
                )
            }
            Primitive::Text { ref text, at, style } => {
                let style = match (style, accent) {
                    (TextStyle::Label, Accent::Plain) => String::new(),
                    (TextStyle::Label, _) => format!("[text={ink}]"),
                    (TextStyle::Aside, _) => "[aside]".to_owned(),
                    (TextStyle::Margin, _) => "[level]".to_owned(),
                };
                format!(r"\node{style} at {} {{{}}}", self.point(at), latex(text))
            }
        }
    }

    /// In points.
    fn line_width(self, accent: Accent) -> f64 {
        0.46 * accent.line_width() * self.shrink
    }

    fn path(self, curves: &[Curve]) -> String {
        let piece = |&Curve { controls: [first, second], end, .. }: &Curve| {
            let [first, second, end] = [first, second, end].map(|at| self.point(at));
            format!(" .. controls {first} and {second} .. {end}")
        };
        self.point(curves[0].start) + &curves.iter().map(piece).collect::<String>()
    }

    fn point(self, at: Vector) -> String {
        let Vector { x, y } = at * self.shrink;
        format!("({x:.2},{y:.2})")
    }
}

fn colour(rgb: Rgb) -> String {
    match rgb {
        [0, 0, 0] => "black".to_owned(),
        [red, green, blue] => format!("{{rgb,255:red,{red};green,{green};blue,{blue}}}"),
    }
}
