//! Order files: the names of the variables from the top down.

use rustc_hash::FxHashSet;

use super::fault::{FileFault, FilePlace, numbered_lines, quoted};
use super::json::one_line;
use super::read::order_of_comments;
use super::source::{decode, failure};
use crate::script::LoadFailure;
use crate::text::is_control;

const HEADER: &str = "# bddscope order, version ";
const VERSION: usize = 1;

fn is_separator(c: char) -> bool {
    c.is_whitespace() || c == ',' || c == ';'
}

/// One name a line. A name that could be read as anything else is a JSON string.
pub(crate) fn write_order(names: impl IntoIterator<Item: AsRef<str>>) -> String {
    let mut text = format!("{HEADER}{VERSION}\n");
    for name in names {
        let name = name.as_ref();
        let is_plain = !matches!(name, "" | "<")
            && !name.starts_with(['#', '"', '“'])
            && !name.contains(|c| is_separator(c) || is_control(c));
        text += &if is_plain { name.to_owned() } else { one_line(&name) };
        text.push('\n');
    }
    text
}

/// The names in an order file, or in a list with blanks, commas or `<` between them, or in the
/// name comments of a CNF.
pub(crate) fn read_order(name: &str, bytes: &[u8]) -> Result<Vec<String>, LoadFailure> {
    let text = decode(bytes).map_err(|cause| failure(name, cause))?;
    if let Some(names) = order_of_comments(&text) {
        return Ok(names);
    }
    names(&text).map_err(|fault| fault.into_failure(name, "variable order", &text))
}

fn names(text: &str) -> Result<Vec<String>, FileFault> {
    let mut names = Vec::new();
    let mut seen = FxHashSet::default();
    for (place, mut rest) in numbered_lines(text) {
        if let Some(version) = rest.strip_prefix(HEADER)
            && version.parse::<usize>().is_ok_and(|version| version > VERSION)
        {
            return Err(place.fault("a later version of bddscope wrote this file"));
        }
        // The list may be a script's `order` line.
        if let Some((word, list)) = rest.split_once(char::is_whitespace)
            && names.is_empty()
            && word.eq_ignore_ascii_case("order")
        {
            rest = list;
        }
        while let Some(name) = next_name(place, &mut rest)? {
            if !seen.insert(name.clone()) {
                return Err(place.fault(format!("{} is in the order twice", quoted(name))));
            }
            names.push(name);
        }
    }
    if names.is_empty() && !text.contains(HEADER) {
        return Err(FileFault::of_file("the file names no variable"));
    }
    Ok(names)
}

fn next_name(place: FilePlace, rest: &mut &str) -> Result<Option<String>, FileFault> {
    let unclosed = || place.fault("a quoted name is not closed, or has an unknown escape");
    loop {
        let line = rest.trim_start_matches(is_separator);
        let (name, after) = match line.chars().next() {
            None | Some('#') => return Ok(None),
            Some('"') => {
                let mut strings = serde_json::Deserializer::from_str(line).into_iter::<String>();
                let name = strings.next().and_then(Result::ok).ok_or_else(unclosed)?;
                (Some(name), &line[strings.byte_offset()..])
            }
            Some(open @ '“') => {
                let (name, after) = line[open.len_utf8()..].split_once('”').ok_or_else(unclosed)?;
                (Some(name.to_owned()), after)
            }
            Some(_) => {
                let (word, after) = line.split_once(is_separator).unwrap_or((line, ""));
                ((word != "<").then(|| word.to_owned()), after)
            }
        };
        *rest = after;
        if name.is_some() {
            return Ok(name);
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn any_name_is_read_back() {
        let names =
            ["order", "1GAT(0)", "a b", "#x", "\"", "", "<", "a<3>", "x,y\n\u{9b}", "“q”", "é\\"];
        let text = write_order(names);
        assert!(text.starts_with("# bddscope order, version 1\norder\n1GAT(0)\n\"a b\"\n"));
        assert_eq!(read_order("o", text.as_bytes()).unwrap(), names);
    }

    #[test]
    fn lists_by_hand_are_accepted() {
        for text in ["c, a,b", "\u{feff}c a\r\n\r\nb # last", "order c < “a” < \"b\"", "c;a;b;"]
        {
            assert_eq!(read_order("o", text.as_bytes()).unwrap(), ["c", "a", "b"], "{text}");
        }
    }

    #[test]
    fn broken_files_are_refused() {
        let cases = [
            ("a\nb a", "line 2: `a` is in the order twice"),
            ("\"a", "not closed"),
            ("# bddscope order, version 2\na", "a later version"),
            ("", "names no variable"),
        ];
        for (text, words) in cases {
            assert!(
                read_order("o", text.as_bytes()).unwrap_err().message.contains(words),
                "{text}"
            );
        }
    }
}
