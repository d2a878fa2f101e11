//! A state graph in character cells: its states on a grid, and an arrow for each step.
//!
//! ```text
//!   00 ────▶ 10      A line leaves its state bare, and ends in an arrowhead.
//!   ▲        │       Lines join only if they end at the same state.
//!   │        ▼       Any others cross at right angles.
//!   11 ◀──── 01
//! ```

use std::cmp::Reverse;
use std::collections::BinaryHeap;

use super::drawing::Point;
use super::state_grid::place_states;

/// The least and the most cells between two labels, across and down.
const GAP_ACROSS: [usize; 2] = [3, 8];
const GAP_DOWN: [usize; 2] = [1, 3];
const TURN_COST: usize = 3;
const CROSSING_COST: usize = 8;

/// Up, right, down and left, so that a heading and its opposite differ by two.
type Heading = usize;
const ARROWHEADS: [char; 4] = ['▲', '▶', '▼', '◀'];
/// Indexed by the set of headings in which lines leave a cell.
const LINES: [char; 16] =
    [' ', '│', '─', '╰', '│', '│', '╭', '├', '─', '╯', '─', '┴', '╮', '┤', '┬', '┼'];

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
enum StateCell {
    Free,
    Label(usize),
    /// The headings in which it leaves, and the state at which it ends.
    Line(u8, usize),
    Crossing,
    Arrowhead(Heading, usize),
}

#[derive(Clone, Debug)]
pub(crate) struct StateDrawing {
    width: usize,
    cells: Vec<StateCell>,
    /// Where each state's label starts.
    pub labels: Vec<Point>,
}

impl StateDrawing {
    /// The clearest drawing within `room`, if there is one. Every label is `label_width` wide. A
    /// step from a state to itself is left to its label.
    pub(crate) fn fit(
        successors: &[Vec<usize>],
        label_width: usize,
        room: Point,
    ) -> Option<StateDrawing> {
        let most_columns = (room.x + GAP_ACROSS[0]) / (label_width + GAP_ACROSS[0]);
        let most_rows = (room.y + GAP_DOWN[0]) / (1 + GAP_DOWN[0]);
        let shapes = (1..=most_columns.min(successors.len())).flat_map(|columns| {
            let rows = successors.len().div_ceil(columns);
            (rows..=(rows + 2).min(most_rows)).map(move |rows| (columns, rows))
        });
        let drawn = shapes.filter_map(|(columns, rows)| {
            let places = place_states(successors, columns, rows);
            let mut drawing = StateDrawing::spread(&places, label_width, room);
            Some((drawing.route_all(successors, &places)?, drawing))
        });
        drawn.min_by_key(|(cost, _)| *cost).map(|(_, drawing)| drawing)
    }

    /// The labels alone, as far apart as suits the room, and in the middle of it.
    fn spread(places: &[Point], label_width: usize, room: Point) -> StateDrawing {
        let axis = |count: usize, size: usize, room: usize, [least, most]: [usize; 2]| {
            let spare = room.saturating_sub(count * size + 2);
            let gap = (spare / (count - 1).max(1)).clamp(least, most);
            ((room - (count * (size + gap) - gap)) / 2, size + gap)
        };
        let count = |of: fn(&Point) -> usize| places.iter().map(of).max().unwrap_or(0) + 1;
        let (left, across) = axis(count(|place| place.x), label_width, room.x, GAP_ACROSS);
        let (top, down) = axis(count(|place| place.y), 1, room.y, GAP_DOWN);
        let label = |place: &Point| Point { x: left + place.x * across, y: top + place.y * down };
        let labels: Vec<Point> = places.iter().map(label).collect();
        let mut cells = vec![StateCell::Free; room.x * room.y];
        for (state, label) in labels.iter().enumerate() {
            cells[label.y * room.x + label.x..][..label_width].fill(StateCell::Label(state));
        }
        StateDrawing { width: room.x, cells, labels }
    }

