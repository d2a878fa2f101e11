//! Writes diagrams as `nodes(..)`, and one that was given by its nodes as it was given.

use super::export::{Exported, Format, Look, picture};
use crate::bdd::{DiagramKind, GivenDiagram, NodeId};
use crate::layout::{LayoutGraph, MAX_DRAWN_NODES, Moment, Options};
use crate::script::{Named, NodeRows};
use crate::text::grouped;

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

/// Each function with rows of its own, under ids that a script can have. Fails, with the reason, if
/// those are too many.
pub(super) fn rows_of_each(named: Named) -> Result<Vec<NodeRows>, String> {
    const MOST_ROWS: usize = GivenDiagram::LARGEST_ID as usize - 1;
    let mut total = 0;
    let rows_of = |root| {
        let mut diagram = NodeRows::of_function(named, root);
        total += diagram.rows.len();
        if total > MOST_ROWS {
            return Err(format!(
                "nodes(..) would take more than {} rows; --name picks one function, and --format bdd shares the nodes of all",
                grouped(MOST_ROWS),
            ));
        }
        if root.id.0 > GivenDiagram::LARGEST_ID {
            let mut last = NodeId::TRUE;
            diagram.renumber(|_| {
                last.0 += 1;
                last
            });
        }
        Ok(diagram)
    };
    named.roots.iter().map(rows_of).collect()
}
