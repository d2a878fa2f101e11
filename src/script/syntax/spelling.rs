//! How names are written: quotes, subscripts, natural order and near misses.

use std::borrow::Cow;
use std::cmp::Ordering;

use super::grammar;
use crate::text;

/// `name` written so that a script reads it back as exactly that name, whatever surrounds it.
pub(crate) fn quote(name: &str) -> Cow<'_, str> {
    // Any longer word could be a product, `m(1)` lists rows, and a lone `v` draws a note.
    let is_safe = match name.as_bytes() {
        [b'm' | b'M' | b'v' | b'V'] | [] => false,
        [first, rest @ ..] => first.is_ascii_alphabetic() && rest.iter().all(u8::is_ascii_digit),
    };
    if is_safe { Cow::Borrowed(name) } else { Cow::Owned(quoted(name)) }
}

/// `name` as written where only a variable can stand, so that no word is split.
pub(crate) fn quote_variable(name: &str) -> Cow<'_, str> {
    let is_plain = name.is_ascii() && !name.contains('{') && short_subscript(name).is_none();
    let binds = ["exists", "forall"].iter().any(|word| word.eq_ignore_ascii_case(name));
    if is_plain && !binds && grammar::is_word(name) { name.into() } else { quoted(name).into() }
}

fn quoted(name: &str) -> String {
    let mut written = String::from('"');
    for c in name.chars() {
        match c {
            '"' | '\\' => written.extend(['\\', c]),
            _ if text::is_control(c) || is_invisible(c) => written.extend(c.escape_unicode()),
            _ => written.push(c),
        }
    }
    written + "\""
}

/// The text between the quotes of `written`.
///
/// A backslash that starts none of the escapes `\"`, `\\` and `\u{1b}` stands for itself, so that
/// a Windows path can be pasted.
pub(crate) fn unquote(written: &str) -> Cow<'_, str> {
    let mut inside = written.chars();
    inside.next();
    inside.next_back();
    let mut rest = inside.as_str();
    if !rest.contains('\\') {
        return Cow::Borrowed(rest);
    }
    let mut name = String::new();
    while let Some((plain, after)) = rest.split_once('\\') {
        let (c, after) = escape(after).unwrap_or(('\\', after));
        name.push_str(plain);
        name.push(c);
        rest = after;
    }
    Cow::Owned(name + rest)
}

/// The character that the text after a backslash stands for, and the text after that.
fn escape(text: &str) -> Option<(char, &str)> {
    if text.starts_with(['"', '\\']) {
        return Some((text.chars().next()?, &text[1..]));
    }
    let code = text.strip_prefix("u{")?;
    let (digits, rest) = code.split_at(code.bytes().take_while(u8::is_ascii_hexdigit).count());
    Some((char::from_u32(u32::from_str_radix(digits, 16).ok()?)?, rest.strip_prefix('}')?))
}

fn is_invisible(c: char) -> bool {
    matches!(c, '\u{200b}'..='\u{200f}' | '\u{2060}' | '\u{feff}' | '\u{ad}')
}

/// If `c` is a letter with a bar or a combining bar, what is left of it without the bar.
fn without_bar(c: char) -> Option<Option<char>> {
    const BARRED: &str = "āēḡīōūȳĀĒḠĪŌŪȲ";
    const PLAIN: &str = "aegiouyAEGIOUY";
    match c {
        _ if c.is_ascii() => None,
        '\u{304}' | '\u{305}' => Some(None),
        _ => BARRED.chars().position(|barred| barred == c).map(|at| PLAIN.chars().nth(at)),
    }
}

pub(crate) fn is_bar(c: char) -> bool {
    without_bar(c).is_some()
}

