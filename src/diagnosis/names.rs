//! The user's names, made safe and short enough for a sentence or a cell.

use crate::text::{clipped, grouped, printable, width};

const LONGEST_NAME: usize = 28;
/// A list has at most this many names, in at most this many cells.
const MOST_NAMED: usize = 5;
const LONGEST_LIST: usize = 36;

pub(super) fn shortened(name: &str) -> String {
    clipped(&printable(name), LONGEST_NAME).into_owned()
}

/// `a, b, c and 7 more`
pub(super) fn first_names<'a>(names: impl ExactSizeIterator<Item = &'a str>) -> String {
    let (count, mut cells) = (names.len(), 0);
    let fits = |name: &String| {
        cells += width(name) + ", ".len();
        cells <= LONGEST_LIST
    };
    let shown: Vec<String> = names.take(MOST_NAMED).map(shortened).take_while(fits).collect();
    match count - shown.len() {
        0 => shown.join(", "),
        more => format!("{} and {} more", shown.join(", "), grouped(more)),
    }
}
