//! Sentences with formulas in them, which each medium writes in its own way.

use crate::explain::Notation;
use crate::formats::escape;
use crate::text::width;

/// An operator in a script, as a symbol, and in LaTeX. No entry is a part of a later one.
const OPERATORS: [[&str; 3]; 7] = [
    ["<->", "↔", r"\leftrightarrow "],
    ["->", "→", r"\rightarrow "],
    ["&", "∧", r"\wedge "],
    ["|", "∨", r"\vee "],
    ["^", "⊕", r"\oplus "],
    ["*", "·", r"\cdot "],
    ["!", "¬", r"\neg "],
];

/// Text in which each formula stands between two `$`, in the script's notation. It holds nothing
/// that a user wrote.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Prose(pub(super) String);

impl Prose {
    fn written(&self, words: fn(&str) -> String, formula: impl Fn(&str) -> String) -> String {
        let pieces = self.0.split('$').enumerate();
        pieces.map(|(at, piece)| if at % 2 == 0 { words(piece) } else { formula(piece) }).collect()
    }

    pub(crate) fn text(&self, notation: Notation) -> String {
        self.written(str::to_owned, |formula| in_notation(formula, notation))
    }

    /// As [`Prose::text`], with no-break spaces in each formula of at most `cells`.
    pub(crate) fn text_to_wrap(&self, notation: Notation, cells: usize) -> String {
        self.written(str::to_owned, |formula| match in_notation(formula, notation) {
            text if width(&text) <= cells => text.replace(' ', "\u{a0}"),
            text => text,
        })
    }

    pub(super) fn markdown(&self) -> String {
        escape::markdown(&self.text(Notation::Unicode))
    }

    pub(super) fn latex(&self) -> String {
        self.written(escape::latex, |formula| {
            format!("${}$", respelt(formula, |[.., command]| command))
        })
    }
}

fn in_notation(formula: &str, notation: Notation) -> String {
    match notation {
        Notation::Ascii => formula.to_owned(),
        Notation::Unicode => respelt(formula, |[_, symbol, _]| symbol),
    }
}

fn respelt(formula: &str, spelling: fn([&'static str; 3]) -> &'static str) -> String {
    OPERATORS
        .into_iter()
        .fold(formula.to_owned(), |text, operator| text.replace(operator[0], spelling(operator)))
}
