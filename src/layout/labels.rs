//! The text of labels, of the root names beside them and of the margin.

use super::{Charset, Detail, LayoutGraph, LayoutNode, LayoutRoot, Options, Place};
use crate::text::{clipped, printable, width};

/// A longer variable name stands in the margin alone.
const LONGEST_NAME_IN_LABEL: usize = 6;
const LONGEST_NAME: usize = 24;
const LONGEST_COMPACT_ROOT_NAME: usize = 10;
const MOST_NAMES_IN_TAG: usize = 4;

/// A name as it is shown: harmless to a terminal, and of bounded width.
pub(super) fn shown(name: &str, charset: Charset) -> String {
    shown_within(name, LONGEST_NAME, charset)
}

/// The same in at most `cells`.
pub(super) fn shown_within(name: &str, cells: usize, charset: Charset) -> String {
    let name = printable(name);
    let cut = clipped(&name, cells.min(LONGEST_NAME));
    match cut.strip_suffix('…') {
        Some(start) if cut != name => format!("{start}{}", charset.ellipsis()),
        _ => cut.into_owned(),
    }
}

/// Whether labels name their variable. All do or none does, so that the drawing looks even.
pub(super) fn names_fit(panels: &[LayoutGraph], options: Options) -> bool {
    let fits = |name: &str| {
        (1..=LONGEST_NAME_IN_LABEL).contains(&width(name))
            && name.chars().all(|c| c.is_alphanumeric() || "_'.$".contains(c))
    };
    options.detail == Detail::Full
        && panels.iter().all(|panel| {
            panel.nodes.iter().all(|node| match node.place {
                Place::Row(level) => fits(panel.row_name(level)),
                Place::Terminal(_) => true,
            })
        })
}

/// Writes the labels of one drawing.
#[derive(Clone, Copy, Debug)]
pub(super) struct Labeller {
    pub with_names: bool,
}

impl Labeller {
    /// The label with its brackets, at least three cells wide so that two edges can meet it.
    pub(super) fn label(self, diagram: &LayoutGraph, node: &LayoutNode) -> String {
        let text = node.text.as_deref().map(printable).filter(|text| width(text) > 0);
        match (node.place, text) {
            (Place::Terminal(_), Some(text)) => format!("[{text}]"),
            (Place::Terminal(value), None) => format!("[{}]", u8::from(value)),
            (Place::Row(_), Some(text)) => format!("({text})"),
            (Place::Row(level), None) if self.with_names => {
                format!("({}:{})", diagram.row_name(level), node.shown_id())
            }
            (Place::Row(_), None) => format!("({})", node.shown_id()),
        }
    }
}

/// The names of the roots of one polarity that are alive at `step`, if there are any.
pub(super) fn root_names(
    roots: &[LayoutRoot],
    complemented: bool,
    step: usize,
    options: Options,
) -> Option<String> {
    let cells =
        if options.detail == Detail::Compact { LONGEST_COMPACT_ROOT_NAME } else { LONGEST_NAME };
    let mut alive =
        roots.iter().filter(|root| root.complemented == complemented && root.life.contains(&step));
    let mut names: Vec<String> = alive
        .by_ref()
        .take(MOST_NAMES_IN_TAG)
        .map(|root| shown_within(&root.name, cells, options.charset))
        .collect();
    names.extend(Some(alive.count()).filter(|&rest| rest > 0).map(|rest| format!("+{rest}")));
    (!names.is_empty()).then(|| names.join(", "))
}

/// What stands left of a node that `roots` point at, as it is at `step`: `f, g →` or `f ●→`.
pub(super) fn tag(roots: &[LayoutRoot], step: usize, options: Options) -> String {
    let charset = options.charset;
    let group = |complemented: bool| {
        let names = root_names(roots, complemented, step, options)?;
        let mark = if complemented { charset.complement() } else { "" };
        Some(format!("{names} {mark}{}", charset.arrow()).trim_start().to_owned())
    };
    [false, true].into_iter().filter_map(group).collect::<Vec<_>>().join(", ")
}

/// The width of the widest tag that `roots` ever make.
pub(super) fn tag_width(roots: &[LayoutRoot], options: Options) -> usize {
    let mut changes: Vec<usize> =
        roots.iter().flat_map(|root| [root.life.start, root.life.end]).collect();
    changes.sort_unstable();
    changes.dedup();
    changes.into_iter().map(|step| width(&tag(roots, step, options))).max().unwrap_or(0)
}
