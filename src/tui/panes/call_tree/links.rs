//! Finds the way from a cache hit back to the earlier call, by A* search on the grid of cells.
//!
//! A link turns only in a free cell and crosses other lines at right angles. Links to one call
//! share their cells.

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::drawing::{CacheLink, CallDrawing};
use super::lines::{Arms, DOWN, LEFT, RIGHT, UP, opposite};
use crate::layout::Point;

/// More links than this would hide the tree, so each of the others shows only at its own step.
const MOST_LASTING: usize = 10;

const HEADINGS: [Arms; 4] = [UP, DOWN, LEFT, RIGHT];
const SHARED_COST: usize = 1;
const FREE_COST: usize = 2;
const TURN_COST: usize = 5;
const CROSSING_COST: usize = 14;
/// For passing behind a label or a bend, which only a link that shows for one step may do.
const HIDDEN_COST: usize = 200;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum Ground {
    Free,
    Label,
    /// With the call that it leads back to, if it is part of a link.
    Line(Arms, Option<usize>),
}

struct LinkGrid {
    width: usize,
    cells: Vec<Ground>,
}

/// A cell, and the index of the heading in which the link entered it.
type Arrival = (usize, usize);

impl CallDrawing {
    pub(super) fn lasting_links(&self) -> &[CacheLink] {
        self.lasting_links.get_or_init(|| {
            let mut grid = LinkGrid::of(self);
            let hits = (0..self.labels.len()).filter(|&hit| self.has_own_target(hit));
            let route = |hit| {
                let link = self.route(&grid, hit, None)?;
                link.cells.iter().for_each(|&(at, arms)| grid.add(at, arms, Some(link.target)));
                grid.add(link.arrow.0, Arms::ALL, Some(link.target));
                Some(link)
            };
            hits.take(MOST_LASTING).filter_map(route).collect()
        })
    }

    /// Whether a node is a cache hit whose earlier call is drawn, and not only a node that holds it.
    fn has_own_target(&self, hit: usize) -> bool {
        let (nodes, hit) = (&self.tree.nodes, &self.tree.nodes[hit]);
        hit.repeats.is_some_and(|target| nodes[target].subproblem == hit.subproblem)
    }

    /// The link of a hit that has no lasting one. It is shown without the others.
    pub(super) fn passing_link(&self, hit: usize) -> Option<CacheLink> {
        self.route(&LinkGrid::of(self), hit, Some(HIDDEN_COST))
    }

    /// The cells next to a label, each with the heading that leads away from it.
    fn doors(&self, index: usize) -> impl Iterator<Item = (Point, Arms)> {
        let (Point { x, y }, label) = (self.places.centres[index], &self.labels[index]);
        let below = Point { x, y: y + 1 + usize::from(!label.note.is_empty()) };
        let right = Point { x: x + label.right() + 1, y };
        let above = y.checked_sub(1).map(|y| (Point { x: x + label.right(), y }, UP));
        // The top label has no door above, and its own edges take the middle below.
        let corner = (y == 0).then(|| (Point { x: x + label.right(), y: 1 }, DOWN));
        let doors = [(below, DOWN), (right, RIGHT)].into_iter().chain(above).chain(corner);
        doors.filter(|(at, _)| at.x < self.width() && at.y < self.height())
    }

    fn route(&self, grid: &LinkGrid, hit: usize, hidden_cost: Option<usize>) -> Option<CacheLink> {
        let target = self.tree.nodes[hit].repeats?;
        let Point { x, y } = self.places.centres[hit];
        let mut search = LinkSearch {
            grid,
            target,
            hidden_cost,
            goals: self.doors(target).filter(|&(at, _)| grid.is_open(at, target)).collect(),
            reached: vec![None; grid.cells.len() * HEADINGS.len()],
            pending: BinaryHeap::new(),
        };
        let starts = self.doors(hit).filter(|&(at, _)| grid.is_open(at, target));
        // The cell of the hit's own mark is closed to every other link.
        let beside = (Point { x: x - self.labels[hit].left - 1, y }, LEFT);
        for (at, heading) in starts.chain([beside]) {
            let heading = HEADINGS.iter().position(|&other| other == heading)?;
            search.reach((grid.index(at), heading), 0, None);
        }
        let (path, away) = search.run()?;
        let cell = |pair: &[Arrival]| {
            (grid.point(pair[0].0), opposite(HEADINGS[pair[0].1]) | HEADINGS[pair[1].1])
        };
        let arrow = (grid.point(path.last()?.0), opposite(away));
        Some(CacheLink { hit, target, cells: path.windows(2).map(cell).collect(), arrow })
    }
}

