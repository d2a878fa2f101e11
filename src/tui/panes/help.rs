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
        entry("mk(x, low, high)", "Finds that node in the unique table, or adds it"),
        entry("|f|", "An operand's size, terminals included"),
        Line::default(),
        heading("Writing a formula"),
        entry("! & ^ | -> <->", "Not, and, xor, or, implies, iff; ab' + c works too"),
        entry("f = a & b", "Names a function; order b a sets the order"),
        entry("build(..)", "Also restrict(f, a=1), reduce, decompose, exists, count"),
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
    fn help_rows(&self) -> usize {
        let arrangement = self.arrangement();
        inside(arrangement.body.union(arrangement.status)).height.into()
    }

    fn last_help_top(&self) -> usize {
        lines(self).len().saturating_sub(self.help_rows())
    }

    /// The first line in view after moving by lines and by pages.
    pub(in crate::tui) fn scrolled_help(&self, top: usize, lines: isize, pages: isize) -> usize {
        top.saturating_add_signed(lines + pages * self.help_rows() as isize)
            .min(self.last_help_top())
    }
}

pub(super) fn paint(app: &App, top: usize, screen: &mut Buffer, area: Rect) -> Chrome {
    put(screen, area, lines(app).into_iter().skip(top));
    let more = if top < app.last_help_top() { " more below ↓ " } else { "" };
    Chrome { bottom: Line::from(more).right_aligned(), ..Chrome::new("Help", "") }
}
