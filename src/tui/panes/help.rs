//! The help: how to read the screen, then every key.

use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::text::{Line, Span};

use super::{Chrome, inside, put};
use crate::layout::Charset;
use crate::tui::commands::SECTIONS;
use crate::tui::{App, theme};

const KEY_CELLS: usize = 18;

fn entry(keys: &str, meaning: &str) -> Line<'static> {
    Line::from(vec![
        Span::styled(format!("  {keys:<KEY_CELLS$} "), theme::ACCENT),
        meaning.to_owned().into(),
    ])
}

fn heading(text: &str) -> Line<'static> {
    Line::styled(format!(" {text}"), theme::STRONG)
}

fn lines(app: &App) -> Vec<Line<'static>> {
    let is_ascii = app.stage.look.options.charset == Charset::Ascii;
    let mut lines = vec![
        heading("Reading a diagram"),
        entry("(x:5)  [0] [1]", "Node 5, which tests x, and the two terminals"),
        entry(if is_ascii { ": ." } else { "╎ ╌" }, "The low edge, taken when the variable is 0"),
        entry(if is_ascii { "| -" } else { "│ ─" }, "The high edge, taken when it is 1"),
        entry("▸  *  =  ×", "Current, new, found again, and about to go"),
    ];
    for section in SECTIONS {
        lines.extend([Line::default(), heading(section.title)]);
        lines.extend(section.commands.iter().map(|command| {
            match app.settings.keymap.key_list(command) {
                keys if keys.is_empty() => entry(&format!(":{}", command.name), command.help),
                keys => entry(&keys, command.help),
            }
        }));
    }
    lines.extend([Line::default(), entry("Ctrl-C", "Quit at once, from anywhere")]);
    lines
}

impl App {
    pub(in crate::tui) fn last_help_top(&self) -> usize {
        let arrangement = self.arrangement();
        lines(self)
            .len()
            .saturating_sub(inside(arrangement.body.union(arrangement.status)).height.into())
    }
}

pub(super) fn paint(app: &App, top: usize, screen: &mut Buffer, area: Rect) -> Chrome {
    put(screen, area, lines(app).into_iter().skip(top));
    let more = if top < app.last_help_top() { " more below ↓ " } else { "" };
    Chrome { bottom: Line::from(more).right_aligned(), ..Chrome::new("Help", "") }
}
