//! Help for someone who is typing: the words that a start may become, and a built-in's parameters.
//!
//! The script is unfinished at that moment, so both look at its text and not at a program.

use std::collections::BTreeSet;

use super::builtins;
use super::program::{BuiltInId, Program, Statement};

/// Only this many bytes on either side of the cursor are read.
const REACH: usize = 1 << 15;
/// One letter starts too many words, and is often a whole name.
const SHORTEST_START: usize = 2;

/// The built-in whose brackets the cursor is in.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct CallHint {
    /// A call that shows its form, cut into what stands before the current parameter, that
    /// parameter, and the rest.
    pub form: [String; 3],
    pub help: String,
    pub is_closed: bool,
}

fn is_word_part(c: char) -> bool {
    c.is_alphanumeric() || c == '_'
}

/// The text before and after the cursor, as far as it is read.
fn around(text: &str, cursor: usize) -> (&str, &str) {
    let start = text.ceil_char_boundary(cursor.saturating_sub(REACH));
    (&text[start..cursor], &text[cursor..text.floor_char_boundary(cursor + REACH)])
}

/// Each line without its comment.
fn code(text: &str) -> impl DoubleEndedIterator<Item = &str> {
    text.split('\n').map(|line| {
        let comment = line.find('#').into_iter().chain(line.find("//")).min();
        &line[..comment.unwrap_or(line.len())]
    })
}

/// Whether the end of `before` is in a comment or between quotes.
fn is_in_prose(before: &str) -> bool {
    let line = before.rsplit('\n').next().unwrap_or_default();
    code(line).next() != Some(line) || line.matches('"').count() % 2 == 1
}

/// The start of a word that ends at the cursor, and the words that it may become: the script's own
/// names first, then the built-ins with their opening bracket. A known name is complete as it is.
pub(crate) fn completions<'a>(
    text: &'a str,
    cursor: usize,
    loaded: Option<&Program>,
) -> Option<(&'a str, Vec<String>)> {
    let (before, after) = around(text, cursor);
    let (earlier, start) = before.split_at(before.trim_end_matches(is_word_part).len());
    let is_command = earlier.ends_with('\\');
    if start.chars().count() < SHORTEST_START
        || start.starts_with(char::is_numeric)
        || after.starts_with(is_word_part)
        || is_command
        || is_in_prose(before)
    {
        return None;
    }
    let written =
        code(earlier).chain(code(after)).flat_map(|line| line.split(|c| !is_word_part(c)));
    let circuits = loaded.into_iter().flat_map(|program| &program.lines).filter_map(|line| {
        match &line.statement {
            Statement::Load { circuit, .. } => Some(circuit),
            _ => None,
        }
    });
    let signals = circuits.flat_map(|circuit| {
        let gates = circuit.outputs.iter().chain(&circuit.internals).map(|signal| &signal.name);
        gates
            .chain(&circuit.variables)
            .map(String::as_str)
            .filter(|name| name.chars().all(is_word_part))
    });
    let is_name = |word: &&str| word.starts_with(start) && BuiltInId::named(word).is_none();
    let names: BTreeSet<&str> = written.chain(signals).filter(is_name).collect();
    let is_operator =
        ["in", "if", "or", "and", "xor", "not", "nor", "nand", "xnor", "iff"].contains(&start);
    if names.contains(start) || is_operator {
        return None;
    }
    let bracket = if after.starts_with('(') { "" } else { "(" };
    let functions = builtins::all().iter().filter(|row| row.name.starts_with(start));
    let functions =
        functions.map(|row| format!("{}{bracket}", row.name)).filter(|word| word != start);
    let words: Vec<String> = names.into_iter().map(str::to_owned).chain(functions).collect();
    (!words.is_empty()).then_some((start, words))
}

