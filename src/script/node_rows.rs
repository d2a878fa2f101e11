//! A diagram as plain rows with names, ready to be drawn or to be written as `nodes(..)`.

use std::cmp::Reverse;
use std::fmt;

use rustc_hash::{FxHashMap, FxHashSet};

use super::circuit::Loader;
use super::elaborate::parse;
use super::named::{Named, Root};
use super::row_order::order_of_rows;
use super::syntax::spelling::{natural_order, normalise, quote, unquote};
use super::syntax::{self, ParsedNodeRow, Rule};
use crate::bdd::{Branch, GivenDiagram, Level, NodeId, Order, Path};
use crate::limits::Limits;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(crate) struct NodeRow {
    pub id: NodeId,
    pub level: Level,
    /// Low, then high. A child that has not been typed yet is `None`.
    pub children: [Option<NodeId>; 2],
}

/// It need not be reduced. While it is being typed, it need not be complete either.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct NodeRows {
    pub name: String,
    /// The name of each level.
    pub order: Vec<String>,
    /// Their ids are distinct.
    pub rows: Vec<NodeRow>,
    /// `None` until all rows but one are pointed to.
    pub root: Option<NodeId>,
}

impl NodeRows {
    /// One function of a unique table, under the table's ids.
    pub(crate) fn of_function(named: Named, root: &Root) -> NodeRows {
        let row = |id: NodeId| {
            let node = named.graph.node(id);
            NodeRow { id, level: node.level, children: [Some(node.low), Some(node.high)] }
        };
        NodeRows {
            name: root.name.clone(),
            order: named.order().map(str::to_owned).collect(),
            rows: named.graph.reachable(&[root.id]).into_iter().map(row).collect(),
            root: Some(root.id),
        }
    }

    /// `diagram` must follow `order`. `variables` is indexed by `VarId`.
    pub(crate) fn of_given(
        name: &str,
        diagram: &GivenDiagram,
        variables: &[String],
        order: &Order,
    ) -> NodeRows {
        let rows = diagram.nodes().iter().map(|node| NodeRow {
            id: node.id,
            level: order.level(node.var),
            children: [Some(node.low), Some(node.high)],
        });
        NodeRows {
            name: name.to_owned(),
            order: order.vars().iter().map(|var| variables[var.index()].clone()).collect(),
            rows: rows.collect(),
            root: Some(diagram.root()),
        }
    }

    /// What can be read of the `nodes(..)` at `offset` of a script that may be faulty there.
    pub(crate) fn being_typed(
        text: &str,
        offset: usize,
        loader: &dyn Loader,
        limits: &Limits,
    ) -> Option<NodeRows> {
        // An empty line belongs to the rows above it, as it does just after Enter.
        let is_at_line_end =
            text[offset..].lines().next().is_none_or(|rest| rest.trim().is_empty());
        let offset = if is_at_line_end { text[..offset].trim_end().len() } else { offset };
        let line = syntax::lines(text).take_while(|line| line.start <= offset).last()?;
        let table = line.node_table_at(offset)?;
        let name = match &line.tokens().take(2).collect::<Vec<_>>()[..] {
            [name, sign] if sign.rule == Rule::equals => name.text,
            _ => "",
        };
        let earlier = parse(&text[..line.start], loader, limits).unwrap_or_default().variables;
        let mut seen = FxHashSet::default();
        let typed = table.rows.iter().filter_map(|row| TypedRow::read(text, row));
        Some(NodeRows::of_typed(name, typed.filter(|row| seen.insert(row.id)).collect(), earlier))
    }

