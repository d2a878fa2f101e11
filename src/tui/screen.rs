//! Frames, and the bytes that turn one into the next.

use std::io::{self, Write};

use crossterm::{cursor, queue, terminal};
use ratatui::buffer::Buffer;
use ratatui::layout::Position;
use ratatui::style::{Color, Modifier};

/// What the terminal is to show.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct Frame {
    pub cells: Buffer,
    pub cursor: Option<Position>,
}

impl Frame {
    /// One line a row, with nothing after the last character of each.
    pub(super) fn text(&self) -> String {
        let mut text = String::new();
        for row in self.cells.content.chunks(usize::from(self.cells.area.width.max(1))) {
            let mut covered = 0;
            for cell in row {
                if covered == 0 {
                    text += cell.symbol();
                    covered = crate::text::width(cell.symbol()).max(1);
                }
                covered -= 1;
            }
            text.truncate(text.trim_end_matches(' ').len());
            text.push('\n');
        }
        text
    }

    /// What to send to a terminal that shows `shown`. Nothing, if nothing has changed.
    pub(super) fn changes(&self, shown: Option<&Frame>) -> io::Result<Vec<u8>> {
        let mut bytes = Vec::new();
        let shown = shown.filter(|shown| shown.cells.area == self.cells.area);
        if shown == Some(self) {
            return Ok(bytes);
        }
        if shown.is_none_or(|shown| shown.cursor.is_some()) {
            queue!(bytes, cursor::Hide)?;
        }
        let blank;
        let before = match shown {
            Some(shown) => &shown.cells,
            None => {
                queue!(bytes, terminal::Clear(terminal::ClearType::All))?;
                blank = Buffer::empty(self.cells.area);
                &blank
            }
        };
        let (mut next, mut pen) = (None, Pen::default());
        for (x, y, cell) in before.diff(&self.cells) {
            if next != Some((x, y)) {
                queue!(bytes, cursor::MoveTo(x, y))?;
            }
            pen.change(&mut bytes, Pen { colour: cell.fg, modifier: cell.modifier })?;
            bytes.write_all(cell.symbol().as_bytes())?;
            next = Some((x + 1, y));
        }
        pen.change(&mut bytes, Pen::default())?;
        if let Some(Position { x, y }) = self.cursor {
            queue!(bytes, cursor::MoveTo(x, y), cursor::Show)?;
        }
        Ok(bytes)
    }
}

/// The style that the terminal is writing in. We send it ourselves because crossterm spells even
/// the basic colours in 256-colour codes, which a 16-colour terminal does not know.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
struct Pen {
    colour: Color,
    modifier: Modifier,
}

impl Pen {
    fn change(&mut self, out: &mut impl Write, wanted: Pen) -> io::Result<()> {
        if std::mem::replace(self, wanted) == wanted {
            return Ok(());
        }
        let modifiers = [
            (Modifier::BOLD, ";1"),
            (Modifier::DIM, ";2"),
            (Modifier::UNDERLINED, ";4"),
            (Modifier::REVERSED, ";7"),
        ];
        let codes: String = modifiers
            .iter()
            .filter(|pair| wanted.modifier.contains(pair.0))
            .map(|pair| pair.1)
            .collect();
        let colour = match wanted.colour {
            Color::Red => ";31",
            Color::Green => ";32",
            Color::Blue => ";34",
            Color::Magenta => ";35",
            Color::Cyan => ";36",
            _ => "",
        };
        write!(out, "\x1b[0{codes}{colour}m")
    }
}
