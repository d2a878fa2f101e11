//! Helpers for painting text, lists, bars and borders.

use std::ops::Range;

use ratatui::buffer::{Buffer, Cell};
use ratatui::layout::{Margin, Rect};
use ratatui::style::Style;
use ratatui::symbols;
use ratatui::text::{Line, Span};
use ratatui::widgets::{Bar, BarChart, Block, BorderType, Paragraph, Widget, Wrap};

use super::theme;
use crate::text::{clipped, printable, width};

/// Wrapped text is cut off after this many lines, which no screen has room for.
const MOST_WRAPPED_LINES: usize = 999;
const BAR_GLYPH: &str = "▇";

/// What a pane or an overlay writes in its border.
#[derive(Default)]
pub(crate) struct Border {
    pub title: String,
    /// Follows the title.
    pub detail: String,
    /// Stands at the top right, if there is room.
    pub aside: String,
    /// Whether the detail is shortened to make room for the aside.
    pub detail_yields: bool,
    pub bottom: Line<'static>,
}

/// Drops whole remarks from the end until the rest fits, but keeps the first.
pub(super) fn within(mut remarks: &str, room: usize) -> &str {
    while let Some((kept, _)) = remarks.rsplit_once(" · ").filter(|_| width(remarks) > room) {
        remarks = kept;
    }
    remarks
}

impl Border {
    pub(crate) fn new(title: impl Into<String>, detail: impl Into<String>) -> Border {
        Border { title: title.into(), detail: detail.into(), ..Border::default() }
    }

    pub(crate) fn draw(self, screen: &mut Buffer, area: Rect, has_focus: bool) {
        if inside(area) == area {
            return;
        }
        let (border, title) =
            if has_focus { (theme::BAR, theme::ACCENT) } else { (theme::FAINT, theme::STRONG) };
        let weight = if has_focus { BorderType::Thick } else { BorderType::Plain };
        Block::bordered().border_type(weight).border_style(border).render(area, screen);
        let room = usize::from(area.width) - 2;
        let (name, aside_cells) = (format!(" {} ", self.title), width(&self.aside) + 3);
        let most = match self.detail_yields {
            true => room.saturating_sub(width(&name) + width("·  ") + aside_cells),
            false => usize::MAX,
        };
        let detail = clipped(&self.detail, most);
        let detail =
            if detail.is_empty() { String::new() } else { format!("· {} ", printable(&detail)) };
        let detail = clipped(&detail, room.saturating_sub(width(&name))).into_owned();
        let spare = room.saturating_sub(width(&name) + width(&detail));
        let top = Rect { x: area.x + 1, width: area.width - 2, height: 1, ..area };
        let reset = Style::reset();
        Line::from(vec![Span::styled(name, reset.patch(title)), Span::styled(detail, reset)])
            .render(top, screen);
        if !self.aside.is_empty() && aside_cells <= spare {
            Line::from(Span::styled(format!(" {} ", self.aside), reset.patch(theme::FAINT)))
                .right_aligned()
                .render(top, screen);
        }
        let mut bottom = self.bottom;
        bottom.spans.iter_mut().for_each(|span| span.style = reset.patch(span.style));
        bottom.render(Rect { y: area.bottom() - 1, ..top }, screen);
    }
}

/// The part of `area` within its border. An area that is too small for a border has none.
pub(crate) fn inside(area: Rect) -> Rect {
    if area.width > 4 && area.height > 2 { area.inner(Margin::new(1, 1)) } else { area }
}

/// Writes lines from the top of `area`, as far as they fit.
pub(crate) fn put<'a>(screen: &mut Buffer, area: Rect, lines: impl IntoIterator<Item = Line<'a>>) {
    for (row, line) in area.rows().zip(lines) {
        line.render(row, screen);
    }
}

pub(crate) fn faint(text: impl Into<String>) -> Line<'static> {
    Line::styled(text.into(), theme::FAINT)
}

/// Writes a faint remark where a pane has nothing else to show.
pub(crate) fn put_remark(screen: &mut Buffer, area: Rect, text: &str) {
    let lines = wrapped(text, usize::from(area.width).saturating_sub(2));
    put(screen, area, lines.into_iter().map(|line| faint(format!(" {line}"))));
}

/// Returns `text` made printable, and cut or padded to exactly `cells`.
pub(crate) fn fitted(text: &str, cells: usize) -> String {
    let text = clipped(&printable(text), cells).into_owned();
    let padding = cells.saturating_sub(width(&text));
    text + &" ".repeat(padding)
}

/// The part of a list to show so that `anchor` is in view. It moves by half pages, so it is a
/// function of the anchor alone and yet seldom changes.
pub(crate) fn window(anchor: usize, length: usize, height: usize) -> Range<usize> {
    let half = height.div_ceil(2).max(1);
    let start = (anchor + 1 + height / 5).saturating_sub(height).next_multiple_of(half).min(anchor);
    let start = start.min(length.saturating_sub(height));
    start..(start + height).min(length)
}

