//! Routes the links in one gap between rows.
//!
//! Links that end in the same column form a wire: each comes down to the wire's track, runs along
//! it and goes down again.
//!
//! ```text
//!   │   ╎     │
//!   └───╎──┬──┘     track 0
//!   ╭╌╌╌╯  │        track 1
//! ```

use super::Lifetime;
use super::diagram::hull;
use super::splitting::split_wires;
use super::tracks::{TrackSegment, assign_tracks, break_deadlocks, count_crossings};

/// A link to be routed.
pub(super) struct LinkToRoute {
    pub from: i32,
    pub to: i32,
    pub life: Lifetime,
    /// Whether it replaces an earlier edge. Such links turn below the rest, which keeps the first
    /// picture even.
    pub is_late: bool,
    /// Whether its first cell carries a mark, which must touch no other line.
    pub is_marked: bool,
    /// Whether it is a whole edge, which must show its kind in this gap.
    pub is_whole: bool,
}

/// A sideways run on a track, to the column `to`.
#[derive(Clone, Copy)]
pub(super) struct SidewaysRun {
    pub track: usize,
    pub to: i32,
}

pub(super) struct Channel {
    pub height: usize,
    pub crossings: usize,
    /// The runs of each request: one, or two if it had to sidestep.
    pub runs: Vec<(SidewaysRun, Option<SidewaysRun>)>,
}

/// `through` holds the sorted columns of the trunks that pass the whole gap. The gap may grow by
/// `rows_per_crossing` for each crossing that this saves.
pub(super) fn route(
    requests: &[LinkToRoute],
    through: &[i32],
    rows_per_crossing: usize,
) -> Channel {
    let (mut wires, wire_of) = gather(requests);
    break_deadlocks(&mut wires, through);
    let (gathered, tracks) = (wires.len(), assign_tracks(&mut wires));
    let mut height = split_wires(&mut wires, through, tracks, rows_per_crossing).max(1);
    while requests.iter().any(|request| {
        let has_upright = height > 1 + usize::from(request.is_marked);
        (request.is_marked && is_crowded(request.from, &wires))
            || (request.is_whole && !has_upright && !shows_kind(request, height, &wires, through))
    }) {
        wires.iter_mut().for_each(|wire| wire.track += 1);
        height += 1;
    }
    let run = |wire: usize| SidewaysRun { track: wires[wire].track, to: wires[wire].bottom };
    let runs_of = |(request, &wire): (&LinkToRoute, &usize)| {
        let carries = |&wire: &usize| wires[wire].tops.contains(&request.from);
        // A wire that was split by sides has passed some of its tops to a later one.
        let wire = [wire].into_iter().chain(gathered..wires.len()).find(carries).unwrap_or(wire);
        (run(wire), wires[wire].sequel.map(run))
    };
    let runs = requests.iter().zip(&wire_of).map(runs_of).collect();
    Channel { height, crossings: count_crossings(&wires, through), runs }
}

/// The wires by rising bottom column, and the wire of each request.
fn gather(requests: &[LinkToRoute]) -> (Vec<TrackSegment>, Vec<usize>) {
    let mut sorted: Vec<usize> = (0..requests.len()).collect();
    let wire = |at: usize| (requests[at].to, requests[at].is_late);
    sorted.sort_unstable_by_key(|&at| (wire(at), requests[at].from));
    let mut wires = Vec::new();
    let mut wire_of = vec![0; requests.len()];
    for group in sorted.chunk_by(|&a, &b| wire(a) == wire(b)) {
        let first = &requests[group[0]];
        let life =
            group.iter().fold(first.life.clone(), |life, &at| hull(&life, &requests[at].life));
        group.iter().for_each(|&at| wire_of[at] = wires.len());
        wires.push(TrackSegment::new(
            group.iter().map(|&at| requests[at].from).collect(),
            first.to,
            life,
            first.is_late,
        ));
    }
    (wires, wire_of)
}

/// Whether another line crosses or joins the top track in column `x`.
fn is_crowded(x: i32, wires: &[TrackSegment]) -> bool {
    let mut on_top_track = wires.iter().filter(|wire| wire.track == 0 && wire.left < wire.right);
    on_top_track.any(|wire| wire.passes(x) || wire.bottom == x)
}

/// Whether an edge in a low gap has a cell that is no corner, join, crossing or mark.
fn shows_kind(
    request: &LinkToRoute,
    height: usize,
    wires: &[TrackSegment],
    through: &[i32],
) -> bool {
    let is_plain = |x: i32| {
        through.binary_search(&x).is_err()
            && !wires.iter().any(|wire| wire.bottom == x || wire.tops.contains(&x))
    };
    let (left, right) = (request.from.min(request.to), request.from.max(request.to));
    if left == right {
        height > usize::from(request.is_marked)
    } else {
        (left + 1..right).any(is_plain)
    }
}
