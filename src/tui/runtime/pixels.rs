//! Draws the Diagram pane as an image, on a terminal that can show one.

use std::io::{self, Write};

use crossterm::{cursor, queue};
use image::RgbaImage;
use ratatui::buffer::{Buffer, CellDiffOption};
use ratatui::layout::Rect;
use ratatui::style::Color;
use ratatui::widgets::{Clear, Widget};
use ratatui_image::protocol::Protocol;

use super::clipboard::Multiplexer;
use super::graphics::TerminalGraphics;
use super::output::changes;
use crate::formats::figure::{Figure, Geometry};
use crate::tui::screen::ScreenFrame;

/// A figure's labels are about as large as the terminal's text when a line has this many pixels.
const NATURAL_LINE_PIXELS: f64 = 17.0;
/// A small figure grows by up to this factor, to fill the pane.
const LARGEST_GROWTH: f64 = 1.8;

/// Why the pane stays in characters.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub(super) enum NoPixels {
    #[error("Images do not pass through tmux or screen, so the diagram stays in characters.")]
    Multiplexed,
    #[error(
        "This terminal shows no images (kitty, sixel or iTerm2), so the diagram stays in characters."
    )]
    Unsupported,
    #[error("A recording holds no images, so the diagram stays in characters.")]
    Recording,
}

/// An image that is on the screen.
#[derive(Debug, PartialEq)]
struct PlacedImage {
    area: Rect,
    geometry: Geometry,
}

pub(crate) struct PixelScreen {
    graphics: TerminalGraphics,
    shown: Option<PlacedImage>,
}

impl PixelScreen {
    /// See [`TerminalGraphics::ask`].
    pub(super) fn detect() -> Result<PixelScreen, NoPixels> {
        if Multiplexer::detect() != Multiplexer::None {
            return Err(NoPixels::Multiplexed);
        }
        let graphics = TerminalGraphics::ask().ok_or(NoPixels::Unsupported)?;
        Ok(PixelScreen { graphics, shown: None })
    }

    /// See [`TerminalGraphics::examples`].
    #[cfg(feature = "probes")]
    pub(crate) fn examples() -> [(&'static str, PixelScreen); 3] {
        TerminalGraphics::examples()
            .map(|(name, graphics)| (name, PixelScreen { graphics, shown: None }))
    }

    #[cfg(feature = "probes")]
    pub(crate) fn has_image(&self) -> bool {
        self.shown.is_some()
    }

    /// As [`changes`], with the figure in place of the characters of its area, which are blanked in
    /// `frame`. A figure that could not be read at this size leaves them as they are.
    pub(super) fn changes(
        &mut self,
        frame: &mut ScreenFrame,
        shown: Option<&ScreenFrame>,
        figure: Option<(Rect, Figure)>,
    ) -> io::Result<Vec<u8>> {
        let shown = shown.filter(|shown| shown.cells.area == frame.cells.area);
        let before = self.shown.take().filter(|_| shown.is_some());
        let wanted = figure.map(|(area, figure)| PlacedImage { area, geometry: figure.geometry() });
        let image =
            wanted.as_ref().filter(|_| wanted != before).and_then(|wanted| self.encode(wanted));
        self.shown = if wanted == before || image.is_some() { wanted } else { None };
        let covered = self.shown.as_ref().map(|image| image.area);
        covered.into_iter().for_each(|area| Clear.render(area, &mut frame.cells));
        // Only clearing the screen is sure to take an image away.
        let stays = before.is_none_or(|before| Some(before.area) == covered);
        let mut bytes = changes(frame, shown.filter(|_| stays))?;
        if let Some((image, area)) = image.zip(covered) {
            queue!(bytes, cursor::SavePosition)?;
            write_image(&mut bytes, &image, area)?;
            queue!(bytes, cursor::RestorePosition)?;
        }
        Ok(bytes)
    }

    fn encode(&self, PlacedImage { area, geometry }: &PlacedImage) -> Option<Protocol> {
        let (width, height) = self.graphics.pixels_within(area.as_size());
        let largest_scale =
            LARGEST_GROWTH * f64::from(self.graphics.line_pixels()) / NATURAL_LINE_PIXELS;
        let pixels = geometry.raster(width, height, largest_scale)?.take();
        self.graphics.encode(RgbaImage::from_raw(width, height, pixels)?.into(), area.as_size())
    }
}

/// The image is the content of its first cell. kitty also has a placeholder in every other cell,
/// whose colour is the image's id.
fn write_image(out: &mut Vec<u8>, image: &Protocol, area: Rect) -> io::Result<()> {
    let mut cells = Buffer::empty(area);
    ratatui_image::Image::new(image).render(area, &mut cells);
    for row in
        area.rows().filter(|row| cells[row.as_position()].diff_option != CellDiffOption::Skip)
    {
        queue!(out, cursor::MoveTo(row.x, row.y))?;
        if let Color::Rgb(r, g, b) = cells[row.as_position()].fg {
            write!(out, "\x1b[38;2;{r};{g};{b}m")?;
        }
        let sent = row
            .positions()
            .map(|at| &cells[at])
            .filter(|cell| cell.diff_option != CellDiffOption::Skip);
        sent.for_each(|cell| out.extend(cell.symbol().bytes()));
    }
    out.write_all(b"\x1b[0m")
}
