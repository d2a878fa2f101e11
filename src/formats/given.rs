//! Writes a diagram that was given by its nodes as it was given.

use super::export::{Exported, Format, Look, picture};
use crate::bdd::DiagramKind;
use crate::layout::{LayoutGraph, MAX_DRAWN_NODES, Moment, Options};
use crate::script::NodeRows;

/// `None` if what is asked for is the reduced function: data, another kind of diagram, or a profile.
pub(crate) fn export_as_given(
    given: &NodeRows,
    format: Format,
    look: Look,
) -> Option<Result<Exported, String>> {
    if format == Format::Nodes {
        return Some(Ok(super::write::nodes(std::slice::from_ref(given)).into()));
    }
    let is_drawn = format.is_drawing()
        && look.kind == DiagramKind::Plain
        && given.rows.len() <= MAX_DRAWN_NODES;
    let options = Options { shows_ids: true, ..look.options };
    is_drawn.then(|| picture(&[LayoutGraph::of_rows(given)], format, options, Moment::END))
}
