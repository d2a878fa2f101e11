//! Frames as an SVG picture that plays by itself, for pages that cannot run a player.

use std::collections::BTreeMap;
use std::fmt::Write;
use std::time::Duration;

use ratatui::buffer::Cell;
use ratatui::style::{Color, Modifier};

use crate::formats::escape::xml;
use crate::tui::screen::ScreenFrame;

const CELL: (usize, usize) = (9, 18);
const PAPER: &str = "#16181c";

/// Each frame with how long it stays. A row that several frames share is written once.
pub(crate) fn svg(frames: &[(ScreenFrame, Duration)]) -> String {
    let area = frames.first().map(|(frame, _)| frame.cells.area).unwrap_or_default();
    let total: Duration = frames.iter().map(|pair| pair.1).sum();
    let mut rows = BTreeMap::new();
    let (mut body, mut start) = (String::new(), Duration::ZERO);
    for (index, (frame, stay)) in frames.iter().enumerate() {
        let [from, to] = [start, start + *stay].map(|time| time.div_duration_f64(total));
        start += *stay;
        // A viewer that does not animate shows the last frame.
        let still = if index + 1 == frames.len() { "visible" } else { "hidden" };
        let _ = write!(
            body,
            "<g visibility=\"{still}\"><animate attributeName=\"visibility\" calcMode=\"discrete\" \
             values=\"hidden;visible;hidden\" keyTimes=\"0;{from:.4};{to:.4}\" dur=\"{:.2}s\" repeatCount=\"indefinite\"/>",
            total.as_secs_f64(),
        );
        for (y, cells) in frame.cells.content.chunks(area.width.max(1).into()).enumerate() {
            let count = rows.len();
            let id = *rows.entry(row(cells)).or_insert(count);
            let _ = write!(body, "<use href=\"#r{id}\" y=\"{}\"/>", y * CELL.1);
        }
        body += "</g>\n";
    }
    let definitions: String =
        rows.iter().map(|(row, id)| format!("<g id=\"r{id}\">{row}</g>\n")).collect();
    let (width, height) = (usize::from(area.width) * CELL.0, usize::from(area.height) * CELL.1);
    format!(
        "<svg xmlns=\"http://www.w3.org/2000/svg\" viewBox=\"0 0 {width} {height}\" width=\"{width}\" height=\"{height}\" \
         font-family=\"DejaVu Sans Mono,Menlo,Consolas,monospace\" font-size=\"15\">\n\
         <rect width=\"100%\" height=\"100%\" fill=\"{PAPER}\"/>\n<defs>\n{definitions}</defs>\n{body}</svg>\n"
    )
}

fn ink(cell: &Cell) -> &'static str {
    match cell.fg {
        Color::Red => "#f0716b",
        Color::Green => "#6fd08c",
        Color::Blue => "#6ea8fe",
        Color::Magenta => "#d78be0",
        Color::Cyan => "#56c7d8",
        _ if cell.modifier.contains(Modifier::DIM) => "#858a93",
        _ => "#d8dade",
    }
}

/// Each run of text is stretched to its cells, since the viewer's font may have other widths.
fn row(cells: &[Cell]) -> String {
    let (mut text, mut column) = (String::new(), 0);
    for run in cells.chunk_by(|a, b| (a.fg, a.modifier) == (b.fg, b.modifier)) {
        let (mut fill, modifier) = (ink(&run[0]), run[0].modifier);
        let (x, width) = (column * CELL.0, run.len() * CELL.0);
        if modifier.contains(Modifier::REVERSED) {
            let _ = write!(
                text,
                "<rect x=\"{x}\" width=\"{width}\" height=\"{}\" fill=\"{fill}\"/>",
                CELL.1
            );
            fill = PAPER;
        }
        let letters: String = run.iter().map(Cell::symbol).collect();
        let weight = if modifier.contains(Modifier::BOLD) { " font-weight=\"bold\"" } else { "" };
        if !letters.trim().is_empty() {
            // Browsers collapse plain spaces, and differ on what stops that.
            let letters = xml(&letters).replace(' ', "\u{a0}");
            let _ = write!(
                text,
                "<text x=\"{x}\" y=\"14\" textLength=\"{width}\" fill=\"{fill}\"{weight}>{letters}</text>"
            );
        }
        column += run.len();
    }
    text
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_cell_keeps_its_place_and_its_text() {
        let drawn = row(&[" ", " ", "<", " "].map(Cell::new));
        assert!(drawn.contains("textLength=\"36\""), "{drawn}");
        assert!(drawn.ends_with(">\u{a0}\u{a0}&lt;\u{a0}</text>"), "{drawn}");
    }
}
