//! Ranks the parts of a picture by how much some steps need them.
//!
//! The steps' own nodes come first, then their children and a parent, then the way up to the root.
//! The rest follows from the top down, so what stays folded is whatever lies off that way. Where a
//! row's children would not all fit, its middle node is opened first, and the rows below it filled.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};

use rustc_hash::FxHashSet;

use super::cutting::Addition;
use super::index::PanelsDuring;
use super::subjects::NeededNode;
use crate::bdd::Level;
use crate::layout::NodeKey;
use crate::trace::StepId;

/// No more nodes than this are added for the sake of context.
const MOST_NODES: usize = 56;
/// Of a node with many parents, only this many are sought out.
const MOST_PARENTS: usize = 3;
/// A diagram with many outputs leaves room to open some of them.
const MOST_TOPS: usize = 6;

/// The cells that a node takes besides its id: brackets, the mark of a stub, and a gap.
const CELLS_AROUND_ID: usize = 7;

/// How much context an excerpt can be expected to have room for.
#[derive(Clone, Copy, Debug)]
pub(super) struct Capacity {
    pub levels: usize,
    pub columns: usize,
}

/// The cells that the nodes take in each row, by panel and level.
#[derive(Clone, Default)]
struct RowWidths(BTreeMap<(usize, Level), usize>);

impl RowWidths {
    fn add(&mut self, panels: &PanelsDuring, key: NodeKey) {
        let Some(level) = panels.level(key) else { return };
        let digits = key.id.max(1).ilog10() as usize + 1;
        *self.0.entry((key.panel, level)).or_default() +=
            digits + CELLS_AROUND_ID + panels.node(key).note_width;
    }

    fn levels(&self) -> usize {
        self.0.keys().map(|&(_, level)| level).collect::<BTreeSet<_>>().len()
    }

    /// The panels stand side by side, each as wide as its fullest row.
    fn columns(&self) -> usize {
        let rows: Vec<_> = self.0.iter().collect();
        let panels = rows.chunk_by(|(a, _), (b, _)| a.0 == b.0);
        panels.filter_map(|rows| rows.iter().map(|&(_, &cells)| cells).max()).sum()
    }
}

/// Additions by falling importance. Each number is the length of a prefix.
pub(super) struct Ranking {
    pub additions: Vec<Addition>,
    /// The steps' own nodes.
    pub subjects: usize,
    /// With their children and one parent each.
    pub neighbours: usize,
    /// With their ancestors, as far up as there are rows.
    pub ancestors: usize,
}

struct Ranker<'a> {
    panels: &'a PanelsDuring<'a>,
    additions: Vec<Addition>,
    added: FxHashSet<Addition>,
    drawn: FxHashSet<NodeKey>,
    /// The inner nodes that may yet get their children, by level and panel, about from left to right.
    frontier: BTreeMap<(Level, usize), Vec<NodeKey>>,
    widths: RowWidths,
    capacity: Capacity,
}

impl Ranking {
    /// The subjects and their neighbours are ranked whatever the capacity.
    pub(super) fn new(
        panels: &PanelsDuring,
        subjects: &[(StepId, NeededNode)],
        capacity: Capacity,
    ) -> Ranking {
        let mut ranker = Ranker {
            panels,
            additions: Vec::new(),
            added: FxHashSet::default(),
            drawn: FxHashSet::default(),
            frontier: BTreeMap::new(),
            widths: RowWidths::default(),
            capacity,
        };
        let present = subjects.iter().filter(|(at, subject)| panels.at(*at).contains(subject.node));
        let lines: Vec<Vec<NodeKey>> = present
            .map(|(at, subject)| lineage(&panels.at(*at), subject, capacity.levels))
            .collect();
        let subjects = ranker.add_subjects(&lines);
        let neighbours = ranker.add_neighbours(&lines);
        let ancestors = ranker.add_ancestors(&lines);
        ranker.add_context(&lines);
        Ranking { additions: ranker.additions, subjects, neighbours, ancestors }
    }
}

/// A subject and then its ancestors: along its lit path, and otherwise by the nearest parent.
fn lineage(panels: &PanelsDuring, subject: &NeededNode, most_ancestors: usize) -> Vec<NodeKey> {
    let mut line = vec![subject.node];
    line.extend(subject.path.iter().take_while(|&&key| panels.contains(key)));
    while line.len() <= most_ancestors {
        let parents = panels.parents(line[line.len() - 1]);
        let Some(nearest) = parents.min_by_key(|&parent| Reverse(panels.level(parent))) else {
            break;
        };
        line.push(nearest);
    }
    line
}

