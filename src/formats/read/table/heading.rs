//! Matches the line above a printed table with its columns.

use super::buses::{bus_names, run_together};
use super::grid::{TableRow, is_cube, is_index};

/// A name for each cell of `shape`, which is the first row as its dividers cut it.
pub(super) fn aligned(
    line: &str,
    divider: &str,
    shape: &[Vec<&str>],
    rows: &[TableRow],
) -> Option<Vec<Vec<String>>> {
    let by_segment = |line: &str| {
        let segments: Vec<&str> = line.splitn(shape.len(), divider).collect();
        let named = segments.iter().zip(shape).map(|(text, cells)| names(text, cells));
        named.collect::<Option<Vec<_>>>().filter(|_| segments.len() == shape.len())
    };
    // The heading of a column of row numbers may be blank.
    let is_numbered = is_index(rows, 0);
    if shape.len() > 1
        && let Some(named) = by_segment(line)
            .or_else(|| by_segment(&format!("{divider}{line}")).filter(|_| is_numbered))
    {
        return Some(named);
    }
    let cells = shape.concat();
    let inputs_only = line.strip_prefix("inputs:");
    let line = inputs_only.unwrap_or(line).replace(divider, " ");
    let flat = if inputs_only.is_some() { None } else { names(&line, &cells) }
        .or_else(|| {
            Some([vec![String::new()], names(&line, &cells[1..]).filter(|_| is_numbered)?].concat())
        })
        .or_else(|| {
            // PyEDA names the inputs alone.
            let inputs = names(&line, &cells[..cells.len() - 1])
                .filter(|_| inputs_only.is_some() || divider == ":")?;
            Some([inputs, vec!["f".to_owned()]].concat())
        })?;
    let mut flat = flat.into_iter();
    Some(shape.iter().map(|cells| flat.by_ref().take(cells.len()).collect()).collect())
}

/// Cuts `text` into a name for each of `cells`.
fn names(text: &str, cells: &[&str]) -> Option<Vec<String>> {
    // Yosys puts a backslash before each name, and a blank before its index.
    let text = &if text.trim_start().starts_with('\\') {
        text.replace(" [", "[")
    } else {
        text.to_owned()
    };
    let is_escaped = text.split_whitespace().all(|word| word.starts_with('\\'));
    let words: Vec<String> =
        text.split_whitespace().map(|word| word[usize::from(is_escaped)..].to_owned()).collect();
    if cells.len() <= 1 {
        return (cells.len() == 1 || words.is_empty()).then(|| vec![words.join(" "); cells.len()]);
    }
    let wide_apart = text
        .split(['\t'])
        .flat_map(|part| part.split("  "))
        .map(str::trim)
        .filter(|part| !part.is_empty());
    let buses = words
        .iter()
        .flat_map(|word| bus_names(word, cells.len()).unwrap_or_else(|| vec![word.clone()]));
    let ways = [
        formulas(&words),
        wide_apart.map(str::to_owned).collect(),
        buses.take(cells.len() + 1).collect(),
        run_together(text.trim(), cells.len()).unwrap_or_default(),
    ];
    ways.into_iter().find(|names| names.len() == cells.len()).or_else(|| by_bit(&words, cells))
}

/// Joins the words of each formula in a heading such as `p q ¬p ∧ q f(p, q)`.
fn formulas(words: &[String]) -> Vec<String> {
    let mut names: Vec<String> = Vec::new();
    let (mut depth, mut is_open) = (0_isize, false);
    for word in words {
        let is_prefix = matches!(&**word, "¬" | "~" | "!" | "not" | "NOT");
        let is_word = ["and", "or", "xor", "nand", "nor", "xnor"].contains(&&*word.to_lowercase());
        let is_infix = !is_prefix && (is_word || !word.contains(char::is_alphanumeric));
        match names.last_mut() {
            Some(name) if is_open || is_infix || depth > 0 => name.extend([" ", word]),
            _ => names.push(word.clone()),
        }
        depth += word.matches('(').count() as isize - word.matches(')').count() as isize;
        is_open = is_prefix || is_infix && word != ")";
    }
    names
}

/// `a b c f` over `010 1`: a cell of several bits takes as many words.
fn by_bit(words: &[String], cells: &[&str]) -> Option<Vec<String>> {
    let mut rest = words;
    let name =
        |cell: &&str| Some(rest.split_off(..if is_cube(cell) { cell.len() } else { 1 })?.join(" "));
    cells.iter().map(name).collect::<Option<_>>().filter(|_| rest.is_empty())
}
