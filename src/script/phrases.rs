//! Words for nodes, edges and lists, which answers share with the sentences of a trace.

use std::fmt::Display;

use crate::bdd::{Branch, NodeId};

/// A list spells out at most this many items.
const LONGEST_LIST: usize = 6;

pub(crate) fn branch_word(branch: Branch) -> &'static str {
    match branch {
        Branch::Low => "low",
        Branch::High => "high",
    }
}

/// `node 5`, or just `0` or `1`.
pub(crate) fn node_text(id: NodeId) -> String {
    if id.is_terminal() { id.to_string() } else { format!("node {id}") }
}

pub(crate) fn listed(items: impl IntoIterator<Item = impl Display>, separator: &str) -> String {
    let mut items = items.into_iter();
    let mut shown: Vec<String> =
        items.by_ref().take(LONGEST_LIST).map(|item| item.to_string()).collect();
    shown.extend(items.next().map(|_| "...".to_owned()));
    shown.join(separator)
}
