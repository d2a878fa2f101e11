//! Styles by meaning. They use the terminal's own 16 colours, and colour never stands alone: each
//! meaning also has a mark, a weight or a word.

use ratatui::buffer::Buffer;
use ratatui::style::{Color, Style};
use serde::Deserialize;

use crate::script::Token;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Theme {
    /// Colours that read on dark and on light backgrounds.
    #[default]
    Auto,
    /// Darker accents.
    Light,
    /// No colour.
    Mono,
}

pub(super) const PLAIN: Style = Style::new();
pub(super) const STRONG: Style = Style::new().bold();
pub(super) const FAINT: Style = Style::new().dim();
/// The focused pane, and keys in hints.
pub(super) const ACCENT: Style = Style::new().fg(Color::Cyan).bold();
/// The current row or line, and the cursor's node.
pub(super) const SELECTED: Style = Style::new().reversed();
/// What the current step works on.
pub(super) const ACTIVE: Style = ACCENT;
pub(super) const NEW: Style = Style::new().fg(Color::Green).bold();
/// Found again: a shared node, or a cache hit.
pub(super) const REUSED: Style = Style::new().fg(Color::Magenta).bold();
/// A cache hit of an earlier step.
pub(super) const REUSED_EARLIER: Style = Style::new().fg(Color::Magenta);
/// About to go, or at fault.
pub(super) const DOOMED: Style = Style::new().fg(Color::Red).bold();
pub(super) const BAR: Style = Style::new().fg(Color::Cyan);

pub(super) fn token(token: Token) -> Style {
    match token {
        Token::Comment => FAINT,
        Token::Keyword => REUSED,
        Token::Function => ACCENT,
        Token::Operator => PLAIN.fg(Color::Magenta),
        Token::Constant | Token::Quoted => PLAIN.fg(Color::Green),
        Token::Name | Token::Bracket => PLAIN,
    }
}

impl Theme {
    pub(super) fn apply(self, screen: &mut Buffer) {
        for cell in &mut screen.content {
            cell.fg = match (self, cell.fg) {
                (Theme::Mono, _) => Color::Reset,
                (Theme::Light, Color::Cyan) => Color::Blue,
                (_, colour) => colour,
            };
        }
    }
}

/// Replaces every other character by an ASCII one. Diagrams have their own ASCII glyphs.
pub(super) fn to_ascii(screen: &mut Buffer) {
    for cell in screen.content.iter_mut().filter(|cell| !cell.symbol().is_ascii()) {
        let plain = match cell.symbol().chars().next().unwrap_or(' ') {
            '─' | '╌' | '·' | '–' => '-',
            '━' | '═' | '↔' | '⇔' | '≡' => '=',
            '│' | '┃' | '∨' => '|',
            '╎' | '┊' => ':',
            '\u{2500}'..='\u{257f}' => '+',
            '\u{2580}'..='\u{259f}' | '■' => '#',
            '▸' | '▶' | '→' | '⇒' => '>',
            '◂' | '◀' | '←' => '<',
            '▾' | '▼' | '↓' => 'v',
            '▴' | '▲' | '↑' | '↕' | '‾' | '⊕' => '^',
            '●' | '•' => '*',
            '×' => 'x',
            '○' => 'o',
            '↺' => '@',
            '»' => '>',
            '…' => '~',
            '∧' => '&',
            '¬' => '!',
            '’' | '‘' => '\'',
            '“' | '”' => '"',
            '\u{a0}' => ' ',
            _ => '?',
        };
        cell.set_char(plain);
    }
}
