//! The table of outputs: the size, support and models of each, and its share of the nodes.

use std::cmp::Ordering;

use num_bigint::BigUint;

use crate::bdd::{Control, Graph, NodeId, Stop, Subgraph};
use crate::script::{Named, Script, Subject};
use crate::text::{grouped, magnitude};

/// What can be said of one function without looking at the others.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct OutputFigures {
    pub nodes: usize,
    pub support: usize,
    pub models: BigUint,
}

impl OutputFigures {
    pub(super) fn of(graph: Graph, root: NodeId) -> OutputFigures {
        let function = Subgraph::new(graph, root);
        let (nodes, support) = (function.inner().len(), function.support().len());
        OutputFigures { nodes, support, models: function.models() }
    }
}

#[derive(Clone, Debug)]
pub(crate) struct OutputRow {
    pub name: String,
    pub subject: Subject,
    /// `None` if the build did not get this far.
    pub figures: Option<OutputFigures>,
    /// The nodes that no other output reaches, once all are built.
    pub own_nodes: Option<usize>,
}

impl OutputRow {
    pub(crate) fn nodes(&self) -> Option<usize> {
        self.figures.as_ref().map(|figures| figures.nodes)
    }
}

/// What the table can be sorted by.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, clap::ValueEnum)]
pub(crate) enum OutputColumn {
    /// As the file lists them
    File,
    /// Alphabetically
    Name,
    /// Most nodes first
    #[default]
    Nodes,
    /// Most nodes of their own first
    Own,
    /// Most variables first
    Support,
    /// Most models first
    Models,
}

#[derive(Clone, Debug, Default)]
pub(crate) struct OutputTable {
    /// As the script or the file lists them.
    pub rows: Vec<OutputRow>,
    /// The nodes of all the outputs together, once all are built.
    pub shared_nodes: Option<usize>,
}

impl OutputTable {
    pub(crate) const HEADER: [&str; 6] = ["output", "nodes", "share", "own", "support", "models"];

    /// A row for each function of `subjects`, none of them built.
    pub(crate) fn unbuilt(script: &Script, subjects: &[Subject]) -> OutputTable {
        let row = |name, subject| OutputRow { name, subject, figures: None, own_nodes: None };
        let rows = subjects.iter().flat_map(|subject| {
            match (subject, script.program.circuit(subject.line())) {
                (Subject::Signal(_, signal), _) => vec![row(signal.name.clone(), subject.clone())],
                (Subject::Operand(..), _) => {
                    vec![row(script.written_out(subject).into_owned(), subject.clone())]
                }
                (&Subject::Line(line), None) => {
                    vec![row(script.line_name(line).into_owned(), subject.clone())]
                }
                (&Subject::Line(line), Some(circuit)) => (circuit.outputs.iter())
                    .map(|output| row(output.name.clone(), Subject::Signal(line, output.clone())))
                    .collect(),
            }
        });
        OutputTable { rows: rows.collect(), shared_nodes: None }
    }

    /// `named` has a root for each row.
    pub(crate) fn measured(mut self, named: Named, control: &Control) -> Result<OutputTable, Stop> {
        let nodes = named.nodes();
        let own_nodes = own_nodes(named, &nodes);
        for (done, (row, root)) in self.rows.iter_mut().zip(named.roots).enumerate() {
            control.check()?;
            control.report(done, named.roots.len());
            row.figures = Some(OutputFigures::of(named.graph, root.id));
            row.own_nodes = Some(own_nodes[done]);
        }
        Ok(OutputTable { shared_nodes: Some(nodes.len()), ..self })
    }

    pub(crate) fn built(&self) -> usize {
        self.rows.iter().filter(|row| row.figures.is_some()).count()
    }

    /// The part of all the nodes that an output reaches. Shares overlap where outputs share nodes.
    pub(crate) fn share(&self, row: &OutputRow) -> Option<f64> {
        Some(row.nodes()? as f64 / self.shared_nodes?.max(1) as f64)
    }

    /// The rows' places, with ties as they are listed and the rows that were not built last.
    pub(crate) fn sorted_by(&self, column: OutputColumn) -> Vec<usize> {
        let mut places: Vec<usize> = (0..self.rows.len()).collect();
        places.sort_by(|&a, &b| {
            let (a, b) = (&self.rows[a], &self.rows[b]);
            let [first, second] = [a, b].map(|row| row.figures.as_ref());
            match column {
                OutputColumn::File => Ordering::Equal,
                OutputColumn::Name => a.name.cmp(&b.name),
                OutputColumn::Nodes => b.nodes().cmp(&a.nodes()),
                OutputColumn::Own => b.own_nodes.cmp(&a.own_nodes),
                OutputColumn::Support => second.map(|f| f.support).cmp(&first.map(|f| f.support)),
                OutputColumn::Models => second.map(|f| &f.models).cmp(&first.map(|f| &f.models)),
            }
        });
        places
    }

    /// The place of the output that the build stopped short of, or else of the largest.
    pub(crate) fn culprit(&self) -> Option<usize> {
        let unbuilt = self.rows.iter().enumerate().filter(|(_, row)| row.figures.is_none());
        let next = unbuilt.min_by_key(|(_, row)| match &row.subject {
            Subject::Signal(_, signal) => Some(signal.wire),
            Subject::Line(_) | Subject::Operand(..) => None,
        });
        next.map(|(at, _)| at).or_else(|| self.sorted_by(OutputColumn::Nodes).first().copied())
    }

    /// The texts under [`Self::HEADER`].
    pub(crate) fn cells(&self, row: &OutputRow) -> [String; 6] {
        let figure = |text: fn(&OutputFigures) -> String| row.figures.as_ref().map(text);
        let cells = [
            Some(row.name.clone()),
            figure(|figures| grouped(figures.nodes)).or(Some("not built".to_owned())),
            self.share(row).map(|share| format!("{:.1}%", 100.0 * share)),
            row.own_nodes.map(grouped),
            figure(|figures| grouped(figures.support)),
            figure(|figures| magnitude(&figures.models)),
        ];
        cells.map(Option::unwrap_or_default)
    }
}

/// For each root, how many of `nodes` it alone reaches. `nodes` has children before parents.
fn own_nodes(named: Named, nodes: &[NodeId]) -> Vec<usize> {
    #[derive(Clone, Copy, PartialEq)]
    enum NodeOwner {
        Nobody,
        Root(u32),
        Several,
    }
    let reach = |owner: &mut NodeOwner, by: NodeOwner| {
        *owner = if *owner == NodeOwner::Nobody || *owner == by { by } else { NodeOwner::Several };
    };
    let mut owners = vec![NodeOwner::Nobody; named.graph.nodes.len()];
    for (place, root) in (0..).zip(named.roots) {
        reach(&mut owners[root.id.index()], NodeOwner::Root(place));
    }
    let mut counts = vec![0; named.roots.len()];
    for &id in nodes.iter().rev() {
        let (node, owner) = (named.graph.node(id), owners[id.index()]);
        [node.low, node.high].iter().for_each(|child| reach(&mut owners[child.index()], owner));
        if let NodeOwner::Root(place) = owner {
            counts[place as usize] += 1;
        }
    }
    counts
}
