//! A diagram unfolded as an indented tree of `var id`, high child first.

use std::collections::VecDeque;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::bdd::NodeId;
use crate::layout::Charset;
use crate::script::Named;
use crate::text::printable;

/// A tree with more lines than this shows each node's children once and then refers back.
const MOST_UNFOLDED_LINES: usize = 300;
/// A deeper branch goes on at the margin, so that indentation never outgrows the text.
const MOST_DEPTH: usize = 24;

pub(crate) fn tree(named: Named, charset: Charset) -> String {
    let edges = match charset {
        Charset::Ascii => Edges { high: "+-1- ", passing: ":    ", low: "`.0. " },
        _ => Edges { high: "├─1─ ", passing: "╎    ", low: "╰╌0╌ " },
    };
    let shown = (unfolded_lines(named) > MOST_UNFOLDED_LINES).then(FxHashSet::default);
    let mut printer =
        Printer { named, edges, shown, postponed: VecDeque::new(), text: String::new() };
    for root in named.roots {
        if !printer.text.is_empty() {
            printer.text.push('\n');
        }
        printer.text += &format!("{}\n", printable(&root.name));
        printer.node(root.id, "", 0);
        while let Some(id) = printer.postponed.pop_front() {
            printer.text += &format!("\n{} (continued)\n", printer.label(id));
            printer.children(id, "", 0);
        }
    }
    printer.text
}

fn unfolded_lines(named: Named) -> usize {
    let mut lines = FxHashMap::from_iter([(NodeId::FALSE, 1_usize), (NodeId::TRUE, 1)]);
    for id in named.nodes() {
        let node = named.graph.node(id);
        lines.insert(id, lines[&node.low].saturating_add(lines[&node.high]).saturating_add(1));
    }
    named.roots.iter().map(|root| lines[&root.id]).fold(0, usize::saturating_add)
}

#[derive(Clone, Copy)]
struct Edges {
    high: &'static str,
    /// The low edge on its way past the high child's lines.
    passing: &'static str,
    low: &'static str,
}

struct Printer<'a> {
    named: Named<'a>,
    edges: Edges,
    /// The nodes met so far, if they are not to be unfolded again.
    shown: Option<FxHashSet<NodeId>>,
    postponed: VecDeque<NodeId>,
    text: String,
}

impl Printer<'_> {
    fn label(&self, id: NodeId) -> String {
        match id.is_terminal() {
            true => format!("[{id}]"),
            false => format!("{} {id}", printable(self.named.var_name(id))),
        }
    }

    fn node(&mut self, id: NodeId, indent: &str, depth: usize) {
        self.text += &self.label(id);
        if id.is_terminal() {
            self.text.push('\n');
        } else if self.shown.as_mut().is_some_and(|shown| !shown.insert(id)) {
            self.text += " (see above)\n";
        } else if depth == MOST_DEPTH {
            self.text += " (continued below)\n";
            self.postponed.push_back(id);
        } else {
            self.text.push('\n');
            self.children(id, indent, depth);
        }
    }

    fn children(&mut self, id: NodeId, indent: &str, depth: usize) {
        let (node, Edges { high, passing, low }) = (self.named.graph.node(id), self.edges);
        for (child, edge, below) in [(node.high, high, passing), (node.low, low, "     ")] {
            self.text.extend([indent, edge]);
            self.node(child, &format!("{indent}{below}"), depth + 1);
        }
    }
}