    /// Draws the steps, the shortest first. Returns how hard they are to follow.
    fn route_all(&mut self, successors: &[Vec<usize>], places: &[Point]) -> Option<usize> {
        let mut steps: Vec<(usize, usize)> = (successors.iter().enumerate())
            .flat_map(|(from, targets)| targets.iter().map(move |&to| (from, to)))
            .filter(|(from, to)| from != to)
            .collect();
        let length = |&(from, to): &(usize, usize)| {
            places[from].x.abs_diff(places[to].x) + places[from].y.abs_diff(places[to].y)
        };
        steps.sort_by_key(length);
        let mut cost = 0;
        for step in &steps {
            // A lone arrowhead between two rows is harder to see than a line.
            let cells = self.route(step.0, step.1)?;
            cost += 4 * length(step) + 2 * usize::from(cells == 1);
        }
        let clutter = |cell: &StateCell| match *cell {
            StateCell::Crossing => CROSSING_COST,
            StateCell::Line(arms, _) if arms != 0b0101 && arms != 0b1010 => 2,
            _ => 0,
        };
        Some(cost + self.cells.iter().map(clutter).sum::<usize>())
    }

    fn neighbour(&self, cell: usize, heading: Heading) -> Option<usize> {
        match heading {
            0 => cell.checked_sub(self.width),
            1 => Some(cell + 1).filter(|next| !next.is_multiple_of(self.width)),
            2 => Some(cell + self.width).filter(|&next| next < self.cells.len()),
            _ => (!cell.is_multiple_of(self.width)).then(|| cell - 1),
        }
    }

    /// Draws the cheapest line from one state to another, and returns its number of cells.
    fn route(&mut self, from: usize, to: usize) -> Option<usize> {
        let mut came_from = vec![None; self.cells.len() * 4];
        let mut pending = BinaryHeap::new();
        let own: Vec<usize> =
            (0..self.cells.len()).filter(|&at| self.cells[at] == StateCell::Label(from)).collect();
        for (offset, &cell) in own.iter().enumerate() {
            // Lines leave near the middle of a label.
            let cost = offset.abs_diff(own.len() / 2);
            let doors = (0..4).filter(|&heading| self.is_door(cell, heading));
            pending.extend(doors.map(|heading| Reverse((cost, cell * 4 + heading, None))));
        }
        while let Some(Reverse((cost, arrival, before))) = pending.pop() {
            if came_from[arrival].is_some() {
                continue;
            }
            came_from[arrival] = Some(before);
            let (cell, heading) = (arrival / 4, arrival % 4);
            let Some(next) = self.neighbour(cell, heading) else { continue };
            let (here, ahead) = (self.cells[cell], self.cells[next]);
            let is_across = |arms: u8| arms == if heading % 2 == 0 { 0b1010 } else { 0b0101 };
            let is_free = here == StateCell::Free;
            // An arrowhead points the way that its line comes.
            let goes_straight = before.is_some_and(|before: usize| before % 4 == heading);
            let (extra, may_turn) = match ahead {
                StateCell::Label(state)
                    if state == to && is_free && goes_straight && self.is_door(next, heading) =>
                {
                    return Some(self.commit(&came_from, arrival, to));
                }
                StateCell::Line(arms, target)
                    if target == to && is_free && arms.count_ones() == 2 =>
                {
                    return Some(self.commit(&came_from, arrival, to));
                }
                StateCell::Line(arms, _) if is_across(arms) && before.is_some() => {
                    (CROSSING_COST, false)
                }
                StateCell::Free => (1, true),
                _ => continue,
            };
            for turn in if may_turn { &[0, 1, 3][..] } else { &[0] } {
                let cost = cost + extra + if *turn == 0 { 0 } else { TURN_COST };
                pending.push(Reverse((cost, next * 4 + (heading + turn) % 4, Some(arrival))));
            }
        }
        None
    }

    /// The first and the last cell of a label may be blank, so no line meets them from above or below.
    fn is_door(&self, label_cell: usize, heading: Heading) -> bool {
        let is_label = |side| {
            self.neighbour(label_cell, side).map(|at| self.cells[at])
                == Some(self.cells[label_cell])
        };
        heading % 2 == 1 || is_label(1) && is_label(3)
    }