/// The name that an unquoted word stands for: `x₁` and `x_{1}` are `x1`, and `c_{in}` is `c_in`.
/// Bars and invisible characters are left out.
pub(crate) fn normalise(word: &str) -> Cow<'_, str> {
    if word.is_ascii() && !word.contains('{') {
        return Cow::Borrowed(word);
    }
    let mut name = String::with_capacity(word.len());
    for (at, c) in word.char_indices() {
        match c {
            '{' if word[at + 1..].starts_with(|c: char| c.is_ascii_digit()) => drop(name.pop()),
            '{' | '}' => {}
            '₀'..='₉' => name.extend(char::from_digit(u32::from(c) - u32::from('₀'), 10)),
            '𝐀'..='𝚣' => name.push(plain_letter(c)),
            'ℎ' => name.push('h'),
            _ if is_invisible(c) => {}
            _ => name.extend(without_bar(c).unwrap_or(Some(c))),
        }
    }
    Cow::Owned(name)
}

/// The ASCII letter for one of Unicode's mathematical alphabets, which equation editors use.
fn plain_letter(styled: char) -> char {
    let letter = ((u32::from(styled) - u32::from('𝐀')) % 52) as u8;
    char::from(if letter < 26 { b'A' + letter } else { b'a' + letter - 26 })
}

/// The letter and digits of a name such as `x_1`, which is a subscript only in LaTeX.
pub(crate) fn short_subscript(name: &str) -> Option<(&str, &str)> {
    let (letter, digits) = name.split_once('_')?;
    let is_number = !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit());
    (is_number && letter.chars().count() == 1).then_some((letter, digits))
}

/// Alphabetical order, with runs of digits compared as numbers: `x2` comes before `x10`.
pub(crate) fn natural_order(left: &str, right: &str) -> Ordering {
    natural_key(left).cmp(natural_key(right)).then_with(|| left.cmp(right))
}

/// A run of digits is compared by its length and then its digits, without leading zeros. Other
/// bytes are compared one by one.
fn natural_key(name: &str) -> impl Iterator<Item = (u8, usize, &[u8])> {
    name.as_bytes().chunk_by(|a, b| a.is_ascii_digit() && b.is_ascii_digit()).map(|run| {
        if run[0].is_ascii_digit() {
            let digits = &run[run.iter().take_while(|&&digit| digit == b'0').count()..];
            (b'0', digits.len(), digits)
        } else {
            (run[0].to_ascii_lowercase(), 0, &[][..])
        }
    })
}

/// The candidate that `name` is most likely a typo for.
pub(crate) fn nearest<'a>(name: &str, among: impl IntoIterator<Item = &'a str>) -> Option<&'a str> {
    let name = name.to_lowercase();
    let typos = match name.chars().count() {
        0..=1 => 0,
        2..=5 => 1,
        6..=64 => 2,
        _ => return None,
    };
    among
        .into_iter()
        .filter(|other| other.len().abs_diff(name.len()) <= typos)
        .map(|other| (strsim::osa_distance(&name, &other.to_lowercase()), other))
        .filter(|&(distance, _)| distance <= typos)
        .min_by_key(|&(distance, _)| distance)
        .map(|(_, other)| other)
}

/// A piece of the user's text in backticks, shortened and made safe for a message.
pub(crate) fn cited(piece: &str) -> String {
    let start: String = piece.chars().take(80).collect();
    format!("`{}`", text::clipped(&text::printable(&start), 40))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn digits_are_ordered_as_numbers() {
        let sorted =
            ["a", "a2b", "a10", "B", "c", "x", "x01", "x1", "x2", "x10", "x99999999999999999999"];
        let mut names = sorted;
        names.reverse();
        names.sort_by(|a, b| natural_order(a, b));
        assert_eq!(names, sorted);
    }

    #[test]
    fn only_what_could_be_misread_is_quoted() {
        assert_eq!(quote("x12"), "x12");
        assert_eq!(quote("ab"), "\"ab\"");
        assert_eq!(quote("a\"\\\n"), r#""a\"\\\u{a}""#);
        assert_eq!(quote_variable("carry_in"), "carry_in");
        assert_eq!(quote_variable("Or"), "\"Or\"");
    }

    #[test]
    fn a_backslash_that_escapes_nothing_stays() {
        assert_eq!(unquote(r#""C:\new\users\u{d800}\u{41}""#), r"C:\new\users\u{d800}A");
    }
}