/// The innermost call of a built-in that is open at the cursor.
pub(crate) fn call_hint(text: &str, cursor: usize) -> Option<CallHint> {
    let (before, after) = around(text, cursor);
    let before = code(before).collect::<Vec<_>>().join("\n");
    // The text of the call's own arguments, backwards and without what is in further brackets.
    let (mut own, mut depth, mut open) = (String::new(), 0, 0);
    for (at, c) in before.char_indices().rev() {
        match c {
            ')' | ']' | '}' => depth += 1,
            '(' | '[' | '{' if depth > 0 => depth -= 1,
            '(' | '[' | '{' => {
                open += 1;
                let name = &before[before[..at].trim_end_matches(is_word_part).len()..at];
                match BuiltInId::named(name).filter(|_| c == '(') {
                    Some(id) => {
                        return Some(hint(
                            id,
                            &own.chars().rev().collect::<String>(),
                            closes(after, open),
                        ));
                    }
                    None => own.clear(),
                }
            }
            _ if depth == 0 => own.push(c),
            _ => {}
        }
    }
    None
}

/// Whether `after` closes this many brackets.
fn closes(after: &str, mut open: usize) -> bool {
    code(after).flat_map(str::chars).any(|c| {
        open = open + usize::from("([{".contains(c)) - usize::from(")]}".contains(c));
        open == 0
    })
}

fn hint(id: BuiltInId, arguments: &str, is_closed: bool) -> CallHint {
    let row = id.row();
    let keyword = row.parameters.iter().find_map(|parameter| parameter.keyword);
    let clause = keyword.and_then(|word| Some((word, row.example.find(&format!(" {word} "))?)));
    let leading = &row.example[..clause.map_or(row.example.len(), |(_, at)| at)];
    let current = match clause {
        Some((word, at)) if arguments.split_whitespace().any(|written| written == word) => {
            at + 1..row.example.len()
        }
        _ => {
            let starts = leading.match_indices(", ").map(|(at, comma)| at + comma.len());
            let start = starts.take(arguments.matches(',').count()).last().unwrap_or(0);
            start..leading[start..].find(',').map_or(leading.len(), |length| start + length)
        }
    };
    let (head, tail) = (&row.example[..current.start], &row.example[current.end..]);
    CallHint {
        form: [format!("{}({head}", row.name), row.example[current].to_owned(), format!("{tail})")],
        help: plain(row.help),
        is_closed,
    }
}

/// A cell of the manual's table without its Markdown.
fn plain(help: &str) -> String {
    let mut text = help.replace('`', "").replace("\\|", "|");
    while let Some((label, rest)) = text.split_once("](")
        && let Some(((head, words), (_, tail))) = label.rsplit_once('[').zip(rest.split_once(')'))
    {
        text = format!("{head}{words}{tail}");
    }
    text
}

#[cfg(test)]
mod tests {
    use super::*;

    /// `@` marks the cursor.
    fn words(marked: &str) -> Vec<String> {
        let text = marked.replace('@', "");
        completions(&text, marked.find('@').unwrap(), None).map(|found| found.1).unwrap_or_default()
    }

    fn form(marked: &str) -> Option<(String, bool)> {
        let hint = call_hint(&marked.replace('@', ""), marked.find('@').unwrap())?;
        Some((hint.form.join("|"), hint.is_closed))
    }

    #[test]
    fn names_come_before_built_ins() {
        assert_eq!(words("coupled = a # coupon\ncou@"), ["coupled", "count("]);
        assert_eq!(words("any@(f)"), ["anysat"]);
        for complete in ["c@", "cou = a\ncou@", "a # cou@", "load \"cou@", "cou@nt", "for i in@"] {
            assert_eq!(words(complete), [""; 0], "{complete}");
        }
    }

    #[test]
    fn the_hint_follows_the_cursor_through_the_arguments() {
        assert_eq!(form("ite(a, q[1,2] & (b | @"), Some(("ite(a, |f|, g)".into(), false)));
        assert_eq!(form("ite(a,\n count(@), c)"), Some(("count(|f| over a b)".into(), true)));
        assert_eq!(form("count(f over a@"), Some(("count(f |over a b|)".into(), false)));
        assert_eq!(form("atmost(1, a, b, c, d, @"), Some(("atmost(2, f, g, |h|)".into(), false)));
        assert_eq!(form("count(f) & (a@"), None);
        assert_eq!(plain("a [given `diagram`](exercises.md) stays"), "a given diagram stays");
    }
}
