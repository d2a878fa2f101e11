//! Gives each call a row and a column.
//!
//! Subtrees are pushed together as far as their outlines allow, as in Reingold and Tilford's
//! method, and a caller stands over the middle of its calls.

use super::labels::CallLabel;
use super::lines::{Arms, DOWN, LEFT, RIGHT, UP};
use crate::bdd::Branch;
use crate::explain::{CallKind, CallTree};
use crate::layout::Point;
use crate::text::{clipped, width};

const LONGEST_NAME_IN_MARGIN: usize = 8;
/// An only call stands this far to the side of its branch.
const LEAN: isize = 3;
/// Links may use this many lines below the tree, and as many columns to its right.
const ROOM_FOR_LINKS: usize = 3;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct TreeSpacing {
    /// The free cells between two subtrees. One of them takes a call's mark.
    pub gap: usize,
    /// The lines from one row of calls to the next.
    pub pitch: usize,
    /// Whether the calls that split on one variable share a row, as a diagram's nodes do. If not,
    /// or if some call goes back to an earlier variable, each stands directly below its caller.
    pub is_by_level: bool,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub(super) struct CallPlaces {
    pub centres: Vec<Point>,
    /// The column in which each call's open label starts.
    pub open_starts: Vec<usize>,
    /// The lines on which all calls split on one variable, with its name.
    pub margin: Vec<(usize, String)>,
    pub margin_width: usize,
    pub width: usize,
    pub height: usize,
    /// Whether it has no more cells than there is room for. A formula may still be cut short.
    pub fits: bool,
}

/// For each line of a subtree from its root's down, the first and the last column that it uses.
/// Columns count from the root's centre.
type Outline = Vec<(isize, isize)>;

impl CallPlaces {
    /// `room` is in columns and lines.
    pub(super) fn new(
        tree: &CallTree,
        labels: &[CallLabel],
        spacing: TreeSpacing,
        room: (usize, usize),
    ) -> CallPlaces {
        let rows = if spacing.is_by_level { tree.rows() } else { tree.rows_by_depth() };
        let lines: Vec<usize> = rows.iter().map(|row| row * spacing.pitch).collect();
        let (offsets, outline) = pack(tree, labels, &lines, spacing.gap as isize);
        let in_margin = |(row, name): (usize, &str)| {
            (row * spacing.pitch, clipped(name, LONGEST_NAME_IN_MARGIN).into_owned())
        };
        let margin: Vec<_> = tree.row_names(&rows).into_iter().map(in_margin).collect();
        let margin_width = margin.iter().map(|(_, name)| width(name)).max().unwrap_or(0);
        let leftmost = outline.iter().map(|span| span.0).min().unwrap_or(0);
        let root = (margin_width + spacing.gap.min(2)).saturating_add_signed(-leftmost);
        let mut centres: Vec<Point> = Vec::new();
        for ((node, offset), y) in tree.nodes.iter().zip(offsets).zip(lines) {
            let from = node.parent.map_or(root, |parent| centres[parent].x);
            centres.push(Point { x: from.saturating_add_signed(offset), y });
        }
        let rightmost = outline.iter().map(|span| span.1).max().unwrap_or(0);
        let mut places = CallPlaces {
            centres,
            open_starts: Vec::new(),
            margin,
            margin_width,
            width: root.saturating_add_signed(rightmost) + 1,
            height: outline.len(),
            fits: false,
        };
        places.place_open_labels(tree, labels, room.0);
        places.fits = places.width <= room.0 && places.height <= room.1;
        if tree.nodes.iter().any(|node| node.repeats.is_some()) {
            places.height += room.1.saturating_sub(places.height).min(ROOM_FOR_LINKS);
            places.width += room.0.saturating_sub(places.width).min(ROOM_FOR_LINKS);
        }
        places
    }

    /// An open label is centred on its call, as far as what is already on its line allows.
    fn place_open_labels(&mut self, tree: &CallTree, labels: &[CallLabel], columns: usize) {
        let mut used = vec![self.margin_width; self.height];
        for (index, (node, label)) in tree.nodes.iter().zip(labels).enumerate() {
            let (Point { x, y }, cells) = (self.centres[index], width(&label.open));
            let last_start = x.saturating_sub(cells / 2).min(columns.saturating_sub(cells));
            let start = last_start.max(used[y] + 1);
            self.open_starts.push(start);
            let may_be_cut = matches!(node.kind, CallKind::OnFormula(_));
            let end = if may_be_cut { columns.min(start + cells) } else { start + cells };
            self.width = self.width.max(end);
            used[y] = x + label.right() + 1;
            let top = node.parent.map_or(y, |parent| self.centres[parent].y + 1);
            used[top..y].fill(x + 1);
        }
    }

    /// The cells of the edge from `parent` down to `child`.
    pub(super) fn edge(&self, parent: usize, reach: usize, child: usize) -> Vec<(Point, Arms)> {
        let (from, to) = (self.centres[parent], self.centres[child]);
        let turn = |x, arms| (Point { x, y: from.y + 1 }, arms);
        let mut cells = match () {
            () if to.x.abs_diff(from.x) <= reach.max(1) => vec![turn(to.x, UP | DOWN)],
            () if to.x < from.x => vec![turn(from.x - 1, UP | LEFT), turn(to.x, DOWN | RIGHT)],
            () => vec![turn(from.x + 1, UP | RIGHT), turn(to.x, DOWN | LEFT)],
        };
        let port = cells[0].0.x;
        cells.extend((port.min(to.x) + 1..port.max(to.x)).map(|x| turn(x, LEFT | RIGHT)));
        cells.extend((from.y + 2..to.y).map(|y| (Point { x: to.x, y }, UP | DOWN)));
        cells
    }
}

/// Each call's column from its caller's, and the outline of the whole tree.
fn pack(
    tree: &CallTree,
    labels: &[CallLabel],
    lines: &[usize],
    gap: isize,
) -> (Vec<isize>, Outline) {
    let mut offsets = vec![0; tree.nodes.len()];
    let mut outlines = vec![Outline::new(); tree.nodes.len()];
    for (index, children) in tree.children().into_iter().enumerate().rev() {
        let mut below = Outline::new();
        for &child in &children {
            let mut outline = vec![(0, 0); lines[child] - lines[index] - 1];
            outline.append(&mut outlines[child]);
            offsets[child] = append_right(&mut below, &outline, gap);
        }
        let centre = match children[..] {
            [] => 0,
            [only] => {
                match tree.nodes[only].branch.filter(|_| tree.nodes[index].call().is_some()) {
                    Some(Branch::Low) => LEAN,
                    Some(Branch::High) => -LEAN,
                    None => 0,
                }
            }
            _ => offsets[children[(children.len() - 1) / 2]]
                .midpoint(offsets[children[children.len() / 2]]),
        };
        children.iter().for_each(|&child| offsets[child] -= centre);
        below.iter_mut().for_each(|span| *span = (span.0 - centre, span.1 - centre));
        if let Some(edges) = below.first_mut() {
            *edges = (edges.0.min(-1), edges.1.max(1));
        }
        let label = &labels[index];
        let own = [Some((label.left, label.right())), label.note_sides()].into_iter().flatten();
        let own = own.map(|(left, right)| (-(left as isize), right as isize));
        outlines[index] = own.chain(below).collect();
    }
    (offsets, outlines.swap_remove(0))
}

/// Sets `next` as close to the right of `row` as it goes, and returns the column of its centre.
fn append_right(row: &mut Outline, next: &Outline, gap: isize) -> isize {
    let needed = row.iter().zip(next).map(|(left, right)| left.1 - right.0 + 1 + gap);
    let shift = needed.max().unwrap_or(0);
    for (line, span) in next.iter().enumerate() {
        match row.get_mut(line) {
            Some(joined) => joined.1 = span.1 + shift,
            None => row.push((span.0 + shift, span.1 + shift)),
        }
    }
    shift
}
