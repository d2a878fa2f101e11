//! The help: how to read the screen, and then every key.

use crossterm::event::KeyCode;
use ratatui::buffer::Buffer;
use ratatui::layout::Rect;
use ratatui::text::{Line, Span};

use crate::layout::Charset;
use crate::tui::component::{
    CommandGroup, Component, Context, Effect, HintPriority, KeyHint, Overlay, Registry, ScreenAreas,
};
use crate::tui::keys::KeyPress;
use crate::tui::paint::{Border, put};
use crate::tui::theme;
use crate::tui::workspace::Workspace;

const KEY_CELLS: usize = 18;

struct Help {
    lines: Vec<Line<'static>>,
    /// The first line in view.
    top: usize,
    /// How many lines are in view.
    height: usize,
}

pub(super) fn register(registry: &mut Registry) {
    let mut list = registry.commands_of::<()>(CommandGroup::Program);
    list.add("help", "? F1", "List the keys", |_, _| Effect::read(open))
        .hint_at("help", HintPriority::Last);
}

fn open(context: &Context) -> Effect {
    Effect::open(Help { lines: lines(context), top: 0, height: 0 })
}

fn entry(keys: &str, meaning: &str) -> Line<'static> {
    Line::from(vec![
        Span::styled(format!("  {keys:<KEY_CELLS$} "), theme::ACCENT),
        meaning.to_owned().into(),
    ])
}

fn heading(text: &str) -> Line<'static> {
    Line::styled(format!(" {text}"), theme::STRONG)
}

fn lines(context: &Context) -> Vec<Line<'static>> {
    let is_ascii = context.workspace.look().options.charset == Charset::Ascii;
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
    for (group, commands) in context.keymap.groups() {
        lines.extend([Line::default(), heading(group.title())]);
        lines.extend(commands.iter().map(|command| match context.keymap.key_list(command) {
            keys if keys.is_empty() => entry(&format!(":{}", command.name), command.help),
            keys => entry(&keys, command.help),
        }));
    }
    lines.extend([Line::default(), entry("Ctrl-C", "Quit at once, from anywhere")]);
    lines
}

impl Help {
    fn last_top(&self) -> usize {
        self.lines.len().saturating_sub(self.height)
    }
}

impl Component for Help {}

impl Overlay for Help {
    /// Any key that does not scroll closes the help.
    fn press(&mut self, key: KeyPress, _: &mut Workspace) -> Effect {
        let by = match key.code {
            KeyCode::Up | KeyCode::Down => key.rows_down(),
            KeyCode::PageUp => -(self.height as isize),
            KeyCode::PageDown | KeyCode::Char(' ') => self.height as isize,
            _ => return Effect::Close,
        };
        self.top = self.top.saturating_add_signed(by).min(self.last_top());
        Effect::None
    }

    fn area(&self, areas: &ScreenAreas) -> Rect {
        areas.body.union(areas.sentence)
    }

    fn prepare(&mut self, area: Rect) {
        self.height = area.height.into();
    }

    fn paint(&self, _: &Context, screen: &mut Buffer, area: Rect) -> Border {
        put(screen, area, self.lines.iter().skip(self.top).cloned());
        let more = if self.top < self.last_top() { " more below ↓ " } else { "" };
        Border { bottom: Line::from(more).right_aligned(), ..Border::new("Help", "") }
    }

    fn hints(&self) -> Vec<KeyHint> {
        vec![
            KeyHint::new("↑↓", "scroll"),
            KeyHint::new("Space", "page"),
            KeyHint::last("Esc", "close"),
        ]
    }
}
