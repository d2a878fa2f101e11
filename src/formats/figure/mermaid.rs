//! A Mermaid flowchart.

use std::fmt::{Result, Write};

use super::{Figure, LineStyle, Shape};
use crate::text::grouped;

/// The default of Mermaid's setting `maxEdges`.
const MOST_EDGES: usize = 500;

/// What to tell the user who writes a flowchart with this many edges.
pub(crate) fn mermaid_note(edges: usize) -> Option<String> {
    (edges > MOST_EDGES).then(|| {
        format!(
            "Mermaid refuses more than {MOST_EDGES} edges unless its maxEdges is raised, and this has {}; \
             SVG and DOT take any number",
            grouped(edges)
        )
    })
}

pub(super) fn write(figure: &Figure, out: &mut String) -> Result {
    writeln!(out, "flowchart TD")?;
    for (at, vertex) in figure.vertices.iter().enumerate() {
        let (open, close) = match vertex.shape {
            Shape::Round => ("((", "))"),
            Shape::Square => ("[", "]"),
            Shape::Card => ("(", ")"),
            Shape::Text => ("[", "]:::name"),
        };
        writeln!(out, "  n{at}{open}\"{}\"{close}", escaped(&vertex.name))?;
    }
    for line in &figure.lines {
        // Each further dot or dash makes a link span one more rank, which keeps the rows level.
        let rows = match (figure.vertices[line.from].row, figure.vertices[line.to].row) {
            (Some(upper), Some(lower)) => lower.saturating_sub(upper).max(1),
            _ => 1,
        };
        let link = match (line.stroke, line.complemented) {
            (LineStyle::Dashed, false) => format!("-{}-", ".".repeat(rows)),
            (LineStyle::Dashed, true) => format!("-{}-o", ".".repeat(rows)),
            (LineStyle::Tether, _) => "~~~".to_owned(),
            (_, true) => format!("{}o", "-".repeat(rows + 1)),
            (LineStyle::Solid, false) => "-".repeat(rows + 2),
            (LineStyle::Arrow, false) => "-->".to_owned(),
        };
        writeln!(out, "  n{} {link} n{}", line.from, line.to)?;
    }
    if figure.vertices.iter().any(|vertex| vertex.shape == Shape::Text) {
        writeln!(out, "  classDef name fill:none,stroke:none")?;
    }
    Ok(())
}

/// Mermaid reads HTML, Markdown and directives within quotes, so punctuation goes by its number.
fn escaped(text: &str) -> String {
    if text.trim().is_empty() {
        return "#160;".to_owned();
    }
    let piece = |c: char| match c {
        '(' | ')' | ',' | '=' | '\'' => c.to_string(),
        _ if c.is_ascii_punctuation() => format!("#{};", u32::from(c)),
        _ => c.to_string(),
    };
    text.chars().map(piece).collect()
}
