//! Places the states of a state graph on a grid, so that its steps are short and mostly lead down.

use super::drawing::Point;

/// What a step costs for each row that it climbs, beside [`STRIDE`] for each place that it passes.
const CLIMB: usize = 1;
const STRIDE: usize = 4;
/// A first state that stands lower or further right costs this much for each place.
const LATE_START: usize = 3;
const MOST_PASSES: usize = 30;

/// A place for each state in a grid of `columns` and `rows`, which must hold them all. State 0 is
/// where the graph starts, and the others follow breadth first.
pub(crate) fn place_states(successors: &[Vec<usize>], columns: usize, rows: usize) -> Vec<Point> {
    let by_rows = |at: usize| Point { x: at % columns, y: at / columns };
    let snaking = |at: usize| match by_rows(at) {
        Point { x, y } if y % 2 == 1 => Point { x: columns - 1 - x, y },
        place => place,
    };
    let by_columns = |at: usize| Point { x: at / rows, y: at % rows };
    let starts: [&dyn Fn(usize) -> Point; 3] = [&by_rows, &snaking, &by_columns];
    let improved =
        starts.map(|start| improve(successors, (0..columns * rows).map(start).collect()));
    let mut best =
        improved.into_iter().min_by_key(|places| cost(successors, places)).unwrap_or_default();
    best.truncate(successors.len());
    close_gaps(&mut best);
    best
}

/// Exchanges two places, of which one may be free, for as long as that lowers the cost.
fn improve(successors: &[Vec<usize>], mut places: Vec<Point>) -> Vec<Point> {
    let mut least = cost(successors, &places);
    for _ in 0..MOST_PASSES {
        let before = least;
        for state in 0..successors.len() {
            for other in state + 1..places.len() {
                places.swap(state, other);
                match cost(successors, &places) {
                    lower if lower < least => least = lower,
                    _ => places.swap(state, other),
                }
            }
        }
        if least == before {
            break;
        }
    }
    places
}

pub(super) fn cost(successors: &[Vec<usize>], places: &[Point]) -> usize {
    let step = |from: Point, to: Point| {
        let length = from.x.abs_diff(to.x) + from.y.abs_diff(to.y);
        // Long steps cost more than their share, since they cross others.
        (STRIDE + length / 2) * length + CLIMB * from.y.saturating_sub(to.y)
    };
    let steps = successors
        .iter()
        .zip(places)
        .flat_map(|(targets, &from)| targets.iter().map(move |&target| step(from, places[target])));
    steps.sum::<usize>() + places.first().map_or(0, |first| LATE_START * first.y + first.x)
}

/// Removes the rows and the columns that hold no state.
fn close_gaps(places: &mut [Point]) {
    let used = |coordinate: fn(&Point) -> usize| {
        let mut used: Vec<usize> = places.iter().map(coordinate).collect();
        used.sort_unstable();
        used.dedup();
        used
    };
    let (columns, rows) = (used(|place| place.x), used(|place| place.y));
    for place in places {
        place.x = columns.partition_point(|&column| column < place.x);
        place.y = rows.partition_point(|&row| row < place.y);
    }
}

/// The places of a figure, which has room for any grid.
pub(crate) fn place_states_freely(successors: &[Vec<usize>]) -> Vec<Point> {
    let side = successors.len().isqrt() + 1;
    let shapes = [(side, side + 1), (side - 1, side + 3), (side + 1, side + 1)];
    let shapes = shapes.into_iter().filter(|(columns, rows)| columns * rows >= successors.len());
    let placed = shapes.map(|(columns, rows)| place_states(successors, columns, rows));
    placed.min_by_key(|places| cost(successors, places)).unwrap_or_default()
}
