//! TikZ, as a document whose one page is cut to the picture. The `tikzpicture` within it needs
//! nothing but the `tikz` package.

use std::fmt::{Result, Write};

use super::{Figure, LineStyle, MARK, Shape, Vector};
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
  low/.style={dashed}, high/.style={}, root/.style={-stealth},
  aside/.style={anchor=west, font=\scriptsize, text=black!60},
  level/.style={anchor=west, text=black!60}]";

const CLOSING: &str = r"\end{lrbox}
\pdfpagewidth=\wd\diagram \pdfpageheight=\ht\diagram \hoffset=-1in \voffset=-1in
\shipout\box\diagram
\end{document}";

pub(super) fn write(figure: &Figure, out: &mut String) -> Result {
    writeln!(out, "{OPENING}")?;
    write_picture(figure, out)?;
    writeln!(out, "{CLOSING}")
}

pub(super) fn write_picture(figure: &Figure, out: &mut String) -> Result {
    let (origin, corner) = figure.bounds();
    let size = corner - origin;
    let shrink = f64::min(1.0, LONGEST_SIDE / size.x.max(size.y));
    let point = |at: Vector| {
        let Vector { x, y } = (at - origin) * shrink;
        format!("({x:.2},{y:.2})")
    };
    writeln!(
        out,
        r"\begin{{tikzpicture}}[x={POINTS}pt, y=-{POINTS}pt, line width={:.3}pt,",
        0.6 * shrink
    )?;
    if shrink < 1.0 {
        writeln!(out, "  every node/.style={{scale={shrink:.4}}},")?;
    }
    writeln!(out, "{STYLES}")?;
    writeln!(out, r"\useasboundingbox {} rectangle {};", point(origin), point(corner))?;
    for line in &figure.lines {
        let style = match line.stroke {
            LineStyle::Dashed => "low",
            LineStyle::Solid => "high",
            LineStyle::Arrow => "root",
            LineStyle::Tether => continue,
        };
        write!(out, r"\draw[{style}]")?;
        for (at, curve) in line.curves.iter().enumerate() {
            if at == 0 {
                write!(out, " {}", point(curve.start))?;
            }
            let [first, second] = curve.controls.map(point);
            write!(out, " .. controls {first} and {second} .. {}", point(curve.end))?;
        }
        writeln!(out, ";")?;
        if let Some(mark) = line.mark() {
            writeln!(out, r"\fill {} circle[radius={:.2}];", point(mark), MARK * shrink)?;
        }
    }
    for vertex in &figure.vertices {
        let (centre, half) = (point(vertex.centre), vertex.half * shrink);
        let [from, to] = [vertex.centre - vertex.half, vertex.centre + vertex.half].map(point);
        match vertex.shape {
            Shape::Round => write!(
                out,
                r"\draw[fill=white] {centre} ellipse[x radius={:.2}, y radius={:.2}]; ",
                half.x, half.y
            ),
            Shape::Square => write!(out, r"\draw[fill=white] {from} rectangle {to}; "),
            Shape::Card => {
                write!(out, r"\draw[rounded corners={:.2}pt] {from} rectangle {to}; ", 3.0 * shrink)
            }
            Shape::Text => Ok(()),
        }?;
        writeln!(out, r"\node at {centre} {{{}}};", latex(&vertex.text))?;
        if !vertex.aside.is_empty() {
            writeln!(
                out,
                r"\node[aside] at {} {{{}}};",
                point(vertex.aside_at()),
                latex(&vertex.aside)
            )?;
        }
    }
    for row in figure.rows.iter().filter(|row| !row.name.is_empty()) {
        if let Some(at) = row.margin {
            writeln!(out, r"\node[level] at {} {{{}}};", point(at), latex(&row.name))?;
        }
    }
    writeln!(out, r"\end{{tikzpicture}}")
}
