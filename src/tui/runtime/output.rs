//! The bytes that turn one frame into the next.

use std::io::{self, Write};

use crossterm::{cursor, queue, terminal};
use ratatui::buffer::Buffer;
use ratatui::layout::Position;
use ratatui::style::{Color, Modifier};

use crate::tui::screen::ScreenFrame;

/// What to send to a terminal that shows `shown`. Nothing, if nothing has changed.
pub(super) fn changes(frame: &ScreenFrame, shown: Option<&ScreenFrame>) -> io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    let shown = shown.filter(|shown| shown.cells.area == frame.cells.area);
    if shown == Some(frame) {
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
            blank = Buffer::empty(frame.cells.area);
            &blank
        }
    };
    let (mut next, mut pen) = (None, Pen::default());
    for (x, y, cell) in before.diff(&frame.cells) {
        if next != Some((x, y)) {
            queue!(bytes, cursor::MoveTo(x, y))?;
        }
        pen.change(&mut bytes, Pen { colour: cell.fg, modifier: cell.modifier })?;
        bytes.write_all(cell.symbol().as_bytes())?;
        next = Some((x + 1, y));
    }
    pen.change(&mut bytes, Pen::default())?;
    if let Some(Position { x, y }) = frame.cursor {
        queue!(bytes, cursor::MoveTo(x, y), cursor::Show)?;
    }
    Ok(bytes)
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
