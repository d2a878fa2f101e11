//! Finds a table in plain text, where blanks, bars or a colon stand between its columns.

use super::grid::{TableRow, is_cube, leaves_open, numbers_columns, value};
use super::heading;
use crate::formats::fault::{FileFault, FilePlace, numbered_lines};
use crate::text::counted;

/// How many lines may stand above the values. A tool's log has many.
const LINES_ABOVE: usize = 1000;
const DIVIDERS: [&str; 5] = ["|", "->", "=>", "→", ":"];
/// Stands for Markdown's `\|`, which divides nothing, until the line is cut into cells.
const ESCAPED_BAR: &str = "\u{e000}";

pub(super) struct PrintedLine {
    place: FilePlace,
    /// Without markup, and with `|` for every kind of bar.
    text: String,
    follows_blank: bool,
}

pub(super) struct PrintedTable<L> {
    above: Vec<PrintedLine>,
    first: PrintedLine,
    below: L,
    divider: &'static str,
}

/// The lines that are neither blank, nor comments, nor drawn rules.
fn lines(text: &str) -> impl Iterator<Item = PrintedLine> {
    let is_latex = text.contains("\\\\");
    let is_one_line = !text.trim().contains('\n');
    let mut is_blank = false;
    numbered_lines(text).filter_map(move |(place, line)| {
        let follows_blank = std::mem::replace(&mut is_blank, line.is_empty());
        let is_remark = ["#", "//", "\\begin", "\\end"].iter().any(|mark| line.starts_with(mark));
        let text = without_markup(line, is_latex);
        let text = plain_row(&text, is_one_line).unwrap_or(text);
        let has_content =
            text.contains(|c: char| c.is_alphanumeric() || "⊤⊥()*".contains(c)) || line == "-";
        (has_content && !is_remark).then_some(PrintedLine { place, text, follows_blank })
    })
}

fn without_markup(line: &str, is_latex: bool) -> String {
    let mut text = line.to_owned();
    if line.contains(|c: char| !c.is_ascii() || "\\*`$&".contains(c)) {
        for mark in ["\\hline", "\\toprule", "\\midrule", "\\bottomrule", "\\\\", "**", "`", "$"] {
            text = text.replace(mark, "");
        }
        text = text
            .replace("\\|", ESCAPED_BAR)
            .replace(['║', '‖'], "||")
            .replace(['│', '┃', '¦'], "|");
        if is_latex {
            text = text.replace('&', "|");
        }
    }
    text.trim_matches(|c: char| c == '|' || c.is_whitespace()).to_owned()
}

/// A row of values alone in one of the rarer spellings, rewritten: a data sheet's `L H | H`,
/// the German and French `W F F` and `V F F`, NumPy's `[0 1 1]`,
/// SymPy's `[0, 1] -> True`, `0 1 = 1`, or the outputs `0 1 1 0` as the `is_only` line of a file.
fn plain_row(line: &str, is_only: bool) -> Option<String> {
    let is_gap = |c: char| c.is_whitespace() || "[](),|=>:".contains(c);
    let spaced = line.replace("->", ":");
    let words: Vec<&str> = spaced.split(is_gap).filter(|word| !word.is_empty()).collect();
    let are_all = |known: &[&str]| words.len() > 2 && words.iter().all(|word| known.contains(word));
    if are_all(&["L", "H", "X"]) && words.iter().any(|&word| word != "X") {
        Some(line.replace('L', "0").replace('H', "1"))
    } else if [["W", "F"], ["w", "f"], ["V", "F"], ["v", "f"]].iter().any(|pair| are_all(pair)) {
        Some(line.replace(['W', 'w', 'V', 'v'], "T"))
    } else if !are_all(&["0", "1", "False", "True"]) {
        None
    } else if is_only && words.len().is_power_of_two() && !line.contains(|c| "|(>=".contains(c)) {
        Some(
            words
                .iter()
                .map(|&word| if matches!(word, "1" | "True") { '1' } else { '0' })
                .collect(),
        )
    } else {
        let is_tuple = line.starts_with('[') || line.starts_with('(') && line.contains(',');
        let is_equation = line.contains(" = ") && !line.contains(['(', '|', '>']);
        (is_tuple || is_equation)
            .then(|| line.replace(['[', ']', '(', ')', ','], " ").replace(" = ", " : "))
    }
}