    /// The levels are in the sequence of `order`, as far as the rows allow.
    fn of_typed(name: &str, typed: Vec<TypedRow>, mut order: Vec<String>) -> NodeRows {
        let known: FxHashSet<&String> = order.iter().collect();
        let mut new: Vec<String> =
            typed.iter().map(|row| &row.var).filter(|var| !known.contains(var)).cloned().collect();
        new.sort_by(|a, b| natural_order(a, b));
        new.dedup();
        order.extend(new);
        let places: FxHashMap<&String, usize> = order.iter().zip(0..).collect();
        let tested: FxHashMap<NodeId, usize> =
            typed.iter().map(|row| (row.id, places[&row.var])).collect();
        let pairs = typed.iter().flat_map(|row| {
            let children = row.children.into_iter().flatten();
            children.filter_map(|child| Some((tested[&row.id], *tested.get(&child)?)))
        });
        let sorted = order_of_rows(order.len(), pairs);
        let levels: FxHashMap<usize, Level> =
            sorted.iter().copied().zip((0..).map(Level)).collect();
        let row = |row: &TypedRow| NodeRow {
            id: row.id,
            level: levels[&tested[&row.id]],
            children: row.children,
        };
        let children: FxHashSet<NodeId> =
            typed.iter().flat_map(|row| row.children).flatten().collect();
        let roots: Vec<NodeId> =
            typed.iter().map(|row| row.id).filter(|id| !children.contains(id)).collect();
        NodeRows {
            name: name.to_owned(),
            order: sorted.iter().map(|&place| order[place].clone()).collect(),
            rows: typed.iter().map(row).collect(),
            root: roots.first().copied().filter(|_| roots.len() == 1),
        }
    }

    /// `None` for a terminal, and for an id that has no row.
    pub(crate) fn row(&self, id: NodeId) -> Option<&NodeRow> {
        self.rows.iter().find(|row| row.id == id)
    }

    /// The path that an input takes, and where it ends. The rows must have no loop.
    pub(crate) fn walk(&self, value: impl Fn(Level) -> bool) -> (Path, Option<NodeId>) {
        let (mut path, mut end) = (Path::new(), self.root);
        while let Some(row) = end.and_then(|id| self.row(id)) {
            path.push((row.id, Branch::of(value(row.level))));
            end = row.children[usize::from(value(row.level))];
        }
        (path, end)
    }

    /// Asks `new_id` about each row from the bottom level up. The row has its children's new ids.
    pub(crate) fn renumber(&mut self, mut new_id: impl FnMut(&NodeRow) -> NodeId) {
        self.rows.sort_by_key(|row| (Reverse(row.level), row.id));
        let mut ids = FxHashMap::default();
        for row in &mut self.rows {
            row.children =
                row.children.map(|child| child.map(|id| ids.get(&id).copied().unwrap_or(id)));
            let id = new_id(row);
            ids.insert(std::mem::replace(&mut row.id, id), id);
        }
        self.root = self.root.map(|root| ids.get(&root).copied().unwrap_or(root));
        self.rows.sort_by_key(|row| row.id);
    }

    /// `4: y 2 3`
    pub(crate) fn row_text(&self, row: &NodeRow) -> String {
        let children = row.children.into_iter().flatten();
        let head = format!("{}: {}", row.id, quote(&self.order[row.level.index()]));
        children.fold(head, |text, child| format!("{text} {child}"))
    }
}

/// The definition, as a script has it.
impl fmt::Display for NodeRows {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        write!(out, "{} = ", quote(&self.name))?;
        if let Some(constant) = self.root.filter(|root| root.is_terminal()) {
            return write!(out, "{constant}");
        }
        out.write_str("nodes(")?;
        self.rows.iter().try_for_each(|row| write!(out, "\n  {}", self.row_text(row)))?;
        out.write_str(")")
    }
}

struct TypedRow {
    id: NodeId,
    var: String,
    children: [Option<NodeId>; 2],
}

impl TypedRow {
    /// `None` until the row has its id and its variable.
    fn read(text: &str, row: &ParsedNodeRow) -> Option<TypedRow> {
        let id = |span: &std::ops::Range<usize>| {
            text[span.clone()].parse().ok().filter(|&id| id <= GivenDiagram::LARGEST_ID).map(NodeId)
        };
        let name = row.var.as_ref()?;
        let written = &text[name.span.clone()];
        let var = if name.is_quoted { unquote(written) } else { normalise(written) }.into_owned();
        let children = [0, 1].map(|branch| row.children.get(branch).and_then(id));
        Some(TypedRow { id: id(&row.id).filter(|id| !id.is_terminal())?, var, children })
    }
}
