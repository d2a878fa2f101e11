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
use super::diagram::{hull, overlap};
use super::tracks::{TrackSegment, assign_tracks, break_deadlocks};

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

/// `through` holds the sorted columns of the trunks that pass the whole gap.
pub(super) fn route(requests: &[LinkToRoute], through: &[i32]) -> Channel {
    let (mut wires, wire_of) = gather(requests);
    break_deadlocks(&mut wires, through);
    let mut height = assign_tracks(&mut wires).max(1);
    while requests.iter().any(|request| {
        let has_upright = height > 1 + usize::from(request.is_marked);
        (request.is_marked && is_crowded(request.from, &wires))
            || (request.is_whole && !has_upright && !shows_kind(request, height, &wires, through))
    }) {
        wires.iter_mut().for_each(|wire| wire.track += 1);
        height += 1;
    }
    let run = |wire: usize| SidewaysRun { track: wires[wire].track, to: wires[wire].bottom };
    let runs = wire_of.iter().map(|&wire| (run(wire), wires[wire].sequel.map(run))).collect();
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

fn count_crossings(wires: &[TrackSegment], through: &[i32]) -> usize {
    let mut by_left: Vec<&TrackSegment> = wires.iter().collect();
    by_left.sort_unstable_by_key(|wire| wire.left);
    let mut crossings = 0;
    for (at, a) in by_left.iter().enumerate() {
        let inside = &through
            [through.partition_point(|&x| x <= a.left)..through.partition_point(|&x| x <= a.right)];
        crossings += inside.iter().filter(|&&x| x != a.bottom).count();
        for b in by_left[at + 1..].iter().take_while(|b| b.left < a.right) {
            if overlap(&a.life, &b.life) {
                crossings +=
                    if a.track <= b.track { a.crossings_above(b) } else { b.crossings_above(a) };
            }
        }
    }
    crossings
}
