//! SVG, in black on white.

use std::fmt::{Result, Write};

use super::{Figure, FigureEdge, LineStyle, MARK, Shape, Vector, Vertex};
use crate::formats::escape::xml;

pub(super) fn write(figure: &Figure, out: &mut String) -> Result {
    let (Vector { x, y }, corner) = figure.bounds();
    let (width, height) = ((corner.x - x).ceil(), (corner.y - y).ceil());
    writeln!(
        out,
        r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="{x:.1} {y:.1} {width} {height}" font-family="Helvetica, Arial, sans-serif" font-size="14">"#
    )?;
    writeln!(
        out,
        r#"<rect x="{x:.1}" y="{y:.1}" width="{width}" height="{height}" fill="white"/>"#
    )?;
    writeln!(out, r#"<g fill="none" stroke="black" stroke-width="1.3">"#)?;
    figure.lines.iter().try_for_each(|line| write_line(line, out))?;
    figure.vertices.iter().try_for_each(|vertex| write_outline(vertex, out))?;
    writeln!(out, "</g>")?;
    for vertex in &figure.vertices {
        write_text(&vertex.text, vertex.centre, r#"text-anchor="middle""#, out)?;
        write_text(&vertex.aside, vertex.aside_at(), r#"font-size="10" fill="dimgray""#, out)?;
    }
    for row in &figure.rows {
        if let Some(at) = row.margin {
            write_text(&row.name, at, r#"fill="dimgray""#, out)?;
        }
    }
    writeln!(out, "</svg>")
}

fn write_line(line: &FigureEdge, out: &mut String) -> Result {
    let (Some(first), Some(last)) = (line.curves.first(), line.curves.last()) else {
        return Ok(());
    };
    write!(out, r#"<path d="M{}"#, point(first.start))?;
    for curve in &line.curves {
        write!(
            out,
            " C{} {} {}",
            point(curve.controls[0]),
            point(curve.controls[1]),
            point(curve.end)
        )?;
    }
    writeln!(
        out,
        r#""{}/>"#,
        if line.stroke == LineStyle::Dashed { r#" stroke-dasharray="5 4""# } else { "" }
    )?;
    if line.stroke == LineStyle::Arrow {
        let slant = (last.end - last.start).slant();
        let [left, right] =
            [-0.4, 0.4].map(|spread| point(last.end - Vector::slanted(slant + spread) * 7.0));
        writeln!(
            out,
            r#"<path d="M{left} L{} L{right} Z" fill="black" stroke="none"/>"#,
            point(last.end)
        )?;
    }
    if let Some(Vector { x, y }) = line.mark() {
        writeln!(
            out,
            r#"<circle cx="{x:.1}" cy="{y:.1}" r="{MARK}" fill="black" stroke="none"/>"#
        )?;
    }
    Ok(())
}

fn write_outline(vertex: &Vertex, out: &mut String) -> Result {
    let (Vector { x, y }, half) = (vertex.centre, vertex.half);
    let rounding = match vertex.shape {
        Shape::Text => return Ok(()),
        Shape::Round => {
            let (rx, ry) = (half.x, half.y);
            return writeln!(
                out,
                r#"<ellipse cx="{x:.1}" cy="{y:.1}" rx="{rx:.1}" ry="{ry:.1}" fill="white"/>"#
            );
        }
        Shape::Square => 0,
        Shape::Card => 5,
    };
    let (Vector { x, y }, Vector { x: width, y: height }) = (vertex.centre - half, half * 2.0);
    writeln!(
        out,
        r#"<rect x="{x:.1}" y="{y:.1}" width="{width:.1}" height="{height:.1}" rx="{rounding}" fill="white"/>"#
    )
}

fn write_text(text: &str, Vector { x, y }: Vector, style: &str, out: &mut String) -> Result {
    if text.is_empty() {
        return Ok(());
    }
    writeln!(out, r#"<text x="{x:.1}" y="{y:.1}" dy="0.35em" {style}>{}</text>"#, xml(text))
}

fn point(Vector { x, y }: Vector) -> String {
    format!("{x:.1},{y:.1}")
}
