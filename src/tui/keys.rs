//! Keys, and the notation for them in the key table, in settings and in `--keys`.

use std::fmt;
use std::str::FromStr;

use crossterm::event::{KeyCode, KeyEvent, KeyModifiers};

const NAMES: [(&str, KeyCode); 16] = [
    ("Left", KeyCode::Left),
    ("Right", KeyCode::Right),
    ("Up", KeyCode::Up),
    ("Down", KeyCode::Down),
    ("Home", KeyCode::Home),
    ("End", KeyCode::End),
    ("PageUp", KeyCode::PageUp),
    ("PageDown", KeyCode::PageDown),
    ("Enter", KeyCode::Enter),
    ("Esc", KeyCode::Esc),
    ("Tab", KeyCode::Tab),
    ("BackTab", KeyCode::BackTab),
    ("Backspace", KeyCode::Backspace),
    ("Delete", KeyCode::Delete),
    ("Insert", KeyCode::Insert),
    ("Space", KeyCode::Char(' ')),
];

/// Other spellings that are read but never written.
const ALIASES: [(&str, KeyCode); 9] = [
    ("lt", KeyCode::Char('<')),
    ("gt", KeyCode::Char('>')),
    ("CR", KeyCode::Enter),
    ("Return", KeyCode::Enter),
    ("Escape", KeyCode::Esc),
    ("BS", KeyCode::Backspace),
    ("Del", KeyCode::Delete),
    ("PgUp", KeyCode::PageUp),
    ("PgDn", KeyCode::PageDown),
];

const PREFIXES: [(&str, &str, KeyModifiers); 3] = [
    ("Ctrl-", "C-", KeyModifiers::CONTROL),
    ("Alt-", "A-", KeyModifiers::ALT),
    ("Shift-", "S-", KeyModifiers::SHIFT),
];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) struct KeyPress {
    pub code: KeyCode,
    pub modifiers: KeyModifiers,
}

impl KeyPress {
    /// Terminals differ in how they report one and the same key; this makes them agree.
    pub(crate) fn new(code: KeyCode, mut modifiers: KeyModifiers) -> KeyPress {
        const ALT_GR: KeyModifiers = KeyModifiers::CONTROL.union(KeyModifiers::ALT);
        let code = match code {
            KeyCode::Tab if modifiers.contains(KeyModifiers::SHIFT) => KeyCode::BackTab,
            KeyCode::Char(_) if modifiers.contains(ALT_GR) => {
                modifiers.remove(ALT_GR);
                code
            }
            KeyCode::Char(c) if modifiers.contains(KeyModifiers::CONTROL) => {
                KeyCode::Char(c.to_ascii_lowercase())
            }
            _ => code,
        };
        if matches!(code, KeyCode::Char(_) | KeyCode::BackTab) {
            modifiers.remove(KeyModifiers::SHIFT);
        }
        KeyPress { code, modifiers }
    }

    /// The character that the key types, if it types one.
    pub(crate) fn text(self) -> Option<char> {
        self.code.as_char().filter(|_| self.modifiers.is_empty())
    }

    pub(crate) fn is_control(self, letter: char) -> bool {
        self == KeyPress::new(KeyCode::Char(letter), KeyModifiers::CONTROL)
    }
}

/// How many rows a page key moves in a list.
pub(crate) const PAGE: isize = 10;

impl KeyPress {
    /// How many rows the key moves down a list. Negative is up, and most keys give 0.
    pub(crate) fn rows_down(self) -> isize {
        match self.code {
            KeyCode::Up => -1,
            KeyCode::Down => 1,
            KeyCode::PageUp => -PAGE,
            KeyCode::PageDown => PAGE,
            _ => 0,
        }
    }

    /// The key's name for the footer, where the arrow keys are arrows.
    pub(crate) fn short_name(self) -> String {
        match self.code {
            _ if !self.modifiers.is_empty() => self.to_string(),
            KeyCode::Left => "←".to_owned(),
            KeyCode::Right => "→".to_owned(),
            KeyCode::Up => "↑".to_owned(),
            KeyCode::Down => "↓".to_owned(),
            _ => self.to_string(),
        }
    }
}