/// A value without the width that Yosys and Verilog put before it, as in `2'01` and `1'b0`.
fn bare(word: &str) -> &str {
    match word.split_once('\'') {
        Some((width, bits)) if width.parse::<usize>().is_ok() => bits.trim_start_matches('b'),
        _ => word,
    }
}

fn is_value(word: &str) -> bool {
    value(word).is_some() || is_cube(word)
}

fn is_number(word: &str) -> bool {
    word.bytes().all(|byte| byte.is_ascii_digit())
}

impl PrintedLine {
    fn without_comment(&self) -> &str {
        self.text.split('#').next().and_then(|text| text.split("//").next()).unwrap_or_default()
    }

    fn divider(&self) -> Option<&'static str> {
        DIVIDERS.into_iter().find(|divider| self.without_comment().contains(divider))
    }

    fn words(&self) -> Vec<&str> {
        let parts = self.without_comment().split(self.divider().unwrap_or("|"));
        parts.flat_map(str::split_whitespace).map(bare).collect()
    }

    /// Whether it is a row of values. Letters alone may be a heading, as `x1 x0 f` is.
    fn is_row(&self) -> bool {
        let words = self.words();
        let Some((&first, others)) = words.split_first() else { return false };
        let values = words.iter().filter(|word| is_value(word)).count();
        let has_bits = words.iter().any(|word| {
            is_value(word) && !word.contains('.') && !word.starts_with(char::is_alphabetic)
        });
        let is_truth = |word: &&str| value(word).is_some_and(|truth| truth.is_some());
        let is_in_words = others.iter().all(is_truth) && (is_truth(&first) || is_number(first));
        (is_value(first) || is_number(first))
            && (has_bits || is_in_words)
            && !numbers_columns(words.iter().copied())
            && 2 * values >= words.len()
            && (values >= 2 || values == words.len() || self.divider().is_some())
            && !self
                .without_comment()
                .replace("=>", "")
                .contains(['&', '^', '!', '~', '+', '(', '='])
    }

    /// Whether it is one value or don't-care, as in a column of outputs.
    fn is_lone_value(&self) -> bool {
        value(&self.text).is_some()
    }

    /// Whether it is a title or a caption, such as `XOR truth table` or `Table 1`.
    fn is_title(&self) -> bool {
        let text = self.text.to_lowercase();
        self.divider().is_none()
            && (text.contains("truth table")
                || ["table ", "figure "].iter().any(|word| {
                    text.strip_prefix(word)
                        .is_some_and(|rest| rest.starts_with(|c: char| c.is_ascii_digit()))
                }))
    }

    /// The cells between each two dividers. A remark is one cell, however many words it has.
    fn segments(&self, divider: &str) -> Vec<Vec<&str>> {
        let cells = |segment| {
            let words: Vec<&str> = str::split_whitespace(segment).map(bare).collect();
            let is_remark = !words.iter().any(|word| is_value(word))
                && words.first().is_some_and(|word| word.len() > 2);
            if is_remark { vec![segment.trim()] } else { words }
        };
        self.without_comment().split(divider).map(cells).collect()
    }
}

pub(super) fn find(text: &str) -> Option<PrintedTable<impl Iterator<Item = PrintedLine>>> {
    let (mut lines, mut above) = (lines(text).peekable(), Vec::new());
    loop {
        let line = lines.next().filter(|_| above.len() < LINES_ABOVE)?;
        // An `f` above rows of digits is a name, and not false.
        let is_name = matches!(&*line.text, "f" | "F" | "t" | "T")
            && lines.peek().is_some_and(|next| {
                !next.is_lone_value() || !next.text.starts_with(char::is_alphabetic)
            });
        if line.is_row() && !is_name {
            let divider = line.divider().unwrap_or("|");
            return Some(PrintedTable { above, first: line, below: lines, divider });
        }
        above.push(line);
    }
}