impl LinkGrid {
    /// The tree as it stands at the end, so that no link has to move.
    fn of(drawing: &CallDrawing) -> LinkGrid {
        let (width, places) = (drawing.width(), &drawing.places);
        let mut grid = LinkGrid { width, cells: vec![Ground::Free; width * drawing.height()] };
        grid.cells
            .chunks_mut(width)
            .for_each(|line| line[..places.margin_width].fill(Ground::Label));
        for (index, (node, label)) in drawing.tree.nodes.iter().zip(&drawing.labels).enumerate() {
            let centre = grid.index(places.centres[index]);
            grid.cells[centre - label.left - 1..=centre + label.right()].fill(Ground::Label);
            if let Some((left, right)) = label.note_sides() {
                grid.cells[centre + width - left..=centre + width + right].fill(Ground::Label);
            }
            if let Some(parent) = node.parent {
                let edge = places.edge(parent, drawing.labels[parent].reach(), index);
                edge.into_iter().for_each(|(at, arms)| grid.add(at, arms, None));
            }
        }
        grid
    }

    fn index(&self, at: Point) -> usize {
        at.y * self.width + at.x
    }

    fn point(&self, index: usize) -> Point {
        Point { x: index % self.width, y: index / self.width }
    }

    /// A crossing belongs to neither of its lines, so no third can use it.
    fn add(&mut self, at: Point, arms: Arms, target: Option<usize>) {
        let index = self.index(at);
        self.cells[index] = match self.cells[index] {
            Ground::Free => Ground::Line(arms, target),
            Ground::Line(old, owner) => Ground::Line(old | arms, owner.filter(|_| owner == target)),
            Ground::Label => Ground::Label,
        };
    }

    /// Whether a link to `target` may start, turn or end in a cell.
    fn is_open(&self, at: Point, target: usize) -> bool {
        match self.cells[self.index(at)] {
            Ground::Line(_, owner) => owner == Some(target),
            ground => ground == Ground::Free,
        }
    }

    fn neighbour(&self, index: usize, heading: Arms) -> Option<usize> {
        match heading {
            UP => index.checked_sub(self.width),
            DOWN => Some(index + self.width).filter(|&below| below < self.cells.len()),
            LEFT => (!index.is_multiple_of(self.width)).then(|| index - 1),
            _ => Some(index + 1).filter(|right| !right.is_multiple_of(self.width)),
        }
    }
}

struct LinkSearch<'a> {
    grid: &'a LinkGrid,
    target: usize,
    hidden_cost: Option<usize>,
    goals: Vec<(Point, Arms)>,
    /// For each arrival: the least cost so far, and the arrival before it.
    reached: Vec<Option<(usize, Option<Arrival>)>>,
    pending: BinaryHeap<Reverse<(usize, usize, Arrival)>>,
}

impl LinkSearch<'_> {
    fn record(&mut self, (cell, heading): Arrival) -> &mut Option<(usize, Option<Arrival>)> {
        &mut self.reached[cell * HEADINGS.len() + heading]
    }

    fn reach(&mut self, arrival: Arrival, cost: usize, from: Option<Arrival>) {
        let at = self.grid.point(arrival.0);
        let distances = self.goals.iter().map(|(to, _)| to.x.abs_diff(at.x) + to.y.abs_diff(at.y));
        let Some(distance) = distances.min() else { return };
        if self.record(arrival).is_none_or(|(known, _)| cost < known) {
            *self.record(arrival) = Some((cost, from));
            self.pending.push(Reverse((cost + distance * SHARED_COST, cost, arrival)));
        }
    }

    fn entry_cost(&self, cell: usize, heading: Arms) -> Option<usize> {
        let across = Arms::ALL - heading - opposite(heading);
        match self.grid.cells[cell] {
            Ground::Free => Some(FREE_COST),
            Ground::Line(_, owner) if owner == Some(self.target) => Some(SHARED_COST),
            Ground::Line(arms, _) if arms == across => Some(CROSSING_COST),
            _ => self.hidden_cost,
        }
    }

    /// The cheapest path, and the heading that leads away from the target at its end.
    fn run(mut self) -> Option<(Vec<Arrival>, Arms)> {
        while let Some(Reverse((_, cost, arrival @ (cell, entered)))) = self.pending.pop() {
            let at = self.grid.point(cell);
            // An arrow that points to the left reads well only at the end of a horizontal line.
            let is_goal = |goal: &&(Point, Arms)| {
                goal.0 == at && (goal.1 != RIGHT || HEADINGS[entered] == LEFT)
            };
            if let Some(&(_, away)) = self.goals.iter().find(is_goal) {
                let before = |&arrival: &Arrival| (*self.record(arrival))?.1;
                let mut path: Vec<Arrival> = std::iter::successors(Some(arrival), before).collect();
                path.reverse();
                return Some((path, away));
            }
            for (index, heading) in HEADINGS.into_iter().enumerate() {
                let turn = match index == entered {
                    true => 0,
                    false if heading == opposite(HEADINGS[entered]) => continue,
                    false if self.grid.is_open(at, self.target) => TURN_COST,
                    false => continue,
                };
                if let Some(next) = self.grid.neighbour(cell, heading)
                    && let Some(entry) = self.entry_cost(next, heading)
                {
                    self.reach((next, index), cost + turn + entry, Some(arrival));
                }
            }
        }
        None
    }
}
