//! SVG, on white.

use std::fmt::{Result, Write};

use super::{Accent, Curve, DASHES, Geometry, Primitive, Rgb, Vector};
use crate::formats::escape::xml;

pub(super) fn write(geometry: &Geometry, out: &mut String) -> Result {
    let Vector { x: width, y: height } = geometry.size;
    writeln!(
        out,
        r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width}" height="{height}" viewBox="0 0 {width} {height}" font-family="Helvetica, Arial, sans-serif">"#
    )?;
    writeln!(out, r#"<rect width="{width}" height="{height}" fill="white"/>"#)?;
    for (primitive, accent) in &geometry.parts {
        writeln!(out, "{}", element(primitive, *accent))?;
    }
    writeln!(out, "</svg>")
}

fn element(primitive: &Primitive, accent: Accent) -> String {
    let ink = colour(accent.ink());
    let stroke = format!(r#"stroke="{ink}" stroke-width="{}""#, accent.line_width());
    let outline = || format!(r#"fill="{}" {stroke}"#, colour(accent.fill()));
    match *primitive {
        Primitive::Line { ref curves, is_dashed } => {
            let dashes = format!(r#" stroke-dasharray="{} {}""#, DASHES[0], DASHES[1]);
            let dashes = if is_dashed { &dashes } else { "" };
            format!(r#"<path d="{}" fill="none" {stroke}{dashes}/>"#, path(curves))
        }
        Primitive::Arrowhead(corners) => {
            format!(r#"<polygon points="{}" fill="{ink}"/>"#, corners.map(point).join(" "))
        }
        Primitive::Dot { centre: Vector { x, y }, radius } => {
            format!(r#"<circle cx="{x:.1}" cy="{y:.1}" r="{radius}" fill="{ink}"/>"#)
        }
        Primitive::Ellipse { centre: Vector { x, y }, half: Vector { x: rx, y: ry } } => {
            format!(r#"<ellipse cx="{x:.1}" cy="{y:.1}" rx="{rx:.1}" ry="{ry:.1}" {}/>"#, outline())
        }
        Primitive::Rectangle { centre, half, rounding } => {
            let (Vector { x, y }, Vector { x: width, y: height }) = (centre - half, half * 2.0);
            format!(
                r#"<rect x="{x:.1}" y="{y:.1}" width="{width:.1}" height="{height:.1}" rx="{rounding}" {}/>"#,
                outline()
            )
        }
        Primitive::Text { ref text, at: Vector { x, y }, style } => format!(
            r#"<text x="{x:.1}" y="{y:.1}" dy="0.35em" font-size="{}" text-anchor="{}" fill="{ink}">{}</text>"#,
            style.font_size(),
            if style.is_centred() { "middle" } else { "start" },
            xml(text)
        ),
    }
}

fn path(curves: &[Curve]) -> String {
    let piece = |&Curve { controls: [first, second], end, .. }: &Curve| {
        format!(" C{}", [first, second, end].map(point).join(" "))
    };
    format!("M{}{}", point(curves[0].start), curves.iter().map(piece).collect::<String>())
}

fn point(Vector { x, y }: Vector) -> String {
    format!("{x:.1},{y:.1}")
}

fn colour([red, green, blue]: Rgb) -> String {
    format!("#{red:02x}{green:02x}{blue:02x}")
}
