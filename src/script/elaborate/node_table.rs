//! `nodes(..)`: checks the rows, and lets them decide the order where no line does.

use std::sync::Arc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::names::VariableOrigin;
use super::{Elaborator, Result, error};
use crate::bdd::{GivenDiagram, GivenNode, NodeId, VarId};
use crate::script::program::{Expr, ExprId, Program};
use crate::script::remark::Span;
use crate::script::row_order::order_of_rows;
use crate::script::syntax::spelling::cited;
use crate::script::syntax::{ParsedNodeRow, ParsedNodeTable, Piece, span_of};
use crate::text::grouped;

const ROW_FORM: &str =
    "a row is an id, a variable, the low child and the high child, as in `4: y 2 3`";

/// The text of each row of one table, for the errors that are found only at the script's end.
pub(super) struct RowPlaces {
    expr: ExprId,
    spans: FxHashMap<NodeId, Span>,
}

impl Elaborator<'_> {
    pub(super) fn node_table(&mut self, table: &ParsedNodeTable, span: &Span) -> Result<ExprId> {
        let mut spans = FxHashMap::default();
        let mut nodes = Vec::with_capacity(table.rows.len());
        for row in &table.rows {
            let id = self.row_id(&row.id)?;
            if spans.insert(id, row.span.clone()).is_some() {
                return error(&row.span, format!("there are two rows with the id {id}"));
            }
            nodes.push(self.given_node(id, row)?);
        }
        check_children(&nodes, &spans)?;
        let nodes = children_first(nodes, &spans)?;
        let root = sole_root(&nodes, &spans, span)?;
        if !table.is_closed {
            let last = table.rows.last().map_or(span, |row| &row.span);
            return error(last, "expected another row, or `)` to end the diagram");
        }
        let diagram = Arc::new(GivenDiagram::new(nodes, root));
        let expr = self.program.add(Expr::Nodes(diagram), span.clone());
        self.row_places.push(RowPlaces { expr, spans });
        Ok(expr)
    }

    /// An argument that must be a diagram given by its nodes, or a constant, which has none.
    pub(super) fn given_argument(&mut self, pieces: &[Piece]) -> Result<ExprId> {
        let (id, span) = (self.formula(pieces)?, span_of(pieces));
        if self.program.given(id).is_none() {
            let found = self.cited(&span);
            let message =
                format!("expected a diagram given by `nodes(..)`, but {found} is a formula");
            return error(&span, message);
        }
        Ok(id)
    }

    fn node_id(&self, span: &Span) -> Result<NodeId> {
        match self.written(span).parse() {
            Ok(id) if id <= GivenDiagram::LARGEST_ID => Ok(NodeId(id)),
            _ => {
                let (found, largest) = (self.cited(span), grouped(GivenDiagram::LARGEST_ID));
                error(span, format!("{found} is no id: an id is a whole number up to {largest}"))
            }
        }
    }

    fn row_id(&self, span: &Span) -> Result<NodeId> {
        let id = self.node_id(span)?;
        if id.is_terminal() {
            return error(
                span,
                format!("row {id} needs an id from 2 up, since 0 and 1 are the terminals"),
            );
        }
        Ok(id)
    }

    fn given_node(&mut self, id: NodeId, row: &ParsedNodeRow) -> Result<GivenNode> {
        let missing = match (&row.var, &row.children[..]) {
            (Some(name), [low, high]) => {
                let var = self.variable(self.name(name)?, VariableOrigin::Tested, &name.span)?;
                return Ok(GivenNode {
                    id,
                    var,
                    low: self.node_id(low)?,
                    high: self.node_id(high)?,
                });
            }
            (None, _) => "its variable",
            (_, []) => "its children",
            _ => "its high child",
        };
        error(&row.span, format!("row {id} lacks {missing}; {ROW_FORM}"))
    }
}

fn check_children(nodes: &[GivenNode], spans: &FxHashMap<NodeId, Span>) -> Result<()> {
    let is_missing = |id: &NodeId| !id.is_terminal() && !spans.contains_key(id);
    let open_end =
        |node: &GivenNode| Some((node.id, [node.low, node.high].into_iter().find(is_missing)?));
    match nodes.iter().find_map(open_end) {
        Some((id, child)) => {
            error(&spans[&id], format!("row {id} points to {child}, but there is no row {child}"))
        }
        None => Ok(()),
    }
}

