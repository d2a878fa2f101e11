//! What images a terminal can show, and an image in its protocol.

use image::DynamicImage;
use ratatui::layout::Size;
use ratatui_image::picker::cap_parser::QueryStdioOptions;
use ratatui_image::picker::{Capability, Picker, ProtocolType};
use ratatui_image::protocol::{Protocol, iterm2::Iterm2, kitty::Kitty, sixel::Sixel};

/// How long a terminal has to say what it can show.
const ANSWER_MILLISECONDS: u16 = 1000;
/// The terminal reports the size of its cells, and may report anything.
const LONGEST_SIDE: u32 = 4096;

#[derive(Clone, Copy, Debug)]
enum ImageProtocol {
    Sixel,
    Iterm2,
    Kitty { compresses: bool },
}

#[derive(Clone, Copy, Debug)]
pub(super) struct TerminalGraphics {
    protocol: ImageProtocol,
    /// In pixels.
    cell: Size,
    longest_side: u32,
}

impl TerminalGraphics {
    /// Nothing else may read the terminal's input meanwhile, and the question may leave stray text
    /// on the screen.
    pub(super) fn ask() -> Option<TerminalGraphics> {
        let options = QueryStdioOptions {
            timeout_ms: ANSWER_MILLISECONDS.into(),
            kitty_compression: true,
            ..QueryStdioOptions::default()
        };
        let picker = Picker::from_query_stdio_with_options(options).ok()?;
        let protocol = match picker.protocol_type() {
            ProtocolType::Sixel => ImageProtocol::Sixel,
            ProtocolType::Iterm2 => ImageProtocol::Iterm2,
            ProtocolType::Kitty => ImageProtocol::Kitty {
                compresses: picker.capabilities().contains(&Capability::KittyCompression),
            },
            ProtocolType::Halfblocks => return TerminalGraphics::ask_for_sixel_alone(),
        };
        let cell = Size::new(picker.font_size().width, picker.font_size().height);
        Some(TerminalGraphics { protocol, cell, longest_side: LONGEST_SIDE })
    }

    /// ratatui-image gives up on a terminal that does not tell the size of its cells when asked, and
    /// Debian's xterm does not. The system knows that size too.
    #[cfg(unix)]
    fn ask_for_sixel_alone() -> Option<TerminalGraphics> {
        use ratatui_image::picker::cap_parser::{Parser, Response};
        use rustix::event::{PollFd, PollFlags, Timespec, poll};

        /// By default xterm cuts off what lies beyond this.
        const XTERM_LONGEST_SIDE: u32 = 1000;
        /// Real answers are far shorter.
        const LONGEST_ANSWER: usize = 256;

        let window = crossterm::terminal::window_size().ok()?;
        let side = |pixels: u16, cells: u16| pixels.checked_div(cells).filter(|&side| side > 0);
        let cell =
            Size::new(side(window.width, window.columns)?, side(window.height, window.rows)?);
        let options = QueryStdioOptions {
            blacklist_protocols: vec![ProtocolType::Kitty],
            ..QueryStdioOptions::default()
        };
        rustix::io::write(std::io::stdout(), Parser::query(false, options).as_bytes()).ok()?;
        let patience = std::time::Duration::from_millis(ANSWER_MILLISECONDS.into());
        let (input, patience) = (std::io::stdin(), Timespec::try_from(patience).ok()?);
        let next_byte = || {
            let (mut byte, mut watched) = ([0], [PollFd::new(&input, PollFlags::IN)]);
            let has_come = poll(&mut watched, Some(&patience)) == Ok(1);
            (has_come && rustix::io::read(&input, &mut byte) == Ok(1)).then_some(byte[0])
        };
        let mut parser = Parser::new();
        let bytes = std::iter::from_fn(next_byte).take(LONGEST_ANSWER);
        let answers = bytes.flat_map(|byte| parser.push(byte.into()));
        let answers: Vec<Response> =
            answers.take_while(|answer| *answer != Response::Status).collect();
        answers.contains(&Response::Sixel).then_some(TerminalGraphics {
            protocol: ImageProtocol::Sixel,
            cell,
            longest_side: XTERM_LONGEST_SIDE,
        })
    }

    #[cfg(not(unix))]
    fn ask_for_sixel_alone() -> Option<TerminalGraphics> {
        None
    }

    /// A terminal of each protocol, by name, with cells of a common size.
    #[cfg(feature = "probes")]
    pub(super) fn examples() -> [(&'static str, TerminalGraphics); 3] {
        let (cell, longest_side) = (Size::new(10, 20), LONGEST_SIDE);
        let kitty = ImageProtocol::Kitty { compresses: true };
        [("sixel", ImageProtocol::Sixel), ("kitty", kitty), ("iTerm2", ImageProtocol::Iterm2)]
            .map(|(name, protocol)| (name, TerminalGraphics { protocol, cell, longest_side }))
    }

    pub(super) fn line_pixels(&self) -> u16 {
        self.cell.height
    }

    /// The width and height of the largest image that stays within these cells.
    pub(super) fn pixels_within(&self, cells: Size) -> (u32, u32) {
        let side =
            |cells: u16, each: u16| (u32::from(cells) * u32::from(each)).min(self.longest_side);
        let height = side(cells.height, self.cell.height);
        // Sixel paints in bands of six rows, and a part of one would spill over.
        (side(cells.width, self.cell.width), height - height % 6)
    }

    pub(super) fn encode(&self, image: DynamicImage, cells: Size) -> Option<Protocol> {
        let encoded = match self.protocol {
            ImageProtocol::Sixel => Sixel::new(image, cells, false).map(Protocol::Sixel),
            ImageProtocol::Iterm2 => Iterm2::new(image, cells, false).map(Protocol::ITerm2),
            // Every image has the same id, so that each replaces the last in the terminal's memory.
            ImageProtocol::Kitty { compresses } => {
                Kitty::new(image, cells, std::process::id(), false, compresses, false)
                    .map(Protocol::Kitty)
            }
        };
        encoded.ok()
    }
}