    /// Draws the line that the search has found. `last` leaves its last free cell.
    fn commit(&mut self, came_from: &[Option<Option<usize>>], last: usize, to: usize) -> usize {
        let path: Vec<usize> = std::iter::successors(Some(last), |&at| came_from[at]?).collect();
        for &[arrival, before] in path.array_windows() {
            let arms = 1 << (arrival % 4) | 1 << ((before + 2) % 4);
            self.cells[arrival / 4] = match self.cells[arrival / 4] {
                StateCell::Free => StateCell::Line(arms, to),
                _ => StateCell::Crossing,
            };
        }
        let (cell, heading) = (last / 4, last % 4);
        match self.neighbour(cell, heading).map(|next| &mut self.cells[next]) {
            Some(StateCell::Line(arms, _)) => *arms |= 1 << ((heading + 2) % 4),
            _ => self.cells[cell] = StateCell::Arrowhead(heading, to),
        }
        path.len() - 1
    }

    /// Each character of the arrows, with its cell.
    pub(crate) fn arrows(&self) -> impl Iterator<Item = (Point, char)> {
        self.cells.iter().enumerate().filter_map(|(at, cell)| {
            let glyph = match *cell {
                StateCell::Free | StateCell::Label(_) => return None,
                StateCell::Line(arms, _) => LINES[usize::from(arms)],
                StateCell::Crossing => '┼',
                StateCell::Arrowhead(heading, _) => ARROWHEADS[heading],
            };
            Some((Point { x: at % self.width, y: at / self.width }, glyph))
        })
    }
}

#[cfg(test)]
mod tests {
    use std::collections::{BTreeMap, BTreeSet};

    use rand::{RngExt, SeedableRng};
    use rand_chacha::ChaCha8Rng;

    use super::*;

    const LABEL: usize = 5;

    /// The steps that a reader finds by following the characters back from each arrowhead.
    fn steps_read(drawing: &StateDrawing) -> BTreeSet<(usize, usize)> {
        let glyphs: BTreeMap<_, _> = drawing.arrows().map(|(at, c)| ((at.x, at.y), c)).collect();
        let moved = |(x, y): (usize, usize), heading: usize| {
            (
                x.wrapping_add_signed([0, 1, 0, -1][heading]),
                y.wrapping_add_signed([-1, 0, 1, 0][heading]),
            )
        };
        let state_at = |(x, y): (usize, usize)| {
            drawing.labels.iter().position(|at| at.y == y && (at.x..at.x + LABEL).contains(&x))
        };
        let mut steps = BTreeSet::new();
        for (&head, glyph) in &glyphs {
            let Some(heading) = ARROWHEADS.iter().position(|it| it == glyph) else { continue };
            let target = state_at(moved(head, heading)).unwrap();
            let mut pending = vec![(head, (heading + 2) % 4)];
            while let Some((from, heading)) = pending.pop() {
                let at = moved(from, heading);
                if let Some(source) = state_at(at) {
                    steps.insert((source, target));
                    continue;
                }
                let arms = LINES.iter().rposition(|it| *it == glyphs[&at]).unwrap();
                let onward = (0..4).filter(|&it| arms >> it & 1 == 1 && it != (heading + 2) % 4);
                pending.extend(onward.filter(|&it| arms != 15 || it == heading).map(|it| (at, it)));
            }
        }
        steps
    }

    #[test]
    fn every_step_can_be_followed_from_the_characters_alone() {
        let mut rng = ChaCha8Rng::seed_from_u64(1);
        let mut drawn = 0;
        for _ in 0..40 {
            let count = rng.random_range(1..10);
            let targets = |_| BTreeSet::from([(); 2].map(|()| rng.random_range(0..count)));
            let successors: Vec<Vec<usize>> = (0..count).map(targets).map(Vec::from_iter).collect();
            let room = Point { x: rng.random_range(20..50), y: rng.random_range(8..20) };
            let Some(drawing) = StateDrawing::fit(&successors, LABEL, room) else { continue };
            let steps =
                (0..count).flat_map(|from| successors[from].iter().map(move |&to| (from, to)));
            assert_eq!(steps_read(&drawing), steps.filter(|(from, to)| from != to).collect());
            drawn += 1;
        }
        assert!(drawn > 30, "{drawn}");
    }
}