/// The nodes by rising id, as far as that puts children before their parents.
fn children_first(
    mut nodes: Vec<GivenNode>,
    spans: &FxHashMap<NodeId, Span>,
) -> Result<Vec<GivenNode>> {
    nodes.sort_by_key(|node| node.id);
    let by_id: FxHashMap<NodeId, GivenNode> = nodes.iter().map(|&node| (node.id, node)).collect();
    let mut done = FxHashSet::from_iter([NodeId::FALSE, NodeId::TRUE]);
    let (mut entered, mut sorted) = (FxHashSet::default(), Vec::with_capacity(nodes.len()));
    for start in nodes {
        let mut path = Vec::from_iter(entered.insert(start.id).then_some(start));
        while let Some(&node) = path.last() {
            match [node.low, node.high].into_iter().find(|child| !done.contains(child)) {
                Some(child) if entered.insert(child) => path.push(by_id[&child]),
                Some(child) => {
                    let target = if child == node.id {
                        "itself".to_owned()
                    } else {
                        format!("{child}, which leads back to it")
                    };
                    return error(
                        &spans[&node.id],
                        format!("row {} points to {target}: a diagram has no loop", node.id),
                    );
                }
                None => {
                    done.insert(node.id);
                    sorted.extend(path.pop());
                }
            }
        }
    }
    Ok(sorted)
}

fn sole_root(nodes: &[GivenNode], spans: &FxHashMap<NodeId, Span>, table: &Span) -> Result<NodeId> {
    let children: FxHashSet<NodeId> = nodes.iter().flat_map(|node| [node.low, node.high]).collect();
    let mut roots = nodes.iter().map(|node| node.id).filter(|id| !children.contains(id));
    match (roots.next(), roots.next()) {
        (Some(root), None) => Ok(root),
        (Some(first), Some(second)) => error(
            &spans[&first],
            format!(
                "no row points to row {first} or to row {second}, but a diagram has only one root"
            ),
        ),
        _ => error(table, format!("expected the first row; {ROW_FORM}")),
    }
}

/// Sorts the variables after the first `placed` as the rows require, and refuses an edge that still
/// does not lead down.
pub(super) fn settle_order(
    program: &mut Program,
    placed: usize,
    tables: &[RowPlaces],
) -> Result<()> {
    if tables.is_empty() {
        return Ok(());
    }
    let free = |var: VarId| var.index().checked_sub(placed);
    let pairs =
        edges(program, tables).filter_map(|(_, upper, lower)| free(upper.var).zip(free(lower.var)));
    let sorted = order_of_rows(program.variables.len() - placed, pairs);
    let mut new_ids: Vec<VarId> = (0..program.variables.len()).map(VarId::new).collect();
    let names = program.variables.split_off(placed);
    for old in sorted {
        new_ids[placed + old] = VarId::new(program.variables.len());
        program.variables.push(names[old].clone());
    }
    program.renumber(&new_ids);

    let Some((span, upper, lower)) =
        edges(program, tables).find(|(_, upper, lower)| upper.var >= lower.var)
    else {
        return Ok(());
    };
    let [above, below] = [upper, lower].map(|node| cited(&program.variables[node.var.index()]));
    let cause = match () {
        () if upper.var == lower.var => "too, but a path tests a variable only once".to_owned(),
        () if lower.var.index() < placed => format!("and so stands above {above} in the order"),
        () => format!("while other rows have {below} above {above}"),
    };
    let message = format!(
        "row {} tests {above} and points to row {}, which tests {below} {cause}",
        upper.id, lower.id
    );
    error(span, message)
}

/// Every edge between two rows, with the text of the row that it leaves.
fn edges<'a>(
    program: &'a Program,
    tables: &'a [RowPlaces],
) -> impl Iterator<Item = (&'a Span, GivenNode, GivenNode)> {
    tables.iter().flat_map(|table| {
        let Some(Expr::Nodes(diagram)) = program.exprs.get(table.expr.0 as usize) else {
            unreachable!("the places of rows belong to a table")
        };
        diagram.inner_edges().map(|(upper, lower)| (&table.spans[&upper.id], upper, lower))
    })
}
