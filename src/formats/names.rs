//! Names that must differ from each other, or fit a format that has no quoting.

use std::borrow::Cow;

use rustc_hash::FxHashMap;

use crate::text::is_control;

/// The comment that heads a file whose names went through [`to_word`].
pub(super) const ENCODED_MARK: &str = "# bddscope: names are percent-encoded";

/// The same for DDDMP, as the diagram's name, since OxiDD reads no comments.
pub(super) const ENCODED_DUMP_MARK: &str = ".dd bddscope-percent-encoded-names";

/// Whether the head of a file has one of those marks.
pub(super) fn has_encoded_names(text: &str) -> bool {
    let mut head = text.trim_start().lines().take(4);
    text.trim_start().starts_with(ENCODED_MARK) || head.any(|line| line.trim() == ENCODED_DUMP_MARK)
}

/// Hands out names, each at most once.
#[derive(Default)]
pub(super) struct Distinct {
    /// Each name given out, with the last suffix tried for it.
    taken: FxHashMap<String, usize>,
}

impl Distinct {
    pub(super) fn is_taken(&self, name: &str) -> bool {
        self.taken.contains_key(name)
    }

    /// `wanted` if it is free, else `wanted_2`, `wanted_3` and so on.
    pub(super) fn claim(&mut self, wanted: &str) -> String {
        let mut name = wanted.to_owned();
        while self.is_taken(&name) {
            let suffix = self.taken.entry(wanted.to_owned()).or_default();
            *suffix += 1;
            name = format!("{wanted}_{suffix}");
        }
        self.taken.insert(name.clone(), 1);
        name
    }
}

/// `name` as one word that starts no comment, directive or continuation.
pub(super) fn to_word(name: &str) -> String {
    let mut word = String::with_capacity(name.len());
    for c in name.chars() {
        let opens_directive = c == '.' && word.is_empty();
        if c.is_whitespace() || is_control(c) || "%#\\=".contains(c) || opens_directive {
            word.extend(c.encode_utf8(&mut [0; 4]).bytes().map(|byte| format!("%{byte:02X}")));
        } else {
            word.push(c);
        }
    }
    if word.is_empty() { "%".to_owned() } else { word }
}

/// The inverse of [`to_word`].
pub(super) fn from_word(word: &str) -> Cow<'_, str> {
    percent_encoding::percent_decode_str(word).decode_utf8_lossy()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_repeated_name_gets_the_first_free_suffix() {
        let mut names = Distinct::default();
        assert_eq!(
            ["a", "a_2", "a", "a"].map(|name| names.claim(name)),
            ["a", "a_2", "a_3", "a_4"]
        );
    }

    #[test]
    fn words_give_their_names_back() {
        let name = ".a b\u{a0}#%41\\\n∧";
        assert_eq!(to_word(name), "%2Ea%20b%C2%A0%23%2541%5C%0A∧");
        assert_eq!(from_word(&to_word(name)), name);
    }
}