impl From<KeyEvent> for KeyPress {
    fn from(event: KeyEvent) -> KeyPress {
        KeyPress::new(event.code, event.modifiers)
    }
}

impl FromStr for KeyPress {
    type Err = String;

    fn from_str(text: &str) -> Result<KeyPress, String> {
        let strip = |text: &str, prefix: &str| {
            text.len() > prefix.len()
                && text.get(..prefix.len()).is_some_and(|head| head.eq_ignore_ascii_case(prefix))
        };
        let (mut rest, mut modifiers) = (text, KeyModifiers::NONE);
        for (long, short, modifier) in PREFIXES {
            if let Some(prefix) = [long, short].into_iter().find(|prefix| strip(rest, prefix)) {
                (rest, modifiers) = (&rest[prefix.len()..], modifiers | modifier);
            }
        }
        let named = NAMES.iter().chain(&ALIASES).find(|(name, _)| name.eq_ignore_ascii_case(rest));
        let function =
            rest.strip_prefix('F').and_then(|number| number.parse().ok()).map(KeyCode::F);
        let code = named.map(|pair| pair.1).or(function).or(rest.parse().ok().map(KeyCode::Char));
        code.map(|code| KeyPress::new(code, modifiers)).ok_or_else(|| {
            format!(
                "`{}` is no key; write a character, or a name such as Right, Enter or Ctrl-s",
                text.escape_debug()
            )
        })
    }
}

impl fmt::Display for KeyPress {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        for (prefix, _, _) in PREFIXES.iter().filter(|prefix| self.modifiers.contains(prefix.2)) {
            f.write_str(prefix)?;
        }
        match (NAMES.iter().find(|pair| pair.1 == self.code), self.code) {
            (Some((name, _)), _) => f.write_str(name),
            (None, KeyCode::Char(c)) if self.modifiers.contains(KeyModifiers::CONTROL) => {
                c.to_ascii_uppercase().fmt(f)
            }
            (None, code) => code.fmt(f),
        }
    }
}

/// One item of a `--keys` script.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum ScriptedKey {
    Press(KeyPress),
    /// One beat of the clock: a playing trace advances, and a recording pauses.
    Wait,
}

/// Characters stand for themselves and `<Name>` for a named key, so `a <-> b` can be typed as is.
pub(crate) fn strokes(script: &str) -> Result<Vec<ScriptedKey>, String> {
    let mut strokes = Vec::new();
    let mut rest = script;
    while let Some(first) = rest.chars().next() {
        let name =
            rest.strip_prefix('<').and_then(|tail| tail.split_once('>')).filter(|(name, _)| {
                name.len() > 1
                    && name.starts_with(|c: char| c.is_ascii_alphabetic())
                    && !name.contains([' ', '<'])
            });
        let code = if first == '\n' { KeyCode::Enter } else { KeyCode::Char(first) };
        strokes.push(match name {
            Some((name, _)) if name.eq_ignore_ascii_case("Wait") => ScriptedKey::Wait,
            Some((name, _)) => ScriptedKey::Press(name.parse()?),
            None => ScriptedKey::Press(KeyPress::new(code, KeyModifiers::NONE)),
        });
        rest = name.map_or(&rest[first.len_utf8()..], |(_, tail)| tail);
    }
    Ok(strokes)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_script_tells_names_from_operators() {
        let shown = |stroke| match stroke {
            ScriptedKey::Press(key) => key.to_string(),
            ScriptedKey::Wait => "wait".to_owned(),
        };
        let keys: Vec<String> =
            strokes("<home><-><C-s><lt><S-Tab><Wait>").unwrap().into_iter().map(shown).collect();
        assert_eq!(keys, ["Home", "<", "-", ">", "Ctrl-S", "<", "BackTab", "wait"]);
        assert!(strokes("<Rihgt>").unwrap_err().contains("`Rihgt` is no key"));
    }

    #[test]
    fn alt_gr_types_its_character() {
        let key = KeyPress::new(KeyCode::Char('|'), KeyModifiers::CONTROL | KeyModifiers::ALT);
        assert_eq!(key.text(), Some('|'));
    }
}