impl<L: Iterator<Item = PrintedLine>> PrintedTable<L> {
    /// Whether the text cannot be meant as a script, where `0 | 1` is a formula and `0` is too.
    pub(super) fn cannot_be_script(mut self) -> bool {
        if leaves_open(self.above.iter().map(|line| line.without_comment())) {
            return false;
        }
        let is_row = |line: &PrintedLine| line.is_row() || line.is_lone_value();
        let further = self.below.by_ref().take(3).take_while(is_row).count();
        let words = self.first.words();
        let is_no_operand =
            |word: &&str| word.len() > 1 && is_cube(word) && !word.starts_with(['x', 'X']);
        let has_heading = || {
            self.above.last().is_some_and(|line| {
                line.divider() == self.first.divider() && line.words().len() == words.len()
            })
        };
        match (words.len(), self.first.divider()) {
            (1, _) if words.iter().any(is_no_operand) => {
                further > 0 || self.above.is_empty() && words[0].len() >= 4
            }
            (1, _) => further == 3 && !self.above.iter().any(|line| line.text.contains('=')),
            (2, Some(divider)) if divider != ":" && !words.iter().any(is_no_operand) => {
                further > 0 && divider == "|" && has_heading()
            }
            _ => further > 0 || words.len() > 2 && has_heading(),
        }
    }

    /// The heading if there is one, and the rows. An empty cell stands where the outputs may start.
    pub(super) fn cells(mut self) -> Result<(Option<TableRow>, Vec<TableRow>), FileFault> {
        let below = self.rows_below()?;
        let shape = self.first.segments(self.divider);
        // In a grid every column has its own bars, so only a double bar marks anything.
        let is_grid = shape.len() > 2 && shape.iter().all(|cells| cells.len() <= 1);
        let mut rows = Vec::with_capacity(below.len() + 1);
        for line in [&self.first].into_iter().chain(&below) {
            let segments = line.segments(self.divider);
            let fits = segments.iter().map(Vec::len).eq(shape.iter().map(Vec::len));
            if !fits && !is_grid {
                return Err(misfit(line.place, &shape, self.divider));
            }
            rows.push(joined(line.place, &segments, is_grid));
        }
        let heading = self.above.last().filter(|line| !line.is_title()).map(|line| {
            (line, heading::aligned(&self.with_corner(&line.text), self.divider, &shape, &rows))
        });
        match heading {
            Some((line, Some(names))) => Ok((Some(joined(line.place, &names, is_grid)), rows)),
            Some((line, None)) if line.text.contains('|') => Err(line
                .place
                .fault(format!("this heading does not fit the row on {}", self.first.place))),
            _ => Ok((None, rows)),
        }
    }

    /// A Karnaugh map may name its columns on a line of their own, above `AB 00 01 11 10`. They
    /// are moved into its corner.
    fn with_corner(&self, heading: &str) -> String {
        match (&self.above[..], heading.split_once(' ')) {
            ([.., across, _], Some((down, labels)))
                if across.words().len() == 1
                    && !down.contains(['\\', '/'])
                    && labels.chars().all(|c| "01 |".contains(c)) =>
            {
                format!("{down}\\{} {labels}", across.text)
            }
            _ => heading.to_owned(),
        }
    }

    /// Other text may follow the table, but no row may follow that.
    fn rows_below(&mut self) -> Result<Vec<PrintedLine>, FileFault> {
        let mut rows = Vec::new();
        while let Some(line) = self.below.next() {
            let is_damaged_row = || {
                !line.follows_blank
                    && !line.is_title()
                    && line.words().iter().any(|word| is_value(word))
            };
            // The values of a bus may be hexadecimal.
            let is_hexadecimal = |word: &str| word.bytes().all(|byte| byte.is_ascii_hexdigit());
            let has_only_values =
                || line.words().iter().all(|word| is_value(word) || is_hexadecimal(word));
            if line.is_row() || is_damaged_row() || has_only_values() {
                rows.push(line);
            } else if self.below.any(|later| later.is_row()) {
                return Err(line.place.fault(
                    "this is no row of values, but more rows follow; a file holds one table",
                ));
            }
        }
        Ok(rows)
    }
}

fn joined(place: FilePlace, segments: &[Vec<impl AsRef<str>>], is_grid: bool) -> TableRow {
    let mut cells = Vec::new();
    for (at, segment) in segments.iter().enumerate() {
        if if is_grid { segment.is_empty() } else { at > 0 } {
            cells.push(String::new());
        }
        cells.extend(segment.iter().map(|cell| cell.as_ref().replace(ESCAPED_BAR, "|")));
    }
    TableRow::of(place, cells)
}

fn misfit(place: FilePlace, shape: &[Vec<&str>], divider: &str) -> FileFault {
    let counts = shape
        .iter()
        .filter(|cells| !cells.is_empty())
        .take(4)
        .map(|cells| counted(cells.len(), "value"));
    let wanted = counts.collect::<Vec<_>>().join(&format!(", `{divider}` and "));
    place.fault(format!("a row needs {wanted}, as the first row has"))
}
