//! Whether a word such as `ab` is one name or a product.

use super::{Elaborator, Result};
use crate::script::remark::{ScriptError, Span};
use crate::script::syntax::spelling::{cited, is_bar};

/// Longer names are not looked for inside a word, which keeps the search linear.
const LONGEST_FACTOR: usize = 24;

impl<'a> Elaborator<'a> {
    /// The factors of a word that is neither declared nor defined, as ranges of it, if it has any.
    pub(super) fn split(&self, word: &'a str, span: &Span) -> Result<Option<Vec<Span>>> {
        let Some(cuts) = cuts(word) else { return Ok(None) };
        let is_declared = |factor: Span| self.names.is_declared(&self.word_name(&word[factor]));
        match factorise(&cuts, is_declared) {
            Factors::One(factors) => Ok(Some(factors)),
            Factors::Many => {
                let hint = "put `&` or a blank between them";
                let message = format!(
                    "{} splits into declared variables in more than one way; {hint}",
                    cited(word)
                );
                Err(ScriptError::new(span.clone(), message))
            }
            Factors::None => {
                let by_letter =
                    word.contains(is_bar) || can_split(word) && self.dialect.is_algebraic();
                Ok(by_letter.then(|| cuts.windows(2).map(|cut| cut[0]..cut[1]).collect()))
            }
        }
    }

    pub(super) fn is_declared_product(&self, word: &str) -> bool {
        is_product_of(word, |factor| self.names.is_declared(factor))
    }

    /// For an error about the name at `span`, the advice to add if it is a factor of a longer word.
    pub(super) fn splitting_advice(&self, span: &Span) -> String {
        let start = self.text[..span.start].trim_end_matches(char::is_alphanumeric).len();
        let end =
            self.text.len() - self.text[span.end..].trim_start_matches(char::is_alphanumeric).len();
        if (start..end) == *span {
            return String::new();
        }
        let word = &self.text[start..end];
        let quoted = cited(&format!("\"{word}\""));
        format!(
            ". {} is read as a product; for one name, declare it or write {quoted}",
            cited(word)
        )
    }
}

/// Whether `word` can be covered by two or more factors.
pub(super) fn is_product_of(word: &str, is_factor: impl Fn(&str) -> bool) -> bool {
    let factors = |cuts: Vec<usize>| factorise(&cuts, |factor| is_factor(&word[factor]));
    cuts(word).is_some_and(|cuts| !matches!(factors(cuts), Factors::None))
}

/// Whether an algebraic script splits `word`. A script without letter case has longer words.
pub(super) fn can_split(word: &str) -> bool {
    word.chars().all(|c| !c.is_alphabetic() || c.is_lowercase() || c.is_uppercase())
}

/// Whether `word` is made as products in books are: `x1x2`, or neighbouring letters in sequence.
pub(super) fn looks_like_product(word: &str) -> bool {
    let Some(cuts) = cuts(word) else { return false };
    if cuts.array_windows().all(|&[start, end]| word[start..end].contains(char::is_numeric)) {
        return true;
    }
    // Two letters are often a signal's name, such as `ce` or `rs`.
    let runs =
        if word.len() == 2 { ["abcd", "pqr", "xyz"] } else { ["abcdefgh", "pqrs", "uvwxyz"] };
    let is_in = |run: &str| {
        let mut letters = run.chars();
        word.chars().all(|c| letters.any(|letter| letter == c))
    };
    runs.iter().any(|run| is_in(run) || is_in(&run.to_uppercase()))
}

/// The offsets at which a factor could start, then the word's length. A factor starts at a letter
/// and keeps its digits and subscripts. `None` for a single letter, and for a word such as `c_in`.
pub(super) fn cuts(word: &str) -> Option<Vec<usize>> {
    let mut cuts = Vec::new();
    let (mut in_subscript, mut previous) = (false, '_');
    for (at, c) in word.char_indices() {
        match c {
            '_' if at == 0 => return None,
            '{' | '}' => in_subscript = c == '{',
            _ if at == 0 || in_subscript || !c.is_alphabetic() => {}
            _ if previous == '_' => return None,
            _ => cuts.push(at),
        }
        previous = c;
    }
    (!cuts.is_empty()).then(|| [&[0], &cuts[..], &[word.len()]].concat())
}

enum Factors {
    None,
    One(Vec<Span>),
    Many,
}

/// The ways to cover a word by factors that start and end at `cuts`.
fn factorise(cuts: &[usize], is_factor: impl Fn(Span) -> bool) -> Factors {
    // For each cut: in how many ways the text before it is covered, and where its last factor starts.
    let mut reached = vec![(0_u8, 0); cuts.len()];
    reached[0].0 = 1;
    for from in 0..cuts.len() {
        let ways = reached[from].0;
        for to in (from + 1..cuts.len()).take(if ways > 0 { LONGEST_FACTOR } else { 0 }) {
            if is_factor(cuts[from]..cuts[to]) {
                reached[to] = (reached[to].0.saturating_add(ways), from);
            }
        }
    }
    let mut to = cuts.len() - 1;
    match reached[to].0 {
        0 => Factors::None,
        1 => {
            let mut factors = Vec::new();
            while to > 0 {
                factors.push(cuts[reached[to].1]..cuts[to]);
                to = reached[to].1;
            }
            factors.reverse();
            Factors::One(factors)
        }
        _ => Factors::Many,
    }
}
