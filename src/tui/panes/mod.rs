//! Paints the app, one file a pane. Nothing here changes any state but the editor's scroll.

mod arrangement;
mod bars;
mod cache;
mod code;
mod comparison;
mod diagram;
mod formula;
mod help;
mod inspector;
mod order;
mod overlay;
mod status;
mod study;
mod table;
mod trace;
mod values;

use std::ops::Range;

use ratatui::buffer::Buffer;
use ratatui::layout::{Position, Rect};
use ratatui::style::Style;
use ratatui::text::{Line, Span};
use ratatui::widgets::{Block, BorderType, Widget};

pub(super) use arrangement::{Slot, inside};

use super::App;
use super::app::{Mode, Pane, Spread};
use super::screen::Frame;
use super::theme;
use crate::layout::Charset;
use crate::text::{clipped, printable, width};

/// What a pane writes in its border.
#[derive(Default)]
struct Chrome {
    title: String,
    /// Follows the title.
    detail: String,
    /// At the top right, if there is room.
    aside: String,
    /// Whether the detail is cut to make that room.
    detail_yields: bool,
    bottom: Line<'static>,
}

impl Chrome {
    fn new(title: impl Into<String>, detail: impl Into<String>) -> Chrome {
        Chrome { title: title.into(), detail: detail.into(), ..Chrome::default() }
    }

    fn draw(self, screen: &mut Buffer, area: Rect, has_focus: bool) {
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

/// Writes lines from the top of `area`, as far as they fit.
fn put<'a>(screen: &mut Buffer, area: Rect, lines: impl IntoIterator<Item = Line<'a>>) {
    for (row, line) in area.rows().zip(lines) {
        line.render(row, screen);
    }
}

fn faint(text: impl Into<String>) -> Line<'static> {
    Line::styled(text.into(), theme::FAINT)
}

/// A few faint words where a pane has nothing else to show.
fn put_remark(screen: &mut Buffer, area: Rect, text: &str) {
    let lines = wrapped(text, usize::from(area.width).saturating_sub(2));
    put(screen, area, lines.into_iter().map(|line| faint(format!(" {line}"))));
}

/// `text` made safe, and cut or padded to exactly `cells`.
fn fitted(text: &str, cells: usize) -> String {
    let text = clipped(&printable(text), cells).into_owned();
    let padding = cells.saturating_sub(width(&text));
    text + &" ".repeat(padding)
}

/// Breaks `text` at spaces into lines of at most `cells`.
fn wrapped(text: &str, cells: usize) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    // An equation such as `x = 1` stays on one line.
    let glued = printable(&text.replace('\n', " ")).replace(" = ", "\u{a0}=\u{a0}");
    for word in
        glued.split(' ').filter(|word| !word.is_empty()).map(|word| word.replace('\u{a0}', " "))
    {
        match lines.last_mut().filter(|line| width(line) + 1 + width(&word) <= cells) {
            Some(line) => line.extend([" ", &word]),
            None => lines.push(clipped(&word, cells).into_owned()),
        }
    }
    lines
}

/// The part of a list to show so that `anchor` is in view. It moves by half pages, so it is a
/// function of the anchor alone and yet seldom changes.
fn window(anchor: usize, length: usize, height: usize) -> Range<usize> {
    let half = height.div_ceil(2).max(1);
    let start = (anchor + 1 + height / 5).saturating_sub(height).next_multiple_of(half).min(anchor);
    let start = start.min(length.saturating_sub(height));
    start..(start + height).min(length)
}

impl App {
    pub(super) fn frame(&mut self) -> Frame {
        self.refresh();
        let arrangement = self.arrangement();
        let mut cells = Buffer::empty(Rect::new(0, 0, self.size.width, self.size.height));
        let mut cursor = None;
        for &(slot, area) in arrangement.slots.iter().filter(|slot| !slot.1.is_empty()) {
            let mut chrome = self.paint_slot(slot, &mut cells, inside(area));
            if chrome.aside.is_empty() {
                chrome.aside = self.hidden_neighbours(slot, &arrangement.slots);
            }
            let has_focus = slot == Slot::Pane(self.focus)
                || (matches!(slot, Slot::Values(_)) && self.focus == Pane::Trace);
            chrome.draw(&mut cells, area, has_focus);
            if slot == Slot::Pane(Pane::Formula) && self.mode == Mode::Editing {
                cursor = self.editor_cursor(inside(area));
            }
        }
        status::narration(self, &mut cells, arrangement.narration);
        status::sentence(self, &mut cells, arrangement.status);
        status::footer(self, &mut cells, arrangement.footer);
        if self.overlay.is_some() {
            cursor = overlay::paint(self, &mut cells, &arrangement);
        }
        self.settings.theme.apply(&mut cells);
        if self.stage.look.options.charset == Charset::Ascii {
            theme::to_ascii(&mut cells);
        }
        Frame { cursor: cursor.filter(|&at: &Position| cells.area.contains(at)), cells }
    }

    fn paint_slot(&self, slot: Slot, screen: &mut Buffer, area: Rect) -> Chrome {
        let view = self.view.as_deref();
        match (slot, view) {
            (Slot::Pane(Pane::Formula), _) => formula::paint(self, screen, area),
            (Slot::Pane(Pane::Diagram), _) => diagram::paint(self, screen, area),
            (Slot::Pane(Pane::Order), Some(view)) => order::paint(self, view, screen, area),
            (Slot::Pane(Pane::Trace), Some(view)) => trace::paint(self, view, screen, area),
            (Slot::Pane(Pane::Code), Some(view)) => code::paint(self, view, screen, area),
            (Slot::Pane(Pane::Table), Some(view)) => table::paint(self, view, screen, area),
            (Slot::Pane(Pane::Cache), Some(view)) => cache::paint(self, view, screen, area),
            (Slot::Inspector, Some(view)) => inspector::paint(self, view, screen, area),
            (Slot::Values(values), Some(view)) => values::paint(self, view, values, screen, area),
            (Slot::Pane(pane), None) => Chrome::new(title(pane), ""),
            (_, None) => Chrome::default(),
        }
    }

    /// Names the pane that shares this one's place, and that Tab would bring up.
    fn hidden_neighbours(&self, slot: Slot, slots: &[(Slot, Rect)]) -> String {
        let next = match slot {
            Slot::Pane(Pane::Formula) => Pane::Order,
            Slot::Pane(Pane::Order) => Pane::Formula,
            Slot::Pane(Pane::Table) => Pane::Cache,
            Slot::Pane(Pane::Cache) => Pane::Code,
            Slot::Pane(Pane::Code) if self.spread == Spread::All => Pane::Table,
            _ => return String::new(),
        };
        let is_shown = slots.len() == 1
            || slots.len() > 4
            || slots.iter().any(|other| other.0 == Slot::Pane(next));
        if is_shown { String::new() } else { title(next).to_owned() }
    }
}

fn title(pane: Pane) -> &'static str {
    match pane {
        Pane::Formula => "Formula",
        Pane::Order => "Order",
        Pane::Diagram => "Diagram",
        Pane::Trace => "Trace",
        Pane::Code => "Code",
        Pane::Table => "Unique table",
        Pane::Cache => "Cache",
    }
}
