//! Copying through the terminal by OSC 52, which reaches the user's own clipboard over SSH.

use base64::prelude::{BASE64_STANDARD, Engine};

/// GNU screen prints whatever follows this many bytes of one control string as text.
const SCREEN_STRING_BYTES: usize = 255;

/// What stands between the app and the terminal.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Multiplexer {
    None,
    Tmux,
    Screen,
    /// Over SSH only `TERM` arrives, and both programs may call themselves `screen`.
    ScreenOrTmux,
}

impl Multiplexer {
    pub(super) fn detect() -> Multiplexer {
        let is_set = |name| std::env::var_os(name).is_some_and(|value| !value.is_empty());
        Multiplexer::of(&std::env::var("TERM").unwrap_or_default(), is_set("TMUX"), is_set("STY"))
    }

    /// `TERM` comes first, since a terminal window inherits the other variables from its parent.
    fn of(term: &str, has_tmux_variable: bool, has_screen_variable: bool) -> Multiplexer {
        match (term.starts_with("screen"), has_tmux_variable, has_screen_variable) {
            _ if term.starts_with("tmux") => Multiplexer::Tmux,
            _ if term.starts_with("screen.") => Multiplexer::Screen,
            (true, false, true) => Multiplexer::Screen,
            (_, true, false) => Multiplexer::Tmux,
            (true, ..) => Multiplexer::ScreenOrTmux,
            (false, ..) => Multiplexer::None,
        }
    }
}

/// The bytes that put `text` on the clipboard.
pub(super) fn copy_request(text: &str, multiplexer: Multiplexer) -> Vec<u8> {
    let plain = format!("\x1b]52;c;{}\x07", BASE64_STANDARD.encode(text)).into_bytes();
    // Screen passes the content of each device control string on unread, and tmux ignores it.
    let wrapped = || {
        let wrap = |piece| [b"\x1bP".as_slice(), piece, b"\x1b\\"].concat();
        plain.chunks(SCREEN_STRING_BYTES / 2).flat_map(wrap).collect::<Vec<u8>>()
    };
    match multiplexer {
        Multiplexer::None | Multiplexer::Tmux => plain,
        Multiplexer::ScreenOrTmux if plain.len() <= SCREEN_STRING_BYTES => {
            [wrapped(), plain].concat()
        }
        Multiplexer::Screen | Multiplexer::ScreenOrTmux => wrapped(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_variables_tell_the_multiplexer() {
        let cases = [
            ("xterm-256color", false, false, Multiplexer::None),
            ("xterm-256color", false, true, Multiplexer::None),
            ("tmux-256color", false, true, Multiplexer::Tmux),
            ("screen", true, false, Multiplexer::Tmux),
            ("screen", false, true, Multiplexer::Screen),
            ("screen.xterm-256color", false, false, Multiplexer::Screen),
            ("screen-256color", false, false, Multiplexer::ScreenOrTmux),
        ];
        for (term, tmux, screen, wanted) in cases {
            assert_eq!(Multiplexer::of(term, tmux, screen), wanted, "{term} {tmux} {screen}");
        }
    }

    #[test]
    fn the_pieces_for_screen_are_short_and_join_to_the_plain_request() {
        let text = "a & b\n".repeat(500);
        let wrapped = String::from_utf8(copy_request(&text, Multiplexer::Screen)).unwrap();
        let pieces: Vec<&str> = wrapped
            .split_terminator("\x1b\\")
            .map(|piece| piece.strip_prefix("\x1bP").unwrap())
            .collect();
        assert!(pieces.iter().all(|piece| piece.len() < SCREEN_STRING_BYTES));
        assert_eq!(pieces.concat().into_bytes(), copy_request(&text, Multiplexer::None));
    }
}
