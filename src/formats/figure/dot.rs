//! Graphviz's DOT language, with one rank a row.

use std::fmt::{Result, Write};

use super::{Figure, LineStyle, Shape};

pub(super) fn write(figure: &Figure, out: &mut String) -> Result {
    let is_tree = figure.vertices.iter().any(|vertex| vertex.shape == Shape::Card);
    writeln!(out, "digraph {{")?;
    writeln!(out, "  graph [ranksep=0.35{}];", if is_tree { ", ordering=out" } else { "" })?;
    writeln!(out, "  node [fontname=Helvetica, width=0.4, height=0.4, margin=0.04];")?;
    writeln!(out, "  edge [arrowhead=none];")?;
    let mut ranks = vec![Vec::new(); figure.rows.len()];
    for (at, vertex) in figure.vertices.iter().enumerate() {
        let shape = match vertex.shape {
            Shape::Round => "ellipse",
            Shape::Square => "box, width=0.33, height=0.33",
            Shape::Card => "box, style=rounded, margin=0.08",
            Shape::Text => "plaintext, height=0.2",
        };
        writeln!(out, "  n{at} [shape={shape}, label={}];", quoted(&vertex.name))?;
        if let Some(row) = vertex.row {
            ranks[row].push(at);
        }
    }
    ranks.retain(|rank| !rank.is_empty());
    for rank in &ranks {
        write!(out, "  {{ rank=same;")?;
        rank.iter().try_for_each(|at| write!(out, " n{at};"))?;
        writeln!(out, " }}")?;
    }
    let mut is_tied = vec![false; figure.rows.len()];
    let row = |vertex: usize| figure.vertices[vertex].row;
    for line in &figure.lines {
        let style = match (line.stroke, line.complemented) {
            (LineStyle::Solid, false) => "",
            (LineStyle::Solid, true) => " [arrowhead=dot]",
            (LineStyle::Dashed, false) => " [style=dashed]",
            (LineStyle::Dashed, true) => " [style=dashed, arrowhead=dot]",
            (LineStyle::Tether, _) => " [style=invis]",
            (LineStyle::Arrow, false) => " [arrowhead=normal]",
            (LineStyle::Arrow, true) => " [arrowhead=normaldot]",
        };
        writeln!(out, "  n{} -> n{}{style};", line.from, line.to)?;
        if let (Some(upper), Some(lower)) = (row(line.from), row(line.to)) {
            is_tied[upper] |= lower == upper + 1;
        }
    }
    // Where no edge keeps two neighbouring rows in order, an invisible one does.
    for pair in ranks.windows(2).filter(|pair| row(pair[0][0]).is_some_and(|row| !is_tied[row])) {
        writeln!(out, "  n{} -> n{} [style=invis, weight=0];", pair[0][0], pair[1][0])?;
    }
    writeln!(out, "}}")
}

/// Graphviz reads both backslash sequences and HTML entities within quotes.
fn quoted(text: &str) -> String {
    format!("\"{}\"", text.replace('\\', r"\\").replace('"', "\\\"").replace('&', "&amp;"))
}
