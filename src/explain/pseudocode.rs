//! An algorithm in a few lines, and the listing of it that is shown at a step.

use crate::bdd::Style;

/// The part that a line plays in its algorithm. A step names a part, and that line is highlighted.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Part {
    Head,
    /// The look in the cache. It is listed only while the cache is on.
    Cached,
    Base,
    /// It is listed only while short cuts are on.
    Shortcut,
    Choose,
    Selected,
    Low,
    High,
    Join,
    Make,
    Return,
    /// Stands for `Return`. While the cache is off, it is listed as a plain return.
    CacheAndReturn,
    Found,
    Redundant,
    Duplicate,
    Delete,
    Prune,
}

/// Lines take at most 29 columns, so that they fit the pane in an 80-column terminal.
pub(super) struct Pseudocode {
    pub title: &'static str,
    pub lines: &'static [(Part, &'static str)],
}

/// The names that the pseudocode uses, each with its value at a step.
pub(super) type Variables = Vec<(&'static str, String)>;

#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Listing {
    pub title: &'static str,
    pub lines: Vec<&'static str>,
    pub current: Option<usize>,
    pub values: Variables,
}

impl Pseudocode {
    pub(super) fn listing(
        &self,
        style: Style,
        current: Option<Part>,
        values: Variables,
    ) -> Listing {
        let in_style = |&(part, text): &(Part, &'static str)| match part {
            Part::Cached if !style.cache => None,
            Part::Shortcut if !style.shortcuts => None,
            Part::CacheAndReturn => {
                Some((Part::Return, if style.cache { text } else { " return r" }))
            }
            _ => Some((part, text)),
        };
        let (parts, lines): (Vec<Part>, _) = self.lines.iter().filter_map(in_style).unzip();
        let current = parts.into_iter().position(|part| Some(part) == current);
        Listing { title: self.title, lines, current, values }
    }
}
