//! Turns a drawing of calls into glyphs, as it stands at a step.

use std::collections::BTreeMap;

use super::drawing::CacheLink;
use super::drawing::CallDrawing;
use super::lines::{Arms, CallLine, DOWN, UP, arrow};
use crate::explain::{CallKind, Emphasis};
use crate::layout::Point;
use crate::text::{clipped, width};
use crate::trace::StepId;

/// What a piece of the drawing stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Ink {
    /// A call that has returned, or the edge to one.
    Finished,
    /// A call that waits for its result, the edge to one, or the current call's variable.
    Open,
    /// The label that the step is about. The cell to its left is free for a mark.
    Current(Emphasis),
    /// An earlier cache hit, or its link.
    Hit,
    /// The step's own link, and the call that it leads to.
    CurrentLink,
    /// A variable in the margin, a note, or a call that is still to be made.
    Aside,
}

/// The lines in each cell, by line and column.
type LineCells = BTreeMap<(usize, usize), (CallLine, Arms, Ink)>;

impl CallDrawing {
    /// Calls `put` with each piece of text at step `at`, whose own node is `current`. A later piece
    /// covers an earlier one.
    pub(super) fn paint(
        &self,
        at: StepId,
        current: Option<usize>,
        mut put: impl FnMut(Point, &str, Ink),
    ) {
        let nodes = &self.tree.nodes;
        let hit = current.filter(|&index| nodes[index].result_at(at).is_some());
        let hit = hit.filter(|&index| nodes[index].repeats.is_some());
        let links = self.links_at(at, hit);
        let ink =
            |link: &CacheLink| if Some(link.hit) == hit { Ink::CurrentLink } else { Ink::Hit };
        let mut cells = LineCells::new();
        links.iter().for_each(|link| add_link(&mut cells, link, ink(link)));
        self.add_edges(&mut cells, at, current);
        for ((y, x), (line, arms, ink)) in cells {
            put(Point { x, y }, line.glyph(arms), ink);
        }
        links.iter().for_each(|link| put(link.arrow.0, arrow(link.arrow.1), ink(link)));
        for (y, name) in &self.places.margin {
            let is_current = current.is_some_and(|index| self.places.centres[index].y == *y);
            put(Point { x: 0, y: *y }, name, if is_current { Ink::Open } else { Ink::Aside });
        }
        for index in self.tree.shown_at(at) {
            let ink = match nodes[index].result_at(at) {
                Some(result) if current == Some(index) && result.from == at => {
                    Ink::Current(result.emphasis)
                }
                _ if current == Some(index) => Ink::Current(Emphasis::Current),
                _ if hit.and_then(|hit| nodes[hit].repeats) == Some(index) => Ink::CurrentLink,
                Some(_) if nodes[index].repeats.is_some() => Ink::Hit,
                Some(_) => Ink::Finished,
                None if nodes[index].start > at || nodes[index].kind == CallKind::Callers => {
                    Ink::Aside
                }
                None => Ink::Open,
            };
            self.paint_label(index, at, ink, &mut put);
        }
    }

    /// The links that show at a step, the newest last.
    fn links_at(&self, at: StepId, hit: Option<usize>) -> Vec<CacheLink> {
        let lasting = self.lasting_links();
        match hit.filter(|&hit| lasting.iter().all(|link| link.hit != hit)) {
            Some(hit) => Vec::from_iter(self.passing_link(hit)),
            None => {
                let has_passed =
                    |link: &&CacheLink| self.tree.nodes[link.hit].result_at(at).is_some();
                lasting.iter().filter(has_passed).cloned().collect()
            }
        }
    }

    /// Edges pass in front of links. Those that share a cell leave one call, so they join.
    fn add_edges(&self, cells: &mut LineCells, at: StepId, current: Option<usize>) {
        let open: Vec<usize> = self.tree.path_from(current).collect();
        for child in self.tree.shown_at(at) {
            let node = &self.tree.nodes[child];
            let Some(parent) = node.parent else { continue };
            let ink = if open.contains(&child) { Ink::Open } else { Ink::Finished };
            for (Point { x, y }, arms) in
                self.places.edge(parent, self.labels[parent].reach(), child)
            {
                let joined = match cells.get(&(y, x)) {
                    Some(&(CallLine::Edge(_), old, _)) => old | arms,
                    _ => arms,
                };
                cells.insert((y, x), (CallLine::Edge(node.branch), joined, ink));
            }
        }
    }

    /// Where a node's label starts at a step, and its text.
    fn label_at(&self, index: usize, at: StepId) -> (Point, String) {
        let (Point { x, y }, label) = (self.places.centres[index], &self.labels[index]);
        if self.tree.nodes[index].result_at(at).is_some() {
            return (Point { x: x - label.left, y }, label.closed.clone());
        }
        let x = self.places.open_starts[index];
        let room = self.width().saturating_sub(x);
        match width(&label.open) <= room {
            true => (Point { x, y }, label.open.clone()),
            false => (Point { x, y }, format!("{})", clipped(&label.open, room.saturating_sub(1)))),
        }
    }

    fn paint_label(
        &self,
        index: usize,
        at: StepId,
        ink: Ink,
        put: &mut impl FnMut(Point, &str, Ink),
    ) {
        let (start, text) = self.label_at(index, at);
        put(start, &text, ink);
        let (Point { x, y }, label) = (self.places.centres[index], &self.labels[index]);
        let node = &self.tree.nodes[index];
        if let Some((left, _)) = label.note_sides().filter(|_| node.result_at(at).is_some()) {
            // A note that the tree did not give is the call's result.
            let ink = match ink {
                _ if !node.note.is_empty() => Ink::Aside,
                Ink::Current(Emphasis::Reused) => Ink::CurrentLink,
                Ink::Current(_) => Ink::Open,
                ink => ink,
            };
            put(Point { x: x - left, y: y + 1 }, &label.note, ink);
        }
    }

    pub(crate) fn centre(&self, index: usize) -> Point {
        self.places.centres[index]
    }

    /// The node whose label covers a cell at a step.
    pub(super) fn node_at(&self, cell: Point, at: StepId) -> Option<usize> {
        self.tree.shown_at(at).find(|&index| {
            let (start, text) = self.label_at(index, at);
            start.y == cell.y && (start.x..start.x + width(&text)).contains(&cell.x)
        })
    }
}

/// Links to one call join. Where others cross, the vertical passes in front.
fn add_link(cells: &mut LineCells, link: &CacheLink, ink: Ink) {
    let line = CallLine::Link(link.target);
    for &(Point { x, y }, arms) in &link.cells {
        match cells.get(&(y, x)) {
            Some(&(other, old, _)) if other == line => {
                cells.insert((y, x), (line, old | arms, ink))
            }
            Some(_) if arms != UP | DOWN => None,
            _ => cells.insert((y, x), (line, arms, ink)),
        };
    }
}