/// Writes wrapped text, and ends it with an ellipsis if it does not fit.
pub(crate) fn put_text(screen: &mut Buffer, area: Rect, text: &str, style: Style) {
    let room = usize::from(area.width).saturating_sub(2);
    let mut lines = wrapped(text, room);
    if let Some(last) =
        usize::from(area.height).checked_sub(1).filter(|&last| lines.len() > last + 1)
    {
        lines[last] = clipped(&lines[last..=last + 1].join(" "), room).into_owned();
    }
    put(screen, area, lines.into_iter().map(|line| Line::styled(format!(" {line}"), style)));
}

/// Breaks `text` into lines of at most `cells`.
///
/// Callers need the lines themselves, to count and to shorten them, so ratatui wraps the text into
/// a buffer that is then read back.
pub(crate) fn wrapped(text: &str, cells: usize) -> Vec<String> {
    let words: Vec<&str> = text.split([' ', '\n']).filter(|word| !word.is_empty()).collect();
    // No-break spaces keep an equation such as `x = 1` on one line.
    let glued = printable(&words.join(" ")).replace(" = ", "\u{a0}=\u{a0}");
    // A wide character does not fit a narrower line.
    let cells = cells.clamp(2, u16::MAX.into());
    let most_lines = (2 * width(&glued) / cells + 2).min(MOST_WRAPPED_LINES);
    // The spare column takes a wide character that ends a full line.
    let mut buffer =
        Buffer::empty(Rect::new(0, 0, (cells as u16).saturating_add(1), most_lines as u16));
    Paragraph::new(glued)
        .wrap(Wrap { trim: true })
        .render(Rect { width: cells as u16, ..buffer.area }, &mut buffer);
    let lines = buffer.content.chunks(buffer.area.width.into()).map(row_text);
    lines.filter(|line| !line.is_empty()).map(|line| line.replace('\u{a0}', " ")).collect()
}

/// The characters of a row of cells, without the spaces at its end.
pub(crate) fn row_text(row: &[Cell]) -> String {
    let mut text = String::new();
    let mut covered = 0;
    for cell in row {
        if covered == 0 {
            text += cell.symbol();
            covered = width(cell.symbol()).max(1);
        }
        covered -= 1;
    }
    text.truncate(text.trim_end_matches(' ').len());
    text
}

/// Rows that are too long for `cells` lose the start that they all share, so that what tells them
/// apart is seen.
pub(crate) fn fitted_rows(rows: &[String], cells: usize) -> Vec<String> {
    let first = rows.first().map_or("", String::as_str);
    let is_shared = |&end: &usize| rows.iter().all(|row| row.starts_with(&first[..end]));
    let breaks = first.match_indices(' ').map(|(at, _)| at + 1);
    let is_cut = rows.len() > 1 && rows.iter().any(|row| width(row) > cells);
    match breaks.take_while(is_shared).last().filter(|_| is_cut) {
        Some(shared) => {
            rows.iter().map(|row| fitted(&format!("…{}", &row[shared..]), cells)).collect()
        }
        None => rows.iter().map(|row| fitted(row, cells)).collect(),
    }
}

/// A bar within a line of text, padded to `cells`. Any value above zero is visible.
pub(crate) fn inline_bar(value: usize, most: usize, cells: usize) -> Span<'static> {
    let length = (value * cells).div_ceil(most.max(1)).min(cells);
    Span::styled(BAR_GLYPH.repeat(length) + &" ".repeat(cells - length), theme::BAR)
}

/// One row of a horizontal bar chart.
pub(crate) struct LabelledBar {
    pub label: Line<'static>,
    pub value: usize,
    pub style: Style,
}

/// Paints a heading above a horizontal bar chart whose largest possible value is `most`. Any value
/// above zero is visible.
pub(crate) fn put_bar_chart(
    screen: &mut Buffer,
    area: Rect,
    heading: String,
    rows: Vec<LabelledBar>,
    most: usize,
) {
    put(screen, area, [faint(heading)]);
    let area = Rect {
        y: area.y + 1,
        height: area.height.saturating_sub(1),
        width: area.width.saturating_sub(1),
        ..area
    };
    let label_cells = rows.iter().map(|row| row.label.width()).max().unwrap_or(0);
    let cells = usize::from(area.width).saturating_sub(label_cells + 1);
    if cells == 0 {
        return put(screen, area, rows.into_iter().map(|row| row.label));
    }
    // The chart rounds lengths down, so the values are rounded up to whole cells first.
    let bars = rows.into_iter().map(|LabelledBar { label, value, style }| {
        let length = (value * cells).div_ceil(most.max(1));
        Bar::with_label(label, length as u64).text_value("").style(style)
    });
    BarChart::horizontal(bars.collect::<Vec<_>>())
        .bar_set(symbols::bar::Set { full: BAR_GLYPH, ..symbols::bar::NINE_LEVELS })
        .bar_gap(0)
        .max(cells as u64)
        .render(area, screen);
}
