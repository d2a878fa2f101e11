//! Repairs input that arrives in one piece, which crossterm reports as something else.

use crossterm::event::{Event, KeyCode, KeyEvent, KeyEventKind, KeyModifiers};

use crate::tui::keys::KeyPress;

/// Nobody types this many characters before the first of them has been read.
const SHORTEST_PASTE: usize = 8;

/// Splits `Esc` from the key after it. A Unix terminal sends the same bytes for a key with Alt, so
/// a key that `is_bound` with Alt stays whole.
pub(super) fn with_escapes_apart(
    events: Vec<Event>,
    is_bound: impl Fn(KeyPress) -> bool,
) -> Vec<Event> {
    let escape = Event::Key(KeyCode::Esc.into());
    let (mut apart, mut rest) = (Vec::new(), events.as_slice());
    while let [event, later @ ..] = rest {
        rest = later;
        match event {
            Event::Key(key) if is_escape_prefixed(key) && !is_bound((*key).into()) => {
                let alone = KeyEvent::new(key.code, key.modifiers - KeyModifiers::ALT);
                apart.extend([escape.clone(), Event::Key(alone)]);
            }
            // crossterm takes two escape bytes as one `Esc`, which leaves an arrow key's tail as text.
            _ if *event == escape => {
                apart.push(escape.clone());
                if let Some((length, key)) = sequence_tail(rest) {
                    apart.extend(key.map(|code| Event::Key(code.into())));
                    rest = &rest[length..];
                }
            }
            _ => apart.push(event.clone()),
        }
    }
    apart
}

/// Other keys with Alt have sequences of their own.
fn is_escape_prefixed(key: &KeyEvent) -> bool {
    key.modifiers.contains(KeyModifiers::ALT)
        && matches!(key.code, KeyCode::Char(_) | KeyCode::Enter | KeyCode::Tab | KeyCode::Backspace)
}

/// If `events` spell a control sequence without its escape byte: their number, and its key.
fn sequence_tail(events: &[Event]) -> Option<(usize, Option<KeyCode>)> {
    let mut characters = events.iter().map_while(|event| event.as_key_event()?.code.as_char());
    characters.next().filter(|&introducer| introducer == '[')?;
    let mut parameters = String::new();
    let last = characters.find(|&character| {
        let is_parameter = ('0'..='?').contains(&character);
        parameters.extend(is_parameter.then_some(character));
        !is_parameter
    })?;
    let key = match (parameters.as_str(), last) {
        (_, 'A') => Some(KeyCode::Up),
        (_, 'B') => Some(KeyCode::Down),
        (_, 'C') => Some(KeyCode::Right),
        (_, 'D') => Some(KeyCode::Left),
        (_, 'H') | ("1" | "7", '~') => Some(KeyCode::Home),
        (_, 'F') | ("4" | "8", '~') => Some(KeyCode::End),
        (_, 'Z') => Some(KeyCode::BackTab),
        ("3", '~') => Some(KeyCode::Delete),
        ("5", '~') => Some(KeyCode::PageUp),
        ("6", '~') => Some(KeyCode::PageDown),
        (_, '~' | 'M' | 'm') => None,
        _ => return None,
    };
    Some((parameters.len() + 2, key))
}

/// The Windows console delivers a paste as keys, which would run as commands. A held key is no paste.
pub(super) fn with_bursts_as_pastes(mut events: Vec<Event>) -> Vec<Event> {
    events.retain(|event| event.as_key_event().is_none_or(|key| key.kind != KeyEventKind::Release));
    let typed = |event: &Event| match KeyPress::from(event.as_key_event()?) {
        KeyPress { code: KeyCode::Enter, .. } => Some('\n'),
        KeyPress { code: KeyCode::Tab, .. } => Some('\t'),
        key => key.text(),
    };
    let is_paste = |text: &String| {
        text.chars().count() >= SHORTEST_PASTE && !text.chars().all(|typed| text.starts_with(typed))
    };
    match events.iter().map(typed).collect::<Option<String>>().filter(is_paste) {
        Some(text) => vec![Event::Paste(text)],
        None => events,
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn typed(text: &str) -> Vec<Event> {
        text.chars().map(|character| Event::Key(KeyCode::Char(character).into())).collect()
    }

    fn names(events: &[Event]) -> String {
        let name = |event: &Event| KeyPress::from(event.as_key_event().unwrap()).to_string();
        events.iter().map(name).collect::<Vec<_>>().join(" ")
    }

    #[test]
    fn esc_comes_apart_from_any_key_that_has_no_binding_with_alt() {
        let (alt, control) = (KeyModifiers::ALT, KeyModifiers::CONTROL);
        let cases = [
            (KeyCode::Char('q'), alt, "Esc q"),
            (KeyCode::Char('s'), alt | control, "Esc Ctrl-S"),
            (KeyCode::Enter, alt, "Esc Enter"),
            (KeyCode::Backspace, alt, "Esc Backspace"),
            (KeyCode::Left, alt, "Alt-Left"),
            (KeyCode::Char('n'), alt, "Alt-n"),
        ];
        for (code, modifiers, wanted) in cases {
            let events = vec![Event::Key(KeyEvent::new(code, modifiers))];
            let apart = with_escapes_apart(events, |key| key.to_string() == "Alt-n");
            assert_eq!(names(&apart), wanted);
        }
    }

    #[test]
    fn a_sequence_after_esc_is_never_typed() {
        let cases = [
            ("[Aq", "Esc Up q"),
            ("[6~", "Esc PageDown"),
            ("[<0;3;4M", "Esc"),
            ("[", "Esc ["),
            ("[q", "Esc [ q"),
        ];
        for (tail, wanted) in cases {
            let events = [vec![Event::Key(KeyCode::Esc.into())], typed(tail)].concat();
            assert_eq!(names(&with_escapes_apart(events, |_| false)), wanted);
        }
    }

    #[test]
    fn a_burst_of_text_is_a_paste_but_typing_and_a_held_key_are_not() {
        let mut pasted = typed("f = a & q");
        let release =
            KeyEvent::new_with_kind(KeyCode::Char('q'), KeyModifiers::NONE, KeyEventKind::Release);
        pasted.extend([Event::Key(release), Event::Key(KeyCode::Enter.into())]);
        assert_eq!(with_bursts_as_pastes(pasted), [Event::Paste("f = a & q\n".to_owned())]);
        for keys in ["eq", "nnnnnnnnnnnn"] {
            assert_eq!(with_bursts_as_pastes(typed(keys)), typed(keys));
        }
    }
}