impl Ranker<'_> {
    fn add_subjects(&mut self, lines: &[Vec<NodeKey>]) -> usize {
        lines.iter().for_each(|line| self.add(Addition::Node(line[0])));
        self.additions.len()
    }

    fn add_neighbours(&mut self, lines: &[Vec<NodeKey>]) -> usize {
        // A terminal has no children, and would stand nowhere without its parent.
        let (terminals, inner): (Vec<_>, Vec<_>) =
            lines.iter().partition(|line| self.panels.level(line[0]).is_none());
        let link =
            |line: &&Vec<NodeKey>| Some(Addition::Link { parent: *line.get(1)?, child: line[0] });
        let families = inner.iter().map(|line| Addition::Family(line[0]));
        let additions =
            terminals.iter().filter_map(link).chain(families).chain(inner.iter().filter_map(link));
        additions.for_each(|addition| self.add(addition));
        self.additions.len()
    }

    /// The lines climb in step, so that every panel gets its share of the rows.
    fn add_ancestors(&mut self, lines: &[Vec<NodeKey>]) -> usize {
        let mut climbing: Vec<&[NodeKey]> = lines.iter().map(Vec::as_slice).collect();
        while !climbing.is_empty() {
            climbing.retain_mut(|line| {
                let [child, parent, ..] = **line else { return false };
                *line = &line[1..];
                self.offer(Addition::Family(parent)) || self.offer(Addition::Link { parent, child })
            });
        }
        self.additions.len()
    }

    fn add_context(&mut self, lines: &[Vec<NodeKey>]) {
        let panels = self.panels;
        let mut tops = panels.tops();
        tops.by_ref().take(MOST_TOPS).for_each(|top| _ = self.offer(Addition::Node(top)));
        for child in lines.iter().map(|line| line[0]).filter(|&key| panels.level(key).is_some()) {
            for parent in panels.parents(child).take(MOST_PARENTS) {
                self.offer(Addition::Link { parent, child });
            }
        }
        let mut postponed = self.open_rows();
        postponed.extend(tops.take(MOST_NODES).map(Addition::Node));
        for addition in postponed {
            self.offer(addition);
            self.open_rows();
        }
    }

    /// Opens the frontier from the top down. Returns the families that there was no room for at once.
    fn open_rows(&mut self) -> Vec<Addition> {
        let mut postponed = Vec::new();
        while let Some((_, row)) = self.frontier.pop_first() {
            let mut families: Vec<Addition> = row.into_iter().map(Addition::Family).collect();
            families.retain(|family| !self.added.contains(family));
            if self.has_room_for(&families) {
                families.into_iter().for_each(|family| self.add(family));
            } else if !families.is_empty() {
                self.offer(families.remove(families.len() / 2));
                postponed.append(&mut families);
            }
        }
        postponed
    }

    fn nodes_of(&self, addition: Addition) -> Vec<NodeKey> {
        match addition {
            Addition::Node(node) => vec![node],
            Addition::Family(parent) => {
                [parent].into_iter().chain(self.panels.children(parent)).collect()
            }
            Addition::Link { parent, child } => vec![parent, child],
        }
    }

    fn has_room_for(&self, additions: &[Addition]) -> bool {
        let nodes = additions.iter().flat_map(|&addition| self.nodes_of(addition));
        let new: FxHashSet<NodeKey> = nodes.filter(|key| !self.drawn.contains(key)).collect();
        let mut widths = self.widths.clone();
        new.into_iter().for_each(|key| widths.add(self.panels, key));
        self.drawn.len() < MOST_NODES
            && widths.levels() <= self.capacity.levels.max(self.widths.levels())
            && widths.columns() <= self.capacity.columns.max(self.widths.columns())
    }

    /// Makes an addition unless it takes more room than there is. Returns whether it is made.
    fn offer(&mut self, addition: Addition) -> bool {
        if !self.added.contains(&addition) && self.has_room_for(&[addition]) {
            self.add(addition);
        }
        self.added.contains(&addition)
    }

    fn add(&mut self, addition: Addition) {
        if !self.added.insert(addition) {
            return;
        }
        self.additions.push(addition);
        for key in self.nodes_of(addition) {
            if let Some(level) = self.panels.level(key).filter(|_| self.drawn.insert(key)) {
                self.widths.add(self.panels, key);
                self.frontier.entry((level, key.panel)).or_default().push(key);
            }
        }
    }
}
